"""Bad input, limits, and the behaviour of the lattice's objects."""

import re

import pytest

from wlm_sage import WLM, LimitError

from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.integer_ring import ZZ
from sage.typeset.ascii_art import ascii_art

M = WLM(2, 3)
X, TWO = M.lattice(4, (2, 1)), M.lattice(4, (2, 1), (2, 1), detuning=(0, 2))
W, WIDE = M.fusion_algebra(), WLM(1, 10**6).fusion_algebra()

OBJECTS = {
    "lattice": lambda: TWO,
    "states": TWO.states,
    "state": lambda: TWO.states()[-1],
    "cells": TWO.jordan_cells,
    "tower": lambda: M.lattice(8, (2, 1)).tower(3),
    "fit": M.lattice(64, (2, 1)).fit,
    "table": lambda: M.lattice(64).fit().table(),
    "coupling": lambda: M.lattice_coupling((1, 3, 0, 2), 12),
}


@pytest.mark.parametrize("name", OBJECTS)
def test_objects_print_and_pickle(name):
    x = OBJECTS[name]()
    Suite(x).run(raise_on_failure=True)
    copy = loads(dumps(x))
    assert copy == x and hash(copy) == hash(x) and repr(copy) == repr(x)
    assert not (copy != x) and x != X and x != 0  # noqa: SIM202
    assert str(ascii_art(x)).isascii() and str(latex(x)).isascii()


def test_states_are_a_sequence():
    states = X.states()
    assert states[::-1] == list(reversed(states)) and states.index(states[-1]) == 2
    assert states[1] in states and TWO.states()[1] not in states
    assert repr(M.lattice(12).states()).count("...") == 1


def test_figures_have_their_marks():
    picture = TWO.states()[0].tikz()
    assert (picture.count("controls"), picture.count("rectangle") - 1) == (4, 2)
    assert X.states().tikz().count("circle") == 3 * 6
    picture = M.lattice(12, (2, 1)).tower(5).tikz()  # on 12, 10, 8 and 6 sites
    assert picture.count("circle") == 4 * 5 and re.findall(r"times (\d)", picture) == list("1112")
    fit = M.lattice(128, (2, 1)).fit()
    assert fit.tikz().count("circle") == 9 and "$5/8$" in fit.tikz()
    assert fit.plot().get_minmax_data()["xmax"] > 200


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: M.lattice(7), "even number of sites, not 7: take L = 6 or 8"),
        (lambda: M.lattice(1), "take L = 2$"),
        (lambda: M.lattice(0), "at least 1, not 0"),
        (lambda: M.lattice(4.0), "must be an integer"),
        (lambda: M.lattice(4, (1, 9)), "no states on 4 sites: take L = 8 or more"),
        (lambda: M.lattice(4, (0, 1)), "r of the right boundary"),
        (lambda: M.lattice(4, left=2), r"left boundary must be a pair \(r, s\)"),
        (lambda: M.lattice(4, (3, 1), widths=(1, 3)), "right width must be 4 or 5 for r = 3"),
        (lambda: M.lattice(4, widths=2), "widths must be a pair"),
        (lambda: M.lattice(4, (2, 1), detuning=(0, 3)), "right detuning must be .* from 0 to 2"),
        (lambda: X.generator(4), "from 1 to 3, not 4"),
        (lambda: M.lattice(1, (1, 2)).generator(1), "no generators"),
        (lambda: X.hamiltonian(ZZ), "the ring must be"),
        (X.gram_matrix, "has a further seam"),
        (M.lattice(4, (1, 2), (1, 2)).gram_determinant, "has a further seam"),
        (lambda: X.energies(4), "number of states is 3"),
        (lambda: X.tower(4), "number of states is 3"),
        (lambda: X.energies(0), "at least 1"),
        (lambda: X.energies(algorithm="qr"), "one of bethe, diagonalization"),
        (lambda: X.energies(2, "bethe"), "not solved for excited states"),
        (lambda: TWO.energies(1, "bethe"), r"not solved for \(2,1\)"),
        (lambda: X.transfer_matrix("1"), "u must be numerical"),
        (lambda: X.transfer_matrix([1, 2]), "u must be one number"),
        (lambda: X.transfer_matrix(float("nan")), "u must be finite"),
        (lambda: X.transfer_matrix(10**30), "reduce it modulo pi"),
        (lambda: X.transfer_matrix(1000j), "too large for floats"),
        (lambda: WLM(1, 2).lattice(2).transfer_matrix(1000j), "too large for floats"),
        (lambda: X.transfer_matrix(0.1, [1, 2]), "must have 3 entries"),
        (lambda: X.states()[3], "there are 3 states"),
        (lambda: X.tower(1)[0, "weight"], "column must be one of"),
        (X.fit, "needs 5 sizes"),
        (TWO.character, "no finitized character is known"),
        (lambda: M.lattice_fusion((2, 1), (1, 2)), "only modules with r = 1"),
        (lambda: M.lattice_fusion(W[1, 2], (1, 2)), "no map"),
        (lambda: M.lattice_coupling((1, 6, 0, 1)), "levels .* 1 and 2 only"),
        (lambda: M.lattice_coupling((1, 3, 0, 2), 11), "needs L = 12 or more"),
        (lambda: W[1, 2].finitized_character(5), "no boundary condition"),
        (lambda: W[2, 1].finitized_character(5), "take L = 4 or 6"),
        (lambda: WLM(10**9, 10**9 + 1).lattice(4).jordan_cells(), "too large"),
        (lambda: M.lattice(4, (10**6, 3 * 10**6 // 2 + 2)).hamiltonian(), "smaller labels"),
        (lambda: M.lattice(4, (1, 10**5000)), "no states on 4 sites"),
        (lambda: WLM(1, 10**5000), "at most 4,300 digits"),
        (lambda: WIDE[1, 10**6, 0, 10**6 - 1].finitized_character(6), "a smaller model"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((ValueError, TypeError, IndexError, OverflowError), match=message):
        call()


@pytest.mark.parametrize("L", [60, 2000, 10**4, 10**7, 10**400])
def test_large_sizes_are_refused(L):
    X = WLM(3, 4).lattice(L)
    calls = [X.states, X.hamiltonian, X.gram_matrix, X.jordan_cells, lambda: X.hamiltonian(float)]
    calls += [lambda: X.generator(1), lambda: X.energies(2), lambda: X.tower(2)]
    calls += [lambda: X.transfer_matrix(0.1), lambda: M.lattice_coupling((1, 3, 0, 2), L)]
    calls += [lambda: M.lattice_fusion((1, L), (1, 2)), M.lattice(L, (2, 1), (2, 1)).fit]
    if L > 60:
        calls += [X.character, lambda: W[1, 3].finitized_character(L)]
    if L > 10**4:
        calls += [X.energies, X.fit, X.gram_determinant]
    for call in calls:
        with pytest.raises(LimitError):
            call()


def test_thirty_sites_need_a_higher_limit():
    with pytest.raises(LimitError, match=r"needs about 4,\d+,\d+,\d+ bytes"):
        WLM(3, 4).lattice(30).energies(algorithm="diagonalization")
