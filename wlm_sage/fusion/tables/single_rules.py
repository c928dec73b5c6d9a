"""The ways in from single fusion rules: a dict, or text."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.errors import shown
from wlm_sage.fusion.tables import expressions
from wlm_sage.fusion.tables.axioms import Pair, Source, not_commutative, on_lines
from wlm_sage.fusion.tables.completion import completed
from wlm_sage.fusion.tables.labels import UNIT, UserLabels, as_label, number_or_text, text_of
from wlm_sage.fusion.tables.numbers import rational
from wlm_sage.fusion.tables.structure_constants import check_size
from wlm_sage.fusion.tables.tables import UncheckedTable
from wlm_sage.fusion.text.scanner import Token, unreadable
from wlm_sage.fusion.text.tree import Node


class Rule(NamedTuple):
    """The product of two modules, in the user's labels."""

    left: Hashable
    right: Hashable
    terms: Sum[Hashable]
    line: int | None = None


@contextmanager
def on_line(line: int | None) -> Iterator[None]:
    """Put the number of a line before the message of a ``ValueError``."""
    try:
        yield
    except ValueError as error:
        if line is None:
            raise
        raise type(error)(f"line {line}: {error}") from None


def labels_in_order(found: Iterable[Hashable], unit: str = UNIT) -> UserLabels:
    """Return labels in increasing order if all are numbers, and else as they come, with 1 first."""
    by_text: dict[str, Hashable] = {}
    for label in dict.fromkeys(found):
        by_text.setdefault(text_of(label), label)
    check_size(len(by_text))
    if any(isinstance(label, str | tuple) for label in by_text.values()):
        return UserLabels(by_text[text] for text in sorted(by_text, key=lambda text: text != unit))
    return UserLabels(sorted(by_text.values(), key=rational))


def _products(rules: list[Rule], labels: UserLabels) -> tuple[dict[Pair, Sum[int]], Source]:
    """Return the products of the pairs a <= b, having compared those that are given twice."""
    products: dict[Pair, Sum[int]] = {}
    lines: dict[Pair, int | None] = {}
    source = Source(labels.names, lambda a, b: lines.get((a, b)))
    positions: dict[Hashable, int] = {}
    for rule in rules:
        with on_line(rule.line):
            for label in rule.left, rule.right, *rule.terms:
                if label not in positions:
                    positions[label] = labels.position(label)
        a, b = positions[rule.left], positions[rule.right]
        terms = {positions[label]: c for label, c in rule.terms.items() if c}
        earlier = products.setdefault((min(a, b), max(a, b)), terms)
        if earlier != terms and (a, b) in lines:
            first = f"one rule for {source.product(a, b)}"
            difference = source.difference(first, earlier, "another", terms)
            raise ValueError(
                f"the rules are contradictory: {difference}{on_lines([lines[a, b], rule.line])}"
            )
        lines.setdefault((a, b), rule.line)
        if earlier != terms:
            raise not_commutative(source, b, a, earlier, terms)
    return products, source


def _add_the_unit(
    products: dict[Pair, Sum[int]],
    labels: UserLabels,
    source: Source,
    is_certain: bool,
    name: object,
) -> None:
    """
    Add the products of the module 1, as the unit.

    Unless that ``is_certain``, 1 may be just a number: it is so if 0 is a label, or a rule says so.
    """
    unit = labels.find(name)
    if unit is None or (not is_certain and labels.find(0) is not None):
        return
    rules: dict[Pair, Sum[int]] = {(min(unit, a), max(unit, a)): {a: 1} for a in range(labels.size)}
    for pair, terms in rules.items():
        if products.get(pair, terms) != terms:
            if not is_certain:
                return
            raise ValueError(
                f"the rules are contradictory: {name} is the unit, so {source.product(*pair)} "
                f"must be {source.name(*terms)}{source.lines(pair)}"
            )
    products.update(rules)


def _table(
    rules: list[Rule], labels: object, one_is_the_unit: bool, unit: object
) -> UncheckedTable:
    if labels is None:
        found = (x for rule in rules for x in (rule.left, rule.right, *rule.terms))
        named = labels_in_order(found, UNIT if unit is None else text_of(as_label(unit)))
    else:
        named = UserLabels.given(labels, None)
    products, source = _products(rules, named)
    _add_the_unit(
        products, named, source, one_is_the_unit or unit is not None, UNIT if unit is None else unit
    )
    return UncheckedTable(named, completed(named.size, products, source), source)


def terms_of_dict(terms: object, what: str) -> Sum[Hashable]:
    """Return a user's dict from labels to multiplicities."""
    if not isinstance(terms, Mapping):
        raise ValueError(f"{what} must be a dict from labels to numbers, not {shown(terms)}")
    found: Sum[Hashable] = {}
    for name, number in terms.items():
        try:
            found[as_label(name)] = rational(number)
        except ValueError as error:
            raise ValueError(f"in {what}, for {shown(name)}, {error}") from None
    if len(set(map(text_of, found))) < len(terms):
        raise ValueError(f"{what} has a repeated label: {shown(terms)}")
    return found


def of_dict(
    rules: Mapping[object, object], labels: object = None, unit: object = None
) -> UncheckedTable:
    """Return the table that a dict ``{(a, b): {c: multiplicity}}`` determines."""
    found = []
    for pair, terms in rules.items():
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise ValueError(f"a key of the rules must be a pair of labels, not {shown(pair)}")
        product = terms_of_dict(terms, f"the product of {shown(pair)}")
        found.append(Rule(as_label(pair[0]), as_label(pair[1]), product))
    return _table(found, labels, False, unit)


class _Equation(NamedTuple):
    """One or more products of two labels, and the tokens of the sum that they equal."""

    text: str
    line: int | None
    products: list[tuple[Token, Token]]
    result: list[Token]
    end: int


def _split(tokens: list[Token], kind: str) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind == kind:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def _factors(text: str, tokens: list[Token], rule: list[Token]) -> tuple[Token, Token]:
    kinds = ["name" if token.kind == "number" else token.kind for token in tokens]
    if kinds == ["name", "*", "name"]:
        return tokens[0], tokens[2]
    if kinds == ["name", "^"] and tokens[1].text == "2":
        return tokens[0], tokens[0]
    culprit = tokens or rule
    reason = "a rule has a product of two modules on its left, as in a*b = c + 2 d"
    raise unreadable(text, culprit[0].start, culprit[-1].end, reason)


def _equations(text: str, line: int | None) -> Iterator[_Equation]:
    """Yield the rules on one line."""
    for tokens in filter(None, _split(expressions.scan(text, {}), ";")):
        *sides, result = _split(tokens, "=")
        if not sides:
            reason = "a rule needs an equals sign, as in a*b = c + 2 d"
            raise unreadable(text, tokens[0].start, tokens[-1].end, reason)
        products = [_factors(text, side, tokens) for side in sides]
        yield _Equation(text, line, products, result, tokens[-1].end)


def _has_numbers_as_labels(equations: list[_Equation], labels: object) -> bool:
    """Return whether a number other than 1 is a label, a factor on the left, or 0 in a sum."""
    for equation in equations:
        factors = [token for pair in equation.products for token in pair]
        if any(token.kind == "number" and token.text != UNIT for token in factors):
            return True
        lone = [equation.result[n].text for n in expressions.lone_numbers(equation.result)]
        if "0" in lone and len(equation.result) > 1:
            return True
    return UserLabels.given(labels, None).has_numbers


def _linear(text: str, node: Node) -> Sum[Hashable]:
    """Return the terms of a sum, in which a number is a multiple of the unit."""
    if node.kind == "number":
        return {UNIT: node.value} if node.value else {}
    if node.kind == "module":
        return {node.value: 1}
    if node.kind == "sum":
        return combination((_linear(text, part), sign) for sign, part in node.value)
    if node.kind == "product" and len(node.value[1]) == 1:
        return combination([(_linear(text, node.value[1][0]), node.value[0])])
    reason = "the right side of a rule is a sum of modules, with no product or power of them"
    raise unreadable(text, node.start, node.end, reason)


def _result(equation: _Equation, numbers_are_labels: bool, zero_is_one: bool) -> Sum[Hashable]:
    tokens = list(equation.result)
    if numbers_are_labels and (zero_is_one or [token.text for token in tokens] != ["0"]):
        for n in expressions.lone_numbers(equation.result):
            tokens[n] = tokens[n]._replace(kind="name")
    return _linear(equation.text, expressions.parse(equation.text, tokens, equation.end))


def of_text(
    text: str, labels: object = None, from_a_file: bool = False, unit: object = None
) -> UncheckedTable:
    """Return the table that rules such as ``a*b = c + 2 d`` determine."""
    limits.check(
        "reading these rules", steps=10 * len(text), instead="give those of the generators only"
    )
    lines = re.split(r"\r\n?|\n", text)
    equations: list[_Equation] = []
    for number, content in enumerate(lines, 1):
        line = number if from_a_file or len(lines) > 1 else None
        with on_line(line):
            equations += [] if content.lstrip().startswith("%") else _equations(content, line)
    numbered = _has_numbers_as_labels(equations, labels)
    zero_is_one = UserLabels.given(labels, None).find(0) is not None or any(
        token.text == "0"
        for equation in equations
        for tokens in (*equation.products, equation.result * (len(equation.result) > 1))
        for token in tokens
    )

    def label(name: Hashable) -> Hashable:
        return number_or_text(str(name)) if numbered else name

    rules = []
    for equation in equations:
        with on_line(equation.line):
            found = _result(equation, numbered, zero_is_one)
            terms: dict[Hashable, Scalar] = {label(name): plain(c) for name, c in found.items()}
            for a, b in equation.products:
                rules.append(Rule(label(a.text), label(b.text), terms, equation.line))
    return _table(rules, labels, not numbered, unit)
