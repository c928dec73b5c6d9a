"""
The basis of the SL(2,Z) representation that the characters generate.

With th_k(m) the sum of j^k z^(j^2/4N)/eta over j = m mod 2N, a family is made of the functions
th_k(aq + bp) and th_k(aq - bp), added or subtracted, for one k. Each (a, b) gives k + 1 basis
functions, of the degrees 0, ..., k in tau. A basis label is (family, a, b, degree).
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from wlm_sage.characters import thetas
from wlm_sage.characters.numerics import Point
from wlm_sage.labels.label import KindLabel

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


def degeneracy(rho: int, a: int) -> int:
    """Return 1 at the ends 0 and rho, and 2 between them."""
    return 2 if 0 < a < rho else 1


def pair_count(p: int, q: int, name: str) -> int:
    """Return the number of pairs (a, b) of a family, modulo (a, b) ~ (p - a, q - b)."""
    family = FAMILIES[name]
    return (p + 1 - 2 * family.odd_a) * (q + 1 - 2 * family.odd_b) // 2


def size(p: int, q: int, name: str) -> int:
    """Return the number of basis functions in a family."""
    return pair_count(p, q, name) * (FAMILIES[name].power + 1)


def start(p: int, q: int, name: str) -> int:
    """Return the position in the basis of a family's first function."""
    names = list(FAMILIES)
    return sum(size(p, q, earlier) for earlier in names[: names.index(name)])


def pairs(p: int, q: int, name: str) -> Iterator[tuple[int, int]]:
    """Yield in order the lesser of (a, b) and (p - a, q - b): the first half of the rectangle."""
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


def expansion(p: int, q: int, irreducible: KindLabel) -> Iterator[tuple[str, int, int]]:
    """Yield 4N^2 times an irreducible's character as (family, position there, coefficient)."""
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
    for name, numerator in numerators.items():
        n, sign = locate(p, q, name, a, s)
        if sign:
            yield name, n * (FAMILIES[name].power + 1), sign * numerator


def value(p: int, q: int, label: BasisLabel, point: Point) -> Any:
    """Return a ball that holds the value of a basis function."""
    name, a, b, degree = label
    family, N = FAMILIES[name], p * q
    upper, lower = (
        point.over_eta(thetas.moment(N, a * q + sign * b * p, family.power)) for sign in (1, -1)
    )
    result = (family.plus * upper + family.minus * lower) * point.tau**degree
    if name == "G":
        return result * (degeneracy(p, a) * degeneracy(q, b)) / 2
    if name == "D" and degree:  # th_2 is only quasi-modular
        anomaly = N * value(p, q, ("M", a, b, 0), point) / (point.field(0, 2) * point.field.pi())
        return result + degree * point.tau ** (degree - 1) * anomaly
    return result
