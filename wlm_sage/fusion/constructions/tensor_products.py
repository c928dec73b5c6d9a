"""The tensor product of two finite algebras. It is not in arXiv:0911.3229."""

from collections.abc import Hashable
from itertools import product, starmap
from math import prod

import numpy as np
from scipy.sparse import csr_array

from wlm_sage._pickling import Call
from wlm_sage._types import Array, Key
from wlm_sage.arithmetic.rational_arrays import RationalArray
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import shown
from wlm_sage.fusion.constructions.derived import caveat_of, over_rationals
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.rule import FiniteFusionRule
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.rule import UserRule
from wlm_sage.fusion.tables.spelling import BOX
from wlm_sage.fusion.tables.structure_constants import check_size, generating_modules
from wlm_sage.fusion.tables.table_rule import CheckedTable, Origin, TableRule
from wlm_sage.fusion.tables.tables import stacked_constants

from sage.structure.element import get_coercion_model


class _PairLabels(UserLabels):
    """The labels ``x ⊠ y``, by x and then by y. A pair of modules of the factors names one too."""

    def __init__(self, left: FiniteFusionAlgebra, right: FiniteFusionAlgebra) -> None:
        def joined(sign: str, style: str) -> list[str]:
            rules = left._rule, right._rule
            names = ([rule.notation.name(x, style) for x in rule.keys] for rule in rules)
            return list(map(sign.join, product(*names)))

        texts = joined(BOX, "plain")
        super().__init__(texts, dict(zip(texts, joined(r" \boxtimes ", "latex"), strict=True)))
        self._factors = left, right

    def normalise(self, name: object) -> Hashable:
        if not (isinstance(name, tuple) and len(name) == 2):
            return super().normalise(name)
        pairs = zip(self._factors, name, strict=True)
        try:
            a, b = (A._rule.keys.index(A._module_key(A._operator(x))) for A, x in pairs)
        except TypeError as error:
            raise ValueError(f"{shown(name)} is not a pair of modules: {error}") from None
        return self.at(a * self._factors[1]._rule.keys.size + b)


def _kronecker_product(left: RationalArray, right: RationalArray) -> RationalArray:
    def pairs(first: Array, second: Array, count: int) -> Array:
        return np.add.outer(first.astype(np.int64) * count, second).ravel()

    a, b, n = left.codes.tocoo(), right.codes.tocoo(), right.shape[0]
    places = pairs(a.row, b.row, n), pairs(a.col, b.col, n)
    shape = left.shape[0] * n, left.shape[0] * n
    codes = csr_array((pairs(a.data, b.data, len(right.values)), places), shape=shape)
    return RationalArray(codes, [c * d for c in left.values for d in right.values])


def _own_unit(rule: FiniteFusionRule[Key]) -> Sum[Key] | None:
    """Return the unit of a ``rule``, even if it is a subring and the whole algebra has another."""
    if isinstance(rule, TableRule) and rule.table.unit is not None:
        return rule.in_keys(rule.table.unit)
    return rule.unit


class _TensorRule(UserRule):
    """If both factors have units, their generators X and Y become X1, Y1 and X2, Y2."""

    def __init__(self, left: FiniteFusionAlgebra, right: FiniteFusionAlgebra) -> None:
        A, B = left._rule, right._rule
        m, n = A.keys.size, B.keys.size
        check_size(m * n)

        def matrices(rule: FiniteFusionRule[Key]) -> list[RationalArray]:
            shape = rule.keys.size, rule.keys.size
            return [RationalArray.of_entries(shape, rule.matrix_entries(x)) for x in rule.keys]

        def box(x: Sum[Key], y: Sum[Key]) -> Sum[int]:
            return {A.keys.index(a) * n + B.keys.index(b): x[a] * y[b] for a in x for b in y}

        factors = matrices(A), matrices(B)
        check_size(m * n, prod(sum(N.codes.nnz for N in factor) for factor in factors))
        constants = stacked_constants(m * n, starmap(_kronecker_product, product(*factors)))
        labels, named = _PairLabels(left, right), {}
        e, f = _own_unit(A), _own_unit(B)
        if e is None or f is None:
            modules = generating_modules(constants, None) or [0]
            table = CheckedTable(constants, labels.names, None, [{a: 1} for a in modules])
        else:
            named = {f"{name}1": box(x, f) for name, x in A.generators().items()}
            named |= {f"{name}2": box(e, y) for name, y in B.generators().items()}
            table = CheckedTable(constants, labels.names, box(e, f), [*named.values()])
        name = f"tensor product of the {A.title} and the {B.title}"
        origin = Origin(name, Call(left, "tensor_product", right), caveat_of(A, B))
        super().__init__(labels, table, origin, list(named))
        self._identity += (A, B)


def tensor_product(left: FiniteFusionAlgebra, right: object) -> UserAlgebra:
    """Return ``left.tensor_product(right)``."""
    if not isinstance(right, FiniteFusionAlgebra):
        raise TypeError(f"the other factor must be a finite fusion algebra, not {shown(right)}")
    ring = get_coercion_model().common_parent(left.base_ring(), right.base_ring())
    factors = (over_rationals(A, "a tensor product") for A in (left, right))
    return UserAlgebra(_TensorRule(*factors), ring)
