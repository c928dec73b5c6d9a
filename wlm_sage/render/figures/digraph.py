"""Sage's directed graphs, drawn as the fusion graphs that they are."""

import copy
from contextlib import suppress

from wlm_sage._pickling import Reduction
from wlm_sage._types import Graphics
from wlm_sage.errors import LimitError
from wlm_sage.render.figures import as_graphics, lettering, networks

from sage.graphs.digraph import DiGraph
from sage.plot import graphics


class FusionDiGraph(DiGraph):
    """
    A ``DiGraph`` whose ``get_vertex`` gives the text of each vertex in a figure.

    Sage keeps those texts in copies and subgraphs. It unpickles as a plain ``DiGraph``.
    """

    def __reduce__(self) -> Reduction:
        return copy.copy, (DiGraph(self, immutable=self.is_immutable()),)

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
        labels = {v: t if isinstance(t, lettering.Verbatim) else f"${t}$" for v, t in texts.items()}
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
