"""The text of ``wlm report``. No part of it grows with the model."""

import textwrap
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial

from wlm_sage._types import SageObject
from wlm_sage.errors import for_the_command_line
from wlm_sage.files.content import name_of
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.web import JordanWeb
from wlm_sage.models.algebras.algebra import WLMAlgebra
from wlm_sage.models.algebras.extended import ExtendedRule
from wlm_sage.models.algebras.fundamental import FundamentalRule
from wlm_sage.models.algebras.fundamental_algebra import FundamentalAlgebra
from wlm_sage.models.labels import fold, polynomials
from wlm_sage.render import layout, names, prose, sums
from wlm_sage.render.report import VerificationReport
from wlm_sage.reports.verification import WEB
from wlm_sage.spectral import shapes

_EXPANDED_UP_TO = 8  # p'; beyond that no relation fits on a line
_RULES = 8  # for each fundamental module
_TABLE = 8, 8
_EIGENVALUES = 5
_GLUE = "\0"  # a space at which no line breaks


def abridged(size: int, most: int, kept: Iterable[int] | None = None) -> list[int | None]:
    """
    Return all positions or, of more than ``most``, those ``kept``, with ``None`` for each gap.

    By default the first few and the last are kept.
    """
    kept = [*range(most - 2), size - 1] if kept is None else kept
    result: list[int | None] = []
    last = -1
    for n in range(size) if size <= most else sorted(set(kept)):
        result += [None, n] if n > last + 1 else [n]
        last = n
    return result


def _typical_vertices(rho: int) -> list[int | None]:
    """Return the vertices of a tadpole or, of a large one, one for each form of the rule."""
    kept = [0, 1, rho - 1, rho, rho + 1, 2 * rho - 2, 2 * rho - 1, 3 * rho - 2]
    return abridged(3 * rho - 1, _RULES, kept)


def _outer(rho: int) -> list[int]:
    """Return the indices 0..rho or, of very many, both ends: the middle repeats with period 2."""
    return list(range(rho + 1)) if rho < 200 else [*range(20), *range(rho - 19, rho + 1)]


def glued(text: str) -> str:
    """Return a text that is kept on one line."""
    return text.replace(" ", _GLUE)


class Page(ABC):
    """The sections of a report on one algebra, in the style ``"plain"`` or ``"ascii"``."""

    _kind = "algebra"
    _unchecked = "All of the above is unchecked here."

    def __init__(
        self, algebra: FiniteFusionAlgebra, web: JordanWeb | ValueError, style: str, width: int
    ) -> None:
        self._algebra, self._web, self._style, self._width = algebra, web, style, width

    @abstractmethod
    def _sections(self) -> list[list[str]]:
        """Return the lines of each section that stands before the verification."""

    @abstractmethod
    def _spectrum(self, web: JordanWeb, axis: int) -> list[str]:
        """Return the lines on the eigenvalues of X (0) or of Y (1)."""

    @abstractmethod
    def fields(self) -> dict[str, object]:
        """Return the figures of the report as plain data."""

    def _lines(self, text: str, margin: str = "  ", hanging: int = 0) -> list[str]:
        """Return a paragraph, wrapped."""
        lines = textwrap.wrap(
            prose.as_ascii(text) if self._style == "ascii" else text,
            self._width,
            initial_indent=margin,
            subsequent_indent=" " * (len(margin) + hanging),
            break_on_hyphens=False,
            break_long_words=False,
        )
        return [line.replace(_GLUE, " ") for line in lines]

    def web(self, whole: bool = False) -> list[str]:
        """Return the section on the web, with the corners of its table or the ``whole`` of it."""
        web = self._web
        if isinstance(web, ValueError):
            return ["Jordan web", *self._lines(f"None is shown: {for_the_command_line(web)}.")]
        grid = web.table()._grid(self._style, None if whole else _TABLE)
        table = layout.as_text(grid, self._width - 2, False, True)
        cross = " A † marks a cross." if "(3,3)†" in web.counts() else ""
        counts = (glued(f"{n} of shape {shape}") for shape, n in web.counts().items())
        lines = [f"  {line}".rstrip() for line in table.splitlines()]
        if len(web._axes()) == 1:
            (x, _), shown = web._layout.generators, self._algebra._rule.ambient.shown
            return ["Jordan web", *self._lines(f"The Jordan chains of X = {shown(x)}."), *lines]
        return [
            "Jordan web",
            *self._lines(
                "The connected subwebs of common generalized eigenvectors of X and Y, at the "
                "eigenvalues i and j. Shape (m,n) has X-chains up to length m and Y-chains up to "
                f"length n.{cross}"
            ),
            *lines,
            *self._lines(f"Subwebs: {', '.join(counts)}", hanging=2),
            "",
            "Eigenvalues",
            *self._spectrum(web, 0),
            *self._spectrum(web, 1),
        ]

    def description(self) -> str:
        """Return everything that stands before the verification."""
        return "".join("\n".join(section) + "\n\n" for section in self._sections())

    def verification(self, report: VerificationReport, command: str) -> str:
        """Return what was checked, grouped by method, and what was not, grouped by reason."""
        lines = []
        for heading, pairs in ("Verified", report.checked()), ("Not verified", report.left_out()):
            if pairs:
                lines.append(heading)
            if heading == "Verified" and WEB not in dict(report.left_out()):
                proved = f"The Jordan web is proved for this {self._kind}."
                lines += self._lines(f"{proved} Q is the matrix of its vectors.")
            for remark in dict.fromkeys(remark for _, remark in pairs):
                is_optional = heading == "Not verified" and "cross-check" in remark
                how = " " + glued(f"(`{command} --cross-check`)") if is_optional else ""
                lines += self._lines(f"{remark}{how}:", hanging=2)
                for statement in (statement for statement, other in pairs if other == remark):
                    lines += self._lines(statement, "    - ")
        if not report.checked():
            lines += self._lines(self._unchecked)
        return "\n".join(lines) + "\n"


class Summary(Page):
    """The sections of a report on an algebra of a model."""

    _algebra: WLMAlgebra
    _kind = "model"
    _unchecked = "All of the above comes from closed forms, unchecked here."

    def __init__(
        self, algebra: FiniteFusionAlgebra, web: JordanWeb | ValueError, style: str, width: int
    ) -> None:
        super().__init__(algebra, web, style, width)
        self._model = self._algebra.model()
        self._rule = self._algebra._rule  # a report shows its relations and its names
        self._p, self._q = self._rule.p, self._rule.q
        self._of_the_paper = isinstance(algebra, FundamentalAlgebra)

    def _sections(self) -> list[list[str]]:
        return [self._head(), self._relations(), self._rules(), self.web()]

    def _dimensions(self) -> dict[str, int]:
        model = self._model
        return {
            "fundamental": model.fusion_algebra().dimension(),
            "boundary": model.boundary_algebra().dimension(),
            "projective": model.projective_algebra().dimension(),
        }

    def _head(self) -> list[str]:
        algebra, sizes = self._algebra, self._dimensions()
        title = f"{self._model}: the {self._rule.name}, of dimension {algebra.dimension()}"
        return [
            title,
            "=" * len(title),
            f"Central charge  c = {self._model.central_charge()}",
            *self._lines(
                ", ".join(glued(f"{name} {size}") for name, size in sizes.items()),
                "Dimensions      ",
            ),
        ]

    def _relations(self) -> list[str]:
        p, q = self._p, self._q
        formulas = [
            f"P_{p}(X) = 2 (T_{2 * p}(X/2) - 1) U_{p - 1}(X/2)",
            f"P_{q}(Y) = 2 (T_{2 * q}(Y/2) - 1) U_{q - 1}(Y/2)",
            f"P_{{{p},{q}}}(X,Y) = (T_{p}(X/2) - T_{q}(Y/2)) U_{p - 1}(X/2) U_{q - 1}(Y/2)",
        ]
        if q <= _EXPANDED_UP_TO:
            ring = self._model.fusion_algebra().one().polynomial().parent()
            for n, relation in enumerate(polynomials.relations(p, q, ring)):
                if len(text := f"= {relation}") <= self._width - 6:
                    formulas[n] += f" {glued(text)}"
        x = "X = 2(2,1)" if p == 1 else "X = (2,1)"
        lines = ["Relations"] + self._lines(
            f"With {glued(x)} and {glued('Y = (1,2)')}, the "
            "fundamental algebra is the ring of polynomials in X and Y modulo these (T and U are "
            "Chebyshev polynomials):"
        )
        for formula in formulas:
            lines += self._lines(formula, "    ", 2)
        if not self._of_the_paper:
            lines += self._lines(self._place())
        elif isinstance(self._rule, FundamentalRule) and self._rule.cycles:
            rule = f"r >= {p} {'or' if self._rule.cycles == 1 else 'and'} s >= {q}"
            lines += self._lines(f"The {self._rule.name} is its ideal of the modules with {rule}.")
        return lines

    def _place(self) -> str:
        """Say how an algebra that is not the paper's is related to the fundamental one."""
        rule = self._rule
        if not isinstance(rule, ExtendedRule):
            return f"The {rule.name} is a quotient of it; defining_ideal() has its relations."
        status = f" It is a checked construction, {rule.caveat}." if rule.caveat else ""
        return f"The {rule.name} contains it and has every irreducible.{status}"

    def _products(
        self, algebra: WLMAlgebra, factor: tuple[int, int], keys: Sequence[SageObject]
    ) -> list[str]:
        """Return the products of a fundamental module with some keys; ``None`` is a gap."""
        signs = "ascii" if self._style == "ascii" else "unicode"
        times = "x" if signs == "ascii" else "⊗"
        notation = self._rule.notation
        name = partial(notation.paper_name, style="ascii")
        size = max(len(name(key)) for key in keys if key is not None)
        lines = []
        for key in keys:
            if key is None:
                lines.append("    ...")
                continue
            product = (algebra(factor) * algebra.monomial(key))._sorted_items_for_printing()
            terms = ((name(k), c) for k, c in product)
            words = sums.words(terms, signs, direct=notation.is_direct_sum)
            left = f"({factor[0]},{factor[1]}) {times} {name(key):<{size}} ="
            lines += self._lines(" ".join(map(glued, [left, *words])), "    ", 4)
        return lines

    def _rules(self) -> list[str]:
        p, q, algebra = self._p, self._q, self._algebra
        lines = ["Fundamental fusion rules"]
        if not self._of_the_paper:
            positions = abridged(int(algebra.dimension()), _RULES)
            keys = [None if n is None else self._rule.keys.at(n) for n in positions]
            for factor in (2, 1), (1, 2):
                lines += self._products(algebra, factor, keys)
            return lines
        whole = self._model.fusion_algebra()
        first = [None if u is None else fold.label_of(p, q, u, 0) for u in _typical_vertices(p)]
        second = [None if v is None else fold.label_of(p, q, 0, v) for v in _typical_vertices(q)]
        return [
            *lines,
            *self._lines(
                "On R_{r,s}^{a,b}, which is (r,s) for a = b = 0, (2,1) changes only r and a, and "
                f"(1,2) only s and b. The lower indices {2 * p},{q} and {p},{2 * q} name the "
                f"same module, as do {2 * p},{2 * q} and {p},{q}."
            ),
            *self._products(whole, (2, 1), first),
            *self._products(whole, (1, 2), second),
        ]

    def _blocks(self, web: JordanWeb, axis: int) -> dict[int, int]:
        """Return the number of Jordan blocks of each size, of X (0) or of Y (1)."""
        found: Counter[int] = Counter()
        for subwebs, sites in web._layout.shape_counts():
            for part in subwebs:
                for size in shapes.chains(part, axis):
                    found[size] += sites
        return dict(sorted(found.items()))

    def _occurs(self, web: JordanWeb, axis: int, n: int) -> bool:
        """Return whether X (0) or Y (1) has the eigenvalue of index n; a quotient may not."""
        others = _outer((self._q, self._p)[axis])
        return any(web._layout.subwebs(*((m, n) if axis else (n, m))) for m in others)

    def _spectrum(self, web: JordanWeb, axis: int) -> list[str]:
        matrix, index, rho = "XY"[axis], "ij"[axis], (self._p, self._q)[axis]
        found = [n for n in _outer(rho) if self._occurs(web, axis, n)]
        values = (
            "..." if n is None else names.eigenvalue(found[n], rho)
            for n in abridged(len(found), _EIGENVALUES)
        )
        which = f"{index} = 0..{rho}" if found == _outer(rho) else f"each {index} with a subweb"
        general = f"2cos({index}{'*' if self._style == 'ascii' else ''}π/{rho})"
        blocks = ", ".join(
            glued(f"{n} of size {size}") for size, n in self._blocks(web, axis).items()
        )
        return [
            *self._lines(f"{matrix}: {general} for {which}:  {', '.join(values)}", hanging=3),
            *self._lines(f"Jordan blocks: {blocks}", " " * 5),
        ]

    def fields(self) -> dict[str, object]:
        figures = None
        if not isinstance(web := self._web, ValueError):
            blocks = {"X": self._blocks(web, 0), "Y": self._blocks(web, 1)}
            figures = {"counts": web.counts(), "jordan_blocks": blocks}
        return {
            "model": [self._p, self._q],
            "algebra": name_of(self._algebra),
            "central_charge": str(self._model.central_charge()),
            "dimension": self._algebra.dimension(),
            "dimensions": self._dimensions(),
            "web": figures,
        }
