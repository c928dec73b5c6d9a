"""The elements of any fusion algebra: their arithmetic, their terms and their text."""

from typing import Self

from wlm_sage import limits
from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Key, Polynomial, Ring, SageObject, Scalar
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import integer, shown
from wlm_sage.fusion import polynomials, sage_overrides
from wlm_sage.fusion.base_change import variable_names
from wlm_sage.fusion.powers import power
from wlm_sage.fusion.rule import FusionRule, checked_by_weight
from wlm_sage.render import display, names

from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.integer_ring import ZZ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, parent

_MOST_TYPESET = 1000  # terms; a notebook shows a longer sum as plain text
_EXTREME_TERMS = "leading_support", "leading_item", "trailing_support", "trailing_item"


@sage_overrides.with_default("key", lambda x: x._rule.keys.sort_key, *_EXTREME_TERMS)
class FusionElement(IndexedFreeModuleElement):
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

    __array_ufunc__ = None  # or NumPy's scalars would take an element for an array of its terms
    _converts_silently = True  # whether a method of another algebra may convert it as an argument

    def __reduce__(self) -> Reduction:
        return by_method(self.parent(), "sum_of_terms", self._sorted_items_for_printing())

    @property
    def _rule(self) -> FusionRule[Key]:
        return self.parent()._rule

    def _terms(self) -> Sum[Key]:
        """Return the coefficients by key. They are this element's own: do not change them."""
        return self._monomial_coefficients

    def _direct_summands(self, what: str) -> list[Key]:
        """Return the keys, or refuse ``what`` unless the coefficients are positive integers."""
        counts = self._terms().values()
        rational = counts and rings.are_rational(counts)
        if not (self.is_module() or rational and all(c in ZZ and c > 0 for c in counts)):
            given = self._rule.shown(self._terms())
            raise ValueError(f"{what} needs a module or a direct sum of modules, not {given}")
        return list(self._terms())

    # Arithmetic

    def _operand(self, other: object) -> Scalar:
        if not isinstance(other, FusionElement):
            return py_scalar_to_element(other)
        if other.parent() is not self.parent():
            self.parent()._check_mixing(other.parent())
        return other

    def __add__(self, other: object) -> Self:
        return Element.__add__(self, self._operand(other))

    def __sub__(self, other: object) -> Self:
        return Element.__sub__(self, self._operand(other))

    def __mul__(self, other: object) -> Self:
        return Element.__mul__(self, self._operand(other))

    def __rmul__(self, other: object) -> Self:
        return Element.__rmul__(self, self._operand(other))

    def _acted_upon_(self, scalar: Scalar, self_on_left: bool) -> Self | None:
        if not isinstance(py_scalar_to_element(scalar), Element):
            return None  # or Sage would take any Python object for a coefficient
        self.parent()._check_symbols(scalar)
        return IndexedFreeModuleElement._acted_upon_(self, scalar, self_on_left)

    def _mul_(self, other: Self) -> Self:
        algebra = self.parent()
        terms = algebra._rule.multiply(self._terms(), other._terms(), algebra._scalars)
        return algebra.element_class(algebra, terms)

    def __truediv__(self, other: object) -> Self:
        divisor, ring = self._operand(other), self.base_ring()
        if ring.has_coerce_map_from(parent(divisor)) and not (divisor := ring(divisor)):
            raise ZeroDivisionError(f"{shown(self)} cannot be divided by zero")
        return self * ~divisor

    def __rtruediv__(self, other: object) -> Self:
        return ~self * other

    def _div_(self, other: Self) -> Self:
        return self * ~other

    def __invert__(self) -> Self:
        if c := self._as_scalar():
            return ~c * self.parent().one()
        raise ZeroDivisionError(f"{shown(self)} is not a scalar that has an inverse")

    def _as_scalar(self) -> Scalar:
        """Return c if this element is c times the unit, and otherwise ``None``."""
        one = self.parent().one()
        for key, c in one:
            if c.is_unit():
                scalar = self._terms().get(key, 0) * c.inverse_of_unit()
                return scalar if self == scalar * one else None
        return None

    def __pow__(self, exponent: object, modulus: object = None) -> Self:
        if modulus is not None:
            raise TypeError("a power takes no modulus: use a finite base_ring")
        if not (n := integer(exponent, "the exponent")):
            return self.parent().one()
        x = self if n > 0 else ~self
        algebra = x.parent()
        return algebra._from_dict(power(algebra._rule, x._terms(), abs(n), algebra._scalars))

    def powers(self, n: object) -> list[Self]:
        r"""
        Return the powers 0 to ``n - 1``.

        INPUT:

        - ``n`` -- a non-negative integer

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[2,1].powers(3)
            [W[1,1], W[2,1], W[2,1,1,0]]
        """
        count = integer(n, "the number of powers", 0)
        entries = count * min(count * count, self._rule.keys.size)
        limits.check("these powers", entries=entries, memory=count * entries, instead="take one")
        result = [self.parent().one()]
        while len(result) < count:
            result.append(result[-1] * self)
        return result[:count]

    # Terms. Sage would sort the labels as tuples, and not check those that it is given.

    def __getitem__(self, module: object) -> Scalar:
        return self.multiplicity(module)

    def __contains__(self, module: object) -> bool:
        return bool(self.multiplicity(module))

    def multiplicity(self, module: object) -> Scalar:
        r"""
        Return the coefficient of a module. ``y in x`` says whether that of ``y`` is not zero.

        INPUT:

        - ``module`` -- a basis element, a label or text

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: x = W[2,3,1,1]^2
            sage: x.multiplicity(W[2,3,1,0]), x.multiplicity((2, 1))
            (8, 0)
            sage: W[1,3] in W[1,2]^2, (2, 1) in x
            (True, False)
        """
        key = self.parent()._ambient_algebra()._module_key(module)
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

    def label(self) -> Key:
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

    def support(self) -> list[Key]:
        r"""
        Return the labels of the modules that occur, in basis order.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (W[2,1] + 3*W[1,2]).support()
            [Label(r=1, s=2, a=0, b=0), Label(r=2, s=1, a=0, b=0)]
        """
        return [key for key, _ in self._sorted_items_for_printing()]

    def coefficients(self, sort: bool = True) -> list[Scalar]:
        r"""
        Return the non-zero coefficients, always in the order of :meth:`support`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (2*W[1,6] + 3*W[1,2] + 5*W[2,1]).coefficients()
            [3, 2, 5]
        """
        return [c for _, c in self._sorted_items_for_printing()]

    def monomials(self) -> list[Self]:
        r"""
        Return the modules that occur, in basis order.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (2*W[1,6] + 3*W[1,2] + 5*W[2,1]).monomials()
            [W[1,2], W[1,6], W[2,1]]
        """
        return list(map(self.parent()._monomial, self.support()))

    def terms(self) -> list[Self]:
        r"""
        Return the terms, in basis order.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (W[2,1] * W[2,1,1,0]).terms()
            [2*W[2,1], 2*W[4,1]]
        """
        return [self.parent()._from_dict({key: c}) for key, c in self._sorted_items_for_printing()]

    def subs(self, *args: SageObject, **values: Scalar) -> Self:
        r"""
        Substitute in the coefficients; for the generators, substitute in :meth:`polynomial`.

        INPUT:

        - ``args``, ``values`` -- as for the ``subs`` of a coefficient

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: t = polygen(QQ, "t")
            sage: (t^2 * WLM(2, 3).fusion_algebra()[2,1]).subs(t=3)
            9*W[2,1]
        """
        given = {*values, *(str(name) for mapping in args for name in mapping)}
        given -= variable_names(self.base_ring(), self._terms().values())
        if self._rule.presentation and given & set(self._rule.presentation.variables):
            raise ValueError("subs() acts on coefficients: for a generator use polynomial().subs()")
        return self.parent().sum_of_terms((key, c.subs(*args, **values)) for key, c in self)

    substitute = subs

    # Polynomials and text

    def _polynomial_(self, ring: Ring) -> Polynomial:
        return ring(self.polynomial())

    def polynomial(self) -> Polynomial:
        r"""
        Return this element as a polynomial in the generators: in a model, the paper's in `X`, `Y`.

        It is not reduced modulo the relations; ``A.polynomial_quotient()(x)`` is.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[4,2].polynomial()
            1/2*X^3*Y - X*Y
            sage: W(_)
            W[4,2]
        """
        ring = polynomials.polynomial_ring(self._rule, self.base_ring())
        return polynomials.presentation_of(self._rule).polynomial(self._terms(), ring)

    def _latex_(self) -> str:
        return self.text("latex")

    def _ascii_art_(self) -> SageObject:
        return display.ascii_art(self.text("ascii"))

    def _unicode_art_(self) -> SageObject:
        return display.unicode_art(self.text("unicode"))

    def _repr_latex_(self) -> str | None:
        return display.notebook_latex(self._latex_()) if len(self) <= _MOST_TYPESET else None

    def text(self, style: str = "plain", by_weight: bool | str = False) -> str:
        r"""
        Return this element as a string. With rational coefficients, its algebra reads that back.

        INPUT:

        - ``style`` -- ``"plain"`` (default) or ``"ascii"``, as at the prompt; or ``"unicode"`` or
          ``"latex"``, in the paper's notation, as from ``unicode_art`` and ``latex``
        - ``by_weight`` -- (default: ``False``) ``True`` to name the irreducibles `W(h)`, or
          ``"all"`` to name the modules of rank 2 and 3 by their weights too

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: x = W[1,3]^2
            sage: x.text("unicode")
            '(1,3) ⊕ ℛ₁,₃⁰˒²'
            sage: print(x.text("latex", by_weight=True))
            \mathcal{W}(\tfrac{1}{3}) \oplus (\mathcal{R}_{1,3}^{0,2})_{\mathcal{W}}
            sage: x.text(by_weight="all")
            'W(1/3) + R^(2)(0,2)_5'
            sage: W(_) == x
            True

        TESTS::

            sage: x.text("tex")
            Traceback (most recent call last):
            ...
            ValueError: the style must be one of plain, ascii, unicode, latex, not 'tex'
        """
        style, by_weight = names.checked_style(style), checked_by_weight(by_weight)
        return " ".join(self._rule.words(self._terms(), style, by_weight))
