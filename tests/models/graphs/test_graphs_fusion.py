"""Fusion graphs and their components, against Sage's own graph algorithms."""

import copy
import pickle

import pytest

from wlm_sage import WLM, EyePatchGraph, LimitError, fusion_algebra

from sage.graphs.digraph import DiGraph
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

THREE = ["fusion_algebra", "boundary_algebra", "projective_algebra"]
OTHERS = ["grothendieck_ring", "character_ring", "minimal_model_algebra", "extended_algebra"]


@pytest.mark.parametrize("algebra", THREE)
@pytest.mark.parametrize("generator", "XY")
@pytest.mark.parametrize(("p", "q"), [(1, 2), (1, 4), (2, 3), (3, 4), (3, 5), (4, 7), (5, 7)])
def test_sage_confirms_every_decomposition(p, q, generator, algebra):
    A = getattr(WLM(p, q), algebra)()
    G, components = A.fusion_graph(generator), A.fusion_graph_components(generator)
    assert G.weighted_adjacency_matrix(vertices=A.get_order()) == getattr(A, generator)()
    found = sorted(sorted(part) for part in G.connected_components(sort=False))
    assert found == sorted(sorted(C.vertices()) for C in components)
    for C in components:
        part = G.subgraph(C.vertices())
        assert part.is_isomorphic(type(C)(C.order_parameter()).digraph(), edge_labels=True)
        assert set(part.edges(sort=False)) == set(C.digraph().edges(sort=False))


@pytest.mark.parametrize("algebra", THREE + OTHERS)
def test_a_fusion_graph_has_the_fusion_matrix_as_its_weights(algebra):
    A = getattr(WLM(2, 5), algebra)()
    order, loops = A.get_order(), 0
    for x in [A.monomial(key) for key in order[::5]] + [A.zero(), A.an_element() / -3]:
        G = A.fusion_graph(x)
        assert set(G) == set(order) and G.weighted() and not G.has_multiple_edges()
        assert G.weighted_adjacency_matrix(vertices=order) == x.fusion_matrix()
        loops += G.number_of_loops()
    assert loops
    assert A.fusion_graph("Y").weighted_adjacency_matrix(vertices=order) == A.Y()


def _graphs_with_their_matrices():
    W, E = WLM(2, 3).fusion_algebra(), EyePatchGraph(3)
    A = fusion_algebra([[[1, 0], [0, 1]], [[0, 1], [3, 2]]], labels=[1, 0])
    yield W.fusion_graph("Y"), W.get_order(), W.Y()
    yield A.fusion_graph(A[0] / 2), [1, 0], matrix([[0, 1], [3, 2]]) / 2
    yield E.digraph(), E.vertices(), E.adjacency_matrix()
    coset = WLM(2, 3).modular_data("projective").coset_graph()
    order = [label[1:3] for label in WLM(2, 3).modular_data("projective").basis()]
    yield coset, order, DiGraph(coset).weighted_adjacency_matrix(vertices=order)


@pytest.mark.parametrize("n", range(4))
def test_a_graph_has_the_matrices_and_the_spectrum_of_its_weights(n):
    G, order, N = list(_graphs_with_their_matrices())[n]
    frozen = G.copy(immutable=True)
    pickles = [pickle.loads(pickle.dumps(H)) for H in (G, frozen)]
    assert pickles[1].is_immutable() and b"wlm_sage." not in pickle.dumps([G, frozen])
    for H in G, copy.copy(G), copy.deepcopy(G), frozen, *pickles, G.subgraph(order[::-1]):
        assert H.vertices() == order and H.get_vertices() == G.get_vertices()
        assert H.adjacency_matrix() == H.am() == matrix(H) == H.weighted_adjacency_matrix() == N
        assert (H.kirchhoff_matrix() + N).is_diagonal() and matrix(H.reverse()) == N.T
    assert G.charpoly() == N.charpoly() and sorted(G.spectrum()) == sorted(N.eigenvalues())
    low, high = G.spectral_radius()
    assert low <= max(N.eigenvalues()) <= high < low + 1e-9
    assert all(N * v == value * v for value, vectors, _ in G.eigenvectors() for v in vectors)
    assert all(N * v == value * v for value, space in G.eigenspaces() for v in space.basis())


@pytest.mark.filterwarnings("ignore:the matrix subclass")
def test_sages_own_algorithms_still_count_edges():
    G = EyePatchGraph(3).digraph()
    for algorithm in "BFS", "Floyd-Warshall_SciPy":
        distances = G.shortest_path_all_pairs(algorithm=algorithm)[0]
        assert distances == DiGraph(G).shortest_path_all_pairs()[0]
    G.add_edge(G.vertices()[0], "new")
    assert G.vertices()[-1] == "new" and matrix(G)[0, -1] == 1


def test_the_edges_at_a_module_are_its_product():
    M = WLM(3, 4)
    W, B = M.fusion_algebra(), M.boundary_algebra()
    for x in (W[2, 2], W[3, 4, 1, 2]):
        G = B.fusion_graph(x)
        for key in B.get_order():
            edges = {end: weight for _, end, weight in G.outgoing_edges(key)}
            assert edges == (x * W[key]).monomial_coefficients()


def test_results_are_the_users_own():
    W = WLM(2, 3).fusion_algebra(ZZ)
    W.fusion_graph("X").clear()
    W.fusion_graph_components("X").pop().vertices().clear()
    components = W.fusion_graph_components("X")
    assert W.fusion_graph("X").order() == sum(len(C.vertices()) for C in components) == 28
    assert pickle.loads(pickle.dumps(components)) == components
    assert pickle.loads(pickle.dumps(W.fusion_graph("X"))) == W.fusion_graph("X")


def test_bad_input():
    M = WLM(2, 5)
    W = M.fusion_algebra()
    for generator in ("Z", W[2, 1], None, QQ(1), ["X"]):
        with pytest.raises(ValueError, match='"X" or "Y"'):
            W.fusion_graph_components(generator)
    for x in ("(9,9)", WLM(2, 3).fusion_algebra()[2, 1], None):
        with pytest.raises((TypeError, ValueError)):
            W.fusion_graph(x)
    for algebra in OTHERS:
        with pytest.raises(ValueError, match="connected_components"):
            getattr(M, algebra)().fusion_graph_components("X")


@pytest.mark.parametrize("algebra", THREE)
def test_a_huge_model_is_refused(algebra):
    A = getattr(WLM(1000, 1001), algebra)()
    for call in (A.fusion_graph, A.fusion_graph_components):
        with pytest.raises(LimitError):
            call("X")
