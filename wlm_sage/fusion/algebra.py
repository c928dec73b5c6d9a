"""The Sage parent of a fusion rule: its elements, their products and its base ring."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from numbers import Integral
from typing import NoReturn, Self

from wlm_sage import limits
from wlm_sage._types import Key, Ring, SageObject, Scalar
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import boolean, shown
from wlm_sage.fusion import arguments, polynomials, sage_overrides
from wlm_sage.fusion.base_change import AlgebraFunctor, checked_base_ring, variable_names
from wlm_sage.fusion.basis import Basis, BasisKeys
from wlm_sage.fusion.cayley_table import cayley_table, listed_keys
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.rule import FusionRule, checked_by_weight
from wlm_sage.render import display, prose, sums
from wlm_sage.render.table import Table

from sage.categories.algebras import Algebras
from sage.categories.commutative_rings import CommutativeRings
from sage.categories.magmatic_algebras import MagmaticAlgebras
from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.misc_c import prod
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.sets.family import FiniteFamily
from sage.structure.element import Expression, Vector, get_coercion_model, parent


@sage_overrides.refusing_generic_methods
class FusionAlgebra(CombinatorialFreeModule):
    r"""
    A commutative algebra with a basis of modules.

    ``A[label]`` is a module. ``A(x)`` takes a label that is a tuple, text, a polynomial in the
    generators, a scalar, a vector, a dict of terms, or an element of another algebra of the model.
    It refuses a number other than 0 and 1 that is a label, or the weight of an irreducible.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: W = WLM(2, 3).fusion_algebra()
        sage: W[2,1] * W((1,2)), W("W(5/8)"), 5/8 * W.one(), W(3)
        (W[2,2], W[2,1], 5/8*W[1,1], 3*W[1,1])
        sage: W(5/8)
        Traceback (most recent call last):
        ...
        ValueError: 5/8 may mean a scalar or a module: write 5/8*A.one() or the irreducible
        A("W(5/8)"), where A is the algebra
    """

    Element = FusionElement
    _indices_class = BasisKeys

    def __init__(self, rule: FusionRule[Key], base_ring: Ring) -> None:
        if rule.field is not QQ and not base_ring.has_coerce_map_from(rule.field):
            raise ValueError(
                f"the base ring of the {rule.title} must contain {rule.field}, not {base_ring}"
            )
        if not base_ring.has_coerce_map_from(QQ) and not rule.is_integral():
            raise ValueError(
                f"the structure constants of the {rule.title} are not all integers, so its "
                f"base ring must contain QQ, which {base_ring} does not"
            )
        self._rule = rule
        self._check_variables(variable_names(base_ring), base_ring, "a base ring")
        # Sage is about to put this object into a dynamic subclass.
        self._class: Callable[..., Self] = type(self)
        self._scalars = Scalars(base_ring)
        CombinatorialFreeModule.__init__(
            self,
            base_ring,
            self._indices_class(self),
            category=self._category_over(base_ring),
            prefix=rule.notation.prefix,
            sorting_key=rule.keys.sort_key,
        )

    def _category_over(self, ring: Ring) -> SageObject:
        unital = self._rule.unit is not None
        category = Algebras(ring) if unital else MagmaticAlgebras(ring).Associative()
        return category.Commutative().WithBasis()

    def _sibling(self, rule: FusionRule[Key], ring: Ring) -> Self:
        """Return the algebra of this class with the given ``rule`` and base ``ring``."""
        return self._class(rule, ring)

    def _exact(self) -> Self:
        """Return this algebra over the field of its structure constants."""
        return self.change_ring(self._rule.field)

    def _ambient_algebra(self) -> Self:
        """Return the algebra in which the generators lie: this one, unless it is an ideal."""
        ambient = self._rule.ambient
        return self if ambient is self._rule else self._sibling(ambient, self.base_ring())

    def _named_generators(self) -> Mapping[str, Sum[Key]]:
        return self._rule.generators()

    def _unit_terms(self) -> Sum[Key] | None:
        return self._rule.unit

    # Printing

    def _title(self) -> str:
        """Return the name of this algebra, as it stands after "the"."""
        return self._rule.title

    def _caveat(self) -> str:
        """Return what is printed after the name, if the products are not known to be a fusion."""
        return self._rule.caveat

    def _repr_(self) -> str:
        title, caveat = self._rule.title, self._rule.caveat
        note = f" ({caveat})" if caveat else ""
        return f"{title[0].upper()}{title[1:]} over {self.base_ring()}{note}"

    def _latex_title(self) -> str:
        title = self._rule.title
        return rf"\text{{{prose.as_latex(title[0].upper() + title[1:])}}}"

    def _latex_(self) -> str:
        ring, caveat = self.base_ring(), self._rule.caveat
        over = "" if ring is QQ else rf"\text{{ over }}{sums.portable_latex(ring)}"
        return self._latex_title() + over + (rf"\text{{ ({caveat})}}" if caveat else "")

    def _repr_term(self, key: Key) -> str:
        return self._rule.notation.name(key, "plain")

    def _latex_term(self, key: Key) -> str:
        return self._rule.notation.name(key, "latex")

    def _ascii_art_term(self, key: Key) -> SageObject:
        return display.ascii_art(self._rule.notation.name(key, "ascii"))

    def _unicode_art_term(self, key: Key) -> SageObject:
        return display.unicode_art(self._rule.notation.name(key, "unicode"))

    # Coercion

    def _wholes(self) -> list["FusionAlgebra"]:
        """Return this algebra, and then each that it was taken from by :meth:`subring`."""
        return [self]

    def _common_algebra(self, other: "FusionAlgebra") -> "FusionAlgebra | None":
        """Return an algebra that, base rings aside, has this one and ``other`` as parts."""
        for ours, theirs in itertools.product(self._wholes(), other._wholes()):
            for larger, smaller in (ours, theirs), (theirs, ours):
                if larger._rule.includes(smaller._rule):
                    return larger
        return None

    def _coerce_map_from_base_ring(self) -> arguments.ScalarCoercion:
        return arguments.ScalarCoercion(self.base_ring(), self)

    def _coerce_map_from_(self, source: SageObject) -> arguments.ScalarCoercion | bool | None:
        if not isinstance(source, FusionAlgebra):
            is_scalar = self._rule.unit is not None and self.base_ring().has_coerce_map_from(source)
            return arguments.ScalarCoercion(source, self) if is_scalar else None
        scalars = self.base_ring().has_coerce_map_from(source.base_ring())
        return scalars and any(self._rule.includes(whole._rule) for whole in source._wholes())

    def _pushout_(self, other: SageObject) -> "FusionAlgebra | None":
        common = get_coercion_model().common_parent
        if isinstance(other, FusionAlgebra):
            if (larger := self._common_algebra(other)) is not None:
                return larger.change_ring(common(self.base_ring(), other.base_ring()))
        elif other in CommutativeRings():
            return self.change_ring(common(self.base_ring(), other))
        return None

    def _is_comparable(self, other: "FusionAlgebra") -> bool:
        """Return whether, base rings aside, this algebra and ``other`` are parts of one."""
        return self._common_algebra(other) is not None

    def __mul__(self, other: object) -> SageObject:
        if isinstance(other, FusionAlgebra):
            raise TypeError("for the product of two finite algebras, call A.tensor_product(B)")
        return super().__mul__(other)

    def _check_model(self, other: "FusionAlgebra") -> None:
        """Raise ``TypeError`` if the algebra ``other`` belongs to another model."""
        ours, theirs = self._rule.model_name, other._rule.model_name
        if ours and theirs and ours != theirs:
            raise TypeError(
                f"an element of {theirs} cannot be used in {ours}: "
                "all elements must come from one model"
            )

    def _check_mixing(self, other: "FusionAlgebra") -> None:
        """Raise ``TypeError`` if the algebra ``other`` has no common parent with this one."""
        if not self._is_comparable(other):
            self._check_model(other)
            raise TypeError(
                f"elements of the {self._rule.title} and of the {other._rule.title} cannot be "
                "combined: convert one of them first, as in A(x)"
            )

    # Making elements. Every way checks and normalises its keys, which Sage's own do not.

    def _check_variables(self, names: set[str], source: object, role: str) -> None:
        """Refuse ``source`` in its ``role``, if one of its variables' ``names`` is a module."""
        if taken := sorted(names.intersection(self._rule.notation.variables)):
            raise TypeError(
                f"{shown(source)} cannot be {role}, since {taken[0]} stands for a module: "
                "convert a polynomial f with A(f), or name the variable otherwise"
            )

    def _check_symbols(self, c: Scalar) -> None:
        """Refuse the scalar ``c`` if it is a symbolic expression in the name of a module."""
        if isinstance(c, Expression):
            self._check_variables(set(map(str, c.variables())), c, "a scalar")

    def _scalar(self, c: object) -> Scalar:
        """Return the coefficient ``c`` in the base ring, or raise ``ValueError``."""
        ring = self.base_ring()
        try:
            if isinstance(c, str | bool | tuple | list | dict | None):
                raise TypeError
            scalar = rings.in_ring(c, ring)
        except (TypeError, ValueError, ArithmeticError):
            raise ValueError(
                f"the coefficient {shown(c)} is not in {ring}: use a larger base_ring"
            ) from None
        self._check_symbols(scalar)
        return scalar

    def _from_terms(self, terms: Sum[Key]) -> FusionElement:
        """Return the element with the given normalised keys, and coefficients of any kind."""
        return self._from_dict({key: self._scalar(c) for key, c in terms.items()})

    def _sum_over(self, ring: Ring, terms: Sum[Key]) -> FusionElement:
        """Return the sum of ``terms`` over ``ring``, or if need be over its fraction field."""
        inside = all(c in ring for c in terms.values())
        return self.change_ring(ring if inside else ring.fraction_field())(terms)

    def __call__(self, x: object = 0, *args: object, **options: object) -> FusionElement:
        # Coercion does not come this way, so that x + 2 and 5/8 * x keep their meaning.
        if args:
            arguments.check_spelling(self._rule, [x, *args])
        if not isinstance(x, FusionElement | tuple) and arguments.rational(x) not in (0, 1):
            arguments.check_scalar(self._rule, x)
        return super().__call__(x, *args, **options)

    def _element_constructor_(self, x: object) -> FusionElement:
        rule, ring = self._rule, self.base_ring()
        if isinstance(x, FusionElement):
            source = x.parent()._wholes()[-1]
            self._check_model(source)
            return self._from_terms(rule.converted(source._rule, x._terms()))
        if isinstance(x, str) and x.strip() == "0" and self[x]:
            raise ValueError('"0" may mean zero or a module: write A.zero() or A["0"]')
        if isinstance(x, str | tuple):
            return self[x]
        if isinstance(x, dict):
            return self.sum_of_terms(x.items())
        if isinstance(x, Vector):
            return self.from_vector(x)
        is_scalar = ring.has_coerce_map_from(parent(x))
        if not is_scalar and (terms := polynomials.read(rule, ring, x)) is not None:
            return self._from_terms(terms)
        try:
            c = self._scalar(x)
        except ValueError:
            raise TypeError(
                f"{shown(x)} is not an element of the {rule.title}: give a label, text, "
                f"a polynomial in its generators, or a scalar in {ring}"
            ) from None
        return self.one() * c if c else self.zero()

    def __getitem__(self, name: object) -> FusionElement:
        if not isinstance(name, str):
            return self._from_terms(self._rule.named(name))
        terms = self._rule.notation.read(name)
        arguments.check_numbers_in(self._rule, name)
        try:
            return self._from_terms(terms)
        except ValueError as error:
            raise ValueError(f"cannot read {shown(name)}: {error}") from None

    def __contains__(self, x: object) -> bool:
        if not isinstance(x, FusionElement):
            scalar = not isinstance(x, str | tuple) and x in self.base_ring()
            return scalar and (self._rule.unit is not None or not x)
        keys, ring = self._rule.keys, self.base_ring()
        return self._is_comparable(x.parent()) and all(k in keys and c in ring for k, c in x)

    def __iter__(self) -> Iterator[NoReturn]:
        raise TypeError(f"the {self._rule.title} cannot be listed: iterate over its basis()")

    def _operator(self, x: object) -> FusionElement:
        """
        Return ``x`` as an element of the ambient algebra, over a ring that has its coefficients.

        It may be given as the name of a generator.
        A number that is a label means that module, and among integer labels every integer does.
        """
        ambient, ring = self._ambient_algebra(), self.base_ring()
        is_exact = isinstance(x, FusionElement) and x.base_ring().is_exact()
        if not ring.is_exact() and (is_exact or isinstance(x, str | tuple)):
            return self._exact()._operator(x)
        if isinstance(x, Integral) and self._rule.keys.are_integers:
            return self[x]
        if arguments.is_label(self._rule, x):
            return self[arguments.rational(x)]
        if isinstance(x, str) and x in (generators := self._rule.generators()):
            return ambient._from_terms(generators[x])
        if isinstance(x, FusionElement) and not ring.has_coerce_map_from(x.base_ring()):
            ambient = ambient.change_ring(get_coercion_model().common_parent(ring, x.base_ring()))
        return ambient._member(x)

    def _factors(self, x: object, y: object) -> tuple[FusionElement, FusionElement]:
        """Return the two factors of a fusion coefficient, where even 0 and 1 may be weights."""
        arguments.check_spelling(self._rule, [x, y])
        for factor in x, y:
            if not arguments.is_label(self._rule, factor):
                arguments.refuse_weight(self._rule, factor)
        return self._operator(x), self._operator(y)

    def _module_key(self, x: object) -> Key:
        """Return the key of the module ``x``, which is given as an element, a label or text."""
        return (self._member(x) if isinstance(x, FusionElement) else self[x]).label()

    def _monomial(self, index: object) -> FusionElement:
        return self.element_class(self, {self._rule.keys.normalise(index): self._scalars[1]})

    def _sum_of_monomials(self, indices: Iterable[object]) -> FusionElement:
        return self.sum_of_terms((index, 1) for index in indices)

    def _member(self, x: Key) -> FusionElement:
        """Return the argument ``x`` of a public call as an element of this algebra."""
        if isinstance(x, str):
            return self[x]
        if not isinstance(x, FusionElement):
            arguments.check_scalar(self._rule, x)
        elif not x._converts_silently:
            self._check_mixing(x.parent())
        return x if parent(x) is self else self(x)

    def _members(self, given: Iterable[object]) -> Iterator[FusionElement]:
        """Return each of the arguments ``given`` as an element, unless they spell one label."""
        items = list(given)
        arguments.check_spelling(self._rule, items)
        return map(self._member, items)

    def _an_element_(self) -> FusionElement:
        return self.sum_of_terms(zip(self._rule.keys.samples(), (1, 2), strict=False))

    def _first_ngens(self, n: int) -> tuple[FusionElement, ...]:
        generators = self._rule.generators().values()
        return tuple(map(self._ambient_algebra()._from_terms, generators))[:n]

    def term(self, index: object, coeff: object = None) -> FusionElement:
        r"""
        Return a multiple of one basis element.

        INPUT:

        - ``index`` -- a label
        - ``coeff`` -- (default: 1) a scalar

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().term((2, 6), 5)
            5*W[4,3]
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    def sum_of_terms(
        self, terms: Iterable[tuple[object, object]], distinct: bool = False
    ) -> FusionElement:
        r"""
        Return the sum of the pairs (label, coefficient); ``distinct`` makes no difference.

        INPUT:

        - ``terms`` -- pairs (label, coefficient), or a dict of them

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().sum_of_terms([((2, 6), 1), ((4, 3), 2)])
            3*W[4,3]
        """
        total: Sum[Key] = {}
        for name, c in terms.items() if isinstance(terms, dict) else terms:
            key = self._rule.keys.normalise(name)
            total[key] = total.get(key, 0) + self._scalar(c)
        return self._from_dict(total)

    def sum(self, iter_of_elements: Iterable[object]) -> FusionElement:
        r"""
        Return the sum of some elements, each converted to this algebra.

        INPUT:

        - ``iter_of_elements`` -- elements, labels, text or scalars

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().sum([(2, 1), (1, 2), 3])
            3*W[1,1] + W[1,2] + W[2,1]
        """
        return CombinatorialFreeModule.sum(self, self._members(iter_of_elements))

    def prod(self, args: Iterable[object]) -> FusionElement:
        r"""
        Return the fusion product of some elements, each converted to this algebra.

        INPUT:

        - ``args`` -- elements, labels, text or scalars

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().prod([(2, 1), "W(1/3)", 3])
            3*W[2,3]
        """
        factors = list(self._members(args))
        return prod(factors) if factors else self.one()

    def linear_combination(
        self, iter_of_elements_coeff: Iterable[tuple[object, object]], factor_on_left: bool = True
    ) -> FusionElement:
        r"""
        Return the sum of the pairs (element, coefficient), each converted to this algebra.

        INPUT:

        - ``iter_of_elements_coeff`` -- pairs (element, coefficient)
        - ``factor_on_left`` -- as in Sage; it makes no difference over a commutative ring

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.linear_combination([(W[2,1], 2), (W[1,2], 1/2)])
            1/2*W[1,2] + 2*W[2,1]
        """
        pairs = ((self._member(x), self._scalar(c)) for x, c in iter_of_elements_coeff)
        return CombinatorialFreeModule.linear_combination(self, pairs, factor_on_left)

    # The basis and the ring

    @cached_property
    def _basis(self) -> Basis:
        return Basis(self)

    def basis(self) -> Basis:
        r"""
        Return the modules as a lazy family: it iterates in basis order, and is indexed by labels.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: basis = WLM(1, 2).fusion_algebra().basis()
            sage: list(basis), basis[1,4]
            ([W[1,1], W[1,2], W[1,2,0,1], W[2,1], W[2,2], W[1,4,0,1]], W[2,2])
        """
        return self._basis

    def one(self) -> FusionElement:
        r"""
        Return the unit. The projective algebra has none, and the boundary algebra only for p = 1.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 3).boundary_algebra().one()
            W[1,1]
            sage: WLM(2, 3).boundary_algebra()[2,1]^0
            Traceback (most recent call last):
            ...
            ValueError: the boundary fusion algebra of WLM(2,3) has no unit, and so no scalars,
            inverses or power 0: use the fundamental fusion algebra
        """
        if self._rule.unit is None:
            ambient = self._rule.ambient
            raise ValueError(
                f"the {self._rule.title} has no unit, and so no scalars, inverses or power 0"
                + ("" if ambient is self._rule else f": use the {ambient.name}")
            )
        return self._from_terms(self._rule.unit)

    def some_elements(self) -> list[FusionElement]:
        r"""
        Return modules of every kind that this algebra has, a sum, and zero.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().some_elements()
            [W[1,1], W[2,1], W[1,2], W[2,3], W[1,3,0,1], W[4,1,1,0], W[2,3,1,1], W[4,3],
             W[1,1] + 2*W[2,1], -W[1,1] - 2*W[2,1], 0]
        """
        modules = map(self._monomial, self._rule.keys.samples())
        return [*modules, self.an_element(), -self.an_element(), self.zero()]

    def construction(self) -> tuple[AlgebraFunctor, Ring]:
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

    def change_ring(self, ring: Ring) -> Self:
        r"""
        Return the same algebra over another base ring.

        INPUT:

        - ``ring`` -- a commutative ring that holds the structure constants

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).boundary_algebra().change_ring(ZZ)
            Boundary fusion algebra of WLM(2,3) over Integer Ring
        """
        if ring is self.base_ring():
            return self
        return self._sibling(self._rule, checked_base_ring(ring))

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
        Return whether this algebra is Noetherian: if it is finitely generated, as its base ring is.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().is_noetherian()
            True
        """
        size = self._rule.keys.size
        if size == math.inf and self._rule.presentation is None:
            raise NotImplementedError(f"the {self._rule.title} has no known finite presentation")
        return not size or self.base_ring().is_noetherian()

    def is_finite(self) -> bool:
        r"""
        Return whether there are finitely many elements.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().is_finite()
            False
        """
        size = self._rule.keys.size
        return not size or (size != math.inf and self.base_ring().is_finite())

    def cardinality(self) -> Scalar:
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
        size = int(self._rule.keys.size)
        limits.check("the number of elements", steps=size, instead="use dimension()")
        return self.base_ring().cardinality() ** size if size else ZZ.one()

    # Products

    def product(self, left: object, right: object) -> FusionElement:
        r"""
        Return the fusion product of two elements, each converted to this algebra.

        INPUT:

        - ``left``, ``right`` -- elements, labels or text

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().product((2, 1), (1, 2))
            W[2,2]
        """
        x, y = self._members((left, right))
        return x * y

    def product_on_basis(self, left: object, right: object) -> FusionElement:
        r"""
        Return the fusion product of two modules, given by their labels.

        INPUT:

        - ``left``, ``right`` -- labels

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().product_on_basis((1, 2), (1, 2))
            W[1,1] + W[1,3]
        """
        return self._monomial(left) * self._monomial(right)

    def fusion_coefficient(self, x: object, y: object, z: object) -> Scalar:
        r"""
        Return the multiplicity of the module ``z`` in the product of ``x`` and ``y``.

        Each is an element, a label or text. ``Nk_ij`` is the same, as in Sage's ``FusionRing``.

        INPUT:

        - ``x``, ``y`` -- elements, labels or text
        - ``z`` -- a module, given in one of those ways

        OUTPUT: an element of the base ring

        .. SEEALSO:: :meth:`fusion_table`, and in a finite algebra ``verlinde_coefficient()``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.fusion_coefficient(W[2,1], W[2,1,1,0], W[4,1]), W.Nk_ij((2, 1), (2, 1), (1, 1))
            (2, 0)
        """
        rule, key = self._rule, self._ambient_algebra()._module_key(z)
        left, right = (factor._terms() for factor in self._factors(x, y))
        limits.check(
            "this coefficient", steps=10 * len(left) * len(right), instead="use fewer terms"
        )
        terms = (
            c * d * rule.coefficient(a, b, key) for a, c in left.items() for b, d in right.items()
        )
        return sum(terms, self.base_ring().zero())

    Nk_ij = fusion_coefficient

    def fusion_table(
        self,
        modules: object = None,
        by_weight: bool | str = False,
        columns: object = None,
        compact: bool = False,
    ) -> Table:
        r"""
        Return the Cayley table: the product of each module with each.

        INPUT:

        - ``modules`` -- a list of basis elements, labels or text, for the rows and the columns
          (default: the whole basis)
        - ``by_weight`` -- (default: ``False``) ``True`` or ``"all"``, as for an element's ``text``
        - ``columns`` -- (default: ``modules``) another list, for the columns; it may also stand
          second, in the place of ``by_weight``
        - ``compact`` -- boolean (default: ``False``); whether to show only one of `x y` and `y x`,
          in small type. Where the same sums recur, each is listed once under a number

        OUTPUT: a table, whose entries are computed when they are needed

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(3, 4).minimal_model_algebra().fusion_table(by_weight=True)
            Products in the Virasoro minimal model algebra of WLM(3,4)
            *       | W(0)     W(1/16)        W(1/2)
            --------+--------------------------------
            W(0)    | W(0)     W(1/16)        W(1/2)
            W(1/16) | W(1/16)  W(0) + W(1/2)  W(1/16)
            W(1/2)  | W(1/2)   W(1/16)        W(0)
            sage: T = WLM(2, 3).fusion_algebra().fusion_table([(2, 1), "W(1/3)"])
            sage: T[(2, 1), (1, 3)]
            W[2,3]
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.fusion_table([(2, 1), (1, 3)], columns=[(2, 1)], by_weight="all")
            Products in the fundamental fusion algebra of WLM(2,3)
            *      | W(5/8)
            -------+-------------
            W(5/8) | R^(2)(0,2)_7
            W(1/3) | W(-1/24)

        TESTS::

            sage: WLM(2, 3).fusion_algebra().fusion_table(["2(2,1)"])
            Traceback (most recent call last):
            ...
            ValueError: a single module is needed here, not 2*W[2,1]
        """
        if isinstance(by_weight, list | tuple) and columns is None:
            by_weight, columns = False, by_weight
        rows, along = listed_keys(self, modules, "modules"), listed_keys(self, columns, "columns")
        by_weight, compact = checked_by_weight(by_weight), boolean(compact, "compact")
        return cayley_table(self, rows, by_weight, along, compact)

    def subring(self, modules: object) -> "FusionAlgebra":
        r"""
        Return the finite algebra on the fusion closure of some modules.

        Its modules keep their names, and it coerces into this algebra. If this algebra is infinite,
        the unit is added to the modules. Else the subring has it only if it occurs in the closure.

        INPUT:

        - ``modules`` -- elements, labels or text, or a list of them; a sum stands for its summands

        .. SEEALSO:: in a finite algebra, ``fusion_closure()`` and ``subalgebra()``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: S = W.subring([W[1,1], W[2,1]]); list(S.basis())
            [W[1,1], W[2,1], W[4,1], W[2,1,1,0], W[4,1,1,0]]
            sage: S.jordan_type(W[2,1]), S[2,1] * W[1,2]
            ({-2: [1], 0: [3], 2: [1]}, W[2,2])
        """
        from wlm_sage.fusion.constructions.subrings import subring

        return subring(self, modules)

    # The presentation

    def defining_ideal(self) -> SageObject:
        r"""
        Return Sage's ideal of the relations among the generators, which in a model are `X` and `Y`.

        For the fundamental algebra it is `(P_p(X), P_{p'}(Y), P_{p,p'}(X,Y))`. Its ideals give
        the same one, and a quotient adds its own relations. The coefficients lie in the
        fraction field of the base ring.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().defining_ideal().gens()
            [X^2 - 4, Y^5 - 4*Y^3, -1/2*Y^3 + 1/2*X*Y + Y]
        """
        ring = polynomials.polynomial_ring(self._rule, self.base_ring())
        return ring.ideal(polynomials.presentation_of(self._rule).relations(ring))

    @cached_property
    def _quotient_ring(self) -> polynomials.QuotientRing:
        return polynomials.QuotientRing(self)

    def polynomial_quotient(self) -> polynomials.QuotientRing:
        r"""
        Return Sage's quotient ring by :meth:`defining_ideal`.

        Calling it on an element, and calling the algebra on one of its elements or on any
        polynomial, are inverse isomorphisms. The boundary and projective algebras are ideals
        of this ring.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: R = W.polynomial_quotient(); X, Y = R.gens()
            sage: W(X^3 * Y)
            2*W[2,2] + 2*W[4,2]
            sage: R(W[4,1])
            1/2*X^3 - X
        """
        return self._ambient_algebra()._quotient_ring

    def hom(self, im_gens: object, codomain: Ring = None, check: object = None) -> SageObject:
        r"""
        Return the ring map that takes the generators to the given images.

        INPUT:

        - ``im_gens`` -- a list with an image for each variable of :meth:`defining_ideal`; or a
          parent, for Sage's natural map to it
        - ``codomain`` -- (default: the common parent of the images and the base ring) a ring
        - ``check`` -- ignored, since the relations are always checked

        .. SEEALSO:: :meth:`defining_ideal`, :meth:`polynomial_quotient`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.hom([2, 2], QQ)(W[2,3,1,1])
            24

        TESTS::

            sage: W.hom([1, 2], QQ)
            Traceback (most recent call last):
            ...
            ValueError: the images [1, 2] break the relation X^5 - 4*X^3
        """
        if not isinstance(im_gens, list | tuple | FiniteFamily):
            return CombinatorialFreeModule.hom(self, im_gens, codomain, check)
        polynomials.presentation_of(self._rule)
        if codomain is None:
            codomain = get_coercion_model().common_parent(self.base_ring(), *im_gens)
        return polynomials.ring_map(self, list(im_gens), codomain)
