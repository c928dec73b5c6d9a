"""One connected part of a Jordan web."""

from typing import Any

from wlm_sage._pickling import Call, Reduction, by_method
from wlm_sage.render import names
from wlm_sage.tadpole import spectrum
from wlm_sage.webs import local, shapes
from wlm_sage.webs.drawing import SubwebDrawingMethods
from wlm_sage.webs.quotients import SubwebQuotientMethods
from wlm_sage.webs.shapes import Point, Points
from wlm_sage.webs.text import SubwebTextMethods

from sage.structure.sage_object import SageObject


class Subweb(SubwebTextMethods, SubwebDrawingMethods, SubwebQuotientMethods, SageObject):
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

    def __init__(self, web: Any, i: int, j: int, points: Points) -> None:
        self._web, self._i, self._j, self._points = web, i, j, points
        self._p, self._q = web._p, web._q

    def _identity(self) -> tuple[Any, ...]:
        return self._web, self._i, self._j, self._points

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Subweb) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> Reduction:
        site = self.indices()
        return by_method(
            Call(self._web, "__getitem__", site), "__getitem__", self._web[site].index(self)
        )

    def _repr_(self) -> str:
        x, y = names.eigenvalue(self._i, self._p), names.eigenvalue(self._j, self._q)
        return f"Subweb {self.shape()} at ({x}, {y})"

    def web(self) -> Any:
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
        ``"(3,3)†"`` has the vectors with `l l' = 0`. Any other staircase, which only a quotient
        can have, is named by the number of its vectors for each `l`, as in ``"[3,2]"``.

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

    def eigenvalues(self) -> tuple[Any, Any]:
        r"""
        Return the eigenvalues of `X` and `Y`, in the cyclotomic fields of order `2p` and `2p'`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: x, y = WLM(4, 5).fusion_algebra().jordan_web()[1,1][0].eigenvalues()
            sage: x^2, y^2 - y
            (2, 1)
        """
        return spectrum.eigenvalue(self._p, self._i), spectrum.eigenvalue(self._q, self._j)

    def dimension(self) -> int:
        r"""
        Return the number of vectors.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).boundary_algebra().jordan_web()[1,1][0].dimension()
            8
        """
        return len(self._points)

    def vectors(self, ring: Any = None) -> dict[Point, Any]:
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
        columns = [(self._i, self._j, *point) for point in self._points]
        vectors = self._web._assemble(columns, False, ring).T.rows()
        for vector in vectors:
            vector.set_immutable()
        return dict(zip(self._points, vectors, strict=True))

    def block(self, x: Any) -> Any:
        r"""
        Return the matrix by which the element ``x`` acts on the vectors of this subweb.

        Row `(l,l')` and column `(m,m')` hold the Taylor coefficient of order `(m-l,m'-l')` of
        the polynomial of ``x``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.jordan_web()[0,2][0].block(W[2,3,1,1])
            [  0   8 -12]
            [  0   0   8]
            [  0   0   0]
        """
        expansion = self._web._expansion(x, 1)
        return local.block(expansion.at(self._i, self._j), self._points, expansion.field)

    def kac_label(self) -> tuple[int, int] | None:
        r"""
        Return the Kac label of a subweb of shape ``"(3,3)"``, and otherwise ``None``.

        It is the lesser of the two pairs `(r,s)` for which `\lambda = p'r - ps` has
        `i \equiv \pm\lambda \pmod{2p}` and `j \equiv \pm\lambda \pmod{2p'}`. The eigenvalue
        there of the module `(a,b)` is the ratio `S_{ab,rs}/S_{11,rs}` of the minimal model.

        EXAMPLES:

        The Yang-Lee vacuum::

            sage: from wlm_sage import WLM
            sage: J = WLM(2, 5).fusion_algebra().jordan_web()
            sage: J[1,3][0].kac_label(), J[1,1][0].kac_label(), J[1,2][0].kac_label()
            ((1, 1), (1, 2), None)
        """
        if self.shape() != "(3,3)":
            return None
        p, q = self._p, self._q
        momentum = self._i + p * ((self._j - self._i) * pow(p, -1, q) % q)
        r, s = momentum * pow(q, -1, p) % p, -momentum * pow(p, -1, q) % q
        momentum = q * r - p * s
        if (momentum - self._i) % (2 * p) or (momentum - self._j) % (2 * q):
            s = q - s
        return min((r, s), (p - r, q - s))
