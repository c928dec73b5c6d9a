"""
The indecomposable blocks of X and Y, in algebras where they need not be one web of staircases.

Each layer of a local summand is one block. This is not in the paper.
"""

from functools import cache
from itertools import groupby
from typing import TypeAlias

from wlm_sage import limits
from wlm_sage._types import Key, Matrix, Partition
from wlm_sage.arithmetic.matrices import permuted
from wlm_sage.errors import integer, shown
from wlm_sage.models.algebras.rule import WLMRule
from wlm_sage.spectral import invariants, shapes
from wlm_sage.spectral.shapes import Points

Block: TypeAlias = tuple[int, int, str | None, Partition, Partition]


@cache
def _description(points: Points) -> tuple[str | None, Partition, Partition]:
    """Return the shape and the Jordan types of X and Y; the points of a web are sorted."""
    from sage.combinat.partition import Partition

    of_x, of_y = (Partition(shapes.chains(points, axis)) for axis in (0, 1))
    if list(points) == sorted(points):
        return shapes.name(points), of_x, of_y
    return None, of_y, of_y  # where x^2 is a multiple of y^2, X has the chains of Y


def spectral_blocks(rule: WLMRule[Key], site: object) -> list[Block]:
    """Return the blocks at one site, or for ``None`` at all."""
    p, q, decomposition = rule.p, rule.q, rule.decomposition
    if site is None:
        instead = "use spectral_blocks((i, j))"
        limits.check("listing the blocks", entries=20 * p * q, instead=instead)
        summands = decomposition.summands()
    elif isinstance(site, tuple | list) and len(site) == 2:
        i, j = integer(site[0], "i", 0, p), integer(site[1], "j", 0, q)
        summands = list(decomposition.summands_at(i, j))
    else:
        raise TypeError(f"a site is a pair (i, j), not {shown(site)}")
    return [
        (i, j, *_description(part.points(i, j)))
        for i, j, layers in map(decomposition.layers, summands)
        for part in layers
    ]


def spectral_decomposition(rule: WLMRule[Key]) -> tuple[Matrix, Matrix, Matrix, Matrix]:
    """Return Q, its inverse and the forms of X and Y, with each block sorted into chains of Y."""
    decomposition, generators = rule.decomposition, rule.generators()
    field = decomposition.field()
    columns, rows = decomposition.columns(None, field), decomposition.inverse_rows(None, field)
    vectors = [vector for s in decomposition.summands() for vector in decomposition.basis(s)]
    blocks = groupby(range(len(vectors)), lambda n: vectors[n][:3])
    order = [n for _, block in blocks for n in sorted(block, key=lambda n: vectors[n][3])]
    unmoved = range(len(order))
    x, y = (invariants.block_form(decomposition, generators[name]) for name in "XY")
    return (
        permuted(columns, unmoved, order),
        permuted(rows, order, unmoved),
        permuted(x, order, order),
        permuted(y, order, order),
    )
