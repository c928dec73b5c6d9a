"""Names by weight, the further tables and the data sheet, from the command line."""

import re

import pytest
from support.command_line import answer, wlm

from wlm_sage import WLM

M = WLM(2, 3)
W = M.fusion_algebra()


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ('"W(1/3)^2" --by-weight all', "W(1/3) + R^(2)(0,2)_5"),
        ('--by-weight=all "W(1/3)" "W(1/3)"', "W(1/3) + R^(2)(0,2)_5"),
        ('--by-weight "W(1/3)" "W(1/3)"', "W(1/3) + W[1,3,0,2]"),
        ('--by-weight "W(1/3)^2"', "W(1/3) + W[1,3,0,2]"),
        ('"R^(2)(0,2)_7"', "W[2,1,1,0]"),
    ],
)
def test_names_by_weight(words, expected):
    assert answer(f"fuse 2 3 {words} --format ascii") == expected + "\n"


def test_a_graph_by_weight():
    assert re.search(r"W\(5/8\) +-> R\^\(2\)\(0,2\)_7", answer("graph 2 3 X --by-weight all"))
    assert r"\mathcal{R}^{(2)}(0,2)_7" in answer("graph 2 3 X --by-weight all --format tikz")


def test_tables():
    for words, table in {
        "--kind modules": W.module_table(),
        "--kind kac --mark": M.kac_table(mark=True),
        "--compact --by-weight all": W.fusion_table(by_weight="all", compact=True),
        "(2,1) --column (1,2) --column (1,3)": W.fusion_table([(2, 1)], columns=[(1, 2), (1, 3)]),
    }.items():
        assert answer(f"table 2 3 {words} --format latex") == table.text("latex") + "\n"


def test_the_rules_of_a_data_sheet_read_back():
    sheet = answer("report 1 3 --format latex")
    A = WLM(1, 3).fusion_algebra()
    section = sheet.partition("Fundamental fusion rules")[2].partition(r"\section")[0]
    rows = [list(map(A, row.split("&"))) for row in re.findall(r"^(\$.*) \\\\$", section, re.M)]
    assert rows == [[x, 2 * A[2, 1] * x, A[1, 2] * x] for x in A.basis()]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("fuse 2 3 (2,1) --by-weight=some", "alone or with all"),
        ("table 2 3 --mark", "--mark belongs to --kind kac"),
        ("table 2 3 --kind web --compact", "--compact belongs to --kind fusion"),
        ("table 2 3 --column 5/8", "a number, not a module"),
        ("graph 2 3 X --by-weight --format csv", "text and figures"),
        ("report 11 13 --format latex", "at most 300 modules"),
    ],
)
def test_refusals(line, message):
    status, out, err = wlm(line)
    assert (status, out) == (2, "") and message in err
