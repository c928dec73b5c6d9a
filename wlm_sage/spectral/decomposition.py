r"""
A commutative algebra over the algebraic numbers, as a direct sum of local algebras.

Choose a basis of each local summand. The rows of Q^-1 are those basis vectors, written in modules,
so row mu of Q holds the coordinates of the module mu. Row n of the block of an element x holds the
coordinates of x times basis vector n, which says that N_x Q = Q B_x.

For WLM(p,p') this is section 4 of arXiv:0911.3229. The general case is not the paper's.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic

from wlm_sage._types import Matrix, Ring, Scalar
from wlm_sage.arithmetic.sums import K, Sum


@dataclass(frozen=True)
class Summand:
    """
    One local summand, by name; a decomposition holds its numbers.

    Basis vector n lies in the power ``orders[n]`` of the radical, and those of order at least k
    span the part of that power in this summand. The first is the summand's idempotent if it has
    one, and every block is upper triangular.
    """

    site: Hashable  # the name that users see
    orders: tuple[int, ...]
    orbit: Hashable  # the site of the summand that stands for this one's Galois orbit
    conjugates: int = 1  # for how many summands this one stands

    @property
    def dimension(self) -> int:
        return len(self.orders)


class Decomposition(ABC, Generic[K]):
    """
    The local summands of an algebra whose modules have keys of type K.

    Making one computes nothing, and each method checks its own cost before it starts.
    """

    # Whether the algebra is defined over QQ. If not, each summand is an orbit by itself.
    is_rational = True

    @abstractmethod
    def field(self, numbers: Iterable[Scalar] = ()) -> Ring:
        """Return a cyclotomic field, or else QQbar, that holds all eigenvalues and the numbers."""

    @abstractmethod
    def checked_ring(self, ring: Ring) -> Ring:
        """Return a ring in which a user asks for Q, or raise a ValueError that says which do."""

    @abstractmethod
    def summands(self, up_to_conjugacy: bool = False) -> list[Summand]:
        """Return all summands in the order of the columns of Q, or one from each Galois orbit."""

    @abstractmethod
    def blocks(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Matrix]:
        """
        Yield the block of x on each summand, as a sparse immutable matrix.

        Each may lie over a number field of its own, which ``rings.converted`` takes into
        ``field(x.values())``.
        """

    @abstractmethod
    def eigenvalues(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Scalar]:
        """Yield the diagonal entry of each of the :meth:`blocks`, in ``field(x.values())``."""

    @abstractmethod
    def columns(self, summands: Sequence[Summand] | None, ring: Ring) -> Matrix:
        """Return the columns of Q that belong to some summands, or for ``None`` to all."""

    @abstractmethod
    def inverse_rows(self, summands: Sequence[Summand] | None, ring: Ring) -> Matrix:
        """Return the rows of Q^-1 that belong to some summands, or for ``None`` to all."""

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
