"""Morphisms out of basis modules, each of which is given by the image of one generator."""

from collections.abc import Iterator
from functools import lru_cache

from wlm_sage import progress
from wlm_sage._types import Scalar
from wlm_sage.arithmetic import sparse
from wlm_sage.arithmetic.sparse import Column, Columns
from wlm_sage.models.category.group import Side
from wlm_sage.models.category.keys import Key
from wlm_sage.models.category.maps import Map, composed
from wlm_sage.models.category.representations import BasisRepresentation, Representation


def _relations(key: Key, V: Representation, v: Column) -> Iterator[Column]:
    """Yield the vectors that vanish if v in V can be the image of the generator of ``key``."""
    for (r, a), (e, f) in zip(key.vertices, V.actions, strict=True):
        raised = sparse.image(e, v)
        if a:
            yield sparse.image(f, sparse.image(e, sparse.image(f, raised)))
        else:
            yield raised
            yield sparse.image(f, v, r)


def generator_images(key: Key, V: Representation) -> Columns:
    """
    Return a basis of Hom from a basis module to V, as the images of its generator.

    It is the reduced echelon basis of :func:`~wlm_sage.arithmetic.sparse.kernel`, in order.
    Each of its vectors has one weight.
    """
    one, size = V.group.one, V.dimension

    def stacked(j: int) -> tuple[int, Column]:
        parts = enumerate(_relations(key, V, {j: one}))
        return j, {n * size + i: c for n, part in parts for i, c in part.items()}

    weight, period = V.group.generator_weight(key), V.group.period
    positions = [j for j, k in enumerate(V.weights) if (k - weight) % period == 0]
    return sparse.kernel(map(stacked, progress.track(positions, len(positions), "solving")), one)


@lru_cache(maxsize=256)
def _normalisation(side: Side, r: int, a: int) -> Scalar:
    """Return the product of 1 / [i][r + a - i] over 0 < i < a."""
    return side.group.field.prod(side.reciprocal(n) for i in range(1, a) for n in (i, r + a - i))


def _highest(side: Side, key: Key, V: Representation, v: Column) -> Column:
    """Return the image of xi_0, if v is that of the generator of a side's vertex."""
    r, a = side.vertex(key)
    if not a:
        return v
    factor = V.group.sign(a * side.parity(key)) * _normalisation(side, r, a)
    return sparse.multiple(factor, sparse.image(V.actions[side.index].e, v, a))


def _orbit(side: Side, key: Key, V: Representation, v: Column) -> Iterator[Column]:
    """Yield the images of the basis of a side's vertex, if v is that of its generator."""
    r, a = side.vertex(key)
    for w in [_highest(side, key, V, v), v] if a else [v]:
        yield w
        for _ in range(r - 1):
            yield (w := sparse.image(V.actions[side.index].f, w))


def socle_image(key: Key, V: Representation, v: Column) -> Column:
    """Return a non-zero multiple of the image of the socle's highest vector, xi_a times xi_b."""
    for vertex, (e, f) in zip(key.vertices, V.actions, strict=True):
        if vertex.a:
            v = sparse.image(f, sparse.image(e, v))
    return v


def extended(key: Key, V: Representation, v: Column, start: int = 0) -> Columns:
    """Return the morphism that takes a basis module's generator to v, from the column ``start``."""
    plus, minus = V.group.sides
    images = (x for w in _orbit(plus, key, V, v) for x in _orbit(minus, key, V, w))
    return {j: column for j, column in enumerate(images, start) if column}


def composed_on_generators(*maps: Map) -> Map:
    """Compose morphisms that start from a sum of basis modules, by following its generators."""
    *others, first = maps
    V, W = first.domain, maps[0].codomain
    terms = zip(V.starts(), V.terms(), strict=True)
    keys = {start: term.key for start, term in terms if isinstance(term, BasisRepresentation)}
    columns = {n: first.columns.get(n + key.generator, {}) for n, key in keys.items()}
    images = composed(*others, first._replace(columns=columns)).columns
    entries = sum(len(v) * keys[start].dimension for start, v in images.items())
    V.check("a morphism", entries, products=entries)
    result: Columns = {}
    for start, v in progress.track(images.items(), len(images), "extending"):
        result |= extended(keys[start], W, v, start)
    return Map(V, W, result)
