"""Which rings can be base rings, and Sage's functor from a base ring to an algebra over it."""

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

_GENERATORS = frozenset("XY")


def checked_base_ring(ring: Ring) -> Ring:
    """Return ``ring`` if its elements can be scalars, and are not ours in disguise."""
    from wlm_sage.fusion.algebra import FusionAlgebra

    if ring not in CommutativeRings():
        raise TypeError(
            f"the base ring must be a commutative ring such as QQ or ZZ, not {shown(ring)}"
        )
    part = ring
    while True:
        if isinstance(part, FusionAlgebra) or _GENERATORS & set(part._names or ()):
            raise TypeError(
                f"{shown(ring)} cannot be a base ring, since X, Y and modules are not scalars: "
                "convert with A(f), or name the variables otherwise"
            )
        if part.base_ring() in (part, None):
            return ring
        part = part.base_ring()


def checked_scalar(c: Scalar) -> Scalar:
    """Return ``c``, unless it is a symbolic expression in X or Y."""
    if isinstance(c, Expression) and _GENERATORS & set(map(str, c.variables())):
        raise TypeError(f"{shown(c)} is no scalar, since X and Y are modules: convert with A(f)")
    return c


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

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._algebra._rule)

    def __reduce__(self) -> Reduction:
        return by_method(Call(self._algebra, "construction"), "__getitem__", 0)

    def _repr_(self) -> str:
        return f"Functor of the {self._algebra._rule.title}"
