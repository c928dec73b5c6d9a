"""What the Sage parents of all finite algebras of one model share."""

from typing import TYPE_CHECKING, Self

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Key, Matrix, Ring, Scalar
from wlm_sage.fusion.cayley_table import listed_keys
from wlm_sage.fusion.constructions import quotients
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.models.algebras import verification
from wlm_sage.models.algebras.element import WLMElement
from wlm_sage.models.algebras.module_table import module_table
from wlm_sage.models.algebras.rule import WLMRule
from wlm_sage.models.algebras.web import WLMWeb
from wlm_sage.models.graphs.prototype import PrototypeGraph
from wlm_sage.models.labels import factors
from wlm_sage.render.report import VerificationReport
from wlm_sage.render.table import Table

if TYPE_CHECKING:
    from wlm_sage.models.wlm import WLM


class WLMAlgebra(FiniteFusionAlgebra):
    r"""
    A finite algebra of a model WLM(p,p'), on which `X` and `Y` act.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: G = WLM(2, 3).grothendieck_ring()
        sage: G.model(), G.X() * G.Y() == G.Y() * G.X()
        (WLM(2,3), True)
    """

    Element = WLMElement
    _web_class = WLMWeb
    _rule: WLMRule[Key]

    def __init__(self, model: "WLM", rule: WLMRule[Key], base_ring: Ring) -> None:
        self._model = model
        super().__init__(rule, base_ring)

    def _sibling(self, rule: FusionRule[Key], ring: Ring) -> Self:
        return self._class(self._model, rule, ring)

    def __reduce__(self) -> Reduction:
        return by_method(self._model, self._rule.call, self.base_ring())

    def _latex_title(self) -> str:
        name = self._rule.name
        return rf"\text{{{name[0].upper()}{name[1:]} of }}{self._model._latex_()}"

    def model(self) -> "WLM":
        r"""
        Return the model of this algebra.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).boundary_algebra().model()
            WLM(2,3)
        """
        return self._model

    def irreducible(self, h: Scalar) -> WLMElement:
        r"""
        Return the irreducible module `\mathcal{W}(h)` of lowest weight ``h``.

        The fundamental algebra has only the `2p + 2p' - 2` irreducibles that belong to boundary
        conditions. The character ring and the extended algebra have all of them. The minimal
        model has those of the Kac table, and the Grothendieck ring the others.

        INPUT:

        - ``h`` -- a rational number; a float counts only where it is exactly a weight

        .. SEEALSO:: :meth:`irreducibles`, :meth:`module_table`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3); W = M.fusion_algebra()
            sage: W.irreducible(5/8), W.irreducible(0.125)
            (W[2,1], W[2,2])
            sage: M.character_ring().irreducible(2)
            K["+",1,1]

        TESTS::

            sage: W.irreducible(1/2)
            Traceback (most recent call last):
            ...
            ValueError: no irreducible of WLM(2,3) has the weight 1/2: the nearest weights are
            1/3 and 5/8
            sage: W.irreducible(2)
            Traceback (most recent call last):
            ...
            ValueError: the irreducible of weight 2 is not in the fundamental fusion algebra of
            WLM(2,3): use the character ring or the extended algebra
        """
        rule = self._rule
        found = factors.irreducible_of_weight(rule.p, rule.q, h)
        rule.check_modules("irreducible()")
        if (key := rule.key_of(found)) not in rule.keys:
            raise ValueError(
                f"the irreducible of weight {factors.lowest_weight(rule.p, rule.q, found)} is "
                f"not in the {rule.title}: use the character ring or the extended algebra"
            )
        return self._monomial(key)

    def irreducibles(self) -> list[WLMElement]:
        r"""
        Return the irreducible modules of this algebra, by increasing lowest weight.

        The character ring and the extended algebra have all those of the model.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: M.fusion_algebra().irreducibles()
            [W[2,3], W[2,2], W[1,3], W[2,1], W[4,3], W[4,2], W[1,6], W[4,1]]
            sage: [x.lowest_weight() for x in M.character_ring().irreducibles()]
            [-1/24, 0, 1/8, 1/3, 5/8, 1, 35/24, 2, 21/8, 10/3, 33/8, 5, 7]
        """
        rule = self._rule
        rule.check_modules("irreducibles()")
        p, q = rule.p, rule.q
        found = sorted(factors.irreducibles(p, q), key=lambda x: factors.momentum(p, q, x))
        return [self._monomial(key) for key in map(rule.key_of, found) if key in rule.keys]

    def module_table(self, modules: object = None) -> Table:
        r"""
        Return the table of each module's name by weight, rank, weight, factors and character.

        INPUT:

        - ``modules`` -- (default: the whole basis) a list of basis elements, labels or text

        OUTPUT:

        A table with a row for each module, and the columns ``"name"``, ``"rank"``, ``"weight"``
        (the lowest), ``"dimension"`` (of Frobenius and Perron), ``"factors"`` and ``"character"``
        (to four levels). The Grothendieck ring lacks the last two.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: T = WLM(2, 3).fusion_algebra().module_table()
            sage: T[(2, 1, 1, 0), "factors"]
            {0: 1, 2: 2, 7: 2}
            sage: T.rows()[19]
            ['W[2,1,1,0]', 'R^(2)(0,2)_7', '2', '0', '4', 'W(0) + 2*W(2) + 2*W(7)',
             '1 + 2*q^2 + 2*q^3 + O(q^4)']
        """
        self._rule.check_modules("module_table()")
        return module_table(self, listed_keys(self, modules, "modules"))

    def X(self) -> Matrix:
        r"""
        Return the matrix of `X`, which is the module `(2,1)`, or for `p = 1` twice that module.

        In an ideal this is the paper's auxiliary matrix.

        OUTPUT: the matrix of the exact structure constants, whatever the base ring is

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).projective_algebra().X()
            [0 0 2 0]
            [0 0 0 2]
            [2 0 0 0]
            [0 2 0 0]
        """
        return self._exact().fusion_matrix("X")

    def Y(self) -> Matrix:
        r"""
        Return the matrix of `Y`, which is the module `(1,2)`.

        In an ideal this is the paper's auxiliary matrix.

        OUTPUT: the matrix of the exact structure constants, whatever the base ring is

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: B = WLM(3, 4).boundary_algebra()
            sage: B.X() * B.Y() == B.Y() * B.X()
            True
        """
        return self._exact().fusion_matrix("Y")

    def fusion_graph_components(self, generator: str) -> list[PrototypeGraph]:
        r"""
        Raise an error: only the paper's three algebras have graphs made of prototype graphs.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).grothendieck_ring().fusion_graph_components("X")
            Traceback (most recent call last):
            ...
            ValueError: cycles, tadpoles and eye-patches make up the graphs of ...
        """
        raise ValueError(
            "cycles, tadpoles and eye-patches make up the graphs of the fundamental, boundary "
            f"and projective algebras only: for the {self._rule.title}, use "
            "fusion_graph(x).connected_components_subgraphs()"
        )

    def _quotient(self, relations: object, basis: object) -> FiniteFusionAlgebra:
        return quotients.quotient(self, relations, basis)

    def quotient(self, relations: object, basis: object = None) -> FiniteFusionAlgebra:
        r"""
        Return the quotient in which the ``relations`` are zero.

        INPUT:

        - ``relations`` -- an element, a polynomial in `X` and `Y`, text or an ideal, or a list
        - ``basis`` -- elements whose images are to be the basis ``Q[0]``, ``Q[1]``, ...; by
          default it is the first independent images of modules, named by their labels

        The base ring must be a field. With ``basis``, the keys are the integers 0, 1, ..., so
        ``Q.fusion_matrix(1)`` is that of ``Q[1]``; ``Q(1)`` is the unit.

        Only the fundamental algebra takes irrational coefficients. A quotient of any other is like
        one of a user's algebra, and its modules keep their names.

        EXAMPLES:

        Identifying two modules of symplectic fermions::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: Q = W.quotient(W[2,1] - W[1,1]); list(Q.basis())
            [Q[1,1], Q[1,2], Q[1,2,0,1]]
            sage: Q(W[2,2])^3, Q.has_nonnegative_integer_constants()
            (4*Q[1,2], True)

        The Ising model modulo its simple current::

            sage: V = WLM(3, 4).minimal_model_algebra()
            sage: V.quotient(V[1,3] - 1)[1,2]^2
            2*V[1,1]
        """
        return self._quotient(relations, basis)

    quo = quotient_ring = quotient

    def _further_checks(self) -> verification.Checks:
        """Run the checks that only this kind of algebra has, and return what they were."""
        return []

    def verify(self) -> VerificationReport:
        r"""
        Check the products against Sage's quotient ring, and against the paper's fusion rules.

        All products with the generators are compared. So are all other products for at most 70
        modules, and beyond that a seeded sample. In the extended algebra nothing shows that the
        products are the fusion of W-modules, and the report says so.

        OUTPUT: a report of each statement with its method. The first false statement raises
        :class:`~wlm_sage.VerificationError`.

        .. SEEALSO:: the ``verify()`` of :meth:`jordan_web`, which proves `Q` and its inverse

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: for statement, method in WLM(2, 3).fusion_algebra().verify().checked():
            ....:     print(statement)
            the polynomials of 28 basis elements are a basis of the quotient ring
            all 406 products equal those in the quotient ring
            the products of (2,1) and (1,2) with all 28 modules follow the paper's rules
            sage: report = WLM(2, 3).extended_algebra().verify()
            sage: for statement, _ in report.checked() + report.left_out():
            ....:     print(statement)
            the polynomials of 35 basis elements are a basis of the quotient ring
            all 630 products equal those in the quotient ring
            taking composition factors is a ring map to the Grothendieck ring
            the products of the added modules are the fusion of W-modules
            sage: report.left_out()[0][1]
            'this is not known'
        """
        exact, title = self._exact(), self._rule.title
        checked = verification.against_quotient_ring(exact) + exact._further_checks()
        claim = "the products of the added modules are the fusion of W-modules"
        left_out = [(claim, "this is not known")] if self._rule.caveat else []
        return VerificationReport(title[0].upper() + title[1:], checked, left_out)

    def _test_quotient_ring(self, **options: object) -> None:
        """Check the products against the quotient ring; a false statement raises an error."""
        self.verify()
