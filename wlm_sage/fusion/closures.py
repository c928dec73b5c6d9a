"""The closures and subalgebras that some modules or elements generate."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, repeat

import numpy as np

from wlm_sage import limits, progress
from wlm_sage._types import Array, Scalar
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.arithmetic.scalars import Scalars, most_bits
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.fusion.rule import FiniteFusionRule, FusionRule
from wlm_sage.spectral import invariants

from sage.rings.rational_field import QQ


def generating_keys(rule: FiniteFusionRule[K], what: str) -> list[K]:
    """
    Return modules that generate the algebra of ``rule``, with those in its unit.

    An ideal, a grading or an automorphism need only be checked on the products with these.
    ``what`` names the job, in case it is too large.
    """
    limits.check(what, entries=10 * rule.keys.size)
    sums = [rule.unit or {}, *rule.generating_sums()]
    return list(dict.fromkeys(key for x in sums for key, c in x.items() if c))


def coded_products(
    rule: FiniteFusionRule[K], what: str, keys: Sequence[K], codes: dict[Scalar, int]
) -> Array:
    """
    Return an array with a column (x, y, z, code) for each non-zero N_xy^z with x among ``keys``.

    Modules are given by position. ``codes`` numbers the constants, and gains those that are new.
    """
    limits.check(what, memory=100 * len(keys) * rule.keys.size * rule.mean_terms(keys))
    position = {key: n for n, key in enumerate(rule.keys)}
    parts = [np.zeros((4, 0), dtype=np.int32)]
    for x in progress.track(keys, len(keys), "products"):
        if (array := rule.whole_matrix(x)) is None:
            entries = [
                (position[x], n, position[z], codes.setdefault(c, len(codes)))
                for y, n in position.items()
                for z, c in rule.product(x, y).items()
            ]
            parts.append(np.array(entries, dtype=np.int32).reshape(-1, 4).T)
        else:
            found, numbers = array.tocoo(), np.unique(array.data)
            known = np.array([codes.setdefault(c, len(codes)) for c in numbers.tolist()])
            rest = found.row, found.col, known[numbers.searchsorted(found.data)]
            parts.append(np.array([np.full(found.nnz, position[x]), *rest], dtype=np.int32))
    return np.concatenate(parts, axis=1)


def _summands(rule: FusionRule[K], x: K, factors: list[K]) -> set[K]:
    """Return the modules that occur in the products of x with some distinct ``factors``."""
    if (
        isinstance(rule, FiniteFusionRule)
        and len(factors) == rule.keys.size
        and (array := rule.whole_matrix(x)) is not None
    ):
        return set(map(rule.keys.at, np.unique(array.indices).tolist()))
    return {z for y in factors for z in rule.product(x, y)}


def new_summands(rule: FusionRule[K], keys: list[K], factors: list[K] | None) -> Iterator[list[K]]:
    """
    Yield for each of the ``keys``, and each module found since, the new modules in its products.

    It is multiplied by the ``factors``, or else by those before it. The ``rule`` may be infinite.
    """
    found, seen = list(keys), set(keys)
    for n, x in enumerate(found):  # found grows meanwhile
        if len(found) == rule.keys.size:
            return
        summands = _summands(rule, x, found[: n + 1] if factors is None else factors)
        new = sorted(summands - seen, key=rule.keys.sort_key)
        seen.update(new)
        found += new
        yield new


def closure(
    rule: FiniteFusionRule[K], what: str, keys: list[K], factors: list[K] | None
) -> list[K]:
    """Close the ``keys`` under products with the ``factors``, or else with each other."""
    size = rule.keys.size
    products = size * (size if factors is None else len(factors))
    limits.check(what, entries=10 * size, steps=10 * products)
    found = progress.track(new_summands(rule, keys, factors), size, "products")
    return sorted(chain(keys, *found), key=rule.keys.index)


def _powers(
    rule: FiniteFusionRule[K], x: Sum[K], scalars: Scalars, work: limits.Work
) -> list[Sum[K]]:
    """
    Return x, and over QQ its further powers below the degree of its minimal polynomial.

    Taking them all at once avoids the huge entries in the echelon form of only some of them.
    """
    if scalars.ring is not QQ or not x:
        return [x]
    count = sum(f.degree() * m for f, _, m in invariants.factors(rule.decomposition, x))
    work.add(steps=count**3 * rule.keys.size // 1000)
    factors = repeat(x, max(count - 1, 1))
    return list(accumulate(factors, lambda a, b: rule.multiply(a, b, scalars)))


def subalgebra_basis(
    rule: FiniteFusionRule[K], generators: list[Sum[K]], scalars: Scalars
) -> list[Sum[K]]:
    """Return the reduced echelon basis of a subalgebra, with the unit if there is one."""
    field, n = scalars.ring, rule.keys.size
    work = limits.Work("this subalgebra", "use fusion_closure() or a smaller algebra")
    work.add(entries=10 * n)
    order, index = list(rule.keys), rule.keys.index
    fresh = [] if rule.unit is None else [rule.unit]
    fresh += [power for x in generators for power in _powers(rule, x, scalars, work)]
    rows: list[Sum[int]] = []
    while fresh:
        bits = most_bits(c for x in fresh for c in x.values())
        count = len(rows) + len(fresh)
        work.add(steps=count * n * (1 + min(count, n) * bits // 3000))
        pivots = set(map(min, rows))
        rows = echelon_rows(field, rows + [{index(k): c for k, c in x.items()} for x in fresh])
        new = [{order[k]: c for k, c in row.items()} for row in rows if min(row) not in pivots]
        fresh = [rule.multiply(x, g, scalars) for x in new for g in generators]
    return [{order[k]: c for k, c in row.items()} for row in rows]
