"""The central charge and the conformal weights."""

from typing import Any

from sage.rings.rational_field import QQ


def central_charge(p: int, q: int) -> Any:
    """Return c = 1 - 6 (q - p)^2 / pq."""
    return 1 - QQ(6 * (q - p) ** 2) / (p * q)


def conformal_weight(p: int, q: int, r: int, s: int) -> Any:
    """Return the weight at (r, s) of the Kac table."""
    return QQ((r * q - s * p) ** 2 - (q - p) ** 2) / (4 * p * q)
