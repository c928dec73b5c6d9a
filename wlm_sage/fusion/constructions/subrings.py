"""Subrings that are spanned by finitely many modules. These are not in arXiv:0911.3229."""

from collections.abc import Iterable, Sequence

from wlm_sage import limits
from wlm_sage._pickling import Call
from wlm_sage._types import Key
from wlm_sage.arithmetic.sums import K
from wlm_sage.fusion import arguments, closures
from wlm_sage.fusion.algebra import FusionAlgebra
from wlm_sage.fusion.constructions.derived import (
    BorrowedKeys,
    DerivedAlgebra,
    DerivedRule,
    caveat_of,
    check_table,
    over_rationals,
    tabulated,
)
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.keys import FiniteKeys
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.fusion.tables.table_rule import Origin


def finite_closure(rule: FusionRule[K], modules: Iterable[K]) -> list[K]:
    """
    Return the fusion closure of the ``modules`` in basis order, if a table can hold it.

    The ``rule`` may be infinite. The products with the given modules come first, so that a closure
    which is too large is refused early. Those of all pairs add to it only where terms cancel.
    """
    what = "the table of this fusion closure, which may be infinite,"
    found = list(dict.fromkeys(modules))
    for factors in list(found), None:
        for new in closures.new_summands(rule, found, factors):
            found += new
            limits.check(what, entries=len(found) ** 2 // 2, instead="give other modules")
        check_table(found, rule.product)
    return sorted(found, key=rule.keys.sort_key)


class SubringRule(DerivedRule):
    """The ``whole`` rule on some ``keys``, which are closed under fusion."""

    def __init__(self, whole: FusionRule[Key], keys: Sequence[Key], origin: Origin) -> None:
        listed = BorrowedKeys(whole, keys)
        table = tabulated(listed, whole.product)
        has_unit = whole.unit is not None and set(keys).issuperset(whole.unit)
        if table.unit is not None and not has_unit and table.unit not in table.generators:
            table = table._replace(generators=[*table.generators, table.unit])
        super().__init__(whole, listed, table, origin)
        # With another unit than the whole rule, x + 1 would depend on the parent of x.
        self.unit = whole.unit if has_unit else None


class Subring(DerivedAlgebra):
    r"""
    The span of some modules that are closed under fusion. It coerces into the whole algebra.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: W = WLM(2, 3).fusion_algebra()
        sage: S = W.subring(W[1,2]); S
        Subring of dimension 8 of the fundamental fusion algebra of WLM(2,3) over Rational Field
        sage: S[1,2] * W[2,1]
        W[2,2]
    """

    def _wholes(self) -> list[FusionAlgebra]:
        return [self, *self._whole._wholes()]

    def one(self) -> FusionElement:
        r"""
        Return the unit of the whole algebra, if it lies in this subring.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.subring(W[1,2]).one()
            W[1,1]
            sage: W.subring(W[1,3]).one()
            Traceback (most recent call last):
            ...
            ValueError: the subring of dimension 3 of the fundamental fusion algebra of WLM(2,3)
            lacks the unit of the whole algebra, and so has no scalars, inverses or power 0
        """
        if self._rule.unit is None:
            raise ValueError(
                f"the {self._rule.title} lacks the unit of the whole algebra, and so has no "
                "scalars, inverses or power 0"
            )
        return super().one()


def subring(algebra: FusionAlgebra, modules: object) -> Subring:
    """Return ``algebra.subring(modules)``."""
    whole, rule = over_rationals(algebra, "a subring"), algebra._rule
    given = arguments.module_keys(algebra, modules)
    if not isinstance(rule.keys, FiniteKeys):
        given += rule.unit or {}
    if not given:
        raise ValueError("a subring needs at least one module")
    keys = finite_closure(rule, given)
    name = f"subring of dimension {len(keys)} of the {rule.title}"
    origin = Origin(name, Call(whole, "subring", list(map(whole._monomial, keys))), caveat_of(rule))
    return Subring(whole, SubringRule(rule, keys, origin), algebra.base_ring())
