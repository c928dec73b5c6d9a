"""Models that the tests share, and routes to expected values that use none of our formulas."""

from functools import cache

from wlm_sage import WLM

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

# p = 1 with both parities of p', and then (even, odd), (odd, even) and (odd, odd).
SMALL = [(1, 2), (1, 3), (2, 3), (3, 4), (2, 5), (3, 5)]
KINDS = ["fusion_algebra", "boundary_algebra", "projective_algebra"]

RING = PolynomialRing(QQ, "X,Y")
X, Y = RING.gens()


def algebra(p, q, kind="fusion_algebra", **options):
    return getattr(WLM(p, q), kind)(**options)


def _recurrence(first, second, x, n):
    for _ in range(n):
        first, second = second, x * second - first
    return first


def chebyshev_u(n, x):
    """U_n(x/2)."""
    return _recurrence(x**0, x, x, n)


def chebyshev_t(n, x):
    """T_n(x/2)."""
    return _recurrence(x**0, x / 2, x, n)


@cache
def paper_polynomial(p, q, label):
    """The polynomial of a module, as the paper's isomorphism with the quotient ring gives it."""
    r, s, a, b = label
    f = chebyshev_u(r - 1, X) * chebyshev_u(s - 1, Y) / (max(r // p, 1) * max(s // q, 1))
    return f * (2 * chebyshev_t(a, X) if a else 1) * (2 * chebyshev_t(b, Y) if b else 1)


@cache
def paper_ideal(p, q):
    def single(n, x):
        return 2 * (chebyshev_t(2 * n, x) - 1) * chebyshev_u(n - 1, x)

    both = (chebyshev_t(p, X) - chebyshev_t(q, Y)) * chebyshev_u(p - 1, X) * chebyshev_u(q - 1, Y)
    return RING.ideal(single(p, X), single(q, Y), both)


def paper_polynomial_of(x):
    p, q = x.parent().model().parameters()
    return RING.sum(c * paper_polynomial(p, q, key) for key, c in x)


def jordan_type_from_ranks(matrix, claimed):
    """Check a Jordan type by the ranks of f(N)^k, for the minimal polynomials f of eigenvalues."""
    matrix, n = matrix.change_ring(QQ).dense_matrix(), matrix.nrows()
    groups = {}
    for value, blocks in claimed.items():
        groups.setdefault(value.minpoly(), []).append(list(blocks))
    for f, conjugates in groups.items():
        blocks, step = conjugates[0], f(matrix)
        assert conjugates == [blocks] * f.degree()
        power = step
        for k in range(1, max(blocks) + 2):
            assert n - power.rank() == f.degree() * sum(min(k, size) for size in blocks)
            power *= step
    return sum(map(sum, claimed.values())) == n
