"""The names of modules, as the expressions that built them."""

from itertools import groupby

from wlm_sage.errors import shown
from wlm_sage.models.category.keys import label_of
from wlm_sage.models.category.representations import (
    BasisRepresentation,
    DirectSum,
    Dual,
    Representation,
    TensorProduct,
)
from wlm_sage.models.labels.label import indices
from wlm_sage.render import sums
from wlm_sage.render.names import scripted

_TIMES = {"plain": "*", "ascii": "*", "unicode": " ⊗ ", "latex": r" \otimes "}
_MOST_TERMS = 6  # in the name of a morphism's domain


def _operand(V: Representation, style: str) -> str:
    """Return the name of V, in brackets if it is a sum or a product."""
    return f"({name(V, style)})" if isinstance(V, DirectSum | TensorProduct) else name(V, style)


def _raised(V: Representation, power: int | None, style: str) -> str:
    """Return the name of a tensor power of a module, or of its dual."""
    if style in ("plain", "ascii"):
        return _operand(V, style) + (f"^{power}" if power else ".dual()")
    if style == "unicode":
        return f"({name(V, style)})" + (f"^⊗{power}" if power else "*")
    return f"({name(V, style)})" + (rf"^{{\otimes {power}}}" if power else "^{*}")


def name(V: Representation, style: str) -> str:
    """Return the name of a module. The plain one is Sage input, if the category is called C."""
    if isinstance(V, BasisRepresentation):
        r, s, a, b = label = label_of(V.group.p, V.group.q, V.key)
        if style in ("plain", "ascii"):
            return f"C[{indices(label)}]"
        return scripted("C", f"{r},{s}", f"{a},{b}" if a or b else "", style)
    if isinstance(V, Dual):
        return _raised(V.original, None, style)
    if isinstance(V, TensorProduct):
        runs = ((factor, len(list(same))) for factor, same in groupby(V.factors))
        return _TIMES[style].join(
            _raised(factor, n, style) if n > 1 else _operand(factor, style) for factor, n in runs
        )
    assert isinstance(V, DirectSum)
    terms = ((_operand(term, style) if n > 1 else name(term, style), n) for term, n in V.runs)
    return " ".join(sums.words(terms, style))


def short_name(V: Representation, style: str) -> str:
    """Return the name of a module, or of a long sum only its size."""
    if not isinstance(V, DirectSum) or len(V.runs) <= _MOST_TERMS:
        return name(V, style)
    words = f"a sum of {shown(sum(n for _, n in V.runs))} modules"
    return rf"\text{{{words}}}" if style == "latex" else words
