"""Files in other programs' layouts, as those programs, editors and spreadsheets save them."""

import json
import random
from pathlib import Path

import numpy as np
import pytest
from support.user_rules import (
    FERMIONS,
    FIBONACCI,
    abelian_group,
    representations_of_a4,
    su2,
    table_of,
)

from wlm_sage import export, fusion_algebra, read_fusion_algebras

from sage.matrix.constructor import matrix

SAMPLES = Path(__file__).parent / "rule-files"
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
    def read(content, **options):
        path = tmp_path / "rules"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_fusion_algebras(path, **options)

    return read


GAP = "N := " + str(A4.tolist()).replace("[", "[ ").replace("], ", " ],\n  ") + ";;\n"
FILES = [
    text("{a}, {b}, {c}, {n}"),
    text("{a}\t{b}\t{c}\t{n}\t", first=0, end="\r\n"),
    text("  {a}  {b} {c}\t{n}  # a constant", "# a b c N\n% from 1\n\n", end="\r"),
    text("{a};{b};{c};{n}", "sep=;\nRep(A4), k = 3;;;\n;;;\na;b;c;N\n") + "\n;;;\n",
    text('"{a}","{b}","{c}","{n}"', '"i","j","k","mult"\n').encode("utf-8-sig"),
    text("{a}\t{b}\t{c}\t{n}", "μ\tν\tλ\tN\r\n").encode("utf-16"),
    text("{a} {b} {c} {n}.0", "Règles\n"),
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
    text("{row},{a},{b},{c},{n}"),
    "x;1;u;v;V\n1;1;u;v;V\nu;;v;1;V\nv;;;u;V\nV;;;;1+u+v+2V\n\nTable 2: the rules of A4\n",
    text("{a} {b} {c} {n}", "Rep A4 x Vec, of rank n = 4\n"),
    f"Table 1) (* {FIBONACCI} *)\nr = rec(S := [[[1, 2]]], N := {A4.tolist()}); # {FIBONACCI}",
    "[" + ", ".join(f"matrix(ZZ, {N})" for N in A4.tolist()) + "]",
    repr(list(A4.astype(np.int8))),
    json.dumps({"rings": [{"table": A4.tolist()}]}),
    "\n".join(" ".join(map(str, row)) for N in A4 for row in N),
    "\n".join(f"N_{a} =\n{matrix(N)}" for a, N in enumerate(A4)),
    "\n".join(",".join(map(str, A4[:, b].ravel())) for b in range(4)),
    "\n".join(";".join(f'"{n}"' for n in row) for N in A4 for row in N),
    repr([matrix(N) for N in A4]),
    "N = " + repr({(a, b): np.repeat(range(4), A4[a, b]).tolist() for a, b in np.ndindex(4, 4)}),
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
    return json.dumps({"table": table}).replace("], [", "],\n[")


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
        (text("{a};{b};{c};{n},0"), "line 1.*decimal comma"),
        (text("{a};{b};{c},0"), "line 1.*decimal comma"),
        (text("{a} {b} {c} {n}", "Règles\n").encode("cp1252"), "save it as UTF-8"),
        (changed(19, "4 4 4 1.23457E+11"), "line 19: 1.23457E.11 may have been rounded"),
        (changed(19, "4 4 4 2.000"), "2.000 may have a decimal point, or one for thousands"),
        ("1;0\n0;1\n0;1\n1;2.000", "2.000 may have a decimal point, or one for thousands"),
        ('{"format": "wlm_sage modular data", "S": [[[1]]]}', "holds no fusion rules"),
        ('[{"format": "wlm_sage export", "generators": [[[1]]]}]', "an export inside it"),
        ('{"format" -> "wlm_sage export",\n"version" -> 2,\n}', "version 2.*upgrade"),
        (changed(19, "4 4 4 1.9999999"), "round computed values"),
        ("a,b,c,N\nτ,τ,τ,1\n1,1,1,1", "line 2: 'τ' is not an integer"),
        ("τ τ τ\n1 1 1", "line 1: 'τ' is not an integer"),
        (",0,1,2\n0,0,1,2\n1,1,2,0\n2,2,0,1", 'layout="grid"'),
        ("1 1 2", "a row of dimensions or lines a b c N"),
        ("1, 1, 1, 3", "a row of dimensions"),
        ("2 2 2\n1 1 1\n1 2 2\n2 1 2\n2 2 1", "first line gives its dimensions"),
        ("0 1 0\n1 0 1\n0 1 1", "one fusion matrix"),
        (text("{c} {a} {b} {n}"), "not commutative.*first index were the result"),
        ("[" * 5000 + "]" * 5000, "nested at most 100"),
        ('{"mult_tab": ' + "[" * 5000 + "]" * 5000 + "}", "nested too deeply|not an integer"),
        (json.dumps([FIBONACCI, FIBONACCI[:1]]), "algebra 2 of.*ragged"),
        ("[transpose([[1,0],[0,1]]), transpose([[0,1],[1,1]])]", "ragged"),
        ("{(1, 1): [1], (1, 1): [2]}", "a key twice"),
        ("{(1, 1): [open('x')]}", "not a label or a number"),
        ("x,1,t\n1,1,t,t\nt,t,1+t", "ragged: line 2"),
        ("x,1,t\n1,1,t\nt,1,1+t", "not commutative.*lines 2, 3"),
        ("x,1,t\n1,1,t\nt,t,1+", "line 3: cannot read"),
        ("x,1,...\n1,1,...\n...,...,...", "dots in place of"),
        (json.dumps(FIBONACCI)[:-3], "cut short"),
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


Z2, Z3, ISING = abelian_group(2).tolist(), abelian_group(3).tolist(), su2(2).tolist()
REP_S3 = table_of(fusion_algebra("s*s = 1; s*V = V; V*V = 1 + s + V"))


@pytest.mark.parametrize(
    "name, options, tables",
    [
        ("spin-zero.txt", {"unit": "0"}, [Z2]),
        ("bracketed-numbers.txt", {}, [Z2]),
        ("order-field.json", {}, [Z2, FIBONACCI]),
        ("records.txt", {}, [Z2, REP_S3]),
        ("title.txt", {}, [FIBONACCI]),
        ("gap-record.g", {}, [FIBONACCI]),
        ("comment.wl", {}, [FIBONACCI]),
        ("stacked-matrices.txt", {}, [Z3]),
        ("sage-matrices.txt", {"layout": "matrices"}, [FIBONACCI]),
        ("sage-matrices.txt", {}, [FIBONACCI]),
        ("grid.csv", {}, [FIBONACCI]),
        ("grid.tex", {}, [ISING]),
        ("align.tex", {}, [ISING]),
        ("oplus-power.txt", {}, [[[[2]]]]),
        ("unit-named-I.txt", {"unit": "I"}, [FIBONACCI]),
        ("cayley-numbers.txt", {"layout": "grid"}, [Z3]),
        ("one-matrix.txt", {"layout": "constants"}, [[[[1, 0], [0, 0]], [[0, 0], [0, 0]]]]),
    ],
)
def test_files_as_other_people_lay_them_out(name, options, tables):
    assert list(map(table_of, read_fusion_algebras(SAMPLES / name, **options))) == tables


def test_labels_of_papers_and_of_gap():
    (A,) = read_fusion_algebras(SAMPLES / "primed-numbers.txt")
    assert A["1'"] ** 2 == A.one() == A[1] and A[2] ** 2 == A[1] + A["1'"] + A[2]
    (A,) = read_fusion_algebras(SAMPLES / "gap-names.txt")
    assert A.one() == A["v.1"] and A["v.2"] ** 2 == 1 + A["v.2"]


@pytest.mark.parametrize(
    "name, pattern",
    [
        ("spin-zero.txt", r'the module \[0\], as with unit="0" or no module'),
        ("one-matrix.txt", 'one fusion matrix.*layout="constants"'),
        ("one-noncommutative.json", "algebra 2 of.*not commutative.*skip_invalid"),
        ("unit-named-I.txt", 'left open.*unit="I"'),
        ("cayley-numbers.txt", 'layout="grid"'),
        ("gap-sc-table.g", "structure constants of GAP"),
        ("array.jl", "Julia"),
        ("transposed.json", "second index were the result"),
    ],
)
def test_a_refusal_names_the_likely_cause(name, pattern):
    with pytest.raises(ValueError, match=pattern):
        read_fusion_algebras(SAMPLES / name)


def test_an_invalid_ring_keeps_its_place():
    with pytest.warns(UserWarning, match="algebra 2 of.*not commutative"):
        A, nothing, B = read_fusion_algebras(SAMPLES / "one-noncommutative.json", skip_invalid=True)
    assert (table_of(A), nothing, table_of(B)) == (FIBONACCI, None, Z2)


def test_a_layout_that_is_named(read):
    with pytest.raises(ValueError, match="layout must be one of rules, grid"):
        read("t*t = 1 + t", layout="csv")
    with pytest.raises(ValueError, match="not in the layout lists"):
        read("t*t = 1 + t", layout="lists")


def test_short_files_of_constants_are_not_taken_for_matrices(read):
    assert table_of(*read("1 1 1 1\n1 2 2 1\n2 1 2 1\n2 2 1 1")) == Z2
    assert table_of(*read("0 0 0\n0 1 1\n1 1 0")) == Z2
    assert table_of(*read("1, 1, 1, 1")) == [[[1]]]
    assert table_of(*read("\n".join(lines(abelian_group(2, 2))))) == abelian_group(2, 2).tolist()


@pytest.mark.parametrize("rule", ["W[1,2,0,1]*W[1,2,0,1] = 2 W[1,2,0,1]", "2 × 2 ≅ 1 ⊕ 2"])
def test_rules_with_many_numbers_are_not_columns(read, rule):
    assert read(rule) == [fusion_algebra(rule)]


def test_constants_of_any_length(read):
    digits = "1" + "0" * 4400
    assert table_of(*read(f"1 1 1 {digits}", layout="constants")) == [[[10**4400]]]


def test_the_labels_of_a_catalogue_are_typeset(read):
    (A,) = read(json.dumps({"mult_tab": ISING, "labels": ["𝟏", "ϕ", "𝟐"]}))
    x = A["ϕ"] ** 2 + A["ϕ"]
    assert x.text("ascii") == "[1] + phi + [2]"
    assert x.text("latex") == r"\mathbf{1} \oplus {\phi } \oplus \mathbf{2}"


def test_any_file_is_read_or_refused(read):
    choose, outcomes = random.Random(2), []
    samples = [path.read_text(encoding="utf-8") for path in sorted(SAMPLES.iterdir())]
    pieces = [*'[](){}",;|&$#=*+-/\t\n 012ax', "\\\\", "1.5", "(*", '"mult_tab":', "null", "--+--"]
    for _ in range(400):
        content = choose.choice(samples)
        for _ in range(choose.randint(1, 3)):
            cut = choose.randrange(len(content) + 1)
            content = content[:cut] + choose.choice(pieces) + content[cut + choose.randint(0, 3) :]
        try:
            outcomes.append(bool(read(content)))
        except ValueError as error:
            outcomes.append(False)
            assert "\n" not in str(error), content
    assert 20 < sum(outcomes) < 300


def test_the_sparse_export_of_one_module_opens(tmp_path):
    (tmp_path / "f.sparse").write_text("1 1 1 3\n")
    (A,) = read_fusion_algebras(tmp_path / "f.sparse")
    assert A[1] * A[1] == 3 * A[1]
    path = (tmp_path / "f.sparse").rename(tmp_path / "f.txt")
    with pytest.raises(ValueError, match='layout="constants"'):
        read_fusion_algebras(path)
    (B,) = read_fusion_algebras(path, layout="constants")
    assert B[1] * B[1] == 3 * B[1]


@pytest.mark.parametrize(
    "form, before", [("json", "// mine\n"), ("mathematica", "(* mine *)\n"), ("dot", "")]
)
def test_an_export_that_an_editor_has_touched(read, tmp_path, form, before):
    A = fusion_algebra(Z3, generators=[{0: 1, 1: 1}, {1: 1, 2: 1}])  # listed as a cube of side 2
    export(A, tmp_path / "file", format=form)
    assert table_of(*read(before + (tmp_path / "file").read_text().replace("\n", " \n"))) == Z3


@pytest.mark.parametrize("form", ["{}/2", "np.array({}) * 2", "N = (1/2)*{}", "N := -{};"])
def test_a_factor_beside_the_lists_is_not_dropped(read, form):
    with pytest.raises(ValueError, match="line 2 have a factor"):
        read("A4\n" + form.format(A4.tolist()))


def test_a_table_that_lost_a_matrix_is_not_skipped(read):
    content = f"* first = {A4.tolist()}\n* second = {A4[:3].tolist()}\n* {A4.tolist()} // Grid\n"
    with pytest.warns(UserWarning, match="must .* 3"):
        found = read(content, skip_invalid=True)
    assert [A and A.dimension() for A in found] == [4, None, 4]


@pytest.mark.parametrize("title", ["Fusion ring 1, rank 4", "Ring 2 of rank 4", "FR_{4,2,2,1}"])
@pytest.mark.parametrize("separator", " ,;\t|")
def test_a_title_with_numbers_above_constants(read, title, separator):
    (A,) = read(text(separator.join(["{a}", "{b}", "{c}", "{n}"]), title + "\n"))
    assert np.array_equal(table_of(A), A4)
