"""
Sparse linear algebra on dictionaries, which hold no zero and no empty column.

Sage's sparse matrices over a number field visit their zeros, and multiply four times slower.
Entries are elements of one Sage ring, and never meet a Python integer, whose conversion is slow.
Arguments are never changed, but for the ``total`` of :func:`add_multiple`, so results share parts.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from operator import mul
from typing import TypeAlias

from wlm_sage import progress
from wlm_sage._types import Entries, Matrix, Ring, Scalar
from wlm_sage.arithmetic.cyclotomic import degree_of
from wlm_sage.arithmetic.matrices import frozen_matrix

Column: TypeAlias = dict[int, Scalar]
Columns: TypeAlias = dict[int, Column]
Grid: TypeAlias = Sequence[Sequence[int]] | Mapping[int, Sequence[int]]  # a position for each pair

_KEPT_FROM_DEGREE = 32


def from_entries(entries: Iterable[tuple[tuple[int, int], Scalar]]) -> Columns:
    """Return the matrix with the given ((row, column), entry), each place at most once."""
    result: Columns = {}
    for (i, j), c in entries:
        if c:
            result.setdefault(j, {})[i] = c
    return result


def from_matrix(matrix: Matrix) -> Columns:
    """Return the columns of a Sage matrix."""
    return from_entries(matrix.dict().items())


def entries(A: Columns) -> Entries:
    """Return the non-zero entries, by row and column."""
    return {(i, j): c for j, column in A.items() for i, c in column.items()}


def as_matrix(field: Ring, rows: int, columns: int, A: Columns) -> Matrix:
    """Return a sparse immutable Sage matrix."""
    return frozen_matrix(field, rows, columns, entries(A), coerce=False)


def diagonal(entries: Iterable[Scalar]) -> Columns:
    """Return a diagonal matrix."""
    return {i: {i: c} for i, c in enumerate(entries) if c}


def count(A: Columns) -> int:
    """Return the number of non-zero entries."""
    return sum(map(len, A.values()))


def transposed(A: Columns) -> Columns:
    """Return the transpose."""
    result: Columns = {}
    for j, column in A.items():
        for i, c in column.items():
            result.setdefault(i, {})[j] = c
    return result


def shifted(A: Columns, down: int, right: int) -> Columns:
    """Return a matrix as a block of a larger one."""
    return {j + right: {i + down: c for i, c in column.items()} for j, column in A.items()}


@lru_cache(maxsize=2)
def multiplication(field: Ring) -> Callable[[Scalar, Scalar], Scalar]:
    """Return the product in a field. Entries repeat, so in a large one the last ones are kept."""
    return lru_cache(maxsize=4096)(mul) if degree_of(field) >= _KEPT_FROM_DEGREE else mul


def multiple(c: Scalar, v: Column) -> Column:
    """Return c v, for c other than 0."""
    times = multiplication(c.parent())
    return {i: times(c, x) for i, x in v.items()}


def scaled(c: Scalar, A: Columns) -> Columns:
    """Return c A."""
    return {j: multiple(c, column) for j, column in A.items()} if c else {}


def with_row_signs(A: Columns, negated: Sequence[int]) -> Columns:
    """Return a matrix with -1 times each row i for which ``negated[i]`` is true."""
    if not any(negated):
        return A
    return {j: {i: -c if negated[i] else c for i, c in v.items()} for j, v in A.items()}


def add_multiple(total: Column, c: Scalar, v: Column) -> None:
    """Add c v to ``total``, for c other than 0."""
    if not total and c.is_one():
        total |= v
        return
    times = multiplication(c.parent())
    for i, x in v.items():
        if i not in total:
            total[i] = times(c, x)
        elif value := total[i] + times(c, x):
            total[i] = value
        else:
            del total[i]


def added(A: Columns, B: Columns) -> Columns:
    """Return A + B."""
    result = A | B
    for j in A.keys() & B.keys():
        column = A[j] | B[j] | {i: A[j][i] + B[j][i] for i in A[j].keys() & B[j].keys()}
        result[j] = {i: c for i, c in column.items() if c}
        if not result[j]:
            del result[j]
    return result


def image(A: Columns, v: Column, power: int = 1) -> Column:
    """Return A v, or the image of v under a power of A."""
    for _ in range(power):
        total: Column = {}
        for j, c in v.items():
            if j in A:
                add_multiple(total, c, A[j])
        v = total
    return v


def product(A: Columns, B: Columns) -> Columns:
    """Return A B."""
    columns = progress.track(B.items(), len(B), "multiplying")
    return {j: column for j, v in columns if (column := image(A, v))}


def grid(outer: int, inner: int) -> Grid:
    """Return the positions of pairs in lexicographic order."""
    return [range(i * inner, (i + 1) * inner) for i in range(outer)]


def kronecker(A: Columns, B: Columns, rows: Grid, columns: Grid) -> Columns:
    """
    Return the matrix with A[i,j] B[k,l] in the row ``rows[i][k]`` and column ``columns[j][l]``.

    Entries repeat, so each pair of values is multiplied only once.
    """
    values: dict[Scalar, int] = {}
    numbered = {
        l: [(k, values.setdefault(b, len(values))) for k, b in column.items()]
        for l, column in B.items()
    }
    products: dict[Scalar, list[Scalar]] = {}
    result: Columns = {}
    for j, column in progress.track(A.items(), len(A), "tensoring"):
        for a in column.values():
            if a not in products:
                products[a] = [a * b for b in values]
        terms = [(rows[i], products[a]) for i, a in column.items()]
        for l, entries in numbered.items():
            result[columns[j][l]] = {row[k]: known[n] for row, known in terms for k, n in entries}
    return result


class Span:
    """
    A subspace that grows, with a basis in echelon form.

    Negative positions are not part of the space. They are carried along, and so record of which
    vectors a vector is the combination.
    """

    def __init__(self) -> None:
        self._basis: Columns = {}  # by their last positions
        self._scaled: Columns = {}  # the same with -1 there; an inverse is slow, so only on demand

    def reduced(self, v: Column) -> Column:
        """Return v, less the vector of the subspace that takes away most of its last entries."""
        v = dict(v)
        while v and (last := max(v)) in self._basis:
            if last not in self._scaled:
                self._scaled[last] = multiple(-~self._basis[last][last], self._basis[last])
            add_multiple(v, v[last], self._scaled[last])
        return v

    def add(self, v: Column) -> Column | None:
        """Add a vector. If it was in the subspace, return what is left at negative positions."""
        v = self.reduced(v)
        if not v or (last := max(v)) < 0:
            return v
        self._basis[last] = v
        return None


def rank(A: Columns) -> int:
    """Return the rank."""
    span = Span()
    return sum(span.add(column) is None for column in A.values())


def kernel(images: Iterable[tuple[int, Column]], one: Scalar) -> Columns:
    """
    Return the reduced echelon basis of the kernel of the map with the given (position, column).

    The positions increase. Each basis vector stands under the position of its last entry. That
    entry is 1, and the other basis vectors vanish there.
    """
    span, basis = Span(), {}
    for j, column in images:
        if relation := span.add(column | {~j: one}):
            basis[j] = {~i: c for i, c in relation.items()}
    return basis


def inverse(A: Columns, size: int, one: Scalar) -> Columns:
    """Return the inverse of a square matrix, or raise ``ZeroDivisionError``."""
    span, minus_one = Span(), -one
    for j in progress.track(range(size), size, "eliminating"):
        if span.add(A.get(j, {}) | {~j: minus_one}) is not None:
            raise ZeroDivisionError("this morphism has no inverse, since it has a kernel")
    units = progress.track(range(size), size, "inverting")
    return {i: {~j: c for j, c in span.reduced({i: one}).items()} for i in units}
