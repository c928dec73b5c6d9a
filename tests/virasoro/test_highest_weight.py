"""Highest-weight modules against Sage's Verma modules, Kac's determinant and the commutators."""

import pickle
from fractions import Fraction
from itertools import product

import pytest
from support.virasoro_gram import gram_matrices, virasoro_dimensions

from wlm_sage import WLM, LimitError, virasoro_module
from wlm_sage.virasoro.verma import irreducible_levels

from sage.algebras.lie_algebras.virasoro import VirasoroAlgebra
from sage.combinat.partition import Partitions
from sage.misc.latex import latex
from sage.misc.misc_c import prod
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.rational_field import QQ


def charge(t):
    return 13 - 6 * t - 6 / t


def weight(t, r, s):
    return ((r - s * t) ** 2 - (1 - t) ** 2) / (4 * t)


def in_sage(c, h):
    """The action of a list of modes in Sage's Verma module, and its highest-weight vector."""
    algebra = VirasoroAlgebra(QQ)
    v = algebra.verma_module(c, h).highest_weight_vector()

    def act(modes, state=v):
        for n in reversed(modes):
            state = algebra.d(n) * state
        return state

    return act, v


@pytest.mark.parametrize(("t", "r", "s"), [("2/3", 2, 3), ("1", 1, 5), ("-1", 2, 2), ("5/7", 4, 2)])
def test_singular_vectors_and_gram_matrices_are_sages(t, r, s):
    c, h = charge(QQ(t)), weight(QQ(t), r, s)
    A, (act, v) = virasoro_module(c, h, []), in_sage(c, h)
    terms = A.singular_vector(r * s).monomial_coefficients()
    chi = sum(x * act([-n for n in word]) for word, x in terms.items())
    assert terms[(1,) * (r * s)] == 1 and chi and not act([1], chi) and not act([2], chi)
    words, gram = list(Partitions(5)), A.gram_matrix(5)
    for (i, x), (j, y) in product(enumerate(words), repeat=2):
        assert act([*x[::-1], *(-n for n in y)]) == gram[i, j] * v
    assert gram.is_sparse() and gram.is_immutable()


@pytest.mark.parametrize("level", [0, 1, 4, 8])
def test_kacs_determinant(level):
    t, h, expected = QQ(3) / 7, QQ(2) / 11, 1
    for r, s in product(range(1, level + 1), repeat=2):
        if r * s <= level:
            power = len(Partitions(level - r * s))
            exact = power - len(Partitions(max(level - r * (s + 1), 0))) * (r * (s + 1) <= level)
            constant = (2 * r) ** s * prod(range(1, s + 1))
            expected *= (h - weight(t, r, s)) ** power * constant**exact
    assert virasoro_module(charge(t), h).gram_matrix(level).det() == expected


@pytest.mark.parametrize("t", ["2/3", "3/4", "1/2", "1", "2/5", "-1", "-2/3", "-1/2", "-3/4"])
def test_irreducibles_have_the_ranks_of_their_gram_matrices(t):
    c = charge(t := QQ(t))
    for h in {weight(t, r, s) for r in range(-2, 4) for s in range(3)} | {QQ(1) / 7}:
        levels = irreducible_levels(c, h)
        for n in levels:  # a zero of Kac's determinant
            assert any(weight(t, r, n // r) == h for r in range(1, n + 1) if n % r == 0)
        # High singular vectors are slow to compute, and do not change the first levels.
        A = virasoro_module(c, h, [n for n in levels if n < 8] if sum(levels) > 15 else None)
        assert all(A.dimension(h + n) == A.gram_matrix(n).dense_matrix().rank() for n in range(8))


@pytest.mark.parametrize(("c", "h"), [(2, 0), (2, "-1/8"), (3, "-2/3"), (2, 1), (26, "-25/8")])
def test_irreducibles_at_irrational_t(c, h):
    A = virasoro_module(c := QQ(c), h := QQ(h))
    assert [A.dimension(h + n) for n in range(6)] == virasoro_dimensions(c, h, 6)
    assert A.gram_matrix(4) == gram_matrices(c, h)(4)


def test_the_character_of_the_ising_spin_field():
    """It counts the partitions into distinct parts."""
    A = virasoro_module(Fraction(1, 2), Fraction(1, 16))
    counts = [Partitions(n, max_slope=-1).cardinality() for n in range(15)]
    assert A.character(15).coefficients() == counts
    assert A.character(15).valuation() == QQ(1) / 24


def modules_of_every_kind():
    Kac, A = WLM(2, 3).kac_algebra(), virasoro_module(0, QQ(1) / 8)
    yield virasoro_module(QQ(1) / 2, 0) + virasoro_module(QQ(1) / 2, 1, []), 0
    yield Kac[2, 3, 1, 1].module(), 0
    yield Kac[2, 2, 1, 0].module().dual(6), 0
    yield A.fuse(A, depth=6), 0
    yield Kac[2, 2].module().fuse(Kac[2, 3].module(), level=6), 0


def test_the_modes_obey_the_commutation_relations():
    for A, h in modules_of_every_kind():
        c, L = QQ(repr(A).split()[5]), A.mode_matrix
        assert A.dimension(h + 3)
        for m, n in product(range(-3, 4), repeat=2):
            if m + n >= -3:
                w = h + 3
                commutator = L(m, w - n) * L(n, w) - L(n, w - m) * L(m, w)
                central = c * (m**3 - m) / 12 if m + n == 0 else 0
                assert not commutator - (m - n) * L(m + n, w) - (central or 0 * commutator)


def test_objects_print_pickle_and_satisfy_sage():
    A = virasoro_module(0, QQ(1) / 3)
    product_ = A.fuse(A, depth=2)
    kac = WLM(2, 3).kac_algebra()[1, 4].module()
    for x in (A, A + kac, A.dual(2), product_, product_.summands()[1], A.singular_vector(3)):
        Suite(x).run(raise_on_failure=True)
        assert pickle.loads(pickle.dumps(x)) == x and b"wlm_sage." not in pickle.dumps(x)
    assert repr(A.singular_vector(3)) == "L(-1)^3 - 8/3*L(-2)*L(-1) + 4/9*L(-3)"
    assert r"\text{ with generators at }\tfrac{1}{3}" in latex(A)
    assert kac != A and hash(A) == hash(virasoro_module(0, QQ(1) / 3, [3]))


def test_bad_input():
    A = virasoro_module(0, 0)
    for error, message, call in [
        (TypeError, "weight h must be an exact rational", lambda: virasoro_module(0, 0.625)),
        (TypeError, "central charge c must be", lambda: virasoro_module("0", 0)),
        (TypeError, "exact rational", lambda: A.dimension(2.0)),
        (TypeError, "levels must be a list", lambda: virasoro_module(0, 0, 1)),
        (ValueError, "at least 1, not 0", lambda: virasoro_module(0, 0, [0])),
        (ValueError, "no singular vector at level 3", lambda: virasoro_module(0, 0, [3])),
        (ValueError, "no singular vector at level 1", lambda: virasoro_module(0, 1, [1])),
        (ValueError, "not one with 2 generators", lambda: (A + A).gram_matrix(1)),
        (ValueError, "two central charges", lambda: A + virasoro_module(1, 0)),
        (TypeError, "give a depth", A.l0_jordan_type),
        (LimitError, "level 25", lambda: A.singular_vector(25)),
        (LimitError, "level 25", lambda: A.gram_matrix(25)),
        (LimitError, "lower levels", lambda: A.dimension(10**30)),
        (LimitError, "lower levels", lambda: A.character(10**30)),
        (LimitError, "lower levels", lambda: A.dual(10**30)),
        (LimitError, "contragredient", lambda: virasoro_module(0, 0, levels=[]).dual(20)),
        (LimitError, "lower levels", lambda: virasoro_module(1, 10**60)),
        (LimitError, "level 25", lambda: virasoro_module(0, 0, range(1, 10**30))),
        (LimitError, "level 20", lambda: virasoro_module(10**5000, 1).gram_matrix(20)),
        (LimitError, "level 20", lambda: virasoro_module(10**5000, 1).singular_vector(20)),
        (LimitError, "level 20", lambda: virasoro_module(10**5000, 1).dual(20)),
        (
            LimitError,
            "level 18",
            lambda: virasoro_module(10**5000, 0).fuse(virasoro_module(10**5000, 1), 18),
        ),
        (LimitError, "pads", lambda: virasoro_module(1, QQ(1) / (10**9 + 7)).character()),
    ]:
        with pytest.raises(error, match=message):
            call()
