"""
The names of numbers, shapes and eigenvalues, in each style of output.

The style ``"plain"`` is for ``repr`` and may hold π and †; ``"ascii"`` holds nothing beyond
ASCII; ``"latex"`` is for math mode and needs amsmath alone.
"""

import re
from collections import Counter
from collections.abc import Iterable

from wlm_sage._types import Scalar
from wlm_sage.errors import choice

STYLES = ("plain", "ascii", "unicode", "latex")

# Unicode has no raised comma; U+02D2 is the usual stand-in.
_LOWERED = str.maketrans("0123456789-", "₀₁₂₃₄₅₆₇₈₉₋")
_RAISED = str.maketrans("0123456789,+-()", "⁰¹²³⁴⁵⁶⁷⁸⁹˒⁺⁻⁽⁾")


def checked_style(style: object, *others: str) -> str:
    """Return ``style`` if it is one of ``STYLES`` or of ``others``."""
    return choice(style, "the style", STYLES + others)


def scripted(letter: str, lower: str, upper: str, style: str) -> str:
    """Return a calligraphic letter with its lower and upper indices, either of which may be ''."""
    if style == "unicode":
        return letter.replace("R", "ℛ") + lower.translate(_LOWERED) + upper.translate(_RAISED)
    head = rf"\mathcal{{{letter}}}" if style == "latex" else letter
    return head + (f"_{{{lower}}}" if lower else "") + (f"^{{{upper}}}" if upper else "")


def word(text: str, style: str) -> str:
    """Return some of our own words, as they stand among formulas."""
    return rf"\text{{{text}}}" if style == "latex" else text


def framed(text: str, style: str) -> str:
    """Return a formula in a frame or, in plain text, in square brackets."""
    return rf"\boxed{{{text}}}" if style == "latex" else f"[{text}]"


def minus(style: str) -> str:
    """Return the minus sign."""
    return "−" if style == "unicode" else "-"


def rational(value: Scalar, style: str = "plain") -> str:
    """Return an integer or a fraction, of Python or Sage."""
    text = str(value)
    if checked_style(style) == "latex":
        return re.sub(r"(\d+)/(\d+)", r"\\tfrac{\1}{\2}", text)
    return text.replace("-", minus(style))


def decimal(number: Scalar, style: str = "plain") -> str:
    """Return a complex interval that does not hold 0, rounded and marked as such."""
    real, imaginary = (
        "" if part.contains_zero() else f"{float(part.center()):+.4g}"
        for part in (number.real(), number.imag())
    )
    text = (real + (imaginary and f"{imaginary}i")).removeprefix("+")
    if checked_style(style) == "latex":
        return r"{\approx}" + re.sub(r"e\+?(-?)0*(\d+)", r"\\cdot10^{\1\2}", text)
    return ("~" if style == "ascii" else "≈") + text


def shape(name: str, style: str = "plain") -> str:
    """Return the shape of a subweb, given as ``"(1,3)"``, ``"(3,3)†"`` or the like."""
    if checked_style(style) == "latex":
        parts = (
            re.sub(r"[A-Za-z][A-Za-z ]*", r"\\text{\g<0>}", part) for part in name.split(" mod ")
        )
        words = r"\ \mathrm{mod}\ ".join(parts)
        return words.replace("†", r"^{\dagger}")
    return name.replace("†", "^dag") if style == "ascii" else name


def shapes(names: Iterable[str], style: str = "plain") -> list[str]:
    """Return each of some shapes once, after its number if that is not 1."""
    times = {"latex": r"\times", "ascii": "x"}.get(style, "×")
    counts = Counter(shape(name, style) for name in names)
    return [f"{n}{times}{text}" if n > 1 else text for text, n in counts.items()]


def vector(point: tuple[int, ...], style: str = "plain") -> str:
    """Return the name of the vector at the ``point`` (l, l') of a subweb, or (l) of a chain."""
    indices = f"({','.join(map(str, point))})"
    if checked_style(style) == "unicode":
        return scripted("G", "", indices, style)
    return f"G^{{{indices}}}" if style == "latex" else f"G{indices}"


def eigenvalue(j: int, rho: int, style: str = "plain") -> str:
    """Return 2cos(jπ/ρ). The fraction is not reduced, so that it shows j; the ends are 2 and -2."""
    checked_style(style)
    if j in (0, rho):
        return rational(-2 if j else 2, style)
    multiple = "" if j == 1 else str(j)
    if style == "latex":
        return rf"2\cos\tfrac{{{multiple}\pi}}{{{rho}}}"
    return f"2cos({multiple}{'pi' if style == 'ascii' else 'π'}/{rho})"
