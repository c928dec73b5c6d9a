"""The names of users' modules in each style, and the way back from text."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from functools import cached_property

from wlm_sage.arithmetic.sums import Sum
from wlm_sage.fusion.rule import FusionRule, Notation
from wlm_sage.fusion.tables import spelling
from wlm_sage.fusion.tables.expressions import LabelParser, Scanner
from wlm_sage.fusion.tables.labels import UserLabels, label_of_text, text_of
from wlm_sage.fusion.tables.numbers import NUMBER
from wlm_sage.fusion.tables.spelling import BOX, NAME, UNIT, ascii_of, enclosed, latex_of, written
from wlm_sage.fusion.tables.table_rule import TableRule
from wlm_sage.fusion.text.evaluator import evaluate
from wlm_sage.fusion.text.grammar import two_readings
from wlm_sage.fusion.text.scanner import RAISED, Token, script, unreadable

_NO_WEIGHTS = "by_weight needs the weights of a model, which these modules lack"


def _by_code_points(name: str) -> str:
    return "".join(c if c.isascii() else f"[U+{ord(c):04X}]" for c in name)


def _ungrouped(latex: str) -> str:
    """Return some ``latex`` without the braces and spaces that do not show."""
    return re.sub(r"(?<!\\)[{} ]", "", latex)


def names_by_style(labels: UserLabels, names: list[str]) -> dict[str, list[str]]:
    """
    Return the ``names`` of the ``labels`` in each style, so that no two of them look alike.

    Unicode and LaTeX have no sign after a coefficient, so a is enclosed there if 2a is a label.
    """
    multiples = {rest for text in labels.texts if (rest := text.lstrip("-0123456789/")) != text}
    beside = [enclosed(name) if name in multiples else name for name in names]
    taken = {name: n for listed in (labels.texts, names) for n, name in enumerate(listed)}

    def distinct(
        styled: list[str], exact: Callable[[str], str], look: Callable[[str], str] = str
    ) -> list[str]:
        counts = Counter(map(look, styled))
        return [
            name if counts[look(name)] == 1 and taken.get(name, n) == n else exact(labels.texts[n])
            for n, name in enumerate(styled)
        ]

    def in_ascii(text: str) -> str:
        return spelling.quoted(_by_code_points(text))

    latex = distinct(list(map(latex_of, beside)), lambda text: latex_of(in_ascii(text)), _ungrouped)
    return {
        "plain": names,
        "unicode": distinct(beside, spelling.quoted),
        "ascii": distinct(list(map(ascii_of, names)), in_ascii),
        "latex": [labels.latex_names.get(x, name) for x, name in zip(labels, latex, strict=True)],
    }


def meanings(labels: UserLabels, styles: Mapping[str, list[str]]) -> dict[str, str]:
    """Return the text of a label for each name in the ``styles`` that says which is meant."""
    pairs = {pair for names in styles.values() for pair in zip(names, labels.texts, strict=True)}
    counts = Counter(name for name, _ in pairs)
    return {name: text for name, text in pairs if counts[name] == 1}


def further_spellings(texts: Mapping[str, str]) -> dict[str, str]:
    """Return the ``texts`` of labels by the names that the scanner must be told, but no numbers."""
    return {
        name: text
        for name, text in texts.items()
        if not NUMBER.fullmatch(name) and name != written(text) and any(map(str.isalnum, name))
    }


def _without_powers(text: str, tokens: list[Token], is_label: Callable[[str], bool]) -> list[Token]:
    """Return the ``tokens`` of a ``text``, with a² as a power of a unless it ``is_label``."""
    found = []
    for token in tokens:
        base = token.text.rstrip(RAISED)
        is_power = token.kind == "name" and base != token.text and text[token.end - 1] in RAISED
        if is_power and not is_label(token.text):
            found.append(token._replace(text=base))
            pieces = script("^", token.text[len(base) :])
            found += [Token(*piece, token.start, token.end) for piece in pieces]
        else:
            found.append(token)
    return found


class OpenNotation(Notation[Hashable]):
    """
    Modules whose labels cannot be listed. Text such as ``M(1,-2)`` is read as ``("M", 1, -2)``.

    ``latex(label)`` gives the LaTeX of a module, or ``None`` for the default.
    """

    def __init__(
        self, rule: FusionRule[Hashable], latex: Callable[[Hashable], str | None] = lambda _: None
    ) -> None:
        super().__init__(rule.keys)
        self._rule, self._latex = rule, latex

    def name(self, key: Hashable, style: str, by_weight: bool | str = False) -> str:
        if by_weight:
            raise ValueError(_NO_WEIGHTS)
        text = text_of(key)
        name = enclosed(text) if text[-1:] in RAISED else written(text)
        if style == "latex":
            return self._latex(key) or latex_of(name)
        return ascii_of(name) if style == "ascii" else name

    def _is_label(self, text: str) -> bool:
        return label_of_text(text) in self._keys

    def _module(self, text: str) -> Sum[Hashable]:
        return self._rule.named(
            label_of_text(text if self._is_label(text) else spelling.normal_form(text))
        )

    def _lone_number(self, parser: LabelParser, token: Token) -> bool:
        number = label_of_text(token.text)
        is_zero = token.text == "0" and len(parser.tokens) == 2
        if not is_zero and self._is_label(token.text) and self._rule.unit != {number: number}:
            parser.ambiguous(["a scalar", f"the module [{token.text}]"], token.start)
        return False

    def read(self, text: str) -> Sum[Hashable]:
        tokens = _without_powers(text, Scanner({}).tokens(text), lambda _: False)
        tree = LabelParser(text, tokens, self._lone_number, self._is_label).tree()
        return evaluate(self._rule, text, tree, self._module)


class UserNotation(Notation[Hashable]):
    """Modules under their labels."""

    def __init__(self, labels: UserLabels, rule: TableRule[Hashable]) -> None:
        super().__init__(labels)
        self._labels, self._rule = labels, rule
        self.is_direct_sum = rule.has_nonnegative_integer_constants()
        self._names = list(labels.names)
        one = labels.find(UNIT)
        if one is not None and rule.table.unit != {one: 1} and self._names[one] == UNIT:
            self._names[one] = written(UNIT)

    @cached_property
    def _styles(self) -> dict[str, list[str]]:
        return names_by_style(self._labels, self._names)

    def name(self, key: Hashable, style: str, by_weight: bool | str = False) -> str:
        if by_weight:
            raise ValueError(_NO_WEIGHTS)
        return (self._names if style == "plain" else self._styles[style])[self._labels.index(key)]

    @cached_property
    def _meanings(self) -> dict[str, str]:
        """The texts of labels by all that they are printed as, and by those that are one word."""
        words = {text: text for text in self._labels.texts if re.fullmatch(r'-?[^-+*\s["]+', text)}
        return words | meanings(self._labels, self._styles)

    @cached_property
    def _scanner(self) -> Scanner:
        return Scanner(further_spellings(self._meanings))

    @cached_property
    def _by_normal_form(self) -> dict[str, str]:
        pairs = {
            (spelling.normal_form(spelling.text_of_name(spelling.name_in_latex(name))), text)
            for name, text in self._meanings.items()
            if NAME.fullmatch(name)
        }
        counts = Counter(form for form, _ in pairs)
        return {form: text for form, text in pairs if counts[form] == 1}

    def _is_label(self, text: str) -> bool:
        return self._labels.find(text) is not None

    def _module(self, text: str) -> Sum[Hashable]:
        if not self._is_label(text):
            text = self._by_normal_form.get(spelling.normal_form(text), text)
        return self._rule.named(text)

    def _lone_number(self, parser: LabelParser, token: Token) -> bool:
        if parser.is_negated(token) and self._is_label(f"-{token.text}"):
            parser.ambiguous(["a scalar", f"the module [-{token.text}]"], token.start - 1)
        label = token.text if self._is_label(token.text) else self._meanings.get(token.text)
        if label is None or (token.text == UNIT and self._module(label) == self._rule.unit):
            return False
        if len(parser.tokens) > 2:
            parser.ambiguous(["a scalar", f"the module {written(label)}"], token.start)
        return True

    def _value(self, text: str, tokens: list[Token]) -> Sum[Hashable]:
        tokens = _without_powers(text, tokens, self._is_label)
        tree = LabelParser(text, tokens, self._lone_number, self._is_label).tree()
        return evaluate(self._rule, text, tree, self._module)

    def _has_another_value(self, word: str, label: str) -> bool:
        """Return whether a ``word`` for a ``label``, such as 2a or x^2, is another sum as well."""
        if BOX in label or NAME.fullmatch(word) or word[0] in '["':
            return False
        with suppress(ValueError):
            return self._value(word, Scanner({}).tokens(word)) != self._module(label)
        return False

    def read(self, text: str) -> Sum[Hashable]:
        if self._is_label(text) and not (text[:1] == '"' and text in self._names):
            return self._rule.named(text)
        tokens = self._scanner.tokens(text)
        for token in tokens:
            if text[token.start : token.end] in ("⊠", r"\boxtimes") and BOX in self._names[0]:
                reason = f"here this joins the two names in a module, such as {self._names[0]}"
                raise unreadable(text, token.start, token.end, reason)
        for word, token in {text[t.start : t.end]: t for t in tokens if t.kind == "name"}.items():
            if word in self._meanings and self._has_another_value(word, token.text):
                readings = [f"the module {enclosed(token.text)}", "a formula in other modules"]
                raise unreadable(text, token.start, token.end, two_readings(readings))
        return self._value(text, tokens)
