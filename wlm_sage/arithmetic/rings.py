"""
The rings in which cyclotomic results can be had, and the conversion of numbers between them.

``order`` is always that of the cyclotomic field in which the results lie.
"""

from collections.abc import Iterable
from functools import lru_cache
from math import lcm

from wlm_sage import limits
from wlm_sage._types import Ring, Scalar
from wlm_sage.arithmetic import cyclotomic, roots_of_unity
from wlm_sage.arithmetic.algebraic import refined
from wlm_sage.arithmetic.cyclotomic import is_cyclotomic
from wlm_sage.errors import shown

from sage.rings import abc
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_lazy import CLF
from sage.rings.real_mpfi import RealIntervalField
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import get_coercion_model, parent


def is_float(ring: Ring) -> bool:
    """Return whether a ring is ``RDF`` or a ``RealField``."""
    return isinstance(ring, abc.RealDoubleField | abc.RealField)


def check_precision(ring: Ring) -> None:
    """Refuse a field of real or complex floats in which a few cosines would take too long."""
    limits.check("this precision", steps=500 * ring.precision(), instead="ask for fewer bits")


def checked_real_ring(order: int, ring: Ring) -> Ring:
    """Return the ring that a user asks for, if it holds the real numbers of this order."""
    if is_float(ring):
        check_precision(ring)
        return ring
    if (
        isinstance(ring, abc.AlgebraicField_common)
        or (is_cyclotomic(ring) and ring._n() % order == 0)
        or (hasattr(ring, "defining_polynomial") and ring is cyclotomic.real_field(order))
    ):
        return ring
    raise ValueError(
        f"the ring must be the model's field() or real_field(), AA, QQbar, RDF or a RealField, "
        f"not {shown(ring)}"
    )


def polynomial_ring(base: Ring, var: object) -> Ring:
    """Return the ring of polynomials in one variable with the name that a user gave."""
    if not (isinstance(var, str) and var.isidentifier() and var[0].isalpha()):
        raise ValueError(f'var must be the name of a variable, such as "x", not {shown(var)}')
    return PolynomialRing(base, var)


def with_guard_digits(ring: Ring) -> Ring:
    """Return a real field in which sums of cosines keep the precision of the given one."""
    return RealField(ring.precision() + 64)


@lru_cache(maxsize=8)
def cosines(rho: int, ring: Ring, order: int) -> tuple[Scalar, ...]:
    """Return 2 cos(n pi / rho) for 0 <= n < 2 rho, in a :func:`checked_real_ring`."""
    if is_cyclotomic(ring):
        n = int(ring._n())
        powers = range(0, n, n // (2 * rho))
        return tuple(ring(cyclotomic.root_sum(n, [(k, 1), (-k, 1)])) for k in powers)
    if is_float(ring):
        first = 2 * (ring.pi() / rho).cos()
    elif isinstance(ring, abc.AlgebraicField_common):
        first = ring(2 * ring.algebraic_closure().zeta(2 * rho).real())
        first.exactify()
    else:
        first = cyclotomic.multiples_of_angle(ring.gen(), order // (2 * rho) + 1)[-1]
    return cyclotomic.multiples_of_angle(first, 2 * rho)


def rounded_cosines(rho: int, ring: Ring, order: int) -> list[Scalar]:
    """Return the :func:`cosines` for 0 <= n <= rho, correctly rounded if the ring is inexact."""
    if not is_float(ring):
        return list(cosines(rho, ring, order)[: rho + 1])
    values = cosines(rho, with_guard_digits(ring), order)
    return [ring.zero() if 2 * i == rho else ring(values[i]) for i in range(rho + 1)]


def _is_rational(c: Scalar) -> bool:
    c = py_scalar_to_element(c)
    if isinstance(c.parent(), NumberField):  # where ``c in QQ`` takes a thousand times as long
        return c.is_rational()
    return c.parent().is_exact() and not c.parent().characteristic() and c in QQ


def are_rational(numbers: Iterable[Scalar]) -> bool:
    """Return whether some numbers are all exact, of characteristic zero, and rational."""
    return all(map(_is_rational, numbers))


def field_for(order: int, numbers: Iterable[Scalar]) -> Ring:
    """Return the field of this order, or a larger one if that is needed to hold the ``numbers``."""
    field = cyclotomic.field(order)
    others = [_outwards(c) for c in numbers if not _is_rational(c)]
    if not others:
        return field
    ring = get_coercion_model().common_parent(*others)
    if isinstance(ring, abc.NumberField_cyclotomic):
        return cyclotomic.field(lcm(order, ring._n()))
    if field.has_coerce_map_from(ring):
        return field
    if QQbar.has_coerce_map_from(ring):
        return QQbar
    raise ValueError(
        "eigenvalues are computed exactly, so the coefficients must be rational or lie in an "
        f"embedded number field, AA or QQbar, not in {shown(ring)}"
    )


def are_algebraic(numbers: Iterable[Scalar]) -> bool:
    """Return whether some numbers are definite complex numbers that :func:`field_for` can hold."""
    try:
        field_for(1, numbers)
    except ValueError:
        return False
    return True


def real_number(c: Scalar) -> Scalar:
    """Return a number that is known to be real in QQ or AA, without Sage's slow test of that."""
    if not isinstance(parent(c), abc.AlgebraicField_common):
        return QQ(c) if _is_rational(c) else converted(c, AA)
    # The test for a rational is slow too, so it is made only if a short fraction lies close.
    guess = c.real().interval(RealIntervalField(256)).simplest_rational()
    return guess if guess.denominator() < 2**64 and c == guess else refined(c.real())


def is_embedded(field: Ring) -> bool:
    """Return whether the elements of a number field, AA or QQbar are definite complex numbers."""
    if field is QQ or field is AA or field is QQbar:
        return True
    embedding = field.coerce_embedding()
    if embedding is not None and isinstance(embedding.codomain(), NumberField):
        return is_embedded(embedding.codomain())
    return embedding is not None and CLF.has_coerce_map_from(field)


def _outwards(c: Scalar) -> Scalar:
    """Return a number in the outermost number field that its own is embedded in."""
    if hasattr(c, "to_cyclotomic_field"):  # an element of the universal cyclotomic field
        return c.to_cyclotomic_field()
    field = c.parent()
    embedding = field.coerce_embedding() if isinstance(field, NumberField) else None
    if embedding is not None and isinstance(embedding.codomain(), NumberField):
        return _outwards(embedding(c))
    return c


def _algebraic(c: Scalar, ring: Ring) -> Scalar:
    """Return ``ring(c)`` for AA or QQbar, without Sage's search of all embeddings of a field."""
    field = c.parent()
    root = field.gen_embedding() if isinstance(field, NumberField) else None
    if parent(root) is AA or parent(root) is QQbar:
        c = cyclotomic.value_at(c.list(), root)
    return ring(c)


def converted(c: Scalar, ring: Ring) -> Scalar:
    """
    Return an algebraic number in a ring, as the same complex number.

    For some pairs Sage has no direct way. Into a cyclotomic field with another generator than
    exp(2 pi i / n) its way gives a Galois conjugate.
    """
    if parent(c) is ring:
        return c
    if _is_rational(c):
        return cyclotomic.constructor(ring)(QQ(c))
    if is_float(ring):
        return ring(converted(c, AA))
    if ring is AA or ring is QQbar:
        return refined(_algebraic(_outwards(c), ring))
    if isinstance(ring, abc.NumberField_cyclotomic) and not is_cyclotomic(ring):
        return ring(QQbar(_outwards(c)))
    source = c.parent()
    is_between_orders = is_cyclotomic(ring) and isinstance(source, abc.NumberField_cyclotomic)
    if is_between_orders and ring._n() % source._n():  # Sage converts only some roots of unity
        least = roots_of_unity.from_cyclotomic(c)
        if ring._n() % least.order:
            raise ValueError(f"{shown(c)} does not lie in the {ring}")
        return ring(cyclotomic.field(least.order)(QQ["x"](dict(least.terms))))
    return ring(c)


def in_ring(c: Scalar, ring: Ring) -> Scalar:
    """Return ``ring(c)`` for any scalar; an element of a number field is :func:`converted`."""
    source = parent(c)
    is_irrational = isinstance(source, NumberField) and source is not QQ
    return converted(c, ring) if is_irrational and not ring.has_coerce_map_from(source) else ring(c)
