"""
Numbers in ``QQbar`` and ``AA``, treated by intervals.

Sage's exact tests there build a number field and factor its discriminant, which can take hours.
"""

from functools import lru_cache

from wlm_sage._types import Polynomial, Scalar

from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.qqbar import QQbar
from sage.rings.real_mpfr import RR


def refined(x: Scalar) -> Scalar:
    """Return ``x``, having narrowed the interval from which Sage prints it to some 15 digits."""
    for bits in 50, 200, 1000:  # a number that is still not told from 0 may be 0
        if not x.interval_diameter(RR(2) ** -bits).contains_zero():
            break
    return x


def approximation(x: Scalar) -> Scalar:
    """Return a float with 100 correct bits of the real number ``x``, which is not 0."""
    precision = 100
    while (interval := x.interval_diameter(RR(2) ** -precision)).contains_zero():
        precision *= 2
    return interval.center()


@lru_cache(maxsize=64)
def complex_roots(f: Polynomial) -> tuple[Scalar, ...]:
    """Return the roots of the rational polynomial ``f`` in ``QQbar``."""
    return tuple(f.roots(QQbar, multiplicities=False))


def root_position(f: Polynomial, x: Scalar) -> int:
    """Return the position of ``x`` in ``complex_roots(f)``, where it is known to be."""
    roots, precision = dict(enumerate(complex_roots(f))), 53
    while len(roots) > 1:
        box = x.interval(ComplexIntervalField(precision))
        roots = {k: r for k, r in roots.items() if r.interval(box.parent()).overlaps(box)}
        precision *= 2
    (position,) = roots
    return position


def is_real(f: Polynomial, x: Scalar) -> bool:
    """Return whether ``x``, a root of the rational polynomial ``f``, is real."""
    return root_position(f, x) == root_position(f, x.conjugate())
