"""From the tree of a text to a sum of modules."""

from collections.abc import Callable
from typing import Generic

from wlm_sage import limits
from wlm_sage._types import Key
from wlm_sage.arithmetic.scalars import Scalars, most_bits
from wlm_sage.arithmetic.sums import K, Sum, combination
from wlm_sage.fusion.powers import power
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.fusion.text.grammar import Node
from wlm_sage.fusion.text.scanner import unreadable


class _Evaluator(Generic[K]):
    """Works with exact coefficients, and counts its work."""

    def __init__(self, rule: FusionRule[K], text: str, module: Callable[[Key], Sum[K]]) -> None:
        self._rule, self._text, self._module = rule, text, module
        self._scalars = Scalars(rule.field)
        self._work = limits.Work("multiplying out this text", "give less at a time")
        self._latest_steps = 0

    def value(self, node: Node) -> Sum[K]:
        """Return the sum that a part of the text means."""
        rule, scalars = self._rule, self._scalars
        if node.kind == "number":
            return combination([(self._unit(node), node.value)]) if node.value else {}
        if node.kind == "sum":
            return combination((self.value(part), scalars[sign]) for sign, part in node.value)
        if node.kind == "power":
            base, n = self.value(node.value[0]), node.value[1]
            result = power(rule, base, n, scalars) if n else self._unit(node)
            return self._counted(result, len(result if n > 3 else base) ** 2, n.bit_length())
        if node.kind == "product":
            number, (first, *others) = node.value
            result = self.value(first)
            for factor in map(self.value, others):
                pairs = len(result) * len(factor)
                result = self._counted(rule.multiply(result, factor, scalars), pairs)
            return combination([(result, number)])
        try:
            return self._exact(self._module(node.value))
        except ValueError as error:
            raise unreadable(self._text, node.start, node.end, str(error)) from None

    def _exact(self, x: Sum[K]) -> Sum[K]:
        return {key: self._scalars[c] for key, c in x.items()}

    def _unit(self, node: Node) -> Sum[K]:
        if (unit := self._rule.unit) is None:
            reason = f"the {self._rule.title} has no unit, and so no scalars or power 0"
            raise unreadable(self._text, node.start, node.end, reason)
        return self._exact(unit)

    def _counted(self, result: Sum[K], pairs: int, products: int = 1) -> Sum[K]:
        """
        Return ``result``, having counted its ``products``, each of so many ``pairs`` of terms.

        Each product checks the limits itself, and this checks all but the latest together.
        """
        size = (pairs + len(result)) * (1 + most_bits(result.values()) // 40_000)
        self._work.add(steps=self._latest_steps)
        self._latest_steps = 300 * products * size
        return result


def evaluate(rule: FusionRule[K], text: str, tree: Node, module: Callable[[Key], Sum[K]]) -> Sum[K]:
    """
    Return the sum that the tree of a text means; ``module`` reads the value of a leaf.

    An ideal computes in its ambient rule, so that only the result has to lie in it.
    """
    x = _Evaluator(rule.ambient, text, module).value(tree)
    if rule.ambient is rule:
        return x
    try:
        return {rule.keys.normalise(key): c for key, c in x.items()}
    except ValueError as error:
        raise unreadable(text, tree.start, tree.end, str(error)) from None
