"""
Small steps of linear algebra on dense matrices.

They are over QQ or a number field. Being dense, they avoid Sage's sparse echelon form over QQ,
which is unreliable (sage#42411).
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import accumulate
from random import SystemRandom

from wlm_sage._types import Entries, Matrix, Ring, Scalar, Vector

from sage.libs.pari import pari
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

# It fits a machine word. Being random, it divides a given minor with no chance that counts.
_PRIME = ZZ(2**62 + SystemRandom().getrandbits(61)).next_prime()


def dense(field: Ring, rows: int, columns: int, entries: Entries | list[Scalar]) -> Matrix:
    """Return the dense matrix with the given non-zero entries, or all of them row by row."""
    return MatrixSpace(field, rows, columns)(entries)


def unit_vectors(field: Ring, size: int, indices: Iterable[int]) -> Matrix:
    """Return the given columns of the identity matrix."""
    entries = {(i, column): 1 for column, i in enumerate(indices)}
    return dense(field, size, len(entries), entries)


def from_columns(field: Ring, size: int, columns: list[Vector]) -> Matrix:
    """Return the matrix with the given vectors of length ``size`` as its columns."""
    return dense(field, len(columns), size, [c for column in columns for c in column]).transpose()


def stacked(parts: Sequence[Matrix]) -> Matrix:
    """Return one or more matrices over one ring, one below the other."""
    *starts, height = accumulate((part.nrows() for part in parts), initial=0)
    result = dense(parts[0].base_ring(), height, parts[0].ncols(), {})
    for start, part in zip(starts, parts, strict=True):
        result.set_block(start, 0, part)
    return result


def integral(matrix: Matrix) -> tuple[Matrix, Scalar]:
    """Return a matrix over ZZ or QQ as an integer matrix and a denominator."""
    return (matrix, ZZ.one()) if matrix.base_ring() is ZZ else matrix._clear_denom()


def block_diagonal(block: Matrix, copies: int) -> Matrix:
    """Return the dense matrix with copies of a square block along its diagonal."""
    size = copies * block.nrows()
    result = dense(block.base_ring(), size, size, {})
    for start in range(0, size, block.nrows()):
        result.set_block(start, start, block)
    return result


def row_space(vectors: Matrix) -> tuple[Matrix, list[int]]:
    """Return a basis of the row space, and the columns in which that basis is the identity."""
    if vectors.base_ring() is ZZ:
        vectors = vectors.change_ring(QQ)
    echelon = vectors.echelon_form("flint" if vectors.base_ring() is QQ else "default")
    pivots = list(echelon.pivots())
    return echelon.matrix_from_rows(range(len(pivots))), pivots


def column_space(vectors: Matrix) -> tuple[Matrix, list[int]]:
    """Return a basis of the column space, and the rows in which that basis is the identity."""
    basis, pivots = row_space(vectors.transpose())
    return basis.transpose(), pivots


def kernel(equations: Matrix) -> tuple[Matrix, list[int]]:
    """Return a basis of the right kernel, and the rows in which that basis is the identity."""
    echelon, pivots = row_space(equations)
    free = sorted(set(range(equations.ncols())).difference(pivots))
    basis = unit_vectors(equations.base_ring(), equations.ncols(), free)
    for (row, column), value in echelon.matrix_from_columns(free).dict().items():
        basis[pivots[row], column] = -value
    return basis, free


def new_rows(vectors: Matrix) -> list[int]:
    """
    Return the rows of a rational matrix that are independent of those above, modulo a prime.

    They are independent over QQ too. That they span is all but certain, and the caller's to check.
    """
    # PARI, since the wheels may have only Sage's generic matrices over finite fields.
    residues = pari(integral(vectors)[0]) * pari.Mod(1, _PRIME)
    return [int(row) - 1 for row in residues.matindexrank()[0]]


def independent(vectors: Matrix) -> bool:
    """Return whether the columns are independent. They are if they are so modulo a prime."""
    field = vectors.base_ring()
    if field is QQ:
        return vectors.rank() == vectors.ncols()
    prime = ZZ(2**20)
    # A field of large degree has a root modulo few primes, so the search is kept short.
    for _ in range(12 if vectors.ncols() > 2 else 0):
        prime = prime.next_prime()
        residues = GF(prime)["x"]
        with suppress(ZeroDivisionError):
            for root, _ in residues(field.polynomial()).roots()[:1]:
                entries = [residues(number.list())(root) for number in vectors.list()]
                if vectors.parent().change_ring(GF(prime))(entries).rank() == vectors.ncols():
                    return True
    return vectors.rank() == vectors.ncols()
