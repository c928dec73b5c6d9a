"""The paper's three algebras: the fundamental fusion algebra and its two ideals."""

from typing import Any

from scipy.sparse import csr_array

from wlm_sage import limits
from wlm_sage.algebras.base import Algebra
from wlm_sage.algebras.spectra import SpectraMethods
from wlm_sage.algebras.structure import StructureMethods
from wlm_sage.arithmetic.matrices import entries_of
from wlm_sage.errors import require
from wlm_sage.labels import arrays, fold, rules
from wlm_sage.labels.label import Label
from wlm_sage.labels.order import ALGEBRA_NAMES, Labels
from wlm_sage.limits import Cost
from wlm_sage.tadpole import vertices
from wlm_sage.webs import layout, verlinde

from sage.rings.integer_ring import ZZ


class FusionAlgebra(SpectraMethods, StructureMethods, Algebra):
    r"""
    The fundamental fusion algebra, or its ideal of boundary or of projective modules.

    A module is a pair of vertices of two tadpole graphs. The three algebras have the modules
    with at least 0, 1 and 2 of those vertices on a cycle.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: M = WLM(2, 3)
        sage: W, B, P = M.fusion_algebra(), M.boundary_algebra(), M.projective_algebra()
        sage: W.dimension(), B.dimension(), P.dimension()
        (28, 26, 12)
        sage: B[2,1] * W[1,2], B[2,1] in W, W[1,2] in B
        (W[2,2], True, False)

    TESTS::

        sage: B[1,2]
        Traceback (most recent call last):
        ...
        ValueError: (1,2) is not in the boundary algebra of WLM(2,3), whose modules have
        r >= 2 or s >= 3
    """

    _has_characters = True
    _keys: Labels

    def __init__(self, model: Any, base_ring: Any, cycles: int) -> None:
        self._cycles = cycles
        self._name = f"{ALGEBRA_NAMES[cycles]} fusion algebra"
        self._call = ("fusion_algebra", "boundary_algebra", "projective_algebra")[cycles]
        keys = Labels(model._p, model._q, cycles)
        unit = {Label(1, 1): 1} if keys.holds(Label(1, 1)) else None
        super().__init__(model, base_ring, keys, "W", unit, (cycles,))

    def _product(self, x: Label, y: Label) -> dict[Label, int]:
        return fold.product(self._p, self._q, x, y)

    def _product_in_base_ring(self, x: Label, y: Label) -> dict[Label, Any]:
        return fold.product(self._p, self._q, x, y, self._multiplicities)

    def _product_of_sums(self, left: dict[Label, Any], right: dict[Label, Any]) -> dict[Label, Any]:
        return fold.product_of_sums(self._p, self._q, left, right, self._multiplicities)

    def _coefficient(self, x: Label, y: Label, z: Label) -> int:
        return fold.coefficient(self._p, self._q, x, y, z)

    def _matrix_entries(self, key: Label) -> dict[tuple[int, int], int]:
        return entries_of(arrays.fusion_array(self._keys, key))

    def _structure_constants(self) -> csr_array:
        return arrays.structure_constants(self._keys)

    def _is_module(self, key: Label) -> bool:
        return True

    def _includes(self, other: Any) -> bool:
        return (
            isinstance(other, FusionAlgebra)
            and other._model is self._model
            and other._cycles >= self._cycles
        )

    def _acting(self) -> Any:
        return self._model.fusion_algebra(self.base_ring()) if self._cycles else self

    def _lift(self, key: Label) -> dict[Label, int]:
        return {key: 1}

    def _layout(self) -> layout.Layout:
        return layout.ideal_layout(self._p, self._q, self._cycles)

    def _presentation(self) -> tuple[Labels, Any]:
        return self._keys, lambda matrix, inverse: matrix

    def _verlinde(self, x: Any, y: Label, z: Label) -> Any:
        limits.check(Cost(steps=1000 * len(x)), "this coefficient", "use fewer terms")
        return sum(c * ZZ(verlinde.coefficient(self._keys, key, y, z)) for key, c in x)

    def _fp_dimension(self, key: Label) -> Any:
        u, v = fold.pair(key)
        return ZZ(vertices.dimension(self._p, u) * vertices.dimension(self._q, v))

    def _fp_is_ring_map(self) -> bool:
        return True

    def _sample_keys(self) -> list[Label]:
        p, q = self._p, self._q
        pairs = [(0, 0), (1, 0), (0, 1), (p - 1, q - 1), (0, q), (2 * p, 0), (p, q)]
        pairs += [(2 * p - 1, q - 1), (p - 1, q), (p, q - 1)][: 1 + self._cycles]
        labels = (fold.label_of(p, q, min(u, 3 * p - 2), v) for u, v in pairs)
        return [label for label in labels if self._keys.holds(label)]

    def _more_checks(self) -> list[tuple[str, str]]:
        whole = self._acting()
        for name, rule in ((2, 1), rules.times_21), ((1, 2), rules.times_12):
            for label in self._keys:
                expected = whole.sum_of_terms(rule(self._p, self._q, label))
                require(whole[name] * whole[label] == expected, f"{whole[name]} * {whole[label]}")
        statement = (
            f"the products of (2,1) and (1,2) with all {self._keys.size} modules "
            "follow the paper's rules"
        )
        return [(statement, "exact, in integers")]
