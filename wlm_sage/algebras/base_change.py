"""Base rings, and the coercions between the algebras of one model."""

from typing import Any

from wlm_sage._mixin import Mixin
from wlm_sage._pickling import Call, Reduction, by_method
from wlm_sage.errors import shown

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.pushout import ConstructionFunctor
from sage.categories.sets_cat import Sets
from sage.structure.element import Expression, get_coercion_model


def checked_base_ring(ring: Any) -> Any:
    """Return ``ring`` if its elements can be scalars, and are not ours in disguise."""
    if ring not in CommutativeRings():
        raise TypeError(
            f"the base ring must be a commutative ring such as QQ or ZZ, not {shown(ring)}"
        )
    part = ring
    while True:
        if isinstance(part, BaseChangeMethods) or {"X", "Y"} & set(part._names or ()):
            raise TypeError(
                f"{shown(ring)} cannot be a base ring, since X, Y and modules are not scalars: "
                "convert with A(f), or name the variables otherwise"
            )
        if part.base_ring() in (part, None):
            return ring
        part = part.base_ring()


def checked_scalar(c: Any) -> Any:
    """Return ``c``, unless it is a symbolic expression in X or Y."""
    if isinstance(c, Expression) and {"X", "Y"} & set(map(str, c.variables())):
        raise TypeError(f"{shown(c)} is no scalar, since X and Y are modules: convert with A(f)")
    return c


class AlgebraFunctor(ConstructionFunctor):
    """The functor from a base ring to one algebra of one model over it."""

    rank = 10  # above polynomial rings, so that a polynomial scalar extends the base ring

    def __init__(self, algebra: Any) -> None:
        self._algebra = algebra
        super().__init__(CommutativeRings(), Sets())

    def _apply_functor(self, ring: Any) -> Any:
        return self._algebra.change_ring(ring)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AlgebraFunctor) and self._algebra._is_like(other._algebra)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self._algebra._model, self._algebra._arguments))

    def __reduce__(self) -> Reduction:
        return by_method(Call(self._algebra, "construction"), "__getitem__", 0)

    def _repr_(self) -> str:
        return f"Functor of the {self._algebra._title()}"


class BaseChangeMethods(Mixin):
    """Changing the base ring, and finding the common parent of two elements."""

    def _is_like(self, other: Any) -> bool:
        """Return whether two algebras differ in their base rings at most."""
        return (
            self._model is other._model
            and self._kind is other._kind
            and self._arguments == other._arguments
        )

    def _includes(self, other: Any) -> bool:
        """Return whether, base rings aside, ``other`` is a subalgebra with the same keys."""
        return self._is_like(other)

    def _coerce_map_from_(self, source: Any) -> bool | None:
        if isinstance(source, BaseChangeMethods):
            return self._includes(source) and self.base_ring().has_coerce_map_from(
                source.base_ring()
            )
        return None

    def _pushout_(self, other: Any) -> Any:
        common = get_coercion_model().common_parent
        if isinstance(other, BaseChangeMethods):
            larger = self if self._includes(other) else other
            if larger._includes(self) and larger._includes(other):
                return larger.change_ring(common(self.base_ring(), other.base_ring()))
        elif other in CommutativeRings():
            return self.change_ring(common(self.base_ring(), other))
        return None

    def _check_model(self, other: Any) -> None:
        """Refuse an algebra of another model."""
        if other._model is not self._model:
            raise TypeError(
                f"an element of {other._model} cannot be used in {self._model}: "
                "all elements must come from one model"
            )

    def _check_mixing(self, other: Any) -> None:
        """Refuse arithmetic with an algebra that has no common parent with this one."""
        self._check_model(other)
        if not (self._includes(other) or other._includes(self)):
            raise TypeError(
                f"elements of the {self._title()} and of the {other._title()} cannot be "
                "combined: convert one of them first, as in A(x)"
            )

    def construction(self) -> tuple[Any, Any]:
        r"""
        Return the functor that makes this algebra from a base ring, and the base ring.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.construction()
            (Functor of the fundamental fusion algebra of WLM(2,3), Rational Field)
            sage: t = polygen(QQ, "t")
            sage: (1 + t * W[2,1])^2
            W[1,1] + 2*t*W[2,1] + t^2*W[2,1,1,0]
        """
        return AlgebraFunctor(self), self.base_ring()

    def change_ring(self, ring: Any) -> Any:
        r"""
        Return the same algebra over another base ring.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).boundary_algebra().change_ring(ZZ)
            Boundary fusion algebra of WLM(2,3) over Integer Ring
        """
        if ring is self.base_ring():
            return self
        return self._kind(self._model, checked_base_ring(ring), *self._arguments)
