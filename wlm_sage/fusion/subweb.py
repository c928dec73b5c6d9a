"""
One connected part of a Jordan web.

REFERENCES: arXiv:0911.3229, (5.6) to (5.18) and (5.34).
"""

from typing import TYPE_CHECKING

from wlm_sage._pickling import Call, Reduction, by_method
from wlm_sage._types import Graphics, Matrix, Ring, Scalar, Vector
from wlm_sage.arithmetic.matrices import frozen_algebraic_matrix
from wlm_sage.errors import shown
from wlm_sage.render import figures, names
from wlm_sage.render.display import Formula
from wlm_sage.render.figures.scene import Scene
from wlm_sage.render.figures.webs import Shape, subweb_scene
from wlm_sage.spectral import shapes
from wlm_sage.spectral.shapes import Point

from sage.rings.integer_ring import ZZ

if TYPE_CHECKING:
    from wlm_sage.fusion.web import JordanWeb

_ARROWS = {"ascii": ("<-", "v"), "unicode": ("←", "↓"), "latex": (r"\leftarrow", r"\downarrow")}


class Subweb(Formula):
    r"""
    A connected subweb: common generalized eigenvectors `G^{(l,l')}` of `X` and `Y`.

    `X - \beta_i` lowers `l` by one and `Y - \beta'_j` lowers `l'` by one; the result is 0 where
    the subweb has no such vector. The numbers `l` and `l'` are orders of derivatives, also in
    the ideals, where they need not start at 0.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: J = WLM(2, 3).fusion_algebra().jordan_web()
        sage: J[1,2]
        (Subweb (3,3)† at (2cos(π/2), 2cos(2π/3)),)
    """

    def __init__(self, web: "JordanWeb", i: int, j: int, number: int) -> None:
        self._web, self._i, self._j, self._number = web, i, j, number
        self._layout, self._axes = web._layout, len(web._axes())
        subwebs = self._layout.subwebs(i, j)
        self._points = subwebs[number]
        start = sum(map(len, subwebs[:number]))
        self._place = slice(start, start + len(self._points))  # among the vectors at the site

    def _identity(self) -> tuple[object, ...]:
        return self._web, self._i, self._j, self._number

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Subweb) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> Reduction:
        site = Call(self._web, "__getitem__", self.indices())
        return by_method(site, "__getitem__", self._number)

    def web(self) -> "JordanWeb":
        r"""
        Return the Jordan web that this is a part of.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).boundary_algebra().jordan_web()[0,0][0].web()
            Jordan web of the boundary fusion algebra of WLM(2,3)
        """
        return self._web

    def shape(self) -> str:
        r"""
        Return the name of the shape.

        ``"(m,n)"`` has `X`-chains of length up to `m` and `Y`-chains of length up to `n`. It is
        a full grid, except that the boundary algebra's ``"(3,3)"`` lacks `G^{(0,0)}`. The cross
        ``"(3,3)†"`` has the vectors with `l l' = 0`. Any other staircase is named by the number of
        its vectors for each `l`, as in ``"[3,2]"``, and ``"[2,2]/[1]"`` is one staircase less
        another. In ``"[2] mod (1,-1)"`` the chains close up into a band: `(l,l')` and
        `(l+1,l'-1)` are one vector.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [c.shape() for c in WLM(2, 3).boundary_algebra().jordan_web()[1,2]]
            ['(1,2)', '(2,1)']
        """
        return shapes.name(self._points)

    def indices(self) -> tuple[int, int]:
        r"""
        Return `(i,j)`, which names the eigenvalues `2\cos(i\pi/p)` and `2\cos(j\pi/p')`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web().components()[-1].indices()
            (1, 1)
        """
        return self._i, self._j

    def points(self) -> list[Point]:
        r"""
        Return the pairs `(l,l')` of the vectors, in the order of the columns of `Q`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web()[1,2][0].points()
            [(0, 0), (0, 1), (0, 2), (1, 0), (2, 0)]
        """
        return list(self._points)

    def eigenvalues(self) -> tuple[Scalar, Scalar]:
        r"""
        Return the eigenvalues of `X` and `Y`, in a model over the fields of order `2p` and `2p'`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: x, y = WLM(4, 5).fusion_algebra().jordan_web()[1,1][0].eigenvalues()
            sage: x^2, y^2 - y
            (2, 1)
        """
        return self._layout.eigenvalue(0, self._i), self._layout.eigenvalue(1, self._j)

    def dimension(self) -> Scalar:
        r"""
        Return the number of vectors.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).boundary_algebra().jordan_web()[1,1][0].dimension()
            8
        """
        return ZZ(len(self._points))

    def vectors(self, ring: Ring = None) -> dict[Point, Vector]:
        r"""
        Return the columns of `Q` that make up this subweb, as a dict from `(l,l')` to vectors.

        INPUT:

        - ``ring`` -- as for :meth:`JordanWeb.similarity_matrix`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: G = W.jordan_web()[1,1][0].vectors(); G
            {(0, 0): (1, 0, 0, -1, 0, 0), (0, 1): (0, 1, 0, 0, -1, 0), (0, 2): (0, 0, 1, 0, 0, -1)}
            sage: W.Y() * G[0,2] == G[0,1]
            True
        """
        decomposition, summand = self._layout.decomposition, self._layout.summand(self._i, self._j)
        columns = decomposition.columns([summand], decomposition.chosen_ring(ring))
        vectors = columns.T.rows()[self._place]
        for vector in vectors:
            vector.set_immutable()
        return dict(zip(self._points, vectors, strict=True))

    def block(self, x: object) -> Matrix:
        r"""
        Return the matrix by which the element ``x`` acts on the vectors of this subweb.

        Row `(l,l')` and column `(m,m')` hold the Taylor coefficient of order `(m-l,m'-l')` of
        the polynomial of ``x``. An element that is not a polynomial in `X` and `Y` is refused if it
        leads out of this subweb.

        INPUT:

        - ``x`` -- anything that the algebra's ``fusion_matrix`` takes, with algebraic coefficients

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.jordan_web()[0,2][0].block(W[2,3,1,1])
            [  0   8 -12]
            [  0   0   8]
            [  0   0   0]
        """
        terms, summand = self._web.algebra()._operator(x), self._layout.summand(self._i, self._j)
        (block,) = self._layout.decomposition.blocks(terms._terms(), [summand])
        size, start = len(self._points), self._place.start
        entries = {(n - start, k): c for (n, k), c in block[:, self._place].dict().items()}
        if any(not 0 <= n < size for n, _ in entries):
            raise ValueError(f"{shown(x)} leads out of this subweb: use the web's block_form()")
        return frozen_algebraic_matrix(block.base_ring(), size, size, entries)

    # Text and figures

    def _eigenvalue_names(self, style: str) -> tuple[str, str]:
        name = self._layout.eigenvalue_name
        return name(0, self._i, style), name(1, self._j, style)

    def _heading(self, style: str) -> str:
        x, y = self._eigenvalue_names(style)
        if self._axes == 1:
            return f"Jordan chain of length {self.dimension()} at {x}"
        return f"Subweb {names.shape(self.shape(), style)} at ({x}, {y})"

    def _repr_(self) -> str:
        return self._heading("plain")

    def _shape(self) -> Shape:
        arrows = [shapes.arrows(self._points, axis) for axis in (0, 1)]
        name = self.shape() if self._axes == 2 else f"({self.dimension()})"
        return Shape(name, self._points, arrows)

    def _diagram(self, style: str) -> list[list[str]]:
        """Return rows of cells, as the paper draws them: X points left and Y points down."""
        by_x, by_y = self._shape().arrows
        labels = {point: names.vector(point[: self._axes], style) for point in self._points}
        for (l, m), end in by_x.items():  # a band shows some vectors a second time
            labels.setdefault((l - 1, m), f"({labels[end]})")
        across, up = (range(min(ns), max(ns) + 1) for ns in zip(*labels, strict=True))
        left, down = _ARROWS[style]
        rows = []
        for m in reversed(up):
            vectors, arrows = [], []
            for l in across:
                vectors += [left if (l, m) in by_x else "", labels.get((l, m), "")]
                arrows += ["", down if (l, m) in by_y else ""]
            rows += [vectors[1:], arrows[1:]]
        return rows[:-1]

    def _art(self, style: str) -> str:
        rows = self._diagram(style)
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = (" ".join(map(str.center, row, widths)).rstrip() for row in rows)
        return "\n".join([self._heading(style), *lines])

    def _letters(self) -> tuple[str, str]:
        """Return the LaTeX of the letters for this subweb and for its vectors."""
        return "W", "G"

    def _latex_(self) -> str:
        letter, vector = self._letters()
        values = r",\,".join(self._eigenvalue_names("latex")[: self._axes])
        rows = self._diagram("latex")
        body = r" \\ ".join(" & ".join(row) for row in rows).replace("G", vector)
        name = rf"{letter}_{{{values}}}^{{{names.shape(self._shape().name, 'latex')}}}"
        name = name.replace(r"\tfrac", r"\frac")
        return rf"{name}\colon\;\begin{{array}}{{{'c' * len(rows[0])}}} {body} \end{{array}}"

    def _scene(self) -> Scene:
        return subweb_scene(self._shape(), self._eigenvalue_names("latex")[: self._axes])

    def plot(self, **options: object) -> Graphics:
        r"""
        Return this subweb, drawn as in the paper, as Sage graphics.

        With the eigenvalues `\lambda` and `\lambda'`, an arrow to the left is the action of
        `X - \lambda`, and an arrow down that of `Y - \lambda'`. The ``options`` are those of
        Sage's ``show``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web()[1,2][0].plot()
            Graphics object consisting of 2 graphics primitives
        """
        return figures.as_graphics([self._scene()], **options)

    def tikz(self, **options: Scalar) -> str:
        r"""
        Return the figure of :meth:`plot` as TikZ code, with the options of :meth:`JordanWeb.tikz`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web()[1,1][0].tikz().count(r"\draw[->]")
            12
        """
        return figures.as_tikz([self._scene()], f"{self!r} of the {self._web!r}", **options)
