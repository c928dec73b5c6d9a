"""An algebra with a presentation as Sage's quotient of a polynomial ring, and maps out of it."""

from collections.abc import Callable, Sequence
from itertools import combinations
from math import gcd
from typing import TYPE_CHECKING

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Key, Polynomial, Ring, SageObject, Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.polynomials import terms_of
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.errors import shown
from wlm_sage.fusion.rule import FiniteFusionRule, FusionRule, Presentation
from wlm_sage.render.closed_form import closed_form

from sage.categories.homset import Hom
from sage.categories.map import Map
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.misc.misc_c import prod
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.quotient_ring import QuotientRing_generic
from sage.rings.quotient_ring_element import QuotientRingElement
from sage.structure.element import Expression

if TYPE_CHECKING:
    from wlm_sage.fusion.algebra import FusionAlgebra
    from wlm_sage.fusion.element import FusionElement

_SHOWN = 5  # generators, in the text of a map


def presentation_of(rule: FusionRule[K]) -> Presentation[K]:
    """Return the presentation of ``rule``, or raise ``ValueError`` if it has none."""
    if (presentation := rule.presentation) is None:
        raise ValueError(
            f"the {rule.title} is not a quotient of a polynomial ring: compute with its modules"
        )
    return presentation


def _check_characteristic(rule: FusionRule[K], ring: Ring) -> None:
    characteristic = int(ring.characteristic())
    if characteristic and gcd(characteristic, d := presentation_of(rule).denominator) > 1:
        raise ValueError(
            f"the polynomials of modules have the denominator {shown(d)}, so they need a "
            f"characteristic that is prime to it, unlike that of {shown(ring)}"
        )


def polynomial_ring(rule: FusionRule[K], base: Ring) -> Ring:
    """Return the ring of polynomials in the generators, over the fraction field of a base ring."""
    variables = presentation_of(rule).variables
    if not base.is_integral_domain():
        raise ValueError(f"the polynomials of modules need a base ring inside a field, not {base}")
    _check_characteristic(rule, base)
    return PolynomialRing(base.fraction_field(), variables, len(variables))


def _in_modules(rule: FusionRule[K], f: Polynomial) -> Sum[K]:
    presentation, names = presentation_of(rule), f.parent().variable_names()
    terms = {}
    for exponents, c in terms_of(f).items():
        given = {name: n for name, n in zip(names, exponents, strict=True) if n}
        if not given.keys() <= set(presentation.variables):
            raise ValueError(
                f"the variables of a polynomial must be {', '.join(presentation.variables)}, "
                f"not those of {shown(f)}"
            )
        terms[tuple(given.get(name, 0) for name in presentation.variables)] = c
    return presentation.in_modules(terms)


def read(rule: FusionRule[K], base: Ring, x: SageObject) -> Sum[K] | None:
    """Return the sum that the polynomial ``x`` stands for, or ``None`` if x is not a polynomial."""
    if isinstance(x, Expression) and x.variables():
        x = x.polynomial(polynomial_ring(rule, base).base_ring())
    elif isinstance(x, QuotientRingElement) and isinstance(x.lift(), MPolynomial):
        for relation in x.parent().defining_ideal().gens():
            if any(map(base.fraction_field(), _in_modules(rule.ambient, relation).values())):
                raise TypeError(
                    f"{shown(x)} lies in a quotient ring with the relation {shown(relation)}, "
                    f"which fails in the {rule.title}: use this algebra's ring, or lift()"
                )
        x = x.lift()
    return _in_modules(rule, x) if isinstance(x, MPolynomial | UnivariatePolynomial) else None


class QuotientRing(QuotientRing_generic):
    """Sage's quotient ring by the defining ideal of ``algebra``, whose elements it converts."""

    def __init__(self, algebra: "FusionAlgebra") -> None:
        self._algebra, ideal = algebra, algebra.defining_ideal()
        super().__init__(ideal.ring(), ideal, ideal.ring().variable_names())

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "polynomial_quotient")

    def _element_constructor_(self, x: object, coerce: bool = True) -> SageObject:
        from wlm_sage.fusion.element import FusionElement

        if isinstance(x, FusionElement):
            x = self._algebra._operator(x).polynomial()
        return super()._element_constructor_(x, coerce)


class RingMap(SetMorphism):
    """The multiplicative map ``function`` out of an algebra, which pickles as the ``reduction``."""

    def __init__(
        self,
        algebra: "FusionAlgebra",
        codomain: Ring,
        function: Callable[[Key], Scalar],
        reduction: Reduction,
    ) -> None:
        self._reduction = reduction
        category = Sets() if algebra._rule.unit is None else Rings()
        super().__init__(Hom(algebra, codomain, category), function)
        self.__class__ = self.parent().__make_element_class__(RingMap)  # adds Sage's methods

    def __call__(self, x: object) -> Scalar:
        return super().__call__(self.domain()._member(x))

    def __reduce__(self) -> Reduction:
        return self._reduction

    def _generators(self) -> list["FusionElement"]:
        algebra = self.domain()
        rule = algebra._rule
        is_finite = isinstance(rule, FiniteFusionRule)
        sums = rule.generating_sums() if is_finite else rule.generators().values()
        return list(map(algebra._from_terms, sums))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Map) or other.parent() is not self.parent():
            return False
        return all(self(x) == other(x) for x in self._generators())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.parent())

    def _repr_type(self) -> str:
        return "Ring"

    def _repr_defn(self) -> str:
        """Return the images of the first generators, a cyclotomic number in closed form."""
        generators = self._generators()
        written = closed_form if cyclotomic.is_cyclotomic(self.codomain()) else str
        lines = [f"{x} |--> {written(self(x))}" for x in generators[:_SHOWN]]
        return "\n".join([*lines, "..."] if generators[_SHOWN:] else lines)


def _value(f: Polynomial, images: Sequence[Scalar], base: Ring, codomain: Ring) -> Scalar:
    """Return f at the ``images``. Its coefficients are fractions of elements of ``base``."""
    d = f.denominator()
    value = codomain.sum(
        codomain.coerce(base(c * d)) * prod(map(pow, images, exponents))
        for exponents, c in terms_of(f).items()
    )
    return codomain(value / d)


def ring_map(algebra: "FusionAlgebra", given: Sequence[object], codomain: Ring) -> RingMap:
    """Return the map that takes the generators to the given images, which obey the relations."""
    variables, base = presentation_of(algebra._rule).variables, algebra.base_ring()
    if len(given) != len(variables):
        raise ValueError(f"give the images of {', '.join(variables)}, not {shown(given)}")
    if not codomain.has_coerce_map_from(base):
        raise ValueError(f"the codomain must be an algebra over {base}, unlike {shown(codomain)}")
    _check_characteristic(algebra._rule, codomain)
    images = [codomain(x) for x in given]
    if any(x * y != y * x for x, y in combinations(images, 2)):
        raise ValueError(f"the images {shown(images)} do not commute")
    for relation in algebra.defining_ideal().gens():
        if _value(relation * relation.denominator(), images, base, codomain):
            raise ValueError(f"the images {shown(images)} break the relation {shown(relation)}")
    return RingMap(
        algebra,
        codomain,
        lambda x: _value(x.polynomial(), images, base, codomain),
        by_method(algebra, "hom", images, codomain),
    )
