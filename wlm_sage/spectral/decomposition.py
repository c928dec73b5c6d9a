r"""
A commutative algebra over the algebraic numbers, as a direct sum of local algebras.

Choose a basis of each local summand. The rows of Q^-1 are those basis vectors, written in modules,
so row mu of Q holds the coordinates of the module mu. Row n of the block of an element x holds the
coordinates of x times basis vector n, which says that N_x Q = Q B_x.

For WLM(p,p') this is (5.1) to (5.5) of arXiv:0911.3229. The general case is not the paper's.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from operator import attrgetter
from typing import Generic

from wlm_sage import progress
from wlm_sage._types import Entries, Key, Matrix, Polynomial, Ring, Scalar, Vector
from wlm_sage.arithmetic import rings, sparse
from wlm_sage.arithmetic.sums import K, Sum

from sage.modules.free_module_element import vector


@dataclass(frozen=True)
class Summand:
    """
    One local summand, by name; a decomposition holds its numbers.

    Basis vector n lies in the power ``orders[n]`` of the radical, and those of order at least k
    span the part of that power in this summand. The first is the summand's idempotent if it has
    one, and every block is upper triangular.
    """

    site: Key  # the name that users see; the sites of one algebra can be sorted
    orders: tuple[int, ...]
    orbit: Key  # the site of the summand that stands for this one's Galois orbit
    conjugates: int = 1  # for how many summands this one stands

    @property
    def dimension(self) -> int:
        return len(self.orders)


def jordan_block_sizes(block: Matrix) -> list[int]:
    """Return the sizes of the Jordan blocks of a triangular matrix with a single eigenvalue."""
    above = ((at, c) for at, c in block.dict().items() if at[0] != at[1])
    power = nilpotent = sparse.from_entries(above)
    ranks = [block.nrows()]
    while power:
        ranks.append(sparse.rank(power))
        power = sparse.product(power, nilpotent)
    at_least = [a - b for a, b in pairwise([*ranks, 0])]
    return [sum(count > k for count in at_least) for k in range(at_least[0])]


class BlockBasis(ABC, Generic[K]):
    """A basis in which every element is block diagonal, for modules with keys of type K."""

    @abstractmethod
    def field(self, numbers: Iterable[Scalar] = ()) -> Ring:
        """Return a cyclotomic field, or else QQbar, that holds all eigenvalues and the numbers."""

    @abstractmethod
    def checked_ring(self, ring: Ring) -> Ring:
        """Return a ring in which a user asks for Q, or raise a ValueError that says which do."""

    @abstractmethod
    def summands(self) -> list[Summand]:
        """Return the blocks in the order of the columns of Q."""

    @abstractmethod
    def blocks(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Matrix]:
        """
        Yield the block of x on each summand, as an immutable matrix.

        Each may lie over a number field of its own, which ``rings.converted`` takes into
        ``field(x.values())``.
        """

    @abstractmethod
    def _vectors(self, summands: Sequence[Summand] | None, inverse: bool, ring: Ring) -> Matrix:
        """Return the :meth:`inverse_rows` if ``inverse`` is true, and else the :meth:`columns`."""

    def columns(self, summands: Sequence[Summand] | None, ring: Ring) -> Matrix:
        """Return the columns of Q that belong to some summands, or for ``None`` to all."""
        return self._vectors(summands, False, ring)

    def inverse_rows(self, summands: Sequence[Summand] | None, ring: Ring) -> Matrix:
        """Return the rows of Q^-1 that belong to some summands, or for ``None`` to all."""
        return self._vectors(summands, True, ring)

    def chosen_ring(self, ring: Ring) -> Ring:
        """Return the ring that a user asks for, or for ``None`` the :meth:`field`."""
        return self.field() if ring is None else self.checked_ring(ring)

    def block_entries(self, x: Sum[K], summands: Sequence[Summand], ring: Ring) -> Entries:
        """Return some blocks along one diagonal, in a ring or for ``None`` in their own fields."""
        entries: Entries = {}
        start = 0
        for block in progress.track(self.blocks(x, summands), len(summands), "blocks"):
            for (row, column), c in block.dict().items():
                entries[start + row, start + column] = (
                    c if ring is None else rings.converted(c, ring)
                )
            start += block.nrows()
        return entries


class Decomposition(BlockBasis[K]):
    """
    The local summands of an algebra whose modules have keys of type K.

    Making one computes nothing, and each method checks its own cost before it starts.
    """

    # Whether the algebra is defined over QQ. If not, each summand is an orbit by itself.
    is_rational = True

    @abstractmethod
    def summands(self, up_to_conjugacy: bool = False) -> list[Summand]:
        """Return all summands in the order of the columns of Q, or one from each Galois orbit."""

    @abstractmethod
    def eigenvalues(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Scalar]:
        """Yield the diagonal entry of each of the :meth:`blocks`, in ``field(x.values())``."""

    @abstractmethod
    def element(self, parts: Sequence[tuple[Summand, Sequence[Scalar]]], rational: bool) -> Sum[K]:
        """
        Return the element with these coordinates on these summands, and 0 on the others.

        The coordinates lie in the fields of the :meth:`blocks`. For a ``rational`` element each
        summand stands for its orbit, on which the coordinates are the conjugates.
        """

    @abstractmethod
    def radical_basis(self, power: int) -> list[Sum[K]]:
        """Return a basis of a power of the radical, over the field that defines the algebra."""

    # The rest follows from the methods above. A decomposition with closed forms may replace it.

    def unital(self) -> list[Summand]:
        """Return the summands that have an idempotent, and so a ring character, by site."""
        return sorted((s for s in self.summands() if not s.orders[0]), key=attrgetter("site"))

    def summands_for(self, x: Sum[K]) -> tuple[bool, list[Summand]]:
        """Return whether conjugate summands see conjugates of x, and if so one of each orbit."""
        rational = self.is_rational and rings.are_rational(x.values())
        return rational, self.summands(up_to_conjugacy=rational)

    def block_sizes(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[list[int]]:
        """Yield the sizes of the Jordan blocks of x on each summand."""
        return map(jordan_block_sizes, self.blocks(x, summands))

    def perron_value(self, x: K) -> Scalar | None:
        """Return the greatest eigenvalue of the module x, if its matrix is known to be >= 0."""
        return None

    def minimal_polynomials(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Polynomial]:
        """Yield the minimal polynomial over QQ of the eigenvalue of x on each summand."""
        return (block[0, 0].minpoly() for block in self.blocks(x, summands))

    def coordinates(self, y: K, summands: Sequence[Summand]) -> Iterator[Vector]:
        """Yield the parts of row y of Q, for summands whose first vector is their idempotent."""
        return (block.row(0) for block in self.blocks({y: 1}, summands))

    def verlinde_coefficient(self, x: K, y: K, z: K) -> Scalar:
        """Return the entry (y, z) of Q B_x Q^-1, which is the multiplicity of z in x y."""
        rational, summands = self.summands_for({x: 1})
        rows, blocks = self.coordinates(y, summands), self.blocks({x: 1}, summands)
        parts = [
            (summand, vector([rings.converted(c, B.base_ring()) for c in row], sparse=True) * B)
            for summand, row, B in zip(summands, rows, blocks, strict=True)
        ]
        return self.element(parts, rational).get(z, 0)

    def idempotents(self, summands: Sequence[Summand], ring: Ring) -> Matrix:
        """Return the first row of Q^-1 of each summand."""
        starts = accumulate((summand.dimension for summand in summands[:-1]), initial=0)
        return self.inverse_rows(summands, ring).matrix_from_rows(list(starts)[: len(summands)])

    def loewy_length(self) -> int:
        """Return the least power of the radical that is zero."""
        summands = self.summands(up_to_conjugacy=self.is_rational)
        return 1 + max((max(summand.orders) for summand in summands), default=-1)
