r"""
The fold: from pairs of tadpole vertices to modules.

A module is a vertex of the tadpole of order p with one of the tadpole of order q. Where both are
on their cycles, the pair and its opposite are the same module.

REFERENCES: arXiv:0911.3229, (2.24), (2.25) and (4.14). The product by pairs is not the paper's.
"""

from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from typing import NamedTuple

from wlm_sage import limits, progress
from wlm_sage._types import Key, Scalar
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.models.labels.label import Label
from wlm_sage.models.tadpole import products, vertices

_SMALL = 64  # up to this p', labels and products of vertices are kept
_ONE_COEFFICIENT = "use smaller indices, or ask for one fusion coefficient"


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


def label_of(p: int, q: int, u: int, v: int) -> Label:
    """Return the label of a pair of vertices."""
    (r, a), (s, b) = vertices.name(p, u), vertices.name(q, v)
    if r >= p and s >= q:
        kappa = 1 if (r > p) == (s > q) else 2
        r, s = (p, kappa * q) if b and not a else (kappa * p, q)
    return tuple.__new__(Label, (r, s, a, b))  # twice as fast as calling Label


class _LazyDict(dict[int, Key]):
    """A dict that fills itself from a function."""

    __slots__ = ("_function",)

    def __init__(self, function: Callable[[int], Key]) -> None:
        self._function = function

    def __missing__(self, key: int) -> Key:
        self[key] = value = self._function(key)
        return value


def _new_labels(p: int, q: int) -> _LazyDict:
    """Return the table of labels, by first and then by second vertex."""
    return _LazyDict(lambda u: _LazyDict(partial(label_of, p, q, u)))


_kept_labels = lru_cache(maxsize=4)(_new_labels)  # products do little but make labels


class _SortedVertices(NamedTuple):
    """A sum of vertices, sorted for the fold."""

    tail: list[tuple[int, Scalar]]
    cycle: list[tuple[int, Scalar]]
    # an upper vertex, its coefficient and that of its opposite
    halves: list[tuple[int, Scalar, Scalar]]


def _parts(rho: int, terms: Iterable[tuple[int, Scalar]]) -> _SortedVertices:
    """Return ``terms``, pairs (vertex, coefficient) of order ``rho``, sorted for the fold."""
    tail, cycle, upper, lower = [], [], {}, {}
    for term in terms:
        vertex, c = term
        if vertex < rho - 1:
            tail.append(term)
            continue
        cycle.append(term)
        if vertex < 2 * rho - 1:
            upper[vertex] = c
        else:
            lower[vertex - rho] = c
    zero = cycle and cycle[0][1] - cycle[0][1]
    return _SortedVertices(
        tail, cycle, [(u, upper.get(u, zero), lower.get(u, zero)) for u in upper | lower]
    )


def _fold(
    p: int, q: int, left: _SortedVertices, right: _SortedVertices, scalars: Scalars | None
) -> Sum[Label]:
    """
    Return the folded outer product of ``left`` and ``right``, with coefficients in ``scalars``.

    Multiplicities repeat, so the row of a first vertex is computed once for equal coefficients.
    """
    table = (_kept_labels if q <= _SMALL else _new_labels)(p, q)
    tail, cycle, halves = right
    rows: dict[tuple[int, ...], list[tuple[int, Scalar]]] = {}
    result: Sum[Label] = {}

    def converted(row: list[tuple[int, Scalar]]) -> list[tuple[int, Scalar]]:
        return [(v, c if scalars is None else scalars[c]) for v, c in row if c]

    for u, c in left.tail:
        if (row := rows.get((id(c),))) is None:
            row = rows[id(c),] = converted([(v, c * d) for v, d in tail + cycle])
        labels = table[u]
        for v, value in row:
            result[labels[v]] = value
    for upper, first, second in left.halves:
        for u, c, c2 in (upper, first, second), (upper + p, second, first):
            if (row := rows.get((id(c), id(c2)))) is None:
                row = [(v, c * d) for v, d in tail] + [(v, c * d + c2 * d2) for v, d, d2 in halves]
                row = rows[id(c), id(c2)] = converted(row)
            labels = table[u]
            for v, value in row:
                result[labels[v]] = value
    return result


def fold(
    p: int, q: int, left: Iterable[tuple[int, Scalar]], right: Iterable[tuple[int, Scalar]]
) -> Sum[Label]:
    """Return the folded outer product of two sums of vertices, given as (vertex, coefficient)."""
    return _fold(p, q, _parts(p, left), _parts(q, right), None)


def term_bound(p: int, q: int, x: Label, y: Label) -> int:
    """Return a bound on the number of terms of a fusion product, without computing it."""
    (u, v), (u2, v2) = pair(x), pair(y)
    return products.term_bound(p, u, u2) * products.term_bound(q, v, v2)


def _product_parts(rho: int, u: int, v: int) -> _SortedVertices:
    return _parts(rho, products.product(rho, u, v))


_kept_parts = lru_cache(maxsize=1 << 13)(_product_parts)


def _vertex_product(rho: int, u: int, v: int) -> list[tuple[int, int]]:
    """Return the product of the vertices u and v of order ``rho``, as (vertex, multiplicity)."""
    parts = (_kept_parts if rho <= _SMALL else _product_parts)(rho, min(u, v), max(u, v))
    return parts.tail + parts.cycle


def product(p: int, q: int, x: Label, y: Label, scalars: Scalars | None = None) -> Sum[Label]:
    """Return the fusion product of two modules, with ``int`` multiplicities or these scalars."""
    parts: Callable[[int, int, int], _SortedVertices] = _kept_parts
    if q > _SMALL:
        limits.check("this product", entries=term_bound(p, q, x, y), instead=_ONE_COEFFICIENT)
        parts = _product_parts
    (u, v), (u2, v2) = pair(x), pair(y)
    left = parts(p, u, u2) if u < u2 else parts(p, u2, u)
    right = parts(q, v, v2) if v < v2 else parts(q, v2, v)
    return _fold(p, q, left, right, scalars)


def by_first_vertex(terms: Sum[Label]) -> dict[int, list[tuple[int, Scalar]]]:
    """Return a sum of modules as pairs (second vertex, coefficient) for each first vertex."""
    rows: dict[int, list[tuple[int, Scalar]]] = {}
    for label, c in terms.items():
        u, v = pair(label)
        rows.setdefault(u, []).append((v, c))
    return rows


def product_of_sums(
    p: int, q: int, left: Sum[Label], right: Sum[Label], scalars: Scalars
) -> Sum[Label]:
    """
    Return the product of two sums of modules, with one fold for each pair of first vertices.

    ``scalars`` has the integers in the ring of the coefficients, which only saves time.
    """
    if not (left and right):
        return {}
    rows, rows2 = by_first_vertex(left), by_first_vertex(right)
    x, y = (max(terms, key=lambda z: (z.r + z.a) * (z.s + z.b)) for terms in (left, right))
    steps = len(left) * len(right) * products.term_bound(q, pair(x)[1], pair(y)[1]) // 3
    limits.check(
        "this product", entries=term_bound(p, q, x, y), steps=steps, instead=_ONE_COEFFICIENT
    )
    total: Sum[Label] = {}
    for u, row in progress.track(rows.items(), len(rows), "product"):
        for u2, row2 in rows2.items():
            second: Sum[int] = {}
            for v, c in row:
                for v2, d in row2:
                    scalar = c * d
                    for w, m in _vertex_product(q, v, v2):
                        second[w] = second.get(w, 0) + scalar * scalars[m]
            first = [(w, scalars[m]) for w, m in _vertex_product(p, u, u2)]
            for label, c in fold(p, q, first, second.items()).items():
                total[label] = total.get(label, 0) + c
    return total


def coefficient(p: int, q: int, x: Label, y: Label, z: Label) -> int:
    """Return the multiplicity of z in the product of x and y, without the other terms."""
    (u, v), (u2, v2) = pair(x), pair(y)
    terms = products.term_bound(p, u, u2) + products.term_bound(q, v, v2)
    limits.check("this fusion coefficient", entries=terms, instead="use smaller indices")
    left, right = dict(_vertex_product(p, u, u2)), dict(_vertex_product(q, v, v2))
    return sum(left.get(w, 0) * right.get(w2, 0) for w, w2 in pairs(p, q, z))
