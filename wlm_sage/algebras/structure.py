"""The structure of the fundamental algebra: its local summands and its radical."""

from typing import Any

from wlm_sage import limits
from wlm_sage._mixin import Mixin
from wlm_sage._pickling import Call, by_method
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.errors import integer
from wlm_sage.limits import Cost
from wlm_sage.webs import hermite, local, shapes

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ


class _RingCharacter(SetMorphism):
    """Evaluation at one site; it pickles as an entry of ``ring_characters()``."""

    def __init__(self, algebra: Any, field: Any, site: tuple[int, int]) -> None:
        def evaluate(x: Any) -> Any:
            expansion = local.Expansion(algebra._p, algebra._q, algebra._lifted(x), field)
            expansion.check(1, orders=1)
            return expansion.coefficient(*site)

        self._site = site
        super().__init__(Hom(algebra, field, Rings()), evaluate)

    def __reduce__(self) -> Any:
        return by_method(Call(self.domain(), "ring_characters"), "__getitem__", self._site)

    def __eq__(self, other: object) -> bool:
        same = isinstance(other, _RingCharacter) and self.parent() is other.parent()
        return same and self._site == getattr(other, "_site", None)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self.parent(), self._site))

    def _repr_type(self) -> str:
        return "Ring"


class StructureMethods(Mixin):
    r"""
    Over the model's field the fundamental algebra is the direct sum of one local algebra for each
    site, and the rows of the inverse of Q are the monomials of those.
    """

    def _check_fundamental(self, what: str) -> None:
        if self._unit is None:
            raise ValueError(
                f"{what} is given for the fundamental algebra, not for the {self._title()}, "
                "which has no unit"
            )
        ring = self.base_ring()
        if ring.characteristic() or not ring.is_integral_domain():
            raise ValueError(f"{what} is given for domains of characteristic 0, not for {ring}")

    def _splitting_field(self) -> Any:
        return rings.field_for(2 * self._p * self._q, self.base_ring().gens())

    def primitive_idempotents(self) -> dict[tuple[int, int], Any]:
        r"""
        Return the primitive idempotents, as a dict from `(i,j)` to elements over the model's field.

        They are orthogonal and sum to 1. That of `(i,j)` projects onto the subweb ``J[i,j]``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: e = WLM(1, 2).fusion_algebra().primitive_idempotents()
            sage: e[0,0]
            1/8*W[1,2] + 1/16*W[1,2,0,1] + 1/8*W[2,2] + 1/16*W[1,4,0,1]
            sage: sum(e.values()), e[0,0] * e[1,1]
            (W[1,1], 0)
        """
        self._check_fundamental("the decomposition into idempotents")
        field, web = self._splitting_field(), self.jordan_web()
        sites, algebra = sorted(self._layout().sites()), self.change_ring(field)
        rows = web._assemble([(*site, 0, 0) for site in sites], True, field)
        order = self.get_order()
        terms: list[dict[Any, Any]] = [{} for _ in sites]
        for (row, column), c in rows.dict().items():
            terms[row][order[column]] = c
        return {site: algebra._from_dict(t) for site, t in zip(sites, terms, strict=True)}

    def radical_basis(self, power: Any = 1) -> tuple[Any, ...]:
        r"""
        Return a basis, with rational coefficients, of the radical or of a power of it.

        The radical is the ideal of the nilpotent elements. Its power `k` is spanned by the rows
        `(i,j,l,l')` of `Q^{-1}` with `l + l' \ge k`, and this basis by traces of their multiples.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: [len(W.radical_basis(k)) for k in range(6)]
            [28, 18, 11, 3, 1, 0]
            sage: W.radical_basis(4)[0]^2
            0
        """
        self._check_fundamental("the radical")
        algebra = self.change_ring(self.base_ring().fraction_field())
        sums = hermite.rational_basis(self._p, self._q, integer(power, "the power", 0))
        return tuple(map(algebra._from_terms, sums))

    def loewy_length(self) -> int:
        r"""
        Return the least power of the radical that is zero.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [WLM(p, 5).fusion_algebra().loewy_length() for p in (1, 2, 3)]
            [3, 5, 5]
        """
        self._check_fundamental("the Loewy length")
        return 1 + max(l + m for points, _ in self._layout().census() for l, m in points)

    def local_algebra(self, i: Any, j: Any) -> Any:
        r"""
        Return the summand at `(i,j)`, as polynomials in `x = X - \beta_i` and `y = Y - \beta'_j`.

        The relations are the monomials outside the staircase, so the ring is given over ``QQ``.
        It is zero where the web has nothing.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().local_algebra(1, 2)
            Quotient of Multivariate Polynomial Ring in x, y over Rational Field
             by the ideal (y^3, x*y, x^3)
        """
        self._check_fundamental("the local algebra")
        points = self._layout().points(integer(i, "i", 0, self._p), integer(j, "j", 0, self._q))
        ring = PolynomialRing(QQ, "x,y")
        return ring.quotient([ring.monomial(*corner) for corner in shapes.corners(points)], "x,y")

    def ring_characters(self) -> dict[tuple[int, int], Any]:
        r"""
        Return all ring maps to the model's field, as a dict from `(i,j)` to morphisms.

        The map at `(i,j)` sends `X` to `\beta_i` and `Y` to `\beta'_j`. That at `(0,0)` is the
        Frobenius-Perron dimension.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: maps = W.ring_characters()
            sage: len(maps), maps[0,0](W[4,2]), maps[2,1](W[4,2])
            (10, 4, -2)
        """
        self._check_fundamental("the list of ring maps")
        cyclotomic.field(2 * self._p * self._q)
        limits.check(Cost(steps=30 * self._p * self._q), "all ring maps", "use J[i,j]")
        field = self._splitting_field()
        return {site: _RingCharacter(self, field, site) for site in sorted(self._layout().sites())}
