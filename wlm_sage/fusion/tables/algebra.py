"""The Sage parent of an algebra that is given by a table, and the checks of its ``verify()``."""

import random
from typing import cast

import numpy as np

from wlm_sage._pickling import Reduction, by_method, by_name
from wlm_sage._types import Key, SageObject
from wlm_sage.errors import LimitError, VerificationError, require
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.tables.axioms import Source
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.table_rule import TableRule, checked_table
from wlm_sage.fusion.web_checks import Checks
from wlm_sage.render.report import VerificationReport

from sage.sets.family import Family

_ALL_TRIPLES_UP_TO = 12  # modules
_SAMPLE = 100
_VERLINDE_SAMPLE = 10


def _check_axioms(rule: TableRule[Key]) -> Checks:
    """Prove the axioms of a ``rule`` again, and test associativity by multiplying out too."""
    constants, names, unit, generators = rule.table
    size, times = constants.size, constants.product_of_sums
    try:
        fresh = checked_table(constants, Source(names)).with_generators(generators)
    except LimitError:
        raise
    except ValueError as error:
        raise VerificationError(f"verification failed at: {error}") from None
    if size <= _ALL_TRIPLES_UP_TO:
        triples, which = np.ndindex(size, size, size), f"all {size**3} triples"
    else:
        triples = np.random.RandomState(0).randint(size, size=(_SAMPLE, 3)).tolist()
        which = f"a seeded sample of {_SAMPLE} triples"
    for a, b, c in triples:
        left, right = times(constants.product(a, b), {c: 1}), times({a: 1}, constants.product(b, c))
        require(left == right, f"({names[a]}*{names[b]})*{names[c]}")
    require(fresh.unit == unit, "the unit")
    checks = [
        (f"all {size} modules commute", "exact, on the whole table"),
        ("the generators generate the algebra", "by a rank modulo a prime, which proves it"),
        ("the product is associative", "exact: the matrices of generators commute with all others"),
        (f"(ab)c = a(bc) for {which}", "exact, by multiplying out"),
    ]
    if unit is None:
        return [*checks, ("there is no unit", "exact, by linear equations")]
    for a in range(size):
        require(times(unit, {a: 1}) == {a: 1}, f"the unit times {names[a]}")
    return [*checks, (f"the unit is {rule.shown(rule.in_keys(unit))}", "exact, on every module")]


def _check_verlinde(rule: TableRule[Key]) -> Checks:
    """Compare some constants of a ``rule`` with the Verlinde formula."""
    keys, choose = list(rule.keys), random.Random(0).choice
    for _ in range(_VERLINDE_SAMPLE):
        x, y = choose(keys), choose(keys)
        terms = rule.product(x, y)
        for z in choose([*terms] or keys), choose(keys):
            found = rule.decomposition.verlinde_coefficient(x, y, z)
            require(found == terms.get(z, 0), f"the Verlinde formula for {x}, {y} and {z}")
    statement = f"the Verlinde formula gives a seeded sample of {2 * _VERLINDE_SAMPLE} constants"
    return [(statement, "exact, from the local summands")]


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
        checked, left_out = _check_axioms(self._rule), []
        try:
            checked += _check_verlinde(self._rule)
        except LimitError as error:
            left_out.append(("the Verlinde formula", str(error)))
        title = self._rule.title
        return VerificationReport(title[0].upper() + title[1:], checked, left_out)

    def _test_axioms(self, **options: object) -> None:
        """Check the table; a false statement raises an error."""
        _check_axioms(self._rule)
