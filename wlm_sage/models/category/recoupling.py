"""
The matrices F and R, between the decompositions of products of sums of basis modules.

F is the Kronecker product of one F for each side, times a sign for each summand of the product of
its last two modules. The manual has the proof; this is not in arXiv:0911.3229.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import prod
from typing import NamedTuple

from wlm_sage import progress
from wlm_sage._types import Scalar
from wlm_sage.arithmetic import sparse
from wlm_sage.arithmetic.sparse import Columns
from wlm_sage.models.category import homs, keys, maps, ribbon, summands
from wlm_sage.models.category.group import QuantumGroup, Side
from wlm_sage.models.category.keys import Key, Vertex
from wlm_sage.models.category.maps import Map
from wlm_sage.models.category.representations import sum_of_keys, tensor_product
from wlm_sage.models.category.summands import Channel, channels, of_product

Keys = Sequence[Key]
Triple = tuple[int, int, int]  # the numbers of a term of each of three sums
Paths = Iterator[tuple[Triple, Channel, Channel]]  # with a summand of two, and one of all three


def r_matrix(group: QuantumGroup, xs: Keys, ys: Keys) -> Map:
    """Return R = P c I."""
    I, P = of_product(group, xs, ys).I, of_product(group, ys, xs).P
    c = ribbon.braiding(sum_of_keys(group, xs), sum_of_keys(group, ys))
    return homs.composed_on_generators(P, c, I)


def f_by_definition(group: QuantumGroup, xs: Keys, ys: Keys, zs: Keys) -> Map:
    """Return F as the composition of two inclusions and two projections."""
    first, last = of_product(group, xs, ys), of_product(group, ys, zs)
    return homs.composed_on_generators(
        of_product(group, xs, last.keys).P,
        maps.tensor(maps.identity(sum_of_keys(group, xs)), last.P),
        maps.tensor(first.I, maps.identity(sum_of_keys(group, zs))),
        of_product(group, first.keys, zs).I,
    )


@lru_cache(maxsize=512)
def _one_sided(side: Side, *vertices: Vertex) -> Columns:
    """Return the matrix F of three ``vertices`` of one ``side``."""
    xs, ys, zs = ([keys.one_sided(side.index, vertex)] for vertex in vertices)
    return f_by_definition(side.group, xs, ys, zs).columns


def _factors(group: QuantumGroup, *triple: Key) -> list[Columns]:
    """Return the F of each side, for three basis modules."""
    return [_one_sided(side, *map(side.vertex, triple)) for side in group.sides]


class Tree(NamedTuple):
    """A summand of a product of three basis modules, by way of a summand of two of them."""

    inner: Channel
    outer: Channel
    start: int  # in the domain or the codomain of F


def _side_starts(trees: Sequence[Tree], side: Side) -> list[int]:
    """Return where each tree's vertex of one side starts in the F of that side."""
    paths = [(tree.inner.numbers[side.index], tree.outer.numbers[side.index]) for tree in trees]
    vertices = {path: side.vertex(tree.outer.key) for path, tree in zip(paths, trees, strict=True)}
    order = sorted(vertices)
    starts = dict(zip(order, summands.starts([vertices[path] for path in order]), strict=False))
    return [starts[path] for path in paths]


def _grid(group: QuantumGroup, trees: Sequence[Tree]) -> sparse.Grid:
    """Return the position in F of each pair of positions in the two one-sided F."""
    rows: dict[int, list[int]] = {}
    for tree, first in zip(trees, _side_starts(trees, group.sides[0]), strict=True):
        key = tree.outer.key
        for i in range(key.plus.dimension):  # the trees come in the order of the second side
            start = tree.start + key.position(i, 0)
            rows.setdefault(first + i, []).extend(range(start, start + key.minus.dimension))
    return rows


def _parity(group: QuantumGroup, x: Key, y: Key, z: Key, f: Channel) -> int:
    """Return 0 or 1 as the rows of F(x, y, z) through the summand f of y z have the sign + or -."""
    shifts = y.epsilon + z.epsilon + f.parts[0].epsilon + f.parts[1].epsilon
    total = group.generator_weight(x) * (shifts // 2)
    for side, part in zip(group.sides, f.parts, strict=True):
        n, n_y, n_z = (side.vertex(key).highest_weight for key in (part, y, z))
        shift = part.epsilon * group.p * group.q // side.sigma
        total += side.parity(x) * ((n + shift - n_y - n_z) // 2)
    return total % 2


def _left_paths(group: QuantumGroup, xs: Keys, ys: Keys, zs: Keys) -> Paths:
    """Yield the summands of (xy)z, in order."""
    for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
        for e, (k, z) in product(channels(group, x, y), enumerate(zs)):
            for w in channels(group, e.key, z):
                yield (i, j, k), e, w


def _right_paths(group: QuantumGroup, xs: Keys, ys: Keys, zs: Keys) -> Paths:
    """Yield the summands of x(yz), in order."""
    for (i, x), (j, y), (k, z) in product(enumerate(xs), enumerate(ys), enumerate(zs)):
        for f in channels(group, y, z):
            for w in channels(group, x, f.key):
                yield (i, j, k), f, w


def _trees(paths: Paths) -> tuple[list[Key], dict[Triple, list[Tree]]]:
    """Return all summands in order, and the trees of each triple of terms."""
    found, start = [], 0
    trees: dict[Triple, list[Tree]] = {}
    for triple, inner, outer in paths:
        trees.setdefault(triple, []).append(Tree(inner, outer, start))
        found.append(outer.key)
        start += outer.key.dimension
    return found, trees


def f_matrix(group: QuantumGroup, xs: Keys, ys: Keys, zs: Keys) -> Map:
    """Return F from its two one-sided factors."""
    V = tensor_product(group, *(sum_of_keys(group, terms) for terms in (xs, ys, zs)))
    V.check_generators()
    V.check("the F-matrix", V.block_entries // 40)  # a low estimate, before the factors are found
    entries = sum(prod(map(sparse.count, _factors(group, *t))) for t in product(xs, ys, zs))
    V.check("the F-matrix", entries)
    sources, left = _trees(_left_paths(group, xs, ys, zs))
    targets, right = _trees(_right_paths(group, xs, ys, zs))
    columns: Columns = {}
    negated: list[int] = []
    for (i, j, k), trees in progress.track(right.items(), len(right), "blocks of F"):
        triple = xs[i], ys[j], zs[k]
        plus, minus = _factors(group, *triple)
        columns |= sparse.kronecker(plus, minus, _grid(group, trees), _grid(group, left[i, j, k]))
        for tree in trees:
            negated += [_parity(group, *triple, tree.inner)] * tree.outer.key.dimension
    columns = sparse.with_row_signs(columns, negated)
    return Map(sum_of_keys(group, sources), sum_of_keys(group, targets), columns)


def f_symbols(group: QuantumGroup, x: Key, y: Key, z: Key) -> dict[tuple[Key, Key, Key], Scalar]:
    """Return the scalar parts of F(x, y, z) by (w, e, f), where no quantum dimension is 0."""

    def ends(paths: Paths) -> list[tuple[Tree, list[int]]]:
        trees = _trees(paths)[1][0, 0, 0]
        starts = zip(trees, *(_side_starts(trees, side) for side in group.sides), strict=True)
        return [
            (tree, places)
            for tree, *places in starts
            if not keys.is_negligible(group.p, group.q, tree.outer.key)
        ]

    sources, targets = (ends(paths(group, [x], [y], [z])) for paths in (_left_paths, _right_paths))
    factors, found = _factors(group, x, y, z), {}
    for (source, columns), (target, rows) in product(sources, targets):
        if source.outer.key == target.outer.key:
            value = group.sign(_parity(group, x, y, z, target.inner))
            for F, i, j in zip(factors, rows, columns, strict=True):
                value *= F[j].get(i, group.field.zero())
            found[source.outer.key, source.inner.key, target.inner.key] = value
    return found


def r_symbols(group: QuantumGroup, x: Key, y: Key) -> dict[Key, Scalar]:
    """Return the scalar parts of R(x, y) on the summands whose quantum dimension is not 0."""
    R = r_matrix(group, [x], [y])
    before, after = ([c.key for c in channels(group, *pair)] for pair in ((x, y), (y, x)))
    rows = dict(zip(after, summands.starts(after), strict=False))
    return {
        key: R.columns[start][rows[key]]
        for key, start in zip(before, summands.starts(before), strict=False)
        if not keys.is_negligible(group.p, group.q, key)
    }
