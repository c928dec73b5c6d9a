"""Infinite rings as users meet them: labels, finite rings from them, and rules of one's own."""

import itertools
import os
import subprocess
import sys
from fractions import Fraction

import pytest

from wlm_sage import WLM, LimitError, VerificationError, infinite_fusion_algebra
from wlm_sage import fusion_algebras as F

from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

HALF = QQ(1) / 2


def test_labels_have_normal_forms():
    S, B, A = F.singlet(3), F.beta_gamma(), F.admissible_sl2(3, 4)
    assert S["P", 2, 3] == S["M", QQ(2), ZZ(3)] and S["F", Fraction(1, 2)] == S("F(1/2)")
    assert B["W", -HALF, 1].label() == ("W", HALF, 1)
    assert A["D", 1, 0, 5] == A["D", 2, 3, 4] == A["L", 1, 5] and A["P", 2, 3, 4] == A["P", 1, 0, 5]
    assert A["E", QQ(7) / 3, 2, 1, 0].label() == ("E", QQ(1) / 3, 1, 3, 0)


def test_latex():
    assert latex(F.singlet(3)("M(1,2) + F(1/2)")) == r"\mathcal{F}_{1/2} \oplus \mathcal{M}_{1,2}"
    assert latex(F.gl11()["A", 0, -1]) == r"\widehat{\mathcal{A}}_{0,-1}"
    assert latex(F.beta_gamma()("V(0) + W(1/3,2)")) == (
        r"\mathcal{V} \oplus \sigma^{2}(\mathcal{W}_{1/3})"
    )
    assert latex(F.admissible_sl2(2, 3)["D", 1, 1, -1]) == r"\sigma^{-1}(\mathcal{D}^+_{1,1})"


@pytest.mark.parametrize(
    "ring, label, words",
    [
        (lambda: F.singlet(3), ("F", 0.5), "exact fractions .* not 0.5"),
        (lambda: F.singlet(3), ("F", 2), r"F\(2\) is not a module: x must not be an integer"),
        (lambda: F.singlet(3), ("M", 1, 4), "s must be an integer from 1 to 3, not 4"),
        (lambda: F.singlet(3), ("M", HALF, 1), "r must be an integer, not 1/2"),
        (lambda: F.singlet(3), (1, 2), r"are M\(r,s\), P\(r,s\), F\(x\)"),
        (lambda: F.singlet(3), ("F", "x"), r"are M\(r,s\)"),
        (lambda: F.singlet(3), "F(0.5)", "cannot read"),
        (F.gl11, ("V", 0, 1), "must not be one in V"),
        (F.beta_gamma, ("W", 1, 0), "x must not be an integer"),
        (F.beta_gamma, r"\mathcal{W}^+_{1/2}", "cannot read"),
        (lambda: F.admissible_sl2(2, 3), ("E", QQ(2) / 3, 1, 1, 0), "reducible"),
        (lambda: F.admissible_sl2(2, 3), ("L", 2, 0), "r must be an integer from 1 to 1"),
    ],
)
def test_bad_labels(ring, label, words):
    with pytest.raises(ValueError, match=words):
        ring()[label]


def test_what_an_infinite_ring_refuses():
    S = F.singlet(3)
    x = S["M", 1, 2]
    for call in S.ring_characters, S.similarity_matrix, S.jordan_web, x.eigenvalues, x.jordan_type:
        with pytest.raises(ValueError, match="orbit_algebra"):
            call()
    with pytest.raises(ZeroDivisionError, match=r"M\(1,2\) is not a multiple of a simple current"):
        x**-1
    with pytest.raises(ValueError, match="not bounded below"):
        F.beta_gamma()["V", 2].lowest_weight()
    with pytest.raises(NotImplementedError, match="singlet"):
        F.gl11().one().character()
    with pytest.raises(NotImplementedError):
        S.is_noetherian()
    for call in (
        lambda: F.singlet(10**9)["F", HALF] ** 2,
        lambda: x.character(10**30),
        lambda: S.subring([x]),
        lambda: S.orbit_algebra([], [x]),
        lambda: S.subring(range(10**30)),
        lambda: S.fusion_table(itertools.repeat(x)),
    ):
        with pytest.raises(LimitError):
            call()


def test_currents_have_inverses():
    G = F.gl11()
    assert (2 * G["A", 0, 1]) ** -2 * G["A", -HALF, 2] == G.one() / 4


def test_induction_is_asked_for():
    S, W = F.singlet(3), WLM(1, 3).fusion_algebra()
    assert W(S("M(-1,2) + 2 P(4,1)")) == W[1, 2] + 2 * W[1, 6, 0, 2]
    with pytest.raises(ValueError, match=r"F\(1/2\).*twisted"):
        W(S["F", HALF])
    for call in (
        lambda: W.one() * S.one(),
        lambda: W.fusion_matrix(S.one()),
        lambda: WLM(1, 2).fusion_algebra()(S.one()),
        lambda: WLM(2, 3).fusion_algebra()(S.one()),
    ):
        with pytest.raises(TypeError):
            call()
    assert W.one() != S.one()


def test_characters_of_differences_keep_their_precision():
    S = F.singlet(2)
    difference = S["P", 1, 1] - 2 * S["M", 1, 1] - S["M", 0, 1]
    assert difference.character(30) == S["M", 2, 1].character(30)
    assert difference.character(30).prec() == S["M", 2, 1].character(30).prec()
    assert (S["M", 5, 1] - S["M", -3, 1]).character() == 0


def test_orbit_algebras():
    for p in 2, 3, 4, 5, 7:
        A = F.singlet(p).orbit_algebra(["M(3,1)"], ["M(1,2)", "M(2,1)"])
        assert A.isomorphism(WLM(1, p).fusion_algebra())
    for p, m in (2, 2), (3, 2), (2, 3):
        generators = [("M", 1, 2), ("M", 2, 1), ("F", QQ(1) / m)]
        A = F.singlet(p).orbit_algebra([("M", 2 * m + 1, 1)], generators)
        assert (
            A.isomorphism(F.triplet_orbifold(p, m)) and A["F", QQ(1) / m].label() == generators[2]
        )
    A = F.beta_gamma().orbit_algebra(["V(2)"], ["V(1)", "W(1/2,0)"])
    assert A.isomorphism(WLM(1, 2).fusion_algebra())
    assert loads(dumps(A)) is A and latex(A["V", 7]) == r"\sigma^{1}(\mathcal{V})"
    Suite(A).run(catch=False, max_runs=8)
    with pytest.raises(ValueError, match=r"W\(1/3,0\) is not in the orbit algebra"):
        A(F.beta_gamma()["W", QQ(1) / 3, 0])
    A = F.admissible_sl2(2, 3).orbit_algebra("L(1,1)", "D(1,1,0)")
    assert A.isomorphism(F.small_quantum_group(3))


def test_orbits_are_decided_exactly():
    N, B, G, A = 10**30, F.beta_gamma(), F.gl11(), F.admissible_sl2(4, 3)
    assert B.orbit_algebra([B["V", 6 * N], B["V", 6 * (N + 1)]], B["V", 1]).dimension() == 6
    J, K = G["A", HALF, 0], G["A", 0, 1]
    lattice = G.orbit_algebra([J**7 * K**10, J**4 * K**7], [J, K])
    assert lattice.dimension() == 7 * 7 - 10 * 4 and lattice(J**N * K) == lattice(J) ** (
        N % 9
    ) * lattice(K)
    flow, involution = A["L", 1, 1], A["L", 3, 0]
    sizes = [
        A.orbit_algebra(currents, [flow, involution]).dimension()
        for currents in ([flow**3], [flow**3 * involution], [flow**3 * involution, flow**9])
    ]
    assert sizes == [6, 6, 3]
    for current in flow + involution, -flow:
        with pytest.raises(ValueError, match="a single module"):
            A.orbit_algebra([current], [flow])


def test_a_finite_subring_of_an_infinite_family():
    A = F.admissible_sl2(5, 2)
    assert A.subring([("L", 2, 0)]).isomorphism(F.su2(3))


def spins(a, b):
    return {("V", abs(a[1] - b[1]) + k): 1 for k in range(int(2 * min(a[1], b[1])) + 1)}


def test_a_ring_of_ones_own():
    R = infinite_fusion_algebra(spins, ("V", 0), name="Rep SU_2")
    x = R["V", Fraction(1, 2)]
    assert (x**10)["V", 0] == 42 and R(repr(x**3)) == x**3 and x == R["V", HALF]
    assert R("V(1/2) + 2") == x + 2 == x + R(2)
    assert R.fusion_table([x, x**2 - 1])[x, x] == x**2
    assert len(R.verify([x, ("V", HALF + 1), "V(2)"]).checked()) == 3
    assert loads(dumps(x)) == x and loads(dumps(R.change_ring(ZZ))) is R.change_ring(ZZ)
    assert r"SU\_2" in latex(R)
    Suite(R).run(catch=False)


def test_a_label_that_reduces_gives_a_finite_ring():
    R = infinite_fusion_algebra(lambda a, b: {a + b: 1}, 0, label=lambda a: a % 6)
    assert R[4] * R[11] == R[3] and R.subring([2]).isomorphism(F.abelian_group(3))
    assert R("[2] * [5]") == R[1]
    with pytest.raises(ValueError, match="ambiguous"):
        R("2 + [1]")
    with pytest.raises(ValueError, match="is not a module"):
        R["a", 1]


@pytest.mark.parametrize(
    "product, words",
    [
        (lambda a, b: [a + b], "a dict from labels to multiplicities"),
        (lambda a, b: {a + b: HALF}, "a multiplicity must be an integer, not 1/2"),
        (lambda a, b: {(a + b) / 2: 1}, "exact fractions .* not 1.5"),
        (lambda a, b: {str(a + b): 1}, "the text '3' is not a label"),
    ],
)
def test_bad_products(product, words):
    R = infinite_fusion_algebra(product, 0)
    with pytest.raises(ValueError, match=r"in the product \[1\]\*\[2\], .*" + words):
        R[1] * R[2]


@pytest.mark.parametrize(
    "product, words",
    [
        (lambda a, b: {a + b + 1: 1}, r"\[0\]\*\[1\]"),
        (lambda a, b: {a or b: 1}, r"\[1\]\*\[2\] = \[2\]\*\[1\]"),
        (lambda a, b: {abs(a - b): 1}, r"\(\[1\]\*\[1\]\)\*\[2\] = \[1\]\*\(\[1\]\*\[2\]\)"),
    ],
)
def test_false_axioms_are_named_with_their_modules(product, words):
    R = infinite_fusion_algebra(product, 0)
    with pytest.raises(VerificationError, match=words):
        R.verify([1, 2])


def test_a_subring_names_a_triple_that_is_not_associative():
    R = infinite_fusion_algebra(lambda a, b: {abs(a - b): 1}, 0)
    with pytest.raises(ValueError, match=r"not associative: .* in \(\[.\]\*\[.\]\)\*\[.\]"):
        R.subring([1, 2])


def test_a_subring_names_a_pair_that_does_not_commute():
    R = infinite_fusion_algebra(lambda a, b: {max(a, b) if a >= b or not a else 9: 1}, 0)
    with pytest.raises(ValueError, match="commut"):
        R.subring([1, 2])
    R = infinite_fusion_algebra(lambda a, b: {7 if (a, b) == (0, 3) else min(a + b, 3): 1}, 0)
    with pytest.raises(ValueError, match="commut"):
        R.subring([1])


def test_a_function_of_a_level_that_changes_gives_the_products_of_the_new_level():
    def product(a, b):
        return {(a + b) % level: 1}

    for level in 2, 3:
        R = infinite_fusion_algebra(product, 0)
        assert R[1] ** 2 == R[2 % level] and R.subring([1]).dimension() == level


def test_a_tuple_of_text_in_a_list_is_one_label():
    R = infinite_fusion_algebra(lambda a, b: {b if a == "e" else a: 1}, "e")
    assert R.subring([("a", "b")]).get_order() == ["e", ("a", "b")]


def test_tuples_of_text_read_back():
    R = infinite_fusion_algebra(lambda a, b: {b if a == "e" else a: 1}, "e")
    for label in ("a", "b"), ("a",), ("V", "x", 1), ("a b", ("W", -HALF), ("+", "-")), "a,b":
        x = 2 * R.monomial(label) + 1
        assert R(repr(x)) == x and x.support()[x.support()[0] == "e"] == label
    assert R("(a, b)").label() == ("a", "b")
    for bad in ("a,b", "c"), "(a,,b)", "(" * 3000 + "a" + ")" * 3000:
        with pytest.raises(ValueError, match="as another tuple|is not a label"):
            R.monomial(bad)


def test_an_orbit_has_the_least_label_of_the_product_in_which_it_is_first_met():
    A = F.admissible_sl2(4, 3)
    x = A["E", HALF, 2, 1, 0]
    B = A.orbit_algebra(["L(3,0)", "L(1,1)"], [x])
    met = {B(y): y for y in reversed([A.one(), x, *(x * x).monomials()])}
    assert len(met) < 2 + len(x * x) and all(z.label() == y.label() for z, y in met.items())


def test_long_products_and_large_tables_are_refused_before_they_start():
    S = F.singlet(20000)
    with pytest.raises(LimitError, match="this product"):
        S.verify(["F(1/3)"])
    with pytest.raises(LimitError, match="a table of 1,799 modules"):
        F.singlet(600).orbit_algebra(["M(3,1)"], ["M(1,2)"])


def test_the_labels_of_orbits_do_not_depend_on_the_hash_seed():
    code = (
        "from wlm_sage import fusion_algebras as F; "
        "print(F.singlet(3).orbit_algebra(['M(5,1)'], ['M(1,2)', 'F(1/2)']).get_order())"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", code], env={**os.environ, "PYTHONHASHSEED": n}
        )
        for n in "12"
    )
    assert first == second
