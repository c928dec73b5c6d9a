"""The commands with ``--rules FILE`` in place of a model."""

import json

import pytest
from support.command_line import answer, refusal
from support.user_rules import FERMIONS, abelian_group, su2, table_of

from wlm_sage import fusion_algebra, read_fusion_algebras


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "fermions.txt").write_text(FERMIONS.replace("; ", "\n"))
    (tmp_path / "bad.txt").write_text("a*a = 1\na*a = a\n")
    (tmp_path / "nilpotent.txt").write_text("x*x = y; x*y = 0")
    tables = [su2(2).tolist(), abelian_group(2, 2, 2).tolist()]
    (tmp_path / "two.json").write_text(json.dumps(tables))


def test_report():
    page = answer("report --rules fermions.txt")
    for part in "T * P = 8*T + 8*PiT", "3 of dimension 1, 1 of dimension 3", "is associative":
        assert part in page
    fields = json.loads(answer("report --rules fermions.txt -f json"))
    assert fields["jordan_blocks"]["T"] == {"1": 3, "3": 1} and fields["unit"] == "1"
    assert "3 generators" in answer("report --rules two.json -a 2")
    assert "Unit        none" in answer("report --rules=nilpotent.txt")


def test_verify():
    report = json.loads(answer("verify --rules fermions.txt -f json"))
    statements = [item["statement"] for item in report["checked"]]
    assert "the product is associative" in statements and not report["left_out"]


def test_layout_unit_and_a_catalogue_with_an_invalid_ring(tmp_path):
    (tmp_path / "spin.txt").write_text("1/2 x 1/2 = 0")
    (tmp_path / "cayley.txt").write_text("1 2 3\n2 3 1\n3 1 2")
    (tmp_path / "mixed.json").write_text(json.dumps([[[[1, 0], [0, 0]]] * 2, su2(1).tolist()]))
    assert answer("fuse --rules spin.txt --unit 0 0 1/2") == "[1/2]\n"
    assert answer("fuse --rules cayley.txt --layout grid 2 2") == "[3]\n"
    assert answer("fuse --rules mixed.json -a 2 1 1") == "[0]\n"
    assert "not commutative" in refusal("fuse --rules mixed.json -a 1 1 1")


def test_fuse():
    assert answer("fuse --rules fermions.txt P P") == "8*P + 8*PiP\n"
    assert answer("fuse 1 --rules two.json 1 -a 1") == "[0] + [2]\n"
    assert answer("fuse --rules fermions.txt", stdin=b"T^2\nPi x T\n") == "P\nPiT\n"
    found = json.loads(answer("fuse --rules fermions.txt T 'T + 1' -f json"))
    assert found["input"] == "(T) * (T + 1)" and [t["key"] for t in found["terms"]] == ["T", "P"]


def test_table():
    rows = json.loads(answer("table --rules fermions.txt T Pi -f json"))["rows"]
    assert [row[1:] for row in rows[1:]] == [["P", "PiT"], ["PiT", "1"]]
    assert "(3,1)" in answer("table --rules fermions.txt --kind web")


def test_graph():
    text = answer("graph --rules fermions.txt")
    assert "Fusion graph of T" in text and "Fusion graph of Pi" in text
    assert "x -> y" in answer("graph --rules nilpotent.txt x")
    assert answer("graph --rules two.json -a 1 2 -f csv").split() == [
        "row,column,value",
        "0,2,1",
        "1,1,1",
        "2,0,1",
    ]
    assert r"\mathrm{PiT}" in answer("graph --rules fermions.txt T -f tikz")


def test_web():
    assert "1 of shape (3,1)" in answer("web --rules fermions.txt")
    assert "1 of shape (1,3)" in answer("web --rules fermions.txt Pi T")
    assert "Subweb (3,1) at (0, -1)" in answer("web --rules fermions.txt --at 1 1")
    assert answer("web --rules fermions.txt -f dot").count("->") == 2


def test_export_and_back():
    answer("export --rules fermions.txt -o out.json")
    answer("export --rules out.json -f sparse -o out.txt")
    assert table_of(*read_fusion_algebras("out.txt")) == table_of(fusion_algebra(FERMIONS))
    assert "commutative and associative" in answer("verify --file out.json")


@pytest.mark.parametrize(
    "line, part",
    [
        ("report --rules bad.txt", "lines 1, 2"),
        ("report --rules absent.txt", "absent.txt"),
        ("report 2 3 --rules fermions.txt", "unrecognized arguments: 2 3"),
        ("report 2 3 --rul fermions.txt", "unrecognized arguments: --rul"),
        ("report --rules two.json", "holds 2 algebras"),
        ("report --rules two.json -a 3", "from 1 to 2"),
        ("fuse --rules fermions.txt T Q", "'Q' is an unknown label"),
        ("fuse --rules fermions.txt T --by-weight", "weights of a model"),
        ("table --rules fermions.txt --kind kac", "needs a model"),
        ("verify --rules fermions.txt --category", "neither"),
        ("web --rules two.json -a 2", "3 generators"),
        ("export --rules fermions.txt -o fermions.txt", "is the input file too"),
    ],
)
def test_refusals(line, part):
    assert part in refusal(line)
