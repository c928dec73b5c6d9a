"""Morphisms as matrices with a source and a target, and their tensor product with its sign."""

from typing import NamedTuple

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.arithmetic import scalars, sparse
from wlm_sage.arithmetic.sparse import Columns
from wlm_sage.models.category.representations import Representation, tensor_product


class Map(NamedTuple):
    """A linear map between two modules."""

    domain: Representation
    codomain: Representation
    columns: Columns


def identity(V: Representation) -> Map:
    """Return the identity of a module."""
    return Map(V, V, V.identity())


def added(A: Map, B: Map) -> Map:
    """Return the sum of two maps between the same modules."""
    return A._replace(columns=sparse.added(A.columns, B.columns))


def scaled(c: Scalar, A: Map) -> Map:
    """Return a multiple of a map."""
    return A._replace(columns=sparse.scaled(c, A.columns))


def composed(*maps: Map) -> Map:
    """Return the composition of maps that fit together; the last one acts first."""
    *others, B = maps
    for A in reversed(others):
        lengths = [[len(A.columns.get(j, ())) for j in column] for column in B.columns.values()]
        entries = sum(max(column, default=0) for column in lengths)
        A.domain.check("composing morphisms", entries, products=sum(map(sum, lengths)))
        B = Map(B.domain, A.codomain, sparse.product(A.columns, B.columns))
    return B


def inverse(A: Map) -> Map:
    """Return the inverse of a morphism, or raise ``ZeroDivisionError``."""
    V, W = A.domain, A.codomain
    if V.dimension != W.dimension:
        raise ZeroDivisionError(
            f"a morphism from dimension {V.dimension} to dimension {W.dimension} has no inverse"
        )
    return Map(W, V, sparse.inverse(A.columns, V.dimension, V.group.one))


def power(A: Map, n: int) -> Map:
    """Return a power of an endomorphism."""
    if n < 0:
        return power(inverse(A), -n)
    result = identity(A.domain)
    for bit in f"{n:b}":
        numbers = (x for v in result.columns.values() for c in v.values() for x in c.list())
        limits.check("this power of a morphism", steps=sum(map(scalars.bits, numbers)))
        result = composed(result, result, A) if bit == "1" else composed(result, result)
    return result


def odd_part(A: Map) -> Columns:
    """Return the entries of odd degree, which add an odd multiple of 2pq to the weight."""
    old, new, order = A.domain.weights, A.codomain.weights, A.domain.group.order
    entries = sparse.entries(A.columns).items()
    return sparse.from_entries(((i, j), c) for (i, j), c in entries if (new[i] - old[j]) % order)


def tensor(A: Map, B: Map) -> Map:
    """
    Return the tensor product of two morphisms.

    It is the Kronecker product, but for a sign where an entry of B of odd degree meets an odd
    weight of A. Without that sign the braiding would not be natural.
    """
    group = A.domain.group
    domain = tensor_product(group, A.domain, B.domain)
    codomain = tensor_product(group, A.codomain, B.codomain)
    domain.check("this tensor product", sparse.count(A.columns) * sparse.count(B.columns))
    rows = sparse.grid(A.codomain.dimension, B.codomain.dimension)
    columns = sparse.grid(A.domain.dimension, B.domain.dimension)
    twisted = sparse.added(B.columns, sparse.scaled(-group.one - group.one, odd_part(B)))
    result: Columns = {}
    for parity, right in enumerate((B.columns, twisted)):
        left = {j: v for j, v in A.columns.items() if A.domain.weights[j] % 2 == parity}
        result |= sparse.kronecker(left, right, rows, columns)
    return Map(domain, codomain, result)


def is_morphism(A: Map) -> bool:
    """Return whether a map commutes with the generators and keeps the weights modulo 2pq."""
    V, W = A.domain, A.codomain
    if any((W.weights[i] - V.weights[j]) % V.group.period for i, j in sparse.entries(A.columns)):
        return False
    return all(
        composed(Map(W, W, after), A) == composed(A, Map(V, V, before))
        for on_V, on_W in zip(V.actions, W.actions, strict=True)
        for before, after in zip(on_V, on_W, strict=True)
    )


def blocks(A: Map) -> dict[tuple[int, int], Map]:
    """Return the non-zero maps from the term j of the domain to the term i of the codomain."""
    sources, targets = A.domain.terms(), A.codomain.terms()
    columns, rows = (
        [(n, i) for n, term in enumerate(terms) for i in range(term.dimension)]
        for terms in (sources, targets)
    )
    found: dict[tuple[int, int], Columns] = {}
    for (row, column), c in sparse.entries(A.columns).items():
        (m, i), (n, j) = rows[row], columns[column]
        found.setdefault((m, n), {}).setdefault(j, {})[i] = c
    return {(m, n): Map(sources[n], targets[m], found[m, n]) for m, n in sorted(found)}
