"""
Figures of plain data.

A layout makes a :class:`~wlm_sage.render.figures.scene.Scene`, which :func:`as_graphics` and
:func:`as_tikz` draw alike. Matplotlib and Sage's plotting are imported on first use.
"""

from collections.abc import Sequence

from wlm_sage._types import Graphics
from wlm_sage.render.figures.scene import Scene, packed
from wlm_sage.render.figures.tikz import as_tikz

__all__ = ["as_graphics", "as_tikz"]


def as_graphics(scenes: Sequence[Scene], **options: object) -> Graphics:
    """Return one Sage graphics object of the scenes; ``options`` are those of its ``show``."""
    from wlm_sage.render.figures.graphics import figure

    area = sum(scene.width * scene.height for scene in scenes)
    return figure(packed(scenes, max(560, 1.2 * area**0.5))[0], options)
