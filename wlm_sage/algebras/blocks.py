"""The blocks of X and Y in the algebras whose blocks need not make one web of staircases."""

from collections.abc import Iterator
from typing import Any

from wlm_sage import limits, progress
from wlm_sage._mixin import Mixin
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import integer, shown
from wlm_sage.labels.order import Labels
from wlm_sage.limits import Cost
from wlm_sage.webs import assembly, layout, shapes
from wlm_sage.webs.shapes import Point, Points

Entries = dict[tuple[int, int], Any]
Rewriting = dict[Point, tuple[Point, Any]]
Block = tuple[int, int, Any, Points, Rewriting]  # i, j, the sheet, the points and their relations


def _add(entries: Entries, row: int, column: int, value: Any) -> None:
    entries[row, column] = entries[row, column] + value if (row, column) in entries else value


def _vectors(labels: Labels, wanted: list[layout.Column], inverse: bool, field: Any) -> Any:
    """Return the fundamental algebra's columns of Q, or rows of its inverse, by their names."""
    found: dict[layout.Column, dict[int, Any]] = {column: {} for column in wanted}
    names = list(found)
    for (row, column), c in assembly.assemble(labels, names, inverse, field).dict().items():
        name, position = (row, column) if inverse else (column, row)
        found[names[name]][position] = c
    return found


def _monomials(blocks: list[Block]) -> Iterator[tuple[Block, dict[Point, tuple[int, Any]]]]:
    """Yield each block, with each of its non-zero monomials as a multiple of one column."""
    start = 0
    for block in blocks:
        places = {point: (start + n, 1) for n, point in enumerate(block[3])}
        start += len(places)
        yield block, places | {old: (places[new][0], c) for old, (new, c) in block[4].items()}


class BlockMethods(Mixin):
    """
    The algebra is a sum of sheets, each a quotient of the fundamental algebra as a module over it.

    It supplies ``_pieces(i, j)``, the pairs (sheet, points) at a site; ``_lift_to(sheet, key)``,
    a sum of modules that has the part of a basis element on a sheet as its image; and
    ``_image_from(sheet, label)``, the image of a module there. The monomials outside the points
    are 0, unless ``_rewriting`` makes them multiples of one inside.
    """

    def _is_web(self, points: Points) -> bool:
        return True

    def _rewriting(self, i: int, j: int, points: Points, field: Any) -> Rewriting:
        return {}

    def _sites(self) -> list[layout.Site]:
        p, q = self._p, self._q
        limits.check(Cost(entries=20 * p * q), "listing the blocks", "use spectral_blocks((i, j))")
        return layout.ideal_layout(p, q).sites()

    def _columns_of(self, blocks: list[Block], field: Any) -> Entries:
        labels = Labels(self._p, self._q)
        wanted = [(i, j, *x) for i, j, _, points, more in blocks for x in (*points, *more)]
        vectors = _vectors(labels, wanted, False, field)
        lifts = {
            sheet: [
                (row, labels.index(label), m)
                for row, key in enumerate(self._keys)
                for label, m in self._lift_to(sheet, key).items()
            ]
            for sheet in {block[2] for block in blocks}
        }
        entries: Entries = {}
        for (i, j, sheet, _, _), places in progress.track(_monomials(blocks), len(blocks), "Q"):
            for point, (column, c) in places.items():
                vector = vectors[i, j, *point]
                for row, position, m in lifts[sheet]:
                    if position in vector:
                        _add(entries, row, column, vector[position] * (c * m))
        return entries

    def _rows_of(self, blocks: list[Block], field: Any) -> Entries:
        labels, index = Labels(self._p, self._q), self._keys.index
        wanted = [(sheet, (i, j, *x)) for i, j, sheet, points, _ in blocks for x in points]
        vectors = _vectors(labels, [name for _, name in wanted], True, field)
        images = {
            sheet: [[(index(k), m) for k, m in self._image_from(sheet, x).items()] for x in labels]
            for sheet in {block[2] for block in blocks}
        }
        entries: Entries = {}
        for row, (sheet, name) in enumerate(progress.track(wanted, len(wanted), "Q^-1")):
            for position, c in vectors[name].items():
                for column, m in images[sheet][position]:
                    _add(entries, row, column, c * m)
        return entries

    def _form(self, blocks: list[Block], axis: int, field: Any) -> Entries:
        betas = rings.cosines((self._p, self._q)[axis], field, 2 * self._p * self._q)
        entries: Entries = {}
        for block, places in _monomials(blocks):
            for l, m in block[3]:
                row = places[l, m][0]
                entries[row, row] = betas[block[:2][axis]]
                if (following := (l + 1 - axis, m + axis)) in places:
                    column, c = places[following]
                    entries[row, column] = c
        return entries

    def spectral_blocks(self, site: Any = None) -> list[tuple[int, int, str | None, Any, Any]]:
        r"""
        Return the indecomposable blocks of `X` and `Y`, in the order of their decomposition.

        INPUT:

        - ``site`` -- a pair `(i,j)`, for the blocks with the eigenvalues `2\cos(i\pi/p)` and
          `2\cos(j\pi/p')`; by default all

        OUTPUT: a list of tuples (`i`, `j`, shape, Jordan type of `X`, Jordan type of `Y`). The
        shape is that of a subweb of the paper, or ``None`` where the block is no web.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: M.character_ring().spectral_blocks()[-2:]
            [(1, 3, '(2,1)', [2], [1, 1]), (1, 1, None, [3, 2], [3, 2])]
            sage: [block[2] for block in M.extended_algebra().spectral_blocks((1, 2))]
            ['(1,3)', '(3,1)', '(1,1)', '(1,1)']

        TESTS::

            sage: M.character_ring().spectral_blocks(1)
            Traceback (most recent call last):
            ...
            TypeError: a site is a pair (i, j), not 1
        """
        from sage.combinat.partition import Partition

        if site is None:
            sites = self._sites()
        elif isinstance(site, tuple | list) and len(site) == 2:
            sites = [(integer(site[0], "i", 0, self._p), integer(site[1], "j", 0, self._q))]
        else:
            raise TypeError(f"a site is a pair (i, j), not {shown(site)}")
        found, described = [], {}
        for i, j in sites:
            for _, points in self._pieces(i, j):
                if points not in described:
                    web = self._is_web(points)
                    # Where the block is no web, X has the chains of Y in another basis.
                    x, y = (Partition(shapes.chains(points, axis)) for axis in (1 - web, 1))
                    described[points] = shapes.name(points) if web else None, x, y
                found.append((i, j, *described[points]))
        return found

    def spectral_decomposition(self) -> tuple[Any, Any, Any, Any]:
        r"""
        Return `(Q, Q^{-1}, B_X, B_Y)` with `X = Q B_X Q^{-1}` and `Y = Q B_Y Q^{-1}`.

        The matrices are sparse, over the model's field, and come from closed forms. `B_X` and `B_Y`
        have the diagonal blocks of :meth:`spectral_blocks`, and `B_Y` is a Jordan canonical form.
        On a subweb `B_X` has the paper's form. On a block that is no web, one of its entries above
        the diagonal is `(p' \sin(i\pi/p))^2 / (p \sin(j\pi/p'))^2` in place of 1.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: K = WLM(2, 3).character_ring()
            sage: Q, Qi, BX, BY = K.spectral_decomposition()
            sage: Q * BX * Qi == K.X(), Q * BY * Qi == K.Y()
            (True, True)
            sage: BX[8:, 8:], BY[8:, 8:]
            (
            [0 0 0 1 0]  [1 1 0 0 0]
            [0 0 0 0 1]  [0 1 1 0 0]
            [0 0 0 0 0]  [0 0 1 0 0]
            [0 0 3 0 0]  [0 0 0 1 1]
            [0 0 0 0 0], [0 0 0 0 1]
            )
        """
        order, n = self._p * self._q, self._keys.size
        count = 7 * order * n
        limits.check(
            Cost(
                entries=2 * n * n, steps=4 * count * (5 + cyclotomic.product_steps(2 * order) // 8)
            ),
            "the spectral decomposition",
            "use spectral_blocks() or jordan_type()",
        )
        field = cyclotomic.field(2 * order)
        blocks = [
            (i, j, sheet, points, self._rewriting(i, j, points, field))
            for i, j in self._sites()
            for sheet, points in self._pieces(i, j)
        ]
        parts = [self._columns_of(blocks, field), self._rows_of(blocks, field)]
        parts += [self._form(blocks, axis, field) for axis in (0, 1)]
        return tuple(frozen_matrix(field, n, n, entries) for entries in parts)
