"""The names of boundary modules by their weights."""

import re

import pytest

from wlm_sage import WLM
from wlm_sage.render.names import STYLES

W = WLM(2, 3).fusion_algebra()


def test_the_names_in_percolation():
    for label, name in {
        (2, 1, 1, 0): "R^(2)(0,2)_7",
        (1, 3, 0, 2): "R^(2)(0,2)_5",
        (2, 2, 1, 0): "R^(2)(0,1)_5",
        (1, 3, 0, 1): "R^(2)(0,1)_7",
        (4, 1, 1, 0): "R^(2)(2,7)",
        (2, 3, 1, 0): "R^(2)(1/3,1/3)",
        (4, 3, 1, 0): "R^(2)(1/3,10/3)",
        (2, 3, 1, 1): "R^(3)(0,0,1,1)",
        (2, 3, 1, 2): "R^(3)(0,0,2,2)",
        (4, 3, 1, 1): "R^(3)(0,1,2,5)",
        (4, 3, 1, 2): "R^(3)(0,1,2,7)",
        (2, 1): "W(5/8)",
        (1, 2): "W[1,2]",
    }.items():
        assert W[label].text(by_weight="all") == name
    assert W[2, 1, 1, 0].text("latex", "all") == r"\mathcal{R}^{(2)}(0,2)_7"
    assert W[2, 1, 1, 0].text(by_weight=True) == "W[2,1,1,0]"


@pytest.mark.parametrize(("p", "q"), [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (2, 5), (5, 7)])
def test_every_name_reads_back(p, q):
    A = WLM(p, q).fusion_algebra()
    mixed = sum(x / (-1) ** n / (n % 3 + 1) for n, x in enumerate(A.basis()))
    for style in STYLES:
        for x in [*A.basis(), mixed]:
            assert A(x.text(style, by_weight="all")) == x


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_a_name_holds_weights_of_factors_and_an_index_only_where_needed(p, q):
    modules = [x for x in WLM(p, q).boundary_algebra().basis() if x.rank() > 1]
    names = [x.text(by_weight="all") for x in modules]
    lists = [name.partition("_")[0] for name in names]
    for x, name, listed in zip(modules, names, lists, strict=True):
        rank, *weights = re.findall(r"-?[\d/]+", name)
        factors = set(map(str, x.composition_factors()))
        assert (int(rank), weights[0]) == (x.rank(), str(x.lowest_weight()))
        assert lists.count(listed) == 1 + ("_" in name)
        assert set(weights) == factors if "_" in name else set(weights) <= factors


def test_a_large_model_lists_nothing():
    A = WLM(1000, 1001).fusion_algebra()
    for x in A[1000, 7, 999, 0], A[3, 1001, 0, 17], A[2000, 1001, 5, 6]:
        assert A(x.text(by_weight="all")) == x


def test_spellings():
    for text in [
        r"\mathcal{R}^{(2)}(0,2)_7",
        r"{\cal R}^{(2)}\left(0,\,2\right)_{7}",
        r"\R^{(2)}(2,0)_{\frac{14}{2}}",
        "ℛ⁽²⁾(0,2)₇",
        "R(2)(0, 2)7",
        "(R^(2)(0,2)_7)_W",
    ]:
        assert W(text) == W[2, 1, 1, 0], text
    assert W(r"R^{(2)}(\tfrac13,{10\over3})") == W("R^(2)(⅓,10/3)_W") == W[4, 3, 1, 0]
    A = WLM(3, 4).fusion_algebra()
    assert A("R^(2)(1/2,5/2)_35/2") == A("R^(2)(1/2,5/2)_(35/2)") == A[1, 4, 0, 1]


@pytest.mark.parametrize(
    "sign",
    [r"\otimes_f", r"\otimes_{f}", r"\otimes_{\rm f}", r"\otimes_{\mathrm{f}}", r"\hat\otimes"]
    + [r"\widehat{\otimes}", "⊗ˆ", "⊗_f", "⊗f"],
)
def test_signs_of_fusion(sign):
    assert W(f"W(5/8) {sign} R^(2)(0,2)_7") == W[2, 1] * W[2, 1, 1, 0]
    with pytest.raises(ValueError, match="joins modules"):
        W(f"W(5/8) {sign} 1/3")


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("R^(2)(0,2)", "ambiguous: it may mean R^(2)(0,2)_5 or R^(2)(0,2)_7"),
        ("R^(2)(0,2)_1", "write R^(2)(0,2)_5 or R^(2)(0,2)_7"),
        ("R^(2)(2,7)_0", "write R^(2)(2,7)"),
        ("R^(3)(2,7)", "write R^(2)(2,7)"),
        ("R^(2)(0,7)", "module_table()"),
        ("R^(2)(0,3)", "module_table()"),
        ("R^(2)((2,1),2)", "a weight"),
        ("R^(2)(" * 500, "a weight"),
        ("(0,1)_W", "write R^(2)(0,1)_5 or R^(2)(0,1)_7"),
        (r"(\tfrac13,\tfrac{10}{3})_{\cal W}", "write R^(2)(1/3,10/3)"),
        ("(0,0,1,1)_W", "write R^(3)(0,0,1,1)"),
        (r"\mathcal{P}(1)", "projective cover"),
        (r"\mathcal{W} \otimes (2,1)", "the vacuum is (1,1)"),
    ],
)
def test_what_cannot_be_read_says_what_to_write(text, advice):
    with pytest.raises(ValueError, match=re.escape(advice)):
        W(text)
