"""
The grammar of sums and products of users' labels. Nothing is evaluated but numbers.

A label is a name, or any text in square brackets or double quotes. A product needs a sign, which
may be the letter x, unless its first factor is a number.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NoReturn

from wlm_sage.fusion.tables.labels import NAME, OPERATOR_MACRO
from wlm_sage.fusion.tables.numbers import rational
from wlm_sage.fusion.text.scanner import MAX_LENGTH, Token, unreadable
from wlm_sage.fusion.text.tree import MAX_EXPONENT, MAX_NESTING, Node

from sage.rings.rational_field import QQ

_WORD_END = "(?![A-Za-z])"
_SIGNS = {
    "+": rf"[+⊕⨁]|\\oplus{_WORD_END}",
    "-": "[-−–]",
    "*": rf"[*∗·⋅×⊗⊠]|\\(?:otimes|boxtimes|times|cdot){_WORD_END}",
    "=": rf"[=≅]|\\cong{_WORD_END}",
    ";": r"[;,]|\\\\",
}
_PATTERN = re.compile(
    rf"""
      (?P<space> [\s$&~\u200b\ufeff]+ | \\[,;:!\ ] | \\(?:left|right|q?quad){_WORD_END} )
    | (?P<power> (?:\^|\*\*) \s* (?: [0-9]+(?![.0-9]) | \{{\s*[0-9]+\s*\}} ) )
    | (?P<fraction> \\[td]?frac\{{[0-9]+\}}\{{[0-9]+\}} )
    | (?P<number> [0-9]+/[0-9]+ | [0-9]+(?:\.[0-9]+)? | \.[0-9]+ )
    | (?P<name> (?!{OPERATOR_MACRO}{_WORD_END}) {NAME} )
    | (?P<bracketed> \[[^\[\]]+\] )
    | (?P<quoted> "(?:[^"]|"")+" )
    | (?P<sign> {"|".join(_SIGNS.values())} | [/()] )
    | (?P<comment> \#.* | \.(?=[\s$]*(?:\\\\|\#|\Z)) )
    """,
    re.VERBOSE,
)
_STARTS_AN_OPERAND = ("name", "number", "(")


def _kind_and_text(group: str | None, found: str) -> tuple[str, str]:
    if group == "name":
        return "name", "".join(found.split())
    if group == "bracketed":
        return "name", found[1:-1].strip()
    if group == "quoted":
        return "name", found[1:-1].replace('""', '"').strip()
    if group in ("fraction", "power"):
        return "number" if group == "fraction" else "^", "/".join(re.findall("[0-9]+", found))
    if group == "sign":
        return next((s for s, signs in _SIGNS.items() if re.match(signs, found)), found), found
    return str(group), found


def _raw_tokens(text: str, spellings: Mapping[str, str]) -> Iterator[Token]:
    lengths = sorted(set(map(len, spellings)), reverse=True)
    start = 0
    while start < len(text):
        match = _PATTERN.match(text, start)
        least = match.end() - start if match else 1
        pieces = (text[start : start + length] for length in lengths if length >= least)
        if known := next((piece for piece in pieces if piece in spellings), None):
            token = Token("name", spellings[known], start, start + len(known))
        elif match:
            token = Token(*_kind_and_text(match.lastgroup, match.group()), start, match.end())
        else:
            reason = "this is no part of a sum; put a label that has it in square brackets"
            raise unreadable(text, start, start + 1, reason)
        if token.kind not in ("space", "comment"):
            yield token
        start = token.end


def scan(text: str, spellings: Mapping[str, str]) -> list[Token]:
    """Return the tokens of a text. ``spellings`` gives the labels for other ways to write them."""
    if len(text) > MAX_LENGTH:
        reason = f"the text has {len(text):,} characters, and the limit is {MAX_LENGTH:,}"
        raise unreadable(text, MAX_LENGTH, MAX_LENGTH + 1, reason)
    tokens = list(_raw_tokens(text, spellings))
    for n in range(1, len(tokens) - 1):
        before, token, after = tokens[n - 1 : n + 2]
        is_between = (
            before.kind in ("name", "number", ")", "^") and after.kind in _STARTS_AN_OPERAND
        )
        is_coefficient_of_x = before.kind == "number" and after.text == "x" and n + 2 < len(tokens)
        is_a_factor = is_coefficient_of_x and tokens[n + 2].kind in _STARTS_AN_OPERAND
        if text[token.start : token.end] == "x" and is_between and not is_a_factor:
            tokens[n] = token._replace(kind="*")
    return tokens


def parse(text: str, tokens: list[Token], end: int) -> Node:
    """Return the tree of some tokens, which stop at ``end``. Its modules hold labels as text."""
    parser = _Parser(text, [*tokens, Token("end", "", end, end + 1)])
    node = parser.sum(0)
    if parser.next.kind != "end":
        parser.fail("expected '+', '*' or the end")
    return node


class _Parser:
    """Recursive descent, with one method for each level of the grammar."""

    def __init__(self, text: str, tokens: list[Token]) -> None:
        self._text, self._tokens = text, iter(tokens)
        self._last = self.next = next(self._tokens)

    def fail(self, reason: str, culprit: Token | Node | None = None) -> NoReturn:
        culprit = culprit or self.next
        raise unreadable(self._text, culprit.start, culprit.end, reason) from None

    def _take(self, *kinds: str) -> Token | None:
        if self.next.kind not in kinds:
            return None
        self._last, self.next = self.next, next(self._tokens)
        return self._last

    def _node(self, kind: str, value: object, start: int, parts: list[Node]) -> Node:
        exponent = max(part.exponent for part in parts)
        return Node(kind, value, start, self._last.end, exponent)

    def sum(self, depth: int) -> Node:
        start, sign, terms = self.next.start, self._take("+", "-"), []
        while True:
            terms.append((-1 if sign and sign.kind == "-" else 1, self._term(depth)))
            if not (sign := self._take("+", "-")):
                return self._node("sum", terms, start, [node for _, node in terms])

    def _term(self, depth: int) -> Node:
        nodes = [self._power(depth)]
        while True:
            if self._take("/"):
                nodes.append(self._divisor())
            elif self._take("*") or (
                nodes[-1].kind == "number" and self.next.kind in ("name", "(")
            ):
                nodes.append(self._power(depth))
            else:
                break
        number = QQ.prod(node.value for node in nodes if node.kind == "number")
        factors = [node for node in nodes if node.kind != "number"]
        if not factors:
            return self._node("number", number, nodes[0].start, nodes)
        return self._node("product", (number, factors), nodes[0].start, nodes)

    def _divisor(self) -> Node:
        token = self.next
        if token.kind != "number" or "/" in token.text or not (node := self._atom(0)).value:
            self.fail("only an integer other than 0 can divide", token)
        return node._replace(value=~node.value)

    def _power(self, depth: int) -> Node:
        node = self._atom(depth)
        if not (token := self._take("^")):
            return node
        if node.kind == "number":
            self.fail("write this number out: only a module or a bracket has powers", node)
        nested = max(int(token.text[:20]), 1) * node.exponent
        if nested > MAX_EXPONENT or len(token.text) > 20:
            self.fail(f"exponents, nested ones multiplied, may be at most {MAX_EXPONENT:,}", token)
        return Node("power", (node, int(token.text)), node.start, token.end, nested)

    def _atom(self, depth: int) -> Node:
        token = self._take(*_STARTS_AN_OPERAND) or self.fail("expected a module or a number")
        if token.kind == "name":
            return Node("module", token.text, token.start, token.end)
        if token.kind == "number":
            try:
                return Node("number", QQ(rational(token.text)), token.start, token.end)
            except ValueError as error:
                self.fail(str(error), token)
        if depth == MAX_NESTING:
            self.fail(f"brackets may be nested at most {MAX_NESTING} deep", token)
        node = self.sum(depth + 1)
        if not self._take(")"):
            self.fail(f"expected ')' to close the bracket at character {token.start + 1}")
        if node.value[0][1].kind == "number" and len(node.value) == 1:
            sign, number = node.value[0]
            node = number._replace(value=sign * number.value)
        return node._replace(start=token.start, end=self._last.end)


def lone_numbers(tokens: list[Token]) -> Iterator[int]:
    """Yield the places of the numbers that end a term, so that they are no coefficients."""
    for n, token in enumerate(tokens):
        is_last = n + 1 == len(tokens) or tokens[n + 1].kind in ("+", "-", ")")
        if token.kind == "number" and is_last and (not n or tokens[n - 1].kind != "/"):
            yield n
