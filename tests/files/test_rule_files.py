"""Files in other programs' layouts, as those programs, editors and spreadsheets save them."""

import json
import random

import numpy as np
import pytest
from support.user_rules import FERMIONS, FIBONACCI, representations_of_a4, su2, table_of

from wlm_sage import fusion_algebra, read_fusion_algebras

A4 = representations_of_a4()


def lines(table=A4, pattern="{a} {b} {c} {n}", first=1):
    return [
        pattern.format(a=a + first, b=b + first, c=c + first, n=table[a, b, c], row=row)
        for row, (a, b, c) in enumerate(np.argwhere(table))
    ]


def text(pattern, head="", first=1, end="\n"):
    return head + end.join(lines(A4, pattern, first))


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "rules"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_fusion_algebras(path)

    return read


GAP = "N := " + str(A4.tolist()).replace("[", "[ ").replace("], ", " ],\n  ") + ";;\n"
FILES = [
    text("{a}, {b}, {c}, {n}"),
    text("{a}\t{b}\t{c}\t{n}\t", first=0, end="\r\n"),
    text("  {a}  {b} {c}\t{n}  # a constant", "# a b c N\n% from 1\n\n", end="\r"),
    text("{a};{b};{c};{n},0", "sep=;\nRep(A4), k = 3;;;\n;;;\na;b;c;N\n") + "\n;;;\n",
    text('"{a}","{b}","{c}","{n}"', '"i","j","k","mult"\n').encode("utf-8-sig"),
    text("{a}\t{b}\t{c}\t{n}", "μ\tν\tλ\tN\r\n").encode("utf-16"),
    text("{a} {b} {c} {n}.0", "Règles\n").encode("cp1252"),
    text("{n},{c},{a},{b},ok", "N,c,a,b,note\n"),
    text("{row},{a},{b},{c},{n}", ",first,second,third,times\n"),
    text("{row} {a} {b} {c} {n}", "a b c N\n"),
    text(",{a},{b},{c},{n}.000000000000000000e+00"),
    text("| {a} | {b} | {c} | {n} |", "| a | b | c | N |\n|---|---|---|---|\n"),
    "```\n" + text("{a} {b} {c} {n}", "The fusion rules of Rep A4\n") + "\n```",
    "\n".join(random.Random(0).sample(lines(), len(lines()))),
    "\n".join(line for line in lines() if line[0] <= line[2]),
    "\n".join([*lines(), "1 1 2 0"]),
    str(A4.tolist()),
    str(A4),
    repr(A4.astype(np.int8)),
    str(A4.astype(float)),
    GAP,
    "# a comment\nN = " + str(A4.tolist()).replace("[", "(").replace("]", ",)"),
    str(A4.tolist()).replace("[", "{").replace("]", "}"),
    json.dumps({"mult_tab": A4.tolist(), "names": ["Rep(A4)"]}, indent=1),
]


@pytest.mark.parametrize("content", FILES, ids=range(len(FILES)))
def test_one_table_saved_in_many_ways(read, content):
    (A,) = read(content)
    assert table_of(A) == A4.tolist()


def test_three_columns_and_the_numbering(read):
    for first in 0, 1:
        (A,) = read("\n".join(lines(su2(3), "{a}\t{b}\t{c}", first)))
        assert table_of(A) == su2(3).tolist()
        assert A.get_order() == list(range(first, first + 4))


def test_files_of_several_rings(read):
    tables = [su2(level).tolist() for level in range(4)]
    rings = [{"mult_tab": N, "labels": list("abcd"[: len(N)])} for N in tables]
    for document in (
        tables,
        {"Input": [0, 1, 2, 3], "Output": tables, "Info": "SU(2)"},
        {"data": rings},
        {"info": "SU(2)", "data": dict(zip("wxyz", rings, strict=True))},
    ):
        algebras = read(json.dumps(document))
        assert list(map(table_of, algebras)) == tables
    assert algebras[2].get_order() == ["a", "b", "c"]


def test_rules_as_text(read):
    assert read("# fermions\n" + FERMIONS.replace("; ", "\n")) == [fusion_algebra(FERMIONS)]
    assert table_of(*read("2 x 2 = 1 + 3\n2 x 3 = 2")) == su2(2).tolist()


def changed(number, line):
    found = lines()
    found[number - 1] = line
    return "\n".join(found)


def one_row_to_a_line(table):
    return json.dumps({"mult_tab": table}).replace("], [", "],\n[")


@pytest.mark.parametrize(
    "content, pattern",
    [
        (changed(7, "2 3 2 1"), r"not commutative.*\[2\]\*\[3\].*lines 7, 10"),
        (changed(6, "2 2 2 1"), r"not associative.*\(lines.* 6"),
        (changed(6, "2 2 3 1.5"), "line 6: 1.5 is a float"),
        (changed(6, "2 2 3"), "ragged: line 6"),
        (changed(6, "2 2 3 1 1"), "ragged: line 6"),
        (changed(1, "1 1 l 1"), "line 1: 'l' is not an integer"),
        (changed(6, "#N/A 2 3 1"), "line 6: '#N/A' is not an integer"),
        ("a,b,c,N\n" + changed(1, "1 1 1 ").replace(" ", ","), "ragged: line 2"),
        ("The rules of Rep A4\n" + "\n".join(lines()).replace(" 1\n", "\n"), "ragged: line 20"),
        (changed(6, "2 2 33 1"), "line 6: 33 is an unknown label"),
        (changed(6, "2 2 -1 1"), "line 6: -1 is an unknown label"),
        (changed(6, "2 1 2 5"), "contradictory.*lines 5, 6"),
        (changed(6, "2 1 2 1"), "repeated.*lines 5, 6"),
        (text("{a} {b} {c} {n} 7"), "line 1 has 5 columns"),
        (one_row_to_a_line([[[1, 0], [0, 1]], [[0, 1], [1]]]), r"ragged.*N\[1\]\[1\].*line 4"),
        (one_row_to_a_line([[[1, 0], [0, 1]], [[0, 0.5], [1, 1]]]), r"line 3\), 0.5 is a float"),
        (one_row_to_a_line([[[1, 0], [0, 1]], [[1, 1], [1, 1]]]), "not commutative.*lines 2, 3"),
        (json.dumps([FIBONACCI, [[[1, 0], [0, 1]], [[1, 1], [1, 1]]]]), "algebra 2 of"),
        (json.dumps({"rings": [FIBONACCI]}), "under mult_tab, data or Output"),
        (json.dumps(FIBONACCI)[:-3], "cut short"),
        ("[\n[1 0]  [0 1]\n[0 1], [1 1]\n]", "three deep"),
        ("# the unit\na*a = 1\na*b = \n", "line 3: cannot read"),
        ("T,T,P,1", "no known layout"),
        ("# nothing\n", "no rules"),
        (b"PK\x03\x04\x14\x00\x00\x00", "not text"),
    ],
    ids=lambda value: "",
)
def test_bad_files(read, content, pattern):
    with pytest.raises(ValueError, match=pattern) as caught:
        read(content)
    assert "rules'" in str(caught.value) and "\n" not in str(caught.value)
