"""The table of the products of some modules."""

from collections.abc import Iterable
from math import isqrt
from typing import TYPE_CHECKING

from wlm_sage._types import Key
from wlm_sage.errors import shown
from wlm_sage.fusion import arguments
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.keys import FiniteKeys, ListedKeys
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.render.table import Axis, Table

from sage.structure.element import Element

if TYPE_CHECKING:
    from wlm_sage.fusion.algebra import FusionAlgebra

Listed = tuple[Key, ...] | None  # some keys, or the whole basis


def _terms_in_a_cell(rule: FusionRule[Key], keys: FiniteKeys[Key]) -> int:
    """Return an estimate of the number of terms in a product of two of these keys."""
    if keys is rule.keys:
        bound = max(rule.term_bound(x, x) for x in keys.samples())
        if bound == keys.size:  # the rule knows no better bound, so look at some products
            bound = max(len(rule.product(x, x)) for x in keys.samples())
        return 1 + min(bound // 4, keys.size)
    return max(1, *(rule.term_bound(x, x) for x in keys))


def listed_keys(algebra: "FusionAlgebra", modules: object, name: str) -> Listed:
    """Return the distinct keys of the list ``modules``, which is the argument called ``name``."""
    if modules is None:
        return None
    if isinstance(modules, str | Element) or not isinstance(modules, Iterable):
        raise TypeError(f"{name} must be a list, such as [(2, 1)], not {shown(modules)}")
    return tuple(dict.fromkeys(map(algebra._module_key, arguments.listed(modules))))


def _keys(rule: FusionRule[Key], modules: Listed) -> FiniteKeys[Key]:
    keys = rule.keys if modules is None else ListedKeys(modules)
    if not isinstance(keys, FiniteKeys):
        raise ValueError(f"the basis of the {rule.title} is infinite: give a list of modules")
    if not keys.size:
        raise ValueError("a table needs at least one module")
    return keys


def module_axis(algebra: "FusionAlgebra", modules: Listed, by_weight: bool | str = False) -> Axis:
    """Return the axis of a table whose rows or columns are the ``modules``."""
    rule = algebra._rule
    keys = _keys(rule, modules)

    def read(name: object) -> Key:
        key = algebra._module_key(name)
        if key not in keys:
            raise ValueError(f"{rule.shown({key: 1})} is not among this table's modules")
        return key

    return Axis(keys.size, keys.at, read, lambda k, style: rule.notation.name(k, style, by_weight))


def cayley_table(
    algebra: "FusionAlgebra", rows: Listed, by_weight: bool | str, columns: Listed, compact: bool
) -> Table:
    """Return the table of the products; the columns are the rows, unless they are listed."""
    rule, sides = algebra._rule, (rows, rows if columns is None else columns)

    down = _terms_in_a_cell(rule, _keys(rule, rows))
    along = down if columns is None else _terms_in_a_cell(rule, _keys(rule, columns))

    def product(x: Key, y: Key) -> FusionElement:
        return algebra._from_terms(rule.product(x, y))

    return Table(
        (algebra, "fusion_table", rows, by_weight, columns, compact),
        f"Products in the {rule.title}",
        (module_axis(algebra, sides[0], by_weight), module_axis(algebra, sides[1], by_weight)),
        product,
        lambda x, y, style: rule.words(product(x, y)._terms(), style, by_weight),
        terms=isqrt(down * along),
        fusion=rule.notation.is_direct_sum,
        compact=compact,
        status=rule.caveat,
    )
