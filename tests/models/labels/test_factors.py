"""Irreducibles, their weights, and composition factors."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from wlm_sage import KindLabel, Label, LimitError
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.order import Labels

from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR

MODELS = [(1, 2), (1, 3), (1, 4), (2, 3), (2, 5), (3, 4), (3, 5), (4, 7), (5, 7)]


def delta(p, q, r, s):
    return QQ((r * q - s * p) ** 2 - (q - p) ** 2) / (4 * p * q)


def weight(p, q, key):
    kind, r, s = key
    return delta(p, q, {"+": 2 * p - r, "-": 3 * p - r, "L": r}[kind], s)


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_irreducibles_have_distinct_weights_and_are_found_by_them(p, q):
    keys = factors.irreducibles(p, q)
    assert keys == sorted(keys)
    assert len({weight(p, q, key) for key in keys}) == 2 * p * q + (p - 1) * (q - 1) // 2
    assert len(keys) == factors.irreducible_count(p, q)
    for key in keys:
        assert factors.lowest_weight(p, q, key) == weight(p, q, key)
        assert factors.irreducible_of_weight(p, q, weight(p, q, key)) == key
        assert factors.read_kind_label(p, q, tuple(key)) == key


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_a_wrong_weight_is_told_its_neighbours(p, q):
    known = sorted(weight(p, q, key) for key in factors.irreducibles(p, q))
    tried = {delta(p, q, 0, 0) + QQ(k * k) / (4 * p * q) for k in range(4 * p * q)}
    tried |= {h + QQ(e) / 10**9 for h in known for e in (1, -1)}
    for h in tried - set(known):
        nearest = [w for w in known if w < h][-1:] + [w for w in known if w > h][:1]
        with pytest.raises(ValueError, match=f" (is|are) {' and '.join(map(str, nearest))}$"):
            factors.irreducible_of_weight(p, q, h)


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_the_irreducibles_of_the_paper(p, q):
    """The 2p + 2q - 2 modules W(Delta(kp,s)) and W(Delta(r,kq)) are its only irreducibles."""
    shared = {factors.as_fundamental(p, q, key): key for key in factors.irreducibles(p, q)}
    shared.pop(None, None)
    assert len(shared) == 2 * p + 2 * q - 2
    for label in Labels(p, q):
        found = factors.composition_factors(p, q, label)
        assert (sum(found.values()) == 1) == (label in shared)
        if label in shared:
            assert found == {shared[label]: 1}
        if not label.a and not label.b:
            assert factors.lowest_weight(p, q, label) == delta(p, q, label.r, label.s)


def test_factors_of_percolation():
    third = QQ(1) / 3
    for key, expected in {
        Label(1, 1): {0: 1, 2: 1},
        KindLabel("*", 1, 1): {0: 1, 2: 1},
        Label(2, 1, 1, 0): {0: 1, 2: 2, 7: 2},
        Label(4, 1, 1, 0): {2: 2, 7: 2},
        Label(1, 3, 0, 2): {0: 1, 2: 2, 5: 2},
        Label(2, 3, 1, 0): {third: 2, 10 * third: 2},
        Label(2, 3, 1, 1): {0: 2, 1: 4, 2: 4, 5: 4, 7: 4},
    }.items():
        found = factors.composition_factors(2, 3, key)
        assert [(weight(2, 3, x), m) for x, m in found.items()] == list(expected.items())


@pytest.mark.parametrize(
    "h", [0.625, RR(0.625), RDF(0.625), np.float32(0.625), Decimal("0.625"), Fraction(5, 8)]
)
def test_exact_floats_are_weights(h):
    assert factors.irreducible_of_weight(2, 3, h) == ("+", 2, 1)


@pytest.mark.parametrize(
    ("h", "message"),
    [
        (1 / 3, "1/8 and 1/3; a float"),
        (RR(1) / 3, "1/8 and 1/3; a float"),
        (RR(2) ** 10**12, "weight is 7;"),
        (-(RR(2) ** 10**12), "weight is -1/24;"),
        (RR(2) ** -(10**12), "0 and 1/8;"),
        (np.int64(3), "21/8 and 10/3$"),
        (float("nan"), "finite"),
        (RR("+infinity"), "finite"),
        (RR("NaN"), "finite"),
    ],
)
def test_other_numbers_are_refused(h, message):
    with pytest.raises(ValueError, match=message):
        factors.irreducible_of_weight(2, 3, h)


@pytest.mark.parametrize("h", ["5/8", None, True, 1j, (5, 8)])
def test_a_weight_is_a_real_number(h):
    with pytest.raises(TypeError, match="rational number"):
        factors.irreducible_of_weight(2, 3, h)


def test_large_models_list_nothing():
    for key in [("+", 17, 400), ("-", 1, 1), ("-", 1000, 1001), ("L", 499, 900)]:
        assert factors.irreducible_of_weight(1000, 1001, weight(1000, 1001, key)) == key
    low, high = weight(1000, 1001, ("-", 1, 2)), weight(1000, 1001, ("-", 1, 1))
    with pytest.raises(ValueError, match=f"{low} and {high}"):
        factors.irreducible_of_weight(1000, 1001, (low + high) / 2)
    with pytest.raises(LimitError):
        factors.irreducibles(10**5, 10**5 + 1)


def test_reading_labels():
    assert factors.read_kind_label(3, 4, ["L", 2, 1]) == ("L", 1, 3)
    assert factors.read_kind_label(3, 4, ("*", 2, 1)) == ("*", 2, 1)
    for name in [("L", 3, 1), ("+", 0, 1), ("-", 1, 5), ("+-", 1, 1), ("+", 1.0, 1), "+11", (1, 1)]:
        with pytest.raises(ValueError, match="is not a (label|module)"):
            factors.read_kind_label(3, 4, name)
    with pytest.raises(ValueError, match="needs p > 1"):
        factors.read_kind_label(1, 4, ("L", 1, 1))
