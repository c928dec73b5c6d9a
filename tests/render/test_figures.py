"""Figures say what the algebra says: each is read back from its TikZ code, by geometry alone."""

import re
from itertools import combinations, product

import pytest
from support.paper_formulas import adjacency

from wlm_sage import WLM, CycleGraph, EyePatchGraph, LimitError, TadpoleGraph

from sage.misc.latex import latex
from sage.rings.rational_field import QQ

PLACE = r"\((-?[\d.]+),(-?[\d.]+)\)"
KINDS = {"cycle": CycleGraph, "tadpole": TadpoleGraph, "eye-patch": EyePatchGraph}


def places(line):
    return [complex(float(x), float(y)) for x, y in re.findall(PLACE, line)]


def pictures(code):
    return re.findall(r"\\begin\{tikzpicture\}.*?\\end\{tikzpicture\}", code, re.DOTALL)


def nodes(picture):
    """Return the options, the place of the baseline and the formula of each node."""
    found = re.findall(rf"\\node(\S*|\[.*?\]) at {PLACE} \{{\$(.*)\$\}};", picture)
    return [(options, complex(float(x), float(y)), text) for options, x, y, text in found]


def vertices(picture):
    return [(z + 2.5j, text) for options, z, text in nodes(picture) if not options]


def arrows(picture):
    """Return the heads at the start and at the end, and the points, of each arrow."""
    found = re.findall(r"\\draw\[(<*)-(>*).*?\](.*);", picture)
    return [(len(a), len(b), places(path)) for a, b, path in found if a or b]


def boxes(picture, colour):
    lines = re.findall(rf"\\fill\[wlm{colour}\](.*);", picture)
    corners = [z for line in lines for z in places(line)]
    return list(zip(corners[::2], corners[1::2], strict=True))


def nearest(labelled, z):
    """Return the label that an arrow ends at; labels are much wider than high."""
    return min(labelled, key=lambda item: abs((z - item[0]).real + 2j * (z - item[0]).imag))[1]


def read_heads(code):
    """Return the number of heads from each label to each other one."""
    heads = {}
    for picture in pictures(code):
        labelled = vertices(picture)
        for back, forth, points in arrows(picture):
            start, end = nearest(labelled, points[0]), nearest(labelled, points[-1])
            for pair, count in ((end, start), back), ((start, end), forth):
                if count:
                    assert pair not in heads
                    heads[pair] = count
    return heads


def read_tables(code):
    """Return the weights in some labelled matrices, each of which stands alone in its picture."""
    weights = {}
    for picture in pictures(code):
        found = [node for node in nodes(picture) if "mathrm" not in node[2]]
        rows = [(z.imag, text) for options, z, text in found if "east" in options]
        columns = [(z.real, text) for options, z, text in found if "rotate" in options]
        for options, z, text in found:
            if options == "[scale=0.7]":
                row = min(rows, key=lambda item: abs(item[0] - z.imag))[1]
                column = min(columns, key=lambda item: abs(item[0] - z.real))[1]
                weights[row, column] = QQ(text)
    return weights


def products(A, x):
    """Return the weights by multiplying, not from the fusion matrix."""
    return {
        (str(latex(module)), str(latex(A.monomial(key)))): c
        for module in A.basis()
        for key, c in x * module
    }


def paper_name(name):
    return re.sub(r"\d+", r"_{\g<0>}", name)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("rho", [1, 2, 3, 6])
@pytest.mark.parametrize("layout", ["auto", "folded"])
def test_prototypes_have_the_papers_arrows(kind, rho, layout):
    G = KINDS[kind](rho)
    names = list(map(paper_name, G.vertices()))
    expected = {(names[m], names[n]): w for (m, n), w in adjacency(kind, rho).dict().items()}
    assert read_heads(G.tikz(layout=layout)) == expected


def test_prototypes_have_the_papers_places():
    at = {text: z for z, text in vertices(EyePatchGraph(3).tikz())}
    level = [at[paper_name(name)] for name in ["L1", "L2", "L3", "R3", "R2", "R1"]]
    assert len({z.imag for z in level}) == 1
    assert [z.real for z in level] == sorted(z.real for z in level)
    U1, U2, D1, D2 = (at[paper_name(name)] for name in ["U1", "U2", "D1", "D2"])
    assert level[2].real < U1.real == D2.real < U2.real == D1.real < level[3].real
    assert D1.imag == D2.imag < level[0].imag < U1.imag == U2.imag


def test_a_long_prototype_is_elided_as_in_the_paper():
    heads = read_heads(CycleGraph(500).tikz().replace(r"\cdots", "A", 1).replace(r"\cdots", "B"))
    ring = ["L", "U_{1}", "A", "U_{499}", "R", "D_{1}", "B", "D_{499}", "L"]
    assert [heads[pair] for pair in zip(ring, ring[1:], strict=False)] == [1, 1, 1, 2] * 2
    assert [heads.get(pair) for pair in zip(ring[1:], ring, strict=False)] == [2, 1, 1, None] * 2


@pytest.mark.parametrize("model", [(1, 3), (2, 3), (3, 4), (5, 7)])
@pytest.mark.parametrize("algebra", ["fusion_algebra", "boundary_algebra", "projective_algebra"])
def test_graphs_of_the_generators(model, algebra):
    M = WLM(*model)
    W, A = M.fusion_algebra(), getattr(M, algebra)()
    for name, x in ("X", (2 if model[0] == 1 else 1) * W[2, 1]), ("Y", W[1, 2]):
        code = A.tikz_fusion_graph(name)
        assert read_heads(code) == products(A, x)
        assert code.partition("\n")[2] == A.tikz_fusion_graph(x).partition("\n")[2]
        assert min(map(float, re.findall(r"scalebox\{(.*?)\}", code)), default=1) > 0.6


@pytest.mark.parametrize(
    ("model", "algebra", "text"),
    [
        ((1, 3), "fusion_algebra", "(2,1)"),
        ((2, 3), "fusion_algebra", "(1,3)"),
        ((2, 3), "fusion_algebra", "(2,2)"),
        ((1, 2), "fusion_algebra", "1/2*(1,2) - 3*(1,1)"),
        ((3, 5), "boundary_algebra", "(3,1)"),
        ((2, 3), "grothendieck_ring", "(1,2)"),
        ((2, 3), "extended_algebra", "(2,1)"),
        ((4, 5), "minimal_model_algebra", "(2,2)"),
    ],
)
def test_other_graphs_have_their_arrows_loops_and_weights(model, algebra, text):
    A = getattr(WLM(*model), algebra)()
    weights, code = products(A, A(text)), A.tikz_fusion_graph(text, layout="arrows")
    assert read_heads(code) == {pair: 2 if w == 2 else 1 for pair, w in weights.items()}
    written = [QQ(text) for options, _, text in nodes(code) if options]
    assert sorted(written) == sorted(w for w in weights.values() if w not in (1, 2))
    for picture in pictures(code):
        for (a, _), (b, _) in combinations(vertices(picture), 2):
            assert abs((a - b).real) > 30 or abs((a - b).imag) > 14


def test_a_weight_stands_near_the_head_that_it_counts():
    W = WLM(1, 2).fusion_algebra()
    x = 5 * W[1, 2]
    weights, code = products(W, x), W.tikz_fusion_graph(x)
    labelled, read = vertices(code), {}
    written = [(z, QQ(text)) for options, z, text in nodes(code) if options]
    for back, forth, (a, b) in arrows(code):
        for start, end in [(a, b)] * forth + [(b, a)] * back:
            spot = end + 12 * (start - end) / abs(start - end)
            read[nearest(labelled, start), nearest(labelled, end)] = nearest(written, spot)
    assert read == weights


@pytest.mark.parametrize("model", [(2, 3), (5, 7)])
def test_a_dense_graph_is_a_labelled_matrix(model):
    W = WLM(*model).fusion_algebra()
    x, weights = W[(*model, 1, 1)], {}
    for component in range(W.fusion_graph(x).connected_components_number()):
        weights.update(read_tables(W.tikz_fusion_graph(x, component=component, width=200)))
    assert weights == products(W, x)


def test_zero_has_every_vertex_and_no_arrow():
    W = WLM(1, 3).fusion_algebra()
    code = W.tikz_fusion_graph(W.zero())
    assert len(vertices(code)) == 10 and not arrows(code)


@pytest.mark.parametrize("algebra", ["fusion_algebra", "boundary_algebra", "projective_algebra"])
def test_the_arrows_of_a_subweb_are_equations(algebra):
    M = WLM(2, 3)
    A = getattr(M, algebra)()
    for c in A.jordan_web().components():
        code, G = c.tikz(), c.vectors()
        labelled = [(z, tuple(map(int, re.findall(r"\d", text)))) for z, text in vertices(code)]
        assert sorted(point for _, point in labelled) == sorted(G)
        lowered = {}
        for _, _, (a, b) in arrows(code):
            assert b.real < a.real or b.imag < a.imag
            lowered[int(a.real == b.real), nearest(labelled, a)] = G[nearest(labelled, b)]
        for (axis, N), point in product(enumerate([A.X(), A.Y()]), G):
            image = N * G[point] - M.field()(c.eigenvalues()[axis]) * G[point]
            assert image == lowered.get((axis, point), 0)


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4), (5, 7)])
def test_the_web_has_each_subweb_at_its_site(p, q):
    W = WLM(p, q).fusion_algebra()
    J = W.jordan_web()
    code = J.tikz()
    rows = [(z.imag - 5, int(text[2:])) for _, z, text in nodes(code) if text.startswith("i=")]
    columns = [(z.real, int(text[2:])) for _, z, text in nodes(code) if text.startswith("j=")]
    assert rows == sorted(rows, reverse=True) and columns == sorted(columns)
    sites = [
        (
            min(rows, key=lambda r: abs(r[0] - z.imag))[1],
            min(columns, key=lambda c: abs(c[0] - z.real))[1],
        )
        for z in places("".join(re.findall(r".*circle", code)))
    ]
    assert sorted(sites) == sorted(column[:2] for column in J.columns())
    assert code.count(r"\emptyset") == 2
    # A Jordan block of size 3 has two arrows, and the key has one of each generator.
    level = sum(a.imag == b.imag for _, _, (a, b) in arrows(code))
    assert level == 1 + 2 * (p - 1) * (2 * q - 1)
    assert len(arrows(code)) - level == 1 + 2 * (q - 1) * (2 * p - 1)


@pytest.mark.parametrize("model", [(1, 3), (2, 5), (3, 4)])
@pytest.mark.parametrize("algebra", ["fusion_algebra", "boundary_algebra", "grothendieck_ring"])
def test_sparsity(model, algebra):
    A = getattr(WLM(*model), algebra)()
    J, n, x = A.jordan_web(), A.dimension(), A.basis()[A.get_order()[4]]
    Q = J.similarity_matrix()
    blocks = J.similarity_matrix_inverse() * (x.fusion_matrix() * Q)
    for code, matrix in (J.tikz_sparsity(), Q), (J.tikz_sparsity(x), blocks):
        left, right = (places(line) for line in re.findall(r"\\draw.*", code)[:2])
        origin, cell = left[0], (right[0] - left[0]).real / n
        filled = set()
        for corners in boxes(code, "1B3F6E"):
            a, b = ((z - origin) / cell for z in corners)
            rows, columns = (
                range(round(-a.imag), round(-b.imag)),
                range(round(a.real), round(b.real)),
            )
            filled.update(product(rows, columns))
        assert filled == set(matrix.nonzero_positions())


def test_large_figures_degrade():
    W = WLM(11, 13).fusion_algebra()
    assert W.tikz_fusion_graph("Y").count(r"\cdots") == 10 * 3 + 11 * 4
    assert "density" in W.tikz_fusion_graph((2, 2))
    code = W.jordan_web().tikz()
    assert "circle" not in code and all(code.count(f"${s}$") == 1 for s in ["(3,3)", "(1,3)"])
    assert len(vertices(WLM(30, 31).fusion_algebra().tikz_fusion_graph("X", component=0))) == 11


def test_huge_figures_are_refused():
    W = WLM(1000, 1001).fusion_algebra()
    J = W.jordan_web()
    calls = [J.plot, J.tikz, J.plot_sparsity, lambda: J.tikz_sparsity("X")]
    calls += [lambda: W.plot_fusion_graph("X"), lambda: W.tikz_fusion_graph((2, 2))]
    calls += [lambda: WLM(30, 31).fusion_algebra().tikz_fusion_graph("X")]
    calls += [lambda: TadpoleGraph(1000).plot(layout="straight")]
    calls += [WLM(1, 1000).fusion_algebra().jordan_web().tikz]
    for call in calls:
        with pytest.raises(LimitError, match="a figure holds at most"):
            call()
    assert len(vertices(J[1, 1][0].tikz())) == 9


def test_bad_input():
    W = WLM(2, 3).fusion_algebra()
    with pytest.raises(ValueError, match="layout .* not 'folded'"):
        W.tikz_fusion_graph(W[2, 2], layout="folded")
    with pytest.raises(TypeError, match="the component must be an integer from 0 to 2"):
        W.plot_fusion_graph("Y", component=1.5)
    with pytest.raises(TypeError, match="'colour' is not an option"):
        W.jordan_web().plot(colour="red")
    with pytest.raises(TypeError, match="'dpi' is not an option"):
        W.jordan_web().tikz(dpi=300)
    for width in 0, "3cm", float("nan"), 10**400, None:
        with pytest.raises(ValueError, match="width must be a number of points"):
            W.jordan_web().tikz(width=width)
    with pytest.raises(ValueError, match="at most 80 characters"):
        CycleGraph(1, ["a" * 100, "b"]).plot()
    with pytest.raises(ValueError, match="is zero"):
        W.quotient([W.one()]).plot_fusion_graph("X")
