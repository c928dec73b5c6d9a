r"""
The local summands of every algebra of WLM(p,q), from Taylor coefficients in closed form.

As a module over the fundamental algebra, each of these algebras is a sum of *subquotients*: ideals
and quotients of that algebra. So its Q is the fundamental algebra's, with rows and columns left
out or combined, and its blocks are read off Taylor series.

REFERENCES: arXiv:0911.3229, (5.20) to (5.35) and (5.42) to (5.57) for the algebras there. The
quotients, and the inverse of Q, are not the paper's.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from operator import add
from typing import Protocol, TypeAlias

from wlm_sage import limits, progress
from wlm_sage._types import Entries, Matrix, Polynomial, Ring, Scalar
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen_matrix, rows_of
from wlm_sage.arithmetic.sums import K, Sum, combination, linear_image
from wlm_sage.fusion.keys import FiniteKeys
from wlm_sage.models.algebras import similarity_matrix, sites, taylor_series
from wlm_sage.models.algebras.taylor_series import Expansion
from wlm_sage.models.labels import fold
from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import Labels
from wlm_sage.models.tadpole import spectrum, tables
from wlm_sage.spectral.decomposition import Decomposition, Summand, jordan_block_sizes
from wlm_sage.spectral.shapes import Point, Points
from wlm_sage.spectral.web_layout import Column

from sage.rings import abc
from sage.rings.rational_field import QQ

Rewriting: TypeAlias = dict[Point, Sum[Point]]


class Subquotient(Protocol[K]):
    """An ideal or a quotient of the fundamental algebra, as a summand of an algebra with keys K."""

    def lift(self, key: K) -> Sum[Label]:
        """Return a sum of modules whose image is the part of a basis element in this summand."""

    def image(self, label: Label) -> Sum[K]:
        """Return the image of a module in this summand."""

    def points(self, i: int, j: int) -> Points:
        """Return the monomials that are a basis at a site; X and Y lead only to later ones."""

    def rewriting(self, i: int, j: int) -> Rewriting:
        """Return the other monomials that are not zero there, as sums of the basis."""


# A subquotient, and then perhaps its multiples by an element of square 0.
Layers: TypeAlias = tuple[Subquotient[K], ...]
BasisVector: TypeAlias = tuple[Subquotient[K], int, int, Point]


def _converted(ring: Ring, c: Scalar) -> Scalar:
    """Return ``c``, a coefficient that defines a quotient, in the ``ring`` that a user chose."""
    try:
        return rings.converted(c, ring)
    except (TypeError, ValueError):
        raise ValueError(
            f"the relations or the basis of this quotient have coefficients outside {ring}: "
            "leave the ring out"
        ) from None


def _over(ring: Ring, x: Sum[K]) -> Sum[K]:
    return {key: _converted(ring, c) for key, c in x.items()}


def _block_entries(
    series: Callable[[int, int], Scalar], points: Points, rewriting: Rewriting
) -> Entries:
    """Return the matrix of multiplication by a Taylor ``series``, on the monomials ``points``."""
    series = cache(series)
    monomials = {point: {n: 1} for n, point in enumerate(points)}
    monomials |= {old: {points.index(y): c for y, c in x.items()} for old, x in rewriting.items()}
    entries: Entries = {}
    for (a, b), x in monomials.items():
        for row, (l, m) in enumerate(points):
            if a >= l and b >= m and (c := series(a - l, b - m)):
                for column, d in x.items():
                    term = c if (a, b) in points else c * d
                    place = row, column
                    entries[place] = entries[place] + term if place in entries else term
    return {place: c for place, c in entries.items() if c}


def _normal_form(rho: int, i: int, vertex: int) -> tuple[int, ...]:
    """
    Return the simplest series that a vertex polynomial becomes, up to a factor, at beta_i.

    Replacing x by a unit times x keeps every monomial ideal, and turns a series into x^k or
    1 + x^k. So the Jordan blocks of g(X) h(Y) depend only on which coefficients vanish.
    """
    orders = range(spectrum.depth(rho, i))
    present = [l for l in orders if tables.taylor_entry(rho, i, l, vertex)]
    leading = present[: 2 if 0 in present else 1]
    return tuple(int(l in leading) for l in range(3))


@cache
def _sizes_of_normal_form(points: Points, g: tuple[int, ...], h: tuple[int, ...]) -> list[int]:
    """Return the sizes of the Jordan blocks of g(x) h(y), on the monomials ``points``."""
    entries = _block_entries(lambda l, m: g[l] * h[m], points, {})
    return jordan_block_sizes(frozen_matrix(QQ, len(points), len(points), entries))


class TaylorDecomposition(Decomposition[K]):
    """
    The decomposition of a sum of subquotients, which are given by name.

    The sites are (i, j), or (i, j, name) if there are several. ``numbers`` are the coefficients
    that define the algebra.
    """

    def __init__(
        self,
        p: int,
        q: int,
        keys: FiniteKeys[K],
        parts: Mapping[str, Layers[K]],
        numbers: Sequence[Scalar] = (),
    ) -> None:
        self.p, self.q, self._keys, self._parts, self._numbers = p, q, keys, parts, numbers
        self.is_rational = rings.are_rational(numbers)
        self._labels = Labels(p, q)  # the modules on which the closed forms are multiplied out

    def field(self, numbers: Iterable[Scalar] = ()) -> Ring:
        return rings.field_for(2 * self.p * self.q, [*numbers, *self._numbers])

    def checked_ring(self, ring: Ring) -> Ring:
        return rings.checked_real_ring(2 * self.p * self.q, ring)

    def summands_at(self, i: int, j: int, conjugates: int = 1) -> Iterator[Summand]:
        """Yield the summands with the eigenvalues beta_i and beta'_j."""
        g, h = sites.least_conjugate(self.p, self.q, i, j) if self.is_rational else (i, j)
        for name, layers in self._parts.items():
            if points := layers[0].points(i, j):
                orders = tuple(k + l + m for k in range(len(layers)) for l, m in points)
                rest = (name,) if len(self._parts) > 1 else ()
                yield Summand((i, j, *rest), orders, (g, h, *rest), conjugates)

    def summands(self, up_to_conjugacy: bool = False) -> list[Summand]:
        listed = sites.up_to_conjugacy if up_to_conjugacy else sites.in_column_order
        return [summand for site in listed(self.p, self.q) for summand in self.summands_at(*site)]

    def layers(self, summand: Summand) -> tuple[int, int, Layers[K]]:
        """Return the site of a summand, and the subquotients that it is made of."""
        i, j, *name = summand.site
        return i, j, self._parts[name[0] if name else next(iter(self._parts))]

    def basis(self, summand: Summand) -> list[BasisVector[K]]:
        """Return the basis of a summand: each vector is a monomial at a site of a subquotient."""
        i, j, layers = self.layers(summand)
        return [(part, i, j, point) for part in layers for point in part.points(i, j)]

    # From an element to its blocks

    def _expansions(self, x: Sum[K], count: int, orders: int) -> dict[Subquotient[K], Expansion]:
        """
        Return the Taylor series of x on each subquotient, for ``orders`` terms at ``count`` sites.
        """
        field, expansions = self.field(x.values()), {}
        for layers in self._parts.values():
            for part in layers:
                lift = linear_image(part.lift, _over(field, x) if self._numbers else x)
                expansions[part] = Expansion(self.p, self.q, lift, field)
                expansions[part].check(count, orders)
        return expansions

    def eigenvalues(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Scalar]:
        expansions = self._expansions(x, len(summands), 1)
        for summand in progress.track(summands, len(summands), "eigenvalues"):
            i, j, layers = self.layers(summand)
            yield expansions[layers[0]].coefficient(i, j)

    def blocks(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Matrix]:
        field, expansions = self.field(x.values()), self._expansions(x, len(summands), 9)
        for summand in progress.track(summands, len(summands), "blocks"):
            i, j, layers = self.layers(summand)
            n, size = summand.dimension, summand.dimension // len(layers)
            entries: Entries = {}
            for k, part in enumerate(layers):
                series = partial(expansions[part].coefficient, i, j)
                rewriting = {y: _over(field, z) for y, z in part.rewriting(i, j).items()}
                block = _block_entries(series, part.points(i, j), rewriting)
                for (row, column), c in block.items():
                    for start in range(0, n - k * size, size):
                        entries[start + row, start + k * size + column] = c
            yield frozen_matrix(field, n, n, entries, coerce=False)

    def minimal_polynomials(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Polynomial]:
        """Yield the minimal polynomial over QQ of the eigenvalue of x on each summand."""
        lifts = [linear_image(layers[0].lift, x) for layers in self._parts.values()]
        moves_x, moves_y = (any(fold.pair(label)[n] for y in lifts for label in y) for n in (0, 1))
        left, right = spectrum.orbits(self.p), spectrum.orbits(self.q)
        polynomial = cache(cyclotomic.minimal_polynomial)
        for summand, value in zip(summands, self.eigenvalues(x, summands), strict=True):
            g, h = summand.orbit[:2]
            yield polynomial(value, (left[g] if moves_x else 1) * (right[h] if moves_y else 1))

    def block_sizes(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[list[int]]:
        """Yield the Jordan blocks of x on each summand; one module needs no large field."""
        p, q = self.p, self.q
        if not rings.are_algebraic(x.values()):
            self.field(x.values())  # says what is allowed
        lifts = {layers: linear_image(layers[0].lift, x) for layers in self._parts.values()}
        normal_form, sizes = cache(_normal_form), {}
        for summand in summands:
            i, j, layers = self.layers(summand)
            if len(layers) == len(lifts[layers]) == 1 and not layers[0].rewriting(i, j):
                u, v = fold.pair(*lifts[layers])
                g, h = normal_form(p, i, u), normal_form(q, j, v)
                sizes[summand] = list(_sizes_of_normal_form(layers[0].points(i, j), g, h))
            elif summand.dimension == 1:
                sizes[summand] = [1]
        if others := [summand for summand in summands if summand not in sizes]:
            sizes.update(zip(others, super().block_sizes(x, others), strict=True))
        return map(sizes.__getitem__, summands)

    # Q and its inverse

    def idempotents(self, summands: Sequence[Summand], ring: Ring) -> Matrix:
        return self._matrix([self.basis(summand)[0] for summand in summands], True, ring)

    def _vectors(self, summands: Sequence[Summand] | None, inverse: bool, ring: Ring) -> Matrix:
        if summands is None:
            similarity_matrix.check(self._labels, self._keys.size, ring)
            summands = self.summands()
        return self._matrix([v for summand in summands for v in self.basis(summand)], inverse, ring)

    def _matrix(self, vectors: list[BasisVector[K]], inverse: bool, ring: Ring) -> Matrix:
        """
        Return the columns of Q at the ``vectors``, or those rows of its inverse, over ``ring``.

        Those of the fundamental algebra are combined by the lifts, or by the images.
        """
        labels, size = self._labels, self._keys.size
        limits.check("the matrix Q of this algebra", memory=200 * labels.size * len(vectors))
        sums = [
            {(i, j, *point): 1} | ({} if inverse else _rewritten(part, i, j, point, ring))
            for part, i, j, point in vectors
        ]
        names = list(dict.fromkeys(name for x in sums for name in x))
        parts = dict.fromkeys(vector[0] for vector in vectors)
        change = {part: self._change_of_basis(part, inverse) for part in parts}
        needed = [any(rows[n] for rows in change.values()) for n in range(labels.size)]
        closed_form = similarity_matrix.assemble(labels, names, inverse, ring, needed)
        rows = rows_of((closed_form if inverse else closed_form.T).dict(), len(names))
        fundamental, scalar = dict(zip(names, rows, strict=True)), cache(partial(_converted, ring))
        times = cache(lambda m, c: scalar(m) * c)  # the entries repeat
        plus = cache(add) if cyclotomic.is_cyclotomic(ring) else add
        entries: Entries = {}
        for n, x in enumerate(progress.track(sums, len(sums), "Q")):
            carried = change[vectors[n][0]]
            for position, c in linear_image(fundamental.__getitem__, x).items():
                for k, m in carried[position].items():
                    place, term = (n, k) if inverse else (k, n), c if m == 1 else times(m, c)
                    entries[place] = plus(entries[place], term) if place in entries else term
        shape = (len(vectors), size) if inverse else (size, len(vectors))
        result = frozen_matrix(ring, *shape, entries)
        if isinstance(ring, abc.RealDoubleField):
            result = result.dense_matrix()
            result.set_immutable()
        return result

    def _change_of_basis(self, part: Subquotient[K], inverse: bool) -> list[Sum[int]]:
        """Return the rows of the matrix of images if ``inverse``, else of the transposed lifts."""
        labels, keys = self._labels, self._keys
        if inverse:
            return [{keys.index(k): c for k, c in part.image(x).items()} for x in labels]
        lifts = enumerate(map(part.lift, keys))
        entries = {(labels.index(x), n): c for n, lift in lifts for x, c in lift.items()}
        return rows_of(entries, labels.size)

    # From the summands back to elements

    def element(self, parts: Sequence[tuple[Summand, Sequence[Scalar]]], rational: bool) -> Sum[K]:
        field = self.field(c for _, coordinates in parts for c in coordinates)
        series: dict[Subquotient[K], dict[tuple[int, int, int], Sum[Point]]] = {}
        for summand, coordinates in parts:
            for (part, i, j, point), c in zip(self.basis(summand), coordinates, strict=True):
                if c:
                    at_sites = series.setdefault(part, {})
                    at_sites.setdefault((i, j, summand.conjugates), {})[point] = field(c)
        sums = []
        for part, at_sites in series.items():
            listed = [(*site, x) for site, x in at_sites.items()]
            lift = taylor_series.interpolate(self.p, self.q, listed, field, rational)
            sums.append((linear_image(part.image, lift), 1))
        return combination(sums)

    def radical_basis(self, power: int) -> list[Sum[K]]:
        p, q = self.p, self.q
        summands = self.summands(up_to_conjugacy=True)
        size = sum(s.conjugates for s in summands for order in s.orders if order >= power)
        limits.check("a basis of the radical", entries=7 * p * q * size)
        vectors = [
            vector
            for summand in summands
            for vector, order in zip(self.basis(summand), summand.orders, strict=True)
            if order >= power
        ]
        return [
            linear_image(part.image, row)
            for part, i, j, point in progress.track(vectors, len(vectors), "radical")
            for row in taylor_series.rational_rows(p, q, i, j, point)
        ]


def _rewritten(part: Subquotient[K], i: int, j: int, point: Point, ring: Ring) -> Sum[Column]:
    """Return the coefficient of the monomial ``point`` in each rewritten one at the site (i, j)."""
    others = {(i, j, *other): x[point] for other, x in part.rewriting(i, j).items() if point in x}
    return _over(ring, others)
