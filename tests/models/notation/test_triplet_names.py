"""The usual names of the triplet's modules, in WLM(1,p)."""

import pytest

from wlm_sage import WLM

M = WLM(1, 5)
W = M.fusion_algebra()
FONTS = ["%s", r"\mathcal{%s}", r"\mathscr %s", r"{\cal %s}", r"\mathbb{%s}", r"\mathfrak{%s}"]


@pytest.mark.parametrize("font", FONTS)
@pytest.mark.parametrize(
    "scripts", ["^{e}_{s}", "_{s}^{e}", "^{{{e}}}_{{{s}}}", "_{{{s}}}^{{{e}}}"]
)
def test_every_font_and_order(font, scripts):
    for s in range(1, 6):
        for k, e in (1, "+"), (2, "-"):
            X, P = (W(font % letter + scripts.format(e=e, s=s)) for letter in "XP")
            assert (W[k, s], W[1, 5 * k, 0, 5 - s]) == (X, P)


def test_the_triplets_rules():
    assert W("X^+_2 x X^+_5") == W("P^+_4") == W("𝒫⁺₄")
    assert W(r"X^-_1 \otimes P^+_2") == W("X^-_1 P^+_2") == W("P^-_2")
    assert W("X^+_2 * P^+_1") == W("2P^-_5 + P^+_2") == W("2 X^-_5 ⊕ (P^+_2)")
    assert W("P^+_2").character() == W("2X^+_2 + 2X^-_3").character()
    assert W("X^+_{12}") == W("X^+_1,2") == W("X^+_{1,2}") == W[1, 2]
    assert WLM(1, 13).fusion_algebra()("P^+_{12} + X^+_{10}").support() == [
        (1, 10, 0, 0),
        (1, 13, 0, 1),
    ]


@pytest.mark.parametrize(
    ("algebra", "text", "message"),
    [
        (W, "P^+_0", "index from 1 to 5"),
        (W, "P^+_6", "index from 1 to 5"),
        (W, "P_2", "needs a sign"),
        (W, "P^+_{p-1}", "index from 1 to 5"),
        (W, "X^+_p", "two indices"),
        (W, "X^+_6", "is not a module"),
        (WLM(1, 13).fusion_algebra(), "X^+_{12}", "ambiguous"),
        (WLM(2, 3).fusion_algebra(), "X^+_2", "two indices"),
        (WLM(2, 3).fusion_algebra(), "2P^+_2", "projective cover"),
        (M.virasoro_algebra(), "P^+_2", "projective cover"),
    ],
)
def test_refusals(algebra, text, message):
    with pytest.raises(ValueError, match=message):
        algebra(text)
