"""Rules as papers write them give the algebra that they mean, or a refusal with both readings."""

import random

import pytest
from scipy import sparse
from support.user_rules import FIBONACCI, abelian_group, su2, table_of

from wlm_sage import fusion_algebra, fusion_algebras

from sage.combinat.posets.lattices import LatticePoset
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

ISING = su2(2).tolist()


@pytest.mark.parametrize(
    "label",
    [
        *("V_-1", "V_+1", "V_{3/8}", "1'", "8_v", "3^*", "v.2", "g²", "T†", "X₁", "(σ,1)"),
        *("[T~]", "[T#]", "[3b]", "[V_3/8]"),
        *(r"\tilde O", r"\bar 3", r"\overline{\mathbf{10}}", r"{\cal W}", r"\mathcal{T}"),
    ],
)
def test_a_label_is_a_module_of_its_own(label):
    A = fusion_algebra(f"J*J = 1; T*T = 0; J*T = {label}")
    assert A.dimension() == 4 and A("J*T") == A(label) == list(A.basis())[3]


@pytest.mark.parametrize(
    "rules, readings",
    [
        *((f"J*J=1; T*T=0; J*T=T{mark}", "a part of a label") for mark in "~#%&$"),
        ("J*J=1; T*T=0; J*T=~T", "a part of a label"),
        (r"J\otimes J=1; T\otimes T=0; J\otimes T=T~", "a part of a label"),
        ("J*J=1; T*T=0; J*T=T+ - 1", "a part of a label"),
        ("J*J=1; T*T=0; J*T=V_3/8", r"\[V_3/8\] or a multiple of \[V_3\]"),
        ("s*s=1; 3*3=0+1; s*3=3b", r"\[3b\] or a multiple of \[b\]"),
        ("a*a=1; a*2a=2a", r"\[2a\] or a multiple of \[a\]"),
        ("i*i=[-1]; i*[-1]=[-i]; [-1]*[-1]=1; [-i]*[-1]=i; i*i=-1", r"\[-1\] or a negative"),
        ("[-i]*[-i]=g; g*i=-i", r"\[-i\] or a multiple"),
        ("0*1=1; 1*1=-1", r"\[-1\] or a negative"),
        ("τ × τ = τ + 1 (5)", "number of the equation.*factor"),
        ("1/2 x 1/2 = 0", r"\[0\].*no module"),
        ("[1/2]*[1/2] = [0] + 1", r"\[1\] or a multiple of the unit"),
        ("s*s = 1 + 2", r"\[2\] or a multiple of the unit"),
        ("x*x = 2 x y", r"times sign.*module \[x\]"),
        ("t*t = 1 t", r"two modules, which need \+ here or a coefficient 1"),
        ("s*s = 1; s*V = V; V*V = 1 s", "two modules.*coefficient 1"),
        ("2 x 3 = 3 x 2; 2 x 2 = 1 + 3", r"a product.*3\*\[2\]"),
        ("2*3 = 3*2; 2*2 = 1 + 3", r"a product.*3\*\[2\]"),
        ("a*a = 1 + b c", "a product.*one label"),
        ({(0, 0): [1, 0], (0, 1): [0, 1], (1, 1): [1, 1]}, "labels, or the multiplicity"),
    ],
)
def test_two_readings_are_refused_with_both(rules, readings):
    with pytest.raises(ValueError, match=f"ambiguous.*{readings}"):
        fusion_algebra(rules)


@pytest.mark.parametrize(
    "rules",
    [
        "τ × τ = τ + 1     (5)",
        r"\tau \times \tau = \tau + 1 \qquad (3)",
        "τ × τ = 1 + τ,\t(2.1a)",
        "τ ⨂ τ ≃ 1 ⨁ τ.\n(A.3)",
        "Fibonacci rules, for k = 3:\nτ² = 1 + τ",
        r"\[ \tau^{\otimes 2}~=~\mathbf 1 + \frac22 \tau \tag{4} \]",
        r"a~\times~a = \mathbb{1} + a  % golden",
        r"\phi_{1} \hat\otimes φ_1 = 1 + 𝜑₁",
        "t*t = 1 +\n  t",
        "t ⊗ t = 𝟙 ⊕ t",
        "2a*2a = 1 + 2a",
        "t*t = 1 + 1*t",
        "t*t = 1 + 1 t",
        "I*I = 1 I; I*t = 1 t; t*t = 1 I + 1 t",
        {("t", "t"): [1, "t"]},
        "⊗\tt\nt\t1 + t",
        "Title\n| ⊗ | **1** | $t$ |\n|--|:-:|--|\n| **1** | 1 | t |\n| $t$ | - | $1 \\oplus t$ |",
        "    1  t\n1   1\nt   t  1 + t",
        ";1;T~\n1;1;T~\nT~;1+T~",
    ],
)
def test_ways_to_write_the_golden_rule(rules):
    assert table_of(fusion_algebra(rules)) == FIBONACCI


@pytest.mark.parametrize(
    "rules",
    [
        "[1/2]*[1/2]=[0]+[1]; [1/2]*[1]=[1/2]; [0]*[1/2]=[1/2]; [0]*[0]=[0]",
        r"\frac12 \otimes \tfrac{1}{2} = 0 \oplus 1, \quad ½ × 1 = ½, 0 × ½ = ½, 0 × 0 = 0",
        r"\mathbf{2} \otimes {\bf 2} = \mathbf{1} \oplus \mathbf{3} \qquad 2 \times 3 = 2",
        "\\begin{eqnarray}\\label{a}\ns \\times s &=& 1 \\nonumber\\\\\n && \\oplus e~, \\\\[2pt]\n"
        "s \\times e\n  &=& s~.\n\\end{eqnarray}",
        "V_1/2 x V_1/2 = 1 + V_1; V_1 x V_1/2 = V_1/2",
        "x,0,1/2,1\n0,0,1/2,1\n1/2,,0+1,1/2\n1,,,0",
    ],
)
def test_ways_to_write_the_ising_rules(rules):
    assert table_of(fusion_algebra(rules)) == ISING


def test_brackets_round_numbers_do_not_make_1_the_unit():
    rules = "[1/2]*[1/2]=[0]+[1]; [1/2]*[1]=[1/2]; [0]*[1/2]=[1/2]"
    for text in rules, rules.replace("[", "").replace("]", ""):
        with pytest.raises(ValueError, match='left open.*unit="0"'):
            fusion_algebra(text)
        assert table_of(fusion_algebra(text, unit=0)) == ISING


@pytest.mark.parametrize(
    "rules, options, pattern",
    [
        ("(1/16)*(1/16) = (0) + (1/2)", {}, r"square brackets: \[1/16\]"),
        ("eps X eps = 1\nt x t = 1 + t", {}, "line 1.*a product of two modules"),  # and no title
        ("t*t = 1 + t", {"unit": 10**5000}, "unknown label"),
        ("t*t = 1 + t", {"labels": [1, 10**5000]}, "1 to 200 printable characters"),
    ],
    ids=range(4),
)
def test_a_refusal_names_its_cause(rules, options, pattern):
    with pytest.raises(ValueError, match=pattern):
        fusion_algebra(rules, **options)


def test_the_unit_and_latex_names_are_checked():
    with pytest.raises(ValueError, match=r"1 is not the unit: that is \[0\]"):
        fusion_algebra(FIBONACCI, unit=1)
    with pytest.raises(ValueError, match="'u' is an unknown label"):
        fusion_algebra("t*t = 1 + t", latex_names={"u": "x"})
    A = fusion_algebra("t*t = 1 + t", latex_names={"t": r"\sigma^{1}(\mathcal{W})"})
    assert A((A["t"] ** 3).text("latex")) == 1 + 2 * A["t"] and A is not fusion_algebra(FIBONACCI)


def test_operators_are_those_of_the_models():
    A = fusion_algebra("σ*σ = 1 + ψ; σ*ψ = σ")
    s = A["σ"]
    assert A(r"σ² + \sigma^{\otimes 2} + 𝜎 ⨂ σ + σ**2 + σ x σ + (σ)(σ)") == 6 * s * s
    assert A(r"\frac12 σ + ½σ + σ^{\oplus 2} + \left(σ + σ\right)/2 + σ^3/2") == 5 * s


def test_unicode_from_a_pdf_in_an_infinite_ring():
    S = fusion_algebras.singlet(2)
    assert S("𝑀(−1, 2)² ⊕ 2𝐹(1/2)") == S["M", -1, 2] ** 2 + 2 * S["F", QQ("1/2")]


def test_lists_of_any_depth_are_refused():
    deep = []
    for _ in range(5000):
        deep = [deep]
    for arguments in (deep,), ([[[1]]], [deep]), ({(1, 1): deep},), ("a*a = 1", None, deep):
        with pytest.raises(ValueError):
            fusion_algebra(*arguments)


def test_a_box_between_numbers_is_no_product_of_scalars():
    T = fusion_algebra(su2(1), labels=["[0] ⊠ [0]", "[1] ⊠ [2]"])
    with pytest.raises(ValueError, match="joins the two names"):
        T("1 ⊠ 2")


def test_a_word_that_is_a_label_and_a_formula():
    A = fusion_algebra(abelian_group(5), labels=["1", "a", "2a", "a^2", "a^3"])
    for text in "2a*2a", "a^3 + a":
        with pytest.raises(ValueError, match="ambiguous.*the module.*a formula"):
            A(text)
    assert A("2a") == A("a*a") == A("[2a]") and A("[2a]*[2a]") == A["a^3"]
    assert fusion_algebra(abelian_group(3), labels=["1", "a", "a^2"])("a^2*a") == 1


def test_laurent_polynomials():
    L = LaurentPolynomialRing(QQ, "q,t")
    q, t = L.gens()
    assert fusion_algebra(L.quotient([q**2 - q, t - 1])).dimension() == 1
    A = fusion_algebra(L.quotient([q - 1 - q**-1, t - 1]))
    assert table_of(A) == FIBONACCI
    q = LaurentPolynomialRing(QQ, "q").gen()
    assert fusion_algebra(q.parent().quotient(q**2 - q)).dimension() == 1


def test_a_local_term_order():
    R = PolynomialRing(QQ, "x,y", order="negdegrevlex")
    x, y = R.gens()
    assert fusion_algebra(R.quotient([x**2, y**2])).dimension() == 4
    with pytest.raises(ValueError, match="term order is local"):
        fusion_algebra(R.quotient([x**2 - x**3, y]))


def test_torsion_is_not_lost():
    R = PolynomialRing(ZZ, "x,y")
    x, y = R.gens()
    quotient = R.quotient([x**2 - 1, 2 * x - 2, y])
    for ring in ZZ, GF(2):
        with pytest.raises(ValueError, match="has torsion"):
            fusion_algebra(quotient, base_ring=ring)
        assert fusion_algebra(R.quotient([x**2 - 1, y]), base_ring=ring).dimension() == 2
        with pytest.raises(ValueError, match="not a basis"):
            fusion_algebra(R.quotient([x**2, y]), labels={"1": 1, "z": 2 * x}, base_ring=ring)
    assert [fusion_algebra(quotient, base_ring=K).dimension() for K in (QQ, GF(3))] == [1, 1]


def test_an_algebra_with_several_bases():
    M = LatticePoset({0: [1]}).moebius_algebra(QQ)
    with pytest.raises(ValueError, match="several bases"):
        fusion_algebra(M)
    assert table_of(fusion_algebra(M.I())) == [[[1, 0], [0, 0]], [[0, 0], [0, 1]]]


def test_no_one_prime_decides_a_rank():
    for prime in 42443351, 47453111:
        A = fusion_algebra(f"a*a={prime} b; a*b=1", generators=["a"])
        assert A["a"] ** 3 == prime


def test_repeated_sparse_entries_add_past_64_bits():
    N = sparse.coo_array(([2**62] * 4, ([0] * 4, [0] * 4)), shape=(1, 1))
    assert table_of(fusion_algebra([N])) == [[[2**64]]]


def test_modules_and_ideals_are_not_rules():
    A = fusion_algebra(FIBONACCI)
    for rules in list(A.basis()), A.ideal(A[1]):
        with pytest.raises(TypeError, match="subring"):
            fusion_algebra(rules)


PIECES = [
    *"ab1230x*+-=;,()[]{}^_/'\"~#$&\n\t .²½⊗⊕σ𝟏⊠|",
    *(" x ", "a*a=", "a*b=", r"\\", r"\frac", r"\bar", r"\mathbf", r"\oplus", r"\quad", "\0", "٣"),
]


def test_any_text_is_read_or_refused():
    choose, read = random.Random(3), 0
    A = fusion_algebra(abelian_group(4), labels=["1", "a", "2a", 3])
    good = ["a*a = 1 + 2 a", "2 x 2 = 1 + 3; 2 x 3 = 2", "*,1,a\n1,1,a\na,a,1", "[3]*a + 2"]
    for _ in range(600):
        text = choose.choice(good)
        for _ in range(choose.randint(1, 3)):
            cut = choose.randint(0, len(text))
            text = text[:cut] + choose.choice(PIECES) + text[cut + choose.randint(0, 2) :]
        for reader in fusion_algebra, A:
            try:
                read += reader(text) is not None
            except ValueError as error:
                assert "\n" not in str(error), text
    assert 40 < read < 600


@pytest.mark.parametrize(
    "grid",
    [
        "x,1,a,b\n1,1,a,b\na,a,b,\nb,b,,",  # a*a = b with blanks for 0, or a triangle with a*a = a
        "x;1;t\n1;1;t\nt;t;1 t",  # the channels 1 and t, or once t
    ],
)
def test_a_grid_with_two_readings_is_refused(grid):
    with pytest.raises(ValueError, match="ambiguous"):
        fusion_algebra(grid)
