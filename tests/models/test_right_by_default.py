"""One ordinary step after a call of the model gives the right answer: order, weights, types."""

import pickle
from copy import copy

import pytest
from scipy.sparse import csr_array

from wlm_sage import WLM, CycleGraph, EyePatchGraph, TadpoleGraph

from sage.combinat.partition import Partition
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.rings.complex_double import CDF
from sage.rings.integer import Integer
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ


@pytest.mark.parametrize("q", [2, 3, 6])
def test_the_grothendieck_ring_has_characters_for_p_1(q):
    M = WLM(1, q)
    G, W, D = M.grothendieck_ring(), M.fusion_algebra(), M.modular_data()
    for x in W.basis():
        assert G(x).character(4) == x.character(4) and D.expand(G(x)) == D.expand(x)
        assert G(x).composition_factors() == x.composition_factors()
        assert G(x).branching(9, irreducible=True) == x.branching(9, irreducible=True)
    x, y = G["+", 1, 2], W[1, 2]
    assert x.character_coefficients(5) == y.character_coefficients(5)
    assert x.character_value(1j) == y.character_value(1j) and x.branching(9) == y.branching(9)
    assert x.finitized_character(6 + q % 2) == y.finitized_character(6 + q % 2)
    assert G.module_table()[("+", 1, 2), "character"] == y.character(4)


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3)])
def test_a_quotient_by_character_identities_has_characters(p, q):
    M = WLM(p, q)
    W, K = M.fusion_algebra(), M.character_ring()
    relations = K.character_identities()
    for Q in W.quotient(relations), W.quotient(relations, [K.lift(x) for x in K.basis()]):
        assert all(Q(x).character(3) == x.character(3) for x in W.basis())
        assert all(Q(x).composition_factors() == x.composition_factors() for x in W.basis())
        assert {m.parent() for m in Q.one().composition_factors().values()} == {QQ}
        with pytest.raises(ValueError, match="needs W-modules"):
            Q.one().rank()


def test_the_category_takes_no_weight_for_a_multiplicity():
    C = WLM(2, 3).tensor_category()
    for call in C, lambda h: C.hom_dimension(h, (1, 1)), lambda h: C.braiding((1, 2), h):
        for weight in 2, QQ(5) / 8:
            with pytest.raises((TypeError, ValueError), match="irreducible"):
                call(weight)
    assert C(1) + 2 == 2 + C(1) == C(3) == 3 * C[1, 1] and not C(0).dimension()


def test_a_morphism_equals_its_number_in_any_field():
    C = WLM(2, 3).tensor_category()
    theta, omega = C[1, 3].twist(), CyclotomicField(15).gen() ** 5
    for number in omega, QQbar.zeta(3), CyclotomicField(3).gen():
        assert theta == number and number == theta and theta != number**2
    for one in 1, 1.0, CDF(1), QQ["x"].one(), CyclotomicField(7).one():
        assert C[1, 2].identity() == one and theta != one and C[2, 1, 1, 0].twist() != one
        assert theta - theta == one - one
    assert theta != CyclotomicField(7).gen() and theta != "1"


def test_a_morphism_equals_a_symbolic_number():
    constants = pytest.importorskip("sage.symbolic.constants")
    theta, turn = WLM(2, 3).tensor_category()[1, 3].twist(), 2 * constants.pi * constants.I
    assert theta == (turn / 3).exp() and theta != (turn / 5).exp() and theta != constants.pi


def test_numbers_compare_as_reals_and_multiply_densely():
    M = WLM(2, 5)
    C, D = M.tensor_category(), M.modular_data("minimal")
    for numbers in (
        TadpoleGraph(5).eigenvalues(),
        list(EyePatchGraph(5).jordan_type()),
        [C[1, s].quantum_dimension() for s in range(1, 5)],
        list(C.f_symbols((1, 2), (1, 2), (1, 2)).values()),
        D.s_matrix().list(),
        M.cylinder_partition_function((2, 5), (2, 5)).closed_channel().list(),
    ):
        assert sorted(numbers) == sorted(numbers, key=lambda c: round(complex(c).real, 9))
    for A in D.s_matrix(), C.braiding((1, 2), (1, 2)).matrix(), CycleGraph(5).similarity_matrix():
        B = 10**4 * A
        assert (identity_matrix(B.nrows()) * B) ** 3 == B**3
        assert B.charpoly() == B.dense_matrix().charpoly(algorithm="df")


def test_graphs_have_their_weights_and_their_order():
    P = WLM(2, 5).modular_data("projective")
    cases = [(G.digraph(), G.adjacency_matrix()) for G in (CycleGraph(3), EyePatchGraph(3))]
    cases += [(TadpoleGraph(1).digraph(), matrix([[0, 2], [2, 0]]))]
    cases += [(P.coset_graph(), P.verlinde_matrix(("G", 1, 1)))]
    for graph, A in cases:
        for G in graph, copy(graph), pickle.loads(pickle.dumps(graph)):
            assert G.adjacency_matrix() == matrix(G) == A
            assert G.characteristic_polynomial() == A.charpoly()
    assert max(TadpoleGraph(5).digraph().spectrum()) == 2


def leaves(value):
    """Yield the numbers in a result, without the labels that are its keys."""
    if isinstance(value, dict):
        value = [*(key for key in value if not isinstance(key, tuple)), *value.values()]
    if isinstance(value, list | tuple | Partition):
        for item in value:
            yield from leaves(item)
    else:
        yield value


def test_counts_are_sage_integers():
    M = WLM(2, 3)
    W, C, D, E = M.fusion_algebra(), M.tensor_category(), M.modular_data(), EyePatchGraph(3)
    x, V, J = W[2, 3, 1, 1], C[2, 3, 1, 1], W.jordan_web()
    for counts in (
        [W.jordan_block_counts("X"), W.jordan_block_counts("Y", 1), W.jordan_block_counts(x)],
        [W.loewy_length(), list(J.counts().values()), J[1, 1][0].kac_label()],
        [x.rank(), x.character_coefficients(3)[1], list(W.jordan_type("X").values())],
        [V.dimension(), V.weights(), V.layers(), C.hom_dimension(V, V)],
        [D.dimension(), list(D.invariants())],
        [E.order(), E.order_parameter(), E.rank(), list(E.jordan_type().values())],
    ):
        assert {type(n) for n in leaves(counts)} == {Integer}, counts
    for counts in x.composition_factors(), x.branching(3, irreducible=True):
        assert {n.parent() for n in leaves(counts)} == {QQ}


@pytest.mark.parametrize("call", ["fusion_algebra", "extended_algebra", "grothendieck_ring"])
@pytest.mark.parametrize("p, q", [(1, 3), (3, 4)])
def test_scipy_results_are_arrays(p, q, call):
    A = getattr(WLM(p, q), call)()
    assert type(A.structure_constants()) is type(A.fusion_array(A.get_order()[1])) is csr_array
