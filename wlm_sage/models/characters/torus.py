"""
The modular invariants in the irreducible characters, and the coset algebra. Not the paper's.

A form is the sum of Z[i,j] f_i conj(f_j), kept as its entries. For each divisor d of N, the
Gaussian partition function Z_d is the sum of th_j conj(th_j') over the distinct pairs
(j, j') = (md + nN/d, md - nN/d) modulo 2N, where th_j is the sum of z^(i^2/4N)/eta over i = j.
"""

from collections.abc import Mapping
from functools import lru_cache
from itertools import product

from wlm_sage import progress
from wlm_sage._types import Entries, Scalar
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.models.characters import families
from wlm_sage.models.characters.families import degeneracy
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import Label

from sage.arith.misc import divisors
from sage.rings.rational_field import QQ


def _substituted(form: Entries, functions: Mapping[int, Sum[int]]) -> Entries:
    """Return a form with each of its functions replaced by a real combination of others."""
    result: Entries = {}
    for (i, j), c in form.items():
        for (m, x), (n, y) in product(functions[i].items(), functions[j].items()):
            result[m, n] = result.get((m, n), 0) + c * x * y
    return {position: c for position, c in result.items() if c}


def _thetas(p: int, q: int, names: str) -> dict[int, Sum[int]]:
    """Return each th_j in the basis, without the families that are not in ``names``."""
    result: dict[int, Sum[int]] = {}
    for position, (a, b) in enumerate(families.pairs(p, q, "G")):
        n, inner = families.locate(p, q, "M", a, b)
        for sign in (1, -1):  # th_{aq -+ bp} = G(a,b)/(d_a d_b) +- M(a,b)/2
            theta = {}
            if "G" in names:
                theta[position] = QQ((1, degeneracy(p, a) * degeneracy(q, b)))
            if "M" in names and inner:
                theta[families.start(p, q, "M", names) + n] = QQ((sign, 2))
            j = a * q - sign * b * p
            result[j % (2 * p * q)] = result[-j % (2 * p * q)] = theta
    return result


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


def gaussian(p: int, q: int, names: str, d: int) -> Entries:
    """Return Z_d on the basis, cut down to the families ``names``."""
    N, e = p * q, p * q // d
    pairs = product(range(0, 2 * N, d), range(0, N, e))  # adding N to both gives the same pair
    form = {((m + n) % (2 * N), (m - n) % (2 * N)): 1 for m, n in pairs}
    return _substituted(form, _thetas(p, q, names))


def diagonal(p: int, q: int, k: Scalar) -> Entries:
    """Return Z_proj + k Z_min on the full basis; Z_1 is their sum."""
    first_m = families.size(p, q, "G")
    return {(i, j): c * k if i >= first_m else c for (i, j), c in gaussian(p, q, "GM", 1).items()}


def in_irreducibles(p: int, q: int, names: str, form: Entries) -> Entries:
    """Return a form in the families G and M on the irreducible characters."""
    modules = [
        Label(p, q, a, b) if b < q else Label(2 * p, q, a, 0)
        for a, b in families.pairs(p, q, "G")
        if "G" in names
    ]
    contents = [factors.composition_factors(p, q, label) for label in modules]
    contents += [{factors.minimal_label(p, q, a, b): 1} for a, b in families.pairs(p, q, "M")]
    position = {x: n for n, x in enumerate(factors.irreducibles(p, q))}
    rows = {i: {position[x]: m for x, m in content.items()} for i, content in enumerate(contents)}
    return _substituted(form, rows)


@lru_cache(maxsize=4096)
def _coset_neighbours(rho: int, a: int) -> tuple[tuple[int, Scalar], ...]:
    """Return the product [1][a] on the vertices 0, ..., rho; the two ends may be the same."""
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
