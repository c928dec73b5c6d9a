"""
Reading a grid of products, with a row and a column of headings.

It may be CSV, Markdown, a LaTeX table or our own printed table, whole or as one triangle.
"""

import csv
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, pairwise
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage.errors import shown
from wlm_sage.fusion.tables import equations
from wlm_sage.fusion.tables.equations import Equation
from wlm_sage.fusion.tables.expressions import Scanner
from wlm_sage.fusion.tables.numbers import NUMBER
from wlm_sage.fusion.tables.single_rules import on_line
from wlm_sage.fusion.tables.spelling import NAME, normal_form, text_of_name
from wlm_sage.fusion.tables.structure_constants import check_size
from wlm_sage.fusion.tables.tables import UncheckedTable
from wlm_sage.fusion.text.scanner import Token

Row = tuple[int, list[str]]  # the number of its line, and its cells
Panel = list[Row]  # of which the first is the heading

_MOST_LINES = 3000  # of CSV or Markdown: no table with more modules could be held
_TITLE_LINES = 10
_TABULAR = re.compile(
    r"\\begin\{(tabular|array|longtable)\}(?:\[.\])?\{(?:[^{}]|\{[^{}]*\})*+\}(.*?)(\\end\{\1\}|\Z)",
    re.DOTALL,
)
_NO_CELL = re.compile(
    r"(?<!\\)%.*|\\(?:hline|(?:top|mid|bottom)rule|end(?:head|foot)|addlinespace|cline\{[^{}]*\})"
)
_ROW_END = re.compile(r"\\\\\*?(?:\[[-.0-9]+\s*[a-z]{2}\])?")
_RULE = re.compile(r"[-─]+[+┼][-─]+\s*")
_DRAWN = re.compile(r"[-─=+┼:|│\s,;]*")
_MARKUP = re.compile(
    r"\$((?:[^$\\]|\\.)*)\$|\\\((.*)\\\)|\*\*(.+)\*\*|`(.+)`|\((\".*\")\)", re.DOTALL
)
_SIGN = re.compile(r"[*·×⊗⊠xX]|\\(?:[a-z]*times|cdot)")
_LEFT_OUT = ("", "-", "--", "–", "—", ".", "·", r"\cdot")


class Grid(NamedTuple):
    """The cells of a grid, each with the headings of its row and column and with its line."""

    corner: str
    heading: list[str]
    cells: list[tuple[str, str, str, int]]

    def has_only_numbers(self) -> bool:
        """Return whether this may as well be a matrix, or lines of structure constants."""
        cells = (cell.strip("[](){},; ") for _, _, cell, _ in self.cells)
        return not _SIGN.fullmatch(self.corner) and all(map(NUMBER.fullmatch, cells))


def _bare(cell: str) -> str:
    """Return a ``cell`` without the dollar signs or other markup round it."""
    marked = _MARKUP.fullmatch(cell := cell.strip())
    return marked[marked.lastindex or 0].strip() if marked else cell


def _latex_panels(text: str) -> Iterator[Panel]:
    text = _NO_CELL.sub("", text)
    line, counted = 1, 0
    for table in _TABULAR.finditer(text):
        line, panel = line + text.count("\n", counted, table.start(2)), []
        for row in _ROW_END.split(table[2]):
            blank_lines = row.count("\n", 0, len(row) - len(row.lstrip()))
            panel.append((line + blank_lines, re.split(r"(?<!\\)&", row)))
            line += row.count("\n")
        counted = table.end(2)
        if not table[3]:
            raise ValueError(f"the {table[1]} has no end, so it may be cut short")
        yield panel


def _printed_panels(text: str) -> Iterator[Panel]:
    """Yield the panels of a table as we print it, whose columns start where their headings do."""
    lines = text.split("\n")
    for n in range(1, len(lines)):
        if not _RULE.fullmatch(lines[n]):
            continue
        bar, panel = len(lines[n]) - len(lines[n].lstrip("-─")), []
        starts = [
            bar + 2 + m.start() for m in re.finditer(r"^\S|(?<=  )\S", lines[n - 1][bar + 2 :])
        ]
        for number in chain([n - 1], range(n + 1, len(lines))):
            line = lines[number]
            if line[bar : bar + 1] not in ("|", "│") or _RULE.fullmatch(line):
                break
            if any(line[start - 1 : start].strip() for start in starts):
                return
            cells = [line[start:end] for start, end in pairwise([*starts, len(line)])]
            panel.append((number + 1, [line[:bar], *cells]))
        yield panel


def _split_at_bars(line: str) -> list[str]:
    return [cell.replace(r"\|", "|") for cell in re.split(r"(?<!\\)\|", line)]


def _split_at_spaces(line: str) -> list[str]:
    """Return the cells of a ``line`` that spaces part, but for those round a plus sign."""
    line = re.sub(r"(?<!\s)\s+(?=[+⊕])", "", line)
    return re.sub(r"(?<![_^])([+⊕])\s+", r"\1", line).replace("|", " ").split()


def _split_as_csv(separator: str, line: str) -> list[str]:
    with suppress(csv.Error):
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [line]


def _separated_panels(text: str, split: Callable[[str], list[str]]) -> Iterator[list[Panel]]:
    """Yield the lines of a ``text`` as one panel, below each possible number of title lines."""
    lines = enumerate(text.split("\n"), 1)
    rows = [(n, split(line)) for n, line in lines if not _DRAWN.fullmatch(line)]
    for start, (line, heading) in enumerate(rows[:_TITLE_LINES]):
        names, body = set(map(_bare, heading)) - {""}, rows[start + 1 :]
        if not body or any(len(names & set(map(_bare, row))) > 1 for _, row in rows[:start]):
            return
        margin = min(next((n for n, x in enumerate(row) if x.strip()), 0) for _, row in body)
        heading, body = heading[margin:], [(n, row[margin:]) for n, row in body]
        if heading[:1] == body[0][1][:1] and max(len(row) for _, row in body) == len(heading) + 1:
            heading = ["", *heading]  # there is no corner
        yield [[(line, heading), *body]]


def _candidates(text: str) -> Iterator[list[Panel]]:
    """Yield the ways in which a ``text`` may be cut into panels, rows and cells."""
    if r"\begin" in text:
        yield list(_latex_panels(text))
    yield list(_printed_panels(text))
    if 0 < text.strip().count("\n") <= _MOST_LINES:
        splits: list[Callable[[str], list[str]]] = [partial(_split_as_csv, c) for c in "\t;,"]
        for split in *splits, _split_at_bars, _split_at_spaces:
            yield from _separated_panels(text, split)


def _whole_rows(panel: Panel) -> Panel:
    """Return the rows of a ``panel`` without markup. One that has no heading continues the last."""
    rows: Panel = []
    for line, row in panel:
        cells = list(map(_bare, row))
        if rows and not cells[0] and len(cells) == len(rows[-1][1]):
            rows[-1][1][:] = [f"{x} {y}".strip() for x, y in zip(rows[-1][1], cells, strict=True)]
        elif any(cells):
            rows.append((line, cells))
    for _, cells in rows:
        while not cells[-1]:
            cells.pop()
    return [(line, cells) for line, cells in rows if len(cells) > 1]  # and so no caption


def _without_references(panels: list[Panel]) -> list[Panel]:
    """Return the ``panels`` of one of our compact tables with its numbers written out."""
    *panels, ((_, heading), *listed) = all_panels = panels
    if not panels or len(heading) != 2 or "product" not in heading[1]:
        return all_panels
    meanings = {row[0]: row[-1] for _, row in listed}
    for _, row in (row for panel in panels for row in panel[1:]):
        row[1:] = [meanings.get(cell, cell) for cell in row[1:]]
        if numbered := re.fullmatch(r"([0-9]+\.)\\? +(.*)", row[0]):
            row[0] = meanings[numbered[1]] = numbered[2]
    for (_, row), *_ in panels:
        row[1:] = [meanings.get(cell, cell) if cell.endswith(".") else cell for cell in row[1:]]
    return panels


def _key(heading: str) -> str:
    return normal_form(text_of_name(heading)) if NAME.fullmatch(heading) else heading


def _is_symmetric(rows: list[list[str]]) -> bool:
    """Return whether ``rows`` of the lengths n, ..., 1 are also the columns that they form."""
    return all(cell == rows[j][i] for i, row in enumerate(rows) for j, cell in enumerate(row))


def _grid(panels: list[Panel]) -> Grid | None:
    """Return the grid of some ``panels``, if their rows and columns have the same headings."""
    panels = list(map(_whole_rows, panels))
    if not panels or any(len(panel) < 2 for panel in panels):
        return None
    panels = _without_references(panels)
    columns = [cell for panel in panels for cell in panel[0][1][1:]]
    rows = list(dict.fromkeys(row[0] for panel in panels for _, row in panel[1:]))
    along, down = set(map(_key, columns)), set(map(_key, rows))
    are_distinct = len(set(columns)) == len(columns) and len(rows) >= max(map(len, panels)) - 1
    are_labels = along and "" not in along | down and "=" not in along
    if not (are_distinct and are_labels and (along <= down or down <= along)):
        return None
    cells = []
    for (first, heading), *body in panels:
        size, lengths = len(heading) - 1, [len(row) - 1 for _, row in body]
        is_upper = lengths == list(range(size, 0, -1)) and all(all(row) for _, row in body)
        if is_upper and size > 1 and _is_symmetric([row[1:] for _, row in body]):
            raise ValueError(
                "this grid is ambiguous: its rows may start on the diagonal, or in the first "
                "column and end in blanks. Fill in every cell, with 0 for a product that is zero"
            )
        for line, (name, *row) in body:
            if len(row) > size:
                raise ValueError(
                    f"the grid is ragged: line {line} has more cells than line {first}"
                )
            pairs = zip(heading[-len(row) :] if is_upper else heading[1:], row, strict=False)
            cells += [(name, x, cell, line) for x, cell in pairs if cell not in _LEFT_OUT]
    return Grid(panels[0][0][1][0], rows if len(rows) > len(columns) else columns, cells)


def found_in(text: str, is_certain: bool = False) -> Grid | None:
    """Return any grid in a ``text``. One of bare numbers counts only if it ``is_certain``."""
    limits.check("reading these rules", steps=10 * len(text), instead="give those of generators")
    for panels in _candidates(re.sub(r"\r\n?", "\n", text)):
        if grid := _grid(panels):
            return grid if grid.cells and (is_certain or not grid.has_only_numbers()) else None
    return None


def _heading(text: str, scanner: Scanner) -> Token | None:
    """Return the label in the ``text`` of a heading, or ``None`` if it is not scanned as one."""
    if re.fullmatch(r"\.\.\.|[…⋯⋮]|\\[a-z]?dots", text):
        raise ValueError("the grid has dots in place of some modules: give all of it")
    try:
        tokens = scanner.tokens(text)[:-1]
    except ValueError:
        return None
    if any(x.kind in ("+", "⊕") and y.kind in ("name", "number") for x, y in pairwise(tokens)):
        raise ValueError(f"the heading {shown(text)} is a sum: if it is one label, write [{text}]")
    found = list(equations.words(text, tokens))
    return equations.as_factor(text, found[0]) if len(found) == 1 else None


def of_grid(grid: Grid, labels: object = None, unit: object = None) -> UncheckedTable:
    """Return the table that a ``grid`` determines, with a user's ``labels`` and ``unit``."""
    check_size(len(grid.heading))
    scanner, cells = equations.scanner_for(labels, {}), grid.cells
    names = [*grid.heading, *(name for cell in cells for name in cell[:2])]
    if grid.corner not in names and any(cell == grid.corner for _, _, cell, _ in cells):
        # The first row and the first column are the products of the unit, which is in the corner.
        names, unit = [grid.corner, *names], grid.corner if unit is None else unit
        cells = [(grid.corner, grid.corner, grid.corner, cells[0][3]), *cells]
    found = {name: _heading(name, scanner) for name in dict.fromkeys(names)}
    scanner = equations.scanner_for(labels, {name: name for name, x in found.items() if not x})
    factors = {name: _heading(name, scanner) or Token("name", name, 0, 0) for name in found}
    rules = []
    for x, y, cell, line in cells:
        with on_line(line):
            rules.append(Equation(cell, line, [(factors[x], factors[y])], scanner.tokens(cell)))
    heading = dict.fromkeys(factors[name].text for name in names[: len(grid.heading) + 1])
    return equations.of_equations(rules, labels, unit, heading)
