"""
The Jordan web of any two elements of an algebra, found on each local summand.

Summands on which both elements have the same eigenvalues may have a web together, although one of
them has none. Only then are they treated as one space. Nothing here is the paper's.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from wlm_sage._types import Matrix, Ring, Scalar
from wlm_sage.arithmetic import rings, sparse
from wlm_sage.arithmetic.matrices import frozen_algebraic_matrix
from wlm_sage.arithmetic.rings import converted
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.errors import NoJordanWeb, require, shown
from wlm_sage.progress import track
from wlm_sage.spectral.commuting.family import read
from wlm_sage.spectral.commuting.web import nilpotent_web
from wlm_sage.spectral.decomposition import BlockBasis, Decomposition, Summand
from wlm_sage.spectral.embeddings import image
from wlm_sage.spectral.shapes import Points
from wlm_sage.spectral.web_layout import Site

from sage.rings.rational_field import QQ

_Space: TypeAlias = tuple[Summand, ...]  # summands that are treated together


class _Web(NamedTuple):
    """A web as the columns of a matrix S, over a field whose generator stands for ``root``."""

    vectors: Matrix
    root: Scalar
    subwebs: list[Points]


def _checked_web(x: Matrix, y: Matrix) -> _Web:
    """Return a web of two commuting nilpotent matrices, or raise ``NoJordanWeb``."""
    family = read([("X", x), ("Y", y)], rescale=False)
    vectors, subwebs, _ = nilpotent_web(*family.matrices)
    return _Web(vectors, family.generator, subwebs)


class WebBasis(BlockBasis[K]):
    """
    A basis that is a Jordan web of two elements, with a block for each site.

    Making it finds the shapes, once for each Galois orbit, or raises ``NoJordanWeb``.

    INPUT:

    - ``decomposition`` -- that of the algebra
    - ``elements`` -- the two elements
    - ``sites`` -- the local summands for each pair of eigenvalues, in the order of the columns
    - ``title`` -- says in an error what has no web
    """

    def __init__(
        self,
        decomposition: Decomposition[K],
        elements: tuple[Sum[K], Sum[K]],
        sites: dict[Site, list[Summand]],
        title: str,
    ) -> None:
        self._decomposition, self._elements = decomposition, elements
        self._numbers = [c for x in elements for c in x.values()]
        self._webs: dict[_Space, _Web] = {}
        self._rational_web = cache(_checked_web)  # most summands repeat a few matrices
        rational = decomposition.is_rational and rings.are_rational(self._numbers)
        some = decomposition.summands(up_to_conjugacy=True) if rational else []
        self._representatives = {summand.site: summand for summand in some}
        self._shapes: dict[Site, dict[_Space, list[Points]]] = {}
        for (i, j), summands in track(sites.items(), len(sites), "webs"):
            try:
                self._shapes[i, j] = self._shapes_on(summands)
            except NoJordanWeb as reason:
                raise NoJordanWeb(
                    f"{title} no Jordan web: at (i,j) = ({i},{j}), {reason}; "
                    "block_form() and jordan_type() still work"
                ) from None

    def _shapes_on(self, summands: list[Summand]) -> dict[_Space, list[Points]]:
        try:
            return {
                (summand,): self._web((self._representatives.get(summand.orbit, summand),)).subwebs
                for summand in summands
            }
        except NoJordanWeb:
            if len(summands) == 1:
                raise
        return {tuple(summands): self._web(tuple(summands)).subwebs}

    def _nilpotent_part(self, x: Sum[K], space: _Space) -> Matrix:
        size = sum(summand.dimension for summand in space)
        ring = None if len(space) == 1 else self.field()
        entries = self._decomposition.block_entries(x, space, ring)
        above = {(row, column): c for (row, column), c in entries.items() if row != column}
        ring = QQ if rings.are_rational(above.values()) else next(iter(above.values())).parent()
        above = {at: converted(c, ring) for at, c in above.items()}
        return frozen_algebraic_matrix(ring, size, size, above)

    def _web(self, space: _Space) -> _Web:
        if space not in self._webs:
            x, y = (self._nilpotent_part(element, space) for element in self._elements)
            is_rational = x.base_ring() is QQ and y.base_ring() is QQ
            self._webs[space] = (self._rational_web if is_rational else _checked_web)(x, y)
        return self._webs[space]

    def _change_of_basis(
        self, sites: Sequence[Summand], ring: Ring, inverse: bool = False
    ) -> sparse.Columns:
        """Return S, or its ``inverse``, whose columns are the web at ``sites`` in the summands."""
        S: sparse.Columns = {}
        for site in sites:
            for space, subwebs in self._shapes[site.site].items():
                web = self._web(space)
                require(web.subwebs == subwebs, "conjugate summands have the same subwebs")
                entries = (web.vectors.inverse() if inverse else web.vectors).dict().items()
                block = ((at, converted(image(c, web.root), ring)) for at, c in entries)
                S |= sparse.shifted(sparse.from_entries(block), len(S), len(S))
        return S

    def _local_summands(self, sites: Sequence[Summand]) -> list[Summand]:
        return [summand for site in sites for space in self._shapes[site.site] for summand in space]

    def subwebs(self, i: int, j: int) -> list[Points]:
        """Return the points of each connected subweb at a site."""
        return [points for some in self._shapes.get((i, j), {}).values() for points in some]

    def summand(self, i: int, j: int) -> Summand:
        """Return the block of a site; its orders are those of the web."""
        orders = tuple(l + m for points in self.subwebs(i, j) for l, m in points)
        return Summand((i, j), orders, (i, j))

    def summands(self) -> list[Summand]:
        return [self.summand(*site) for site in self._shapes]

    def field(self, numbers: Iterable[Scalar] = ()) -> Ring:
        return self._decomposition.field([*numbers, *self._numbers])

    def checked_ring(self, ring: Ring) -> Ring:
        ring = self._decomposition.checked_ring(ring)
        for c in self._numbers:
            try:
                converted(c, ring)
            except (TypeError, ValueError):
                raise ValueError(
                    f"the coefficient {shown(c)} is not in {shown(ring)}: leave the ring out"
                ) from None
        return ring

    def blocks(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Matrix]:
        field = self.field(x.values())
        for site in summands:
            entries = self._decomposition.block_entries(x, self._local_summands([site]), field)
            S = self._change_of_basis([site], field)
            S_inverse = self._change_of_basis([site], field, inverse=True)
            B, n = sparse.from_entries(entries.items()), site.dimension
            in_web_basis = sparse.product(S_inverse, sparse.product(B, S))
            yield frozen_algebraic_matrix(field, n, n, sparse.entries(in_web_basis))

    def _vectors(self, summands: Sequence[Summand] | None, inverse: bool, ring: Ring) -> Matrix:
        sites = self.summands() if summands is None else summands
        finer = ring if ring.is_exact() else ring.to_prec(ring.precision() + 64)
        summands, S = self._local_summands(sites), self._change_of_basis(sites, finer, inverse)
        if inverse:
            old = self._decomposition.inverse_rows(summands, finer)
            # Transposed, so that the long vectors are columns and few of them are combined.
            rows = sparse.transposed(sparse.from_matrix(old))
            new = sparse.transposed(sparse.product(rows, sparse.transposed(S)))
        else:
            old = self._decomposition.columns(summands, finer)
            new = sparse.product(sparse.from_matrix(old), S)
        return frozen_algebraic_matrix(ring, old.nrows(), old.ncols(), sparse.entries(new))
