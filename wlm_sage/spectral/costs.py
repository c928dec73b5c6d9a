"""What the spectral work costs, for :func:`wlm_sage.limits.check`."""

from collections.abc import Sequence

from wlm_sage._types import Ring
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.limits import Cost
from wlm_sage.spectral.decomposition import Summand

from sage.rings.number_field.number_field_base import NumberField
from sage.rings.rational_field import QQ

SMALLER_ALGEBRA = "use products and fusion matrices, or a quotient of the algebra"
SMALLER_SPACES = "treat smaller invariant subspaces one by one"


def joint_eigenspaces(size: int) -> Cost:
    """Return the cost of splitting an algebra of this dimension over QQ."""
    return Cost(memory=2000 * size**2, steps=size**3 // 10 + 20 * size**2)


def many_generators(size: int, generators: int) -> Cost:
    """Return the cost of splitting by each generator, and carrying the others along."""
    return Cost(
        memory=100 * generators * size**2, steps=generators**2 * (15 * size + size**3 // 500)
    )


def local_algebra(size: int, generators: int, loewy_length: int) -> Cost:
    """Return the cost of the powers of the radical, in an algebra of this dimension."""
    return Cost(steps=loewy_length * generators * (size**2 + size**3 // 500))


def numbers(count: int, degree: int, ring: Ring) -> Cost:
    """Return the cost of so many numbers of this degree, as elements of a ring."""
    if isinstance(ring, NumberField):
        width = ring.absolute_degree()
        return Cost(count, count * (100 + 24 * width), count * (2 + width + degree * width // 50))
    if ring.is_exact():
        return Cost(count, 600 * count * degree, 20 * count * degree)
    return Cost(
        count, count * ring.precision() // 4, count * degree * (2 + ring.precision() // 200)
    )


def matrix_products(field: Ring, size: int, products: float, length: int = 0) -> Cost:
    """Return the cost of products of dense matrices whose coefficients have ``length`` bits."""
    each = 0.02 if field is QQ else 0.5 * field.degree()
    return Cost(steps=products * (each * size + 1) * size**2 * (1 + length / 200) ** 1.3)


def commutators(count: int, size: int) -> Cost:
    """Return the least cost of holding so many matrices and testing that they commute."""
    return Cost(entries=(count + 1) * size**2, steps=count**2 * (20 + size**2 + size**3 // 50))


def factoring(field: Ring, degree: int) -> Cost:
    """Return the cost of factoring a polynomial of this degree over a number field."""
    return Cost(steps=(field.absolute_degree() * degree) ** 3 // 3)


def field_extension(degree: int, length: int) -> Cost:
    """Return the cost of a field of this absolute degree, from coefficients of ``length`` bits."""
    return Cost(steps=2 * degree**4 + (degree * length) ** 2 // 1000)


def minimal_polynomials(degrees: list[int], bits: int) -> Cost:
    """Return the cost of those of numbers of these degrees, with coefficients of so many bits."""
    return Cost(steps=sum((300 + 20 * d * d) * (1 + bits * d // 2000) for d in degrees) + 40 * bits)


def product_of_polynomials(degree: int, bits: int, rational: bool) -> Cost:
    """Return the cost of a product with this degree, and with coefficients of so many bits."""
    return Cost(memory=degree * bits, steps=degree * bits // 100 if rational else 30 * degree**2)


def inverse_blocks(summands: Sequence[Summand], degree: int, bits: int) -> Cost:
    """Return the cost of inverting blocks in a field of this degree; their entries grow."""
    product = cyclotomic.steps_of_product(degree) * (1 + bits // 20)
    return Cost(
        steps=sum(product * (30 + s.dimension**2 * (1 + s.conjugates // 4)) for s in summands)
    )
