"""Closures, gradings and automorphisms, against routes that use every structure constant."""

import random
from itertools import permutations, product
from math import factorial

import numpy as np
import pytest

from wlm_sage import WLM, LimitError
from wlm_sage.fusion.automorphisms import Search, elements

from sage.matrix.constructor import matrix
from sage.misc.persist import dumps, loads
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

CALLS = [
    *("fusion_algebra", "boundary_algebra", "projective_algebra", "grothendieck_ring"),
    *("character_ring", "extended_algebra", "minimal_model_algebra"),
]


def algebra(p, q, call):
    if call != "quotient":
        return getattr(WLM(p, q), call)()
    W = WLM(p, q).fusion_algebra()
    return W.quotient(W[1, 2] ** 3 - W[1, 2])


CASES = [(2, 3, call) for call in [*CALLS, "quotient"]]
CASES += [(3, 4, call) for call in [*CALLS, "quotient"] if call not in (CALLS[0], CALLS[5])]
CASES += [(1, 4, call) for call in CALLS[:4]] + [(5, 6, CALLS[-1])]


def constants(A):
    """All structure constants, as a dense array of floats; they are small dyadic numbers."""
    N = np.zeros((A.dimension(),) * 3)
    for x, module in enumerate(A.basis()):
        for (y, z), c in module.fusion_matrix().dict().items():
            N[x, y, z] = c
    return N


def closed(N, given, ideal):
    inside = np.isin(np.arange(len(N)), given)
    for _ in range(len(N)):
        inside |= (N[inside] if ideal else N[inside][:, inside]).any(axis=(0, 1))
    return np.flatnonzero(inside).tolist()


def all_automorphisms(N):
    """Extend a map one point at a time, while it keeps the constants among the points so far."""
    looks = [(sorted(N[x].flat), sorted(N[:, :, x].flat)) for x in range(len(N))]
    found = [[]]
    for k, look in enumerate(looks, 1):
        longer = ([*g, x] for g in found for x in range(len(N)) if looks[x] == look and x not in g)
        found = [g for g in longer if (N[np.ix_(g, g, g)] == N[:k, :k, :k]).all()]
    return found


@pytest.mark.parametrize(("p", "q", "call"), CASES)
def test_against_all_structure_constants(p, q, call):
    A, choose = algebra(p, q, call), random.Random(1)
    N, basis = constants(A), list(A.basis())
    for count in 1, 1, 1, 2:
        given = choose.choices(range(len(basis)), k=count)
        modules = [basis[n] for n in given]
        assert A.fusion_closure(modules) == tuple(basis[n] for n in closed(N, given, False))
        assert A.fusion_ideal(*modules) == tuple(basis[n] for n in closed(N, given, True))
    expected = [dict(zip(basis, (basis[n] for n in g), strict=True)) for g in all_automorphisms(N)]
    assert A.automorphisms() == expected
    group, degree = A.universal_grading()
    triples = np.argwhere(N)
    for x, y, z in {
        tuple(degree[basis[n]] for n in t) for t in triples[:: 1 + len(triples) // 500]
    }:
        assert x + y == z
    assert group.submodule(list(set(degree.values()))) == group
    eye = np.eye(len(basis), dtype=int)
    lattice = matrix(ZZ, 0, len(basis))
    for part in np.array_split(triples[triples[:, 0] <= triples[:, 1]], 1 + len(triples) // 600):
        rows = matrix(ZZ, (eye[part[:, 0]] + eye[part[:, 1]] - eye[part[:, 2]]).tolist())
        lattice = lattice.stack(rows).echelon_form(algorithm="flint", include_zero_rows=False)
    assert group.invariants() == (ZZ ** len(basis) / lattice.row_module()).invariants()


@pytest.mark.parametrize(("p", "q"), [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (5, 7), (20, 21)])
def test_the_grading_group_has_order_2(p, q):
    group, degree = WLM(p, q).fusion_algebra().universal_grading()
    assert group.invariants() == (2,)
    for x, d in degree.items():
        r, s, a, b = x.label()
        assert d[0] == (q * (r - 1 + a) + p * (s - 1 + b)) % 2


@pytest.mark.parametrize(
    ("p", "q", "count"), [(1, 2, 2), (1, 4, 2), (2, 3, 2), (1, 3, 1), (3, 4, 1), (3, 5, 1)]
)
def test_automorphisms_of_the_fundamental_algebra(p, q, count):
    W = WLM(p, q).fusion_algebra()
    found = W.automorphisms()
    assert len(found) == count == len(all_automorphisms(constants(W)))
    assert all(x == y for x, y in found[0].items()) and W.automorphism_generators() == found[1:]
    assert loads(dumps(found)) == found


def test_the_search_on_tables_that_colours_do_not_separate():
    """Two triangles and a hexagon are all 2-regular, so only the backtracking tells them apart."""
    edges = [(n, (n + 1) % 6) for n in range(6)]
    edges += [(base + n, base + (n + 1) % 3) for base in (6, 9) for n in range(3)]
    table = np.array([(x, y, y, 0) for edge in edges for x, y in permutations(edge)]).T
    generators, order = Search(table, [0] * 12).group()
    found = list(elements(generators, 12))
    assert order == len(set(found)) == len(found) == 12 * 2 * 6 * 6
    undirected = set(map(frozenset, edges))
    assert all({frozenset((g[x], g[y])) for x, y in edges} == undirected for g in found)


def test_quotients_with_large_groups_an_infinite_grading_or_nothing():
    W = WLM(1, 2).fusion_algebra()
    Q = W.quotient(W.radical_basis(), basis=W.primitive_idempotents().values())
    assert len(Q.automorphisms()) == factorial(4) and not Q.universal_grading()[0].invariants()
    Y = W[1, 2]
    Q = W.quotient([W[2, 1] + 1, Y**3], basis=[1, Y, Y**2])
    group, degree = Q.universal_grading()
    assert group.invariants() == (0,) and [abs(d[0]) for d in degree.values()] == [0, 1, 2]
    zero = W.quotient(1)
    assert zero.automorphisms() == [{}] and zero.universal_grading()[1] == {}
    assert zero.fusion_closure() == zero.fusion_ideal(1) == () and not zero.subalgebra().dimension()


@pytest.mark.parametrize(("p", "q"), [(2, 3), (3, 4), (5, 7)])
def test_the_ideals_of_the_paper(p, q):
    M = WLM(p, q)
    W = M.fusion_algebra()
    assert W.fusion_closure("(2,1) + (1,2)") == tuple(W.basis())
    assert W.fusion_ideal((p, 1), (1, q)) == tuple(M.boundary_algebra().basis())
    assert W.fusion_ideal((p, q)) == tuple(M.projective_algebra().basis())


@pytest.mark.parametrize("call", [*CALLS, "quotient"])
def test_subalgebras_are_spans_of_monomials(call):
    A = algebra(2, 5 if call.startswith("minimal") else 3, call)
    basis = list(A.basis())
    x, y = basis[1] - basis[-1] / 2, basis[len(basis) // 3]
    S = A.subalgebra(x, y)
    xs, ys = ([g**n for n in range(1, 13)] for g in (x, y))
    spanning = xs + ys + [a * b for a, b in product(xs, ys)]
    spanning += [] if call in CALLS[1:3] else [A.one()]
    span = matrix(QQ, [v.to_vector() for v in spanning]).row_space()
    assert span == matrix(QQ, [v.lift().to_vector() for v in S.basis()]).row_space()
    assert S.dimension() == span.dimension() and (S.retract(x) * S.retract(y)).lift() == x * y
    assert loads(dumps(S)) == S


def test_the_base_ring_does_not_change_the_constants():
    W = WLM(2, 3).fusion_algebra(GF(2))
    assert len(W.fusion_closure((2, 1))) == 4 and len(W.automorphisms()) == 2
    grading = WLM(2, 3).fusion_algebra(ZZ).universal_grading()
    assert loads(dumps(grading)) == grading


def test_bad_input():
    M = WLM(2, 3)
    with pytest.raises(ValueError, match="not in the boundary algebra"):
        M.boundary_algebra().fusion_ideal((1, 2))
    with pytest.raises(ValueError, match="no unit"):
        M.projective_algebra().fusion_closure(1)
    with pytest.raises(TypeError, match="one model"):
        M.fusion_algebra().subalgebra(WLM(2, 5).fusion_algebra()[2, 1])
    with pytest.raises(TypeError, match="not an element"):
        M.fusion_algebra().fusion_closure(None)


@pytest.mark.parametrize("call", CALLS)
def test_large_models_are_refused(call):
    A = algebra(1000, 1001, call)
    for method in A.fusion_closure, A.fusion_ideal, A.subalgebra:
        with pytest.raises(LimitError):
            method(A.an_element())
    for method in A.universal_grading, A.automorphisms, A.automorphism_generators:
        with pytest.raises(LimitError):
            method()
