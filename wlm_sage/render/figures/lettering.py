"""The texts of figures: their outlines in Computer Modern, as matplotlib sets them, and widths."""

import re
from contextlib import suppress
from functools import lru_cache

from wlm_sage._types import SageObject
from wlm_sage.errors import shown
from wlm_sage.render import closed_form

_LONGEST = 80
_SIZE = 10


class Verbatim(str):
    """Text that is shown as it stands. Any other text of a figure is LaTeX for math mode."""

    __slots__ = ()


def verbatim(value: object) -> Verbatim:
    """Return what ``value`` prints as, on one line."""
    text = " ".join(str(value).split())
    if len(text) > _LONGEST:
        raise ValueError(
            f"a label of a figure has at most {_LONGEST} characters, unlike {shown(value)}"
        )
    return Verbatim(text)


def words(text: str) -> str:
    """Return a formula that shows some of our own words."""
    return r"\mathrm{" + text.replace(" ", r"\ ") + "}"


def vertex(value: object) -> str:
    """Return the text for a vertex that is no module: U1 becomes a letter with an index."""
    if isinstance(value, str) and (match := re.fullmatch(r"([A-Za-z])([0-9]{0,9})", value)):
        return f"{match[1]}_{{{match[2]}}}" if match[2] else value
    return number(value)


def number(value: object) -> str:
    """Return the text for a weight: a formula if it is rational or has a short closed form."""
    if re.fullmatch(r"-?[0-9]+(/[0-9]+)?", str(value)):
        return str(verbatim(value))
    with suppress(TypeError, ValueError):
        formula = " ".join(closed_form.words(value, "latex"))
        if len(formula) <= _LONGEST and r"\text" not in formula:
            return re.sub(r"\\big[lr]", "", formula)
    return verbatim(value)


def mathtext(text: str) -> str:
    """Return the text of a figure as matplotlib reads it, whose LaTeX lacks some commands."""
    if isinstance(text, Verbatim):
        return text.replace("$", r"\$")
    # TeX puts no space after a comma in an index.
    formula = re.sub(r"[_^]\{[^{}]*\}", lambda index: index[0].replace(",", "{,}"), text)
    return "$" + formula.replace(r"\tfrac", r"\frac").replace(r"\&", "&") + "$"


@lru_cache(maxsize=2048, typed=True)
def outline(text: str) -> SageObject:
    """Return the matplotlib path of a text of size 1, starting at 0 on the baseline."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.path import Path
    from matplotlib.textpath import text_to_path

    font = FontProperties(family="DejaVu Serif", math_fontfamily="cm", size=_SIZE)
    if isinstance(text, Verbatim):
        vertices, codes = text_to_path.get_text_path(font, text or " ")
    else:
        try:
            vertices, codes = text_to_path.get_text_path(font, mathtext(text), ismath=True)
        except ValueError:  # a command in a user's own LaTeX, which is then shown as typed
            return outline(Verbatim(text))
    if not len(vertices):
        return Path([(0, 0)], [Path.MOVETO])
    path = Path(vertices, codes)
    return Path(path.vertices / text_to_path.FONT_SCALE, path.codes, readonly=True)


@lru_cache(maxsize=2048, typed=True)
def width(text: str) -> float:
    """Return the width of a text of size 1. All digits are alike, which saves typesetting."""
    pattern = type(text)(re.sub("[0-9]", "0", text))
    return float(outline(pattern).vertices[:, 0].max()) + 0.04
