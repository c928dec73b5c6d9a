"""Files with one product on a line, as people and their editors save them."""

import re
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from typing import BinaryIO

from wlm_sage.errors import shown
from wlm_sage.files.access import decoded_pieces, file_name
from wlm_sage.fusion.text.scanner import MAX_LENGTH

_NUMBERED_ROW = re.compile(r"\s*[-+]?[0-9][0-9./]* *\t(?!\s*\*)")


def _cleaned(line: str) -> str:
    """Return a line without its comment and without what editors and spreadsheets add."""
    if len(line) > MAX_LENGTH + 1:
        raise ValueError(f"a line may have at most {MAX_LENGTH:,} characters")
    if "\0" in line:
        raise ValueError("this is not plain text: save the file as UTF-8")
    text = line.partition("#")[0].replace("\ufeff", "").rstrip("\x1a").rstrip()
    if text.lstrip().startswith("%"):
        return ""
    if _NUMBERED_ROW.match(text):
        raise ValueError(
            f"the column {shown(text.split()[0])} may be a row's number or a factor: "
            "delete it, or put * in place of the tab"
        )
    # A spreadsheet quotes a cell that has a comma, and doubles the quotes in it.
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1].replace('""', '"').strip()
    return text


def _lines(stream: BinaryIO) -> Iterator[str]:
    """Yield the lines of ``stream`` as they come, up to one that is too long."""
    rest = ""
    for piece in decoded_pieces(iter(partial(stream.readline, MAX_LENGTH), b"")):
        *lines, rest = re.split(r"\r\n|\r(?!\Z)|\n", rest + piece)
        yield from lines
        if len(rest) > MAX_LENGTH + 1:
            break
    yield rest


def _numbered(lines: Iterable[str], name: str) -> Iterator[tuple[int, str]]:
    """Yield the number and the text of the ``lines`` with a product, in the file ``name``."""
    number = 1
    try:
        for line in lines:
            if text := _cleaned(line):
                yield number, text
            number += 1
    except ValueError as error:
        raise ValueError(f"{name}, line {number}: {error}") from None


def title(path: str) -> str:
    """Return what messages call a file."""
    return "standard input" if path == "-" else path


def read(path: str) -> Iterator[tuple[int, str]]:
    """Yield the number and the text of each line that has a product; ``-`` is standard input."""
    if path != "-":
        with open(file_name(path), "rb") as stream:
            yield from _numbered(_lines(stream), path)
    elif sys.stdin is None:
        raise ValueError("standard input is closed: give the modules or --file")
    else:
        lines = _lines(sys.stdin.buffer) if hasattr(sys.stdin, "buffer") else sys.stdin
        yield from _numbered(lines, title(path))
