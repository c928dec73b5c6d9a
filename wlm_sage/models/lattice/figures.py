"""The figures of the lattice: link states, and charts against 1/L."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from wlm_sage.render.figures.scene import GREY, PALE, Arrow, Box, Dot, Scene, Text

Point = tuple[float, float]

_STEP = 9.0  # between two nodes
_SEAMS = (PALE, "C4C4C4")  # the colours of an s-type and of an r-type seam
_WIDTH, _HEIGHT, _TICK = 220.0, 150.0, 3.0
_CURVE = "1F5FA8"


def state_scene(partners: Sequence[int], seams: Sequence[int]) -> Scene:
    """Return the arcs between ``partners``, over four shaded ``seams`` of so many nodes."""
    nodes = len(partners)
    scene = Scene(dots=[Dot(n * _STEP, 1.2) for n in range(nodes)])
    top = 0.36 * _STEP * nodes**0.8 + 3
    edges = accumulate([-0.5, *seams[:2], nodes - sum(seams), *seams[2:]])
    for (start, end), colour in zip(pairwise(edges), [*_SEAMS, "", *_SEAMS[::-1]], strict=True):
        if colour and end > start:
            scene.boxes.append(Box(start * _STEP - 3j, complex(end * _STEP, top), colour))
    scene.line(-0.5 * _STEP, (nodes - 0.5) * _STEP, GREY)
    for a, b in enumerate(partners):
        if a < b:
            rise = 0.48j * _STEP * (b - a + 0.5) ** 0.8
            points = a * _STEP, a * _STEP + rise, b * _STEP + rise, b * _STEP
            scene.arrows.append(Arrow(points, (0, 0)))
    return scene.framed()


def _ticks(low: float, high: float) -> dict[float, str]:
    """Return some round numbers from ``low`` to ``high``, with their texts."""
    from matplotlib.ticker import MaxNLocator

    ticks = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high).tolist()
    digits = max(0, -int(f"{ticks[1] - ticks[0]:.0e}".split("e")[1]))
    return {x: f"{round(x, digits) + 0:.{digits}f}" for x in ticks if low <= x <= high}


def chart(
    dots: Sequence[Point],
    curves: Sequence[Sequence[Point]],
    limits: Mapping[float, str],
    quantity: str,
    title: str,
) -> Scene:
    """Return a ``quantity`` against 1/L, with a labelled grey line at each of its ``limits``."""
    heights = [*limits, *(y for curve in (dots, *curves) for _, y in curve)]
    margin = max(0.06 * (max(heights) - min(heights)), 1e-6)  # rounding is not magnified
    low, high, end = min(heights) - margin, max(heights) + margin, 1.06 * max(dots)[0]

    def at(x: float, y: float) -> complex:
        return complex(_WIDTH * x / end, _HEIGHT * (y - low) / (high - low))

    scene = Scene(dots=[Dot(at(*dot), 1.6) for dot in dots])
    for y, text in limits.items():
        scene.line(at(0, y), at(end, y), GREY)
        scene.texts.append(Text(at(end, y) + 4, text, 8, align=0))
    for curve in curves:
        for a, b in pairwise(curve):
            scene.line(at(*a), at(*b), _CURVE)
    for side in pairwise([0, _WIDTH, complex(_WIDTH, _HEIGHT), 1j * _HEIGHT, 0]):
        scene.line(*side)
    for x, text in _ticks(0, end).items():
        scene.line(at(x, low), at(x, low) + 1j * _TICK)
        scene.texts.append(Text(at(x, low) - 8j, text if x else "0", 8))
    for y, text in _ticks(low, high).items():
        scene.line(at(0, y), at(0, y) + _TICK)
        scene.texts.append(Text(at(0, y) - 3, text, 8, align=1))
    left = min(text.corners()[0].real for text in scene.texts)
    scene.texts.append(Text(complex(left - 10, _HEIGHT / 2), quantity, upright=False))
    scene.texts += [Text(_WIDTH / 2 - 22j, "1/L"), Text(complex(_WIDTH / 2, _HEIGHT + 10), title)]
    return scene.framed()
