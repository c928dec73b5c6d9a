r"""
How one label is spelled: what counts as a name in text, and its form in LaTeX and in ASCII.

A label is text. In LaTeX its indices, accents and harmless commands are typeset, and anything else
is shown as typed.
"""

import re
import unicodedata
from functools import lru_cache

from wlm_sage.fusion.text.scanner import LOWERED, MACROS, RAISED
from wlm_sage.render import label_latex, prose

UNIT = "1"
BOX = " ⊠ "  # joins the names of the factors in a label of a tensor product

_NUMBER = r"\s*[-−]?[0-9]+(?:/[0-9]+)?\s*"
_PART = r"\s*+[-−]?\w++(?:/[0-9]+)?\s*+"
_RESERVED = "|".join([*filter(str.isalpha, MACROS), "begin|end|label|tag|[hv]?phantom|[hv]space"])
_COMMAND = rf"\\(?!(?i:{_RESERVED})(?![A-Za-z]))[A-Za-z]++"
_LETTER = rf"[^\W\d_{RAISED}¼-¾⅐-⅞ˆ]"
_BOLD = "𝟎-𝟡"
_GROUP = r"\{(?:[^{}\\]|\\.|\{(?:[^{}\\]|\\.|\{(?:[^{}\\]|\\.)*+\})*+\})*+\}"
_EXPONENT = r"\{\s*(?:\\oplus|\\otimes|\\boxtimes|[⊕⊗⨁⨂⊠])?\s*[0-9]+\s*\}"
_ACCENT = (
    r"\\(?:(?:wide)?(?:tilde|hat)|bar|overline|underline|check|breve|d?dot|vec|bm|boldsymbol"
    r"|math(?!bin)[a-z]+|text(?!style)[a-z]*|operatorname|cal|bf|rm)(?![A-Za-z])\s*"
)
_MARK = rf"""
      (?: _ | \^(?!{_EXPONENT}) ) (?: {_GROUP} | {_COMMAND} (?:{_GROUP})? )
    | _\\[td]?frac (?:{_GROUP})* | _[-+−] | \^[-+−](?![0-9]) | \^(?:[*∗†]|\\ast\b|{_LETTER})
    | (?:\{{\}})?['′″’] | [_⁺⁻₊₋±†\u0300-\u036f{LOWERED}]
"""
# What is read as one name, such as PiT, X_+, R_{2,3}^{1,1}, \tilde O, 1', W[2,1] or (2,1).
NAME = re.compile(
    rf"""
    (?: {_LETTER} | [{_BOLD}] | [0-9]++(?={_MARK})
      | (?:{_ACCENT})++ (?!\{{\s*\\otimes) (?: {_GROUP} | {_COMMAND} | \w )
      | (?!{_ACCENT}) {_COMMAND} (?:\{{\w*\}})?
      | \{{ {_COMMAND} \s* \w* \s* \}}
      | \({_PART}(?:,{_PART})++\) )
    (?: {_MARK} | [^\Wˆ] | \.(?=[0-9]) | \({_NUMBER}(?:,{_NUMBER})*\) | \[[^\[\]]*\] )*+
    """,
    re.VERBOSE,
)
# The names that are also printed without brackets.
_PLAIN = re.compile(
    rf"""
    (?: [^\W\d_] | \\[A-Za-z]+ (?:\{{\w*\}})? | \({_NUMBER}(?:,{_NUMBER})+\) )
    (?: [_^]\{{[^{{}}]*\}} | [_^][-+](?![0-9]) | [\w'′⁺⁻₊₋] | \([-0-9/,]+\) | \[[^\[\]]*\] )*+
    """,
    re.VERBOSE,
)

_INDEX = r"\{[\w,+-]+\}|[^\W_]+|[+-]"
_WITH_INDICES = re.compile(rf"([^\W\d_][^\W_]*)(?:_({_INDEX}))?(?:\^({_INDEX}))?('*)")
_ESCAPES = {
    **{sign: "\\" + sign for sign in "#$%&_{} "},
    **{sign: sign for sign in "*+-=,:;!?<>"},
    "\\": r"\backslash",
    "^": r"\wedge",
    "~": r"\sim",
    '"': "{}''",
    "'": "{}'",
    "`": r"\grave{\ }",
}
_FONTS = {"BOLD": r"\mathbf", "SCRIPT CAPITAL": r"\mathcal", "DOUBLE-STRUCK CAPITAL": r"\mathbb"}
_GREEK = {
    command.strip(): letter
    for letter in map(chr, range(ord("Α"), ord("ω") + 1))
    if (command := prose.as_math(letter)) and "{" not in command
}
_UNESCAPED = {
    "{" + symbol + "}": character
    for character, symbol in [*_ESCAPES.items(), *((c, f"{g} ") for g, c in _GREEK.items())]
}
_ESCAPED = re.compile("|".join(map(re.escape, _UNESCAPED)))


def written(text: str) -> str:
    """Return the ``text`` of a label as it stands in a sum: bare, or in brackets or quotes."""
    is_name = _PLAIN.fullmatch(text) and NAME.fullmatch(text) and " " not in text
    return text if is_name and text_of_name(name_in_latex(text)) == text else enclosed(text)


def enclosed(text: str) -> str:
    """Return the ``text`` of a label in square brackets, or in quotes if it has those."""
    return quoted(text) if {"[", "]"} & set(text) else f"[{text}]"


def quoted(text: str) -> str:
    """Return the ``text`` of a label in double quotes, with its own doubled."""
    return '"' + text.replace('"', '""') + '"'


def text_inside(name: str) -> str:
    """Return what the brackets or quotes round a ``name`` hold, or the name if it has none."""
    if re.fullmatch(r'"(?:[^"]|"")+"', name):
        return name[1:-1].replace('""', '"').strip()
    return name[1:-1].strip() if re.fullmatch(r"\[[^\[\]]+\]", name) else name


def _ordinary(character: str) -> str:
    """Return a ``character`` without its font, if it is one such as 𝟐, 𝒲 or ϕ."""
    has_font = unicodedata.decomposition(character).startswith("<font>") or character in "ϕϵϑϱ"
    is_known = character.isascii() or prose.as_math(character)
    return unicodedata.normalize("NFKC", character) if has_font and not is_known else character


def ascii_of(name: str) -> str:
    """Return the ``name`` of a module in ASCII."""
    if name.isascii():
        return name
    if BOX in name and text_inside(name) == name:
        return " (x) ".join(map(ascii_of, name.split(BOX)))
    return prose.as_ascii("".join(map(_ordinary, name)))


def literally(text: str) -> str:
    """Return math mode that shows each character of a ``text``, and runs none as a command."""

    def shown(character: str) -> str:
        if len(character) > 1:  # with a combining accent
            return prose.as_math(character) or "".join(map(shown, character))
        ordinary = _ordinary(character)
        if symbol := _ESCAPES.get(ordinary) or prose.as_math(ordinary):
            return "{" + symbol + "}"
        if not ordinary.isascii():
            return literally(prose.as_ascii(ordinary))
        fonts = (font for word, font in _FONTS.items() if word in unicodedata.name(character, ""))
        return f"{font}{{{ordinary}}}" if (font := next(fonts, "")) else ordinary

    return "".join(map(shown, re.findall("(?s).[\u0300-\u036f]?", text)))


def latex_of(name: str) -> str:
    """Return the LaTeX of the module that has this ``name`` in a sum."""
    if BOX in name and text_inside(name) == name:
        return r" \boxtimes ".join(map(latex_of, name.split(BOX)))
    if re.fullmatch(rf"\[[{_BOLD}]+\]", name):  # Its font tells it from a coefficient.
        return literally(name[1:-1])
    if not (parts := _WITH_INDICES.fullmatch(name)):
        text = text_inside(name)
        is_latex = re.search(r"[\\_^\u0300-\u036f]", text) and name == written(text)
        if is_latex and (math := label_latex.typeset(text)):
            return math if NAME.fullmatch(text) else f"[{math}]"
        return name if name == UNIT else rf"\mathrm{{{literally(name)}}}"
    word, lower, upper, primes = parts.groups()
    letters = literally(word) if len(word) == 1 else rf"\mathrm{{{literally(word)}}}"
    for sign, index in ("_", lower), ("^", upper):
        if index:
            letters += f"{sign}{{{literally(index.strip('{}'))}}}"
    return letters + ("{}" + primes if upper and primes else primes)


@lru_cache(maxsize=4096)
def name_in_latex(latex: str) -> str:
    """Return the name that :func:`latex_of` turns into this ``latex``, or else ``latex`` itself."""
    name = _ESCAPED.sub(lambda match: _UNESCAPED[match.group()], latex)
    name = re.sub(r"^\\mathrm\{(.*?)\}(?=$|[_^'])", r"\1", name)
    return name if name != latex and name.isprintable() and latex_of(name) == latex else latex


@lru_cache(maxsize=4096)
def text_of_name(name: str) -> str:
    r"""
    Return the text of the label that a ``name``, as :data:`NAME` matches it, stands for.

    A bold number, such as ``\mathbf 3`` or ``𝟑``, is that number. Anything else stays as it is
    typed, but for its spaces and minus signs.
    """
    name = re.sub(rf"({_ACCENT})(?!{_ACCENT})(\\[A-Za-z]+|\w)", r"\1{\2}", name)
    name = "".join(name.split()).replace("−", "-")
    if re.fullmatch(f"[{_BOLD}]+", name):
        return unicodedata.normalize("NFKC", name)
    bold = re.fullmatch(r"\{?\\(?:mathbf|mathbb|mathds|textbf|boldsymbol|bm|bf)([{}0-9]+)", name)
    return re.sub("[{}]", "", bold[1]) or name if bold else name


@lru_cache(maxsize=4096)
def normal_form(text: str) -> str:
    r"""Return what the spellings of one name share, such as ``\sigma_{1}``, ``σ_1`` and ``𝜎₁``."""
    text = re.sub(r"\\[A-Za-z]+", lambda match: _GREEK.get(match[0], match[0]), text)
    text = re.sub(
        f"[{LOWERED}]+", lambda match: f"_{unicodedata.normalize('NFKC', match[0])}", text
    )
    text = re.sub(r"\^\{?\\prime\}?|[′’]", "'", text)
    italics = (c for c in text if unicodedata.name(c, "").startswith("MATHEMATICAL ITALIC"))
    text = text.translate({ord(c): _ordinary(c) for c in italics})
    return re.sub(r"(^|[_^])\{(\w+|[-+*])\}", r"\1\2", text)
