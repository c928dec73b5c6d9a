"""The modules of a model as the leaves of the grammar, and what it refuses beside them."""

from collections.abc import Callable, Sequence

from wlm_sage._types import Scalar
from wlm_sage.fusion.text.grammar import CLOSING, Node, Parser
from wlm_sage.fusion.text.scanner import Token
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.labels.order import read_label
from wlm_sage.models.notation import names
from wlm_sage.models.notation.reader import IndexReader, written
from wlm_sage.models.notation.tokens import scan

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

_FRACTION_KINDS = frozenset([*"{}/-", "number", "frac", "half", "over"])


def parse(
    text: str,
    p: int,
    q: int,
    contragredients: bool = False,
    read_label: Callable[[int, int, object], Label] = read_label,
) -> Node:
    """
    Return the tree of a text about WLM(p,q), or raise a ``ValueError`` that says where.

    Where the algebra has ``contragredients``, the star that a PDF gives for them is no product.
    ``read_label`` checks the indices of a module.
    """
    parser = _ModelParser(text, p, q)
    parser.contragredients, parser.read_label = contragredients, read_label
    return parser.tree()


class _ModelParser(IndexReader):
    """The value of a module in the tree is its key, after the letter of its algebra or ``""``."""

    operand_starts = Parser.operand_starts | {*"WRLXPVQGKEΔ", "Vir", "Kac", "half", "ketw"}
    fusion_signs = (*Parser.fusion_signs, "X")

    in_weight = False
    in_weight_list = False
    contragredients = False

    def _leaf(self, key: Label | KindLabel | int, start: int, letter: str = "") -> Node:
        return self._node("module", (letter, key), start)

    def _refuse_numbers(self, operands: Sequence[Node], sign: str) -> None:
        """Refuse a number among the ``operands`` of a ``sign`` that joins modules."""
        for node in operands:
            if node.kind == "number":
                self.fail(
                    f"{sign} joins modules, and one of these is a number: write W(h) for the "
                    "irreducible of weight h, and * or + for numbers",
                    node.start,
                )

    def _is_a_weight(self, node: Node) -> bool:
        """Return whether a node is a number by which papers would name an irreducible."""
        if node.kind != "number":
            return False
        try:
            factors.irreducible_of_weight(self.p, self.q, node.value)
        except ValueError:
            return False
        return True

    def _has_contragredient(self, node: Node) -> bool:
        letter, key = node.value if node.kind == "module" else ("", None)
        return isinstance(key, Label) and letter != "V" and key.r < self.p and key.s < self.q

    def _at_operand(self) -> bool:
        """After an operand, an x is a times sign unless it begins an irreducible X."""
        if self.peek().kind != "X":
            return super()._at_operand()
        if self.peek(1).kind == "-":
            self.ambiguous(["the irreducible *X-(r,s)", "a product with a negative, *(-(r,s))"])
        return self.peek(1).kind in ("+", "^", "_")

    def _check(self, sign: Token, operands: Sequence[Node]) -> None:
        left, right = operands[0], operands[-1]
        if sign.kind == "*":
            self._refuse_a_contragredient(left, sign)
        elif sign.kind in ("×", "X"):
            multiple = left.kind == "number" and left.value in ZZ  # as in 2 × (2,1)
            weight = self._is_a_weight(right) or (self._is_a_weight(left) and not multiple)
            if left.kind == right.kind or weight:
                self._refuse_numbers(operands, sign.text)
        elif sign.kind != "^":
            self._refuse_numbers(operands, sign.text)
        elif self._suffix(bare=False):
            self._refuse_numbers(operands, "a power marked with W")

    def _beside(self, left: Node) -> Node:
        is_stacked = self.peek().gap == "line" and left.kind == self.peek().kind == "number"
        if is_stacked and self.in_weight:  # a fraction, as a PDF gives it
            return self._inverse(self._power())
        return super()._beside(left)

    def _group(self) -> Node:
        start = self.peek().start
        if self.at_indices():
            return self._leaf(self.key(start, self.bracketed()), start)
        return super()._group()

    def sum(self) -> Node:
        is_opened = self.in_weight and self.peek(-1).kind in CLOSING
        if is_opened and (self.peek().kind, self.peek(1).kind) == ("Δ", "="):  # as in W(h = 5/8)
            self.place += 2
        return super().sum()

    def _refuse_a_contragredient(self, left: Node, star: Token) -> None:
        """Refuse a star that may have been a superscript."""
        reading = "a contragredient, which is (r,s)^*"
        if self.peek().kind not in self.operand_starts and left.kind == "module":
            self.ambiguous([reading, "a product that lacks a factor"], star.start)
        typeset = star.text.lower() in ("∗", r"\ast")
        if typeset and self.contragredients and self._has_contragredient(left):
            self.ambiguous([reading, "a product, with * or ⊗"], star.start)

    def _module(self) -> Node:
        token = self.peek()
        kind, start = token.kind, token.start
        if kind == "P" and self.peek(1).kind in ("(", "^", "_"):
            if self.p == 1 and self.read_label is read_label:
                self.place += 1
                return self._leaf(self.after_p(start), start)
            self.fail("write a projective cover by its label or its weights, as in R^(3)(0,0,1,1)")
        if kind == "P" or kind not in self.operand_starts:
            self.fail("expected a module such as (2,1), R_{2,3}^{1,1} or W(5/8), or a number")
        self.place += 1
        if kind == "half":
            return self._node("number", QQ((1, 2)), start)
        if kind == "ketw" or (kind == "W" and self.peek().kind in ("(", "{")):
            return self._starred(self._named(start))
        if kind == "R":
            if (rank := self.bracketed_rank()) is None:
                return self._leaf(self.after_r(start), start)
            name = rank, self._weights(), self._lower_weight()
            return self._leaf(self.checked(start, names.read_by_weights, name), start)
        if kind == "X":
            return self._leaf(self.after_x(start), start)
        if kind == "L":
            return self._leaf(self.of_kind(start, "L", self.lower_pairs()), start)
        if kind == "Δ":
            key = self.after_delta(start)
            if token.text.lstrip("\\") in ("δ", "delta") and not self.in_weight:
                self.ambiguous(["a Kronecker delta", "the irreducible W(Delta_{r,s})"], start)
            return self._leaf(key, start)
        return self._printed(kind, start)

    def _weight(self) -> Scalar:
        node = self.sum()
        if node.kind != "number":
            self.fail("expected a weight, which is a number", node.start)
        return node.value

    def _weights(self) -> list[Scalar]:
        """Read a list of weights in round brackets."""
        if self.in_weight_list:
            self.fail("expected a weight, which is a number")
        self.expect("(", "a list of weights, as in R^(2)(0,2)")
        self.in_weight_list = True
        found = [self._weight()]
        while self.take(","):
            found.append(self._weight())
        self.in_weight_list = False
        self.expect(")", "',' or ')'")
        return found

    def _lower_weight(self) -> Scalar | None:
        """Read the lower index of a name by weights, which a PDF gives on the line."""
        if self._suffix(bare=False):
            return None
        if not self.take("_") and (self.peek().kind != "number" or self.peek().gap):
            return None
        if self.peek().kind in CLOSING:
            closing = CLOSING[self.expect(self.peek().kind, "").kind]
            weight = self._weight()
            self.expect(closing, f"'{closing}'")
            return weight
        sign = -1 if self.take("-") else 1
        top = self.whole_number("a weight")
        return sign * QQ(top) * (self._inverse(self._atom()).value if self.take("/") else 1)

    def _refuse_weights_as_indices(self, first: int) -> None:
        """Say what to write for a bracket of weights, which some papers take as a name."""
        kinds = [token.kind for token in self.tokens[first + 1 : first + 60]]
        inside = kinds[: kinds.index(")")] if ")" in kinds else []
        if "," not in inside or not _FRACTION_KINDS.issuperset(set(inside) - {","}):
            return
        self.tokens, self.place = scan(self.text), first  # reading \frac13 has used up digits
        try:
            listed = names.with_weights(self.p, self.q, self._weights())
        except ValueError:
            return
        if meant := " or ".join(names.by_weights(self.p, self.q, label) for label in listed):
            reason = f"this is not a label; for the module of these weights write {meant}"
            self.fail(reason, self.tokens[first].start)

    def _printed(self, letter: str, start: int) -> Node:
        """Read what follows the letter of an algebra, as in ``W[2,1]``, ``V_{1,2}`` or ``Q[0]``."""
        if letter == "V":
            pair = self.one_of(start, _kac_label, self.lower_pairs())
            return self._leaf(pair, start, letter)
        if letter == "Q" and (self.take("_") or self.peek().kind == "[") and not self.at_indices():
            opening = self.take("[", "{")
            position = self.whole_number("an index")
            if opening:
                self.expect(CLOSING[opening.kind], f"'{CLOSING[opening.kind]}'")
            return self._leaf(position, start, letter)
        if not self.at_indices():
            weight = ", or a weight, as in W(5/8); the vacuum is (1,1)" if letter == "W" else ""
            self.fail(f"expected indices, as in {letter}[2,1]{weight}")
        return self._starred(self._leaf(self.key(start, self.bracketed()), start, letter))

    def _named(self, start: int) -> Node:
        r"""Read the bracket of ``W(...)`` or ``\ketw{...}``."""
        if self.peek().kind not in CLOSING:
            self.fail("expected a module or a weight, in braces")
        outer, self.in_weight = self.in_weight, True
        node = self._group()._replace(start=start)
        self.in_weight = outer
        return self._single(node)

    def _single(self, node: Node) -> Node:
        """Return the module that a bracket marked with W stands for."""
        if node.kind == "number":
            key = self.checked(node.start, factors.irreducible_of_weight, node.value)
            return self._leaf(key, node.start)
        if node.kind != "module":
            self.fail("W marks one module or one weight, not a sum or a product", node.start)
        return node

    def _suffix(self, bare: bool) -> bool:
        """Pass the ``_W`` after a bracket; if ``bare``, also a W alone, as copied from a PDF."""
        if self.peek().kind == "_" and self.peek(1).kind == "W":
            self.place += 2
            return True
        return bare and bool(self.take("W"))

    def _bracket(self) -> Node:
        """Read a bracket with no letter before it: a label, a sum, a number or a weight."""
        first, opening = self.place, self.peek().kind
        try:
            node = self._group()
        except ValueError:
            if self.read_label is read_label:  # only W-modules have names by weights
                self._refuse_weights_as_indices(first)
            raise
        inside = [token.kind for token in self.tokens[first + 1 : self.place - 1][:12]]
        node = self._starred(node)
        if self._suffix(bare=not self._at_letter_w_as_name(node)):
            return self._starred(self._single(node)._replace(end=self.passed()))
        if node.kind == "number" and opening != "{" and _FRACTION_KINDS.issuperset(inside):
            self._refuse_a_module(node, first)
        return node

    def _at_letter_w_as_name(self, before: Node) -> bool:
        """Return whether a W that comes after a bracket begins the next module."""
        following, inside = self.peek(1).kind, self.peek(2).kind
        if following != "(" or before.kind != "module" or self.peek().gap:
            return following in CLOSING
        self.place += 1
        indices = self.at_indices()
        self.place -= 1
        return not indices and inside not in ("R", "(")

    def _refuse_a_module(self, node: Node, first: int) -> None:
        """Refuse a lone number in brackets that may be a weight, or a label without its comma."""
        if self.in_weight or (first and self.tokens[first - 1].kind == "/"):
            return
        number = self.tokens[first + 1].text if self.place == first + 3 else ""
        readings = [written(name) for name in self.labels_without_commas(number)]
        ahead = 1 if self.peek().kind == "*" else 0
        sage_syntax = (
            self.peek(ahead).kind in (*"WEGKVQ", "Vir", "Kac") and self.peek(ahead + 1).kind == "["
        )
        if self._is_a_weight(node) and not sage_syntax:
            readings.append(f"the irreducible W({node.value})")
        if readings:
            self.ambiguous([f"the number {node.value}, with no brackets,", *readings], node.start)

    def _starred(self, node: Node) -> Node:
        """Read ``^*`` if it comes, and return the contragredient."""
        if self.peek().kind != "^" or self.peek(1).kind != "*":
            return node
        self.place += 2
        if not self._has_contragredient(node):
            self.fail("only (r,s) with r < p and s < p' has a contragredient here", node.start)
        letter, key = node.value
        return self._leaf(self.key(node.start, ("*", key.r, key.s)), node.start, letter)


def _kac_label(p: int, q: int, pair: tuple[int, int]) -> Label:
    """Return the label of the minimal model, as one of its two pairs."""
    return Label(*factors.read_kind_label(p, q, ("L", *pair))[1:])
