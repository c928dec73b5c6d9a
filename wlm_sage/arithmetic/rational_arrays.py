"""
Large sparse matrices of rational numbers, with exact tests at the speed of machine integers.

SciPy's integers overflow in silence and Sage's sparse matrices are slow. So SciPy holds only the
place of each entry in a list of the distinct numbers, and arithmetic is done where a bound shows
that it is exact: on the numerators if they are small, and else modulo enough primes.

Spans are kept modulo a prime, where numbers do not grow. Integer vectors that are independent there
are independent. So a span that is found to be everything is so over QQ, and that is the only
conclusion on which a result rests.
"""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import isqrt, lcm

import numpy as np
from scipy import sparse

from wlm_sage._types import Array, Entries, Scalar, SparseArray

from sage.rings.integer_ring import ZZ

_EXACT_IN_FLOATS = 2**53
_EXACT_IN_WORDS = 2**62


def primes(length: int) -> Iterator[int]:
    """Yield, going down, the primes for which floats hold a dot product of so many residues."""
    prime = ZZ(isqrt(_EXACT_IN_FLOATS // (length + 1)))
    while prime > 2:
        prime = prime.previous_prime()
        yield int(prime)


def plain(number: Scalar) -> Scalar:
    """Return an ``int`` for an integer, and any other rational number of Sage as it is."""
    return number if type(number) is int or number.denominator() != 1 else int(number)


def ratio(number: Scalar) -> tuple[int, int]:
    """Return the numerator and the denominator of an ``int`` or of a rational number of Sage."""
    if type(number) is int:
        return number, 1
    return int(number.numerator()), int(number.denominator())


class RationalArray:
    """
    An immutable matrix, whose entry is ``values[code]`` where the CSR matrix ``codes`` has one.

    ``values`` is 0 and then the non-zero entries, once each and in increasing order, so equal
    matrices hold equal data. They are ``int`` where they can be.
    """

    def __init__(self, codes: SparseArray, values: Sequence[Scalar]) -> None:
        """Take over ``codes``, whose ``values`` may be repeated, unused, zero and in any order."""
        is_used = np.zeros(len(values), dtype=bool)
        is_used[codes.data] = True
        used = {code: plain(values[code]) for code in np.flatnonzero(is_used).tolist()}
        self.values: tuple[Scalar, ...] = (0, *sorted(set(used.values()) - {0}))
        place = {value: n for n, value in enumerate(self.values)}
        new_codes = np.zeros(len(values), dtype=np.int32)
        new_codes[list(used)] = [place[value] for value in used.values()]
        codes.data = new_codes[codes.data]
        codes.eliminate_zeros()
        codes.sort_indices()
        self.codes = codes
        self.shape: tuple[int, int] = codes.shape
        self.denominator = lcm(*(ratio(value)[1] for value in self.values))

    @classmethod
    def of_lists(
        cls, shape: tuple[int, int], rows: Array, columns: Array, numbers: Sequence[Scalar]
    ) -> "RationalArray":
        """Return the matrix with these rational numbers at these positions, which are distinct."""
        place = {number: n for n, number in enumerate(dict.fromkeys(numbers))}
        codes = np.fromiter(map(place.__getitem__, numbers), np.int32, len(numbers))
        positions = np.asarray(rows, dtype=np.int64), np.asarray(columns, dtype=np.int64)
        return cls(sparse.csr_matrix((codes, positions), shape=shape), list(place))

    @classmethod
    def of_entries(cls, shape: tuple[int, int], entries: Entries) -> "RationalArray":
        """Return the matrix with these entries."""
        rows, columns = [row for row, _ in entries], [column for _, column in entries]
        return cls.of_lists(shape, rows, columns, list(entries.values()))

    @classmethod
    def of_rows(cls, width: int, rows: Sequence[dict[int, Scalar]]) -> "RationalArray":
        """Return the matrix with these rows, each a dict from columns to entries."""
        owners = np.repeat(np.arange(len(rows)), [len(row) for row in rows] or 0)
        columns = [column for row in rows for column in row]
        numbers = [number for row in rows for number in row.values()]
        return cls.of_lists((len(rows), width), owners, columns, numbers)

    @classmethod
    def stacked(cls, width: int, parts: Iterable["RationalArray"]) -> "RationalArray":
        """Return the matrix that has the rows of all parts."""
        values: list[Scalar] = []
        blocks = [sparse.csr_matrix((0, width), dtype=np.int32)]
        for part in parts:
            blocks.append(part._with_data(part.codes.data + np.int32(len(values))))
            values += part.values
        codes = sparse.vstack(blocks, format="csr")
        blocks.clear()
        return cls(codes, values)

    def _with_data(self, data: Array) -> SparseArray:
        return sparse.csr_matrix((data, self.codes.indices, self.codes.indptr), shape=self.shape)

    def rows(self, start: int, stop: int) -> "RationalArray":
        """Return a range of rows."""
        return RationalArray(self.codes[start:stop].copy(), self.values)

    def row(self, row: int) -> dict[int, Scalar]:
        """Return the non-zero entries of a row, by column."""
        start, stop = self.codes.indptr[row : row + 2].tolist()
        numbers = map(self.values.__getitem__, self.codes.data[start:stop].tolist())
        return dict(zip(self.codes.indices[start:stop].tolist(), numbers, strict=True))

    def entries(self) -> Entries:
        """Return the non-zero entries, row by row."""
        found = self.codes.tocoo()
        positions = zip(found.row.tolist(), found.col.tolist(), strict=True)
        return dict(zip(positions, map(self.values.__getitem__, found.data.tolist()), strict=True))

    @cached_property
    def digest(self) -> bytes:
        """A cryptographic hash, which is the same for equal matrices."""
        numbers = ",".join("{:x}/{:x}".format(*ratio(value)) for value in self.values)
        total = hashlib.sha256(f"{self.shape}{numbers}".encode())
        for array in self.codes.indptr, self.codes.indices, self.codes.data:
            total.update(np.ascontiguousarray(array, dtype=np.int32))
        return total.digest()

    def numerators(self) -> list[int]:
        """Return the ``values`` times their common denominator."""
        return [top * (self.denominator // bottom) for top, bottom in map(ratio, self.values)]

    def height(self) -> int:
        """Return the greatest absolute value of the :meth:`numerators`."""
        return max(map(abs, self.numerators()))

    def integers(self, prime: int | None = None) -> SparseArray:
        """Return the matrix of :meth:`numerators`, which must be small, or of their residues."""
        numbers = [top if prime is None else top % prime for top in self.numerators()]
        return self._with_data(np.array(numbers, dtype=np.int64)[self.codes.data])


def _moduli(length: int, bound: int) -> Iterator[int | None]:
    """Yield enough primes to tell an integer up to the bound from 0, or ``None`` for no need."""
    if bound < _EXACT_IN_WORDS:
        yield None
        return
    for prime in primes(length):
        yield prime
        bound //= prime
        if not bound:
            return
    raise ValueError("the numbers are too long to be multiplied")


def noncommuting_entry(stack: RationalArray, matrix: RationalArray) -> tuple[int, int, int] | None:
    """
    Compare MG with GM exactly, for G the ``matrix`` and each square M in a stack of them.

    Return the number of an M with a row and a column at which the two differ, or else ``None``.
    """
    size = matrix.shape[0]
    identity = sparse.identity(stack.shape[0] // size, dtype=np.int64)
    for prime in _moduli(size, 2 * size * (stack.height() + 1) * (matrix.height() + 1)):
        many, one = stack.integers(prime), matrix.integers(prime)
        diagonal = sparse.kron(identity, one.tocoo(), format="csr").astype(np.int64)
        difference = (many @ one - diagonal @ many).tocoo()
        wrong = np.flatnonzero(difference.data if prime is None else difference.data % prime)
        if len(wrong):
            number, row = divmod(int(difference.row[wrong[0]]), size)
            return number, row, int(difference.col[wrong[0]])
    return None


def residue_vector(entries: dict[int, Scalar], size: int, prime: int) -> Array:
    """Return a vector of rational numbers times their common denominator, modulo a prime."""
    return RationalArray.of_rows(size, [entries]).integers(prime).toarray()[0]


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

    def add(self, vector: Array) -> Array | None:
        """Add a vector. Return its part outside the old span, or ``None`` if it has none."""
        prime = self.prime
        rest = (vector - times(vector[: self.size] * self._is_pivot, self.rows, prime)) % prime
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
