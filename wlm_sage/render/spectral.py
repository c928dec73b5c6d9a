"""The generalized Verlinde formula of an algebra, and the names of the columns of its Q."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Key, SageObject, Scalar
from wlm_sage.render import closed_form, names, prose, sums
from wlm_sage.render.display import Formula

_PRODUCTS_ON_A_LINE = 3
_LONG_PRODUCT = 50  # characters; one with a longer coefficient has a line to itself
_NAMES_ON_A_LINE = 50  # characters

Constants = dict[tuple[int, int, int], Scalar]  # at (m, k, l), the coefficient of b_m in b_k b_l


class SummandKind(NamedTuple):
    """Local summands whose basis vectors multiply alike."""

    sites: list[Key]
    dimension: int
    constants: Constants


def summand_name(site: Key, style: str) -> str:
    """Return the name of a local summand: a number, or a tuple of numbers and words."""
    if not isinstance(site, tuple):
        return str(site)
    parts = (names.word(part, style) if isinstance(part, str) else str(part) for part in site)
    return f"({','.join(parts)})"


def vector_name(summand: str, k: int, dimension: int, style: str) -> str:
    """Return the name of basis vector k of the ``summand``, which has no index if it is alone."""
    if dimension == 1:
        return summand
    return f"{summand}_{{{k}}}" if style == "latex" else f"{summand}_{k}"


def _runs(words: Sequence[str], length: int) -> list[str]:
    """Return the ``words`` as lines of ``length`` words."""
    return [" ".join(words[n : n + length]) for n in range(0, len(words), length)]


def _product(c: Scalar, k: str, l: str, style: str) -> tuple[bool, str]:
    """Return the term c Q[x,k] Q[y,l], as whether it is subtracted and its text."""
    is_latex = style == "latex"
    first, *more = closed_form.words(c, "latex" if is_latex else "plain")
    size = f"({' '.join([first, *more])})" if more else first.removeprefix("-")
    entries = rf"Q_{{\mu,{k}}}Q_{{\nu,{l}}}" if is_latex else f"Q[x,{k}]*Q[y,{l}]"
    factor = "" if size == "1" else size + (r"\," if is_latex else "*")
    return not more and first.startswith("-"), factor + entries


def _summand_lines(kind: SummandKind, style: str) -> Iterator[str]:
    """Yield the lines for a summand a of this ``kind``: a sum times each row of Q^-1."""
    is_latex = style == "latex"
    vector = [vector_name("a", k, kind.dimension, style) for k in range(kind.dimension)]
    for n, (m, places) in enumerate(groupby(sorted(kind.constants), lambda place: place[0])):
        terms = [
            _product(kind.constants[m, k, l], vector[k], vector[l], style) for _, k, l in places
        ]
        words = sums.signed_words(terms, "plain")
        lines = _runs(words, 1 if max(map(len, words)) > _LONG_PRODUCT else _PRODUCTS_ON_A_LINE)
        if len(terms) > 1 or terms[0][0]:
            lines[0] = "(" + lines[0]
            lines[-1] += ")"
        lines[-1] += rf"\,Q^{{-1}}_{{{vector[m]},\lambda}}" if is_latex else f"*Qinv[{vector[m]},z]"
        yield ("+ " if n else "") + lines[0]
        yield from ((r"\quad " if is_latex else "  ") + line for line in lines[1:])


def _set_lines(n: int, sites: list[Key], style: str) -> list[str]:
    """Return the lines that list the ``sites`` of sum number n."""
    longest = max(len(summand_name(site, "plain")) for site in sites)
    words = [summand_name(site, style) + "," for site in sites]
    words[-1] = words[-1].removesuffix(",") + (r"\}" if style == "latex" else "}")
    first, *others = _runs(words, _NAMES_ON_A_LINE // (longest + 2))
    if style == "latex":
        return [rf"I_{{{n}}} ={{}}&\{{{first}", *(rf"&\ \,{line}" for line in others)]
    return [f"I{n} = {{{first}", *(f"      {line}" for line in others)]


class VerlindeFormula(Formula):
    r"""
    The fusion coefficients of one algebra in the entries of `Q`, from its ``verlinde_formula()``.

    It is for ``print``, ``latex`` and ``show``. The LaTeX is for math mode, and needs amsmath.
    It is one ``aligned``; with ``align*`` in its place a long formula can break across pages.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebra
        sage: fusion_algebra("t*t = 1 + t").verlinde_formula()
        N[x,y,z] = sum over a in I1 of Q[x,a]*Q[y,a]*Qinv[a,z]
        I1 = {0, 1}
    """

    def __init__(self, algebra: SageObject, kinds: list[SummandKind], status: str) -> None:
        self._algebra, self._kinds, self._status = algebra, kinds, status

    def _lines(self, style: str) -> list[str]:
        """Return the lines of the formula, and then those that list the summands of each sum."""
        is_latex = style == "latex"
        formula, listed = [], []
        for n, kind in enumerate(self._kinds, 1):
            lines = list(_summand_lines(kind, style))
            if len(lines) > 1:
                lines[0] = (r"\Bigl[" if is_latex else "(\n    ") + lines[0]
                lines[1:] = [(r"&\qquad " if is_latex else "    ") + line for line in lines[1:]]
                lines[-1] += r"\Bigr]" if is_latex else ")"
            total = rf"\sum_{{a\in I_{{{n}}}}}" if is_latex else f"sum over a in I{n} of "
            sign = "" if n == 1 else "&+" if is_latex else "  + "
            formula += [sign + total + lines[0], *lines[1:]]
            listed += _set_lines(n, kind.sites, style)
        first, *others = formula or ["0"]
        left = r"N_{\mu\nu}^{\lambda} ={}&" if is_latex else "N[x,y,z] = "
        status = rf"&\text{{({prose.as_latex(self._status)})}}" if is_latex else f"({self._status})"
        return [left + first, *others, *listed, *([status] if self._status else [])]

    def text(self, style: str = "plain") -> str:
        r"""
        Return the formula as a string.

        INPUT:

        - ``style`` -- ``"plain"`` (default), ``"ascii"`` or ``"unicode"``, which are all as at
          the prompt; or ``"latex"``

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: print(fusion_algebra("t*t = 1 + t").verlinde_formula().text("latex"))
            \begin{aligned}
            N_{\mu\nu}^{\lambda} ={}&\sum_{a\in I_{1}}Q_{\mu,a}Q_{\nu,a}\,Q^{-1}_{a,\lambda} \\
            I_{1} ={}&\{0, 1\}
            \end{aligned}
        """
        if names.checked_style(style) != "latex":
            return "\n".join(self._lines("plain"))
        return "\n".join([r"\begin{aligned}", " \\\\\n".join(self._lines(style)), r"\end{aligned}"])

    def __repr__(self) -> str:
        return self.text()

    def _art(self, style: str) -> str:
        return self.text(style)

    def _latex_(self) -> str:
        return self.text("latex")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, VerlindeFormula) and self._algebra is other._algebra

    def __hash__(self) -> int:
        return hash((VerlindeFormula, self._algebra))

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "verlinde_formula")
