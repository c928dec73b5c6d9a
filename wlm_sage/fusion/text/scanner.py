"""
From typed text, LaTeX or Unicode to one stream of tokens.

The numbers and signs here are common to all algebras; each kind of algebra scans its own modules.
What only changes the look is dropped: spaces, sizes of brackets, environments and dollar signs.
Raised Unicode digits become ``^{...}``.
"""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

MAX_LENGTH = 1_000_000

Pieces = list[tuple[str, str]]  # the kind and the text of each of some tokens
Leaf = Callable[[str, int], tuple[Pieces, int] | None]


class Token(NamedTuple):
    """
    A piece of text. The kind of a sign is the sign.

    ``gap`` is ``"line"`` or ``"column"`` if a new one starts here.
    """

    kind: str
    text: str
    start: int
    end: int
    gap: str = ""


def kinds_by_spelling(spellings: dict[str, str]) -> dict[str, str]:
    """Invert ``spellings``, a dict from each kind to its spellings with spaces between."""
    return {word: kind for kind, words in spellings.items() for word in words.split()}


# The kind "" is dropped. "line" and "column" are too, but leave a gap before the next token.
MACROS = kinds_by_spelling(
    {
        "": r""", ; : ! > ( ) [ ] thinspace enspace left right big bigl bigr bigg biggl biggr
            displaystyle textstyle scriptstyle mathbin nonumber notag allowbreak hline""",
        "line": "\\",
        "column": "quad qquad eqno",
        "⊕": "oplus",
        "⊗": "otimes fus boxtimes",
        "×": "times",
        "*": "cdot ast",
        "=": "cong simeq",
        "frac": "frac tfrac dfrac nicefrac sfrac",
        "over": "over",
        "(": "{ lparen",
        ")": "} rparen",
        "[": "lbrack",
        "]": "rbrack",
    }
)
_SYMBOLS = kinds_by_spelling(
    {
        "": "$ ~",
        "column": "&",
        "⊕": "⊕ ⨁",
        "⊗": "⊗ ⨂ ⊠",
        "×": "× ⨯ ✕",
        "*": "* ∗ · ⋅ ∙",
        "^": "^ ** ˆ",
        "/": "/ ⁄ ∕",
        ",": ", ;",
        "=": "= ≅ ≃",
        **{sign: sign for sign in "+-_()[]{}."},
    }
)

RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_LEVELLED = str.maketrans(RAISED + LOWERED + "⁺⁻˒ʼ⸴︐⁽⁾₋⁄", "0123456789" * 2 + "+-,,,,()-/")
_LINE_ENDS = "\n\r\v\f\x85\u2028\u2029"
_WIDE_SPACE = re.compile(r"[\t\x1c-\x1f\u2001\u2003]|\s\s|hspace", re.IGNORECASE)
_LOOKALIKES = {
    **dict.fromkeys("−‐‑‒–—﹣", "-"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff", " "),
    **dict.fromkeys("′‘’", "'"),
    **dict.fromkeys("“”", '"'),
}
_ENVIRONMENTS = (
    "(?:sub)?equations?|align(?:ed|at)?|gather(?:ed)?|multline|split|(?:eqn)?array|tabular"
)
_LAYOUT = rf"""
      \\(?:[hv]?phantom|[hv]space\*?|label|tag\*?) \s* \{{[^{{}}]*\}}
    | \\(?:begin|end) \s* \{{(?:{_ENVIRONMENTS}|(?:display)?math)\*?\}}
      (?: (?<=\{{array\}}|abular\}}) \{{[lcr|\ ]+\}} | (?<=at\}}|t\*\}}) \{{[0-9]\}} )?
"""
_PATTERN = re.compile(
    rf"""
      (?P<space> \s+ | \\\s | {_LAYOUT} )
    | (?P<number> [0-9]+(?:\.[0-9]+)? | \.[0-9]+ )
    | (?P<fraction> [¼-¾⅐-⅞] | [{RAISED}]+[⁄/][{LOWERED}]+ )
    | (?P<raised> ⁽[{RAISED}]+⁾ | [{RAISED}⁺⁻]+ (?:\s*[,˒ʼ⸴︐]\s*[{RAISED}]+)? )
    | (?P<fusion> \\(?:wide)?hat\s*(?:\\otimes|\{{\s*\\otimes\s*\}})
        | ⊗\s*[ˆ\u0302] | [ˆ\u0302]\s*⊗
        | (?:\\otimes|⊗) \s*_\s* (?:f | \{{\s*(?:\\[a-z]+\s*)?(?:f|\{{f\}})\s*\}}) )
    | (?P<macro> \\(?:[a-z]+|.) )
    | (?P<symbol> \*\* | . )
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_WORD = re.compile("[A-Za-z]+")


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


def script(sign: str, characters: str) -> Pieces:
    """Return raised or lowered ``characters`` as ``^{...}`` or ``_{...}``, by the ``sign``."""
    parts = re.findall(r"[0-9]+|\S", characters.translate(_LEVELLED))
    inside = [("number" if part.isdigit() else part, part) for part in parts]
    return [(sign, ""), ("{", ""), *inside, ("}", "")]


def _common_pieces(text: str, plain: str, start: int) -> tuple[Pieces, int]:
    """Return the space, number or sign at ``start`` of the ``plain`` ``text``, and its end."""
    match = _PATTERN.match(plain, start)
    assert match  # the pattern takes any character
    group, found, end = match.lastgroup, match.group(), match.end()
    kind: str | None
    if group == "raised":
        return script("^", found), end
    if group == "fraction":
        top, bottom = re.split("[⁄/]", unicodedata.normalize("NFKC", found))
        return [("{", ""), ("number", top), ("/", ""), ("number", bottom), ("}", "")], end
    if group == "space" and any(c in _LINE_ENDS for c in found):
        kind = "line"
    elif group == "space":
        kind = "column" if _WIDE_SPACE.search(found) else ""
    elif group == "macro":
        kind = MACROS.get(found[1:].lower())
    elif group == "symbol":
        kind = _SYMBOLS.get(found)
    else:
        kind = "⊗" if group == "fusion" else "number"
    if kind is None:
        what = "command" if group == "macro" else "character"
        if _WORD.match(plain, start):
            word = next(w for w in _WORD.finditer(plain) if w.end() > start)
            what, start, end = "name", word.start(), word.end()
        raise unreadable(text, start, end, f"this {what} is not part of any module or sum")
    return [(kind, found)], end


def _raw_tokens(text: str, leaf: Leaf) -> Iterator[Token]:
    """Yield the tokens of ``text``, with gaps and idle braces still among them."""
    plain = text.translate({ord(c): _plain_character(c) for c in set(text) if not c.isascii()})
    start = 0
    while start < len(plain):
        pieces, end = leaf(plain, start) or _common_pieces(text, plain, start)
        for kind, found in pieces:
            if kind:
                yield Token(kind, found, start, end)
        start = end


def tokens_of(text: str, leaf: Leaf, need_no_braces: Collection[str] = ()) -> list[Token]:
    """
    Return the tokens of ``text``, of which the last is ``"end"``.

    ``leaf(plain, start)`` is asked first at each place, with the text in ordinary characters. It
    returns some pieces and where they end, or ``None``. Braces round one token are dropped if its
    kind is in ``need_no_braces``.
    """
    if len(text) > MAX_LENGTH:
        reason = f"the text has {len(text):,} characters, and the limit is {MAX_LENGTH:,}"
        raise unreadable(text, MAX_LENGTH, MAX_LENGTH + 1, reason)
    tokens: list[Token] = []
    gap = ""
    for token in _raw_tokens(text, leaf):
        kinds = [earlier.kind for earlier in tokens[-2:]] if token.kind == "}" else []
        if token.kind in ("line", "column"):
            gap = token.kind
        elif kinds[-1:] == ["{"]:  # {} and ^{} are left over from \mbox{} and \phantom
            first = -2 if kinds[0] in ("^", "_") else -1
            gap = gap or tokens[first].gap
            del tokens[first:]
        elif len(kinds) == 2 and kinds[0] == "{" and kinds[1] in need_no_braces:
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
