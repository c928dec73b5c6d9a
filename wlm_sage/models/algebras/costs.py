"""Estimates of the work in the algebras of WLM(p,q); the fundamental one has about 7pq modules."""

from wlm_sage._types import Ring
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.limits import Cost

from sage.rings import abc


def listing_web(p: int, q: int) -> Cost:
    """One short tuple for each column of Q."""
    return Cost(entries=7 * p * q)


def listing_blocks(p: int, q: int) -> Cost:
    """A tuple and two partitions for each block."""
    return Cost(entries=20 * p * q)


def sums_of_factors(count: int) -> Cost:
    """The composition factors, or another short image, of so many modules."""
    return Cost(entries=5 * count)


def generator_matrix(n: int) -> Cost:
    """X or Y on n modules, or the components of its graph."""
    return Cost(entries=3 * n)


def expansion(p: int, q: int, sites: int, orders: int, rows: int, terms: int, bits: int) -> Cost:
    """Taylor coefficients of a sum with so many terms, of so many first vertices or ``rows``."""
    product = cyclotomic.product_steps(2 * p * q) * int((1 + bits // 2000) ** 1.7)
    depth = min(orders, 3)
    row_sums = depth * min(sites, q) * terms * (terms > rows)
    entries = depth * (min(sites, p) * rows + min(sites, q) * min(terms, 3 * q))
    return Cost(
        steps=product * (orders * sites * rows + row_sums + entries + p + q) // 2,
        memory=40 * sites * orders * cyclotomic.degree(2 * p * q),
    )


def vanishing_orders(p: int, q: int, sites: int) -> Cost:
    """Whether the Taylor coefficients of two vertex polynomials are zero, at so many sites."""
    return Cost(steps=20 * sites + 3 * min(sites, p + q) * cyclotomic.product_steps(2 * q))


def interpolation(p: int, q: int, sites: int, rational: bool, bits: int) -> Cost:
    """A sum of the rows of Q^-1 at so many sites, or over so many orbits."""
    each = 20 + bits // 50 if rational else 2 * cyclotomic.product_steps(2 * p * q)
    return Cost(entries=7 * p * q, steps=7 * p * q * sites * each)


def radical_basis(p: int, q: int, rows: int) -> Cost:
    """A rational sum of modules for each of so many rows of Q^-1."""
    return Cost(entries=7 * p * q * min(rows, 7 * p * q))


def similarity_matrix(p: int, q: int, entries: int, ring: Ring) -> Cost:
    """So many entries of Q or of its inverse, multiplied out from their two factors."""
    if isinstance(ring, abc.RealDoubleField):
        return Cost(memory=40 * entries)
    size, product = 8 * cyclotomic.degree(2 * p * q), cyclotomic.product_steps(2 * p * q)
    if rings.is_float(ring):
        size, product = ring.precision() // 8, 10 + ring.precision() // 50
    return Cost(entries=entries, memory=entries * (200 + size), steps=entries * (2 + product // 8))


def combined_vectors(p: int, q: int, vectors: int, ring: Ring) -> Cost:
    """So many vectors of the fundamental algebra, each carried to another basis."""
    entries = 7 * p * q * vectors
    product = cyclotomic.steps_of_product(cyclotomic.degree_of(ring))
    return Cost(memory=200 * entries, steps=entries * (3 + product // 50))


def jordan_form(p: int, q: int, n: int, ring: Ring) -> Cost:
    """The eigenvalues of X or Y in a ring, stored n times in all."""
    size = 8 * cyclotomic.degree(2 * p * q) if hasattr(ring, "defining_polynomial") else 0
    return Cost(memory=4 * q * size + 400 * n)


def quotient_ring(p: int, q: int) -> Cost:
    """The relations among X and Y, and their Groebner basis."""
    return Cost(steps=(p * q) ** 2 // 4)


def comparison_with_quotient_ring(p: int, q: int, n: int) -> Cost:
    """Reducing the polynomials of n modules, and their products with the generators."""
    return Cost(steps=n * (500 + n * (p + q) // 30))
