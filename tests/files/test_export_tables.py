"""Exports of users' algebras, and the sparse and dense layouts: all of them read back."""

import csv
import json
import shutil
import subprocess
from xml.etree import ElementTree

import networkx
import numpy as np
import pytest
from scipy.io import mmread
from support import FIXTURES
from support.user_rules import (
    AWKWARD,
    FERMIONS,
    abelian_group,
    su2,
    table_of,
    taft,
    with_awkward_labels,
)

from wlm_sage import (
    WLM,
    VerificationError,
    export,
    fusion_algebra,
    read_export,
    read_fusion_algebras,
    verify_export,
)
from wlm_sage.files import FORMATS

ALGEBRAS = {
    "fermions": lambda: fusion_algebra(FERMIONS, generators=["Pi", "T + P"]),
    "pairs as labels": lambda: taft(2),
    "three generators": lambda: fusion_algebra(abelian_group(2, 2, 2)),
    "no unit": lambda: fusion_algebra("a*a = -a; a*b = 0; b*b = 0"),
    "a unit that is a sum": lambda: fusion_algebra("e*e = e; f*f = 3 f; e*f = 0"),
    "one module": lambda: fusion_algebra([[[0]]]),
    "awkward labels": with_awkward_labels,
}
KEEP_GENERATORS = ("json", "mathematica", "graphml", "dot")


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("name", ALGEBRAS)
def test_every_format_reads_back(tmp_path, name, form):
    A = ALGEBRAS[name]()
    export(A, tmp_path / "file", format=form)
    (B,) = read_fusion_algebras(tmp_path / "file")
    assert table_of(B) == table_of(A)
    if form in (*KEEP_GENERATORS, "csv"):
        assert list(map(str, B.basis())) == list(map(str, A.basis()))
    if form in KEEP_GENERATORS:
        assert str(B.algebra_generators()) == str(A.algebra_generators())


@pytest.mark.parametrize("form", sorted(set(FORMATS) - {"mtx"}))
def test_long_and_rational_constants(tmp_path, form):
    A = fusion_algebra(f"x*x = -{10**30} - 2/3 x")
    export(A, tmp_path / "file", format=form)
    assert table_of(*read_fusion_algebras(tmp_path / "file")) == table_of(A)


@pytest.mark.parametrize("form", ["json", "mathematica", "csv", "mtx", "sparse", "dense"])
def test_the_table_of_a_model(tmp_path, form):
    B = WLM(2, 3).boundary_algebra()
    export(B, tmp_path / "file", "structure-constants", format=form)
    (A,) = read_fusion_algebras(tmp_path / "file")
    assert (A.structure_constants() != B.structure_constants()).nnz == 0


def test_other_programs_read_the_two_layouts(tmp_path):
    A = fusion_algebra(su2(3))
    export(A, tmp_path / "rules.sparse")
    export(A, tmp_path / "rules.dense")
    rows = np.loadtxt(tmp_path / "rules.sparse", dtype=int)
    assert (rows[:, :3] - 1 == np.argwhere(su2(3))).all() and (rows[:, 3] == 1).all()
    assert json.loads((tmp_path / "rules.dense").read_text()) == su2(3).tolist()
    with pytest.raises(ValueError, match="no other part"):
        export(A, tmp_path / "rules.sparse", "X")


@pytest.mark.parametrize("suffix", ["json", "sparse", "dense"])
def test_stored_exports_open(suffix):
    (A,) = read_fusion_algebras(FIXTURES / f"export-fermions.{suffix}")
    assert table_of(A) == table_of(fusion_algebra(FERMIONS))


@pytest.mark.parametrize("table", [su2(3), abelian_group(3), abelian_group(2, 2, 2)])
def test_json_with_q(tmp_path, table):
    A, file = fusion_algebra(table), tmp_path / "file.json"
    export(A, file, ["Q", "Qinv", "N", "block", "X"], element="[1] - [2]/2")
    data = read_export(file)
    Q, N, block = (data["matrices"][name] for name in ("Q", "N", "block"))
    assert data["algebra"] is A and data["model"] is None
    assert (A[1] - A[2] / 2).fusion_matrix() == N and Q * block == N * Q
    assert Q * data["matrices"]["Qinv"] == 1
    assert len(verify_export(file).checked()) == 6
    assert len(verify_export(file, A).checked()) == 7


def test_a_stored_web_verifies_and_a_changed_one_does_not(tmp_path):
    stored, changed = FIXTURES / "export-fermions.json", tmp_path / "file.json"
    assert "all 4 subwebs" in dict(verify_export(stored).checked())
    changed.write_text(stored.read_text().replace('"columns":[0]', '"columns":[1]'))
    with pytest.raises(VerificationError, match="columns"):
        verify_export(changed)
    with pytest.raises(VerificationError, match="structure constants"):
        verify_export(stored, fusion_algebra(FERMIONS.replace("8", "2")))


def test_complex_floats(tmp_path):
    A, root = fusion_algebra(abelian_group(3)), np.exp(2j * np.pi / 3)
    export(A, tmp_path / "f.json", ["Q", "block"], element=A[1], floats=True)
    found = read_export(tmp_path / "f.json")["matrices"]
    assert np.sort_complex(found["block"].diagonal()) == pytest.approx([root**2, root, 1])
    assert verify_export(tmp_path / "f.json").checked()
    for suffix in "mtx", "csv", "wl":
        export(A, tmp_path / f"f.{suffix}", "Q", floats=True)
    Q = np.array(found["Q"].rows(), dtype=complex)
    assert (mmread(tmp_path / "f.mtx").toarray() == Q).all()
    _, *rows = csv.reader((tmp_path / "f.csv").read_text().splitlines())
    assert [complex(value) for _, _, value in rows] == Q.flatten().tolist()
    assert "- 0.86602540378443" in (tmp_path / "f.wl").read_text()


def test_matrix_market_refuses_constants_past_64_bits(tmp_path):
    with pytest.raises(ValueError, match="past 64 bits"):
        export(fusion_algebra(f"x*x = {2**63}"), tmp_path / "f.mtx")


def test_graphml_that_another_program_rewrote_reads_back(tmp_path):
    A = ALGEBRAS["fermions"]()
    export(A, tmp_path / "f.graphml")
    tree = ElementTree.parse(tmp_path / "f.graphml")
    ElementTree.indent(tree)
    tree.write(tmp_path / "indented.graphml")
    graph = networkx.read_graphml(tmp_path / "f.graphml", force_multigraph=True)
    networkx.write_graphml(graph, tmp_path / "networkx.graphml")
    for name in "indented", "networkx":
        assert read_fusion_algebras(tmp_path / f"{name}.graphml") == [A]


def test_no_formula_starts_after_a_semicolon(tmp_path):
    A = fusion_algebra(su2(1), labels=["1", "a;=1+1"])
    export(A, tmp_path / "f.csv")
    lines = (tmp_path / "f.csv").read_text(encoding="utf-8").splitlines()
    cells = [cell for row in csv.reader(lines, delimiter=";") for cell in row]
    assert len(cells) > len(lines) and not any(cell.startswith("=") for cell in cells)
    assert read_fusion_algebras(tmp_path / "f.csv") == [A]


def test_what_is_not_over_a_cyclotomic_field_is_exported_as_floats(tmp_path):
    cubic = fusion_algebra("x*x = y; x*y = 4 x - 1")
    with pytest.raises(ValueError, match="Q is over QQbar.*ask for floats"):
        export(cubic, tmp_path / "f.json", "Q")
    export(cubic, tmp_path / "f.json", ["Q", "block"], element="x", floats=True)
    x = read_export(tmp_path / "f.json")["matrices"]["block"].diagonal()
    assert sorted(x) == pytest.approx(sorted(np.roots([1, 0, -4, 1])))


def test_mathematica_has_complex_entries_and_plain_strings(tmp_path):
    export(fusion_algebra("i*i = -1"), tmp_path / "f.wl", "block", element="i")
    assert "-> -1*Exp[2*Pi*I/4]" in (tmp_path / "f.wl").read_text()
    export(with_awkward_labels(), tmp_path / "f.wl")
    text = (tmp_path / "f.wl").read_text(encoding="ascii")
    for key in r'"\\N\\[Pi]"', r'"=A1+\"[1]\""', r'"\|01d4b2 \:00e9 \:4e2d"':
        assert f'"key" -> {key}' in text


def test_no_label_is_a_formula_in_csv(tmp_path):
    for part in "labels", "structure-constants":
        export(with_awkward_labels(), tmp_path / "f.csv", part)
        with open(tmp_path / "f.csv", encoding="utf-8", newline="") as file:
            cells = {cell for row in csv.reader(file) for cell in row}
        assert "[-1/2]" in cells
        assert not any(cell.lstrip("\"' ").startswith(tuple("=+-@")) for cell in cells)


def test_graphs_show_labels_as_they_are(tmp_path):
    A = with_awkward_labels()
    names = list(map(str, A.basis()))
    assert all(label.replace('"', '""') in name for label, name in zip(AWKWARD, names, strict=True))
    export(A, tmp_path / "f.graphml")
    nodes = ElementTree.parse(tmp_path / "f.graphml").findall(".//{*}node/{*}data")
    assert [node.text for node in nodes] == names
    if not shutil.which("dot"):
        pytest.skip("needs Graphviz")
    export(A, tmp_path / "f.dot")
    svg = subprocess.run(["dot", "-Tsvg", tmp_path / "f.dot"], capture_output=True, check=True)
    texts = ElementTree.fromstring(svg.stdout).findall(".//{*}text")
    assert sorted(text.text for text in texts) == sorted(names)
