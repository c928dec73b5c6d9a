"""What the writers share: long lists in pieces, and the text of numbers that repeat."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from wlm_sage import progress
from wlm_sage.exporting.content import entries

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

_BATCH = 1000
_REMEMBERED = 50_000


def joined(items: Iterable[str], separator: str = "") -> Iterator[str]:
    """Yield ``separator.join(items)`` in pieces."""
    items, before = iter(items), ""
    while batch := list(islice(items, _BATCH)):
        yield before + separator.join(batch)
        before = separator


def ring_name(matrix: Any) -> str:
    """Return ``"integer"``, ``"rational"``, ``"cyclotomic"`` or ``"float"``."""
    ring = matrix.base_ring()
    if ring is ZZ or ring is QQ:
        return "integer" if ring is ZZ else "rational"
    return "cyclotomic" if ring.is_exact() else "float"


def float_text(value: Any) -> str:
    """Return the shortest decimal that reads back as the same float."""
    return repr(float(value))


def written(matrix: Any, text: Callable[[Any], str]) -> Iterator[tuple[int, int, str]]:
    """Yield (row, column, text) for each non-zero entry. Equal entries of Q are one object."""
    found, known = entries(matrix), dict[int, str]()
    for (row, column), value in progress.track(found, len(found), "writing a matrix"):
        if id(value) not in known:
            if len(known) > _REMEMBERED:
                known.clear()
            known[id(value)] = text(value)
        yield row, column, known[id(value)]
