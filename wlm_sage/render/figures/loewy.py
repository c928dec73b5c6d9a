"""A Loewy diagram: composition factors in layers, with arrows from each layer to the next."""

from collections.abc import Sequence
from statistics import fmean

from wlm_sage.render.figures.arrows import HALF_HEIGHT, half_width
from wlm_sage.render.figures.scene import Arrow, Scene, Text

_LEAST_STEP = 30.0  # between the middles of two factors of a layer
_GAP = 14.0
_CAPTION_SIZE = 8


def _places(layers: Sequence[int], arrows: Sequence[tuple[int, int]], step: float) -> list[complex]:
    """Centre each layer, with its factors in the order of the mean places of those above them."""
    rows = [[n for n, at in enumerate(layers) if at == layer] for layer in range(max(layers) + 1)]
    drop = 2 * HALF_HEIGHT + 14 + 0.1 * step * max(map(len, rows))
    places: dict[int, complex] = {}
    for layer, row in enumerate(rows):
        above = {n: [places[m].real for m, end in arrows if end == n] or [0] for n in row}
        for column, n in enumerate(sorted(row, key=lambda n: round(fmean(above[n]), 6))):
            places[n] = complex((column - (len(row) - 1) / 2) * step, -layer * drop)
    return [places[n] for n in range(len(layers))]


def loewy_scene(
    factors: Sequence[tuple[int, str]], arrows: Sequence[tuple[int, int]], caption: Sequence[str]
) -> Scene:
    """Return factors, as (layer, formula), with arrows between their positions and a caption."""
    step = max(_LEAST_STEP, 2 * max(half_width(text) for _, text in factors) + _GAP)
    places = _places([layer for layer, _ in factors], arrows, step)
    scene = Scene(texts=[Text(z, text) for z, (_, text) in zip(places, factors, strict=True)])
    for m, n in arrows:
        way = places[n] - places[m]
        # Arrows that share a factor end apart from each other, on the side from which they come.
        clearance = complex(
            0.09 * way.real * _LEAST_STEP / step + 0.06 * way.real, -HALF_HEIGHT - 1
        )
        scene.arrows.append(Arrow((places[m] + clearance, places[n] - clearance)))
    bottom = min(z.imag for z in places) - 2.5 * HALF_HEIGHT
    for line, text in enumerate(caption):
        scene.texts.append(Text(1j * (bottom - 1.7 * _CAPTION_SIZE * line), text, _CAPTION_SIZE))
    return scene.framed()
