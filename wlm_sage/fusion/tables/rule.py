"""The rule of a user's table, with its labels and generators, and the rules of its quotients."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage._pickling import Call
from wlm_sage._types import Key
from wlm_sage.arithmetic.rational_arrays import RationalArray, plain
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.fusion.constructions.quotients import quotient_map
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.fusion.tables.axioms import Source
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.notation import UserNotation
from wlm_sage.fusion.tables.single_rules import terms_of_dict
from wlm_sage.fusion.tables.structure_constants import StructureConstants
from wlm_sage.fusion.tables.table_rule import CheckedTable, TableRule, checked_table
from wlm_sage.fusion.tables.tables import UncheckedTable, stacked_constants

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element


class Origin(NamedTuple):
    """Where a table with a name of its own comes from. Other names give other algebras."""

    name: str  # plain text, as it stands after "the"
    call: Call  # the public call that returns the algebra, over any base ring; it is the pickle
    caveat: str = ""  # printed with the name


class UserRule(TableRule[Hashable]):
    """A table under a user's labels, or under those of the family that is its ``origin``."""

    keys: UserLabels

    def __init__(
        self, labels: UserLabels, table: CheckedTable, origin: Origin | None = None
    ) -> None:
        super().__init__(labels, table)
        self.origin = origin
        self._identity += (tuple(labels.latex_names.items()),)
        modules = "1 module" if labels.size == 1 else f"{labels.size} modules"
        self.name = f"fusion algebra with {modules}"
        if origin is not None:
            self.name, self.caveat = origin.name, origin.caveat
            self._identity += (origin.name, origin.caveat)
        elif min(table.constants.array.values) < 0:
            self.caveat = "some structure constants are negative"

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
    table: UncheckedTable, generators: object = None, origin: Origin | None = None
) -> UserRule:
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
        steps = len(listed) * max(1000, table.labels.size**2 // 10)
        limits.check(f"a list of {len(listed):,} generators", steps=steps, instead="give fewer")
        sums = [_generator(x, rule, table) for x in listed]
    if sums or generators is not None:
        checked = checked.with_generators(sums)
    return UserRule(table.labels, checked, origin)


class UserQuotientRule(UserRule):
    """
    A quotient by an ideal with rational generators, as another table.

    The relations and the basis are sums of modules of the ``whole`` rule. Without a ``basis`` the
    labels are those of the first independent modules, and with one they are 0, 1, 2, ...
    """

    def __init__(
        self,
        whole: UserRule,
        relations: Sequence[Sum[Hashable]],
        basis: Sequence[Sum[Hashable]] | None,
    ) -> None:
        self.whole, self.relations, self.basis = whole, relations, basis
        keys, images = quotient_map(whole, relations, basis, QQ)
        if not keys:
            raise ValueError("these relations leave nothing: the quotient is zero")
        labels = whole.keys.restricted(keys) if basis is None else UserLabels(keys)
        self._images = {x: {labels.index(k): c for k, c in y.items()} for x, y in images.items()}
        self._lifts = basis or [{label: QQ.one()} for label in keys]
        generators = [self._image(x) for x in whole.generators().values()]
        table = checked_table(self._table(), Source(labels.names))
        super().__init__(labels, table.with_generators(generators))
        self.name = f"quotient of dimension {labels.size} of the {whole.name}"
        sums = (tuple(frozenset(x.items()) for x in part) for part in (relations, self._lifts))
        self._identity += (whole, *sums)

    def _image(self, x: Sum[Hashable]) -> Sum[int]:
        return linear_image(self._images.__getitem__, x)

    def _table(self) -> StructureConstants:
        whole, scalars, size = self.whole, Scalars(QQ), len(self._lifts)
        steps = 10 * sum(map(len, self._lifts)) ** 2
        limits.check("the table of this quotient", steps=steps, instead="use the ideal's reduce()")

        def matrix(x: Sum[Hashable]) -> RationalArray:
            rows = [self._image(whole.multiply(x, y, scalars)) for y in self._lifts]
            return RationalArray.of_rows(size, rows)

        return stacked_constants(size, map(matrix, self._lifts))

    def lift(self, label: Hashable) -> Sum[Hashable]:
        """Return a sum in the whole rule whose image is this module."""
        return self._lifts[self.keys.index(label)]

    def converted(self, source: FusionRule[Key], x: Sum[Key]) -> Sum[Hashable]:
        return x if source == self else self.in_keys(self._image(self.whole.converted(source, x)))
