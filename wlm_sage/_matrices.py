"""
Exact Sage matrices as we hand them out: sparse and immutable.

Sage multiplies dense matrices over cyclotomic fields wrongly (sage#34597), and one dense factor,
even an integer one, is enough to enter that code.
"""

from typing import Any

from wlm_sage import _sage  # noqa: F401

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ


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


def from_scipy(array: Any) -> Any:
    """Return a SciPy sparse array of integers as a sparse immutable matrix over ZZ."""
    coo = array.tocoo()
    positions = zip(coo.row.tolist(), coo.col.tolist(), strict=True)
    rows, columns = coo.shape
    return frozen_matrix(ZZ, rows, columns, dict(zip(positions, coo.data.tolist(), strict=True)))
