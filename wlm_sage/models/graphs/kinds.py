"""
The three prototype graphs, each by its vertices, edges and Jordan chains.

REFERENCES:

- arXiv:0911.3229, (3.1) to (3.17), (3.21), (4.18) and (4.32)
"""

from wlm_sage import limits
from wlm_sage._types import Matrix, Polynomial
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.arithmetic.rings import polynomial_ring
from wlm_sage.models.graphs.prototype import PrototypeGraph
from wlm_sage.models.tadpole import polynomials, vertices

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


class CycleGraph(PrototypeGraph):
    r"""
    The cycle graph `\mathcal{C}_\rho`, directed and weighted, on `2\rho` vertices.

    In the paper's order they are `L, U_1, \dots, U_{\rho-1}, R, D_1, \dots, D_{\rho-1}`. This is
    not Sage's undirected ``graphs.CycleGraph``.

    INPUT:

    - ``rho`` -- a positive integer, the order parameter
    - ``vertices`` -- (default: the paper's names) what stands at each vertex, in that order

    EXAMPLES::

        sage: from wlm_sage import CycleGraph
        sage: C = CycleGraph(2); C
        Cycle graph with order parameter 2
        sage: C.adjacency_matrix()
        [0 1 0 0]
        [2 0 2 0]
        [0 0 0 1]
        [2 0 2 0]

    TESTS::

        sage: CycleGraph(0)
        Traceback (most recent call last):
        ...
        ValueError: the order parameter rho must be an integer of at least 1, not 0
        sage: CycleGraph(1, ["a", "a"])
        Traceback (most recent call last):
        ...
        ValueError: vertices must list 2 distinct hashable objects in the paper's order,
        not ['a', 'a']
        sage: TestSuite(C).run()
    """

    _kind, _symbol, _tails = "cycle", "C", 0
    _inner_chains = (((1, 2), 1),)

    def _source(self, position: int) -> tuple[int, int]:
        return position + self._rho - 1, 0

    def _position(self, vertex: int, side: int) -> int:
        return vertex - self._rho + 1

    def _name(self, position: int) -> str:
        lower, a = divmod(position, self._rho)
        return f"{'UD'[lower]}{a}" if a else "LR"[lower]


class TadpoleGraph(PrototypeGraph):
    r"""
    The tadpole graph `\mathcal{T}_\rho`: a cycle graph with a tail, on `3\rho - 1` vertices.

    In the paper's order they are `L_1, \dots, L_\rho, U_1, \dots, U_{\rho-1}, R, D_1, \dots,
    D_{\rho-1}`.

    INPUT:

    - ``rho`` -- a positive integer, the order parameter
    - ``vertices`` -- (default: the paper's names) what stands at each vertex, in that order

    EXAMPLES::

        sage: from wlm_sage import TadpoleGraph
        sage: T = TadpoleGraph(3); T
        Tadpole graph with order parameter 3
        sage: T.characteristic_polynomial().factor()
        (x - 2) * (x + 2) * (x - 1)^3 * (x + 1)^3

    TESTS::

        sage: TadpoleGraph("2")
        Traceback (most recent call last):
        ...
        TypeError: the order parameter rho must be an integer of at least 1, not '2'
        sage: TestSuite(T).run()
    """

    _kind, _symbol, _tails = "tadpole", "T", 1
    _inner_chains = (((0, 1, 2), 1),)

    def _source(self, position: int) -> tuple[int, int]:
        return position, 0

    def _position(self, vertex: int, side: int) -> int:
        return vertex

    def _name(self, position: int) -> str:
        r, a = vertices.name(self._rho, position)
        if r <= self._rho:
            return f"U{a}" if a else f"L{r}"
        return f"D{a}" if a else "R"

    def vertex_polynomials(self, var: str = "x") -> list[Polynomial]:
        r"""
        Return the polynomial of each vertex, over ``QQ``.

        The first `2\rho - 1` are the paper's `f_1, \dots, f_{2\rho-1}` of (3.21). The others are
        `T_\rho(x/2) f_h` for `h \geq \rho`. The generalized eigenvectors are the Taylor
        coefficients of this list at the eigenvalues.

        INPUT:

        - ``var`` -- (default: ``"x"``) the name of the variable

        EXAMPLES::

            sage: from wlm_sage import TadpoleGraph
            sage: TadpoleGraph(2).vertex_polynomials()
            [1, x, x^2, 1/2*x^3 - x, 1/2*x^4 - x^2]
        """
        ring, rho = polynomial_ring(QQ, var), self._rho
        limits.check("the polynomials of this tadpole graph", entries=5 * rho * rho)
        return [ring(polynomials.vertex_polynomial(rho, v).list()) for v in range(self._size)]


class EyePatchGraph(PrototypeGraph):
    r"""
    The eye-patch graph `\mathcal{E}_\rho`: a cycle graph with two tails, on `4\rho - 2` vertices.

    In the paper's order they are `L_1, \dots, L_\rho, U_1, \dots, U_{\rho-1}` and then
    `R_1, \dots, R_\rho, D_1, \dots, D_{\rho-1}`.

    INPUT:

    - ``rho`` -- a positive integer, the order parameter
    - ``vertices`` -- (default: the paper's names) what stands at each vertex, in that order

    EXAMPLES::

        sage: from wlm_sage import EyePatchGraph
        sage: E = EyePatchGraph(2); E
        Eye-patch graph with order parameter 2
        sage: E.characteristic_polynomial(), E.minimal_polynomial()
        (x^6 - 4*x^4, x^5 - 4*x^3)

    TESTS::

        sage: TestSuite(E).run()
    """

    _kind, _symbol, _tails = "eye-patch", "E", 2
    _inner_chains = (((0,), -1), ((0, 1, 2), 1))
    _sides = 2

    def _source(self, position: int) -> tuple[int, int]:
        side, vertex = divmod(position, self._size // 2)
        return vertex, side

    def _position(self, vertex: int, side: int) -> int:
        half = self._size // 2
        if vertex >= half:  # the lower half of one side's cycle is the upper half of the other's
            vertex, side = vertices.opposite(self._rho, vertex), 1 - side
        return side * half + vertex

    def _name(self, position: int) -> str:
        vertex, side = self._source(position)
        r, a = vertices.name(self._rho, vertex)
        return f"{'UD'[side]}{a}" if a else f"{'LR'[side]}{r}"

    def _projection(self, graph: PrototypeGraph, turns: int = 0) -> Matrix:
        """Return the matrix that keeps the vertices of ``graph``, after 0 or 1 half ``turns``."""
        self._check_listing()
        sources = map(graph._source, range(graph._size))
        kept = enumerate(self._position(vertex, side ^ turns) for vertex, side in sources)
        return frozen_matrix(ZZ, graph._size, self._size, dict.fromkeys(kept, 1))

    def conjugation_matrix(self) -> Matrix:
        r"""
        Return the paper's matrix `C` of (4.18), the half turn of the graph.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: E = EyePatchGraph(2)
            sage: C = E.conjugation_matrix()
            sage: C * vector([1, 2, 3, 4, 5, 6])
            (4, 5, 6, 1, 2, 3)
            sage: C * E.adjacency_matrix() == E.adjacency_matrix() * C
            True
        """
        return self._projection(self, turns=1)

    def tadpole_projection(self) -> Matrix:
        r"""
        Return the paper's matrix `\tilde{I}` of (4.18), which forgets the right tail.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph, TadpoleGraph
            sage: E, T = EyePatchGraph(2), TadpoleGraph(2)
            sage: M = E.tadpole_projection()
            sage: M * vector([1, 2, 3, 4, 5, 6])
            (1, 2, 3, 5, 6)
            sage: M * E.adjacency_matrix() == T.adjacency_matrix() * M
            True
        """
        return self._projection(TadpoleGraph(self._rho))

    def cycle_projection(self) -> Matrix:
        r"""
        Return the paper's matrix `\hat{I}` of (4.32), which forgets both tails.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph, EyePatchGraph
            sage: E, C = EyePatchGraph(2), CycleGraph(2)
            sage: M = E.cycle_projection()
            sage: M * vector([1, 2, 3, 4, 5, 6])
            (2, 3, 5, 6)
            sage: M * E.adjacency_matrix() == C.adjacency_matrix() * M
            True
        """
        return self._projection(CycleGraph(self._rho))
