"""The largest abelian group with deg z = deg x + deg y if z occurs in x y. Not in the paper."""

import numpy as np
from scipy.sparse import coo_array

from wlm_sage import limits
from wlm_sage._types import Array
from wlm_sage.arithmetic.sums import K
from wlm_sage.fusion import closures
from wlm_sage.fusion.rule import FiniteFusionRule

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ


def _classes(triples: Array, size: int) -> Array:
    """
    Return a class number for each of ``size`` modules, such that a class has a single degree.

    ``triples`` has a column (x, y, z) where z occurs in x y. Products of the same two classes have
    all their terms in one class.
    """
    from scipy.sparse.csgraph import connected_components

    classes, count = np.arange(size), size
    while True:
        x, y, z = classes[triples]
        _, first, product = np.unique(
            np.minimum(x, y) * count + np.maximum(x, y), return_index=True, return_inverse=True
        )
        ends = z.astype(np.int32), z[first][product].astype(np.int32)  # as SciPy 1.11 needs them
        links = coo_array((np.ones(len(z), dtype=bool), ends), (count, count))
        fewer, merged = connected_components(links, directed=False)
        if fewer == count:
            return classes
        classes, count = merged.astype(np.int64)[classes], fewer


def universal_grading(rule: FiniteFusionRule[K]) -> tuple[list[int], list[tuple[int, ...]]]:
    """Return the orders of the group's cyclic factors, 0 for ZZ, and the degree of each module."""
    if not (size := rule.keys.size):
        return [], []
    what = "the grading"
    triples = closures.coded_products(rule, what, closures.generating_keys(rule, what), {})[:3]
    classes = _classes(triples, size)
    count = int(classes.max()) + 1
    distinct = np.unique(np.ravel_multi_index(tuple(classes[triples]), (count,) * 3))
    relations = np.transpose(np.unravel_index(distinct, (count,) * 3)).tolist()
    limits.check(what, steps=len(relations) * count * count // 10)
    rows = matrix(ZZ, len(relations), count)
    for n, relation in enumerate(relations):
        for point, sign in zip(relation, (1, 1, -1), strict=True):
            rows[n, point] += sign
    diagonal, _, change = rows.echelon_form(include_zero_rows=False).smith_form()
    orders = (diagonal.diagonal() + [ZZ.zero()] * count)[:count]
    kept = [n for n in range(count) if orders[n] != 1]
    degrees = [
        tuple(row[n] % orders[n] if orders[n] else row[n] for n in kept) for row in change.rows()
    ]
    return [orders[n] for n in kept], [degrees[n] for n in classes.tolist()]
