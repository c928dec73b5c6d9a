"""Cyclotomic fields and their real subfields: building them, their cost, and Galois conjugates."""

from functools import lru_cache
from math import gcd

from wlm_sage import limits
from wlm_sage._types import Ring, Scalar
from wlm_sage.errors import shown
from wlm_sage.limits import Cost

from sage.arith.misc import divisors, euler_phi, moebius
from sage.rings import abc
from sage.rings.number_field.number_field import CyclotomicField, NumberField
from sage.rings.rational_field import QQ

_FACTORED_UP_TO = 10**12


@lru_cache(maxsize=64)
def degree(order: int) -> int:
    """Return the degree of the field of this order; where that is absurdly large, a bound."""
    return int(euler_phi(order)) if order < _FACTORED_UP_TO else order


def product_steps(order: int) -> int:
    """Return the steps that one product of two numbers takes in the field of this order."""
    d = degree(order)
    return 5 + 2 * d + d * d // 150


def field_cost(order: int) -> Cost:
    """Return the cost of building a field and of a little work in it."""
    return Cost(steps=300 * product_steps(order))


def real_field_cost(order: int) -> Cost:
    """Return the cost of the minimal polynomial of 2 cos(2 pi / order)."""
    return Cost(steps=3 * degree(order) * product_steps(order))


def field(order: int) -> Ring:
    """Return the field of zeta = exp(2 pi i / order), unless it is too large to compute in."""
    what = f"the cyclotomic field of order {shown(order)}"
    limits.check(field_cost(order), what, "use products, counts() and J[i,j], which need no field")
    return _field(order)


@lru_cache(maxsize=32)  # Sage's own look-up can take milliseconds
def _field(order: int) -> Ring:
    return CyclotomicField(order)


def is_cyclotomic(ring: object) -> bool:
    """Return whether a ring is one that :func:`field` returns; Sage's have other embeddings too."""
    return isinstance(ring, abc.NumberField_cyclotomic) and ring is _field(int(ring._n()))


def real_field(order: int) -> Ring:
    """Return the field of c = 2 cos(2 pi / order), embedded in the reals and in :func:`field`."""
    what = f"the real subfield of order {shown(order)}"
    limits.check(real_field_cost(order), what, "use the cyclotomic field or floats")
    return _real_field(order)


@lru_cache(maxsize=8)
def _real_field(order: int) -> Ring:
    from sage.rings.qqbar import AA
    from sage.rings.real_mpfi import RIF

    whole = field(order)
    c = whole.gen() + whole.gen() ** (order - 1)
    f, angle = c.minpoly(), RIF.pi() / order
    real = NumberField(f, "c", embedding=AA.polynomial_root(f, 2 * (angle * RIF(1, 3)).cos()))
    # Sage would find this map itself, by factoring f, which takes minutes from degree 60 on.
    if not whole._is_coercion_cached(real):
        whole.register_coercion(real.hom([c], check=False))
    return real


def multiples_of_angle(first: Scalar, count: int) -> tuple[Scalar, ...]:
    """Return 2 cos(n t) for 0 <= n < count, from ``first`` = 2 cos(t) in any ring."""
    values = [first.parent()(2), first]
    while len(values) < count:
        values.append(first * values[-1] - values[-2])
    return tuple(values[:count])


def conjugate(value: Scalar, k: int, cosines: tuple[Scalar, ...]) -> Scalar:
    """
    Return the image of a real number of a field of even order n under zeta -> zeta^k.

    ``cosines`` holds 2 cos(2 pi m / n) for 0 <= m < n, in the ring where the image is wanted. A
    real sum of powers of zeta equals its real part, so where that ring has no zeta each power is
    replaced by a cosine.
    """
    ring, order = cosines[0].parent(), len(cosines)
    if isinstance(ring, abc.NumberField_cyclotomic):
        step, coefficients = ring._n() // order, [0] * (ring._n() // 2)
        for n, c in enumerate(value.list()):
            sign, n = divmod(n * k % order, order // 2)  # zeta^(n/2) = -1
            coefficients[n * step] = -c if sign else c
        return type(cosines[0])(ring, ring.polynomial_ring()(coefficients) % ring.polynomial())
    total = ring.zero()
    for n, c in enumerate(value.list()):
        if c:
            total += cosines[n * k % order] * (c / 2)
    return total


@lru_cache(maxsize=8)
def _means_of_powers(order: int) -> tuple[Scalar, ...]:
    means = {d: QQ(moebius(order // d)) / euler_phi(order // d) for d in divisors(order)}
    return tuple(means[gcd(n, order)] for n in range(degree(order)))


def mean_of_conjugates(value: Scalar) -> Scalar:
    """Return the trace of an element of a number field over the degree of that field."""
    parent = value.parent()
    if not isinstance(parent, abc.NumberField_cyclotomic):
        f = value.minpoly()
        return -f[f.degree() - 1] / f.degree()
    means = _means_of_powers(int(parent._n()))
    return sum((c * mean for c, mean in zip(value.list(), means, strict=True) if mean), QQ.zero())
