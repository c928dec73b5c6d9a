"""The rings in which the entries of a web can be had, and the cosines in them."""

from collections.abc import Iterable
from functools import lru_cache
from math import lcm
from typing import Any

from wlm_sage import limits
from wlm_sage.errors import shown
from wlm_sage.tadpole import spectrum

from sage.rings import abc
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import get_coercion_model


def is_float(ring: Any) -> bool:
    """Return whether a ring is ``RDF`` or a ``RealField``."""
    return isinstance(ring, abc.RealDoubleField | abc.RealField)


def _is_cyclotomic(ring: Any) -> bool:
    return isinstance(ring, abc.NumberField_cyclotomic)


def read(order: int, ring: Any) -> Any:
    """Return the ring that a user asks for in a model with pq = ``order``."""
    if is_float(ring):
        limits.check("this precision", "ask for fewer bits", steps=500 * ring.precision())
        return ring
    if (
        isinstance(ring, abc.AlgebraicField_common)
        or (_is_cyclotomic(ring) and ring._n() % (2 * order) == 0)
        or (hasattr(ring, "defining_polynomial") and ring is spectrum.real_field(order))
    ):
        return ring
    raise ValueError(
        f"the ring must be the model's field() or real_field(), AA, QQbar, RDF or a RealField, "
        f"not {shown(ring)}"
    )


def with_guard_digits(ring: Any) -> Any:
    """Return a real field in which sums of cosines keep the precision of the given one."""
    return RealField(ring.precision() + 64)


@lru_cache(maxsize=8)
def cosines(rho: int, ring: Any, order: int) -> tuple[Any, ...]:
    """Return 2 cos(n pi / rho) for 0 <= n < 2 rho, in a ring that :func:`read` allows."""
    if _is_cyclotomic(ring):
        n = ring._n()
        zeta = ring.gen() ** (n // (2 * rho))
        first = zeta + zeta ** (2 * rho - 1)
    elif is_float(ring):
        first = 2 * (ring.pi() / rho).cos()
    elif isinstance(ring, abc.AlgebraicField_common):
        first = ring(2 * ring.algebraic_closure().zeta(2 * rho).real())
        first.exactify()
    else:
        first = spectrum.cosines(ring.gen(), order // rho + 1)[-1]
    return spectrum.cosines(first, 2 * rho)


def eigenvalues(rho: int, ring: Any, order: int, copies: int) -> list[Any]:
    """Return the beta_i in a ring, correctly rounded if it is inexact, to be stored so often."""
    if not is_float(ring):
        size = 8 * spectrum.degree(order) if hasattr(ring, "defining_polynomial") else 0
        limits.check(
            "these matrices", "ask for them over RDF", memory=4 * rho * size + 400 * copies
        )
        return list(cosines(rho, ring, order)[: rho + 1])
    values = cosines(rho, with_guard_digits(ring), order)
    return [ring.zero() if 2 * i == rho else ring(values[i]) for i in range(rho + 1)]


def _is_rational(c: Any) -> bool:
    c = py_scalar_to_element(c)
    return c.parent().is_exact() and not c.parent().characteristic() and c in QQ


def are_rational(numbers: Iterable[Any]) -> bool:
    """Return whether some numbers are all exact, of characteristic zero, and rational."""
    return all(map(_is_rational, numbers))


def field_for(order: int, numbers: Iterable[Any]) -> Any:
    """Return the model's field, or a larger one if that is needed to hold the ``numbers``."""
    field, others = spectrum.field(order), [c for c in numbers if not _is_rational(c)]
    if not others:
        return field
    ring = get_coercion_model().common_parent(*others)
    if field.has_coerce_map_from(ring):
        return field
    if _is_cyclotomic(ring):
        return spectrum.field(lcm(2 * order, ring._n()) // 2)
    from sage.rings.qqbar import QQbar

    if QQbar.has_coerce_map_from(ring):
        return QQbar
    raise ValueError(
        "eigenvalues are computed exactly, so the coefficients must be rational or lie in an "
        f"embedded number field, AA or QQbar, not in {shown(ring)}"
    )


def converted(c: Any, ring: Any) -> Any:
    """Return an algebraic number in a ring, also where Sage has no direct way there."""
    if _is_rational(c):
        return ring(QQ(c))
    if is_float(ring) or isinstance(ring, abc.AlgebraicRealField):
        from sage.rings.qqbar import AA, QQbar

        return ring(AA(QQbar(c)))
    return ring(c)
