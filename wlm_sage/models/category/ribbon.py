"""The braiding and the twist, and what they give: braid group actions and open Hopf links."""

from collections.abc import Iterator
from functools import cache

from wlm_sage import limits, progress
from wlm_sage._types import Scalar
from wlm_sage.arithmetic import cyclotomic, sparse
from wlm_sage.arithmetic.scalars import dot
from wlm_sage.arithmetic.sparse import Column, Columns
from wlm_sage.models.category import homs, maps, summands
from wlm_sage.models.category.group import Side
from wlm_sage.models.category.maps import Map
from wlm_sage.models.category.representations import Representation, tensor_power, tensor_product


def _powers(V: Representation, A: Columns, start: Columns, count: int) -> Iterator[Columns]:
    """Yield ``start`` and its products with the powers of A on V: at most ``count``, until 0."""
    power = Map(V, V, start)
    for n in range(count):
        if n:
            power = maps.composed(Map(V, V, A), power)
        if not power.columns:
            return
        yield power.columns


Term = tuple[int, Columns, Columns]


def _terms(V: Representation, W: Representation) -> list[Term]:
    """
    Return the terms of the R-matrix, without its diagonal factor.

    Each is the weight that it moves from W to V, which no other shares, and its matrix on each.
    """

    def extended(side: Side, shift: int, A: Columns, B: Columns) -> Iterator[Term]:
        raised = _powers(V, V.actions[side.index].e, A, side.rho)
        lowered = _powers(W, W.actions[side.index].f, B, side.rho)
        for n, (left, right) in enumerate(zip(raised, lowered, strict=False)):
            yield shift + 2 * side.sigma * n, sparse.scaled(side.gamma(n), left), right

    plus, minus = V.group.sides
    of_first_side = extended(plus, 0, V.identity(), W.identity())
    return [term for first in of_first_side for term in extended(minus, *first)]


def braiding(V: Representation, W: Representation) -> Map:
    """Return the braiding from V times W to W times V."""
    group = V.group
    domain = tensor_product(group, V, W)
    domain.check_generators()
    terms = _terms(V, W)
    entries = sum(sparse.count(A) * sparse.count(B) for _, A, B in terms)
    domain.check("the braiding", entries, products=entries)
    flipped = [range(i, domain.dimension, V.dimension) for i in range(V.dimension)]
    columns = sparse.grid(V.dimension, W.dimension)
    phases = [group.zeta(k * l) for l in W.weights for k in V.weights]
    times = sparse.multiplication(group.field)
    result: Columns = {}
    for _, A, B in progress.track(terms, len(terms), "terms of the braiding"):
        for j, column in sparse.kronecker(A, B, flipped, columns).items():
            result.setdefault(j, {}).update((i, times(phases[i], c)) for i, c in column.items())
    return Map(domain, tensor_product(group, W, V), result)


def _twist_factor(side: Side, V: Representation) -> Map:
    """Return a side's sum over n of gamma_n K(k + 2q - 2p)^n f^n e^n, by Horner's rule."""
    group, (e, f) = V.group, V.actions[side.index]
    times = sparse.multiplication(group.field)
    columns: Columns = {}
    for j, k in progress.track(enumerate(V.weights), V.dimension, "the twist"):
        raised = [{j: group.one}]
        while v := sparse.image(e, raised[-1]):
            raised.append(v)
        total: Column = {}
        for n, v in reversed(list(enumerate(raised))):
            total = sparse.image(f, total)
            phase = side.K(n * (k + 2 * group.q - 2 * group.p))
            sparse.add_multiple(total, times(side.gamma(n), phase), v)
        columns[j] = total
    return Map(V, V, columns)


def twist(V: Representation) -> Map:
    """Return the twist. Its sum over both sides is the product of a sum for each."""
    group = V.group
    V.check_generators()
    entries = (V.block_entries + V.dimension * group.q) // 2
    V.check("the twist", entries, products=entries)
    phases = sparse.diagonal(group.zeta(k * (k + 2 * group.q - 2 * group.p)) for k in V.weights)
    return maps.composed(*(_twist_factor(side, V) for side in group.sides), Map(V, V, phases))


def hopf_link(V: Representation, Z: Representation) -> Map:
    """
    Return the right partial trace of the double braiding on Z times V, without that product.

    Only pairs of terms that move the same weight there and back have diagonal entries on V.
    """
    group, zero, period = Z.group, Z.group.field.zero(), Z.group.period
    m, n = sorted((V.dimension, Z.dimension))
    terms = min(m, group.p * group.q)  # of the R-matrix
    Z.check("the Hopf link", terms * n // 2, products=terms**2 * min(n, group.p * group.q) // 4)
    back = {shift: matrices for shift, *matrices in _terms(V, Z)}
    there = [term for term in _terms(Z, V) if term[0] in back]
    quick, as_number = cyclotomic.quick_arithmetic(group.field)
    zeta, times = cache(lambda n: quick(group.zeta(n))), sparse.multiplication(group.field)
    total = Map(Z, Z, {})
    for shift, raised, lowered in progress.track(there, len(there), "the Hopf link"):
        up, down = back[shift]
        traces: dict[int, Scalar] = {}  # on the weights l of V, which count only modulo 2pq
        for j, column in lowered.items():
            l = V.weights[j] % period
            entries = (times(up[i][j], c) for i, c in column.items() if j in up.get(i, ()))
            traces[l] = sum(entries, traces.get(l, zero))
        loop = {l: quick(group.pivot(l) * trace) for l, trace in traces.items() if trace}
        if not loop:
            continue
        factors = {}
        for k in {k % period for k in Z.weights}:
            phases = (zeta(((k + shift) * (l - shift) + k * l) % group.order) for l in loop)
            factors[k] = as_number(dot(loop.values(), phases))
        diagonal = sparse.diagonal(factors[k % period] for k in Z.weights)
        total = maps.added(total, maps.composed(*(Map(Z, Z, A) for A in (down, raised, diagonal))))
    return total


def braid_generators(V: Representation, n: int) -> Iterator[Map]:
    """Yield the braidings of neighbouring factors of the n-th power of V."""
    if n < 2:
        return
    limits.check("the braid group action", steps=n * n, instead="take fewer strands")
    power = tensor_power(V, n)
    power.check_generators()
    c = braiding(V, V)
    entries = (n - 1) * sparse.count(c.columns) * V.dimension ** (n - 2)
    power.check("the braid group action", entries)
    for i in progress.track(range(n - 1), n - 1, "braid generators"):
        before, after = (maps.identity(tensor_power(V, m)) for m in (i, n - 2 - i))
        yield maps.tensor(maps.tensor(before, c), after)


def braid_action(source: Representation, V: Representation, n: int) -> tuple[int, list[Columns]]:
    """Return the dimension of Hom(source, V^n), and the braid generators in its basis."""
    power = tensor_power(V, n)
    power.check_generators()
    counts, size = summands.multiplicities(source), summands.hom_dimension(source, power)
    entries = n * size * (power.width // 10 + 1)
    power.check("the braid group action", entries, products=entries)
    found = summands.decomposition(source).keys
    bases = {key: homs.generator_images(key, power) for key in counts}
    matrices = []
    for generator in braid_generators(V, n):
        blocks = {key: _restricted(generator.columns, basis) for key, basis in bases.items()}
        matrix: Columns = {}
        for key in found:
            matrix |= sparse.shifted(blocks[key], len(matrix), len(matrix))
        matrices.append(matrix)
    return size, matrices


def _restricted(A: Columns, basis: Columns) -> Columns:
    """Return A on an invariant subspace, whose echelon basis shows coordinates as entries."""
    numbers = {position: n for n, position in enumerate(basis)}
    rows = {j: {numbers[i]: c for i, c in v.items() if i in numbers} for j, v in A.items()}
    return sparse.product(rows, dict(enumerate(basis.values())))
