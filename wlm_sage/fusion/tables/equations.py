r"""Reading rules from text, such as ``a*b = c + 2 d``, also as LaTeX has them."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.fusion.tables import notation
from wlm_sage.fusion.tables.expressions import (
    OPERAND_ENDS,
    LabelParser,
    Scanner,
    has_all_coefficients,
    looks_like_latex,
)
from wlm_sage.fusion.tables.labels import UserLabels, as_label, number_or_text, text_of
from wlm_sage.fusion.tables.numbers import NUMBER
from wlm_sage.fusion.tables.single_rules import Rule, of_rules, on_line
from wlm_sage.fusion.tables.spelling import BOX, NAME, UNIT
from wlm_sage.fusion.tables.tables import UncheckedTable
from wlm_sage.fusion.text.grammar import Node, two_readings
from wlm_sage.fusion.text.scanner import Token, unreadable

_EQUALS = re.compile(r"[=≅≃]|\\cong|\\simeq")
_ENCLOSED = re.compile(r'(?<!\\)\[[^\[\]]*\]|"[^"]*"|\{=\}')
_PRODUCT = re.compile(r"[*∗·⋅∙×⨯✕⊗⨂⊠^²]|\sx\s|\\(?:[a-z]*times|fus|cdot|ast)")
_OTHER_PRODUCT = re.compile(r"\s*\S+\s+(?:[Xo.@•∘⊙⋆★]|\\[a-z]+)\s+\S+[\s&]*")  # by a sign not ours
_PLUS = r"(?:[+⊕⨁]|\\oplus)"
_CONTINUES = re.compile(rf"(?:[\s&]|\\q?quad|\{{\}})*+(?:{_PLUS}|{_EQUALS.pattern})")
_IS_CONTINUED = re.compile(rf"[^#%]*(?<![_^]){_PLUS}(?:\s|\\\\|\\nonumber)*+$")
_EQUATION_NUMBER = re.compile(r"\((?:[A-Z]\.)?[0-9]+(?:\.[0-9]+)*[a-z]?\)")
_FACTOR = rf"(?:\[[^\[\]]+\]|{NAME.pattern}|1)"
_PAIR = re.compile(rf"{_FACTOR}(?:\ ⊠\ {_FACTOR})+", re.VERBOSE)


class Equation(NamedTuple):
    """Some products of two labels, and the tokens of the sum in ``text`` that they equal."""

    text: str
    line: int | None
    products: list[tuple[Token, Token]]
    result: list[Token]  # with "end" as the last


def _refusal(text: str, tokens: Sequence[Token], reason: str) -> ValueError:
    return unreadable(text, tokens[0].start, tokens[-1].end, reason)


def has_a_rule(text: str) -> bool:
    """Return whether some line of a ``text`` has a product before an equals sign."""
    lines = (line for line in text.split("\n") if _EQUALS.search(line))
    sides = (_EQUALS.split(_ENCLOSED.sub("a", line), maxsplit=1) for line in lines)
    return any(len(parts) == 2 and _PRODUCT.search(parts[0]) for parts in sides)


def _is_title(line: str) -> bool:
    """Return whether a ``line`` has words, and no product before any equals sign."""
    left, *right = _EQUALS.split(line, maxsplit=1)
    words = re.findall(r"(?<![\w\\])[^\W\d_]{3,}", left)
    is_prose = len(left.split()) > 2 and not _OTHER_PRODUCT.fullmatch(left)
    return not _PRODUCT.search(left) and bool(words) and (not right or is_prose)


def _lines(text: str) -> list[tuple[int, str]]:
    """Return the numbered lines of a ``text``, without a title, and with broken sums joined."""
    lines: list[tuple[int, list[str]]] = []
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if lines and (_CONTINUES.match(line) or _IS_CONTINUED.match(lines[-1][1][-1])):
            lines[-1][1].append(line)
        elif line.strip() and line.lstrip()[0] not in "#%":
            lines.append((number, [line]))
    joined = [(number, "\n".join(parts)) for number, parts in lines]
    start = next((n for n, (_, line) in enumerate(joined) if not _is_title(line)), 0)
    return joined[start:]


def _statements(tokens: list[Token]) -> Iterator[list[Token]]:
    """Cut ``tokens`` at commas, semicolons and rows, and at a wide gap before another rule."""
    found: list[Token] = []
    gap = 0  # the place in what is found of the last wide gap after an equals sign
    for token, following in pairwise(tokens):
        is_broken = token.text.startswith("\\\\") and bool(found)
        if token.kind != ",":
            is_gap = token.gap == "column" and token.kind in ("name", "number")
            if is_gap and found and found[-1].kind in OPERAND_ENDS:
                gap = len(found) if any(t.kind == "=" for t in found) else 0
            if token.kind == "=" and gap:
                yield found[:gap]
                found, gap = found[gap:], 0
            found.append(token)
        elif not (is_broken and {found[-1].kind, following.kind} & {"+", "⊕", "="}):
            yield found
            found, gap = [], 0
    yield found


def _without_its_number(text: str, tokens: list[Token]) -> list[Token]:
    """Return the ``tokens`` of a rule, without an equation number or a full stop after it."""
    last = max((n for n, token in enumerate(tokens) if token.kind == "("), default=None)
    if last is not None and _EQUATION_NUMBER.fullmatch(text, tokens[last].start, tokens[-1].end):
        before = tokens[last - 1] if last else Token(".", "", 0, 0)
        if before.kind == "." or (before.kind in OPERAND_ENDS and tokens[last].gap):
            tokens = tokens[:last]
        elif before.kind in OPERAND_ENDS and before.end < tokens[last].start:
            readings = ["the number of the equation, which is best left out", "a factor, with *"]
            raise _refusal(text, tokens[last:], two_readings(readings))
    return tokens[:-1] if tokens and tokens[-1].kind == "." else tokens


def words(text: str, tokens: list[Token]) -> Iterator[list[Token]]:
    """Yield the ``tokens`` one by one, but together where they may be one label: 3b, -i, V_3/8."""
    place = 0
    while place < len(tokens):
        word, size = tokens[place : place + 3], 1
        if len(word) > 1 and word[0].end == word[1].start:
            kinds = [token.kind for token in word]
            if kinds[:2] in (["number", "name"], ["-", "name"]) and text[word[1].start].isalpha():
                size = 2
            elif kinds == ["name", "/", "number"] and text[word[0].end - 1].isdigit():
                size = 3 if word[1].end == word[2].start else 1
        yield word[:size]
        place += size


def as_factor(text: str, word: list[Token]) -> Token | None:
    """Return a ``word`` as the token of one label, if it is that. A bare number keeps its kind."""
    start, end = word[0].start, word[-1].end
    if len(word) > 1:
        return None if word[0].kind == "-" else Token("word", text[start:end], start, end)
    return word[0] if word[0].kind in ("name", "number") else None


def _factors(text: str, side: list[Token], rule: list[Token]) -> tuple[Token, Token]:
    """Return the two labels on the left ``side`` of a ``rule``."""
    first, *rest = list(words(text, side)) or [rule[:1]]
    kinds = [word[0].kind for word in rest]
    exponent = "".join(t.text if t.kind == "number" else t.kind for word in rest for t in word)
    if left := as_factor(text, first):
        if kinds[:1] in (["*"], ["⊗"], ["×"]) and len(rest) == 2:
            if right := as_factor(text, rest[1]):
                return left, right
        elif exponent in ("^2", "^{2}", "^⊗2", "^{⊗2}"):
            return left, left
        elif not rest and re.fullmatch(r".*[^⁰¹²³⁴-⁹]²", text[left.start : left.end]):
            return (left._replace(text=left.text[:-1]),) * 2
    reason = (
        "a rule has a product of two modules on its left, as in a*b = c + 2 d; put a label that "
        "is not a plain name in square brackets: [1/16], and not (1/16)"
    )
    raise _refusal(text, side or rule, reason)


def _equations(text: str, line: int | None, tokens: list[Token]) -> Iterator[Equation]:
    """Yield the rules among the ``tokens`` of the ``text`` of one ``line``."""
    for statement in _statements(tokens):
        if not (rule := _without_its_number(text, statement)):
            continue
        signs = [n for n, token in enumerate(rule) if token.kind == "="]
        if not signs:
            raise _refusal(text, rule, "a rule needs an equals sign, as in a*b = c + 2 d")
        products = [_factors(text, rule[m + 1 : n], rule) for m, n in pairwise([-1, *signs])]
        end = Token("end", "", rule[-1].end, rule[-1].end + 1)
        yield Equation(text, line, products, [*rule[signs[-1] + 1 :], end])


def _linear(text: str, node: Node) -> Sum[str]:
    """Return the terms of the sum ``node``, in which a number is a multiple of the module 1."""
    if node.kind == "number":
        return {UNIT: node.value} if node.value else {}
    if node.kind == "module":
        return {node.value: 1}
    if node.kind == "sum":
        return combination((_linear(text, part), sign) for sign, part in node.value)
    if node.kind == "product" and len(node.value[1]) == 1:
        return combination([(_linear(text, node.value[1][0]), node.value[0])])
    reason = (
        "the right side of a rule is a sum of modules, with no product or power of them; put a "
        "label such as [g^2] in square brackets"
    )
    raise unreadable(text, node.start, node.end, reason)


class _Reading:
    """
    Which numbers and words of some ``equations`` are labels, as far as the equations show it.

    ``labels`` and ``unit`` are a user's arguments; without ``labels`` any text may be a new label.
    Whatever stands as a factor is a label, be it a bare number, a name or a word such as 2a. So is
    each name in a sum, and a 0 that is added to something.
    """

    def __init__(self, equations: list[Equation], labels: object, unit: object) -> None:
        given = UserLabels.given(labels, None)
        self._is_open = labels is None
        self._given = {*given.texts, *([] if unit is None else [text_of(as_label(unit))])}
        factors = [token for e in equations for pair in e.products for token in pair]
        self._words = {token.text for token in factors if token.kind == "word"}
        self._bare = {token.text for token in factors if token.kind == "number"}
        self._named = {token.text for token in factors if token.kind == "name"}
        for e in equations:
            singles = [word[0] for word in words(e.text, e.result) if len(word) == 1]
            self._named.update(token.text for token in singles if token.kind == "name")
            for token, following in pairwise(e.result if len(e.result) > 2 else []):
                if token[:2] == ("number", "0") and following.kind in ("+", "⊕", "end"):
                    self._bare.add("0")
        self._known = self._given | self._words | self._bare | self._named
        has_other_unit = unit is not None and text_of(as_label(unit)) != UNIT
        self._numbers_are_labels = bool(self._bare - {UNIT}) or given.has_numbers or has_other_unit
        self._has_numbers = self._numbers_are_labels or any(
            text != UNIT and NUMBER.fullmatch(text) for text in self._named
        )
        self._may_have_one = UNIT in self._known or (self._is_open and not has_other_unit)
        self._has_all_coefficients = has_all_coefficients([t for e in equations for t in e.result])
        self._scalars: set[str] = set()  # in the current sum
        self.one_is_the_unit = UNIT in self._bare and not self._has_numbers

    def label(self, text: str) -> Hashable:
        """Return the label that has this ``text``."""
        return number_or_text(text) if self._has_numbers else text

    def _is_label(self, text: str) -> bool:
        return self._may_have_one if text == UNIT else text in self._known

    def _zero_is_a_label(self, parser: LabelParser, token: Token) -> bool:
        """Return whether the ``token`` 0, alone on a right side, is a module, or refuse it."""
        if "0" in self._bare or "0" in self._named:
            return "0" in self._bare
        is_given, has_brackets = "0" in self._given, any(map(NUMBER.fullmatch, self._named))
        could_be_new = self._is_open and bool(self._bare - {UNIT})
        if (is_given and has_brackets) or (not is_given and could_be_new):
            readings = ['the module [0], as with unit="0"', "no module, as when labels are given"]
            parser.ambiguous(readings, token.start)
        return is_given

    def _lone_number(self, parser: LabelParser, token: Token) -> bool:
        """Return whether the number ``token``, not a coefficient, is a module, or refuse it."""
        number, module = token.text, f"the module [{token.text}]"
        if parser.peek().kind in ("×", "⊗"):  # No product of modules stands on the right.
            return False
        if number == "0" and len(parser.tokens) == 2:
            return self._zero_is_a_label(parser, token)
        if parser.is_negated(token) and (self._numbers_are_labels or f"-{number}" in self._known):
            readings = [f"the module [-{number}]", f"a negative multiple, such as -[{number}]"]
            parser.ambiguous(readings, token.start - 1)
        if self._numbers_are_labels:
            return True
        self._scalars.add(number)
        is_label = (number != UNIT and number in self._known) or "0" in self._known
        if is_label or (self._is_open and len(self._scalars) > 1):
            parser.ambiguous([module, f"a multiple of the unit, {number}*[1]"], token.start)
        return False

    def _resolved(self, text: str, word: list[Token]) -> list[Token]:
        """Return a ``word`` of several tokens as one label, or as a multiple, or refuse it."""
        whole = text[word[0].start : word[-1].end]
        name = next(token.text for token in word if token.kind == "name")
        if word[0].kind == "name":
            is_label = whole in self._known or self._is_open
            is_multiple = whole not in self._words and (name in self._known or self._is_open)
        else:
            is_usual = word[0].text in self._bare - {UNIT} or any(
                w[0].isdigit() for w in self._words
            )
            is_label = whole in self._known or (self._is_open and is_usual and word[0].kind != "-")
            is_multiple = name in self._known or whole not in self._known
        if is_label and is_multiple:
            readings = [f"the module [{whole}]", f"a multiple of [{name}], with those brackets"]
            raise _refusal(text, word, two_readings(readings))
        return (
            [Token("name", whole, word[0].start, word[-1].end, word[0].gap)] if is_label else word
        )

    def terms(self, equation: Equation) -> Sum[Hashable]:
        """Return the right side of an ``equation``."""
        text, tokens, self._scalars = equation.text, [], set()
        for word in words(text, equation.result):
            tokens += word if len(word) == 1 else self._resolved(text, word)
        match tokens:
            case [a, sign, b, _] if a.kind == "number" and a.text in self._bare - {UNIT}:
                if sign.kind in ("×", "⊗") or (sign.kind == "*" and text[b.start].isdigit()):
                    readings = ["a product, which belongs on the left", f"{a.text}*[{b.text}]"]
                    raise _refusal(text, tokens[:3], two_readings(readings))
        parser = LabelParser(text, tokens, self._lone_number, self._is_label)
        parser.has_all_coefficients = self._has_all_coefficients
        terms = _linear(text, parser.tree())
        self.one_is_the_unit |= bool(self._scalars) and UNIT in terms
        return {self.label(name): plain(c) for name, c in terms.items()}


def of_equations(
    equations: list[Equation], labels: object, unit: object, heading: Iterable[str] = ()
) -> UncheckedTable:
    """Return the table of some ``equations``. A ``heading`` gives texts of labels in order."""
    reading, rules = _Reading(equations, labels, unit), []
    for equation in equations:
        products = [[reading.label(x.text) for x in pair] for pair in equation.products]
        with on_line(equation.line):
            terms = reading.terms(equation)
        rules += [Rule(a, b, terms, equation.line) for a, b in products]
    unit = UNIT if unit is None and reading.one_is_the_unit else unit
    return of_rules(rules, labels, unit, list(map(reading.label, heading)))


def scanner_for(labels: object, spellings: Mapping[str, str], is_latex: bool = False) -> Scanner:
    """Return a scanner that knows more ``spellings``, and how we print a user's ``labels``."""
    given = UserLabels.given(labels, None)
    names = {text: text for text in given.texts if NAME.fullmatch(text)}
    names |= notation.meanings(given, notation.names_by_style(given, given.names))
    return Scanner({**spellings, **notation.further_spellings(names)}, given.texts, is_latex)


def equations_in(text: str, labels: object = None, are_numbered: bool = False) -> list[Equation]:
    """Return the rules in a ``text``. They keep their lines if there are several, or on request."""
    limits.check("reading these rules", steps=10 * len(text), instead="give those of generators")
    has_pairs = re.search(rf"=[^=;\n]*{BOX}[^=;\n]*(;|$)", text, re.MULTILINE)  # in a result
    pairs = {name: name for name in _PAIR.findall(text)} if has_pairs else {}
    scanner, equations = scanner_for(labels, pairs, looks_like_latex(text)), list[Equation]()
    are_numbered = are_numbered or "\n" in text or "\r" in text
    for number, content in _lines(text):
        line = number if are_numbered else None
        with on_line(line):
            equations += _equations(content, line, scanner.tokens(content))
    return equations


def of_text(text: str, labels: object = None, unit: object = None) -> UncheckedTable:
    """Return the table that the rules in a ``text`` determine."""
    return of_equations(equations_in(text, labels), labels, unit)
