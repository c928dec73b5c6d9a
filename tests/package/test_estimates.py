"""Estimates follow what is counted: the size of a result, and the growth of the calls made."""

import sys

import pytest
from support.helpers import X, Y, algebra

from wlm_sage import limits
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.fusion.rule import FiniteFusionRule
from wlm_sage.models.algebras.grothendieck import GrothendieckRule


def estimate(call, monkeypatch):
    """Return the largest estimate of each kind that a call gives, and its result."""
    costs, check = [], limits.check
    with monkeypatch.context() as patch:
        patch.setattr(limits, "check", lambda cost, *job: (costs.append(cost), check(cost, *job)))
        result = call()
    return limits.Cost(*map(max, zip(*costs, strict=True))), result


def calls_made(call):
    """Count the calls of functions, once the caches are warm."""
    count = 0

    def counted(frame, event, argument):
        nonlocal count
        count += event in ("call", "c_call")

    call()
    sys.setprofile(counted)
    try:
        call()
    finally:
        sys.setprofile(None)
    return count


def middle(p, q):
    return algebra(p, q)[p, q, p // 2, q // 2]


def irreducible(p, q):
    return algebra(p, q, "character_ring")["+", p, q]


def filled(matrix):
    return len(matrix.dict())


SIZES = {
    "product": (lambda p, q: middle(10 * p, 10 * p + 1) ** 2, len),
    "product of sums": (lambda p, q: (middle(p, q) + 1) ** 2, len),
    "powers": (lambda p, q: algebra(p, q)[2, 2].powers(p), lambda xs: sum(map(len, xs))),
    "matrix from products": (lambda p, q: irreducible(p, q).fusion_matrix(), filled),
    "Q": (lambda p, q: algebra(2, q).similarity_matrix(), filled),
    "columns": (lambda p, q: algebra(p, q).jordan_web().columns(), len),
    "blocks": (
        lambda p, q: algebra(p, q, "extended_algebra").spectral_blocks(),
        lambda b: 5 * len(b),
    ),
}


@pytest.mark.parametrize("name", list(SIZES))
@pytest.mark.parametrize("p, q", [(7, 9), (10, 11)])
def test_the_estimated_entries_are_near_those_of_the_result(monkeypatch, name, p, q):
    call, size = SIZES[name]
    cost, result = estimate(lambda: call(p, q), monkeypatch)
    assert size(result) / 2 <= cost.entries <= 10 * size(result)


@pytest.mark.parametrize("kind", ["fusion_algebra", "projective_algebra", "grothendieck_ring"])
@pytest.mark.parametrize("p, q", [(1, 30), (5, 7)])
def test_the_estimated_memory_of_arrays_is_near_theirs(monkeypatch, kind, p, q):
    cost, array = estimate(algebra(p, q, kind).structure_constants, monkeypatch)
    assert 1 <= cost.memory / (array.data.nbytes + array.indices.nbytes) <= 10


# Each call, and whether it works in the model's field, where one operation grows with the degree.
WORK = {
    "product of sums": (lambda p, q: (middle(p, q) ** 2) ** 2, False),
    "polynomial to modules": (lambda p, q: algebra(p, q)((X + Y + 1) ** (2 * p)), False),
    "automorphisms": (lambda p, q: algebra(p, q).automorphisms(), False),
    "structure constants": (
        lambda p, q: algebra(2 * p, 2 * p + 1, "minimal_model_algebra").structure_constants(),
        False,
    ),
    "block counts": (lambda p, q: algebra(p, q).jordan_block_counts(middle(p, q)), True),
    "block form": (lambda p, q: algebra(p, q).block_form(middle(p, q) + 1), True),
    "Jordan type": (lambda p, q: (algebra(p, q)[2, 2] + 1).jordan_type(), True),
    "inverse": (lambda p, q: ~(algebra(p, q)[2, 2] + 5), True),
}


@pytest.mark.parametrize("name", list(WORK))
def test_the_estimated_steps_grow_as_the_work_does(monkeypatch, name):
    call, in_the_field = WORK[name]
    models = (3, 4), (6, 7)
    small, large = (calls_made(lambda model=model: call(*model)) for model in models)
    low, high = (estimate(lambda m=model: call(*m), monkeypatch)[0].steps for model in models)
    each = cyclotomic.product_steps(84) / cyclotomic.product_steps(24) if in_the_field else 1
    assert large / small / 2 <= high / low <= 3 * each * large / small


def test_so_do_those_of_structure_constants_from_single_products(monkeypatch):
    monkeypatch.setattr(GrothendieckRule, "whole_matrix", FiniteFusionRule.whole_matrix)
    calls = [algebra(p, q, "grothendieck_ring").structure_constants for p, q in [(3, 4), (6, 7)]]
    small, large = map(calls_made, calls)
    low, high = (estimate(call, monkeypatch)[0].steps for call in calls)
    assert large / small / 2 <= high / low <= 3 * large / small
