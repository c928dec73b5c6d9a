"""Independent routes for the tests of the rings. Nothing here uses the package."""

from collections import Counter
from itertools import pairwise

from support.paper_formulas import T, U

from sage.combinat.partition import Partition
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


def summand_types(A):
    """Multiply Q out, and return the site and the Jordan types of X and Y of each summand."""
    p, q = A.model().parameters()
    Q, Qi = A.similarity_matrix(), A.similarity_matrix_inverse()
    BX, BY = A.block_form("X"), A.block_form("Y")
    assert all(m.is_sparse() and m.is_immutable() for m in (Q, Qi, BX, BY))
    assert A.X() * Q == Q * BX and A.Y() * Q == Q * BY and (Qi * Q).is_one()
    z, start, inside, found = Q.base_ring().gen(), 0, 0, []
    for summand in A.local_summands():
        span, indices, types = slice(start, start := start + summand.dimension()), [], []
        for B, rho, step in (BX, p, q), (BY, q, p):
            block = B[span, span]
            (i,) = (i for i in range(rho + 1) if block[0, 0] == z ** (i * step) + z ** (-i * step))
            ranks = [block.nrows(), *(((block - block[0, 0]) ** n).rank() for n in (1, 2, 3))]
            assert not ranks[-1]
            inside += len(block.dict())
            indices.append(i)
            types.append(tuple(Partition([a - b for a, b in pairwise(ranks)]).conjugate()))
        found.append((*indices, *types))
    assert start == A.dimension() and inside == len(BX.dict()) + len(BY.dict())
    return found
