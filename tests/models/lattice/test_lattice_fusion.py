"""Jordan cells, fusion by induction, and finitized characters."""

from itertools import combinations_with_replacement

import pytest

from wlm_sage import WLM
from wlm_sage.models.lattice import residues
from wlm_sage.models.virasoro_picture.rule import KacRule

from sage.rings.integer import Integer


@pytest.mark.parametrize(
    "p, q, left, right, detuning, cells",
    [
        (2, 3, (2, 1), (2, 1), (0, 0), {4: {}, 6: {}, 8: {}}),
        (2, 3, (2, 1), (2, 1), (0, 2), {4: {2: 1}, 6: {2: 4}, 8: {2: 13}}),
        (2, 3, (2, 2), (2, 3), (0, 2), {3: {2: 3, 3: 1}, 5: {2: 11, 3: 4}, 7: {2: 37, 3: 13}}),
        (3, 4, (2, 1), (3, 1), (0, 0), {4: {2: 1}, 6: {2: 5}, 8: {2: 20}}),
        (3, 4, (2, 2), (3, 4), (0, 0), {2: {2: 1, 3: 1}, 4: {2: 2, 3: 4}, 6: {2: 4, 3: 15}}),
    ],
)
def test_cells_between_two_r_seams(p, q, left, right, detuning, cells):
    for L, expected in cells.items():
        found = WLM(p, q).lattice(L, right, left, detuning=detuning).jordan_cells()
        assert found == expected and all(type(n) is Integer for n in (*found, *found.values()))
        assert "modulo" in repr(found)


def test_cells_agree_with_ranks_over_the_rationals():
    X = WLM(2, 3).lattice(3, (2, 3), (2, 2), detuning=(0, 2))
    H = X.hamiltonian().dense_matrix()
    N, cells = H.minpoly().radical()(H), X.jordan_cells()
    assert [(N**k).rank() for k in (1, 2, 3)] == [cells[2] + 2 * cells[3], cells[3], 0]


@pytest.mark.parametrize("p, q, s1, s2", [(1, 2, 2, 4), (1, 3, 3, 3), (3, 4, 4, 3), (5, 7, 5, 5)])
def test_each_projective_summand_gives_cells(p, q, s1, s2):
    M, L = WLM(p, q), 8 + (s1 + s2) % 2
    product = M.kac_algebra()[1, s1] * M.kac_algebra()[1, s2]
    heads = [(x.s + x.b, m) for x, m in product if x.b]
    count = sum(m * M.lattice(L, (1, s)).gram_matrix().dense_matrix().rank() for s, m in heads)
    assert M.lattice(L, (1, s1), (1, s2)).jordan_cells() == {2: count}


def test_a_result_needs_two_primes():
    answers = iter("abb")
    result, primes = residues.confirmed(5, lambda _: next(answers))
    assert result == "b" and primes[0] < primes[1] and {n % 10 for n in primes} == {1}
    with pytest.raises(ArithmeticError, match="four different"):
        residues.confirmed(5, lambda found: found.prime)


@pytest.mark.parametrize("p, q", [(1, 2), (2, 3), (3, 4), (2, 5)])
def test_induction_gives_the_products_of_the_kac_algebra(p, q):
    M = WLM(p, q)
    Kac = M.kac_algebra()
    modules = [(s, Kac[1, s]) for s in range(1, 12)]
    modules += [(s, Kac[1, s - s % q, 0, s % q]) for s in range(q + 1, 12) if s % q]
    for (s, x), (t, y) in combinations_with_replacement(modules, 2):
        if s + t - 2 <= 10:
            assert M.lattice_fusion(x, y) == x * y


def test_induction_reads_no_fusion_rule(monkeypatch):
    M = WLM(2, 3)
    Kac, Vir = M.kac_algebra(), M.virasoro_algebra()
    expected = Kac[1, 3] + 2 * Kac[1, 3, 0, 2] + Kac[1, 6, 0, 1] + Kac[1, 9]
    monkeypatch.setattr(KacRule, "product", None)
    assert M.lattice_fusion(Vir[1, 3, 0, 2], "(1,3,0,2)") == expected


@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_characters_count_the_states_and_tend_to_the_kac_characters(p, q):
    M = WLM(p, q)
    for r, s in (1, 1), (1, 4), (2, 1), (2, 2), (3, 5):
        width = 1 if r == 1 else r * q // p
        for L in abs(width - s) + 2, 14 + (width + s) % 2:
            X = M.lattice(L, (r, s))
            counts = X.character().coefficients()
            assert min(counts) > 0 and sum(counts) == X.dimension()
        assert X.character() == M.kac_algebra()[r, s].character(4)


def test_characters_of_small_strips():
    M = WLM(2, 3)
    series = M.lattice(6, (2, 1)).character()
    assert series.coefficients() == [1, 1, 1, 1, 2, 1, 1, 1]
    assert [e - M.conformal_weight(2, 1) for e in series.exponents()] == [0, 1, 2, 3, 4, 5, 6, 8]
    assert M.lattice(6, left=(2, 1)).character() == series
    X = M.lattice(4, (1, 7), (1, 7))
    assert sum(X.character().coefficients()) == X.dimension()
    assert X.character() == (M.kac_algebra()[1, 7] ** 2).character(2)


@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (2, 3), (2, 5), (3, 4)])
def test_finitized_characters_of_w_modules_tend_to_their_characters(p, q):
    for x in WLM(p, q).boundary_algebra().basis():
        found = []
        for L in 14, 15:
            try:
                found.append(x.finitized_character(L))
            except ValueError as error:
                assert f"take L = {L - 1} or {L + 1}" in str(error)
        assert any(series == x.character(3) for series in found)


def test_finitized_characters_add_up():
    W = WLM(2, 3).fusion_algebra()
    x, y = W[1, 3, 0, 1], W[2, 2]
    assert x.finitized_character(7).coefficients() == [1, 2, 2, 4, 4, 4, 4, 6, 2, 2]
    total = x.finitized_character(7) + 2 * y.finitized_character(7)
    assert (x + 2 * y).finitized_character(7) == total
    assert W[4, 1].finitized_character(1) == 0
