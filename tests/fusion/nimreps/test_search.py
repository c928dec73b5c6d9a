"""The search for irreducible NIM-reps, against classifications and a plain search."""

from collections import Counter
from contextlib import suppress
from itertools import product

import numpy as np
import pytest

from wlm_sage import WLM, LimitError, fusion_algebra, fusion_algebras, set_limits

from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix

su2 = fusion_algebras.su2


def wlm(p, q):
    return WLM(p, q).fusion_algebra()


@pytest.mark.parametrize(
    "level, rank, exponents",
    [
        (10, 6, [1, 4, 5, 7, 8, 11]),
        (16, 7, [1, 5, 7, 9, 11, 13, 17]),
        (28, 8, [1, 7, 11, 13, 17, 19, 23, 29]),
    ],
)
def test_the_ade_classification(level, rank, exponents):
    expected = [
        ("E", rank, exponents),
        ("D", level // 2 + 2, sorted([*range(1, level + 2, 2), level // 2 + 1])),
        ("A", level + 1, list(range(1, level + 2))),
    ]
    found = su2(level).nimreps(10**9, symmetric=True)
    for B, (letter, n, coxeter) in zip(found, expected, strict=True):
        diagram = Graph(2 - matrix(CartanMatrix([letter, n]).rows()))
        assert Graph(B.matrix(1)).is_isomorphic(diagram) and repr(B).endswith(f" {letter}{n})")
        assert [k + 1 for k, m in enumerate(B.exponents()) for _ in range(m)] == coxeter


@pytest.mark.parametrize(
    "build, rank, symmetric, counts",
    [
        (lambda: su2(4), 6, False, {2: 1, 3: 2, 4: 2, 5: 1}),
        (lambda: su2(7), 99, True, {4: 1, 8: 1}),  # T4 and A8
        # Those of a group belong to its subgroups, and the dual of g is its inverse.
        (lambda: fusion_algebras.abelian_group(2, 2), 99, False, {1: 1, 2: 3, 4: 1}),
        (lambda: fusion_algebras.abelian_group(3, 3), 99, True, {1: 1, 3: 4, 9: 1}),
        (lambda: fusion_algebra("x*x=1; x*y=z; y*y=1+x+z"), 99, False, {1: 1, 2: 3, 3: 3, 4: 2}),
        (lambda: wlm(1, 2), 99, True, {1: 2, 2: 4, 4: 3, 5: 3}),
        (lambda: wlm(1, 2), 7, False, {1: 2, 2: 5, 3: 7, 4: 10, 5: 5, 6: 11, 7: 1}),
        (lambda: wlm(1, 3), 99, True, {1: 2, 2: 4, 3: 4, 4: 1, 6: 2}),
        (lambda: wlm(2, 3), 3, False, {1: 4, 2: 16, 3: 32}),
    ],
)
def test_counts(build, rank, symmetric, counts):
    A = build()
    found = A.nimreps(rank, symmetric)
    assert Counter(B.rank() for B in found) == counts
    for B in found[:: 1 + len(found) // 8]:
        assert B.is_irreducible()
        assert A.nimrep({name: B.matrix(name) for name in A._rule.generators()}) == B


@pytest.mark.parametrize("p, count", [(2, 10), (3, 8), (4, 19)])
def test_symmetric_nimreps_of_the_triplet_algebra_are_affine_or_kill_the_projectives(p, count):
    W = wlm(1, p)
    found = W.nimreps(99, symmetric=True)
    affine = [B for B in found if "W[1,2]: affine" in repr(B)]
    assert len(affine) == count and affine == [B for B in found if B.matrix(W[1, p])]
    assert p > 3 or len(set(map(repr, found))) == len(found)
    assert len(found) - count == len(W.semisimplification().nimreps(99, symmetric=True))


def plain_search(W, size):
    """Return the pairs X, Y of the irreducible NIM-reps among all matrices with entries up to 4."""
    everything = np.array(list(product(range(5), repeat=size * size))).reshape(-1, size, size)
    candidates = []
    for name in "XY":
        value = 0 * everything
        for c in reversed(W.minimal_polynomial(name).list()):
            value = value @ everything + int(c) * np.identity(size, dtype=int)
        candidates.append(everything[~value.any(axis=(1, 2))])
    found = set()
    for X, Y in product(*candidates):
        if (X + Y + np.identity(size)).all() and (X @ Y == Y @ X).all():
            with suppress(ValueError):
                found.add(key(W.nimrep({"X": X, "Y": Y})))
    return found


def key(B):
    """Return the entries of X and Y, the same for both orders of at most two vertices."""
    X, Y = B.matrix("X").list(), B.matrix("Y").list()
    return min(tuple(X + Y), tuple(X[::-1] + Y[::-1]))


@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (2, 3)])
def test_a_plain_search_agrees_up_to_rank_two(p, q):
    W = wlm(p, q)
    assert sorted(map(key, W.nimreps(2))) == sorted(plain_search(W, 1) | plain_search(W, 2))


def test_bad_searches():
    for A, rank, error, message in [
        (su2(2), 0, ValueError, "the rank must be an integer of at least 1"),
        (su2(2), 2.5, TypeError, "the rank must be an integer"),
        (WLM(2, 3).projective_algebra(), 2, ValueError, "has no unit"),
        (fusion_algebra("x*x = 1 - x"), 2, ValueError, "are negative"),
        (wlm(100, 101), 2, LimitError, "the search for NIM-reps"),
        (fusion_algebra("x*x = 1 + 100000000 x"), 2, LimitError, "the search for NIM-reps"),
    ]:
        with pytest.raises(error, match=message):
            A.nimreps(rank)
    old = set_limits(steps=10**5)
    try:
        with pytest.raises(LimitError, match="ask for a smaller rank"):
            wlm(1, 3).nimreps(20)
    finally:
        set_limits(**old)


@pytest.mark.parametrize(
    "build, rank",
    [
        (lambda: fusion_algebras.taft(3), 3),
        (lambda: fusion_algebras.near_group([3], 2), 4),
        (lambda: fusion_algebras.cyclic_green(2, 2), 3),
    ],
)
def test_the_symmetric_search_finds_the_symmetric_ones_among_all(build, rank):
    A = build()
    duals = {x: [y for y in A.basis() if A.one() in x * y] for x in A.basis()}
    if any(len(found) != 1 for found in duals.values()):
        duals = {x: [x] for x in duals}
    expected = [
        B for B in A.nimreps(rank) if all(B.matrix(y) == B.matrix(x).T for x, (y,) in duals.items())
    ]
    found = A.nimreps(rank, symmetric=True)
    assert expected and sorted(B.exponents() for B in found) == sorted(
        B.exponents() for B in expected
    )
