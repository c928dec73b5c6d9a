"""Text in: what can be typed, and what is refused."""

import random
import re

import pytest

from wlm_sage import WLM, LimitError, set_limits
from wlm_sage.fusion.text.grammar import MAX_EXPONENT, MAX_NESTING
from wlm_sage.fusion.text.scanner import MAX_LENGTH

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

M = WLM(2, 3)
W = M.fusion_algebra()
HALF = QQ((1, 2))

# Every module expression in the four WLM(2,3) sections of the paper's source.
PAPER = [
    r"\ketw{1,1}",
    r"\ketw{2,1}",
    r"\ketw{\R_{2,1}^{1,0}}",
    r"\ketw{\R_{4,1}^{1,0}}",
    r"\ketw{4,1}",
    r"\ketw{1,2}",
    r"\ketw{2,2}",
    r"\ketw{\R_{2,2}^{1,0}}",
    r"\ketw{\R_{4,2}^{1,0}}",
    r"\ketw{4,2}",
    r"\ketw{1,3}",
    r"\ketw{2,3}",
    r"\ketw{\R_{2,3}^{1,0}}",
    r"\ketw{\R_{4,3}^{1,0}}",
    r"\ketw{2,6}",
    r"\ketw{1,6}",
    r"\ketw{\R_{1,3}^{0,1}}",
    r"\ketw{\R_{2,3}^{0,1}}",
    r"\ketw{\R_{2,3}^{1,1}}",
    r"\ketw{\R_{4,3}^{1,1}}",
    r"\ketw{\R_{2,6}^{0,1}}",
    r"\ketw{\R_{1,6}^{0,1}}",
    r"\ketw{\R_{1,3}^{0,2}}",
    r"\ketw{\R_{2,3}^{0,2}}",
    r"\ketw{\R_{2,3}^{1,2}}",
    r"\ketw{\R_{4,3}^{1,2}}",
    r"\ketw{\R_{2,6}^{0,2}}",
    r"\ketw{\R_{1,6}^{0,2}}",
    r"\ketw{4,3}",
    r"\ketw{\R_{2,6}^{1,2}}",
    r"\ketw{\R_{2,6}^{1,1}}",
    r"\Wc(\D_{4,3})",
    r"\Wc(\D_{2,6})",
]


def test_the_modules_of_the_papers_examples():
    for text in PAPER:
        assert W(text) == W(f"${text}$") == W[tuple(map(int, re.findall(r"\d", text)))]
    assert {W(text) for text in PAPER} == set(W.basis())


def test_the_papers_identities():
    line = r" \ketw{4,3}\;=\;\Wc(\D_{4,3})\;=\;\Wc(\D_{2,6})\;=\;\ketw{2,6},\quad"
    assert [W(side) for side in line.split("=")] == [W[4, 3]] * 4


@pytest.mark.parametrize(("p", "q"), [(3, 4), (4, 5), (5, 7)])
def test_the_papers_rules_with_p_in_the_indices(p, q):
    A = WLM(p, q).fusion_algebra()
    for rule in [  # from [21] and [12]
        r"\ketw{2,1}\otimes\ketw{2p,p'}&=&\ketw{\R_{2p,p'}^{1,0}}\nn",
        r"\ketw{2,1}\otimes\ketw{\R_{p,1}^{p-1,0}}&=&2\ketw{2p,1} \nn"
        "\n"
        r"  &&\oplus \ketw{\R_{p,1}^{p-2,0}}",
        r"\ketw{1,2}\otimes\ketw{\R_{1,p'}^{0,p'-1}}=2\ketw{1,2p'}\oplus\ketw{\R_{1,p'}^{0,p'-2}}",
    ]:
        left, right = rule.split("=")
        assert A(left) == A(right) != 0


SPELLINGS = {
    (2, 1): r"""
        (2,1) | ( 2 , 1 ) | [2,1] | W[2,1] | w[2, 1] | W(2,1) | W((2,1)) | (2,1,0,0) | $(2,1)_W$
        (2,1)_{\mathcal{W}} | (2,1)_{\cal W} | ({2,1})^{\phantom{a}}_{{\cal W}} | (2, 1)W
        \left(2,\,1\right)_\mathcal{W} | \[(2{,}1)\] | （２，１） | (2,1)_𝒲 | R_{2,1}^{0,0} | (p,1)
        W(5/8) | w(5 / 8) | W(0.625) | 𝒲(⅝) | W(⁵⁄₈) | W(5⁄8) | \Wc(\frac58) | \Wc(\frac{5}{8})
        {\cal W}(\tfrac{5}{8}) | \mathcal{W}\big(\dfrac 5{8}\big) | W({5\over 8}) | W(10/16)
        (5/8)_W | \ketw{\frac{5}{8}} | W(h=5/8) | W(Δ = 5/8) | W(Δ_{2,1}) | W(∆2,1) | W(delta(2,1))
        \ketw{\D_{2,1}} | \Delta_{21} | Δ₂,₁ | W(\Delta_{2,5}) | X+(2,1) | X^+_{2,1} | X⁺₂,₁
        \mathcal{X}_{2,1}^{+} | E["+",2,1] | E['+', 2, 1] | (“+”,2,1) | (2,1). | \KETW{2,1}
        \begin{equation} (2,1) \label{a} \end{equation}""",
    (2, 3): r"W(-1/24) | W(−1/24) | W(–1/24) | W(-\frac1{24}) | W(\frac{-1}{24}) | (p,p′)",
    (4, 3, 1, 2): r"""
        R_{4,3}^{1,2} | R^{1,2}_{4,3} | r_{2,6}^{1,2} | \mathcal R^{1,2}_{2,6} | R_4,3^1,2
        R(4,3,1,2) | R(4,3;1,2) | R[2,6,1,2] | R^{1,2}(4,3) | R_{43}^{12} | (4,3,1,2) | ℛ₄,₃¹˒²
        ℛ¹,²₄,₃ | (R1,2 4,3)W | (R4,3 1,2 )W | (R1,24,3)W | (\R_{2p,p'}^{p-1,p^{\prime}-1})_W""",
}


@pytest.mark.parametrize("label", SPELLINGS)
def test_spellings_of_one_module(label):
    for text in re.split(r"[|\n]", SPELLINGS[label].strip()):
        assert W(text) == W[label], text
        assert W(text.upper()) == W[label], text


def test_odd_spaces():
    assert W("\ufeff\t2\u00a0(2,\u20091)\u200b +\r\n(4,2)\u3000") == 2 * W[2, 1] + W[4, 2]


def test_sums_products_and_powers():
    x, y, z = W[2, 1], W[1, 2], W[2, 3, 1, 1]
    for text, value in {
        "2(2,1) + (1,2)": 2 * x + y,
        "2 x (2,1) ⊕ 3·(1,2)": 2 * x + 3 * y,
        r"(2,1)^{\oplus 3}": 3 * x,
        "-(2,1) − 1/2(1,2) + -2(2,1)": -3 * x - HALF * y,
        r"\hf(2,1) + ½(2,1) + (2,1)/2 + 0.5*(2,1) + \frac{(2,1)}{2} + (1/2)(2,1)": 3 * x,
        "(1/3)*W[2,1] + (1+1)(1,2)": x / 3 + 2 * y,
        "(2,1)*(1,2) + (2,1)(1,2) + (2,1)x(1,2) + (2,1)×(1,2) + (2,1)W (1,2)W": 5 * x * y,
        r"(2,1)\fus(1,2) + (2,1)\hat\otimes(1,2) + (2,1) otimes (1,2)": 3 * x * y,
        "(1,2) ⊕ (2,1) ⊗ 2(1,2)": y + 2 * x * y,
        r"2\big[(2,1)\oplus(1,2)\big]\otimes\{(1,2) - R_{2,3}^{1,1}\}": 2 * (x + y) * (y - z),
        r"(2,1)^3 + W[2,1]**3 + (2,1)³ + (2,1)_W^{\otimes 3} + (2,1)^{3}_W": 5 * x * x * x,
        "R_{2,3}^{1,1}^2 - (ℛ₂,₃¹˒¹)²": 0,
        "-(2,1)^2": -x * x,
        "2^3(2,1)^0 + 1": 9 * W[1, 1],
        "((2,1) + 1)^2": x * x + 2 * x + W[1, 1],
        "W(1/3) W(5/8)": W[2, 3],
        "010(2,1)": 10 * x,
        "0": 0,
    }.items():
        assert W(text) == value, text


def test_coefficients_longer_than_pythons_limit_on_digits():
    assert W("1" + "0" * 5000 + "(2,1)") == ZZ(10) ** 5000 * W[2, 1]


def test_as_a_pdf_gives_it():
    text = "2(R1,1\n2,3 )W ⊕ (2, 1)W ⊗ W(∆4,3 )"
    assert W(text) == 2 * W[2, 3, 1, 1] + W[2, 1] * W[4, 3]
    assert W("W(5\n8) ⊗ W(−\n1\n24\n)") == W[2, 1] * W[2, 3]


@pytest.mark.parametrize(
    ("text", "position", "reason"),
    [
        ("(2,1) + foo", 9, "not part of"),
        (r"(2,1) \ominus (1,2)", 7, "command"),
        ("(2,1) % 2", 7, "character"),
        ("__import__('os')", 3, "name"),
        ("(2,1) + (3,1)", 9, "not a module of WLM(2,3)"),
        ("2 W(5/7)", 3, "nearest weights are 5/8 and 1"),
        ("(2,1) + W(0)", 9, "use the extended algebra"),
        ("(1,2) + V[1,2]", 9, "minimal"),
        ("Q[0]", 1, "quotient"),
        ('G["+",2,1]', 1, "Grothendieck"),
        ("(2,1) + (1,2))", 14, "expected"),
        ("((2,1) + (1,2)]", 15, "bracket at character 1"),
        ("(2,1), (1,2)", 6, "one module or sum"),
        ("(2,1) = (2,1)", 7, "one side"),
        ("(2,1) - - (1,2)", 9, "expected a module"),
        ("R_{2,3}", 1, "two upper"),
        ("R_{2,3}^{2}", 9, "two indices"),
        ("(2,1.5)", 4, "an index"),
        ("(2,1)/0", 7, "divide"),
        ("1/(2,1)", 3, "divide"),
        ("(2,1)^-1", 7, "exponent"),
        ("(2,1)^{1/2}", 9, "exponent"),
        ("(2,1)^*", 1, "contragredient"),
        ("W(Δ_{2,1} + 1)", 1, "one module or one weight"),
        ("5/8 ⊗ 5/8", 1, "W(h)"),
        ("(2,1) ⊕ 1/3", 9, "W(h)"),
        ("W(5/8) × 1/3", 10, "W(h)"),
        (r"\frac13 \times W(5/8)", 1, "W(h)"),
        ("(2,1) x 2", 9, "W(h)"),
        ("2 × (2,1) × 1/8 × (1,2)", 13, "W(h)"),
        ("W(\frac58)", 4, "raw string"),
    ],
)
def test_errors_say_where_and_why(text, position, reason):
    with pytest.raises(ValueError, match=f"at character {position} .*{re.escape(reason)}") as error:
        W(text)
    assert len(str(error.value).splitlines()) == 1


@pytest.mark.parametrize("text", ["", " $ $ ", "(2,1) +", "(2,1", r"\frac{1}"])
def test_text_that_stops_early(text):
    with pytest.raises(ValueError, match="at its end: expected"):
        W(text)


@pytest.mark.parametrize(
    ("text", "position", "readings"),
    [
        ("(5/8)", 1, ["number 5/8", "W(5/8)"]),
        (r"(2,1) + (\frac13)(2,1)", 9, ["number 1/3", "W(1/3)"]),
        ("(2,1)2", 6, ["product", "power"]),
        ("1 2(2,1)", 3, ["product", "fraction"]),
        ("2½(2,1)", 2, ["product", "sum"]),
        ("(1,1)* - (1,2)", 6, ["contragredient", "product"]),
        ("(2,1) x -(2,2)", 7, ["X-(r,s)", "negative"]),
        ("X + (2,1)", 3, ["polynomial", "X+(r,s)"]),
        ("(2,1)^2^3", 8, ["(x^a)^b", "x^(a^b)"]),
        ("(2,1)\n(1,2)", 7, ["product", "new line"]),
        ("(2,1)\nW(1,2)", 7, ["product", "new line"]),
        ("(2,1) + (2.1)", 9, ["number 21/10", "(2,1)"]),
        ("(21)*(2,1)", 1, ["number 21", "(2,1)"]),
        ("[43]*W[2,1]", 1, ["number 43", "(4,3)"]),
        ("(2311)^2", 1, ["number 2311", "(2,3,1,1)"]),
        ("(23.11)", 1, ["number 2311/100", "(2,3,1,1)"]),
        ("(1,2) + (12)", 9, ["number 12", "(1,2)"]),
        (r"2\delta_{2,1}(2,1)", 2, ["Kronecker", "irreducible"]),
    ],
)
def test_ambiguous_text_lists_the_readings(text, position, readings):
    with pytest.raises(ValueError, match=f"at character {position} .*ambiguous") as error:
        W(text)
    assert all(reading in str(error.value).split("ambiguous")[1] for reading in readings)


@pytest.mark.parametrize(
    "gap",
    ["\t", "  ", "\u2003", " & ", r"\quad ", r"\qquad{}", r"{\quad}", r"\hspace{1cm}"],
)
def test_the_gap_between_two_columns_is_no_product(gap):
    for left in "(2,1)", "3", "(2,1)^{2}", "R_{2,3}^{1,1}":
        for right in "(2,1)*(2,1)", "W(1,2)", r"{\cal W}(5/8)", "{(1,2)}":
            with pytest.raises(ValueError, match="ambiguous.*product.*new column"):
                W(left + gap + right)
    assert W(f"{gap}(2,1){gap}+{gap}(1,2){gap}*{gap}(1,2){gap}") == W[2, 1] + W[1, 2] ** 2


def test_a_gap_shows_through_braces():
    for text in r"{(2,1)\quad}(1,2)", r"(2,1){\quad(1,2)}":
        with pytest.raises(ValueError, match="new column"):
            W(text)


def test_numbers_that_name_no_module_stay_numbers():
    x = W[2, 1]
    for text, number in {
        "(2,1) × 3": 3,
        "1/2 × (2,1)": HALF,
        "(2,1) * 1/3": QQ((1, 3)),
        "(0.5)(2,1)": HALF,
        "(31)(2,1)": 31,
        "(0.25)(2,1)": QQ((1, 4)),
        "(2,1)/(21)": QQ((1, 21)),
        "2\n(2,1)": 2,
    }.items():
        assert W(text) == number * x, text


def test_a_typeset_star_may_be_a_contragredient():
    for A in M.extended_algebra(), M.grothendieck_ring():
        for text in "(1,1)∗(1,2)", r"2(1,1)_W \ast (1,2)", "(1,1)∗W (1,2)":
            with pytest.raises(ValueError, match="ambiguous.*contragredient.*product"):
                A(text)
        assert (A("(1,1)*(1,2)"), A("(2,1)∗(1,2)")) == (A(W[1, 2]), A(W[2, 2]))
        assert A("(1,1)^∗(1,2)") == A("(1,1)^*") * A(W[1, 2])
    assert W("(1,1)∗(1,2)") == W[1, 2]


def test_indices_without_commas_are_read_only_if_one_module_fits():
    A = WLM(13, 14).fusion_algebra()
    assert A("R_{1314}^{12}") == A[13, 14, 1, 2]
    with pytest.raises(ValueError, match=r"ambiguous.*\(13,14,1,11\).*\(13,14,11,1\)"):
        A("R_{13,14}^{111}")


def test_limits():
    assert W("(" * MAX_NESTING + "(2,1)" + ")" * MAX_NESTING) == W[2, 1]
    assert W(f"(1,1)^{MAX_EXPONENT}") == W("(1,1)".ljust(MAX_LENGTH)) == 1
    for text, reason in [
        ("(1,1)".ljust(MAX_LENGTH + 1), "limit is 1,000,000"),
        ("(" * 5000 + "1" + ")" * 5000, "nested at most 50"),
        (r"\frac{" * 5000, "nested at most 50"),
        ("W(" * 5000, "nested at most 50"),
        (f"(2,1)^{MAX_EXPONENT + 1}", "at most 10,000"),
        ("((2,1)^200 + 1)^200", "at most 10,000"),
        ("(9^9999)^9999", "bits"),
        ("9" * 1000 + "^9999", "bits"),
        ("(2,1)^" + "9" * 5000, "1,000 digits"),
        (f"({'9' * 5000},1)", "1,000 digits"),
    ]:
        with pytest.raises(ValueError, match=reason) as error:
            W(text)
        assert len(str(error.value)) < 300


def test_a_large_model_lists_nothing_and_refuses_long_work():
    A = WLM(1000, 1001).fusion_algebra()
    assert A("(2,1) ⊗ R_{2p,p'}^{5,7}") == A[2000, 1001, 4, 7] + A[2000, 1001, 6, 7]
    with pytest.raises(ValueError, match="limit"):
        A("(500,500)^9999")


def test_many_cheap_products_count_together():
    set_limits(steps=100_000)
    assert W("(2,1)^2") == W[2, 1, 1, 0]
    with pytest.raises(LimitError, match="this text"):
        W("+".join(["(2,1)^2"] * 1000))


def test_base_rings_and_ideals():
    Z, B = M.fusion_algebra(ZZ), M.boundary_algebra()
    assert Z("1/2(2,1) + 3/2(2,1)") == 2 * Z[2, 1]
    assert B("(1,2) ⊗ W(5/8)") == B[2, 2]
    assert B("0") == B.zero()
    for A, text in [(Z, "1/2(2,1)"), (B, "(2,1) + (1,2)"), (B, "1"), (B, "(2,1)^0")]:
        with pytest.raises(ValueError, match="cannot read"):
            A(text)


def test_text_follows_the_maps_between_algebras():
    model = WLM(3, 4)
    A, E, K = model.fusion_algebra(), model.extended_algebra(), model.character_ring()
    G, V = model.grothendieck_ring(), model.minimal_model_algebra()
    for source, target in [(A, E), (A, K), (A, G), (A, V), (K, G), (E, G)]:
        assert all(target(repr(x)) == target(x) for x in source.basis())
    assert V("W(1/16) ⊗ W(1/16)") == V("L(1,1) + L(2,1)") == V[1, 1] + V[1, 3]
    assert E("W(1/2) + (1,2)^*") == E["L", 2, 1] + E["*", 1, 2]
    for target, text in [(K, 'E["+",1,1]'), (K, 'G["+",1,1]'), (E, 'K["L",1,1]'), (V, "X+(1,1)")]:
        with pytest.raises(ValueError, match="at character 1"):
            target(text)


PIECES = [
    r"(",
    r")",
    r"(",
    r")",
    r"[",
    r"]",
    r"{",
    r"}",
    r"{",
    r"}",
    r",",
    r",",
    r"+",
    r"-",
    r"*",
    r"/",
    r"^",
    r"_",
    r"⊕",
    r"⊗",
    r"x",
    r"=",
    r".",
    r"$",
    r"'",
    r'"',
    r"&",
    r"0",
    r"1",
    r"2",
    r"3",
    r"4",
    r"6",
    r"12",
    r"0.5",
    r"p",
    r"p'",
    r"W",
    r"R",
    r"L",
    r"X",
    r"V",
    r"Q",
    r"G",
    r"E",
    r"K",
    r"Δ",
    r"δ",
    r"²",
    r"₂",
    r"⁺",
    r"˒",
    r"⅝",
    r"\frac",
    r"\over",
    r"\ketw",
    r"\Wc",
    r"\R",
    r"\D",
    r"\hf",
    r"\\",
    r"\phantom{a}",
    r"\cal",
    r'"+"',
    r"'L'",
    r"^*",
    r"_W",
    r"(2,1)",
    r"(1,1)",
    r"(1,2)",
    r"W(5/8)",
    r"R_{2,3}^{1,1}",
    r"W[4,2]",
    r"X+(1,1)",
    r"L(1,1)",
    r"{2,3}",
    r"1,1",
    r"(1/3)",
    r"^2",
    r"^{\oplus",
] + [" ", "\n", "\0", "\ud800", "٣"]


def fuzzed(generator):
    """Return random pieces, or a good text with a few pieces put in and cut out."""
    if generator.random() < 0.4:
        return "".join(generator.choices(PIECES, k=generator.randint(1, 9)))
    good = re.split(r"[|\n]", generator.choice(list(SPELLINGS.values())).strip())
    text = generator.choice(["+", "⊗", " ", "-2"]).join(generator.choices(good, k=2))
    for _ in range(generator.randint(0, 3)):
        cut = generator.randint(0, len(text))
        piece = generator.choice([generator.choice(PIECES), ""])
        text = text[:cut] + piece + text[cut + generator.randint(0, 2) :]
    return text


def test_any_text_is_read_or_refused():
    generator, read = random.Random(6), 0
    for _ in range(4000):
        text = fuzzed(generator)
        try:
            x = W(text)
        except ValueError as error:
            pattern = r"cannot read .* at (character \d+|its end).*|\S+ may mean a scalar.*"
            assert re.fullmatch(pattern, str(error)), text
        else:
            read += 1
            assert W(repr(x)) == x, text
    assert 400 < read < 3600
