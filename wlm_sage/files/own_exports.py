"""The table in a file of ``export``: in the formats that only we write."""

import html
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

import numpy as np

from wlm_sage._types import SageObject, Scalar
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import shown
from wlm_sage.files.access import load_json
from wlm_sage.files.dense_layout import Document
from wlm_sage.files.sparse_layout import Entries, of_entries
from wlm_sage.fusion.tables import graph_algebras
from wlm_sage.fusion.tables.axioms import Source, on_lines
from wlm_sage.fusion.tables.completion import without_last_module
from wlm_sage.fusion.tables.labels import UserLabels, label_of_name
from wlm_sage.fusion.tables.numbers import rational
from wlm_sage.fusion.tables.structure_constants import check_size
from wlm_sage.fusion.tables.tables import LineOf, UncheckedTable, not_from_a_file

from sage.rings.rational_field import QQ

FORMAT = "wlm_sage export"
VERSION = 1
TABLE = "table"  # what a file calls a user's algebra

_NO_CONSTANTS = "this export has no structure constants: export the part structure-constants"
_NO_GENERATORS = "of graphs, only the default export of a user's algebra is read"
_NOT_AS_WRITTEN = "it is cut short, or is not laid out as export() writes it"
_GENERATORS = re.compile(r'^"generators" -> (.*),$', re.MULTILINE)
_NAME = re.compile(r'^\{"name" -> "((?:[^"\\]|\\.)*)", "key"', re.MULTILINE)
_ARRAY = re.compile(
    r'^"structure_constants" -> SparseArray\[\{$(.*?)^\}, ', re.MULTILINE | re.DOTALL
)
_RULE = re.compile(r"\{(\S+), (\S+), (\S+)\} -> ([^,]+),?")
_ESCAPE = re.compile(r"\\(?::([0-9a-f]{4})|\|(0[0-9a-f]{5})|(.))")


def _numbers(row: object, ranges: Sequence[range], line: Callable[[], int | None]) -> list[Scalar]:
    """Return a row of positions in these ranges, followed by one rational number."""
    try:
        if not isinstance(row, list) or len(row) != len(ranges) + 1:
            raise ValueError(f"there must be {len(ranges)} positions and a number")
        numbers = [rational(cell) for cell in row]
        for number, allowed in zip(numbers, ranges, strict=False):
            if type(number) is not int or number not in allowed:
                raise ValueError(f"{shown(number)} is not from {allowed[0]} to {allowed[-1]}")
    except ValueError as error:
        raise ValueError(f"in {shown(row)}{on_lines([line()])}, {error}") from None
    return numbers


def _table(
    rows: list[list[Scalar]], first: int, labels: UserLabels, line: Callable[[int], int | None]
) -> UncheckedTable:
    triples = np.array([row[:3] for row in rows], dtype=np.int64).reshape(-1, 3).T - first
    return of_entries(Entries(triples, [row[3] for row in rows], line), labels)


def _labels(names: Iterable[object]) -> UserLabels:
    names = list(names)
    check_size(len(names))
    if not all(isinstance(name, str) for name in names):
        raise ValueError("each of the labels must be an object with a name, which is a string")
    return UserLabels(label_of_name(str(name)) for name in names)


def is_export(value: object) -> bool:
    """Return whether a JSON value says that it is one of ours."""
    return isinstance(value, dict) and value.get("format") == FORMAT


def _list(value: object, name: str) -> list[object]:
    if not isinstance(value, list):
        raise ValueError(f"{name} must be a list, not {shown(value)}")
    return value


def _sum(terms: object, positions: range) -> Sum[int]:
    """Return a list of pairs of a position and a number, with the positions counted from 0."""
    pairs = [_numbers(term, [positions], lambda: None) for term in _list(terms, "an element")]
    if len({a for a, _ in pairs}) < len(pairs):
        raise ValueError(f"the element {shown(terms)} repeats a position")
    return {a - positions[0]: c for a, c in pairs if c}


def of_json(fields: SageObject, line_of: LineOf = not_from_a_file) -> UncheckedTable:
    """Return the table of a JSON export, with its generators if it lists them."""
    if fields.get("version") != VERSION:
        raise ValueError(
            f"it has the format version {shown(fields.get('version'))}, and this release reads "
            f"version {VERSION}"
        )
    if "structure_constants" not in fields:
        raise ValueError(_NO_CONSTANTS)
    records = _list(fields.get("labels"), "labels")
    labels = _labels(record.get("name") if isinstance(record, dict) else None for record in records)

    rows = _list(fields["structure_constants"], "structure_constants")
    positions = range(labels.size)
    numbers = [_numbers(row, [positions] * 3, partial(line_of, row)) for row in rows]
    table = _table(numbers, 0, labels, lambda n: line_of(rows[n]))
    sums = _list(fields.get("generators", []), "generators")
    return table._replace(generators=[_sum(x, positions) for x in sums])


def _of_numbered_rows(
    rows: list[tuple[int, object]], ranges: Sequence[range]
) -> list[list[Scalar]]:
    return [_numbers(row, ranges, partial(int, line)) for line, row in rows]


def _of_mathematica(text: str) -> UncheckedTable:
    def character(match: re.Match[str]) -> str:
        return match[3] or chr(int(match[1] or match[2], 16))

    labels = _labels(_ESCAPE.sub(character, name) for name in _NAME.findall(text))
    if not (array := _ARRAY.search(text)):
        raise ValueError(_NO_CONSTANTS)
    lines = enumerate(array[1].split("\n"), 1 + text.count("\n", 0, array.start()))
    rows: list[tuple[int, object]] = [
        (n, list(rule.groups()) if (rule := _RULE.fullmatch(line.strip())) else line)
        for n, line in lines
        if line.strip()
    ]
    numbers = _of_numbered_rows(rows, [range(1, labels.size + 1)] * 3)
    table = _table(numbers, 1, labels, lambda n: rows[n][0])
    found = _GENERATORS.search(text)
    sums = _list(Document(found[1]).value, "generators") if found else []
    return table._replace(generators=[_sum(x, range(1, labels.size + 1)) for x in sums])


def _of_matrix_market(text: str) -> UncheckedTable:
    """Read the fusion matrices of n modules, one above the other."""
    lines = enumerate(text.split("\n"), 1)
    rows: list[tuple[int, object]] = [
        (n, line.split()) for n, line in lines if line.strip() and not line.startswith("%")
    ]
    if not rows or not re.match(r"%%MatrixMarket matrix coordinate \w+ general", text):
        raise ValueError("of Matrix Market, only a general matrix in coordinates is read")
    ((height, size, count),) = _of_numbered_rows([rows.pop(0)], [range(1, 2**62)] * 2)
    if height != size * size:
        raise ValueError(_NO_CONSTANTS)
    if count != len(rows):
        raise ValueError(f"it announces {shown(count)} entries, and has {len(rows)}")
    check_size(size)
    numbers = _of_numbered_rows(rows, [range(1, height + 1), range(1, size + 1)])
    triples = [[*divmod(row - 1, size), column - 1, c] for row, column, c in numbers]
    return _table(triples, 0, UserLabels(range(size)), lambda n: rows[n][0])


def _of_graphs(names: list[str], elements: str, edges: Iterable[tuple[str, ...]]) -> UncheckedTable:
    """Return the table of generators, given their edges and which sums they and the unit are."""
    labels, sums = _labels(names), load_json(elements.encode(), str)
    size = labels.size
    if not isinstance(sums, dict) or len(sums) < 2 or "unit" not in sums:
        raise ValueError(f"elements must name the generators and the unit, unlike {shown(sums)}")
    terms = {name: _sum(x, range(size)) for name, x in sums.items()}
    # A last module is adjoined as a unit, since the algebra may have none.
    entries = {name: {(size, a): c for a, c in x.items()} for name, x in terms.items()}
    entries["unit"].update({(a, a): 1 for a in range(size if terms["unit"] else 0)})
    for start, end, name, weight in edges:
        a, b, c = _numbers([start, end, weight], [range(size)] * 2, lambda: None)
        if name not in entries or (a, b) in entries[name]:
            raise ValueError(f"the edge from n{a} to n{b} of {shown(name)} is unknown or repeated")
        entries[name][a, b] = c
    matrices = [frozen_matrix(QQ, size + 1, size + 1, found) for found in entries.values()]
    constants = without_last_module(graph_algebras.of_graphs(matrices, size).constants)
    del terms["unit"]
    return UncheckedTable(labels, constants, Source(labels.names), list(terms.values()))


def _of_dot(text: str) -> UncheckedTable:
    def string(quoted: str) -> str:
        return html.unescape(str(load_json(quoted.encode())))

    elements = re.search(r'^  elements=(".*");$', text, re.MULTILINE)
    names = re.findall(r'^  n[0-9]+ \[label=(".*")\];$', text, re.MULTILINE)
    edges = re.findall(r'n(\S+) -> n(\S+) \[matrix="(\w+)", multiplicity="([^"]*)"', text)
    if not elements:
        raise ValueError(_NO_GENERATORS)
    if len(names) + len(edges) + 3 != len(text.strip().split("\n")):
        raise ValueError(_NOT_AS_WRITTEN)
    return _of_graphs(list(map(string, names)), string(elements[1]), edges)


def _of_graphml(text: str) -> UncheckedTable:
    elements = re.search(r'<data key="elements">([^<]*)<', text)
    names = re.findall(r'<node id="n[0-9]+"><data key="label">([^<]*)<', text)
    edge = r'source="n(\w+)" target="n(\w+)"><data key="matrix">(\w+)<.*>([^<]*)</data></edge>'
    edges = re.findall(edge, text)
    if not elements:
        raise ValueError(_NO_GENERATORS)
    if len(edges) != text.count("<edge ") or not text.rstrip().endswith("</graphml>"):
        raise ValueError(_NOT_AS_WRITTEN)
    return _of_graphs(list(map(html.unescape, names)), html.unescape(elements[1]), edges)


def of_text(text: str) -> UncheckedTable | None:
    """Return the table of an export that is neither JSON nor lines of numbers, or else ``None``."""
    readers = {
        f'{{"format" -> "{FORMAT}"': _of_mathematica,
        "%%MatrixMarket": _of_matrix_market,
        "digraph ": _of_dot,
        "<?xml ": _of_graphml,
    }
    return next((read(text) for start, read in readers.items() if text.startswith(start)), None)
