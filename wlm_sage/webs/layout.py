"""Which points a web has at each site, and the order of its columns."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import product

from wlm_sage import limits
from wlm_sage.limits import Cost
from wlm_sage.webs import shapes
from wlm_sage.webs.shapes import Points

Site = tuple[int, int]
Column = tuple[int, int, int, int]
Kind = tuple[bool, bool, bool]  # whether i is inner, whether j is inner, whether i + j is even

# The paper orders the types (1,1), (1,3), (3,1), (3,3)†, (3,3) of the fundamental algebra.
_TYPES = [shapes.GRID[:1], shapes.GRID[:3], shapes.GRID[::3], shapes.CROSS, shapes.GRID, ()]
_PLACE: dict[Kind, int] = {
    (a, b, c): _TYPES.index(shapes.staircase(a, b, c))
    for a, b, c in product((False, True), repeat=3)
}


def kind(p: int, q: int, i: int, j: int) -> Kind:
    """Return all that the paper's shapes at a site depend on."""
    return 0 < i < p, 0 < j < q, (i + j) % 2 == 0


def _indices(rho: int) -> dict[tuple[bool, int], int]:
    """Return how many indices there are, by whether they are inner and by their parity."""
    odd = rho % 2
    return {(False, 0): 2 - odd, (False, 1): odd, (True, 0): (rho - 1) // 2, (True, 1): rho // 2}


class Layout(ABC):
    """The points at the sites of WLM(p,q). A quotient or an ideal keeps the fundamental order."""

    def __init__(self, p: int, q: int) -> None:
        self.p, self.q = p, q

    @abstractmethod
    def points(self, i: int, j: int) -> Points:
        """Return the sorted points at a site."""

    @abstractmethod
    def census(self) -> Iterator[tuple[Points, int]]:
        """Yield the sets of points in column order, each with a number of sites that have it."""

    def sites(self) -> list[Site]:
        """Return the sites that have points, in column order."""
        p, q = self.p, self.q
        limits.check(Cost(entries=7 * p * q), "listing the web", "use counts() or J[i,j]")
        found = [(i, j) for j in range(q + 1) for i in range(p + 1) if self.points(i, j)]
        return sorted(found, key=lambda site: _PLACE[kind(p, q, *site)])

    def columns(self) -> list[Column]:
        """Return (i, j, l, l') for each column of Q."""
        return [(*site, *point) for site in self.sites() for point in self.points(*site)]

    def counts(self) -> dict[str, int]:
        """Return the number of connected subwebs of each shape."""
        counts: Counter[str] = Counter()
        for points, number in self.census():
            for part in shapes.components(points):
                counts[shapes.name(part)] += number
        return dict(counts)


class RuleLayout(Layout):
    """A layout whose points depend on the :func:`kind` of a site alone, so nothing is listed."""

    def __init__(self, p: int, q: int, rule: Callable[[bool, bool, bool], Points]) -> None:
        super().__init__(p, q)
        self._rule = cache(rule)

    def points(self, i: int, j: int) -> Points:
        return self._rule(*kind(self.p, self.q, i, j))

    def census(self) -> Iterator[tuple[Points, int]]:
        numbers: Counter[Kind] = Counter()
        for (inner, parity), m in _indices(self.p).items():
            for (inner2, parity2), n in _indices(self.q).items():
                numbers[inner, inner2, parity == parity2] += m * n
        return ((self._rule(*k), numbers[k]) for k in sorted(+numbers, key=_PLACE.__getitem__))


class ListedLayout(Layout):
    """A layout given site by site."""

    def __init__(self, p: int, q: int, points: dict[Site, Points]) -> None:
        super().__init__(p, q)
        self._points = points

    def points(self, i: int, j: int) -> Points:
        return self._points.get((i, j), ())

    def census(self) -> Iterator[tuple[Points, int]]:
        return ((self.points(*site), 1) for site in self.sites())


def ideal_layout(p: int, q: int, cycles: int = 0) -> Layout:
    """Return the layout of the fundamental (0), boundary (1) or projective (2) algebra."""
    return RuleLayout(p, q, partial(shapes.ideal_points, cycles))
