"""
The modular invariants in the irreducible characters, and the coset algebra. Not the paper's.

A form is the sum of Z[i,j] f_i conj(f_j), kept as its entries. For each divisor d of N, the
Gaussian partition function Z_d is the sum of th_j conj(th_j') over the distinct pairs
(j, j') = (md + nN/d, md - nN/d) modulo 2N, where th_j is the sum of z^(i^2/4N)/eta over i = j.
"""

from functools import cache, lru_cache
from itertools import product

import numpy as np

from wlm_sage import progress
from wlm_sage._types import Entries, Scalar, SparseArray
from wlm_sage.arithmetic.matrices import array_of_rows, entries_of
from wlm_sage.models.characters import families
from wlm_sage.models.characters.families import degeneracy
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import Label

from sage.arith.misc import divisors
from sage.rings.rational_field import QQ


def thetas(p: int, q: int, names: str, irreducible: bool, kept: str = "GM") -> SparseArray:
    """
    Return the array whose row j is 4 th_j, in the basis of the families ``names``.

    It has only the parts in those of the families that are ``kept``. If ``irreducible``, its
    columns are the irreducible characters instead.
    """
    N = p * q
    rows: list[list[tuple[int, int]]] = [[]] * (2 * N)
    for position, (a, b) in enumerate(families.pairs(p, q, "G")):
        n, inner = families.locate(p, q, "M", a, b)
        for sign in (1, -1):  # th_{aq -+ bp} = G(a,b)/(d_a d_b) +- M(a,b)/2
            row, j = [], a * q - sign * b * p
            if "G" in names and "G" in kept:
                row.append((position, 4 // (degeneracy(p, a) * degeneracy(q, b))))
            if "M" in names and "M" in kept and inner:
                row.append((families.start(p, q, "M", names) + n, 2 * sign))
            rows[j % (2 * N)] = rows[-j % (2 * N)] = row
    if not irreducible:
        return array_of_rows(sum(families.size(p, q, name) for name in names), rows)
    contents = _in_irreducibles(p, q, names)
    return array_of_rows(contents.shape[0], rows) @ contents


def basis_divisors(p: int, q: int, names: str) -> list[int]:
    """
    Return the d whose Z_d, cut down to the families ``names``, are a basis of the invariants.

    Write d = ef with e | p and f | q. Replacing e by p/e, or f by q/f, keeps the part of Z_d in
    the family G and negates the part in M.
    """
    if "G" in names and "M" in names:
        return [int(d) for d in divisors(p * q) if d * d <= p * q]
    strict = "G" not in names
    halves = ([int(e) for e in divisors(rho) if e * e + strict <= rho] for rho in (p, q))
    return sorted(e * f for e, f in product(*halves))


def gaussian(functions: SparseArray, d: int) -> Entries:
    """Return Z_d, in the basis in which ``functions`` has the :func:`thetas`."""
    N = functions.shape[0] // 2
    m, n = np.meshgrid(np.arange(0, 2 * N, d), np.arange(0, N, N // d))  # (m+N, n+N) is the same
    form = functions[(m + n).ravel() % (2 * N)].T @ functions[(m - n).ravel() % (2 * N)]
    value = cache(lambda c: QQ((c, 16)))
    return {place: value(c) for place, c in entries_of(form).items() if c}


def _in_irreducibles(p: int, q: int, names: str) -> SparseArray:
    """Return the functions of the families G and M in ``names``, as rows of irreducibles."""
    modules = [
        Label(p, q, a, b) if b < q else Label(2 * p, q, a, 0)
        for a, b in families.pairs(p, q, "G")
        if "G" in names
    ]
    contents = [factors.composition_factors(p, q, label) for label in modules]
    contents += [{factors.minimal_label(p, q, a, b): 1} for a, b in families.pairs(p, q, "M")]
    position = {x: n for n, x in enumerate(factors.irreducibles(p, q))}
    return array_of_rows(
        len(position), [[(position[x], m) for x, m in c.items()] for c in contents]
    )


@lru_cache(maxsize=4096)
def _coset_neighbours(rho: int, a: int) -> tuple[tuple[int, Scalar], ...]:
    """Return the product [1][a] on the vertices 0, ..., rho, as pairs (vertex, multiplicity)."""
    ends = abs(a - 1), rho - abs(rho - a - 1)
    return tuple(
        (c, QQ((degeneracy(rho, 1) * degeneracy(rho, a), 2 * degeneracy(rho, c)))) for c in ends
    )


def coset_edges(p: int, q: int) -> Entries:
    """Return the matrix N_(1,1) of the coset algebra, on the family G."""
    edges: Entries = {}
    pairs = progress.track(families.pairs(p, q, "G"), families.pair_count(p, q, "G"), "vertices")
    for i, (a, b) in enumerate(pairs):
        for (c, x), (d, y) in product(_coset_neighbours(p, a), _coset_neighbours(q, b)):
            j = families.locate(p, q, "G", c, d)[0]
            edges[i, j] = edges.get((i, j), 0) + x * y
    return edges
