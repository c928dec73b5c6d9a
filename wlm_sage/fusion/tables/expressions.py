"""
Users' labels as the leaves of the grammar.

A label is a name, or any text in square brackets or double quotes. Two labels need a sign between
them, which may be the letter x.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from wlm_sage.fusion.tables.numbers import rational
from wlm_sage.fusion.tables.spelling import (
    NAME,
    UNIT,
    name_in_latex,
    normal_form,
    text_inside,
    text_of_name,
)
from wlm_sage.fusion.text.grammar import Node, Parser, two_readings
from wlm_sage.fusion.text.scanner import Pieces, Token, tokens_of, unreadable

from sage.rings.rational_field import QQ

OPERAND_STARTS = Parser.operand_starts | {"name"}
OPERAND_ENDS = frozenset(["name", "number", ")", "}"])

_DIGITS = r"\s*(?:[0-9]|\{\s*[0-9]+\s*\})"
_PATTERN = re.compile(
    rf"""
      (?P<fraction> (?<![\^/])(?<!\*\*) [0-9]+/[0-9]+(?![.0-9]) | [¼-¾⅐-⅞]
        | \\[td]?frac{_DIGITS}{_DIGITS} )
    | (?P<comment> (?<![^\s;,])[\#%].* )
    | (?P<row> \\\\\*? (?:\[[-.0-9]+\s*[a-z]{{2}}\])? )
    | (?P<mark> [\#%~$&] | (?<=[^\W\d])\+\s+- )
    | (?P<name> \[\s*[^\[\]\s][^\[\]]*\] | "\s*(?:[^"\s]|"")(?:[^"]|"")*" | {NAME.pattern} )
    """,
    re.VERBOSE,
)
_TYPESET = re.compile(r"""(?<![\w)\]}'~"])\$|\$\\|\\begin|\\\\|\\\[|&\s*=""")
_BESIDE_A_COMMAND = re.compile(r".\\[a-z]|(?<=times|oplus|\\cdot|\\cong|\\quad|qquad).")


class Scanner:
    """
    Cuts text into tokens. Those of the kind ``"name"`` hold the text of a label.

    ``spellings`` maps further ways to write labels to their texts. If a list of ``labels`` is
    given, a bare name is spelled as the one that has the same normal form, or else as where this
    scanner first met it. The characters ``~ $ &`` are layout only in text that ``is_latex`` or
    looks so, since elsewhere they may end a label.
    """

    def __init__(
        self,
        spellings: Mapping[str, str],
        labels: Sequence[str] | None = None,
        is_latex: bool = False,
    ) -> None:
        self._respells, self._labels = labels is not None, set(labels or ())
        forms = Counter(map(normal_form, self._labels))
        self._by_form = {normal_form(x): x for x in self._labels if forms[normal_form(x)] == 1}
        self._spellings, self._is_latex = spellings, is_latex
        self._met: dict[str, str] = {}  # the text of the label for each name so far
        self._lengths: dict[str, list[int]] = defaultdict(list)  # by the first character
        for first, length in sorted({(name[0], len(name)) for name in spellings}, reverse=True):
            self._lengths[first].append(length)

    def tokens(self, text: str) -> list[Token]:
        """Return the tokens of a ``text``, of which the last is ``"end"``."""
        is_latex = self._is_latex or looks_like_latex(text)
        tokens = tokens_of(text, lambda _, start: self._leaf(text, start, is_latex))
        for n in range(1, len(tokens) - 1):
            before, token, after = tokens[n - 1 : n + 2]
            is_between = before.kind in OPERAND_ENDS and after.kind in OPERAND_STARTS
            if is_between and text[token.start : token.end] == "x":
                tokens[n] = token._replace(kind="×")
        return tokens

    def _label(self, name: str) -> str:
        if (inside := text_inside(name)) != name:
            return " ".join(inside.split())
        text = text_of_name(name)
        if not self._respells or text in self._labels:
            return text
        return self._by_form.setdefault(normal_form(text), text)

    def _leaf(self, text: str, start: int, is_latex: bool) -> tuple[Pieces, int] | None:
        if text[start] == " " and not text[start + 1 : start + 2].isspace():
            return [], start + 1  # the usual case, which this only makes quick
        match = _PATTERN.match(text, start)
        for length in self._lengths.get(text[start], ()):
            end, name = start + length, text[start : start + length]
            is_cut = end < len(text) and text[end - 1 : end + 1].isalnum()
            is_longest = end <= len(text) and (not match or end >= match.end())
            if name in self._spellings and is_longest and not is_cut:
                return [("name", self._spellings[name])], end
        if not match:
            return None
        group, found, end = match.lastgroup, match.group(), match.end()
        if group == "name":
            if found not in self._met:
                self._met[found] = self._label(name_in_latex(found))
            return [("name", self._met[found])], end
        if group == "fraction":
            digits = r"(?<=\{)\s*[0-9]+|[0-9]" if "frac" in found else "[0-9]+"
            parts = re.findall(digits, unicodedata.normalize("NFKC", found))
            return [("number", "/".join(map(str.strip, parts)))], end
        if group != "mark":
            return [("," if group == "row" else "", found)], end
        if found in "~$&" and (is_latex or _BESIDE_A_COMMAND.match(text, start)):
            return None
        meaning = "a comment, after a space" if found in "#%" else "a mark between labels"
        readings = ["a part of a label (which needs square brackets round it)", meaning]
        raise unreadable(text, start, start + 1, two_readings(readings))


def looks_like_latex(text: str) -> bool:
    """Return whether a ``text`` has dollar signs round a formula, an environment or rows."""
    return bool(_TYPESET.search(text))


def has_all_coefficients(tokens: list[Token]) -> bool:
    """Return whether some sums have several names, each after a number, as programs write them."""
    kinds = ["", *(token.kind for token in tokens)]
    before = [left for left, right in pairwise(kinds) if right == "name"]
    return len(before) > 1 and set(before) == {"number"}


class LabelParser(Parser):
    """
    The value of a module in the tree is the text of its label.

    ``lone_number(parser, token)`` is asked about each number that is not a coefficient. It
    returns whether that is a label, or refuses it. ``is_label`` says whether a text is a label.
    """

    operand_starts = OPERAND_STARTS

    def __init__(
        self,
        text: str,
        tokens: list[Token],
        lone_number: Callable[["LabelParser", Token], bool],
        is_label: Callable[[str], bool],
    ) -> None:
        super().__init__(text, tokens)
        self._lone_number, self._is_label = lone_number, is_label
        self.has_all_coefficients = has_all_coefficients(tokens)

    def _module(self) -> Node:
        token = self.expect("name", "a module or a number")
        return self._node("module", token.text, token.start)

    def _number(self, token: Token) -> Node:
        is_coefficient = self._at_operand() or self.peek().kind in ("*", "/")
        is_divisor = self.place > 1 and self.peek(-2).kind == "/"
        if not is_coefficient and not is_divisor and self._lone_number(self, token):
            return self._node("module", token.text, token.start)
        is_raised = self.peek().kind == "^" and self.peek(2).kind != "⊕"
        if "/" in token.text and (is_divisor or is_raised):
            self.ambiguous(["a fraction, in round brackets", "two steps in turn"], token.start)
        try:
            return self._node("number", QQ(rational(token.text)), token.start)
        except ValueError as error:
            self.fail(str(error), token.start)

    def is_negated(self, token: Token) -> bool:
        """Return whether a minus sign touches the number ``token``, which has just been read."""
        return self.place > 1 and self.peek(-2).kind == "-" and self.peek(-2).end == token.start

    def _beside(self, left: Node) -> Node:
        before, token = self.peek(-1), self.peek()
        if before.kind == token.kind == "name":
            self.ambiguous(["a product, which needs * here", "one label, in square brackets"])
        is_one = self.text[left.start : left.end] == UNIT and left.end < token.start
        has_plus = is_one and any(token.kind in ("+", "⊕") for token in self.tokens)
        if is_one and not (has_plus or self.has_all_coefficients) and self._is_label(UNIT):
            self.ambiguous(["two modules, which need + here", "a coefficient 1, which needs *"])
        is_padded = left.kind == "number" and left.value != 1 and token.kind == "name"
        if is_padded and self.text[before.end : token.start].isspace() and token.gap == "column":
            return self._power()  # a coefficient that stands in a column of its own
        return super()._beside(left)

    def _check(self, sign: Token, operands: Sequence[Node]) -> None:
        are_modules = all(node.kind in ("module", "power") for node in operands)
        if sign.text == "x" and not are_modules and self._is_label("x"):
            self.ambiguous(["a times sign, which may be *", "the module [x]"], sign.start)
