"""The commands fuse, table, graph, web and character."""

import csv
import json
import random
import re
from contextlib import redirect_stdout
from fractions import Fraction
from unittest import mock

import pytest
from support.command_line import answer, refusal, wlm
from sympy import Rational, Symbol, sympify

from wlm_sage import WLM
from wlm_sage.cli import main
from wlm_sage.files import ALGEBRAS

W = WLM(2, 3).fusion_algebra()
PRODUCTS = "(2,1) * (2,1)\n(1,2) × (1,2)\nW(1/3)^2\n"
ANSWERS = "W[2,1,1,0]\nW[1,1] + W[1,3]\nW[1,3] + W[1,3,0,2]\n"


def rows(text):
    return list(csv.reader(text.splitlines()))


@pytest.mark.parametrize("form", ["text", "ascii", "unicode", "latex"])
@pytest.mark.parametrize("option", ["", "--by-weight"])
def test_a_product_reads_back(form, option):
    text = answer(f"fuse 2 3 (2,1) -f {form} R_{{2,3}}^{{1,1}} {option} '(1,1) + (1,1)'")
    assert W(text) == 4 * W[2, 3, 0, 1] + 4 * W[2, 6, 0, 1]


@pytest.mark.parametrize("name", ALGEBRAS)
def test_every_algebra_has_products_tables_and_graphs(name):
    A = getattr(WLM(2, 5), ALGEBRAS[name])()
    x, y = (A.monomial(key) for key in A.get_order()[-2:])
    assert A(answer(f"fuse 2 5 -a {name}", x, y)) == x * y
    assert A(rows(answer(f"table 2 5 -a {name} -f csv", x, y))[1][2]) == x * y
    edges = re.findall(r"^  (\S+) +-> (.*)$", answer(f"graph 2 5 Y -a {name}"), re.M)
    assert len(edges) == A.dimension()
    assert all(A(end).to_vector() == A(start).to_vector() * A.Y() for start, end in edges)


def test_products_as_data():
    found = json.loads(answer("fuse 2 3 -f json '(1,2) - (1,1)/2' (1,2)"))
    terms = {tuple(term["key"]): Fraction(term["coefficient"]) for term in found["terms"]}
    assert terms == {(1, 1, 0, 0): 1, (1, 2, 0, 0): Fraction(-1, 2), (1, 3, 0, 0): 1}
    assert W(found["input"]) == W(found["product"])
    table = rows(answer("fuse 2 3 -f csv", stdin=b"\n-(2,1)^2\n+(1,2)\n"))
    assert table[1:] == [["2", "(-(2,1)^2)", "(-W[2,1,1,0])"], ["3", "(+(1,2))", "W[1,2]"]]


@pytest.mark.parametrize("words", ["-(2,1) (1,2)", "-f text -- -W[2,1] (1,2)", "(2,2) -1"])
def test_a_factor_may_start_with_a_minus_sign(words):
    assert answer(f"fuse 2 3 {words}") == "-W[2,2]\n"


@pytest.mark.parametrize(
    "data",
    [
        PRODUCTS.encode(),
        PRODUCTS.rstrip().encode(),
        PRODUCTS.replace("\n", "\r\n").encode("utf-8-sig"),
        PRODUCTS.replace("\n", "\r").encode(),
        PRODUCTS.replace("\n", "\r\n").encode("utf-16"),
        ("\ufeff" + PRODUCTS).encode("utf-16-be"),
        ("# für später\n" + PRODUCTS + "\x1a").encode(),
        ("% a list\n\n" + PRODUCTS.replace("\n", "  # + (1,1)\n \t\n")).encode(),
        "".join(f'"{line}"\n' for line in PRODUCTS.splitlines()).encode(),
    ],
)
def test_a_file_gives_the_same_however_it_is_saved(data, tmp_path):
    (path := tmp_path / "products.txt").write_bytes(data)
    assert answer("fuse 2 3 --file", path) == answer("fuse 2 3", path) == ANSWERS
    assert answer("fuse 2 3", stdin=data) == answer("fuse 2 3 -", stdin=data) == ANSWERS


@pytest.mark.parametrize("bad", [b"(9,9)", b"(2,1),(1,2)", b"(2,1)\0", b"\xff(2,1)", b"1" * 2**20])
def test_an_error_in_a_file_names_the_line(bad, tmp_path):
    (path := tmp_path / "products.txt").write_bytes(b"# list\r\n(2,1)\r\n\r\n" + bad + b"\r\n")
    (target := tmp_path / "answers.txt").write_text("old")
    assert f"{path}, line 4: " in refusal("fuse 2 3 --file", path, "-o", target)
    assert target.read_text() == "old" and len(list(tmp_path.iterdir())) == 2


def test_damaged_files_are_answered_or_refused():
    rng, statuses = random.Random(6), set()
    for _ in range(150):
        data = bytearray(PRODUCTS.encode(rng.choice(["utf-8", "utf-8", "utf-16"])))
        for _ in range(rng.randint(1, 3)):
            n = rng.randrange(len(data))
            data[n : n + rng.randint(0, 2)] = rng.choice([rng.randbytes(1), b"", b"\n", b"#", b"2"])
        status, _, err = wlm("fuse 2 3", stdin=bytes(data))
        assert (status, err) == (0, "") or (status == 2 and "line " in err and err.count("\n") == 1)
        statuses.add(status)
    assert statuses == {0, 2}


def test_tables():
    kac = rows(answer("table 2 3 --kind kac --size 2 3 -f csv"))
    assert kac[1:] == [["1", "0", "0", "1/3"], ["2", "5/8", "1/8", "(-1/24)"]]
    web = json.loads(answer("table 2 3 --kind web -f json"))["rows"]
    assert web[2][1:] == ["(1,1)", "(3,3)", "(3,3)^dag", "(3,1)"]
    assert max(map(len, answer("table 1 3 --width 60").splitlines())) <= 60
    assert "tabular" in answer("table 1 2 -f latex") and "<table>" in answer("table 1 2 -f html")


def test_the_graph_of_y_has_the_papers_components():
    kinds = re.findall(r"^(\S+) graph with order parameter 3", answer("graph 2 3 y"), re.M)
    assert kinds == ["Tadpole", "Eye-patch", "Eye-patch"]
    assert answer("graph 2 3 (1,2) -f csv") == answer("graph 2 3 Y -f csv")


def test_webs():
    assert "Kac label (1,1)" in answer("web 2 5 --at 1 3")
    assert answer("web 2 3 --at 1 2 -a boundary").count("Subweb") == 2
    assert "no common" in answer("web 2 3 --at 0 3")
    assert "..." not in answer("web 11 13").partition("Eigenvalues")[0]
    assert len(answer("web 1000 1001").splitlines()) < 30
    assert len(json.loads(answer("web 2 3 -f json"))["web"]) == 10


@pytest.mark.parametrize(
    ("line", "name", "start"),
    [
        ("graph 1 2 Y --component 0", "graph.png", b"\x89PNG"),
        ("graph 1 2 (1,2)", "graph.tex", b"% "),
        ("web 1 2 --at 1 1", "subweb.SVG", b"<?xml"),
        ("web 1 2", "web.tikz", b"% "),
        ("web 1 2", "web.gv", b"digraph"),
    ],
)
def test_the_suffix_chooses_the_format(line, name, start, tmp_path):
    assert answer(line, "-o", tmp_path / name) == ""
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_character_of_the_ising_model():
    """That of weight 1/16 is q^(1/24) times the series of partitions into unequal parts."""
    counts = [1] + [0] * 39
    for part in range(1, 40):
        for n in range(39, part - 1, -1):
            counts[n] += counts[n - part]
    line = "character 3 4 W(1/16) -a character -n 40"
    (series,) = json.loads(answer(f"{line} -f json"))["series"]
    assert series == {"exponent": "1/24", "coefficients": counts}
    table = [tuple(map(int, row)) for row in rows(answer(f"{line} -f csv"))[1:]]
    assert table == [(24 * n + 1, 24, c) for n, c in enumerate(counts)]
    assert answer(f"{line} -f latex").startswith(r"q^{1/24} \bigl(1 + q + q^{2} + 2q^{3} + ")


@pytest.mark.parametrize(
    "text", ["(2,3)", "(1,3)/2 - (2,1) + (4,1)", "R_{2,1}^{1,0} - R_{4,1}^{1,0}", "-(1,2)^2"]
)
def test_a_printed_character_is_the_puiseux_series(text):
    printed = re.sub(r" \+ O\(q\^8\)", "", answer("character 2 3 -n 8", text)).replace("\n", " ")
    q, series = Symbol("q", positive=True), W(text).character(8)
    terms = (
        term.as_coeff_exponent(q) for term in sympify(printed, {"q": q}).expand().as_ordered_terms()
    )
    found = {e: c for c, e in terms if e < Rational(str(series.prec()))}
    pairs = zip(series.exponents(), series.coefficients(), strict=True)
    assert found == {Rational(str(e)): Rational(str(c)) for e, c in pairs}


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("fuse 2 3 (3,1)", "(3, 1) is not a module"),
        ("fuse 2 3 (1,2) -a boundary", "not in the boundary algebra"),
        ("fuse 2 3 (2,1) --file a.txt", "not both"),
        ("fuse 2 3 --file missing.txt", "missing.txt"),
        ("fuse 2 3 (2,1)^99999999", "exponent"),
        ("fuse 2 3", "standard input has no product"),
        ("fuse 2 3 ''", "cannot read"),
        ("table 2 3 2(2,1)", "single module"),
        ("table 2 3 --kind kac (2,1)", "fusion table"),
        ("table 2 3 --size 2 2", "--kind kac"),
        ("table 2 3 --kind kac --size 0 2", "not 0"),
        ("table 1000 1001", "--no-limits"),
        ("graph 2 3 -f png", "one graph"),
        ("graph 2 3 Z", "'Z'"),
        ("graph 2 3 X --component 0", "figures"),
        ("graph 1000 1001 X", "--no-limits"),
        ("web 2 3 --at 3 0", "from 0 to 2"),
        ("web 2 3 --at 1 1 -f json", "--at"),
        ("web 2 3 --at 0 3 -f tikz", "has 0"),
        ("character 2 3 W(1/2)", "1/3 and 5/8"),
        ("character 2 3 W(0)", "extended"),
        ("character 2 3 (2,1) -a grothendieck", "no meaning"),
        ("character 2 3 (2,1) -n -1", "not -1"),
        ("character 2 3 (2,1) -n 1000000000000", "--no-limits"),
        ("export 1000 1001", "--no-limits"),
        ("export 20 21", "export fewer parts, or add --no-limits"),
        ("export 2 3 -w Z", "Qinv"),
        ("export 2 3 -w N", "give the element"),
        ("export 2 3 -w Q -f mtx", "ask for floats"),
        ("verify --file missing.json", "missing.json"),
    ],
)
def test_bad_input(line, named):
    assert named in refusal(line)


@pytest.mark.parametrize(
    "line",
    [
        "character 2 3 5/8",
        r"character 2 3 '\frac{5}{8}' -a character",
        "character 2 3 0.625",
        "fuse 2 3 5/8",
        "fuse 2 3 5/8 1/3",
        "fuse 2 3 W(1/3) 5/8",
        "fuse 3 4 (2,1) 5/8",
        "table 2 3 (2,1) 5/8",
        "graph 2 3 5/8",
        "graph 2 3 5/8 -f json",
        "export 2 3 --element 5/8",
    ],
)
def test_a_bare_number_is_no_module(line):
    assert 'write "W(5/8)"' in refusal(line)


def test_an_integer_is_a_factor_only_beside_a_module_and_if_it_is_no_weight():
    assert answer("fuse 2 3 3 (2,1)") == "3*W[2,1]\n"
    assert answer("fuse 2 3 2*(2,1)") == "2*W[2,1]\n"
    for line in ["fuse 2 3 (2,1) 2", "fuse 2 3 3 4", "table 2 3 1", "character 2 3 0"]:
        assert "is a number" in refusal(line)


@pytest.mark.parametrize("row", ["5/8", "3", "3\t(2,1)*(2,1)", " 3 \t-(2,1)", '3\t"(2,1)"'])
def test_a_number_in_a_file_is_no_module_and_no_factor(row):
    assert "line 2: " in refusal("fuse 2 3", stdin=f"#\n{row}\n".encode())
    assert answer("fuse 2 3", stdin=b"\t3\t*\t(2,1)\t\n") == "3*W[2,1]\n"


def test_no_command_overwrites_its_input(tmp_path):
    path, link, saved = (tmp_path / name for name in ("products.txt", "link.txt", "saved.json"))
    path.write_text(PRODUCTS, "utf-8")
    link.symlink_to(path)
    for words in [("--file", path, "-o", path), (path, "-o", link)]:
        assert "is the input file too" in refusal("fuse 2 3", *words)
    with open(path) as source, open(path, "a") as appended, mock.patch("sys.stdin", source):
        assert main(["fuse", "2", "3", "-o", str(path)]) == 2
        with redirect_stdout(appended):
            assert main(["fuse", "2", "3", "--file", str(path)]) == 2
    assert path.read_text("utf-8") == PRODUCTS
    answer("export 1 2 -o", saved)
    assert "is the input file too" in refusal("verify --file", saved, "-o", saved)
    assert "statements" in answer("verify --file", saved)


def test_an_unwritable_path(tmp_path):
    (tmp_path / "file").write_text("old")
    for path in [tmp_path, tmp_path / "no" / "a.json", tmp_path / "file" / "a", f"{tmp_path}/new/"]:
        assert f"cannot write '{path}'" in refusal("export 2 3 -o", path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
