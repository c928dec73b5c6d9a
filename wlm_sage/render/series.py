"""
Sums of theta series over Dedekind's eta, as exact series in the nome z = exp(2 pi i tau).

All exponents have the form j^2/4N - 1/24, for one positive integer N. A character is given by its
*content*: a dict from numerators with different momenta to their non-zero multiplicities.
"""

import sys
from collections.abc import Iterator, Mapping
from math import gcd, isqrt
from typing import NamedTuple

from wlm_sage import limits, progress
from wlm_sage._types import Polynomial, Ring, Scalar, Series
from wlm_sage.arithmetic.rings import polynomial_ring
from wlm_sage.errors import integer, shown
from wlm_sage.render.series_text import CharacterSeries

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.rational_field import QQ
from sage.structure.element import Expression


class Theta(NamedTuple):
    """The sum over all integers n of (c0 + c1 n + c2 n^2) z^(j^2/4N), with j = offset + 2Nn."""

    offset: int
    c0: int
    c1: int
    c2: int

    def coefficient(self, n: int) -> int:
        """Return the coefficient of the term n."""
        return self.c0 + n * (self.c1 + n * self.c2)

    def window(self, N: int, top: int) -> range:
        """Return the n for which |j| <= ``top``."""
        return range(-((top + self.offset) // (2 * N)), (top - self.offset) // (2 * N) + 1)

    def terms(self, N: int, bound: int) -> Iterator[tuple[int, int]]:
        """Yield (j^2, coefficient) for the terms with j^2 < bound, a positive integer."""
        for n in self.window(N, isqrt(bound - 1)):
            yield (self.offset + 2 * N * n) ** 2, self.coefficient(n)


class Numerator(NamedTuple):
    """
    Eta times a character that starts at z^(momentum^2/4N)/eta.

    It is a sum of theta series. With none it is that first term alone, as for a Verma module.
    """

    momentum: int
    series: tuple[Theta, ...] = ()

    def terms(self, N: int, bound: int) -> Iterator[tuple[int, int]]:
        """Yield (j^2, coefficient) for the terms with j^2 < bound, a positive integer."""
        if not self.series and self.momentum**2 < bound:
            yield self.momentum**2, 1
        for theta in self.series:
            yield from theta.terms(N, bound)


def _check_length(prec: int, count: int) -> None:
    """Refuse ``count`` lists of ``prec`` coefficients if too large; the n-th has sqrt(n) bits."""
    memory = (count + 9) * prec * isqrt(prec)
    limits.check(f"a character to {shown(prec)} levels", memory=memory, instead="ask for fewer")


def _partitions(prec: int) -> Polynomial:
    """Return ``prec`` terms of the generating function of partitions, by Euler's theorem."""
    euler = [0] * prec
    for k in range(-isqrt(prec), isqrt(prec) + 1):
        if (n := k * (3 * k - 1) // 2) < prec:
            euler[n] = -1 if k % 2 else 1
    return PolynomialRing(ZZ, "z")(euler).inverse_series_trunc(prec)


def _levels(
    N: int, content: Mapping[Numerator, Scalar], partitions: Polynomial, prec: int
) -> list[Scalar]:
    """Return ``prec`` coefficients of a sum of characters whose weights differ by integers."""
    lowest = min(content).momentum ** 2
    total = [0] * prec
    for numerator, m in content.items():
        for square, c in numerator.terms(N, lowest + 4 * N * prec):
            if c:
                total[(square - lowest) // (4 * N)] += m * c
    return partitions.multiplication_trunc(partitions.parent()(total), prec).padded_list(prec)


def coefficient_lists(
    N: int, content: Mapping[Numerator, Scalar], prec: Scalar
) -> list[tuple[Scalar, list[Scalar]]]:
    """
    Return the leading exponent and ``prec`` coefficients for each class of weights modulo 1.

    The multiplicities must be rational. The classes are in the order of their leading exponents.
    """
    prec = integer(prec, "the precision", 0)
    classes: dict[int, dict[Numerator, Scalar]] = {}
    for numerator in sorted(content):
        classes.setdefault(numerator.momentum**2 % (4 * N), {})[numerator] = content[numerator]
    _check_length(prec, len(classes))
    partitions = _partitions(max(prec, 1))
    if not all(m in ZZ for m in content.values()):
        partitions = partitions.change_ring(QQ)
    return [
        (
            QQ(6 * min(part).momentum ** 2 - N) / (24 * N),
            _levels(N, part, partitions, prec) if prec else [],
        )
        for part in progress.track(classes.values(), len(classes), "characters")
    ]


def _puiseux_ring(ring: Ring, var: object) -> Ring:
    """Return the ring of Puiseux series over ``ring`` in a user's variable ``var``."""
    polynomial_ring(QQ, var)  # checks the name
    if not (ring.is_exact() or isinstance(ring.one(), Expression)):
        raise TypeError(
            f"Sage cannot tell the padding of a Puiseux series over {ring} from its terms: use "
            "an exact base ring, character_coefficients() or character_value()"
        )
    if var in ring.gens_dict_recursive():
        raise ValueError(f"the base ring already has a variable {var}: choose another with var=")
    return PuiseuxSeriesRing(ring, var)


def puiseux_series(
    N: int, content: Mapping[Numerator, Scalar], ring: Ring, prec: Scalar, var: object
) -> Series:
    """Return the character ``content`` over ``ring``, to ``prec`` levels past its first term."""
    prec = integer(prec, "the precision", 0)
    series_ring = _puiseux_ring(ring, var)
    if not content:
        return CharacterSeries(series_ring, 0)
    _check_length(prec, 1)

    # Exponents are counted in units of 1/24N, and then in the largest unit that serves.
    level = 24 * N
    starts = {x: 6 * x.momentum**2 - N for x in content}
    first = min(starts.values())
    end = first + level * prec
    lengths = {x: -((start - end) // level) for x, start in starts.items() if start < end}
    unit = gcd(level, first, *(starts[x] for x in lengths))
    last = max((starts[x] + level * (n - 1) for x, n in lengths.items()), default=first)
    padded = (last - first) // unit + 1
    what = "this Puiseux series, which Sage pads with zeros,"
    limits.check(what, entries=padded, instead="use character_coefficients()")
    _check_length(prec, len(lengths))
    if (abs(first) + level * (prec + 1)) // unit > sys.maxsize:
        raise ValueError("Sage cannot hold these exponents: use character_coefficients()")

    partitions = _partitions(max(prec, 1))
    found: dict[int, Scalar] = {}
    for x, length in progress.track(lengths.items(), len(lengths), "characters"):
        for n, c in enumerate(_levels(N, {x: 1}, partitions, length)):
            position = (starts[x] - first + level * n) // unit
            found[position] = found.get(position, 0) + content[x] * c
    laurent_ring = series_ring.laurent_series_ring()
    body = laurent_ring.power_series_ring()(PolynomialRing(ring, var)(found), (end - first) // unit)
    return CharacterSeries(series_ring, laurent_ring(body, first // unit), level // unit)
