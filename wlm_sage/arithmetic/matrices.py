"""
Exact Sage matrices as we hand them out: sparse and immutable.

Sage multiplies dense matrices over cyclotomic fields wrongly (sage#34597), and one dense factor,
even an integer one, is enough to enter that code.
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from math import isqrt

import numpy as np
from scipy.sparse import csr_array

from wlm_sage import progress
from wlm_sage._types import Entries, Matrix, Ring, Scalar, SparseArray
from wlm_sage.arithmetic.sums import combination

from sage.matrix.matrix_space import MatrixSpace
from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

_CROSS_MULTIPLIED_UP_TO = 9  # rows; each step doubles the length of the entries


def frozen_matrix(
    ring: Ring, rows: int, columns: int, entries: Entries, coerce: bool = True
) -> Matrix:
    """Return the sparse immutable matrix; ``coerce=False`` takes non-zero elements of ``ring``."""
    space = MatrixSpace(ring, rows, columns, sparse=True)
    parts = isqrt(len(entries) // max(rows, 1)) // 2
    # Over ZZ and QQ, Sage copies a row for each entry that it gains. Over ZZ it adds rows quickly.
    if parts > 3 and ring is ZZ:
        items, result = list(entries.items()), space.element_class(space)
        for n in progress.track(range(parts), parts, "filling the matrix"):
            result += space.element_class(space, dict(items[n::parts]), coerce=coerce)
    elif parts > 3 and ring is QQ:
        result = space.element_class(space)
        for place in progress.track(entries, len(entries), "filling the matrix"):
            result[place] = entries[place]
    else:
        result = space.element_class(space, entries, coerce=coerce)
    result.set_immutable()
    return result


def frozen_algebraic_matrix(ring: Ring, rows: int, columns: int, entries: Entries) -> Matrix:
    """
    Return an immutable matrix of non-zero elements of ``ring``: dense over AA, QQbar or floats.

    A sparse matrix tests its entries for zero, which in QQbar can take minutes.
    """
    if ring.is_exact() and not isinstance(ring, abc.AlgebraicField_common):
        return frozen_matrix(ring, rows, columns, entries, coerce=False)
    result = MatrixSpace(ring, rows, columns)(entries)
    result.set_immutable()
    return result


def frozen(matrix: Matrix, ring: Ring = None) -> Matrix:
    """Return a sparse immutable copy of a Sage matrix, over ``ring`` if that is given."""
    ring = matrix.base_ring() if ring is None else ring
    return frozen_matrix(ring, matrix.nrows(), matrix.ncols(), matrix.dict())


def jordan_matrix(ring: Ring, blocks: Iterable[tuple[Scalar, int]]) -> Matrix:
    """Return the Jordan canonical form with the given blocks (eigenvalue, size)."""
    entries: Entries = {}
    start = 0
    for eigenvalue, size in blocks:
        for n in range(start, start + size):
            entries[n, n] = eigenvalue
            if n > start:
                entries[n - 1, n] = ring.one()
        start += size
    return frozen_matrix(ring, start, start, entries)


def array_of_rows(width: int, rows: Sequence[Collection[tuple[int, Scalar]]]) -> SparseArray:
    """Return the SciPy array whose rows have these pairs of a column and a small integer."""
    starts = np.cumsum([0, *map(len, rows)])
    numbers = chain.from_iterable(chain.from_iterable(rows))
    pairs = np.fromiter(numbers, np.int64, 2 * starts[-1]).reshape(-1, 2)
    return csr_array((pairs[:, 1], pairs[:, 0], starts), shape=(len(rows), width))


def entries_of(array: SparseArray) -> Entries:
    """Return the entries of a SciPy sparse array of integers, by position."""
    coo = array.tocsr().sorted_indices().tocoo()  # Sage fills a row quickest from left to right
    positions = zip(coo.row.tolist(), coo.col.tolist(), strict=True)
    return dict(zip(positions, coo.data.tolist(), strict=True))


def rows_of(entries: Entries, count: int) -> list[dict[int, Scalar]]:
    """Return the rows of a matrix with ``count`` rows, each as a dict from columns to entries."""
    rows: list[dict[int, Scalar]] = [{} for _ in range(count)]
    for (row, column), c in entries.items():
        rows[row][column] = c
    return rows


def rank(matrix: Matrix) -> int:
    """Return the rank. In a large field an inverse costs many products, so few rows take none."""
    if matrix.nrows() > _CROSS_MULTIPLIED_UP_TO:
        return matrix.rank()
    rows, count = list(filter(None, rows_of(matrix.dict(), matrix.nrows()))), 0
    while rows:
        rows.sort(key=len, reverse=True)
        first, count = rows.pop(), count + 1
        column, pivot = next(iter(first.items()))
        for n, row in enumerate(rows):
            if column in row and len(first) == 1:
                del row[column]
            elif column in row:
                rows[n] = combination([(row, pivot), (first, -row[column])])
        rows = list(filter(None, rows))
    return count


def echelon_rows(field: Ring, rows: list[dict[int, Scalar]]) -> list[dict[int, Scalar]]:
    """
    Return the non-zero rows of the reduced echelon form, each as a dict from columns to entries.

    Sage's sparse echelon form over QQ is unreliable (sage#42411), as is its dense arithmetic over
    cyclotomic fields, so each field gets the other kind of matrix.
    """
    columns = sorted({column for row in rows for column in row})
    place = {column: k for k, column in enumerate(columns)}
    entries = {(n, place[column]): c for n, row in enumerate(rows) for column, c in row.items()}
    form = MatrixSpace(field, len(rows), len(columns), sparse=field is not QQ)(
        entries
    ).echelon_form()
    return [{columns[k]: c for k, c in row.items()} for row in rows_of(form.dict(), form.rank())]


def permuted(matrix: Matrix, rows: Sequence[int], columns: Sequence[int]) -> Matrix:
    """Return the matrix with its rows and columns in these orders."""
    row, column = ({old: new for new, old in enumerate(order)} for order in (rows, columns))
    entries = {(row[m], column[n]): c for (m, n), c in matrix.dict().items()}
    return frozen_matrix(matrix.base_ring(), len(rows), len(columns), entries, coerce=False)
