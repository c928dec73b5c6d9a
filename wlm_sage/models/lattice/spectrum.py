"""The lowest eigenvalues of a Hamiltonian, which is not symmetric and may have Jordan cells."""

from contextlib import suppress
from itertools import count
from operator import itemgetter

import numpy as np
from scipy.linalg import eig
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import ArpackError, LinearOperator, eigs

from wlm_sage import limits, progress
from wlm_sage._types import Array, SparseArray
from wlm_sage.models.lattice import bethe, operators
from wlm_sage.models.lattice.strip import Strip

_TOLERANCE = 1e-13
_SPLITTING = 1e-3  # rounding splits the eigenvalue of a Jordan cell of size 3 by far less


def _is_dense(size: int, k: int) -> bool:
    """Return whether k eigenvalues of a matrix of this ``size`` are best taken from all of them."""
    return size <= 100 + 8 * k


def eigenpairs(matrix: SparseArray, k: int, seed: int = 0) -> tuple[Array, Array]:
    """Return at least k eigenvalues of least real part, and their eigenvectors as columns."""
    size = matrix.shape[0]
    if _is_dense(size, k):
        return np.linalg.eig(matrix @ np.eye(size))
    products = progress.track(count(), 0, "products with H")

    def product(x: Array) -> Array:
        next(products)
        return matrix @ x

    start = 1 + 0.01 * np.random.default_rng(seed).standard_normal(size)
    operator = LinearOperator(matrix.shape, product, dtype=float)
    # The method stalls if the last eigenvalue that it seeks has a copy, so it may seek more.
    for wanted in k, k + 3, k + 8, 2 * k + 16:
        with suppress(ArpackError):
            room = min(6 + 3 * wanted, size)
            return eigs(
                operator, wanted, which="SR", v0=start, ncv=room, tol=_TOLERANCE, maxiter=100
            )
    raise ArithmeticError(
        f"Arnoldi's method did not converge on the lowest eigenvalues of {size} states: take "
        "another size, or another number of energies"
    )


def _extension(matrix: SparseArray, basis: Array, vectors: Array) -> tuple[float, Array]:
    """Return how far ``basis`` with ``vectors`` is from being invariant, and its new columns."""
    for _ in range(2):
        vectors = np.linalg.qr(vectors - basis @ (basis.T @ vectors))[0]
    image = matrix @ vectors
    rest = image - basis @ (basis.T @ image) - vectors @ (vectors.T @ image)
    return np.linalg.norm(rest) / (1 + np.linalg.norm(image)), vectors


def _enlarged(matrix: SparseArray, basis: Array, eigenvectors: Array) -> Array:
    """
    Return an orthonormal ``basis`` of an invariant subspace, enlarged by some ``eigenvectors``.

    Those of one Jordan cell are almost parallel, and their differences are mostly error. So only
    the ones that keep the span invariant are taken, or failing that the one that comes nearest.
    """
    candidates, before = [], basis.shape[1]
    for v in eigenvectors.T:
        plane = np.column_stack([v.real, v.imag])
        candidates.append(np.linalg.svd(plane, full_matrices=False)[0][:, :1])
        if v.imag.any():
            candidates.append(plane)
    for vectors in candidates:
        defect, columns = _extension(matrix, basis, vectors)
        if defect < 10 * _TOLERANCE:
            basis = np.hstack([basis, columns])
    if basis.shape[1] > before:
        return basis
    _, columns = min((_extension(matrix, basis, v) for v in candidates), key=itemgetter(0))
    return np.hstack([basis, columns])


def _lowest_block(matrix: SparseArray, k: int) -> Array:
    """
    Return ``matrix`` on an invariant subspace that has its k lowest eigenvalues.

    Arnoldi's method can miss copies of a repeated eigenvalue. So it is run again, from another
    start and modulo what was found, until it finds nothing that is low enough.
    """
    basis, found = np.empty((matrix.shape[0], 0)), np.empty(0)

    def deflated(x: Array) -> Array:
        """Apply the matrix modulo ``basis``, on whose span the eigenvalue is far higher."""
        y = matrix @ x
        return y + basis @ (basis.T @ ((found[-1] + 10) * x - y))

    operator = LinearOperator(matrix.shape, deflated, dtype=float)
    values, vectors = eigenpairs(matrix, k + 1)
    while len(found) < k or values.real.min() < found[k - 1] + _SPLITTING:
        basis = _enlarged(matrix, basis, vectors)
        block = basis.T @ (matrix @ basis)
        found = np.sort(np.linalg.eigvals(block).real)
        values, vectors = eigenpairs(operator, max(k - len(found), 0) + 2, seed=len(found))
    return block


def _eigenvalues(matrix: Array) -> Array:
    """
    Return the eigenvalues of a dense ``matrix``, with their mean for those of one Jordan cell.

    Rounding splits the eigenvalue of a cell of size n by the n-th root of the precision, and keeps
    the mean. Two eigenvalues count as split so if their condition numbers let rounding move each
    as far as the other, and if they have almost the same eigenvector or six decimals.
    """
    values, left, right = eig(matrix, left=True)
    gaps, overlaps = np.abs(values[:, None] - values), np.abs((left.conj() * right).sum(axis=0))
    blurred = gaps * np.maximum.outer(overlaps, overlaps) < 10 * _TOLERANCE
    parallel = np.abs(right.conj().T @ right) > 1 - _SPLITTING**2
    close = gaps < np.where(parallel, _SPLITTING, _SPLITTING**2)
    _, cells = connected_components(blurred & close, directed=False)
    return np.array([values[cells == cell].mean() for cell in cells])


def check_size(strip: Strip, k: int) -> None:
    """Refuse k eigenvalues of the Hamiltonian of ``strip`` if they are past the limits."""
    size, nodes = strip.dimension(), strip.L + strip.left.width + strip.right.width
    dense = _is_dense(size, k)
    limits.check(
        "diagonalizing this Hamiltonian",
        memory=size * (72 * size if dense else 8 * nodes + 100 + 80 * k),
        steps=size**3 // 200 if dense else size * k * (nodes + k) // 10,
        instead="take fewer sites or fewer energies",
    )


def diagonalized(strip: Strip, k: int) -> list[complex]:
    """Return the k lowest eigenvalues of H, with multiplicity; those that are real are floats."""
    check_size(strip, k)
    matrix = operators.float_hamiltonian(strip).T  # by rows, which SciPy multiplies quickest
    if _is_dense(matrix.shape[0], k):
        values = _eigenvalues(matrix.toarray())
    elif k == 1 and strip.one_boundary():
        values = eigenpairs(matrix, 1)[0]
    else:
        values = _eigenvalues(_lowest_block(matrix, k))
    lowest = np.sort(values.astype(complex))[:k].tolist()
    return [z if abs(z.imag) > 1e-6 else z.real for z in lowest]


def ground_energy(strip: Strip) -> float:
    """Return the least eigenvalue of H, by the Bethe ansatz where that applies."""
    side = bethe.solvable_boundary(strip)
    return bethe.ground_energy(strip, side) if side else diagonalized(strip, 1)[0].real
