r"""
An element of the fundamental algebra as a Taylor series at each site, and the way back.

The local algebra at a site has the monomials x^l y^l' of its points as a basis, with
x = X - beta_i and y = Y - beta'_j. A series is a sum of points. Row (i, j, l, l') of Q^-1 is the
element that equals x^l y^l' at the site (i, j) and 0 at all others; it is not the paper's.

REFERENCES: arXiv:0911.3229, (5.34) and (5.35) for the Taylor coefficients.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import TypeAlias

from wlm_sage import limits, progress
from wlm_sage._types import Matrix, Ring, Scalar
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.scalars import dot, most_bits
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.models.algebras import sites
from wlm_sage.models.labels import fold
from wlm_sage.models.labels.label import Label
from wlm_sage.models.tadpole import spectrum, tables
from wlm_sage.spectral.shapes import Point

from sage.arith.functions import lcm
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

Part: TypeAlias = tuple[int, int, int, Sum[Point]]  # a site, how many it stands for, and a series


class Expansion:
    """The Taylor series of one sum of modules of WLM(p,q), with coefficients in ``field``."""

    def __init__(self, p: int, q: int, x: Sum[Label], field: Ring) -> None:
        self.p, self.q, self.field = p, q, field
        self._there, self._back = cyclotomic.quick_arithmetic(field)
        terms = {label: self._there(rings.converted(c, field)) for label, c in x.items()}
        self._rows = fold.by_first_vertex(terms)
        self._bits = most_bits(x.values())
        self._taylor = cache(tables.taylor_entry)
        self._entry, self._row_sum = cache(self._new_entry), cache(self._new_row_sum)

    def check(self, count: int, orders: int) -> None:
        """Refuse ``orders`` Taylor coefficients at each of ``count`` sites if that is too much."""
        degree = cyclotomic.degree(2 * self.p * self.q)
        limits.check(
            "expanding this element on the web",
            memory=40 * count * orders * degree,
            steps=count * orders * len(self._rows) * degree * (1 + self._bits // 10_000) ** 2,
            instead="take the block of one subweb, or a smaller model",
        )

    def _new_entry(self, rho: int, i: int, l: int, vertex: int) -> Scalar:
        """Return the Taylor coefficient of order l at beta_i of the polynomial of a ``vertex``."""
        g, k = spectrum.orbit(rho, i)
        cosines = rings.cosines(rho, self.field, 2 * self.p * self.q)
        return self._there(cyclotomic.conjugate(self._taylor(rho, g, l, vertex), k, cosines))

    def _new_row_sum(self, u: int, j: int, m: int) -> Scalar:
        """Return the coefficient of y^m at beta'_j, of the terms with the first vertex u."""
        vertices, coefficients = zip(*self._rows[u], strict=True)
        return dot(coefficients, (self._entry(self.q, j, m, v) for v in vertices))

    def coefficient(self, i: int, j: int, l: int = 0, m: int = 0) -> Scalar:
        """Return the coefficient of x^l y^m at the site (i, j)."""
        if not self._rows:
            return self.field.zero()
        left = (self._entry(self.p, i, l, u) for u in self._rows)
        return self._back(dot(left, (self._row_sum(u, j, m) for u in self._rows)))

    def at(self, i: int, j: int) -> Sum[Point]:
        """Return the series in the fundamental algebra's local algebra at (i, j)."""
        points = sites.staircase(self.p, self.q, i, j)
        return {point: c for point in points if (c := self.coefficient(i, j, *point))}


def _terms(vector: Iterable[Scalar]) -> list[tuple[int, Scalar]]:
    """Return the non-zero entries of a ``vector`` as pairs (vertex, coefficient)."""
    return [(vertex, c) for vertex, c in enumerate(vector) if c]


def interpolate(p: int, q: int, parts: Sequence[Part], field: Ring, rational: bool) -> Sum[Label]:
    """
    Return the element with the given series at the sites (i, j), each standing for n sites.

    For ``rational`` the series at the other sites of an orbit are the conjugates.
    """
    steps = 7 * p * q * len(parts) * (1 if rational else cyclotomic.degree(2 * p * q))
    limits.check("interpolating on the web", entries=7 * p * q, steps=steps)
    listed = progress.track(parts, len(parts), "sites")
    if rational:
        pairs = sum((_orbit_sum(p, q, part) for part in listed), matrix(QQ, 3 * p - 1, 3 * q - 1))
        return combination(({fold.label_of(p, q, *pair): c}, 1) for pair, c in pairs.dict().items())
    return combination((row, 1) for part in listed for row in _site_sums(p, q, part, field))


def _site_sums(p: int, q: int, part: Part, field: Ring) -> Iterator[Sum[Label]]:
    """Yield the combination of the rows of Q^-1 at one site, for each order l."""
    i, j, _, series = part
    left = tables.chain(tables.hermite, p, i, rings.cosines(p, field, 2 * p * q))
    right = tables.chain(tables.hermite, q, j, rings.cosines(q, field, 2 * p * q))
    for l, row in enumerate(left):
        other = combination((dict(_terms(right[m])), c) for (k, m), c in series.items() if k == l)
        yield fold.fold(p, q, _terms(row), other.items())


@lru_cache(maxsize=128)
def _hermite_coordinates(rho: int, g: int, l: int) -> tuple[Matrix, Scalar]:
    """Return row (g, l) of H, with a column for each power of zeta, over a common denominator."""
    rational = matrix(QQ, [h.list() for h in tables.hermite(rho, g)[l]])
    denominator = rational.denominator()
    return (denominator * rational).change_ring(ZZ), denominator


def _orbit_sum(p: int, q: int, part: Part) -> Matrix:
    """
    Return the combination of the rows of Q^-1 over an orbit of sites, on pairs of vertices.

    An entry is a sum of traces of c h h', for a coefficient c and entries h, h' of the two factors.
    The trace is bilinear in h and h', so it is taken only of c times two powers of zeta.
    """
    (i, j, n, series), order, integers = part, 2 * p * q, PolynomialRing(ZZ, "z")
    degree = cyclotomic.degree(order)
    backwards = integers([degree * mean for mean in cyclotomic.means_of_powers(order)[::-1]] * 2)
    terms = []
    for (l, m), c in series.items():
        (left, d), (right, d2) = _hermite_coordinates(p, i, l), _hermite_coordinates(q, j, m)
        f = c.polynomial()
        # In this product the trace of c zeta^k stands at the power 2 order - 1 - k.
        correlation = (integers(f.numerator()) * backwards).padded_list(2 * order)
        traces = [
            [correlation[2 * order - 1 - (q * a + p * b) % order] for b in range(right.ncols())]
            for a in range(left.ncols())
        ]
        terms.append((left * matrix(ZZ, traces) * right.T, d * d2 * f.denominator()))
    common = lcm([denominator for _, denominator in terms])
    return sum(x * (common // denominator) for x, denominator in terms) * (n / (common * degree))


def _rational_rows(rho: int, g: int, l: int) -> list[list[tuple[int, Scalar]]]:
    """Return a rational basis of the span of the rows (i, l), for i in the orbit of g."""
    row, count = tables.hermite(rho, g)[l], spectrum.orbits(rho)[g]
    multipliers = cyclotomic.multiples_of_angle(spectrum.eigenvalue(rho, g), count)
    return [_terms(cyclotomic.mean_of_conjugates(c * h) for h in row) for c in multipliers]


def rational_rows(p: int, q: int, i: int, j: int, point: Point) -> list[Sum[Label]]:
    """Return a basis over QQ of the span of a row of Q^-1 and its conjugates."""
    lefts, rights = _rational_rows(p, i, point[0]), _rational_rows(q, j, point[1])
    return [fold.fold(p, q, left, right) for left in lefts for right in rights]
