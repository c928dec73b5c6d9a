"""Strict readers of JSON values. Each takes a value and its place in the file, for the message."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import NoReturn

from wlm_sage import limits, progress
from wlm_sage._types import Matrix, Ring, SageObject, Scalar
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import shown
from wlm_sage.limits import MOST_DIGITS
from wlm_sage.models.labels.label import KindLabel, Label

from sage.rings.complex_double import CDF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

Reader = Callable[[object, str], SageObject]

_RATIONAL = re.compile(r"-?(0|[1-9][0-9]*)(/[1-9][0-9]*)?")


def refuse(value: object, place: str, allowed: str) -> NoReturn:
    """Say what should have been at a place."""
    raise ValueError(f"{place} must be {allowed}, not {shown(value)}")


def record(
    value: object, place: str, needed: Iterable[str], optional: Iterable[str] = ()
) -> dict[str, object]:
    """Return an object with the needed fields and no unknown one, which would go unread."""
    if not isinstance(value, dict):
        refuse(value, place, "an object")
    known = [*needed, *optional]
    for name in value:
        if name not in known:
            raise ValueError(f"{place} has a field {shown(name)}; it may have {', '.join(known)}")
    for name in needed:
        if name not in value:
            raise ValueError(f"{place} lacks the field {name!r}")
    return value


def items(value: object, place: str, length: int | None = None) -> Iterator[tuple[object, str]]:
    """Return the items of a list, each with its place."""
    if not isinstance(value, list) or length not in (None, len(value)):
        refuse(value, place, "a list" if length is None else f"a list of {length} items")
    return ((item, f"{place}[{n}]") for n, item in enumerate(value))


def records(
    value: object, place: str, readers: dict[str, Reader], length: int | None = None
) -> list[dict[str, SageObject]]:
    """Return a list of objects, each field of which is read by its one of the ``readers``."""
    found = []
    for item, where in items(value, place, length):
        given = record(item, where, readers)
        found.append({name: read(given[name], f"{where}.{name}") for name, read in readers.items()})
    return found


def optional(read: Reader) -> Reader:
    """Return the reader that takes null too."""
    return lambda value, place: None if value is None else read(value, place)


def text(value: object, place: str) -> str:
    """Return a string."""
    return value if isinstance(value, str) else refuse(value, place, "a string")


def natural(value: object, place: str, below: int | None = None, first: int = 0) -> int:
    """Return an integer from ``first`` on, which is less than ``below`` if that is given."""
    if type(value) is not int or value < first or (below is not None and value >= below):
        allowed = f"of at least {first}" if below is None else f"from {first} to {below - 1}"
        refuse(value, place, f"an integer {allowed}")
    return value


def check_version(value: object, known: int) -> None:
    """Refuse a file whose version of its format is not the ``known`` one."""
    if (version := natural(value, "version")) != known:
        raise ValueError(
            f"it has the format version {shown(version)}, and this release reads version "
            f"{known}{': upgrade wlm_sage' if version > known else ''}"
        )


def naturals(value: object, place: str, length: int | None = None) -> tuple[int, ...]:
    """Return a list of integers from 0 on, as a tuple."""
    return tuple(natural(*item) for item in items(value, place, length))


def rational(value: object, place: str) -> Scalar:
    """Return an integer or a fraction; a float would have lost digits."""
    if not (type(value) is int or (isinstance(value, str) and _RATIONAL.fullmatch(value))):
        refuse(value, place, 'an integer, or a fraction in a string such as "-1/24"')
    return QQ(value)


def real(value: object, place: str) -> float:
    """Return a finite float."""
    if not (type(value) is int or type(value) is float) or not abs(value) <= sys.float_info.max:
        refuse(value, place, "a finite number")
    return float(value)


def complex_float(value: object, place: str) -> complex:
    """Return a pair of finite floats as a complex number."""
    return complex(*(real(*item) for item in items(value, place, 2)))


def key(value: object, place: str) -> Label | KindLabel | int:
    """Return the key of a basis element."""
    if type(value) is int:
        return natural(value, place)
    if isinstance(value, list) and len(value) == 3 and value[0] in ("+", "-", "L", "*"):
        return KindLabel(
            value[0], natural(value[1], f"{place}[1]"), natural(value[2], f"{place}[2]")
        )
    if not isinstance(value, list) or len(value) != 4:
        refuse(value, place, '[r,s,a,b], or [kind,r,s] with the kind "+", "-", "L" or "*"')
    return Label(*naturals(value, place))


def parameters(value: object, place: str) -> tuple[int, ...]:
    """Return p and p'."""
    pair = tuple(int(integer(*item)) for item in items(value, place, 2))
    if max(pair) >= 10**MOST_DIGITS:
        refuse(pair, place, f"two numbers of at most {MOST_DIGITS} digits")
    return pair


def _length(value: object) -> int:
    return len(value) if isinstance(value, list) else 0


def sparse(
    value: object, place: str, depth: int, size: int, read: Reader, first: int = 0
) -> dict[tuple[int, ...], Scalar]:
    """
    Return a list of entries [position..., number] as a dict without zeros, counting from 0.

    An entry has ``depth`` positions, each among ``size`` that count from ``first``, and a number
    for ``read``.
    """
    found: dict[tuple[int, ...], Scalar] = {}
    entries = items(value, place)
    for entry, where in progress.track(entries, _length(value), f"reading {place}"):
        if not isinstance(entry, list) or len(entry) != depth + 1:
            refuse(entry, where, f"a list of {depth} positions and a value")
        position = tuple(
            natural(n, f"a position in {where}", size + first, first) - first for n in entry[:-1]
        )
        if position in found:
            raise ValueError(f"{where} repeats the position {entry[:-1]}")
        found[position] = read(entry[-1], f"the value in {where}")
    return {position: c for position, c in found.items() if c}


def integer(value: object, place: str) -> Scalar:
    """Return an integer of either sign."""
    number = rational(value, place)
    return ZZ(number) if number in ZZ else refuse(value, place, "an integer")


def _cyclotomic(field: Ring) -> Reader:
    known: dict[str, Scalar] = {}

    def read(value: object, place: str) -> Scalar:
        if (text := repr(value)) not in known:
            coefficients = [rational(*item) for item in items(value, place)]
            if len(coefficients) > field.degree():
                refuse(value, place, f"a list of at most {field.degree()} coefficients")
            known[text] = field(coefficients + [0] * (field.degree() - len(coefficients)))
        return known[text]

    return read


def square_matrix(value: object, place: str, ring: Ring, size: int) -> Matrix:
    """Return a list of entries as a matrix over ZZ, QQ, RDF, CDF or a cyclotomic field."""
    readers: dict[Ring, Reader] = {ZZ: integer, QQ: rational, RDF: real, CDF: complex_float}
    if (read := readers.get(ring)) is None:
        limits.check(
            f"reading {place}", steps=_length(value) * ring.degree(), instead="export less"
        )
        read = _cyclotomic(ring)
    entries = sparse(value, place, 2, size, read)
    return frozen_matrix(ring, size, size, {(m, n): c for (m, n), c in entries.items()})
