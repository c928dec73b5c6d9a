"""The table of the products of some modules."""

from typing import TYPE_CHECKING

from wlm_sage._types import Key
from wlm_sage.fusion.keys import FiniteKeys, ListedKeys
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.render.table import Axis, Table

if TYPE_CHECKING:
    from wlm_sage.fusion.algebra import FusionAlgebra

_LONG = 4096  # in a product of more terms no two are alike, which makes them slower to lay out


def _terms_in_a_cell(rule: FusionRule[Key], keys: FiniteKeys[Key]) -> int:
    """Return an estimate of the number of terms in a product of two of these keys."""
    if keys is rule.keys:
        return 1 + min(max(rule.term_bound(x, x) for x in keys.samples()) // 4, keys.size)
    bound = max(1, *(rule.term_bound(x, x) for x in keys))
    return bound if bound < _LONG else 8 * bound


def cayley_table(
    algebra: "FusionAlgebra", modules: tuple[Key, ...] | None, by_weight: bool | str
) -> Table:
    """Return the table of some distinct keys or, for ``None``, of the whole basis."""
    rule = algebra._rule
    keys = rule.keys if modules is None else ListedKeys(modules)
    if not isinstance(keys, FiniteKeys):
        raise ValueError(f"the basis of the {rule.title} is infinite: give a list of modules")
    if not keys.size:
        raise ValueError("a fusion table needs at least one module")

    def read(name: object) -> Key:
        key = algebra._module_key(name)
        if key not in keys:
            raise ValueError(f"{rule.shown({key: 1})} is not among this table's modules")
        return key

    axis = Axis(keys.size, keys.at, read, lambda k, style: rule.notation.name(k, style, by_weight))
    return Table(
        (algebra, "fusion_table", modules, by_weight),
        f"Products in the {rule.title}",
        (axis, axis),
        lambda x, y: algebra._from_terms(rule.product(x, y)),
        lambda product, style: rule.words(product._terms(), style, by_weight),
        terms=_terms_in_a_cell(rule, keys),
        fusion=rule.notation.is_direct_sum,
    )
