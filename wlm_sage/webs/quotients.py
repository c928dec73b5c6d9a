r"""
The subwebs of the ideals as quotients of those of the fundamental algebra.

Leaving out the entries of a vector at the modules that are not in an ideal commutes with X and Y.
It takes each vector of the fundamental web to zero or to the ideal's vector of the same name.
"""

from typing import Any

from wlm_sage._mixin import Mixin
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.labels.order import Labels
from wlm_sage.webs.shapes import Point

from sage.rings.integer_ring import ZZ


class SubwebQuotientMethods(Mixin):
    """The methods of a subweb that relate it to the fundamental algebra's."""

    def fundamental_subweb(self) -> Any:
        r"""
        Return the subweb of the fundamental algebra of which this one is a quotient.

        It has the same eigenvalues. A fundamental subweb returns itself. This is for the
        fundamental, boundary and projective algebras.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: J = WLM(2, 3).boundary_algebra().jordan_web()
            sage: [(c.shape(), c.fundamental_subweb().shape()) for c in J[1,2]]
            [('(1,2)', '(3,3)†'), ('(2,1)', '(3,3)†')]

        TESTS::

            sage: WLM(2, 5).minimal_model_algebra().jordan_web()[1,1][0].fundamental_subweb()
            Traceback (most recent call last):
            ...
            ValueError: only the subwebs of the fundamental algebra and its ideals are quotients
            of fundamental subwebs, not those of the ...
        """
        algebra = self._web.algebra()
        if not isinstance(algebra._keys, Labels):
            raise ValueError(
                "only the subwebs of the fundamental algebra and its ideals are quotients of "
                f"fundamental subwebs, not those of the {algebra._title()}"
            )
        (whole,) = algebra._model.fusion_algebra(algebra.base_ring()).jordan_web()[self.indices()]
        return whole

    def quotient_kernel(self) -> list[Point]:
        r"""
        Return the `(l,l')` of the vectors of :meth:`fundamental_subweb` that this one lacks.

        `X` and `Y` preserve their span, and this subweb is the quotient by it.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: M.boundary_algebra().jordan_web()[1,1][0].quotient_kernel()
            [(0, 0)]
            sage: M.projective_algebra().jordan_web()[1,1][0].quotient_kernel()
            [(0, 0), (0, 1), (0, 2), (1, 0), (2, 0)]
        """
        return [point for point in self.fundamental_subweb().points() if point not in self._points]

    def quotient_map(self) -> Any:
        r"""
        Return the matrix of the map from :meth:`fundamental_subweb` onto this subweb.

        It acts on columns, and carries the block of every element to its block here.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: c = M.boundary_algebra().jordan_web()[1,2][1]
            sage: F = c.quotient_map(); F
            [0 0 0 1 0]
            [0 0 0 0 1]
            sage: x = M.fusion_algebra()[4,2]
            sage: F * c.fundamental_subweb().block(x) == c.block(x) * F
            True
        """
        whole = self.fundamental_subweb().points()
        entries = {(m, whole.index(point)): 1 for m, point in enumerate(self._points)}
        return frozen_matrix(ZZ, len(self._points), len(whole), entries)
