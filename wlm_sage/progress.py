"""A progress bar for long loops, shown only to someone at a terminal or in a notebook."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

_QUIET_SECONDS = 2.0


def track(items: Iterable[T], total: int, what: str) -> Iterator[T]:
    """
    Iterate over ``total`` ``items``; after two seconds, draw a bar named ``what`` until the end.

    Starting a bar takes some 40 microseconds, so this is for outer loops.
    """
    stream = sys.stderr
    if stream is None or not (stream.isatty() or type(stream).__module__.startswith("ipykernel")):
        return iter(items)
    from tqdm import tqdm

    return iter(tqdm(items, what, int(total), leave=False, delay=_QUIET_SECONDS))
