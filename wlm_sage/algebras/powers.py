"""Powers by repeated squaring, refused as soon as their growth shows that they are too large."""

from typing import Any

from wlm_sage import limits
from wlm_sage.arithmetic.scalars import bits
from wlm_sage.errors import shown
from wlm_sage.limits import Cost


def _measure(x: Any) -> tuple[int, int]:
    return len(x), max((bits(c) for _, c in x), default=0)


def _projected(before: int, now: int, squarings: int, least: int) -> float:
    """Continue a geometric growth. A size below ``least``, or a slower growth, shows nothing."""
    if now < least or 3 * now < 5 * before:
        return now
    return now * min(now / max(before, 1), 4.0) ** min(squarings, 200)


def power(x: Any, n: int) -> Any:
    """Return x^n for n >= 1."""
    algebra, result = x.parent(), x
    digits = bin(n)[3:]
    before = _measure(x)
    for done, digit in enumerate(digits, 1):
        result = result * result
        now, left = _measure(result), len(digits) - done
        if left:
            terms = min(_projected(before[0], now[0], left - 1, 32), algebra._keys.size)
            size = _projected(before[1], now[1], left, 512)
            limits.check(
                Cost(memory=terms * size / 8, steps=terms * terms * (terms**0.5 / 4 + size / 10)),
                f"the power {shown(n)}",
                "use a smaller exponent, or the block form",
            )
        if digit == "1":
            result = result * x
        before = _measure(result)
    return result
