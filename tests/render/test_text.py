"""Text out: elements, tables, webs and reports, and that what is printed reads back."""

import pickle
import random
import re
import xml.etree.ElementTree as ElementTree
from fractions import Fraction

import pytest

from wlm_sage import WLM, LimitError, VerificationReport
from wlm_sage.render import names, prose

from sage.misc.latex import latex
from sage.repl.rich_output import get_display_manager
from sage.repl.rich_output.backend_ipython import BackendIPythonNotebook
from sage.rings.rational_field import QQ
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

M = WLM(2, 3)
W = M.fusion_algebra()

KINDS = {
    "fundamental": lambda M: M.fusion_algebra(),
    "boundary": lambda M: M.boundary_algebra(),
    "projective": lambda M: M.projective_algebra(),
    "grothendieck": lambda M: M.grothendieck_ring(),
    "character": lambda M: M.character_ring(),
    "extended": lambda M: M.extended_algebra(),
    "minimal": lambda M: M.minimal_model_algebra(),
    "quotient": lambda M: M.fusion_algebra().quotient([M.fusion_algebra()[M.parameters()]]),
}


def printed(x):
    yield from (repr(x), str(latex(x)), str(unicode_art(x)), str(ascii_art(x)), x._repr_latex_())
    yield from (x.text(style, by_weight=True) for style in names.STYLES)


def assert_reads_back(A, seed):
    generator, basis = random.Random(seed), list(A.basis())
    numbers = [QQ((n, d)) for n in (-12, -1, 1, 2, 5) for d in (1, 1, 3, 8, 24)]
    elements = [A.zero(), sum(basis), *generator.sample(basis, min(8, len(basis)))]
    for _ in range(8):
        elements.append(sum(generator.choice(numbers) * b for b in generator.choices(basis, k=4)))
    for x in elements:
        for text in printed(x):
            assert A(text) == x, text


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_printed_reads_back(kind):
    for p, q in [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (5, 7)]:
        if (kind, p) not in [("minimal", 1), ("quotient", 1), ("quotient", 5)]:
            assert_reads_back(KINDS[kind](WLM(p, q)), f"{kind}{p}{q}")


def test_a_numbered_basis_reads_back():
    Q = W.quotient(W[2, 1], basis=[W[1, 1] + W[1, 2], *list(W.basis())[1:8]])
    assert_reads_back(Q, 0)
    assert Q("(1,1)") == Q[0] - Q[1]
    with pytest.raises(ValueError, match="at character 8"):
        Q("Q[0] + Q[8]")


def test_indices_of_two_digits_read_back():
    assert_reads_back(WLM(11, 13).projective_algebra(), 0)


def test_the_papers_notation():
    x = W[1, 1] + 2 * W[2, 1] + W[2, 3, 1, 1]
    assert latex(x) == (
        r"(1,1)_{\mathcal{W}} \oplus 2(2,1)_{\mathcal{W}} \oplus "
        r"(\mathcal{R}_{2,3}^{1,1})_{\mathcal{W}}"
    )
    assert str(unicode_art(x)) == "(1,1) ⊕ 2(2,1) ⊕ ℛ₂,₃¹˒¹"
    assert x.text("unicode", by_weight=True) == "(1,1) ⊕ 2W(5/8) ⊕ ℛ₂,₃¹˒¹"
    assert str(unicode_art(W[2, 1] / 2 - W[1, 1])) == "−(1,1) + 1/2·(2,1)"
    assert x.text() == str(ascii_art(x)) == repr(x)


def test_naming_by_weight_leaves_no_state():
    before = latex(W[2, 3]), W.fusion_table().rows()
    assert W[2, 3].text("latex", by_weight=True) == r"\mathcal{W}(-\tfrac{1}{24})"
    assert W.fusion_table(by_weight=True).rows() != before[1]
    assert (latex(W[2, 3]), W.fusion_table().rows()) == before


def test_other_coefficients_are_bracketed():
    z = M.field().gen()
    x = (z - 1) * W[2, 1] - W[2, 2]
    assert latex(x) == r"\left(\zeta_{12} - 1\right)(2,1)_{\mathcal{W}} - (2,2)_{\mathcal{W}}"
    with pytest.raises(ValueError, match="cannot read"):
        x.parent()(str(latex(x)))


def test_eigenvalues():
    assert [names.eigenvalue(j, 4) for j in (0, 1, 2, 4)] == ["2", "2cos(π/4)", "2cos(2π/4)", "-2"]
    assert names.eigenvalue(2, 3, "ascii") == "2cos(2pi/3)"


@pytest.mark.parametrize(("p", "q"), [(1, 2), (2, 3), (5, 7)])
def test_kac_table(p, q):
    head, *rows = WLM(p, q).kac_table().rows()
    assert (len(rows), len(head)) == (3 * p - 1, 3 * q)
    for r, *cells in rows:
        for s, cell in zip(head[1:], cells, strict=True):
            square = (int(r) * q - int(s) * p) ** 2
            assert Fraction(cell) == Fraction(square - (q - p) ** 2, 4 * p * q)


@pytest.mark.parametrize("style", names.STYLES)
def test_each_cell_of_a_fusion_table_is_the_product_of_its_headings(style):
    A = WLM(1, 3).fusion_algebra()
    head, *rows = A.fusion_table(by_weight=True).rows(style)
    assert [A(name) for name in head[1:]] == [A(row[0]) for row in rows] == list(A.basis())
    for name, *cells in rows:
        assert [A(cell) for cell in cells] == [A(name) * y for y in A.basis()]


@pytest.mark.parametrize("width", [30, 60, 100])
def test_panels_and_wrapping_lose_nothing(width):
    table = W.fusion_table()
    text = table.text(width=width).partition("\n")[2]
    assert max(map(len, text.splitlines())) <= width
    found = {}
    for panel in text.split("\n\n"):
        head, _, *lines = panel.splitlines()
        starts = [match.start() for match in re.finditer(r"W\[", head)]
        spans = [slice(a, b) for a, b in zip(starts, [*starts[1:], None], strict=True)]
        for line in lines:
            row = line.partition("|")[0].strip() or row  # noqa: F821
            for span in spans:
                key = row, head[span].strip()
                found[key] = found.get(key, "") + line[span]
    assert len(found) == 28 * 28
    assert all(W(cell) == W(x) * W(y) for (x, y), cell in found.items())


def test_the_web_table_is_that_of_appendix_b():
    one, x, y, grid, cross = "(1,1)", "(3,1)", "(1,3)", "(3,3)", "(3,3)†"
    assert [row[1:] for row in WLM(3, 4).fusion_algebra().jordan_web().table().rows("plain")] == [
        ["0", "1", "2", "3", "4"],
        [one, one, y, one, one],
        [one, grid, cross, grid, one],
        [x, cross, grid, cross, x],
        ["Ø", y, one, y, "Ø"],
    ]
    assert M.boundary_algebra().jordan_web().table().rows("unicode")[2][3] == "(1,2) ∪ (2,1)"


def test_a_subweb_has_the_papers_arrows():
    (grid,), (line, _) = W.jordan_web()[1, 1], M.boundary_algebra().jordan_web()[1, 2]
    assert [str(unicode_art(grid)).count(sign) for sign in "G←↓"] == [9, 6, 6]
    assert [latex(line).count(s) for s in (r"\hat{G}", "leftarrow", "downarrow")] == [2, 0, 1]
    (notched,) = M.boundary_algebra().jordan_web()[1, 1]
    assert [str(unicode_art(notched)).count(sign) for sign in "G←↓"] == [8, 5, 5]


def tables(model):
    A = model.fusion_algebra()
    return [model.kac_table(), A.fusion_table(), A.jordan_web().table()]


def test_indexing():
    kac, fusion, web = tables(M)
    assert kac[2, 3] == QQ((-1, 24))
    assert fusion[(2, 1), "W(5/8)"] == fusion[W[2, 1], fusion.column_keys()[8]] == W[2, 1, 1, 0]
    assert web[1, 2] == W.jordan_web()[1, 2]
    some = W.fusion_table([(2, 1), W[1, 2]])
    for table, position in [(kac, (0, 1)), (web, (0, 4)), (some, ((2, 1), (1, 1)))]:
        with pytest.raises(ValueError):
            table[position]
    with pytest.raises(TypeError, match="a row and a column"):
        kac[1]


def test_tables_and_reports_pickle():
    report = VerificationReport("A", [("b", "c")], [("d", "e")])
    things = [*tables(M), M.kac_table(2, 2), W.fusion_table(["(2,1)"], by_weight=True), report]
    copies = pickle.loads(pickle.dumps(things))
    assert [[a == b for a in things].index(True) for b in copies] == list(range(len(things)))
    assert list(map(repr, copies)) == list(map(repr, things))


def test_a_large_model_shows_corners_and_refuses_the_whole():
    model = WLM(1000, 1001)
    chosen = model.grothendieck_ring().fusion_table([("+", 500, s) for s in (500, 501, 502)])
    for table in [*tables(model), model.projective_algebra().fusion_table(), chosen]:
        assert f"{table.dimensions()[0]} rows" in repr(table)
        assert len(repr(table)) + len(table._repr_html_()) < 10_000
        for whole in (str, latex, unicode_art, type(table).rows):
            with pytest.raises(LimitError):
                whole(table)
    assert r"\ddots" in latex(model.fusion_algebra().jordan_web())


def test_ascii_is_ascii():
    J = M.boundary_algebra().jordan_web()
    for thing in [*tables(M), J, *J.components(), J.verify(cross_check=False), M, W]:
        assert str(ascii_art(thing)).isascii()
        assert str(latex(thing)).isascii()
    assert prose.as_ascii("Q⁻¹ at β₁ ≤ 2cos(π/ρ) ☃") == "Q^-1 at beta_1 <= 2cos(pi/rho) [U+2603]"


class Notebook(BackendIPythonNotebook):
    """Sage's notebook display, with no kernel behind it."""

    def install(self):
        pass


def test_a_notebook_never_hands_mathjax_a_longtable():
    manager, J = get_display_manager(), W.jordan_web()
    blocks = [*tables(WLM(1, 2)), VerificationReport("a < b", [("X & Y", "<i>")])]
    for block in blocks:
        ElementTree.fromstring(f"<div>{block._repr_html_().replace('<br>', '')}</div>")
    old = manager.switch_backend(Notebook())
    try:
        manager.preferences.text = "latex"
        for thing in [*blocks, J, J[1, 1][0], W[2, 1], W, M]:
            shown = manager.displayhook(thing)[0]["text/html"]
            assert not re.search("longtable|toprule|enumerate", shown)
    finally:
        manager.switch_backend(old)


def test_a_report():
    method = "a long method " * 20 + "that ends here"
    report = VerificationReport("A web", iter([["XY = YX", method]]))
    assert report and report.checked() == (("XY = YX", method),) and report.left_out() == ()
    assert method in str(report)
    assert max(map(len, repr(report).splitlines())) <= 100
    assert repr(report).split() == str(report).split()
    with pytest.raises(AttributeError):
        report._data = ()


def test_bad_arguments():
    for call, error in [
        (lambda: W[2, 1].text("tex"), ValueError),
        (lambda: W[2, 1].text(by_weight="no"), TypeError),
        (lambda: M.kac_table(0), ValueError),
        (lambda: M.kac_table(2.5), TypeError),
        (lambda: M.kac_table().text(width=0), ValueError),
        (lambda: W.fusion_table([]), ValueError),
        (lambda: W.fusion_table([W[2, 1] + W[1, 2]]), ValueError),
        (lambda: W.fusion_table(W[2, 1]), TypeError),
    ]:
        with pytest.raises(error):
            call()
