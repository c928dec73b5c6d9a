"""
The subspaces that two nilpotent matrices define, and a basis that displays them all.

Start from 0 and the whole space, and take images and preimages under x and y, sums and
intersections. Each subspace so made is spanned by a part of any web. So either one basis
displays them all, which is to say that their lattice is distributive, or there is no web.
This is not in the paper.
"""

from wlm_sage._types import Matrix
from wlm_sage.arithmetic.dense import dense, kernel
from wlm_sage.errors import NoJordanWeb
from wlm_sage.progress import track
from wlm_sage.spectral.commuting.fields import check_products

# A subspace of the lattice, as the positions of the basis vectors that span it.
Span = frozenset[int]


class AdaptedBasis:
    """
    A basis of which every subspace in the lattice of x and y is spanned by a part.

    ``vectors`` holds it, ``maps`` are x and y in it, and ``least[i]`` is the least subspace of the
    lattice that holds vector i. Raises ``NoJordanWeb`` if there is no such basis.
    """

    def __init__(self, x: Matrix, y: Matrix) -> None:
        size = x.nrows()
        check_products("the search for a web", x.base_ring(), size, 30 * size)
        self.vectors = x.parent().one()
        self.maps = [x, y]
        self.least: list[Span] = [frozenset(range(size))] * size
        self._close()

    def _close(self) -> None:
        # Images respect sums, and every subspace is a sum of those in self.least. Preimages
        # respect intersections, and every subspace is an intersection of those that are the
        # greatest without some vector i. So these are all that we need to map.
        indices = range(len(self.least))
        mapped: set[Span] = set()
        pulled_back: set[Span] = set()
        done = -1
        while done < len(mapped) + len(pulled_back):
            done = len(mapped) + len(pulled_back)
            for i in track(indices, len(indices), "subspaces"):
                below = self.least[i]
                if below not in mapped:
                    mapped.add(below)
                    for k in (0, 1):
                        self._add(self.maps[k].matrix_from_columns(sorted(below)))
                above = frozenset(j for j in indices if i in self.least[j])
                if above not in pulled_back:
                    pulled_back.add(above)
                    for k in (0, 1):
                        self._add(kernel(self.maps[k].matrix_from_rows(sorted(above)))[0])

    def _add(self, spanning: Matrix) -> None:
        """Display one more subspace; those already displayed keep their positions."""
        size = len(self.least)
        # With the pivots as high in the lattice as they can be, a subspace that fits has each
        # vector of its reduced echelon basis inside the least subspace of that vector's pivot.
        order = sorted(range(size), key=lambda i: -len(self.least[i]))
        echelon = spanning.matrix_from_rows(order).transpose().echelon_form()
        pivots = [order[column] for column in echelon.pivots()]
        corrections = {}
        for (row, column), value in echelon.dict().items():
            i, j = pivots[row], order[column]
            if j not in self.least[i]:
                raise NoJordanWeb("no one basis displays all their iterated kernels and images")
            if i != j:
                corrections[j, i] = value
        if corrections:
            shear = dense(spanning.base_ring(), size, size, corrections)  # its square is 0
            self.vectors += self.vectors * shear
            sheared = [matrix + matrix * shear for matrix in self.maps]
            self.maps = [matrix - shear * matrix for matrix in sheared]
        span = frozenset(pivots)
        for i in pivots:
            self.least[i] &= span

    def layers(self) -> dict[Span, list[int]]:
        """Return each least subspace, with its vectors that lie in no smaller subspace."""
        result: dict[Span, list[int]] = {}
        for i, span in enumerate(self.least):
            result.setdefault(span, []).append(i)
        return result

    def arrows(self, k: int) -> dict[Span, Span]:
        """Return the non-zero images of the least subspaces under x (k = 0) or y (k = 1)."""
        result = {}
        for span, members in self.layers().items():
            if support := self.maps[k].column(members[0]).nonzero_positions():
                result[span] = max((self.least[j] for j in support), key=len)
        return result
