"""Powers by repeated squaring, refused as soon as their growth shows that they are too large."""

from wlm_sage import limits
from wlm_sage.arithmetic.scalars import Scalars, most_bits
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.errors import shown
from wlm_sage.fusion.rule import FusionRule


def _projected(before: int, now: int, squarings: int, least: int) -> float:
    """
    Return the size after further ``squarings``, if the last took it from ``before`` to ``now``.

    A size below ``least``, or one that grew by less than 5/3, is taken to stay as it is.
    """
    if now < least or 3 * now < 5 * before:
        return now
    return now * min(now / max(before, 1), 4.0) ** min(squarings, 200)


def power(rule: FusionRule[K], x: Sum[K], n: int, scalars: Scalars) -> Sum[K]:
    """Return x^n for n >= 1."""
    result, digits = x, bin(n)[3:]
    for done, digit in enumerate(digits, 1):
        before, result = result, rule.multiply(result, result, scalars)
        if left := len(digits) - done:
            terms = min(_projected(len(before), len(result), left - 1, 32), rule.keys.size)
            bits = _projected(most_bits(before.values()), most_bits(result.values()), left, 512)
            limits.check(
                f"the power {shown(n)}",
                memory=terms * bits / 8,
                steps=terms * terms * (terms**0.5 + bits) / 10,
                instead="use a smaller exponent, or the block form",
            )
        if digit == "1":
            result = rule.multiply(result, x, scalars)
    return result
