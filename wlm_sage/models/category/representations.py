"""
Modules as weights and matrices: basis modules, direct sums, tensor products and duals.

A module is the expression that built it, and its matrices are computed on first use. Sums and
products are kept flat and products have no factor 0 or 1, so both are strictly associative.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, groupby
from math import prod
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage.arithmetic import cyclotomic, sparse
from wlm_sage.arithmetic.sparse import Columns
from wlm_sage.errors import shown
from wlm_sage.models.category.group import QuantumGroup, Side
from wlm_sage.models.category.keys import UNIT, Key, mean_weight_space


class Action(NamedTuple):
    """The two generators of one side."""

    e: Columns
    f: Columns


@dataclass(frozen=True)
class Representation(ABC):
    """A module of the quantum group."""

    group: QuantumGroup

    @cached_property
    @abstractmethod
    def dimension(self) -> int: ...

    @cached_property
    @abstractmethod
    def largest_term(self) -> tuple[Key, ...]:
        """The factors of the largest product of basis modules, when this is multiplied out."""

    @abstractmethod
    def _weights(self) -> list[int]: ...

    @abstractmethod
    def _action(self, side: Side) -> Action: ...

    @cached_property
    def weights(self) -> list[int]:
        """The weight of each basis vector."""
        self.check("listing the weights", self.dimension)
        return self._weights()

    @cached_property
    def actions(self) -> list[Action]:
        """The generators of the two sides."""
        self.check_generators()
        return [self._action(side) for side in self.group.sides]

    @cached_property
    def width(self) -> int:
        """About the mean dimension of a weight space, in one term."""
        sides = zip(*(key.vertices for key in self.largest_term), strict=True)
        return prod(map(mean_weight_space, sides))

    @property
    def block_entries(self) -> int:
        """About the number of places at which an endomorphism of each term can have entries."""
        return self.dimension * self.width

    def check(self, what: str, entries: int = 0, products: int = 0) -> None:
        """
        Refuse the job ``what`` if it has too many ``entries``, or ``products`` of two numbers.
        """
        kind = "a tensor product" if len(self.largest_term) > 1 else "a module"
        degree = cyclotomic.degree(self.group.order)
        limits.check(
            f"{what}, for {kind} of dimension {shown(self.dimension)},",
            entries=entries,
            memory=40 * degree * min(entries, products),  # other entries repeat, and are shared
            steps=products * degree // 4,
            instead="work with smaller modules, such as single summands",
        )

    def check_generators(self) -> None:
        """Refuse a module whose matrices are too large."""
        cyclotomic.field(self.group.order)  # refuses a model whose field is too large
        self.check("building the matrices", self.dimension * len(self.largest_term))

    def identity(self) -> Columns:
        """Return the unit matrix."""
        self.check("the identity", self.dimension)
        return sparse.diagonal([self.group.one] * self.dimension)

    def K(self, side: Side, power: int = 1) -> Columns:
        """Return the matrix of a power of K."""
        return sparse.diagonal(side.K(power * k) for k in self.weights)

    def terms(self) -> list["Representation"]:
        """Return the terms of this module as the direct sum that it was built as."""
        return [self]

    def starts(self) -> list[int]:
        """Return the position at which each of the :meth:`terms` starts."""
        return list(accumulate((term.dimension for term in self.terms()), initial=0))[:-1]


@dataclass(frozen=True)
class BasisRepresentation(Representation):
    """The module of a key."""

    key: Key

    @cached_property
    def dimension(self) -> int:
        return self.key.dimension

    @cached_property
    def largest_term(self) -> tuple[Key, ...]:
        return (self.key,)

    def _weights(self) -> list[int]:
        ns, ms = ([v.highest_weight - 2 * d for d in v.depths()] for v in self.key.vertices)
        return [self.group.weight(self.key, n, m) for n in ns for m in ms]

    def _action(self, side: Side) -> Action:
        vertex, one = side.vertex(self.key), self.group.one
        sign = self.group.sign(side.parity(self.key))
        E = sparse.from_entries(
            ((i, j), sign * side.integer(m) * side.integer(n))
            for i, j, (m, n) in vertex.raising(side.rho)
        )
        F = sparse.from_entries((place, one) for place in vertex.lowering())
        other = sparse.diagonal([one] * (self.dimension // vertex.dimension))
        grid = sparse.grid(self.key.plus.dimension, self.key.minus.dimension)
        factors = [(other, A) if side.index else (A, other) for A in (E, F)]
        return Action(*(sparse.kronecker(A, B, grid, grid) for A, B in factors))


@dataclass(frozen=True)
class DirectSum(Representation):
    """Terms with their multiplicities, in order. Use :func:`direct_sum`."""

    runs: tuple[tuple[Representation, int], ...]

    @cached_property
    def dimension(self) -> int:
        return sum(n * term.dimension for term, n in self.runs)

    @cached_property
    def largest_term(self) -> tuple[Key, ...]:
        terms = (term.largest_term for term, _ in self.runs)
        return max(terms, key=lambda keys: prod(key.dimension for key in keys), default=())

    def terms(self) -> list[Representation]:
        self.check("listing the terms", sum(n for _, n in self.runs))
        return [term for term, n in self.runs for _ in range(n)]

    def _weights(self) -> list[int]:
        return [k for term, n in self.runs for k in term.weights * n]

    def _action(self, side: Side) -> Action:
        total = Action({}, {})
        for term, start in zip(self.terms(), self.starts(), strict=True):
            for whole, block in zip(total, term.actions[side.index], strict=True):
                whole.update(sparse.shifted(block, start, start))
        return total


@dataclass(frozen=True)
class TensorProduct(Representation):
    """At least two factors. Use :func:`tensor_product`."""

    factors: tuple[Representation, ...]

    @cached_property
    def dimension(self) -> int:
        return prod(V.dimension**n for V, n in Counter(self.factors).items())

    @cached_property
    def largest_term(self) -> tuple[Key, ...]:
        return tuple(key for factor in self.factors for key in factor.largest_term)

    @cached_property
    def halves(self) -> tuple[Representation, Representation]:
        """The products of the first and of the second half of the factors."""
        middle = (len(self.factors) + 1) // 2
        parts = self.factors[:middle], self.factors[middle:]
        return tensor_product(self.group, *parts[0]), tensor_product(self.group, *parts[1])

    def _weights(self) -> list[int]:
        V, W = self.halves
        return [k + l for k in V.weights for l in W.weights]

    def _action(self, side: Side) -> Action:
        V, W = self.halves
        left, right = V.actions[side.index], W.actions[side.index]
        grid = sparse.grid(V.dimension, W.dimension)

        def tensor(A: Columns, B: Columns) -> Columns:
            return sparse.kronecker(A, B, grid, grid)

        return Action(
            sparse.added(tensor(V.identity(), right.e), tensor(left.e, W.K(side))),
            sparse.added(tensor(V.K(side, -1), right.f), tensor(left.f, W.identity())),
        )


@dataclass(frozen=True)
class Dual(Representation):
    """The dual of a module, in the dual basis."""

    original: Representation

    @cached_property
    def dimension(self) -> int:
        return self.original.dimension

    @cached_property
    def largest_term(self) -> tuple[Key, ...]:
        return self.original.largest_term

    def _weights(self) -> list[int]:
        return [-k for k in self.original.weights]

    def _action(self, side: Side) -> Action:
        V = self.original
        e, f = V.actions[side.index]
        antipodes = sparse.product(e, V.K(side, -1)), sparse.product(V.K(side), f)
        return Action(*(sparse.scaled(-self.group.one, sparse.transposed(A)) for A in antipodes))


basis = lru_cache(maxsize=256)(BasisRepresentation)  # which keeps their matrices


def direct_sum(group: QuantumGroup, runs: Iterable[tuple[Representation, int]]) -> Representation:
    """Return the direct sum of some modules with multiplicities, in their order."""
    flat: list[tuple[Representation, int]] = []
    for V, n in runs:
        inner = V.runs if isinstance(V, DirectSum) else ((V, 1),)
        if len(inner) == 1:
            flat.append((inner[0][0], n * inner[0][1]))
        elif inner:
            limits.check("this direct sum", entries=len(flat) + n * len(inner))
            flat += inner * n
    groups = groupby((run for run in flat if run[1]), key=lambda run: run[0])
    merged = tuple((V, sum(n for _, n in same)) for V, same in groups)
    if len(merged) == 1 and merged[0][1] == 1:
        return merged[0][0]
    return DirectSum(group, merged)


def sum_of_keys(group: QuantumGroup, keys: Iterable[Key]) -> Representation:
    """Return the direct sum of some basis modules."""
    return direct_sum(group, ((basis(group, key), 1) for key in keys))


def tensor_product(group: QuantumGroup, *modules: Representation) -> Representation:
    """Return the tensor product of any number of modules."""
    unit = basis(group, UNIT)
    factors: list[Representation] = []
    for V in modules:
        if isinstance(V, DirectSum) and not V.runs:
            return V
        if isinstance(V, TensorProduct):
            factors += V.factors
        elif unit != V:
            factors.append(V)
    if len(factors) > 1:
        limits.check("this tensor product", steps=len(factors) ** 2 // 1000)
        return TensorProduct(group, tuple(factors))
    return factors[0] if factors else unit


def tensor_power(V: Representation, n: int) -> Representation:
    """Return the tensor product of n copies of a module."""
    limits.check("this power", entries=n * len(V.largest_term) or n, instead="take fewer factors")
    return tensor_product(V.group, *[V] * n)


def keys_of(V: Representation) -> list[Key]:
    """Return the keys of those terms of the direct sum V that are basis modules."""
    return [term.key for term in V.terms() if isinstance(term, BasisRepresentation)]
