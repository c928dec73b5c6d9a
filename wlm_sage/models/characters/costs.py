"""What the calls of this package cost; ``order`` is that of a cyclotomic field."""

from math import isqrt

from wlm_sage.arithmetic import cyclotomic
from wlm_sage.limits import Cost


def series(levels: int, count: int) -> Cost:
    """Return the cost of ``count`` lists of coefficients; the n-th has about 3.7 sqrt(n) bits."""
    size = levels * isqrt(levels)
    return Cost(memory=(count + 9) * size, steps=(count + 2) * (size // 40 + 30))


def puiseux_series(padded: int, terms: int, rational: bool) -> Cost:
    """Return the cost of a series that Sage stores as ``padded`` coefficients."""
    return Cost(entries=padded, steps=(3 if rational else 20) * padded + 5 * terms)


def theta_sums(sums: int, terms: int, bits: int) -> Cost:
    """Return the cost of summing theta series of so many terms each, in ball arithmetic."""
    product = 1 + bits * isqrt(bits) // 30_000
    return Cost(
        memory=(sums + 200) * bits // 4,
        steps=sums * (200 + 10 * terms + product * (5 * terms + 200)),
    )


def float_matrix(size: int, sums: int, bits: int) -> Cost:
    """Return the cost of a dense matrix of floats, made from so many sums of roots of unity."""
    return Cost(
        entries=size * size,
        memory=size * size * (100 + bits // 4),
        steps=sums * (100 + bits * isqrt(bits) // 100),
    )


def exact_matrix(entries: int, sums: int, order: int) -> Cost:
    """Return the cost of a sparse cyclotomic matrix, made from so many sums of roots of unity."""
    degree = cyclotomic.degree(order)
    return Cost(
        entries=entries,
        memory=16 * entries * degree,
        steps=entries * (5 + degree // 20) + sums * order,
    )


def over_qqbar(size: int, exact: Cost) -> Cost:
    """Return the cost of a dense matrix over QQbar, from that of the sparse cyclotomic one."""
    return Cost(entries=size * size, memory=exact.memory, steps=20 * exact.steps)


def forms(N: int, count: int) -> Cost:
    """Return the cost of so many modular invariants, on the irreducible characters."""
    return Cost(entries=10 * N * count, steps=100 * N * count)


def products(count: int, order: int) -> Cost:
    """Return the cost of so many products of short sums of roots of unity."""
    return Cost(steps=count * cyclotomic.product_steps(order) // 2)
