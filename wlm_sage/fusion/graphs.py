"""
Fusion matrices as weighted directed graphs, and their figures.

REFERENCES: arXiv:0911.3229, (2.19).
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

from wlm_sage import limits
from wlm_sage._types import Entries, Graph
from wlm_sage.errors import integer
from wlm_sage.render.figures import networks, scene
from wlm_sage.render.figures.scene import Scene

T = TypeVar("T")

DRAWN_VERTICES = 1000


def check_size(size: int) -> None:
    """Refuse a graph if ``size``, the number of its vertices and edges, is too large."""
    limits.check("this graph", memory=500 * size, instead="use its matrix")


def weighted_digraph(
    vertices: Sequence[Hashable], edges: Entries, texts: Iterable[str | None], name: str = ""
) -> Graph:
    """Return the graph on ``vertices`` with the matrix ``edges``; figures show the ``texts``."""
    from wlm_sage.fusion.digraph import FusionGraph  # Sage's graphs take long to import

    check_size(len(vertices) + len(edges))
    listed = [(vertices[m], vertices[n], weight) for (m, n), weight in edges.items()]
    graph = FusionGraph(None, vertices, loops=True, weighted=True, name=name)
    graph.add_vertices(vertices)
    graph.add_edges(listed)
    graph.set_vertices(dict(zip(vertices, texts, strict=True)))
    return graph


def chosen(components: list[T], number: object) -> list[T]:
    """Return all the components, or the one with that number."""
    if number is None:
        return components
    return [components[integer(number, "the component", 0, len(components) - 1)]]


def check_figure(title: str, size: int, layout: object) -> None:
    """Refuse to draw the graph of an algebra that is zero or too large, or in an unknown layout."""
    if not size:
        raise ValueError(f"the {title} is zero, so there is no graph to draw")
    scene.checked_layout(layout, *networks.LAYOUTS)
    scene.check_size(size, DRAWN_VERTICES, "modules", "use fusion_graph() or fusion_matrix()")


def scenes(
    names: Sequence[str], edges: Entries, component: object, layout: str, paged: bool
) -> list[Scene]:
    """Return the figure of a graph whose vertices have these names in LaTeX."""
    parts = chosen(networks.components(names, edges), component)
    return networks.network_scenes(parts, layout, paged)
