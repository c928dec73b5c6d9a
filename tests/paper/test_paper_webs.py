"""The general formulas of sections 5 and 6 of the paper, for several models."""

from itertools import product
from math import factorial

import pytest
from support.paper_formulas import (
    P4,
    P5,
    P8,
    P9,
    C_vector,
    E_vector,
    T_vector,
    beta,
    diag,
    f_values,
    jordan_block,
    times,
)

from wlm_sage import WLM

from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix

SMALL = [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5)]
ORDERS = range(3)


def printed_web(p, q, hat):
    """(5.20) to (5.26), or (5.42) to (5.49), as {(shape, i, j): the vectors in order}."""
    n = 2 * p * q

    def G(i, l, upper, lower):
        factors = f_values(p, i, l, n)
        parts = [times(c, upper if h < p - 1 else lower) for h, c in enumerate(factors)]
        return [entry for part in parts for entry in part]

    def top(j, m=0):
        return C_vector(q, j, m - (0 < j < q), n) if hat else T_vector(q, j, m, n)

    def E(j, m=None):
        return E_vector(q, j, m, n)

    ends, inner, ends2, inner2 = (0, p), range(1, p), (0, q), range(1, q)
    web = {}
    for i, j in product(ends, ends2):
        if (i + j) % 2 == 0:
            web["(1,1)", i, j] = [G(i, 0, top(j), E(j))]
    for a, j in product(inner, ends2):
        if (a + j) % 2:
            web["(1,1)", a, j] = [G(a, 0, top(j), times(0, E(j)))]
        else:
            web["(3,1)", a, j] = [G(a, l, top(j), E(j)) for l in ORDERS]
    for i, b in product(ends, inner2):
        if (i + b) % 2:
            web["(1,1)", i, b] = [G(i, 0, top(b), E(b))]
        else:
            web["(1,3)", i, b] = [G(i, 0, top(b, m), E(b, m)) for m in ORDERS]
    for a, b in product(inner, inner2):
        along_y = [G(a, 0, top(b, m), E(b, m)) for m in ORDERS]
        along_x = [G(a, l, top(b), E(b)) for l in (1, 2)]
        if (a + b) % 2 == 0:
            square = [G(a, l, top(b, m), E(b, m)) for l in ORDERS for m in ORDERS]
            web["(3,3)", a, b] = square[hat:]
        elif hat:
            web["(1,2)", a, b], web["(2,1)", a, b] = along_y[1:], along_x
        else:
            web["(3,3)†", a, b] = along_y + along_x
    return web


def algebra(p, q, hat):
    return WLM(p, q).boundary_algebra() if hat else WLM(p, q).fusion_algebra()


@pytest.mark.parametrize("hat", [False, True])
@pytest.mark.parametrize(("p", "q"), SMALL)
def test_every_vector_of_every_subweb(p, q, hat):
    J, web = algebra(p, q, hat).jordan_web(), printed_web(p, q, hat)
    found = {
        (c.shape(), *c.indices()): list(map(list, c.vectors().values())) for c in J.components()
    }
    assert found == web
    assert list(map(list, J.similarity_matrix().columns())) == [v for k in found for v in web[k]]


def half(p, q):
    return (p - 1) * (q - 1) // 2


def without_zeros(counts):
    return {shape: number for shape, number in counts.items() if number}


@pytest.mark.parametrize(("p", "q"), [*SMALL, (4, 7), (5, 7), (1000, 1001)])
def test_numbers_of_subwebs(p, q):
    M, n = WLM(p, q), half(p, q)
    common = {"(1,1)": p + q, "(1,3)": q - 1, "(3,1)": p - 1, "(3,3)": n}
    for A, counts in (
        (M.fusion_algebra(), {**common, "(3,3)†": n}),  # (5.27)
        (M.boundary_algebra(), {**common, "(1,2)": n, "(2,1)": n}),  # (5.50)
        (M.projective_algebra(), {"(1,1)": 2, "(1,2)": q - 1, "(2,1)": p - 1, "(2,2)": n}),  # (6.2)
    ):
        assert without_zeros(A.jordan_web().counts()) == without_zeros(counts)
    assert sum(M.fusion_algebra().jordan_web().counts().values()) == (p + 1) * (q + 1) - 2  # (B.1)


# The sizes of the Jordan blocks that each subweb brings to J_X and to J_Y: (5.29) and (5.30), and
# then (5.52) and (5.53), where (1,2) stands for itself and the (2,1) that follows it.
SIZES = {"(1,1)": ([1], [1]), "(1,3)": ([1, 1, 1], [3]), "(3,1)": ([3], [1, 1, 1])}
FUNDAMENTAL = {**SIZES, "(3,3)†": ([3, 1, 1], [3, 1, 1]), "(3,3)": ([3, 3, 3], [3, 3, 3])}
BOUNDARY = {**SIZES, "(1,2)": ([2, 1, 1], [2, 1, 1]), "(3,3)": ([2, 3, 3], [2, 3, 3])}


@pytest.mark.parametrize("hat", [False, True])
@pytest.mark.parametrize(("p", "q"), [*SMALL, (5, 7)])
def test_order_jordan_forms_and_permutation(p, q, hat):
    J, n = algebra(p, q, hat).jordan_web(), half(p, q)
    shapes = ["(1,1)"] * (p + q) + ["(1,3)"] * (q - 1) + ["(3,1)"] * (p - 1)
    shapes += (["(1,2)", "(2,1)"] if hat else ["(3,3)†"]) * n + ["(3,3)"] * n
    assert [c.shape() for c in J.components()] == shapes  # (5.28) and (5.51)
    small, large = (P4, P8) if hat else (P5, P9)  # (5.55) and (5.32)
    assert J.permutation_matrix() == diag(*[1] * (4 * p + 4 * q - 6), *[small] * n, *[large] * n)
    for axis, (rho, form) in enumerate(zip((p, q), J.jordan_forms(), strict=True)):
        blocks = [
            jordan_block(beta(rho, c.indices()[axis], 2 * p * q), size)
            for c in J.components()
            for size in (BOUNDARY if hat else FUNDAMENTAL).get(c.shape(), ([], []))[axis]
        ]
        assert form == diag(*blocks)


@pytest.mark.parametrize("hat", [False, True])
@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4)])
def test_the_similarity_transformation(p, q, hat):
    A = algebra(p, q, hat)
    J = A.jordan_web()
    Q, P, (JX, JY) = J.similarity_matrix(), J.permutation_matrix(), J.jordan_forms()
    assert P.is_symmetric() and P.is_one() == (p == 1)
    assert A.X() * Q == Q * (P * JX * P) and A.Y() * Q == Q * JY  # (5.1), (5.2), (5.6), (5.12)
    x = A[2 * p, q, p - 1, 1]
    g, h = A.polynomial_factors(x)
    assert J.block_form(x) == P * g(JX) * P * h(JY)  # (5.3) and (5.5)
    assert J.block_form(x) == diag(*(c.block(x) for c in J.components()))  # (5.33) and (5.56)
    assert x.fusion_matrix() * Q == Q * J.block_form(x)


def printed_block(shape, hat, g, h):
    """(5.34) and (5.57), from the Taylor coefficients of g and h; (5.35) is toeplitz."""

    def toeplitz(c, size):
        return matrix(size, size, lambda m, n: c[n - m] if n >= m else 0)

    (g0, g1, g2), (h0, h1, h2) = g, h
    gh = g0 * h0
    if shape == "(3,3)†":
        return matrix(
            [
                [gh, g0 * h1, g0 * h2, g1 * h0, g2 * h0],
                [0, gh, g0 * h1, 0, 0],
                [0, 0, gh, 0, 0],
                [0, 0, 0, gh, g1 * h0],
                [0, 0, 0, 0, gh],
            ]
        )
    if shape == "(3,3)" and hat:
        return matrix(
            [
                [gh, g0 * h1, 0, g1 * h0, g1 * h1, 0, g2 * h0, g2 * h1],
                [0, gh, 0, 0, g1 * h0, 0, 0, g2 * h0],
                [0, 0, gh, g0 * h1, g0 * h2, g1 * h0, g1 * h1, g1 * h2],
                [0, 0, 0, gh, g0 * h1, 0, g1 * h0, g1 * h1],
                [0, 0, 0, 0, gh, 0, 0, g1 * h0],
                [0, 0, 0, 0, 0, gh, g0 * h1, g0 * h2],
                [0, 0, 0, 0, 0, 0, gh, g0 * h1],
                [0, 0, 0, 0, 0, 0, 0, gh],
            ]
        )
    rows, columns = int(shape[1]), int(shape[3])
    left, right = toeplitz(g, rows).rows(), toeplitz(h, columns).rows()
    return matrix([[a * b for a in u for b in v] for u in left for v in right])


@pytest.mark.parametrize("hat", [False, True])
@pytest.mark.parametrize(("p", "q"), [(2, 3), (3, 5)])
def test_the_block_of_each_shape(p, q, hat):
    A, W = algebra(p, q, hat), algebra(p, q, False)
    for x in (W[2, 2], W[2 * p, 2, 1, 0], W[1, 2 * q, 0, 2], W[p, q, 1, 1]):
        factors = W.polynomial_factors(x)
        for c in A.jordan_web().components():
            points = [beta(rho, i, 2 * p * q) for rho, i in zip((p, q), c.indices(), strict=True)]
            g, h = (
                [f.derivative(l)(point) / factorial(l) for l in ORDERS]
                for f, point in zip(factors, points, strict=True)
            )
            assert c.block(x).list() == printed_block(c.shape(), hat, g, h).list()


# Where X and Y have their ones above the diagonal, counted from 1: (5.10) and (5.11), then the
# boundary subwebs that differ, (5.17) and (5.18). The bases are (5.9) and (5.16).
ARROWS = {
    "(1,1)": ("00", "", ""),
    "(1,3)": ("00 01 02", "", "12 23"),
    "(3,1)": ("00 10 20", "12 23", ""),
    "(3,3)†": ("00 01 02 10 20", "14 45", "12 23"),
    "(3,3)": ("00 01 02 10 11 12 20 21 22", "14 25 36 47 58 69", "12 23 45 56 78 89"),
}
ARROWS_HAT = {
    "(1,2)": (
        "01 02",
        "",
        "12",
    ),  # the paper's (0,0), (0,1) of (5.16) are its (0,1), (0,2) of (5.58)
    "(2,1)": ("10 20", "12", ""),
    "(3,3)": ("01 02 10 11 12 20 21 22", "14 25 36 47 58", "12 34 45 67 78"),
}


@pytest.mark.parametrize("hat", [False, True])
def test_x_and_y_on_each_shape(hat):
    W = algebra(3, 4, False)
    for c in algebra(3, 4, hat).jordan_web().components():
        basis, *arrows = (ARROWS | ARROWS_HAT if hat else ARROWS)[c.shape()]
        assert " ".join(f"{l}{m}" for l, m in c.vectors()) == basis
        for x, rho, i, ones in zip((W[2, 1], W[1, 2]), (3, 4), c.indices(), arrows, strict=True):
            nilpotent = c.block(x) - beta(rho, i, 24) * identity_matrix(c.dimension(), sparse=True)
            assert nilpotent.dict() == {(int(m) - 1, int(n) - 1): 1 for m, n in ones.split()}
