"""
What Sage's categories would otherwise get wrong, fail at obscurely, or try on a huge basis.

Sage's generic linear algebra stays available, behind a limit. What has no meaning here, or rests
on an assumption that fails here, raises an error that names the call to use.
"""

from collections.abc import Callable
from typing import Any

from wlm_sage import limits
from wlm_sage._mixin import Mixin
from wlm_sage.errors import integer
from wlm_sage.limits import Cost

from sage.categories.associative_algebras import AssociativeAlgebras
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ


def _shadow(name: str, method: Callable[..., Any], doc: str) -> Any:
    method.__name__ = method.__qualname__ = name
    method.__doc__ = doc
    method.is_shadow = True  # type: ignore[attr-defined]
    return method


def _refused(name: str, instead: str) -> Any:
    def method(self: Any, *args: Any, **options: Any) -> Any:
        raise NotImplementedError(f"Sage's generic {name}() does not apply here: use {instead}")

    return _shadow(name, method, f"Raise an error: use {instead}.")


def _limited(name: str, power: int) -> Any:
    """Return Sage's method, refused if the dimension to this power is too many steps."""

    def method(self: Any, *args: Any, **options: Any) -> Any:
        steps = 10 * self._keys.size**power
        limits.check(
            Cost(steps=steps), f"Sage's generic {name}()", "use the Jordan web, or ideal()"
        )
        inherited = getattr(super(InheritedMethods, self), name, None)
        if inherited is None:
            raise NotImplementedError(f"Sage has no {name}() for {self}")
        return inherited(*args, **options)

    return _shadow(name, method, f"Call Sage's generic ``{name}``, if the algebra is small enough.")


class InheritedMethods(Mixin):
    """Replacements for methods that a parent inherits."""

    def cardinality(self) -> Any:
        r"""
        Return the number of elements; :meth:`dimension` is the number of modules.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: W.cardinality(), W.quotient(1).cardinality(), W.change_ring(Zmod(2)).cardinality()
            (+Infinity, 1, 64)
        """
        if not self.is_finite():
            return Infinity
        size = self._keys.size
        limits.check(Cost(memory=100 * size), "the number of elements", "use dimension()")
        return self.base_ring().cardinality() ** size if size else ZZ.one()

    def is_finite(self) -> bool:
        r"""
        Return whether there are finitely many elements.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().is_finite()
            False
        """
        return not self._keys.size or self.base_ring().is_finite()

    def is_commutative(self) -> bool:
        r"""
        Return ``True``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1000, 1001).fusion_algebra().is_commutative()
            True
        """
        return True

    def is_noetherian(self) -> bool:
        r"""
        Return whether this algebra is Noetherian, which it is if its base ring is.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().is_noetherian()
            True
        """
        return not self._keys.size or self.base_ring().is_noetherian()

    def principal_ideal(self, generator: Any) -> Any:
        r"""
        Return the :meth:`ideal` of one element.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().principal_ideal((2, 3)).dimension()
            12
        """
        return self.ideal(self(generator))

    def zero_ideal(self) -> Any:
        r"""
        Return the :meth:`ideal` that is zero.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().zero_ideal().dimension()
            0
        """
        return self.ideal()

    def unit_ideal(self) -> Any:
        r"""
        Return the :meth:`ideal` of the unit.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().unit_ideal().dimension()
            28
        """
        return self.ideal(self.one())

    def module_morphism(self, *args: Any, **options: Any) -> Any:
        r"""
        Return Sage's linear map from this algebra; its matrix is in basis order.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: f = W.module_morphism(function=lambda x: W[2,1] * x, codomain=W)
            sage: f.matrix() == W.X().T, any(map(f, f.kernel_basis()))
            (True, False)
        """
        morphism = super().module_morphism(*args, **options)  # type: ignore[misc]
        # passagemath sorts the keys for the matrix, but reads its kernel in basis order.
        if (inherited := getattr(morphism, "_matrix_side_bases_orders", None)) is not None:

            def in_basis_order(base_ring: Any = None, side: str = "left", **orders: Any) -> Any:
                side = "left" if side == "any" else side
                spaces = [self, morphism.codomain()][:: -1 if side == "left" else 1]
                for name, space in zip(("row_order", "column_order"), spaces, strict=True):
                    if orders.get(name) is None and isinstance(space, InheritedMethods):
                        orders[name] = space.get_order()
                return inherited(base_ring, side, **orders)

            morphism._matrix_side_bases_orders = in_basis_order
        return morphism

    def radical(self) -> Any:
        r"""
        Return the radical as Sage's submodule; ``radical_basis()`` is far quicker.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 3).fusion_algebra()
            sage: W.radical().dimension(), W.semisimple_quotient().dimension()
            (4, 6)
        """
        limits.check(
            Cost(steps=self._keys.size**3), "the radical as a submodule", "use radical_basis()"
        )
        # Sage's own method takes the basis to be in echelon form.
        category = AssociativeAlgebras(self.base_ring()).WithBasis().FiniteDimensional()
        basis = self._over_a_field("the radical as a submodule").radical_basis()
        result = self.submodule(basis, category=category.Subobjects())
        result.rename(f"Radical of {self}")
        return result


def _in_basis_order(name: str) -> Any:
    def method(self: Any, *args: Any, **options: Any) -> Any:
        if not args and options.get("key") is None:
            options["key"] = self.parent()._keys.index
        return getattr(super(InheritedElementMethods, self), name)(*args, **options)

    return _shadow(name, method, f"Call Sage's ``{name}``, by default for the basis order.")


class InheritedElementMethods(Mixin):
    """Replacements for methods that an element inherits. Sage would sort the labels as tuples."""

    def support(self) -> list[Any]:
        r"""
        Return the labels of the modules that occur, in basis order.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (W[2,1] + 3*W[1,2]).support()
            [Label(r=1, s=2, a=0, b=0), Label(r=2, s=1, a=0, b=0)]
        """
        return [key for key, _ in self._sorted_items_for_printing()]

    def coefficients(self, sort: bool = True) -> list[Any]:
        r"""
        Return the non-zero coefficients, always in the order of :meth:`support`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (2*W[1,6] + 3*W[1,2] + 5*W[2,1]).coefficients()
            [3, 2, 5]
        """
        return [c for _, c in self._sorted_items_for_printing()]

    def monomials(self) -> list[Any]:
        r"""
        Return the modules that occur, in basis order.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (2*W[1,6] + 3*W[1,2] + 5*W[2,1]).monomials()
            [W[1,2], W[1,6], W[2,1]]
        """
        return [self.parent()._monomial(key) for key, _ in self._sorted_items_for_printing()]

    def terms(self) -> list[Any]:
        r"""
        Return the terms, in basis order.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (W[2,1] * W[2,1,1,0]).terms()
            [2*W[2,1], 2*W[4,1]]
        """
        return [self.parent()._from_dict({key: c}) for key, c in self._sorted_items_for_printing()]

    def dense_coefficient_list(self, order: Any = None) -> list[Any]:
        r"""
        Return all coefficients, in basis order or the given ``order`` of labels.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra()[2,1].dense_coefficient_list()
            [0, 0, 0, 1, 0, 0]
        """
        return self.to_vector().list() if order is None else list(map(self.multiplicity, order))

    def powers(self, n: Any) -> list[Any]:
        r"""
        Return the powers 0 to ``n - 1``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[2,1].powers(3)
            [W[1,1], W[2,1], W[2,1,1,0]]
        """
        n = integer(n, "the number of powers", 0)
        terms = min(n * n, self.parent()._keys.size)
        limits.check(
            Cost(entries=n * terms, memory=n * n * terms), "these powers", "take one power"
        )
        result = [self.parent().one()]
        while len(result) < n:
            result.append(result[-1] * self)
        return result[:n]

    def subs(self, *args: Any, **values: Any) -> Any:
        r"""
        Substitute in the coefficients; for `X` and `Y`, substitute in :meth:`polynomial`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: t = polygen(QQ, "t")
            sage: (t^2 * WLM(2, 3).fusion_algebra()[2,1]).subs(t=3)
            9*W[2,1]
        """
        algebra = self.parent()
        names = [*values, *(str(name) for given in args for name in given)]
        if set(names) & set(algebra._variables):
            raise ValueError("subs() acts on the coefficients: for X and Y use polynomial().subs()")
        return algebra.sum_of_terms((key, c.subs(*args, **values)) for key, c in self.items())

    substitute = subs


_IDEMPOTENTS = "primitive_idempotents() and local_algebra() of the fundamental algebra"
_REFUSED = {
    "cartan_invariants_matrix": "cartan_matrix() of the Grothendieck ring, or the Jordan web",
    "isotypic_projective_modules peirce_decomposition": _IDEMPOTENTS,
    "orthogonal_idempotents_central_mod_radical": _IDEMPOTENTS,
    "addition_table multiplication_table": "fusion_table()",
    "cayley_graph": "fusion_graph()",
    "nilradical": "radical_basis()",
    "ideal_monoid": "ideal()",
    "over": "change_ring()",
    "magma_generators semigroup_generators objgen": "basis() or polynomial_quotient()",
    "regular_representation trivial_representation free_module": "fusion_matrix()",
    "one_from_one_basis from_base_ring_from_one_basis": "one()",
    "has_standard_involution is_integrally_closed krull_dimension zeta zeta_order": (
        "polynomial_quotient()"
    ),
}
_LIMITED = {
    "submodule echelon_form quotient_module intersection": 2,
    "annihilator annihilator_basis ideal_submodule center center_basis peirce_summand": 3,
    "semisimple_quotient to_finite_dimensional_algebra radical_basis": 4,
    "derivations_basis": 6,
}

for _names, _instead in _REFUSED.items():
    for _name in _names.split():
        setattr(InheritedMethods, _name, _refused(_name, _instead))
for _names, _power in _LIMITED.items():
    for _name in _names.split():
        setattr(InheritedMethods, _name, _limited(_name, _power))
for _name in "leading_support", "leading_item", "trailing_support", "trailing_item":
    setattr(InheritedElementMethods, _name, _in_basis_order(_name))
