"""The names of modules, in each style of output. The parser reads every one of them back."""

from wlm_sage._types import Scalar
from wlm_sage.labels.label import KindLabel, Label
from wlm_sage.render.names import checked_style, rational, scripted


def module(key: Label | KindLabel | int, style: str = "plain", prefix: str = "W") -> str:
    r"""
    Return the name of a basis key in the paper's notation, such as ``(2,1)`` or ``R_{2,3}^{1,1}``.

    ``prefix`` is the letter of the algebra. It tells the Kac labels of the minimal model, ``"V"``,
    from the paper's modules, and it names an integer key.
    """
    latex = checked_style(style) == "latex"
    if isinstance(key, KindLabel):
        pair = f"{key.r},{key.s}"
        if key.kind == "*":
            return rf"({pair})_{{\mathcal{{W}}}}^{{*}}" if latex else f"({pair})^*"
        letter, sign = ("L", "") if key.kind == "L" else ("X", key.kind)
        if style in ("plain", "ascii"):
            return f"{letter}{sign}({pair})"
        if style == "unicode":
            return scripted(letter, "", sign, style) + scripted("", pair, "", style)
        return scripted(letter, pair, sign, style)
    if not isinstance(key, Label):
        return scripted(prefix, str(key), "", style)
    pair = f"{key.r},{key.s}"
    if prefix == "V":
        return f"V({pair})" if style in ("plain", "ascii") else scripted("V", pair, "", style)
    if not (key.a or key.b):
        return rf"({pair})_{{\mathcal{{W}}}}" if latex else f"({pair})"
    name = scripted("R", pair, f"{key.a},{key.b}", style)
    return rf"({name})_{{\mathcal{{W}}}}" if latex else name


def irreducible(weight: Scalar, style: str = "plain") -> str:
    """Return the paper's name W(h) of the irreducible of a weight."""
    return f"{scripted('W', '', '', style)}({rational(weight, style)})"
