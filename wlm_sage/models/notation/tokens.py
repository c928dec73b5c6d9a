"""The letters, indices and LaTeX commands with which the modules of a model are written."""

import re

from wlm_sage.fusion.text.scanner import (
    LOWERED,
    Pieces,
    Token,
    kinds_by_spelling,
    script,
    tokens_of,
)

# The kind of a letter is its capital. Fonts are dropped, and the paper's own commands are known.
_KINDS = kinds_by_spelling(
    {
        "": r"""\cal \rm \bf \it \sf \mathcal \mathscr \mathrm \mathbf \mathit \mathsf \boldsymbol
            \mathbb \mathfrak \mathtt \mathnormal \euscript \scr \frak \bm \pmb \textbf \textit
            \textsf \text \textrm \mbox \operatorname \ensuremath""",
        "line": r"\nn \be \ee \bea \eea",
        **{letter: rf"{letter.lower()} \{letter.lower()}c" for letter in "WLVXQ"},
        **{letter: letter.lower() for letter in "GKEP"},
        "R": r"r \r \rc",
        "Vir": "vir",
        "Kac": "kac",
        "Δ": r"δ ∆ delta d h \d \delta \vardelta",
        "⊕": "oplus",
        "⊗": "otimes",
        "half": r"\hf",
        "ketw": r"\ketw",
    }
)
_PATTERN = re.compile(
    rf"""
      (?P<lowered> ₋?[{LOWERED}]+ (?:\s*[,/⁄]\s*[{LOWERED}]+)? )
    | (?P<quoted> "\s*[-+*l]\s*" | '\s*[-+*l]\s*' )
    | (?P<prime> p\s*(?:' | \^\s*\\prime | \^\s*\{{\s*\\prime\s*\}}) )
    | (?P<fusion> ⊗\s* (?:f | \{{\s*(?:\\[a-z]+\s*)?(?:f|\{{f\}})\s*\}}) )
    | (?P<word> \\[a-z]+ | delta | vir | kac | oplus | otimes | [a-zδ∆] )
    """,
    re.VERBOSE | re.IGNORECASE,
)
_NEED_NO_BRACES = frozenset("WRLXVQPΔ,+-*⊕⊗")


def _leaf(text: str, start: int) -> tuple[Pieces, int] | None:
    if not (match := _PATTERN.match(text, start)):
        return None
    group, found = str(match.lastgroup), match.group()
    if group == "lowered":
        return script("_", found), match.end()
    if group == "quoted":
        return [("kind", found[1:-1].strip().upper())], match.end()
    kind = _KINDS.get(found.lower()) if group == "word" else {"prime": "P'", "fusion": "⊗"}[group]
    return None if kind is None else ([(kind, found)], match.end())


def scan(text: str) -> list[Token]:
    """Return the tokens of a ``text`` about a model, of which the last is ``"end"``."""
    return tokens_of(text, _leaf, _NEED_NO_BRACES)
