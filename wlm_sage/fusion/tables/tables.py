"""A table before its axioms are tested, and reading N[a][b][c] from lists or matrices."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from wlm_sage import limits, progress
from wlm_sage._types import Array
from wlm_sage.arithmetic.rational_arrays import RationalArray
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.errors import shown
from wlm_sage.fusion.tables.axioms import Source, on_lines
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.numbers import rational
from wlm_sage.fusion.tables.structure_constants import StructureConstants, check_size

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, Vector


class UncheckedTable(NamedTuple):
    """A user's algebra, before the tests of the axioms."""

    labels: UserLabels
    constants: StructureConstants
    source: Source
    generators: Sequence[Sum[int]] = ()  # if the input has natural ones
    # reads an element of the Sage parent that the table is from
    read: Callable[[Element], Sum[int]] | None = None


def _line(part: object) -> int | None:
    """Return the line on which a ``part`` of a table starts, if it is a list from a file."""
    return getattr(part, "line", None)


def _items(value: object, size: int, name: str) -> Sequence[object]:
    """Return ``value``, the part ``name`` of a table, which must be a list of that ``size``."""
    if isinstance(value, Vector) or (isinstance(value, np.ndarray) and value.ndim):
        value = list(value)
    if not isinstance(value, list | tuple):
        raise ValueError(f"{name} must be a list of {size} entries, not {shown(value)}")
    if len(value) != size:
        raise ValueError(
            f"the table is ragged: {name} has {len(value)} entries{on_lines([_line(value)])}, "
            f"and must have one for each of the {size} modules"
        )
    return value


def _numbers(array: Array) -> list[object]:
    """Return the entries of an array. Floats keep their type, which tells their precision."""
    return list(array) if array.dtype.kind in "fc" else array.tolist()


def _positions_and_numbers(value: object, size: int, name: str) -> Array:
    """Return the rows, columns and unchecked numbers of the non-zero entries of ``value``."""
    is_array = sparse.issparse(value) or (isinstance(value, np.ndarray) and value.ndim == 2)
    if not is_array and not isinstance(value, Matrix):
        rows = _items(value, size, name)
        found = [
            (b, c, number)
            for b, row in enumerate(rows)
            for c, number in enumerate(_items(row, size, f"{name}[{b}]"))
            if type(number) is not int or number
        ]
        return [[entry[n] for entry in found] for n in range(3)]
    shape = value.dimensions() if isinstance(value, Matrix) else np.shape(value)
    if shape != (size, size):
        raise ValueError(f"{name} is {shape[0]} x {shape[1]}, and must be {size} x {size}")
    if isinstance(value, Matrix):
        entries = value.dict()
        return [b for b, _ in entries], [c for _, c in entries], list(entries.values())
    if isinstance(value, np.ndarray):
        if np.ma.is_masked(value):
            raise ValueError(f"{name} has masked entries, and must have a number in each place")
        array = np.asarray(value)
        positions = (array != 0 if array.dtype.kind in "biuf" else np.ones(shape)).nonzero()
        return *positions, _numbers(array[positions])
    listed = sparse.coo_array(value)
    return listed.row.tolist(), listed.col.tolist(), _numbers(listed.data)


def square_matrix(value: object, size: int, name: str) -> RationalArray:
    """Return a matrix of Sage, NumPy or SciPy, or a list of rows. Messages call it ``name``."""
    rows, columns, given = _positions_and_numbers(value, size, name)
    if isinstance(value, Matrix) and value.base_ring() in (ZZ, QQ):
        return RationalArray.of_lists((size, size), rows, columns, given)
    numbers = []
    try:
        for number in given:
            numbers.append(rational(number))
    except ValueError as error:
        b, c = rows[len(numbers)], columns[len(numbers)]
        line = _line(value[b]) if isinstance(value, list) else None
        raise ValueError(f"in {name}[{b}][{c}]{on_lines([line])}, {error}") from None
    if sparse.issparse(value):  # Repeated entries add up, which SciPy would do in machine words.
        entries = (({(b, c): n}, 1) for b, c, n in zip(rows, columns, numbers, strict=True))
        return RationalArray.of_entries((size, size), combination(entries))
    return RationalArray.of_lists((size, size), rows, columns, numbers)


def stacked_constants(
    size: int, matrices: Iterator[RationalArray], count: int | None = None
) -> StructureConstants:
    """
    Return the table of ``size`` fusion ``matrices``, which are asked for while it fits in memory.

    They may come in ``count`` stacks of several.
    """

    def counted() -> Iterator[RationalArray]:
        entries = 0
        for matrix in progress.track(matrices, count or size, "fusion matrices"):
            entries += matrix.codes.nnz
            check_size(size, entries)
            yield matrix

    return StructureConstants(RationalArray.stacked(size, counted()))


def of_matrices(table: Array, labels: object = None) -> UncheckedTable:
    """Return the table N[a][b][c], from a list of what :func:`square_matrix` takes."""
    size = len(table)
    check_size(size)
    named = UserLabels.given(labels, size)
    if isinstance(table[0], list | tuple | np.ndarray):
        limits.check("reading these lists", steps=size**3 // 10, instead="give sparse matrices")
    if isinstance(table, np.ndarray) and table.shape == (size,) * 3 and table.dtype.kind in "biuf":
        check_size(size, int(np.count_nonzero(table)))
    matrices = (square_matrix(table[a], size, f"N[{a}]") for a in range(size))
    constants = stacked_constants(size, matrices)

    def line(a: int, b: int) -> int | None:
        return _line(table[a][b]) if isinstance(table[a], list) else None

    return UncheckedTable(named, constants, Source(named.names, line))


def other_order(constants: StructureConstants) -> str:
    """Return a remark for a message, if ``constants`` commute only with their indices permuted."""
    size, entries = constants.size, constants.array.codes.tocoo()
    (a, b), c = np.divmod(entries.row.astype(np.int64), size), entries.col.astype(np.int64)

    def is_symmetric(x: Array, y: Array, z: Array) -> bool:
        left, right = (
            sparse.csr_array((entries.data, (u * size + v, z)), entries.shape)
            for u, v in ((x, y), (y, x))
        )
        return not (left != right).nnz

    if not is_symmetric(a, b, c):
        for place, indices in ("second", (a, c, b)), ("first", (b, c, a)):
            if is_symmetric(*indices):
                return (
                    f"; they would be if the {place} index were the result, so the order may be "
                    "another: transpose them, so that N[a][b][c] counts c in a*b"
                )
    return ""
