"""Strict readers of JSON values. Each takes a value and its place in the file, for the message."""

import re
import sys
from collections.abc import Iterable, Iterator
from typing import NoReturn

from wlm_sage import _sage  # noqa: F401
from wlm_sage._types import Scalar
from wlm_sage.errors import shown
from wlm_sage.labels.label import KindLabel, Label

from sage.rings.rational_field import QQ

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


def text(value: object, place: str) -> str:
    """Return a string."""
    return value if isinstance(value, str) else refuse(value, place, "a string")


def natural(value: object, place: str, below: int | None = None) -> int:
    """Return an integer from 0 on."""
    if type(value) is not int or value < 0 or (below is not None and value >= below):
        allowed = "of at least 0" if below is None else f"from 0 to {below - 1}"
        refuse(value, place, f"an integer {allowed}")
    return value


def naturals(value: object, place: str, length: int | None = None) -> tuple[int, ...]:
    """Return a list of such integers, as a tuple."""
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
