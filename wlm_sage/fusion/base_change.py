"""Which rings can be base rings, and Sage's functor from a base ring to an algebra over it."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from wlm_sage._pickling import Call, Reduction, by_method
from wlm_sage._types import Ring, Scalar
from wlm_sage.errors import shown

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.pushout import ConstructionFunctor
from sage.categories.sets_cat import Sets
from sage.structure.element import Expression

if TYPE_CHECKING:
    from wlm_sage.fusion.algebra import FusionAlgebra


def checked_base_ring(ring: Ring) -> Ring:
    """Return ``ring`` if it is commutative, and is not a fusion algebra or built on one."""
    from wlm_sage.fusion.algebra import FusionAlgebra

    if ring not in CommutativeRings():
        raise TypeError(
            f"the base ring must be a commutative ring such as QQ or ZZ, not {shown(ring)}"
        )
    if any(isinstance(part, FusionAlgebra) for part in _tower(ring)):
        raise TypeError(f"{shown(ring)} cannot be a base ring, since modules are not scalars")
    return ring


def _tower(ring: Ring) -> Iterator[Ring]:
    """Yield ``ring``, its base ring, the base ring of that, and so on."""
    yield ring
    if ring.base_ring() not in (ring, None):
        yield from _tower(ring.base_ring())


def variable_names(ring: Ring, scalars: Iterable[Scalar] = ()) -> set[str]:
    """Return the names of the variables of ``ring`` and its base rings, and of some ``scalars``."""
    symbols = (str(v) for c in scalars if isinstance(c, Expression) for v in c.variables())
    *upper, _ = _tower(ring)  # the lowest, such as QQ or GF(5), calls 1 "x"
    return {*symbols, *(name for part in upper for name in part._names or ())}


class AlgebraFunctor(ConstructionFunctor):
    """The functor from a base ring to the algebra of one rule over it."""

    rank = 10  # above polynomial rings, so that a polynomial scalar extends the base ring

    def __init__(self, algebra: "FusionAlgebra") -> None:
        self._algebra = algebra
        super().__init__(CommutativeRings(), Sets())

    def _apply_functor(self, ring: Ring) -> "FusionAlgebra":
        return self._algebra.change_ring(ring)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AlgebraFunctor) and self._algebra._rule == other._algebra._rule

    def __hash__(self) -> int:
        return hash(self._algebra._rule)

    def __reduce__(self) -> Reduction:
        return by_method(Call(self._algebra, "construction"), "__getitem__", 0)

    def _repr_(self) -> str:
        return f"Functor of the {self._algebra._rule.title}"
