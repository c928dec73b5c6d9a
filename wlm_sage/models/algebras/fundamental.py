"""
The paper's three algebras: the fundamental fusion algebra and its two ideals.

A module is a pair of vertices of two tadpole graphs. The three algebras have the modules with at
least 0, 1 and 2 of those vertices on a cycle.

REFERENCES: arXiv:0911.3229, (2.5), (2.15) to (2.20) and (6.1).
"""

from functools import cached_property

from wlm_sage._types import Key, Matrix, Ring, Scalar, SparseArray
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.models.algebras import similarity_matrix, sites, verlinde
from wlm_sage.models.algebras.rule import SubquotientRule
from wlm_sage.models.algebras.taylor_decomposition import BasisVector, TaylorDecomposition
from wlm_sage.models.labels import arrays, factors, fold
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.labels.order import ALGEBRA_NAMES, Labels
from wlm_sage.models.tadpole import vertices
from wlm_sage.spectral.shapes import Points

from sage.rings.integer_ring import ZZ


class FundamentalRule(SubquotientRule[Label]):
    """Every product is the fold of two products in one variable."""

    keys: Labels
    prefix = "W"
    has_modules = has_characters = has_direct_sums = is_fusion = True

    def __init__(self, p: int, q: int, cycles: int = 0) -> None:
        super().__init__(p, q)
        self.cycles, self.keys = cycles, Labels(p, q, cycles)
        self.name = f"{ALGEBRA_NAMES[cycles]} fusion algebra"
        self.call = ("fusion_algebra", "boundary_algebra", "projective_algebra")[cycles]
        self.unit = {Label(1, 1): 1} if self.keys.holds(Label(1, 1)) else None

    @cached_property
    def ambient(self) -> "FundamentalRule":
        return FundamentalRule(self.p, self.q) if self.cycles else self

    def product(self, x: Label, y: Label) -> Sum[Label]:
        return fold.product(self.p, self.q, x, y)

    def product_in(self, x: Label, y: Label, scalars: Scalars) -> Sum[Label]:
        return fold.product(self.p, self.q, x, y, scalars)

    def product_of_sums(self, x: Sum[Label], y: Sum[Label], scalars: Scalars) -> Sum[Label]:
        return fold.product_of_sums(self.p, self.q, x, y, scalars)

    def term_bound(self, x: Label, y: Label) -> int:
        return fold.term_bound(self.p, self.q, x, y)

    def coefficient(self, x: Label, y: Label, z: Label) -> int:
        return fold.coefficient(self.p, self.q, x, y, z)

    def whole_matrix(self, x: Label) -> SparseArray:
        return arrays.fusion_array(self.keys, x)

    def structure_constants(self) -> SparseArray:
        return arrays.structure_constants(self.keys)

    def fp_dimension(self, x: Label) -> Scalar:
        u, v = fold.pair(x)
        return ZZ(vertices.dimension(self.p, u) * vertices.dimension(self.q, v))

    def includes(self, other: FusionRule[Key]) -> bool:
        if not isinstance(other, FundamentalRule):
            return False
        return (other.p, other.q) == (self.p, self.q) and other.cycles >= self.cycles

    def from_fundamental(self, x: Sum[Label]) -> Sum[Label]:
        return {self.keys.normalise(label): c for label, c in x.items() if c}

    def as_fundamental(self, x: Sum[Label]) -> Sum[Label]:
        return x

    def key_of(self, irreducible: KindLabel) -> Label | None:
        return factors.as_fundamental(self.p, self.q, irreducible)

    def image(self, label: Label) -> Sum[Label]:
        return {label: 1} if self.keys.holds(label) else {}

    def points_of_kind(self, kind: sites.Kind) -> Points:
        return sites.ideal_points(self.cycles, *kind)

    @cached_property
    def decomposition(self) -> TaylorDecomposition[Label]:
        return _IdealDecomposition(self)


class _IdealDecomposition(TaylorDecomposition[Label]):
    """The decomposition of the paper's algebras, whose Q is a submatrix of the fundamental one."""

    def __init__(self, rule: FundamentalRule) -> None:
        super().__init__(rule.p, rule.q, rule.keys, {"": (rule,)})
        self._rule, self._labels = rule, rule.keys

    def _matrix(self, vectors: list[BasisVector[Label]], inverse: bool, ring: Ring) -> Matrix:
        columns = [(i, j, *point) for _, i, j, point in vectors]
        return similarity_matrix.assemble(self._labels, columns, inverse, ring)

    def verlinde_coefficient(self, x: Label, y: Label, z: Label) -> Scalar:
        return verlinde.coefficient(self._labels, x, y, z)

    def loewy_length(self) -> int:
        kinds = sites.kind_counts(self.p, self.q)
        return 1 + max(l + m for kind, _ in kinds for l, m in self._rule.points_of_kind(kind))
