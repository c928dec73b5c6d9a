"""Figures of fusion graphs."""

from typing import Any

from wlm_sage._mixin import Mixin
from wlm_sage.errors import integer, shown
from wlm_sage.labels.order import Labels
from wlm_sage.notation import names
from wlm_sage.render import figures
from wlm_sage.render.figures import networks, prototypes
from wlm_sage.render.figures.scene import Scene, check_size, checked_layout

_PROTOTYPE_VERTICES = 100_000
_PROTOTYPES = 50
_VERTICES = 1000


def _chosen(parts: list[Any], component: Any) -> list[Any]:
    """Return all the components, or the one with that number."""
    if component is None:
        return parts
    return [parts[integer(component, "the component", 0, len(parts) - 1)]]


class DrawingMethods(Mixin):
    """Figures of fusion graphs."""

    def _key_formulas(self) -> list[str]:
        """Return the LaTeX of each basis element."""
        return list(map(self._latex_term, self.get_order()))

    def _generator_name(self, x: Any) -> str | None:
        """Return "X" or "Y" if the graph of ``x`` is made of prototype graphs."""
        if not isinstance(self._keys, Labels) or self.base_ring().characteristic():
            return None
        return next((name for name in "XY" if x == self._operator(name)), None)

    def _graph_scenes(self, x: Any, component: Any, layout: Any, paged: bool) -> list[Scene]:
        x, size = self._operator(x), self._keys.size
        if not size:
            raise ValueError(f"the {self._title()} is zero, so there is no graph to draw")
        generator = self._generator_name(x)
        checked_layout(layout, *(prototypes.LAYOUTS if generator else ()), *networks.LAYOUTS)
        if generator is None:
            check_size(size, _VERTICES, "modules", "use fusion_graph() or fusion_matrix()")
            parts = networks.components(self._key_formulas(), self.fusion_matrix(x).dict())
            return networks.network_scenes(_chosen(parts, component), layout, paged)
        check_size(size, _PROTOTYPE_VERTICES, "modules", "plot a TadpoleGraph or an EyePatchGraph")
        graphs = _chosen(self.fusion_graph_components(generator), component)
        check_size(len(graphs), _PROTOTYPES, "components", "choose one, as with component=0")
        if layout in networks.LAYOUTS:
            parts = [
                networks.Component([names.module(v, "latex") for v in G.vertices()], G._edges())
                for G in graphs
            ]
            return networks.network_scenes(parts, layout, paged)
        if layout in ("straight", "folded"):
            count = sum(G.order() for G in graphs)
            check_size(count, _VERTICES, "labels", 'choose a component, or use layout="elided"')
        return [
            prototypes.prototype_scene(G._kind, G._rho, G._vertex_texts(), G._edges(), layout)
            for G in graphs
        ]

    def plot_fusion_graph(
        self, x: Any, *, component: Any = None, layout: str = "auto", **options: Any
    ) -> Any:
        r"""
        Return the fusion graph of ``x``, component by component, as Sage graphics.

        An arrow from `\nu` to `\lambda` says that `\lambda` occurs in `x \otimes \nu`. As in the
        paper a double head is the multiplicity 2. Any other but 1 is written near the head.

        INPUT:

        - ``x`` -- ``"X"``, ``"Y"``, or anything else that :meth:`fusion_matrix` takes
        - ``component`` -- (default: all) the number of one component, from 0. They are in the
          order of :meth:`fusion_graph_components` where that applies, and else in basis order
        - ``layout`` -- by default, ``"auto"``, the first of these that is legible:

          - for the prototype graphs, ``"straight"`` as in the paper, ``"folded"`` with the tails
            along the cycle, or ``"elided"`` with dots for the middle of each chain
          - for any graph, ``"arrows"``, the labelled adjacency ``"matrix"``, or its ``"pattern"``

        - ``options`` -- any options of Sage's ``show``, such as ``figsize`` and ``dpi``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 3).fusion_algebra()
            sage: G = W.plot_fusion_graph("Y"); G
            Graphics object consisting of 2 graphics primitives
            sage: import tempfile
            sage: with tempfile.TemporaryDirectory() as folder:
            ....:     G.save(folder + "/graph.pdf")

        TESTS::

            sage: W.plot_fusion_graph("X", component=5)
            Traceback (most recent call last):
            ...
            ValueError: the component must be an integer from 0 to 4, not 5
            sage: WLM(1000, 1001).fusion_algebra().plot_fusion_graph("X")
            Traceback (most recent call last):
            ...
            wlm_sage.errors.LimitError: a figure holds at most 100,000 modules, ...
        """
        return figures.as_graphics(self._graph_scenes(x, component, layout, False), **options)

    def tikz_fusion_graph(
        self, x: Any, *, component: Any = None, layout: str = "auto", **options: Any
    ) -> str:
        r"""
        Return the figure of :meth:`plot_fusion_graph` as TikZ code.

        The document must load amsmath, amssymb, graphicx and tikz. A graph that is not legible
        on one page comes as several pictures, each a paragraph that fits a page.

        INPUT:

        - ``x``, ``component``, ``layout`` -- as for :meth:`plot_fusion_graph`
        - ``width``, ``height`` -- (default: 328 and 500) the room on a page, in points

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: print(WLM(1, 2).fusion_algebra().tikz_fusion_graph("X", component=0))
            % The fusion graph of X in the fundamental fusion algebra of WLM(1,2)
            \begin{tikzpicture}...
            \draw[<<->>] ...;
            \node at ... {$(1,1)_{\mathcal{W}}$};
            \node at ... {$(2,1)_{\mathcal{W}}$};
            \end{tikzpicture}
        """
        scenes = self._graph_scenes(x, component, layout, True)
        name = x if isinstance(x, str) and x in ("X", "Y") else shown(self._operator(x))
        comment = f"The fusion graph of {name} in the {self._title()}"
        return figures.as_tikz(scenes, comment, **options)
