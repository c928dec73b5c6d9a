"""Every kind of LaTeX is typeset by pdflatex, inside the margins."""

import re
import shutil
import subprocess

import pytest
from support import ROOT
from support.command_line import answer

from wlm_sage import WLM, VerificationReport, closed_form, fusion_algebra
from wlm_sage.render import prose
from wlm_sage.render.label_latex import _ARGUMENTS
from wlm_sage.render.prose import _ACCENTS

from sage.misc.latex import latex
from sage.repl.preparse import preparse
from sage.rings.integer import Integer

pytestmark = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def typeset(folder, parts, size=10, kind="article", options=""):
    """Return the number of pages."""
    lines = [rf"\documentclass[{size}pt,{options}]{{{kind}}}"]
    lines += [r"\usepackage{amsmath,amssymb,booktabs,longtable,graphicx}", r"\begin{document}"]
    return pages_of(folder, "\n".join([*lines, *parts, r"\end{document}"]))


def pages_of(folder, document):
    (folder / "all.tex").write_text(document, "ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    for _ in range(2 if "{longtable}" in document else 1):  # it is aligned in the second run
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    log = run.stdout
    pages = re.search(r"Output written on all.pdf \((\d+) page", log)
    assert pages, log[-2000:]
    assert "Overfull" not in log
    return int(pages[1])


def everything(p, q):
    M = WLM(p, q)
    yield rf"\[ {latex(M)} \]"
    yield latex(M.kac_table())
    algebras = [M.fusion_algebra(), M.boundary_algebra(), M.projective_algebra()]
    others = [M.grothendieck_ring(), M.character_ring(), M.extended_algebra()]
    for A in algebras + others + ([M.minimal_model_algebra()] if p > 1 else []):
        basis = list(A.basis())
        some = basis[:: len(basis) // 5 + 1]
        x = sum(some) - basis[-1] / 2
        yield rf"\[ {latex(A)} \]"
        for formula in latex(x), latex(some[-1] ** 2), x.text("latex", by_weight=True):
            yield rf"\par{{\raggedright ${formula}$\par}}"
        yield latex(A.fusion_table(some, by_weight=A is algebras[1]))
    yield latex(M.kac_table(mark=True))
    yield latex(algebras[0].module_table())
    yield rf"\[ {latex(closed_form(M.modular_data('projective').s_matrix()[:6, :6]))} \]"
    for J in (A.jordan_web() for A in algebras):
        subwebs = {c.shape(): c for c in J.components()}
        yield from (rf"\[ {latex(thing)} \]" for thing in [J, *subwebs.values()])
        yield latex(J.table())
    yield latex(algebras[0].jordan_web().verify(cross_check=False))
    yield latex(algebras[1].verify())


@pytest.mark.parametrize(("p", "q", "size"), [(1, 3, 10), (2, 3, 11), (3, 4, 12)])
def test_every_kind_of_output(tmp_path, p, q, size):
    assert typeset(tmp_path, list(everything(p, q)), size) > 3


def test_large_tables_break_across_pages(tmp_path):
    A = WLM(11, 13).fusion_algebra()
    parts = [
        WLM(2, 3).kac_table(100, 12),
        A.jordan_web().table(),
        WLM(2, 3).fusion_algebra().fusion_table(),
        A.fusion_table([(11, 13, 5, 6)]),  # one cell that is taller than a page
    ]
    assert typeset(tmp_path, [*map(latex, parts), rf"\[ {latex(A.jordan_web())} \]"]) > 8


def test_a_report_with_awkward_characters(tmp_path):
    awkward = r"[1] 5% of Q_T^-1 & Q⁻¹ at β_i, x^{a,b} #1 ~ $ \ {a} <|> jordan_form (3,3)† Ø ☃ ^_"
    assert typeset(tmp_path, [latex(VerificationReport(awkward, [(awkward, awkward)]))]) == 1


@pytest.mark.parametrize(("p", "q", "pages"), [(2, 3, 3), (3, 4, 16)])
def test_compact_tables_fit(tmp_path, p, q, pages):
    for by_weight in False, "all":
        table = WLM(p, q).boundary_algebra().fusion_table(by_weight=by_weight, compact=True)
        assert typeset(tmp_path, [latex(table)]) <= pages


@pytest.mark.parametrize("words", ["1 2", "2 5 -a minimal", "3 4"])
def test_a_data_sheet_is_a_short_document(tmp_path, words):
    assert pages_of(tmp_path, answer(f"report {words} --format latex")) <= 10


@pytest.mark.parametrize("family", ["taft(3)", "small_quantum_group(5)", "triplet_orbifold(2,2)"])
def test_the_data_sheet_of_a_family(tmp_path, family):
    sheet = answer(f"report --family {family} --format latex")
    assert "Verlinde" in sheet and pages_of(tmp_path, sheet) <= 6


def test_the_data_sheet_of_rules_in_latex(tmp_path):
    rules = tmp_path / "rules.txt"
    rules.write_text(
        r"é*é = 1 + \input; é*\input = é + \chi_1; é*\chi_1 = \input + \chi_1", "utf-8"
    )
    sheet = answer("report --format latex --rules", rules)
    assert r"\chi_{1}" in sheet and r"\input" not in sheet
    assert pages_of(tmp_path, sheet) <= 3


def test_every_command_of_a_label(tmp_path):
    labels = [command + "{X}" * count + "'_1" for command, count in _ARGUMENTS.items()]
    labels += [r"\sigma'^2", r"\sigma_1'", r"\sigma^2'", r"\sigma'_1'", r"\hat\bar\sigma", r"\bar'"]
    labels += [f"{letter}{accent}" for letter in "iXσ" for accent in _ACCENTS]
    table = [[[1, 0], [0, 1]], [[0, 1], [1, 0]]]
    names = [latex(fusion_algebra(table, labels=["1", x])[x]) for x in labels]
    sentence = prose.as_latex(" ".join(f"o{accent}" for accent in _ACCENTS))
    assert not any("[U" in name for name in [*names, sentence])
    assert typeset(tmp_path, [r"\raggedright", *(f"${name}$" for name in names), sentence]) == 1


def test_a_small_table_is_one_tabular_that_stands_anywhere(tmp_path):
    W = WLM(2, 3).fusion_algebra()
    three = W.fusion_table(["W(5/8)", "W(1/3)", "W(1/8)"], by_weight="all")
    two = W.fusion_table(["W(5/8)", "W(1/3)"], by_weight="all")
    extended = WLM(2, 3).extended_algebra().fusion_table([(2, 1), (1, 2)])
    assert latex(three).count(r"\begin{tabular}") == 1 and "longtable" not in latex(three)
    boxed = [
        rf"\noindent\resizebox{{\linewidth}}{{!}}{{{latex(T)}}}\par" for T in (three, extended)
    ]
    narrow = ["Before", two.text("latex", width=45), "after.\n", *boxed]
    assert typeset(tmp_path, narrow, options="twocolumn") == 1
    if subprocess.run(["kpsewhich", "beamer.cls"], capture_output=True).returncode:
        pytest.skip("beamer is not installed")
    slides = [rf"\begin{{frame}}{part}\end{{frame}}" for part in (latex(three), latex(two), *boxed)]
    assert typeset(tmp_path, slides, 11, "beamer") == 4


def test_the_note_of_the_manual(tmp_path):
    page = (ROOT / "docs" / "guide" / "note.md").read_text(encoding="utf-8")
    lines = re.findall(r"^(?:sage|\.\.\.\.): (.*)", page.partition("## The note")[2], re.MULTILINE)
    names = {"latex": latex, "Integer": Integer}
    exec(preparse("\n".join(lines)), names)
    assert pages_of(tmp_path, names["note"]) <= 7
