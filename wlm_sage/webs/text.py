"""Webs and subwebs as text, LaTeX and tables."""

from typing import Any

from wlm_sage._mixin import Mixin
from wlm_sage.render import names
from wlm_sage.render.display import Formula
from wlm_sage.render.table import Table, numbered

_EMPTY = {"plain": "Ø", "ascii": "none", "unicode": "Ø", "latex": r"\varnothing"}
_UNION = {"plain": "∪", "ascii": "U", "unicode": "∪", "latex": r"\cup"}
_ARROWS = {"ascii": ("<-", "v"), "unicode": ("←", "↓"), "latex": (r"\leftarrow", r"\downarrow")}
_VECTORS_AT_A_SITE = 7
_ROWS, _COLUMNS = 24, 8  # what a formula on one page has room for


def _shapes(subwebs: tuple[Any, ...], style: str) -> list[str]:
    """Return the words of one cell of the table."""
    shapes = [names.shape(subweb.shape(), style) for subweb in subwebs] or [_EMPTY[style]]
    return shapes[:1] + [f"{_UNION[style]} {shape}" for shape in shapes[1:]]


class WebTextMethods(Mixin, Formula):
    """The methods of a web that typeset it."""

    def table(self) -> Table:
        r"""
        Return the shapes of the subwebs, `i` down and `j` across, as in the paper's Appendix B.

        Row `i` and column `j` belong to the eigenvalues `2\cos(i\pi/p)` of `X` and
        `2\cos(j\pi/p')` of `Y`; an Ø marks a pair with no common generalized eigenvector. The
        entry ``T[i,j]`` is the tuple ``J[i,j]``.

        ``latex(J.table())`` is for text mode and breaks across pages. ``latex(J)`` is a formula,
        with dots in place of the middle of a large table.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web().table()
            Jordan web of the fundamental fusion algebra of WLM(2,3)
            i\j |     0      1       2      3
            ----+----------------------------
              0 | (1,1)  (1,1)   (1,3)      Ø
              1 | (1,1)  (3,3)  (3,3)†  (3,1)
              2 | (1,1)  (1,1)   (1,3)      Ø
            sage: WLM(2, 3).boundary_algebra().jordan_web().table().rows()[2]
            ['1', '(1,1)', '(3,3)', '(1,2) U (2,1)', '(3,1)']
        """
        return Table(
            (self, "table"),
            repr(self),
            (numbered("i", 0, self._p), numbered("j", 0, self._q)),
            lambda *site: self.__getitem__(site),
            _shapes,
            letters=("i", "j"),
            terms=_VECTORS_AT_A_SITE,
        )

    def _latex_(self) -> str:
        return self.table()._array(_ROWS, _COLUMNS)

    def _art(self, style: str) -> str:
        return self.table().text(style)


class SubwebTextMethods(Mixin, Formula):
    """The methods of a subweb that typeset it: its name, and its vectors with their arrows."""

    def _diagram(self, style: str) -> list[list[str]]:
        """Return rows of cells, as the paper draws them: X points left and Y points down."""
        points = set(self.points())
        across, up = (range(min(ns), max(ns) + 1) for ns in zip(*points, strict=True))
        left, down = _ARROWS[style]
        rows = []
        for m in reversed(up):
            vectors, arrows = [], []
            for l in across:
                here = (l, m) in points
                vectors += [
                    left * (here and (l - 1, m) in points),
                    names.vector(l, m, style) * here,
                ]
                arrows += ["", down * (here and (l, m - 1) in points)]
            rows += [vectors[1:], arrows[1:]]
        return rows[:-1]

    def _latex_(self) -> str:
        i, j = self.indices()
        x, y = names.eigenvalue(i, self._p, "latex"), names.eigenvalue(j, self._q, "latex")
        auxiliary = self.web().algebra()._name == "boundary fusion algebra"
        letter, vector = (r"\hat{W}", r"\hat{G}") if auxiliary else ("W", "G")
        rows = self._diagram("latex")
        body = r" \\ ".join(" & ".join(row) for row in rows).replace("G", vector)
        name = rf"{letter}_{{{x},\,{y}}}^{{{names.shape(self.shape(), 'latex')}}}"
        name = name.replace(r"\tfrac", r"\frac")
        return rf"{name}\colon\;\begin{{array}}{{{'c' * len(rows[0])}}} {body} \end{{array}}"

    def _art(self, style: str) -> str:
        i, j = self.indices()
        x, y = names.eigenvalue(i, self._p, style), names.eigenvalue(j, self._q, style)
        rows = self._diagram(style)
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = (" ".join(map(str.center, row, widths)).rstrip() for row in rows)
        return "\n".join([f"Subweb {names.shape(self.shape(), style)} at ({x}, {y})", *lines])
