"""The rule of a user's table, with its labels and generators."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property

from wlm_sage import limits
from wlm_sage._types import SageObject
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.notation import UserNotation
from wlm_sage.fusion.tables.single_rules import terms_of_dict
from wlm_sage.fusion.tables.table_rule import CheckedTable, Origin, TableRule, checked_table
from wlm_sage.fusion.tables.tables import UncheckedTable

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element


class UserRule(TableRule[Hashable]):
    """A table under a user's labels, or under those of the family that is its ``origin``."""

    keys: UserLabels

    def __init__(
        self,
        labels: UserLabels,
        table: CheckedTable,
        origin: Origin | None = None,
        variables: Sequence[str] = (),
    ) -> None:
        super().__init__(labels, table, origin, variables)
        self._identity += (tuple(labels.latex_names.items()),)

    @cached_property
    def notation(self) -> UserNotation:
        return UserNotation(self.keys, self)


def _generator(given: object, rule: UserRule, table: UncheckedTable) -> Sum[int]:
    """Return a label, text, a dict of terms or an element of the Sage parent, by positions."""
    labels = rule.keys
    if isinstance(given, Mapping):
        terms = terms_of_dict(given, "a generator")
    elif isinstance(given, str):
        terms = rule.notation.read(given)
    elif isinstance(given, Element) and table.read and given.parent() not in (ZZ, QQ):
        return table.read(given)
    else:
        terms = rule.named(given)
    return {labels.position(label): plain(c) for label, c in terms.items() if c}


def rule_of(
    table: UncheckedTable, generators: SageObject = None, origin: Origin | None = None
) -> UserRule:
    """Test the axioms and return the rule, with the given generators or the natural ones."""
    checked = checked_table(table.constants, table.source)
    if generators is not None:
        rule = UserRule(table.labels, checked)
        is_label = isinstance(generators, tuple) and generators in table.labels
        if is_label or not isinstance(generators, list | tuple):
            generators = [generators]
        steps = len(generators) * max(1000, table.labels.size**2 // 10)
        limits.check(f"a list of {len(generators):,} generators", steps=steps, instead="give fewer")
        checked = checked.with_generators([_generator(x, rule, table) for x in generators])
    elif table.generators:
        checked = checked.with_generators(table.generators)
    return UserRule(table.labels, checked, origin)
