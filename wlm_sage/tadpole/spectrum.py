r"""
The eigenvalues beta_i = 2 cos(i pi / rho) of the tadpole, their fields and their Galois orbits.

An index i is *inner* if 0 < i < rho. An inner eigenvalue has a Jordan chain of length 3, and the
two others have one of length 1.
"""

from functools import lru_cache
from math import gcd
from typing import Any

from wlm_sage import limits
from wlm_sage.errors import shown

from sage.arith.misc import divisors, euler_phi, moebius
from sage.rings import abc
from sage.rings.number_field.number_field import CyclotomicField, NumberField
from sage.rings.rational_field import QQ

_FACTORED_UP_TO = 10**12


def depth(rho: int, i: int) -> int:
    """Return the length of the Jordan chain at beta_i."""
    return 3 if 0 < i < rho else 1


def degree(rho: int) -> int:
    """Return the degree of :func:`field`; where it is absurdly large, a bound."""
    return int(euler_phi(2 * rho)) if rho < _FACTORED_UP_TO else rho


def product_cost(rho: int) -> int:
    """Return the steps that one product of two numbers in :func:`field` takes."""
    d = degree(rho)
    return 5 + 2 * d + d * d // 150


def check_field(rho: int) -> None:
    """Refuse a field that is too large to compute in."""
    limits.check(
        f"the cyclotomic field of order {shown(2 * rho)}",
        "use products, counts() and J[i,j], which need no field",
        steps=300 * product_cost(rho),
    )


def field(rho: int) -> Any:
    """Return the cyclotomic field of order 2 rho, which holds the eigenvalues."""
    check_field(rho)
    return _field(rho)


@lru_cache(maxsize=8)  # Sage's own look-up can take milliseconds
def _field(rho: int) -> Any:
    return CyclotomicField(2 * rho)


def eigenvalue(rho: int, i: int) -> Any:
    """Return beta_i in :func:`field`."""
    zeta = field(rho).gen()
    return zeta**i + zeta ** (2 * rho - i)


def real_field(rho: int) -> Any:
    """Return the field of c = 2 cos(pi / rho), embedded in the reals and in :func:`field`."""
    limits.check(
        f"the real subfield of order {shown(2 * rho)}",
        "use the cyclotomic field or floats",
        steps=3 * degree(rho) * product_cost(rho),
    )
    return _real_field(rho)


@lru_cache(maxsize=8)
def _real_field(rho: int) -> Any:
    from sage.rings.qqbar import AA
    from sage.rings.real_mpfi import RIF

    beta = eigenvalue(rho, 1)
    f, angle = beta.minpoly(), RIF.pi() / (2 * rho)
    root = AA.polynomial_root(f, 2 * (angle * RIF(1, 3)).cos())
    real = NumberField(f, "c", embedding=root)
    # Sage would find this map itself, by factoring f, which takes minutes from degree 60 on.
    if not beta.parent()._is_coercion_cached(real):
        beta.parent().register_coercion(real.hom([beta], check=False))
    return real


def orbit(rho: int, i: int) -> tuple[int, int]:
    """Return (g, k): the least index g of the orbit of beta_i, and a unit k with k g = i."""
    if not i:
        return 0, 1
    g = gcd(i, 2 * rho)
    return g, next(k for k in range(i // g, 2 * rho, 2 * rho // g) if gcd(k, 2 * rho) == 1)


def orbits(rho: int) -> dict[int, int]:
    """Return the least index of each Galois orbit of eigenvalues, with the size of the orbit."""
    check_field(rho)
    sizes = {int(g): int(euler_phi(2 * rho // g)) // 2 for g in divisors(2 * rho) if g < rho}
    return {0: 1, **sizes, rho: 1}


def cosines(first: Any, count: int) -> tuple[Any, ...]:
    """Return 2 cos(n t) for 0 <= n < count, from ``first`` = 2 cos(t) in any ring."""
    values = [first.parent()(2), first]
    while len(values) < count:
        values.append(first * values[-1] - values[-2])
    return tuple(values[:count])


def conjugate(value: Any, k: int, table: tuple[Any, ...]) -> Any:
    """
    Return the image of a real number of :func:`field` under zeta -> zeta^k, in another ring.

    ``table`` holds the 2 rho :func:`cosines` of pi / rho in that ring. A real sum of powers of
    zeta equals its real part, so where the ring has no zeta each power is replaced by a cosine.
    """
    ring, order = table[0].parent(), len(table)
    if isinstance(ring, abc.NumberField_cyclotomic):
        step, coefficients = ring._n() // order, [0] * (ring._n() // 2)
        for n, c in enumerate(value.list()):
            sign, n = divmod(n * k % order, order // 2)  # zeta^rho = -1
            coefficients[n * step] = -c if sign else c
        return type(table[0])(ring, ring.polynomial_ring()(coefficients) % ring.polynomial())
    total = ring.zero()
    for n, c in enumerate(value.list()):
        if c:
            total += table[n * k % order] * (c / 2)
    return total


@lru_cache(maxsize=8)
def _means_of_powers(order: int) -> tuple[Any, ...]:
    means = {d: QQ(moebius(order // d)) / euler_phi(order // d) for d in divisors(order)}
    return tuple(means[gcd(n, order)] for n in range(euler_phi(order)))


def mean_of_conjugates(value: Any) -> Any:
    """Return the trace of a cyclotomic number over the degree of its field."""
    means = _means_of_powers(int(value.parent()._n()))
    return sum((c * mean for c, mean in zip(value.list(), means, strict=True) if mean), QQ.zero())
