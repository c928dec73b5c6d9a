"""Graph fusion algebras: Dynkin diagrams, and the two graphs of a model."""

import numpy as np
import pytest
from support.user_rules import abelian_group, su2, table_of

from wlm_sage import WLM, TadpoleGraph, fusion_algebra, graph_fusion_algebra

from sage.graphs.digraph import DiGraph
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix

PATH = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


def dynkin_e(rank):
    """Return the diagram whose longest leg ends in 0."""
    return Graph([*((n, n + 1) for n in range(rank - 2)), (rank - 4, rank - 1)])


@pytest.mark.parametrize("rank, least", [(6, 0), (7, -1), (8, 0)])
def test_the_diagrams_e(rank, least):
    graph = dynkin_e(rank)
    A = graph_fusion_algebra(graph, 0)
    assert np.min(table_of(A)) == least
    assert A.has_nonnegative_integer_constants() == ("negative" not in repr(A)) == (least == 0)
    adjacency = graph.adjacency_matrix(vertices=list(range(rank)))
    powers = [adjacency**n for n in range(rank)]
    for vertex, coefficients in enumerate(~matrix([power[0] for power in powers])):
        expected = sum(c * power for c, power in zip(coefficients, powers, strict=True))
        assert A.fusion_matrix(vertex) == expected


def test_d4_needs_a_second_graph():
    star = Graph([(0, 3), (1, 3), (2, 3)])
    with pytest.raises(ValueError, match=r"do not determine.*3 of 4 dimensions.*vertex \[1\]"):
        graph_fusion_algebra(star, 0)
    turn = DiGraph([(0, 1), (1, 2), (2, 0), (3, 3)], loops=True)
    A = graph_fusion_algebra([star, turn], 0)
    assert A[3] ** 2 == A[0] + A[1] + A[2] and A[1] ** 2 == A[2]


@pytest.mark.parametrize(
    "graph",
    [PATH, [PATH], np.array(PATH), np.array([PATH]), matrix(PATH), Graph([(2, 1), (1, 0)])],
)
def test_kinds_of_graph(graph):
    assert table_of(graph_fusion_algebra(graph, 0)) == su2(2).tolist()


def test_directions_loops_weights_and_parallel_edges():
    cycle = DiGraph([(n, (n + 1) % 5) for n in range(5)])
    assert table_of(graph_fusion_algebra(cycle, 0)) == abelian_group(5).tolist()
    parallel = Graph([("1", "t"), ("t", "t"), ("t", "t")], loops=True, multiedges=True)
    weighted = Graph([("1", "t", 1), ("t", "t", 2)], loops=True, weighted=True)
    for graph in parallel, weighted:
        assert graph_fusion_algebra(graph, "1") is fusion_algebra("t*t = 1 + 2 t")


def test_prototypes():
    graph = TadpoleGraph(3)
    A = graph_fusion_algebra(graph, graph.vertices()[0])
    assert A.get_order() == graph.vertices()
    assert A.fusion_matrix(*A.algebra_generators()) == graph.adjacency_matrix()


@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_two_graphs_give_the_model(p, q):
    W = WLM(p, q).fusion_algebra()
    A = graph_fusion_algebra([W.fusion_graph("X"), W.fusion_graph("Y")], (1, 1, 0, 0))
    order = np.array([A.get_order().index(key) for key in W.get_order()])
    rows = (order[:, None] * len(order) + order).ravel()
    assert (A.structure_constants()[rows][:, order] != W.structure_constants()).nnz == 0


def test_labels_and_the_unit():
    A = graph_fusion_algebra(PATH, "e", labels=["f", "s", "e"])
    assert A is graph_fusion_algebra(PATH, 2, labels=["f", "s", "e"])
    assert A.one() == A["e"] == A["f"] ** 2


@pytest.mark.parametrize(
    "graphs, unit, labels, part",
    [
        (PATH, 3, None, "the unit must be a vertex, one of 0, 1, 2"),
        (PATH, 1, [1, 2, 3], "ambiguous"),
        ([], 0, None, "at least one graph"),
        ([PATH, np.diag([1, 2, 3])], 0, None, r"do not commute.*from \[0\] to \[1\]"),
        ([PATH, [[1]]], 0, None, "graphs.1. has 1 entries"),
        ([Graph([(0, 1)]), Graph([(0, 2)])], 0, None, "the same vertices"),
        (Graph([(0, 1, 0.5)], weighted=True), 0, None, "0.5 is a float"),
        (Graph([(0, 1, 2)]), 0, None, "not weighted"),
        (matrix([[0, 1]]), 0, None, "is 1 x 2"),
    ],
)
def test_bad_graphs(graphs, unit, labels, part):
    with pytest.raises(ValueError, match=part):
        graph_fusion_algebra(graphs, unit, labels)
