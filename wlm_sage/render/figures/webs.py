"""
Subwebs and whole webs.

As in the paper, l grows to the right and l' upwards, so that the arrows of X point left and those
of Y down. The grid of a web has the rows i and the columns j of the paper's tables.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from wlm_sage.render import names
from wlm_sage.render.figures import lettering
from wlm_sage.render.figures.arrows import half_width
from wlm_sage.render.figures.matrices import painted
from wlm_sage.render.figures.scene import GREY, Arrow, Box, Dot, Scene, Text

Point = tuple[int, int]

_X, _Y = "1F5FA8", "B8401F"
_CELL = complex(46, 52)
_STEP = 13.0
_DETAILED = 12  # the most columns that show their subwebs; there are fewer rows
# A 3 by 3 grid holds 19 staircases.
_COLOURS = (
    *("4477AA", "EE6677", "228833", "CCBB44", "66CCEE", "AA3377", "BBBBBB", "EE7733", "332288"),
    *("44AA99", "882255", "999933", "000000", "FFAABB", "BBCC33", "663333", "99DDFF", "225555"),
    "EEDD88",
)


class Shape(NamedTuple):
    """A connected subweb."""

    name: str
    points: Sequence[Point]


Grid = Sequence[Sequence[Sequence[Shape]]]  # the subwebs at each [i][j]


def site_name(shapes: Sequence[Shape]) -> str:
    """Return the formula for the subwebs at one site."""
    return r"\cup".join(names.shape(shape.name, "latex") for shape in shapes) or r"\emptyset"


def _links(points: Sequence[Point]) -> Iterator[tuple[Point, Point, int]]:
    """Yield each arrow, with 0 if it is one of X and 1 if it is one of Y."""
    for l, m in points:
        for axis, end in enumerate([(l - 1, m), (l, m - 1)]):
            if end in points:
                yield (l, m), end, axis


def subweb_scene(shape: Shape, x: str, y: str) -> Scene:
    """Return the vectors of a subweb and their arrows, over its shape and eigenvalues x and y."""
    labels = {
        point: names.vector(*point, "latex") + r"_{\lambda,\lambda'}" for point in shape.points
    }
    half = max(map(half_width, labels.values())) + 1
    places = {(l, m): complex(l * (2 * half + 30), m * 44) for l, m in shape.points}
    scene = Scene(texts=[Text(places[point], label) for point, label in labels.items()])
    for start, end, axis in _links(shape.points):
        margin, middle = 11j if axis else half, (places[start] + places[end]) / 2
        scene.arrows.append(Arrow((places[start] - margin, places[end] + margin)))
        if axis:
            scene.texts.append(Text(middle + 3 + 1j, r"Y-\lambda'", 7, 0))
        else:
            scene.texts.append(Text(middle + 1 + 6j, r"X-\lambda", 7))
    xs, ys = [z.real for z in places.values()], [z.imag for z in places.values()]
    caption = rf"{site_name([shape])}\ {lettering.words('at')}\ \lambda={x},\ \lambda'={y}"
    scene.texts.append(Text(complex((min(xs) + max(xs)) / 2, min(ys) - 26), caption, 9))
    return scene.framed()


def _draw_site(scene: Scene, centre: complex, shapes: Sequence[Shape]) -> None:
    if not shapes:
        scene.texts.append(Text(centre, site_name(shapes), 12))
        return
    points = [point for shape in shapes for point in shape.points]
    ls, ms = zip(*points, strict=True)
    origin = centre + 5.5j - _STEP * complex(min(ls) + max(ls), min(ms) + max(ms)) / 2
    scene.dots += [Dot(origin + _STEP * complex(*point)) for point in points]
    for start, end, axis in _links(points):
        margin = 2.4j if axis else 2.4
        ends = origin + _STEP * complex(*start) - margin, origin + _STEP * complex(*end) + margin
        scene.arrows.append(Arrow(ends, colour=_Y if axis else _X))
    name = site_name(shapes)
    size = min(8, round((_CELL.real - 4) / lettering.width(name), 1))
    scene.texts.append(Text(centre - 18j, name, size))


def _detailed(grid: Grid, eigenvalue: Callable[[int, int], str]) -> Scene:
    p, q, scene = len(grid) - 1, len(grid[0]) - 1, Scene()
    width, height = _CELL.real, _CELL.imag
    for i, row in enumerate(grid):
        y = -(i + 0.5) * height
        scene.texts.append(Text(complex(-19, y + 7), f"i={i}", 9))
        scene.texts.append(Text(complex(-19, y - 7), eigenvalue(0, i), 9))
        for j, shapes in enumerate(row):
            _draw_site(scene, complex((j + 0.5) * width, y), shapes)
    for j in range(q + 1):
        x = (j + 0.5) * width
        scene.texts.append(Text(complex(x, 24), f"j={j}", 9))
        scene.texts.append(Text(complex(x, 10), eigenvalue(1, j), 9))
    right, bottom = (q + 1) * width, -(p + 1) * height
    for i in range(p + 2):
        scene.line(-1j * i * height, right - 1j * i * height, "BBBBBB")
    for j in range(q + 2):
        scene.line(j * width, j * width + 1j * bottom, "BBBBBB")
    key = complex(right / 2, bottom - 13)
    scene.arrows.append(Arrow((key - 52, key - 64), colour=_X))
    scene.arrows.append(Arrow((key + 12 + 6j, key + 12 - 6j), colour=_Y))
    scene.texts.append(Text(key - 48, r"X-\beta_i", 9, 0))
    scene.texts.append(Text(key + 18, r"Y-\beta^{\prime}_j", 9, 0))
    return scene.framed()


def _coloured(grid: Grid) -> Scene:
    numbers = {site_name(()): 0}
    codes = np.array([[numbers.setdefault(site_name(s), len(numbers)) for s in r] for r in grid])
    rows, columns = codes.shape
    cell = min(16, 290 / max(rows, columns))
    scene = Scene(boxes=list(painted(codes, _COLOURS, cell)))
    every = next(n for n in (1, 2, 5, 10, 20, 50, 100, 200, 500) if n * cell >= 15)
    for i in range(0, rows, every):
        scene.texts.append(Text(complex(-3, -(i + 0.5) * cell), str(i), 8, 1))
    for j in range(0, columns, every):
        scene.texts.append(Text(complex((j + 0.5) * cell, 7), str(j), 8))
    scene.texts += [Text(complex(-22, -rows * cell / 2), "i"), Text(columns * cell / 2 + 20j, "j")]
    for name, code in numbers.items():
        at = complex(code % 3 * 90 + 5, -rows * cell - 14 * (1 + code // 3))
        scene.boxes.append(Box(at - 4.5 - 4.5j, at + 4.5 + 4.5j, GREY))
        scene.boxes.append(Box(at - 4 - 4j, at + 4 + 4j, _COLOURS[code - 1] if code else "FFFFFF"))
        scene.texts.append(Text(at + 9, name, 9, 0))
    # The frames of the key go first, since boxes are drawn colour by colour.
    scene.boxes.sort(key=lambda box: box.colour != GREY)
    return scene.framed()


def web_scene(grid: Grid, eigenvalue: Callable[[int, int], str]) -> Scene:
    """Return a web, a large one by colours alone; ``eigenvalue(axis, i)`` heads a row or column."""
    return _detailed(grid, eigenvalue) if len(grid[0]) <= _DETAILED else _coloured(grid)
