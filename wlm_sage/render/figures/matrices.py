"""Matrices as pictures: tables of weights, and patterns of non-zero entries."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from wlm_sage._types import Array, Entries
from wlm_sage.render.figures import lettering
from wlm_sage.render.figures.scene import GREY, PALE, Box, Scene, Text

_CELL = 12.0
_PANEL = complex(420, 650)  # what fills a page at a legible scale
_SHADES = ("B7C7DC", "7E9BC0", "48709F", "1B3F6E")
_TINT = "CFDCEC"
_SIDE = 270.0
_EXACT = 240  # a pattern with more rows is shaded by density
_LABELLED = 32


def painted(codes: Array, colours: Sequence[str], cell: float) -> Iterator[Box]:
    """Yield boxes for an array that hangs from 0: the code 0 is blank, and n has colour n - 1."""
    growing: dict[tuple[int, int, int], int] = {}  # (code, first column, end column): first row
    lines: list[list[int]] = [*codes.tolist(), []]
    for row, line in enumerate(lines):
        runs, column = {}, 0
        for code, cells in groupby(line):
            run = code, column, column + len(list(cells))
            column = run[2]
            if code:
                runs[run] = growing.pop(run, row)
        for (code, left, right), top in growing.items():
            yield Box(cell * complex(left, -top), cell * complex(right, -row), colours[code - 1])
        growing = runs


def _rules(scene: Scene, xs: Sequence[float], ys: Sequence[float], colour: str) -> None:
    for x in xs:
        scene.line(complex(x, ys[0]), complex(x, ys[-1]), colour)
    for y in ys:
        scene.line(complex(xs[0], y), complex(xs[-1], y), colour)


def _ranges(size: int, most: float) -> list[range]:
    """Cut range(size) into the fewest ranges of at most that length, nearly equal."""
    count = -(-size // max(1, int(most)))
    return [range(n * size // count, (n + 1) * size // count) for n in range(count)]


def weight_tables(labels: Sequence[str], edges: Entries, paged: bool) -> list[Scene]:
    """Return a labelled adjacency matrix, or its panels that are not empty."""
    texts = {pair: lettering.number(weight) for pair, weight in edges.items()}
    step = max([_CELL, *(7 * lettering.width(text) + 3 for text in set(texts.values()))])
    size, scenes = len(labels), []
    for rows in _ranges(size, _PANEL.imag / _CELL if paged else size):
        for columns in _ranges(size, _PANEL.real / step if paged else size):
            scene = Scene()
            xs = [step * k for k in range(len(columns) + 1)]
            ys = [-_CELL * k for k in range(len(rows) + 1)]
            for y, m in zip(ys, rows, strict=False):
                for x, n in zip(xs, columns, strict=False):
                    if (m, n) in edges:
                        corner, diagonal = complex(x, y), complex(step, -_CELL)
                        scene.boxes.append(Box(corner, corner + diagonal, _TINT))
                        scene.texts.append(Text(corner + diagonal / 2, texts[m, n], 7))
                scene.texts.append(Text(complex(-3, y - _CELL / 2), labels[m], 8, 1))
            for x, n in zip(xs, columns, strict=False):
                scene.texts.append(Text(complex(x + step / 2, 3), labels[n], 8, 0, False))
            scene.texts.append(Text(-14 + 6j, lettering.words("from"), 8, 1))
            scene.texts.append(Text(-6 + 16j, lettering.words("to"), 8, 0, False))
            scene.line(0, -24 + 24j, GREY)
            _rules(scene, xs, ys, PALE)
            _rules(scene, [0, xs[-1]], [0, ys[-1]], GREY)
            if scene.boxes or not edges:
                scenes.append(scene.framed())
    return scenes


def _pattern(size: int, positions: Sequence[tuple[int, int]], side: float, most: int) -> Scene:
    """Return a square that hangs from 0, in at most so many cells a side, with a caption."""
    rows, columns = np.array(positions, dtype=np.int64).reshape(-1, 2).T
    group = 1 if size <= most else -(-2 * size // most)
    cells = -(-size // group)
    counts = np.zeros((cells, cells), dtype=np.int64)
    np.add.at(counts, (rows // group, columns // group), 1)
    lengths = np.diff(np.arange(cells + 1).clip(max=size / group) * group).round()
    codes = np.ceil(len(_SHADES) * counts / np.outer(lengths, lengths)).astype(int)
    scene = Scene()
    for box in painted(codes, _SHADES, side * group / size):
        end = complex(min(box.end.real, side), max(box.end.imag, -side))
        scene.boxes.append(box._replace(end=end))
    _rules(scene, [0, side], [0, -side], GREY)
    lines = [rf"{size}\times{size},\ {len(rows)}\ {lettering.words('nonzero')}"]
    if group > 1:
        lines.append(rf"{lettering.words('density in squares of')}\ {group}\times{group}")
    for n, line in enumerate(lines, 1):
        scene.texts.append(Text(complex(side / 2, -side - 11 * n), line, 8))
    return scene


def component_pattern(labels: Sequence[str], edges: Entries, count: int) -> Scene:
    """Return the pattern of one of ``count`` components, named by its first vertex."""
    side, most = (_SIDE, _EXACT) if count == 1 else (150, max(24, int(_EXACT / count**0.5)))
    side = min(side, 14.0 * len(labels))
    scene = _pattern(len(labels), list(edges), side, most)
    title = rf"{lettering.words('component of')}\ {labels[0]}"
    scene.texts.append(Text(complex(side / 2, 9), title, 9))
    return scene.framed()


def sparsity_scene(
    positions: Sequence[tuple[int, int]],
    blocks: Sequence[tuple[str, int]],
    rows: Sequence[str] | None,
) -> Scene:
    """
    Return the pattern of a square matrix whose columns are those of some subwebs.

    ``blocks`` has the name and the size of each subweb. ``rows`` has the labels of the rows; if it
    is ``None`` the rows are those of the subwebs too, and the diagonal blocks are tinted.
    """
    size = sum(length for _, length in blocks)
    side = min(_SIDE, 14.0 * size)
    cell = side / size
    scene, start = _pattern(size, positions, side, _EXACT), 0.0
    tints = []
    for name, run in groupby(blocks, key=lambda block: block[0]):
        first = start
        for _, length in run:
            tints.append(Box(start * (1 - 1j), (start + length * cell) * (1 - 1j), PALE))
            start += length * cell
        if first:
            scene.line(first, complex(first, -side), GREY if rows else PALE)
            scene.line(first, first + 4j, GREY)
        if start - first >= 7.5:
            if start - first > 8 * lettering.width(name) + 4:
                scene.texts.append(Text(complex((first + start) / 2, 8), name, 8))
            else:
                scene.texts.append(Text(complex((first + start) / 2, 3), name, 8, 0, False))
    if rows is None:
        scene.boxes[:0] = tints
    elif size <= _LABELLED:
        for n, label in enumerate(rows):
            scene.texts.append(Text(complex(-3, -(n + 0.5) * cell), label, min(8, 0.72 * cell), 1))
    return scene.framed()
