"""What coefficients cost: their size, and their conversion to a ring."""

from typing import Any

_KEPT = 1000


def bits(c: Any) -> int:
    """Return roughly how many bits a coefficient takes."""
    if hasattr(c, "height") and hasattr(c, "denom"):
        return c.height().nbits()
    if hasattr(c, "nbits"):
        return c.nbits()
    return 4 * len(repr(c))


class Scalars(dict[Any, Any]):
    """
    A dict from rational numbers to the same numbers in a ring, which fills itself.

    Sage converts an integer each time that it meets a cyclotomic number. On the passagemath
    wheels that takes longer than the product itself.
    """

    def __init__(self, ring: Any) -> None:
        self._ring = ring

    def __missing__(self, number: Any) -> Any:
        if len(self) > _KEPT:
            self.clear()
        self[number] = value = self._ring(number)
        return value
