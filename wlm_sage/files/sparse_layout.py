"""
Files with a line ``a b c N`` for each non-zero constant, as editors and spreadsheets save them.

The modules are numbered from 0 or from 1, and N is 1 if there are only three columns.
"""

import csv
import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from wlm_sage import progress
from wlm_sage._types import Array, Scalar
from wlm_sage.arithmetic.rational_arrays import RationalArray
from wlm_sage.errors import shown
from wlm_sage.fusion.tables.axioms import Source, on_lines
from wlm_sage.fusion.tables.labels import UserLabels, label_of_name
from wlm_sage.fusion.tables.numbers import NUMBER, rational
from wlm_sage.fusion.tables.structure_constants import StructureConstants, check_size
from wlm_sage.fusion.tables.tables import UncheckedTable
from wlm_sage.fusion.text.grammar import two_readings

Line = tuple[int, str]  # its number and its text
Row = tuple[int, list[str]]  # the number of its line, and its cells

_SEPARATOR = re.compile(r"[;,|\t]")
_PLAIN_ROW = re.compile(r"[0-9]+(, ?|[; \t])[0-9]+(?:\1[0-9]+)+")
_WORD = re.compile(r"[^\W_]")
_ONLY_NUMBERS = re.compile(r"""[-+0-9.eE/;,|\s"']*""")
OUR_HEADING = re.compile(r'"?mu"?([;,\t])"?nu"?\1"?lambda')
_LINES_TRIED = 200
_NAMES = ("left", "right", "result")
_HEADINGS = [("mu", "nu", "lambda"), _NAMES, *map(tuple, ("abc", "ijk", "xyz", "μνλ"))]
_MULTIPLICITY = re.compile(r"n|n_?\W*(abc|ijk|a\W+b\W+c)\W*|mult.*|coeff.*|value")
_ROW_NUMBER = re.compile(r"|index|id|row|no|#|unnamed.*")
_END_OF_LINE_COMMENT = re.compile(r"(?<=[0-9])\s+(#\s|#[a-z]|//).*")
_BRACKETS = re.compile(r"^\((-[0-9]+/[0-9]+)\)$")  # of our own CSV, round a negative fraction
_DECIMAL_COMMA = re.compile(r"[0-9],[0-9]")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.000")


class Entries(NamedTuple):
    """Constants as they were listed: the rows a, b, c of ``triples``, with numbers and lines."""

    triples: Array
    numbers: Sequence[Scalar]
    line: Callable[[int], int | None]  # of each


def of_entries(entries: Entries, labels: UserLabels) -> UncheckedTable:
    """Return the table of some constants. If no pair is listed in both orders, both are meant."""
    size, (a, b, c) = labels.size, entries.triples
    check_size(size, len(entries.numbers))
    rows = a * size + b

    def line(left: int, right: int) -> int | None:
        found = np.flatnonzero(rows == left * size + right)
        return entries.line(found[0]) if len(found) else None

    source = Source(labels.names, line)
    order = np.argsort(rows * size + c, kind="stable")
    if len(repeats := np.flatnonzero(np.diff((rows * size + c)[order]) == 0)):
        first, second = order[repeats[0] : repeats[0] + 2]
        is_same = entries.numbers[first] == entries.numbers[second]
        raise ValueError(
            f"the rules are {'repeated' if is_same else 'contradictory'}: the multiplicity of "
            f"{source.name(c[first])} in {source.product(a[first], b[first])} is given twice"
            f"{on_lines(map(entries.line, (first, second)))}"
        )
    is_listed = np.zeros((size, size), dtype=bool)
    is_listed[a, b] = a != b
    mirrored = np.flatnonzero((a != b) & ~(is_listed & is_listed.T).any())
    array = RationalArray.of_lists(
        (size * size, size),
        np.concatenate([rows, (b * size + a)[mirrored]]),
        np.concatenate([c, c[mirrored]]),
        [*entries.numbers, *(entries.numbers[n] for n in mirrored.tolist())],
    )
    return UncheckedTable(labels, StructureConstants(array), source)


def _cells(text: str) -> list[str]:
    """Return the cells of a line of ``text``, which any of the separators may part."""
    if _PLAIN_ROW.fullmatch(text):  # the usual case, which this only makes quick
        return _SEPARATOR.sub(" ", text).split()
    if _DECIMAL_COMMA.search(text) and re.search(r"[0-9][;|\t]", text):
        raise ValueError(f"{shown(text)} may have a decimal comma: remove it")
    text = _END_OF_LINE_COMMENT.sub("", text)
    cells = [cell.strip().strip("\"'") for cell in _SEPARATOR.split(text)]
    if sum(map(bool, cells)) < 3 or (" " in text and _ONLY_NUMBERS.fullmatch(text)):
        return [word.strip("\"'") for cell in cells for word in cell.split() or [""]]
    return cells


def _count_numbers(cells: Iterable[str]) -> int:
    return sum(bool(NUMBER.fullmatch(cell)) for cell in cells)


def has_constants(lines: Sequence[Line]) -> bool:
    """Return whether one of the first ``lines`` has three numbers or more, in columns."""
    rows = (_SEPARATOR.sub(" ", text).replace('"', "").split() for _, text in lines[:_LINES_TRIED])
    return any(_count_numbers(row) >= 3 and "=" not in row for row in rows)


class _Columns(NamedTuple):
    """The places in a row of a, b, c and perhaps N, of the names of a, b, c, and of all cells."""

    numbers: list[int]
    names: list[int]
    allowed: set[int]


def _headed_columns(titles: dict[int, str], filled: list[int]) -> _Columns | None:
    """
    Return the columns if their ``titles`` name a, b and c, and at most one other can be N.

    The columns that are ``filled`` in the first row are the others that there may be.
    """
    place, allowed = {title: n for n, title in titles.items()}, {*titles, *filled}
    for words in _HEADINGS:
        if all(list(titles.values()).count(word) == 1 for word in words):
            triple = [place[word] for word in words]
            names = [place[word] for word in _NAMES if word in place and words != _NAMES]
            others = [n for n in allowed if n not in triple + names]
            if _ROW_NUMBER.fullmatch(titles.get(min(allowed), "")):
                others = [n for n in others if n != min(allowed)]
            counts = [n for n in others if _MULTIPLICITY.fullmatch(titles.get(n, ""))] or others
            if len(counts) <= 1:
                return _Columns(triple + counts, names if len(names) == 3 else [], allowed)
    return None


def _columns(heading: list[str], rows: list[Row]) -> _Columns:
    """Choose the columns of some ``rows`` by their ``heading``, or else in their order."""
    line, first = rows[0]
    filled = [n for n, cell in enumerate(first) if cell]
    counted = [row[filled[0]] if len(row) > filled[0] else "" for _, row in rows]
    is_counted = any(counted == list(map(str, range(n, n + len(rows)))) for n in (0, 1))
    if is_counted and len(filled) > 3 and len(heading) == len(first) - 1:
        heading = ["", *heading]  # pandas and R leave out the heading of their row numbers
    titles = {n: title.lower() for n, title in enumerate(heading) if title}
    if columns := _headed_columns(titles, filled):
        return columns
    if not (titles.keys() <= {*filled} and len(titles) >= len(filled) - 1):
        titles = {}  # the line above is a title
    is_headed = titles and len(filled) > 3 and _ROW_NUMBER.fullmatch(titles.get(filled[0], ""))
    numbers = filled[1:] if is_headed or (is_counted and len(filled) == 5) else filled
    if len(numbers) not in (3, 4):
        raise ValueError(
            f"line {line} has {len(filled)} columns: give a b c N, or a b c where N is 1, or head "
            "the columns with those letters; a decimal comma counts as a separator"
        )
    counts = [n for n in numbers if _MULTIPLICITY.fullmatch(titles.get(n, ""))]
    if len(counts) == 1 and len(numbers) == 4:
        numbers = sorted(numbers, key=counts.__contains__)
    return _Columns(numbers, [], {*filled})


def _heading_and_rows(lines: Sequence[Line]) -> tuple[list[str], list[Row]]:
    """Return the heading of some ``lines``, or an empty one, and the rows below any title."""
    ours = OUR_HEADING.match(lines[0][1])
    rows: list[Row] = []
    for number, text in progress.track(lines, len(lines), "reading"):
        try:
            cells = next(csv.reader([text], delimiter=ours[1])) if ours else _cells(text)
        except (ValueError, csv.Error) as error:
            raise ValueError(f"line {number}: {error}") from None
        if _WORD.search(text):
            rows.append((number, cells))
    start = next((n for n, (_, cells) in enumerate(rows) if _count_numbers(cells) >= 2), None)
    if start is None:
        raise ValueError("it has no line of numbers a b c N")
    heading, width = list[str](), sum(map(bool, rows[start][1]))
    for n, (_, cells) in enumerate(rows[:start]):
        words = {cell for cell in cells if cell and not NUMBER.fullmatch(cell)}
        is_headed = _headed_columns(dict(enumerate(map(str.lower, heading))), [])
        if sum(map(bool, cells)) == width and (len(words) < 3 or is_headed) and cells != heading:
            start = n  # This is a row whose labels are not numbers, and so it will be refused.
            break
        heading = cells if len(words) >= 3 and not is_headed else heading
    return heading, [row for row in rows[start:] if row[1] != heading]


def _check_numbering(triples: list[list[Scalar]], lines: list[int]) -> tuple[int, int]:
    """Return the first module of the ``triples`` and how many there are, with no gap."""
    used = {number for triple in triples for number in triple}
    first = last = 0 if 0 in used else 1
    while last in used:
        last += 1
    if len(used) > last - first:
        strange = min(number for number in used if number not in range(first, last))
        line = next(line for line, triple in zip(lines, triples, strict=True) if strange in triple)
        raise ValueError(
            f"line {line}: {shown(strange)} is an unknown label: modules are numbered from 0 or 1 "
            f"with no gap, and no line has the number {last}"
        )
    return first, last - first


def _other_reading(rows: list[list[Scalar]]) -> str | None:
    """Return what else some ``rows`` a b c, or a b c N, that have no heading may be."""
    first, *others = triples = [row[:3] for row in rows]
    is_in_order = len(others) > 2 and others[-1] <= first and others == sorted(others)
    if len(set(first)) == 1 and is_in_order:
        return "a table whose first line gives its dimensions, and is to be removed"
    if len(rows) not in (1, len(rows[0])):
        return None
    modules = {a for triple in triples for a in triple}
    for u in modules:
        products = [row for row in rows if u in row[:2]]
        fixed = {row[2] for row in products if sorted(row[:2]) == sorted([u, row[2]])}
        if fixed == modules and all(row[3:] in ([], [1]) for row in rows if row[:2] == [u, u]):
            return None  # u looks like a unit
    if not others:
        return "a row of dimensions" if min(rows[0]) >= 1 or first != [1, 1, 1] else None
    is_exported = (
        len(rows) == 4 and triples == sorted(triples) and first[0] == 1 and 0 not in modules
    )
    return None if is_exported else 'one fusion matrix, or a grid for layout="grid"'


def of_lines(lines: Sequence[Line], is_certain: bool) -> UncheckedTable:
    """Return the table of some ``lines``. Unless their layout ``is_certain``, it must be plain."""
    heading, rows = _heading_and_rows(lines)
    columns = _columns(heading, rows)
    needed, places = {*columns.numbers, *columns.names}, [line for line, _ in rows]
    found: list[list[Scalar]] = []
    names: dict[int, str] = {}
    known: dict[str, Scalar] = {}
    for line, cells in rows:
        if not needed <= {n for n, cell in enumerate(cells) if cell} <= columns.allowed:
            raise ValueError(
                f"the table is ragged: line {line} does not have the {len(columns.allowed)} "
                f"columns of line {places[0]} and any heading"
            )
        try:
            for cell in (cells[n] for n in columns.numbers if cells[n] not in known):
                known[cell] = rational(_BRACKETS.sub(r"\1", cell))
        except ValueError as error:
            advice = "" if NUMBER.fullmatch(cell) else "; number the modules, or give rules a*b = c"
            raise ValueError(f"line {line}: {error}{advice}") from None
        found.append([known[cells[n]] for n in columns.numbers])
        for number, name in zip(found[-1], (cells[n] for n in columns.names), strict=False):
            if names.setdefault(number, name) != name:
                raise ValueError(
                    f"line {line}: the module {shown(number)} is called {shown(name)}, and on an "
                    f"earlier line {shown(names[number])}"
                )
    if "1" in known and (doubtful := next(filter(_THOUSANDS.fullmatch, known), None)):
        raise ValueError(f"{doubtful} may have a decimal point, or one for thousands: leave it out")
    is_headed = _headed_columns(dict(enumerate(map(str.lower, heading))), [])
    if not is_certain and not is_headed and (other := _other_reading(found)):
        readings = [other, 'lines a b c N, as with layout="constants" or --layout constants']
        raise ValueError(two_readings(readings))
    triples = [row[:3] for row in found]
    first, size = _check_numbering(triples, places)
    labels: Iterable[Hashable] = range(first, first + size)
    if names:
        labels = [label_of_name(names[number]) for number in range(first, first + size)]
    numbers = [row[3] if len(row) == 4 else 1 for row in found]
    entries = Entries(np.array(triples, dtype=np.int64).T - first, numbers, places.__getitem__)
    return of_entries(entries, UserLabels(labels))
