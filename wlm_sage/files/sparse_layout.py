"""
Files with a line ``a b c N`` for each non-zero constant, as editors and spreadsheets save them.

The modules are numbered from 0 or from 1, and N is 1 if there are only three columns.
"""

import csv
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import islice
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

Line = tuple[int, str]  # its number and its text

_SEPARATORS = ";\t,| "
_LINES_TRIED = 200
_NAMES = ("left", "right", "result")
_HEADINGS = [("mu", "nu", "lambda"), _NAMES, *map(tuple, ("abc", "ijk", "xyz", "μνλ"))]
_MULTIPLICITY = re.compile(r"n|n_?\W*(abc|ijk|a\W+b\W+c)\W*|mult.*|coeff.*|value")
_ROW_NUMBER = re.compile(r"|index|id|row|no|#|unnamed.*")
_END_OF_LINE_COMMENT = re.compile(r"(?<=[0-9])\s+(#|//).*")
# A decimal comma with only zeros after it, and the brackets of our own CSV round a fraction.
_DECORATION = re.compile(r"(?<=[0-9]),00?$|^\((?=-[0-9]+/[0-9]+\)$)|(?<=[0-9])\)$")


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


def _cells(text: str, separator: str) -> list[str]:
    text = _END_OF_LINE_COMMENT.sub("", text) if "[" not in text else text
    if separator == " ":
        return [cell.strip("\"'") for cell in text.split()]
    if '"' not in text:
        return [cell.strip().lstrip("'") for cell in text.split(separator)]
    try:
        row = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [text]
    return [cell.strip() for cell in row]


def _count_numbers(cells: Iterable[str]) -> int:
    return sum(bool(NUMBER.fullmatch(cell)) for cell in cells)


def separator_of(lines: Sequence[Line]) -> str | None:
    """Return the character that cuts the first lines into most numbers, if they are such lines."""

    def score(separator: str) -> int:
        rows = (_cells(text, separator) for _, text in lines[:_LINES_TRIED])
        return sum(count for row in rows if (count := _count_numbers(row)) >= 3 and "=" not in row)

    best = max(_SEPARATORS, key=score)
    return best if score(best) else None


class _Columns(NamedTuple):
    """The places in a row of a, b, c and perhaps N, of the names of a, b, c, and of all cells."""

    numbers: list[int]
    names: list[int]
    allowed: set[int]


def _by_headings(titles: dict[int, str], filled: list[int]) -> _Columns | None:
    """Return the columns if the headings name a, b and c, and at most one can be N."""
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


def _columns(heading: list[str], first: list[str], line: int) -> _Columns:
    """Choose the columns by their headings, or else in the order of the first row."""
    filled = [n for n, cell in enumerate(first) if cell]
    titles = {n: title.lower() for n, title in enumerate(heading) if title}
    if columns := _by_headings(titles, filled):
        return columns
    is_heading = titles.keys() <= {*filled} and len(titles) >= len(filled) - 1  # and no title
    numbers = filled
    if is_heading and len(filled) > 3 and _ROW_NUMBER.fullmatch(titles.get(filled[0], "")):
        numbers = filled[1:]
    if len(numbers) not in (3, 4):
        raise ValueError(
            f"line {line} has {len(filled)} columns: give a b c N, or a b c where N is 1, or head "
            "the columns with those letters"
        )
    counts = [n for n in numbers if is_heading and _MULTIPLICITY.fullmatch(titles.get(n, ""))]
    if len(counts) == 1 and len(numbers) == 4:
        numbers = sorted(numbers, key=counts.__contains__)
    return _Columns(numbers, [], {*filled})


def _rows(
    lines: Sequence[Line], separator: str
) -> tuple[_Columns, Iterator[tuple[int, list[str]]]]:
    """Return the columns, and the rows below any title and heading, which must all be alike."""
    start, heading = 0, list[str]()
    while _count_numbers(first := _cells(lines[start][1], separator)) < 2:
        has_words = sum(any(map(str.isalnum, cell)) for cell in first) >= 3
        start, heading = start + 1, first if has_words else heading
    is_shifted = separator == " " and len(heading) == len(first) - 1 and len(first) > 4
    columns = _columns([""] * is_shifted + heading, first, lines[start][0])  # pandas and R shift it
    needed = {*columns.numbers, *columns.names}

    def rows() -> Iterator[tuple[int, list[str]]]:
        for number, text in progress.track(islice(lines, start, None), len(lines), "reading"):
            cells = _cells(text, separator)
            used = {n for n, cell in enumerate(cells) if cell}
            if used and cells != heading:
                if not needed <= used <= columns.allowed:
                    raise ValueError(
                        f"the table is ragged: line {number}, {shown(text)}, does not have the "
                        f"{len(columns.allowed)} columns of line {lines[start][0]} and any heading"
                    )
                yield number, cells

    return columns, rows()


def _check_numbering(triples: list[list[Scalar]], lines: list[int]) -> tuple[int, int]:
    """Return the first number of a module and how many there are; none may be left out."""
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


def of_lines(lines: Sequence[Line], separator: str) -> UncheckedTable:
    """Return the table of the lines of a file, without its comments."""
    columns, rows = _rows(lines, separator)
    triples, numbers, places = [], [], []
    names: dict[int, str] = {}
    known: dict[str, Scalar] = {}
    for line, cells in rows:
        try:
            for cell in (cells[n] for n in columns.numbers if cells[n] not in known):
                known[cell] = rational(_DECORATION.sub("", cell))
        except ValueError as error:
            raise ValueError(f"line {line}: {error}") from None
        row = [known[cells[n]] for n in columns.numbers]
        for number, name in zip(row, (cells[n] for n in columns.names), strict=False):
            if names.setdefault(number, name) != name:
                raise ValueError(
                    f"line {line}: the module {shown(number)} is called {shown(name)}, and on an "
                    f"earlier line {shown(names[number])}"
                )
        triples.append(row[:3])
        numbers.append(row[3] if len(row) == 4 else 1)
        places.append(line)
    first, size = _check_numbering(triples, places)
    labels: Iterable[Hashable] = range(first, first + size)
    if names:
        labels = [label_of_name(names[number]) for number in range(first, first + size)]
    entries = Entries(np.array(triples, dtype=np.int64).T - first, numbers, places.__getitem__)
    return of_entries(entries, UserLabels(labels))
