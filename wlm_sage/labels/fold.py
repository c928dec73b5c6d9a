r"""
The fold: from pairs of tadpole vertices to modules.

A module is a vertex of the tadpole of order p with one of the tadpole of order q. Where both are
on their cycles, the pair and its opposite are the same module.
"""

from collections.abc import Iterable
from typing import Any

from wlm_sage import limits, progress
from wlm_sage._scalars import Scalars
from wlm_sage.labels.label import Label
from wlm_sage.tadpole import products, vertices

_new = tuple.__new__  # twice as fast as calling Label, and products do little else


def pair(label: Label) -> tuple[int, int]:
    """Return the two vertices of a label."""
    r, s, a, b = label
    return r - 1 + a, s - 1 + b


def pairs(p: int, q: int, label: Label) -> list[tuple[int, int]]:
    """Return the one or two pairs of vertices that fold to a label."""
    u, v = pair(label)
    if cycles(p, q, label) < 2:
        return [(u, v)]
    return [(u, v), (vertices.opposite(p, u), vertices.opposite(q, v))]


def cycles(p: int, q: int, label: Label) -> int:
    """Return how many of a label's two vertices are on their cycles."""
    return (label.r >= p) + (label.s >= q)


def _split(rho: int, terms: Iterable[tuple[int, Any]]) -> tuple[list[Any], list[Any]]:
    """Return the terms on the tail and those on the cycle, each as (r, a, coefficient)."""
    tail, cycle = [], []
    for vertex, c in terms:
        kappa, a = divmod(vertex + 1, rho)
        if kappa:
            cycle.append((kappa * rho, a, c))
        else:
            tail.append((a, 0, c))
    return tail, cycle


def _halves(rho: int, cycle: list[Any]) -> list[tuple[int, Any, Any]]:
    """Return terms on the cycle as (a, coefficient on the upper half, on the lower half)."""
    halves: dict[int, list[Any]] = {}
    for r, a, c in cycle:
        halves.setdefault(a, [c - c] * 2)[r > rho] = c
    return [(a, upper, lower) for a, (upper, lower) in halves.items()]


def fold(
    p: int, q: int, left: Iterable[tuple[int, Any]], right: Iterable[tuple[int, Any]]
) -> dict[Label, Any]:
    """Return the folded outer product of two sums of vertices, given as (vertex, coefficient)."""
    (tail, cycle), (tail2, cycle2) = _split(p, left), _split(q, right)
    result = {
        _new(Label, (r, s, a, b)): c * d
        for first, second in ((tail, tail2 + cycle2), (cycle, tail2))
        for r, a, c in first
        for s, b, d in second
    }
    halves2 = _halves(q, cycle2)
    p2, q2 = 2 * p, 2 * q
    for a, upper, lower in _halves(p, cycle):
        for b, upper2, lower2 in halves2:
            if c := upper * upper2 + lower * lower2:
                result[_new(Label, (p, q, a, b))] = c
            if c := upper * lower2 + lower * upper2:
                result[_new(Label, (p, q2, 0, b) if b and not a else (p2, q, a, b))] = c
    return result


def label_of(p: int, q: int, u: int, v: int) -> Label:
    """Return the label of a pair of vertices."""
    (label,) = fold(p, q, [(u, 1)], [(v, 1)])
    return label


def term_bound(p: int, q: int, x: Label, y: Label) -> int:
    """Return a bound on the number of terms of a fusion product, without computing it."""
    (u, v), (u2, v2) = pair(x), pair(y)
    return min(products.term_bound(p, u, u2) * products.term_bound(q, v, v2), 2 * p * q)


def product(p: int, q: int, x: Label, y: Label) -> dict[Label, int]:
    """Return the fusion product of two modules, as multiplicities."""
    if q > 100:
        limits.check("this product", "use fusion_coefficient()", entries=term_bound(p, q, x, y))
    (u, v), (u2, v2) = pair(x), pair(y)
    return fold(p, q, products.product(p, u, u2), products.product(q, v, v2))


def _by_first_vertex(terms: dict[Label, Any]) -> dict[int, list[tuple[int, Any]]]:
    rows: dict[int, list[tuple[int, Any]]] = {}
    for label, c in terms.items():
        u, v = pair(label)
        rows.setdefault(u, []).append((v, c))
    return rows


def product_of_sums(
    p: int, q: int, left: dict[Label, Any], right: dict[Label, Any], scalars: Scalars | None = None
) -> dict[Label, Any]:
    """
    Return the product of two sums of modules, with one fold for each pair of first vertices.

    ``scalars`` has the integers in the ring of the coefficients, which only saves time.
    """
    scalars = Scalars(int) if scalars is None else scalars
    if not (left and right):
        return {}
    rows, rows2 = _by_first_vertex(left), _by_first_vertex(right)
    top, top2 = (max(pair(label)[1] for label in terms) for terms in (left, right))
    across, along = products.term_bound(p, max(rows), max(rows2)), products.term_bound(q, top, top2)
    width = min(3 * q, top + top2 + 1, along * len(left) * len(right))
    limits.check(
        "this product",
        "use fewer terms, or fusion_coefficient()",
        entries=min(across * along * len(left) * len(right), (max(rows) + max(rows2) + 1) * width),
        steps=(len(left) * len(right) * (along + 8) + len(rows) * len(rows2) * across * width) // 3,
    )
    total: dict[Label, Any] = {}
    for u, row in progress.track(rows.items(), len(rows), "product"):
        for u2, row2 in rows2.items():
            second: dict[int, Any] = {}
            for v, c in row:
                for v2, d in row2:
                    scalar = c * d
                    for w, m in products.product(q, v, v2):
                        second[w] = second.get(w, 0) + scalar * scalars[m]
            first = [(w, scalars[m]) for w, m in products.product(p, u, u2)]
            for label, c in fold(p, q, first, second.items()).items():
                total[label] = total.get(label, 0) + c
    return total


def coefficient(p: int, q: int, x: Label, y: Label, z: Label) -> int:
    """Return the multiplicity of z in the product of x and y, without the other terms."""
    (u, v), (u2, v2) = pair(x), pair(y)
    limits.check(
        "this fusion coefficient",
        "use modules with smaller indices",
        entries=products.term_bound(p, u, u2) + products.term_bound(q, v, v2),
    )
    left, right = dict(products.product(p, u, u2)), dict(products.product(q, v, v2))
    return sum(left.get(w, 0) * right.get(w2, 0) for w, w2 in pairs(p, q, z))
