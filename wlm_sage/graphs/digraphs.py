"""Weighted edges as a Sage ``DiGraph``."""

from collections.abc import Sequence
from typing import Any

from wlm_sage import limits
from wlm_sage.limits import Cost


def check(size: int) -> None:
    """Refuse a graph with too many vertices and edges in all."""
    limits.check(Cost(memory=600 * size, steps=40 * size), "this graph", "use its matrix")


def weighted_digraph(
    vertices: Sequence[Any], edges: dict[tuple[int, int], Any], name: str = ""
) -> Any:
    """Return the graph with an edge of weight w for each entry (row, column): w."""
    from sage.graphs.digraph import DiGraph

    check(len(vertices) + len(edges))
    listed = [(vertices[m], vertices[n], weight) for (m, n), weight in edges.items()]
    return DiGraph(
        [list(vertices), listed], format="vertices_and_edges", loops=True, weighted=True, name=name
    )
