"""The Sage parents of users' algebras and of their quotients."""

from collections.abc import Hashable

from wlm_sage._pickling import Call, Reduction, by_method, by_name
from wlm_sage._types import SageObject
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.errors import LimitError, shown
from wlm_sage.fusion import arguments
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.ideal import Ideal
from wlm_sage.fusion.tables import verification
from wlm_sage.fusion.tables.rule import UserQuotientRule, UserRule
from wlm_sage.render import prose
from wlm_sage.render.report import VerificationReport

from sage.rings.rational_field import QQ
from sage.sets.family import Family


class UserAlgebra(FiniteFusionAlgebra):
    r"""
    An algebra from :func:`~wlm_sage.fusion_algebra`, a graph or a file.

    ``A[label]`` is a module, and ``A(text)`` reads sums and products of labels. The same rules,
    labels and generators give the same algebra.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebra
        sage: A = fusion_algebra("s*s = 1 + e; s*e = s"); A
        Fusion algebra with 3 modules over Rational Field
        sage: A["s"] * A("s + 2 e")
        1 + 2*s + e
        sage: TestSuite(A).run()
    """

    _rule: UserRule

    def __reduce__(self) -> Reduction:
        rule, labels = self._rule, self.get_order()
        if rule.origin is not None:
            return by_method(rule.origin.call, "change_ring", self.base_ring())
        rules = {(x, y): rule.product(x, y) for n, x in enumerate(labels) for y in labels[n:]}
        generators = list(rule.generators().values())
        given = rules, labels, generators, self.base_ring()
        return by_name("fusion_algebra", *given, None, rule.keys.latex_names)

    def _latex_title(self) -> str:
        title = self._rule.title
        return rf"\text{{{prose.as_latex(title[0].upper() + title[1:])}}}"

    def algebra_generators(self) -> SageObject:
        r"""
        Return the generators, which were given or chosen, as a family.

        Its keys are the names of their variables: a module's own label if that suits, and else X,
        Y, ...

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: fusion_algebra("s*s = 1 + e; s*e = s").algebra_generators()
            Finite family {'s': s}
        """
        generators = {name: self._from_terms(x) for name, x in self._rule.generators().items()}
        return Family(list(generators), generators.__getitem__)

    def _rational_sums(self, given: object) -> list[Sum[Hashable]]:
        elements = arguments.elements(self, given, warn=False)
        for x in elements:
            if not rings.are_rational(x.coefficients()):
                raise ValueError(
                    f"a quotient of this algebra needs rational coefficients, unlike {shown(x)}: "
                    "use ideal() and its reduce()"
                )
        return [{label: QQ(c) for label, c in x} for x in elements]

    def quotient(self, relations: object, basis: object = None) -> "UserQuotient":
        r"""
        Return the quotient in which the ``relations`` are zero.

        INPUT:

        - ``relations`` -- an element, text or an ideal, or a list of them, with rational
          coefficients. They must not generate the whole algebra
        - ``basis`` -- elements whose images are to be the modules 0, 1, ...; by default these are
          the first independent images of modules, under their labels

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: A = fusion_algebra("s*s = 1 + e; s*e = s")
            sage: Q = A.quotient("e - 1"); list(Q.basis())
            [1, s]
            sage: Q(A["s"])^2
            2
        """
        self._check_field("a quotient")
        sums = None if basis is None else self._rational_sums(basis)
        rule = UserQuotientRule(self._rule, self._rational_sums(relations), sums)
        return UserQuotient(rule, self.base_ring())

    quo = quotient_ring = quotient

    def verify(self) -> VerificationReport:
        r"""
        Prove the axioms of the table again, and check the Verlinde formula on a sample.

        OUTPUT: a report of each statement with its method. The first false statement raises
        :class:`~wlm_sage.VerificationError`.

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: for statement, method in fusion_algebra("t*t = 1 + t").verify().checked():
            ....:     print(statement)
            all 2 modules commute
            the generators generate the algebra
            the product is associative
            (ab)c = a(bc) for all 8 triples
            the unit is 1
            the Verlinde formula gives a seeded sample of 20 constants
        """
        checked, left_out = verification.axioms(self._rule), []
        try:
            checked += verification.verlinde(self._rule)
        except LimitError as error:
            left_out.append(("the Verlinde formula", str(error)))
        title = self._rule.title
        return VerificationReport(title[0].upper() + title[1:], checked, left_out)

    def _test_axioms(self, **options: object) -> None:
        """Check the table; a false statement raises an error."""
        verification.axioms(self._rule)


class UserQuotient(UserAlgebra):
    r"""
    A user's algebra modulo some relations. Calling it on an element of that gives its image.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebra
        sage: A = fusion_algebra("s*s = 1 + e; s*e = s")
        sage: Q = A.quotient("s"); Q
        Quotient of dimension 1 of the fusion algebra with 3 modules over Rational Field
        sage: Q(A["e"])
        -1
    """

    _rule: UserQuotientRule

    def _whole(self) -> UserAlgebra:
        whole = self._rule.whole
        return (UserQuotient if isinstance(whole, UserQuotientRule) else UserAlgebra)(whole, QQ)

    def __reduce__(self) -> Reduction:
        rule = self._rule
        quotient = Call(self._whole(), "quotient", rule.relations, rule.basis)
        return by_method(quotient, "change_ring", self.base_ring())

    def lift(self, x: object) -> FusionElement:
        r"""
        Return an element of the whole algebra whose image is ``x``.

        INPUT:

        - ``x`` -- an element, a label or text

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: A = fusion_algebra("s*s = 1 + e; s*e = s")
            sage: A.quotient("e - 1", basis=["e", "s + e"]).lift(1)
            s + e
        """
        x = self._operator(x)
        return self._whole()._sum_over(x.base_ring(), linear_image(self._rule.lift, x._terms()))

    def kernel(self) -> Ideal:
        r"""
        Return the ideal that is divided out.

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: fusion_algebra("s*s = 1 + e; s*e = s").quotient("s").kernel().basis()
            (s, 1 + e)
        """
        return self._whole().ideal(list(self._rule.relations))
