"""
Small steps of linear algebra, and their cost.

Every matrix inside this package is dense, over QQ or over a number field that is not of Sage's
cyclotomic class. That avoids two faults of Sage: dense cyclotomic products (sage#34597) and
sparse echelon forms over QQ (sage#42411). Vectors are columns.
"""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from wlm_sage import limits
from wlm_sage.limits import Cost

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


def dense(field: Any, rows: int, columns: int, entries: dict[tuple[int, int], Any]) -> Any:
    """Return the dense matrix with the given non-zero entries."""
    return matrix(field, rows, columns, entries, sparse=False)


def unit_vectors(field: Any, size: int, indices: Iterable[int]) -> Any:
    """Return the given columns of the identity matrix."""
    entries = {(i, column): 1 for column, i in enumerate(indices)}
    return dense(field, size, len(entries), entries)


def from_columns(field: Any, size: int, columns: list[Any]) -> Any:
    """Return the matrix with the given vectors of length ``size`` as its columns."""
    return matrix(field, len(columns), size, columns, sparse=False).transpose()


def kernel(equations: Any) -> tuple[Any, list[int]]:
    """Return a basis of the right kernel, and the rows in which that basis is the identity."""
    echelon, size = equations.echelon_form(), equations.ncols()
    pivots = echelon.pivots()
    free = sorted(set(range(size)).difference(pivots))
    basis = unit_vectors(equations.base_ring(), size, free)
    for (row, column), value in echelon.matrix_from_columns(free).dict().items():
        basis[pivots[row], column] = -value
    return basis, free


def column_space(vectors: Any) -> tuple[Any, list[int]]:
    """Return a basis of the column space, and the rows in which that basis is the identity."""
    echelon = vectors.transpose().echelon_form()
    pivots = list(echelon.pivots())
    return echelon[: len(pivots)].transpose(), pivots


def independent(vectors: Any) -> bool:
    """Return whether the columns are independent. They are if they are so modulo a prime."""
    field = vectors.base_ring()
    prime = ZZ(2**20)
    # A field of large degree has a root modulo few primes, so the search is kept short.
    for _ in range(12 if vectors.ncols() > 2 else 0):
        prime = prime.next_prime()
        residues = GF(prime)["x"]
        with suppress(ZeroDivisionError):
            for root, _ in residues(field.polynomial()).roots()[:1]:
                entries = [residues(number.list())(root) for number in vectors.list()]
                if matrix(GF(prime), *vectors.dimensions(), entries).rank() == vectors.ncols():
                    return True
    return vectors.rank() == vectors.ncols()


def bits(numbers: Iterable[Any]) -> int:
    """Return the length of the longest coefficient of some elements of QQ or a number field."""
    return max((c.height().nbits() for number in numbers for c in number.list()), default=0)


def check_work(what: str, field: Any, size: int, products: float, length: int = 0) -> None:
    """Refuse more work than the limits allow: so many matrix products with ``length`` bits."""
    degree = field.degree()
    each = 0.02 if field is QQ else 0.5 * degree
    limits.check(
        Cost(steps=products * (each * size + 1) * size**2 * (1 + length / 200) ** 1.3),
        f"{what} of dimension {size} over a field of degree {degree}",
        "treat smaller invariant subspaces one by one",
    )
