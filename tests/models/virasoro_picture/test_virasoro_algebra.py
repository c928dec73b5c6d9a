"""The Virasoro fusion algebra against polynomial division, with its text and its refusals."""

import json
import pickle
import random
from functools import cache
from itertools import combinations_with_replacement

import pytest
from support.command_line import answer, refusal
from support.helpers import RING, SMALL, X, Y, chebyshev_t, chebyshev_u
from support.virasoro_labels import modules

from wlm_sage import WLM, LimitError

from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

M = WLM(2, 3)
W, Vir = M.fusion_algebra(), M.virasoro_algebra()


@cache
def polynomial(label):
    r, s, a, b = label
    f = chebyshev_u(r - 1, X) * chebyshev_u(s - 1, Y)
    return f * (2 * chebyshev_t(a, X) if a else 1) * (2 * chebyshev_t(b, Y) if b else 1)


def relation(p, q):
    return (chebyshev_t(p, X) - chebyshev_t(q, Y)) * chebyshev_u(p - 1, X) * chebyshev_u(q - 1, Y)


@pytest.mark.parametrize(("p", "q"), [*SMALL, (5, 7)])
def test_products_are_polynomial_division_and_induction_keeps_them(p, q):
    V, F = WLM(p, q).virasoro_algebra(), WLM(p, q).fusion_algebra()
    basis, divisor = modules(V, 3), [relation(p, q)]
    pairs = list(combinations_with_replacement(basis, 2))
    if p * q > 12:
        pairs = random.Random(p).sample(pairs, 1000 // p**2)
    for x, y in pairs:
        z = x * y
        assert all(m > 0 and m in ZZ for _, m in z)
        total = RING.sum(m * polynomial(label) for label, m in z)
        assert not (polynomial(x.label()) * polynomial(y.label()) - total).reduce(divisor)
        assert len(z) <= V._rule.term_bound(x.label(), y.label())
        assert F(z) == F(x) * F(y)
    assert (F(V[2, 1]), F(V[1, 2])) == (F(X), F(Y))


def test_products_of_percolation():
    assert Vir[2, 1] ** 2 == Vir[2, 1, 1, 0]
    assert Vir[1, 3] ** 2 == Vir[1, 3] + Vir[1, 3, 0, 2]
    assert Vir[4, 1] * Vir[1, 6] == Vir[2, 3] + Vir[6, 3] == Vir[2, 3] + Vir[2, 9]
    assert Vir[1, 2] * Vir[1, 3, 0, 2] == Vir[1, 3, 0, 1] + Vir[1, 6]
    assert Vir[2, 1, 1, 0] ** 2 == 2 * Vir[2, 1, 1, 0] + Vir[4, 1, 1, 0]
    assert Vir[2, 1, 1, 0] * Vir[1, 3, 0, 1] == Vir[2, 3, 1, 1]
    assert Vir.fusion_coefficient((2, 1, 1, 0), (2, 1, 1, 0), (2, 1, 1, 0)) == 2


def test_large_indices():
    k = 10**40
    assert Vir[2 * k, 1] * Vir[1, 6] == Vir[2 * k - 2, 3] + Vir[2 * k + 2, 3]
    assert W(Vir[2 * k + 2, 1]) == (k + 1) * W[2, 1]
    assert len(Vir[2000, 1] * Vir[1, 6000]) == 1000
    for call in (
        lambda: Vir[2 * k, 1] ** 2,
        lambda: (Vir[2 * k, 1] + Vir[2, 1]) * (Vir[1, 3 * k] + 1),
        lambda: Vir[2, 1] ** k,
        Vir[2 * k, 1].polynomial,
        lambda: Vir(X ** (10**4) * Y ** (10**4)),
        lambda: Vir[2, 1].character(k),
    ):
        with pytest.raises(LimitError):
            call()


@pytest.mark.parametrize(("p", "q"), SMALL)
def test_polynomials_both_ways(p, q):
    V = WLM(p, q).virasoro_algebra()
    quotient, basis = V.polynomial_quotient(), modules(V, 3)
    assert quotient.defining_ideal() == RING.ideal(relation(p, q))
    for x in basis:
        assert x.polynomial() == polynomial(x.label())
        assert V(x.polynomial() + (X - 3) * relation(p, q)) == x == V(quotient(x))
    x, y = basis[-1] / 2 - basis[2], basis[-3] + 3
    assert V(quotient(x) * quotient(y)) == x * y


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4)])
@pytest.mark.parametrize("style", ["plain", "ascii", "unicode", "latex"])
def test_text_reads_back(p, q, style):
    V = WLM(p, q).virasoro_algebra()
    basis = modules(V, 4)
    for x in (*basis, sum(basis[::5]), basis[-1] / 2 - 3 * basis[-2]):
        assert V(x.text(style)) == x == V(repr(x))
        assert "W" not in x.text(style)


def test_text():
    assert repr(Vir[6, 1, 1, 0] + Vir[1, 2]) == "Vir[1,2] + Vir[6,1,1,0]"
    assert latex(Vir[6, 1, 1, 0] + 2 * Vir[1, 2]) == r"2(1,2) \oplus \mathcal{R}_{6,1}^{1,0}"
    assert Vir("(2,1)(1,2) + (1,3)^2") == Vir[2, 2] + Vir[1, 3] + Vir[1, 3, 0, 2]
    table = Vir.fusion_table([(2, 1), (6, 1)])
    assert table.rows()[2][1] == "Vir[6,1,1,0]"
    for text in (
        "W[2,1]",
        r"(2,1)_{\mathcal{W}}",
        "W(5/8)",
        "X+(1,1)",
        "L(1,1)",
        "(1,1)^*",
        "R^(2)(2,7)",
    ):
        with pytest.raises(ValueError, match="W-module"):
            Vir(text)
    with pytest.raises(ValueError):
        W("Vir[4,1]")


def test_induction_is_never_silent():
    assert not W.has_coerce_map_from(Vir) and Vir[2, 1] != W[2, 1]
    x = Vir[2, 1]
    for call in (x.__mul__, x.__add__):
        with pytest.raises(TypeError, match="convert"):
            call(W[2, 1])
    for call in (W.fusion_matrix, W[2, 1].multiplicity, lambda x: W.sum([x]), W.fusion_closure):
        with pytest.raises(TypeError, match="convert"):
            call(x)
    with pytest.raises(TypeError, match="branching"):
        Vir(W[2, 1])
    with pytest.raises(TypeError):
        WLM(2, 5).fusion_algebra()(Vir[2, 1])
    assert M.boundary_algebra()(Vir[6, 1]) == 3 * W[2, 1]
    assert WLM(1, 2).fusion_algebra()(WLM(1, 2).virasoro_algebra()[2, 1]).coefficients() == [2]


def test_other_base_rings():
    t = QQ["t"].gen()
    x = t * M.virasoro_algebra(ZZ)[2, 1, 1, 0]
    assert x.parent() is M.virasoro_algebra(t.parent())
    assert x.composition_factors() == {0: t, 2: 2 * t, 7: t}
    V = M.virasoro_algebra(GF(2))
    assert V[2, 1, 1, 0] ** 2 == V[4, 1, 1, 0]
    assert V[2, 1, 1, 0].composition_factors() == {0: 1, 7: 1}
    assert not M.fusion_algebra(GF(2))(V[4, 1])


@pytest.mark.parametrize(("p", "q"), [(1, 2), (2, 3), (5, 7)])
def test_sage_is_satisfied(p, q):
    V = WLM(p, q).virasoro_algebra()
    Suite(V).run(raise_on_failure=True)
    x = V[3 * p, q, p - 1, 1] / 2
    assert pickle.loads(pickle.dumps(x)) == x and b"wlm_sage." not in pickle.dumps(x)


@pytest.mark.parametrize(
    ("label", "message"),
    [
        ((1, 4), r"Kac label \(1,4\) is outside .* LM\(2,3\): the nearest .* \(1,3\) and \(1,6\)"),
        ((3, 1), r"nearest modules are \(2,1\) and \(4,1\)"),
        ((5, 7), r"nearest modules are \(2,6\) and \(2,9\)"),
        ((4, 6, 1, 0), r"sum of several modules .* Vir\[4,1,1,0\] \* Vir\[1,6\]"),
        ((0, 1), "a positive multiple of 2"),
        ((2, 3, 0, 3), "0 <= b < 3"),
        ((1, 1, 1, 0), "1 <= r < 2 with a = 0"),
        ((2.0, 1), "not a label"),
        ("(2,7)", r"nearest modules are \(2,6\) and \(2,9\)"),
        ((2 * 10**1000, 1), "at most 1,000 digits"),
        ((2, 1, 1), "not a label"),
    ],
)
def test_labels_outside_the_algebra(label, message):
    with pytest.raises(ValueError, match=message):
        Vir[label]


def test_nothing_lists_the_basis():
    for call in (Vir.fusion_table, lambda: list(Vir.basis()), lambda: list(Vir.indices())):
        with pytest.raises((ValueError, TypeError, NotImplementedError), match="infinite"):
            call()
    for name in ("get_order", "fusion_matrix", "jordan_web", "structure_constants", "fusion_graph"):
        with pytest.raises(ValueError, match="infinite"):
            getattr(Vir, name)()
        assert name not in dir(Vir)
    for name in ("fusion_matrix", "trace", "minpoly", "to_vector"):
        with pytest.raises(ValueError, match="infinite"):
            getattr(Vir[2, 1], name)()


def test_the_command_line():
    assert answer("fuse 2 3 (4,1) (1,6) -a virasoro -f ascii") == "Vir[2,3] + Vir[6,3]\n"
    terms = json.loads(answer("fuse 2 3 (6,1) (2,1) -a virasoro -f json"))["terms"]
    assert len(terms) == 1 and "6, 1, 1, 0" in json.dumps(terms)
    assert "Vir[6,1,1,0]" in answer("table 2 3 (2,1) (6,1) -a virasoro -f ascii")
    assert answer("character 2 3 (2,1) -a virasoro -n 3") == "q^(5/8)*(1 + q + q^2 + O(q^3))\n"
    assert "infinite" in refusal("table 2 3 -a virasoro")
    assert "infinite" in refusal("table 2 3 -a virasoro --kind web")
    assert "(1,3) and (1,6)" in refusal("fuse 2 3 (1,4) -a virasoro")
    for command in ("web", "graph", "report", "export"):
        assert "virasoro" in refusal(f"{command} 2 3 -a virasoro").lower()
