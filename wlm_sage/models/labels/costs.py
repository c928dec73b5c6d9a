"""Estimates of the work on pairs of vertices."""

from wlm_sage.limits import Cost
from wlm_sage.models.tadpole.products import term_bound


def product_of_sums(
    p: int,
    q: int,
    counts: tuple[int, int],
    rows: tuple[list[int], list[int]],
    tops: tuple[int, int],
) -> Cost:
    """Two sums with these numbers of terms, these first vertices and these last second ones."""
    pairs, (top, top2) = counts[0] * counts[1], map(max, rows)
    across, along = term_bound(p, top, top2), term_bound(q, *tops)
    width = min(3 * q, sum(tops) + 1, along * pairs)
    return Cost(
        entries=min(across * along * pairs, (top + top2 + 1) * width),
        steps=(pairs * (along + 8) + len(rows[0]) * len(rows[1]) * across * width) // 3,
    )


def vertex_matrices(p: int, q: int, u: int, v: int, n: int) -> Cost:
    """The matrices of two vertices, and the list of the n modules."""
    return Cost(entries=n, steps=term_bound(p, u, u) * p + term_bound(q, v, v) * q)


def kronecker_product(entries: int) -> Cost:
    """A Kronecker product of sparse arrays, and its fold."""
    return Cost(memory=50 * entries, steps=entries // 10)


def structure_constants(p: int, q: int, n: int) -> Cost:
    """The fusion matrices of n modules, as one array."""
    entries = n * n * (p + 2) * (q + 2)
    return Cost(memory=10 * entries, steps=entries // 50)


def polynomial(degrees: list[tuple[int, int]]) -> Cost:
    """The sum of polynomials g(X) h(Y) of these degrees."""
    return Cost(steps=sum((u + 9) * (v + 9) * (1 + (u + v) // 40) for u, v in degrees))


def decomposing(p: int, q: int, exponents: list[tuple[int, ...]]) -> Cost:
    """Writing a polynomial with these exponents of X and Y in modules."""
    rows = {m for m, _ in exponents}
    top, top2 = max(rows, default=0), max((n for _, n in exponents), default=0)
    width, width2 = min(top + 1, 3 * p), min(top2 + 1, 3 * q)
    work = len(exponents) * width2 + len(rows) * width * width2 // 4
    return Cost(steps=work * (1 + (top + top2) // 100), memory=width * width2 * (top + top2) // 8)
