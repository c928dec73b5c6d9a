"""
Subwebs and whole webs.

As in the paper, l grows to the right and l' upwards, so that the arrows of X point left and those
of Y down. The grid of a web has the rows i and the columns j of the paper's tables.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from colorsys import hsv_to_rgb
from itertools import accumulate, pairwise
from math import inf, isqrt
from typing import NamedTuple

import numpy as np

from wlm_sage.render import names
from wlm_sage.render.figures import lettering
from wlm_sage.render.figures.arrows import half_width
from wlm_sage.render.figures.matrices import painted
from wlm_sage.render.figures.scene import GREY, Arrow, Box, Dot, Scene, Text, packed

Point = tuple[int, int]

_X, _Y = "1F5FA8", "B8401F"
_CELL = complex(46, 52)  # for a 3 by 3 grid; larger subwebs get more
_STEP = 13.0
_DETAILED = 12  # the most rows or columns that show their subwebs
_CHAINS = 25  # eigenvalues of a single element that stand in one column
_COLOURS = (
    *("4477AA", "EE6677", "228833", "CCBB44", "66CCEE", "AA3377", "BBBBBB", "EE7733", "332288"),
    *("44AA99", "882255", "999933", "000000", "FFAABB", "BBCC33", "663333", "99DDFF", "225555"),
    "EEDD88",
)


class Shape(NamedTuple):
    """A connected subweb, with the maps of X and Y on its points."""

    name: str
    points: Sequence[Point]
    arrows: Sequence[Mapping[Point, Point]]


Grid = Sequence[Sequence[Sequence[Shape]]]  # the subwebs at each [i][j]


def site_name(shapes: Sequence[Shape]) -> str:
    """Return the formula for the subwebs at one site."""
    return r"\cup".join(names.shapes((shape.name for shape in shapes), "latex")) or r"\emptyset"


def _links(shape: Shape) -> Iterator[tuple[Point, Point, Point, int]]:
    """
    Yield the start of each arrow, the place where it ends, its end, and 0 for X or 1 for Y.

    In a band the end may be drawn a second time, at that place.
    """
    for l, m in shape.points:
        for axis, place in enumerate([(l - 1, m), (l, m - 1)]):
            if (l, m) in shape.arrows[axis]:
                yield (l, m), place, shape.arrows[axis][l, m], axis


def _equation(name: str, value: str) -> str:
    """Return ``name`` = ``value``; a rounded value has its own sign."""
    return f"{name}={value}".replace(r"={\approx}", r"\approx ")


def subweb_scene(shape: Shape, eigenvalues: Sequence[str]) -> Scene:
    """Return the vectors of a subweb and their arrows, over its shape and its ``eigenvalues``."""
    letters = [r"\lambda", r"\lambda'"][: len(eigenvalues)]

    def label(point: Point) -> str:
        return names.vector(point[: len(letters)], "latex") + f"_{{{','.join(letters)}}}"

    labels = {point: label(point) for point in shape.points}
    labels |= {place: f"({label(end)})" for _, place, end, _ in _links(shape) if place != end}
    half = max(map(half_width, labels.values())) + 1
    places = {(l, m): complex(l * (2 * half + 30), m * 44) for l, m in labels}
    scene = Scene(texts=[Text(places[point], label) for point, label in labels.items()])
    for start, end, _, axis in _links(shape):
        margin, middle = 11j if axis else half, (places[start] + places[end]) / 2
        scene.arrows.append(Arrow((places[start] - margin, places[end] + margin)))
        if axis:
            scene.texts.append(Text(middle + 3 + 1j, r"Y-\lambda'", 7, 0))
        else:
            scene.texts.append(Text(middle + 1 + 6j, r"X-\lambda", 7))
    xs, ys = [z.real for z in places.values()], [z.imag for z in places.values()]
    values = r",\ ".join(map(_equation, letters, eigenvalues))
    caption = rf"{site_name([shape])}\ {lettering.words('at')}\ {values}"
    scene.texts.append(Text(complex((min(xs) + max(xs)) / 2, min(ys) - 26), caption, 9))
    return scene.framed()


class _SiteMarks(NamedTuple):
    """The marks of one site, around 0 and in units of one step."""

    dots: list[complex]
    arrows: list[tuple[complex, complex, int]]
    extent: complex


def _site(shapes: Sequence[Shape]) -> _SiteMarks:
    """Lay out each shape of a site once: where it is, or else to the right of the others."""
    dots: list[complex] = []
    arrows: list[tuple[complex, complex, int]] = []
    taken: list[complex] = []
    for shape in {shape.name: shape for shape in shapes}.values():
        links = [
            (complex(*start), complex(*place), axis) for start, place, _, axis in _links(shape)
        ]
        points = [complex(*point) for point in shape.points]
        places, shift = points + [end for _, end, _ in links], 0.0
        if set(places) & set(taken):
            shift = max(z.real for z in taken) + 1 - min(z.real for z in places)
        dots += [point + shift for point in points]
        arrows += [(start + shift, end + shift, axis) for start, end, axis in links]
        taken += [place + shift for place in places]
    xs, ys = [z.real for z in taken] or [0], [z.imag for z in taken] or [0]
    middle = complex(min(xs) + max(xs), min(ys) + max(ys)) / 2
    return _SiteMarks(
        [dot - middle for dot in dots],
        [(start - middle, end - middle, axis) for start, end, axis in arrows],
        complex(max(xs) - min(xs), max(ys) - min(ys)),
    )


def _draw_site(scene: Scene, centre: complex, cell: complex, shapes: Sequence[Shape]) -> None:
    name, site, origin = site_name(shapes), _site(shapes), centre + 5.5j
    if not shapes:
        scene.texts.append(Text(centre, name, 12))
        return
    scene.dots += [Dot(origin + _STEP * dot) for dot in site.dots]
    for start, end, axis in site.arrows:
        margin = 2.4j if axis else 2.4
        ends = origin + _STEP * start - margin, origin + _STEP * end + margin
        scene.arrows.append(Arrow(ends, colour=_Y if axis else _X))
    size = min(8, round((cell.real - 4) / lettering.width(name), 1))
    scene.texts.append(Text(centre + (8 - cell.imag / 2) * 1j, name, size))


def _detailed(grid: Grid, eigenvalue: Callable[[int, int], str]) -> Scene:
    scene, columns = Scene(), list(zip(*grid, strict=True))
    above = [eigenvalue(1, j) for j in range(len(columns))]
    beside = [eigenvalue(0, i) for i in range(len(grid))]

    def width(shapes: Sequence[Shape]) -> float:
        drawing = _STEP * (_site(shapes).extent.real - 2) + _CELL.real
        return max(drawing, 6 * lettering.width(site_name(shapes)) + 4)

    widths = [
        max(_CELL.real, 9 * lettering.width(heading) + 6, *map(width, column))
        for heading, column in zip(above, columns, strict=True)
    ]
    heights = [
        _CELL.imag + _STEP * max(0, *(_site(shapes).extent.imag - 2 for shapes in row))
        for row in grid
    ]
    lefts, tops = [0.0, *accumulate(widths)], [0.0, *accumulate(heights)]
    margin = max(19, 4 + 4.5 * max(map(lettering.width, beside)))
    for i, row in enumerate(grid):
        y = -tops[i] - heights[i] / 2
        scene.texts.append(Text(complex(-margin, y + 7), f"i={i}", 9))
        scene.texts.append(Text(complex(-margin, y - 7), beside[i], 9))
        for j, shapes in enumerate(row):
            cell = complex(widths[j], heights[i])
            _draw_site(scene, complex(lefts[j] + widths[j] / 2, y), cell, shapes)
    for j, heading in enumerate(above):
        x = lefts[j] + widths[j] / 2
        scene.texts.append(Text(complex(x, 24), f"j={j}", 9))
        scene.texts.append(Text(complex(x, 10), heading, 9))
    right, bottom = lefts[-1], -tops[-1]
    for top in tops:
        scene.line(-1j * top, right - 1j * top, "BBBBBB")
    for left in lefts:
        scene.line(left, left + 1j * bottom, "BBBBBB")
    key = complex(right / 2, bottom - 13)
    scene.arrows.append(Arrow((key - 52, key - 64), colour=_X))
    scene.arrows.append(Arrow((key + 12 + 6j, key + 12 - 6j), colour=_Y))
    scene.texts.append(Text(key - 48, r"X-\beta_i", 9, 0))
    scene.texts.append(Text(key + 18, r"Y-\beta^{\prime}_j", 9, 0))
    return scene.framed()


def _colours(count: int) -> list[str]:
    """Return at least so many distinct colours; further hues go round by the golden ratio."""
    more = (
        hsv_to_rgb(0.618034 * n % 1, 0.8, 0.45 + n % 3 / 4) for n in range(count - len(_COLOURS))
    )
    return [*_COLOURS, *("".join(f"{round(255 * c):02X}" for c in rgb) for rgb in more)]


def _coloured(grid: Grid) -> Scene:
    numbers = {site_name(()): 0}
    codes = np.array([[numbers.setdefault(site_name(s), len(numbers)) for s in r] for r in grid])
    rows, columns = codes.shape
    cell = min(16, 290 / max(rows, columns))
    colours = _colours(len(numbers))
    scene = Scene(boxes=list(painted(codes, colours, cell)))
    every = next(n for n in (1, 2, 5, 10, 20, 50, 100, 200, 500) if n * cell >= 15)
    for i in range(0, rows, every):
        scene.texts.append(Text(complex(-3, -(i + 0.5) * cell), str(i), 8, 1))
    for j in range(0, columns, every):
        scene.texts.append(Text(complex((j + 0.5) * cell, 7), str(j), 8))
    scene.texts += [Text(complex(-22, -rows * cell / 2), "i"), Text(columns * cell / 2 + 20j, "j")]
    room = max(90, 22 + 9 * max(map(lettering.width, numbers)))
    across = max(1, int(300 // room))
    for name, code in numbers.items():
        at = complex(code % across * room + 5, -rows * cell - 14 * (1 + code // across))
        scene.boxes.append(Box(at - 4.5 - 4.5j, at + 4.5 + 4.5j, GREY))
        scene.boxes.append(Box(at - 4 - 4j, at + 4 + 4j, colours[code - 1] if code else "FFFFFF"))
        scene.texts.append(Text(at + 9, name, 9, 0))
    # The frames of the key go first, since boxes are drawn colour by colour.
    scene.boxes.sort(key=lambda box: box.colour != GREY)
    return scene.framed()


def web_scene(grid: Grid, eigenvalue: Callable[[int, int], str]) -> Scene:
    """Return a web, a large one by colours alone; ``eigenvalue(axis, i)`` heads a row or column."""
    is_small = max(len(grid), len(grid[0])) <= _DETAILED
    return _detailed(grid, eigenvalue) if is_small else _coloured(grid)


def chains_scene(grid: Grid, eigenvalue: Callable[[int, int], str]) -> Scene:
    """Return the web of a single element: each of its eigenvalues, and beside it the chains."""
    height = max(_CHAINS, isqrt(10 * len(grid)))
    columns = [Scene() for _ in range(0, len(grid), height)]
    for i, (shapes,) in enumerate(grid):
        scene, at = columns[i // height], -16j * (i % height)
        scene.texts.append(Text(at - 10, _equation(rf"\beta_{{{i}}}", eigenvalue(0, i)), 9, 1))
        for length, count in Counter(len(shape.points) for shape in shapes).items():
            if count > 1:
                scene.texts.append(Text(at, rf"{count}\times", 9, 0))
                at += 9 * lettering.width(rf"{count}\times") + 4
            dots = [at + _STEP * n for n in range(length)]
            scene.dots += map(Dot, dots)
            scene.arrows += [Arrow((b - 2.4, a + 2.4), colour=_X) for a, b in pairwise(dots)]
            at += _STEP * (length + 0.5)
    key = at.imag * 1j - 20j
    scene.arrows.append(Arrow((key - 10, key - 22), colour=_X))
    scene.texts.append(Text(key - 6, r"X-\beta_i", 9, 0))
    return packed([column.framed() for column in columns], inf)[0]
