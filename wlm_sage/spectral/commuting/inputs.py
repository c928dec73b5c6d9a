"""Check a user's matrices, and move them to a working field."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import combinations
from typing import Any, NamedTuple

from wlm_sage import limits
from wlm_sage.errors import shown
from wlm_sage.limits import Cost
from wlm_sage.progress import track
from wlm_sage.spectral.commuting.fields import converted, is_embedded, working_field
from wlm_sage.spectral.commuting.linear import bits, check_work, dense

from sage.rings.number_field.number_field_base import NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix, get_coercion_model


class Family(NamedTuple):
    """Commuting matrices over a working field, which ``generator`` maps to the user's field."""

    matrices: list[Any]
    generator: Any
    ring: Any


def _field(ring: Any, name: str) -> Any:
    """Return QQ, a number field, AA or QQbar, to hold the entries of the matrix ``name``."""
    if not ring.is_exact():
        raise TypeError(
            f"{name} is over {shown(ring)}, which is inexact, and rounding destroys Jordan blocks: "
            "give its exact entries over QQ, a number field or QQbar"
        )
    if ring is AA or isinstance(ring, NumberField):
        return ring
    if ring.characteristic() == 0 and ring.is_integral_domain():
        if isinstance(fractions := ring.fraction_field(), NumberField) or fractions is QQ:
            return fractions
        if QQbar.has_coerce_map_from(ring):
            return QQbar
    raise TypeError(
        f"{name} is over {shown(ring)}, but must be over ZZ, QQ, a number field, AA or QQbar"
    )


def _common_field(fields: list[Any]) -> Any:
    distinct = list(dict.fromkeys(fields))
    if set(distinct) <= {QQ, AA} and AA in distinct:
        return AA
    with suppress(TypeError):
        if isinstance(common := get_coercion_model().common_parent(*distinct), NumberField):
            return common
    if all(map(is_embedded, distinct)):
        return QQbar
    raise TypeError(
        f"the matrices are over {' and '.join(map(shown, distinct))}, which have no common "
        "field: map them into one with apply_map()"
    )


def read(named: Iterable[tuple[str, Any]]) -> Family:
    """Return the family of some matrices, each given after the name that errors call it by."""
    names: list[str] = []
    given: list[Any] = []
    fields = []
    for name, matrix in named:
        if not isinstance(matrix, Matrix):
            raise TypeError(f"{name} must be a Sage matrix, not {shown(matrix)}")
        size = matrix.nrows()
        if not matrix.is_square():
            raise ValueError(f"{name} is not square: it is {size} x {matrix.ncols()}")
        if given and size != (first := given[0].nrows()):
            raise ValueError(
                f"the matrices differ in size: {names[0]} is {first} x {first} and {name} is "
                f"{size} x {size}"
            )
        fields.append(_field(matrix.base_ring(), name))
        names.append(name)
        given.append(matrix)
        limits.check(
            Cost(
                entries=(len(given) + 1) * size**2,
                steps=len(given) ** 2 * (20 + size**2 + size**3 // 50),
            ),
            f"a list of {len(given)} matrices of size {size}",
            "give fewer or smaller ones",
        )
    if not given:
        raise ValueError("there must be at least one matrix")

    ring = _common_field(fields)
    entries = [matrix.dict() for matrix in given]
    numbers = [converted(number, ring) for e in entries for number in e.values()]
    field, numbers, generator = working_field(ring, numbers)
    check_work("testing matrices", field, size, len(given) ** 2 + 10, bits(numbers))
    stream = iter(numbers)
    matrices = [dense(field, size, size, {at: next(stream) for at in e}) for e in entries]
    pairs = combinations(range(len(given)), 2)
    for i, j in track(pairs, len(given) * (len(given) - 1) // 2, "commutators"):
        if matrices[i] * matrices[j] != matrices[j] * matrices[i]:
            raise ValueError(f"{names[i]} and {names[j]} do not commute")
    return Family(matrices, generator, ring)
