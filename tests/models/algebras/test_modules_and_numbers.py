"""A number is not taken for a module, nor a module for numbers; a direct sum is a module."""

from fractions import Fraction

import pytest
from support.helpers import X, algebra

from wlm_sage import WLM, VerificationError, fusion_algebra
from wlm_sage.models.algebras import grothendieck, web_layout

from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

W = algebra(2, 3)


@pytest.mark.parametrize("name", ["fusion_closure", "fusion_ideal"])
@pytest.mark.parametrize("given", [(2, 1), ([2, 1],), (2, 3, 1, 1), (QQ(5) / 8,), (1, 2)])
def test_closures_refuse_numbers(name, given):
    with pytest.raises(ValueError, match=r"(not|or) a module.*\(\d,"):
        getattr(W, name)(*given)


def test_where_the_keys_are_integers_a_closure_reads_them():
    A = algebra(1, 2)
    Q = A.quotient(A[2, 1] - 1, basis=[1, A[1, 2], A[1, 2] ** 2])
    assert Q.fusion_closure(2) == Q.fusion_closure(Q[2]) == (Q[2],)


@pytest.mark.parametrize("relations", [[[2, 1]], [2, 1], [X, [2, 1]], [[2, 3, 1, 1]]])
def test_a_quotient_refuses_a_label_in_a_list(relations):
    with pytest.raises(ValueError, match=r"scalars or a module: for the module, write \(2,"):
        W.quotient(relations)


Z3 = [[[int((a + b) % 3 == c) for c in range(3)] for b in range(3)] for a in range(3)]
HALF = QQ(1) / 2
AS_ELEMENT = {
    "A": lambda A, n: A(n),
    "product": lambda A, n: A.product(A.an_element(), n),
    "sum": lambda A, n: A.sum([A.an_element(), n]),
    "prod": lambda A, n: A.prod([A.an_element(), n]),
    "linear_combination": lambda A, n: A.linear_combination([(n, 3)]),
    "in the basis": lambda A, n: A.basis().__contains__(n) or A(n),
    "ideal": lambda A, n: A.ideal([n]),
    "principal_ideal": lambda A, n: A.principal_ideal(n),
    "subalgebra": lambda A, n: A.subalgebra(n),
    "reduce": lambda A, n: A.zero_ideal().reduce(n),
    "in an ideal": lambda A, n: n in A.zero_ideal(),
    "submodule": lambda A, n: A.submodule([n]),
    "annihilator_basis": lambda A, n: A.annihilator_basis([n]),
    "ring character": lambda A, n: next(iter(A.ring_characters().values()))(n),
    "quotient": lambda A, n: A.quotient(n),
}
AS_OPERATOR = {
    "fusion_matrix": lambda A, n: A.fusion_matrix(n),
    "fusion_graph": lambda A, n: A.fusion_graph(n),
    "block_form": lambda A, n: A.block_form(n),
    "jordan_type": lambda A, n: A.jordan_type(n),
    "jordan_web": lambda A, n: A.jordan_web(n),
    "block": lambda A, n: A.local_summands()[-1].block(n),
    "fusion_coefficient": lambda A, n: A.fusion_coefficient(n, A.one(), A.get_order()[1]),
    "verlinde_coefficient": lambda A, n: A.verlinde_coefficient(A.one(), n, A.get_order()[1]),
}


@pytest.mark.parametrize("name", [*AS_ELEMENT, *AS_OPERATOR])
def test_no_call_takes_a_weight_for_a_scalar(name):
    call = (AS_ELEMENT | AS_OPERATOR)[name]
    for h in QQ(5) / 8, Fraction(-1, 24), 0.625, RDF(0.125), 2, ZZ(7), "1/3", "3 * 5/8":
        if not (name == "in the basis" and isinstance(h, str)):
            with pytest.raises(ValueError, match=r'a scalar or a module.*A\("W\(.+\)"\)'):
                call(W, h)


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4), (5, 7)])
def test_every_algebra_of_a_model_refuses_the_weights_of_its_irreducibles(p, q):
    M = WLM(p, q)
    weights = {
        M.conformal_weight(k * p - r, s)
        for k in (2, 3)
        for r in range(1, p + 1)
        for s in range(1, q + 1)
    }
    for kind in "fusion_algebra", "projective_algebra", "character_ring", "virasoro_algebra":
        A = algebra(p, q, kind)
        for h in weights - {0, 1}:
            with pytest.raises(ValueError, match="may mean a scalar or a module"):
                A(h)
        assert A(0) == A.zero()


@pytest.mark.parametrize("labels", [[1, 2, 3], [0, HALF, 1], ["e", "2", "f"]], ids=str)
def test_a_number_that_is_a_label_is_read_as_that_or_refused(labels):
    A, n = fusion_algebra(Z3, labels), QQ(labels[1])
    for call in AS_ELEMENT.values():
        with pytest.raises(ValueError, match=rf"a scalar or a module.*A\[{n}\]"):
            call(A, n)
    for name, call in AS_OPERATOR.items():
        assert call(A, n) == call(A, A[n]), name
    assert A.fusion_coefficient(n, n, labels[2]) == 1 and A(0) == A.zero() and A(1) == A.one()


def test_0_and_1_are_zero_and_the_unit_unless_they_may_be_other_modules():
    assert (W.ideal(0).dimension(), W.ideal(1).dimension()) == (0, 28)
    assert fusion_algebra(Z3, [1, 2, 3]).ideal(1).dimension() == 3
    for n in 0, 1:
        with pytest.raises(ValueError, match=rf"A\[{n}\]"):
            fusion_algebra(Z3).ideal(n)
        with pytest.raises(ValueError, match=rf"W\({n}\)"):
            algebra(1, 2).fusion_coefficient(n, "W(1)", "W(1)")


def test_numbers_that_spell_a_label_are_refused():
    A = algebra(3, 4)
    calls = A, A.ideal, A.subalgebra, A.product, A.jordan_web, lambda *label: A.sum(label)
    for call in *calls, lambda *label: A.fusion_coefficient(*label, (1, 1)):
        with pytest.raises(ValueError, match=r"write \(3,4\)"):
            call(3, 4)
    assert W.ideal(9, 11).dimension() == 28 and W.subalgebra(9, 11).dimension() == 1


@pytest.mark.parametrize("A", [W, WLM(2, 3).virasoro_algebra(), fusion_algebra(Z3, [1, 2, 3])])
def test_arithmetic_still_takes_every_scalar(A):
    x, one, c = A.an_element(), A.one(), QQ(5) / 8
    assert (c * x) * 8 == 5 * x and x + 2 == x + one + one == 2 + x and one + one == 2
    assert x / 2 + x / 2 == x and A.coerce(2) == one + one and 2 in A
    t, (u, v) = QQ["t"].gen(), QQ["u,v"].gens()
    assert (2 * t**2 + c * t + 2)(x) == 2 * x * x + c * x + 2 * one == (2 * u * v + c * u + 2)(x, x)
    assert (0 * t + 2)(x) == 2 * one


def test_a_ring_map_into_a_fusion_algebra_keeps_its_coefficients():
    automorphism = W.hom([-W[2, 1], W[1, 2]])
    assert automorphism(2 * W[2, 1] + 7) == 7 - 2 * W[2, 1]
    with pytest.raises(ValueError, match="a scalar or a module"):
        W.hom([2, W[1, 2]])


def test_in_says_whether_a_module_occurs():
    x = W[1, 2] ** 2
    assert [y for y in W.basis() if y in x] == [W[1, 1], W[1, 3]]
    assert (1, 3) in x and "W(1/3)" in x and (2, 6) in W[4, 3]
    assert W[1, 1] not in algebra(2, 3, "boundary_algebra")[2, 1]
    with pytest.raises(ValueError, match="single module"):
        x in x  # noqa: B015


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4), (3, 5)])
@pytest.mark.parametrize("kind", ["fusion_algebra", "extended_algebra"])
def test_a_direct_sum_is_a_module(p, q, kind):
    A = algebra(p, q, kind)
    for y in [y for y in A.some_elements() if y.is_module()]:
        x = y * y + y
        parts = x.monomials()
        assert x.rank() == max(z.rank() for z in parts) and not x.is_irreducible()
        assert x.lowest_weight() == min(x.composition_factors())
        assert x.is_projective() == (x in WLM(p, q).projective_algebra())
        assert x.is_boundary() == (x in WLM(p, q).boundary_algebra())


def test_the_fields_of_the_ising_model():
    V = WLM(3, 4).minimal_model_algebra()
    sigma, epsilon = V.irreducible(QQ(1) / 16), V.irreducible(QQ(1) / 2)
    assert sigma.lowest_weight() == QQ(1) / 16 and (sigma**2).lowest_weight() == 0
    # A free fermion: partitions into distinct parts, and into distinct halves of odd numbers.
    assert sigma.character_coefficients(8) == (QQ(1) / 24, [1, 1, 1, 2, 2, 3, 4, 5])
    q = QQ["q"].gen()
    fermion = QQ["q"].prod(1 + q**n for n in range(1, 17, 2)).list()
    assert V.one().character_coefficients(8)[1] == fermion[:16:2]
    assert epsilon.character_coefficients(8)[1] == fermion[1:16:2]
    assert (sigma**2).character(4) == V.one().character(4) + epsilon.character(4)


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4), (5, 7)])
def test_the_weights_of_the_grothendieck_ring(p, q):
    M = WLM(p, q)
    for x in M.grothendieck_ring().basis():
        kind, r, s = x.label()
        assert x.lowest_weight() == M.conformal_weight((2 if kind == "+" else 3) * p - r, s)
    with pytest.raises(ValueError, match="single module"):
        (2 * x).lowest_weight()


def test_the_extended_algebra_prints_its_status():
    for text in repr(algebra(2, 3, "extended_algebra")), latex(algebra(2, 3, "extended_algebra")):
        assert "not known to be the true fusion" in text
    assert "not known" not in repr(algebra(1, 3, "extended_algebra"))


def test_a_broken_web_fails_the_test_suite(monkeypatch):
    def broken(*arguments):
        raise ValueError("a fault")

    monkeypatch.setattr(web_layout.StaircaseLayout, "__init__", broken)
    with pytest.raises(ValueError, match="a fault"):
        algebra(2, 37)._test_jordan_web()


def test_a_wrong_relation_fails_the_test_of_the_verlinde_formula(monkeypatch):
    K = algebra(2, 3, "character_ring")
    K._test_verlinde()
    monkeypatch.setattr(grothendieck.CharacterRule, "rewriting", lambda self, i, j: {})
    with pytest.raises((AssertionError, VerificationError)):
        K._test_verlinde()


def test_a_fusion_matrix_acts_on_the_column_of_modules():
    A = WLM(2, 3).fusion_algebra()
    modules = matrix(A, A.dimension(), 1, list(A.basis()))
    assert A.X().apply_map(A.from_base_ring) * modules == modules.apply_map(lambda x: A[2, 1] * x)
