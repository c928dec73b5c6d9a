"""Exact Sage matrices as we hand them out: sparse and immutable."""

from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from math import isqrt

import numpy as np
from scipy.sparse import csr_array

from wlm_sage import progress
from wlm_sage._types import Entries, Key, Matrix, Ring, Scalar, SparseArray
from wlm_sage.arithmetic.algebraic import refined

from sage.matrix.matrix_space import MatrixSpace
from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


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
    if ring.is_exact():
        entries = {at: refined(c) for at, c in entries.items()}
    result = MatrixSpace(ring, rows, columns)(entries)
    result.set_immutable()
    return result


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


def echelon_rows(field: Ring, rows: list[dict[Key, Scalar]]) -> list[dict[Key, Scalar]]:
    """
    Return the non-zero rows of the reduced echelon form, each as a dict from columns to entries.

    The columns are any keys that can be sorted. Over QQ the work is dense, since Sage's sparse
    echelon form is unreliable there (sage#42411).
    """
    columns = sorted({column for row in rows for column in row})
    place = {column: k for k, column in enumerate(columns)}
    entries = {(n, place[column]): c for n, row in enumerate(rows) for column, c in row.items()}
    space = MatrixSpace(field, len(rows), len(columns), sparse=field is not QQ)
    form = space(entries).echelon_form()
    return [{columns[k]: c for k, c in row.items()} for row in rows_of(form.dict(), form.rank())]
