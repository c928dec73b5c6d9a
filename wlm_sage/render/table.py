"""The one class of all tables."""

from collections.abc import Callable, Sequence
from math import isqrt
from typing import NamedTuple

from wlm_sage import limits, progress
from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Key, SageObject, Scalar
from wlm_sage.errors import integer, shown
from wlm_sage.render import layout, names, prose
from wlm_sage.render.display import Block

from sage.rings.integer_ring import ZZ

_TEXT_WIDTH = 100
_LATEX_WIDTH = 64  # digits on a line of the article class, at any of its sizes
_SMALL_LATEX_WIDTH = 83  # the same in \scriptsize
_GLANCE = 6000  # terms that repr and a notebook may compute
_DOTS = {"plain": ("...",) * 3, "latex": (r"\cdots", r"\vdots", r"\ddots")}


class Axis(NamedTuple):
    """The keys of the rows or of the columns, which need not be listed."""

    size: int
    at: Callable[[int], Key]  # the key at a position
    read: Callable[[object], Key]  # the key that a user's name means
    name: Callable[[Key, str], str]  # of a key, in a style


def numbered(letter: str, first: int, last: int) -> Axis:
    """Return the axis of the integers from ``first`` to ``last``."""
    return Axis(
        last - first + 1,
        lambda position: first + position,
        lambda name: integer(name, letter, first, last),
        lambda key, style: str(key),
    )


def ends(size: int, most: int) -> Sequence[int | None]:
    """Return all positions or, of more than ``most``, the first and the last round a ``None``."""
    if size <= most:
        return range(size)
    return [*range((most + 1) // 2), None, *range(size - most // 2, size)]


class Table(Block):
    r"""
    A table: of weights, products, modules or local summands, of `Q`, or of a Jordan web.

    ``T[row, column]`` is one entry, as a Sage object. Entries are computed when they are needed.
    At the prompt and in a notebook a large table shows only its corners; ``print``, ``latex``,
    ``ascii_art``, ``unicode_art``, :meth:`text` and :meth:`rows` give all of it.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: T = WLM(2, 3).kac_table(2, 3); T
        Conformal weights of WLM(2,3)
        r\s |   1    2      3
        ----+----------------
          1 |   0    0    1/3
          2 | 5/8  1/8  -1/24
        sage: T[2, 1]
        5/8

    TESTS::

        sage: T[3, 1]
        Traceback (most recent call last):
        ...
        ValueError: r must be an integer from 1 to 2, not 3
        sage: loads(dumps(T)) == T
        True
    """

    def __init__(
        self,
        call: tuple[SageObject, ...],
        title: str,
        axes: tuple[Axis, Axis],
        entry: Callable[[Key, Key], SageObject],
        cell: Callable[[Key, Key, str], list[str]],
        letters: tuple[str, ...] = (),
        terms: int = 1,
        fusion: bool = True,
        compact: bool = False,
        status: str = "",
    ) -> None:
        """
        Make the table that the public ``call``, (owner, method, arguments...), returns.

        ``cell(row, column, style)`` has the words of an entry, about ``terms`` of them. ``letters``
        name the two axes, or the rows alone. A table of products has none, and shows ⊗ if they are
        ``fusion``; if it is ``compact`` it has each product once. The ``status`` says what is not
        known of the entries, and is shown in every style.
        """
        self._status, title = status, title + (f" ({status})" if status else "")
        self._call, self._title, self._axes, self._fusion = call, title, axes, fusion
        self._entry, self._cell, self._letters, self._terms = entry, cell, letters, terms
        self._compact, self._centred = compact, len(letters) == 2

    def title(self) -> str:
        r"""
        Return what the table shows.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).kac_table().title()
            'Conformal weights of WLM(2,3)'
        """
        return self._title

    def dimensions(self) -> tuple[Scalar, Scalar]:
        r"""
        Return the numbers of rows and of columns, without the headings.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().fusion_table().dimensions()
            (28, 28)
        """
        return ZZ(self._axes[0].size), ZZ(self._axes[1].size)

    def _keys(self, axis: Axis) -> list[Key]:
        limits.check(
            "listing the keys of this table", entries=axis.size, instead="take single entries"
        )
        return [axis.at(position) for position in range(axis.size)]

    def row_keys(self) -> list[Key]:
        r"""
        Return the keys of the rows, from the top.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).kac_table().row_keys()
            [1, 2, 3, 4, 5]
        """
        return self._keys(self._axes[0])

    def column_keys(self) -> list[Key]:
        r"""
        Return the keys of the columns, from the left.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().fusion_table().column_keys()[:2]
            [Label(r=1, s=1, a=0, b=0), Label(r=1, s=2, a=0, b=0)]
        """
        return self._keys(self._axes[1])

    def __getitem__(self, position: object) -> SageObject:
        if not isinstance(position, tuple) or len(position) != 2:
            raise TypeError(
                f"a table needs a row and a column, T[row, column], not {shown(position)}"
            )
        return self._entry(self._axes[0].read(position[0]), self._axes[1].read(position[1]))

    def _corner(self, style: str) -> str:
        if len(self._letters) == 1:
            (name,) = self._letters  # a word, or a formula that starts with a capital
            return names.word(name, style) if name.islower() else name
        if not self._letters:
            unicode, latex = ("⊗", r"\otimes") if self._fusion else ("×", r"\times")
            return {"unicode": unicode, "latex": latex}.get(style, "*")
        row, column = self._letters
        return (
            rf"{{}}_{{{row}}}\diagdown{{}}^{{{column}}}" if style == "latex" else f"{row}\\{column}"
        )

    def _grid(self, style: str, most: tuple[int, int] | None = None) -> layout.Grid:
        """Return all cells with their headings, or those of ``most`` rows and columns."""
        if most is None:
            most = self.dimensions()
            instead = "take single entries, as in T[row, column]"
            limits.check(
                "writing out this table", entries=most[0] * most[1] * self._terms, instead=instead
            )
        rows, columns = self._axes
        down, along = (
            [None if n is None else axis.at(n) for n in ends(axis.size, count)]
            for axis, count in zip(self._axes, most, strict=True)
        )
        flat, upright, slanted = ([dots] for dots in _DOTS.get(style, _DOTS["plain"]))
        heads = [flat if c is None else [columns.name(c, style)] for c in along]
        grid = [[[self._corner(style)], *heads]]
        above: set[Key] = set()  # a compact table has had the products of these rows
        columns_shown = set(along) if self._compact else set()
        for r in progress.track(down, len(down), "table"):
            if r is None:
                grid.append([upright, *(slanted if c is None else upright for c in along)])
                continue
            mirrored = above if r in columns_shown else set()
            cells = [
                flat if c is None else layout.BLANK if c in mirrored else self._cell(r, c, style)
                for c in along
            ]
            above.add(r)
            grid.append([[rows.name(r, style)], *cells])
        return grid

    def rows(self, style: str = "ascii") -> list[list[str]]:
        r"""
        Return the table as lists of strings; the first row and the first column are headings.

        INPUT:

        - ``style`` -- ``"ascii"`` (default), ``"plain"``, ``"unicode"`` or ``"latex"``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).kac_table(2, 2).rows()
            [['r\\s', '1', '2'], ['1', '0', '0'], ['2', '5/8', '1/8']]
        """
        return [[" ".join(cell) for cell in row] for row in self._grid(names.checked_style(style))]

    def text(self, style: str = "plain", width: int | None = None) -> str:
        r"""
        Return the whole table. One that is too wide is cut into panels, one below the other.

        INPUT:

        - ``style`` -- ``"plain"`` (default), ``"ascii"``, ``"unicode"``, ``"html"`` or
          ``"latex"``. The LaTeX is for text mode, and needs the packages amsmath, amssymb, booktabs
          and longtable. It is a ``tabular``, or if taller than a page a ``longtable``
        - ``width`` -- the length of a line, in characters (default: 100) or, for LaTeX, in widths
          of a digit (default: 64, or 83 in a compact table, which fits the ``article`` class).
          HTML is never cut

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: T = WLM(2, 3).kac_table(2, 3)
            sage: print(T.text("unicode", width=16))
            Conformal weights of WLM(2,3)
            r\s │   1    2
            ────┼─────────
              1 │   0    0
              2 │ 5/8  1/8
            <BLANKLINE>
            r\s │     3
            ────┼──────
              1 │   1/3
              2 │ −1/24

        TESTS::

            sage: T.text("csv")
            Traceback (most recent call last):
            ...
            ValueError: the style must be one of plain, ascii, unicode, latex, html, not 'csv'
        """
        names.checked_style(style, "html")
        if width is None:
            typeset = _SMALL_LATEX_WIDTH if self._compact else _LATEX_WIDTH
            width = typeset if style == "latex" else _TEXT_WIDTH
        width = min(integer(width, "the width", 1), 10**9)
        cells = "latex" if style == "html" else style
        grids = [self._grid(cells)]
        if self._compact:
            grids = layout.with_references(grids[0], cells)
        if style == "html":
            return "\n".join(layout.as_html(grid, self._title) for grid in grids)
        title = prose.as_ascii(self._title) if style in ("ascii", "latex") else self._title
        if style != "latex":
            texts = (layout.as_text(g, width, style == "unicode", self._centred) for g in grids)
            return f"{title}\n" + "\n\n".join(texts)
        tables = [layout.as_latex(g, width, self._centred, self._compact) for g in grids]
        if self._status:
            status = prose.as_latex(self._status)
            tables.append(rf"\begingroup\centering\footnotesize({status})\endgraf\endgroup")
        return "\n".join([f"% {title}", *tables])

    def _glance(self, style: str) -> tuple[str, layout.Grid | None]:
        """Return a heading, and as much of the table as is quick to compute and to read."""
        rows, columns = self.dimensions()
        if rows * columns * self._terms <= _GLANCE:
            return self._title, self._grid(style, (rows, columns))
        side = min(8, isqrt(_GLANCE // (4 * self._terms)))
        heading = f"{self._title}: {rows} rows and {columns} columns"
        if side < 2:
            return heading, None
        return f"{heading}, of which these are the corners", self._grid(style, (side, side))

    def __repr__(self) -> str:
        heading, grid = self._glance("plain")
        if grid is None:
            return heading
        return f"{heading}\n{layout.as_text(grid, _TEXT_WIDTH, False, self._centred)}"

    def _repr_html_(self) -> str:
        heading, grid = self._glance("latex")
        return layout.as_html(grid or [], heading)

    def _array(self, rows: int, columns: int) -> str:
        """Return LaTeX for math mode, with dots for all but so many rows and columns."""
        array = layout.as_array(self._grid("latex", (rows, columns)))
        if not self._status:
            return array
        status = names.word(f"({prose.as_latex(self._status)})", "latex")
        return rf"\begin{{array}}{{c}}{array} \\ {status}\end{{array}}"

    def __str__(self) -> str:
        return self.text()

    def _art(self, style: str) -> str:
        return self.text(style)

    def _latex_(self) -> str:
        return self.text("latex")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and self._call == other._call

    def __hash__(self) -> int:
        return hash(self._call)

    def __reduce__(self) -> Reduction:
        return by_method(*self._call)
