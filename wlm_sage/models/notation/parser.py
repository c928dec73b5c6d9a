"""
The grammar of typed sums and products of modules. Nothing is evaluated but numbers.

From the loosest to the tightest: ``+ - ⊕``, then ``⊗ ×``, then ``* /`` and writing side by side,
then ``^``. Text with two plausible readings is refused, with both of them.
"""

from collections.abc import Callable, Sequence

from wlm_sage._types import Scalar
from wlm_sage.fusion.text.scanner import Token, scan
from wlm_sage.fusion.text.tree import MAX_EXPONENT, MAX_NESTING, Node
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.labels.order import read_label
from wlm_sage.models.notation import names
from wlm_sage.models.notation.reader import CLOSING, Reader, written

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

_MAX_POWER_BITS = 4_000_000  # of all powers of numbers in one text

_OPERAND_STARTS = frozenset([*"([{WRLXVQGKEΔ", "Vir", "Kac", "number", "frac", "half", "ketw"])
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
    parser = _Parser(text, p, q)
    parser.contragredients, parser.read_label = contragredients, read_label
    node = parser.sum()
    if parser.peek().kind == "=":
        parser.fail("give one side of an equation at a time")
    if parser.peek().kind == ",":
        parser.fail("give one module or sum at a time, with its indices in brackets: (2,1)")
    parser.expect("end", "'+', '*' or the end")
    return node


class _Parser(Reader):
    """Recursive descent, with one method for each level of the grammar."""

    depth = 0
    power_bits = 0
    in_weight = False
    in_weight_list = False
    contragredients = False

    def _node(self, kind: str, value: object, start: int, parts: Sequence[Node] = ()) -> Node:
        exponent = max((part.exponent for part in parts), default=1)
        return Node(kind, value, start, self.passed(), exponent)

    def _module(self, key: Label | KindLabel | int, start: int, letter: str = "") -> Node:
        return self._node("module", (letter, key), start)

    def _irreducible(self, weight: Scalar, start: int) -> Node:
        return self._module(self.checked(start, factors.irreducible_of_weight, weight), start)

    def _not_a_number(self, node: Node, sign: str) -> None:
        """Refuse a number beside a sign that joins modules."""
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

    def sum(self) -> Node:
        start, terms, direct = self.peek().start, [], False
        sign = self.take("+", "-", "⊕")
        while True:
            direct = direct or bool(sign and sign.kind == "⊕")
            negative = sign and (sign.kind == "-" or self.take("-"))
            terms.append((-1 if negative else 1, self._fusion()))
            if not (sign := self.take("+", "-", "⊕")):
                break
        nodes = [node for _, node in terms]
        for node in nodes if direct else []:
            self._not_a_number(node, "a direct sum")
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

    def _at_letter_x_as_times(self) -> bool:
        """Return whether an x comes, after an operand, that is no irreducible X."""
        if self.peek().kind != "X":
            return False
        if self.peek(1).kind == "-":
            self.ambiguous(["the irreducible *X-(r,s)", "a product with a negative, *(-(r,s))"])
        return self.peek(1).kind not in ("+", "^", "_")

    def _fusion(self) -> Node:
        nodes = [self._term()]
        while sign := self.take("⊗", "×", "X"):
            if sign.kind == "⊗" and self.peek().kind == "_":
                self.fail("expected a module: a fusion sign takes no index")
            nodes.append(self._term())
            left, right = nodes[-2:]
            multiple = left.kind == "number" and left.value in ZZ  # as in 2 × (2,1)
            weight = self._is_a_weight(right) or (self._is_a_weight(left) and not multiple)
            if sign.kind == "⊗" or left.kind == right.kind or weight:
                self._not_a_number(left, "a fusion product")
                self._not_a_number(right, "a fusion product")
        return self._product(nodes)

    def _term(self) -> Node:
        nodes = [self._power()]
        while True:
            if star := self.take("*"):
                self._refuse_a_contragredient(nodes[-1], star)
                nodes.append(self._power())
            elif self.take("/"):
                nodes.append(self._inverse(self._power()))
            elif self.peek().kind in _OPERAND_STARTS and not self._at_letter_x_as_times():
                nodes.append(self._beside(nodes[-1]))
            else:
                return self._product(nodes)

    def _refuse_a_contragredient(self, left: Node, star: Token) -> None:
        """Refuse a star that may have been a superscript."""
        reading = "a contragredient, which is (r,s)^*"
        if self.peek().kind not in _OPERAND_STARTS and left.kind == "module":
            self.ambiguous([reading, "a product that lacks a factor"], star.start)
        typeset = star.text.lower() in ("∗", r"\ast")
        if typeset and self.contragredients and self._has_contragredient(left):
            self.ambiguous([reading, "a product, with * or ⊗"], star.start)

    def _beside(self, left: Node) -> Node:
        """Read a factor that follows another with no sign between."""
        gap = self.peek().gap
        if gap == "line" and self.in_weight and left.kind == self.peek().kind == "number":
            return self._inverse(self._power())  # a stacked fraction, as a PDF gives it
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
        if not self.take("^"):
            return node
        opening = self.take("{", "(")
        sign = self.take("⊗", "⊕")
        start = self.peek().start
        count = self.whole_number("an exponent, which is a whole number")
        if opening:
            self.expect(CLOSING[opening.kind], f"'{CLOSING[opening.kind]}' after the exponent")
        if self.peek().kind == "^":
            self.ambiguous(["(x^a)^b", "x^(a^b)"])
        if sign or self._suffix(bare=False):
            self._not_a_number(node, "such a power")
        if sign and sign.kind == "⊕":
            return self._node("product", (QQ(count), [node]), node.start, [node])
        nested = max(count, 1) * node.exponent
        if nested > MAX_EXPONENT:
            self.fail(f"exponents, nested ones multiplied, may be at most {MAX_EXPONENT:,}", start)
        if node.kind != "number":
            return Node("power", (node, count), node.start, self.passed(), nested)
        self.power_bits += count * node.value.height().nbits()
        if self.power_bits > _MAX_POWER_BITS:
            self.fail(f"powers of numbers may have {_MAX_POWER_BITS:,} bits in all", node.start)
        return self._node("number", node.value**count, node.start)

    def _atom(self) -> Node:
        token = self.peek()
        kind, start = token.kind, token.start
        if kind in CLOSING:
            return self._bracket()
        if kind == "P" and self.peek(1).kind in ("(", "^", "_"):
            self.fail("write a projective cover by its label or its weights, as in R^(3)(0,0,1,1)")
        if kind not in _OPERAND_STARTS:
            self.fail("expected a module such as (2,1), R_{2,3}^{1,1} or W(5/8), or a number")
        self.place += 1
        if kind == "number":
            whole, _, decimals = token.text.partition(".")
            value = QQ((ZZ(whole + decimals, 10), ZZ(10) ** len(decimals)))
            return self._node("number", value, start)
        if kind == "half":
            return self._node("number", QQ((1, 2)), start)
        if kind == "frac":
            top = self._argument()._replace(start=start)
            return self._product([top, self._inverse(self._argument())])
        if kind == "ketw" or (kind == "W" and self.peek().kind in ("(", "{")):
            return self._starred(self._named(start))
        if kind == "R":
            if (rank := self.bracketed_rank()) is None:
                return self._module(self.after_r(start), start)
            name = rank, self._weights(), self._lower_weight()
            return self._module(self.checked(start, names.read_by_weights, name), start)
        if kind == "X":
            return self._module(self.after_x(start), start)
        if kind == "L":
            return self._module(self.of_kind(start, "L", self.lower_pairs()), start)
        if kind == "Δ":
            key = self.after_delta(start)
            if token.text.lstrip("\\") in ("δ", "delta") and not self.in_weight:
                self.ambiguous(["a Kronecker delta", "the irreducible W(Delta_{r,s})"], start)
            return self._module(key, start)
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
            reason = f"this is no label; for the module of these weights write {meant}"
            self.fail(reason, self.tokens[first].start)

    def _printed(self, letter: str, start: int) -> Node:
        """Read what follows the letter of an algebra, as in ``W[2,1]``, ``V_{1,2}`` or ``Q[0]``."""
        if letter == "V":
            pair = self.one_of(start, _kac_label, self.lower_pairs())
            return self._module(pair, start, letter)
        if letter == "Q" and (self.take("_") or self.peek().kind == "[") and not self.at_indices():
            opening = self.take("[", "{")
            position = self.whole_number("an index")
            if opening:
                self.expect(CLOSING[opening.kind], f"'{CLOSING[opening.kind]}'")
            return self._module(position, start, letter)
        if not self.at_indices():
            weight = ", or a weight, as in W(5/8); the vacuum is (1,1)" if letter == "W" else ""
            self.fail(f"expected indices, as in {letter}[2,1]{weight}")
        return self._starred(self._module(self.key(start, self.bracketed()), start, letter))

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

    def _group(self) -> Node:
        """Read brackets and what they hold."""
        start, closing = self.peek().start, CLOSING[self.peek().kind]
        if self.at_indices():
            return self._module(self.key(start, self.bracketed()), start)
        if self.depth == MAX_NESTING:
            self.fail(f"brackets may be nested at most {MAX_NESTING} deep")
        self.place += 1
        self.depth += 1
        if self.in_weight and self.peek(1).kind == "=" and self.take("Δ"):
            self.place += 1
        node = self.sum()
        if self.take("over"):
            node = self._product([node, self._inverse(self.sum())])
        self.expect(closing, f"'{closing}' to close the bracket at character {start + 1}")
        self.depth -= 1
        return node._replace(start=start, end=self.passed())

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
            return self._irreducible(node.value, node.start)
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
        return self._module(self.key(node.start, ("*", key.r, key.s)), node.start, letter)


def _kac_label(p: int, q: int, pair: tuple[int, int]) -> Label:
    """Return the label of the minimal model, as one of its two pairs."""
    return Label(*factors.read_kind_label(p, q, ("L", *pair))[1:])
