"""One local summand of a finite algebra, as users see it."""

from typing import TYPE_CHECKING

from wlm_sage._pickling import Call, Reduction, by_method
from wlm_sage._types import Matrix, Scalar
from wlm_sage.spectral.decomposition import Summand

from sage.structure.sage_object import SageObject

if TYPE_CHECKING:
    from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra


class LocalSummand(SageObject):
    r"""
    The part of an algebra on which every element has a single eigenvalue.

    Over the algebraic numbers a finite commutative algebra is the direct sum of these, one for
    each ring character. In an ideal they belong to the characters of the whole algebra.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: WLM(1, 2).fusion_algebra().local_summands()[-1]
        Local summand (1, 1), of dimension 3, of the fundamental fusion algebra of WLM(1,2)
    """

    def __init__(self, algebra: "FiniteFusionAlgebra", summand: Summand, position: int) -> None:
        self._algebra, self._summand, self._position = algebra, summand, position

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LocalSummand):
            return False
        return self._algebra is other._algebra and self._position == other._position

    def __hash__(self) -> int:
        return hash((self._algebra, self._position))

    def __reduce__(self) -> Reduction:
        return by_method(Call(self._algebra, "local_summands"), "__getitem__", self._position)

    def _repr_(self) -> str:
        site, title = self._summand.site, self._algebra._rule.title
        return f"Local summand {site}, of dimension {self.dimension()}, of the {title}"

    def _latex_(self) -> str:
        site = str(self._summand.site).replace("'", "")
        return rf"\text{{local summand {site} of dimension {self.dimension()}}}"

    def dimension(self) -> int:
        r"""
        Return the dimension of this summand.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [S.dimension() for S in WLM(2, 3).character_ring().local_summands()]
            [1, 1, 2, 2, 2, 5]
        """
        return self._summand.dimension

    def loewy_length(self) -> int:
        r"""
        Return the least power of the radical that annihilates this summand.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [S.loewy_length() for S in WLM(2, 3).character_ring().local_summands()]
            [1, 1, 2, 2, 2, 3]
        """
        return 1 + max(self._summand.orders) - min(self._summand.orders)

    def eigenvalue(self, x: object) -> Scalar:
        r"""
        Return the value at ``x`` of the ring character of this summand.

        INPUT:

        - ``x`` -- anything that the algebra's ``fusion_matrix`` takes

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [S.eigenvalue("Y") for S in WLM(1, 2).fusion_algebra().local_summands()]
            [2, 0, -2, 0]
        """
        terms = self._algebra._operator(x)._terms()
        return next(self._algebra._rule.decomposition.eigenvalues(terms, [self._summand]))

    def block(self, x: object) -> Matrix:
        r"""
        Return the upper triangular matrix by which ``x`` acts on this summand.

        INPUT:

        - ``x`` -- anything that the algebra's ``fusion_matrix`` takes

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().local_summands()[-1].block("Y")
            [0 1 0]
            [0 0 1]
            [0 0 0]
        """
        terms = self._algebra._operator(x)._terms()
        return next(self._algebra._rule.decomposition.blocks(terms, [self._summand]))
