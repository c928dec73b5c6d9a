"""
What the three prototype graphs share: vertices, edges, drawings and the spectral decomposition.

Each graph has one eigenvector at 2 and one at -2, and the same chains at every other eigenvalue.
A chain is a list of Taylor orders l and a sign: its vectors are the columns (j, l) of the
tadpole's similarity matrix, repeated with that sign on the second side if there is one.

REFERENCES:

- arXiv:0911.3229, (3.18) to (3.57). The inverse similarity matrices are not the paper's.
"""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator
from itertools import islice

from wlm_sage import limits, progress
from wlm_sage._pickling import Reduction, by_name
from wlm_sage._types import (
    Entries,
    Graph,
    Graphics,
    Key,
    Matrix,
    Partition,
    Polynomial,
    Scalar,
    Vector,
)
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.matrices import frozen_matrix, jordan_matrix
from wlm_sage.arithmetic.rings import polynomial_ring
from wlm_sage.errors import integer, shown
from wlm_sage.fusion import graphs
from wlm_sage.models.labels.label import KindLabel, Label, indices
from wlm_sage.models.notation import names
from wlm_sage.models.tadpole import polynomials, spectrum, tables
from wlm_sage.models.tadpole import vertices as tadpole
from wlm_sage.render.figures import as_graphics, as_tikz, lettering
from wlm_sage.render.figures.prototypes import prototype_scene
from wlm_sage.render.figures.scene import Scene

from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject


class PrototypeGraph(SageObject):
    """
    A cycle, tadpole or eye-patch graph.

    Each is made of tadpoles: the cycle of one, one whole, or two (the sides 0 and 1) with their
    cycles glued after a half turn. A subclass says which vertex of which side stands at each
    position of the paper's order.
    """

    _kind: str
    _symbol: str
    _tails: int
    # The chains at an inner eigenvalue, shortest first: Taylor orders, and the sign over (-1)^j.
    _inner_chains: tuple[tuple[tuple[int, ...], int], ...]
    _sides = 1

    def __init__(self, rho: Scalar, vertices: Iterable[Hashable] | None = None) -> None:
        self._rho = integer(rho, "the order parameter rho", 1)
        self._size = 2 * self._rho + self._tails * (self._rho - 1)
        self._vertices = None if vertices is None else self._checked(vertices)

    @abstractmethod
    def _name(self, position: int) -> str:
        """Return the paper's name of a vertex, for rho > 1."""

    @abstractmethod
    def _source(self, position: int) -> tuple[int, int]:
        """Return the vertex of a tadpole, and the side, that stand at a position."""

    @abstractmethod
    def _position(self, vertex: int, side: int) -> int:
        """Return the position of a vertex of the tadpole on a side."""

    def _checked(self, vertices: Iterable[Hashable]) -> tuple[Hashable, ...] | None:
        """Return a user's vertices as a tuple, or ``None`` if they are the paper's names."""
        self._check_listing()
        rule = f"vertices must list {self._size} distinct hashable objects in the paper's order"
        try:
            if isinstance(vertices, str | set | frozenset):
                raise TypeError
            listed = tuple(islice(vertices, self._size + 1))
            distinct = set(listed)
        except TypeError:
            raise TypeError(f"{rule}, not {shown(vertices)}") from None
        if not len(listed) == len(distinct) == self._size or None in distinct:
            raise ValueError(f"{rule}, not {shown(vertices)}")
        named = all(isinstance(vertex, str) for vertex in listed)
        return None if named and list(listed) == self.vertex_names() else listed

    def _check_listing(self) -> None:
        """Refuse to list the vertices or edges of a graph that is too large."""
        limits.check(f"listing this {self._kind} graph", entries=3 * self._size)

    def _edges(self) -> Entries:
        """Return the weight of each edge, by the positions of its two ends."""
        self._check_listing()
        edges = {}
        for position in range(self._size):
            vertex, side = self._source(position)
            for end, weight in tadpole.neighbours(self._rho, vertex).items():
                edges[position, self._position(end, side)] = ZZ(weight)
        return edges

    def _repr_(self) -> str:
        text = f"{self._kind.capitalize()} graph with order parameter {shown(self._rho)}"
        if self._vertices is None:
            return text
        first = self._vertices[0]
        return f"{text} from {f'({indices(first)})' if isinstance(first, Label) else shown(first)}"

    def _latex_(self) -> str:
        return rf"\mathcal{{{self._symbol}}}_{{{ZZ(self._rho)!s}}}"

    def _key(self) -> tuple[Hashable, ...]:
        return self._kind, self._rho, self._vertices

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PrototypeGraph) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> Reduction:
        given = () if self._vertices is None else (self._vertices,)
        return by_name(type(self).__name__, self._rho, *given)

    def order_parameter(self) -> Scalar:
        r"""
        Return the order parameter `\rho`.

        EXAMPLES::

            sage: from wlm_sage import TadpoleGraph
            sage: TadpoleGraph(4).order_parameter()
            4
        """
        return ZZ(self._rho)

    def order(self) -> Scalar:
        r"""
        Return the number of vertices.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph, EyePatchGraph, TadpoleGraph
            sage: [G(10).order() for G in (CycleGraph, TadpoleGraph, EyePatchGraph)]
            [20, 29, 38]
        """
        return ZZ(self._size)

    def vertex_names(self) -> list[str]:
        r"""
        Return the paper's names of the places in the graph, in the order of :meth:`vertices`.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: G = CycleGraph(2, ["west", "north", "east", "south"])
            sage: dict(zip(G.vertex_names(), G.vertices()))
            {'D1': 'south', 'L': 'west', 'R': 'east', 'U1': 'north'}
        """
        self._check_listing()
        return ["L", "R"] if self._rho == 1 else [self._name(n) for n in range(self._size)]

    def vertices(self) -> list[Key]:
        r"""
        Return the vertices in the paper's order, which is that of every matrix and vector.

        Those of a component of a fusion graph are the labels of its modules.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: EyePatchGraph(3).vertices()
            ['L1', 'L2', 'L3', 'U1', 'U2', 'R1', 'R2', 'R3', 'D1', 'D2']
            sage: EyePatchGraph(1).vertices()
            ['L', 'R']

        TESTS::

            sage: EyePatchGraph(10^12).vertices()
            Traceback (most recent call last):
            ...
            wlm_sage.errors.LimitError: listing this eye-patch graph needs about ...
        """
        return list(self._vertices or self.vertex_names())

    def adjacency_matrix(self) -> Matrix:
        r"""
        Return the matrix whose entry `(m,n)` is the weight of the edge from vertex `m` to `n`.

        OUTPUT: a sparse immutable matrix over ``ZZ``; the paper's (3.4), (3.9), (3.14) or (3.17)

        EXAMPLES::

            sage: from wlm_sage import TadpoleGraph
            sage: TadpoleGraph(2).adjacency_matrix()
            [0 1 0 0 0]
            [0 0 1 0 0]
            [0 2 0 2 0]
            [0 0 0 0 1]
            [0 2 0 2 0]
        """
        return frozen_matrix(ZZ, self._size, self._size, self._edges())

    def digraph(self) -> Graph:
        r"""
        Return this graph as a new :class:`FusionGraph`, which is a weighted Sage ``DiGraph``.

        A double arrow of the paper is one edge of weight 2.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: C = CycleGraph(2)
            sage: G = C.digraph()
            sage: G.edge_label("L", "U1"), G.edge_label("U1", "L")
            (1, 2)
            sage: G.adjacency_matrix() == C.adjacency_matrix()
            True
        """
        graphs.check_size(3 * self._size)
        vertices = self.vertices()
        texts = (names.module(v, "latex") if isinstance(v, Label) else None for v in vertices)
        return graphs.weighted_digraph(vertices, self._edges(), texts, repr(self))

    def plot(self, *, layout: str = "auto", **options: Scalar) -> Graphics:
        r"""
        Return a drawing of this graph, laid out as in the paper, as a Sage graphics object.

        INPUT:

        - ``layout`` -- as for an algebra's ``plot_fusion_graph``
        - ``options`` -- those of Sage's ``show``

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: EyePatchGraph(3).plot()
            Graphics object consisting of ... graphics primitives
        """
        return as_graphics([self._scene(layout)], **options)

    def tikz(self, *, layout: str = "auto", **options: Scalar) -> str:
        r"""
        Return the drawing of :meth:`plot` as TikZ code.

        INPUT:

        - ``layout``, ``options`` -- those of an algebra's ``tikz_fusion_graph`` for one component

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: r"\begin{tikzpicture}" in CycleGraph(2).tikz()
            True
        """
        title = f"The {self._kind} graph with order parameter {shown(self._rho)}"
        return as_tikz([self._scene(layout)], title, **options)

    def _scene(self, layout: str) -> Scene:
        """Return the figure of this graph in a ``layout``."""
        texts = [
            names.module(v, "latex") if isinstance(v, Label | KindLabel) else lettering.vertex(v)
            for v in self.vertices()
        ]
        return prototype_scene(self._kind, self._rho, texts, self._edges(), layout)

    def _chains(self, j: int) -> list[tuple[tuple[int, ...], int]]:
        """Return the Taylor orders and the sign of each chain at the j-th eigenvalue."""
        chains = self._inner_chains if 0 < j < self._rho else (((0,), 1),)
        return [(orders, sign * (-1) ** j) for orders, sign in chains]

    def _blocks(self) -> list[tuple[Scalar, int]]:
        """Return the eigenvalue and the size of each Jordan block, in the order of Q."""
        values = enumerate(self.eigenvalues())
        return [(value, len(orders)) for j, value in values for orders, _ in self._chains(j)]

    def _inner_sizes(self) -> list[int]:
        """Return the sizes of the Jordan blocks at an inner eigenvalue."""
        return [len(orders) for orders, _ in self._inner_chains]

    def _vectors(self, table: tables.Table) -> Iterator[tuple[tuple[Scalar, ...], int]]:
        """Return, for each column of Q in turn, its vector of ``table`` and its sign."""
        rho = self._rho
        memory = 40 * self._size**2 * cyclotomic.degree(2 * rho)
        limits.check(
            f"the matrix Q of this {self._kind} graph", entries=self._size**2, memory=memory
        )
        for j in progress.track(range(rho + 1), rho + 1, "eigenvectors"):
            chain = tables.chain(table, rho, j)
            yield from ((chain[l], sign) for orders, sign in self._chains(j) for l in orders)

    def eigenvalues(self) -> list[Scalar]:
        r"""
        Return the distinct eigenvalues `\lambda_j = 2\cos(j\pi/\rho)`, for `j = 0, \dots, \rho`.

        They lie in ``cyclotomic_field(2*rho)``. For their multiplicities see :meth:`jordan_type`.

        EXAMPLES::

            sage: from wlm_sage import TadpoleGraph
            sage: TadpoleGraph(3).eigenvalues()
            [2, 1, -1, -2]
            sage: TadpoleGraph(4).eigenvalues()[1]^2
            2
        """
        rho = self._rho
        limits.check("listing these eigenvalues", memory=40 * rho * cyclotomic.degree(2 * rho))
        return list(cyclotomic.multiples_of_angle(spectrum.eigenvalue(rho, 1), rho + 1))

    def _polynomial(self, power: int, var: object) -> Polynomial:
        """Return (x^2 - 4) U_{rho-1}(x/2)^power over the integers, in the variable ``var``."""
        ring = polynomial_ring(ZZ, var)
        limits.check("this polynomial", memory=2 * (power * self._rho) ** 2)
        return (ring.gen() ** 2 - 4) * ring(polynomials.u(self._rho).list()) ** power

    def characteristic_polynomial(self, var: str = "x") -> Polynomial:
        r"""
        Return the characteristic polynomial `(x^2 - 4)\,U_{\rho-1}(x/2)^n` over ``ZZ``.

        Here `n` is 2 for a cycle, 3 for a tadpole and 4 for an eye-patch.

        INPUT:

        - ``var`` -- (default: ``"x"``) the name of the variable

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: CycleGraph(4).characteristic_polynomial("t").factor()
            (t - 2) * (t + 2) * t^2 * (t^2 - 2)^2

        TESTS::

            sage: CycleGraph(4).characteristic_polynomial("x,y")
            Traceback (most recent call last):
            ...
            ValueError: var must be the name of a variable, such as "x", not 'x,y'
        """
        return self._polynomial(sum(self._inner_sizes()), var)

    def minimal_polynomial(self, var: str = "x") -> Polynomial:
        r"""
        Return the minimal polynomial `(x^2 - 4)\,U_{\rho-1}(x/2)^n` over ``ZZ``.

        Here `n` is 2 for a cycle, and 3 for a tadpole or an eye-patch.

        INPUT:

        - ``var`` -- (default: ``"x"``) the name of the variable

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: E = EyePatchGraph(3)
            sage: E.minimal_polynomial().factor()
            (x - 2) * (x + 2) * (x - 1)^3 * (x + 1)^3
            sage: E.minimal_polynomial()(E.adjacency_matrix()).is_zero()
            True
        """
        return self._polynomial(max(self._inner_sizes()), var)

    def rank(self) -> Scalar:
        r"""
        Return the rank of the adjacency matrix, which is singular exactly for even `\rho`.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: [(E.order(), E.rank()) for E in (EyePatchGraph(3), EyePatchGraph(4))]
            [(10, 10), (14, 12)]
        """
        return ZZ(self._size - (0 if self._rho % 2 else len(self._inner_chains)))

    def jordan_type(self) -> dict[Scalar, Partition]:
        r"""
        Return a dictionary from each eigenvalue to the ``Partition`` of its Jordan block sizes.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: list(EyePatchGraph(3).jordan_type().items())
            [(2, [1]), (1, [3, 1]), (-1, [3, 1]), (-2, [1])]
        """
        from sage.combinat import partition

        return {
            value: partition.Partition([len(orders) for orders, _ in reversed(self._chains(j))])
            for j, value in enumerate(self.eigenvalues())
        }

    def jordan_chains(self) -> list[tuple[Scalar, tuple[Vector, ...]]]:
        r"""
        Return the paper's Jordan chains, in the order of the columns of :meth:`similarity_matrix`.

        OUTPUT:

        A list of pairs `(\lambda, (v_0, v_1, \dots))` with `A v_0 = \lambda v_0` and
        `A v_l = \lambda v_l + v_{l-1}`. The vectors are sparse and immutable.

        EXAMPLES::

            sage: from wlm_sage import TadpoleGraph
            sage: TadpoleGraph(2).jordan_chains()
            [(2, ((1, 2, 4, 2, 4),)),
             (0, ((1, 0, 0, 0, 0), (0, 1, 0, -1, 0), (0, 0, 1, 0, -1))),
             (-2, ((1, -2, 4, -2, 4),))]
        """
        columns = self.similarity_matrix().columns()
        for column in columns:
            column.set_immutable()
        remaining = iter(columns)
        return [(value, tuple(islice(remaining, size))) for value, size in self._blocks()]

    def similarity_matrix(self) -> Matrix:
        r"""
        Return the matrix `Q` of generalized eigenvectors: the paper's (3.39), (3.47) or (3.56).

        OUTPUT: a sparse immutable matrix over ``cyclotomic_field(2*rho)``

        .. SEEALSO:: :meth:`similarity_matrix_inverse`, :meth:`jordan_form`, :meth:`jordan_chains`

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: C = CycleGraph(2)
            sage: Q = C.similarity_matrix(); Q
            [ 2  1  0 -2]
            [ 4  0  1  4]
            [ 2 -1  0 -2]
            [ 4  0 -1  4]
            sage: C.adjacency_matrix() * Q == Q * C.jordan_form()
            True
        """
        entries = {}
        for n, (column, sign) in enumerate(self._vectors(tables.taylor)):
            for m in range(self._size):
                vertex, side = self._source(m)
                entries[m, n] = column[vertex] * sign**side
        return frozen_matrix(cyclotomic.field(2 * self._rho), self._size, self._size, entries)

    def similarity_matrix_inverse(self) -> Matrix:
        r"""
        Return the inverse of :meth:`similarity_matrix`, without inverting a matrix.

        The paper does not give it. Its rows come from Hermite interpolation at the eigenvalues.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: E = EyePatchGraph(5)
            sage: Q, Qi = E.similarity_matrix(), E.similarity_matrix_inverse()
            sage: Qi * E.adjacency_matrix() * Q == E.jordan_form()
            True
        """
        entries: Entries = {}
        for m, (row, sign) in enumerate(self._vectors(tables.hermite)):
            for side in range(self._sides):
                for vertex in range(tadpole.size(self._rho)):
                    # A cycle graph drops the tail, as it dropped the columns that live there.
                    if (n := self._position(vertex, side)) >= 0:
                        term = row[vertex] * sign**side / self._sides
                        entries[m, n] = entries.get((m, n), 0) + term
        return frozen_matrix(cyclotomic.field(2 * self._rho), self._size, self._size, entries)

    def jordan_form(self) -> Matrix:
        r"""
        Return the Jordan canonical form `Q^{-1} A Q`: the paper's (3.40), (3.48) or (3.57).

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: EyePatchGraph(2).jordan_form()
            [ 2  0  0  0  0  0]
            [ 0  0  0  0  0  0]
            [ 0  0  0  1  0  0]
            [ 0  0  0  0  1  0]
            [ 0  0  0  0  0  0]
            [ 0  0  0  0  0 -2]
        """
        return jordan_matrix(cyclotomic.field(2 * self._rho), self._blocks())
