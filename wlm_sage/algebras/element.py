"""The elements of every algebra."""

from typing import Any

from wlm_sage._pickling import Reduction, by_method
from wlm_sage.algebras import powers
from wlm_sage.algebras.base_change import checked_scalar
from wlm_sage.algebras.inherited import InheritedElementMethods
from wlm_sage.algebras.invariants import InvariantMethods
from wlm_sage.algebras.modules import ModuleElementMethods
from wlm_sage.algebras.text import TextElementMethods
from wlm_sage.errors import integer, shown

from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, parent


class AlgebraElement(
    TextElementMethods,
    ModuleElementMethods,
    InvariantMethods,
    InheritedElementMethods,
    IndexedFreeModuleElement,
):
    r"""
    A linear combination of modules; ``+`` is the direct sum and ``*`` the fusion product.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: W = WLM(2, 3).fusion_algebra()
        sage: x = (W[2,1] + W[1,2])^2; x
        W[1,1] + W[1,3] + 2*W[2,2] + W[2,1,1,0]
        sage: x[2,2], x[W[1,3]]
        (2, 1)

    TESTS::

        sage: x * WLM(3, 4).fusion_algebra()[2,1]
        Traceback (most recent call last):
        ...
        TypeError: an element of WLM(3,4) cannot be used in WLM(2,3): all elements must come
        from one model
    """

    def __reduce__(self) -> Reduction:
        return by_method(self.parent(), "sum_of_terms", self._sorted_items_for_printing())

    __array_ufunc__ = None  # or NumPy's scalars would take an element for an array of its terms

    def _operand(self, other: Any) -> Any:
        if not isinstance(other, AlgebraElement):
            return py_scalar_to_element(other)
        if other.parent() is not self.parent():
            self.parent()._check_mixing(other.parent())
        return other

    def __add__(self, other: Any) -> Any:
        return Element.__add__(self, self._operand(other))

    def __sub__(self, other: Any) -> Any:
        return Element.__sub__(self, self._operand(other))

    def __mul__(self, other: Any) -> Any:
        return Element.__mul__(self, self._operand(other))

    def __rmul__(self, other: Any) -> Any:
        return Element.__rmul__(self, self._operand(other))

    def _acted_upon_(self, scalar: Any, self_on_left: bool) -> Any:
        return IndexedFreeModuleElement._acted_upon_(self, checked_scalar(scalar), self_on_left)

    def _mul_(self, other: Any) -> Any:
        return self.parent()._multiply(self, other)

    def __truediv__(self, other: Any) -> Any:
        other, ring = self._operand(other), self.base_ring()
        return self * ~(ring(other) if ring.has_coerce_map_from(parent(other)) else other)

    def __rtruediv__(self, other: Any) -> Any:
        return ~self * other

    def _div_(self, other: Any) -> Any:
        return self * ~other

    def __pow__(self, exponent: Any, modulus: Any = None) -> Any:
        if modulus is not None:
            raise TypeError("a power takes no modulus: use a finite base_ring")
        n = integer(exponent, "the exponent")
        if not n:
            return self.parent().one()
        return powers.power(self if n > 0 else ~self, abs(n))

    def __invert__(self) -> Any:
        return self.inverse()

    def __getitem__(self, module: Any) -> Any:
        return self.multiplicity(module)

    def _polynomial_(self, ring: Any) -> Any:
        return ring(self.polynomial())

    def multiplicity(self, module: Any) -> Any:
        r"""
        Return the coefficient of a module, which is given as an element, a label or text.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: x = W[2,3,1,1]^2
            sage: x.multiplicity(W[2,3,1,0]), x.multiplicity((2, 1))
            (8, 0)
        """
        key = self.parent()._acting()._module_key(module)
        return IndexedFreeModuleElement.__getitem__(self, key)

    coefficient = multiplicity

    def is_module(self) -> bool:
        r"""
        Return whether this is one basis element, and not a sum or a multiple.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (W[2,1] * W[2,1]).is_module(), (W[1,2] * W[1,2]).is_module()
            (True, False)
        """
        return len(self) == 1 and all(c == 1 for _, c in self)

    def label(self) -> Any:
        r"""
        Return the key of this basis element.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[4,6,1,1].label()
            Label(r=2, s=3, a=1, b=1)

        TESTS::

            sage: (2 * W[2,1]).label()
            Traceback (most recent call last):
            ...
            ValueError: a single module is needed here, not 2*W[2,1]
        """
        if not self.is_module():
            given = shown(self) if len(self) < 10 else f"a sum of {len(self)} terms"
            raise ValueError(f"a single module is needed here, not {given}")
        return next(iter(self))[0]

    def polynomial(self) -> Any:
        r"""
        Return the polynomial in `X` and `Y` of this element, as the paper writes it.

        It is not reduced modulo the relations; ``A.polynomial_quotient()(x)`` is.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[4,2].polynomial()
            1/2*X^3*Y - X*Y
            sage: W(_)
            W[4,2]
        """
        return self.parent()._polynomial(self)

    def fusion_matrix(self) -> Any:
        r"""
        Return the matrix `N` of this element, with `N_{\mu\nu}^\lambda` in row `\nu`.

        Sage's ``to_matrix()`` is its transpose.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra()[1,2].fusion_matrix()
            [0 1 0 0 0 0]
            [0 0 1 0 0 0]
            [0 2 0 0 2 0]
            [0 0 0 0 1 0]
            [0 0 0 0 0 1]
            [0 2 0 0 2 0]
        """
        return self.parent().fusion_matrix(self)

    def to_matrix(self, base_ring: Any = None, action: Any = None, side: str = "left") -> Any:
        r"""
        Return the matrix of multiplication in Sage's convention: the transposed fusion matrix.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: x = WLM(2, 3).fusion_algebra()[2,1]
            sage: x.to_matrix() == x.fusion_matrix().T
            True
        """
        if action is not None:
            return super().to_matrix(base_ring, action, side)
        result = self.fusion_matrix().T.change_ring(base_ring or self.base_ring())
        result.set_immutable()
        return result

    _matrix_ = on_left_matrix = to_matrix
