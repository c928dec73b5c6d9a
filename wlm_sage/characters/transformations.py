"""
The matrices S and T, and the Verlinde formula for the projective characters.

The convention is f_i(-1/tau) = sum_j S[i,j] f_j(tau), and likewise for T and tau + 1.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from math import comb, isqrt, lcm
from typing import Any

from wlm_sage import limits, progress
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.characters import families
from wlm_sage.characters.families import FAMILIES, degeneracy
from wlm_sage.characters.numerics import rounded
from wlm_sage.errors import shown
from wlm_sage.labels.label import KindLabel
from wlm_sage.limits import Cost

from sage.arith.misc import euler_phi
from sage.matrix.matrix_space import MatrixSpace
from sage.rings import abc
from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

RootSum = Callable[[Iterable[tuple[int, int]]], Any]  # adds c zeta^k over pairs (k, c)

_SMALLER = "use a smaller model"


def _degree(what: str, order: int) -> int:
    """Return the degree of a cyclotomic field, or refuse one that is too slow to build."""
    limits.check(Cost(steps=100 * order), what, _SMALLER)
    return int(euler_phi(order))


def product_steps(degree: int) -> int:
    """Return the microseconds that a product of two cyclotomic numbers takes."""
    return 5 + degree * isqrt(degree) // 6


def field(p: int, q: int) -> Any:
    """Return the cyclotomic field that holds the entries of S and T."""
    order = lcm(4 * p * q, 24)
    _degree("the field of S and T", order)
    return CyclotomicField(order)


def _exact_sums(order: int) -> RootSum:
    """Return the sums of roots of unity of this order in their field; FLINT reduces them."""
    K, polynomials = CyclotomicField(order), PolynomialRing(ZZ, "x")
    modulus = polynomials(K.polynomial())

    def root_sum(terms: Iterable[tuple[int, int]]) -> Any:
        coefficients = [0] * order
        for k, c in terms:
            coefficients[k % order] += c
        return K((polynomials(coefficients) % modulus).padded_list(K.degree()))

    return root_sum


def _float_sums(order: int, ring: Any, radicand: int = 1) -> RootSum:
    """Return the same sums as floats, each divided by the square root of ``radicand``."""
    balls = ComplexBallField(ring.precision() + 64 + 2 * order.bit_length())
    root = balls(radicand).sqrt()

    def root_sum(terms: Iterable[tuple[int, int]]) -> Any:
        return rounded(ring, sum(c * (balls(2 * k) / order).exppii() for k, c in terms) / root)

    return root_sum


def _check_floats(what: str, ring: Any, size: int, sums: int) -> None:
    """Refuse a ring that is no field of complex floats, and a dense matrix that is too large."""
    if not isinstance(ring, abc.ComplexField | abc.ComplexDoubleField):
        raise ValueError(f"ring must be CDF, a ComplexField, or None for exact, not {shown(ring)}")
    bits = int(ring.precision())
    limits.check(
        Cost(
            entries=size * size,
            memory=size * size * (100 + bits // 4),
            steps=sums * (100 + bits * isqrt(bits) // 100),
        ),
        what,
        f"{_SMALLER} or less precision",
    )


def _matrix(p: int, q: int, ring: Any, size: int, entries: dict[tuple[int, int], Any]) -> Any:
    """Return an immutable matrix: exact and sparse, or dense over a ``ring`` of floats."""
    if ring is None:
        return frozen_matrix(field(p, q), size, size, entries, coerce=False)
    result = MatrixSpace(ring, size, size)(entries)
    result.set_immutable()
    return result


def _s_block(p: int, q: int, name: str, order: int, root_sum: RootSum) -> list[list[Any]]:
    """
    Return sqrt(2N) times a family's block of S, on its pairs; 2N must divide ``order``.

    A ``root_sum`` that scales its sums scales the result.
    """
    family = FAMILIES[name]
    e, f = (-1) ** family.odd_a, (-1) ** family.odd_b

    @cache
    def entry(u: int, v: int, factor: int) -> Any:
        """Return factor/4 times the product of 2 cos or 2i sin at pi u/p and at pi v/q."""
        if u > p:
            return entry(2 * p - u, v, e * factor)
        if v > q:
            return entry(u, 2 * q - v, f * factor)
        if factor != 1:
            return entry(u, v, 1) * factor
        x, y = u * order // (2 * p), v * order // (2 * q)
        return root_sum([(x + y, 1), (x - y, f), (y - x, e), (-x - y, e * f)]) * QQ((1, 4))

    def factor(a: int, b: int, a2: int, b2: int) -> int:
        d = degeneracy(p, a) * degeneracy(q, b)
        d2 = degeneracy(p, a2) * degeneracy(q, b2)
        return (-1) ** (a * b2 + a2 * b + family.power) * (d if name == "G" else d2)

    pairs = list(families.pairs(p, q, name))
    return [
        [
            entry(a * a2 * q % (2 * p), b * b2 * p % (2 * q), factor(a, b, a2, b2))
            for a2, b2 in pairs
        ]
        for a, b in progress.track(pairs, len(pairs), f"S on the family {name}")
    ]


def _sums_over_root(N: int, order: int) -> RootSum:
    """Return the exact sums of roots of unity, each divided by sqrt(2N)."""
    # A Gauss sum: sqrt(2N) is exp(-i pi/4) times the sum of exp(2 pi i j^2/4N) over j mod 2N.
    gauss = [j * j * order // (4 * N) - order // 8 for j in range(2 * N)]
    root_sum, scale = _exact_sums(order), QQ((1, 2 * N))
    return lambda terms: root_sum((k + g, c) for k, c in terms for g in gauss) * scale


def s_matrix(p: int, q: int, names: str, ring: Any) -> Any:
    """Return S on the families ``names``, exactly or over a ``ring`` of floats."""
    N, order = p * q, lcm(4 * p * q, 24)
    sums = (p + 1) * (q + 1) * len(names)
    if ring is None:
        count = sum(families.size(p, q, x) * families.pair_count(p, q, x) for x in names)
        limits.check(Cost(entries=count), "the matrix S", _SMALLER)
        degree = _degree("the exact matrix S", order)
        limits.check(
            Cost(memory=16 * count * degree, steps=count * (5 + degree // 20) + 4 * sums * order),
            "the exact matrix S",
            "pass ring=CDF",
        )
        root_sum = _sums_over_root(N, order)
    else:
        _check_floats("the matrix S", ring, sum(families.size(p, q, x) for x in names), 4 * sums)
        root_sum = _float_sums(order, ring, 2 * N)
    entries, offset = {}, 0
    for name in names:
        top = FAMILIES[name].power
        for i, row in enumerate(_s_block(p, q, name, order, root_sum)):
            for j, entry in enumerate(row):
                for k in range(top + 1 if entry else 0):  # tau^k goes to (-1)^k tau^(top - k)
                    position = offset + (top + 1) * i + k, offset + (top + 1) * j + top - k
                    entries[position] = -entry if k % 2 else entry
        offset += families.size(p, q, name)
    return _matrix(p, q, ring, offset, entries)


def t_matrix(p: int, q: int, names: str, ring: Any) -> Any:
    """Return T on the families ``names``, exactly or over a ``ring`` of floats."""
    N, order = p * q, lcm(4 * p * q, 24)
    size = sum(families.size(p, q, name) for name in names)
    if ring is None:
        degree = _degree("the exact matrix T", order)
        limits.check(
            Cost(memory=32 * size * degree, steps=2 * size * order), "the exact matrix T", _SMALLER
        )
        root_sum = _exact_sums(order)
    else:
        _check_floats("the matrix T", ring, size, size)
        root_sum = _float_sums(order, ring)
    entries = {}
    labels = (label for name in names for label in families.labels(p, q, name))
    for i, (_, a, b, k) in enumerate(progress.track(labels, size, "T")):
        phase = root_sum([((a * q - b * p) ** 2 * order // (4 * N) - order // 24, 1)])
        for m in range(k + 1):  # (tau + 1)^k
            entries[i, i - k + m] = comb(k, m) * phase
    return _matrix(p, q, ring, size, entries)


class Verlinde:
    """The matrices S diag(...) S on the projective characters."""

    def __init__(self, p: int, q: int) -> None:
        self._p, self._q = p, q
        n = families.pair_count(p, q, "G")
        self._steps = product_steps(_degree("the Verlinde formula", 2 * p * q))
        limits.check(
            Cost(entries=n * n, steps=n**3 * self._steps), "the Verlinde formula", _SMALLER
        )
        self._field = CyclotomicField(2 * p * q)
        self._rows = _s_block(p, q, "G", 2 * p * q, _exact_sums(2 * p * q))  # of sqrt(2N) S

    def quotients(self, i: int) -> list[Any]:
        """Return S[i,m]/S[0,m] for all m."""
        return [x / y for x, y in zip(self._rows[i], self._rows[0], strict=True)]

    def eigenvalues(self, content: Mapping[KindLabel, Any]) -> list[Any]:
        """
        Return the values of the polynomial of a sum of irreducibles at the points (x_m, y_m).

        There T_p(X/2) = T_q(Y/2) is a sign t; X+(r,s) is U_{r-1}(X/2) U_{s-1}(Y/2), X-(r,s) is t
        times that, and L(r,s) is 0.
        """
        p, q, zeta = self._p, self._q, self._field.gen()
        limits.check(
            Cost(steps=2 * len(self._rows) * len(content) * self._steps),
            "the Verlinde formula",
            "take fewer modules",
        )
        result = []
        for a, b in families.pairs(p, q, "G"):
            x, y = zeta ** (q * (a * q + b * p)), zeta ** (p * (a * q + b * p))
            u, v = _chebyshev(x + 1 / x, p), _chebyshev(y + 1 / y, q)
            signs = {"+": 1, "-": (-1) ** (a * q + b * p), "L": 0}
            terms = (m * signs[kind] * u[r] * v[s] for (kind, r, s), m in content.items())
            result.append(sum(terms, self._field.zero()))
        return result

    def matrix(self, eigenvalues: list[Any]) -> dict[tuple[int, int], Any]:
        """Return the non-zero entries of S diag(eigenvalues) S, which must be rational."""
        rows, n, entries = self._rows, len(self._rows), {}
        for j in progress.track(range(n), n, "Verlinde formula"):
            left = [(rows[j][m] * x, rows[m]) for m, x in enumerate(eigenvalues) if x]
            for k in range(n):
                if total := sum(x * row[k] for x, row in left):
                    entries[j, k] = QQ(total) / (2 * self._p * self._q)
        return entries


def _chebyshev(x: Any, rho: int) -> list[Any]:
    """Return U_{r-1}(x/2) for r = 0, ..., rho."""
    u = [0, 1]
    while len(u) <= rho:
        u.append(x * u[-1] - u[-2])
    return u
