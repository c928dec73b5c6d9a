"""The shapes of subwebs, as sets of points (l, l')."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import product

Point = tuple[int, int]
Points = tuple[Point, ...]

GRID: Points = tuple((l, m) for l, m in product(range(3), repeat=2))
CROSS: Points = tuple((l, m) for l, m in GRID if not l * m)


def staircase(inner: bool, inner2: bool, even: bool) -> Points:
    """Return the points of the fundamental algebra, given whether i, j are inner and i + j even."""
    if even:
        return tuple((l, m) for l, m in GRID if (inner or not l) and (inner2 or not m))
    if inner and inner2:
        return CROSS
    return GRID[:1] if inner or inner2 else ()


def cycles_vanishing(inner: bool, inner2: bool, point: Point) -> int:
    """Return how many of a column's two factors vanish on the cycle of their tadpole."""
    return (inner and not point[0]) + (inner2 and not point[1])


@cache
def ideal_points(cycles: int, inner: bool, inner2: bool, even: bool) -> Points:
    """Return the points that do not vanish on the labels with so many vertices on cycles."""
    return tuple(
        point
        for point in staircase(inner, inner2, even)
        if cycles + cycles_vanishing(inner, inner2, point) <= 2
    )


def components(points: Iterable[Point]) -> list[Points]:
    """Return the connected parts of a set of points, each sorted, by their least points."""
    parts: list[list[Point]] = []
    for l, m in sorted(points):
        joined = [part for part in parts if (l - 1, m) in part or (l, m - 1) in part]
        parts = [part for part in parts if part not in joined]
        parts.append([point for part in joined for point in part] + [(l, m)])
    return sorted(tuple(sorted(part)) for part in parts)


def name(points: Points) -> str:
    """Return the paper's name of a connected shape, or else the list of its row lengths."""
    if points == CROSS:
        return "(3,3)†"
    rows = list(Counter(l for l, _ in points).values())
    if len(set(rows)) == 1 or points == GRID[1:]:
        return f"({len(rows)},{max(rows)})"
    return f"[{','.join(map(str, rows))}]"


def corners(points: Points) -> list[Point]:
    """Return the least points outside a staircase: the exponents that generate its ideal."""
    return [
        (l, m)
        for l, m in product(range(4), repeat=2)
        if (l, m) not in points
        and (not l or (l - 1, m) in points)
        and (not m or (l, m - 1) in points)
    ]


def chains(points: Points, axis: int) -> list[int]:
    """Return the sizes of the Jordan blocks of X (axis 0) or Y (axis 1) on a set of points."""
    across = Counter(point[1 - axis] for point in points)
    return [across[k] for k in sorted(across)]
