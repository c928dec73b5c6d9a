"""
Find a Jordan web of two commuting nilpotent matrices, or prove that there is none.

The layers of an adapted basis already form a web: x and y map each one isomorphically to another,
or to 0. It remains to lift that to vectors. A layer outside the image of xy is a *top*. The tops
are strung into ribbons, and a lift along the ribbons determines everything below them. An open
ribbon always lifts. A closed one needs vectors that come back to themselves after some turns.
This is not in the paper; the proof is in docs/mathematics/commuting.md.
"""

from collections.abc import Iterator
from itertools import accumulate, chain, count, pairwise
from math import lcm
from typing import NamedTuple

from wlm_sage._types import Matrix, Ring, Vector
from wlm_sage.arithmetic.dense import dense, from_columns, independent, kernel, unit_vectors
from wlm_sage.errors import NoJordanWeb, require
from wlm_sage.spectral import shapes
from wlm_sage.spectral.commuting.lattice import AdaptedBasis, Span
from wlm_sage.spectral.shapes import Band, Points

from sage.rings.integer_ring import ZZ


class _Step(NamedTuple):
    """A step to the next top: along x, or else against y."""

    along_x: bool
    top: Span


class _Subweb(NamedTuple):
    """A connected subweb: a vector for each point."""

    points: Points
    vectors: list[Vector]


class _Lifter:
    """The web of layers of an adapted basis, and its lifts, in that basis."""

    def __init__(self, adapted: AdaptedBasis) -> None:
        self.x, self.y = adapted.maps
        self.xy = self.x * self.y
        self.field, self.size = self.x.base_ring(), self.x.nrows()
        self.layers = adapted.layers()
        by_x, by_y = adapted.arrows(0), adapted.arrows(1)
        self.by_xy = {layer: by_x[image] for layer, image in by_y.items() if image in by_x}
        lower = set(self.by_xy.values())
        self.tops = [layer for layer in self.layers if layer not in lower]
        self.steps = {a: _Step(True, b) for a, b in by_x.items() if b not in lower}
        self.steps |= {b: _Step(False, a) for a, b in by_y.items() if b not in lower}

    def ribbons(self) -> Iterator[tuple[Span, list[_Step]]]:
        """Yield each ribbon as its first top and its steps; a closed one ends where it began."""
        entered = {step.top for step in self.steps.values()}
        steps, seen = dict(self.steps), set()
        for first in sorted(self.tops, key=entered.__contains__):
            if first not in seen:
                top, ribbon = first, []
                while top in steps:
                    ribbon.append(steps.pop(top))
                    top = ribbon[-1].top
                    seen.add(top)
                yield first, ribbon

    def _units(self, indices: Span | list[int]) -> Matrix:
        return unit_vectors(self.field, self.size, sorted(indices))

    def _carry(self, vectors: Matrix, step: _Step) -> Matrix:
        if step.along_x:
            return self.x * vectors
        inside = self._units(step.top)
        return inside * (self.y * inside).solve_right(vectors)

    def _closed_walks(self, first: Span, ribbon: list[_Step]) -> list[Matrix]:
        """Return lifts that end where they begin, enough to span all their beginnings."""
        walk = [self._units(first)]
        for step in ribbon:
            walk.append(self._carry(walk[-1], step))
            if not step.along_x:
                # A preimage is free up to the kernel. Keep only lifts with independent ends.
                inside = self._units(step.top)
                free = inside * kernel(self.y * inside)[0]
                padding = dense(self.field, self.size, free.ncols(), {})
                *earlier, last = walk
                walk = [*(vectors.augment(padding) for vectors in earlier), last.augment(free)]
                kept = walk[0].stack(walk[-1]).pivots()
                walk = [vectors.matrix_from_columns(kept) for vectors in walk]
        closed = kernel(walk[-1] - walk[0])[0]
        return [vectors * closed for vectors in walk[:-1]]

    def subwebs(self, first: Span, ribbon: list[_Step]) -> Iterator[_Subweb]:
        """Yield the connected subwebs under one ribbon."""
        # The lifts of the first layer's vectors along the ribbon: a matrix for each top.
        walk = list(accumulate(ribbon, self._carry, initial=self._units(self.layers[first])))
        if not ribbon or ribbon[-1].top != first:
            yield from self._filled(first, ribbon, walk)
            return
        members = self.layers[first]
        monodromy = walk[-1].matrix_from_rows(members)
        spanned = dense(self.field, len(members), 0, {})
        for turns, copies in _cycle_type(monodromy).items():
            walk = self._closed_walks(first, ribbon * turns)
            starts = walk[0].matrix_from_rows(members)
            if starts.rank() < len(members) - (monodromy**turns - 1).rank():
                raise NoJordanWeb(
                    "their chains interlace in a loop that no choice of vectors closes"
                )
            candidates = _candidates(self.field, starts.ncols(), starts.pivots())
            while copies:
                choice = next(candidates)
                larger, vector = spanned, starts * choice
                for _ in range(turns):
                    larger, vector = larger.augment(vector), monodromy * vector
                if larger.rank() == larger.ncols():
                    spanned, copies = larger, copies - 1
                    yield from self._filled(first, ribbon * turns, [v * choice for v in walk])

    def _filled(self, first: Span, ribbon: list[_Step], walk: list[Matrix]) -> Iterator[_Subweb]:
        """Yield the subweb under each lift in ``walk``, ordered by the paper's (l,l')."""
        width = sum(step.along_x for step in ribbon)
        height, closed = len(ribbon) - width, len(walk) == len(ribbon)
        cells, across, up = {}, 0, 0
        for step, vectors in zip([_Step(True, first), *ribbon], walk, strict=False):
            across, up = (across - 1, up) if step.along_x else (across, up + 1)
            layer: Span | None = step.top
            depth = 0
            while layer is not None:
                cells[across - depth, up - depth] = vectors
                layer, vectors, depth = self.by_xy.get(layer), self.xy * vectors, depth + 1
        if closed:  # cut the band open where that gives the least shape, so that it has one name
            cuts = (
                {((l + k) % width, m + (l + k) // width * height): v for (l, m), v in cells.items()}
                for k in range(width)
            )
            cells = min(cuts, key=shapes.at_origin)
        points = shapes.at_origin(cells)
        points = Band(points, (width, -height)) if closed else points
        for lift in range(walk[0].ncols()):
            yield _Subweb(points, [cells[position].column(lift) for position in sorted(cells)])


def _cycle_type(monodromy: Matrix) -> dict[int, int]:
    """Return how many cycles of each length a permutation matrix similar to this one has."""
    size = monodromy.nrows()
    refusal = NoJordanWeb("their chains interlace in a loop, and going round it permutes no basis")
    cycles: dict[int, int] = {}
    power, left = monodromy, size
    for length in range(1, size + 1):
        # The trace of a power of a permutation counts the points that the power fixes.
        copies = (power.trace() - sum(k * n for k, n in cycles.items() if length % k == 0)) / length
        if copies not in ZZ or not 0 <= ZZ(copies) * length <= left:
            raise refusal
        if copies:
            cycles[length] = int(ZZ(copies))
            left -= length * cycles[length]
        power *= monodromy
    # These traces fix the eigenvalues, and a matrix of finite order is diagonalizable.
    if left or monodromy ** lcm(*cycles) != 1:
        raise refusal
    return cycles


def _candidates(field: Ring, size: int, positions: tuple[int, ...]) -> Iterator[Matrix]:
    """Yield vectors on ``positions`` without end; a proper subspace holds finitely many."""
    units = ({(i, 0): 1} for i in positions)
    curve = ({(i, 0): t**k for k, i in enumerate(positions)} for t in count(1))
    return (dense(field, size, 1, entries) for entries in chain(units, curve))


def _web(x: Matrix, y: Matrix) -> tuple[Matrix, list[Points]]:
    """Return a web of x and y as columns, and its subwebs, the larger first."""
    if x.is_zero() and y.is_zero():
        return x.parent().one(), [shapes.grid(1, 1)] * x.nrows()
    adapted = AdaptedBasis(x, y)
    lifter = _Lifter(adapted)
    subwebs = [subweb for ribbon in lifter.ribbons() for subweb in lifter.subwebs(*ribbon)]
    subwebs.sort(key=lambda subweb: len(subweb.points), reverse=True)
    vectors = [vector for subweb in subwebs for vector in subweb.vectors]
    web = adapted.vectors * from_columns(x.base_ring(), x.nrows(), vectors)
    return web, [subweb.points for subweb in subwebs]


def nilpotent_web(x: Matrix, y: Matrix) -> tuple[Matrix, list[Points], list[Matrix]]:
    """Return a checked web as columns, its subwebs, and x and y in it; or raise ``NoJordanWeb``."""
    web, subwebs = _web(x, y)
    is_basis = web.is_square() and sum(map(len, subwebs)) == x.nrows() and independent(web)
    require(is_basis, "the vectors form a basis")
    forms = []
    for axis, matrix in enumerate((x, y)):
        chains = shapes.columns_of_chains(subwebs, axis)
        links = {link: 1 for columns in chains for link in pairwise(columns)}
        form = dense(x.base_ring(), x.nrows(), x.nrows(), links)
        require(matrix * web == web * form, "the web is made of Jordan chains: every chain ends")
        forms.append(form)
    require(all(column == row + 1 for row, column in links), "y is in Jordan form")
    return web, subwebs, forms
