"""What coefficients cost: their size, and their conversion to a ring."""

from wlm_sage._types import Ring, Scalar

_KEPT = 1000


def bits(c: Scalar) -> int:
    """Return roughly how many bits a coefficient takes."""
    if hasattr(c, "height") and hasattr(c, "denom"):
        return c.height().nbits()
    if hasattr(c, "nbits"):
        return c.nbits()
    return 4 * len(repr(c))


class Scalars(dict[Scalar, Scalar]):
    """
    A dict from rational numbers to the same numbers in a ring, which fills itself.

    Sage converts an integer each time that it meets a cyclotomic number. On the passagemath
    wheels that takes longer than the product itself.
    """

    def __init__(self, ring: Ring) -> None:
        self._ring = ring

    def __missing__(self, number: Scalar) -> Scalar:
        if len(self) > _KEPT:
            self.clear()
        self[number] = value = self._ring(number)
        return value
