"""From the tree of a text to an element."""

from typing import Any

from wlm_sage import limits
from wlm_sage.algebras import powers
from wlm_sage.labels import factors
from wlm_sage.labels.label import KindLabel, Label
from wlm_sage.labels.parsing import Node, parse
from wlm_sage.labels.scanning import unreadable
from wlm_sage.render import names

# The letter of each quotient: what it names, and the letters of the algebras that can read it.
_CLASSES = {
    "G": ("a class in the Grothendieck ring", "G"),
    "K": ("a class in the character ring", "KG"),
    "V": ("a field of the Virasoro minimal model", "V"),
    "Q": ("a class in a quotient", "Q"),
}


class _Evaluator:
    """
    Works with exact coefficients and, for an ideal, in the fundamental algebra.

    Only the result has to lie in the algebra that was asked.
    """

    def __init__(self, algebra: Any, text: str) -> None:
        self._algebra, self._text = algebra._acting()._exact(), text
        self._terms = self._steps = 0

    def value(self, node: Node) -> Any:
        """Return the element of a part of the text."""
        if node.kind == "number":
            return self._algebra.one() * node.value
        if node.kind == "sum":
            terms = ((self.value(part), sign) for sign, part in node.value)
            return self._algebra.linear_combination(terms)
        if node.kind == "power":
            result = self.value(node.value[0]) ** node.value[1]
            return self._counted(result, len(result) ** 2 if node.value[1] > 3 else 0)
        if node.kind == "product":
            number, (first, *others) = node.value
            result = self.value(first)
            for factor in map(self.value, others):
                result = self._counted(result * factor, len(result) * len(factor))
            return result if number == 1 else self._counted(result * number, len(result))
        try:
            return self._module(*node.value)
        except ValueError as error:
            raise unreadable(self._text, node.start, node.end, str(error)) from None

    def _counted(self, result: Any, pairs: int) -> Any:
        """Add a product to the work done: each is within the limits, and so must all be."""
        size = max((powers.bits(c) for _, c in result), default=0)
        self._terms += len(result)
        self._steps += (pairs + len(result)) * (1 + size // 200)
        limits.check(
            "multiplying out this text",
            "give less at a time",
            entries=self._terms,
            steps=self._steps,
        )
        return result

    def _module(self, letter: str, key: Label | KindLabel | int) -> Any:
        algebra = self._algebra
        prefix = algebra.prefix()
        if letter in _CLASSES and prefix not in _CLASSES[letter][1]:
            raise ValueError(f"{letter} names {_CLASSES[letter][0]}, not in the {algebra._title()}")
        if isinstance(key, int):
            return algebra._monomial(key)
        if isinstance(key, KindLabel):
            key = factors.as_fundamental(algebra._p, algebra._q, key) or key
        if isinstance(key, Label):
            return algebra._from_fundamental({key: 1})
        if prefix == "V" and key.kind == "L":
            return algebra._monomial(key[1:])
        if prefix in "WVQ":
            raise ValueError(
                f"{names.module(key)} is not in the {algebra._title()}: use extended_algebra()"
            )
        return algebra._from_name(key)


def element(algebra: Any, text: str) -> Any:
    """Return the element of ``algebra`` that ``text`` means."""
    tree = parse(text, algebra._p, algebra._q)
    x = _Evaluator(algebra, text).value(tree)
    if x.parent() is algebra:
        return x
    try:
        return algebra.sum_of_terms(iter(x))
    except ValueError as error:
        raise unreadable(text, tree.start, tree.end, str(error)) from None
