"""Figures as files: PNG, SVG and PDF from Sage, and pages from pdflatex."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.image import imread
from support import ROOT

from wlm_sage import WLM, CycleGraph, EyePatchGraph, TadpoleGraph, fusion_algebra

from sage.misc.persist import dumps, loads
from sage.plot.graphics import Graphics
from sage.plot.line import line

AWKWARD = ["a_b $x$", r"\end 50% #1 {", "β^~&", (1, 2)]


def figures(p, q, form):
    """Return one figure of each kind; ``form`` is "plot" or "tikz"."""
    W, B = WLM(p, q).fusion_algebra(), WLM(p, q).boundary_algebra()
    J, graph = W.jordan_web(), getattr(W, f"{form}_fusion_graph")
    subwebs = {
        (c.shape(), c.dimension()): c for web in (J, B.jordan_web()) for c in web.components()
    }
    things = [CycleGraph(q), TadpoleGraph(q), EyePatchGraph(q), J, *subwebs.values()]
    return [
        *(getattr(thing, form)() for thing in things),
        graph("X"),
        graph("Y"),
        graph(W[1, 3] / 2, component=0),
        graph(W[1, 3], component=0, layout="matrix"),
        graph(W[1, 3], component=0, layout="pattern"),
        *(getattr(J, f"{form}_sparsity")(x) for x in (None, W[2, 2])),
    ]


def ink(figure, path, **options):
    figure.save(str(path), **options)
    return imread(path)[..., :3].mean(axis=2) < 0.7


def test_every_kind_is_drawn_inside_its_frame(tmp_path):
    for figure in [*figures(1, 3, "plot"), CycleGraph(2, AWKWARD).plot()]:
        assert isinstance(figure, Graphics)
        dark = ink(figure, tmp_path / "figure.png", dpi=60)
        assert 0.002 < dark.mean() < 0.7
        assert not (dark[[0, -1]].any() or dark[:, [0, -1]].any())


def test_vector_formats(tmp_path):
    figure = WLM(2, 3).boundary_algebra().jordan_web().plot()
    for name in "web.pdf", "web.svg":
        figure.save(str(tmp_path / name))
    assert (tmp_path / "web.pdf").read_bytes().startswith(b"%PDF")
    paths = ElementTree.parse(tmp_path / "web.svg").findall(".//{*}path")
    assert sum(path.get("d").count("M") for path in paths) > 100


def test_graphics_and_tikz_show_the_same_entries(tmp_path):
    J = WLM(1, 2).fusion_algebra().jordan_web()
    J.plot_sparsity().save(str(tmp_path / "Q.png"))
    blue = np.abs(imread(tmp_path / "Q.png")[..., :3] * 255 - [0x1B, 0x3F, 0x6E]).sum(axis=2) < 3
    rows, columns = np.nonzero(blue)
    middles = [np.linspace(k.min(), k.max(), 13)[1::2].astype(int) for k in (rows, columns)]
    assert blue[np.ix_(*middles)].tolist() == [list(map(bool, r)) for r in J.similarity_matrix()]


def test_figures_behave_as_sage_graphics(tmp_path):
    figure, path = TadpoleGraph(2).plot(), tmp_path / "figure.png"
    dark = ink(figure, path)
    assert (ink(loads(dumps(figure)), path) == dark).all()
    assert ink(figure + line([(0, 0), (50, 50)], color="black"), path).sum() > dark.sum()
    assert ink(TadpoleGraph(2).plot(figsize=8), path).shape[1] > 2 * dark.shape[1]


def test_the_script_makes_the_committed_figures(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["make_figures.py", str(tmp_path)])
    runpy.run_path(str(ROOT / "scripts" / "make_figures.py"), run_name="__main__")
    committed = sorted((ROOT / "docs" / "figures").glob("*.png"))
    assert [path.name for path in committed] == sorted(path.name for path in tmp_path.iterdir())
    for path in committed:
        assert imread(tmp_path / path.name).shape == pytest.approx(imread(path).shape, rel=0.05)


@pytest.mark.skipif(shutil.which("pdflatex") is None, reason="needs pdflatex")
def test_pdflatex_sets_every_kind_within_the_page(tmp_path):
    codes = [code for model in [(1, 3), (2, 3), (3, 4)] for code in figures(*model, "tikz")]
    codes += [WLM(5, 7).fusion_algebra().tikz_fusion_graph("Y"), CycleGraph(2, AWKWARD).tikz()]
    codes += [WLM(11, 13).boundary_algebra().jordan_web().tikz(), EyePatchGraph(99).tikz()]
    wide = EyePatchGraph(30, [f"{n}{'m' * 25}" for n in range(118)])  # over 16,383 points
    codes.append(wide.tikz(layout="straight"))
    assert all(code.isascii() for code in codes)
    small = WLM(2, 3).fusion_algebra().jordan_web().tikz(width=100, height=200)
    (tmp_path / "figures.tex").write_text(
        "\\documentclass{article}\\usepackage{amsmath,amssymb,graphicx,tikz}\\begin{document}\n"
        + "\n".join(codes)
        + f"\\sbox0{{{small.strip()}}}\\typeout{{SIZE \\the\\wd0}}\\end{{document}}\n"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "figures.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout[-2000:]
    log = (tmp_path / "figures.log").read_text(errors="replace")
    assert not re.findall("Overfull.*|Missing character.*", log)
    assert 99 < float(re.search(r"SIZE ([\d.]+)pt", log)[1]) <= 100


def test_labels_that_matplotlib_cannot_typeset(tmp_path):
    rules = {("a&b", "a&b"): {"1": 1}}
    A = fusion_algebra(rules)
    assert ink(A.fusion_graph(A["a&b"]).plot(layout="circular"), tmp_path / "sages.png").any()
    B = fusion_algebra(rules, latex_names={"a&b": r"\mymacro"})
    assert ink(B.plot_fusion_graph(B["a&b"]), tmp_path / "ours.png").any()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_failed_write_names_the_file(tmp_path):
    (path := tmp_path / "figure.svg").symlink_to("/dev/full")
    with pytest.raises(OSError, match="figure.svg"):
        CycleGraph(2).plot().save(str(path))
