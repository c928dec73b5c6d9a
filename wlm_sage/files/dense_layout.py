"""
Tables N[a][b][c] that are written out with their zeros: as nested lists, or as n matrices.

Each cubic nested list is a table, whatever stands around it. So one reader serves GAP, Mathematica,
Python, NumPy and JSON.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial

from wlm_sage.errors import shown
from wlm_sage.files.sparse_layout import Line, check_points
from wlm_sage.fusion.tables.numbers import NUMBER
from wlm_sage.fusion.tables.tables import UncheckedTable, of_matrices

_DEEPEST = 100
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_PIECE = re.compile(
    r"""
      (?P<comment> \(\*.*?(?:\*\)|\Z) | /\*.*?(?:\*/|\Z) | \#[^\n]* )
    | (?P<row> \[[^\[\](){}"\#]*+\] | \{[^\[\](){}"\#]*+\} )
    | (?P<opening> (?:(?<![\w.])[\w.]*?(?i:array|matrix))?\( | [\[{] )
    | (?P<closing> [)\]}] )
    | (?P<item> "(?:[^"\\\n]|\\.)*+" | [^\s,\[\](){}"\#]++(?<!(?i:array))(?<!(?i:matrix)) | [^\s,] )
    """,
    re.VERBOSE | re.DOTALL,
)
_FACTOR_BEFORE = re.compile(r"(?:[\w)][ \t]*\*|=[ \t]*-)[ \t]*$")
_FACTOR_AFTER = re.compile(r"[ \t]*[*/^][ \t]*[-\w(]")
_MATRIX_ROW = re.compile(r"\[([^\[\],]*)\]")


class _List(list[object]):
    """A list in a file, with the ``line`` on which it starts."""

    line = 0


def _on_line(line: int, items: Sequence[object] = ()) -> _List:
    found = _List(items)
    found.line = line
    return found


@lru_cache(maxsize=256)
def _item(text: str) -> object:
    text = text.strip()
    return int(text) if len(text) < 20 and text.isascii() and text.isdigit() else text.strip("\"'")


def _row(text: str, line: int) -> _List:
    """Return the items in the ``text`` of an innermost list, which starts on ``line``."""
    if ";;;" in text:
        raise ValueError(
            f"line {line} has an array in Julia's layout, whose last index runs slowest: write it "
            "as lines a b c N, or as nested lists N[a][b][c]"
        )
    cells = text.strip().removesuffix(",").split(",") if "," in text else text.split()
    return _on_line(line, list(map(_item, cells)))


def _nested_lists(text: str) -> _List:
    """Return all that a ``text`` holds, with each pair of brackets as a list."""
    text = text.replace("\\\n", "")  # GAP breaks long lines so
    stack, line, counted = [("", 0, _List())], 1, 0
    for match in _PIECE.finditer(text):
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        kind, found, (opening, start, items) = match.lastgroup, match.group(), stack[-1]
        if kind == "item":
            items.append(_item(found))
        elif kind == "row":
            items.append(_row(found[1:-1], line))
        elif kind == "opening":
            if len(stack) > _DEEPEST:
                raise ValueError(f"line {line}: lists may be nested at most {_DEEPEST} deep")
            stack.append((found, counted, _on_line(line)))
        elif kind == "closing" and opening:
            if found != _CLOSING[opening[-1]]:
                raise ValueError(
                    f"line {line}: {found} does not close the bracket of line {items.line}"
                )
            stack.pop()
            inner = [item for item in items if isinstance(item, list)]
            is_call = len(opening) > 1 and len(inner) == 1  # such as matrix(ZZ, [[1]])
            stack[-1][2].append(value := inner[0] if is_call else items)
            before = _FACTOR_BEFORE.search(text[max(start - 80, 0) : start])
            if (before or _FACTOR_AFTER.match(text, match.end())) and _rows_of(value):
                raise ValueError(f"the lists of line {items.line} have a factor: multiply it out")
        elif kind == "closing" and found != ")":  # A title may have 1) or a).
            raise ValueError(f"line {line}: {found} closes no bracket")
    if len(stack) > 1:
        raise ValueError(f"it is cut short: the bracket of line {stack[-1][2].line} is not closed")
    return stack[0][2]


def _rows_of(value: object) -> list[list[object]]:
    """Return the innermost lists of a ``value`` that is three lists deep, and else none."""
    if not isinstance(value, list) or not all(isinstance(part, list) for part in value):
        return []
    rows = [row for part in value for row in part]
    is_three_deep = all(isinstance(row, list) for row in rows) and rows and rows[0]
    return rows if is_three_deep and not isinstance(rows[0][0], list) else []


def _is_table(value: object) -> bool:
    """Return whether a ``value`` is a cubic list, or was before a slip lost or added a part."""
    if not isinstance(value, list) or not (rows := _rows_of(value)):
        return False
    lengths, size = Counter(map(len, rows)), len(rows[0])
    are_square = {len(part) for part in value} == set(lengths) == {size}
    are_counts = are_square and size > 1 and all(type(n) is int for row in rows for n in row)
    return are_counts or lengths[len(value)] == max(lengths.values())


def _tables(value: list[object], others: list[object]) -> Iterator[object]:
    """Yield the tables in a list ``value``, and add other lists of three levels to ``others``."""
    has_two_numbers_last = len(value) > 2 and value[-2:] in ([1, 0], [0, 0], ["-1", 0])
    if has_two_numbers_last and all(len(_rows_of(x)) == 2 * len(value) - 4 for x in value[:-2]):
        raise ValueError(
            "this may be a table of structure constants of GAP, whose entries list positions and "
            "coefficients: write out the lists N[a][b][c] with their zeros"
        )
    if all(map(_rows_of, value)) and any(map(_is_table, value)):
        yield from value
        return
    for part in value:
        if _is_table(part):
            yield part
        elif _rows_of(part):
            others.append(part)
        elif isinstance(part, list):
            yield from _tables(part, others)


def lists_in(text: str) -> list[object]:
    """Return the tables in a ``text``. If none is cubic, return the first list of three levels."""
    others: list[object] = []
    return list(_tables(_nested_lists(text), others)) or others[:1]


def matrices_in(lines: Sequence[Line], is_certain: bool) -> object | None:
    """
    Return the table if some ``lines`` are n matrices of n rows, stacked or side by side.

    Unless that ``is_certain``, bare rows of 3 to 5 numbers count only if one is repeated. That is
    so in every commutative table, and never in lines a b c N.
    """
    bands: list[list[list[_List]]] = []  # of adjacent lines, each with its rows
    last, has_brackets = -1, False
    for number, text in lines:
        bracketed = _MATRIX_ROW.findall(text)
        rows = [_on_line(number, re.findall(r'[^\s,;|&"]+', x)) for x in bracketed or [text]]
        if all(row and all(NUMBER.fullmatch(str(x)) for x in row) for row in rows):
            if number > last + 1:
                bands.append([])
            bands[-1].append(rows)
            last, has_brackets = number, has_brackets or bool(bracketed)
            if len(bands[-1]) > max(25, len(rows[0]) ** 2):
                return None
        elif not re.fullmatch(r"[\s\[\],;]*|.*[^\W\d].*", text):  # which may name a matrix
            return None
    found: list[_List] = []
    for band in bands:
        is_side_by_side = len(set(map(len, band))) == 1
        found += [
            row for rows in (zip(*band, strict=True) if is_side_by_side else band) for row in rows
        ]
    size = len(found[0]) if found else 0
    if len(found) ** 2 == size and (is_certain or size > 4):  # side by side, with no brackets
        size = len(found)
        starts = range(0, size * size, size)
        found = [_on_line(row.line, row[n : n + size]) for n in starts for row in found]
    is_plain = has_brackets or size not in (3, 4, 5) or len(set(map(tuple, found))) < len(found)
    if len(found) != size * size or not size or not (is_certain or (is_plain and size > 1)):
        return None
    check_points({str(cell) for row in found for cell in row})
    return [found[n : n + size] for n in range(0, len(found), size)]


def of_lists(table: object, labels: object = None) -> UncheckedTable:
    """Return the ``table`` in some lists of a file, with its ``labels`` if it has any."""
    if not isinstance(table, list):
        raise ValueError(f"a table must be lists N[a][b][c], unlike {shown(table)}")
    return of_matrices(table, labels)


def catalogue(value: object) -> list[Callable[[], UncheckedTable]]:
    """Return a reader for each object with ``mult_tab`` in a JSON ``value`` of FusionRings.jl."""
    data, order = map(value.get, ("data", "order")) if isinstance(value, dict) else (None, None)
    if isinstance(data, dict) and order:
        if not isinstance(order, list) or sorted(map(str, order)) != sorted(data):
            raise ValueError(f"its order, {shown(order)}, must list each key of its data")
        value = [data[str(key)] for key in order]
    readers: list[Callable[[], UncheckedTable]] = []
    waiting = [value]
    while waiting:
        part = waiting.pop()
        if isinstance(part, dict) and "mult_tab" in part:
            readers.append(partial(of_lists, part["mult_tab"], part.get("labels") or None))
        elif isinstance(part, list | dict):
            waiting += reversed(part if isinstance(part, list) else part.values())
    return readers
