"""
The polynomials of the vertices, and the way back from any polynomial to vertices.

REFERENCES: arXiv:0911.3229, (2.23), (2.24) and (3.21).
"""

from functools import lru_cache

from wlm_sage import limits
from wlm_sage._types import Polynomial
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.models.tadpole import vertices
from wlm_sage.models.tadpole.products import in_vertices

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

RING = PolynomialRing(QQ, "x")


def u(t: int) -> Polynomial:
    """Return U_{t-1}(x/2) for t >= 0."""
    limits.check(f"a Chebyshev polynomial of degree {t}", memory=t * t // 8)
    n = ZZ(t - 1)
    return RING({int(n - 2 * k): (-1) ** k * (n - k).binomial(k) for k in range((t + 1) // 2)})


def chebyshev_t(n: int) -> Polynomial:
    """Return T_n(x/2) for n >= 1."""
    return (u(n + 1) - u(n - 1)) / 2


def relation(rho: int) -> Polynomial:
    """Return P_rho = 2 (T_{2 rho}(x/2) - 1) U_{rho-1}(x/2)."""
    return 2 * (chebyshev_t(2 * rho) - 1) * u(rho)


@lru_cache(maxsize=512)
def vertex_polynomial(rho: int, vertex: int) -> Polynomial:
    """Return the polynomial of a vertex, as the paper writes it."""
    r, a = vertices.name(rho, vertex)
    f = u(r) / 2 if r == 2 * rho else u(r)
    return 2 * chebyshev_t(a) * f if a else f


def power_in_vertices(rho: int, n: int) -> Sum[int]:
    """Return x^n as a sum of vertices, with integer coefficients."""
    limits.check(f"the power {n} of a generator", steps=n * rho, instead="use a smaller degree")
    if n < vertices.size(rho):
        return in_vertices(rho, power_in_u(n))
    reduced = (RING.quotient(relation(rho)).gen() ** n).lift().change_ring(ZZ)
    return in_vertices(rho, linear_image(power_in_u, reduced.dict()))


def power_in_u(n: int) -> Sum[int]:
    """Return x^n as a sum of the u_t; the coefficients are the ballot numbers."""
    binomial = ZZ(n).binomial
    return {n + 1 - 2 * k: binomial(k) - binomial(k - 1) for k in range(n // 2 + 1)}
