"""
The shapes of subwebs, as sets of points (l, l'): X lowers l by one, and Y lowers l'.

REFERENCES: arXiv:0911.3229, (5.6) to (5.8) and (5.12) to (5.15).
"""

from collections import Counter
from collections.abc import Iterable
from itertools import product
from typing import TypeAlias

Point: TypeAlias = tuple[int, int]
Points: TypeAlias = tuple[Point, ...]


def grid(rows: int, columns: int) -> Points:
    """Return the points of a full rectangle, sorted."""
    return tuple((l, m) for l, m in product(range(rows), range(columns)))


GRID = grid(3, 3)
CROSS: Points = tuple((l, m) for l, m in GRID if not l * m)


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
        for l, m in product(range(len(points) + 1), repeat=2)
        if (l, m) not in points
        and (not l or (l - 1, m) in points)
        and (not m or (l, m - 1) in points)
    ]


def chains(points: Points, axis: int) -> list[int]:
    """Return the sizes of the Jordan blocks of X (axis 0) or Y (axis 1) on a set of points."""
    across = Counter(point[1 - axis] for point in points)
    return [across[k] for k in sorted(across)]
