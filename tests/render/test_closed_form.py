"""Closed forms, in every style, evaluate back to the numbers that they came from."""

import pickle
import random
import re
from fractions import Fraction

import pytest

from wlm_sage import WLM, LimitError, closed_form, set_limits

from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.modules.free_module_element import vector
from sage.rings.complex_mpfr import ComplexField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

C = ComplexField(300)
NAMES = {"n": C, "pi": C.pi(), "I": C.gen()}
NAMES |= {name: lambda x, name=name: getattr(x, name)() for name in ("sqrt", "cos", "sin", "exp")}
T = QQ["t"].gen()
Z = CyclotomicField(840).gen()


def cos(k, n):
    return (Z ** (420 * k // n) + Z ** (-420 * k // n)) / 2


def sin(k, n):
    return (Z ** (420 * k // n) - Z ** (-420 * k // n)) / (2 * Z**210)


def evaluated(text):
    return eval(re.sub(r"\d+", r"n(\g<0>)", text), dict(NAMES))


def as_input(text):
    """Turn Unicode or LaTeX into Sage input, by the ordinary rules of reading them."""
    for pattern, replacement in [
        (r"\\sqrt\{(\d+)\}|√(\d+)", r"sqrt(\1\2)"),
        (r"\\(cos|sin)(\\frac\{[^{}]*\}\{\d+\})", r"\1(\2)"),
        (r"\\frac\{([^{}]*)\}\{(\d+)\}", r"(\1/\2)"),
        (r"e\^\{([^{}]*)\}", r"exp(\1)"),
        (r"\\big[lr]", ""),
        (r"\\pi ?", "π"),
        ("−", "-"),
        ("·", "*"),
        (r"(?<!s)i", "I"),
        (r"(?<=[\d)πI])(?=[(πIsce])", "*"),
        ("π", "pi"),
    ]:
        text = re.sub(pattern, replacement, text)
    return text


def value(x):
    zeta = C.zeta(x.parent()._n())
    return sum(c * zeta**k for k, c in enumerate(x.list()))


def assert_evaluates_to(form, expected):
    for text in str(form), as_input(form.text("unicode")), as_input(form.text("latex")):
        assert abs(evaluated(text) - expected) < 1e-70, text


def random_numbers(generator, order):
    field = CyclotomicField(order)

    def root():
        return field.gen() ** generator.randrange(order)

    x = sum(QQ((generator.randint(-5, 5), generator.randint(1, 3))) * root() for _ in range(3))
    a, b, c = root(), root(), root()
    yield from (x, x + x.conjugate(), x - x.conjugate(), (x + x.conjugate()) * c, -c / 3)
    yield from ((a + 1 / a) * (b + 1 / b), (a - 1 / a) * (b - 1 / b), (a - 1 / a) * (b + 1 / b))
    yield field([generator.randint(-3, 3) for _ in range(field.degree())])


@pytest.mark.parametrize("order", [3, 4, 5, 7, 8, 9, 12, 16, 20, 21, 24, 35, 36, 48, 60, 105, 280])
def test_random_cyclotomic_numbers_evaluate_back(order):
    generator = random.Random(order)
    for _ in range(4):
        for x in random_numbers(generator, order):
            assert_evaluates_to(closed_form(x), value(x))


def test_numbers_as_people_write_them():
    i = Z**210
    for text, x in {
        "0": 0,
        "-2/3": Fraction(-2, 3),
        "-I": -i,
        "1 + I": 1 + i,
        "1/2 + 1/2*sqrt(5)": 2 * cos(1, 5),
        "1/6*sqrt(3)": 1 / (4 * cos(1, 6)),
        "1/4*sqrt(2) + 1/4*sqrt(6)": cos(1, 12),
        "sin(pi/7)": sin(1, 7),
        "sqrt(2)*cos(pi/7)": 2 * cos(1, 4) * cos(1, 7),
        "sin(pi/5)*sin(2*pi/7)": sin(1, 5) * sin(2, 7),
        "1 + 2*cos(2*pi/7)": sin(3, 7) / sin(1, 7),
        "cos(pi/105) + 3*cos(2*pi/35)": cos(1, 105) + 3 * cos(2, 35),
        "exp(-pi*I/12)": Z**-35,
        "cos(pi/7)*exp(2*pi*I/5)": cos(1, 7) * Z**168,
    }.items():
        assert str(closed_form(x)) == text


def test_the_field_does_not_matter():
    golden = closed_form(2 * cos(1, 5))
    other = CyclotomicField(5, embedding=C.zeta(5) ** 2).gen()
    for x in [
        (1 + AA(5).sqrt()) / 2,
        (1 + QuadraticField(5).gen()) / 2,
        NumberField(T**2 - T - 1, "g", embedding=C(1.6)).gen(),
        -other - other**4,
        -2 * QQbar.zeta(5).real() + AA(5).sqrt(),
    ]:
        assert closed_form(x) == golden
    assert str(closed_form(QQbar.zeta(101))) == "exp(2*pi*I/101)"
    assert str(closed_form(AA(2).sqrt() - AA(3).sqrt())) == "sqrt(2) - sqrt(3)"
    roots = (T**3 - T**2 - 2 * T + 1).roots(AA, multiplicities=False)
    assert str(closed_form(roots)) == "[-2*cos(2*pi/7), 2*cos(3*pi/7), 2*cos(pi/7)]"


def test_square_roots_of_large_numbers():
    for f in T**2 - 2 * T - 1000002, 12 * T**2 + 1009, 4 * T**2 + T + 1000003:
        for x in f.roots(QQbar, multiplicities=False):
            assert_evaluates_to(closed_form(x), C(x))


def test_other_numbers_get_a_decimal_and_a_polynomial():
    (x,) = (T**5 - T - 1).roots(AA, multiplicities=False)
    assert str(closed_form(x)) == f"{float(x):.14f} (a root of x^5 - x - 1)"
    field = NumberField(T**4 - 2, "r", embedding=C(1.2))
    assert str(closed_form(vector([field.gen() ** 2, field.gen() / 2]))) == (
        f"(sqrt(2), {2**0.25 / 2:.15f} (a root of 8*x^4 - 1))"
    )


def test_a_large_number_is_a_plain_sum_of_cosines():
    generator, field = random.Random(0), CyclotomicField(4 * 1009)
    x = sum(field.gen() ** generator.randrange(4036) for _ in range(6))
    form = closed_form(x + x.conjugate())
    assert "sqrt" not in str(form)
    assert_evaluates_to(form, 2 * value(x).real())


@pytest.mark.parametrize(("p", "q"), [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_modular_matrices_evaluate_back(p, q):
    D = WLM(p, q).modular_data()
    for A in D.s_matrix()[:40, :40], D.t_matrix()[:40, :40]:
        factor, _, body = str(closed_form(A)).rpartition(" *\n")
        cells = [cell for row in body.splitlines() for cell in re.split("  +", row[1:-1].strip())]
        for cell, x in set(zip(cells, A.list(), strict=True)):
            assert abs(evaluated(f"{factor or 1} * ({cell})") - value(x)) < 1e-70


def test_containers():
    root = 2 * cos(1, 4)
    hadamard = matrix([[1, 1], [1, -1]]) / root
    assert str(closed_form(hadamard)) == "1/2*sqrt(2) *\n[1   1]\n[1  -1]"
    assert latex(closed_form(hadamard)).startswith(r"\frac{\sqrt{2}}{2}\left(\begin{array}{cc}")
    assert str(closed_form({root: [1, (root, 2)], "a": vector([0, 0])})) == (
        "{sqrt(2): [1, (sqrt(2), 2)], 'a': (0, 0)}"
    )
    assert str(closed_form(matrix(QQ, 0, 3))) == str(closed_form([])) == "[]"
    form = closed_form(hadamard)
    hadamard[0, 0] = 7
    assert "7" not in latex(form)
    assert pickle.loads(pickle.dumps(form)) == form != closed_form(hadamard)


def test_long_numbers_and_forms_in_a_list():
    n = QQ(10) ** 5000 + 1
    assert latex(closed_form(1 / n)) == rf"\frac{{1}}{{{n!s}}}"
    root = closed_form(AA(2).sqrt())
    assert closed_form([root, 1]).text("unicode") == "[√2, 1]"


def test_refusals():
    with pytest.raises(TypeError, match="not 2 in Finite Field of size 5"):
        closed_form(GF(5)(2))
    for x in 0.5, C(1), "1", None, True, GF(5)(2), T, [1, 0.5], matrix([[0.5]]):
        with pytest.raises(TypeError, match="exact algebraic number"):
            closed_form(x)
    with pytest.raises(ValueError, match="embed its field"):
        closed_form(NumberField(T**2 - 2, "r").gen())
    with pytest.raises(LimitError, match="every entry"):
        closed_form(matrix(QQ, 10**5, sparse=True))
    set_limits(steps=10_000)
    with pytest.raises(LimitError, match="fewer at a time"):
        closed_form(vector([Z, Z + 1]))


def test_every_printed_digit_is_certain():
    # 2^(1/3) = 1.259921049894873164767210607278228350570..., and 2^(1/4) = 1.189207115002721...
    tiny = AA(2).nth_root(3) - QQ(125992104989487316476) / 10**20
    cube, fourth = (QQbar(2).nth_root(n) * QQbar.gen() for n in (3, 4))
    for x, decimal in [
        (tiny, "7.21060727822835e-21"),
        (fourth, "1.18920711500272*I"),
        (cube + QQ(10) ** -10, "1.00000000000000e-10 + 1.25992104989487*I"),
        (1 + tiny * QQbar.gen(), "1.00000000000000 + 7.21060727822835e-21*I"),
    ]:
        assert str(closed_form(x)).startswith(f"{decimal} (a root of")


def test_a_p_adic_embedding_gives_no_complex_number():
    padics = pytest.importorskip("sage.rings.padics.factory")
    field = NumberField(T**2 - 2, "r", embedding=padics.Qp(7)(2).sqrt())
    with pytest.raises(ValueError, match="no value as a complex number"):
        closed_form(field.gen())
