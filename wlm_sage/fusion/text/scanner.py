"""
From typed text, LaTeX or Unicode to one stream of tokens.

Everything that only changes the look is dropped here: spaces, fonts, sizes of brackets, dollar
signs and letter case. Raised and lowered Unicode digits become ``^{...}`` and ``_{...}``.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

MAX_LENGTH = 1_000_000


class Token(NamedTuple):
    """
    A piece of text. The kind of a letter is its capital, and that of a sign is the sign.

    ``gap`` is ``"line"`` or ``"column"`` if a new one starts here.
    """

    kind: str
    text: str
    start: int
    end: int
    gap: str = ""


def _table(spellings: dict[str, str]) -> dict[str, str]:
    """Turn {kind: its spellings, with spaces between} round."""
    return {word: kind for kind, words in spellings.items() for word in words.split()}


# The kind "" is dropped. "line" and "column" are too, but leave a gap before the next token.
_MACROS = _table(
    {
        "": r""", ; : ! > ( ) [ ] thinspace enspace left right big bigl bigr bigg biggl
            biggr displaystyle textstyle scriptstyle cal rm bf it sf mathcal mathscr mathrm mathbf
            mathit mathsf boldsymbol text textrm mbox operatorname ensuremath mathbin nonumber
            notag allowbreak""",
        "line": r"\ nn be ee bea eea",
        "column": "quad qquad",
        "W": "wc",
        "R": "r rc",
        "L": "lc",
        "V": "vc",
        "X": "xc",
        "Q": "qc",
        "Δ": "d delta vardelta",
        "⊕": "oplus",
        "⊗": "otimes fus boxtimes",
        "×": "times",
        "*": "cdot ast",
        "frac": "frac tfrac dfrac nicefrac sfrac",
        "half": "hf",
        "over": "over",
        "ketw": "ketw",
        "(": "{ lparen",
        ")": "} rparen",
        "[": "lbrack",
        "]": "rbrack",
    }
)
_SYMBOLS = _table(
    {
        "": "$ ~",
        "column": "&",
        "Vir": "vir",
        "Kac": "kac",
        "Δ": "δ ∆ delta d h",
        "⊕": "⊕ ⨁ oplus",
        "⊗": "⊗ ⨂ ⊠ otimes",
        "×": "× ⨯ ✕",
        "*": "* ∗ · ⋅ ∙",
        "^": "^ ** ˆ",
        "/": "/ ⁄ ∕",
        ",": ", ;",
        **{letter: letter.lower() for letter in "WRLXVQGKEP"},
        **{sign: sign for sign in "+-_()[]{}=."},
    }
)

_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_LEVELLED = str.maketrans(_RAISED + _LOWERED + "⁺⁻˒ʼ⸴︐⁽⁾₋⁄", "0123456789" * 2 + "+-,,,,()-/")
_LINE_ENDS = "\n\r\v\f\x85\u2028\u2029"
_WIDE_SPACE = re.compile(r"[\t\x1c-\x1f\u2001\u2003]|\s\s|hspace", re.IGNORECASE)
_LOOKALIKES = {
    **dict.fromkeys("−‐‑‒–—﹣", "-"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff", " "),
    **dict.fromkeys("′‘’", "'"),
    **dict.fromkeys("“”", '"'),
}
_ENVIRONMENTS = "equation|align|aligned|eqnarray|gather|multline|split|displaymath|math"
_PATTERN = re.compile(
    rf"""
      (?P<space> \s+ | \\\s
        | \\(?:[hv]?phantom|[hv]space\*?|label) \s* \{{[^{{}}]*\}}
        | \\(?:begin|end) \s* \{{(?:{_ENVIRONMENTS})\*?\}} )
    | (?P<number> [0-9]+(?:\.[0-9]+)? | \.[0-9]+ )
    | (?P<fraction> [¼-¾⅐-⅞] | [{_RAISED}]+[⁄/][{_LOWERED}]+ )
    | (?P<raised> ⁽[{_RAISED}]+⁾ | [{_RAISED}⁺⁻]+ (?:\s*[,˒ʼ⸴︐]\s*[{_RAISED}]+)? )
    | (?P<lowered> ₋?[{_LOWERED}]+ (?:\s*[,/⁄]\s*[{_LOWERED}]+)? )
    | (?P<quoted> "\s*[-+*l]\s*" | '\s*[-+*l]\s*' )
    | (?P<prime> p\s*(?:' | \^\s*\\prime | \^\s*\{{\s*\\prime\s*\}}) )
    | (?P<fusion> \\(?:wide)?hat\s*(?:\\otimes|\{{\s*\\otimes\s*\}})
        | ⊗\s*[ˆ\u0302] | [ˆ\u0302]\s*⊗
        | (?:\\otimes\s*_|⊗\s*_?) \s* (?:f | \{{\s*(?:\\[a-z]+\s*)?(?:f|\{{f\}})\s*\}}) )
    | (?P<macro> \\(?:[a-z]+|.) )
    | (?P<symbol> delta | vir | kac | oplus | otimes | \*\* | . )
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_WORD = re.compile("[A-Za-z]+")
_NEEDS_NO_BRACES = frozenset("WRLXVQPΔ,+-*⊕⊗")


def _excerpt(text: str, start: int, end: int) -> str:
    """Return a part of the text on one printable line, with dots where it is cut."""
    part = "".join(
        c if c.isprintable() else " " if c.isspace() else ascii(c)[1:-1] for c in text[start:end]
    )
    return ("..." if start > 0 else "") + part + ("..." if end < len(text) else "")


def unreadable(text: str, start: int, end: int, reason: str) -> ValueError:
    """Return the error for ``text[start:end]``. It is one line, and counts characters from 1."""
    whole = _excerpt(text, start - 30 if start > 40 else 0, max(start + 30, 70))
    culprit = _excerpt(text[start:end], 0, 30)
    where = f"character {start + 1} ('{culprit}')" if culprit else "its end"
    if re.search(r"[\a\b]|\f(rac|us)|\t(frac|imes|ext)|\r(ight|m)", text):
        reason += "; in Python, LaTeX needs a raw string, r'...'"
    return ValueError(f"cannot read '{whole}' at {where}: {reason}")


def _plain_character(character: str) -> str:
    """Return the one ordinary character that a script letter, wide digit or dash stands for."""
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>", "<small>")):
        plain = unicodedata.normalize("NFKC", character)
        character = plain if len(plain) == 1 else character
    return _LOOKALIKES.get(character, character)


def _pieces(group: str, found: str) -> list[tuple[str, str]] | None:
    """Return the kind and the text of each token in a match, or ``None`` if it means nothing."""
    if group == "space":
        if any(c in _LINE_ENDS for c in found):
            return [("line", found)]
        return [("column" if _WIDE_SPACE.search(found) else "", found)]
    if group == "fraction":
        top, bottom = re.split("[⁄/]", unicodedata.normalize("NFKC", found))
        return [("{", ""), ("number", top), ("/", ""), ("number", bottom), ("}", "")]
    if group in ("raised", "lowered"):
        parts = re.findall(r"[0-9]+|\S", found.translate(_LEVELLED))
        inside = [("number" if part.isdigit() else part, part) for part in parts]
        return [("^" if group == "raised" else "_", ""), ("{", ""), *inside, ("}", "")]
    if group == "quoted":
        return [("kind", found[1:-1].strip().upper())]
    if group == "macro":
        kind = _MACROS.get(found[1:].lower())
    elif group == "symbol":
        kind = _SYMBOLS.get(found.lower())
    else:
        kind = {"number": "number", "prime": "P'", "fusion": "⊗"}[group]
    return None if kind is None else [(kind, found)]


def _raw_tokens(text: str) -> Iterator[Token]:
    """Yield the tokens, with gaps and idle braces still among them."""
    plain = text.translate({ord(c): _plain_character(c) for c in set(text) if not c.isascii()})
    for match in _PATTERN.finditer(plain):
        start, end = match.span()
        pieces = _pieces(str(match.lastgroup), match.group())
        if pieces is None:
            what = "command" if match.lastgroup == "macro" else "character"
            if _WORD.match(plain, start):
                word = next(w for w in _WORD.finditer(plain) if w.end() > start)
                what, start, end = "name", word.start(), word.end()
            raise unreadable(text, start, end, f"this {what} is not part of any module or sum")
        for kind, found in pieces:
            if kind:
                yield Token(kind, found, start, end)


def scan(text: str) -> list[Token]:
    """Return the tokens, of which the last is ``"end"``."""
    if len(text) > MAX_LENGTH:
        reason = f"the text has {len(text):,} characters, and the limit is {MAX_LENGTH:,}"
        raise unreadable(text, MAX_LENGTH, MAX_LENGTH + 1, reason)
    tokens: list[Token] = []
    gap = ""
    for token in _raw_tokens(text):
        kinds = [earlier.kind for earlier in tokens[-2:]] if token.kind == "}" else []
        if token.kind in ("line", "column"):
            gap = token.kind
        elif kinds[-1:] == ["{"]:  # {} and ^{} are left over from \mbox{} and \phantom
            first = -2 if kinds[0] in ("^", "_") else -1
            gap = gap or tokens[first].gap
            del tokens[first:]
        elif len(kinds) == 2 and kinds[0] == "{" and kinds[1] in _NEEDS_NO_BRACES:
            opening, inside = tokens[-2:]
            tokens[-2:] = [opening._replace(kind=inside.kind, text=inside.text, end=token.end)]
        else:
            if gap and tokens and tokens[-1].kind == "{":  # braces do not show, as in {\quad x}
                tokens[-1] = tokens[-1]._replace(gap=gap)
            tokens.append(token._replace(gap=gap) if gap else token)
            gap = gap if token.kind == "}" else ""
    if tokens and tokens[-1].kind in (",", "."):  # the punctuation of the sentence around it
        tokens.pop()
    return [*tokens, Token("end", "", len(text), len(text))]
