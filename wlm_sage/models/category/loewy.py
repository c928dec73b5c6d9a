"""
Composition factors, layers and Loewy diagrams of the basis modules.

These are the quantum group's modules. The W-modules of arXiv:0911.3229 have the same factors, and
some L(r,s) besides.
"""

from collections import Counter
from collections.abc import Mapping
from itertools import product
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage.models.category import text
from wlm_sage.models.category.group import QuantumGroup
from wlm_sage.models.category.keys import Key, Vertex, label_of
from wlm_sage.models.category.representations import basis
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel
from wlm_sage.models.notation import names
from wlm_sage.render.figures import lettering
from wlm_sage.render.figures.loewy import loewy_scene
from wlm_sage.render.figures.scene import Scene, check_size

_DIAGRAMS = 36  # in one figure


class CompositionFactor(NamedTuple):
    """A composition factor of a vertex. One that ``flips`` changes epsilon."""

    layer: int
    vectors: range
    flips: bool = False


def _factors(vertex: Vertex) -> list[CompositionFactor]:
    """Return the composition factors of a vertex, from the top down."""
    r, a = vertex
    if not a:
        return [CompositionFactor(0, range(r))]
    return [
        CompositionFactor(0, range(r, 2 * r - a)),
        CompositionFactor(1, range(a), flips=True),
        CompositionFactor(1, range(2 * r - a, 2 * r), flips=True),
        CompositionFactor(2, range(a, r)),
    ]


def _arrows(rho: int, vertex: Vertex) -> set[tuple[CompositionFactor, CompositionFactor]]:
    """Return the pairs of factors in neighbouring layers that an entry of E or F joins."""
    limits.check("finding the arrows", entries=vertex.dimension, instead="ask for the layers")
    home = {i: factor for factor in _factors(vertex) for i in factor.vectors}
    places = [*((i, j) for i, j, _ in vertex.raising(rho)), *vertex.lowering()]
    return {(home[j], home[i]) for i, j in places if home[i].layer == home[j].layer + 1}


def _simple(key: Key, plus: CompositionFactor, minus: CompositionFactor) -> KindLabel:
    """Return the product of a factor of each vertex."""
    sizes = (factor.vectors.stop - factor.vectors.start for factor in (plus, minus))
    return KindLabel("+-"[key.epsilon ^ plus.flips ^ minus.flips], *sizes)


def layers(multiplicities: Mapping[Key, int]) -> list[Counter[KindLabel]]:
    """Return the radical layers of a sum of basis modules, from the top down."""
    depth = max((2 * key.rank - 1 for key in multiplicities), default=0)
    found: list[Counter[KindLabel]] = [Counter() for _ in range(depth)]
    for key, n in multiplicities.items():
        for plus, minus in product(*map(_factors, key.vertices)):
            found[plus.layer + minus.layer][_simple(key, plus, minus)] += n
    return found


def diagram(p: int, q: int, key: Key) -> tuple[list[tuple[int, KindLabel]], list[tuple[int, int]]]:
    """Return a basis module's factors with their layers, and the arrows between their numbers."""
    pairs = list(product(*map(_factors, key.vertices)))
    first, second = _arrows(p, key.plus), _arrows(q, key.minus)
    arrows = [
        (m, n)
        for (m, (plus, minus)), (n, (next_plus, next_minus)) in product(enumerate(pairs), repeat=2)
        if (minus == next_minus and (plus, next_plus) in first)
        or (plus == next_plus and (minus, next_minus) in second)
    ]
    return [(x.layer + y.layer, _simple(key, x, y)) for x, y in pairs], arrows


def _scene(group: QuantumGroup, key: Key, multiplicity: int, by_weight: bool | str) -> Scene:
    """Return the Loewy diagram of the module ``key``, captioned with the factors that it lacks."""
    p, q = group.p, group.q

    def name(simple: KindLabel) -> str:
        if by_weight:
            return lettering.number(factors.lowest_weight(p, q, simple))
        return names.module(simple, "latex")

    label = label_of(p, q, key)
    title = lettering.words("quantum group module ") + text.name(basis(group, key), "latex")
    if multiplicity > 1:
        title += lettering.words(f", {multiplicity} times")
    content = factors.composition_factors(p, q, label)
    lacking = [(simple, n) for simple, n in content.items() if simple.kind == "L"]
    remark = lettering.words("lacks no factor")
    for simple, n in lacking:  # there is at most one
        remark = lettering.words("lacks ") + (rf"{n}\," if n > 1 else "")
        remark += names.module(simple, "latex")
        if by_weight:
            remark += rf"\ (\Delta={name(simple)})"
    remark += lettering.words(" of ")
    if by_weight == "all" and key.rank > 1:
        remark += names.by_weights(p, q, label, "latex")
    else:
        remark += names.module(label, "latex")
    nodes, arrows = diagram(p, q, key)
    return loewy_scene([(layer, name(simple)) for layer, simple in nodes], arrows, [title, remark])


def scenes(
    group: QuantumGroup, multiplicities: Mapping[Key, int], by_weight: bool | str
) -> list[Scene]:
    """Return the Loewy diagram of each different summand of a module."""
    if not multiplicities:
        raise ValueError("the zero module has no Loewy diagram")
    check_size(len(multiplicities), _DIAGRAMS, "Loewy diagrams", "draw single summands")
    return [_scene(group, key, n, by_weight) for key, n in multiplicities.items()]
