"""Linear combinations of named modules."""

from collections.abc import Iterable

from wlm_sage._types import SageObject, Scalar
from wlm_sage.render import names

from sage.misc.latex import latex

_DIRECT_SUM = {"plain": "+", "ascii": "+", "unicode": "⊕", "latex": r"\oplus"}
TIMES = {"plain": "*", "ascii": "*", "unicode": "·", "latex": r"\,"}


def portable_latex(thing: SageObject) -> str:
    """Return Sage's LaTeX of a ring or a number, without the macro that only Sage defines."""
    return str(latex(thing)).replace(r"\Bold", r"\mathbb")


def _signed(coefficient: Scalar, style: str) -> tuple[bool, str]:
    """Return whether a term is subtracted, and what stands before its name."""
    text = str(coefficient)
    size = text.removeprefix("-")
    if size.replace("/", "", 1).isdigit():
        beside = style == "latex" or (style == "unicode" and size.isdigit())
        factor = names.rational(size, style) + ("" if beside else TIMES[style])
        return size != text, "" if size == "1" else factor
    if style == "latex":
        return False, rf"\left({portable_latex(coefficient)}\right)"
    return False, f"({text}){TIMES[style]}"


def words(terms: Iterable[tuple[str, Scalar]], style: str, direct: bool = True) -> list[str]:
    """
    Return the terms (name, coefficient) with their signs, to be joined by spaces.

    If ``direct`` and all coefficients are positive integers, the sum is written with ⊕.
    """
    terms = list(terms)
    direct = direct and all(str(coefficient).isdigit() for _, coefficient in terms)
    signed = []
    for name, coefficient in terms:
        negative, factor = _signed(coefficient, style)
        is_scalar = factor and name == "1"  # "2" before "1" would read as 21
        if factor and not is_scalar and name[0].isdigit() and style in ("unicode", "latex"):
            factor = factor.removesuffix(TIMES[style]) + (r"\cdot " if style == "latex" else "·")
        signed.append((negative, factor.removesuffix(TIMES[style]) if is_scalar else factor + name))
    return signed_words(signed, style, _DIRECT_SUM[style] if direct else "+")


def signed_words(terms: Iterable[tuple[bool, str]], style: str, plus: str = "+") -> list[str]:
    """Return the words of a sum, given whether each term is subtracted and its text."""
    minus = names.minus(style)
    result: list[str] = []
    for negative, text in terms:
        if result:
            result.append(f"{minus if negative else plus} {text}")
        else:
            result.append(minus + text if negative else text)
    return result or ["0"]
