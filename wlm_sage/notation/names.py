"""The names of modules, in each style of output. The parser reads every one of them back."""

from wlm_sage._types import Scalar
from wlm_sage.labels.label import KindLabel, Label
from wlm_sage.render.names import checked_style, rational, scripted


def module(key: Label | KindLabel, style: str = "plain") -> str:
    """Return the name of a module in the paper's notation, such as (2,1) or R_{2,3}^{1,1}."""
    latex, pair = checked_style(style) == "latex", f"{key.r},{key.s}"
    if isinstance(key, KindLabel):
        if key.kind == "*":
            return rf"({pair})_{{\mathcal{{W}}}}^{{*}}" if latex else f"({pair})^*"
        letter, sign = ("L", "") if key.kind == "L" else ("X", key.kind)
        if style in ("plain", "ascii"):
            return f"{letter}{sign}({pair})"
        if style == "unicode":
            return scripted(letter, "", sign, style) + scripted("", pair, "", style)
        return scripted(letter, pair, sign, style)
    if not (key.a or key.b):
        return rf"({pair})_{{\mathcal{{W}}}}" if latex else f"({pair})"
    name = scripted("R", pair, f"{key.a},{key.b}", style)
    return rf"({name})_{{\mathcal{{W}}}}" if latex else name


def irreducible(weight: Scalar, style: str = "plain") -> str:
    """Return the paper's name W(h) of the irreducible of a weight."""
    return f"{scripted('W', '', '', style)}({rational(weight, style)})"
