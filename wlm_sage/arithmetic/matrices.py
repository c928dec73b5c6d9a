"""
Exact Sage matrices as we hand them out: sparse and immutable.

Sage multiplies dense matrices over cyclotomic fields wrongly (sage#34597), and one dense factor,
even an integer one, is enough to enter that code.
"""

from typing import Any

from wlm_sage import _sage  # noqa: F401

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.rational_field import QQ


def frozen_matrix(
    ring: Any, rows: int, columns: int, entries: dict[tuple[int, int], Any], coerce: bool = True
) -> Any:
    """Return the sparse immutable matrix; ``coerce=False`` takes non-zero elements of ``ring``."""
    space = MatrixSpace(ring, rows, columns, sparse=True)
    result = space.element_class(space, entries, coerce=coerce)
    result.set_immutable()
    return result


def frozen(matrix: Any, ring: Any = None) -> Any:
    """Return a sparse immutable copy of a Sage matrix, over ``ring`` if that is given."""
    ring = matrix.base_ring() if ring is None else ring
    return frozen_matrix(ring, matrix.nrows(), matrix.ncols(), matrix.dict())


def entries_of(array: Any) -> dict[tuple[int, int], int]:
    """Return the entries of a SciPy sparse array of integers, by position."""
    coo = array.tocoo()
    positions = zip(coo.row.tolist(), coo.col.tolist(), strict=True)
    return dict(zip(positions, coo.data.tolist(), strict=True))


def echelon_rows(field: Any, rows: list[dict[int, Any]], width: int) -> list[dict[int, Any]]:
    """
    Return the non-zero rows of the reduced echelon form, each as a dict from columns to entries.

    Sage's sparse echelon form over QQ is unreliable (sage#42411), as is its dense arithmetic over
    cyclotomic fields, so each field gets the other kind of matrix.
    """
    entries = {(n, column): c for n, row in enumerate(rows) for column, c in row.items()}
    form = MatrixSpace(field, len(rows), width, sparse=field is not QQ)(entries).echelon_form()
    result: list[dict[int, Any]] = [{} for _ in range(form.rank())]
    for (n, column), c in form.dict().items():
        result[n][column] = c
    return result
