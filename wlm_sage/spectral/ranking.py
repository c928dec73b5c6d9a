"""
The exact order of eigenvalues: decreasing, by real and then by imaginary part.

Intervals decide most comparisons. Where they overlap, equal numbers and complex conjugates are
recognised by name, since Sage's own comparison in QQbar would build a common number field.
"""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property, cmp_to_key, lru_cache
from itertools import groupby
from operator import methodcaller

from wlm_sage._types import Polynomial, Ring, Scalar
from wlm_sage.arithmetic import cyclotomic, roots_of_unity
from wlm_sage.arithmetic.algebraic import root_position
from wlm_sage.arithmetic.rings import are_rational, converted
from wlm_sage.arithmetic.scalars import most_bits
from wlm_sage.spectral.embeddings import enclosure, image

from sage.rings.complex_arb import ComplexBallField
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ


@lru_cache(maxsize=64)  # all the conjugates of a number ask for it
def _minimal_polynomial(field: Ring, number: Scalar) -> Polynomial:
    return number.minpoly()


class Eigenvalue:
    """The image of a ``number`` of QQ or QQ(a) at a = ``root``, found only as far as is needed."""

    def __init__(self, number: Scalar, root: Scalar) -> None:
        self.number, self.root = number, root

    @cached_property
    def exact(self) -> Scalar:
        return image(self.number, self.root)

    @cached_property
    def ball(self) -> Scalar:
        f = QQ["x"](self.number.list())
        bits = 2 * f.degree() + most_bits([f.denominator(), *f.numerator()])
        precision = 192 + bits // 64 * 64  # Sage builds new rings for each precision
        return f(ComplexBallField(precision)(enclosure(self.root, precision)))

    @cached_property
    def names(self) -> tuple[Hashable, Hashable]:
        """Names of the real part and of the number. Equal names have equal values."""
        if are_rational([self.number]):
            total = roots_of_unity.rational(QQ(self.number))
        elif cyclotomic.is_cyclotomic(self.exact.parent()):
            total = roots_of_unity.from_cyclotomic(self.exact)
        else:
            f = _minimal_polynomial(self.number.parent(), self.number)
            x = converted(self.exact, QQbar)
            position = root_position(f, x)
            return (f, min(position, root_position(f, x.conjugate()))), (f, position)
        return total.plus(total.conjugate(), 1), total


class _Known(Eigenvalue):
    """A ``value`` that is known already, with any conjugate ``number`` in a number field."""

    def __init__(self, number: Scalar, value: Scalar) -> None:
        self.number, self.exact = number, value
        self.ball = ComplexBallField(128)(enclosure(value, 128))


def _compare(first: Sequence[Eigenvalue], second: Sequence[Eigenvalue]) -> int:
    """Return the sign of the first difference between two rows of eigenvalues, or else 0."""
    for a, b in zip(first, second, strict=True):
        if a.number.parent() is QQ is b.number.parent() and a.number == b.number:
            continue
        for k, part in enumerate([methodcaller("real"), methodcaller("imag")]):
            if not part(a.ball).overlaps(part(b.ball)):
                return 1 if part(a.ball).mid() > part(b.ball).mid() else -1
            if a.names[k] != b.names[k]:
                x, y = (part(converted(value.exact, QQbar)) for value in (a, b))
                if sign := (x - y).sign():
                    return sign
    return 0


def joint_ranks(rows: Sequence[Sequence[Eigenvalue]]) -> list[int]:
    """Return the place of each row among the distinct ones, in decreasing lexicographic order."""
    keys, places = list(map(cmp_to_key(_compare), rows)), [0] * len(rows)
    ordered = sorted(range(len(rows)), key=keys.__getitem__, reverse=True)
    for place, (_, equal) in enumerate(groupby(ordered, keys.__getitem__)):
        for n in equal:
            places[n] = place
    return places


def ranks(numbers: Iterable[tuple[Scalar, Scalar]]) -> list[int]:
    """
    Return the place of each number among the distinct ones, in decreasing order.

    Each is given twice: as any conjugate in a number field, which has its minimal polynomial at
    hand, and as itself.
    """
    return joint_ranks([[_Known(number, value)] for number, value in numbers])


def greatest(values: Sequence[Eigenvalue]) -> int:
    """Return the first position of the greatest of the ``values``."""
    keys = [cmp_to_key(_compare)([value]) for value in values]
    return max(range(len(values)), key=keys.__getitem__)
