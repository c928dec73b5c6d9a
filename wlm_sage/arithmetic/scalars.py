"""Coefficients: their size in bits, and their quick conversion to a ring."""

from collections.abc import Iterable
from functools import reduce
from operator import add, mul

from wlm_sage._types import Ring, Scalar

_KEPT = 1000


def bits(c: Scalar) -> int:
    """Return roughly how many bits a coefficient takes."""
    if hasattr(c, "height") and hasattr(c, "denom"):
        return c.height().nbits()
    if hasattr(c, "nbits"):
        return c.nbits()
    return 4 * len(repr(c))


def most_bits(numbers: Iterable[Scalar]) -> int:
    """Return the :func:`bits` of the largest of some coefficients."""
    return max(map(bits, numbers), default=0)


class Scalars(dict[Scalar, Scalar]):
    """
    A dict from rational numbers to the same numbers in a ring, which fills itself.

    Sage converts an integer each time that it meets a cyclotomic number. On the passagemath
    wheels that takes longer than the product itself.
    """

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.have_torsion = bool(ring.characteristic())

    def __missing__(self, number: Scalar) -> Scalar:
        if len(self) > _KEPT:
            self.clear()
        self[number] = value = self.ring(number)
        return value

    def times(self, number: Scalar, c: Scalar) -> Scalar:
        """Return a rational multiple of an element of the ring."""
        return c if number == 1 else self[number] * c


def dot(left: Iterable[Scalar], right: Iterable[Scalar]) -> Scalar:
    """Return a sum of at least one product; ``sum`` would first convert its 0 to the ring."""
    return reduce(add, map(mul, left, right))
