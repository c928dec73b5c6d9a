"""
Small rational numbers as elements of a ring.

Sage converts an integer each time that it meets a cyclotomic number. On the passagemath wheels
that takes ten times as long as the product itself.
"""

from typing import Any

_KEPT = 1000


class Scalars(dict[Any, Any]):
    """A dict from rational numbers to the same numbers in a ring, which fills itself."""

    def __init__(self, ring: Any) -> None:
        self._ring = ring

    def __missing__(self, number: Any) -> Any:
        if len(self) > _KEPT:
            self.clear()
        self[number] = value = self._ring(number)
        return value
