r"""
The names of users' modules in each style, and the way back from text.

A label is text. In LaTeX its indices are lowered or raised, and anything else is shown as typed.
"""

import re
from collections import Counter
from collections.abc import Callable, Hashable
from functools import cached_property

from wlm_sage.arithmetic.sums import Sum
from wlm_sage.fusion.rule import FusionRule, Notation
from wlm_sage.fusion.tables import expressions
from wlm_sage.fusion.tables.labels import BOX, UNIT, UserLabels, label_of_text, text_of, written
from wlm_sage.fusion.tables.table_rule import TableRule
from wlm_sage.fusion.text.evaluator import evaluate
from wlm_sage.fusion.text.scanner import unreadable
from wlm_sage.render import prose

_INDEX = r"\{[\w,+-]+\}|[^\W_]+|[+-]"
_WITH_INDICES = re.compile(rf"([^\W\d_][^\W_]*)(?:_({_INDEX}))?(?:\^({_INDEX}))?('*)")
_ESCAPES = {
    **{sign: "\\" + sign for sign in "#$%&_{} "},
    **{sign: sign for sign in "*+-=,:;!?<>"},
    "\\": r"\backslash",
    "^": r"\wedge",
    "~": r"\sim",
    '"': "{}''",
    "'": "{}'",
    "`": r"\grave{\ }",
}


def _literally(text: str) -> str:
    """Return math mode that shows each character of a text, and runs none as a command."""

    def shown(character: str) -> str:
        if symbol := _ESCAPES.get(character) or prose.as_math(character):
            return "{" + symbol + "}"
        return character if character.isascii() else _literally(prose.as_ascii(character))

    return "".join(map(shown, text))


def latex_of(name: str) -> str:
    """Return the LaTeX of a module that is written so."""
    if BOX in name and name[0] + name[-1] != "[]":
        return r" \boxtimes ".join(map(latex_of, name.split(BOX)))
    if not (parts := _WITH_INDICES.fullmatch(name)):
        return name if name == UNIT else rf"\mathrm{{{_literally(name)}}}"
    word, lower, upper, primes = parts.groups()
    letters = _literally(word) if len(word) == 1 else rf"\mathrm{{{_literally(word)}}}"
    scripts = [
        f"{sign}{{{_literally(index.strip('{}'))}}}"
        for sign, index in (("_", lower), ("^", upper))
        if index
    ]
    return letters + "".join(scripts) + "{}" * bool(upper and primes) + primes


def _in_style(name: str, latex: str | None, style: str, by_weight: bool | str) -> str:
    """Return the ``name`` of a module in a ``style``; ``latex`` is its given LaTeX, if any."""
    if by_weight:
        raise ValueError("by_weight needs the weights of a model, which these modules lack")
    if style == "latex":
        return latex or latex_of(name)
    return prose.as_ascii(name) if style == "ascii" else name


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
        latex = self._latex(key) if style == "latex" else None
        return _in_style(written(text_of(key)), latex, style, by_weight)

    def read(self, text: str) -> Sum[Hashable]:
        tree = expressions.parse(text, expressions.scan(text, {}), len(text))
        return evaluate(self._rule, text, tree, lambda name: self._rule.named(label_of_text(name)))


class UserNotation(Notation[Hashable]):
    """Modules under their labels."""

    def __init__(self, labels: UserLabels, rule: TableRule[Hashable]) -> None:
        super().__init__(labels)
        self._labels, self._rule = labels, rule
        self.is_direct_sum = rule.has_nonnegative_integer_constants()
        self._names = list(labels.names)
        one = labels.find(UNIT)
        self._one_is_the_unit = one is not None and rule.table.unit == {one: 1}
        if one is not None and not self._one_is_the_unit:
            self._names[one] = written(UNIT)

    def name(self, key: Hashable, style: str, by_weight: bool | str = False) -> str:
        name = self._names[self._labels.index(key)]
        return _in_style(name, self._labels.latex_names.get(key), style, by_weight)

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """The labels by their names in LaTeX and ASCII, where those say which is meant."""
        labels = self._labels
        pairs = {
            (self.name(key, style), text)
            for key, text in zip(labels, labels.texts, strict=True)
            for style in ("plain", "ascii", "latex")
        }
        meanings = Counter(name for name, _ in pairs)
        plain = {name for name in self._names if BOX not in name}
        return {name: text for name, text in pairs if meanings[name] == 1 and name not in plain}

    def read(self, text: str) -> Sum[Hashable]:
        if (position := self._labels.find(text)) is not None:
            return {self._labels.at(position): 1}
        tokens = expressions.scan(text, self._spellings)
        for token in (tokens[n] for n in expressions.lone_numbers(tokens)):
            is_plain = token.text == UNIT and self._one_is_the_unit
            if self._labels.find(token.text) is not None and not is_plain:
                reason = f"this is ambiguous: it may mean a scalar or the module [{token.text}]"
                raise unreadable(text, token.start, token.end, reason)
        tree = expressions.parse(text, tokens, len(text))
        return evaluate(self._rule, text, tree, self._rule.named)
