"""
The contract of a Jordan web: which vectors there are for each pair of eigenvalues.

A *site* is a pair (i, j) that names eigenvalue i of X and eigenvalue j of Y. The vectors at a site
are those of its subwebs, one subweb after the other. *Axis* 0 is that of X, and axis 1 that of Y.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Generic, TypeAlias

from wlm_sage._types import Ring, Scalar
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.spectral.decomposition import BlockBasis, Summand
from wlm_sage.spectral.shapes import Points

Site: TypeAlias = tuple[int, int]
Column: TypeAlias = tuple[int, int, int, int]  # a site and a point


class WebLayout(ABC, Generic[K]):
    """A basis whose vectors are a Jordan web of two elements X and Y."""

    decomposition: BlockBasis[K]
    generators: tuple[Sum[K], Sum[K]]
    size: tuple[int, int]  # how many eigenvalues X and Y have a place for

    @abstractmethod
    def subwebs(self, i: int, j: int) -> Sequence[Points]:
        """Return the points of each connected subweb at a site."""

    @abstractmethod
    def sites(self) -> list[Site]:
        """Return the sites that have vectors, in the order of the columns of Q."""

    @abstractmethod
    def summand(self, i: int, j: int) -> Summand:
        """Return the summand of the decomposition that has the vectors at a site."""

    @abstractmethod
    def eigenvalue(self, axis: int, i: int) -> Scalar:
        """Return one eigenvalue, in the smallest field that is at hand."""

    @abstractmethod
    def eigenvalues(self, axis: int, ring: Ring) -> list[Scalar]:
        """Return all eigenvalues in a ring that the decomposition has checked."""

    @abstractmethod
    def eigenvalue_name(self, axis: int, i: int, style: str) -> str:
        """Return one eigenvalue as people write it."""

    def shape_counts(self) -> Iterator[tuple[Sequence[Points], int]]:
        """Yield lists of subwebs in column order, each with a number of sites that have it."""
        return ((self.subwebs(*site), 1) for site in self.sites())
