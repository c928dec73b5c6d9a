"""A number is not taken for a module, nor a module for numbers; a direct sum is a module."""

import warnings

import pytest
from support.helpers import X, algebra

from wlm_sage import WLM, VerificationError
from wlm_sage.models.algebras import grothendieck, web_layout

from sage.misc.latex import latex
from sage.rings.rational_field import QQ

W = algebra(2, 3)


@pytest.mark.parametrize("name", ["fusion_closure", "fusion_ideal"])
@pytest.mark.parametrize("given", [(2, 1), ([2, 1],), (2, 3, 1, 1), (QQ(5) / 8,), (1, 2)])
def test_closures_refuse_numbers(name, given):
    with pytest.raises(ValueError, match=r"is a number and no module.*\(2,1\)"):
        getattr(W, name)(*given)


def test_where_the_keys_are_integers_a_closure_reads_them():
    A = algebra(1, 2)
    Q = A.quotient(A[2, 1] - 1, basis=[1, A[1, 2], A[1, 2] ** 2])
    assert Q.fusion_closure(2) == Q.fusion_closure(Q[2]) == (Q[2],)


@pytest.mark.parametrize("relations", [[[2, 1]], [2, 1], [X, [2, 1]], [[2, 3, 1, 1]]])
def test_a_quotient_refuses_a_label_in_a_list(relations):
    with pytest.raises(ValueError, match=r"read as scalars: for the module, write \(2,"):
        W.quotient(relations)


@pytest.mark.parametrize("name, dimension", [("ideal", 28), ("subalgebra", 1)])
def test_sages_reading_of_two_numbers_stays_with_a_warning(name, dimension):
    for given in (2, 1), ([2, 1],):
        with pytest.warns(UserWarning, match=r"write \(2,1\)") as caught:
            assert getattr(W, name)(*given).dimension() == dimension
        assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert getattr(W, name)(7, 9).dimension() == getattr(W, name)(2).dimension() == dimension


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
