"""Making elements: from labels, text, polynomials, scalars, terms and other algebras."""

from collections.abc import Iterable
from numbers import Integral
from typing import Any

from wlm_sage._mixin import Mixin
from wlm_sage.algebras.base_change import checked_scalar
from wlm_sage.algebras.element import AlgebraElement
from wlm_sage.errors import shown
from wlm_sage.labels.label import Label

from sage.combinat.free_module import CombinatorialFreeModule
from sage.structure.element import Vector, get_coercion_model, parent


class ConversionMethods(Mixin):
    """Every way to an element checks and normalises its keys, which Sage's own do not."""

    _is_numbered = False  # whether the keys are 0, 1, 2, ...

    def _scalar(self, c: Any) -> Any:
        """Return a coefficient in the base ring, or say why it is not there."""
        ring = self.base_ring()
        try:
            if isinstance(c, str | bool | tuple | list | dict | None):
                raise TypeError
            scalar = ring(c)
        except (TypeError, ValueError, ArithmeticError):
            raise ValueError(
                f"the coefficient {shown(c)} is not in {ring}: use a larger base_ring"
            ) from None
        return checked_scalar(scalar)

    def _from_terms(self, terms: dict[Any, Any]) -> Any:
        """Return the element with the given normalised keys, and coefficients of any kind."""
        return self._from_dict({key: self._scalar(c) for key, c in terms.items()})

    def _from_fundamental(self, terms: dict[Label, Any]) -> Any:
        """Return the element that a sum of modules of the fundamental algebra gives here."""
        return self._from_terms({self._keys.normalise(k): c for k, c in terms.items() if c})

    def _from_element(self, x: Any) -> Any:
        """Convert an element of another algebra of the same model."""
        source = x.parent()
        terms = x.monomial_coefficients(copy=False)
        if self._includes(source):
            return self._from_terms(terms)
        if all(map(source._is_module, terms)):
            return self._from_fundamental(terms)
        raise TypeError(
            f"there is no map from the {source._title()} to the {self._title()} "
            f"that takes {shown(x)}"
        )

    def _from_name(self, name: Any) -> Any:
        """Return the element that ``A[name]`` means."""
        return self._monomial(name)

    def _element_constructor_(self, x: Any) -> Any:
        if isinstance(x, AlgebraElement):
            self._check_model(x.parent())
            return self._from_element(x)
        if isinstance(x, str):
            return self._from_text(x)
        if isinstance(x, tuple):
            return self._from_name(x)
        if isinstance(x, dict):
            return self.sum_of_terms(x.items())
        if isinstance(x, Vector):
            return self.from_vector(x)
        if (polynomial := self._as_polynomial(x)) is not None:
            return self._from_polynomial(polynomial)
        try:
            c = self._scalar(x)
        except ValueError:
            raise TypeError(
                f"{shown(x)} is no element of the {self._title()}: give a label (r,s) or "
                f"(r,s,a,b), text, a polynomial in X and Y, or a scalar in {self.base_ring()}"
            ) from None
        return self.one() * c if c else self.zero()

    def __getitem__(self, name: Any) -> Any:
        return self._from_text(name) if isinstance(name, str) else self._from_name(name)

    def __contains__(self, x: object) -> bool:
        if not isinstance(x, AlgebraElement):
            scalar = not isinstance(x, str | tuple) and x in self.base_ring()
            return scalar and (self._unit is not None or not x)
        if not (self._includes(x.parent()) or x.parent()._includes(self)):
            return False
        return all(key in self._indices and c in self.base_ring() for key, c in x)

    def _operator(self, x: Any) -> Any:
        """
        Return ``x`` as something that acts on this algebra, whatever its coefficients are.

        That is an element of this algebra or, for an ideal, of the fundamental algebra. Where
        the keys are integers, an integer is a key and not a scalar.
        """
        acting = self._acting()
        is_exact = x.base_ring().is_exact() if isinstance(x, AlgebraElement) else False
        if not self.base_ring().is_exact() and (is_exact or isinstance(x, str | tuple)):
            return self._exact()._operator(x)
        if isinstance(x, Integral) and self._is_numbered:
            return self._monomial(x)
        if isinstance(x, str) and x in ("X", "Y"):
            return acting._generators()["XY".index(x)]
        if isinstance(x, AlgebraElement) and not acting.base_ring().has_coerce_map_from(
            x.base_ring()
        ):
            ring = get_coercion_model().common_parent(acting.base_ring(), x.base_ring())
            acting = acting.change_ring(ring)
        return acting(x)

    def _module_key(self, x: Any) -> Any:
        """Return the key of a basis element that is given in any way."""
        if isinstance(x, AlgebraElement | str):
            return self(x).label()
        return self._from_name(x).label()

    def _monomial(self, index: Any) -> Any:
        return self.element_class(self, {self._keys.normalise(index): self.base_ring().one()})

    def _sum_of_monomials(self, indices: Iterable[Any]) -> Any:
        return self.sum_of_terms((index, 1) for index in indices)

    def term(self, index: Any, coeff: Any = None) -> Any:
        r"""
        Return a multiple of one basis element.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().term((2, 6), 5)
            5*W[4,3]
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    def sum_of_terms(self, terms: Iterable[tuple[Any, Any]], distinct: bool = False) -> Any:
        r"""
        Return the sum of the pairs (label, coefficient); ``distinct`` makes no difference.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().sum_of_terms([((2, 6), 1), ((4, 3), 2)])
            3*W[4,3]
        """
        total: dict[Any, Any] = {}
        for name, c in terms.items() if isinstance(terms, dict) else terms:
            key = self._keys.normalise(name)
            total[key] = total.get(key, 0) + self._scalar(c)
        return self._from_dict(total)

    def _member(self, x: Any) -> Any:
        return x if parent(x) is self else self(x)

    def sum(self, iter_of_elements: Iterable[Any]) -> Any:
        r"""
        Return the sum of some elements, each converted to this algebra.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().sum([(2, 1), (1, 2), 3])
            3*W[1,1] + W[1,2] + W[2,1]
        """
        return CombinatorialFreeModule.sum(self, map(self._member, iter_of_elements))

    def linear_combination(
        self, iter_of_elements_coeff: Iterable[tuple[Any, Any]], factor_on_left: bool = True
    ) -> Any:
        r"""
        Return the sum of the pairs (element, coefficient), each converted to this algebra.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.linear_combination([(W[2,1], 2), (W[1,2], 1/2)])
            1/2*W[1,2] + 2*W[2,1]
        """
        pairs = ((self._member(x), self._scalar(c)) for x, c in iter_of_elements_coeff)
        return CombinatorialFreeModule.linear_combination(self, pairs, factor_on_left)

    def from_vector(self, vector: Any, order: Any = None, coerce: bool = True) -> Any:
        r"""
        Return the element with the given coordinates, in basis order or the given ``order``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().from_vector(vector([0, 1, 0, 2, 0, 0]))
            W[1,2] + 2*W[2,1]
        """
        size = self._keys.size if order is None else len(order)
        if len(vector) != size:
            raise ValueError(f"the vector must have {size} entries, not {len(vector)}")
        entries = vector.dict().items() if isinstance(vector, Vector) else enumerate(vector)
        at = self._keys.at if order is None else order.__getitem__
        return self.sum_of_terms((at(int(n)), c) for n, c in entries)
