"""
Linear algebra modulo a prime, in NumPy, where numbers do not grow.

Integer vectors that are independent modulo a prime are independent over QQ. The converse fails at
finitely many primes, so a rank that is too small must be tried again at another.
"""

from collections.abc import Iterator
from math import isqrt, lcm

import numpy as np

from wlm_sage._types import Array, Scalar

from sage.rings.integer_ring import ZZ

_EXACT_IN_FLOATS = 2**53


def primes(length: int) -> Iterator[int]:
    """Yield, going down, the primes for which floats hold a dot product of so many residues."""
    prime = ZZ(isqrt(_EXACT_IN_FLOATS // (length + 1)))
    while prime > 2:
        prime = prime.previous_prime()
        yield int(prime)


def residue_vector(entries: dict[int, Scalar], size: int, prime: int) -> Array:
    """Return a vector of rational numbers times their common denominator, modulo a prime."""
    scale = lcm(*(c.denominator() for c in entries.values() if type(c) is not int))
    vector = np.zeros(size, dtype=np.int64)
    vector[list(entries)] = [int(c * scale) % prime for c in entries.values()]
    return vector


def times(vector: Array, matrix: Array, prime: int) -> Array:
    """Return a row vector times a dense matrix, using only the rows that count."""
    used = vector.nonzero()[0]
    return vector[used] @ matrix[used] % prime


class ModularSpan:
    """
    A growing space of vectors of some ``size``, in reduced echelon form.

    The ``prime`` is one of ``primes(size)``. Each vector may have ``extra`` entries
    at its end, which take part in the row operations and in nothing else.
    """

    def __init__(self, size: int, prime: int, extra: int = 0) -> None:
        self.size, self.prime, self.dimension = size, prime, 0
        self.rows = np.zeros((size, size + extra), dtype=np.int64)  # row n is 0, or has pivot n
        self._is_pivot = np.zeros(size, dtype=bool)

    def basis(self) -> Array:
        """Return a copy of the non-zero rows."""
        return self.rows[self._is_pivot]

    def has_unit_vector(self, position: int) -> bool:
        """Return whether the span has the vector with a single 1 at this position."""
        return np.count_nonzero(self.rows[position, : self.size]) == 1

    def missing_unit_vector(self) -> int:
        """Return the first position whose unit vector is outside the span."""
        return next(n for n in range(self.size) if not self.has_unit_vector(n))

    def reduced(self, vector: Array) -> Array:
        """Return ``vector`` less the vector of the span that agrees with it at the pivots."""
        pivots = vector[: self.size] * self._is_pivot
        return (vector - times(pivots, self.rows, self.prime)) % self.prime

    def add(self, vector: Array) -> Array | None:
        """Add a vector. Return its part outside the old span, or ``None`` if it has none."""
        prime, rest = self.prime, self.reduced(vector)
        places = rest[: self.size].nonzero()[0]
        if not len(places):
            return None
        pivot = places[0]
        rest = rest * pow(int(rest[pivot]), -1, prime) % prime
        if len(others := self.rows[:, pivot].nonzero()[0]):
            rows = self.rows[others]
            self.rows[others] = (rows - rows[:, pivot, None] * rest) % prime
        self.rows[pivot], self._is_pivot[pivot] = rest, True
        self.dimension += 1
        return rest
