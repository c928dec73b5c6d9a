"""The table in a file of ``export``: JSON, Mathematica or Matrix Market."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

import numpy as np

from wlm_sage._types import Scalar
from wlm_sage.errors import shown
from wlm_sage.fusion.axioms import on_lines
from wlm_sage.user_algebras.dense_layout import Document
from wlm_sage.user_algebras.labels import Labels, label_of_name
from wlm_sage.user_algebras.numbers import rational
from wlm_sage.user_algebras.sparse_layout import Entries, of_entries
from wlm_sage.user_algebras.tables import Table, check_size

FORMAT = "wlm_sage export"
VERSION = 1

_NO_CONSTANTS = "this export has no structure constants: export the part structure-constants"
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
    rows: list[list[Scalar]], first: int, labels: Labels, line: Callable[[int], int | None]
) -> Table:
    triples = np.array([row[:3] for row in rows], dtype=np.int64).reshape(-1, 3).T - first
    return of_entries(Entries(triples, [row[3] for row in rows], line), labels)


def _labels(names: Iterable[object]) -> Labels:
    names = list(names)
    check_size(len(names))
    if not all(isinstance(name, str) for name in names):
        raise ValueError("each of the labels must be an object with a name, which is a string")
    return Labels(label_of_name(str(name)) for name in names)


def is_export(value: object) -> bool:
    """Return whether a JSON value says that it is one of ours."""
    return isinstance(value, dict) and value.get("format") == FORMAT


def _list(value: object, name: str) -> list[object]:
    if not isinstance(value, list):
        raise ValueError(f"{name} must be a list, not {shown(value)}")
    return value


def of_json(document: Document) -> Table:
    """Return the table of a JSON export, with its generators if it lists them."""
    fields = document.value if isinstance(document.value, dict) else {}
    if fields.get("version") != VERSION:
        raise ValueError(
            f"it has the format version {shown(fields.get('version'))}, and this release reads "
            f"version {VERSION}"
        )
    if "structure_constants" not in fields:
        raise ValueError(_NO_CONSTANTS)
    records = _list(fields.get("labels"), "labels")
    labels = _labels(record.get("name") if isinstance(record, dict) else None for record in records)

    def numbers(rows: object, name: str, positions: int) -> list[list[Scalar]]:
        ranges = [range(labels.size)] * positions
        return [_numbers(row, ranges, partial(document.line_of, row)) for row in _list(rows, name)]

    rows = fields["structure_constants"]
    table = _table(
        numbers(rows, "structure_constants", 3), 0, labels, lambda n: document.line_of(rows[n])
    )
    sums = (numbers(x, "a generator", 1) for x in _list(fields.get("generators", []), "generators"))
    return table._replace(generators=[{a: c for a, c in terms if c} for terms in sums])


def _of_numbered_rows(
    rows: list[tuple[int, object]], ranges: Sequence[range]
) -> list[list[Scalar]]:
    return [_numbers(row, ranges, partial(int, line)) for line, row in rows]


def _of_mathematica(text: str) -> Table:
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
    return _table(numbers, 1, labels, lambda n: rows[n][0])


def _of_matrix_market(text: str) -> Table:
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
    return _table(triples, 0, Labels(range(size)), lambda n: rows[n][0])


def of_text(text: str) -> Table | None:
    """Return the table of an export as Mathematica or Matrix Market, or ``None`` for other text."""
    if text.startswith(f'{{"format" -> "{FORMAT}"'):
        return _of_mathematica(text)
    return _of_matrix_market(text) if text.startswith("%%MatrixMarket") else None
