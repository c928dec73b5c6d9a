r"""
The sites of WLM(p,q), and the points that the paper's three algebras have at each.

A *site* is a pair (i, j) that names the eigenvalues beta_i of X and beta'_j of Y. A *point* is a
pair (l, l') of orders of derivatives there.

REFERENCES: arXiv:0911.3229, (5.19) to (5.28), (5.42) to (5.51) and (6.2).
"""

from collections import Counter
from functools import cache
from itertools import product
from typing import TypeAlias

from wlm_sage import limits
from wlm_sage.models.tadpole import spectrum
from wlm_sage.spectral.shapes import CROSS, GRID, Point, Points, grid
from wlm_sage.spectral.web_layout import Site

Kind: TypeAlias = tuple[bool, bool, bool]  # whether i is inner, j is inner, and i + j is even


def kind(p: int, q: int, i: int, j: int) -> Kind:
    """Return whether i is inner, j is inner and i + j is even, which decides the shapes there."""
    return 0 < i < p, 0 < j < q, (i + j) % 2 == 0


def cycles_vanishing(inner: bool, inner2: bool, point: Point) -> int:
    """Return how many of a column's two factors vanish on the cycle of their tadpole."""
    return (inner and not point[0]) + (inner2 and not point[1])


@cache
def ideal_points(cycles: int, inner: bool, inner2: bool, even: bool) -> Points:
    """Return the points at a kind of site, in the ideal with ``cycles`` vertices on a cycle."""
    if even:
        points = grid(3 if inner else 1, 3 if inner2 else 1)
    else:
        points = CROSS if inner and inner2 else grid(inner or inner2, 1)
    return tuple(x for x in points if cycles + cycles_vanishing(inner, inner2, x) <= 2)


def staircase(p: int, q: int, i: int, j: int) -> Points:
    """Return the points of the fundamental algebra at a site."""
    return ideal_points(0, *kind(p, q, i, j))


# The paper orders the types (1,1), (1,3), (3,1), (3,3)†, (3,3) of the fundamental algebra.
_TYPES = [grid(1, 1), grid(1, 3), grid(3, 1), CROSS, GRID, ()]
_PLACE = {k: _TYPES.index(ideal_points(0, *k)) for k in product((False, True), repeat=3)}


def in_column_order(p: int, q: int) -> list[Site]:
    """Return the sites of the fundamental algebra: by type, then by j, then by i."""
    limits.check(
        "listing the web", entries=7 * p * q, instead="count its subwebs, or take single ones"
    )
    found = [(i, j) for j in range(q + 1) for i in range(p + 1) if staircase(p, q, i, j)]
    return sorted(found, key=lambda site: _PLACE[kind(p, q, *site)])


def least_conjugate(p: int, q: int, i: int, j: int) -> Site:
    """Return the site that stands for the Galois orbit of the site (i, j)."""
    return spectrum.orbit(p, i)[0], spectrum.orbit(q, j)[0]


def up_to_conjugacy(p: int, q: int) -> list[tuple[int, int, int]]:
    """
    Return (i, j, n) for one site of each Galois orbit, which has n sites.

    The two real fields meet in QQ alone, so an orbit of sites is a product of two orbits.
    """
    left, right = spectrum.orbits(p), spectrum.orbits(q)
    found = ((i, j, m * n) for j, n in right.items() for i, m in left.items())
    return [(i, j, n) for i, j, n in found if staircase(p, q, i, j)]


def _indices(rho: int) -> dict[tuple[bool, int], int]:
    """Return how many of 0, ..., ``rho`` there are, by whether they are inner and by parity."""
    odd = rho % 2
    return {(False, 0): 2 - odd, (False, 1): odd, (True, 0): (rho - 1) // 2, (True, 1): rho // 2}


def kind_counts(p: int, q: int) -> list[tuple[Kind, int]]:
    """Return the kinds of sites in column order, each with the number of its sites."""
    numbers: Counter[Kind] = Counter()
    for (inner, parity), m in _indices(p).items():
        for (inner2, parity2), n in _indices(q).items():
            numbers[inner, inner2, parity == parity2] += m * n
    return [(k, numbers[k]) for k in sorted(+numbers, key=_PLACE.__getitem__)]
