"""Bad rules get one line with a witness."""

import random
import re

import numpy as np
import pytest
from support.user_rules import FIBONACCI, abelian_group, su2

from wlm_sage import LimitError, fusion_algebra, graph_fusion_algebra

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField

RING = PolynomialRing(QQ, "x,y")
x, y = RING.gens()
FOUR = RING.quotient([x**2 - 1, y**2])


def message(rules, **options):
    with pytest.raises(ValueError) as caught:
        fusion_algebra(rules, **options)
    assert "\n" not in str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize(
    "rules, parts",
    [
        ("a*a = 1\na*b = b\nb*a = a", ["not commutative", "a*b", "b*a", "lines 2, 3"]),
        ("a*a = 1\n\na*a = a", ["contradictory", "a*a", "lines 1, 3"]),
        ("a*a = 1\n1*a = 1", ["1 is the unit", "line 2"]),
        ("a*a = 1\na*b = a\nb*b = b", ["not associative", "lines 1, 2"]),
        ("a*a = b\na*b = c\na*c = 1\nb*b = b", ["not associative", "b*b", "line 4"]),
        ("a*a = 1\nb*b = 1\na*b = c\na*c = a", ["not associative", "lines 1, 3, 4"]),
        ("x*x = 1 + u + v; x*u = x; x*v = x", ["incomplete", "u*u is left open"]),
        ("a*a = 1\na*b = 0.5 b", ["line 2", "0.5 is a float"]),
        ("a*a = 1\na b = b", ["line 2", "a product of two modules on its left"]),
        ("a*a*a = 1", ["a product of two modules on its left"]),
        ("a*a = a*a", ["no product or power"]),
        ("a*a = a +", ["expected a module"]),
        ("a*a =", ["expected a module"]),
        ("a*a = 1/0", ["divides by 0"]),
        ("a*a = __import__('os')", ["not part of any module"]),
        ("rules.csv", ["cannot read"]),
        ("", ["empty"]),
        ([], ["empty"]),
        ({}, ["empty"]),
        ({"a": {"a": 1}}, ["pair of labels", "'a'"]),
        ({("a", "a"): "a"}, ["('a', 'a')", "dict from labels"]),
        ({("a", "a"): {"a": 0.25}}, ["('a', 'a')", "0.25 is a float"]),
        ({("a", "a"): {1: 1, "1": 1}}, ["repeated label"]),
        ([[[1, 0], [0, 1]], [[0, 1], [1]]], ["ragged", "N[1][1] has 1"]),
        ([[[1, 0], [0, 1]], [[0, 1]]], ["ragged", "N[1] has 1"]),
        ([[1, 0], [0, 1]], ["N[0][0] must be a list"]),
        ([[[1, 0], [0, 1]], [[0, 1], [None, 1]]], ["N[1][1][0]", "None"]),
        (np.array(FIBONACCI) * 1.5, ["N[0][0][0]", "1.5 is a float"]),
        ([[[float("nan")]]], ["nan is a float"]),
        ([matrix([[0.5]])], ["0.5 is a float"]),
        ([[[Infinity]]], ["Infinity is not an integer"]),
        ([[[1e30]]], ["is a float"]),
        (np.ones((2, 2, 3)), ["N[0] is 2 x 3"]),
        (np.ones((2, 2)), ["three indices"]),
        ([matrix(GF(5), [[1]])], ["N[0][0][0]", "not an integer or a rational"]),
        (RING.quotient([x * y]), ["infinite dimension"]),
        (RING.quotient([x, x - 1]), ["empty"]),
    ],
)
def test_messages(rules, parts):
    text = message(rules)
    assert all(part in text for part in parts), text


@pytest.mark.parametrize(
    "rules, labels, part",
    [
        ("a*a = 1\na*b = c", ["1", "a", "b"], "line 2: 'c' is an unknown label"),
        (FIBONACCI, ["a", "a"], "'a' is repeated"),
        (FIBONACCI, [1, "1"], "'1' is repeated"),
        (FIBONACCI, ["a"], "1 labels for 2 modules"),
        (FIBONACCI, "ab", "must list the modules in order"),
        (FIBONACCI, ["a", ""], "printable characters"),
        (FIBONACCI, ["a", "\x1b[2J"], "printable characters"),
        (FOUR, {"1": 1, "x": x, "y": y, "z": x**3}, "z is a linear combination"),
        (FOUR, {"1": 1, "x": x}, "2 labels for 4 modules"),
        (FOUR, {"1": 1, "x": x, "y": y, "z": "x*y"}, "the module z must be a polynomial"),
        (FOUR, ["a", "b", "c", "d"], "must be a dict"),
    ],
)
def test_bad_labels(rules, labels, part):
    assert part in message(rules, labels=labels)


def test_other_kinds_of_thing():
    for thing in None, 5, ZZ, matrix([[1]]):
        with pytest.raises(TypeError, match="the rules must be a table"):
            fusion_algebra(thing)


@pytest.mark.parametrize("scale", [1, 2**32, 2**64 + 1])
def test_each_witness_is_true(scale):
    """One wrong constant is noticed exactly if a full search notices it, also past 64 bits."""
    choose, refused = random.Random(scale), 0
    for right in [su2(1), su2(4), abelian_group(2, 2)] * 8:
        table = right.astype(object) * scale
        a, b, c = (choose.randrange(len(table)) for _ in range(3))
        table[a, b, c] = table[b, a, c] = table[a, b, c] + scale
        left = np.tensordot(table, table, 1)
        if (left == left.transpose(2, 1, 0, 3)).all():
            assert fusion_algebra(table).dimension() == len(table)
            continue
        pattern = r"multiplicity of \[(.)\] is (\d+) in \(\[(.)\]\*\[(.)\]\)\*\[(.)\], but (\d+)"
        d, first, a, b, c, second = map(int, re.search(pattern, message(table)).groups())
        assert first == left[a, b, c, d] != left[c, b, a, d] == second
        refused += 1
    assert refused > 15


def test_the_pair_that_does_not_commute():
    table = su2(3)
    table[3, 1, 0] = 7
    assert "of [0] is 0 in [1]*[3], but 7 in [3]*[1]" in message(table)


def test_huge_input_is_refused_before_it_is_read():
    for rules in (
        np.broadcast_to(0, (5000, 5000, 5000)),
        PolynomialRing(QQ, "x,y").quotient([x**300, y**300]),
        {(n, n): {} for n in range(5000)},
    ):
        with pytest.raises(LimitError, match="modules needs about"):
            fusion_algebra(rules)


@pytest.mark.parametrize(
    "arguments",
    [
        (np.broadcast_to(np.int8(1), (2000, 2000, 2000)),),
        (np.broadcast_to(np.int8(1), (600, 600, 600)),),
        ("a*a = 1", range(10**12)),
        ({(0, 0): {0: 1}}, range(10**9)),
        ("a*a = 1", None, ["a"] * 10**6),
    ],
)
def test_huge_arrays_labels_and_generators_are_refused(arguments):
    with pytest.raises(LimitError):
        fusion_algebra(*arguments)


def test_a_huge_list_of_graphs_is_refused():
    with pytest.raises(LimitError, match="10,000 graphs"):
        graph_fusion_algebra([[[0, 1], [1, 0]]] * 10**4, 0)


def test_a_short_float_must_have_kept_its_digits():
    def table(n):
        return [[[1, 0], [0, 1]], [[0, 1], [n, 0]]]

    for rounded in (np.array(table(2**24 + 1), dtype=np.float32), table(RealField(10)(5001))):
        with pytest.raises(ValueError, match="no exact integer"):
            fusion_algebra(rounded)
    A = fusion_algebra(np.array(table(2**24 - 1), dtype=np.float32))
    assert A[1] ** 2 == (2**24 - 1) * A[0]


def test_a_masked_entry_is_not_read():
    with pytest.raises(ValueError, match=r"N\[1\] has masked entries"):
        fusion_algebra(np.ma.masked_equal([[[1, 0], [0, 1]], [[0, 1], [1, -1]]], -1))
