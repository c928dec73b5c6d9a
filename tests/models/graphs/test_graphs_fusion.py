"""Fusion graphs and their components, against Sage's own graph algorithms."""

import pickle

import pytest

from wlm_sage import WLM, LimitError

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
