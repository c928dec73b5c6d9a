"""A progress bar for long loops, shown only to someone at a terminal or in a notebook."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

_QUIET_SECONDS = 2.0
_REDRAW_SECONDS = 0.2
_WIDTH = 24


def _watched() -> bool:
    stream = sys.stderr
    return stream is not None and (
        stream.isatty() or type(stream).__module__.startswith("ipykernel")
    )


def track(items: Iterable[T], total: int, what: str) -> Iterator[T]:
    """Yield ``items``; after two seconds, draw a bar on standard error, and erase it at the end."""
    if not _watched():
        yield from items
        return
    start = time.monotonic()
    due, line = start + _QUIET_SECONDS, ""
    try:
        for done, item in enumerate(items, 1):
            yield item
            if (now := time.monotonic()) >= due:
                due = now + _REDRAW_SECONDS
                bar = "#" * (_WIDTH * done // max(total, done))
                line = f"{what} [{bar:<{_WIDTH}}] {done}/{total}, {now - start:.0f} s"
                print(f"\r{line}", end="", file=sys.stderr, flush=True)
    finally:
        if line:
            print("\r" + " " * len(line), end="\r", file=sys.stderr, flush=True)
