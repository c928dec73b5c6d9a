"""The text of ``wlm report --rules``."""

from collections import Counter
from collections.abc import Mapping

from wlm_sage.errors import LimitError, for_the_command_line
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.web import JordanWeb
from wlm_sage.reports.summary import Page, abridged, glued

_MODULES = 12
_GENERATORS = 4
_EIGENVALUES = 8


def _counted(counts: Mapping[int, int], word: str) -> str:
    return ", ".join(glued(f"{n} of {word} {size}") for size, n in sorted(counts.items()))


class RulesSummary(Page):
    """The sections of a report on a user's algebra."""

    _algebra: UserAlgebra

    def _generators(self) -> list[FusionElement]:
        return list(self._algebra.algebra_generators())

    def _listed(self, texts: list[str], most: int) -> str:
        return ", ".join(
            "..." if n is None else glued(texts[n]) for n in abridged(len(texts), most)
        )

    def _head(self) -> list[str]:
        algebra = self._algebra
        kind = "integers" if algebra._rule.is_integral() else "rational numbers"
        if algebra.has_nonnegative_integer_constants():
            kind = "non-negative integers"
        fields = {
            "Modules": self._listed(list(map(str, algebra.basis())), _MODULES),
            "Unit": "none" if algebra._unit_terms() is None else str(algebra.one()),
            "Generators": self._listed(list(map(str, self._generators())), _MODULES),
            "Constants": kind + (f" ({algebra._caveat()})" if algebra._caveat() else ""),
        }
        title = algebra._title().capitalize()
        lines = (self._lines(value, f"{name:<12}") for name, value in fields.items())
        return [title, "=" * len(title), *(line for part in lines for line in part)]

    def _rules(self) -> list[str]:
        basis, lines = list(self._algebra.basis()), ["Fusion rules of the generators"]
        for x in self._generators()[:_GENERATORS]:
            left = x if x.is_module() else f"({x})"
            for n in abridged(len(basis), _MODULES):
                text = "..." if n is None else f"{left} * {basis[n]} = {x * basis[n]}"
                lines += self._lines(text, "    ", 4)
        return [*lines, "    ..."] if len(self._generators()) > _GENERATORS else lines

    def _dimensions(self) -> dict[int, int]:
        return dict(
            sorted(Counter(int(S.dimension()) for S in self._algebra.local_summands()).items())
        )

    def _blocks(self, x: FusionElement) -> dict[int, int]:
        return {int(size): int(n) for size, n in self._algebra.jordan_block_counts(x).items()}

    def _summands(self) -> list[str]:
        try:
            lines = self._lines(_counted(self._dimensions(), "dimension"))
            for x in self._generators()[:_GENERATORS]:
                blocks = _counted(self._blocks(x), "size")
                lines += self._lines(f"Jordan blocks of {x}: {blocks}", hanging=2)
        except LimitError as error:
            lines = self._lines(f"None are shown: {for_the_command_line(error)}.")
        return ["Local summands", *lines]

    def _spectrum(self, web: JordanWeb, axis: int) -> list[str]:
        layout = web._layout
        element = self._algebra._from_terms(layout.generators[axis])
        values = (
            "..." if n is None else layout.eigenvalue_name(axis, n, self._style)
            for n in abridged(layout.size[axis], _EIGENVALUES)
        )
        text = (
            f"{'XY'[axis]} = {element}, for {'ij'[axis]} from 0:  {', '.join(map(glued, values))}"
        )
        return self._lines(text, hanging=3)

    def _sections(self) -> list[list[str]]:
        return [self._head(), self._rules(), self._summands(), self.web()]

    def fields(self) -> dict[str, object]:
        algebra, web = self._algebra, self._web
        return {
            "dimension": algebra.dimension(),
            "modules": list(map(str, algebra.basis())),
            "unit": None if algebra._unit_terms() is None else str(algebra.one()),
            "generators": list(map(str, self._generators())),
            "nonnegative_integer_constants": algebra.has_nonnegative_integer_constants(),
            "local_summands": self._dimensions(),
            "jordan_blocks": {str(x): self._blocks(x) for x in self._generators()},
            "web": None if isinstance(web, ValueError) else {"counts": web.counts()},
        }
