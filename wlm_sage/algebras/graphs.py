"""Fusion graphs and their components."""

from typing import Any

from wlm_sage._mixin import Mixin
from wlm_sage.graphs import components, digraphs
from wlm_sage.labels.order import Labels


class GraphMethods(Mixin):
    """The fusion matrices as adjacency matrices."""

    def fusion_graph(self, x: Any) -> Any:
        r"""
        Return the weighted directed graph whose adjacency matrix is the fusion matrix of ``x``.

        INPUT:

        - ``x`` -- ``"X"``, ``"Y"``, or anything else that :meth:`fusion_matrix` takes

        OUTPUT:

        A new Sage ``DiGraph`` on the labels, with loops. The edge from `\nu` to `\lambda` has the
        multiplicity of `\lambda` in `x \otimes \nu` as its weight. Sage's ``adjacency_matrix()``
        drops the weights and sorts the vertices: get the matrix back as below.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: G = W.fusion_graph(W[1,3]); G
            Looped digraph on 28 vertices
            sage: G.edge_label(W[1,3,0,1].label(), W[1,3,0,1].label())
            2
            sage: G.weighted_adjacency_matrix(vertices=W.get_order()) == W[1,3].fusion_matrix()
            True

        In an ideal, ``"X"`` and ``"Y"`` give the paper's auxiliary graphs::

            sage: WLM(2, 3).boundary_algebra().fusion_graph("Y").connected_components_sizes()
            [10, 10, 6]
        """
        x = self._operator(x)
        digraphs.check(3 * self._keys.size)
        return digraphs.weighted_digraph(self.get_order(), self.fusion_matrix(x).dict())

    def fusion_graph_components(self, generator: str) -> list[Any]:
        r"""
        Return the connected components of the graph of ``"X"`` or ``"Y"``, as prototype graphs.

        The graph of `X` has `p' - 1` tadpoles and then `p'` eye-patches of order parameter `p`.
        The boundary algebra has cycles for those tadpoles, and the projective algebra has `p'`
        cycles and nothing else. For `Y`, exchange `p` and `p'`. Other algebras have no such
        decomposition.

        OUTPUT:

        A list of :class:`CycleGraph`, :class:`TadpoleGraph` and :class:`EyePatchGraph` objects in
        the order of the paper's section 4. Their vertices are the labels of the modules.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.fusion_graph_components("Y")
            [Tadpole graph with order parameter 3 from (1,1),
             Eye-patch graph with order parameter 3 from (2,1),
             Eye-patch graph with order parameter 3 from (2,1,1,0)]
            sage: [W[label] for label in W.fusion_graph_components("X")[0].vertices()]
            [W[1,1], W[2,1], W[2,1,1,0], W[4,1], W[4,1,1,0]]

        TESTS::

            sage: W.fusion_graph_components(W[4,2])
            Traceback (most recent call last):
            ...
            ValueError: the generator must be "X" or "Y", not W[4,2]
        """
        if not isinstance(self._keys, Labels):
            raise ValueError(
                "cycles, tadpoles and eye-patches make up the graphs of the fundamental, boundary "
                f"and projective algebras only: for the {self._title()}, use "
                "fusion_graph(x).connected_components_subgraphs()"
            )
        return components.components(self._keys, generator)
