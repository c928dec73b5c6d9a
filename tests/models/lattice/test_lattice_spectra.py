"""Energies, towers, fits and couplings."""

import random
from collections import Counter
from itertools import combinations
from math import cos, pi, sin

import numpy as np
import pytest
from scipy.sparse.linalg import ArpackNoConvergence

from wlm_sage import WLM
from wlm_sage.models.lattice import bethe, spectrum

from sage.rings.rational_field import QQ


def near(M, L, *arguments, **options):
    """Return the lattice on L or L - 1 sites."""
    try:
        return M.lattice(L, *arguments, **options)
    except ValueError:
        return M.lattice(L - 1, *arguments, **options)


@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (2, 3), (2, 5), (3, 4), (3, 5), (4, 5), (5, 7)])
def test_bethe_energies_equal_diagonalization(p, q):
    choose, compared = random.Random(p + 10 * q).randrange, 0
    while compared < 12:
        r, s, L = choose(1, 5), choose(1, 9), choose(2, 12)
        width = (None, r * q // p, -(-r * q // p))[choose(3)]
        sides = [((r, s), (1, 1), (None, width)), ((1, 1), (r, s), (width, None))][choose(2)]
        try:
            X = WLM(p, q).lattice(L, *sides)
            energy = X.energies(algorithm="bethe")
        except ValueError:
            continue
        assert energy == pytest.approx(X.energies(algorithm="diagonalization"), abs=1e-11)
        compared += 1


@pytest.mark.parametrize("p", [1000, 10**30])
def test_bethe_energies_of_huge_models(p):
    X = WLM(p, p + 1).lattice(7, (3, 1), widths=(1, 4))
    assert X.energies() == pytest.approx(X.energies(algorithm="diagonalization"), abs=1e-11)


def test_a_level_where_the_crossing_parameter_is_near_pi():
    q = 10**5
    X = WLM(1, q).lattice(6)
    E0, E1 = X.energies(2)
    velocity = pi * sin(pi / q) / (pi - pi / q)
    assert X.tower(2)[1, "level"] == pytest.approx(6 * (E1 - E0) / (pi * velocity), rel=1e-10)


@pytest.mark.parametrize("p, q", [(1, 10**15), (3, 10**20), (10**400, 10**400 + 1)], ids=range(3))
def test_a_crossing_parameter_that_floats_lose_is_refused(p, q):
    X = WLM(p, q).lattice(2)
    for call in X.fit, lambda: X.tower(1), lambda: X.transfer_matrix(0.3):
        with pytest.raises(ValueError, match="too near 0 or pi"):
            call()
    assert X.energies(algorithm="diagonalization") == pytest.approx([2 * cos(pi * (p / q))])


@pytest.mark.parametrize("p, q, r, s", [(2, 3, 20, 28), (3, 4, 31, 39)])
def test_bethe_energies_of_huge_seams(p, q, r, s):
    """Adding 2p to r and 2q to s changes neither the states on a few sites nor the Hamiltonian."""
    M, n = WLM(p, q), 10**15
    expected = M.lattice(4, (r, s)).energies(algorithm="diagonalization")
    assert M.lattice(4, (r + 2 * p * n, s + 2 * q * n)).energies() == pytest.approx(expected)


def test_eigenvalues_that_are_not_real():
    X = WLM(3, 5).lattice(6, (3, 3), (3, 1), detuning=(1, 4))
    found, H = X.energies(X.dimension()), X.hamiltonian()
    assert sum(type(E) is complex for E in found) == 2
    assert sum(E * E for E in found) == pytest.approx(float((H * H).trace()))


def test_known_ground_energies():
    assert WLM(3, 4).lattice(1000).energies() == pytest.approx([-1156.301068796], abs=1e-9)
    assert WLM(5, 7).lattice(9, (2, 1)).energies() == pytest.approx([-8.068231017710], abs=1e-12)
    assert WLM(2, 3).lattice(301, (1, 2)).energies() == pytest.approx([-300], abs=1e-11)
    assert WLM(2, 3).lattice(14).energies(algorithm="diagonalization") == pytest.approx([-13])


@pytest.mark.parametrize("p, q, s", [(1, 3, 1), (1, 5, 2), (2, 5, 1), (2, 9, 3)])
def test_boundaries_without_room_for_real_roots(p, q, s):
    X = near(WLM(p, q), 10, (1, s))
    least = np.linalg.eigvals(X.hamiltonian(float).toarray()).real.min()
    assert X.energies() == pytest.approx([least], abs=1e-11)


def free_fermions(L, s):
    modes, m = [2 * cos(pi * j / L) for j in range(1, L)], (L - s + 1) // 2
    sums = [Counter(round(sum(c), 9) for c in combinations(modes, n)) for n in (m, max(m - 2, 0))]
    return sorted((sums[0] - sums[1] if m > 1 else sums[0]).elements())


@pytest.mark.parametrize("L, s, k", [(8, 1, 14), (9, 2, 42), (12, 3, 12), (14, 1, 9)])
def test_spectra_of_dense_polymers(L, s, k):
    assert WLM(1, 2).lattice(L, (1, s)).energies(k) == pytest.approx(free_fermions(L, s)[:k])


@pytest.mark.parametrize("k", [1, 2, 7])
def test_repeated_eigenvalues_and_jordan_cells_are_all_found(k):
    """The two seams give a module with the factors W_1, W_3, W_5 and W_7."""
    expected = sorted(E for s in (1, 3, 5, 7) for E in free_fermions(12, s))
    found = WLM(1, 2).lattice(12, (1, 4), (1, 4)).energies(k)
    assert found == pytest.approx(expected[:k], abs=1e-7) and {type(E) for E in found} == {float}


@pytest.mark.parametrize(
    "p, q, L, left, right", [(2, 5, 8, (2, 2), (2, 4)), (2, 3, 9, (2, 3), (2, 2))]
)
def test_few_energies_in_large_cells_are_the_lowest_of_all(p, q, L, left, right):
    X = WLM(p, q).lattice(L, right, left, detuning=(0, 2))
    every = X.energies(X.dimension())
    for k in 4, 5, 8, 10:
        assert X.energies(k) == pytest.approx(every[:k], abs=1e-9)


@pytest.mark.parametrize("L", [4, 10])
def test_close_eigenvalues_are_not_taken_for_a_cell(L):
    """LM(2,3) has a cell here, and this model is close to it. The factors are W_1, W_3 and W_5."""
    M = WLM(20001, 30001)
    factors = [M.lattice(L, (1, s)) for s in (1, 3, 5)]
    expected = sorted(E for X in factors for E in X.energies(X.dimension()))[:6]
    assert M.lattice(L, (1, 3), (1, 3)).energies(6) == pytest.approx(expected, abs=1e-9)


def test_cells_of_a_badly_conditioned_hamiltonian_are_not_split():
    X = WLM(3, 4).lattice(6, (4, 4), (4, 3), widths=(6, 5), detuning=(0, 2))
    for k in 6, X.dimension():
        gaps = np.diff(X.energies(k))
        assert gaps.min() == 0 and not ((gaps > 1e-9) & (gaps < 1e-5)).any()


def test_a_cell_of_size_three_is_not_split():
    X = WLM(2, 3).lattice(9, (2, 3), (2, 2), detuning=(0, 2))
    T = X.tower(6)
    assert [T[n, "character"] for n in range(6)] == [0, 0, 1, 1, 1, 1]
    levels = [T[n, "level"] for n in range(6)]
    assert levels == pytest.approx([0, 0, *[levels[2]] * 4], abs=1e-7)
    assert levels[2] == pytest.approx(0.92, abs=0.005)


def test_towers_approach_the_character():
    T, smaller = (WLM(2, 3).lattice(L, (2, 1)).tower(5) for L in (16, 10))
    assert [T[n, "character"] for n in range(5)] == [0, 1, 2, 3, 3]
    for n in range(1, 5):
        limit = T[n, "character"]
        assert smaller[n, "level"] < T[n, "level"] < limit < 1.2 * T[n, "level"]
    assert [WLM(3, 4).lattice(10).tower(4)[n, "character"] for n in range(4)] == [0, 2, 3, 4]


# The errors of c, of Δ(1,s) - c/24 and of Δ(r,s) - c/24 in an independent program.
ERRORS = {
    (1, 2): (2e-8, 9e-10, 6e-9),
    (1, 3): (1e-8, 1e-9, 3e-9),
    (2, 3): (7e-8, 5e-9, 9e-8),
    (2, 5): (3e-8, 1e-9, 3e-9),
    (3, 4): (6e-7, 1e-8, 4e-7),
    (3, 5): (8e-8, 4e-9, 2e-8),
    (4, 5): (2e-6, 6e-8, 6e-6),
    (5, 7): (9e-8, 1e-8, 1e-7),
    (9, 10): (2e-5, 6e-5, 1e-3),
}


@pytest.mark.parametrize("p, q", ERRORS)
def test_fits_give_the_central_charge_and_the_weights(p, q):
    M, choose = WLM(p, q), random.Random(p * q).choice
    labels = (1, 1), (1, choose([2, 3, 5])), choose([(2, 1), (3, 1), (2, 2), (3, 4)])
    for label, error, factor in zip(labels, ERRORS[p, q], (24, 1, 1), strict=True):
        fit = near(M, 1024, label).fit()
        assert fit.exact() == M.conformal_weight(*label) - M.central_charge() / 24
        assert factor * abs(fit.value() - fit.exact()) < 10 * error
        assert abs(fit.value() - fit.exact()) < 10 * fit.error()


@pytest.mark.parametrize(
    "p, q, L, options, error",
    [
        (4, 5, 50, {"right": (1, 2)}, 1e-5),
        (1, 3, 70, {}, 1e-5),
        (1, 20, 512, {"right": (3, 1)}, 1e-3),
        (2, 3, 14, {"right": (2, 1), "left": (1, 2)}, 1e-2),
    ],
)
def test_fits_on_few_sites_wide_seams_and_two_boundaries(p, q, L, options, error):
    fit = near(WLM(p, q), L, **options).fit()
    assert abs(fit.value() - fit.exact()) < min(error, 10 * fit.error())


def test_a_fit_says_that_it_took_a_wider_seam():
    assert "(1,1; width 2)" in repr(WLM(2, 5).lattice(128).fit())


@pytest.mark.parametrize(
    "p, q, label, L, exact, error",
    [
        (2, 3, (1, 3, 0, 2), 19, "-5/8", 1e-3),
        (1, 2, (1, 4, 0, 1), 14, "-1", 1e-3),
        (1, 3, (1, 6, 0, 2), 17, "8", 0.1),
        (3, 4, (1, 4, 0, 1), 16, "-35/24", 0.01),
    ],
)
def test_couplings(p, q, label, L, exact, error):
    fit = WLM(p, q).lattice_coupling(label, L)
    assert fit.exact() == QQ(exact) and abs(fit.value() - QQ(exact)) < error
    if (p, q) == (2, 3):
        assert fit.table()[18, "value"] == pytest.approx(-0.64377, abs=1e-5)


def test_solvers_that_do_not_converge(monkeypatch):
    def failing(*arguments, **options):
        raise ArpackNoConvergence("no convergence", [], [])

    monkeypatch.setattr(bethe, "_MOST_STEPS", 1)
    monkeypatch.setattr(spectrum, "eigs", failing)
    with pytest.raises(ArithmeticError, match="Newton's method did not converge"):
        WLM(3, 4).lattice(14).energies()
    with pytest.raises(ArithmeticError, match="Arnoldi's method did not converge"):
        WLM(3, 4).lattice(14).energies(2)


@pytest.mark.parametrize("label", [(1, 1), (1, 2)])
def test_a_fit_that_does_not_converge(label):
    with pytest.raises(ArithmeticError, match="does not converge"):
        near(WLM(1000, 1001), 128, label).fit()
