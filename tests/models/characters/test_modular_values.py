"""Numerical values: the precision that was asked for, or a clear error."""

import mpmath
import numpy as np
import pytest

from wlm_sage import WLM, LimitError
from wlm_sage.models.characters.numerics import Point
from wlm_sage.render.series import Theta

from sage.rings.complex_arb import CBF
from sage.rings.complex_double import CDF
from sage.rings.complex_mpfr import ComplexField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import infinity
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ

I = CyclotomicField(4).gen()


def to_mpmath(value):
    parts = (x.exact_rational() for x in (value.real(), value.imag()))
    return mpmath.mpc(*(mpmath.mpf(int(x.numerator())) / int(x.denominator()) for x in parts))


def by_definition(p, q, label, tau):
    """A basis function, as the docstring of ``basis`` defines it."""
    family, a, b, k = label
    N = p * q
    eta = mpmath.expjpi(tau / 12) * mpmath.qp(mpmath.expjpi(2 * tau))

    def theta(n, sign):
        js = (a * q + sign * b * p + 2 * N * i for i in range(-14, 15))
        return sum(j**n * mpmath.expjpi(tau * j * j / (2 * N)) for j in js) / eta

    if family == "G":
        return (1 + (0 < a < p)) * (1 + (0 < b < q)) * (theta(0, -1) + theta(0, 1)) / 2
    if family in "BC":
        return tau**k * (theta(1, 1) + (1 if family == "B" else -1) * theta(1, -1))
    M = theta(0, -1) - theta(0, 1)
    if family == "M":
        return M
    return tau**k * (theta(2, -1) - theta(2, 1)) + k * tau ** (k - 1) * N * M / (2j * mpmath.pi)


@pytest.mark.parametrize(("p", "q", "prec"), [(1, 3, 400), (2, 3, 400), (3, 4, 53), (2, 5, 2)])
def test_every_entry_has_the_precision_asked(p, q, prec):
    D, tau = WLM(p, q).modular_data(), -0.375 + 0.5j
    values = D.evaluate(tau, prec)
    assert values.base_ring() is ComplexField(prec)
    with mpmath.workprec(prec + 80):
        for label, value in zip(D.basis(), values, strict=True):
            exact = by_definition(p, q, label, mpmath.mpc(tau))
            assert abs(to_mpmath(value) / exact - 1) < mpmath.ldexp(1, 1 - prec)


def test_thousands_of_digits():
    """The characters W(-1/8) + W(3/8) of WLM(1,2) add up to Weber's f(tau)^2: sqrt(2) at i."""
    W = WLM(1, 2).fusion_algebra()
    value = (W[1, 2] + W[2, 2]).character_value(I, 20_000)
    assert abs(value**2 - 2) < QQ(2) ** -19_995


@pytest.mark.parametrize(
    "tau", [0.01j, 0.0003j, 0.5 + 0.0001j, 0.318309 + 1e-6j, QQ(1) / 3 + I / 5000]
)
def test_cancellation_near_the_real_axis(tau):
    """W(0) of WLM(2,3) has the character 1, a quotient of two series that nearly vanish."""
    value = WLM(2, 3).character_ring().irreducible(0).character_value(tau, 100)
    assert abs(value - 1) < QQ(2) ** -99


def test_near_the_real_axis_against_s():
    D, tau = WLM(2, 3).modular_data(), I / 700
    near, far = D.evaluate(tau, 80), D.s_matrix() * D.evaluate(-1 / tau, 80)
    assert min(map(abs, near)) < 1e-150  # a tiny value is not taken for 0
    assert all(abs(x / y - 1) < 1e-20 for x, y in zip(near, far, strict=True))


@pytest.mark.parametrize("top", [0, 5, 20, 60])
@pytest.mark.parametrize("theta", [Theta(1, 1, 0, 0), Theta(5, 0, 0, 1), Theta(-7, 3, -40, 9)])
def test_the_tail_bound_covers_a_sum_that_is_cut_short(theta, top):
    for height in (0.002, 0.05, 1.0):
        whole, short = (Point(6, height * 1j, height, bits, 1) for bits in (400, 100))
        short._top = top
        assert whole.over_eta(theta).accuracy() > 200
        assert whole.over_eta(theta).overlaps(short.over_eta(theta))


def test_a_true_zero():
    """S changes the sign of the middle function of the family D, which so vanishes at i."""
    D = WLM(2, 3).modular_data()
    assert [x for x, value in zip(D.basis(), D.evaluate(I), strict=True) if not value] == [
        ("D", 1, 1, 1)
    ]
    assert D.evaluate(I + QQ(10) ** -100)[D.basis().index(("D", 1, 1, 1))] != 0
    W = WLM(2, 3).fusion_algebra()
    assert (W[2, 3, 1, 0] - W[4, 3, 1, 0]).character_value(I) == 0


@pytest.mark.parametrize(("p", "q"), [(1, 2), (3, 4), (1000, 1001)])
def test_values_of_characters_against_their_series(p, q):
    W, tau = WLM(p, q).fusion_algebra(), 0.25 + 0.5j
    with mpmath.workprec(250):
        z = mpmath.expjpi(2 * mpmath.mpc(tau))
        for x in (W[1, 2], W[2 * p, 1], W[p, q, p - 1, 1]):
            exponent, coefficients = x.character_coefficients(70)
            exponent = mpmath.mpf(int(exponent.numerator())) / int(exponent.denominator())
            exact = z**exponent * sum(int(c) * z**n for n, c in enumerate(coefficients))
            value = x.character_value(tau, 150)
            found = mpmath.mpc(value.real().str(), value.imag().str())
            assert abs(found / exact - 1) < mpmath.ldexp(1, -147)


def test_every_kind_of_number():
    D = WLM(1, 2).modular_data()
    exact = D.evaluate(I - QQ(1) / 2, 200)
    for tau in (
        -0.5 + 1j,
        CDF(-0.5, 1),
        np.complex64(-0.5 + 1j),
        np.complex128(-0.5 + 1j),
        mpmath.mpc(-0.5, 1),
        QQbar(I) - QQ(1) / 2,
        ComplexField(10)(-0.5, 1),
    ):
        assert (D.evaluate(tau, 200) - exact).norm() < 1e-58
    assert D.evaluate(1j).base_ring().prec() == 53
    assert D.evaluate(ComplexField(90)(0, 1)).base_ring().prec() == 90
    assert (D.evaluate(I - QQ(1) / 2 + 24 * 10**80, 200)[:3] - exact[:3]).norm() < 1e-58


def test_coefficients_must_be_numbers():
    M = WLM(2, 3)
    value = M.fusion_algebra()[2, 1].character_value(1j)
    assert abs((I * M.fusion_algebra(I.parent())[2, 1]).character_value(1j) - 1j * value) < 1e-15
    for ring in (QQ["t"], GF(5)):
        with pytest.raises(TypeError, match="each coefficient must be"):
            (ring.gen() * M.fusion_algebra(ring)[2, 1]).character_value(1j)


@pytest.mark.parametrize("source", ["basis", "module", "zero"])
def test_bad_arguments(source):
    M = WLM(2, 3)
    call = {
        "basis": M.modular_data().evaluate,
        "module": M.fusion_algebra()[2, 1].character_value,
        "zero": M.fusion_algebra().zero().character_value,
    }[source]
    infinite = complex(0, float("inf")), mpmath.mpc("inf", 1), complex(float("nan"), 1)
    for tau in (0, 1, 0.5, -1j, QQ(2), 3 - I, *infinite):
        with pytest.raises(ValueError, match="upper half plane"):
            call(tau)
    for tau in ("I", None, (0, 1), True, QQ["t"].gen(), CBF(0, 1), infinity):
        with pytest.raises(TypeError, match="tau must be"):
            call(tau)
    for tau in (I / 10**400, I * 10**400):
        with pytest.raises(ValueError, match="out of range"):
            call(tau)
    for prec in (-1, 0, 1):
        with pytest.raises(ValueError, match="at least 2"):
            call(1j, prec)
    with pytest.raises(TypeError, match="precision in bits"):
        call(1j, 53.0)
    for tau, prec in ((1e-30j, 53), (1j, 10**8), (1j, 10**5000)):
        with pytest.raises(LimitError, match="less precision, or move tau"):
            call(tau, prec)


def test_what_cannot_be_summed_or_stored_is_an_error():
    D = WLM(2, 3).modular_data()
    with pytest.raises(LimitError, match="move tau away from the real axis"):
        D.evaluate(1e-6j)
    with pytest.raises(ValueError, match="past the range of floats"):
        D.evaluate(1e300j)
