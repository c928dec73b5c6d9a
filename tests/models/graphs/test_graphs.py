"""The prototype graphs against section 3 of the paper and against Sage's generic algorithms."""

import pickle
from collections import Counter

import pytest
from support.paper_formulas import (
    C_vector,
    E_vector,
    T,
    T_vector,
    U,
    adjacency,
    beta,
    diag,
    drawn,
    f,
    jordan_block,
    times,
    x,
)

from wlm_sage import CycleGraph, EyePatchGraph, LimitError, TadpoleGraph

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

KINDS = {"cycle": CycleGraph, "tadpole": TadpoleGraph, "eye-patch": EyePatchGraph}
each_kind = pytest.mark.parametrize("kind", KINDS)


def test_the_printed_matrices():
    assert CycleGraph(2).adjacency_matrix() == matrix(  # (3.5)
        [[0, 1, 0, 0], [2, 0, 2, 0], [0, 0, 0, 1], [2, 0, 2, 0]]
    )
    assert TadpoleGraph(2).adjacency_matrix() == matrix(  # (3.10)
        [[0, 1, 0, 0, 0], [0, 0, 1, 0, 0], [0, 2, 0, 2, 0], [0, 0, 0, 0, 1], [0, 2, 0, 2, 0]]
    )
    assert EyePatchGraph(2).adjacency_matrix() == matrix(  # (3.15)
        [
            [0, 1, 0, 0, 0, 0],
            [0, 0, 1, 0, 0, 0],
            [0, 2, 0, 0, 2, 0],
            [0, 0, 0, 0, 1, 0],
            [0, 0, 0, 0, 0, 1],
            [0, 2, 0, 0, 2, 0],
        ]
    )


@each_kind
def test_order_one(kind):
    G = KINDS[kind](1)
    assert G.adjacency_matrix() == matrix([[0, 2], [2, 0]])  # (3.17)
    assert G.similarity_matrix() == matrix([[1, 1], [1, -1]])  # the formula of (3.29)
    assert G.minimal_polynomial() == G.characteristic_polynomial() == x**2 - 4  # (3.30)
    assert G.jordan_form() == diag(2, -2)  # (3.32)


@each_kind
@pytest.mark.parametrize("rho", range(1, 9))
def test_vertices_and_edges_are_those_drawn(kind, rho):
    G = KINDS[kind](rho)
    names, arrows = drawn(kind, rho)
    assert G.vertices() == names and G.order() == len(names) and G.order_parameter() == rho
    assert G.adjacency_matrix() == adjacency(kind, rho)
    assert {(a, b): weight for a, b, weight in G.digraph().edges(sort=False)} == arrows


@each_kind
@pytest.mark.parametrize("rho", range(1, 13))
def test_closed_forms_are_sages_generic_answers(kind, rho):
    G = KINDS[kind](rho)
    A = G.adjacency_matrix()
    dense = A.dense_matrix()
    assert G.characteristic_polynomial() == dense.charpoly()
    assert G.minimal_polynomial() == dense.minpoly()
    assert G.rank() == dense.rank()
    Q, J = G.similarity_matrix(), G.jordan_form()
    assert A * Q == Q * J
    assert (G.similarity_matrix_inverse() * Q).is_one()
    for M in (A, Q, J, G.similarity_matrix_inverse()):
        assert M.is_sparse() and M.is_immutable()


@each_kind
@pytest.mark.parametrize("rho", range(1, 6))
def test_block_sizes_are_those_of_sages_jordan_form(kind, rho):
    G = KINDS[kind](rho)
    t = beta(rho, 1)
    field = QQ if rho < 4 else NumberField(t.minpoly(), "c", embedding=t)
    J = G.adjacency_matrix().change_ring(field).jordan_form()
    starts = [0, *J.subdivisions()[0], J.nrows()]
    found = Counter((t.parent()(J[m, m]), n - m) for m, n in zip(starts, starts[1:], strict=False))
    assert found == Counter((value, len(chain)) for value, chain in G.jordan_chains())
    assert found == Counter((v, size) for v, sizes in G.jordan_type().items() for size in sizes)


@pytest.mark.parametrize("rho", range(1, 13))
def test_polynomials_and_ranks_as_printed(rho):
    C, tadpole, E = (G(rho) for G in KINDS.values())
    ends, u, odd = x**2 - 4, U(rho - 1), rho % 2
    assert C.minimal_polynomial() == C.characteristic_polynomial() == ends * u**2  # (3.33)
    assert tadpole.minimal_polynomial() == tadpole.characteristic_polynomial() == ends * u**3
    assert (E.minimal_polynomial(), E.characteristic_polynomial()) == (ends * u**3, ends * u**4)
    assert C.rank() == 2 * rho - 1 + odd  # (3.34)
    assert tadpole.rank() == 3 * rho - 2 + odd  # (3.42)
    assert E.rank() == 4 * (rho - 1) + 2 * odd  # (3.50)
    functions = [f(rho, h) for h in range(1, 2 * rho)]
    assert tadpole.vertex_polynomials() == functions + times(T(rho), functions[rho - 1 :])


def printed_chains(kind, rho, j):
    """The chains at one eigenvalue in the order of (3.39), (3.47) and (3.56)."""
    inner = 0 < j < rho
    if kind == "cycle":
        return [[C_vector(rho, j, l) for l in range(1 + inner)]]
    if kind == "tadpole":
        return [[T_vector(rho, j, l) for l in range(1 + 2 * inner)]]
    return [[E_vector(rho, j)]] + inner * [[E_vector(rho, j, l) for l in range(3)]]


@each_kind
@pytest.mark.parametrize("rho", range(1, 8))
def test_chains_as_printed(kind, rho):
    G = KINDS[kind](rho)
    chains = [(beta(rho, j), c) for j in range(rho + 1) for c in printed_chains(kind, rho, j)]
    assert G.eigenvalues() == [beta(rho, j) for j in range(rho + 1)]
    assert [(value, [list(v) for v in chain]) for value, chain in G.jordan_chains()] == chains
    assert [list(v) for v in G.similarity_matrix().columns()] == [v for _, c in chains for v in c]
    assert G.jordan_form() == diag(*(jordan_block(value, len(c)) for value, c in chains))


@pytest.mark.parametrize("rho", range(3, 7))
def test_recursions_of_the_functions(rho):
    F = [None, *TadpoleGraph(rho).vertex_polynomials()]
    sides = {1: F[2], rho: F[rho + 1], rho + 1: 2 * F[rho] + F[rho + 2]}
    for h in range(1, 2 * rho - 1):  # (3.23), and with it its derivatives (3.24)
        assert x * F[h] == (sides[h] if h in sides else F[h - 1] + F[h + 1])
    for j in range(rho + 1):
        rest = 2 * (-1) ** j * F[rho] + F[2 * rho - 2] - x * F[2 * rho - 1]
        inner = 0 < j < rho
        assert not any(rest.derivative(l)(beta(rho, j)) for l in range(1 + 2 * inner))  # (3.25)
        assert inner != any(F[h](beta(rho, j)) for h in range(rho, 2 * rho))  # (3.26)


@pytest.mark.parametrize("rho", range(1, 6))
def test_conjugation_and_projections_on_the_chains(rho):
    E = EyePatchGraph(rho)
    C, tilde, hat = E.conjugation_matrix(), E.tadpole_projection(), E.cycle_projection()
    for j in range(rho + 1):
        inner = 0 < j < rho
        for l in (None, 0, 1, 2) if inner else (None,):
            v = vector(E_vector(rho, j, l), sparse=True)
            assert list(tilde * v) == T_vector(rho, j, l or 0)  # (4.20)
            assert C * v == (-1) ** (j + (inner and l is None)) * v  # (4.21), with E_k for C_k
            assert list(hat * v) == C_vector(rho, j, (l or 0) - inner)  # (4.34)


@each_kind
def test_equality_and_pickles(kind):
    G = KINDS[kind](2)
    named = KINDS[kind](ZZ(2), range(G.order()))
    assert KINDS[kind](ZZ(2), G.vertices()) == G and named != G != KINDS[kind](3)
    assert sum(other(2) == G for other in KINDS.values()) == 1
    assert sum(isinstance(KINDS[kind](1), other) for other in KINDS.values()) == 1
    for graph in (G, named):
        copy = pickle.loads(pickle.dumps(graph))
        assert copy == graph and hash(copy) == hash(graph)
        assert b"wlm_sage." not in pickle.dumps(graph)


@each_kind
def test_bad_input(kind):
    for rho in (0, -3):
        with pytest.raises(ValueError, match=f"at least 1, not {rho}"):
            KINDS[kind](rho)
    for rho in (2.0, "2", None, True, QQ(5) / 2):
        with pytest.raises(TypeError, match="order parameter"):
            KINDS[kind](rho)
    for vertices in ([1], [1, 1], [1, 2, 3], [1, None], "ab", {1, 2}, [[1], [2]], 7, iter(int, 1)):
        with pytest.raises((TypeError, ValueError), match="2 distinct"):
            KINDS[kind](1, vertices)
    with pytest.raises((TypeError, ValueError), match="var"):
        KINDS[kind](2).minimal_polynomial(3)


@each_kind
def test_a_huge_graph_answers_or_refuses(kind):
    G = KINDS[kind](10**30)
    cheap = {"order", "order_parameter", "rank", *dir(SageObject)}
    assert G.order() - G.rank() == (2 if kind == "eye-patch" else 1) and "1000" in repr(G)
    for name in set(dir(G)) - cheap:
        if not name.startswith("_"):
            with pytest.raises(LimitError):
                getattr(G, name)()
