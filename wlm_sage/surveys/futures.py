"""Keep an executor supplied with tasks, and collect them as they finish."""

import queue
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future
from itertools import islice

from wlm_sage.surveys.worker import Task

Lines = Generator[str, None, None]
Runner = Callable[[list[Task]], Lines]

_IN_FLIGHT = 4096


def finished(
    submit: Callable[[Task], Future[str]], tasks: Iterable[Task]
) -> Generator[tuple[Task, Future[str]], None, None]:
    """Yield tasks with their futures as they finish; cancel the rest when closed."""
    done: queue.SimpleQueue[Future[str]] = queue.SimpleQueue()
    waiting: Iterator[Task] = iter(tasks)
    running: dict[Future[str], Task] = {}
    try:
        while True:
            for task in islice(waiting, _IN_FLIGHT - len(running)):
                running[future := submit(task)] = task
                future.add_done_callback(done.put)
            if not running:
                return
            try:
                future = done.get(timeout=0.5)  # another thread may be the one to get Ctrl-C
            except queue.Empty:
                continue
            yield running.pop(future), future
    finally:
        for future in reversed(running):
            future.cancel()
