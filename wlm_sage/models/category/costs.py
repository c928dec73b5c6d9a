"""
What the work in the tensor category costs.

A morphism joins only vectors of equal weight modulo 2pq, so most estimates are multiples of a
module's ``block_entries``: its dimension times the mean dimension of a weight space. ``order`` is
that of the field.
"""

from collections.abc import Collection, Iterable
from itertools import product
from math import prod

from wlm_sage.arithmetic import cyclotomic, scalars, sparse
from wlm_sage.arithmetic.sparse import Columns
from wlm_sage.limits import Cost
from wlm_sage.models.category.keys import Key, Vertex


def _steps(order: int) -> int:
    """Return the steps of one product and one sum; our numbers have small coefficients."""
    return 2 + cyclotomic.product_steps(order) // 8


def _side_width(vertices: Collection[Vertex]) -> int:
    weights = 1 + sum(vertex.highest_weight for vertex in vertices)
    return max(1, prod(vertex.dimension for vertex in vertices) // weights)


def width(factors: Collection[Key]) -> int:
    """Return the mean dimension of a weight space in a product of basis modules."""
    return prod(_side_width([key.vertices[side] for key in factors]) for side in (0, 1))


def power(factors: int) -> Cost:
    """Return the cost of a formal product, whose dimension has as many digits as it has factors."""
    return Cost(entries=factors, steps=factors * factors // 1000)


def generators(order: int, dimension: int, factors: int) -> Cost:
    """Return the cost of the four matrices of a module."""
    entries = dimension * factors
    return Cost(entries, 1500 * dimension + 300 * entries, entries * _steps(order))


def kronecker(entries: int) -> Cost:
    """Return the cost of a Kronecker product, whose entries repeat."""
    return Cost(entries, 150 * entries, entries)


def entrywise(order: int, entries: int) -> Cost:
    """Return the cost of a matrix with one or two products for each entry."""
    return Cost(entries, (300 + 45 * cyclotomic.degree(order)) * entries, entries * _steps(order))


def composition(order: int, A: Columns, B: Columns) -> Cost:
    """Return the cost of the product A B."""
    entries = products = 0
    for column in B.values():
        lengths = [len(A[j]) for j in column if j in A]
        entries += max(lengths, default=0)
        products += sum(lengths)
    return entrywise(order, entries)._replace(steps=products * _steps(order))


def square(A: Columns) -> Cost:
    """Return the cost that the length of its entries adds to the square of a matrix."""
    coefficients = (x for column in A.values() for c in column.values() for x in c.list())
    length = sum(map(scalars.bits, coefficients))
    return Cost(memory=length, steps=length)


def inverse(order: int, A: Columns) -> Cost:
    """Return the cost of an inverse."""
    entries = sparse.count(A)
    return entrywise(order, entries)._replace(steps=entries**2 // (len(A) + 1) * _steps(order))


def endomorphism(order: int, block_entries: int) -> Cost:
    """Return the cost of a twist, or of decomposing a product of more than two factors."""
    return entrywise(order, block_entries // 2)._replace(steps=3 * block_entries * _steps(order))


def r_matrix_terms(order: int, dimension: int, factors: Collection[Key], other: int) -> Cost:
    """Return the cost of the words in e or f on a module that is braided with ``other`` vectors."""
    words = min(dimension, other, order // 4)
    each = min(1 + width(factors) // 4, len(factors) ** min(words // 2, 20))
    return entrywise(order, words * dimension * each // 2)


def braid_generators(entries: int, strands: int) -> Cost:
    """Return the cost of generators with so many entries in all; each lists all the strands."""
    return kronecker(entries)._replace(steps=entries + strands**2)


def hopf_link(order: int, first: int, second: int) -> Cost:
    """Return the cost of the sums over terms and pairs of weights, for these two dimensions."""
    m, n = sorted(min(dimension, order // 4) for dimension in (first, second))
    return Cost(steps=m * m * n * _steps(order) // 4)


def _kernels(order: int, key: Key, sizes: Iterable[int]) -> int:
    """Return the steps of finding the maps from a basis module into some weight spaces."""
    fill = 20 if key.rank > 1 else 1000
    return sum(2 * n**2 + n**3 // fill for n in sizes) * _steps(order)


def search(order: int, dimension: int, mean_width: int) -> Cost:
    """Return the cost of decomposing a module by trying every label."""
    block_entries = dimension * mean_width
    return entrywise(order, block_entries // 2)._replace(
        steps=block_entries * (10 + mean_width // 5) * _steps(order) + 200 * order
    )


def _one_sided_steps(order: int, *terms: Collection[Key]) -> int:
    """Return the steps of the one-sided decompositions, or F, for the terms of 2, or 3, sums."""
    total = 0
    for side in 0, 1:
        for vertices in product(*({key.vertices[side] for key in keys} for keys in terms)):
            dimension, mean = prod(v.dimension for v in vertices), _side_width(vertices)
            total += dimension * mean * (6 * mean if len(terms) == 2 else 3)
    return total * _steps(order)


def channels(order: int, xs: Collection[Key], ys: Collection[Key]) -> Cost:
    """Return the cost of the summands of the products of some basis modules with others."""
    return Cost(steps=_one_sided_steps(order, xs, ys) + len(xs) * len(ys) * order)


def pairs(order: int, xs: Collection[Key], ys: Collection[Key], block_entries: int) -> Cost:
    """Return the cost of I and P for the product of two sums of basis modules."""
    cost = kronecker(block_entries // 2)
    return cost._replace(steps=2 * cost.steps + channels(order, xs, ys).steps)


def f_factors(order: int, xs: Collection[Key], ys: Collection[Key], zs: Collection[Key]) -> Cost:
    """Return the cost of the one-sided F, and of the one-sided decompositions that they need."""
    pairs = _one_sided_steps(order, xs, ys) + _one_sided_steps(order, ys, zs)
    return Cost(steps=_one_sided_steps(order, xs, ys, zs) + 10 * pairs)


def f_matrix(block_entries: int) -> Cost:
    """Return a low estimate for F, before its factors are known."""
    return kronecker(block_entries // 40)


def hom_basis(order: int, spaces: dict[Key, list[int]], count: int, each: int) -> Cost:
    """Return the cost of ``count`` morphisms with ``each`` entries, from these weight spaces."""
    cost = entrywise(order, count * each)
    solving = sum(_kernels(order, key, sizes) for key, sizes in spaces.items())
    return cost._replace(steps=cost.steps + solving + 50 * count)


_BUDGET = 600_000  # steps for one statement of verify(), for each unit of effort
# These statements get a multiple of it, if that buys every case.
_WORTH_MORE = {"fusion": 10, "pentagon": 15, "hexagons": 3}

# A case of dimension d takes as long as c d^n products, with (c, n) = (4, 1.5) or else as here.
_GROWTH = {
    "dimensions": (0.3, 1),
    "hom": (0.3, 1),
    "fusion": (1, 1.5),
    "duality": (40, 1.5),
    "layers": (8, 1.5),
    "ribbon": (2, 2.5),
    "balance": (7, 1.5),
    "pentagon": (7, 1.4),
    "hexagons": (12, 1.5),
    "trace": (10, 1.5),
}
_OVERHEAD = 200  # steps for each unit of c


def affords_all(name: str, order: int, keys: Collection[Key], arity: int, effort: int) -> bool:
    """Return whether a statement of ``verify()`` is quick enough to check in every case."""
    c, n = _GROWTH.get(name, (4, 1.5))
    products = sum(key.dimension**n for key in keys) ** arity
    steps = c * (_OVERHEAD * len(keys) ** arity + products * _steps(order))
    if name == "fusion":  # all pairs share a few one-sided decompositions
        steps = channels(order, keys, keys).steps
    return steps <= effort * _BUDGET * _WORTH_MORE.get(name, 1)


def largest_case(name: str, order: int, count: int, effort: int) -> int:
    """Return the dimension up to which ``count`` cases of a statement are quick enough."""
    c, n = _GROWTH.get(name, (4, 1.5))
    return int((effort * _BUDGET / (count * c * _steps(order))) ** (1 / n))


def verification(order: int, statements: int, effort: int) -> Cost:
    """Return the cost of ``verify()``, which needs the powers of zeta and some columns of Q."""
    return Cost(steps=statements * effort * _BUDGET + 100 * order * _steps(order))
