"""
The basis modules as pairs of vertices, and what is known of them without a field.

The labels are those of arXiv:0911.3229, section 2; the formulas are not the paper's.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import read_label


class Vertex(NamedTuple):
    """A module of one side: the basis is xi_0, ..., xi_(r-1) and, if a > 0, as many eta_i."""

    r: int
    a: int = 0

    @property
    def dimension(self) -> int:
        return 2 * self.r if self.a else self.r

    @property
    def highest_weight(self) -> int:
        """The weight n of xi_0."""
        return self.r + self.a - 1

    @property
    def generator(self) -> int:
        """The position of the vector that generates the module: eta_0, or else xi_0."""
        return self.r if self.a else 0

    def depths(self) -> list[int]:
        """Return for each basis vector how many steps of 2 its weight is below the highest."""
        xis = list(range(self.r))
        return xis + [i + self.a for i in xis] if self.a else xis

    def raising(self, rho: int) -> Iterator[tuple[int, int, tuple[int, int]]]:
        """Yield the non-zero entries [m][n] of E as (row, column, (m, n))."""
        r, a = self
        for start, size in [(0, r + a), (r, r - a)] if a else [(0, r)]:
            for i in range(1, r):
                if (size - i) % rho:
                    yield start + i - 1, start + i, (i, size - i)
        if a:
            for i in range(r - a + 1):
                yield i + a - 1, r + i, (1, 1)

    def lowering(self) -> Iterator[tuple[int, int]]:
        """Yield the places (row, column) where F is 1; it is 0 elsewhere."""
        return ((i, i - 1) for i in range(self.dimension) if i % self.r)


POINT = Vertex(1)


def mean_weight_space(factors: Sequence[Vertex]) -> int:
    """Return the mean dimension of a weight space in the tensor product of the ``factors``."""
    weights = 1 + sum(vertex.highest_weight for vertex in factors)
    return max(1, prod(vertex.dimension for vertex in factors) // weights)


class Key(NamedTuple):
    """
    A vertex of each side, with weights shifted by ``epsilon`` times pp'.

    Both names of a folded module have one key. The simple modules with r < p, s < p' and
    epsilon = 1 have keys too, but no labels.
    """

    plus: Vertex
    minus: Vertex
    epsilon: int = 0

    @property
    def vertices(self) -> tuple[Vertex, Vertex]:
        return self.plus, self.minus

    @property
    def dimension(self) -> int:
        return self.plus.dimension * self.minus.dimension

    @property
    def rank(self) -> int:
        return 1 + (self.plus.a > 0) + (self.minus.a > 0)

    def position(self, i: int, j: int) -> int:
        """Return the position of the product of the vectors i and j of the two vertices."""
        return i * self.minus.dimension + j

    @property
    def generator(self) -> int:
        """The position of the vector that generates the module."""
        return self.position(self.plus.generator, self.minus.generator)


UNIT = Key(POINT, POINT)


def one_sided(side: int, vertex: Vertex, epsilon: int = 0) -> Key:
    """Return the key with this vertex on the side 0 or 1, and the point on the other."""
    return Key(POINT, vertex, epsilon) if side else Key(vertex, POINT, epsilon)


def vertices(rho: int) -> list[Vertex]:
    """Return the vertices of a side."""
    return [Vertex(r) for r in range(1, rho)] + [Vertex(rho, a) for a in range(rho)]


def key_of(p: int, q: int, label: Label) -> Key:
    """Return the key of a label."""
    r, s, a, b = label
    return Key(Vertex(min(r, p), a), Vertex(min(s, q), b), int((r > p) != (s > q)))


def label_of(p: int, q: int, key: Key) -> Label:
    """Return the normalised label of a key that has one."""
    (r, a), (s, b), epsilon = key
    if epsilon:
        r, s = (2 * p, s) if r == p else (r, 2 * q)
    return read_label(p, q, (r, s, a, b))


def is_projective(p: int, q: int, key: Key) -> bool:
    """Return whether a module is projective."""
    return key.plus.r == p and key.minus.r == q


def is_negligible(p: int, q: int, key: Key) -> bool:
    """Return whether the quantum dimension of a module is 0."""
    return key.plus.r == p > 1 or key.minus.r == q


def _targets(rho: int, vertex: Vertex) -> list[tuple[Vertex, int, int]]:
    """
    Return the vertices that ``vertex`` maps to: (target, change of epsilon, dimension of Hom).
    """
    r, a = vertex
    if a:
        return [(vertex, 0, 2), (Vertex(r - a), 0, 1), (Vertex(rho, rho - a), 1, 2)]
    return [(vertex, 0, 1), (Vertex(rho, rho - r), 0, 1)] if r < rho else [(vertex, 0, 1)]


def hom_dimension(p: int, q: int, sources: Mapping[Key, int], targets: Mapping[Key, int]) -> int:
    """Return the dimension of Hom between two sums, which are given by their multiplicities."""
    total = 0
    for key, multiplicity in sources.items():
        pairs = product(_targets(p, key.plus), _targets(q, key.minus))
        for (plus, flip, m), (minus, other_flip, n) in pairs:
            target = Key(plus, minus, key.epsilon ^ flip ^ other_flip)
            total += multiplicity * m * n * targets.get(target, 0)
    return total
