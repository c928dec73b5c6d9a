"""Sage's directed graphs, with matrices and figures that heed the weights."""

from collections.abc import Hashable, Iterable
from contextlib import suppress

from wlm_sage._pickling import Reduction, by_method, by_name
from wlm_sage._types import Graph, Graphics, Matrix, SageObject, Scalar
from wlm_sage.errors import LimitError, shown
from wlm_sage.fusion.sage_overrides import with_default
from wlm_sage.render.figures import as_graphics, lettering, networks

from sage.graphs.digraph import DiGraph
from sage.graphs.generic_graph import GenericGraph
from sage.plot import graphics
from sage.rings.real_mpfi import RIF

_MATRICES = "weighted_adjacency", "kirchhoff", "laplacian", "incidence", "distance"


@with_default("vertices", lambda G: G.vertices(), *(f"{kind}_matrix" for kind in _MATRICES))
@with_default("edge_labels", lambda G: True, "automorphism_group", "canonical_label")
class FusionGraph(DiGraph):
    r"""
    A ``DiGraph`` whose edge labels are multiplicities, and whose vertices have an order.

    Its adjacency matrix, and so its spectrum, has the multiplicities, and its symmetries keep them.
    The rows of its matrices are in the order of :meth:`vertices`. ``get_vertex`` gives the LaTeX of
    a vertex in a figure. Copies, subgraphs and pickles keep all this, and
    ``DiGraph(G)`` is Sage's plain graph.

    INPUT:

    - ``data``, ``options`` -- as for ``DiGraph``
    - ``order`` -- (default: that of ``data``) a list of the vertices

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: W = WLM(2, 3).fusion_algebra()
        sage: G = W.fusion_graph("Y")
        sage: matrix(G) == W.Y(), max(G.spectrum()), G.charpoly().factor()
        (True, 2, (x - 2)^3 * (x + 2)^3 * (x - 1)^11 * (x + 1)^11)
    """

    def __init__(
        self, data: object = None, order: Iterable[Hashable] = (), **options: object
    ) -> None:
        order = order or (data._positions if isinstance(data, FusionGraph) else ())
        self._positions: dict[Hashable, int] = {v: n for n, v in enumerate(order)}
        super().__init__(data, **options)

    def __reduce__(self) -> Reduction:
        if self.is_immutable():
            return by_method(self.copy(immutable=False), "copy", None, "static_sparse")
        return by_name("FusionGraph", DiGraph(self), self.vertices())

    def _subgraph_by_adding(self, *args: object, **options: object) -> "FusionGraph":
        subgraph = super()._subgraph_by_adding(*args, **options)
        subgraph._positions = self._positions
        return subgraph

    def vertices(self, sort: bool = False, *args: object, **options: object) -> list[Hashable]:
        r"""
        Return the vertices in the order of the matrices; the arguments are Sage's.

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: A = fusion_algebra([[[1, 0], [0, 1]], [[0, 1], [1, 2]]], labels=[7, 3])
            sage: A.fusion_graph(A[3]).vertices()
            [7, 3]
        """
        found, positions = super().vertices(sort, *args, **options), self._positions
        return found if sort else sorted(found, key=lambda v: positions.get(v, len(positions)))

    def adjacency_matrix(
        self, sparse: bool | None = None, vertices: object = None, **options: object
    ) -> Matrix:
        r"""
        Return the matrix of the multiplicities; an edge without a label counts once.

        INPUT:

        - ``sparse``, ``vertices``, ``options`` -- as for any graph of Sage

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: CycleGraph(1).digraph().adjacency_matrix()
            [0 2]
            [2 0]
        """
        order = self.vertices() if vertices is None else vertices
        if any(label is None for label in self.edge_labels()):
            options["default_weight"] = 1  # which Sage 9.5 does not take
        return super().weighted_adjacency_matrix(sparse in (None, True), order, **options)

    am = adjacency_matrix

    def _spectral_matrix(self, laplacian: bool) -> Matrix:
        return self.kirchhoff_matrix() if laplacian else self.adjacency_matrix(sparse=False)

    def eigenvectors(self, laplacian: bool = False) -> list[tuple[Scalar, SageObject, int]]:
        r"""
        Return the right eigenvectors of the adjacency matrix, or of the ``laplacian``.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: sorted((value, v) for value, (v,), _ in CycleGraph(1).digraph().eigenvectors())
            [(-2, (1, -1)), (2, (1, 1))]
        """
        return self._spectral_matrix(laplacian).right_eigenvectors()

    def eigenspaces(self, laplacian: bool = False) -> list[tuple[Scalar, SageObject]]:
        r"""
        Return a right eigenspace for each Galois orbit of the :meth:`eigenvectors`.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: sorted(value for value, _ in CycleGraph(1).digraph().eigenspaces())
            [-2, 2]
        """
        return self._spectral_matrix(laplacian).right_eigenspaces(format="galois")

    def spectral_radius(self, prec: float = 1e-10) -> tuple[float, float]:
        r"""
        Return floats just below and above the spectral radius, whatever ``prec`` is.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: CycleGraph(3).digraph().spectral_radius()
            (2.0, 2.0)
        """
        radius = RIF(max(map(abs, self.spectrum()), default=0))
        return float(radius.lower()), float(radius.upper())

    def is_isomorphic(self, other: Graph, *args: object, **options: object) -> object:
        r"""
        Return whether ``other`` is isomorphic to this graph, with its weights if it has any.

        INPUT:

        - ``other``, ``args``, ``options`` -- as for any graph of Sage

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: A = fusion_algebra("t*t = 1 + t")
            sage: G, H = A.fusion_graph("t"), A.fusion_graph("2 t")
            sage: G.is_isomorphic(H), G.is_isomorphic(H, edge_labels=False)
            (False, True)
        """
        if not isinstance(other, GenericGraph):
            raise TypeError(f"other must be a graph, not {shown(other)}")
        if len(args) < 3:  # the third is edge_labels
            options.setdefault("edge_labels", other.weighted())
        return super().is_isomorphic(other, *args, **options)

    def reverse(self, **options: object) -> Graph:
        r"""
        Return this graph with every arrow turned round; the ``options`` are Sage's.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: G = CycleGraph(2).digraph()
            sage: matrix(G.reverse()) == matrix(G).T
            True
        """
        plain = super().reverse(**options)
        result = FusionGraph(plain, self.vertices(), immutable=plain.is_immutable())
        result.set_vertices(self.get_vertices())
        return result

    def plot(self, **options: object) -> Graphics:
        r"""
        Return a drawing with the names of the modules, in the manner of ``plot_fusion_graph``.

        INPUT:

        - ``options`` -- those of Sage's ``show``. With any option of Sage's own plots of graphs,
          such as ``layout`` or ``vertex_colors``, or with positions set, Sage draws the graph.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().fusion_graph("Y").plot()
            Graphics object consisting of 2 graphics primitives
        """
        texts = {v: self.get_vertex(v) for v in self.vertices(sort=False)}
        texts = {v: t if isinstance(t, str) else lettering.vertex(v) for v, t in texts.items()}
        is_plain = not (self.get_pos() or self.has_multiple_edges())
        if texts and is_plain and options.keys() <= graphics.Graphics.SHOW_OPTIONS.keys():
            index = {v: n for n, v in enumerate(texts)}
            edges = {
                (index[u], index[v]): 1 if w is None else w for u, v, w in self.edges(sort=False)
            }
            parts = networks.components(list(texts.values()), edges)
            with suppress(LimitError):
                return as_graphics(networks.network_scenes(parts, "auto", False), **options)
        labels = {v: lettering.mathtext(t) for v, t in texts.items()}
        return DiGraph.plot(self, **{"vertex_labels": labels, **options})

    def show(self, method: str = "matplotlib", **options: object) -> object:
        r"""
        Show the drawing of :meth:`plot`.

        INPUT:

        - ``method``, ``options`` -- as for any graph of Sage

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().fusion_graph("Y").show()
        """
        if method != "matplotlib":
            return DiGraph.show(self, method, **options)
        return self.plot(**options).show()
