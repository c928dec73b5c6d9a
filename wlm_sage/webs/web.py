"""The Jordan web of an algebra."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from wlm_sage import progress
from wlm_sage._pickling import Reduction, by_method
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import integer, shown
from wlm_sage.render.report import VerificationReport
from wlm_sage.webs import assembly, local, shapes, verification
from wlm_sage.webs.drawing import WebDrawingMethods
from wlm_sage.webs.layout import Column, Layout
from wlm_sage.webs.subweb import Subweb
from wlm_sage.webs.text import WebTextMethods

from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject


class JordanWeb(WebTextMethods, WebDrawingMethods, SageObject):
    r"""
    The common generalized eigenvectors of `X` and `Y`, as the columns of a matrix `Q`.

    The entry of `Q` in the row of a module and the column `(i,j,l,l')` is the Taylor coefficient
    of order `(l,l')` of the module's polynomial at `X = 2\cos(i\pi/p)`, `Y = 2\cos(j\pi/p')`.
    ``J[i,j]`` is the tuple of the connected subwebs with those eigenvalues.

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

    def __init__(self, algebra: Any, layout: Layout) -> None:
        self._algebra, self._layout = algebra, layout
        self._p, self._q = layout.p, layout.q

    def __eq__(self, other: object) -> bool:
        return isinstance(other, JordanWeb) and self._algebra is other._algebra

    def __hash__(self) -> int:
        return hash((JordanWeb, self._algebra))

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "jordan_web")

    def _repr_(self) -> str:
        return f"Jordan web of the {self._algebra._title()}"

    def __getitem__(self, site: Any) -> tuple[Subweb, ...]:
        if not isinstance(site, tuple) or len(site) != 2:
            raise TypeError(f"a web is indexed by a pair, as J[i,j], not by {shown(site)}")
        i, j = integer(site[0], "i", 0, self._p), integer(site[1], "j", 0, self._q)
        parts = shapes.components(self._layout.points(i, j))
        return tuple(Subweb(self, i, j, part) for part in parts)

    def __iter__(self) -> Iterator[Subweb]:
        return iter(self.components())

    def algebra(self) -> Any:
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
        return [part for site in self._layout.sites() for part in self[site]]

    def counts(self) -> dict[str, int]:
        r"""
        Return the number of connected subwebs of each shape that occurs.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1000, 1001).fusion_algebra().jordan_web().counts()
            {'(1,1)': 2001, '(1,3)': 1000, '(3,1)': 999, '(3,3)': 499500, '(3,3)†': 499500}
        """
        return self._layout.counts()

    def columns(self) -> list[Column]:
        r"""
        Return `(i,j,l,l')` for each column of `Q`.

        The order is by the fundamental algebra's type at `(i,j)`, which runs through (1,1),
        (1,3), (3,1), (3,3)† and (3,3), and then by `j`, `i`, `l` and `l'`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().jordan_web().columns()
            [(0, 0, 0, 0), (0, 1, 0, 0), (0, 2, 0, 0), (1, 1, 0, 0), (1, 1, 0, 1), (1, 1, 0, 2)]
        """
        return self._layout.columns()

    def _ring(self, ring: Any, numbers: Iterable[Any] = ()) -> Any:
        """Return the ring that a user asks for, or the least field for the web and the numbers."""
        order = self._p * self._q
        if ring is not None:
            return rings.checked_real_ring(2 * order, ring)
        return rings.field_for(2 * order, [*numbers, *self._algebra._defining_numbers()])

    def _assemble(self, columns: Sequence[Column] | None, inverse: bool, ring: Any) -> Any:
        """Return some columns of Q, or rows of its inverse; ``None`` stands for all."""
        ring = self._ring(ring)
        labels, restrict = self._algebra._presentation()
        if columns is None:
            assembly.check(labels, self._algebra._keys.size, ring)
            columns = self.columns()
        return restrict(assembly.assemble(labels, columns, inverse, ring), inverse)

    def similarity_matrix(self, ring: Any = None) -> Any:
        r"""
        Return `Q`, whose rows are in basis order and whose columns are :meth:`columns`.

        INPUT:

        - ``ring`` -- the model's ``field()`` (default) or ``real_field()``, ``AA``, ``QQbar``,
          ``RDF`` or a ``RealField``

        .. WARNING::

            Sage multiplies dense matrices over a cyclotomic field wrongly. This one is sparse:
            keep every factor of a product so, or work over the real field.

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
        return self._assemble(None, False, ring)

    def similarity_matrix_inverse(self, ring: Any = None) -> Any:
        r"""
        Return the inverse of `Q`, from a closed form; ``ring`` is as for `Q`.

        Row `(i,j,l,l')` is the element that equals `(X-\beta_i)^l (Y-\beta'_j)^{l'}` on the
        subwebs at `(i,j)` and vanishes on all others.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: J = WLM(1, 4).fusion_algebra().jordan_web()
            sage: J.similarity_matrix_inverse() * J.similarity_matrix() == 1
            True
        """
        return self._assemble(None, True, ring)

    def _x_order(self) -> list[Column]:
        """Return the columns with each site sorted by (l', l), where X has a Jordan form."""
        return [
            (*site, *point)
            for site in self._layout.sites()
            for point in sorted(self._layout.points(*site), key=lambda point: point[::-1])
        ]

    def permutation_matrix(self) -> Any:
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
        place = {column: n for n, column in enumerate(self.columns())}
        entries = {(n, place[column]): 1 for n, column in enumerate(self._x_order())}
        return frozen_matrix(ZZ, len(place), len(place), entries)

    def jordan_forms(self, ring: Any = None) -> tuple[Any, Any]:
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
        ring = self._ring(ring)
        return (
            self._jordan_form(self._x_order(), 0, self._p, ring),
            self._jordan_form(self.columns(), 1, self._q, ring),
        )

    def _jordan_form(self, columns: list[Column], axis: int, rho: int, ring: Any) -> Any:
        betas = rings.rounded_cosines(rho, ring, 2 * self._p * self._q)
        entries = {(n, n): betas[column[axis]] for n, column in enumerate(columns)}
        for n, (i, j, l, m) in enumerate(columns[1:]):
            if columns[n] == ((i, j, l, m - 1) if axis else (i, j, l - 1, m)):
                entries[n, n + 1] = ring.one()
        return frozen_matrix(ring, len(columns), len(columns), entries)

    def _expansion(self, x: Any, sites: int) -> local.Expansion:
        """Return the Taylor series of an element, to be read at so many sites."""
        terms = self._algebra._lifted(x)
        field = self._ring(None, terms.values())
        expansion = local.Expansion(self._p, self._q, terms, field)
        expansion.check(sites)
        return expansion

    def block_form(self, x: Any) -> Any:
        r"""
        Return `Q^{-1} N_x Q`, which has one upper triangular block for each subweb.

        The entries are Taylor coefficients of the polynomial of ``x``; no matrices are multiplied.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.jordan_web().block_form(W[4,2])[5:8, 5:8]
            [-2  2  0]
            [ 0 -2  2]
            [ 0  0 -2]
        """
        cyclotomic.field(2 * self._p * self._q)
        sites = self._layout.sites()
        expansion = self._expansion(x, len(sites))
        entries, start = {}, 0
        for site in progress.track(sites, len(sites), "blocks"):
            points = self._layout.points(*site)
            for row, column, c in local.block_entries(expansion.at(*site), points):
                entries[start + row, start + column] = c
            start += len(points)
        return frozen_matrix(expansion.field, start, start, entries, coerce=False)

    def verify(self, cross_check: bool | None = None) -> VerificationReport:
        r"""
        Prove, in exact arithmetic, that this is a Jordan web of the algebra's `X` and `Y`.

        The proof runs on the two factors of `Q`, so it reaches models whose `Q` is far too large
        to write down. The web of a quotient is proved by multiplying out.

        INPUT:

        - ``cross_check`` -- whether also to multiply the matrices out, and to compare with
          Sage's ``jordan_form``; by default that is done for at most 70 modules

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
        if cross_check not in (None, True, False):
            raise TypeError(f"cross_check must be True, False or None, not {shown(cross_check)}")
        return verification.verify(self, cross_check)
