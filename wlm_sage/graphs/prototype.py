"""What the three prototype graphs share: vertices, edges and drawings."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from wlm_sage import limits
from wlm_sage._pickling import Reduction, by_name
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import integer, shown
from wlm_sage.graphs import digraphs
from wlm_sage.graphs.spectral import SpectralMethods
from wlm_sage.labels.label import KindLabel, Label, indices
from wlm_sage.limits import Cost
from wlm_sage.notation import names
from wlm_sage.tadpole.vertices import neighbours

from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject


class PrototypeGraph(SpectralMethods, SageObject):
    """
    A cycle, tadpole or eye-patch graph.

    Each is made of tadpoles: the cycle of one, one whole, or two (the sides 0 and 1) with their
    cycles glued after a half turn. A subclass says which vertex of which side stands at each
    position of the paper's order.
    """

    _kind: str
    _symbol: str

    def __init__(self, rho: Any, vertices: Iterable[Any] | None = None) -> None:
        self._rho = integer(rho, "the order parameter rho", 1)
        self._size = self._count(self._rho)
        self._vertices = None if vertices is None else self._checked(vertices)

    @staticmethod
    def _count(rho: int) -> int:
        """Return the number of vertices."""
        raise NotImplementedError

    def _name(self, position: int) -> str:
        """Return the paper's name of a vertex, for rho > 1."""
        raise NotImplementedError

    def _source(self, position: int) -> tuple[int, int]:
        """Return the vertex of a tadpole, and the side, that stand at a position."""
        raise NotImplementedError

    def _position(self, vertex: int, side: int) -> int:
        """Return the position of a vertex of the tadpole on a side."""
        raise NotImplementedError

    def _checked(self, vertices: Iterable[Any]) -> tuple[Any, ...] | None:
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
        limits.check(
            Cost(entries=3 * self._size),
            f"listing this {self._kind} graph",
            "use order() or rank()",
        )

    def _edges(self) -> dict[tuple[int, int], Any]:
        self._check_listing()
        edges = {}
        for position in range(self._size):
            vertex, side = self._source(position)
            for end, weight in neighbours(self._rho, vertex).items():
                edges[position, self._position(end, side)] = ZZ(weight)
        return edges

    def _vertex_texts(self) -> list[str]:
        """Return the texts that a figure shows for the vertices."""
        from wlm_sage.render.figures import lettering

        return [
            names.module(v, "latex") if isinstance(v, Label | KindLabel) else lettering.vertex(v)
            for v in self.vertices()
        ]

    def _repr_(self) -> str:
        text = f"{self._kind.capitalize()} graph with order parameter {shown(self._rho)}"
        if self._vertices is None:
            return text
        first = self._vertices[0]
        return f"{text} from {f'({indices(first)})' if isinstance(first, Label) else shown(first)}"

    def _latex_(self) -> str:
        return rf"\mathcal{{{self._symbol}}}_{{{ZZ(self._rho)}}}"

    def _key(self) -> tuple[Any, ...]:
        return self._kind, self._rho, self._vertices

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PrototypeGraph) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> Reduction:
        given = () if self._vertices is None else (self._vertices,)
        return by_name(type(self).__name__, self._rho, *given)

    def order_parameter(self) -> Any:
        r"""
        Return the order parameter `\rho`.

        EXAMPLES::

            sage: from wlm_sage import TadpoleGraph
            sage: TadpoleGraph(4).order_parameter()
            4
        """
        return ZZ(self._rho)

    def order(self) -> Any:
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

    def vertices(self) -> list[Any]:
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
        return self.vertex_names() if self._vertices is None else list(self._vertices)

    def adjacency_matrix(self) -> Any:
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

    def digraph(self) -> Any:
        r"""
        Return this graph as a new weighted Sage ``DiGraph``.

        A double arrow of the paper is one edge of weight 2. Sage's ``adjacency_matrix()`` drops
        the weights and sorts the vertices, so ask it for ``weighted_adjacency_matrix``.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: C = CycleGraph(2)
            sage: G = C.digraph()
            sage: G.edge_label("L", "U1"), G.edge_label("U1", "L")
            (1, 2)
            sage: G.weighted_adjacency_matrix(vertices=C.vertices()) == C.adjacency_matrix()
            True
        """
        digraphs.check(3 * self._size)
        return digraphs.weighted_digraph(self.vertices(), self._edges(), repr(self))

    def plot(self, **options: Any) -> Any:
        r"""
        Return a drawing of this graph, laid out as in the paper, as a Sage graphics object.

        The ``options`` are ``layout``, as for an algebra's ``plot_fusion_graph``, and those of
        Sage's ``show``.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: EyePatchGraph(3).plot()
            Graphics object consisting of ... graphics primitives
        """
        from wlm_sage.render.figures import prototype_plot

        return prototype_plot(self._kind, self._rho, self._vertex_texts(), self._edges(), **options)

    def tikz(self, **options: Any) -> str:
        r"""
        Return the drawing of :meth:`plot` as TikZ code.

        The ``options`` are those of an algebra's ``tikz_fusion_graph`` for one component.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: r"\begin{tikzpicture}" in CycleGraph(2).tikz()
            True
        """
        from wlm_sage.render.figures import prototype_tikz

        return prototype_tikz(self._kind, self._rho, self._vertex_texts(), self._edges(), **options)
