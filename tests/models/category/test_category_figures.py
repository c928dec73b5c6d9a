"""Loewy diagrams: their arrows against the modules' matrices, and their captions."""

import re
from collections import Counter

import pytest

from wlm_sage import WLM, LimitError
from wlm_sage.models.category import loewy

from sage.graphs.digraph import DiGraph


def quiver(V):
    """Return the composition factors that the entries of the generators show, with dimensions."""
    places = {(j, i) for A in V.generators() for i, j in A.dict()}
    vectors = DiGraph([range(V.dimension()), places], format="vertices_and_edges")
    return vectors.strongly_connected_components_digraph().transitive_reduction()


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4)])
def test_the_arrows_are_those_of_the_whole_matrices(p, q):
    C = WLM(p, q).tensor_category()
    for label in WLM(p, q).fusion_algebra().get_order():
        nodes, arrows = loewy.diagram(p, q, C._read(label).key)
        sizes = [r * s for _, (_, r, s) in nodes]
        graph = quiver(C(label))
        assert Counter(sizes) == Counter(map(len, graph))
        expected = Counter((len(u), len(v)) for u, v in graph.edge_iterator(labels=False))
        assert Counter((sizes[m], sizes[n]) for m, n in arrows) == expected
        assert all(nodes[n][0] == nodes[m][0] + 1 for m, n in arrows)


def texts(tikz):
    return re.findall(r"\{\$(.*)\$\};", tikz)


def test_by_weight_shows_the_w_modules_factors_but_for_those_it_lacks():
    W = WLM(2, 3).fusion_algebra()
    *weights, title, remark = texts(W.model().tensor_category()[2, 3, 1, 1].tikz_layers(True))
    assert Counter(map(int, weights)) + Counter({0: 2}) == W[2, 3, 1, 1].composition_factors()
    assert r"quantum\ group\ module" in title
    assert r"lacks\ }2\,\mathcal{L}_{1,1}\ (\Delta=0)" in remark
    remark = texts(W.model().tensor_category()[2, 3, 1, 1].tikz_layers("all"))[-1]
    assert remark.endswith(W[2, 3, 1, 1].text("latex", by_weight="all"))


def test_each_different_summand_is_drawn_once():
    C = WLM(2, 3).tensor_category()
    V = C[2, 1] * C[2, 1, 1, 0]
    found = texts(V.tikz_layers())
    assert found[::3] == [r"\mathcal{X}_{2,1}^{+}", r"\mathcal{X}_{2,1}^{-}"]
    assert all(r"2\ times" in title for title in found[1::3])
    assert all(r"no\ factor" in remark for remark in found[2::3])
    assert V.plot_layers()._repr_png_().startswith(b"\x89PNG")


def test_a_huge_model_is_drawn_and_too_many_diagrams_are_not():
    M = WLM(1000, 1001)
    C, W = M.tensor_category(), M.fusion_algebra()
    assert C[1000, 1001, 7, 9].tikz_layers().count(r"\draw[->]") == 32
    with pytest.raises(LimitError, match="Loewy diagrams"):
        C(W[9, 9] ** 2).tikz_layers()
    with pytest.raises(ValueError, match="zero module"):
        C(0).plot_layers()
    with pytest.raises(TypeError, match="by_weight"):
        C(1).plot_layers("yes")
