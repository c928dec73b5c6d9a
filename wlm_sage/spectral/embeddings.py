"""
From an abstract number field QQ(a) to the complex numbers.

An embedding is kept as the image of a: a root of its polynomial, in a cyclotomic field, in a user's
number field or in QQbar. Each root is treated by itself, so no splitting field is built.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from operator import neg
from typing import TypeAlias

from wlm_sage._types import Ring, Scalar
from wlm_sage.arithmetic import cyclotomic, cyclotomic_field
from wlm_sage.arithmetic.dense import dense, integral
from wlm_sage.arithmetic.rings import converted

from sage.misc.misc_c import balanced_sum
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

# A number of ZZ[a], by its coefficients of 1, a, a^2, ...
Coefficients: TypeAlias = tuple[Scalar, ...]

_INTEGER_POLYNOMIALS = ZZ["x"]  # Sage reads their coefficients faster than rational ones


def image(number: Scalar, root: Scalar) -> Scalar:
    """Return the image of an element of QQ or QQ(a)."""
    if number.is_rational():
        return cyclotomic.constructor(root.parent())(QQ(number))
    return cyclotomic.value_at(number.polynomial().list(), root)


def enclosure(number: Scalar, precision: int) -> Scalar:
    """Return a complex interval around an algebraic number."""
    intervals = ComplexIntervalField(precision)
    if cyclotomic.is_cyclotomic(number.parent()):
        return intervals(cyclotomic_field.enclosure(number, precision))
    return converted(number, QQbar).interval(intervals)


def zeros_among(numbers: Sequence[Scalar], how_many: int) -> list[int]:
    """Return the positions of the zeros among algebraic numbers, knowing how many there are."""
    # Intervals suffice, where Sage's own test for zero would build a common number field.
    positions, precision = list(range(len(numbers))), 53
    while len(positions) > how_many:
        positions = [i for i in positions if enclosure(numbers[i], precision).contains_zero()]
        precision *= 2
    return positions


def _values_at(numbers: Sequence[Coefficients], point: Scalar) -> list[Scalar]:
    """Return the values of non-zero ``numbers`` at a = ``point``; they share its powers."""
    element = cyclotomic.constructor(point.parent())

    @cache
    def power(k: int) -> Scalar:
        return point**k if k < 2 else power(k // 2) * power(k - k // 2)

    return [balanced_sum([element(c) * power(k) for k, c in enumerate(n) if c]) for n in numbers]


def exact_images(
    numbers: Sequence[Coefficients], denominator: Scalar, root: Scalar, ring: Ring
) -> list[Scalar]:
    """Return ``numbers`` over their ``denominator`` at a = ``root``, in an exact ``ring``."""
    if ring is not root.parent() and ring in (AA, QQbar) and root.parent() is not QQbar:
        images = exact_images(numbers, denominator, root, root.parent())  # far quicker there
        return [converted(c, ring) for c in images]
    root = converted(root, ring)
    if len(numbers) < 4 or not cyclotomic.is_cyclotomic(ring):
        return _values_at([tuple(c / denominator for c in n) for n in numbers], root)
    # One product of integer matrices is far quicker than sums in the field.
    degree, width = len(numbers[0]), ring.degree()
    powers = [c for power in root.powers(degree) for c in power.list()]
    powers, scale = integral(dense(QQ, degree, width, powers) / denominator)
    flat = (dense(ZZ, len(numbers), degree, [c for n in numbers for c in n]) * powers).list()
    return [_number(ring, scale, tuple(flat[k : k + width])) for k in range(0, len(flat), width)]


@lru_cache(maxsize=4096)  # conjugate columns of Q have largely the same entries
def _number(field: Ring, denominator: Scalar, coefficients: Coefficients) -> Scalar:
    """Return the element of a cyclotomic ``field`` that is ``coefficients`` / ``denominator``."""
    if next(filter(None, coefficients)) < 0:
        return -_number(field, denominator, tuple(map(neg, coefficients)))
    f = field.polynomial_ring()(_INTEGER_POLYNOMIALS(list(coefficients)))
    return cyclotomic.constructor(field)(f / denominator)


def rounded_images(
    numbers: Sequence[Coefficients], denominator: Scalar, root: Scalar, ring: Ring
) -> list[Scalar]:
    """Return the :func:`exact_images` of non-zero numbers as floats, each to its full precision."""
    found: dict[int, Scalar] = {}
    precision = ring.precision() + 64
    is_real = ring(1).real().parent() is ring
    while len(found) < len(numbers):
        left = [k for k in range(len(numbers)) if k not in found]
        values = _values_at([numbers[k] for k in left], enclosure(root, precision))
        for k, value in zip(left, (value / denominator for value in values), strict=True):
            parts = value.real(), value.imag()
            error = max(part.absolute_diameter() for part in parts)
            if error * 2 ** (ring.precision() + 8) < abs(value).lower():
                real, imaginary = (0 if part.contains_zero() else part.center() for part in parts)
                found[k] = ring(real) if is_real else ring(real, imaginary)
        precision *= 2
    return [found[k] for k in range(len(numbers))]
