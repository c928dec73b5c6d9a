"""The names of modules, as the expressions that built them."""

from itertools import groupby

from wlm_sage.errors import shown
from wlm_sage.labels.label import indices
from wlm_sage.quantum_group.keys import label_of
from wlm_sage.quantum_group.representations import (
    Basis,
    DirectSum,
    Dual,
    Representation,
    TensorProduct,
)
from wlm_sage.render import sums
from wlm_sage.render.names import scripted

_TIMES = {"plain": "*", "ascii": "*", "unicode": " ⊗ ", "latex": r" \otimes "}
_DUAL = {"plain": "{}.dual()", "ascii": "{}.dual()", "unicode": "{}*", "latex": "{{{}}}^{{*}}"}
_POWER = {
    "plain": "{}^{}",
    "ascii": "{}^{}",
    "unicode": "{}^⊗{}",
    "latex": r"{{{}}}^{{\otimes {}}}",
}
_MOST_TERMS = 6  # in the name of a morphism's domain


def _operand(V: Representation, style: str) -> str:
    return f"({name(V, style)})" if isinstance(V, DirectSum | TensorProduct) else name(V, style)


def name(V: Representation, style: str) -> str:
    """Return the name of a module. The plain one is Sage input, if the category is called C."""
    if isinstance(V, Basis):
        r, s, a, b = label = label_of(V.group.p, V.group.q, V.key)
        if style in ("plain", "ascii"):
            return f"C[{indices(label)}]"
        return scripted("C", f"{r},{s}", f"{a},{b}" if a or b else "", style)
    if isinstance(V, Dual):
        return _DUAL[style].format(_operand(V.original, style))
    if isinstance(V, TensorProduct):
        runs = ((_operand(factor, style), len(list(same))) for factor, same in groupby(V.factors))
        return _TIMES[style].join(_POWER[style].format(x, n) if n > 1 else x for x, n in runs)
    assert isinstance(V, DirectSum)
    terms = ((_operand(term, style) if n > 1 else name(term, style), n) for term, n in V.runs)
    return " ".join(sums.words(terms, style))


def short_name(V: Representation, style: str) -> str:
    """Return the name of a module, or of a long sum only its size."""
    if not isinstance(V, DirectSum) or len(V.runs) <= _MOST_TERMS:
        return name(V, style)
    words = f"a sum of {shown(sum(n for _, n in V.runs))} modules"
    return rf"\text{{{words}}}" if style == "latex" else words
