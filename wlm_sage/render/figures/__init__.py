"""
Figures of plain data.

A layout makes a :class:`~wlm_sage.render.figures.scene.Scene`, which :func:`as_graphics` and
:func:`as_tikz` draw alike. Matplotlib and Sage's plotting are imported on first use.
"""

from collections.abc import Sequence

from wlm_sage._types import Entries, Graphics
from wlm_sage.render.figures.prototypes import prototype_scene
from wlm_sage.render.figures.scene import Scene, packed
from wlm_sage.render.figures.tikz import as_tikz

__all__ = ["as_graphics", "as_tikz", "prototype_plot", "prototype_tikz"]


def as_graphics(scenes: Sequence[Scene], **options: object) -> Graphics:
    """Return one Sage graphics object of the scenes; ``options`` are those of its ``show``."""
    from wlm_sage.render.figures.graphics import figure

    area = sum(scene.width * scene.height for scene in scenes)
    return figure(packed(scenes, max(560, 1.2 * area**0.5))[0], options)


def prototype_plot(
    kind: str,
    rho: int,
    vertices: Sequence[str],
    edges: Entries,
    layout: str = "auto",
    **options: object,
) -> Graphics:
    """Return a cycle, tadpole or eye-patch graph as Sage graphics."""
    return as_graphics([prototype_scene(kind, rho, vertices, edges, layout)], **options)


def prototype_tikz(
    kind: str,
    rho: int,
    vertices: Sequence[str],
    edges: Entries,
    layout: str = "auto",
    **options: object,
) -> str:
    """Return a cycle, tadpole or eye-patch graph as TikZ."""
    scene = prototype_scene(kind, rho, vertices, edges, layout)
    return as_tikz([scene], f"The {kind} graph with order parameter {rho}", **options)
