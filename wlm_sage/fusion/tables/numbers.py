"""A user's structure constants as rational numbers. Nothing is rounded or evaluated."""

import operator
import re
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from fractions import Fraction

import numpy as np

from wlm_sage._types import Scalar
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.errors import cut, shown

from sage.categories.rings import Rings
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element

DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
NUMBER = re.compile(rf"[-+−]?(?:[0-9]+\s*/\s*[0-9]+|{DECIMAL})")

_BITS = 53  # of a float


def _not_an_integer(value: object) -> ValueError:
    return ValueError(
        f"{value} is a float and no exact integer: write an integer, or a fraction such as 1/2, "
        "and round computed values first"
    )


def _from_text(text: str) -> Scalar:
    if not NUMBER.fullmatch(text):
        raise ValueError(f"{shown(text)} is not an integer or a fraction")
    top, slash, bottom = text.replace("−", "-").removeprefix("+").partition("/")
    if slash:
        if not ZZ(bottom.strip(), 10):
            raise ValueError(f"{shown(text)} divides by 0")
        return plain(ZZ(top.strip(), 10) / ZZ(bottom.strip(), 10))
    if top.lstrip("-").isdigit():
        return int(ZZ(top, 10))  # Python's own int() refuses long text
    with suppress(InvalidOperation):  # an exponent that is out of all range
        number = Decimal(top)
        if number and int(number.as_tuple().exponent) > 0:
            raise ValueError(f"{cut(text)} may have been rounded: write out all of its digits")
        if number.copy_abs() < 2**_BITS and number == int(number):
            return int(number)
    raise _not_an_integer(cut(text))


def _precision(value: Scalar) -> int:
    """Return the precision of a float ``value`` in bits, but at most that of a double."""
    if isinstance(value, np.inexact):
        return min(int(np.finfo(type(value)).nmant) + 1, _BITS)
    return min(int(value.prec()), _BITS) if hasattr(value, "prec") else _BITS


def _from_float(value: Scalar) -> int:
    with suppress(TypeError, ValueError, OverflowError):
        number = int(value.real if isinstance(value, complex | np.complexfloating) else value)
        if abs(number) < 2 ** _precision(value) and value == number:
            return number
    raise _not_an_integer(value if isinstance(value, np.inexact) else shown(value))


def rational(value: Scalar) -> Scalar:
    """
    Return a number, or the text of one, as an ``int`` or a rational number of Sage.

    A float must be an integer, and small enough to have kept all its digits.
    """
    if type(value) is int or type(value) is Integer:
        return int(value)
    if isinstance(value, str):
        return _from_text(value.strip())
    if isinstance(value, int | np.integer):
        return operator.index(value)
    if isinstance(value, Fraction):
        return plain(QQ((value.numerator, value.denominator)))
    if isinstance(value, float | complex | Decimal | np.inexact | np.bool_):
        return _from_float(value)
    if isinstance(value, Element) and (ring := value.parent()) in Rings():
        with suppress(NotImplementedError):  # infinity has no characteristic
            if not ring.characteristic() and not ring.is_exact():
                return _from_float(value)
            with suppress(TypeError, ValueError):
                if not ring.characteristic():
                    return plain(QQ(value))
    raise ValueError(f"{shown(value)} is not an integer or a rational number")
