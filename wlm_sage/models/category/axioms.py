"""
The identities of a ribbon category, each for some basis modules.

Every function returns whether its identity holds, by exact arithmetic on whole matrices.
"""

from collections import Counter
from functools import lru_cache, reduce

from wlm_sage.arithmetic import sparse
from wlm_sage.models.category import maps, recoupling, summands, traces
from wlm_sage.models.category.keys import UNIT
from wlm_sage.models.category.maps import Map, composed, identity, is_morphism
from wlm_sage.models.category.representations import (
    BasisRepresentation,
    Dual,
    Representation,
    basis,
    keys_of,
    tensor_product,
)
from wlm_sage.models.category.ribbon import braiding, hopf_link, twist


def relations(U: BasisRepresentation, W: BasisRepresentation) -> bool:
    """The matrices of a product satisfy the relations of the quantum group."""
    group = U.group
    V, minus_one = tensor_product(group, U, W), -group.one

    def commutator(A: sparse.Columns, B: sparse.Columns) -> sparse.Columns:
        return sparse.added(sparse.product(A, B), sparse.scaled(minus_one, sparse.product(B, A)))

    for side, (e, f) in zip(group.sides, V.actions, strict=True):
        for A, step in (e, 2 * side.sigma), (f, -2 * side.sigma):
            if any(V.weights[i] != V.weights[j] + step for j in A for i in A[j]):
                return False
            if reduce(sparse.product, [A] * side.rho):
                return False
        cartan = sparse.added(V.K(side), sparse.scaled(minus_one, V.K(side, -1)))
        if sparse.scaled(side.q_difference, commutator(e, f)) != cartan:
            return False
    return not any(commutator(A, B) for A in V.actions[0] for B in V.actions[1])


def duality(V: BasisRepresentation) -> bool:
    """The four pairings are morphisms, and V is isomorphic to its dual."""
    group, dual = V.group, Dual(V.group, V)
    unit = basis(group, UNIT)
    left, right = tensor_product(group, dual, V), tensor_product(group, V, dual)

    def pairing(power: int) -> sparse.Columns:
        entries = enumerate(group.pivot(power * k) for k in V.weights)
        return {0: {i * V.dimension + i: c for i, c in entries}}

    pairings = (
        Map(left, unit, sparse.transposed(pairing(0))),
        Map(unit, right, pairing(0)),
        Map(right, unit, sparse.transposed(pairing(1))),
        Map(unit, left, pairing(-1)),
    )
    return all(map(is_morphism, pairings)) and summands.by_search(dual).keys == [V.key]


def decomposition(V: BasisRepresentation, W: BasisRepresentation) -> bool:
    """I is a morphism from the sum of the summands to the product, and P is its inverse."""
    _, I, P = summands.of_product(V.group, [V.key], [W.key])
    square = I.domain.dimension == I.codomain.dimension
    return square and is_morphism(I) and composed(P, I) == identity(I.domain)


def search(V: BasisRepresentation, W: BasisRepresentation) -> bool:
    """A search in the whole product finds the same summands as the two sides."""
    both = tensor_product(V.group, V, W)
    return Counter(summands.by_search(both).keys) == summands.multiplicities(both)


def twist_is_trace(V: BasisRepresentation) -> bool:
    """The twist is a morphism, the partial trace of the braiding, and its transpose on the dual."""
    theta, c = twist(V), braiding(V, V)
    return (
        is_morphism(theta)
        and theta == traces.partial_trace(c, V, V)
        and twist(Dual(V.group, V)).columns == sparse.transposed(theta.columns)
    )


def balance(V: BasisRepresentation, W: BasisRepresentation) -> bool:
    """The braiding is a morphism, and its square gives the twist of V W and the Hopf link."""
    c = braiding(V, W)
    square = composed(braiding(W, V), c)
    return (
        is_morphism(c)
        and twist(c.domain) == composed(square, maps.tensor(twist(V), twist(W)))
        and hopf_link(W, V) == traces.partial_trace(square, V, W)
    )


def naturality(U: BasisRepresentation, V: BasisRepresentation, W: BasisRepresentation) -> bool:
    """The braiding with U commutes with the isomorphism I of V W, which has all its degrees."""
    I, one = summands.of_product(U.group, [V.key], [W.key]).I, identity(U)
    return all(
        composed(braiding(A.codomain, B.codomain), maps.tensor(A, B))
        == composed(maps.tensor(B, A), braiding(A.domain, B.domain))
        for A, B in ((one, I), (I, one))
    )


def braid_relations(U: BasisRepresentation, V: BasisRepresentation, W: BasisRepresentation) -> bool:
    """A product is braided factor by factor, and the Yang-Baxter equation holds."""

    def first(X: BasisRepresentation, Y: BasisRepresentation, Z: BasisRepresentation) -> Map:
        return maps.tensor(braiding(X, Y), identity(Z))

    def second(X: BasisRepresentation, Y: BasisRepresentation, Z: BasisRepresentation) -> Map:
        return maps.tensor(identity(X), braiding(Y, Z))

    over_two = composed(second(V, U, W), first(U, V, W))
    two_over = composed(first(U, W, V), second(U, V, W))
    return (
        over_two == braiding(U, tensor_product(U.group, V, W))
        and two_over == braiding(tensor_product(U.group, U, V), W)
        and composed(first(V, W, U), over_two) == composed(second(W, U, V), two_over)
    )


def factorisation(U: BasisRepresentation, V: BasisRepresentation, W: BasisRepresentation) -> bool:
    """F from its one-sided factors is F by its definition."""
    triple = [U.key], [V.key], [W.key]
    return recoupling.f_matrix(U.group, *triple) == recoupling.f_by_definition(U.group, *triple)


@lru_cache(maxsize=256)
def _split(V: Representation, W: Representation) -> summands.DirectSumIsomorphism:
    return summands.of_product(V.group, keys_of(V), keys_of(W))


def _sum(V: Representation, W: Representation) -> Representation:
    """Return the sum of the summands of a product of two sums."""
    return _split(V, W).I.domain


def _product(A: Map, B: Map) -> Map:
    """Return the tensor product of two morphisms, between the sums of summands."""
    before, after = _split(A.domain, B.domain), _split(A.codomain, B.codomain)
    return composed(after.P, maps.tensor(A, B), before.I)


@lru_cache(maxsize=256)
def _F(*modules: Representation) -> Map:
    return recoupling.f_matrix(modules[0].group, *map(keys_of, modules))


def _R(*modules: Representation) -> Map:
    return recoupling.r_matrix(modules[0].group, *map(keys_of, modules))


def pentagon(
    x: BasisRepresentation, y: BasisRepresentation, z: BasisRepresentation, w: BasisRepresentation
) -> bool:
    """The two ways from ((xy)z)w to x(y(zw)) agree."""
    return composed(_F(x, y, _sum(z, w)), _F(_sum(x, y), z, w)) == composed(
        _product(identity(x), _F(y, z, w)), _F(x, _sum(y, z), w), _product(_F(x, y, z), identity(w))
    )


def hexagons(x: BasisRepresentation, y: BasisRepresentation, z: BasisRepresentation) -> bool:
    """The two ways of taking x past yz agree, and so do those of taking xy past z."""
    F = _F(x, y, z)
    first = composed(_F(y, z, x), _R(x, _sum(y, z)), F) == composed(
        _product(identity(y), _R(x, z)), _F(y, x, z), _product(_R(x, y), identity(z))
    )
    return first and _R(_sum(x, y), z) == composed(
        _F(z, x, y),
        _product(_R(x, z), identity(y)),
        maps.inverse(_F(x, z, y)),
        _product(identity(x), _R(y, z)),
        F,
    )
