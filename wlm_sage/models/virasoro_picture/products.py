r"""
Products in the Kac algebra, and so in the Virasoro algebra within it. Not the paper's.

A vertex of order rho has a polynomial in the u_t = U_{t-1}(x/2). With w = T_rho(x/2), that of
(k rho,a) is U_{k-1}(w) times that of (rho,a), and both variables have the same w wherever both have
one. So the indices k multiply as the dimensions of su(2), apart from the rest.
"""

from bisect import insort
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product as pairs

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.models.labels.label import Label
from wlm_sage.models.tadpole.products import term_bound as vertex_term_bound
from wlm_sage.models.tadpole.vertices import kac_indices
from wlm_sage.models.virasoro_picture.labels import index, with_index

Vertex = tuple[int, int]
ByIndex = dict[int, list[tuple[Vertex, Scalar]]]  # the terms (vertex, coefficient) of each k


def clebsch_gordan(i: int, j: int) -> range:
    """Return the dimensions in the product of the su(2) modules of dimensions i and j."""
    return range(abs(i - j) + 1, i + j, 2)


def _times(left: Iterable[int], right: Sequence[int]) -> dict[int, int]:
    """Return the multiplicities in the product of two sums of su(2) modules."""
    result: dict[int, int] = {}
    for i in left:
        for j in right:
            for t in clebsch_gordan(i, j):
                result[t] = result.get(t, 0) + 1
    return result


def by_index(rho: int, sum_of_u: Sum[int]) -> ByIndex:
    """Return ``sum_of_u``, which is used up, in the Virasoro algebra's vertices of order rho."""
    result: ByIndex = {}
    pending = sorted(sum_of_u)
    while pending:
        t = pending.pop()
        if not (c := sum_of_u.pop(t)):
            continue
        k, a = divmod(t, rho)
        result.setdefault(max(k, 1), []).append(((rho, a) if k else (t, 0), c))
        if k and a:
            if t - 2 * a not in sum_of_u:
                insort(pending, t - 2 * a)
            sum_of_u[t - 2 * a] = sum_of_u.get(t - 2 * a, 0) - c
    return result


@lru_cache(maxsize=512)  # products do little but make labels
def _labels(p: int, q: int, u: Vertex, k: int) -> dict[Vertex, Label]:
    """Return the modules of index k and first vertex u that were made so far, by second vertex."""
    return {}


def fold(p: int, q: int, left: ByIndex, right: ByIndex, more: Sequence[int] = (1,)) -> Sum[Label]:
    """Return the outer product of two sums of vertices, times the U_{k-1}(w) for k in ``more``."""
    result: Sum[Label] = {}
    for i, j in pairs(left, right):
        indices = _times(clebsch_gordan(i, j), more).items()
        for (u, c), (k, m) in pairs(left[i], indices):
            labels, factor = _labels(p, q, u, k), m * c
            for v, d in right[j]:
                if (label := labels.get(v)) is None:
                    label = labels[v] = with_index(p, q, (u[0], v[0], u[1], v[1]), k)
                result[label] = result.get(label, 0) + factor * d
    return result


@lru_cache(maxsize=1024)
def _vertex_product(rho: int, r: int, a: int, r2: int, a2: int) -> ByIndex:
    """Return the product of the vertices (r,a) and (r2,a2) of order ``rho``."""
    content = _times(kac_indices(r, a), kac_indices(r2, a2))
    # Two Kac modules keep the fusion rules of the minimal model in their highest strip.
    i, j = r % rho, r2 % rho
    kept = [r - i + r2 - j + t for t in clebsch_gordan(i, j) if t < rho - abs(rho - i - j)]
    for t in kept:
        content[t] -= 1
    result = by_index(rho, content)
    if kept:
        result.setdefault(1, []).extend(((t, 0), 1) for t in kept)
    return result


def product(p: int, q: int, x: Label, y: Label) -> dict[Label, int]:
    """Return the fusion product of two modules."""
    terms, (least, next_least, _) = term_bound(p, q, x, y), _strips(p, q, x, y)
    steps = terms * least * next_least  # each index on the left meets each on the right
    limits.check("this product", entries=terms // 2, steps=steps, instead="use smaller indices")
    left = _vertex_product(p, x.r if x.r % p else p, x.a, y.r if y.r % p else p, y.a)
    right = _vertex_product(q, x.s if x.s % q else q, x.b, y.s if y.s % q else q, y.b)
    return fold(p, q, left, right, clebsch_gordan(index(p, q, x), index(p, q, y)))


def _strips(p: int, q: int, x: Label, y: Label) -> list[int]:
    """Return how many Kac tables lie below each of the four indices r and s, but the highest."""
    return sorted(((x.r - 1) // p, (x.s - 1) // q, (y.r - 1) // p, (y.s - 1) // q))[:3]


def term_bound(p: int, q: int, x: Label, y: Label) -> int:
    """Return a bound on the number of terms of a product, without computing it."""
    across = vertex_term_bound(p, x.r - 1 + x.a, y.r - 1 + y.a)
    along = vertex_term_bound(q, x.s - 1 + x.b, y.s - 1 + y.b)
    inside = x.r + y.r <= p and x.s + y.s <= q
    return across * along * (1 if inside else 3 + sum(_strips(p, q, x, y)))
