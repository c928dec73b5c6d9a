"""The Jordan cells of a Hamiltonian, from ranks modulo primes."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import pairwise

import numpy as np

from wlm_sage import limits, progress
from wlm_sage._types import Scalar
from wlm_sage.models.lattice.operators import sparse_array
from wlm_sage.models.lattice.residues import Residues, confirmed
from wlm_sage.models.lattice.results import LatticeResult
from wlm_sage.models.lattice.strip import Strip

from sage.rings.integer_ring import ZZ


def _cells(strip: Strip, residues: Residues) -> dict[int, int]:
    """Return the number of cells of each size above 1, modulo one prime."""
    terms, beta = strip.hamiltonian(residues.cosine), int(strip.beta(residues.cosine))
    H = sparse_array(strip.basis(), terms, beta).T  # by rows, which SciPy multiplies quickest
    H.data %= residues.prime
    size, charpoly = H.shape[0], residues.matrix(H.toarray()).charpoly()
    repeated = charpoly.gcd(charpoly.derivative())
    f = repeated // repeated.gcd(repeated.derivative())  # has each repeated eigenvalue once
    value = np.zeros(H.shape, np.int64)
    for c in progress.track(f.list()[::-1], f.degree() + 1, "Jordan cells"):
        value = H @ value
        value.flat[:: size + 1] += int(c)
        value -= value // residues.prime * residues.prime  # NumPy's % is several times slower
    power = first = residues.matrix(value)
    ranks = [size, first.rank()]
    while ranks[-1] < ranks[-2]:
        power *= first
        ranks.append(power.rank())
    at_least = [a - b for a, b in pairwise(ranks)]  # the cells of size at least 1, 2, ...
    return {n: a - b for n, (a, b) in enumerate(pairwise(at_least), 1) if n > 1 and a > b}


class JordanCells(LatticeResult, Mapping[Scalar, Scalar]):
    r"""
    The number of Jordan cells of each size above 1, as a dictionary that cannot be changed.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: cells = WLM(2, 3).lattice(4, right=(1,3), left=(1,3)).jordan_cells(); cells
        {2: 1}, found modulo 4194319 and confirmed modulo 4194397
        sage: cells[2], cells == {2: 1}
        (1, True)
    """

    def __init__(self, lattice: object, strip: Strip) -> None:
        size = strip.dimension()
        limits.check(
            "counting these Jordan cells",
            memory=64 * size**2,
            steps=size**3 // 200,
            instead="take fewer sites",
        )
        counts, self._primes = confirmed(strip.q, partial(_cells, strip))
        self._call = lattice, "jordan_cells"
        self._counts = {ZZ(n): ZZ(m) for n, m in counts.items()}

    def __getitem__(self, size: Scalar) -> Scalar:
        return self._counts[size]

    def __iter__(self) -> Iterator[Scalar]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    __eq__ = Mapping.__eq__

    def __hash__(self) -> int:
        return hash(tuple(self.items()))

    def _repr_(self) -> str:
        return "{}, found modulo {} and confirmed modulo {}".format(self._counts, *self._primes)

    def _latex_(self) -> str:
        counts = r",\ ".join(rf"{size} \mapsto {number}" for size, number in self.items())
        return rf"\{{{counts}\}} \quad \text{{(modulo {self._primes[0]} and {self._primes[1]})}}"
