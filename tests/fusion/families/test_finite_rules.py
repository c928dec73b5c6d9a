"""Each finite family against a route that reads no fusion rule."""

from collections import Counter
from functools import cache, reduce
from itertools import combinations_with_replacement, product
from math import prod

import numpy as np
import pytest
from support.explicit_modules import (
    Module,
    QuantumSl2,
    decomposed,
    module,
    multiplicity,
    root_of_unity,
    tensor,
)

from wlm_sage import WLM, fusion_algebras

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing


def pairs(labels, most=10**9):
    """Return all unordered pairs, or an even spread of about so many."""
    found = list(combinations_with_replacement(labels, 2))
    return found[:: 1 + len(found) // most]


def assert_products(A, modules, times, most):
    assert set(modules) == set(A.get_order())
    for x, y in pairs(modules, most):
        terms = dict(A[x] * A[y])
        candidates = {z: modules[z] for z in terms}
        assert terms == decomposed(times(modules[x], modules[y]), candidates), (x, y)


def assert_ring_characters(A, values):
    """Each column of ``values``, which has a row for each module, is multiplicative."""
    constants = A.structure_constants().toarray().reshape((len(values),) * 3)
    assert np.allclose(constants @ values, values[:, None] * values[None, :])


@pytest.mark.parametrize("n, d", [(2, 2), (3, 3), (4, 4), (4, 2), (6, 3)])
def test_taft_algebras(n, d):
    q = root_of_unity(d)
    modules = {
        (l, r): module(
            q.parent(), [(r + i) % n for i in range(l)], {(i, i - 1): 1 for i in range(1, l)}
        )
        for l in range(1, d + 1)
        for r in range(n)
    }

    def times(X, Y):
        return tensor(X, Y, [(lambda w: q**w, lambda w: 1)], lambda v, w: (v + w) % n)

    assert_products(fusion_algebras.taft(n, d), modules, times, 40)


@pytest.mark.parametrize("p, m", [(2, 1), (3, 1), (2, 2), (3, 2), (2, 3)])
def test_triplet_orbifolds(p, m):
    U, turns = QuantumSl2(p, m, modulus=2 * p * m * m), range(2 * m)
    modules = {("V", s, k): U.simple(s, k) for s in range(1, p + 1) for k in turns}
    modules |= {("P", s, k): U.cover(s, k) for s in range(1, p) for k in turns}
    modules |= {("F", j): U.typical(j) for j in range(2 * p * m * m) if j % m}
    assert_products(fusion_algebras.triplet_orbifold(p, m), modules, U.tensor, 30)


@pytest.mark.parametrize("l", [3, 5])
def test_small_quantum_groups(l):
    U = QuantumSl2(l, order=l, modulus=l)
    modules = {f"V{s}": U.simple(s, 0) for s in range(1, l + 1)}
    modules |= {f"P{s}": U.cover(s, 0) for s in range(1, l)}
    assert_products(fusion_algebras.small_quantum_group(l), modules, U.tensor, 16)


@pytest.mark.parametrize("d", [1, 2, 3])
def test_fermions_are_the_even_part_of_a_power_of_one_pair(d):
    W = WLM(1, 2).fusion_algebra()
    kinds = {"": W.one(), "T": W[1, 2], "P": W[1, 2] ** 2}
    one_pair = {(kind, odd): W[2, 1] ** odd * x for kind, x in kinds.items() for odd in (0, 1)}
    names = {x.label(): name for name, x in one_pair.items()}
    A = fusion_algebras.symplectic_fermions(d)

    def label(kind, odd):
        return "Pi" * (odd % 2) + kind or "1"

    for x, y in pairs(one_pair):
        factors = [one_pair[x] * one_pair[y]] + [kinds[x[0]] * kinds[y[0]]] * (d - 1)
        expected = Counter()
        for terms in product(*factors):
            (kind,) = {names[key][0] for key, _ in terms}
            odd = sum(names[key][1] for key, _ in terms)
            expected[label(kind, odd)] += prod(m for _, m in terms)
        assert dict(A[label(*x)] * A[label(*y)]) == expected


def jordan_blocks(unipotent):
    nilpotent = power = unipotent - 1
    ranks = [unipotent.nrows()]
    while ranks[-1]:
        ranks.append(power.rank())
        power *= nilpotent
    return +Counter(dict(enumerate(np.diff([*ranks, 0], 2).tolist(), 1)))


@pytest.mark.parametrize("p, n", [(2, 1), (5, 1), (7, 1), (2, 3), (3, 2), (2, 4), (5, 2), (3, 3)])
def test_cyclic_groups(p, n):
    def block(size):
        return 1 + matrix(GF(p), size, size, {(i, i - 1): 1 for i in range(1, size)}, sparse=False)

    A = fusion_algebras.cyclic_green(p, n)
    for r, s in pairs(range(1, p**n + 1), 50):
        if r * s <= 200:
            blocks = jordan_blocks(block(r).tensor_product(block(s), subdivide=False))
            assert dict(A[f"V{r}"] * A[f"V{s}"]) == {f"V{k}": m for k, m in blocks.items()}


Z = LaurentPolynomialRing(ZZ, "z").gen()


@cache
def donkin(m, p, l):
    """Return the character of T(m), by Donkin's tensor product formula."""

    def weyl(m):
        return sum(Z**w for w in range(-m, m + 1, 2))

    if m < l:
        return weyl(m)
    higher, r = divmod(m - (l - 1), l)
    lower = weyl(l - 1 + r) + weyl(l - 1 - r) if r else weyl(l - 1)
    return lower * sum(c * Z ** (l * w) for w, c in donkin(higher, p, p).dict().items())


QUANTUM = [(2, 2, 2), (2, 4, 2), (3, 2, 3), (3, 3, 3), (5, 2, 5), (2, 3, 3), (3, 2, 2), (5, 2, 2)]


@pytest.mark.parametrize("p, n, l", [(2, 1, 2), (5, 1, 5), (3, 1, 4), *QUANTUM])
def test_tilting_modules(p, n, l):
    A = fusion_algebras.tilting(p, n, l)
    assert A.dimension() == l * p ** (n - 1) - 1
    for a, b in pairs(range(A.dimension()), 60):
        rest, expected = donkin(a, p, l) * donkin(b, p, l), {}
        while rest:
            top = rest.degree()
            if top < A.dimension():
                expected["T", top] = rest[top]
            rest -= rest[top] * donkin(top, p, l)
        assert dict(A["T", a] * A["T", b]) == expected


@pytest.mark.parametrize("p, n, l", QUANTUM)
def test_higher_verlinde_rings_act_on_their_projectives_by_the_transpose(p, n, l):
    """L(1) is T(1), and generates. The cover of L(i) reflects all digits of i but the first."""
    A, T = fusion_algebras.higher_verlinde(p, n, l), fusion_algebras.tilting(p, n, l)
    step = l * p ** (n - 2)
    covers = [T["T", 2 * step - 2 + i - 2 * (i % step)] for i in range(A.dimension())]
    assert set(covers) == set(T.fusion_ideal(T["T", step - 1]))
    action = [[(T["T", 1] * P)[other] for other in covers] for P in covers]
    assert matrix(action) == A["L", 1].fusion_matrix().transpose()


@pytest.mark.parametrize("p", [3, 5, 7, 11])
def test_sl2_of_a_prime_field_by_brauer_characters(p):
    """The characters of the covers are the dual basis, and they determine a projective module."""
    classes = [(0, p * (p * p - 1)), (np.pi, p * (p * p - 1))]
    classes += [(2 * np.pi * k / n, n) for n in (p - 1, p + 1) for k in range(1, n // 2)]
    angles, centralizers = np.array(classes).T
    simples = [sum(np.cos(w * angles) for w in range(1 - s, s, 2)) for s in range(1, p + 1)]
    covers = np.linalg.inv(simples).T * centralizers
    A = fusion_algebras.sl2_finite(p)
    assert_ring_characters(A, np.vstack([simples, covers[-2::-1]]))
    assert len(A.fusion_ideal(f"V{p}")) == p


@pytest.mark.parametrize("p", [3, 5])
def test_sl2_of_a_prime_field_by_symmetric_powers(p):
    """The summands that are not projective; one is projective if it is so over the unipotents."""
    t = GF(p)["t"].gen()
    simples = {}
    for s in range(1, p + 1):
        upper = matrix([((1 + t) ** k).padded_list(s) for k in range(s)])
        simples[s] = Module([0] * s, [upper, upper[::-1, ::-1]])
    A = fusion_algebras.sl2_finite(p)
    for a, b in pairs(simples):
        both = zip(simples[a].matrices, simples[b].matrices, strict=True)
        X = Module([0] * (a * b), [g.tensor_product(h, subdivide=False) for g, h in both])
        blocks = jordan_blocks(X.matrices[0])
        for s in range(1, p):
            assert A.fusion_coefficient(f"V{a}", f"V{b}", f"V{s}") == blocks[s]
            assert multiplicity(simples[s], X) == blocks[s]


@pytest.mark.parametrize("k", [0, 1, 4, 9])
def test_su2_by_the_verlinde_formula(k):
    S = np.sin(np.pi * np.outer(*[np.arange(1, k + 2)] * 2) / (k + 2))
    assert_ring_characters(fusion_algebras.su2(k), S / S[0])


@pytest.mark.parametrize("orders", [(), (1,), (5,), (2, 1, 3), (4, 2)])
def test_abelian_groups_by_their_characters(orders):
    table = reduce(np.kron, [np.fft.fft(np.identity(n)) for n in orders], np.ones((1, 1)))
    assert_ring_characters(fusion_algebras.abelian_group(*orders), table)


def test_near_groups_by_the_characters_of_s3_and_a4():
    w = np.exp(2j * np.pi / 3)
    s3 = [[1, 1, 1], [1, -1, 1], [2, 0, -1]]
    a4 = [[1, 1, 1, 1], [1, 1, w, w * w], [1, 1, w * w, w], [3, -1, 0, 0]]
    assert_ring_characters(fusion_algebras.near_group([2], 1), np.array(s3))
    assert_ring_characters(fusion_algebras.near_group([3], 2), np.array(a4))
