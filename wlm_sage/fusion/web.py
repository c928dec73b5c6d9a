"""
The Jordan web of two elements of an algebra, as users see it.

REFERENCES: arXiv:0911.3229, (5.1) to (5.3), (5.28) to (5.33) and Appendix B.
The inverse of Q is not the paper's.
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Array, Graphics, Key, Matrix, Ring, Scalar
from wlm_sage.arithmetic.matrices import frozen_matrix, jordan_matrix
from wlm_sage.errors import boolean, integer, shown
from wlm_sage.fusion import web_checks
from wlm_sage.fusion.element_layout import ElementLayout
from wlm_sage.fusion.subweb import Subweb
from wlm_sage.render import figures, names
from wlm_sage.render.display import Formula
from wlm_sage.render.figures.matrices import sparsity_scene
from wlm_sage.render.figures.scene import Scene, check_size
from wlm_sage.render.figures.webs import Shape, chains_scene, site_name, web_scene
from wlm_sage.render.report import VerificationReport
from wlm_sage.render.table import Axis, Table, numbered
from wlm_sage.spectral import invariants, shapes
from wlm_sage.spectral.web_layout import Column, WebLayout

from sage.rings.integer_ring import ZZ

if TYPE_CHECKING:
    from wlm_sage.fusion.artinian import ArtinianAlgebra
    from wlm_sage.fusion.element import FusionElement

_EMPTY = {"plain": "Ø", "ascii": "none", "unicode": "Ø", "latex": r"\varnothing"}
_UNION = {"plain": "∪", "ascii": "U", "unicode": "∪", "latex": r"\cup"}
_VECTORS_AT_A_SITE = 7
_TYPESET = 24, 8  # the rows and columns that a formula on one page has room for
_DRAWN_SITES, _DRAWN_ACROSS, _DRAWN_COLUMNS = 12_000, 300, 1000
_CROSS_CHECKED_UP_TO = 70  # modules; Sage's jordan_form takes a few seconds there


def _cell(subwebs: tuple[Subweb, ...], style: str) -> list[str]:
    """Return the shapes of the ``subwebs`` at one site, as words for a cell of the table."""
    words = names.shapes((subweb.shape() for subweb in subwebs), style) or [_EMPTY[style]]
    return words[:1] + [f"{_UNION[style]} {word}" for word in words[1:]]


def _block_sizes(subwebs: tuple[Subweb, ...]) -> list[str]:
    """Return the lengths of the ``subwebs`` of a single element, as words for a cell."""
    return ", ".join(str(subweb.dimension()) for subweb in subwebs).split()


class JordanWeb(Formula):
    r"""
    The common generalized eigenvectors of `X` and `Y`, as the columns of a matrix `Q`.

    The entry of `Q` in the row of a module and the column `(i,j,l,l')` is the Taylor coefficient
    of order `(l,l')` of the module's polynomial at `X = 2\cos(i\pi/p)`, `Y = 2\cos(j\pi/p')`.
    ``J[i,j]`` is the tuple of the connected subwebs with those eigenvalues.

    In the web of two other elements, or in any other algebra, `X` and `Y` stand for those two, and
    `i` and `j` number their eigenvalues in decreasing order, real part first.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: W = WLM(2, 3).fusion_algebra()
        sage: J = W.jordan_web(); J
        Jordan web of the fundamental fusion algebra of WLM(2,3)
        sage: J[0,2], J[0,3]
        ((Subweb (1,3) at (2, 2cos(2π/3)),), ())
        sage: Q, Qi = J.similarity_matrix(), J.similarity_matrix_inverse()
        sage: Qi * W[4,2].fusion_matrix() * Q == J.block_form(W[4,2])
        True

    TESTS::

        sage: J[3,0]
        Traceback (most recent call last):
        ...
        ValueError: i must be an integer from 0 to 2, not 3
    """

    _subweb_class = Subweb
    _comparison = "the comparison with the ranks of powers"  # what _cross_check does

    def __init__(
        self,
        algebra: "ArtinianAlgebra",
        layout: WebLayout[Key],
        elements: tuple["FusionElement", ...] = (),
    ) -> None:
        """The ``elements`` are those that a user chose in place of the generators."""
        self._algebra, self._layout, self._elements = algebra, layout, elements

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, JordanWeb) or self._algebra is not other._algebra:
            return False
        return self._layout.generators == other._layout.generators

    def __hash__(self) -> int:
        return hash((JordanWeb, self._algebra))

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "jordan_web", *self._elements)

    def _axes(self) -> range:
        """Return 0 for X and 1 for Y; the web of a single element, where Y is 0, has only X."""
        return range(2 if self._layout.generators[1] or self._layout.size[1] > 1 else 1)

    def _repr_(self) -> str:
        elements = self._elements[: len(self._axes())]
        chosen = f"{' and '.join(map(shown, elements))} in " if elements else ""
        return f"Jordan web of {chosen}the {self._algebra._rule.title}"

    def __getitem__(self, site: object) -> tuple[Subweb, ...]:
        if not isinstance(site, tuple) or len(site) != 2:
            raise TypeError(f"a web is indexed by a pair, as J[i,j], not by {shown(site)}")
        rows, columns = self._layout.size
        i, j = integer(site[0], "i", 0, rows - 1), integer(site[1], "j", 0, columns - 1)
        count = len(self._layout.subwebs(i, j))
        return tuple(self._subweb_class(self, i, j, number) for number in range(count))

    def __iter__(self) -> Iterator[Subweb]:
        return iter(self.components())

    def algebra(self) -> "ArtinianAlgebra":
        r"""
        Return the algebra of this web.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).projective_algebra().jordan_web().algebra()
            Projective fusion algebra of WLM(2,3) over Rational Field
        """
        return self._algebra

    def components(self) -> list[Subweb]:
        r"""
        Return all connected subwebs, in the order of the columns of `Q`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().jordan_web().components()
            [Subweb (1,1) at (2, 2), Subweb (1,1) at (2, 2cos(π/2)), ...
            sage: len(WLM(2, 3).fusion_algebra().jordan_web().components())
            10
        """
        return [subweb for site in self._layout.sites() for subweb in self[site]]

    def counts(self) -> dict[str, Scalar]:
        r"""
        Return the number of connected subwebs of each shape that occurs.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1000, 1001).fusion_algebra().jordan_web().counts()
            {'(1,1)': 2001, '(1,3)': 1000, '(3,1)': 999, '(3,3)': 499500, '(3,3)†': 499500}
        """
        counts: Counter[str] = Counter()
        for subwebs, number in self._layout.shape_counts():
            for points in subwebs:
                counts[shapes.name(points)] += number
        return {shape: ZZ(count) for shape, count in counts.items()}

    def columns(self) -> list[Column]:
        r"""
        Return `(i,j,l,l')` for each column of `Q`.

        The order is by the fundamental algebra's type at `(i,j)`, which runs through (1,1),
        (1,3), (3,1), (3,3)† and (3,3), and then by `j`, `i`, `l` and `l'`. Other webs go by `i`,
        `j`, subweb, `l` and `l'`; there two subwebs at one site may have the same `(l,l')`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().jordan_web().columns()
            [(0, 0, 0, 0), (0, 1, 0, 0), (0, 2, 0, 0), (1, 1, 0, 0), (1, 1, 0, 1), (1, 1, 0, 2)]
        """
        layout = self._layout
        return [
            (*site, *point)
            for site in layout.sites()
            for points in layout.subwebs(*site)
            for point in points
        ]

    # Matrices

    def similarity_matrix(self, ring: Ring = None) -> Matrix:
        r"""
        Return `Q`, whose rows are in basis order and whose columns are :meth:`columns`.

        INPUT:

        - ``ring`` -- the model's ``field()`` (default) or ``real_field()``, ``AA``, ``QQbar``,
          ``RDF`` or a ``RealField``; outside the models, as for the algebra's own `Q`

        .. SEEALSO:: :meth:`similarity_matrix_inverse`, :meth:`jordan_forms`, :meth:`block_form`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(3, 4); W = M.fusion_algebra(); J = W.jordan_web()
            sage: Q = J.similarity_matrix(); Q
            64 x 64 sparse matrix over Cyclotomic Field of order 24 and degree 8...
            sage: W.Y() * Q == Q * J.jordan_forms()[1]
            True
            sage: J.similarity_matrix(RDF)[1,-1], J.similarity_matrix(M.real_field())[1,-3]
            (0.0, 0)
        """
        decomposition = self._layout.decomposition
        return decomposition.columns(None, decomposition.chosen_ring(ring))

    def similarity_matrix_inverse(self, ring: Ring = None) -> Matrix:
        r"""
        Return the inverse of `Q`, from a closed form; ``ring`` is as for `Q`.

        Row `(i,j,l,l')` is the element that equals `(X-\beta_i)^l (Y-\beta'_j)^{l'}` on the
        subwebs at `(i,j)` and vanishes on all others.

        INPUT:

        - ``ring`` -- as for :meth:`similarity_matrix`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: J = WLM(1, 4).fusion_algebra().jordan_web()
            sage: J.similarity_matrix_inverse() * J.similarity_matrix() == 1
            True
        """
        decomposition = self._layout.decomposition
        return decomposition.inverse_rows(None, decomposition.chosen_ring(ring))

    def block_form(self, x: object) -> Matrix:
        r"""
        Return `Q^{-1} N_x Q`, which has one upper triangular block for each subweb.

        The entries are Taylor coefficients of the polynomial of ``x``; no matrices are multiplied.
        If ``x`` is not a polynomial in `X` and `Y`, it has one block for each `(i,j)`, which need
        not be triangular.

        INPUT:

        - ``x`` -- anything that the algebra's ``fusion_matrix`` takes, with algebraic coefficients

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.jordan_web().block_form(W[4,2])[5:8, 5:8]
            [-2  2  0]
            [ 0 -2  2]
            [ 0  0 -2]
        """
        terms = self._algebra._operator(x)._terms()
        return invariants.block_form(self._layout.decomposition, terms)

    def _chains(self, axis: int) -> Iterator[tuple[int, list[int]]]:
        """Yield the index of the eigenvalue and the columns of each chain of X (axis 0) or Y."""
        start = 0
        for site in self._layout.sites():
            subwebs = self._layout.subwebs(*site)
            points = [point for subweb in subwebs for point in subweb]
            chains = list(shapes.columns_of_chains(subwebs, axis))
            if not axis:  # the columns are in the order of the chains of Y
                chains.sort(key=lambda chain: points[chain[0]][1])
            for chain in chains:
                yield site[axis], [start + n for n in chain]
            start += len(points)

    def permutation_matrix(self) -> Matrix:
        r"""
        Return the permutation matrix `P` with `Q^{-1} X Q = P^{-1} J_X P`.

        On the paper's subwebs it exchanges `l` and `l'`, and is symmetric.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web().permutation_matrix()[14:19, 14:19]
            [1 0 0 0 0]
            [0 0 0 1 0]
            [0 0 0 0 1]
            [0 1 0 0 0]
            [0 0 1 0 0]
        """
        order = [column for _, chain in self._chains(0) for column in chain]
        return frozen_matrix(ZZ, len(order), len(order), dict.fromkeys(enumerate(order), 1))

    def jordan_forms(self, ring: Ring = None) -> tuple[Matrix, Matrix]:
        r"""
        Return the Jordan canonical forms `J_X = P Q^{-1} X Q P^{-1}` and `J_Y = Q^{-1} Y Q`.

        INPUT:

        - ``ring`` -- as for :meth:`similarity_matrix`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().jordan_web().jordan_forms()[1]
            [ 2  0  0  0  0  0]
            [ 0  0  0  0  0  0]
            [ 0  0 -2  0  0  0]
            [ 0  0  0  0  1  0]
            [ 0  0  0  0  0  1]
            [ 0  0  0  0  0  0]
        """
        ring = self._layout.decomposition.chosen_ring(ring)

        def form(axis: int) -> Matrix:
            values = self._layout.eigenvalues(axis, ring)
            return jordan_matrix(ring, ((values[i], len(c)) for i, c in self._chains(axis)))

        return form(0), form(1)

    # Proof

    def _proof(self) -> web_checks.Checks:
        """Return the statements that are proved without multiplying out; by default none."""
        return []

    def _cross_check(self) -> tuple[str, str]:
        """Find the Jordan blocks of X and Y again, by a route that knows nothing of the web."""
        return web_checks.ranks(self)

    def verify(self, cross_check: bool | None = None) -> VerificationReport:
        r"""
        Prove, in exact arithmetic, that this is a Jordan web of the algebra's `X` and `Y`.

        In the paper's algebras the proof runs on the two factors of `Q`, so it reaches models whose
        `Q` is far too large to write down. Any other web is proved by multiplying out.

        INPUT:

        - ``cross_check`` -- whether also to multiply the matrices out, and to compare with
          Sage's ``jordan_form``, or outside the models with the ranks of powers; by default that is
          done for at most 70 modules

        OUTPUT: a report of each statement with its method. The first false statement raises
        :class:`~wlm_sage.VerificationError`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: report = WLM(1, 3).fusion_algebra().jordan_web().verify()
            sage: len(report.checked()), len(report.left_out())
            (8, 0)
            sage: report = WLM(5, 7).boundary_algebra().jordan_web().verify()
            sage: len(report.checked()), len(report.left_out())
            (6, 2)
        """
        size = self._algebra._rule.keys.size
        wanted = (
            size <= _CROSS_CHECKED_UP_TO
            if cross_check is None
            else boolean(cross_check, "cross_check")
        )
        reason = "the cross-check was not asked for"
        if cross_check is None:
            reason = f"slow for {size} modules, so the cross-check runs only when it is asked for"
        if wanted:
            web_checks.check_size(self, jordan_form=True)
        checked, left_out = self._proof(), []
        if wanted or not checked:
            checked.append(web_checks.multiply_out(self))
        else:
            left_out.append((f"multiplying out {web_checks.MULTIPLIED}", reason))
        if wanted:
            checked.append(self._cross_check())
        else:
            left_out.append((self._comparison, reason))
        return VerificationReport(repr(self), checked, left_out)

    # Tables and figures

    def table(self) -> Table:
        r"""
        Return the shapes of the subwebs, `i` down and `j` across, as in the paper's Appendix B.

        Row `i` and column `j` belong to the eigenvalues `2\cos(i\pi/p)` of `X` and
        `2\cos(j\pi/p')` of `Y`; an Ø marks a pair with no common generalized eigenvector. The
        entry ``T[i,j]`` is the tuple ``J[i,j]``. In any other web the headings show the
        eigenvalues, and the web of a single element shows the sizes of its Jordan blocks.

        ``latex(J.table())`` is for text mode. ``latex(J)`` is a formula,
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
        axes = self._table_axis(0), self._table_axis(1)
        is_single = len(self._axes()) == 1
        if is_single:
            axes = (
                axes[0],
                axes[1]._replace(name=lambda _, style: names.word("Jordan blocks", style)),
            )
        return Table(
            (self, "table"),
            repr(self),
            axes,
            lambda *site: self[site],
            lambda i, j, style: _block_sizes(self[i, j]) if is_single else _cell(self[i, j], style),
            letters=("eigenvalue",) if is_single else ("i", "j"),
            terms=_VECTORS_AT_A_SITE,
            status=self._algebra._caveat(),
        )

    def _table_axis(self, axis: int) -> Axis:
        """Return the rows (``axis`` 0) or the columns; only the paper's numbers stand alone."""
        layout = self._layout
        numbers = numbered("ij"[axis], 0, layout.size[axis] - 1)

        def name(i: int, style: str) -> str:
            colon = r"\colon " if style == "latex" else ": "
            return f"{i}{colon}{layout.eigenvalue_name(axis, i, style)}"

        return numbers._replace(name=name) if isinstance(layout, ElementLayout) else numbers

    def _latex_(self) -> str:
        return self.table()._array(*_TYPESET)

    def _art(self, style: str) -> str:
        return self.table().text(style)

    def _shapes(self, i: int, j: int) -> list[Shape]:
        return [subweb._shape() for subweb in self[i, j]]

    def _scene(self) -> Scene:
        (rows, columns), instead = self._layout.size, "use counts(), or plot a subweb of J[i,j]"
        if not rows:
            raise ValueError(f"the {self._algebra._rule.title} is zero, so there is no web to draw")
        check_size(rows * columns, _DRAWN_SITES, "sites", instead)
        check_size(max(rows, columns), _DRAWN_ACROSS, "sites in a row", instead)
        grid = [[self._shapes(i, j) for j in range(columns)] for i in range(rows)]
        eigenvalue = partial(self._layout.eigenvalue_name, style="latex")
        return web_scene(grid, eigenvalue) if 1 in self._axes() else chains_scene(grid, eigenvalue)

    def _support(self) -> Array:
        """Return the positions where Q is not zero."""
        return self.similarity_matrix().nonzero_positions()

    def _sparsity_scene(self, x: object) -> Scene:
        rule, layout = self._algebra._rule, self._layout
        if not rule.keys.size:
            raise ValueError(f"the {rule.title} is zero, so there is no matrix to draw")
        instead = "use the vectors() or block() of J[i,j]"
        check_size(rule.keys.size, _DRAWN_COLUMNS, "columns", instead)
        blocks = [
            (site_name(self._shapes(*site)), layout.summand(*site).dimension)
            for site in layout.sites()
        ]
        if x is not None:
            return sparsity_scene(self.block_form(x).nonzero_positions(), blocks, None)
        rows = [rule.notation.name(key, "latex") for key in rule.keys]
        return sparsity_scene(self._support(), blocks, rows)

    def plot(self, **options: object) -> Graphics:
        r"""
        Return this web on its grid of rows `i` and columns `j`, as Sage graphics.

        A dot is a vector. The arrows of `X` point left and those of `Y` down. For `p' > 11` each
        site only has the colour of its shape. The ``options`` are those of Sage's ``show``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().jordan_web().plot(figsize=3)
            Graphics object consisting of ... graphics primitives

        TESTS::

            sage: WLM(1000, 1001).fusion_algebra().jordan_web().plot()
            Traceback (most recent call last):
            ...
            wlm_sage.errors.LimitError: a figure holds at most 12,000 sites, ...
        """
        return figures.as_graphics([self._scene()], **options)

    def tikz(self, **options: Scalar) -> str:
        r"""
        Return the figure of :meth:`plot` as TikZ code.

        The document must load amsmath, amssymb, graphicx and tikz.

        INPUT:

        - ``width``, ``height`` -- (default: 328 and 500) the greatest size, in points

        EXAMPLES:

        There is a dot for each of the 28 vectors::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web().tikz().count("circle")
            28
        """
        return figures.as_tikz([self._scene()], f"The {self.table().title()}", **options)

    def plot_sparsity(self, x: object = None, **options: object) -> Graphics:
        r"""
        Return the non-zero entries of `Q`, or of the block form of ``x``, as Sage graphics.

        The entries are tested exactly. The columns are headed by the shapes of their subwebs.
        A matrix of more than 240 rows is shaded by the share of its entries that are not zero.

        INPUT:

        - ``x`` -- (default: draw `Q`) anything that :meth:`block_form` takes
        - ``options`` -- any options of Sage's ``show``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().jordan_web().plot_sparsity("Y")
            Graphics object consisting of ... graphics primitives
        """
        return figures.as_graphics([self._sparsity_scene(x)], **options)

    def tikz_sparsity(self, x: object = None, **options: Scalar) -> str:
        r"""
        Return the figure of :meth:`plot_sparsity` as TikZ code, with the options of :meth:`tikz`.

        INPUT:

        - ``x`` -- as for :meth:`plot_sparsity`
        - ``options`` -- as for :meth:`tikz`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: print(WLM(1, 2).fusion_algebra().jordan_web().tikz_sparsity())
            % The non-zero entries of Q in the Jordan web of the fundamental fusion algebra
            of WLM(1,2)
            \begin{tikzpicture}...
            \end{tikzpicture}
        """
        name = "Q" if x is None else f"the block form of {shown(x)}"
        comment = f"The non-zero entries of {name} in the {self!r}"
        return figures.as_tikz([self._sparsity_scene(x)], comment, **options)
