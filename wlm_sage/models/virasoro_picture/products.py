r"""
Products in QQ[X,Y]/((T_p(X/2) - T_q(Y/2)) u_p v_q), on the basis of modules. Not the paper's.

Here u_t = U_{t-1}(X/2) and v_t = U_{t-1}(Y/2). With w = T_rho(x/2), the vertex (k rho,a) is
U_{k-1}(w) times the vertex (rho,a), and the relation says that both variables have the same w
wherever both have one. So the indices k multiply as the dimensions of su(2), apart from the rest.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product as pairs

from wlm_sage._types import Scalar
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.models.labels.label import Label
from wlm_sage.models.tadpole import vertices
from wlm_sage.models.tadpole.products import in_vertices
from wlm_sage.models.tadpole.products import term_bound as vertex_term_bound
from wlm_sage.models.virasoro_picture.labels import index, with_index

ByIndex = dict[int, list[tuple[int, Scalar]]]  # the terms (vertex, coefficient) of each k


def _clebsch_gordan(i: int, j: int) -> range:
    """Return the dimensions in the product of the su(2) modules of dimensions i and j."""
    return range(abs(i - j) + 1, i + j, 2)


def _times(left: Iterable[int], right: Sequence[int]) -> dict[int, int]:
    """Return the multiplicities in the product of two sums of su(2) modules."""
    result: dict[int, int] = {}
    for i in left:
        for j in right:
            for t in _clebsch_gordan(i, j):
                result[t] = result.get(t, 0) + 1
    return result


def by_index(rho: int, sum_of_u: Sum[int]) -> ByIndex:
    """Return a sum {t: coefficient} of the u_t as a sum of vertices; the argument is used up."""
    result: ByIndex = {}
    for vertex, c in in_vertices(rho, sum_of_u, periodic=False).items():
        result.setdefault(max((vertex + 1) // rho, 1), []).append((vertex, c))
    return result


@lru_cache(maxsize=512)  # products do little but make labels
def _labels(p: int, q: int, u: int, k: int) -> dict[int, Label]:
    """Return the modules of index k and first vertex u that were made so far, by second vertex."""
    return {}


def fold(p: int, q: int, left: ByIndex, right: ByIndex, more: Sequence[int] = (1,)) -> Sum[Label]:
    """Return the outer product of two sums of vertices, times the U_{k-1}(w) for k in ``more``."""
    result: Sum[Label] = {}
    for i, j in pairs(left, right):
        indices = _times(_clebsch_gordan(i, j), more).items()
        for (u, c), (k, m) in pairs(left[i], indices):
            labels, factor = _labels(p, q, u, k), m * c
            for v, d in right[j]:
                if v not in labels:
                    (r, a), (s, b) = vertices.name(p, u), vertices.name(q, v)
                    labels[v] = with_index(p, q, (r, s, a, b), k)
                label = labels[v]
                result[label] = result.get(label, 0) + factor * d
    return result


@lru_cache(maxsize=1024)
def _vertex_product(rho: int, r: int, a: int, r2: int, a2: int) -> ByIndex:
    return by_index(rho, _times(vertices.kac_indices(r, a), vertices.kac_indices(r2, a2)))


def product(p: int, q: int, x: Label, y: Label) -> dict[Label, int]:
    """Return the fusion product of two modules."""
    left = _vertex_product(p, min(x.r, p), x.a, min(y.r, p), y.a)
    right = _vertex_product(q, min(x.s, q), x.b, min(y.s, q), y.b)
    return fold(p, q, left, right, _clebsch_gordan(index(p, q, x), index(p, q, y)))


def term_bound(p: int, q: int, x: Label, y: Label) -> int:
    """Return a bound on the number of terms of a product, without computing it."""
    across = vertex_term_bound(p, x.r - 1 + x.a, y.r - 1 + y.a)
    along = vertex_term_bound(q, x.s - 1 + x.b, y.s - 1 + y.b)
    inside = x.r + y.r <= p and x.s + y.s <= q
    return across * along * (1 if inside else 2 + min(index(p, q, x), index(p, q, y)))
