"""
The central charge and the conformal weights.

REFERENCES: arXiv:0911.3229, (2.1) and (2.2).
"""

from math import inf, isqrt
from numbers import Rational

from wlm_sage._types import Scalar
from wlm_sage.errors import shown

from sage.rings.rational_field import QQ


def central_charge(p: int, q: int) -> Scalar:
    """Return c = 1 - 6 (q - p)^2 / pq."""
    return 1 - QQ(6 * (q - p) ** 2) / (p * q)


def conformal_weight(p: int, q: int, r: Scalar, s: Scalar) -> Scalar:
    """Return the weight at (r, s) of the Kac table."""
    return weight_of_momentum(p, q, r * q - s * p)


def weight_of_momentum(p: int, q: int, k: int) -> Scalar:
    """Return the weight h with h - (c-1)/24 = k^2/4pq."""
    return QQ(k**2 - (q - p) ** 2) / (4 * p * q)


def is_rational(value: Scalar) -> bool:
    """Return whether a value is an integer or a fraction, of Python, NumPy or Sage."""
    return isinstance(value, Rational) and not isinstance(value, bool)


def _fraction(value: Scalar) -> tuple[int, int]:
    """Return the numerator and denominator of a rational ``value``; Sage has them as methods."""
    parts = value.numerator, value.denominator
    numerator, denominator = (int(n() if callable(n) else n) for n in parts)
    return numerator, denominator


def kac_index(value: Scalar, name: str) -> Scalar:
    """Return ``value``, the argument ``name``, which must be an integer or a fraction."""
    if not is_rational(value):
        raise TypeError(f"{name} must be an integer or a fraction such as 1/2, not {shown(value)}")
    return QQ(_fraction(value))


def _ratio(p: int, q: int, h: Scalar) -> tuple[int, int]:
    """
    Return a user's weight as a fraction: a float as the number that it is, not as a simple one.

    A float far from every irreducible's weight is moved closer first, since the numerator of
    1e1000000000 would fill the memory.
    """
    if is_rational(h):
        return _fraction(h)
    if isinstance(h, bool) or not hasattr(h, "as_integer_ratio"):
        raise TypeError(f"a weight must be a rational number such as 5/8, not {shown(h)}")
    if h != h or abs(h) == inf:
        raise ValueError(f"a weight must be a finite number, not {shown(h)}")
    sign, large = (1 if h > 0 else -1), 8 * p * q
    if abs(h) > large:
        return sign * large, 1
    if h and abs(h) * large < 1:
        return sign, large
    numerator, denominator = h.as_integer_ratio()
    return int(numerator), int(denominator)


def momentum_of_weight(p: int, q: int, h: Scalar) -> tuple[int, bool]:
    """Return the greatest k >= 0 of weight at most ``h``, or -1, and whether its weight is h."""
    numerator, denominator = _ratio(p, q, h)
    square, rest = divmod(4 * p * q * numerator, denominator)
    square += (q - p) ** 2
    if square < 0:
        return -1, False
    k = isqrt(min(square, (4 * p * q) ** 2))  # no irreducible lies that high
    return k, not rest and k * k == square
