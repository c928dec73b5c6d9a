"""
The names of modules, shapes and eigenvalues, in each style of output.

The style ``"plain"`` is for ``repr`` and may hold π and †; ``"ascii"`` holds nothing beyond
ASCII; ``"latex"`` is for math mode and needs amsmath alone. The parser reads every name of a
module back.
"""

import re
from typing import Any

from wlm_sage.errors import shown
from wlm_sage.labels.label import KindLabel, Label

STYLES = ("plain", "ascii", "unicode", "latex")

# Unicode has no raised comma; U+02D2 is the usual stand-in.
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_RAISED = str.maketrans("0123456789,+-", "⁰¹²³⁴⁵⁶⁷⁸⁹˒⁺⁻")


def checked_style(style: Any, *others: str) -> str:
    """Return ``style`` if it is one of ``STYLES`` or of ``others``."""
    if not isinstance(style, str) or style not in STYLES + others:
        allowed = ", ".join(STYLES + others)
        raise ValueError(f"the style must be one of {allowed}, not {shown(style)}")
    return style


def scripted(letter: str, lower: str, upper: str, style: str) -> str:
    """Return a calligraphic letter with its lower and upper indices, either of which may be ''."""
    if style == "unicode":
        return letter.replace("R", "ℛ") + lower.translate(_LOWERED) + upper.translate(_RAISED)
    head = rf"\mathcal{{{letter}}}" if style == "latex" else letter
    return head + (f"_{{{lower}}}" if lower else "") + (f"^{{{upper}}}" if upper else "")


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


def rational(value: Any, style: str = "plain") -> str:
    """Return an integer or a fraction, of Python or Sage."""
    text = str(value)
    if checked_style(style) == "latex":
        return re.sub(r"(\d+)/(\d+)", r"\\tfrac{\1}{\2}", text)
    return text.replace("-", "−") if style == "unicode" else text


def irreducible(weight: Any, style: str = "plain") -> str:
    """Return the paper's name W(h) of the irreducible of a weight."""
    return f"{scripted('W', '', '', style)}({rational(weight, style)})"


def shape(name: str, style: str = "plain") -> str:
    """Return the shape of a subweb, given as ``"(1,3)"``, ``"(3,3)†"`` or the like."""
    if checked_style(style) == "latex":
        words = re.sub(r"[A-Za-z][A-Za-z ]*", r"\\text{\g<0>}", name)
        return words.replace("†", r"^{\dagger}")
    return name.replace("†", "^dag") if style == "ascii" else name


def vector(l: int, m: int, style: str = "plain") -> str:
    """Return the paper's name of the vector at the point (l, l') of a subweb."""
    if checked_style(style) == "unicode":
        return f"G⁽{f'{l},{m}'.translate(_RAISED)}⁾"
    return f"G^{{({l},{m})}}" if style == "latex" else f"G({l},{m})"


def eigenvalue(j: int, rho: int, style: str = "plain") -> str:
    """Return 2cos(jπ/ρ). The fraction is not reduced, so that it shows j; the ends are 2 and -2."""
    checked_style(style)
    if j in (0, rho):
        return rational(-2 if j else 2, style)
    multiple = "" if j == 1 else str(j)
    if style == "latex":
        return rf"2\cos\tfrac{{{multiple}\pi}}{{{rho}}}"
    return f"2cos({multiple}{'pi' if style == 'ascii' else 'π'}/{rho})"
