"""Sentences with mathematical Unicode in them, for pdflatex and for terminals without Unicode."""

import re
import unicodedata

# For each symbol: its ASCII, and its LaTeX in math mode.
_SYMBOLS = {
    "†": ("^dag", r"{}^\dagger"),
    "′": ("'", "{}'"),
    "−": ("-", "-"),
    "±": ("+-", r"\pm"),
    "·": ("*", r"\cdot"),
    "×": ("x", r"\times"),
    "⊗": ("(x)", r"\otimes"),
    "⊕": ("(+)", r"\oplus"),
    "≤": ("<=", r"\leq"),
    "≥": (">=", r"\geq"),
    "≠": ("!=", r"\neq"),
    "≡": ("==", r"\equiv"),
    "→": ("->", r"\to"),
    "↦": ("|->", r"\mapsto"),
    "∈": ("in", r"\in"),
    "∂": ("d", r"\partial"),
    "…": ("...", r"\ldots"),
    "Ø": ("none", r"\varnothing"),
    "ℛ": ("R", r"\mathcal{R}"),
    **{sign: (sign, sign) for sign in "<>|"},
}
_TEXT = {
    **{sign: "\\" + sign for sign in "#$%&"},
    "{": r"\(\{\)",
    "}": r"\(\}\)",
    "\\": r"\(\backslash\)",
    "~": r"\(\sim\)",
    "_": r"\_",
    "^": r"\^{}",
    '"': "''",
    "–": "--",
    "—": "---",
    "’": "'",
}
# For each combining accent: its command in text mode and in math mode.
_ACCENTS = {
    "\u0300": (r"\`", r"\grave"),
    "\u0301": (r"\'", r"\acute"),
    "\u0302": (r"\^", r"\hat"),
    "\u0303": (r"\~", r"\tilde"),
    "\u0304": (r"\=", r"\bar"),
    "\u0306": (r"\u", r"\breve"),
    "\u0307": (r"\.", r"\dot"),
    "\u0308": (r"\"", r"\ddot"),
    "\u030a": (r"\r", r"\mathring"),
    "\u030b": (r"\H", r"\overset{\prime\prime}"),
    "\u030c": (r"\v", r"\check"),
    "\u0327": (r"\c", r"\underset{,}"),
}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
_RAISED, _LOWERED = "[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+", "[₀₁₂₃₄₅₆₇₈₉]+"
# An index is typeset where it hangs on a single letter: N_x and Q_T, but not jordan_form.
_INDEX = r"(?<![A-Za-z]{2})(?<=[\w')])[_^](?:\{[-\w,'() ]+\}|-?[0-9]+|[^\W_](?![A-Za-z]))"


def _greek(letter: str) -> str:
    """Return the English name of a Greek letter."""
    name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    return name.title() if letter.isupper() else name


def _script(run: str) -> tuple[str, str]:
    """Return ``^`` or ``_``, and the ordinary form of a run of raised or lowered characters."""
    level = unicodedata.normalize("NFKC", run).replace("−", "-")
    return "^" if re.match(_RAISED, run) else "_", level


def _ascii(match: re.Match[str]) -> str:
    found = match.group()
    if match.lastgroup == "script":
        return "".join(_script(found))
    if found in _SYMBOLS:
        return _SYMBOLS[found][0]
    return _greek(found) if found in _GREEK else _TEXT.get(found, f"[U+{ord(found):04X}]")


def as_ascii(text: str) -> str:
    """Return the text in ASCII; a character with no spelling is given by its number."""
    return re.sub(rf"(?P<script>{_RAISED}|{_LOWERED})|[^\x00-\x7f]", _ascii, text)


def _accented(character: str, math: bool) -> str | None:
    """Return a letter with one accent, composed or not, in ``math`` mode or in text mode."""
    parts = unicodedata.normalize("NFD", character)
    letter, accent = parts[:1], parts[1:]
    if accent not in _ACCENTS:
        return None
    if letter in "ij":
        letter = rf"\{letter}math" if math else rf"\{letter}"
    elif math and letter in _GREEK:
        letter = rf"\{_greek(letter)}"
    elif not (letter.isascii() and letter.isalpha()):
        return None
    return f"{_ACCENTS[accent][math]}{{{letter}}}"


def as_math(character: str) -> str | None:
    """Return a symbol, a Greek letter or an accented letter in math mode."""
    if character in _SYMBOLS:
        return _SYMBOLS[character][1]
    if len(character) == 1 and character in _GREEK:
        return rf"\{_greek(character)} "
    return _accented(character, math=True)


def _latex(match: re.Match[str]) -> str:
    found = match.group()
    if match.lastgroup:
        sign, index = _script(found) if match.lastgroup == "script" else (found[0], found[1:])
        inside = "".join(as_math(c) or as_ascii(c) for c in index.strip("{}")).replace("_", r"\_")
        return rf"\({{}}{sign}{{{inside.replace('^', '')}}}\)"
    if letter := _accented(found, math=False):
        return letter
    if math := as_math(found):
        return rf"\({math}\)"
    return _TEXT.get(found, f"[U+{ord(found):04X}]")


def as_latex(text: str) -> str:
    """Return the text for LaTeX's text mode, in ASCII and on one line."""
    special = r"""[^ -~]|[#$%&{}\\~_^"<>|]"""
    accented = f"[A-Za-z][{''.join(_ACCENTS)}]"
    pattern = rf"(?P<script>{_RAISED}|{_LOWERED})|(?P<index>{_INDEX})|{accented}|{special}"
    return re.sub(pattern, _latex, " ".join(text.split()))
