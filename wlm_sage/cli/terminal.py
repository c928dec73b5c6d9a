"""Where output goes, and what that place can show."""

import argparse
import locale
import os
import shutil
import signal
import stat
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from wlm_sage._types import Graphics
from wlm_sage.files.access import file_name, write_whole

FIGURES = ("tikz", "png", "svg", "pdf")

_SAMPLE = "π†Ø⊗⊕−ℛ₂¹˒←│"
_FILE_WIDTH = 100


def _shows_unicode(stream: TextIO | None) -> bool:
    encodings = [getattr(stream, "encoding", None) or "utf-8"]
    # In the C locale Python writes UTF-8 of its own accord, which the terminal may not read.
    if sys.flags.utf8_mode and not {"PYTHONUTF8", "PYTHONIOENCODING"} & os.environ.keys():
        encodings.append(locale.getencoding())
    try:
        return all(_SAMPLE.encode(encoding) for encoding in encodings)
    except (UnicodeError, LookupError):
        return False


def to_file(arguments: argparse.Namespace) -> bool:
    """Return whether the output goes to a named file."""
    return arguments.output not in (None, "-")


def style(arguments: argparse.Namespace, wanted: str) -> str:
    """Return the style of names for a format of text: ``"ascii"`` if nothing else can be shown."""
    if wanted in ("text", "unicode") and not (to_file(arguments) or _shows_unicode(sys.stdout)):
        return "ascii"
    return "plain" if wanted == "text" else wanted


def width(arguments: argparse.Namespace) -> int:
    """Return the length of a line."""
    if to_file(arguments) or sys.stdout is None or not sys.stdout.isatty():
        return _FILE_WIDTH
    return max(shutil.get_terminal_size().columns, 40)


def figure(
    arguments: argparse.Namespace,
    form: str,
    plot: Callable[[], Graphics],
    tikz: Callable[[], object],
) -> str | bytes:
    """Return the contents of a file in one of the formats ``FIGURES``."""
    if form == "tikz":
        return f"{tikz()}".rstrip() + "\n"
    if form != "svg" and not to_file(arguments) and sys.stdout.isatty():
        raise ValueError(f"a terminal cannot show {form}: add --output figure.{form}")
    return plot()._contents(form)


def protect_input(arguments: argparse.Namespace, source: str) -> None:
    """Refuse an output that is the file ``source`` under any name; ``-`` is standard input."""
    try:
        read = os.stat(sys.stdin.fileno() if source == "-" else file_name(source))
        written = os.stat(
            file_name(arguments.output) if to_file(arguments) else sys.stdout.fileno()
        )
    except (OSError, AttributeError):  # a missing file, or a stream that is closed or no file
        return
    if stat.S_ISREG(read.st_mode) and os.path.samestat(read, written):
        name = repr(arguments.output) if to_file(arguments) else "standard output"
        raise ValueError(f"{name} is the input file too: give --output another file")


def complain(line: str) -> None:
    """Write a line to standard error."""
    if not line.isascii() and not _shows_unicode(sys.stderr):
        line = line.encode("ascii", "backslashreplace").decode()
    if sys.stderr is not None:
        with suppress(OSError):
            print(line.encode(errors="backslashreplace").decode(), file=sys.stderr)


@contextmanager
def _unwinding_when_terminated() -> Iterator[None]:
    """Let ``kill`` and ``timeout`` run the cleanup of a half-written file."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    old = signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL if old is None else old)


def write(arguments: argparse.Namespace, pieces: Iterable[str | bytes]) -> None:
    """Send a command's output, as it is computed, to where it is wanted."""
    if to_file(arguments):
        with _unwinding_when_terminated():
            write_whole(arguments.output, pieces)
        return
    if sys.stdout is None:
        raise ValueError("standard output is closed: give --output FILE")
    for piece in pieces:
        if isinstance(piece, str):
            sys.stdout.write(piece)
        else:
            sys.stdout.buffer.write(piece)
        sys.stdout.flush()
