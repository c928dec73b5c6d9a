"""Weighted edges as a Sage ``DiGraph``."""

from collections.abc import Hashable, Sequence

from wlm_sage import limits
from wlm_sage._types import Entries, Graph
from wlm_sage.graphs import costs


def check(size: int) -> None:
    """Refuse a graph with too many vertices and edges in all."""
    limits.check(costs.digraph(size), "this graph", "use its matrix")


def weighted_digraph(vertices: Sequence[Hashable], edges: Entries, name: str = "") -> Graph:
    """Return the graph with an edge of weight w for each entry (row, column): w."""
    from sage.graphs.digraph import DiGraph

    check(len(vertices) + len(edges))
    listed = [(vertices[m], vertices[n], weight) for (m, n), weight in edges.items()]
    return DiGraph(
        [list(vertices), listed], format="vertices_and_edges", loops=True, weighted=True, name=name
    )
