"""Each format, read by a reader that is not ours, equals the Sage object."""

import cmath
import csv
import inspect
import json
import os
import re
import resource
import threading
import tracemalloc
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.io
import sympy
from sympy.parsing.mathematica import parse_mathematica

from wlm_sage import WLM, LimitError, export
from wlm_sage.files import ALGEBRAS, as_csv, writing
from wlm_sage.files.access import write_whole

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

M = WLM(2, 3)
W = M.fusion_algebra()
ALL = [getattr(M, call)() for call in ALGEBRAS.values()]


@pytest.fixture
def written(tmp_path):
    def write(algebra, suffix, *what, **options):
        export(algebra, path := tmp_path / f"export.{suffix}", *what, **options)
        return path

    return write


def matrices(A, x):
    J = A.jordan_web()
    return {
        "X": A.X(),
        "Y": A.Y(),
        "N": A.fusion_matrix(x),
        "P": J.permutation_matrix(),
        "JX": J.jordan_forms()[0],
        "JY": J.jordan_forms()[1],
        "Q": J.similarity_matrix(),
        "Qinv": J.similarity_matrix_inverse(),
        "block": J.block_form(x),
    }


def constants(A):
    """From single products, while the export uses whole matrices."""
    place = {key: n for n, key in enumerate(A.get_order())}
    return {
        (place[a], place[b], place[key]): Fraction(str(c))
        for a in place
        for b in place
        for key, c in A.monomial(a) * A.monomial(b)
    }


def read_matrix_market(path):
    """Newer SciPy warns without the option, which that of Debian's Sage lacks."""
    has_option = "spmatrix" in inspect.signature(scipy.io.mmread).parameters
    return scipy.io.mmread(path, **({"spmatrix": False} if has_option else {}))


def rows(path):
    with open(path, newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize("A", ALL, ids=ALGEBRAS)
def test_labels_and_structure_constants(A, written):
    expected, n = constants(A), A.dimension()
    data = json.loads(written(A, "json").read_text())
    assert [A(label["name"]) for label in data["labels"]] == list(A.basis())
    assert [tuple(label["key"]) for label in data["labels"]] == A.get_order()
    assert {tuple(e[:3]): Fraction(e[3]) for e in data["structure_constants"]} == expected
    table = rows(written(A, "csv"))
    positions = [tuple(int(row[k]) for k in ("mu", "nu", "lambda")) for row in table]
    values = [Fraction(row["multiplicity"].strip("()")) for row in table]
    assert dict(zip(positions, values, strict=True)) == expected
    names = [label["name"] for label in data["labels"]]
    for position, row in zip(positions, table, strict=True):
        assert [row["left"], row["right"], row["result"]] == [names[k] for k in position]
    array = read_matrix_market(written(A, "mtx", floats=True))
    assert array.shape == (n * n, n)
    assert dict(array.todok()) == {(a * n + b, c): float(v) for (a, b, c), v in expected.items()}


def test_the_weights_of_labels(written):
    table = {row["name"]: row for row in rows(written(M.extended_algebra(), "csv", "labels"))}
    fields = ("kind", "r", "s", "rank", "weight_numerator", "weight_denominator")
    assert [table["E[2,3]"][field] for field in fields] == ["", "2", "3", "1", "-1", "24"]
    assert [table['E["-",1,1]'][field] for field in fields] == ["X-", "1", "1", "1", "7", "1"]


@pytest.mark.parametrize(
    "A", [WLM(1, 5).fusion_algebra(), M.boundary_algebra(), WLM(3, 4).projective_algebra()]
)
def test_json_matrices_are_exact(A, written):
    x, field = "(1,2)^3/7 - (2,1)", A.model().field()
    data = json.loads(written(A, "json", element=x).read_text())
    assert data["matrices"].keys() == matrices(A, x).keys()
    for name, matrix in matrices(A, x).items():
        found = {}
        for row, column, value in data["matrices"][name]["entries"]:
            powers = value if data["matrices"][name]["ring"] == "cyclotomic" else [value]
            found[row, column] = sum(QQ(c) * field.gen() ** k for k, c in enumerate(powers))
        assert found == matrix.dict()


def test_json_alone_shows_the_theorem(written):
    """This follows the manual, and uses no Sage."""
    data = json.loads(written(WLM(3, 4).fusion_algebra(), "json").read_text())
    zeta, N = cmath.exp(1j * cmath.pi / 12), {}
    for name, matrix in data["matrices"].items():
        N[name] = np.zeros((64, 64), complex)
        for row, column, value in matrix["entries"]:
            powers = value if matrix["ring"] == "cyclotomic" else [value]
            N[name][row, column] = sum(Fraction(c) * zeta**k for k, c in enumerate(powers))
    assert np.allclose(N["Qinv"] @ N["X"] @ N["Q"], N["P"].T @ N["JX"] @ N["P"])
    assert np.allclose(N["Qinv"] @ N["Y"] @ N["Q"], N["JY"])
    assert sorted(n for subweb in data["web"] for n in subweb["columns"]) == list(range(64))
    for subweb in data["web"]:
        vector = dict(zip(map(tuple, subweb["points"]), N["Q"].T[subweb["columns"]], strict=True))
        beta = 2 * np.cos(subweb["i"] * np.pi / 3)
        for (l, m), v in vector.items():
            assert np.allclose(N["X"] @ v - beta * v, vector.get((l - 1, m), 0))


def test_large_integers_keep_their_digits(written):
    x = W[2, 3, 1, 1] ** 30
    found = json.loads(written(W, "json", "N", element=x).read_text())["matrices"]["N"]["entries"]
    assert {(a, b): int(c) for a, b, c in found} == x.fusion_matrix().dict()
    assert all(isinstance(c, str) for *_, c in found)
    with pytest.raises(ValueError, match="64 bits"):
        written(W, "mtx", element=x)
    graph = nx.read_graphml(written(W, "graphml", element=x))
    assert {int(c) for *_, c in graph.edges(data="exact")} == set(x.fusion_matrix().dict().values())


def test_csv_and_matrix_market_matrices(written):
    A, x = WLM(1, 5).fusion_algebra(), "(1,2)^2/3"
    field = A.model().field()
    for name, matrix in matrices(A, x).items():
        options = {"element": x} if name in ("N", "block") else {}
        table = rows(written(A, "csv", name, **options))
        found = {(int(r["row"]), int(r["column"])): field(r["value"]) for r in table}
        assert found == matrix.dict()
        path = written(A, "mtx", name, floats=True, **options)
        array = read_matrix_market(path).toarray()
        assert array.dtype.kind == ("i" if name in "XYP" else "f")
        assert np.allclose(array, [[complex(c) for c in row] for row in matrix], 1e-13, 1e-13)


def test_the_web_as_csv(written):
    table = rows(written(W, "csv", "web"))
    columns = [tuple(int(row[k]) for k in ("i", "j", "l", "l_prime")) for row in table]
    assert columns == W.jordan_web().columns()
    assert [int(row["column"]) for row in table] == list(range(28))
    assert sum(row["shape"] == "(3,3)^dag" for row in table) == 5


def read_mathematica(path):
    """SymPy evaluates strings as Python, so a symbol stands in for each while it parses."""
    strings = []

    def masked(match):
        strings.append(json.loads(match.group()))
        return f"string{len(strings) - 1}"

    def plain(x):
        if isinstance(x, sympy.Tuple):
            items = [plain(item) for item in x]
            return dict(items) if x and str(x[0].func) == "Rule" else tuple(items)
        if str(x.func) in ("Rule", "SparseArray"):
            return tuple(map(plain, x.args))
        return strings[int(x.name[6:])] if str(x).startswith("string") else x

    return plain(parse_mathematica(re.sub(r'"(\\.|[^"])*"', masked, path.read_text())))


def from_zero(entries):
    return {tuple(int(n) - 1 for n in place): c for place, c in entries.items()}


def test_mathematica_as_a_whole(written):
    A = WLM(1, 2).grothendieck_ring()
    found = read_mathematica(written(A, "wl", ["structure-constants", "web", "Y"]))
    assert (found["model"], found["central_charge"]) == ((1, 2), -2)
    assert [label["key"] for label in found["labels"]] == A.get_order()
    assert [A(label["name"]) for label in found["labels"]] == list(A.basis())
    assert [n for subweb in found["web"] for n in subweb["columns"]] == [1, 2, 3, 4]
    for name, expected in ("structure_constants", constants(A)), ("Y", A.Y().dict()):
        entries, size = found[name]
        assert {place: int(c) for place, c in from_zero(entries).items()} == expected
        assert size == (4,) * len(next(iter(expected)))


@pytest.mark.parametrize("floats", [False, True])
def test_mathematica_numbers(floats, written):
    A = WLM(1, 5).projective_algebra()
    found = from_zero(read_mathematica(written(A, "m", "Qinv", floats=floats))["Qinv"][0])
    expected = A.jordan_web().similarity_matrix_inverse()
    assert any(c.has(sympy.Float) for c in found.values()) == floats
    for position in found.keys() | expected.dict().keys():
        exact = sympy.Float(str(expected[position].complex_embedding(200).real()), 50)
        assert abs(sympy.N(found[position], 50) - exact) < (1e-15 if floats else 1e-45)


def read_dot(path):
    graph = nx.MultiDiGraph()
    for line in path.read_text().splitlines()[1:-1]:
        *ends, inside = re.fullmatch(r"  (\w+)(?: -> (\w+))? \[(.*)\];", line).groups()
        data = {k: json.loads(v) for k, v in re.findall(r'(\w+)=("(?:\\.|[^"])*")', inside)}
        if ends[1] is None:
            graph.add_node(ends[0], **data)
        else:
            graph.add_edge(*ends, **data, weight=Fraction(data["multiplicity"]))
    return graph


@pytest.mark.parametrize("A", ALL, ids=ALGEBRAS)
@pytest.mark.parametrize(("suffix", "read"), [("graphml", nx.read_graphml), ("dot", read_dot)])
def test_fusion_graphs(A, suffix, read, written):
    graph = read(written(A, suffix, ["X", "Y", "N"], element="-(1,2)^2/4"))
    assert [A(name) for _, name in graph.nodes(data="label")] == list(A.basis())
    place = {node: n for n, node in enumerate(graph)}
    for name, x in ("X", "X"), ("Y", "Y"), ("N", "-(1,2)^2/4"):
        edges = (edge for edge in graph.edges(data=True) if edge[2]["matrix"] == name)
        found = {(place[a], place[b]): QQ(data["weight"]) for a, b, data in edges}
        assert found == A.fusion_matrix(x).dict()


def test_the_graph_of_a_web(written):
    J = M.boundary_algebra().jordan_web()
    graph = nx.read_graphml(written(J.algebra(), "graphml", "web"))
    sizes = sorted(map(len, nx.weakly_connected_components(graph)))
    assert sizes == sorted(subweb.dimension() for subweb in J)
    for name in "XY":
        arrows = {(int(b[1:]), int(a[1:])) for a, b, m in graph.edges(data="matrix") if m == name}
        assert arrows == {(a, b) for a, b in J.block_form(name).dict() if a != b}


def test_no_cell_can_run_as_a_formula(written):
    parts = ["labels", "structure-constants", "web", "Q", "Qinv", "JY"]
    jobs = [(WLM(1, 5).fusion_algebra(), part) for part in parts]
    jobs += [(M.character_ring(), part) for part in parts[:2]]
    cells = {c for A, part in jobs for row in rows(written(A, "csv", part)) for c in row.values()}
    assert any(c.startswith("(-") for c in cells)
    assert all(re.fullmatch(r"-\d+", c) for c in cells if c.startswith(tuple("=+-@\t\r ")))
    for text in ["=1+1", " \t+1", "@A1", "-1-1", "\r=A1", '"=A1', "＝A1"]:
        assert as_csv.cell(text)[0] == "("


def test_a_large_export_is_streamed():
    A, length = WLM(4, 5).fusion_algebra(), 0
    A.structure_constants()
    tracemalloc.start()
    try:
        for piece in writing.pieces(A, "csv"):
            length += len(piece)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert length > 3_000_000 and peak < length / 2


@pytest.mark.parametrize("error", [KeyboardInterrupt, ValueError, FileNotFoundError])
def test_a_failure_leaves_the_old_file(error, tmp_path):
    def pieces():
        yield "new" * 100_000
        raise error

    (path := tmp_path / "data").write_text("old")
    with pytest.raises(error):
        write_whole(path, pieces())
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "old"


def test_a_full_disk_leaves_the_old_file_and_no_draft(tmp_path):
    (path := tmp_path / "data").write_text("old")
    old = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (10, old[1]))
    try:
        with pytest.raises(OSError, match="cannot write"):
            write_whole(path, ["new" * 100])
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, old)
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "old"


@pytest.mark.parametrize("suffix", ["json", "wl", "mtx", "graphml", "dot"])
def test_the_extended_algebra_carries_its_status(suffix, written):
    status = "not known to be the true fusion"
    assert written(M.extended_algebra(), suffix, "X").read_text().count(status) == 1
    assert status not in written(W, suffix, "X").read_text()


def test_links_modes_and_pipes_stay_what_they_are(tmp_path):
    path, link, pipe = (tmp_path / name for name in ("data", "link", "pipe"))
    path.write_text("old")
    path.chmod(0o640)
    link.symlink_to(path)
    write_whole(link, ["new"])
    assert link.is_symlink() and path.read_text() == "new" and path.stat().st_mode & 0o777 == 0o640
    os.mkfifo(pipe)
    writer = threading.Thread(target=write_whole, args=(pipe, ["through"]))
    writer.start()
    assert pipe.read_text() == "through" and pipe.is_fifo()
    writer.join()


def test_the_base_ring_makes_no_difference(written):
    expected = written(W, "json").read_text()
    for ring in (ZZ, M.field()):
        assert written(M.fusion_algebra(ring), "json").read_text() == expected


@pytest.mark.parametrize(
    ("algebra", "suffix", "options", "error", "named"),
    [
        (M, "json", {}, TypeError, "give a finite algebra"),
        (M.fusion_algebra(GF(5)), "json", {}, ValueError, "rational"),
        (W, "txt", {}, ValueError, "export.txt"),
        (W, "json", {"format": "yaml"}, ValueError, "yaml"),
        (W, "json", {"what": []}, TypeError, "one part"),
        (W, "json", {"what": "Z"}, ValueError, "'Z'"),
        (W, "json", {"what": "block"}, ValueError, "element"),
        (W, "json", {"what": "X", "element": (2, 1)}, ValueError, "N and block"),
        (W, "json", {"element": M.field().gen() * W[2, 1]}, ValueError, "rational"),
        (W, "json", {"element": WLM(3, 4).fusion_algebra()[2, 1]}, TypeError, "one model"),
        (W, "json", {"floats": "no"}, TypeError, "floats"),
        (W, "csv", {"what": "X,Y"}, ValueError, "one part"),
        (W, "mtx", {"what": "web"}, ValueError, "matrix"),
        (W, "mtx", {"what": "Q"}, ValueError, "floats"),
        (M.character_ring(), "mtx", {}, ValueError, "floats"),
        (M.character_ring(), "json", {"what": "Q"}, ValueError, "web"),
        (W, "dot", {"what": "Q"}, ValueError, "X, Y and N"),
        (WLM(1000, 1001).projective_algebra(), "json", {}, LimitError, "limit"),
    ],
)
def test_bad_input(algebra, suffix, options, error, named, written, tmp_path):
    with pytest.raises(error, match=named):
        written(algebra, suffix, **options)
    assert not list(tmp_path.iterdir())
