"""
The closed forms of the category against its matrices, and both against the fusion algebra.

Every function returns whether its statement holds. Those that take the fundamental algebra are the
only code of this package that reads fusion rules, ranks or the Jordan web.
"""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from itertools import product

from wlm_sage._types import SageObject, Vector
from wlm_sage.arithmetic import sparse
from wlm_sage.models.category import homs, keys, loewy, maps, ribbon, summands, traces
from wlm_sage.models.category.group import Side
from wlm_sage.models.category.keys import Key, Vertex
from wlm_sage.models.category.maps import Map, composed, identity
from wlm_sage.models.category.representations import (
    Action,
    BasisRepresentation,
    Dual,
    Representation,
    basis,
)
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel, Label

from sage.rings.integer_ring import ZZ


def _label(V: Representation, key: Key) -> Label:
    return keys.label_of(V.group.p, V.group.q, key)


def fusion(algebra: SageObject, V: BasisRepresentation, W: BasisRepresentation) -> bool:
    """The summands of a product are those of the fusion rule."""
    found = Counter(_label(V, c.key) for c in summands.channels(V.group, V.key, W.key))
    expected = algebra[_label(V, V.key)] * algebra[_label(W, W.key)]
    return dict(found) == expected.monomial_coefficients()


def hom_dimension(V: BasisRepresentation, W: BasisRepresentation) -> bool:
    """The closed form counts the solutions of the linear equations."""
    return len(homs.generator_images(V.key, W)) == summands.hom_dimension(V, W)


@dataclass(frozen=True)
class _Quotient(Representation):
    """A module modulo a submodule that some of its basis vectors span."""

    original: Representation
    kept: tuple[int, ...]

    @cached_property
    def dimension(self) -> int:
        return len(self.kept)

    @cached_property
    def largest_term(self) -> tuple[Key, ...]:
        return self.original.largest_term

    def _weights(self) -> list[int]:
        return [self.original.weights[i] for i in self.kept]

    def _action(self, side: Side) -> Action:
        inclusion = {n: {i: self.group.one} for n, i in enumerate(self.kept)}
        projection = sparse.transposed(inclusion)
        matrices = self.original.actions[side.index]
        return Action(*(reduce(sparse.product, (projection, A, inclusion)) for A in matrices))


def _socle_layers(V: Representation) -> list[Counter[KindLabel]] | None:
    """Return the socle layers from the bottom up, if basis vectors span each of them."""
    found = []
    while V.dimension:
        layer: Counter[KindLabel] = Counter()
        socle: set[int] = set()
        for r, s, epsilon in product(range(1, V.group.p + 1), range(1, V.group.q + 1), (0, 1)):
            simple = Key(Vertex(r), Vertex(s), epsilon)
            for v in homs.generator_images(simple, V).values():
                layer[KindLabel("+-"[epsilon], r, s)] += 1
                socle.update(*homs.extended(simple, V, v).values())
        if not socle or len(socle) != sum(n * r * s for (_, r, s), n in layer.items()):
            return None
        found.append(layer)
        V = _Quotient(V.group, V, tuple(i for i in range(V.dimension) if i not in socle))
    return found


def layers(V: BasisRepresentation) -> bool:
    """The closed form gives the socle and the radical layers, and the W-module's factors."""
    found = loewy.layers({V.key: 1})
    content = factors.composition_factors(V.group.p, V.group.q, _label(V, V.key))
    return (
        _socle_layers(V) == found[::-1]
        and _socle_layers(Dual(V.group, V)) == found
        and sum(found, Counter()) == {x: n for x, n in content.items() if x.kind != "L"}
    )


def dimensions(algebra: SageObject, V: BasisRepresentation) -> bool:
    """The dimension is the algebra's, and the quantum dimension is the trace of the pivot."""
    trace = V.group.field.sum(map(V.group.pivot, V.weights))
    dimension = algebra[_label(V, V.key)].fp_dimension()
    return V.dimension == dimension and traces.quantum_dimension(V) == trace


def twist(algebra: SageObject, V: BasisRepresentation) -> bool:
    """The twist has the eigenvalue of the lowest weight, and its largest Jordan cell the rank."""
    group, module = V.group, algebra[_label(V, V.key)]
    phase = maps.scaled(group.zeta(int(ZZ(group.order * module.lowest_weight()))), identity(V))
    theta, expected = ribbon.twist(V), phase
    for side in group.sides:
        if a := side.vertex(V.key).a:
            w = side.K(traces.momentum(group, V.key))
            term = maps.scaled(a / (~w - w), traces.nilpotent(side, V))
            expected = composed(expected, maps.added(identity(V), term))
    nilpotent, rank = maps.added(theta, maps.scaled(-group.one, phase)), int(module.rank())
    return (
        theta == expected
        and bool(maps.power(nilpotent, rank - 1).columns)
        and not maps.power(nilpotent, rank).columns
    )


def _monomials(Z: BasisRepresentation) -> dict[tuple[int, int], Map]:
    """Return the basis x^l y^m of the endomorphisms of a basis module."""
    x, y = (traces.nilpotent(side, Z) for side in Z.group.sides)
    exponents = product(*(range(1 + (vertex.a > 0)) for vertex in Z.key.vertices))
    return {(l, m): composed(maps.power(x, l), maps.power(y, m)) for l, m in exponents}


@lru_cache(maxsize=64)
def _columns_of_Q(algebra: SageObject, i: int, j: int) -> dict[tuple[int, int], Vector]:
    (subweb,) = algebra.jordan_web()[i, j]
    return subweb.vectors()


def hopf_link(algebra: SageObject, V: BasisRepresentation, Z: BasisRepresentation) -> bool:
    """The open Hopf link is the sum of Q[V, (i,j,l,m)] x^l y^m."""
    group, mu = Z.group, traces.momentum(Z.group, Z.key)
    i, j = (min(mu % (2 * side.rho), -mu % (2 * side.rho)) for side in group.sides)
    Q, row = _columns_of_Q(algebra, i, j), algebra.get_order_key()(_label(V, V.key))
    terms = (maps.scaled(group.field(Q[point][row]), A) for point, A in _monomials(Z).items())
    return ribbon.hopf_link(V, Z) == reduce(maps.added, terms)


def modified_trace(Z: BasisRepresentation) -> bool:
    """The closed form is the partial trace on the product of (p,q) with a simple module."""
    group, ((_, a), (_, b), epsilon) = Z.group, Z.key
    steinberg = basis(group, Key(Vertex(group.p), Vertex(group.q)))
    simple = basis(group, Key(Vertex(a + 1), Vertex(b + 1), epsilon))
    found, I, P = summands.of_product(group, [steinberg.key], [simple.key])
    start = summands.starts(found)[found.index(Z.key)]
    for A in _monomials(Z).values():
        block = Map(I.domain, I.domain, sparse.shifted(A.columns, start, start))
        trace = traces.partial_trace(composed(I, block, P), steinberg, simple)
        if trace != maps.scaled(traces.modified_trace(A), identity(steinberg)):
            return False
    return True
