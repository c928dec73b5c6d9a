"""
Large sparse matrices of rational numbers, with exact tests at the speed of machine integers.

SciPy's integers overflow in silence and Sage's sparse matrices are slow. So SciPy holds only the
place of each entry in a list of the distinct numbers, and arithmetic is done where a bound shows
that it is exact: on the numerators if they are small, and else modulo enough primes.
"""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import lcm

import numpy as np
from scipy import sparse

from wlm_sage._types import Array, Entries, Scalar, SparseArray
from wlm_sage.arithmetic.modular import primes

_EXACT_IN_WORDS = 2**62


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
    An immutable matrix, whose entry is ``values[code]`` where the CSR array ``codes`` has one.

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
        codes = sparse.csr_array(codes)  # older SciPy stacks arrays to a matrix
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
        positions = np.asarray(rows, dtype=np.int32), np.asarray(columns, dtype=np.int32)
        return cls(sparse.csr_array((codes, positions), shape=shape), list(place))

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
        blocks = [sparse.csr_array((0, width), dtype=np.int32)]
        for part in parts:
            blocks.append(part._with_data(part.codes.data + np.int32(len(values))))
            values += part.values
        codes = sparse.vstack(blocks, format="csr")
        blocks.clear()
        return cls(codes, values)

    def _with_data(self, data: Array) -> SparseArray:
        return sparse.csr_array((data, self.codes.indices, self.codes.indptr), shape=self.shape)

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
    count = stack.shape[0] // size
    identity = sparse.dia_array((np.ones(count, dtype=np.int64), 0), shape=(count, count))
    for prime in _moduli(size, 2 * size * (stack.height() + 1) * (matrix.height() + 1)):
        many, one = stack.integers(prime), matrix.integers(prime)
        diagonal = sparse.kron(identity, one.tocoo(), format="csr").astype(np.int64)
        difference = (many @ one - diagonal @ many).tocoo()
        wrong = np.flatnonzero(difference.data if prime is None else difference.data % prime)
        if len(wrong):
            number, row = divmod(int(difference.row[wrong[0]]), size)
            return number, row, int(difference.col[wrong[0]])
    return None
