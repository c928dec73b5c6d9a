"""Fusion from the relations alone, against values worked by hand and rules from the literature."""

import pytest

from wlm_sage import LimitError, virasoro_module

from sage.rings.rational_field import QQ


def weight(t, r, s):
    return ((r - s * t) ** 2 - (1 - t) ** 2) / (4 * t)


def Q(t, r, s, levels=None):
    """The Verma module of a Kac label modulo its singular vector, or those at ``levels``."""
    t = QQ(t)
    return virasoro_module(
        13 - 6 * t - 6 / t, weight(t, r, s), [r * s] if levels is None else levels
    )


@pytest.mark.parametrize(
    ("t", "x", "y", "depth", "blocks"),
    [
        ("1/2", (1, 2), (1, 2), 1, {0: [2], 1: [1]}),
        ("2/3", (2, 1), (2, 1), 2, {0: [1], 2: [2], 3: [1], 4: [1, 1]}),
        ("2/3", (2, 2), (2, 3), 1, {0: [2], 1: [3, 1], 2: [2]}),
    ],
)
def test_worked_blocks(t, x, y, depth, blocks):
    assert Q(t, *x).fuse(Q(t, *y), depth=depth).l0_jordan_type() == blocks
    assert Q(t, *y).fuse(Q(t, *x), depth=depth + 2).l0_jordan_type(depth) == blocks


@pytest.mark.parametrize(
    ("t", "x", "y", "depth", "coupling"),
    [
        ("1/2", (1, 2), (1, 4), 1, "-1"),
        ("2/3", (2, 1), (2, 1), 2, "5/6"),
        ("2/3", (1, 2), (1, 3), 1, "-1/2"),
        ("2/3", (1, 3), (1, 3), 2, "-5/8"),
    ],
)
def test_worked_couplings(t, x, y, depth, coupling):
    for cut in {"depth": depth}, {"depth": depth + 3}, {"level": depth}, {"level": 8}:
        assert Q(t, *x).fuse(Q(t, *y), **cut).logarithmic_coupling("L-n") == QQ(coupling)


@pytest.mark.parametrize("t", ["1", "-1", "7/11", "-5/9"])
def test_degenerate_fields_outside_the_models(t):
    """At c = 1, at c = 25 and at generic c, each Kac index multiplies as a dimension of su(2)."""
    product = Q(t, 2, 1).fuse(Q(t, 3, 1), level=8)
    assert product.is_isomorphic(Q(t, 2, 1) + Q(t, 4, 1))
    assert not product.is_isomorphic(Q(t, 2, 1) + Q(t, 4, 1, []))
    t, r = QQ(t), QQ(1) / 5
    weights = sorted(weight(t, r + i, j) for i in (-1, 1) for j in (-2, 0, 2))
    blocks = Q(t, 2, 3).fuse(Q(t, r, 0, []), depth=0).l0_jordan_type()
    assert [h for h, sizes in blocks.items() for _ in range(sum(sizes))] == weights


def test_the_ising_model_and_a_product_that_is_zero():
    one, sigma, epsilon = (virasoro_module(QQ(1) / 2, QQ(h)) for h in ("0", "1/16", "1/2"))
    assert sigma.fuse(sigma, level=8).is_isomorphic(one + epsilon)
    assert sigma.fuse(epsilon, depth=5).is_isomorphic(sigma)
    assert not sigma.fuse(epsilon, depth=5).is_isomorphic(Q("3/4", 2, 2))
    for cut in {"depth": 2}, {"level": 2}:
        zero = virasoro_module(0, 0).fuse(virasoro_module(0, 2), **cut)
        assert (zero.l0_jordan_type(), zero.summands(), zero.dimension(5)) == ({}, [], 0)
        assert zero.is_isomorphic(zero) and not zero.character()


def test_a_jordan_block_larger_than_the_first_guess():
    """At depth 0 the product is cyclic, and at c = 1 four of its six weights (i - j)^2/4 agree."""
    product = Q(1, 2, 3).fuse(virasoro_module(1, 0, []), depth=0)
    assert product.l0_jordan_type() == {QQ(1) / 4: [4], QQ(9) / 4: [2]}


def test_summands():
    A, B = Q("2/3", 1, 3), Q("2/3", 2, 1)
    parts = (A + A + B).fuse(A + B + A, depth=2).summands()
    staggered, other = A.fuse(A, depth=2).summands()[0], B.fuse(B, depth=2)
    expected = {staggered: 4, A: 4, other: 1, Q("2/3", 2, 3): 4}
    assert len(parts) == 13
    assert {x: sum(part.is_isomorphic(x) for part in parts) for x in expected} == expected
    with pytest.raises(ValueError, match="2 summands have Jordan blocks"):
        (staggered + other).logarithmic_coupling()


def test_a_summand_is_cut_only_at_its_own_weights():
    A, B = Q("2/3", 1, 3), Q("2/3", 1, 1)
    summand = A.fuse(A, level=2).summands()[1]
    assert summand.is_isomorphic(A) and (summand + B).dimension(4) == 2
    assert not summand.is_isomorphic(A + virasoro_module(0, 5, []))
    assert (A.dual(2) + B).summands()[0] == B


def test_a_cut_that_hides_a_mode_gives_no_summands():
    """In percolation (1,4)^2 is (1,3), (1,7) of weight 5, and one module generated at 0 and 2."""
    A = Q("2/3", 1, 4)
    shallow, low = A.fuse(A, depth=1), A.fuse(A, level=4)
    for F in shallow, A.fuse(A, depth=4), low, low + A, A + low, low.dual(4):
        with pytest.raises(ValueError, match="at 0 and 5 .* depth or level 5 or more"):
            F.summands()
    assert [len(A.fuse(A, **{cut: 5}).summands()) for cut in ("depth", "level")] == [3, 3]


def test_no_coupling_is_read_from_a_summand_that_only_the_cut_splits_off():
    """From the depth 3 on, the generators at 0 and 1 are seen to be joined to the one at -2."""
    A, B = virasoro_module(28, -2, [3]), virasoro_module(28, 0, [])
    assert len(A.fuse(B, depth=3).summands()) == 1
    with pytest.raises(ValueError, match="at -2 and 1 in one summand"):
        A.fuse(B, depth=2).summands()
    with pytest.raises(ValueError, match="generator at -2, which shows only from the depth 3"):
        A.fuse(B, depth=2).logarithmic_coupling()


def test_duals():
    A, vacuum = Q("2/3", 2, 1), Q("2/3", 1, 1)
    staggered = A.fuse(A, level=7)
    assert A.dual(7).is_isomorphic(A) and vacuum.dual(7).dual(7).is_isomorphic(vacuum)
    assert vacuum.dual(7).character(8) == vacuum.character(8)
    assert not vacuum.dual(7).is_isomorphic(virasoro_module(0, 0) + virasoro_module(0, 2))
    assert staggered.dual(7).is_isomorphic(staggered)
    assert staggered.dual(7).logarithmic_coupling("L-n") == QQ(5) / 6


def test_bad_input():
    A, verma = Q("2/3", 2, 1), virasoro_module(0, 3, [])
    F, rank_three = A.fuse(A, depth=1), Q("2/3", 2, 2).fuse(Q("2/3", 2, 3), depth=1)
    polymers = Q("1/2", 1, 2).fuse(Q("1/2", 1, 2), depth=0)
    for error, message, call in [
        (ValueError, "two central charges, 0 and 1", lambda: A.fuse(Q(1, 1, 2), depth=1)),
        (TypeError, "a Virasoro module is needed", lambda: A.fuse(2, depth=1)),
        (TypeError, "either a depth or a level", lambda: A.fuse(A)),
        (TypeError, "either a depth or a level", lambda: A.fuse(A, 1, 1)),
        (TypeError, "depth must be an integer", lambda: A.fuse(A, depth=1.0)),
        (ValueError, "infinite", lambda: verma.fuse(verma, depth=18)),
        (ValueError, "irrational weights", lambda: A.fuse(verma, depth=18)),
        (ValueError, "was cut cannot be a factor", lambda: F.fuse(A, depth=0)),
        (ValueError, "was cut cannot be a factor", lambda: A.fuse(A + A.dual(3), depth=0)),
        (ValueError, "weight 2 is past the cut", lambda: F.dimension(2)),
        (ValueError, "weight 2 is past the cut", lambda: F.mode_matrix(-1, 1)),
        (ValueError, "weight 2 is past the cut", lambda: A.fuse(A, level=1).dual(2)),
        (ValueError, "past the cut", F.character),
        (ValueError, "depth 2 is past the cut", lambda: F.l0_jordan_type(2)),
        (ValueError, "no Jordan block", F.logarithmic_coupling),
        (ValueError, "level 0", polymers.logarithmic_coupling),
        (NotImplementedError, "two generators, not 4", rank_three.logarithmic_coupling),
        (ValueError, "one of L-1, L-2, L-n", lambda: F.logarithmic_coupling("L")),
        (LimitError, "depth 19", lambda: A.fuse(A, depth=19)),
        (LimitError, "level 25", lambda: A.fuse(A, level=25)),
        (LimitError, "smaller depth", lambda: A.fuse(A, depth=10**100)),
    ]:
        with pytest.raises(error, match=message):
            call()
