"""Estimates of the work on the tadpole of order rho."""

from wlm_sage.arithmetic import cyclotomic
from wlm_sage.limits import Cost


def chebyshev_polynomial(degree: int) -> Cost:
    """Its coefficients have up to ``degree`` bits."""
    return Cost(memory=degree * degree // 8)


def power(rho: int, n: int) -> Cost:
    """The power n of x, in vertices."""
    return Cost(steps=min(n, 3 * rho) ** 2 + n * rho)


def product_table(rho: int) -> Cost:
    """All products of two vertices, or their proof."""
    return Cost(memory=70 * rho**3, steps=10 * rho**3)


def chains(rho: int, count: int) -> Cost:
    """So many Jordan chains, of up to 9 rho numbers each."""
    return Cost(
        steps=5 * count * 9 * rho * (cyclotomic.product_steps(2 * rho) + 10),
        memory=40 * 9 * rho * cyclotomic.degree(2 * rho),
    )
