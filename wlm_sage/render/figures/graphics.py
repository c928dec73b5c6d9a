"""
A scene as Sage graphics.

Sage's own texts and arrow heads keep their size when a figure is scaled, and would then collide.
So everything here is a filled outline in the coordinates of the plot.
"""

import io
from collections import defaultdict
from collections.abc import Iterator
from functools import wraps

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from wlm_sage import limits, progress
from wlm_sage._types import Array, SageObject
from wlm_sage.errors import shown
from wlm_sage.render.figures import lettering
from wlm_sage.render.figures.scene import BLACK, LINE, WHITE, Arrow, Scene, Text, curve

from sage.plot.graphics import Graphics
from sage.plot.primitive import GraphicPrimitive

_HEAD = 4.3  # as long as the tip "latex" of TikZ
_POINTS_PER_INCH = 50  # so that labels are about as large as the text of a notebook
_LARGEST = 40  # inches


class Outlines(GraphicPrimitive):
    """Filled outlines of one colour."""

    def __init__(self, path: Path, colour: str, frame: complex, sharp: bool) -> None:
        self._path, self._frame, self._sharp = path, frame, sharp
        super().__init__({"rgbcolor": f"#{colour}"})

    def _repr_(self) -> str:
        return f"Filled outlines through {len(self._path)} points"

    def _allowed_options(self) -> dict[str, str]:
        return {"rgbcolor": "The colour.", "zorder": "The layer in which to draw."}

    def get_minmax_data(self) -> dict[str, float]:
        """Return the frame of the figure."""
        return {"xmin": 0, "xmax": self._frame.real, "ymin": 0, "ymax": self._frame.imag}

    def _render_on_subplot(self, subplot: SageObject) -> None:
        options = self.options()
        patch = PathPatch(self._path, facecolor=options["rgbcolor"], linewidth=0, snap=False)
        patch.set(zorder=options.get("zorder", 1), antialiased=not self._sharp, in_layout=False)
        subplot.add_artist(patch)


class Figure(Graphics):
    """Graphics that also show in a notebook whose kernel is plain Python."""

    def _repr_png_(self) -> bytes:
        return self._contents("png")

    def _contents(self, form: str) -> bytes:
        """Return the bytes of a file in the format ``form``, such as "pdf"."""
        options = {**self.SHOW_OPTIONS, **self._extra_kwds}
        saving = {name: options.pop(name) for name in ("dpi", "transparent")}
        del options["fig_tight"]
        drawing, stream = self.matplotlib(**options), io.BytesIO()
        FigureCanvasAgg(drawing)
        drawing.tight_layout()
        drawing.savefig(stream, format=form, bbox_inches="tight", **saving)
        return stream.getvalue()

    @wraps(Graphics.save)
    def save(self, filename: str, *arguments: object, **options: object) -> None:
        try:
            super().save(filename, *arguments, **options)
        except OSError as error:  # that of a full disk names no file
            error.filename = error.filename or str(filename)
            raise


def _path(points: Array, codes: Array) -> Path:
    return Path(np.column_stack([np.real(points), np.imag(points)]), codes)


def _polygon(corners: Array) -> Path:
    codes = [Path.MOVETO] + [Path.LINETO] * (len(corners) - 1) + [Path.CLOSEPOLY]
    return _path([*corners, corners[0]], codes)


def _rectangle(a: complex, b: complex) -> Path:
    (left, right), (low, high) = sorted((a.real, b.real)), sorted((a.imag, b.imag))
    return _polygon([left + 1j * low, right + 1j * low, right + 1j * high, left + 1j * high])


def _arrow(arrow: Arrow) -> Iterator[Path]:
    """Yield the heads and the shaft, all anticlockwise, so that overlaps stay filled."""
    samples = curve(arrow.points, np.linspace(0, 1, 2 if len(arrow.points) == 2 else 33))
    along = np.append(0, np.cumsum(np.abs(np.diff(samples))))
    length = along[-1]
    for end, sign, heads in (0, 1, arrow.heads[0]), (length, -1, arrow.heads[1]):
        for n in range(heads):
            tip, base = np.interp(end + sign * _HEAD * np.array([n, n + 1]), along, samples)
            side = 0.37j * (tip - base)
            yield _polygon([tip, base + side, base - side])
    first, last = (0.8 * _HEAD * bool(heads) for heads in arrow.heads)
    shaft = np.interp(np.linspace(first, length - last, len(samples)), along, samples)
    tangents = np.gradient(shaft)
    normals = 0.5j * LINE * np.exp(1j * np.angle(tangents))
    yield _polygon([*(shaft - normals), *(shaft + normals)[::-1]])


def _text(text: Text) -> Path:
    path = lettering.outline(text.text)
    points = path.vertices @ np.array([1, 1j]) - text.align * lettering.width(text.text)
    return _path(text.baseline() + points * text.size * (1 if text.upright else 1j), path.codes)


def _backing(text: Text) -> Path:
    half = complex(lettering.width(text.text) * text.size / 2 + 0.7, 0.5 * text.size)
    return _rectangle(text.at - half, text.at + half)


def figure(scene: Scene, options: dict[str, object]) -> Figure:
    """Return a scene as graphics that remember the given options of ``show`` and ``save``."""
    for name in options:
        if name not in Graphics.SHOW_OPTIONS:
            raise TypeError(f"{shown(name)} is not an option of this figure or of Sage's show()")
    typeset = len({text.text for text in scene.texts})  # most of the time goes to matplotlib
    limits.check("this figure", steps=12_000 * typeset, instead="take it as TikZ")
    boxes: dict[str, list[Path]] = defaultdict(list)
    arrows: dict[str, list[Path]] = defaultdict(list)
    for box in scene.boxes:
        boxes[box.colour].append(_rectangle(box.start, box.end))
    for arrow in scene.arrows:
        arrows[arrow.colour].extend(_arrow(arrow))
    layers = [
        *boxes.items(),
        *arrows.items(),
        (BLACK, [Path.circle((dot.at.real, dot.at.imag), dot.radius) for dot in scene.dots]),
        (WHITE, [_backing(text) for text in scene.texts if text.backed]),
        (BLACK, [_text(text) for text in progress.track(scene.texts, len(scene.texts), "labels")]),
    ]
    result, frame = Figure(), complex(scene.width, scene.height)
    for n, (colour, paths) in enumerate(layers):
        if paths:
            path = Path.make_compound_path(*paths)
            result.add_primitive(Outlines(path, colour, frame, sharp=n < len(boxes)))
    inches = min(1 / _POINTS_PER_INCH, _LARGEST / max(scene.width, scene.height))
    size = (scene.width * inches + 0.3, scene.height * inches + 0.3)
    result.set_aspect_ratio(1)
    result.axes(False)
    result._set_extra_kwds({"axes": False, "axes_pad": 0, "figsize": size, **options})
    return result
