"""
The grammar of typed sums and products of modules. Nothing is evaluated but numbers.

From the loosest to the tightest: ``+ - ⊕``, then ``⊗ ×``, then ``* /`` and writing side by side,
then ``^``. Text with two plausible readings is refused, with both of them.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple, NoReturn

from wlm_sage._types import Scalar
from wlm_sage.fusion.text.scanner import Token, unreadable

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

MAX_NESTING = 50
MAX_EXPONENT = 10_000
CLOSING = {"(": ")", "[": "]", "{": "}"}

_MAX_INDEX_DIGITS = 1000
_MAX_POWER_BITS = 4_000_000  # of all powers of numbers in one text


def two_readings(readings: Iterable[str]) -> str:
    """Return the reason for refusing a text that has several ``readings``."""
    return f"this is ambiguous: it may mean {' or '.join(readings)}"


class Node(NamedTuple):
    """
    A part of the text, from ``start`` to ``end``.

    ========= ==================================================================
    kind      value
    ========= ==================================================================
    number    a rational
    module    whatever names the module to its algebra
    sum       a list of (1 or -1, node)
    product   (a rational, a list of nodes that are not numbers)
    power     (node, exponent)
    ========= ==================================================================

    ``exponent`` is the greatest product of nested exponents within it.
    """

    kind: str
    value: Scalar
    start: int
    end: int
    exponent: int = 1


class Parser(ABC):
    """
    Recursive descent through the ``tokens`` of a ``text``, with a method for each level.

    A subclass reads the modules, in :meth:`_module`, and refuses more in :meth:`_check`.
    """

    operand_starts = frozenset([*CLOSING, "number", "frac"])
    fusion_signs: tuple[str, ...] = ("⊗", "×")

    def __init__(self, text: str, tokens: list[Token]) -> None:
        self.text, self.tokens = text, tokens
        self.place = self._depth = self._power_bits = 0

    @abstractmethod
    def _module(self) -> Node:
        """Read a module, or refuse the next token."""

    @abstractmethod
    def _check(self, sign: Token, operands: Sequence[Node]) -> None:
        """Refuse the ``operands`` just read, if they must not go with this ``sign``."""

    def peek(self, ahead: int = 0) -> Token:
        """Return a coming token."""
        place = self.place + ahead
        return self.tokens[place if place < len(self.tokens) else -1]

    def take(self, *kinds: str) -> Token | None:
        """Pass the next token and return it, if it is of one of these kinds."""
        token = self.tokens[self.place]
        if token.kind not in kinds:
            return None
        self.place += 1
        return token

    def expect(self, kind: str, what: str) -> Token:
        """Pass the next token, which must be of this kind."""
        return self.take(kind) or self.fail(f"expected {what}")

    def passed(self) -> int:
        """Return where the last token that was read ends."""
        return self.tokens[self.place - 1].end

    def fail(self, reason: str, start: int | None = None) -> NoReturn:
        """Refuse the next token, or what has been read since ``start``."""
        span = self.peek()[2:4] if start is None else (start, self.passed())
        raise unreadable(self.text, span[0], span[1], reason) from None

    def ambiguous(self, readings: Iterable[str], start: int | None = None) -> NoReturn:
        """Refuse text that has several readings."""
        self.fail(two_readings(readings), start)

    def whole_number(self, what: str) -> int:
        """Read digits."""
        token = self.peek()
        if token.kind != "number" or not token.text.isdigit():
            self.fail(f"expected {what}")
        if len(token.text) > _MAX_INDEX_DIGITS:
            self.fail(f"expected {what} of at most {_MAX_INDEX_DIGITS:,} digits")
        self.place += 1
        return int(token.text)

    def _node(self, kind: str, value: object, start: int, parts: Sequence[Node] = ()) -> Node:
        exponent = max((part.exponent for part in parts), default=1)
        return Node(kind, value, start, self.passed(), exponent)

    def tree(self) -> Node:
        """Read all of the text."""
        node = self.sum()
        if self.peek().kind == "=":
            self.fail("give one side of an equation at a time")
        if self.peek().kind == ",":
            self.fail("give one module or sum at a time, with its indices in brackets: (2,1)")
        self.expect("end", "'+', '*' or the end")
        return node

    def sum(self) -> Node:
        """Read terms with signs between them."""
        start, terms, direct = self.peek().start, [], None
        sign = self.take("+", "-", "⊕")
        while True:
            direct = sign if sign and sign.kind == "⊕" else direct
            negative = sign and (sign.kind == "-" or self.take("-"))
            terms.append((-1 if negative else 1, self._fusion()))
            if not (sign := self.take("+", "-", "⊕")):
                break
        nodes = [node for _, node in terms]
        if direct:
            self._check(direct, nodes)
        if all(node.kind == "number" for node in nodes):
            return self._node("number", sum(e * node.value for e, node in terms), start)
        if len(terms) == 1 and terms[0][0] == 1:
            return nodes[0]
        return self._node("sum", terms, start, nodes)

    def _product(self, nodes: list[Node]) -> Node:
        if len(nodes) == 1:
            return nodes[0]
        number = QQ.prod(node.value for node in nodes if node.kind == "number")
        modules = [node for node in nodes if node.kind != "number"]
        if not modules:
            return self._node("number", number, nodes[0].start)
        return self._node("product", (number, modules), nodes[0].start, modules)

    def _fusion(self) -> Node:
        nodes = [self._term()]
        while sign := self.take(*self.fusion_signs):
            if sign.kind == "⊗" and self.peek().kind == "_":
                self.fail("expected a module: a fusion sign takes no index")
            nodes.append(self._term())
            self._check(sign, nodes[-2:])
        return self._product(nodes)

    def _at_operand(self) -> bool:
        return self.peek().kind in self.operand_starts

    def _term(self) -> Node:
        nodes = [self._power()]
        while True:
            if star := self.take("*"):
                self._check(star, nodes[-1:])
                nodes.append(self._power())
            elif self.take("/"):
                nodes.append(self._inverse(self._power()))
            elif self._at_operand():
                nodes.append(self._beside(nodes[-1]))
            else:
                return self._product(nodes)

    def _beside(self, left: Node) -> Node:
        """Read a factor that follows ``left`` with no sign between."""
        gap = self.peek().gap
        if gap == "column" or (gap and left.kind != "number"):
            self.ambiguous(["a product, which needs * here", f"a new {gap} of a list or a sum"])
        right = self._power()
        if right.kind == "number":
            other = "a fraction, with /" if left.kind == "number" else "a power, with ^"
            self.ambiguous(["a product, with *", "a sum, with +", other], right.start)
        return right

    def _inverse(self, node: Node) -> Node:
        if node.kind != "number" or not node.value:
            self.fail("only a number other than 0 can divide", node.start)
        return node._replace(value=~node.value)

    def _power(self) -> Node:
        node = self._atom()
        if not (caret := self.take("^")):
            return node
        opening = self.take("{", "(")
        sign = self.take("⊗", "⊕")
        start = self.peek().start
        count = self.whole_number("an exponent, which is a whole number")
        if opening:
            self.expect(CLOSING[opening.kind], f"'{CLOSING[opening.kind]}' after the exponent")
        if self.peek().kind == "^":
            self.ambiguous(["(x^a)^b", "x^(a^b)"])
        self._check(sign or caret, [node])
        if sign and sign.kind == "⊕":
            return self._node("product", (QQ(count), [node]), node.start, [node])
        nested = max(count, 1) * node.exponent
        if nested > MAX_EXPONENT:
            self.fail(f"exponents, nested ones multiplied, may be at most {MAX_EXPONENT:,}", start)
        if node.kind != "number":
            return Node("power", (node, count), node.start, self.passed(), nested)
        self._power_bits += count * node.value.height().nbits()
        if self._power_bits > _MAX_POWER_BITS:
            self.fail(f"powers of numbers may have {_MAX_POWER_BITS:,} bits in all", node.start)
        return self._node("number", node.value**count, node.start)

    def _atom(self) -> Node:
        token = self.peek()
        if token.kind in CLOSING:
            return self._bracket()
        if self.take("number"):
            return self._number(token)
        if self.take("frac"):
            top = self._argument()._replace(start=token.start)
            return self._product([top, self._inverse(self._argument())])
        return self._module()

    def _number(self, token: Token) -> Node:
        """Return the exact value of the digits of the ``token`` that has just been read."""
        whole, _, decimals = token.text.partition(".")
        return self._node("number", ZZ(whole + decimals, 10) / 10 ** len(decimals), token.start)

    def _argument(self) -> Node:
        r"""Read an argument of ``\frac``: a group in braces or, as TeX has it, one digit."""
        token = self.peek()
        if token.kind == "{":
            return self._group()
        if token.kind != "number" or not token.text.isdigit():
            self.fail("expected a part of the fraction, in braces")
        if len(token.text) > 1:
            self.tokens[self.place] = token._replace(text=token.text[1:], start=token.start + 1)
        else:
            self.place += 1
        return Node("number", QQ(int(token.text[0])), token.start, token.start + 1)

    def _bracket(self) -> Node:
        """Read brackets that stand as an operand."""
        return self._group()

    def _group(self) -> Node:
        """Read brackets and what they hold."""
        start, closing = self.peek().start, CLOSING[self.peek().kind]
        if self._depth == MAX_NESTING:
            self.fail(f"brackets may be nested at most {MAX_NESTING} deep")
        self.place += 1
        self._depth += 1
        node = self.sum()
        if self.take("over"):
            node = self._product([node, self._inverse(self.sum())])
        self.expect(closing, f"'{closing}' to close the bracket at character {start + 1}")
        self._depth -= 1
        return node._replace(start=start, end=self.passed())
