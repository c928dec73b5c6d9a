"""Compact tables, tables of modules, marked weights, figures by weight, and the prompt."""

import pickle
import re
from fractions import Fraction

import pytest
from support.helpers import SMALL

from wlm_sage import WLM, LimitError, TadpoleGraph, fusion_algebra

from sage.graphs.digraph import DiGraph
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.real_double import RDF

M = WLM(2, 3)
W = M.fusion_algebra()


def read_compact(A, text):
    """Return the products that a reader finds in the panels and the list of a compact table."""
    *panels, listed = text.partition("\n")[2].split("\n\n")
    listed = re.sub(r"\n +\| ", " ", listed)
    sums = dict(re.findall(r"(\[\d+\]) +\| (.*)", listed))
    modules = dict(re.findall(r"^(\d+\.) (\S+)", text, re.MULTILINE))
    for panel in panels:
        head, _, *lines = panel.splitlines()
        columns = {match.start(): match[0] for match in re.finditer(r"\d+\.", head)}
        for line in lines:
            for match in re.finditer(r"(?<= )\[\d+\]", line):
                pair = line.split()[0], columns[match.start()]
                yield (*(A(modules[n]) for n in pair), A(sums[match[0]]))


@pytest.mark.parametrize(("p", "q", "names"), [(1, 4, False), (2, 3, "all"), (2, 5, True)])
def test_every_product_is_read_off_a_compact_table_once(p, q, names):
    A = WLM(p, q).boundary_algebra()
    found = list(read_compact(A, A.fusion_table(by_weight=names, compact=True).text(width=70)))
    n = A.dimension()
    assert len(found) == len({frozenset([x, y]) for x, y, _ in found}) == n * (n + 1) / 2
    assert all(x * y == z for x, y, z in found)


def test_other_columns():
    rows, columns = [W[2, 1], W[1, 2], W[1, 3]], [W[1, 3], W[2, 1]]
    table = W.fusion_table(rows, columns=columns)
    assert table == W.fusion_table(rows, columns) != W.fusion_table(rows)
    cells = [row[1:] for row in table.rows()[1:]]
    assert cells == [[repr(x * y) for y in columns] for x in rows]
    compact = W.fusion_table(rows, columns=columns, compact=True)
    cells[2][1] = ""  # it is in the first row
    assert [row[1:] for row in compact.rows()[1:]] == cells
    assert compact[W[1, 3], W[2, 1]] == W[2, 3]
    assert W.fusion_table(columns=[(2, 1)]).dimensions() == (28, 1)
    for thing in table, compact, W.module_table(), M.kac_table(mark=True):
        assert str(pickle.loads(pickle.dumps(thing))) == str(thing)


@pytest.mark.parametrize(("p", "q"), [*SMALL, (5, 7)])
def test_each_irreducible_is_marked_where_it_first_occurs(p, q):
    weights = [x.lowest_weight() for x in WLM(p, q).character_ring().irreducibles()]
    assert weights == sorted(set(weights)) and len(weights) == 2 * p * q + (p - 1) * (q - 1) / 2
    for size in (None, None), (4 * p, q - 1), (p + 2, q + 1):
        unseen = {Fraction(str(h)) for h in weights}
        for row in WLM(p, q).kac_table(*size, mark=True).rows()[1:]:
            for cell in row[1:]:
                h = Fraction(cell.strip("[]"))
                assert cell.startswith("[") == (h in unseen)
                unseen.discard(h)
        assert not unseen or size[0]


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 5)])
def test_irreducibles_and_the_table_of_modules(p, q):
    model = WLM(p, q)
    algebras = [model.fusion_algebra(), model.projective_algebra(), model.extended_algebra()]
    algebras += [model.character_ring()] + ([model.minimal_model_algebra()] if p > 1 else [])
    ring = model.character_ring()
    for A in algebras:
        simple = {x for x in A.basis() if sum(x.composition_factors().values()) == 1}
        assert set(A.irreducibles()) == simple
        table = A.module_table()
        for label, name, rank, weight, _, factors, character in table.rows()[1:]:
            x = A(label)
            assert (A(name), ZZ(rank), weight) == (x, x.rank(), str(x.lowest_weight()))
            assert ring(factors).composition_factors() == x.composition_factors()
            assert character.endswith(("O(q^4)", "O(q^4))"))
            assert table[x, "dimension"] == x.fp_dimension()


def test_a_table_of_irrational_dimensions_counts_their_cosines():
    row = WLM(30, 31).minimal_model_algebra().module_table([(1, 2)]).rows()[1]
    assert row[4] == "2*cos(pi/31)"
    for p in 100, 1000:
        table = WLM(p, p + 1).minimal_model_algebra().module_table()
        assert repr(table).endswith("rows and 6 columns")
        with pytest.raises(LimitError, match="writing out"):
            table.text()


def test_tables_of_modules_elsewhere():
    golden = WLM(2, 5).minimal_model_algebra().module_table().rows()[2]
    assert golden[1:5] == ["W(-1/5)", "1", "-1/5", "1/2 + 1/2*sqrt(5)"]
    assert M.grothendieck_ring().module_table().column_keys()[-1] == "dimension"
    assert M.fusion_algebra(GF(2)).module_table().rows() == W.module_table().rows()
    huge = WLM(1000, 1001).fusion_algebra().module_table()
    assert "7000998 rows" in repr(huge)
    with pytest.raises(LimitError):
        str(huge)


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_multiplicity_series_against_powers(p, q):
    A, P = WLM(p, q).fusion_algebra(), WLM(p, q).projective_algebra()
    for x in A[1, 2], A[2, 1] - A[1, 2] / 2, P[p, q, 0, 1], A.zero():
        z = x.parent()[p, q, 0, q - 1]
        f, count = x.multiplicity_series(z), x.minimal_polynomial().degree() + 9
        series = PowerSeriesRing(A.base_ring(), "t", default_prec=count + 1)
        found, power = series(f.numerator()) / series(f.denominator()), x
        assert found[0] == 0
        for n in range(1, count):
            assert found[n] == power[z]
            power *= x


def test_multiplicity_series_over_other_rings():
    for c in GF(5)(2), ZZ(3), ZZ["u"].gen():
        A = WLM(1, 2).fusion_algebra(c.parent())
        f = (c * A[2, 1]).multiplicity_series((1, 1), "s")
        s = f.parent().gen()
        assert f == (c * s) ** 2 / (1 - (c * s) ** 2)  # the square of (2,1) is the unit


def test_figures_by_weight():
    for x in "Y", W[1, 3]:
        code = W.tikz_fusion_graph(x, by_weight="all")
        assert all(f"${y.text('latex', 'all')}$" in code for y in W.basis())
    assert W.plot_fusion_graph("X", by_weight="all").matplotlib()


def test_irrational_weights_of_edges_are_closed_forms():
    zeta = WLM(1, 4).field().gen()
    x = (zeta + ~zeta) * WLM(1, 2).fusion_algebra()[2, 1]
    assert r"{$\sqrt{2}$}" in x.parent().tikz_fusion_graph(x)
    assert x.parent().plot_fusion_graph(x).matplotlib()


def test_a_fusion_graph_draws_the_names_of_its_modules():
    def outlines(graphics):
        return [primitive._path.vertices.tolist() for primitive in graphics]

    A = WLM(1, 2).fusion_algebra()
    G = A.fusion_graph(A[2, 2])
    assert G.vertices(sort=False) and set(G) == set(A.get_order())
    assert outlines(G.plot()) == outlines(G.copy().plot())
    assert len(G.plot()) == len(A.plot_fusion_graph(A[2, 2]))
    assert outlines(G.subgraph(A.get_order()[:3]).plot()) != outlines(G.plot())
    by_sage = G.plot(layout="circular")
    by_sage.matplotlib()
    assert any(r"\mathcal{R}" in getattr(primitive, "string", "") for primitive in by_sage)
    copy = pickle.loads(pickle.dumps(G))
    assert copy == G and isinstance(copy, DiGraph)
    assert TadpoleGraph(2).digraph().plot()


def test_completion_leaves_out_what_only_refuses():
    refusing = {"cayley_graph", "krull_dimension"}
    assert not refusing & set(dir(W)) and {"fusion_table", "zero", "center"} <= set(dir(W))
    with pytest.raises(NotImplementedError, match="fusion_graph"):
        W.cayley_graph()


def test_bad_arguments():
    for call, error, message in [
        (lambda: W.fusion_table(compact="yes"), TypeError, "compact must be True or False"),
        (lambda: W.fusion_table(columns=W[2, 1]), TypeError, "columns must be a list"),
        (lambda: W.fusion_table(columns=[]), ValueError, "at least one"),
        (lambda: M.kac_table(mark="yes"), TypeError, "mark must be True or False"),
        (lambda: W.module_table()[(2, 1), "size"], ValueError, "the columns are name, rank"),
        (lambda: W.quotient(W[2, 1]).module_table(), ValueError, "no meaning"),
        (lambda: W.quotient(W[2, 1]).irreducibles(), ValueError, "no meaning"),
        (lambda: W.plot_fusion_graph("X", by_weight="every"), TypeError, '"all"'),
        (lambda: W[2, 1].multiplicity_series(2 * W[2, 1]), ValueError, "a single module"),
        (lambda: W[2, 1].multiplicity_series((2, 1), "2t"), ValueError, "name of a variable"),
        (lambda: M.fusion_algebra(RDF)[2, 1].multiplicity_series((2, 1)), ValueError, "exact"),
    ]:
        with pytest.raises(error, match=message):
            call()


def test_references_differ_from_numbered_modules():
    P = WLM(1, 2).projective_algebra()
    A = fusion_algebra([x.fusion_matrix() for x in P.basis()])
    table = A.fusion_table(compact=True)
    grid, listed = table.text(width=1000).split("\n\n")
    assert "#n" in listed and r"\#1" in table.text("latex")
    products = dict(map(str.strip, line.split("|")) for line in listed.splitlines()[2:])
    for a, line in enumerate(grid.splitlines()[3:]):
        cells = line.split("|")[1].split()
        assert [products[cell] for cell in cells] == [repr(A[a] * A[b]) for b in range(a, 4)]
