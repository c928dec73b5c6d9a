"""Quantum dimensions, partial and modified traces, and the nilpotent endomorphisms x and y."""

from collections import Counter
from itertools import product

from wlm_sage._types import Scalar
from wlm_sage.arithmetic import sparse
from wlm_sage.models.category import summands
from wlm_sage.models.category.group import QuantumGroup, Side
from wlm_sage.models.category.keys import Key, is_negligible
from wlm_sage.models.category.maps import Map
from wlm_sage.models.category.representations import (
    BasisRepresentation,
    DirectSum,
    Dual,
    Representation,
    TensorProduct,
)


def momentum(group: QuantumGroup, key: Key) -> int:
    """Return mu = q(r - a) - p(s - b) + pq epsilon, on which K has the value w."""
    return group.generator_weight(key) + group.q - group.p


def nilpotent(side: Side, Z: BasisRepresentation) -> Map:
    """Return x or y: the Casimir element of a side, less its eigenvalue w + 1/w."""
    e, f = Z.actions[side.index]
    mu = momentum(Z.group, Z.key)
    eigenvalue = side.K(mu) + side.K(-mu)
    cartan = (-side.K(k + side.sigma) - side.K(-k - side.sigma) - eigenvalue for k in Z.weights)
    ladder = sparse.scaled(-(side.q_difference**2), sparse.product(f, e))
    return Map(Z, Z, sparse.added(ladder, sparse.diagonal(cartan)))


def _side_trace(side: Side, key: Key) -> dict[int, Scalar]:
    """
    Return a side's factor of the modified trace, as a form on the image of the generator.

    The identity keeps eta_0, and x takes it to -(q - 1/q)^2 xi_a, times the sign of e.
    """
    group, vertex = side.group, side.vertex(key)
    if not vertex.a:
        return {0: group.one}
    w = side.K(momentum(group, key))
    factor = group.sign(vertex.a) * side.q(-vertex.a) / w
    x = -group.sign(side.parity(key)) * side.q_difference**2
    return {vertex.generator: factor * (w + ~w), vertex.a: factor * (w - ~w) ** 2 / x}


def modified_trace(A: Map) -> Scalar:
    """Return the modified trace of an endomorphism of a projective module."""
    group = A.domain.group
    found, I, P = summands.decomposition(A.domain)
    rows, total = sparse.transposed(P.columns), group.field.zero()
    for key, start in zip(found, summands.starts(found), strict=False):
        v = sparse.image(A.columns, I.columns[start + key.generator])
        sign = group.sign(key.epsilon * (group.p + group.q))
        for (i, s), (j, t) in product(*(_side_trace(side, key).items() for side in group.sides)):
            row = rows[start + key.position(i, j)]
            total += sign * s * t * group.field.sum(row[n] * v[n] for n in row.keys() & v.keys())
    return total


def partial_trace(A: Map, Z: Representation, V: Representation) -> Map:
    """Return the right partial trace of an endomorphism of Z times V."""
    result: sparse.Columns = {}
    for position, column in A.columns.items():
        i, j = divmod(position, V.dimension)
        part = {row // V.dimension: c for row, c in column.items() if row % V.dimension == j}
        sparse.add_multiple(result.setdefault(i, {}), V.group.pivot(V.weights[j]), part)
    return Map(Z, Z, {i: column for i, column in result.items() if column})


def quantum_dimension(V: Representation) -> Scalar:
    """Return the trace of the pivotal element, which is additive and multiplicative."""
    group = V.group
    if isinstance(V, Dual):
        return quantum_dimension(V.original)
    if isinstance(V, DirectSum):
        return group.field.sum(n * quantum_dimension(term) for term, n in V.runs)
    if isinstance(V, TensorProduct):
        powers = Counter(V.factors).items()
        return group.field.prod(quantum_dimension(factor) ** n for factor, n in powers)
    assert isinstance(V, BasisRepresentation)
    if is_negligible(group.p, group.q, V.key):
        return group.field.zero()
    (r, _), (s, _), epsilon = V.key
    plus, minus = group.sides
    return group.sign(r + s + epsilon * (group.p + group.q)) * plus.integer(r) * minus.integer(s)
