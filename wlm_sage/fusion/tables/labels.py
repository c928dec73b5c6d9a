"""The labels of a user's modules. Two labels are the same if they are the same text."""

import re
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction

import numpy as np

from wlm_sage.errors import shown
from wlm_sage.fusion.keys import ListedKeys
from wlm_sage.fusion.tables.numbers import NUMBER, rational
from wlm_sage.fusion.tables.spelling import (
    BOX,
    UNIT,
    enclosed,
    normal_form,
    quoted,
    text_inside,
    written,
)
from wlm_sage.fusion.tables.structure_constants import check_size

from sage.rings.integer import Integer
from sage.rings.rational import Rational

LONGEST = 200
_LIKE_A_SUM = re.compile(r"^[-−]|^[0-9/]+[*·]| [-+−⊕] ")
_DEEPEST = 3


def as_label(value: object, depth: int = 0) -> Hashable:
    """Return text, a rational number or a tuple of such. Any other object gives its text."""
    if isinstance(value, int | np.integer | Integer | Rational | Fraction):
        return rational(value)
    if isinstance(value, tuple | list) and depth < _DEEPEST:
        return tuple(as_label(part, depth + 1) for part in value)
    try:
        return " ".join(str(value).split())
    except RecursionError:
        raise ValueError("a label is nested too deeply") from None


def text_of(label: Hashable) -> str:
    """Return the text of a label: ``(3,0)`` for a tuple, and ``V(1,2)`` for ``("V", 1, 2)``."""
    if not isinstance(label, tuple):
        return str(Integer(label) if type(label) is int else label)  # Python prints no long int
    head, indices = label[:1], label[1:]
    are_numbers = indices and not any(isinstance(index, str | tuple) for index in indices)
    if are_numbers and isinstance(head[0], str) and head[0].isalpha():
        return f"{head[0]}({','.join(map(text_of, indices))})"
    return f"({','.join(map(text_of, label))})"


def label_of_text(text: str) -> Hashable:
    """Return the number, or the tuple of a word and numbers, that has this text; else the text."""
    if parts := re.fullmatch(r"([^\W\d_]*)\((.*)\)", text):
        indices = tuple(map(number_or_text, parts[2].split(",")))
        if not any(isinstance(index, str) for index in indices):
            return (parts[1], *indices) if parts[1] else indices
    return number_or_text(text)


def number_or_text(text: str) -> Hashable:
    """Return the rational number that prints as this text, or else the text."""
    is_number = len(text) <= LONGEST and re.fullmatch("-?[0-9]+(/[1-9][0-9]*)?", text)
    return rational(text) if is_number and str(rational(text)) == text else text


def label_of_name(name: str) -> Hashable:
    """Return the label that is :func:`written` so. CSV may have put brackets round its quotes."""
    if name.startswith('("'):
        name = name[1:-1]
    if name.startswith("("):
        return label_of_text(name)
    return number_or_text(text_inside(name)) if name.startswith("[") else text_inside(name)


class UserLabels(ListedKeys[Hashable]):
    """
    Distinct labels in their order, with their ``texts`` and the ``names`` that they have in a sum.

    ``latex_names`` is a dict from some of the labels to the LaTeX that was given for them.
    """

    def __init__(self, labels: Iterable[object], latex_names: object = None) -> None:
        super().__init__(map(as_label, labels))
        self.texts = [text_of(label) for label in self]
        self._by_text: dict[str, int] = {}
        for n, text in enumerate(self.texts):
            if not (text and text.isprintable() and len(text) <= LONGEST):
                raise ValueError(
                    f"a label must have 1 to {LONGEST} printable characters, unlike {shown(text)}"
                )
            if self._by_text.setdefault(text, n) != n:
                raise ValueError(
                    f"the label {shown(text)} is repeated, at the positions "
                    f"{self._by_text[text]} and {n}"
                )
        self.has_numbers = any(text != UNIT and NUMBER.fullmatch(text) for text in self.texts)
        self.names = self._names()
        self.latex_names = {} if latex_names is None else self._checked_latex(latex_names)

    def _names(self) -> list[str]:
        """Return the labels as they stand in a sum, such that no printed sum reads as another."""
        factors = [text.split(BOX) for text in self.texts]
        is_product = len(set(map(len, factors))) == 1 and len(factors[0]) > 1
        if is_product and all(x in (UNIT, written(text_inside(x))) for xs in factors for x in xs):
            return list(self.texts)
        sums = filter(_LIKE_A_SUM.search, self.texts)
        terms = {word for text in sums for word in re.split(r"^[-−]|[*·\s]", text)}
        forms = Counter(map(normal_form, self.texts))
        names = []
        for text in self.texts:
            name = text if text == UNIT and not self.has_numbers else written(text)
            if name == text and (text in terms or forms[normal_form(text)] > 1):
                name = enclosed(text)
            names.append(quoted(text) if name != text and name in self._by_text else name)
        return names

    def _checked_latex(self, latex_names: object) -> dict[Hashable, str]:
        """Return the argument ``latex_names`` of a user, with our labels as keys and in order."""
        if not isinstance(latex_names, Mapping):
            raise ValueError(
                f"latex_names must be a dict from labels to LaTeX, not {shown(latex_names)}"
            )
        found = {}
        for name, latex in latex_names.items():
            if not isinstance(latex, str) or not latex.strip():
                raise ValueError(f"the LaTeX of {shown(name)} must be text, not {shown(latex)}")
            found[self.position(name)] = str(latex)
        return {self.at(position): found[position] for position in sorted(found)}

    @classmethod
    def given(
        cls, labels: object, size: int | None, default: Sequence[object] = ()
    ) -> "UserLabels":
        """Return the argument ``labels`` of a user, or for ``None`` the default or 0, 1, ...."""
        if labels is None:
            return cls(default or range(size or 0))
        is_unordered = isinstance(labels, str | bytes | set | frozenset | Mapping)
        if is_unordered or not isinstance(labels, Collection) or getattr(labels, "ndim", 1) == 0:
            raise ValueError(f"labels must list the modules in order, unlike {shown(labels)}")
        try:
            count = len(labels)
        except OverflowError:
            raise ValueError(f"{shown(labels)} are too many labels for any algebra") from None
        if size is not None and count != size:
            raise ValueError(f"there are {count} labels for {size} modules")
        check_size(count)
        return cls(labels)

    def find(self, name: object) -> int | None:
        """Return the position of a label, or of the one that has the same text, if there is one."""
        text = text_of(as_label(name))
        if text not in self._by_text:
            text = re.sub(r"(?<=[(\[{,]) | (?=[)\]},])", "", text)  # as in (2, 1)
        return self._by_text.get(text)

    def position(self, name: object) -> int:
        """Return the position of a label, or raise a ``ValueError`` that lists some."""
        position = self.find(name)
        if position is None:
            raise ValueError(f"{shown(name)} is an unknown label: the labels are {self.listed()}")
        return position

    def normalise(self, name: object) -> Hashable:
        return self.at(self.position(name))

    def listed(self) -> str:
        """Return the first and last labels, for a message."""
        texts = self.texts if self.size <= 8 else [*self.texts[:6], "...", self.texts[-1]]
        return ", ".join(text if len(text) <= 20 else f"{text[:17]}..." for text in texts)
