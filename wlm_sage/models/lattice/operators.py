"""Combinations of moves as matrices, exact or in floats, and the double-row transfer matrix."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np
from scipy.sparse import csc_array

from wlm_sage import limits, progress
from wlm_sage._types import Array, Entries, Ring, Scalar, SparseArray
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.models.lattice.basis import LinkBasis, Move, with_arc
from wlm_sage.models.lattice.strip import Boundary, Combination, Cosine, Strip

from sage.rings.rational_field import QQ


def periodic(cosines: Sequence[Scalar]) -> Cosine:
    """Return the map from k to 2 cos(k pi / q), given these ``cosines`` for 0 <= k < 2q."""
    return lambda k: cosines[k % len(cosines)]


def exact_numbers(q: int) -> tuple[Ring, Cosine]:
    """Return the field of the loop weight, and the map from k to 2 cos(k pi / q) in it."""
    field = QQ if q < 4 else cyclotomic.real_field(2 * q)
    first = QQ(q - 2) if q < 4 else field.gen()
    return field, periodic(cyclotomic.multiples_of_angle(first, 2 * q))


def entries(basis: LinkBasis, terms: Combination, beta: Scalar) -> Entries:
    """Return the non-zero entries of a combination of moves, in the ring of ``beta``."""
    found: Entries = defaultdict(int)
    for c, targets, loops in zip(terms.values(), *basis.images(list(terms)), strict=True):
        values = c * beta**0, c * beta
        for column, (row, loop) in enumerate(zip(targets.tolist(), loops.tolist(), strict=True)):
            if row >= 0:
                found[row, column] += values[loop]
    return {position: c for position, c in found.items() if c}


def sparse_array(basis: LinkBasis, terms: Combination, beta: Scalar) -> SparseArray:
    """Return a combination of moves as a SciPy array, in the type of the number ``beta``."""
    size, count = len(basis), len(terms)
    coefficients = np.array([type(beta)(c) for c in terms.values()], type(beta))
    index = np.int32 if size * count < 2**31 else np.int64
    # The parts are copied in as they come, since joining them would double the memory.
    data, rows = np.empty(size * count, type(beta)), np.empty(size * count, index)
    starts, done = np.zeros(size + 1, index), 0
    for targets, loops in progress.track(basis.chunks(list(terms)), 0, "building the matrix"):
        width = targets.shape[1]
        factors = np.array([0, 1, beta]).take(((targets >= 0).view(np.int8) + loops).T)
        values, places = (factors * coefficients).ravel(), targets.clip(0).T.ravel()
        ends = count * np.arange(width + 1, dtype=index)
        part = csc_array((values, places, ends), shape=(size, width))
        part.sum_duplicates()
        part.eliminate_zeros()
        starts[done : done + width + 1] = starts[done] + part.indptr
        place = slice(starts[done], starts[done + width])
        data[place], rows[place], done = part.data, part.indices, done + width
    return csc_array((data[: starts[-1]], rows[: starts[-1]], starts), shape=(size, size))


def float_hamiltonian(strip: Strip) -> SparseArray:
    """Return H as a SciPy array of floats."""
    memory = 8 * strip.dimension() * (strip.L + strip.left.width + strip.right.width)
    limits.check("this Hamiltonian", memory=memory, instead="take fewer sites")
    beta = float(strip.beta(strip.cosine))
    return sparse_array(strip.basis(), strip.hamiltonian(strip.cosine), beta)


def _double_row(strip: Strip) -> Callable[[complex, Array], Array]:
    """Return the function from u and vectors to their images under D(u), before normalizing."""
    wide = strip._replace(L=strip.L + 2)  # its first two sites carry the two rows
    basis, beta, angle = wide.basis(), float(strip.beta(strip.cosine)), strip.angle()
    sites = progress.track(range(1, wide.L), wide.L - 1, "building the faces")
    first, *generators = (sparse_array(basis, {Move(i, i): 1}, beta) for i in sites)
    left, right = (sparse_array(basis, terms, beta) for terms in wide.boundary_terms(wide.cosine))
    embedded = basis.positions(
        with_arc(strip.basis().masks.astype(basis.masks.dtype), basis.origin + 1)
    )
    sine = np.sin(angle)

    def seam(side: Boundary, hB: SparseArray, u: complex, x: Array) -> Array:
        if side.width == 1:
            return x
        h = float(strip.field(side, strip.cosine))
        change = np.sin(side.width * angle - u) * np.sin(u) / sine**2
        return (1 + h * change) * x - np.sin(2 * u) / sine * (hB @ x)

    def faces(order: list[SparseArray], u: complex, x: Array) -> Array:
        for e in order:
            x = np.sin(angle - u) / sine * x + np.sin(u) / sine * (e @ x)
        return x

    def apply(u: complex, vectors: Array) -> Array:
        x = np.zeros((len(basis), *vectors.shape[1:]), vectors.dtype)
        x[embedded] = vectors
        x = seam(strip.left, left, angle - u, x)
        x = faces(generators, u, x)
        x = seam(strip.right, right, u, x)
        return (first @ faces(generators[::-1], u, x))[embedded]

    return apply


def transfer(strip: Strip, u: complex, vectors: Array | None) -> Array:
    """Return the normalized D(``u``) times ``vectors``, or that matrix itself."""
    size, wide = strip.dimension(), strip._replace(L=strip.L + 2).dimension()
    count = size if vectors is None else vectors.size // size
    limits.check(
        "this transfer matrix",
        memory=wide * (16 * strip.L + 32 * count),
        steps=wide * strip.L * count // 100,
        instead="apply it to one vector, or take fewer sites",
    )
    apply, vectors = _double_row(strip), np.eye(size) if vectors is None else vectors
    if strip.q > 2:
        return apply(u, vectors) / float(strip.beta(strip.cosine))
    radius = 0.02 / strip.L
    if not abs(np.sin(2 * u)) < radius:
        return apply(u, vectors) / np.sin(2 * u)
    # Near a zero of sin 2u the quotient is 0/0. It is analytic, and so is its mean on a circle.
    circle = u + radius * np.exp(1j * np.pi * np.arange(8) / 4)
    mean = sum(apply(z, vectors) / np.sin(2 * z) for z in circle) / 8
    return mean if np.iscomplexobj(u * vectors) else mean.real
