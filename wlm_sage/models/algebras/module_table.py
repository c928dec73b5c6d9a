"""The table of what is known about each module of an algebra."""

from typing import TYPE_CHECKING

from wlm_sage._types import Key, SageObject
from wlm_sage.errors import shown
from wlm_sage.fusion.cayley_table import Listed, module_axis
from wlm_sage.models.notation.names import irreducible
from wlm_sage.render import closed_form, names, sums
from wlm_sage.render.series_text import formula
from wlm_sage.render.table import Axis, Table

if TYPE_CHECKING:
    from wlm_sage.models.algebras.algebra import WLMAlgebra

_LEVELS = 4  # of a character
_TERMS = 30  # a row is about as long as a product with so many terms
_COSINES = 12  # an irrational dimension is a sum of about pq / 12 cosines
_ENTRIES = {
    "name": lambda x: x.text(by_weight="all"),
    "rank": lambda x: x.rank(),
    "weight": lambda x: x.lowest_weight(),
    "dimension": lambda x: x.fp_dimension(),
    "factors": lambda x: x.composition_factors(),
    "character": lambda x: x.character(_LEVELS),
}


def _cell(x: SageObject, column: str, style: str) -> list[str]:
    """Return the words of the entry of the module ``x`` in a ``column``, in a ``style``."""
    if column == "name":
        return [x.text(style, by_weight="all")]
    if column == "factors":
        factors = ((irreducible(h, style), m) for h, m in x.composition_factors().items())
        return sums.words(factors, style, direct=False)
    if column == "character":
        exponent, coefficients = x.character_coefficients(_LEVELS)
        style = "latex" if style == "latex" else "plain"
        return [formula(exponent, dict(enumerate(coefficients)), _LEVELS, style)]
    if column == "dimension":  # in its own field, which is slow to find again from AA
        return closed_form.words(x._rule.fp_dimension(x.label()), style)
    return [names.rational(_ENTRIES[column](x), style)]


def module_table(algebra: "WLMAlgebra", modules: Listed) -> Table:
    """Return the table of an algebra whose basis are modules; some have no characters."""
    rule, module = algebra._rule, algebra._exact()._monomial
    columns = [c for c in _ENTRIES if rule.has_characters or c not in ("factors", "character")]

    def read(column: object) -> Key:
        column = "dimension" if column == "FP dimension" else column
        if column not in columns:
            raise ValueError(f"the columns are {', '.join(columns)}, not {shown(column)}")
        return column

    def heading(column: Key, style: str) -> str:
        return names.word("FP dimension" if column == "dimension" else column, style)

    return Table(
        (algebra, "module_table", modules),
        f"Modules of the {rule.title}",
        (module_axis(algebra, modules), Axis(len(columns), columns.__getitem__, read, heading)),
        lambda key, column: _ENTRIES[column](module(key)),
        lambda key, column, style: _cell(module(key), column, style),
        letters=("module",),
        terms=_TERMS if rule.has_integer_dimensions else _TERMS + rule.p * rule.q // _COSINES,
        status=rule.caveat,
    )
