"""Independent routes for the tests of the rings. Nothing here uses the package."""

from collections import Counter

from support.paper_formulas import T, U

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ


def vertex_polynomial(rho, r, a):
    """The factor of (abR4) that belongs to one index."""
    f = U(r - 1) / 2 if r == 2 * rho else U(r - 1)
    return 2 * T(a) * f if a else f


def module_polynomial(p, q, label, X, Y):
    r, s, a, b = label
    return vertex_polynomial(p, r, a)(X) * vertex_polynomial(q, s, b)(Y)


def terms(x):
    return {tuple(key): c for key, c in x}


def blocks_by_ranks(N):
    """The number of Jordan blocks of a rational matrix, by minimal polynomial and size."""
    N = matrix(QQ, N, sparse=False)
    found = Counter()
    for f, multiplicity in N.charpoly().factor():
        step = power = f(N)
        ranks = [N.nrows(), step.rank()]
        while ranks[-1] > N.nrows() - multiplicity * f.degree():
            power *= step
            ranks.append(power.rank())
        ranks.append(ranks[-1])
        for k in range(1, len(ranks) - 1):
            found[tuple(f), k] = ranks[k - 1] - 2 * ranks[k] + ranks[k + 1]
    return +found


def blocks_of_type(jordan_type):
    """The same count, from a dict of eigenvalues and partitions."""
    return Counter(
        (tuple(value.minpoly()), size) for value, sizes in jordan_type.items() for size in sizes
    )


def site_kind(p, q, i, j):
    """How many of i, j are inner, told apart, and the parity of i + j."""
    return ("end", "inner")[0 < i < p], ("end", "inner")[0 < j < q], ("even", "odd")[(i + j) % 2]


def check_decomposition(A):
    """Multiply a spectral decomposition out, and compare each block with what is said of it."""
    p, q = A.model().parameters()
    Q, Qi, BX, BY = A.spectral_decomposition()
    assert all(m.is_sparse() and m.is_immutable() for m in (Q, Qi, BX, BY))
    assert A.X() * Q == Q * BX and A.Y() * Q == Q * BY and (Qi * Q).is_one()
    z, start, inside = Q.base_ring().gen(), 0, 0
    for i, j, _, x_type, y_type in A.spectral_blocks():
        span = slice(start, start := start + sum(x_type))
        for B, k, sizes in (BX, i * q, x_type), (BY, j * p, y_type):
            nilpotent = B[span, span] - (z**k + z**-k)
            inside += len(B[span, span].dict())
            assert [(nilpotent**n).rank() for n in (1, 2, 3)] == [
                sum(max(size - n, 0) for size in sizes) for n in (1, 2, 3)
            ]
    assert start == A.dimension() and inside == len(BX.dict()) + len(BY.dict())
    assert all(c == 1 and n == m + 1 for (m, n), c in BY.dict().items() if m != n)
