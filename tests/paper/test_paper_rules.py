"""Section 2 of the paper for several models: modules, fusion rules and the polynomial ring."""

from collections import Counter
from itertools import product

import pytest
from support.paper_formulas import T, U, at_matrices

from wlm_sage import WLM

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

MODELS = [(1, 2), (1, 4), (2, 3), (2, 5), (3, 4), (3, 5), (4, 7), (5, 7)]
each_model = pytest.mark.parametrize(("p", "q"), MODELS)
KAPPA = (1, 2)


def upto(n):
    return range(1, n + 1)


def boundary_modules(p, q):
    """(2.5), with each module's rank."""
    a_, b_ = upto(p - 1), upto(q - 1)
    for k in KAPPA:
        yield from (((k * p, b, 0, 0), 1) for b in b_)
        yield from (((a, k * q, 0, 0), 1) for a in a_)
        yield (k * p, q, 0, 0), 1
        yield from (((k * p, s, a, 0), 2) for s in upto(q) for a in a_)
        yield from (((r, k * q, 0, b), 2) for r in upto(p) for b in b_)
        yield from (((k * p, q, a, b), 3) for a in a_ for b in b_)


@each_model
def test_lists_of_modules_and_their_numbers(p, q):
    M = WLM(p, q)
    W, B, P = M.fusion_algebra(), M.boundary_algebra(), M.projective_algebra()
    ranks = dict(boundary_modules(p, q))
    assert {key: B[key].rank() for key in B.get_order()} == ranks
    assert B.dimension() == len(ranks) == 6 * p * q - 2 * p - 2 * q  # (2.6)
    counts = Counter(ranks.values())  # (2.7) to (2.9)
    assert [counts[n] for n in (1, 2, 3)] == [
        2 * p + 2 * q - 2,
        4 * p * q - 2 * p - 2 * q,
        2 * (p - 1) * (q - 1),
    ]
    extra = {(a, b, 0, 0) for a in upto(p - 1) for b in upto(q - 1)}  # (2.10)
    assert set(W.get_order()) == set(ranks) | extra
    assert W.dimension() == 7 * p * q - 3 * p - 3 * q + 1  # (2.14)
    for key in W.get_order():
        assert W[key].is_boundary() == (key not in extra)
        assert W[key].is_irreducible() == (ranks.get(key) == 1)
    projective = {key for key in ranks if key[0] % p == 0 and key[1] % q == 0}  # (6.1)
    assert set(P.get_order()) == projective and P.dimension() == 2 * p * q
    for a, b in product(range(p), range(q)):  # (2.9) and the line after (2.7)
        assert W[p, 2 * q, a, b] == W[2 * p, q, a, b] != W[p, q, a, b] == W[2 * p, 2 * q, a, b]


@each_model
def test_central_charge_and_weights(p, q):
    M = WLM(p, q)
    assert M.central_charge() == 1 - QQ(6 * (q - p) ** 2) / (p * q)  # (2.1)
    for r, s in product(upto(2 * p), upto(2 * q)):  # (2.2)
        assert M.conformal_weight(r, s) == QQ((r * q - s * p) ** 2 - (q - p) ** 2) / (4 * p * q)


def rules_of_21(p, q):
    """(2.16) and (2.17), as a module and the terms (multiplicity, module) of its product."""
    a_, b_, s_ = upto(p - 1), upto(q - 1), upto(q)
    for k, other in ((1, 2), (2, 1)):  # other is the paper's 2.kappa of (2.3)
        if p == 1:
            yield from (((k, s), [(1, (other, s))]) for s in s_)
            yield from (((1, k * q, 0, b), [(1, (1, other * q, 0, b))]) for b in b_)
            continue
        for a, b in product(a_, [*b_, k * q]):
            yield (a, b), [(a != 1, (a - 1, b)), (1, (a + 1, b))]
        for s in s_:
            yield (k * p, s), [(1, (k * p, s, 1, 0))]
        for a, s in product(a_, s_):
            ends = [(2 * (a == 1), (k * p, s)), (2 * (a == p - 1), (other * p, s))]
            steps = [(a != 1, (k * p, s, a - 1, 0)), (a != p - 1, (k * p, s, a + 1, 0))]
            yield (k * p, s, a, 0), ends + steps
        for r, b in product(upto(p), b_):
            ends = [(r == 1, (2, k * q, 0, b)), (r == p, (k * p, q, 1, b))]
            yield (r, k * q, 0, b), ends + [(1 < r < p, (r + d, k * q, 0, b)) for d in (-1, 1)]
        for a, b in product(a_, b_):
            ends = [(2 * (a == 1), (p, k * q, 0, b)), (2 * (a == p - 1), (p, other * q, 0, b))]
            steps = [(a != 1, (k * p, q, a - 1, b)), (a != p - 1, (k * p, q, a + 1, b))]
            yield (k * p, q, a, b), ends + steps


def rules_of_12(p, q):
    """(2.18)"""
    a_, b_, r_ = upto(p - 1), upto(q - 1), upto(p)
    for k, other in ((1, 2), (2, 1)):
        for a, b in product([*a_, k * p], b_):
            yield (a, b), [(b != 1, (a, b - 1)), (1, (a, b + 1))]
        for r in r_:
            yield (r, k * q), [(1, (r, k * q, 0, 1))]
        for a, s in product(a_, upto(q)):
            ends = [(s == 1, (k * p, 2, a, 0)), (s == q, (k * p, q, a, 1))]
            yield (k * p, s, a, 0), ends + [(1 < s < q, (k * p, s + d, a, 0)) for d in (-1, 1)]
        for r, b in product(r_, b_):
            ends = [(2 * (b == 1), (r, k * q)), (2 * (b == q - 1), (r, other * q))]
            steps = [(b != 1, (r, k * q, 0, b - 1)), (b != q - 1, (r, k * q, 0, b + 1))]
            yield (r, k * q, 0, b), ends + steps
        for a, b in product(a_, b_):
            ends = [(2 * (b == 1), (k * p, q, a, 0)), (2 * (b == q - 1), (other * p, q, a, 0))]
            steps = [(b != 1, (k * p, q, a, b - 1)), (b != q - 1, (k * p, q, a, b + 1))]
            yield (k * p, q, a, b), ends + steps


@each_model
@pytest.mark.parametrize(("name", "rules"), [((2, 1), rules_of_21), ((1, 2), rules_of_12)])
def test_fusion_rules(p, q, name, rules):
    W = WLM(p, q).fusion_algebra()
    covered = set()
    for module, terms in rules(p, q):
        assert W[name] * W[module] == W.sum(int(c) * W[term] for c, term in terms if c)
        covered.add(W[module].label())
    assert covered == set(W.get_order())


def polynomials(p, q):
    """(2.24)"""
    X, Y = PolynomialRing(QQ, "X,Y").gens()
    a_, b_ = upto(p - 1), upto(q - 1)
    for a, b in product(a_, b_):
        yield (a, b), U(a - 1)(X) * U(b - 1)(Y)
    for k in KAPPA:
        long_x, long_y = U(k * p - 1)(X) / k, U(k * q - 1)(Y) / k
        for s in upto(q):
            yield (k * p, s), long_x * U(s - 1)(Y)
            yield from (((k * p, s, a, 0), 2 * T(a)(X) * long_x * U(s - 1)(Y)) for a in a_)
        yield from (((a, k * q), U(a - 1)(X) * long_y) for a in a_)
        for r, b in product(upto(p), b_):
            yield (r, k * q, 0, b), 2 * U(r - 1)(X) * T(b)(Y) * long_y
        for a, b in product(a_, b_):
            yield (k * p, q, a, b), 4 * T(a)(X) * long_x * T(b)(Y) * U(q - 1)(Y)


@each_model
def test_the_polynomial_ring(p, q):
    W = WLM(p, q).fusion_algebra()
    ring = PolynomialRing(QQ, "X,Y")
    X, Y = ring.gens()
    mixed = (T(p)(X) - T(q)(Y)) * U(p - 1)(X) * U(q - 1)(Y)
    relations = [2 * (T(2 * n)(z) - 1) * U(n - 1)(z) for n, z in ((p, X), (q, Y))] + [mixed]
    assert list(W.defining_ideal().gens()) == relations  # (2.22) and (2.23)
    listed = dict(polynomials(p, q))
    assert len(listed) == W.dimension()
    for name, polynomial in listed.items():
        g, h = W.polynomial_factors(W[name])  # (5.4)
        assert W[name].polynomial() == polynomial == g(X) * h(Y)
    assert U(2 * p - 1)(X) * U(q - 1)(Y) - U(p - 1)(X) * U(2 * q - 1)(Y) == 2 * mixed  # (2.25)


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4)])
def test_matrices_and_their_boundary_corners(p, q):
    W, B = WLM(p, q).fusion_algebra(), WLM(p, q).boundary_algebra()
    order = W.get_order()
    N = {key: W[key].fusion_matrix() for key in order}
    assert W.X() == (1 + (p == 1)) * W[2, 1].fusion_matrix()  # (2.20)
    assert W.Y() == W[1, 2].fusion_matrix()
    inside = [order.index(key) for key in B.get_order()]
    outside = [n for n in range(len(order)) if n not in inside]
    for whole, corner in ((W.X(), B.X()), (W.Y(), B.Y())):  # (2.28)
        assert whole[inside, inside] == corner and not whole[inside, outside].dict()
    for key, polynomial in polynomials(p, q):
        x = W[key]
        assert at_matrices(polynomial, W) == N[x.label()]  # (2.29)
        assert at_matrices(polynomial, B) == N[x.label()][inside, inside]  # (2.30)
        if x.is_boundary():  # (2.27)
            assert B[key].fusion_matrix() == N[x.label()][inside, inside]
            assert not N[x.label()].matrix_from_columns(outside).dict()
    for A in (W, B):  # (2.19) and (2.26), for a sample of the pairs
        keys = A.get_order()
        matrices = [A[key].fusion_matrix() for key in keys]
        for m, n in product(range(1, len(keys), 7), range(0, len(keys), 9)):
            row = matrices[m].row(n).dict()
            assert matrices[m] * matrices[n] == sum(c * matrices[k] for k, c in row.items())
