"""Virasoro modules against Gram matrices, and against the W-modules that they make up."""

from collections import Counter

import pytest
from support.helpers import SMALL
from support.virasoro_gram import gram_matrices, virasoro_dimensions
from support.virasoro_labels import modules

from wlm_sage import WLM, LimitError

from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ


@pytest.mark.parametrize(
    ("label", "factors", "coefficients"),
    [
        ((1, 1), {0: 1, 2: 1}, [1, 0, 1, 1, 2, 2, 4, 4]),
        ((2, 1, 1, 0), {0: 1, 2: 2, 7: 1}, [1, 0, 2, 2, 4, 4, 8, 9]),
        ((1, 3, 0, 1), {0: 1, 1: 2, 7: 1}, [1, 2, 2, 4, 6, 8, 12, 17]),
        ((2, 3, 1, 1), {0: 2, 1: 4, 2: 1, 5: 2, 7: 2, 15: 1}, [2, 4, 5, 9, 14, 20, 30, 42]),
    ],
)
def test_percolation(label, factors, coefficients):
    x = WLM(2, 3).virasoro_algebra()[label]
    assert list(x.composition_factors().items()) == list(factors.items())
    assert x.character_coefficients(8) == (0, coefficients)
    assert x.character(8).list() == coefficients


@pytest.mark.parametrize(("p", "q"), [(1, 2), (1, 3), (2, 3), (2, 5), (3, 4)])
def test_the_factors_have_the_states_that_gram_matrices_count(p, q):
    M, count, dimensions = WLM(p, q), 6, {}
    for x in modules(M.virasoro_algebra(), 3):
        total, factors = [0] * count, x.composition_factors()
        assert x.lowest_weight() == min(factors) and all(m > 0 for m in factors.values())
        for h, m in factors.items():
            if (level := h - x.lowest_weight()) < count:
                if h not in dimensions:
                    dimensions[h] = virasoro_dimensions(M.central_charge(), h, count)
                for n in range(int(level), count):
                    total[n] += m * dimensions[h][n - int(level)]
        exponent = x.lowest_weight() - M.central_charge() / 24
        assert x.character_coefficients(count) == (exponent, total)


@pytest.mark.parametrize(("p", "q"), [*SMALL, (5, 7)])
def test_which_modules_are_irreducible(p, q):
    for x in modules(WLM(p, q).virasoro_algebra(), 3):
        r, s, a, b = x.label()
        assert x.is_irreducible() == (a == b == 0 and (r >= p or s >= q))
        assert x.rank() == 1 + (a > 0) + (b > 0)
        assert sum(x.kac_content().values()) == 2 ** (x.rank() - 1)


def test_a_large_index_costs_nothing():
    M, k = WLM(3, 4), 10**30
    Vir = M.virasoro_algebra()
    weights = [M.conformal_weight(3 * k + i, 1) for i in (-1, 1, 5)]
    assert Vir[3 * k, 1, 1, 0].composition_factors() == dict(zip(weights, (1, 2, 1), strict=True))
    assert Vir[3 * k, 1, 1, 0].character_coefficients(5)[1] == [1, 1, 2, 3, 5]


def test_values_of_characters():
    """A Kac character is z^(h - c/24) (1 - z^rs) over Euler's product."""
    Vir, z = WLM(2, 3).virasoro_algebra(), 2.718281828459045 ** (-2 * 3.141592653589793 / 4)
    euler = 1
    for n in range(1, 40):
        euler *= 1 - z**n
    assert abs(Vir[2, 1].character_value(0.25j) - z ** (5 / 8) * (1 - z**2) / euler) < 1e-13
    assert (Vir[2, 1, 1, 0] - Vir[2, 1, 1, 0]).character_value(1j) == 0


@pytest.mark.parametrize(("p", "q"), [*SMALL, (1, 4), (4, 5)])
def test_branching_gives_every_boundary_character(p, q):
    for w in WLM(p, q).boundary_algebra().basis():
        x = w.branching(60)
        exponent, total = w.character_coefficients(61)
        for label, m in x:
            module = x.parent()[label]
            start, coefficients = module.character_coefficients(61)
            assert module.rank() == w.rank() and 0 <= start - exponent <= 60
            for n, c in zip(range(int(start - exponent), 61), coefficients, strict=False):
                total[n] -= m * c
        assert total == [0] * 61
        top = w.lowest_weight() + 60
        factors = {h: m for h, m in x.composition_factors().items() if h <= top}
        assert w.branching(60, irreducible=True) == factors


def test_branching_in_percolation():
    M = WLM(2, 3)
    W, Vir = M.fusion_algebra(), M.virasoro_algebra()
    assert W[2, 1].branching(31) == Vir[2, 1] + 3 * Vir[6, 1]
    assert W[2, 1].branching(32) == Vir[2, 1] + 3 * Vir[6, 1] + 5 * Vir[10, 1]
    assert (W[2, 1] - W[4, 1] / 2).branching(0) == Vir[2, 1] - Vir[4, 1]
    assert (W[2, 1, 1, 0] * W[2, 2]).branching(9).character(9) == (
        W[2, 1, 1, 0] * W[2, 2]
    ).character(9)


@pytest.mark.parametrize(("p", "q"), [(2, 3), (3, 4), (2, 5)])
def test_modules_inside_the_kac_table_do_not_branch(p, q):
    M = WLM(p, q)
    W, Vir = M.fusion_algebra(), M.virasoro_algebra()
    for r in range(1, p):
        for s in range(1, q):
            with pytest.raises(ValueError, match="not in the Virasoro algebra.*irreducible=True"):
                W[r, s].branching(5)
            factors = Counter(Vir[r, s].composition_factors())
            factors.update({M.conformal_weight(k * p - r, s): k - 1 for k in range(4, 20, 2)})
            top = W[r, s].lowest_weight() + 60
            assert W[r, s].branching(60, True) == {h: m for h, m in factors.items() if h <= top}


def test_bad_levels():
    w = WLM(2, 3).fusion_algebra()[2, 1]
    for irreducible in (False, True):
        with pytest.raises(LimitError, match="lower level"):
            w.branching(10**30, irreducible)
        with pytest.raises(ValueError, match="at least 0, not -1"):
            w.branching(-1, irreducible)
    with pytest.raises(TypeError, match="the level must be an integer"):
        w.branching(2.5)
    with pytest.raises(ValueError, match="no meaning"):
        WLM(2, 3).grothendieck_ring().one().branching(3)


def coupling_from_gram_matrices(t0, lower, upper):
    """
    The limit of -<chi|chi>/(h_upper - h_lower - level) from generic t, for two Kac labels.

    Returned with it is the singular vector chi, whose coefficient of the power of L_{-1} is 1.
    """
    t = PowerSeriesRing(QQ, "e", default_prec=2)([t0, 1], 2)

    def weight(r, s):
        return ((r - s * t) ** 2 - (1 - t) ** 2) / (4 * t)

    gap = weight(*upper) - weight(*lower)
    gram = gram_matrices(13 - 6 * t - 6 / t, weight(*lower))(ZZ(gap[0]))
    value, slope = (gram.apply_map(lambda x, n=n: x[n], QQ) for n in (0, 1))
    chi = singular_vector(t0, lower, upper)
    assert not value * chi
    return -(chi * slope * chi) / gap[1], chi


def singular_vector(t, lower, upper):
    """The vector that L_1 and L_2 annihilate: it is null at generic t on its own Kac curve."""

    def weight(t, r, s):
        return ((r - s * t) ** 2 - (1 - t) ** 2) / (4 * t)

    h = weight(t, *lower)
    level = ZZ(weight(t, *upper) - h)
    (r, s), *_ = ((r, level // r) for r in level.divisors() if weight(t, r, level // r) == h)
    u = QQ["u"].fraction_field().gen()
    (chi,) = gram_matrices(13 - 6 * u - 6 / u, weight(u, r, s))(level).right_kernel().basis()
    return (chi / chi[-1]).apply_map(lambda x: x(t), QQ)


@pytest.mark.parametrize(
    ("p", "q", "label"),
    [
        *((1, 2, (1, s, 0, 1)) for s in (4, 6, 8)),
        *((1, 3, (1, 6, 0, b)) for b in (1, 2)),
        (1, 3, (1, 9, 0, 2)),
        *((2, 3, label) for label in [(1, 3, 0, 1), (1, 3, 0, 2), (1, 6, 0, 1)]),
        *((2, 3, label) for label in [(2, 1, 1, 0), (4, 1, 1, 0)]),
        *((2, 5, label) for label in [(1, 5, 0, 2), (1, 5, 0, 3), (1, 5, 0, 4), (2, 1, 1, 0)]),
        *((2, 3, label) for label in [(2, 2, 1, 0), (2, 6, 0, 1), (4, 3, 1, 0)]),
        *((3, 4, label) for label in [(2, 4, 0, 3), (3, 2, 2, 0), (3, 3, 1, 0)]),
        *((3, 4, label) for label in [(1, 4, 0, 1), (1, 4, 0, 2), (3, 1, 1, 0)]),
        (5, 7, (1, 7, 0, 1)),
    ],
)
def test_couplings_from_gram_matrices(p, q, label):
    r, s, a, b = label
    coupling, chi = coupling_from_gram_matrices(QQ((p, q)), (r - a, s - b), (r + a, s + b))
    x = WLM(p, q).virasoro_algebra()[label]
    assert x.logarithmic_coupling() == coupling
    assert x.logarithmic_coupling("L-n") == coupling / chi[0] ** 2
    if len(chi) == 2:
        assert x.logarithmic_coupling("L-2") == coupling / chi[0] ** 2
    else:
        with pytest.raises(ValueError, match="is for level 2"):
            x.logarithmic_coupling("L-2")


def test_the_couplings_of_percolation_and_dense_polymers():
    Vir = WLM(2, 3).virasoro_algebra()
    assert Vir[1, 3, 0, 2].logarithmic_coupling("L-2") == QQ(-5) / 8
    assert Vir[2, 1, 1, 0].logarithmic_coupling("L-2") == QQ(5) / 6
    assert WLM(1, 2).virasoro_algebra()[1, 4, 0, 1].logarithmic_coupling() == -1
    assert Vir[2, 2, 1, 0].logarithmic_coupling() == QQ(1) / 3
    assert Vir[2, 6, 0, 1].logarithmic_coupling() == -5
    assert [Vir[1, 6, 0, 1].logarithmic_coupling(n) for n in ("L-1", "L-n")] == [-420, QQ(-35) / 3]
    assert WLM(3, 4).virasoro_algebra()[1, 4, 0, 1].logarithmic_coupling("L-n") == QQ(-35) / 24


def test_modules_without_a_known_coupling():
    Vir = WLM(2, 3).virasoro_algebra()
    for label in ((2, 1), (3, 3, 0, 1), (2, 3, 1, 1)):
        with pytest.raises(NotImplementedError, match="rank 2 of the Virasoro algebra"):
            WLM(2, 3).kac_algebra()[label].logarithmic_coupling()
    with pytest.raises(ValueError, match="level 0"):
        Vir[2, 3, 0, 1].logarithmic_coupling()
    with pytest.raises(ValueError, match="level 0"):
        WLM(1, 3).virasoro_algebra()[1, 3, 0, 2].logarithmic_coupling()
    with pytest.raises(ValueError, match="L-1, L-2, L-n, not 2"):
        Vir[1, 3, 0, 2].logarithmic_coupling(2)
    with pytest.raises(ValueError, match="single module"):
        (2 * Vir[1, 3, 0, 2]).logarithmic_coupling()
    with pytest.raises(LimitError, match="smaller indices"):
        Vir[1, 3 * 10**9, 0, 2].logarithmic_coupling()
