"""The block structure and spectra of X and Y."""

from collections import Counter
from itertools import accumulate
from typing import Any

from wlm_sage import limits
from wlm_sage._mixin import Mixin
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.arithmetic.rings import polynomial_ring
from wlm_sage.errors import integer
from wlm_sage.graphs import components
from wlm_sage.graphs.prototype import eigenvalue_polynomial
from wlm_sage.labels import fold
from wlm_sage.limits import Cost
from wlm_sage.tadpole.polynomials import vertex_polynomial

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


class SpectraMethods(Mixin):
    """All of this follows from which prototype graphs make up the graph of X or Y."""

    def _block_counts(self, generator: Any) -> tuple[int, int, Counter[int]]:
        """Return rho, the number of blocks at each of 2 and -2, and the inner blocks by size."""
        rho, _ = components.orders(self._keys, generator)
        outer, inner = 0, Counter[int]()
        for graph, copies in components.shape_counts(self._keys, generator):
            outer += copies
            for size in graph._inner_sizes():
                inner[size] += copies
        return rho, outer, inner

    def _cut(self, entries: dict[tuple[int, int], Any], generator: str) -> Any:
        """Return a matrix with lines between the components of the graph of a generator."""
        census, n = components.shape_counts(self._keys, generator), self._keys.size
        lines = list(accumulate(graph._size for graph, copies in census for _ in range(copies)))
        matrix = frozen_matrix(ZZ, n, n, entries).__copy__()
        matrix.subdivide(lines[:-1], lines[:-1])
        matrix.set_immutable()
        return matrix

    def characteristic_polynomial(self, generator: str, var: str = "x") -> Any:
        r"""
        Return the characteristic polynomial of ``"X"`` or ``"Y"`` over ``ZZ``, from a closed form.

        In an ideal these are the auxiliary matrices. For any other element use
        :meth:`jordan_type`, or the ``charpoly()`` of its fusion matrix.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: M.fusion_algebra().characteristic_polynomial("Y").factor()
            (x - 2)^3 * (x + 2)^3 * (x - 1)^11 * (x + 1)^11
            sage: M.boundary_algebra().characteristic_polynomial("Y", var="t").factor()
            (t - 2)^3 * (t + 2)^3 * (t - 1)^10 * (t + 1)^10

        TESTS::

            sage: M.fusion_algebra().characteristic_polynomial("Z")
            Traceback (most recent call last):
            ...
            ValueError: the generator must be "X" or "Y", not 'Z'
        """
        rho, outer, inner = self._block_counts(generator)
        return eigenvalue_polynomial(rho, outer, sum(size * n for size, n in inner.items()), var)

    def minimal_polynomial(self, generator: str, var: str = "x") -> Any:
        r"""
        Return the minimal polynomial of ``"X"`` or ``"Y"`` over ``ZZ``, from a closed form.

        It is the paper's `P_p` or `P_{p'}`, except in the projective algebra.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: M.fusion_algebra().minimal_polynomial("X")
            x^5 - 4*x^3
            sage: M.projective_algebra().minimal_polynomial("X")
            x^4 - 4*x^2
        """
        rho, _, inner = self._block_counts(generator)
        return eigenvalue_polynomial(rho, 1, max(inner), var)

    def jordan_block_counts(self, generator: str, index: Any = None) -> dict[int, int]:
        r"""
        Return how many Jordan blocks of each size ``"X"`` or ``"Y"`` has, for a model of any size.

        INPUT:

        - ``generator`` -- ``"X"`` or ``"Y"``
        - ``index`` -- (default: all eigenvalues) count only the blocks at `2\cos(j\pi/\rho)` for
          this `j`, where `\rho` is `p` for `X` and `p'` for `Y`

        OUTPUT: a dictionary from each size that occurs, which the paper calls a rank, to a number

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: B = WLM(1000, 1001).boundary_algebra()
            sage: B.jordan_block_counts("Y", 0), B.jordan_block_counts("Y", 1)
            ({1: 1999}, {1: 1000, 2: 999, 3: 1000})
            sage: B.jordan_block_counts("Y")
            {1: 1003998, 2: 999000, 3: 1000000}

        TESTS::

            sage: B.jordan_block_counts("X", 1001)
            Traceback (most recent call last):
            ...
            ValueError: the index of an eigenvalue must be an integer from 0 to 1000, not 1001
        """
        rho, outer, inner = self._block_counts(generator)
        if index is None:
            ends, others = 2, rho - 1
        else:
            others = int(0 < integer(index, "the index of an eigenvalue", 0, rho) < rho)
            ends = 1 - others
        counts = Counter({1: ends * outer}) + Counter({k: others * n for k, n in inner.items()})
        return dict(sorted(counts.items()))

    def block_permutation_matrix(self, generator: str) -> Any:
        r"""
        Return the permutation matrix `\mathcal{P}` that makes ``"X"`` or ``"Y"`` block diagonal.

        With `D` the :meth:`block_diagonal_form`, `X = \mathcal{P}^{-1} D \mathcal{P}` as in the
        paper's (4.17) and (4.31). For `Y` it is the identity. It is not the `P` of the web.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: P = W.block_permutation_matrix("X")
            sage: W.X() == P.T * W.block_diagonal_form("X") * P
            True
            sage: (P * vector(range(28)))[:5]
            (0, 8, 18, 13, 23)
        """
        components, n = self.fusion_graph_components(generator), self._keys.size
        positions = (self._keys.index(key) for graph in components for key in graph.vertices())
        return frozen_matrix(ZZ, n, n, dict.fromkeys(enumerate(positions), 1))

    def block_diagonal_form(self, generator: str) -> Any:
        r"""
        Return the adjacency matrices of the components of ``"X"`` or ``"Y"``, along a diagonal.

        The matrix is subdivided; see also :meth:`block_permutation_matrix`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().block_diagonal_form("X")
            [0 2|0 0|0 0]
            [2 0|0 0|0 0]
            [---+---+---]
            [0 0|0 2|0 0]
            [0 0|2 0|0 0]
            [---+---+---]
            [0 0|0 0|0 2]
            [0 0|0 0|2 0]
        """
        census = components.shape_counts(self._keys, generator)
        limits.check(Cost(entries=3 * self._keys.size), "this matrix", "use jordan_block_counts()")
        entries, start = {}, 0
        for graph, copies in census:
            edges = graph._edges()
            for _ in range(copies):
                entries.update({(start + m, start + n): w for (m, n), w in edges.items()})
                start += graph._size
        return self._cut(entries, generator)

    def block_structure(self, generator: str) -> Any:
        r"""
        Return ``"X"`` or ``"Y"`` in basis order, subdivided along the components of `Y`.

        These are the blocks of the paper's (4.16), (4.17), (4.30) and (4.31).

        EXAMPLES::

            sage: from wlm_sage import WLM, EyePatchGraph
            sage: X = WLM(2, 3).fusion_algebra().block_structure("X")
            sage: X.subdivisions()
            ([8, 18], [8, 18])
            sage: E = EyePatchGraph(3)
            sage: X.subdivision(0, 1) == E.tadpole_projection()
            True
            sage: X.subdivision(2, 1) == 2 + 2 * E.conjugation_matrix()
            True
        """
        components.orders(self._keys, generator)
        limits.check(Cost(entries=3 * self._keys.size), "this matrix", "use jordan_block_counts()")
        return self._cut((self.X() if generator == "X" else self.Y()).dict(), "Y")

    def polynomial_factors(self, x: Any) -> tuple[Any, Any]:
        r"""
        Return the polynomials `g(X)` and `h(Y)` whose product is the polynomial of a module.

        They are the factors of the paper's (5.4), each in one variable over ``QQ``. At the
        matrices :meth:`X` and :meth:`Y`, auxiliary ones too, they give the fusion matrix.

        INPUT:

        - ``x`` -- a module of the fundamental algebra, as an element, a label or text

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: B = WLM(2, 3).boundary_algebra()
            sage: g, h = B.polynomial_factors(B[2,3,1,1]); g, h
            (X^2, Y^3 - Y)
            sage: g(B.X()) * h(B.Y()) == B[2,3,1,1].fusion_matrix()
            True

        TESTS::

            sage: B.polynomial_factors(B[2,1] + B[2,2])
            Traceback (most recent call last):
            ...
            ValueError: a single module is needed here, not W[2,1] + W[2,2]
        """
        u, v = fold.pair(self._operator(x).label())
        g, h = vertex_polynomial(self._p, u), vertex_polynomial(self._q, v)
        return polynomial_ring(QQ, "X")(g.list()), polynomial_ring(QQ, "Y")(h.list())
