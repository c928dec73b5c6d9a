"""The coordinate format of Matrix Market, for one matrix of integers or of floats."""

import re
from collections.abc import Callable, Iterator

from wlm_sage._types import Scalar
from wlm_sage.errors import shown
from wlm_sage.files import table_fields
from wlm_sage.files.content import Content
from wlm_sage.files.entries import entries, float_text, joined, ring_name, to_float, written
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.numbers import rational
from wlm_sage.fusion.tables.structure_constants import check_size
from wlm_sage.fusion.tables.tables import UncheckedTable

# For each ring, what Matrix Market calls it, and how it writes a number.
_KINDS: dict[str, tuple[str, Callable[[Scalar], str]]] = {
    "integer": ("integer", str),
    "float": ("real", float_text),
    "complex": ("complex", lambda z: f"{float_text(z.real())} {float_text(z.imag())}"),
}


def _head(content: Content, what: str, ring: str, rows: int, numbers: Iterator[Scalar]) -> str:
    """Return the first lines for the matrix ``what``, if the format can hold its ``numbers``."""
    if ring not in _KINDS:
        raise ValueError(
            f"Matrix Market holds integers and floats, and {what} has other entries: "
            "ask for floats, or take an exact format such as json"
        )
    count = 0
    for c in numbers:
        count += 1
        if ring == "integer" and abs(c) >= 2**63:
            raise ValueError(
                f"{what} has integers past 64 bits, which readers of Matrix Market lose: "
                "take an exact format such as json"
            )
    return (
        f"%%MatrixMarket matrix coordinate {_KINDS[ring][0]} general\n"
        f"% {what} in the {content.title}\n{rows} {content.size} {count}\n"
    )


def _constants(content: Content) -> Iterator[str]:
    """Write N_{mu nu}^lambda in row mu n + nu. The count comes first, so there are two passes."""
    n, integral = content.size, content.algebra._rule.is_integral()
    ring = "integer" if integral else "float" if content.floats else "rational"
    numbers = (c for _, found in content.constants() for _, c in found)
    yield _head(content, "the array of structure constants", ring, n * n, numbers)
    for mu, found in content.constants():
        yield from joined(
            f"{mu * n + nu + 1} {result + 1} {c if integral else to_float(c)}\n"
            for (nu, result), c in found
        )


def pieces(content: Content) -> Iterator[str]:
    """Yield the text of one matrix, or of the structure constants."""
    if not content.matrices:
        yield from _constants(content)
        return
    ((name, matrix),) = content.matrices.items()
    what = f"{name} of {content.element}"[:800] if content.element is not None else name
    yield _head(content, what, ring_name(matrix), content.size, (c for _, c in entries(matrix)))
    triples = written(matrix, _KINDS[ring_name(matrix)][1])
    yield from joined(f"{row + 1} {column + 1} {text}\n" for row, column, text in triples)


def _line(number: int, line: str, height: int, width: int) -> tuple[int, int, Scalar]:
    """Return the row up to ``height``, the column up to ``width`` and the rational on a line."""
    try:
        match list(map(rational, line.split())):
            case [int(row), int(column), c] if 0 < row <= height and 0 < column <= width:
                return row, column, c
        raise ValueError(f"there must be a row up to {height}, a column up to {width} and a number")
    except ValueError as error:
        raise ValueError(f"in {shown(line)} on line {number}, {error}") from None


def table(text: str) -> UncheckedTable:
    """
    Return the table whose fusion matrices stand one above the other in ``text``.

    SciPy's reader will not do: under an integer header it reads 1.5 as 1.
    """
    numbered = enumerate(text.split("\n"), 1)
    lines = [(n, line) for n, line in numbered if line.strip() and not line.startswith("%")]
    if not lines or not re.match(r"%%MatrixMarket matrix coordinate \w+ general", text):
        raise ValueError("of Matrix Market, only a general matrix in coordinates is read")
    height, size, count = _line(*lines.pop(0), 2**62, 2**62)
    if height != size * size:
        raise ValueError(table_fields.NO_CONSTANTS)
    if count != len(lines):
        raise ValueError(f"it announces {shown(count)} entries, and has {len(lines)}")
    check_size(size)
    constants: dict[tuple[int, ...], Scalar] = {}
    for number, line in lines:
        row, column, c = _line(number, line, height, size)
        if (position := (*divmod(row - 1, size), column - 1)) in constants:
            raise ValueError(f"line {number} repeats the row {row} and the column {column}")
        constants[position] = c
    return table_fields.table(constants, UserLabels(range(size)))
