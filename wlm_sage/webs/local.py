r"""
An element near one site: its Taylor series, and the block by which it acts.

The local algebra at a site has the monomials x^l y^l' of its points as a basis, with
x = X - beta_i and y = Y - beta'_j. A series is a dict from points to non-zero coefficients.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from wlm_sage import limits, progress
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.arithmetic.scalars import bits
from wlm_sage.labels import fold
from wlm_sage.labels.label import Label
from wlm_sage.limits import Cost
from wlm_sage.tadpole import spectrum, tables
from wlm_sage.webs import layout, shapes
from wlm_sage.webs.shapes import Point, Points

from sage.rings.rational_field import QQ

Series = dict[Point, Any]
Terms = dict[Label, Any]


class Expansion:
    """The Taylor series of one sum of modules of WLM(p,q), with coefficients in ``field``."""

    def __init__(self, p: int, q: int, terms: Terms, field: Any) -> None:
        self.p, self.q, self.field = p, q, field
        self._rows = fold.by_first_vertex(
            {label: field(QQ(c) if c in QQ else c) for label, c in terms.items()}
        )
        self._size, self._bits = len(terms), max(map(bits, terms.values()), default=0)
        self._taylor = cache(tables.taylor)  # the chains of a large order are not kept elsewhere
        self._entries: dict[tuple[int, int, int, int], Any] = {}
        self._sums: dict[tuple[int, int, int], Any] = {}

    def check(self, sites: int, orders: int = 9) -> None:
        """Refuse to expand to so many orders at so many sites if that is too much."""
        p, q = self.p, self.q
        tables.check(q, min(sites, len(spectrum.orbits(q))))
        cost = cyclotomic.product_steps(2 * p * q) * int((1 + self._bits // 2000) ** 1.7)
        conversions = min(sites, q) * min(self._size, 3 * q) * (1 + q // 20)
        limits.check(
            Cost(
                steps=cost * (orders * sites * len(self._rows) + conversions + p + q),
                memory=sites * orders * cyclotomic.degree(2 * p * q) * 40,
            ),
            "expanding this element on the web",
            "use the block() of one subweb, or a smaller model",
        )

    def _entry(self, rho: int, i: int, l: int, vertex: int) -> Any:
        if (key := (rho, i, l, vertex)) not in self._entries:
            g, k = spectrum.orbit(rho, i)
            cosines = rings.cosines(rho, self.field, 2 * self.p * self.q)
            self._entries[key] = cyclotomic.conjugate(self._taylor(rho, g)[l][vertex], k, cosines)
        return self._entries[key]

    def _row_sum(self, u: int, j: int, m: int) -> Any:
        if (u, j, m) not in self._sums:
            self._sums[u, j, m] = sum(c * self._entry(self.q, j, m, v) for v, c in self._rows[u])
        return self._sums[u, j, m]

    def coefficient(self, i: int, j: int, l: int = 0, m: int = 0) -> Any:
        """Return the coefficient of x^l y^m at the site (i, j)."""
        terms = (self._entry(self.p, i, l, u) * self._row_sum(u, j, m) for u in self._rows)
        return sum(terms, self.field.zero())

    def at(self, i: int, j: int) -> Series:
        """Return the series in the fundamental algebra's local algebra at (i, j)."""
        points = staircase(self.p, self.q, i, j)
        return {point: c for point in points if (c := self.coefficient(i, j, *point))}


def staircase(p: int, q: int, i: int, j: int) -> Points:
    """Return the points of the fundamental algebra at a site."""
    return shapes.staircase(*layout.kind(p, q, i, j))


def sites_up_to_conjugacy(p: int, q: int, rational: bool) -> Iterator[tuple[int, int, int]]:
    """
    Yield (i, j, n) for the sites of the fundamental algebra, each standing for n sites.

    For ``rational`` data these are one from each Galois orbit, and otherwise all. The two real
    fields meet in QQ alone, so an orbit of sites is a product of two orbits.
    """
    left, right = (
        spectrum.orbits(rho) if rational else dict.fromkeys(range(rho + 1), 1) for rho in (p, q)
    )
    sites = [(i, j, m * n) for j, n in right.items() for i, m in left.items()]
    return (s for s in progress.track(sites, len(sites), "sites") if staircase(p, q, *s[:2]))


def representatives(rho: int, rational: bool) -> list[int]:
    """Return, for each index, the one that stands for it in :func:`sites_up_to_conjugacy`."""
    return [spectrum.orbit(rho, i)[0] if rational else i for i in range(rho + 1)]


def site_count(p: int, q: int, rational: bool) -> int:
    """Return a bound on the length of :func:`sites_up_to_conjugacy`."""
    return len(spectrum.orbits(p)) * len(spectrum.orbits(q)) if rational else (p + 1) * (q + 1)


def block_entries(series: Series, points: Points) -> Iterator[tuple[int, int, Any]]:
    """Yield (row, column, entry) of the block of a series: each row is a monomial times it."""
    for row, (l, m) in enumerate(points):
        for column, (l2, m2) in enumerate(points):
            if (point := (l2 - l, m2 - m)) in series:
                yield row, column, series[point]


def block(series: Series, points: Points, field: Any) -> Any:
    """Return the block of a series as a matrix."""
    entries = {(row, column): c for row, column, c in block_entries(series, points)}
    return frozen_matrix(field, len(points), len(points), entries)


def ideal(generators: Iterable[Series], points: Points, field: Any) -> Any:
    """Return the reduced echelon basis, as rows, of the ideal that some series generate."""
    rows = frozen_matrix(field, 0, len(points), {})
    for series in generators:
        rows = rows.stack(block(series, points, field)).echelon_form()
        rows = rows[: rows.rank()]
    return rows


def inverse(series: Series, points: Points) -> Series:
    """Return the inverse of a series whose constant term is not zero."""
    result = {points[0]: ~series[points[0]]}
    for l, m in points[1:]:
        known = (c * series.get((l - a, m - b), 0) for (a, b), c in result.items())
        result[l, m] = -result[0, 0] * sum(known)
    return result


def jordan_blocks(series: Series, points: Points, modulo: Any) -> list[int]:
    """Return the sizes of the Jordan blocks of a series, modulo the span of some rows."""
    nilpotent = {point: c for point, c in series.items() if any(point)}
    step = block(nilpotent, points, modulo.base_ring())
    ranks, power = [len(points) - modulo.nrows()], step
    while ranks[-1]:
        ranks.append(modulo.stack(power).rank() - modulo.nrows())
        power = power * step
    at_least = [a - b for a, b in zip(ranks, ranks[1:], strict=False)]
    return [sum(n > k for n in at_least) for k in range(max(at_least, default=0))]
