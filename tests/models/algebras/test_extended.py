"""The extended algebra: its rule against its presentation, and its blocks against ranks."""

import random
from collections import Counter
from itertools import combinations_with_replacement, product

import numpy as np
import pytest
from scipy.sparse import csr_array
from support.paper_formulas import T, U
from support.ring_formulas import (
    blocks_by_ranks,
    blocks_of_type,
    module_polynomial,
    site_kind,
    summand_types,
    terms,
)

from wlm_sage import WLM, LimitError, VerificationError
from wlm_sage.models.algebras import extended

from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ

SIZES = {(2, 3): 35, (2, 5): 64, (3, 4): 85, (3, 5): 110}


def presentation(p, q):
    """The ideal, and the polynomial of each key."""
    R, (X, Y, i, j, l) = QQ["X,Y,I,J,L"].objgens()
    u, v = U(p - 1)(X), U(q - 1)(Y)
    ideal = R.ideal(
        *(i**2 - j**2, i * j - j, (i - 1) * u, (i - 1) * v, (j - T(p)(X)) * u, (j - T(q)(Y)) * v),
        *(l**2 - l, l * i, l * u, l * v, l * (U(p - 2)(X) - U(q - 2)(Y))),
    )
    factor = {"+": i, "-": j, "*": i**2, "L": l}

    def polynomial(key):
        if len(key) == 4:
            return module_polynomial(p, q, key, X, Y)
        return factor[key.kind] * U(key.r - 1)(X) * U(key.s - 1)(Y)

    return ideal, polynomial


@pytest.mark.parametrize(("p", "q"), [*SIZES, (2, 7), (4, 5), (5, 7)])
def test_rule_and_presentation_agree(p, q):
    E = WLM(p, q).extended_algebra()
    ideal, polynomial = presentation(p, q)
    size = 6 * p * q - 2 * p - 2 * q + 9 * (p - 1) * (q - 1) // 2
    assert E.dimension() == ideal.vector_space_dimension() == size == SIZES.get((p, q), size)
    assert E.defining_ideal() == ideal
    R, value = E.polynomial_quotient(), {}
    for x in E.basis():
        assert x.polynomial() == polynomial(x.label())
        value[x.label()] = ideal.reduce(x.polynomial())
        assert E(value[x.label()]) == x == E(R(x))
    pairs = list(combinations_with_replacement(E.basis(), 2))
    for x, y in pairs if (p, q) in SIZES else random.Random(1).sample(pairs, 150):
        expected = ideal.reduce(value[x.label()] * value[y.label()])
        assert expected == sum(c * value[key] for key, c in x * y)


@pytest.mark.parametrize(("p", "q"), SIZES)
def test_axioms_on_all_pairs_and_triples(p, q):
    E = WLM(p, q).extended_algebra(ZZ)
    n, flat = E.dimension(), E.structure_constants()
    N = flat.toarray().reshape(n, n, n)
    assert N.min() == 0 and (N.transpose(1, 0, 2) == N).all()
    assert E.one() == E[1, 1] and (N[0] == np.eye(n)).all()
    wide = csr_array(N.reshape(n, n * n))
    for x in range(n):
        matrix = csr_array(N[x])
        assert not ((matrix @ wide).reshape(n * n, n) != flat @ matrix).nnz


@pytest.mark.parametrize(("p", "q"), [*SIZES, (2, 7), (4, 5)])
def test_the_fundamental_algebra_is_a_subalgebra(p, q):
    E, W = WLM(p, q).extended_algebra(), WLM(p, q).fusion_algebra()
    assert E.get_order()[: W.dimension()] == W.get_order()
    for x, y in combinations_with_replacement([(x, E(x)) for x in W.basis()], 2):
        assert terms(x[1] * y[1]) == terms(x[0] * y[0])


def test_coercions_and_conversions():
    M = WLM(2, 3)
    E, W, P = M.extended_algebra(), M.fusion_algebra(), M.projective_algebra(ZZ)
    assert E.has_coerce_map_from(W) and E.has_coerce_map_from(P) and not W.has_coerce_map_from(E)
    assert E["-", 1, 1] * P[2, 3] == P[4, 3] == E["-", 2, 3] and (W[2, 1] + E[1, 1]).parent() is E
    assert W(E[2, 1]) == W[2, 1] and P(E[2, 3]).parent() is P
    assert E[2, 1] in W and W[2, 1] in E and E["+", 1, 1] not in W
    assert E(W.polynomial_quotient()(W[4, 2])) == E[4, 2]
    assert (E.change_ring(ZZ)["L", 1, 2] + W[1, 2] / 2).parent() is E
    assert (E[2, 1] + 2 * E["+", 1, 1]).coefficients() == [1, 2]
    with pytest.raises(TypeError, match="no map"):
        W(E["*", 1, 1])
    with pytest.raises(TypeError, match="no map"):
        E(M.grothendieck_ring()["+", 1, 1])
    with pytest.raises(TypeError, match="one model"):
        E[1, 1] * WLM(2, 5).fusion_algebra()[1, 1]
    for name in ("*", 2, 1), ("L", 1, 3), ("+", 3, 1), ("+", 1), (3, 1), ("", 1, 1), ():
        with pytest.raises(ValueError):
            E[name]


@pytest.mark.parametrize(("p", "q"), [(2, 3), (3, 4)])
def test_the_map_to_the_grothendieck_ring_respects_every_product(p, q):
    E, G = WLM(p, q).extended_algebra(), WLM(p, q).grothendieck_ring()
    X, Y = G.polynomial_quotient().gens()
    images = [(x, G(x)) for x in E.basis()]
    assert all(a == G(x.polynomial()(X, Y, 1, T(p)(X), 0)) for x, a in images)
    for (x, a), (y, b) in combinations_with_replacement(images, 2):
        assert G(x * y) == a * b


def test_fusion_does_not_descend_to_characters():
    M = WLM(2, 3)
    E, K = M.extended_algebra(), M.character_ring()
    vacuum, dual, zero = E[1, 1], E["*", 1, 1], E["L", 1, 1]
    assert vacuum.character() == dual.character()
    assert zero * vacuum == zero and not zero * dual
    assert K(vacuum) == K.one()
    with pytest.raises(TypeError, match="does not descend"):
        K(dual)


@pytest.mark.parametrize(("p", "q"), SIZES)
def test_what_the_irreducibles_generate(p, q):
    E = WLM(p, q).extended_algebra()
    closure = E.fusion_closure(WLM(p, q).character_ring().get_order())
    assert set(E.basis()) - set(closure) == {E[rs] for rs in product(range(1, p), range(1, q))}
    assert not any(all(x * y == y for y in closure) for x in closure)


def test_the_products_of_percolation_that_the_rule_is_modelled_on():
    E = WLM(2, 3).extended_algebra()
    W, Q, Ws, Qs = E[1, 1], E[1, 2], E["*", 1, 1], E["*", 1, 2]

    def h(weight):
        return E.irreducible(QQ(weight))

    assert h(0) * h(0) == h(0) * W == h(0) * Q == h(0)
    others = [x for x in E.basis() if x.is_irreducible() and x != h(0)]
    assert len(others) == 12 and not any(h(0) * x for x in [Ws, Qs, *others])
    assert h(2) * h(2) == h(7) * h(7) == h(2) * Ws == Ws * Ws == Ws
    assert h(2) * h(1) == h(7) * h(5) == Qs
    assert h(2) * h(5) == h(7) * h(1) == h(5) and h(2) * h(7) == h(7)
    assert h(1) * h(1) == h(5) * h(5) == Q * Qs == Qs * Qs == Ws + h("1/3")
    assert W + h("1/3") == Q * Q and h(1) * h(5) == h(7) + h("10/3")
    assert h(7) * h("5/8") == h("33/8") and h(7) * h("1/3") == h("10/3")
    assert h("1/3") * h("5/8") == h("-1/24") and h("5/8") ** 2 == E[2, 1, 1, 0]
    assert h("1/3") ** 2 == h("1/3") + E[1, 3, 0, 2]


def test_sums_and_single_coefficients_agree_with_products_of_modules():
    E, choose = WLM(3, 4).extended_algebra(), random.Random(3)
    basis = list(E.basis())
    x, y = (sum(choose.randint(-3, 3) * b for b in basis[n::3]) for n in (0, 1))
    assert x * y == E.sum(c * d * E.product_on_basis(a, b) for a, c in x for b, d in y)
    for x, y in product([b for b in E.some_elements() if b.is_module()], basis[::7]):
        assert x * y == E.sum(E.fusion_coefficient(x, y, z) * z for z in basis)


@pytest.mark.parametrize(("p", "q"), [(1, 3), *SIZES])
def test_the_blocks_of_x_and_y(p, q):
    E, half = WLM(p, q).extended_algebra(), (p - 1) * (q - 1) // 2
    assert {(i, j) for i, j, _, _ in summand_types(E)} == {c.indices() for c in E.jordan_web()}
    found = Counter()
    for i, j in product(range(p + 1), range(q + 1)):
        if shapes := sorted(c.shape() for c in E.jordan_web()[i, j]):
            first, second, parity = site_kind(p, q, i, j)
            kind = "mixed" if parity == "odd" and first != second else f"{first} {second}"
            found[kind, parity, *shapes] += 1
    expected = {
        ("end end", "even", "(1,1)"): 2,
        ("end inner", "even", "(1,3)"): q - 1,
        ("inner end", "even", "(3,1)"): p - 1,
        ("inner inner", "even", *["(1,1)"] * 4, "(3,3)"): half,
        ("mixed", "odd", "(1,1)"): p + q - 2,
        ("inner inner", "odd", "(1,1)", "(1,1)", "(1,3)", "(3,1)"): half,
    }
    assert found == +Counter(expected)
    for x in "X", "Y":
        assert blocks_of_type(E.jordan_type(x)) == blocks_by_ranks(E.fusion_matrix(x))


@pytest.mark.parametrize(("p", "q", "step"), [(1, 3, 1), (2, 3, 1), (2, 5, 5), (3, 4, 4)])
def test_jordan_types_and_invariants_are_those_of_the_matrices(p, q, step):
    E, choose = WLM(p, q).extended_algebra(), random.Random(4)
    basis = list(E.basis())
    for x in basis[::-step]:
        assert blocks_of_type(x.jordan_type()) == blocks_by_ranks(x.fusion_matrix())
        assert x.fp_dimension() == pytest.approx(max(abs(complex(v)) for v in x.jordan_type()))
    for _ in range(3):
        x = 1 + sum(choose.randint(-3, 3) * b for b in choose.sample(basis[-21:], 5)) / 7
        N = x.fusion_matrix().dense_matrix()
        assert blocks_of_type(x.jordan_type()) == blocks_by_ranks(N)
        assert (x.trace(), x.det(), x.charpoly()) == (N.trace(), N.det(), N.charpoly())
        assert x.is_unit() == bool(N.det()) and (not N.det() or x * ~x == 1)


def test_units_nilpotents_and_dimensions():
    E = WLM(3, 4).extended_algebra()
    i, j, l = E["+", 1, 1], E["-", 1, 1], E["L", 1, 1]
    assert i.minpoly().list() == [0, 0, -1, 1]
    assert (i - i * i).is_nilpotent() and i != i * i and not l.is_nilpotent()
    assert ~(1 + i - i * i) == 1 - i + i * i and ~(1 + l) == 1 - l / 2
    x = CyclotomicField(3).gen() * j + 2 * i + E["L", 1, 2] + 5 + E[2, 1]
    assert x * ~x == 1 and x.trace() == x.fusion_matrix().trace()
    with pytest.raises(ZeroDivisionError):
        ~j  # noqa: B018
    assert E["L", 1, 2].fp_dimension() ** 2 == 2 and E["*", 2, 3].fp_dimension() == 6
    with pytest.raises(ValueError, match="not a ring map"):
        (i + l).fp_dimension()
    assert E.jordan_web().verify().checked() and len(E.jordan_web()[1, 1]) > 1


def test_nothing_is_added_for_p_1():
    E, W = WLM(1, 4).extended_algebra(), WLM(1, 4).fusion_algebra()
    assert E.get_order() == W.get_order() and E["-", 1, 2] == W[2, 2]
    assert not (E.structure_constants() != W.structure_constants()).nnz
    assert E.jordan_web().similarity_matrix() == W.jordan_web().similarity_matrix()
    assert E.jordan_web().verify().checked() and not E.verify().left_out()
    assert (E[1, 2] + E[2, 3]).fp_dimension() == 5


@pytest.mark.parametrize(
    ("p", "q", "ring"), [(1, 3, QQ), (2, 3, QQ), (2, 3, ZZ), (2, 3, GF(5)), (3, 4, QQ)]
)
def test_sage_test_suite(p, q, ring):
    E = WLM(p, q).extended_algebra(ring)
    SageTestSuite(E).run(raise_on_failure=True, max_runs=100)
    assert loads(dumps(E)) is E and loads(dumps(E.an_element())) == E.an_element()


def test_verify_finds_a_wrong_rule(monkeypatch):
    monkeypatch.setattr(extended, "_flipped", lambda p, q, label: label)
    with pytest.raises(VerificationError):
        WLM(2, 3).extended_algebra().verify()


def test_large_models_list_nothing():
    E = WLM(1000, 1001).extended_algebra()
    assert E.dimension() == 10497498
    assert E["-", 2, 1] * E["+", 999, 5] == E["-", 998, 5] + E[2000, 5]
    assert E["L", 2, 1] * E[999, 5] == E["L", 998, 5]
    assert E.fusion_coefficient(("-", 999, 999), ("-", 999, 999), ("*", 1, 1)) == 1
    keys = E.indices()
    assert all(keys.rank(keys.unrank(n)) == n for n in range(0, E.dimension(), 99991))
    for call in E.verify, E.similarity_matrix, E.X, E["+", 2, 2].jordan_type:
        with pytest.raises(LimitError):
            call()
