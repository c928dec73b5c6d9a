"""Modules as polynomials in X and Y, and polynomials as sums of modules."""

from functools import cache
from typing import Any

from wlm_sage import limits
from wlm_sage.labels import fold
from wlm_sage.labels.label import Label
from wlm_sage.limits import Cost
from wlm_sage.tadpole import polynomials


def _outer(f: Any, g: Any, ring: Any) -> Any:
    """Return f(X) g(Y), for two polynomials in one variable."""
    rest = (0,) * (ring.ngens() - 2)
    left = ring({(n, 0, *rest): c for n, c in f.monomial_coefficients().items()})
    return left * ring({(0, n, *rest): c for n, c in g.monomial_coefficients().items()})


def of_terms(p: int, q: int, terms: dict[Label, Any], ring: Any) -> Any:
    """Return the polynomial of a sum of modules, in a ring whose first variables are X and Y."""
    pairs = [(*fold.pair(label), c) for label, c in terms.items()]
    limits.check(
        Cost(steps=sum((u + 9) * (v + 9) * (1 + (u + v) // 40) for u, v, _ in pairs)),
        "this polynomial",
        "compute with modules",
    )
    vertex = polynomials.vertex_polynomial
    return ring.sum(_outer(vertex(p, u), vertex(q, v), ring) * ring(c) for u, v, c in pairs)


def relations(p: int, q: int, ring: Any) -> list[Any]:
    """Return P_p(X), P_q(Y) and P_{p,q}(X,Y)."""
    one, u, t = polynomials.RING.one(), polynomials.u, polynomials.chebyshev_t
    return [
        _outer(polynomials.relation(p), one, ring),
        _outer(one, polynomials.relation(q), ring),
        _outer(t(p) * u(p), u(q), ring) - _outer(u(p), t(q) * u(q), ring),
    ]


def in_modules(p: int, q: int, terms: dict[tuple[int, ...], Any]) -> dict[Label, Any]:
    """Return a polynomial, given by its exponents of X and Y, as a sum of modules."""
    rows: dict[int, list[tuple[int, Any]]] = {}
    for (m, n), c in terms.items():
        rows.setdefault(m, []).append((n, c))
    top, top2 = max(rows, default=0), max((n for _, n in terms), default=0)
    width, width2 = min(top + 1, 3 * p), min(top2 + 1, 3 * q)
    work = len(terms) * width2 + len(rows) * width * width2 // 4
    limits.check(
        Cost(steps=work * (1 + (top + top2) // 100), memory=width * width2 * (top + top2) // 8),
        "decomposing this polynomial",
        "use a smaller degree",
    )
    power = cache(polynomials.power_in_vertices)
    total: dict[Label, Any] = {}
    for m, row in rows.items():
        right: dict[int, Any] = {}
        for n, c in row:
            for v, k in power(q, n).items():
                right[v] = right.get(v, 0) + c * k
        for label, c in fold.fold(p, q, power(p, m).items(), right.items()).items():
            total[label] = total.get(label, 0) + c
    return total
