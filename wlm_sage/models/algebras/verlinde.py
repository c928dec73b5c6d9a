r"""
The generalized Verlinde formula, summed factor by factor.

The points at a site depend on its kind alone. So the sum over sites splits into sums over the
indices i, and over the indices j, that agree in being inner and in parity. Each such sum runs over
whole Galois orbits and is a rational number: no field of order 2pq is needed.

The formula is not in the paper, whose conclusion asks for it. The manual has its proof.
"""

from collections import Counter
from functools import lru_cache

from wlm_sage._types import Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.models.algebras import sites
from wlm_sage.models.labels import fold
from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import Labels
from wlm_sage.models.tadpole import spectrum, tables


@lru_cache(maxsize=1 << 12)
def _sums(rho: int, u: int, v: int, w: int) -> dict[tuple[bool, int, int], Scalar]:
    """Return the sums of Q[u,(i,m-l)] Q[v,(i,l)] H[(i,m),w] over l and i, by (inner, parity, m)."""
    sums: Counter[tuple[bool, int, int]] = Counter()
    for g, size in spectrum.orbits(rho).items():
        q, h = tables.taylor(rho, g), tables.hermite(rho, g)
        for m in range(len(q)):
            term = sum(q[m - l][u] * q[l][v] for l in range(m + 1)) * h[m][w]
            sums[0 < g < rho, g % 2, m] += size * cyclotomic.mean_of_conjugates(term)
    return sums


def coefficient(labels: Labels, x: Label, y: Label, z: Label) -> Scalar:
    """Return the multiplicity of z in the product of x and y, with y and z among ``labels``."""
    p, q = labels.p, labels.q
    (u, v), (u2, v2) = fold.pair(x), fold.pair(y)
    return sum(
        a * b
        for w, w2 in fold.pairs(p, q, z)
        for (inner, parity, m), a in _sums(p, u, u2, w).items()
        for (inner2, parity2, m2), b in _sums(q, v, v2, w2).items()
        if (m, m2) in sites.ideal_points(labels.cycles, inner, inner2, parity == parity2)
    )
