"""The Gram matrix of a standard module, and its determinant."""

import numpy as np

from wlm_sage import limits
from wlm_sage._types import Array, Entries, Scalar
from wlm_sage.models.lattice.basis import LinkBasis, Move
from wlm_sage.models.lattice.strip import Cosine, Strip, quantum_integers, standard_dimension


def loop_counts(basis: LinkBasis, L: int) -> Array:
    """
    Return the number of loops in each glued pair of states on L sites, or -1 where it gives 0.

    The last state has only small arcs among the sites, and its row is the product of their e_i.
    Every other state is e_i of a later one, and e_i is self-adjoint, which gives its row.
    """
    size = len(basis)
    targets, loops = basis.images([Move(i, i) for i in range(1, L)])
    counts = np.full((size, size), -1, np.int16)
    known = {size - 1}

    def times(row: Array, i: int) -> Array:
        moved = row[targets[i]]
        return np.where((targets[i] < 0) | (moved < 0), -1, moved + loops[i])

    counts[-1, -1] = 0
    for i in np.flatnonzero(loops[:, -1]):
        counts[-1] = times(counts[-1], i)
    for state in reversed(range(size)):
        for i, image in enumerate(targets[:, state].tolist()):
            if 0 <= image < state and image not in known:
                counts[image] = times(counts[state], i)
                known.add(image)
    return counts


def entries(basis: LinkBasis, L: int, beta: Scalar) -> Entries:
    """Return the non-zero entries of the Gram matrix on L sites, in the ring of ``beta``."""
    counts, powers = loop_counts(basis, L), [beta**n for n in range(L)]
    rows, columns = np.nonzero(counts >= 0 if beta else counts == 0)
    positions = zip(rows.tolist(), columns.tolist(), strict=True)
    return dict(zip(positions, (powers[n] for n in counts[rows, columns].tolist()), strict=True))


def determinant(strip: Strip, s: int, cosine: Cosine) -> Scalar:
    """Return the determinant of the Gram matrix of ``strip``, the standard module W_``s``."""
    p, q, L, beta = strip.p, strip.q, strip.L, strip.beta(cosine)
    limits.check("this determinant", steps=L * L // 10, instead="take fewer sites")
    m = (L - s + 1) // 2
    numbers, exponents = quantum_integers(beta, s + m), dict.fromkeys(range(1, s + m + 1), 0)
    for j in range(1, m + 1):
        size = standard_dimension(L, s + 2 * j)
        exponents[s + j] += size
        exponents[j] -= size
    if sum(exponents[n] for n in range(q, s + m + 1, q)):  # the order of the zero at beta
        return 0 * beta
    limits.check("this determinant", steps=strip.dimension() * L, instead="take fewer sites")
    result = beta**0
    for n, exponent in exponents.items():
        k = n // q  # if q divides n, take the limit of [n]/[q] for [n]
        number = numbers[n] if n % q else k * (-1) ** ((q - p) * (k + 1))
        result *= (number * beta**0) ** exponent
    return result
