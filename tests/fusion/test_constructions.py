"""Tensor products, subrings, simple currents, semisimplifications and quotients."""

import pickle
from itertools import product

import pytest

from wlm_sage import (
    WLM,
    LimitError,
    export,
    fusion_algebra,
    fusion_algebras,
    read_fusion_algebras,
    verify_export,
)

from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ

su2 = fusion_algebras.su2


def wlm(p, q):
    return WLM(p, q).fusion_algebra()


def ising():
    return fusion_algebra("s*s = 1 + e; s*e = s", latex_names={"s": r"\sigma"})


def even_part():
    W = wlm(1, 2)
    T = W.tensor_product(W)
    return T.subring([T[W[1, 2], W[1, 2]], T[W[2, 1], 1], T[1, W[2, 1]]])


BUILDERS = {
    "product": lambda: ising().tensor_product(su2(1)),
    "product of three": lambda: su2(1).tensor_product(su2(1)).tensor_product(ising()),
    "product without a unit": lambda: WLM(1, 2).projective_algebra().tensor_product(su2(1)),
    "product of classes": lambda: WLM(1, 2).grothendieck_ring().tensor_product(su2(1)),
    "subring": lambda: wlm(2, 3).subring((1, 2)),
    "subring without a unit": lambda: wlm(2, 3).subring((2, 1)),
    "subring with another unit": lambda: fusion_algebras.cyclic_green(2, 2).subring(["V2", "V4"]),
    "subring of an ideal": lambda: WLM(2, 3).boundary_algebra().subring((2, 1)),
    "subring of a subring": lambda: wlm(2, 3).subring((1, 2)).subring((1, 3)),
    "subring of numbers": lambda: su2(4).subring(2),
    "subring of an infinite ring": lambda: WLM(1, 2).virasoro_algebra().subring([]),
    "semisimplification": lambda: wlm(3, 4).semisimplification(),
    "quotient of a subring": lambda: (E := even_part()).quotient(E[(2, 1), (2, 1)] - 1),
    "quotient of a minimal model": lambda: WLM(4, 5).minimal_model_algebra().quotient("V[1,4] - 1"),
    "quotient of an ideal": lambda: WLM(2, 3).boundary_algebra().quotient((2, 3)),
}


@pytest.mark.parametrize("name", BUILDERS)
def test_each_result_is_a_whole_algebra(name):
    A = BUILDERS[name]()
    x = A.sum((n + 2) * y for n, y in enumerate(A.basis()))
    assert pickle.loads(pickle.dumps(A)) is A and b"constructions" not in pickle.dumps(x)
    assert pickle.loads(pickle.dumps(x)) == x
    assert pickle.loads(pickle.dumps(B := A.change_ring(GF(5)))) is B
    for style in "plain", "ascii", "unicode", "latex":
        assert A(x.text(style)) == x
    assert len(A.verify().checked()) == 6
    assert sum(summand.dimension() for summand in A.local_summands()) == A.dimension()


@pytest.mark.parametrize("name", ["product", "subring with another unit", "semisimplification"])
def test_sages_suite(name):
    Suite(BUILDERS[name]()).run(raise_on_failure=True, max_runs=20)


def test_a_tensor_product_multiplies_factor_by_factor():
    A, B = WLM(1, 2).fusion_algebra(ZZ), fusion_algebra("x*x = -1/2 + 3/2 x")
    T = A.tensor_product(B)
    assert T.base_ring() is QQ and "negative" in repr(T)
    assert list(T.basis()) == [T[a, b] for a in A.basis() for b in B.basis()]
    for a, b, c, d in product(A.basis(), B.basis(), repeat=2):
        expected = sum(m * n * T[x, y] for x, m in a * c for y, n in b * d)
        assert T[a, b] * T[c, d] == expected
    assert T.fusion_matrix("X1") == A.X().tensor_product(B.fusion_matrix(1))


def test_the_names_of_a_tensor_product():
    T = ising().tensor_product(su2(2))
    assert repr(T["s", 1] ** 2) == "1 ⊠ [0] + 1 ⊠ [2] + e ⊠ [0] + e ⊠ [2]"
    assert latex(T["s", 1]) == rf"\sigma \boxtimes {latex(su2(2)[1])}"
    assert "not known" in repr(WLM(2, 3).extended_algebra().subring(1).tensor_product(ising()))
    with pytest.raises(ValueError, match="3 is an unknown label"):
        T["s", 3]
    with pytest.raises(ValueError, match="a single module is needed"):
        T["s + e", 1]


def test_two_pairs_of_symplectic_fermions():
    E = even_part()
    Q = E.quotient(E[(2, 1), (2, 1)] - 1)
    assert Q.isomorphism(fusion_algebras.symplectic_fermions(2))


@pytest.mark.parametrize("p", [2, 3, 4, 5, 7])
def test_the_triplet_algebra_factorizes_for_odd_p(p):
    W = wlm(1, p)
    T = W.quotient(W[2, 1] - 1).tensor_product(su2(1))
    assert (W.isomorphism(T) is not None) == (p % 2 == 1)
    if p % 2:
        assert T.isomorphism(fusion_algebras.small_quantum_group(p).tensor_product(su2(1)))


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_a_subring_has_the_products_and_names_of_the_whole(p, q):
    W = wlm(p, q)
    S = W.subring(W[1, q])
    assert tuple(S.basis()) == W.fusion_closure(W[1, q])
    for x, y in product(S.basis(), repeat=2):
        assert x * y == W(x) * W(y) and latex(x * y) == latex(W(x) * W(y))


def test_subrings_coerce_into_the_whole_and_nothing_else_into_them():
    M, W = WLM(2, 3), wlm(2, 3)
    S, R = W.subring(W[1, 2]), W.subring([1, W[2, 1]])
    assert (S[1, 2] * R[2, 1]).parent() is W and S.one() == R.one()
    assert S.subring((1, 3))[1, 3] + M.extended_algebra()[1, 3] == 2 * W[1, 3]
    assert M.grothendieck_ring()(S[1, 2]) == M.grothendieck_ring()(W[1, 2])
    assert W[1, 2] in S and W[2, 1] not in S and not S.has_coerce_map_from(W)
    assert S.fusion_matrix("Y") == S[1, 2].fusion_matrix()
    for outside in W[2, 1], (2, 1), "W(5/8)":
        with pytest.raises(ValueError, match=r"W\[2,1\] is not in the subring"):
            S.fusion_matrix(outside)
    with pytest.raises(ValueError, match="a scalar or a module"):
        S(QQ((1, 3)))
    with pytest.raises(TypeError, match="one model"):
        wlm(3, 4)(S[1, 2])


def test_a_subring_has_no_scalars_but_those_of_the_whole():
    S = BUILDERS["subring with another unit"]()
    assert S["V2"] ** 2 == 2 * S["V2"] and len(S.ring_characters()) == 2
    with pytest.raises(ValueError, match="lacks the unit"):
        S(1)


def test_a_closure_with_cancellation():
    # The products of a give only a, b and c, but b*b has d.
    A = fusion_algebra(
        "a*a = b + c; a*b = 0; a*c = 0; b*b = d; b*c = -d; c*c = d; a*d = 0; "
        "b*d = 0; c*d = 0; d*d = 0"
    )
    assert A.subring("a").dimension() == 4


@pytest.mark.parametrize("p, q", [(2, 3), (2, 5), (3, 4), (3, 5), (4, 5), (5, 7)])
def test_the_semisimplification_of_a_model_covers_the_minimal_model(p, q):
    S = wlm(p, q).semisimplification()
    assert S.isomorphism(su2(p - 2).tensor_product(su2(q - 2)))
    assert S.quotient(S[p - 1, q - 1] - 1).isomorphism(WLM(p, q).minimal_model_algebra())


def test_other_semisimplifications():
    for A, B in [
        (wlm(1, 2), su2(1)),
        (wlm(1, 5), su2(3).tensor_product(su2(1))),
        (fusion_algebras.cyclic_green(5, 1), su2(3)),
        (fusion_algebras.tilting(5, 2), su2(3)),
        (fusion_algebras.sl2_finite(7), su2(5)),
    ]:
        S = A.semisimplification()
        assert S.isomorphism(B) and S.kernel().dimension() == A.dimension() - B.dimension()
        kept = [x for x in A.basis() if any(A.one() in x * y for y in A.basis())]
        assert list(map(S.lift, S.basis())) == kept


def test_simple_currents_are_the_permutation_matrices():
    idempotents = fusion_algebra("a*a = a; a*b = b; b*b = b")
    for A in wlm(1, 3), wlm(3, 4), su2(4), fusion_algebras.taft(3), idempotents:
        pairs = [(x, x.fusion_matrix()) for x in A.basis()]
        assert A.simple_currents() == tuple(x for x, N in pairs if N * N.T == 1)
    assert WLM(2, 3).projective_algebra().simple_currents() == ()


def test_a_fixed_point_is_not_split():
    A = su2(4)
    assert A.quotient(A.simple_currents()[1] - A.one()).dimension() == 3


def test_bad_input():
    M, W = WLM(2, 3), wlm(2, 3)
    K = CyclotomicField(4)
    irrational = wlm(1, 2).change_ring(K).quotient(wlm(1, 2)[1, 2] ** 2 * (1 + K.gen()))
    for call, error, message in [
        (M.boundary_algebra().semisimplification, ValueError, "has no unit"),
        (M.character_ring().semisimplification, ValueError, "a module that is the unit"),
        (fusion_algebra("x*x = 1 - x").semisimplification, ValueError, "are negative"),
        (irrational.semisimplification, ValueError, "needs rational structure constants"),
        (lambda: W * W, TypeError, "tensor_product"),
        (lambda: W.tensor_product(M.virasoro_algebra()), TypeError, "a finite fusion algebra"),
        (lambda: W.subring([]), ValueError, "at least one module"),
        (lambda: wlm(5, 7).tensor_product(W), LimitError, "a table of 5,880 modules"),
        (lambda: M.virasoro_algebra().subring((1, 2)), LimitError, "may be infinite"),
        (wlm(1000, 1001).semisimplification, LimitError, "the semisimplification"),
        (wlm(1000, 1001).simple_currents, LimitError, "simple currents"),
    ]:
        with pytest.raises(error, match=message):
            call()


def test_the_export_of_a_subring_verifies(tmp_path):
    S, path = BUILDERS["subring"](), tmp_path / "S.json"
    export(S, path, ["structure-constants", "N"], element=S[1, 3])
    assert "all 8 labels" in dict(verify_export(path, S).checked())
    assert "every entry of N" in dict(verify_export(path).checked())
    assert list(map(str, read_fusion_algebras(path)[0].basis())) == list(map(str, S.basis()))


def test_a_closure_or_an_ideal_as_rules_names_the_call():
    W = wlm(1, 2)
    for given in W.fusion_closure(W[1, 2]), W.ideal(W[1, 2]):
        with pytest.raises(TypeError, match="subring"):
            fusion_algebra(given)


def test_a_tensor_product_of_a_subring_with_a_unit_of_its_own():
    S = fusion_algebras.cyclic_green(2, 1).subring("V2")  # V2*V2 = 2 V2
    T = S.tensor_product(fusion_algebras.su2(2))
    assert 2 * T.one() == T["V2", 0] and len(T.ring_characters()) == 3
    assert T.verify().checked()


def test_a_pair_in_a_list_is_a_module_of_a_tensor_product():
    A = fusion_algebra("s*s = 1 + e; s*e = s")
    T = A.tensor_product(A)
    assert T.subring([("s", A["e"])]) is T.subring(T["s", "e"])
    assert T.subring([(T["s", 1], T[1, "e"])]).dimension() == 6


def test_a_table_with_long_products_is_refused_at_once():
    with pytest.raises(LimitError, match="a table of 1,802 modules"):
        WLM(2, 601).fusion_algebra().subring((1, 2))


def test_a_quotient_takes_no_label_of_the_whole_for_scalars():
    A, B = su2(4), fusion_algebras.taft(3)
    Q = A.quotient(A[4] - A.one())
    assert Q.fusion_matrix(3) == Q[1].fusion_matrix() and Q.fusion_closure(4) == (Q.one(),)
    for call in (
        lambda: Q(3),
        lambda: Q.ideal(4),
        lambda: B.semisimplification().ideal(3, 0),
        lambda: WLM(3, 4).grothendieck_ring().ideal(3, 4),
    ):
        with pytest.raises(ValueError, match="may mean .*scalars? or a module"):
            call()
