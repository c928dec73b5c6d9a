"""
What a figure is made of. Lengths are in points, and a place is the complex number x + iy.

Marks are drawn in the order boxes, arrows, dots, texts. Boxes are drawn colour by colour, in the
order in which the colours first occur.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from wlm_sage._types import Array
from wlm_sage.errors import LimitError, choice, shown
from wlm_sage.render.figures import lettering

BLACK, GREY, PALE, WHITE = "000000", "808080", "E8E8E8", "FFFFFF"
LINE = 0.5  # the width of every line
_MARGIN, _GUTTER = 3.0, 14.0


class Text(NamedTuple):
    """A formula, or ``Verbatim`` text. ``align`` is the share of it that comes before ``at``."""

    at: complex
    text: str
    size: float = 10
    align: float = 0.5
    upright: bool = True  # otherwise it reads upwards
    backed: bool = False  # whether it hides the lines behind it

    def corners(self) -> tuple[complex, complex]:
        """Return two opposite corners of the room that this takes."""
        width, height = lettering.width(self.text) * self.size, 0.7 * self.size
        turn = 1 if self.upright else 1j
        start = self.at - turn * self.align * width
        return start - turn * 1j * height, start + turn * (width + 1j * height)

    def baseline(self) -> complex:
        """Return the point of the baseline beside ``at``, which is on the axis of the formula."""
        return self.at - 0.25 * self.size * (1j if self.upright else -1)


class Arrow(NamedTuple):
    """A line through two points or a Bézier curve of four, with some heads at each end."""

    points: tuple[complex, ...]
    heads: tuple[int, int] = (0, 1)
    colour: str = BLACK


class Box(NamedTuple):
    """A filled rectangle, by two opposite corners."""

    start: complex
    end: complex
    colour: str


class Dot(NamedTuple):
    """A black disc."""

    at: complex
    radius: float = 1.5


def curve(points: Sequence[Array], t: Array) -> Array:
    """Return the point at the parameter ``t`` of a Bézier curve; ``t`` may be an array."""
    while len(points) > 1:
        points = [a + t * (b - a) for a, b in zip(points, points[1:], strict=False)]
    return points[0]


@dataclass
class Scene:
    """Some marks. :meth:`framed` gives them a frame from 0 to ``width + i height``."""

    boxes: list[Box] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    width: float = 0
    height: float = 0

    def line(self, start: complex, end: complex, colour: str = BLACK) -> None:
        """Add a line without heads."""
        self.arrows.append(Arrow((start, end), (0, 0), colour))

    def include(self, other: "Scene", shift: complex, scale: float = 1) -> None:
        """Add the marks of an ``other`` scene, scaled and then shifted."""

        def moved(z: complex) -> complex:
            return scale * z + shift

        self.boxes += [Box(moved(b.start), moved(b.end), b.colour) for b in other.boxes]
        self.arrows += [a._replace(points=tuple(map(moved, a.points))) for a in other.arrows]
        self.dots += [Dot(moved(dot.at), scale * dot.radius) for dot in other.dots]
        self.texts += [t._replace(at=moved(t.at), size=scale * t.size) for t in other.texts]

    def framed(self) -> "Scene":
        """Return this scene in the least frame that holds it, with a margin."""
        places = [z for box in self.boxes for z in box[:2]] + [dot.at for dot in self.dots]
        places += [curve(a.points, n / 4) for a in self.arrows for n in range(5)]
        places += [z for text in self.texts for z in text.corners()]
        xs, ys = [z.real for z in places], [z.imag for z in places]
        result = Scene(
            width=max(xs) - min(xs) + 2 * _MARGIN, height=max(ys) - min(ys) + 2 * _MARGIN
        )
        result.include(self, complex(_MARGIN - min(xs), _MARGIN - min(ys)))
        return result


def _runs(scenes: Iterable[Scene], side: str, room: float) -> list[list[Scene]]:
    """Cut a list of scenes into runs that fit the room along their ``width`` or ``height``."""
    runs: list[list[Scene]] = []
    used = 0.0
    for scene in scenes:
        used += _GUTTER + getattr(scene, side)
        if not runs or used > room:
            runs.append([])
            used = getattr(scene, side)
        runs[-1].append(scene)
    return runs


def _joined(scenes: list[Scene], across: bool) -> Scene:
    """Return scenes from left to right or from top to bottom, centred on one line."""
    result, done = Scene(), 0.0
    for scene in scenes:
        width, height = scene.width, scene.height
        shift = complex(done, -height / 2) if across else complex(-width / 2, -done - height)
        result.include(scene, shift)
        done += _GUTTER + (width if across else height)
    return result.framed() if len(scenes) > 1 else scenes[0]


def packed(scenes: Sequence[Scene], width: float, height: float = float("inf")) -> list[Scene]:
    """Return pages of about that size, on which the scenes stand in rows, in their order."""
    width = max(width, *(scene.width for scene in scenes))
    rows = [_joined(run, True) for run in _runs(scenes, "width", width)]
    return [_joined(run, False) for run in _runs(rows, "height", height)]


def check_size(count: int, most: int, things: str, instead: str) -> None:
    """Refuse a figure that nobody could read; ``set_limits`` cannot change that."""
    if count > most:
        raise LimitError(
            f"a figure holds at most {most:,} {things}, and this one would have {shown(count)}, "
            f"past that fixed limit: {instead}"
        )


def checked_layout(layout: object, *allowed: str) -> str:
    """Return ``layout`` if it is ``"auto"`` or one of ``allowed``."""
    return choice(layout, "the layout of this graph", ("auto", *allowed))
