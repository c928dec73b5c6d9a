r"""
What the webs of a model have beyond any web: a proof on the factors of Q, and Kac labels.

Leaving out the entries of a vector at the modules that are not in an ideal commutes with X and Y.
So each subweb of an ideal is a quotient of one of the fundamental algebra.

REFERENCES: arXiv:0911.3229, (5.13) to (5.15). The proof and the Kac labels are not the paper's.
"""

from wlm_sage._types import Array, Matrix, Scalar
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.fusion import web_checks
from wlm_sage.fusion.subweb import Subweb
from wlm_sage.fusion.web import JordanWeb
from wlm_sage.fusion.web_checks import Checks
from wlm_sage.models.algebras import proof, similarity_matrix
from wlm_sage.models.algebras.fundamental import FundamentalRule
from wlm_sage.spectral.shapes import Point

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


class WLMSubweb(Subweb):
    r"""
    A subweb of `X` and `Y` in an algebra of a model.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: WLM(2, 3).projective_algebra().jordan_web()[1,1][0].fundamental_subweb()
        Subweb (3,3) at (2cos(π/2), 2cos(π/3))
    """

    def _letters(self) -> tuple[str, str]:
        rule = self._web.algebra()._rule
        is_auxiliary = isinstance(rule, FundamentalRule) and rule.cycles == 1
        return (r"\hat{W}", r"\hat{G}") if is_auxiliary else super()._letters()

    def kac_label(self) -> tuple[Scalar, Scalar] | None:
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
        (i, j), (p, q) = self.indices(), (n - 1 for n in self._layout.size)
        momentum = i + p * ((j - i) * pow(p, -1, q) % q)
        r, s = momentum * pow(q, -1, p) % p, -momentum * pow(p, -1, q) % q
        momentum = q * r - p * s
        if (momentum - i) % (2 * p) or (momentum - j) % (2 * q):
            s = q - s
        r, s = min((r, s), (p - r, q - s))
        return ZZ(r), ZZ(s)

    def fundamental_subweb(self) -> Subweb:
        r"""
        Return the subweb of the fundamental algebra of which this one is a quotient.

        It has the same eigenvalues. A fundamental subweb returns itself. This is for the
        fundamental, boundary and projective algebras.

        .. SEEALSO:: :meth:`quotient_kernel`, :meth:`quotient_map`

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
        if not isinstance(algebra._rule, FundamentalRule):
            raise ValueError(
                "only the subwebs of the fundamental algebra and its ideals are quotients of "
                f"fundamental subwebs, not those of the {algebra._rule.title}"
            )
        (whole,) = algebra._ambient_algebra().jordan_web()[self.indices()]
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

    def quotient_map(self) -> Matrix:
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


class WLMWeb(JordanWeb):
    """The web of X and Y. In the paper's three algebras, Q is never multiplied out unasked."""

    _subweb_class = WLMSubweb
    _comparison = "the comparison with Sage's jordan_form"

    def _proof(self) -> Checks:
        rule = self._algebra._rule
        return proof.prove(self, rule.keys) if isinstance(rule, FundamentalRule) else []

    def _cross_check(self) -> tuple[str, str]:
        return web_checks.jordan_form(self, [self._spectrum_for_sage(axis) for axis in (0, 1)])

    def _spectrum_for_sage(self, axis: int) -> list[Scalar]:
        """Return the eigenvalues of X or Y in the field where Sage's Jordan form is quickest."""
        if self._algebra._rule.field is not QQ:
            return self._layout.eigenvalues(axis, QQ.algebraic_closure())
        rho = self._layout.size[axis] - 1
        return rings.rounded_cosines(rho, cyclotomic.real_field(2 * rho), 2 * rho)

    def _support(self) -> Array:
        if isinstance(rule := self._algebra._rule, FundamentalRule):
            return similarity_matrix.support(rule.keys, self.columns())
        return super()._support()
