"""The rule of a user's table, with its labels and the generators that the user chose."""

from collections.abc import Hashable, Mapping
from functools import cached_property

from wlm_sage import limits
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.fusion.table_rule import CheckedTable, TableRule, checked_table
from wlm_sage.limits import Cost
from wlm_sage.user_algebras.labels import Labels
from wlm_sage.user_algebras.notation import UserNotation
from wlm_sage.user_algebras.single_rules import terms_of_dict
from wlm_sage.user_algebras.tables import Table

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element


class UserRule(TableRule[Hashable]):
    """A table under a user's labels."""

    keys: Labels

    def __init__(self, labels: Labels, table: CheckedTable) -> None:
        super().__init__(labels, table)
        self.name = f"fusion algebra with {labels.size} module{'s' * (labels.size > 1)}"
        if min(table.constants.array.values) < 0:
            self.caveat = "some structure constants are negative"

    @cached_property
    def notation(self) -> UserNotation:
        return UserNotation(self.keys, self)


def _generator(given: object, rule: UserRule, table: Table) -> Sum[int]:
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


def _generators_cost(count: int, size: int) -> Cost:
    return Cost(steps=count * (1000 + size * size // 10))


def rule_of(table: Table, generators: object = None) -> UserRule:
    """Test the axioms and return the rule, with the given generators or the natural ones."""
    checked = checked_table(table.constants, table.source)
    if generators is None:
        sums = table.generators
    else:
        rule = UserRule(table.labels, checked)
        is_label = isinstance(generators, tuple) and generators in table.labels
        listed = (
            generators if isinstance(generators, list | tuple) and not is_label else [generators]
        )
        cost = _generators_cost(len(listed), table.labels.size)
        limits.check(cost, f"a list of {len(listed):,} generators", "give fewer")
        sums = [_generator(x, rule, table) for x in listed]
    if sums or generators is not None:
        checked = checked.with_generators(sums)
    return UserRule(table.labels, checked)
