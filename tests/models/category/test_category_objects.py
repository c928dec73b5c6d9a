"""Modules and morphisms as Sage objects: their operations, text, pickles, and bad input."""

from fractions import Fraction

import pytest

from wlm_sage import WLM, Label, LimitError, set_limits

from sage.matrix.constructor import matrix
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.repl.preparse import preparse
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

M = WLM(2, 3)
C, W = M.tensor_category(), M.fusion_algebra()
OTHER = WLM(3, 4).tensor_category()

EXPRESSIONS = [
    C[4, 3, 1, 0],
    C(0),
    3 * C[1, 2],
    2 * (C[1, 2] + C[2, 1]),
    2 * (C[1, 2] * C[4, 1]) + C[1, 3],
    (C[1, 2] + C[4, 1]) * (C[2, 2] + 2 * C[1, 1]),
    C[1, 2] * C[4, 1] ** 2 * C[2, 2],
    C[1, 2] * (C[4, 1] * C[4, 1] + C[1, 1]),
    (C[4, 1] * C[1, 3]).dual() * C[2, 1].dual().dual(),
    C[1, 2] * C(0),
]


@pytest.mark.parametrize("V", EXPRESSIONS, ids=repr)
def test_any_module_decomposes_prints_and_pickles(V):
    labels, I, P = V.decomposition()
    assert (I.domain(), I.codomain()) == (C(labels), V) and P * I == 1 and I * P == 1
    assert C.morphism(I.domain(), V, I.matrix()) == I and ~I == P
    assert V.twist() * I == I * I.domain().twist()
    assert V.layers() == I.domain().layers()
    assert V.quantum_dimension() == sum(C.field().gen() ** (2 * k) for k in V.weights())
    assert C(eval(preparse(repr(V)), {"C": C, "Integer": ZZ})) == V
    for thing in V, I:
        SageTestSuite(thing).run(raise_on_failure=True)
        assert hash(loads(dumps(thing))) == hash(thing)


@pytest.mark.parametrize("V, U", [(V, EXPRESSIONS[n - 7]) for n, V in enumerate(EXPRESSIONS)])
def test_hom_is_a_basis_of_morphisms(V, U):
    basis = C.hom(V, U + V)
    assert len(basis) == C.hom_dimension(V, U + V)
    assert all(C.morphism(V, U + V, A.matrix()) == A for A in basis[:: len(basis) // 5 + 1])
    places = {place: n for n, place in enumerate({x for A in basis for x in A.matrix().dict()})}
    entries = {(i, places[x]): c for i, A in enumerate(basis) for x, c in A.matrix().dict().items()}
    assert matrix(C.field(), len(basis), len(places), entries).rank() == len(basis)


def test_the_tensor_product_of_morphisms_is_a_strict_bifunctor():
    _, I, P = (C[4, 1] * C[4, 1]).decomposition()
    A, B = C.hom((1, 3, 0, 1), (1, 6, 0, 2))[0], C.hom((1, 6, 0, 2), (1, 3, 0, 1))[1]
    c = C.braiding((2, 1), (1, 2))
    assert I.tensor(B) * P.tensor(A) == (I * P).tensor(B * A) != 0
    assert c.tensor(I).tensor(A) == c.tensor(I.tensor(A))
    assert C[1, 1].identity().tensor(A) == A == A.tensor(C[1, 1].identity())


def test_hopf_links_are_additive_multiplicative_and_natural():
    V, U = C[1, 2], C[4, 2]
    _, I, _ = (C[2, 2] * C[4, 1].dual()).decomposition()
    Z = I.codomain()
    first, second = C.hopf_link(V, Z), C.hopf_link(U, Z)
    assert C.hopf_link(V * U + 3 * V.dual(), Z) == first * second + 3 * first != 0
    assert second * I == I * C.hopf_link(U, I.domain()) and not C.hopf_link(0, Z)


@pytest.mark.parametrize("p, q", [(5, 7), (7, 11)])
def test_hopf_links_follow_the_fusion_rules_in_large_fields(p, q):
    D, W = WLM(p, q).tensor_category(), WLM(p, q).fusion_algebra()
    x, y, Z = W[2, 3], W[p, 2], D[2, q, 0, 1]
    first, second = D.hopf_link(x, Z), D.hopf_link(y, Z)
    assert D.hopf_link(x * y, Z) == first * second and first != first.matrix()[0, 0]
    assert D.hopf_link(x, (1, 1)) == D(x).quantum_dimension()
    assert {c.parent() for c in first.matrix().dict().values()} == {D.field()}


def test_blocks_add_up_to_the_morphism():
    F = C.f_matrix((2, 2), (1, 2), (4, 2))
    sources, targets = (V.decomposition()[0] for V in (F.domain(), F.codomain()))
    entries = {}
    for (i, j), A in F.blocks().items():
        assert A == C.morphism(sources[j], targets[i], A.matrix()) != 0
        down, right = C(targets[:i]).dimension(), C(sources[:j]).dimension()
        entries |= {(down + m, right + n): c for (m, n), c in A.matrix().dict().items()}
    assert entries == F.matrix().dict()


def test_arithmetic_is_that_of_the_matrices():
    A, z = C[2, 3, 1, 0].twist(), M.field().gen()
    X = A.matrix()
    assert (2 - A * z + Fraction(1, 2) * A**3 / 3).matrix() == 2 * X**0 - X * z + X**3 / 6
    assert (A**-2).matrix() * X**2 == 1 and A**0 == 1 and A - A == 0 and A != "A"
    assert (C[2, 1, 1, 0].twist() ** 10**30 - 1) == 10**30 * (C[2, 1, 1, 0].twist() - 1)


def test_labels_elements_and_text_do_for_modules():
    V = C[2, 3]
    for x in (2, 3), [2, 3, 0, 0], Label(2, 3), W[2, 3], M.projective_algebra(ZZ)[2, 3], "(2,3)":
        assert C(x) == V and V * x == V**2 and V + x == 2 * V
    assert W[1, 2] * V == C[1, 2] * V and W[1, 2] + V == C[1, 2] + V and sum([V, V]) == V * QQ(2)
    assert C(W[2, 3] + 3 * W[1, 1]) == 3 * C[1, 1] + V and V**0 == C(1) == C[1, 1]
    assert V in C and V not in OTHER and OTHER[2, 3] != V
    assert (10**40 * V).dimension() == 6 * 10**40 and C.hom_dimension(10**40 * V, V) == 10**40


ONE, THETA = C[1, 2].identity(), C[2, 3].twist()
BAD = [
    (lambda: C[2, 1] * OTHER[2, 1], TypeError, r"belongs to WLM\(3,4\)"),
    (lambda: C.braiding((1, 2), WLM(3, 4).fusion_algebra()[1, 2]), TypeError, "one model"),
    (lambda: ONE * OTHER[1, 2].twist(), TypeError, "one model"),
    (lambda: ONE.tensor(OTHER[1, 2].twist()), TypeError, "one model"),
    (lambda: ONE * THETA, ValueError, r"do not compose: .* ends at C\[2,3\]"),
    (lambda: ONE + THETA, ValueError, r"one domain, not C\[1,2\] and C\[2,3\]"),
    (lambda: C.braiding((1, 2), (2, 1)) + 1, ValueError, "needs an endomorphism"),
    (lambda: C.braiding((1, 2), (2, 1)) ** 2, ValueError, "needs an endomorphism"),
    (lambda: ~(0 * ONE), ZeroDivisionError, "no inverse"),
    (lambda: ~C.hom((1, 1), (2, 1, 1, 0))[0], ZeroDivisionError, "dimension 1 to dimension 4"),
    (lambda: ONE / 0, ZeroDivisionError, "zero"),
    (lambda: 0.5 * ONE, TypeError, "exact number"),
    (lambda: ONE * GF(5)(2), TypeError, "exact number"),
    (lambda: ONE * WLM(1, 5).field().gen(), TypeError, "exact number"),
    (lambda: ONE * C[1, 2], TypeError, "neither a morphism"),
    (lambda: ONE.tensor(C[1, 2]), TypeError, "identity"),
    (lambda: C(W[1, 2] - W[2, 1]), ValueError, "at least 0, not -1"),
    (lambda: C(W[1, 2] / 2), ValueError, "at least 0, not 1/2"),
    (lambda: C(M.fusion_algebra(GF(5))[1, 2]), ValueError, "multiplicity"),
    (lambda: -2 * C[1, 2], ValueError, "at least 0, not -2"),
    (lambda: 2.0 * C[1, 2], ValueError, "multiplicity"),
    (lambda: C[1, 2] - C[1, 2], TypeError, "no differences"),
    (lambda: C[1, 2] ** -1, ValueError, "number of factors"),
    (lambda: C[3, 1], ValueError, "not a module"),
    (lambda: C(None), TypeError, "a label"),
    (lambda: C(M.minimal_model_algebra().one()), TypeError, "fundamental algebra"),
    (lambda: C(M.grothendieck_ring().one()), TypeError, "fundamental algebra"),
    (lambda: ONE.modified_trace(), ValueError, r"only on projective .* C\[1,2\]"),
    (lambda: (C[2, 3] + C[1, 3]).identity().modified_trace(), ValueError, "only on projective"),
    (lambda: C.f_matrix(C[1, 2] ** 2, 1, 1), ValueError, "sums of basis modules"),
    (lambda: C.f_symbols((1, 3), 1, 1), ValueError, r"unlike C\[1,3\]"),
    (lambda: C.braid_matrices((1, 2), 0), ValueError, "strands"),
    (lambda: C.morphism(1, (1, 2), matrix([[1, 0]])), ValueError, "2 by 1"),
    (lambda: C.morphism(1, 1, [[1]]), TypeError, "Sage matrix"),
    (lambda: C.morphism((2, 1), (4, 1), matrix([[1, 0], [0, 1]])), ValueError, "not a morphism"),
    (lambda: C.verify(effort=0), ValueError, "effort"),
]


@pytest.mark.parametrize("call, error, message", BAD)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message) as caught:
        call()
    assert "\n" not in str(caught.value)


LARGE = [
    lambda C, V: (V * V).decomposition(),
    lambda C, V: (V * V).twist(),
    lambda C, V: (V * V).dual().decomposition(),
    lambda C, V: (V**3).generators(),
    lambda C, V: (V**3).weights(),
    lambda C, V: (V * V).layers(),
    lambda C, V: (10**9 * V).identity(),
    lambda C, V: V**10**9,
    lambda C, V: C.hom(V * V, V * V),
    lambda C, V: C.braiding(V, V * V),
    lambda C, V: C.hopf_link(V * V, V),
    lambda C, V: C.r_matrix(V, V),
    lambda C, V: C.f_matrix(V, V, V),
    lambda C, V: C.braid_matrices(V, 3),
    lambda C, V: C.braid_matrices((1, 2), 20, source=V),
    lambda C, V: C.braid_matrices((1, 1), 10**5),
    lambda C, V: C.verify(effort=10**6),
]


@pytest.mark.parametrize("call", LARGE)
@pytest.mark.parametrize("p, q", [(11, 13), (1000, 1001)])
def test_large_work_is_refused(p, q, call):
    C = WLM(p, q).tensor_category()
    with pytest.raises(LimitError, match="past the limit"):
        call(C, C[p, q, 1, 1])


def test_symbols_of_a_huge_model_are_refused():
    with pytest.raises(LimitError, match="field"):
        WLM(10**30, 10**30 + 1).tensor_category().f_symbols((2, 2), (2, 2), (2, 2))


def test_a_power_with_long_entries_is_refused():
    set_limits(steps=10**5)
    with pytest.raises(LimitError, match="power"):
        (3 * ONE) ** 10**12
