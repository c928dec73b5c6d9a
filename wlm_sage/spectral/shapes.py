"""
The shapes of subwebs, as sets of points (l, l'): X lowers l by one, and Y lowers l'.

REFERENCES: arXiv:0911.3229, (5.6) to (5.8) and (5.12) to (5.15).
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from operator import itemgetter
from typing import TypeAlias

Point: TypeAlias = tuple[int, int]
Points: TypeAlias = tuple[Point, ...]


class Band(Points):
    """A shape on a cylinder: the point (l, l') is also (l, l') + ``period``, and 0 <= l < width."""

    period: Point  # the width, and minus the height

    def __new__(cls, points: Points, period: Point) -> "Band":
        band = super().__new__(cls, points)
        band.period = period
        return band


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


def at_origin(points: Iterable[Point]) -> Points:
    """Return some points, sorted, and moved so that the least l and the least l' are 0."""
    ordered = sorted(points)
    left, low = ordered[0][0], min(m for _, m in ordered)
    return tuple((l - left, m - low) for l, m in ordered)


def name(points: Points) -> str:
    """
    Return the name of a connected shape.

    That is the paper's if it has one. A staircase is named by its number of points for each l, and
    any other shape as one staircase less another. A band adds its period.
    """
    moved = at_origin(points)
    highest = {l: m + 1 for l, m in moved}
    lowest = {l: m for l, m in reversed(moved) if m}
    outer = list(highest.values())
    inner = [lowest[l] for l in highest if (l, 0) not in moved]
    text = "/".join(f"[{','.join(map(str, rows))}]" for rows in (outer, inner) if rows)
    if isinstance(points, Band):
        return f"{text} mod ({points.period[0]},{points.period[1]})"
    if moved == CROSS:
        return "(3,3)†"
    if len(moved) == len(outer) * outer[0] or moved == GRID[1:]:
        return f"({len(outer)},{outer[0]})"
    return text


def corners(points: Points) -> list[Point]:
    """Return the least points outside a staircase: the exponents that generate its ideal."""
    return [
        (l, m)
        for l, m in product(range(len(points) + 1), repeat=2)
        if (l, m) not in points
        and (not l or (l - 1, m) in points)
        and (not m or (l, m - 1) in points)
    ]


def arrows(points: Points, axis: int) -> dict[Point, Point]:
    """Return where X (axis 0) or Y (axis 1) takes each point that it does not annihilate."""
    present, found = set(points), {}
    for l, m in points:
        end = (l, m - 1) if axis else (l - 1, m)
        if isinstance(points, Band) and end[0] < 0:
            end = end[0] + points.period[0], end[1] + points.period[1]
        if end in present:
            found[l, m] = end
    return found


def columns_of_chains(subwebs: Sequence[Points], axis: int) -> Iterator[list[int]]:
    """Yield each Jordan chain of X or Y from its eigenvector on, as positions among all points."""
    start = 0
    for points in subwebs:
        column = {point: start + n for n, point in enumerate(points)}
        upwards = {end: point for point, end in arrows(points, axis).items()}
        for point in sorted(set(points) - set(upwards.values()), key=itemgetter(1 - axis, axis)):
            chain = [point]
            while chain[-1] in upwards:
                chain.append(upwards[chain[-1]])
            yield [column[each] for each in chain]
        start += len(points)


def chains(points: Points, axis: int) -> list[int]:
    """Return the sizes of the Jordan blocks of X (axis 0) or Y (axis 1) on a set of points."""
    return [len(chain) for chain in columns_of_chains([points], axis)]
