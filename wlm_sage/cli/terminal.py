"""Where output goes, and what that place can show."""

import argparse
import locale
import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

_SAMPLE = "π†Ø⊗⊕−ℛ₂¹˒←│"
_FILE_WIDTH = 100


def _shows_unicode(stream: Any) -> bool:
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
        from wlm_sage.exporting.files import write_whole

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
