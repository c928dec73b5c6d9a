"""
Decompositions into basis modules, by linear algebra alone.

The bases chosen here fix every entry of F and R, so they are part of the released interface: the
manual states them, and a fixture pins them.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache, reduce
from itertools import accumulate, product
from typing import NamedTuple

from wlm_sage import limits, progress
from wlm_sage.arithmetic import sparse
from wlm_sage.arithmetic.sparse import Columns
from wlm_sage.arithmetic.sums import combination
from wlm_sage.models.category import homs, keys, maps
from wlm_sage.models.category.group import QuantumGroup, Side
from wlm_sage.models.category.keys import Key, Vertex
from wlm_sage.models.category.maps import Map
from wlm_sage.models.category.representations import (
    BasisRepresentation,
    DirectSum,
    Dual,
    Representation,
    TensorProduct,
    basis,
    sum_of_keys,
    tensor_product,
)
from wlm_sage.models.labels.order import Labels


class DirectSumIsomorphism(NamedTuple):
    """Some keys, an isomorphism I from the sum of their modules, and its inverse P."""

    keys: list[Key]
    I: Map
    P: Map


def _decomposition(
    found: list[Key], V: Representation, I: Columns, P: Columns
) -> DirectSumIsomorphism:
    """Return the isomorphism with the matrices I and P, from the sum of ``found`` to V."""
    total = sum_of_keys(V.group, found)
    return DirectSumIsomorphism(found, Map(total, V, I), Map(V, total, P))


def by_search(V: Representation, candidates: Sequence[Key] | None = None) -> DirectSumIsomorphism:
    """
    Decompose any module, trying all labels or only the ``candidates``.

    A basis module has a simple socle, so a sum of maps from basis modules is injective if it is so
    on the socles. Higher ranks go first, so that no submodule of a summand is taken for one.
    """
    group, p, q = V.group, V.group.p, V.group.q
    V.check_generators()
    V.check("the search for summands", V.block_entries // 2, V.block_entries * V.width // 5)
    labels = Labels(p, q)
    if candidates is None:
        candidates = [keys.key_of(p, q, label) for label in labels]
    socles, kept, missing = sparse.Span(), [], V.dimension
    by_rank = sorted(candidates, key=lambda key: -key.rank)
    for key in progress.track(by_rank, len(by_rank), "summands"):
        if key.dimension <= missing:
            for v in homs.generator_images(key, V).values():
                if socles.add(homs.socle_image(key, V, v)) is None:
                    kept.append((key, v))
                    missing -= key.dimension
    if missing:
        raise ArithmeticError(f"a module of dimension {V.dimension} is not a sum of basis modules")
    kept.sort(key=lambda pair: labels.index(keys.label_of(p, q, pair[0])))
    I: Columns = {}
    for key, v in kept:
        I |= homs.extended(key, V, v, len(I))
    return _decomposition([key for key, _ in kept], V, I, sparse.inverse(I, V.dimension, group.one))


@lru_cache(maxsize=2048)
def _one_sided(side: Side, x: Vertex, y: Vertex) -> tuple[list[Key], Columns, Columns]:
    """Return the keys, I and P of the product of two vertices of one side."""
    factors = (basis(side.group, keys.one_sided(side.index, vertex)) for vertex in (x, y))
    V = tensor_product(side.group, *factors)
    V.check_generators()  # before the candidates of a huge model are listed
    candidates = [
        keys.one_sided(side.index, vertex, epsilon)
        for vertex in keys.vertices(side.rho)
        for epsilon in range(1 + (vertex.r == side.rho))
    ]
    found, I, P = by_search(V, candidates)
    return found, I.columns, P.columns


class Channel(NamedTuple):
    """A summand of a product of two basis modules, and the two one-sided summands that give it."""

    key: Key
    parts: tuple[Key, Key]
    numbers: tuple[int, int]  # of the parts, among the summands of their sides


@lru_cache(maxsize=4096)
def channels(group: QuantumGroup, x: Key, y: Key) -> list[Channel]:
    """Return the summands of the product of two basis modules, in order."""
    sides = (_one_sided(side, side.vertex(x), side.vertex(y))[0] for side in group.sides)
    found = []
    for (m, plus), (n, minus) in product(*map(enumerate, sides)):
        epsilon = x.epsilon ^ y.epsilon ^ plus.epsilon ^ minus.epsilon
        found.append(Channel(Key(plus.plus, minus.minus, epsilon), (plus, minus), (m, n)))
    return found


def _signed(side: Side, x: Key, y: Key) -> tuple[Columns, Columns]:
    """Return a side's factors of I and P, with the signs that the other side of x brings."""
    _, I, P = _one_sided(side, side.vertex(x), side.vertex(y))
    if not side.parity(x):
        return I, P
    odd = [depth % 2 for depth in side.vertex(y).depths()] * side.vertex(x).dimension
    negated = {j: {i: -c for i, c in column.items()} for j, column in P.items() if odd[j]}
    return sparse.with_row_signs(I, odd), P | negated


def _pair_grid(x: Key, y: Key, start: int, stride: int) -> sparse.Grid:
    """
    Return the position in x y of each pair of positions in its two one-sided factors.

    The product starts at ``start``, and the vectors of x are ``stride`` apart.
    """
    plus, minus = (
        list(product(range(u.dimension), range(v.dimension)))
        for u, v in zip(x.vertices, y.vertices, strict=True)
    )
    inner = [j * stride + l for j, l in minus]
    outer = (start + x.position(i, 0) * stride + y.position(k, 0) for i, k in plus)
    return [[m + n for n in inner] for m in outer]


def _channel_grid(found: Sequence[Channel], start: int) -> sparse.Grid:
    """
    Return the position of each pair of vectors of one-sided summands, in the sum of ``found``.

    That sum starts at ``start``.
    """
    rows: dict[tuple[int, int], list[int]] = {}
    for key, _, (m, _) in found:
        for i in range(key.plus.dimension):
            first = start + key.position(i, 0)
            rows.setdefault((m, i), []).extend(range(first, first + key.minus.dimension))
        start += key.dimension
    return list(rows.values())


def starts(found: Sequence[Key | Vertex]) -> list[int]:
    """Return where each basis module starts in their sum, and then its dimension."""
    return list(accumulate((key.dimension for key in found), initial=0))


def of_product(group: QuantumGroup, xs: Sequence[Key], ys: Sequence[Key]) -> DirectSumIsomorphism:
    """Decompose the product of two sums of basis modules, pair by pair and side by side."""
    V = tensor_product(group, sum_of_keys(group, xs), sum_of_keys(group, ys))
    V.check_generators()
    V.check("the decomposition", V.block_entries // 2)
    found: list[Key] = []
    I: Columns = {}
    P: Columns = {}
    width = starts(ys)[-1]
    pairs = product(zip(xs, starts(xs), strict=False), zip(ys, starts(ys), strict=False))
    for (x, i), (y, j) in progress.track(pairs, len(xs) * len(ys), "pairs of summands"):
        summands = channels(group, x, y)
        inside, outside = _pair_grid(x, y, i * width + j, width), _channel_grid(summands, len(I))
        (I_plus, P_plus), (I_minus, P_minus) = (_signed(side, x, y) for side in group.sides)
        I |= sparse.kronecker(I_plus, I_minus, inside, outside)
        P |= sparse.kronecker(P_plus, P_minus, outside, inside)
        found += [channel.key for channel in summands]
    return _decomposition(found, V, I, P)


def _times(left: DirectSumIsomorphism, right: DirectSumIsomorphism) -> DirectSumIsomorphism:
    """Return the decomposition of a product, from those of its two factors."""
    inner = of_product(left.I.domain.group, left.keys, right.keys)
    if left.I.domain == left.I.codomain and right.I.domain == right.I.codomain:
        return inner
    # The signs of the tensor product respect composition, so these two are inverse.
    I, P = maps.tensor(left.I, right.I), maps.tensor(left.P, right.P)
    return DirectSumIsomorphism(inner.keys, maps.composed(I, inner.I), maps.composed(inner.P, P))


def _of_sum(V: DirectSum) -> DirectSumIsomorphism:
    """Decompose a direct sum term by term."""
    parts = {term: decomposition(term) for term, _ in V.runs}
    found: list[Key] = []
    I: Columns = {}
    P: Columns = {}
    for term, start in zip(V.terms(), V.starts(), strict=True):
        found += parts[term].keys
        I |= sparse.shifted(parts[term].I.columns, start, start)
        P |= sparse.shifted(parts[term].P.columns, start, start)
    return _decomposition(found, V, I, P)


def decomposition(V: Representation) -> DirectSumIsomorphism:
    """Decompose a sum term by term, a product from the left, and a dual by search."""
    V.check_generators()
    if isinstance(V, BasisRepresentation):
        return DirectSumIsomorphism([V.key], maps.identity(V), maps.identity(V))
    if len(V.largest_term) > 1:
        V.check("the decomposition", V.block_entries // 2)
    if isinstance(V, DirectSum):
        return _of_sum(V)
    if isinstance(V, TensorProduct):
        return reduce(_times, map(decomposition, V.factors))
    return by_search(V)


def products_to_fuse(xs: Collection[Key], ys: Collection[Key]) -> int:
    """Return about how many products of numbers find the summands of each ``x`` times ``y``."""
    return sum(
        6 * x.dimension * y.dimension * keys.mean_weight_space((x, y)) ** 2
        for side in (0, 1)
        for x, y in product({x.vertices[side] for x in xs}, {y.vertices[side] for y in ys})
    )


def _fused(group: QuantumGroup, xs: Counter[Key], ys: Counter[Key]) -> Counter[Key]:
    """Return the summands of the product of two sums, each given by its multiplicities."""
    limits.check(
        "finding the summands of this tensor product",
        steps=products_to_fuse(xs, ys) * int(group.field.degree()) // 4,
        instead="multiply in the fusion algebra first",
    )
    total: Counter[Key] = Counter()
    pairs = product(xs.items(), ys.items())
    for (x, m), (y, n) in progress.track(pairs, len(xs) * len(ys), "pairs of summands"):
        for channel in channels(group, x, y):
            total[channel.key] += m * n
    return total


def multiplicities(V: Representation) -> Counter[Key]:
    """Return how often each basis module is a summand, without the matrices of V."""
    if isinstance(V, BasisRepresentation):
        return Counter({V.key: 1})
    if isinstance(V, Dual):  # every basis module is isomorphic to its dual
        return multiplicities(V.original)
    if isinstance(V, TensorProduct):
        left, right = V.halves
        first = multiplicities(left)
        return _fused(V.group, first, first if left == right else multiplicities(right))
    assert isinstance(V, DirectSum)
    return Counter(combination((dict(multiplicities(term)), n) for term, n in V.runs))


def hom_dimension(V: Representation, W: Representation) -> int:
    """Return the dimension of Hom(V, W)."""
    return keys.hom_dimension(V.group.p, V.group.q, multiplicities(V), multiplicities(W))


def hom_basis(V: Representation, W: Representation) -> Iterator[Map]:
    """Yield a basis of Hom(V, W): for each summand of V, its projection and then its maps to W."""
    V.check_generators()
    W.check_generators()
    counts = multiplicities(V)
    each = max((key.dimension for key in counts), default=0) * V.width * W.width // 4 + 1
    entries = hom_dimension(V, W) * each
    W.check("a basis of Hom", entries, products=entries)
    found, _, P = decomposition(V)
    images = {key: homs.generator_images(key, W) for key in counts}
    rows = sparse.transposed(P.columns)
    for key, start in progress.track(zip(found, starts(found), strict=False), len(found), "maps"):
        projection = sparse.transposed({i: rows[start + i] for i in range(key.dimension)})
        for v in images[key].values():
            yield Map(V, W, sparse.product(homs.extended(key, W, v), projection))
