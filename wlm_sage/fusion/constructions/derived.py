"""What subrings and quotients share: a table under the names of the algebra that they come from."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Self, TypeVar

from wlm_sage import limits
from wlm_sage._types import Key, Ring, Scalar
from wlm_sage.arithmetic.rational_arrays import RationalArray
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.fusion.algebra import FusionAlgebra
from wlm_sage.fusion.keys import FiniteKeys, ListedKeys
from wlm_sage.fusion.rule import FusionRule, Notation
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.axioms import Source
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.structure_constants import check_size
from wlm_sage.fusion.tables.table_rule import (
    NEGATIVE,
    CheckedTable,
    Origin,
    TableRule,
    checked_table,
    variables_for,
)
from wlm_sage.fusion.tables.tables import stacked_constants

from sage.rings.rational_field import QQ

Algebra = TypeVar("Algebra", bound=FusionAlgebra)


def over_rationals(algebra: Algebra, what: str) -> Algebra:
    """Return the ``algebra`` over QQ, or refuse the construction ``what``."""
    if algebra._rule.field is not QQ:
        raise ValueError(
            f"{what} needs rational structure constants, and the {algebra._rule.title} is "
            f"defined over {algebra._rule.field}"
        )
    return algebra.change_ring(QQ)


def caveat_of(*rules: FusionRule[Key]) -> str:
    """Return the doubts about the products of the ``rules``, which hold for all made of them."""
    return "; ".join(sorted({rule.caveat for rule in rules} - {"", NEGATIVE}))


class BorrowedKeys(ListedKeys[Key]):
    """
    Some ``keys`` of the ``whole`` rule. Files give them by their printed ``names``.

    Any key x of that rule is read as ``representative(x)``.
    """

    def __init__(
        self,
        whole: FusionRule[Key],
        keys: Sequence[Key],
        representative: Callable[[Key], Key] = lambda x: x,
    ) -> None:
        self.names = [whole.notation.name(key, "plain") for key in keys]
        by_name = dict(zip(self.names, keys, strict=True))

        def read(name: object) -> Key:
            is_name = isinstance(name, str) and name in by_name and name not in whole.keys
            return by_name[str(name)] if is_name else representative(whole.keys.normalise(name))

        super().__init__(keys, read)


def check_table(keys: Sequence[Key], product: Callable[[Key, Key], Sum[Key]]) -> None:
    """Refuse a table of the ``product`` of all pairs of ``keys`` if a few show it is too large."""
    check_size(len(keys))
    some = keys[len(keys) // 10 :: 1 + len(keys) // 5]
    terms = sum(len(product(x, y)) for x in some for y in some) * len(keys) ** 2 // len(some) ** 2
    limits.check(f"a table of {len(keys):,} modules", steps=5 * terms, instead="take fewer")


def tabulated(
    keys: BorrowedKeys | UserLabels, product: Callable[[Key, Key], Sum[Key]]
) -> CheckedTable:
    """Return the table of the ``product`` of the modules ``keys``, having checked the axioms."""
    check_table(list(keys), product)
    position = {key: n for n, key in enumerate(keys)}

    def row(x: Key, y: Key) -> Sum[int]:
        terms = product(x, y)
        if not terms.keys() <= position.keys():  # A closure is found from one of xy and yx.
            a, b = keys.names[position[x]], keys.names[position[y]]
            raise ValueError(f"the product is not commutative: {a}*{b} differs from {b}*{a}")
        return {position[z]: c for z, c in terms.items()}

    def matrix(x: Key) -> RationalArray:
        return RationalArray.of_rows(keys.size, [row(x, y) for y in position])

    return checked_table(stacked_constants(keys.size, map(matrix, keys)), Source(keys.names))


class DerivedRule(TableRule[Key]):
    """A table whose modules are named, written and read as in the ``whole`` rule."""

    def __init__(
        self,
        whole: FusionRule[Key],
        keys: FiniteKeys[Key],
        table: CheckedTable,
        origin: Origin,
        variables: Sequence[str] = (),
    ) -> None:
        if not variables:  # X must not mean one element here and another in the whole rule.
            named = whole.generators()
            sums = ({keys.at(a): c for a, c in x.items()} for x in table.generators)
            others = variables_for(table, ["X", "Y", "Z", *named])
            variables = [
                next((name for name in named if named[name] == x), other)
                for x, other in zip(sums, others, strict=True)
            ]
        super().__init__(keys, table, origin, variables)
        self.whole = whole
        self._identity += (whole,)

    def from_whole(self, x: Sum[Key]) -> Sum[Key]:
        """Return what a sum of modules of the whole rule is here, or raise ``ValueError``."""
        for key in x:
            if key not in self.keys:
                raise ValueError(f"{self.whole.shown({key: 1})} is not in the {self.title}")
        return linear_image(lambda key: {self.keys.normalise(key): 1}, x)

    @cached_property
    def notation(self) -> Notation[Key]:
        return _BorrowedNotation(self)

    def named(self, name: object) -> Sum[Key]:
        return self.from_whole(self.whole.named(name))

    def converted(self, source: FusionRule[Key], x: Sum[Key]) -> Sum[Key]:
        return x if source == self else self.from_whole(self.whole.converted(source, x))


class _BorrowedNotation(Notation[Key]):
    def __init__(self, rule: DerivedRule) -> None:
        self._rule, self._whole = rule, rule.whole.notation
        self.variables = self._whole.variables
        self.is_direct_sum = self._whole.is_direct_sum and rule.has_nonnegative_integer_constants()

    def name(self, key: Key, style: str, by_weight: bool | str = False) -> str:
        return self._whole.name(key, style, by_weight)

    def module_of_weight(self, h: Scalar) -> str | None:
        return self._whole.module_of_weight(h)

    def read(self, text: str) -> Sum[Key]:
        return self._rule.from_whole(self._whole.read(text))


class DerivedAlgebra(UserAlgebra):
    """The parent of a derived ``rule``; ``whole`` is that of the whole rule, over QQ."""

    def __init__(self, whole: FusionAlgebra, rule: DerivedRule, base_ring: Ring) -> None:
        self._whole = whole
        super().__init__(rule, base_ring)

    def _sibling(self, rule: FusionRule[Key], ring: Ring) -> Self:
        return self._class(self._whole, rule, ring)
