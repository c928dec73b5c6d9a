r"""
The table of graphs with commuting adjacency matrices, and of a vertex that is the unit.

The fusion matrix of a vertex is the polynomial in the adjacency matrices whose row at the unit is
that vertex.

REFERENCES: arXiv:0911.3229, (2.19), (2.20) and (2.29), where the graphs are those of WLM(p,p').
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import combinations

import numpy as np
from scipy import sparse

from wlm_sage import limits
from wlm_sage._types import Array, Graph, Scalar
from wlm_sage.arithmetic.rational_arrays import RationalArray, noncommuting_entry
from wlm_sage.errors import shown
from wlm_sage.fusion.tables.axioms import Source
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.numbers import rational
from wlm_sage.fusion.tables.regular_representation import NotCyclic, constants_from_generators
from wlm_sage.fusion.tables.structure_constants import check_size
from wlm_sage.fusion.tables.tables import UncheckedTable, square_matrix

from sage.structure.element import Matrix, Vector


def _is_matrix(value: object) -> bool:
    """Return whether this is one matrix, which may be a list of rows, and not a list of graphs."""
    if isinstance(value, np.ndarray):
        return value.ndim == 2
    if isinstance(value, list | tuple):
        rows = list | tuple | Vector | np.ndarray
        first = value[0] if value else None
        return isinstance(first, rows) and len(first) > 0 and not isinstance(first[0], rows)
    return isinstance(value, Matrix) or sparse.issparse(value)


def _number_of_rows(matrix: Array) -> int:
    if isinstance(matrix, list | tuple):
        return len(matrix)
    return matrix.nrows() if isinstance(matrix, Matrix) else matrix.shape[0]


def _vertices(graph: Graph) -> list[Hashable]:
    """Return the vertices of a graph: sorted, if they can be, as in its adjacency matrix."""
    if hasattr(graph, "digraph"):
        return graph.vertices()
    try:
        return graph.vertices(sort=True)
    except TypeError:
        return graph.vertices(sort=False)


def _adjacency_matrix(graph: Graph, vertices: list[Hashable], name: str) -> RationalArray:
    """Return the matrix of a graph. Parallel edges add, and labels count only if it is weighted."""
    graph = graph.digraph() if hasattr(graph, "digraph") else graph
    positions = {vertex: n for n, vertex in enumerate(vertices)}
    if strange := set(graph) ^ positions.keys():
        vertex = min(map(shown, strange))
        raise ValueError(f"the graphs must have the same vertices, but only some have {vertex}")
    entries: Counter[tuple[int, int]] = Counter()
    for start, end, label in graph.edge_iterator():
        try:
            weight: Scalar = rational(label) if graph.weighted() and label is not None else 1
        except ValueError as error:
            raise ValueError(f"on the edge {shown((start, end))} of {name}, {error}") from None
        if not graph.weighted() and not isinstance(label, str | None) and label != 1:
            raise ValueError(
                f"the edge {shown((start, end))} of {name} has the label {shown(label)}, but the "
                "graph is not weighted: call its weighted(True), or remove the labels"
            )
        a, b = positions[start], positions[end]
        for position in {(a, b)} if graph.is_directed() else {(a, b), (b, a)}:
            entries[position] += weight
    return RationalArray.of_entries((len(vertices), len(vertices)), entries)


def adjacency_matrices(
    graphs: Sequence[Graph], names: Sequence[str]
) -> tuple[list[RationalArray], list[Hashable]]:
    """
    Return the matrices of some ``graphs`` and their vertices, in the order of the first real graph.

    Messages call the graphs by their ``names``.
    """
    from sage.graphs.generic_graph import GenericGraph

    real = [graph for graph in graphs if not _is_matrix(graph)]
    for graph in real:
        if not (hasattr(graph, "digraph") or isinstance(graph, GenericGraph)):
            raise TypeError(
                f"a graph must be a Sage graph, a prototype graph or a matrix, not {shown(graph)}"
            )
    size = int(real[0].order()) if real else _number_of_rows(graphs[0])
    check_size(size)
    count = len(graphs)
    limits.check(f"a list of {count:,} graphs", steps=300 * count**2, instead="give fewer")
    vertices: list[Hashable] = _vertices(real[0]) if real else list(range(size))
    matrices = [
        square_matrix(graph, size, name)
        if _is_matrix(graph)
        else _adjacency_matrix(graph, vertices, name)
        for graph, name in zip(graphs, names, strict=True)
    ]
    return matrices, vertices


def _unit_vertex(unit: object, labels: UserLabels, vertices: list[Hashable]) -> int:
    """Return the position of a unit that is given as a label or as a vertex."""
    found = [n for n in {labels.find(unit), UserLabels(vertices).find(unit)} if n is not None]
    if len(found) > 1:
        raise ValueError(
            f"the unit {shown(unit)} is ambiguous: it is one vertex, and the label of another"
        )
    if not found:
        raise ValueError(f"the unit must be a vertex, one of {labels.listed()}, not {shown(unit)}")
    return found[0]


def of_graphs(graphs: Graph, unit: object, labels: object = None) -> UncheckedTable:
    """Return the table of one graph or of a list of them, whose rows at the unit are generators."""
    is_list = isinstance(graphs, list | tuple | np.ndarray) and not _is_matrix(graphs)
    if is_list and not len(graphs):
        raise ValueError("there must be at least one graph")
    listed = list(graphs) if is_list else [graphs]
    matrices, vertices = adjacency_matrices(listed, [f"graphs[{n}]" for n in range(len(listed))])
    named = UserLabels.given(labels, len(vertices), vertices)
    source, start = Source(named.names), _unit_vertex(unit, named, vertices)
    for m, n in combinations(range(len(matrices)), 2):
        if entry := noncommuting_entry(matrices[m], matrices[n]):
            raise ValueError(
                f"graphs[{m}] and graphs[{n}] do not commute: their products differ "
                f"from {source.name(entry[1])} to {source.name(entry[2])}"
            )
    try:
        constants = constants_from_generators(matrices, {start: 1})
    except NotCyclic as error:
        raise ValueError(
            f"the graphs do not determine the algebra: from the unit {source.name(start)}, "
            f"polynomials in them reach {error.dimension} of {named.size} dimensions, and not the "
            f"vertex {source.name(error.missing)}; add a graph that commutes with them, or try "
            "another unit"
        ) from None
    return UncheckedTable(named, constants, source, [matrix.row(start) for matrix in matrices])
