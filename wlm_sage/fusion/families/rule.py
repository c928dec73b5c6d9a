"""What the rule of an infinite family supplies, and how its modules are typeset."""

import re
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property

from wlm_sage import limits
from wlm_sage._types import Key, Scalar
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.fusion.families.calls import member
from wlm_sage.fusion.infinite import InfiniteRule, OpenLabels
from wlm_sage.fusion.tables.labels import label_of_text, text_of
from wlm_sage.fusion.tables.notation import OpenNotation
from wlm_sage.render.series import Numerator

_TYPESET = re.compile(
    r"""(?P<flowed> \\sigma\^\{ (?P<flow> -?[0-9]+ ) \}\( )?
    (?P<hat> \\widehat\{ )? \\mathcal\{ (?P<kind> [A-Z] ) \} (?(hat) \} ) (?: \^\+ )?
    (?: _\{ (?P<indices> [-0-9/,;]+ ) \} )? (?(flowed) \) )""",
    re.VERBOSE,
)


class FamilyRule(InfiniteRule):
    """
    The rule of ``fusion_algebras.<family>(*parameters)``. The first of the ``samples`` is the unit.

    A label is a tuple of a letter and rational numbers.
    """

    kinds: Mapping[str, str]  # for each letter, the names of its indices
    templates: Mapping[str, str]  # for each letter, its LaTeX with a %s for each index
    has_flow = False  # whether the last index is a spectral flow, typeset as a power of sigma

    def __init__(self, family: str, parameters: Sequence[int], samples: Sequence[Key]) -> None:
        self.origin = member(family, *parameters)
        super().__init__(self.origin.name, OpenLabels(self._label, samples), self.origin.name)

    def _label(self, x: Key) -> Key:
        """Return the normal form of a user's label ``x``."""
        kind, *indices = x if isinstance(x, tuple) and x else (None,)
        fits = kind in self.kinds and len(indices) == len(self.kinds[kind].split(","))
        if not fits or any(isinstance(index, str | tuple) for index in indices):
            forms = ", ".join(f"{letter}({names})" for letter, names in self.kinds.items())
            raise ValueError(f"those of the {self.origin.name} are {forms}")
        return self.normal_form(x)

    @abstractmethod
    def normal_form(self, x: Key) -> Key:
        """Return the label that is kept for ``x``, which has the right number of indices."""

    @abstractmethod
    def term_bound(self, x: Key, y: Key) -> int:
        """Return a bound on the number of terms of xy, which is at most those for xx and yy."""

    @abstractmethod
    def fuse(self, x: Key, y: Key) -> Sum[Key]:
        """Return the product of two modules, in normal forms."""

    @abstractmethod
    def dual(self, x: Key) -> Key:
        """Return the dual of a module."""

    @abstractmethod
    def composition_factors(self, x: Key) -> Sum[Key]:
        """Return the multiplicities of the simple modules in a module."""

    @abstractmethod
    def position(self, x: Key) -> Sequence[Scalar]:
        """
        Return rational coordinates of a module, to which a simple current adds its own.

        A current whose coordinates are all 0 must have the square 1.
        """

    def lowest_weight(self, x: Key) -> Scalar:
        """Return the least conformal weight of a module."""
        raise ValueError(
            f"the conformal weights of most modules of the {self.title} are not bounded below"
        )

    def numerators(self, x: Sum[Key], prec: object) -> tuple[int, Sum[Numerator]]:
        """Return N and the terms q^(j^2/4N) of eta times a character, to ``prec`` levels."""
        raise NotImplementedError(f"characters are given for the singlet, not the {self.title}")

    def product(self, x: Key, y: Key) -> Sum[Key]:
        limits.check("this product", entries=self.term_bound(x, y), instead="take smaller modules")
        return dict(self.fuse(x, y))

    def product_of_sums(self, x: Sum[Key], y: Sum[Key], scalars: Scalars) -> Sum[Key]:
        terms = min(sum(self.term_bound(z, z) for z in a) * len(b) for a, b in [(x, y), (y, x)])
        limits.check("this product", steps=terms, instead="use fewer or smaller modules")
        return super().product_of_sums(x, y, scalars)

    def is_current(self, x: Key) -> bool:
        """Return whether a module is invertible."""
        return self.product(x, self.dual(x)) == self.unit

    def latex(self, x: Key) -> str:
        """Return the LaTeX of a module."""
        indices = list(map(text_of, x[1:]))
        flow = indices.pop() if self.has_flow else "0"
        name = self.templates[x[0]] % tuple(indices)
        return name if flow == "0" else rf"\sigma^{{{flow}}}({name})"

    @cached_property
    def notation(self) -> OpenNotation:
        return _FamilyNotation(self)


class _FamilyNotation(OpenNotation):
    """Reads the LaTeX that the family writes, as well as its plain text."""

    def __init__(self, rule: FamilyRule) -> None:
        super().__init__(rule, rule.latex)
        self._family = rule

    def _plain(self, typeset: re.Match[str]) -> str:
        """Return the plain name of the module with this LaTeX, or else the LaTeX unchanged."""
        indices = re.findall("[^,;]+", typeset["indices"] or "")
        if self._family.has_flow:
            indices.append(typeset["flow"] or "0")
        label = label_of_text(f"{typeset['kind']}({','.join(indices)})")
        is_ours = label in self._family.keys and self._family.latex(label) == typeset[0]
        return text_of(label) if is_ours else typeset[0]

    def read(self, text: str) -> Sum[Key]:
        return super().read(_TYPESET.sub(self._plain, text))
