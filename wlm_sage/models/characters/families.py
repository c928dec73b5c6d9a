"""
The basis of the SL(2,Z) representation that the characters generate.

With th_k(m) the sum of j^k z^(j^2/4N)/eta over j = m mod 2N, a family is made of the functions
th_k(aq + bp) and th_k(aq - bp), added or subtracted, for one k. Each (a, b) gives k + 1 basis
functions, of the degrees 0, ..., k in tau. A basis label is (family, a, b, degree).

This basis is not the paper's.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel, Label

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

BasisLabel = tuple[str, int, int, int]


class Family(NamedTuple):
    """
    The functions ``plus`` th_k(aq + bp) + ``minus`` th_k(aq - bp), with k = ``power``.

    Where they are odd in a, the ends a = 0, p are left out and S has a sine in place of a
    cosine; likewise for b.
    """

    power: int
    plus: int
    minus: int
    odd_a: bool
    odd_b: bool


FAMILIES = {
    "G": Family(0, 1, 1, False, False),
    "M": Family(0, -1, 1, True, True),
    "B": Family(1, 1, 1, True, False),
    "C": Family(1, 1, -1, False, True),
    "D": Family(2, -1, 1, True, True),
}
ALL = "".join(FAMILIES)


def degeneracy(rho: int, a: int) -> int:
    """Return d_a, which is 1 for a = 0 and a = rho, and 2 between them."""
    return 2 if 0 < a < rho else 1


def pair_count(p: int, q: int, name: str) -> int:
    """Return the number of pairs (a, b) of a family, modulo (a, b) ~ (p - a, q - b)."""
    family = FAMILIES[name]
    return (p + 1 - 2 * family.odd_a) * (q + 1 - 2 * family.odd_b) // 2


def size(p: int, q: int, name: str) -> int:
    """Return the number of basis functions in a family."""
    return pair_count(p, q, name) * (FAMILIES[name].power + 1)


def start(p: int, q: int, name: str, names: str = ALL) -> int:
    """Return the position of a family's first function in the basis of the families ``names``."""
    return sum(size(p, q, earlier) for earlier in names[: names.index(name)])


def pairs(p: int, q: int, name: str) -> Iterator[tuple[int, int]]:
    """Yield the pairs (a, b) of the family ``name`` in order: the lesser of it and (p-a, q-b)."""
    family = FAMILIES[name]
    for n in range(pair_count(p, q, name)):
        a, b = divmod(n, q + 1 - 2 * family.odd_b)
        yield a + family.odd_a, b + family.odd_b


def labels(p: int, q: int, name: str) -> Iterator[BasisLabel]:
    """Yield the labels of a family in order."""
    degrees = range(FAMILIES[name].power + 1)
    return ((name, a, b, degree) for a, b in pairs(p, q, name) for degree in degrees)


def locate(p: int, q: int, name: str, a: int, b: int) -> tuple[int, int]:
    """Return (n, sign): the function at (a, b) is sign times that of the n-th pair, or sign = 0."""
    family = FAMILIES[name]
    if not (family.odd_a <= a <= p - family.odd_a and family.odd_b <= b <= q - family.odd_b):
        return 0, 0
    n = (a - family.odd_a) * (q + 1 - 2 * family.odd_b) + b - family.odd_b
    mirror = 2 * pair_count(p, q, name) - 1 - n
    return (n, 1) if n < mirror else (mirror, (-1) ** family.power)


def expansion(p: int, q: int, key: Label | KindLabel) -> dict[int, int]:
    """Return 4N^2 times the character of a module, as coefficients by position in the basis."""
    content = factors.composition_factors(p, q, key)
    return linear_image(partial(_irreducible_expansion, p, q), content)


def _irreducible_expansion(p: int, q: int, irreducible: KindLabel) -> dict[int, int]:
    """Return the :func:`expansion` of an ``irreducible``."""
    kind, r, s = irreducible
    N, u, v = p * q, r * q, s * p
    a = p - r if kind == "-" else r
    g = 4 * u * v // (degeneracy(p, a) * degeneracy(q, s))
    if kind == "L":
        numerators = {"M": 4 * N * N}
    elif kind == "+":
        numerators = {"G": g, "M": -u * u - v * v, "B": -2 * v, "C": -2 * u, "D": -1}
    else:
        numerators = {"G": g, "M": u * u + v * v - N * N, "B": 2 * v, "C": -2 * u, "D": 1}
    result = {}
    for name, numerator in numerators.items():
        n, sign = locate(p, q, name, a, s)
        if sign and numerator:
            result[start(p, q, name) + n * (FAMILIES[name].power + 1)] = sign * numerator
    return result


def irreducible_basis(p: int, q: int) -> list[KindLabel | BasisLabel]:
    """Return the irreducibles, and then the basis functions of positive degree in tau."""
    return [*factors.irreducibles(p, q), *(x for name in ALL for x in labels(p, q, name) if x[3])]


def irreducible_change(p: int, q: int) -> tuple[list[Sum[int]], list[Sum[int]]]:
    """
    Return the rows of the matrix that expands :func:`irreducible_basis`, and of its inverse.

    Each pair (a, b) has a block of at most five irreducibles, which is inverted alone.
    """
    rows: list[Sum[int]] = []
    blocks: dict[int, list[int]] = {}
    for i, x in enumerate(factors.irreducibles(p, q)):
        rows.append({n: QQ((c, 4 * (p * q) ** 2)) for n, c in expansion(p, q, x).items()})
        pair, _ = locate(p, q, "G", p - x.r if x.kind == "-" else x.r, x.s)
        blocks.setdefault(pair, []).append(i)
    inverse: dict[int, Sum[int]] = {}
    for block in blocks.values():
        columns = sorted({n for i in block for n in rows[i]})
        inverted = ~matrix(QQ, [[rows[i].get(n, 0) for n in columns] for i in block])
        for n, row in zip(columns, inverted, strict=True):
            inverse[n] = {i: c for i, c in zip(block, row, strict=True) if c}
    for n, label in enumerate(x for name in ALL for x in labels(p, q, name)):
        if label[3]:
            inverse[n] = {len(rows): QQ.one()}
            rows.append({n: QQ.one()})
    return rows, [inverse[n] for n in range(len(rows))]
