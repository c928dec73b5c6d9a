"""What the calls of this package cost; ``size`` is the number of vertices of a graph."""

from wlm_sage.arithmetic import cyclotomic
from wlm_sage.limits import Cost


def polynomial(degree: int) -> Cost:
    """Return the cost of a product of Chebyshev polynomials."""
    return Cost(memory=2 * degree**2, steps=degree**2 // 50)


def vertex_polynomials(rho: int) -> Cost:
    """Return the cost of the polynomials of all vertices of a tadpole."""
    return Cost(entries=5 * rho * rho, memory=rho**3, steps=rho**3 // 4)


def eigenvalues(rho: int) -> Cost:
    """Return the cost of listing the numbers 2 cos(j pi / rho)."""
    return Cost(
        memory=40 * rho * cyclotomic.degree(2 * rho), steps=rho * cyclotomic.product_steps(2 * rho)
    )


def similarity_matrix(rho: int, size: int) -> Cost:
    """Return the cost of the matrix Q of a prototype graph, or of its inverse."""
    degree = cyclotomic.degree(2 * rho)
    return Cost(
        entries=size**2,
        memory=40 * size**2 * degree,
        steps=9 * rho**2 * degree * (10 + degree // 2),
    )
