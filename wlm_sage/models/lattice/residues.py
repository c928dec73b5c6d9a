"""Linear algebra modulo primes, for the counts that floats cannot give."""

from collections.abc import Callable
from itertools import count, islice
from typing import TypeVar

from wlm_sage._types import Array, Matrix, Scalar
from wlm_sage.errors import shown

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ

T = TypeVar("T")

_FROM = 2**22  # Sage's dense matrices are quickest below 2^23
_BELOW = 2**26  # so that sums of products of two residues fit 64 bits


class Residues:
    """The integers modulo a ``prime`` that is 1 modulo 2q, with a root of unity for exp(iπ/q)."""

    def __init__(self, q: int, prime: int) -> None:
        self.prime, self._field = prime, GF(prime)
        self._root = self._field.multiplicative_generator() ** ((prime - 1) // (2 * q))

    def cosine(self, k: int) -> Scalar:
        """Return the residue of 2 cos(k pi / q)."""
        return self._root**k + self._root**-k

    def matrix(self, array: Array) -> Matrix:
        """Return a NumPy ``array`` of residues as Sage's dense matrix."""
        return MatrixSpace(self._field, *array.shape)(array.ravel().tolist(), coerce=False)


def confirmed(q: int, compute: Callable[[Residues], T]) -> tuple[T, tuple[int, int]]:
    """Return the first result that ``compute`` gives modulo two primes, and those primes."""
    candidates = count(1 + 2 * q * (_FROM // (2 * q) + 1), 2 * q)
    found: dict[int, T] = {}
    for prime in islice((n for n in candidates if n > _BELOW or ZZ(n).is_prime()), 4):
        if prime > _BELOW:
            raise ValueError(f"p' = {shown(q)} is too large: too few primes below 2^26 suit it")
        result = compute(Residues(q, prime))
        for other, earlier in found.items():
            if result == earlier:
                return result, (other, prime)
        found[prime] = result
    raise ArithmeticError(f"the primes {list(found)} gave four different results")
