"""Every algebra as Sage's quotient of a polynomial ring, and the isomorphism both ways."""

from typing import Any

from wlm_sage import limits
from wlm_sage._mixin import Mixin
from wlm_sage._pickling import Reduction, by_method
from wlm_sage.errors import shown
from wlm_sage.labels import polynomials
from wlm_sage.limits import Cost

from sage.misc.cachefunc import cached_method
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.quotient_ring import QuotientRing_generic
from sage.rings.quotient_ring_element import QuotientRingElement
from sage.structure.element import Expression, parent


class _QuotientRing(QuotientRing_generic):
    """Sage's quotient ring, which also knows whose elements it may take."""

    def __init__(self, algebra: Any) -> None:
        self._algebra, ideal = algebra, algebra.defining_ideal()
        super().__init__(ideal.ring(), ideal, algebra._variables)

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "polynomial_quotient")

    def _element_constructor_(self, x: Any, coerce: bool = True) -> Any:
        if isinstance(parent(x), QuotientRingMethods):
            x = self._algebra._operator(x).polynomial()
        return super()._element_constructor_(x, coerce)


class QuotientRingMethods(Mixin):
    """
    An algebra with more generators than X and Y sets ``_variables`` and replaces
    ``_generators``, ``_polynomial``, ``_defining_polynomials`` and ``_from_exponents``.
    """

    _variables: tuple[str, ...] = ("X", "Y")

    def _polynomial_ring(self) -> Any:
        ring = self.base_ring()
        if not ring.is_integral_domain() or ring.characteristic() == 2:
            raise ValueError(
                f"the polynomials of modules have denominators 2, so they need a base ring "
                f"inside a field of characteristic other than 2, not {ring}"
            )
        return PolynomialRing(ring.fraction_field(), self._variables)

    def _generators(self) -> tuple[Any, ...]:
        """Return the elements that the variables stand for."""
        p, q = self._p, self._q
        sums = (polynomials.in_modules(p, q, {exponents: 1}) for exponents in ((1, 0), (0, 1)))
        return tuple(map(self._from_fundamental, sums))

    def _polynomial(self, x: Any) -> Any:
        return polynomials.of_terms(self._p, self._q, self._lifted(x), self._polynomial_ring())

    def _defining_polynomials(self) -> list[Any]:
        p, q, ring = self._p, self._q, self._polynomial_ring()
        more = [polynomials.of_terms(p, q, terms, ring) for terms in self._relations()]
        return [*polynomials.relations(p, q, ring), *more]

    def _from_exponents(self, terms: dict[tuple[int, ...], Any]) -> Any:
        """Return the element of a polynomial, given by its exponents of ``_variables``."""
        return self._from_fundamental(polynomials.in_modules(self._p, self._q, terms))

    def _as_polynomial(self, x: Any) -> Any:
        """Return ``x`` as a polynomial in our variables, or ``None`` if it is something else."""
        if self.base_ring().has_coerce_map_from(parent(x)):
            return None
        if isinstance(x, Expression) and x.variables():
            return x.polynomial(self._polynomial_ring().base_ring())
        if isinstance(x, QuotientRingElement) and isinstance(x.lift(), MPolynomial):
            for relation in x.parent().defining_ideal().gens():
                if self._acting()._from_polynomial(relation):
                    raise TypeError(
                        f"{shown(x)} lies in a quotient ring with the relation {shown(relation)}, "
                        f"which fails in the {self._title()}: use this model's ring, or lift()"
                    )
            return x.lift()
        return x if isinstance(x, MPolynomial | Polynomial) else None

    def _from_polynomial(self, f: Any) -> Any:
        names = f.parent().variable_names()
        terms = {}
        for exponents, c in f.monomial_coefficients().items():
            powers = zip(names, _listed(exponents), strict=True)
            given = {name: int(n) for name, n in powers if n}
            if not given.keys() <= set(self._variables):
                raise ValueError(
                    f"the variables of a polynomial must be {', '.join(self._variables)}, "
                    f"not those of {shown(f)}"
                )
            terms[tuple(given.get(name, 0) for name in self._variables)] = c
        return self._from_exponents(terms)

    def defining_ideal(self) -> Any:
        r"""
        Return Sage's ideal of the relations among `X` and `Y`.

        For the fundamental algebra it is `(P_p(X), P_{p'}(Y), P_{p,p'}(X,Y))`. Its ideals give
        the same one, and a quotient adds its own relations. The coefficients lie in the
        fraction field of the base ring.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().defining_ideal().gens()
            [X^2 - 4, Y^5 - 4*Y^3, -1/2*Y^3 + 1/2*X*Y + Y]
        """
        size = self._p * self._q
        limits.check(Cost(steps=size * size // 4), "the quotient ring", "compute with modules")
        return self._polynomial_ring().ideal(self._defining_polynomials())

    @cached_method
    def _quotient_ring(self) -> Any:
        return _QuotientRing(self)

    def polynomial_quotient(self) -> Any:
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
        return self._acting()._quotient_ring()


def _listed(exponent: Any) -> list[Any]:
    return list(exponent) if hasattr(exponent, "__len__") else [exponent]
