"""Files of nested lists N[a][b][c]: bare, as programs print them, or within JSON."""

import json
import re
from collections.abc import Iterator
from functools import cached_property

from wlm_sage.errors import shown
from wlm_sage.files.access import load_json
from wlm_sage.fusion.tables.tables import UncheckedTable, of_matrices

_BEFORE_THE_LISTS = r"\s*+(?:return\b|[\w.]+\s*:?=)?\s*+(?:(?:np\.|numpy\.)?array\()?"
_START = re.compile(rf"""{_BEFORE_THE_LISTS}\s*(?=[\[({{]\s*[\[\]({{}}"])""")
_AFTER_THE_LISTS = re.compile(r"(,\s*dtype=[\w.]+)?\s*\)[\s;]*\Z")
_INNERMOST = re.compile(r"\[([^\[\]]*)\]")
_SQUARE = str.maketrans("({)}", "[[]]")
_STRING_OR_LIST = re.compile(r'"(?:[^"\\]|\\.)*"|[\[\n]')


def starts_with_lists(text: str) -> bool:
    """Return whether a text begins as nested lists or as JSON do."""
    return bool(_START.match(text))


def _as_json(text: str) -> str:
    """Rewrite the lists of GAP, Python, NumPy or Mathematica, and keep each on its line."""

    def row(match: re.Match[str]) -> str:
        cells = re.split(r"\s*,\s*|\s+", match[1].strip().removesuffix(",").strip())
        cells = [] if cells == [""] else cells
        return json.dumps([0 if cell == "0" else cell for cell in cells]) + "\n" * match[1].count(
            "\n"
        )

    head = text[: len(text) - len(_START.sub("", text, count=1))]
    lists = text[len(head) :].replace("\\\n", "")  # GAP breaks long lines so
    lists = _AFTER_THE_LISTS.sub("", lists) if "array(" in head else lists.rstrip("; \t\n")
    lists = _INNERMOST.sub(row, re.sub("#.*", "", lists).rstrip("; \t\n").translate(_SQUARE))
    lists = re.sub(r"\](?=\s*\[)", "],", re.sub(r",(?=\s*\])", "", lists))
    return "\n" * head.count("\n") + lists


class Document:
    """The value of a text of nested lists or of JSON. Numbers that are no integers stay text."""

    def __init__(self, text: str) -> None:
        try:
            self._text, self.value = text, load_json(text.encode(), str)
        except ValueError:
            if '"' in text:
                raise
            self._text = _as_json(text)
            self.value = load_json(self._text.encode(), str)

    def _lists(self) -> Iterator[object]:
        """Yield all lists, in the order of their opening brackets."""
        waiting = [self.value]
        while waiting:
            value = waiting.pop()
            if isinstance(value, list):
                yield value
            if isinstance(value, list | dict):
                parts = value if isinstance(value, list) else value.values()
                waiting += [part for part in reversed(parts) if isinstance(part, list | dict)]

    @cached_property
    def _lines(self) -> dict[int, int]:
        lines, lists, line = {}, self._lists(), 1
        for match in _STRING_OR_LIST.finditer(self._text):
            line += match.group() == "\n"
            if match.group() == "[":
                lines[id(next(lists))] = line
        return lines

    def line_of(self, part: object) -> int | None:
        """Return the line on which a list of this document starts."""
        return self._lines.get(id(part))


def _depth(value: object) -> int:
    depth = 0
    while isinstance(value, list) and value:
        depth, value = depth + 1, value[0]
    return depth


def rings(value: object) -> list[object]:
    """Return the parts of a document that should each be one algebra."""
    if isinstance(value, dict) and "mult_tab" not in value:
        if "data" not in value and "Output" not in value:
            raise ValueError(
                f"it has the fields {shown(list(value))}, and fusion rules would be under "
                "mult_tab, data or Output"
            )
        value = value.get("data", value.get("Output"))
        if isinstance(value, dict) and "mult_tab" not in value:
            return list(value.values())
    is_many = (
        isinstance(value, list) and value and (_depth(value) > 3 or isinstance(value[0], dict))
    )
    return value if is_many and isinstance(value, list) else [value]


def of_ring(ring: object, document: Document) -> UncheckedTable:
    """Return the table of lists, or of an object with ``mult_tab`` and perhaps ``labels``."""
    fields = ring if isinstance(ring, dict) else {"mult_tab": ring}
    lists = fields.get("mult_tab")
    if _depth(lists) != 3:
        raise ValueError(f"a table must be lists N[a][b][c], three deep, unlike {shown(ring)}")
    return of_matrices(lists, fields.get("labels") or None, document.line_of)
