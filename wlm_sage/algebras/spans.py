"""The linear span of all products of some elements."""

from itertools import accumulate, repeat
from operator import mul
from typing import Any

from wlm_sage import limits
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.arithmetic.scalars import bits
from wlm_sage.limits import Cost

from sage.rings.rational_field import QQ

_REFUSAL = "this subalgebra", "use fusion_closure() or a smaller model"


def _powers(x: Any) -> list[Any]:
    """
    Return the powers of ``x`` below the degree of its minimal polynomial, where that is at hand.

    Their span has a small echelon form, while the spans of fewer have huge ones.
    """
    if x.base_ring() is not QQ or not x:
        return [x]
    count, n = x.minimal_polynomial().degree(), x.parent()._keys.size
    size = count * (2 + max(bits(c) for _, c in x))
    limits.check(Cost(steps=count * n * (10 * len(x) + count * size // 1000)), *_REFUSAL)
    return list(accumulate(repeat(x, max(count - 1, 1)), mul))


def subalgebra_basis(algebra: Any, generators: list[Any]) -> list[Any]:
    """Return the reduced echelon basis of the subalgebra, with the unit if there is one."""
    field, n = algebra.base_ring(), algebra._keys.size
    limits.check(Cost(entries=12 * n), *_REFUSAL)
    order, index = algebra.get_order(), algebra._keys.index
    fresh = [] if algebra._unit is None else [algebra.one()]
    fresh += [power for x in generators for power in _powers(x)]
    rows: list[dict[int, Any]] = []
    basis: list[Any] = []
    steps = 0
    while fresh:
        height, size = (
            len(rows) + len(fresh),
            max((bits(c) for x in fresh for _, c in x), default=0),
        )
        steps += height * n * (3 + min(height, n) * (30 + size) // (3000 if field is QQ else 30))
        limits.check(Cost(entries=height * n, steps=steps), *_REFUSAL)
        pivots = set(map(min, rows))
        rows = echelon_rows(field, rows + [{index(key): c for key, c in x} for x in fresh], n)
        basis = [algebra._from_dict({order[k]: c for k, c in row.items()}) for row in rows]
        new = (x for x, row in zip(basis, rows, strict=True) if min(row) not in pivots)
        fresh = [x * g for x in new for g in generators]
    return basis
