"""Every kind of input gives the table that it means."""

import random
from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse
from support.user_rules import (
    FERMIONS,
    FIBONACCI,
    abelian_group,
    fermions,
    representations_of_a4,
    su2,
    table_of,
    taft,
)

from wlm_sage import WLM, fusion_algebra

from sage.algebras.finite_dimensional_algebras.finite_dimensional_algebra import (
    FiniteDimensionalAlgebra,
)
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.version import version

A4 = representations_of_a4()


def rules_of(table, factors):
    """Return the products of some modules with all, as a dict."""
    size = len(table)
    return {
        (a, b): {c: table[a][b][c] for c in range(size) if table[a][b][c]}
        for a in factors
        for b in range(size)
    }


@pytest.mark.parametrize(
    "form",
    [
        lambda N: N,
        lambda N: N.tolist(),
        lambda N: N.astype(float),
        lambda N: N.astype(np.uint8),
        lambda N: N.astype(object),
        lambda N: N.astype(str).tolist(),
        lambda N: tuple(N),
        lambda N: [matrix(ZZ, rows) for rows in N.tolist()],
        lambda N: [matrix(QQ, rows, sparse=True) for rows in N.tolist()],
        lambda N: [matrix(RDF, rows) for rows in N.tolist()],
        lambda N: [matrix(ZZ, rows).rows() for rows in N.tolist()],
        lambda N: [sparse.csr_matrix(rows) for rows in N],
        lambda N: rules_of(N, range(4)),
        lambda N: rules_of(N, [1, 3]),
        lambda N: FiniteDimensionalAlgebra(QQ, [matrix(QQ, rows) for rows in N.tolist()]),
    ],
)
def test_forms_of_one_table(form):
    A = fusion_algebra(form(A4), labels=range(4))
    assert table_of(A) == A4.tolist()
    assert A is fusion_algebra(A4)


def test_five_rules_give_the_fermions():
    A, B = fusion_algebra(FERMIONS), fermions(2)
    assert A.get_order() == ["1", "T", "P", "PiT", "Pi", "PiP"]
    assert table_of(fusion_algebra(FERMIONS, labels=B.get_order())) == table_of(B)
    assert repr(A["P"] ** 2) == "8*P + 8*PiP"


@pytest.mark.parametrize(
    "text",
    [
        "s*s = 1 + e; s*e = s",
        "s x s = 1 + e\ns x e = s\n",
        "# Ising\r\ns^2 = e + 1,\r\n\r\n  e × s = s.  # the fermion is absorbed",
        r"s \otimes s &= 1 \oplus e \\" "\n" r"$e \cdot s = s$",
        "s ⊗ s ≅ 1 ⊕ e; s*e = e*s = s; e*e = 1*1 = 1; 1*s = s",
        '[s]*"s" = 2 (1 + e)/2 + 0 s; s*e = 3/2 s - s/2',
        "s*s = 2e+1-e, s*e = s",
        "s*s = 2 + 1.0 e - 1; s*e = s",
    ],
)
def test_ways_to_type_the_ising_rules(text):
    assert table_of(fusion_algebra(text, labels=["1", "s", "e"])) == su2(2).tolist()


def test_names_with_indices_and_the_letter_x():
    A = fusion_algebra(r"X_{1,2} x X_{1, 2} = 1 + \epsilon'; X_{1,2} x \epsilon' = X_{1,2}")
    assert A.get_order() == ["1", "X_{1,2}", r"\epsilon'"]
    assert table_of(fusion_algebra("x x x = 1 + x")) == FIBONACCI
    assert table_of(fusion_algebra("x*x = 2 x"))[0][0] == [2]


@pytest.mark.parametrize(
    "text, labels",
    [
        ("2 x 2 = 1 + 3; 2 x 3 = 2", [1, 2, 3]),
        ("1*1 = 0 + 2; 1*2 = 1; 1*0 = 1; 0*0 = 0", [0, 1, 2]),
        ("1/2 x 1/2 = 0 + 1; 1/2 x 1 = 1/2; 0 x 1/2 = 1/2, 0 x 0 = 0", [0, QQ("1/2"), 1]),
    ],
)
def test_numbers_as_labels_in_text(text, labels):
    A = fusion_algebra(text)
    assert A.get_order() == labels and table_of(A) == su2(2).tolist()


def test_a_coefficient_before_a_number_that_is_a_label():
    A = fusion_algebra("3*3 = 1 + 2*3")
    assert A[3] ** 2 == A[1] + 2 * A[3]


@pytest.mark.parametrize("one", [1, "1"])
def test_one_is_the_unit_of_a_dict(one):
    assert table_of(fusion_algebra({("t", "t"): {one: 1, "t": 1}})) == FIBONACCI


def test_one_is_a_number_where_the_rules_say_so():
    A = fusion_algebra({(1, 1): {1: 1, 2: 1}, (1, 2): {1: 1}})
    assert A.one() == A[2]


@pytest.mark.parametrize("table", [su2(6), abelian_group(7), abelian_group(2, 4)])
def test_completion_is_right_or_names_an_open_product(table):
    size, choose, outcomes = len(table), random.Random(1), set()
    everything = rules_of(table, range(size))
    for _ in range(15):
        rules = dict(choose.sample(sorted(everything.items()), 2 * size))
        try:
            assert table_of(fusion_algebra(rules, labels=range(size))) == table.tolist()
            outcomes.add("complete")
        except ValueError as error:
            assert "is left open" in str(error)
            outcomes.add("open")
    assert outcomes == {"complete", "open"}


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4), (3, 5)])
def test_the_rules_of_two_generators_give_a_model(p, q):
    W = WLM(p, q).fusion_algebra()
    rules = {
        (str(x), str(y)): {str(W[k]): c for k, c in x * y}
        for x in (W[2, 1], W[1, 2])
        for y in W.basis()
    }
    A = fusion_algebra(rules, labels=list(map(str, W.basis())))
    assert (A.structure_constants() != W.structure_constants()).nnz == 0
    assert A.one() == A["W[1,1]"]


def test_generators_that_vanish_together_leave_the_square_of_the_unit_open():
    rules = rules_of(su2(40), [1])
    with pytest.raises(ValueError, match=r"\[0\]\*\[0\] is left open"):
        fusion_algebra(rules)
    for a in 0, 4:
        assert fusion_algebra({**rules, (0, a): {a: 1}}) is fusion_algebra(su2(40))
    other = fusion_algebra({**rules_of(su2(2), [1]), (0, 0): {0: 2, 2: -1}})
    assert other[0] ** 2 == 2 * other[0] - other[2]


def test_the_unit_is_found_wherever_it_is():
    order = [2, 3, 0, 1]
    A = fusion_algebra(A4[np.ix_(order, order, order)])
    assert A.one() == A[2]
    B = fusion_algebra("e*e = e; f*f = 3 f; e*f = 0")
    assert B.one() == B["e"] + B["f"] / 3
    with pytest.raises(ValueError, match="has no unit"):
        fusion_algebra("a*a = b; a*b = 0").one()


def test_few_generators_are_found():
    nilpotent = np.fromfunction(lambda a, b, c: a + b == c, (20, 20, 20))
    for table, count in (su2(9), 1), (abelian_group(2, 2, 2), 3), (nilpotent[::-1, ::-1, ::-1], 1):
        A = fusion_algebra(table)
        assert len(A.algebra_generators()) == count
        assert A.subalgebra(*A.algebra_generators()).dimension() == len(table)


def test_generators_as_given():
    A = fusion_algebra(FERMIONS, generators=["Pi", "T + P", {"PiT": 2}])
    assert tuple(A.algebra_generators()) == (A["Pi"], A["T"] + A["P"], 2 * A["PiT"])
    W = WLM(1, 2).fusion_algebra()
    assert list(
        map(str, fusion_algebra(W, generators=[W[2, 1], W[1, 2]]).algebra_generators())
    ) == [
        "W[2,1]",
        "W[1,2]",
    ]
    with pytest.raises(ValueError, match="only 5 of 6 dimensions, without the module"):
        fusion_algebra(FERMIONS, generators="T")


def test_long_and_rational_constants_are_exact():
    big, small = 3**200, Fraction(-5, 7**60)
    A = fusion_algebra({("x", "x"): {"y": 1}, ("x", "y"): {"1": big, "x": small}})
    assert A["y"] ** 2 == big * A["x"] + QQ((-5, 7**60)) * A["y"]
    assert "negative" in repr(A) and "negative" not in repr(fusion_algebra(FIBONACCI))


@pytest.mark.parametrize("call", ["character_ring", "projective_algebra", "extended_algebra"])
def test_our_own_algebras(call):
    ours = getattr(WLM(2, 3), call)()
    A = fusion_algebra(ours)
    assert table_of(A) == table_of(ours)
    assert A.get_order() == list(map(str, ours.basis()))


def test_presentations():
    x = PolynomialRing(ZZ, "x").gen()
    A = fusion_algebra(x.parent().quotient(x**5 - x - 1))
    assert A.get_order() == ["1", "x", "x^2", "x^3", "x^4"]
    assert A["x^4"] * A["x^2"] == A["x^2"] + A["x"]
    quotient = PolynomialRing(QQ, "x").quotient(x**2 - 1)
    y = quotient.gen()
    B = fusion_algebra(quotient, labels={"e": (1 + y) / 2, "f": (1 - y) / 2})
    assert table_of(B) == [[[1, 0], [0, 0]], [[0, 0], [0, 1]]]
    assert tuple(B.algebra_generators()) == (B["e"] - B["f"],)


@pytest.mark.parametrize("n", [2, 3, 4])
def test_the_taft_basis_has_multiplicities(n):
    A = taft(n)
    assert A.dimension() == n * n and A.has_nonnegative_integer_constants()
    assert A[2, 0] * A[n, 0] == A[n, 0] + A[n, 1]
    assert tuple(A.algebra_generators()) == (A[1, 1], A[2, 0])


@pytest.mark.skipif(version.startswith("9."), reason="making a FusionRing can crash Sage 9.5")
def test_a_fusion_ring_of_sage():
    try:
        from sage.all import FusionRing
    except ImportError:
        pytest.skip("the wheels have no FusionRing")
    ring = FusionRing("B2", 2)
    A = fusion_algebra(ring)
    assert table_of(A) == table_of(ring)
