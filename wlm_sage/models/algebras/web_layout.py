"""
The web of X and Y in a model: mostly one staircase at each site, or what an ideal leaves of it.

REFERENCES: arXiv:0911.3229, (5.27), (5.28), (5.50), (5.51) and (6.2).
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

from wlm_sage import limits
from wlm_sage._types import Ring, Scalar
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.sums import K
from wlm_sage.models.algebras import sites
from wlm_sage.models.tadpole import spectrum
from wlm_sage.render import names
from wlm_sage.spectral import shapes
from wlm_sage.spectral.decomposition import Summand
from wlm_sage.spectral.shapes import Points
from wlm_sage.spectral.web_layout import Site, WebLayout

if TYPE_CHECKING:
    from wlm_sage.models.algebras.rule import SubquotientRule, WLMRule

_components = cache(shapes.components)


class _ModelLayout(WebLayout[K]):
    """A web of X and Y, with the paper's numbers for their eigenvalues."""

    def __init__(self, rule: "WLMRule[K]") -> None:
        self._orders, self._dimension = (rule.p, rule.q), rule.keys.size
        self.size = rule.p + 1, rule.q + 1
        self.generators = rule.generators()["X"], rule.generators()["Y"]

    def eigenvalue(self, axis: int, i: int) -> Scalar:
        return spectrum.eigenvalue(self._orders[axis], i)

    def eigenvalues(self, axis: int, ring: Ring) -> list[Scalar]:
        p, q = self._orders
        memory = 400 * self._dimension + 32 * q * cyclotomic.degree_of(ring)
        limits.check("these matrices", memory=memory, instead="use floats, or take one subweb")
        return rings.rounded_cosines(self._orders[axis], ring, 2 * p * q)

    def eigenvalue_name(self, axis: int, i: int, style: str) -> str:
        return names.eigenvalue(i, self._orders[axis], style)


class StaircaseLayout(_ModelLayout[K]):
    """The web whose vectors are the monomials of the local algebras, in their order."""

    def __init__(self, rule: "SubquotientRule[K]") -> None:
        super().__init__(rule)
        self._rule, self.decomposition = rule, rule.decomposition

    def subwebs(self, i: int, j: int) -> Sequence[Points]:
        return _components(self._rule.points(i, j))

    def sites(self) -> list[Site]:
        return [site for site in sites.in_column_order(*self._orders) if self._rule.points(*site)]

    def summand(self, i: int, j: int) -> Summand:
        return next(self._rule.decomposition.summands_at(i, j))

    def shape_counts(self) -> Iterator[tuple[Sequence[Points], int]]:
        for kind, number in sites.kind_counts(*self._orders):
            if (points := self._rule.points_of_kind(kind)) is None:
                yield from super().shape_counts()
                return
            yield _components(points), number


class SearchedLayout(_ModelLayout[K]):
    """
    A web that is searched for, where the monomials do not form one. May raise ``NoJordanWeb``.
    """

    def __init__(self, rule: "WLMRule[K]") -> None:
        from wlm_sage.spectral.web_basis import WebBasis

        super().__init__(rule)
        self._sites: dict[Site, list[Summand]] = {}
        for summand in rule.decomposition.summands():
            self._sites.setdefault(summand.site[:2], []).append(summand)
        basis = WebBasis(rule.decomposition, self.generators, self._sites, f"the {rule.title} has")
        self.decomposition = self._basis = basis

    def subwebs(self, i: int, j: int) -> Sequence[Points]:
        return self._basis.subwebs(i, j)

    def sites(self) -> list[Site]:
        return list(self._sites)

    def summand(self, i: int, j: int) -> Summand:
        return self._basis.summand(i, j)
