r"""
Products of vertices, in integers.

Write u_t = U_{t-1}(x/2), c_a = 2 T_a(x/2) and w = T_rho(x/2). A tail vertex is u_r. A cycle
vertex is u_rho or c_a u_rho = u_{rho-a} + u_{rho+a}, times w on the lower half. So a product is
a sum of Clebsch-Gordan series in the u_t. It returns to vertices by

    u_{k rho + a} + u_{k rho - a} = k w^(k-1) c_a u_rho,    u_{k rho} = k w^(k-1) u_rho,

which hold modulo P_rho, where also w^2 u_rho = u_rho.

REFERENCES: arXiv:0911.3229, (2.24) for the polynomials. This closed form is not the paper's.
"""

from collections import Counter
from functools import lru_cache
from itertools import chain

from scipy.sparse import csr_array

from wlm_sage import progress
from wlm_sage.arithmetic.matrices import array_of_rows
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.models.tadpole import vertices

Terms = tuple[tuple[int, int], ...]


def _in_u(rho: int, vertex: int) -> tuple[tuple[int, ...], int]:
    """Return (ts, e) such that the ``vertex`` is w^e times the sum of the u_t for t in ts."""
    kappa, a = divmod(vertex + 1, rho)
    if not kappa:
        return (a,), 0
    return vertices.kac_indices(rho, a), kappa - 1


def in_vertices(rho: int, sum_of_u: Sum[int], flip: int = 0) -> Sum[int]:
    """
    Return w^flip times ``sum_of_u``, a sum {t: coefficient} of the u_t, as a sum of vertices.

    The dict is emptied. For ``flip = 1`` the sum must be a multiple of u_rho.
    """
    result: Sum[int] = {}
    for k in range(max(sum_of_u, default=0) // rho, 0, -1):
        low = k * rho
        shift = (rho - 1 if (k + flip) % 2 else 2 * rho - 1) - low
        for t in [t for t in sum_of_u if t >= low]:
            if c := sum_of_u.pop(t):
                result[t + shift] = result.get(t + shift, 0) + k * c
                if t > low:
                    sum_of_u[2 * low - t] = sum_of_u.get(2 * low - t, 0) - c
    for t, c in sum_of_u.items():
        result[t - 1] = c
    return {vertex: c for vertex, c in result.items() if c}


def term_bound(rho: int, u: int, v: int) -> int:
    """Return a bound on the number of terms of a product; their degrees have one parity."""
    return min(2 * min(u, v) + 2, rho)


def product(rho: int, u: int, v: int) -> Terms:
    """Return the product of two vertices, as pairs (vertex, multiplicity)."""
    (left, e), (right, f) = _in_u(rho, u), _in_u(rho, v)
    series = [range(abs(r - s) + 1, r + s, 2) for r in left for s in right]
    return tuple(in_vertices(rho, dict(Counter(chain(*series))), (e + f) % 2).items())


def multiplication_array(rho: int, u: int) -> csr_array:
    """Return the matrix whose row v is the product of u and v."""
    size = vertices.size(rho)
    return array_of_rows(size, [product(rho, u, v) for v in range(size)])


@lru_cache(maxsize=2)
def product_table(rho: int) -> tuple[csr_array, ...]:
    """Return the multiplication arrays of all vertices. They are shared: do not change them."""
    n = vertices.size(rho)
    return tuple(multiplication_array(rho, u) for u in progress.track(range(n), n, "products"))
