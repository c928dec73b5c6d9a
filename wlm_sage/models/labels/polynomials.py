"""
Modules as polynomials in X and Y, and polynomials as sums of modules.

REFERENCES: arXiv:0911.3229, (2.22) to (2.25).
"""

from functools import cache, partial

from wlm_sage import limits
from wlm_sage._types import Polynomial, Ring, Scalar
from wlm_sage.arithmetic.sums import Sum, combination, linear_image
from wlm_sage.models.labels import fold
from wlm_sage.models.labels.label import Label
from wlm_sage.models.tadpole import polynomials


def outer(f: Polynomial, g: Polynomial, ring: Ring) -> Polynomial:
    """Return f(X) g(Y), for two polynomials in one variable."""
    rest = (0,) * (ring.ngens() - 2)
    left = ring({(n, 0, *rest): c for n, c in enumerate(f.list()) if c})
    return left * ring({(0, n, *rest): c for n, c in enumerate(g.list()) if c})


def of_terms(p: int, q: int, terms: Sum[Label], ring: Ring) -> Polynomial:
    """Return the polynomial of a sum of modules, in a ring whose first variables are X and Y."""
    pairs = [(*fold.pair(label), c) for label, c in terms.items()]
    steps = sum((u + 1) * (v + 1) * (u + v) for u, v, _ in pairs) // 40
    limits.check("this polynomial", steps=steps, instead="compute with modules")
    vertex = polynomials.vertex_polynomial
    return ring.sum(outer(vertex(p, u), vertex(q, v), ring) * ring(c) for u, v, c in pairs)


def fold_relation(p: int, q: int, ring: Ring) -> Polynomial:
    """Return P_{p,q}(X,Y)."""
    u, t = polynomials.u, polynomials.chebyshev_t
    return outer(t(p) * u(p), u(q), ring) - outer(u(p), t(q) * u(q), ring)


def relations(p: int, q: int, ring: Ring) -> list[Polynomial]:
    """Return P_p(X), P_q(Y) and P_{p,q}(X,Y)."""
    one = polynomials.RING.one()
    return [
        outer(polynomials.relation(p), one, ring),
        outer(one, polynomials.relation(q), ring),
        fold_relation(p, q, ring),
    ]


def by_first_exponent(terms: dict[tuple[int, ...], Scalar]) -> dict[int, Sum[int]]:
    """Return the ``terms`` of a polynomial in X and Y as a polynomial in Y for each power of X."""
    rows: dict[int, Sum[int]] = {}
    for (m, n), c in terms.items():
        rows.setdefault(m, {})[n] = c
    return rows


def in_modules(p: int, q: int, terms: dict[tuple[int, ...], Scalar]) -> Sum[Label]:
    """Return a polynomial, given by its exponents of X and Y, as a sum of modules."""
    rows = by_first_exponent(terms)
    top, top2 = max(rows, default=0), max((n for _, n in terms), default=0)
    memory = min(top + 1, 3 * p) * min(top2 + 1, 3 * q) * (top + top2) // 8
    limits.check("decomposing this polynomial", memory=memory, instead="use a smaller degree")
    power = cache(polynomials.power_in_vertices)
    pairs = ((power(p, m), linear_image(partial(power, q), row)) for m, row in rows.items())
    return combination((fold.fold(p, q, left.items(), right.items()), 1) for left, right in pairs)
