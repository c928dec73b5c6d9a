"""
Joint generalized eigenspaces.

Conjugate eigenspaces are treated once, over the field of their own eigenvalues. So no splitting
field is built, whose degree could be n! for matrices of size n. Vectors are columns.
The method is not the paper's.
"""

from collections.abc import Iterator
from typing import NamedTuple

from wlm_sage._types import Matrix, Polynomial, Scalar
from wlm_sage.arithmetic.dense import column_space, kernel
from wlm_sage.progress import track
from wlm_sage.spectral.commuting.fields import check_factoring, check_products, extension, moved
from wlm_sage.spectral.embeddings import image


class Space(NamedTuple):
    """An invariant subspace over a field that holds the working field's generator as ``inner``."""

    inner: Scalar
    basis: Matrix
    matrices: list[Matrix]  # the restrictions, in that basis
    eigenvalues: tuple[Scalar, ...]  # of the first few matrices, each of which has only one here

    def restricted(self, basis: Matrix, rows: list[int]) -> "Space":
        """Return the invariant subspace with a basis that is the identity in ``rows``."""
        matrices = [matrix.matrix_from_rows(rows) * basis for matrix in self.matrices]
        return self._replace(basis=self.basis * basis, matrices=matrices)

    def extended(self, generator: Scalar) -> "Space":
        """Return the same space over a larger field."""
        return Space(
            image(self.inner, generator),
            moved(self.basis, generator),
            [moved(matrix, generator) for matrix in self.matrices],
            tuple(image(value, generator) for value in self.eigenvalues),
        )

    def nilpotent_parts(self) -> list[Matrix]:
        """Return each matrix less its eigenvalue."""
        return [m - value for m, value in zip(self.matrices, self.eigenvalues, strict=True)]


def _primary_part(
    matrix: Matrix, factor: Polynomial, multiplicity: int
) -> tuple[Matrix, list[int]]:
    """Return the kernel of a high power of an irreducible factor of the charpoly."""
    power = factor(matrix)
    while True:
        basis, rows = kernel(power)
        if len(rows) >= factor.degree() * multiplicity:
            return basis, rows
        power *= power


def _at_root(space: Space, factor: Polynomial, multiplicity: int) -> tuple[Space, Scalar]:
    """Return the part of a primary space at one root of its factor, and that root."""
    if factor.degree() == 1:
        return space, -factor[0]
    matrix = space.matrices[len(space.eigenvalues)]
    generator, root = extension(factor)
    field = root.parent()
    # The other roots' factors have that part as their image. This keeps the powers of the matrix
    # in the small field, and leaves an elimination of low rank in the large one.
    ring = field["t"]
    others = (ring([image(c, generator) for c in factor]) // (ring.gen() - root)) ** multiplicity
    power, total = matrix.parent().one(), 0
    for coefficient in others:
        total += coefficient * moved(power, generator)
        power *= matrix
    return space.extended(generator).restricted(*column_space(total)), root


def _split(space: Space) -> Iterator[Space]:
    """Yield the generalized eigenspaces of the next matrix, one of each set of conjugates."""
    matrix = space.matrices[len(space.eigenvalues)]
    field, size = matrix.base_ring(), matrix.nrows()
    mean = matrix.trace() / size
    check_products("a characteristic polynomial", field, size, size)
    if size == 1 or (polynomial := matrix.charpoly()) == (polynomial.parent().gen() - mean) ** size:
        yield space._replace(eigenvalues=(*space.eigenvalues, mean))
        return
    check_factoring(field, size)
    factors = polynomial.factor()
    for factor, multiplicity in track(factors, len(factors), "eigenspaces"):
        part = space
        if len(factors) > 1:
            part = space.restricted(*_primary_part(matrix, factor, multiplicity))
        part, root = _at_root(part, factor, multiplicity)
        yield part._replace(eigenvalues=(*part.eigenvalues, root))


def joint_eigenspaces(matrices: list[Matrix]) -> list[Space]:
    """Return one joint generalized eigenspace from each set of conjugates."""
    first = matrices[0]
    spaces = [Space(first.base_ring().gen(), first.parent().one(), matrices, ())]
    for _ in matrices:
        spaces = [part for space in spaces if first.nrows() for part in _split(space)]
    return spaces
