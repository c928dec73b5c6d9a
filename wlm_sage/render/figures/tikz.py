"""A scene as TikZ, for a document that loads amsmath, amssymb, graphicx and tikz."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from wlm_sage._types import Scalar
from wlm_sage.errors import shown
from wlm_sage.render import prose
from wlm_sage.render.figures.lettering import Verbatim
from wlm_sage.render.figures.scene import BLACK, LINE, Arrow, Scene, Text, packed

# What fits an indented paragraph, with a caption, in LaTeX's narrowest standard article.
WIDTH, HEIGHT = 328, 500

_SMALLEST = 0.7  # the scale below which a figure is continued on another page
_LARGEST = 10_000  # points; TeX has no length past 16,383
_BOXES_PER_PATH = 6
_ANCHORS = {0: "base west", 0.5: "base", 1: "base east"}


def _place(z: complex) -> str:
    return f"({round(z.real, 2):g},{round(z.imag, 2):g})"


def _node(text: Text) -> str:
    options = [] if text.align == 0.5 else [f"anchor={_ANCHORS[text.align]}"]
    options += [] if text.size == 10 else [f"scale={text.size / 10:g}"]
    options += [] if text.upright else ["rotate=90"]
    options += ["fill=white", "inner sep=1pt"] if text.backed else []
    content = prose.as_latex(text.text) if isinstance(text.text, Verbatim) else f"${text.text}$"
    listed = f"[{','.join(options)}]" if options else ""
    return rf"\node{listed} at {_place(text.baseline())} {{{content}}};"


def _draw(arrow: Arrow) -> str:
    options = [f"{'<' * arrow.heads[0]}-{'>' * arrow.heads[1]}"]
    options += [] if arrow.colour == BLACK else [f"wlm{arrow.colour}"]
    start, *controls, end = map(_place, arrow.points)
    way = f".. controls {' and '.join(controls)} .." if controls else "--"
    return rf"\draw[{','.join(options)}] {start} {way} {end};"


def _picture(original: Scene, scale: float) -> Iterator[str]:
    """Yield the lines of a picture of the ``original`` scene, with all lengths times ``scale``."""
    scene = Scene(width=scale * original.width, height=scale * original.height)
    scene.include(original, 0, scale)
    yield rf"\begin{{tikzpicture}}[x=1pt,y=1pt,>=latex,line width={scale * LINE:g}pt,"
    yield r"  every node/.style={anchor=base,inner sep=0pt,font=\fontsize{10}{12}\selectfont}]"
    boxes = defaultdict(list)
    for box in scene.boxes:
        boxes[box.colour].append(f"{_place(box.start)} rectangle {_place(box.end)}")
    for colour in sorted({*boxes, *(a.colour for a in scene.arrows if a.colour != BLACK)}):
        yield rf"\definecolor{{wlm{colour}}}{{HTML}}{{{colour}}}"
    yield rf"\useasboundingbox (0,0) rectangle {_place(complex(scene.width, scene.height))};"
    for colour, paths in boxes.items():
        for n in range(0, len(paths), _BOXES_PER_PATH):
            yield rf"\fill[wlm{colour}] {' '.join(paths[n : n + _BOXES_PER_PATH])};"
    yield from map(_draw, scene.arrows)
    yield from (rf"\fill {_place(dot.at)} circle ({dot.radius:g}pt);" for dot in scene.dots)
    yield from map(_node, scene.texts)
    yield r"\end{tikzpicture}"


def _length(value: Scalar, name: str) -> float:
    try:
        length = math.nan if isinstance(value, bool | str | bytes) else float(value)
    except (TypeError, ValueError, OverflowError):
        length = math.nan
    if not 20 <= length <= _LARGEST:
        raise ValueError(
            f"{name} must be a number of points from 20 to {_LARGEST}, not {shown(value)}"
        )
    return length


def as_tikz(
    scenes: Sequence[Scene],
    comment: str,
    *,
    width: Scalar = WIDTH,
    height: Scalar = HEIGHT,
    **others: object,
) -> str:
    """
    Return pictures of at most ``width`` by ``height`` points, one paragraph each.

    There are several only if the scenes are not legible together in one.
    """
    if others:
        raise TypeError(
            f"{shown(min(others))} is not an option of TikZ, which has width and height"
        )
    width, height = _length(width, "width"), _length(height, "height")
    widest = max(scene.width for scene in scenes)
    for scale in (1, 0.85, _SMALLEST):
        scale = min(scale, width / widest)
        pages = packed(scenes, width / scale, height / scale)
        if len(pages) == 1:
            break
    pictures = []
    for page in pages:
        fit = min(1 if len(pages) == 1 else scale, width / page.width, height / page.height)
        drawn = min(1, _LARGEST / max(page.width, page.height))
        picture = "\n".join(_picture(page, drawn))
        factor = math.floor(1000 * fit / drawn) / 1000
        pictures.append(
            picture if fit == 1 == drawn else f"\\scalebox{{{factor:g}}}{{%\n{picture}}}"
        )
    return f"% {prose.as_ascii(comment)}\n" + "\n\n".join(pictures) + "\n"
