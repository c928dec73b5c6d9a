"""From the tree of a text to an element."""

from typing import Any

from wlm_sage import limits
from wlm_sage.arithmetic.scalars import bits
from wlm_sage.labels import factors
from wlm_sage.labels.label import KindLabel, Label
from wlm_sage.limits import Cost
from wlm_sage.notation import names
from wlm_sage.notation.parser import Node, parse
from wlm_sage.notation.scanner import unreadable

# The letter of each quotient: what it names, and the letters of the algebras that can read it.
_CLASSES = {
    "G": ("a class in the Grothendieck ring", "G"),
    "K": ("a class in the character ring", "KG"),
    "V": ("a field of the Virasoro minimal model", "V"),
    "Q": ("a class in a quotient", "Q"),
}
_MARGIN = 20  # the work shows only once it is done, so a text is stopped well short of the limit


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
            base, n = self._operand(node.value[0]), node.value[1]
            result = base**n
            return self._counted(result, len(result if n > 3 else base) ** 2, n.bit_length())
        if node.kind == "product":
            number, (first, *others) = node.value
            result = self.value(first)
            for factor in map(self._operand, others):
                result = self._counted(result * factor, len(result) * len(factor))
            return result if number == 1 else result * number
        try:
            return self._module(*node.value)
        except ValueError as error:
            raise unreadable(self._text, node.start, node.end, str(error)) from None

    def _operand(self, node: Node) -> Any:
        """Return the next factor. Each product checks the limits itself, and this checks all."""
        factor, steps = self.value(node), _MARGIN * self._steps
        instead = "give less at a time"
        limits.check(Cost(entries=self._terms, steps=steps), "multiplying out this text", instead)
        return factor

    def _counted(self, result: Any, pairs: int, products: int = 1) -> Any:
        """Add to the work done some products, each of so many pairs of terms."""
        size = max((bits(c) for _, c in result), default=0)
        self._terms += len(result)
        self._steps += products * (60 + (pairs + len(result)) * (18 + size // 2000))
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
        if prefix == "K" and (letter == "E" or key.kind == "*"):
            raise ValueError("the extended algebra has no map to the character ring")
        if prefix == "G" and (letter in ("E", "K") or key.kind == "*"):
            return algebra._from_fundamental({key: 1})
        return algebra._monomial(key)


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
