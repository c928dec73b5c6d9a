"""The Sage parent of an algebra that is given by a table."""

from typing import cast

from wlm_sage._pickling import Reduction, by_method, by_name
from wlm_sage._types import Key, SageObject
from wlm_sage.errors import LimitError
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.tables import verification
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.table_rule import TableRule
from wlm_sage.render import prose
from wlm_sage.render.report import VerificationReport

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

    _rule: TableRule[Key]

    def __reduce__(self) -> Reduction:
        rule, labels = self._rule, self.get_order()
        if rule.origin is not None:
            return by_method(rule.origin.call, "change_ring", self.base_ring())
        rules = {(x, y): rule.product(x, y) for n, x in enumerate(labels) for y in labels[n:]}
        generators = list(rule.generators().values())
        given = rules, labels, generators, self.base_ring()
        return by_name("fusion_algebra", *given, None, cast(UserLabels, rule.keys).latex_names)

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

    def quotient(self, relations: object, basis: object = None) -> "UserAlgebra":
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

        .. SEEALSO:: :meth:`ideal`, :meth:`simple_currents`, :meth:`semisimplification`
        """
        from wlm_sage.fusion.constructions.quotients import quotient

        return quotient(self, relations, basis)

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
