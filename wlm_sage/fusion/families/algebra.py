"""The Sage parent of an infinite family, and its elements."""

from typing import Self

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Scalar, Series
from wlm_sage.arithmetic.sums import linear_image
from wlm_sage.fusion.families import orbits
from wlm_sage.fusion.families.rule import FamilyRule
from wlm_sage.fusion.infinite import InfiniteElement, InfiniteFusionAlgebra
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.render import series

from sage.rings.integer_ring import ZZ


class FamilyElement(InfiniteElement):
    r"""
    A linear combination of the modules of an infinite family. A simple current has an inverse.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: S = fusion_algebras.singlet(3)
        sage: S["M",2,1]^-5 * S["P",1,1]
        P(-4,1)
    """

    @property
    def _rule(self) -> FamilyRule:
        return self.parent()._rule

    def __invert__(self) -> Self:
        rule, terms = self._rule, self._terms()
        if len(terms) != 1 or not rule.is_current(*terms):
            raise ZeroDivisionError(f"{rule.shown(terms)} is not a multiple of a simple current")
        ((current, c),) = terms.items()
        return ~c * self.parent()._monomial(rule.dual(current))

    def dual(self) -> Self:
        r"""
        Return the dual, or contragredient, of each module. This is a ring map.

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: fusion_algebras.singlet(3)("F(1/2) + 2 M(3,2)").dual()
            F(-1/2) + 2*M(-1,2)
        """
        return self.parent()._from_dict({self._rule.dual(x): c for x, c in self})

    def composition_factors(self) -> dict[Self, Scalar]:
        r"""
        Return the multiplicity of each simple module in this module or direct sum.

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: fusion_algebras.singlet(3)["P",1,1].composition_factors()
            {M(0,2): 1, M(1,1): 2, M(2,2): 1}
        """
        counts = {x: ZZ(self._terms()[x]) for x in self._direct_summands("composition_factors()")}
        factors = linear_image(self._rule.composition_factors, counts)
        simples = sorted(factors, key=self._rule.keys.sort_key)
        return {self.parent()._monomial(x): ZZ(factors[x]) for x in simples}

    def lowest_weight(self) -> Scalar:
        r"""
        Return the least conformal weight of a module or direct sum of the singlet or of gl(1|1).

        The formulas are recalled from the literature.

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: fusion_algebras.singlet(2)["M",1,2].lowest_weight()
            -1/8
        """
        return min(map(self._rule.lowest_weight, self._direct_summands("lowest_weight()")))

    def character(self, prec: object = 10, var: str = "q") -> Series:
        r"""
        Return the character `\mathrm{tr}\, q^{L_0 - c/24}` of a sum of modules of the singlet.

        INPUT:

        - ``prec`` -- (default: 10) the number of levels
        - ``var`` -- (default: ``"q"``) the name of the nome

        OUTPUT: an exact Puiseux series

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: fusion_algebras.singlet(2).one().character(5)
            q^(1/12) + q^(25/12) + 2*q^(37/12) + 3*q^(49/12) + O(q^(61/12))
        """
        N, content = self._rule.numerators(self._terms(), prec)
        return series.puiseux_series(N, content, self.base_ring(), prec, var)

    def character_coefficients(self, prec: object = 10) -> tuple[Scalar, list[Scalar]]:
        r"""
        Return the leading exponent and the coefficients of the character of a singlet module.

        INPUT:

        - ``prec`` -- (default: 10) the number of coefficients

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: fusion_algebras.singlet(2)["F",1/1000].character_coefficients(6)
            (-999997/24000000, [1, 1, 2, 3, 5, 7])
        """
        return series.coefficient_lists(*self._rule.numerators({self.label(): 1}, prec), prec)[0]


class FamilyAlgebra(InfiniteFusionAlgebra):
    r"""
    A ring with infinitely many modules, from :obj:`~wlm_sage.fusion_algebras`.

    ``S["M",1,2]`` is a module, and ``S(text)`` reads sums and products.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: S = fusion_algebras.singlet(3)
        sage: S("M(1,2) * P(1,1)")
        M(0,3) + M(2,3) + P(1,2)
        sage: TestSuite(S).run()
    """

    Element = FamilyElement
    _rule: FamilyRule

    def __reduce__(self) -> Reduction:
        return by_method(self._rule.origin.call, "change_ring", self.base_ring())

    def orbit_algebra(self, currents: object, modules: object) -> UserAlgebra:
        r"""
        Return the finite ring that some modules generate once some simple currents are set to 1.

        Each orbit of the currents is a module, under the first of its labels that is met. Calling
        the result on an element of this ring gives its image. Where a current fixes a module, this
        is not the extension by the currents, which would split that module.

        INPUT:

        - ``currents`` -- a list of invertible modules, as elements, labels or text
        - ``modules`` -- a list of modules

        ALGORITHM: Euclid's algorithm brings the currents to echelon form by the shifts that they
        make in the labels, so that two modules are compared exactly, however far apart they are.

        .. SEEALSO:: :meth:`subring`

        EXAMPLES::

            sage: from wlm_sage import WLM, fusion_algebras
            sage: S = fusion_algebras.singlet(2)
            sage: A = S.orbit_algebra(["M(3,1)"], ["M(1,2)", "M(2,1)"])
            sage: list(A.basis()), A(S["M",1000,2])
            ([M(1,1), M(1,2), M(2,1), M(2,2), P(1,1), P(2,1)], M(2,2))
            sage: A.isomorphism(WLM(1, 2).fusion_algebra()) is None
            False

        TESTS::

            sage: S.orbit_algebra(["M(1,2)"], ["M(2,1)"])
            Traceback (most recent call last):
            ...
            ValueError: M(1,2) is not a simple current: it has no inverse
        """
        return orbits.orbit_algebra(self, currents, modules)
