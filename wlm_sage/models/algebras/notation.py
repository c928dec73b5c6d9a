"""The paper's notation, for the modules of one algebra of a model."""

from functools import lru_cache
from typing import TYPE_CHECKING

from wlm_sage._types import Key, Scalar
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.fusion.rule import Notation
from wlm_sage.fusion.text.evaluator import evaluate
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel, Label, indices, rank
from wlm_sage.models.notation import names
from wlm_sage.models.notation.parser import Node, parse
from wlm_sage.render.names import scripted

if TYPE_CHECKING:
    from wlm_sage.models.algebras.rule import WLMRule

# What the letter of each quotient names in a text.
_CLASSES = {
    "G": "a class in the Grothendieck ring",
    "K": "a class in the character ring",
    "V": "a field of the Virasoro minimal model",
    "Q": "a class in a quotient",
    "Vir": "a module of the Virasoro algebra",
}


class ModuleNotation(Notation[K]):
    """``W[2,1,1,0]`` at the prompt, the paper's names in LaTeX and Unicode, and all of them in."""

    variables = ("X", "Y")

    def __init__(self, rule: "WLMRule[K]") -> None:
        self._rule, self.prefix = rule, rule.prefix
        self.is_direct_sum = rule.is_fusion
        self._kept_name = lru_cache(maxsize=4096)(self._name)

    def name(self, key: K, style: str, by_weight: bool | str = False) -> str:
        return self._kept_name(key, style, by_weight)

    def _name(self, key: Key, style: str, by_weight: bool | str) -> str:
        p, q, module = self._rule.p, self._rule.q, self._rule.module(key)
        if by_weight and not isinstance(key, int) and factors.is_irreducible(p, q, module):
            return names.irreducible(factors.lowest_weight(p, q, module), style)
        if by_weight == "all" and isinstance(module, Label) and rank(module) > 1:
            return names.by_weights(p, q, module, style)
        if style in ("plain", "ascii"):
            return f"{self.prefix}[{indices(key)}]"
        return self.paper_name(key, style)

    def paper_name(self, key: Key, style: str) -> str:
        """Return the name of a basis element as a paper has it, in any style."""
        if isinstance(key, int):
            return scripted(self.prefix, str(key), "", style)
        return names.module(key, style)

    def module_of_weight(self, h: Scalar) -> str | None:
        try:
            factors.irreducible_of_weight(self._rule.p, self._rule.q, h)
        except ValueError:
            return None
        return f'the irreducible A("{names.irreducible(h)}")'

    def parse(self, text: str) -> Node:
        """Return the tree of a text."""
        return parse(text, self._rule.p, self._rule.q, self._rule.has_contragredients)

    def read(self, text: str) -> Sum[K]:
        return evaluate(self._rule, text, self.parse(text), lambda leaf: self._module(*leaf))

    def _module(self, letter: str, key: Label | KindLabel | int) -> Sum[K]:
        """
        Return the module ``key``, which a text wrote with the ``letter`` of an algebra or none.
        """
        rule = self._rule.ambient
        if letter in _CLASSES and letter not in rule.readable:
            raise ValueError(f"{letter} names {_CLASSES[letter]}, not in the {rule.title}")
        if isinstance(key, int):
            return {rule.keys.normalise(key): 1}
        label = factors.preferred_label(rule.p, rule.q, key)
        if isinstance(label, Label):
            return rule.from_fundamental({label: 1})
        return rule.from_kind_label(label, letter)
