"""
The theta series in which every character is written.

Throughout this package N = pq, and z = exp(2 pi i tau) is the nome.

REFERENCES:

- arXiv:0911.3229, (2.12) and (2.13). The characters of the irreducibles are not the paper's.
"""

from collections.abc import Iterator
from math import isqrt
from typing import NamedTuple

from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel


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
        """Return the n with |j| <= top."""
        return range(-((top + self.offset) // (2 * N)), (top - self.offset) // (2 * N) + 1)

    def terms(self, N: int, bound: int) -> Iterator[tuple[int, int]]:
        """Yield (j^2, coefficient) for the terms with j^2 < bound, a positive integer."""
        for n in self.window(N, isqrt(bound - 1)):
            yield (self.offset + 2 * N * n) ** 2, self.coefficient(n)


def moment(N: int, offset: int, power: int) -> Theta:
    """Return the sum of j^power z^(j^2/4N) over j = offset mod 2N, for a power 0, 1 or 2."""
    m, step = offset, 2 * N
    return Theta(m, *((1, 0, 0), (m, step, 0), (m * m, 2 * m * step, step * step))[power])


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


def numerator(p: int, q: int, irreducible: KindLabel) -> Numerator:
    """Return eta times the character of an irreducible W-module."""
    kind, r, s = irreducible
    c0, c1, c2 = {"+": (0, 0, 1), "-": (0, 1, 1), "L": (-1, 0, 0)}[kind]
    centre = r * q + (p * q if kind == "-" else 0)
    series = Theta(centre + s * p, c0, c1, c2), Theta(centre - s * p, -c0, -c1, -c2)
    return Numerator(factors.momentum(p, q, irreducible), series)
