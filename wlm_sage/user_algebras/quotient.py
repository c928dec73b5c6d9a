"""The quotient of a user's algebra by an ideal with rational generators, as another table."""

from collections.abc import Collection, Hashable, Sequence

from wlm_sage import limits
from wlm_sage._types import Key
from wlm_sage.arithmetic.rational_arrays import RationalArray
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.fusion import ideal
from wlm_sage.fusion.axioms import Source
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.fusion.structure_constants import StructureConstants
from wlm_sage.fusion.table_rule import checked_table
from wlm_sage.limits import Cost
from wlm_sage.user_algebras.labels import Labels
from wlm_sage.user_algebras.rule import UserRule
from wlm_sage.user_algebras.tables import stacked_constants

from sage.rings.rational_field import QQ


def _quotient_cost(
    whole: UserRule, lifts: Sequence[Sum[Hashable]], images: Collection[Sum[int]]
) -> Cost:
    terms = 1 + whole.table.constants.array.codes.nnz // whole.keys.size**2
    reducing = len(lifts) ** 2 * terms * (1 + sum(map(len, images)) // len(images))
    return Cost(steps=sum(map(len, lifts)) ** 2 * (10 + terms) + reducing // 2)


class UserQuotientRule(UserRule):
    """
    The relations and the basis are sums of modules of the ``whole`` rule.

    Without a ``basis`` the labels are those of the first independent modules, and with one they
    are 0, 1, 2, ...
    """

    def __init__(
        self,
        whole: UserRule,
        relations: Sequence[Sum[Hashable]],
        basis: Sequence[Sum[Hashable]] | None,
    ) -> None:
        self.whole, self.relations, self.basis = whole, relations, basis
        reductions = ideal.reductions(whole, relations, QQ)
        first = [label for label in whole.keys if label not in reductions]
        if not first:
            raise ValueError("these relations leave nothing: the quotient is zero")
        reduced = {label: reductions.get(label, {label: 1}) for label in whole.keys}
        change: dict[Hashable, Sum[int]] = {label: {n: 1} for n, label in enumerate(first)}
        if basis is not None:
            vectors = [linear_image(reduced.__getitem__, x) for x in basis]
            change = ideal.change_of_basis(first, vectors, QQ)
        self._images = {label: linear_image(change.__getitem__, x) for label, x in reduced.items()}
        self._lifts = basis or [{label: QQ.one()} for label in first]
        labels = Labels(first if basis is None else range(len(first)))
        generators = [self._image(x) for x in whole.generators().values()]
        table = checked_table(self._table(), Source(labels.names))
        super().__init__(labels, table.with_generators(generators))
        self.name = f"quotient of dimension {labels.size} of the {whole.name}"
        sums = (tuple(frozenset(x.items()) for x in part) for part in (relations, self._lifts))
        self._identity += (whole, *sums)

    def _image(self, x: Sum[Hashable]) -> Sum[int]:
        return linear_image(self._images.__getitem__, x)

    def _table(self) -> StructureConstants:
        whole, scalars, size = self.whole, Scalars(QQ), len(self._lifts)
        cost = _quotient_cost(whole, self._lifts, self._images.values())
        limits.check(cost, "the table of this quotient", "use the ideal's reduce()")

        def matrix(x: Sum[Hashable]) -> RationalArray:
            rows = [self._image(whole.multiply(x, y, scalars)) for y in self._lifts]
            return RationalArray.of_rows(size, rows)

        return stacked_constants(size, map(matrix, self._lifts))

    def lift(self, label: Hashable) -> Sum[Hashable]:
        """Return a sum in the whole rule whose image is this module."""
        return self._lifts[self.keys.index(label)]

    def converted(self, source: FusionRule[Key], x: Sum[Key]) -> Sum[Hashable]:
        return x if source == self else self.in_keys(self._image(self.whole.converted(source, x)))
