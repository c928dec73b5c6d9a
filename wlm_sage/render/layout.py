"""
Laying out a grid of cells as text, LaTeX or HTML.

A grid is a list of rows; its first row and its first column are headings. A cell is a list of
words, between which a line may break. A grid that is too wide is cut into panels, one below the
other, each with the first column.
"""

import html
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import zip_longest

from wlm_sage.render import names

Grid = list[list[list[str]]]
Measure = Callable[[str], float]

BLANK = [""]

_LINES = 3  # a column with a cell of more lines than about this is given more of the page
_KEPT_TOGETHER = 10  # lines of one row, between which no page breaks
_PAGE = 36  # lines that the article class has room for, at any of its sizes
_NARROWEST = 12  # digits; a wider table is cut into panels before its columns get narrower
_NARROW = {"(": 0.8, ")": 0.8, "[": 0.6, "]": 0.6, ".": 0.6, "{": 0, "}": 0}
_SMALL = r"\begingroup\scriptsize\setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{1.3}"
# A paragraph of its own, as a longtable is. Unlike \par, this may also stand in a \resizebox.
_APART = r"\begingroup\endgraf\centering\abovetopsep=1ex\belowbottomsep=1ex\relax"
_NUMBERED_MODULE = re.compile(r"(?<![A-Za-z])\[[0-9]+\]")
_SCRIPTS = re.compile(r"(?:[_^]\{[^{}]*\})+|\\t?frac\{[^{}]*\}\{[^{}]*\}")


@lru_cache(maxsize=4096)
def _typeset_width(formula: str) -> float:
    """Estimate the width of a formula from above, in widths of a digit."""
    formula = re.sub(r"\\sqrt\{([0-9]+)\}", r"MM\1", formula.replace(r"\text", ""))
    formula = re.sub(r"\\(cos|sin)", "MMM.", re.sub("^([-+]) ", r"\1", formula))
    formula = re.sub(r"\\mathcal\{.\}|\\(oplus|otimes|cup|diagdown|[a-z]dots)|[-+]", "MM", formula)
    formula = re.sub(r"\\(?!t?frac)[a-z]+", "M", formula)
    stacks = [re.findall(r"\{([^{}]*)\}", stack) for stack in _SCRIPTS.findall(formula)]
    small = sum(0.8 * max(len(part) - 0.4 * part.count(",") for part in s) + 0.5 for s in stacks)
    level = _SCRIPTS.sub("", formula)
    return small + sum(_NARROW.get(c, 1) for c in level)


def _wrapped(words: list[str], width: float, measure: Measure) -> tuple[list[str], float]:
    """Return the lines of a cell, and the width of the widest."""
    lines, widths = [words[0]], [measure(words[0])]
    for word in words[1:]:
        size = measure(word)
        if widths[-1] + 1 + size <= width:
            lines[-1] += " " + word
            widths[-1] += 1 + size
        else:
            lines.append(word)
            widths.append(size)
    return lines, max(widths)


def _rows(columns: Grid) -> Grid:
    """Return the rows of a panel, but for those that are blank."""
    return [list(row) for row in zip(*columns, strict=True) if any(cell[0] for cell in row[1:])]


def _panels(
    grid: Grid, width: float, gap: float, per_page: int, measure: Measure
) -> Iterator[tuple[Grid, list[float]]]:
    """Yield each panel, its cells as lists of lines, with the widths of its columns."""
    per_page = per_page if len(grid[0]) > 2 else 1
    margin = max(measure(" ".join(row[0])) for row in grid)
    columns, widths = [[[" ".join(row[0])] for row in grid]], [margin]
    for n in range(1, len(grid[0])):
        longest = max(sum(map(measure, row[n])) + len(row[n]) for row in grid)
        share = max(1, min(per_page, int(_LINES * (width - margin) / longest)))
        room = (width - margin) / share - gap
        cells, sizes = zip(*(_wrapped(row[n], room, measure) for row in grid), strict=True)
        if len(columns) > 1 and sum(widths) + gap * len(widths) + max(sizes) > width:
            yield _rows(columns), widths
            columns, widths = columns[:1], widths[:1]
        columns.append(list(cells))
        widths.append(max(sizes))
    yield _rows(columns), widths


def _one_panel(grid: Grid, width: float, gap: float) -> tuple[Grid, list[float]] | None:
    """Return a grid of LaTeX as one of the :func:`_panels`, if narrow columns make it fit well."""
    sides = [[" ".join(row[0])] for row in grid]
    margin, count = max(_typeset_width(side) for (side,) in sides), len(grid[0]) - 1
    free = width - margin - gap * count
    room, least = free, max(0.9 * free / count, 1 if count <= 3 else _NARROWEST)
    while room >= least:
        wrapped = [
            [_wrapped(row[n + 1], room, _typeset_width) for row in grid] for n in range(count)
        ]
        widths = [max(size for _, size in column) for column in wrapped]
        if sum(widths) <= free:
            columns = [[lines for lines, _ in column] for column in wrapped]
            is_legible = count <= 3 or all(len(cell) <= _LINES for c in columns for cell in c)
            return (_rows([sides, *columns]), [margin, *widths]) if is_legible else None
        room = min(room, max(widths)) * 0.9
    return None


def with_references(grid: Grid, style: str) -> list[Grid]:
    """
    Return a grid of numbers and the list of the cells that they stand for.

    If that would not halve the cells to be written, return the grid alone. Columns that have the
    names of the rows are headed by the numbers of those rows. A number is written [1], or #1 if
    modules are named like that.
    """
    cells = [tuple(cell) for row in grid[1:] for cell in row[1:] if cell != BLANK]
    mark = "[{}]"
    if any(_NUMBERED_MODULE.search(word) for row in grid for cell in row for word in cell):
        mark = r"\#{}" if style == "latex" else "#{}"
    numbers = {cell: [mark.format(n)] for n, cell in enumerate(dict.fromkeys(cells), 1)}
    if 2 * len(numbers) > len(cells) or all(len(cell) == 1 for cell in numbers):
        return [grid]
    head, *rows = grid
    sides = [row[0] for row in rows]
    if sides == head[1:]:
        space = r"\ " if style == "latex" else ""
        sides = [[f"{n}.{space}", *side] for n, side in enumerate(sides, 1)]
        head = [head[0], *([f"{n}."] for n in range(1, len(head)))]
    body = [
        [side, *(numbers.get(tuple(cell), BLANK) for cell in row[1:])]
        for side, row in zip(sides, rows, strict=True)
    ]
    listed = [[number, list(cell)] for cell, number in numbers.items()]
    return [[head, *body], [[[mark.format("n")], [names.word("product", style)]], *listed]]


def as_text(grid: Grid, width: int, unicode: bool, numbers: bool) -> str:
    """Return lines of at most ``width`` characters, unless a single word is wider."""
    bar, rule, cross = "│─┼" if unicode else "|-+"
    panels = []
    for panel, widths in _panels(grid, width - 1, 2, 3, len):
        lines = []
        for row in panel:
            for parts in zip_longest(*row, fillvalue=""):
                head, *cells = (
                    part.rjust(int(size)) if numbers else part.ljust(int(size))
                    for part, size in zip(parts, widths, strict=True)
                )
                lines.append(f"{head} {bar} {'  '.join(cells)}".rstrip())
        rest = int(sum(widths[1:])) + 2 * len(widths) - 3
        lines.insert(1, rule * int(widths[0] + 1) + cross + rule * rest)
        panels.append("\n".join(lines))
    return "\n\n".join(panels)


def as_latex(grid: Grid, width: int, numbers: bool, small: bool = False) -> str:
    """
    Return a ``tabular`` for each panel, or a ``longtable`` if it is taller than a page.

    Each line is a row, so that a tall cell can break too.
    """
    gap, tables = 1.6 if small else 2.4, []
    panels = list(_panels(grid, width, gap, 2, _typeset_width))
    if len(panels) > 1 and len(grid) <= _PAGE and (whole := _one_panel(grid, width, gap)):
        panels = [whole]
    for panel, widths in panels:
        height = sum(max(map(len, row)) + (0 if small else 0.5) for row in panel)
        rows = []
        for row in panel:
            lines = []
            for n, parts in enumerate(zip_longest(*row, fillvalue="")):
                # The {} makes the sign at the start of a later line a binary one.
                start = "{}" if n else ""
                lines.append(" & ".join(part and f"${start}{part}$" for part in parts))
            line_end = r" \\*" if height > _PAGE and len(lines) <= _KEPT_TOGETHER else r" \\"
            rows.append(f"{line_end}\n".join(lines) + r" \\")
        columns = "{@{}" + ("c" if numbers else "l") * len(widths) + "@{}}"
        head = [r"\toprule", rows[0], r"\midrule"]
        body = ("\n" if small else " \\addlinespace\n").join(rows[1:])
        if height > _PAGE:
            tables += [rf"\begin{{longtable}}{columns}", *head, r"\endhead", r"\bottomrule"]
            tables += [r"\endfoot", body, r"\end{longtable}"]
        else:
            tables += [_APART, rf"\begin{{tabular}}{columns}", *head, body, r"\bottomrule"]
            tables += [r"\end{tabular}\endgraf\endgroup"]
    return "\n".join([_SMALL + "%", *tables, r"\endgroup"] if small else tables)


def as_array(grid: Grid) -> str:
    """Return one ``array``, for math mode and for MathJax."""
    head, *rows = (" & ".join(" ".join(cell) for cell in row) for row in grid)
    opening = rf"\begin{{array}}{{c|{'c' * (len(grid[0]) - 1)}}}"
    return "\n".join([opening, head + r" \\ \hline", " \\\\[2pt]\n".join(rows), r"\end{array}"])


def as_html(grid: Grid, caption: str) -> str:
    """Return an HTML table of the LaTeX cells, each word a formula for MathJax."""
    lines = ['<div style="overflow:auto"><table>', f"<caption>{html.escape(caption)}</caption>"]
    for i, row in enumerate(grid):
        cells = []
        for j, cell in enumerate(row):
            tag = "td" if i and j else "th"
            words = [cell[0], *("{}" + word for word in cell[1:])]
            formulas = (rf"\({html.escape(word)}\)" for word in words)
            cells.append(f"<{tag}>{' '.join(formulas)}</{tag}>")
        lines.append(f"<tr>{''.join(cells)}</tr>")
    return "\n".join([*lines, "</table></div>"])
