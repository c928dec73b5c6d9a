"""
Files with a line ``a b c N`` for each non-zero constant, as editors and spreadsheets save them.

The modules are numbered from 0 or from 1, and N is 1 if there are only three columns.
"""

import csv
import re
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from itertools import compress, count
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
_RING_NAME = re.compile(r'"?[A-Za-z]\w*(?:[_^]?[{(][^{}()]*[})])+"?[\s,;]*')  # as FR_{2,1,0,2}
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
    if plain := _PLAIN_ROW.fullmatch(text):  # the usual case, which this only makes quick
        return text.split(plain[1])
    if _DECIMAL_COMMA.search(text) and re.search(r"[0-9][;|\t]", text):
        raise ValueError(f"{shown(text)} may have a decimal comma: remove it")
    text = _END_OF_LINE_COMMENT.sub("", text)
    cells = [cell.strip().strip("\"'") for cell in _SEPARATOR.split(text)]
    if sum(map(bool, cells)) < 3 or (" " in text and _ONLY_NUMBERS.fullmatch(text)):
        return [word.strip("\"'") for cell in cells for word in cell.split() or [""]]
    return cells


def _count_numbers(cells: Iterable[str]) -> int:
    return sum(bool(NUMBER.fullmatch(cell)) for cell in cells)


def _may_be_constant(cells: list[str]) -> bool:
    """Return whether ``cells`` may be a b c N, or were before a slip, unlike "Ring 1 of rank 2"."""
    numbers = _count_numbers(cells)
    return numbers > 2 or (numbers == 2 and sum(map(bool, cells)) < 5)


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
        if _WORD.search(text) and (rows or not _RING_NAME.fullmatch(text)):
            rows.append((number, cells))
    start = next((n for n, (_, cells) in enumerate(rows) if _may_be_constant(cells)), None)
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


def _check_numbering(columns: list[list[Scalar]], lines: list[int]) -> tuple[int, int]:
    """Return the first module in some ``columns`` and how many there are, with no gap."""
    used = set[Scalar]().union(*columns)
    first = last = 0 if 0 in used else 1
    while last in used:
        last += 1
    if len(used) > last - first:
        strange = min(number for number in used if number not in range(first, last))
        line = min(lines[column.index(strange)] for column in columns if strange in column)
        raise ValueError(
            f"line {line}: {shown(strange)} is an unknown label: modules are numbered from 0 or 1 "
            f"with no gap, and no line has the number {last}"
        )
    return first, last - first


def _other_reading(columns: list[list[Scalar]]) -> str | None:
    """Return what else the ``columns`` a b c, or a b c N, may be if they have no heading."""
    first, *others = triples = list(zip(*columns[:3], strict=True))
    is_in_order = len(others) > 2 and others[-1] <= first and others == sorted(others)
    if len(set(first)) == 1 and is_in_order:
        return "a table whose first line gives its dimensions, and is to be removed"
    if len(triples) not in (1, len(columns)):
        return None
    rows, modules = list(map(list, zip(*columns, strict=True))), set[Scalar]().union(*triples)
    for u in modules:
        products = [row for row in rows if u in row[:2]]
        fixed = {row[2] for row in products if sorted(row[:2]) == sorted([u, row[2]])}
        if fixed == modules and all(row[3:] in ([], [1]) for row in rows if row[:2] == [u, u]):
            return None  # u looks like a unit
    if not others:
        return "a row of dimensions" if min(rows[0]) >= 1 or first != (1, 1, 1) else None
    is_exported = (
        len(rows) == 4 and triples == sorted(triples) and first[0] == 1 and 0 not in modules
    )
    return None if is_exported else 'one fusion matrix, or a grid for layout="grid"'


def check_points(cells: Collection[str]) -> None:
    """Refuse 2.000 among some distinct ``cells`` if 1 has no decimals there."""
    if "1" in cells and (doubtful := min(filter(_THOUSANDS.fullmatch, cells), default=None)):
        raise ValueError(f"{doubtful} may have a decimal point, or one for thousands: leave it out")


def _numbers(columns: list[list[str]], lines: list[int]) -> list[list[Scalar]]:
    """Return the numbers in some ``columns`` of cells, which stand on these ``lines``."""
    known: dict[str, Scalar] = {}
    for column in columns:
        for cell in dict.fromkeys(column):
            try:
                known[cell] = rational(_BRACKETS.sub(r"\1", cell))
            except ValueError as error:
                advice = (
                    "" if NUMBER.fullmatch(cell) else "; number the modules, or give rules a*b = c"
                )
                raise ValueError(f"line {lines[column.index(cell)]}: {error}{advice}") from None
    check_points(known)
    return [list(map(known.__getitem__, column)) for column in columns]


def of_lines(lines: Sequence[Line], is_certain: bool) -> UncheckedTable:
    """Return the table of some ``lines``. Unless their layout ``is_certain``, it must be plain."""
    heading, rows = _heading_and_rows(lines)
    columns = _columns(heading, rows)
    needed, places = {*columns.numbers, *columns.names}, [line for line, _ in rows]
    for line, cells in rows:
        if not needed <= set(compress(count(), cells)) <= columns.allowed:
            raise ValueError(
                f"the table is ragged: line {line} does not have the {len(columns.allowed)} "
                f"columns of {'the heading' if line == places[0] else f'line {places[0]}'}"
            )
    found = _numbers([[cells[n] for _, cells in rows] for n in columns.numbers], places)
    names: dict[int, str] = {}
    for modules, n in zip(found, columns.names, strict=False):
        for number, (line, cells) in zip(modules, rows, strict=True):
            if names.setdefault(number, cells[n]) != cells[n]:
                raise ValueError(
                    f"line {line}: the module {shown(number)} is called {shown(cells[n])}, and "
                    f"elsewhere {shown(names[number])}"
                )
    is_headed = _headed_columns(dict(enumerate(map(str.lower, heading))), [])
    if not is_certain and not is_headed and (other := _other_reading(found)):
        readings = [other, 'lines a b c N, as with layout="constants" or --layout constants']
        raise ValueError(two_readings(readings))
    first, size = _check_numbering(found[:3], places)
    labels: Iterable[Hashable] = range(first, first + size)
    if names:
        labels = [label_of_name(names[number]) for number in range(first, first + size)]
    numbers = found[3] if len(found) == 4 else [1] * len(rows)
    entries = Entries(np.array(found[:3], dtype=np.int64) - first, numbers, places.__getitem__)
    return of_entries(entries, UserLabels(labels))
