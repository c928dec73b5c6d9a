"""What the writers share: the entries of a matrix as text, and long lists in pieces."""

import cmath
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from wlm_sage import progress
from wlm_sage._types import Matrix, Scalar

from sage.rings.complex_double import CDF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

Entry = tuple[tuple[int, int], Scalar]

_BATCH = 1000
_REMEMBERED = 50_000


def joined(items: Iterable[str], separator: str = "") -> Iterator[str]:
    """Yield ``separator.join(items)`` in pieces."""
    items, before = iter(items), ""
    while batch := list(islice(items, _BATCH)):
        yield before + separator.join(batch)
        before = separator


def ring_name(matrix: Matrix) -> str:
    """Return ``"integer"``, ``"rational"``, ``"cyclotomic"``, ``"float"`` or ``"complex"``."""
    ring = matrix.base_ring()
    if ring is ZZ or ring is QQ:
        return "integer" if ring is ZZ else "rational"
    return "cyclotomic" if ring.is_exact() else "complex" if ring is CDF else "float"


def to_complex(value: Scalar) -> complex:
    """Return an algebraic number as a complex float, whatever cancels in it."""
    if hasattr(value, "complex_embedding"):
        bits = max(c.height().nbits() for c in value.list())
        value = value.complex_embedding(128 + 2 * bits)
    if not cmath.isfinite(number := complex(value)):
        raise ValueError("an entry is too large for a float: export it exactly")
    return number


def to_float(value: Scalar) -> float:
    """Return a real algebraic number as a float."""
    return to_complex(value).real


def entries(matrix: Matrix) -> list[Entry]:
    """Return the non-zero entries of a matrix, row by row."""
    found = matrix.dict()
    return [(position, found[position]) for position in sorted(found) if found[position]]


def float_text(value: Scalar) -> str:
    """Return the shortest decimal that reads back as the same float."""
    return repr(float(value))


def written(matrix: Matrix, text: Callable[[Scalar], str]) -> Iterator[tuple[int, int, str]]:
    """Yield (row, column, text) for each non-zero entry. Equal entries of Q are one object."""
    found, known = entries(matrix), dict[int, str]()
    for (row, column), value in progress.track(found, len(found), "writing a matrix"):
        if id(value) not in known:
            if len(known) > _REMEMBERED:
                known.clear()
            known[id(value)] = text(value)
        yield row, column, known[id(value)]
