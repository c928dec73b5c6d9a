"""Files with one product on a line, as people and their editors save them."""

import io
import re
import sys
from collections.abc import Iterator
from typing import BinaryIO, TextIO

from wlm_sage.errors import shown
from wlm_sage.files.access import file_name, marked_encoding
from wlm_sage.fusion.text.scanner import MAX_LENGTH

_NUMBERED_ROW = re.compile(r"\s*[-+]?[0-9][0-9./]* *\t(?!\s*\*)")


def _cleaned(line: str) -> str:
    """Return a line without its comment and without what editors and spreadsheets add."""
    if len(line) > MAX_LENGTH + 1:
        raise ValueError(f"a line may have at most {MAX_LENGTH:,} characters")
    if "\0" in line:
        raise ValueError("this is not plain text: save the file as UTF-8")
    raw = line.partition("#")[0].encode(errors="surrogateescape")
    try:
        text = raw.decode()
    except UnicodeError:
        text = raw.decode("cp1252", "replace")  # what Windows saves as "ANSI"
    text = text.replace("\ufeff", "").rstrip("\x1a").rstrip()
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


def _numbered(stream: TextIO, name: str) -> Iterator[tuple[int, str]]:
    number = 0
    try:
        while True:
            number += 1
            if not (line := stream.readline(MAX_LENGTH + 2)):
                return
            if text := _cleaned(line):
                yield number, text
    except UnicodeError:
        raise ValueError(
            f"{name}, from line {number}: the text is damaged: save it as UTF-8"
        ) from None
    except ValueError as error:
        raise ValueError(f"{name}, line {number}: {error}") from None


def _decoded(stream: BinaryIO, name: str) -> Iterator[tuple[int, str]]:
    start = stream.peek(4) if hasattr(stream, "peek") else b""
    encoding = marked_encoding(start) or "utf-8"
    text = io.TextIOWrapper(stream, encoding, "surrogateescape" if encoding == "utf-8" else None)
    try:
        yield from _numbered(text, name)
    finally:
        text.detach()  # the stream is not ours to close


def title(path: str) -> str:
    """Return what messages call a file."""
    return "standard input" if path == "-" else path


def read(path: str) -> Iterator[tuple[int, str]]:
    """Yield the number and the text of each line that has a product; ``-`` is standard input."""
    if path != "-":
        with open(file_name(path), "rb") as stream:
            yield from _decoded(stream, path)
    elif sys.stdin is None:
        raise ValueError("standard input is closed: give the modules or --file")
    elif hasattr(sys.stdin, "buffer"):
        yield from _decoded(sys.stdin.buffer, title(path))
    else:
        yield from _numbered(sys.stdin, title(path))
