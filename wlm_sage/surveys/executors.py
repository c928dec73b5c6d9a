"""Where a survey runs. Each place is a function from tasks to lines, in the order they finish."""

import os
import queue
import sys
import warnings
from collections.abc import Callable, Generator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, nullcontext
from functools import partial
from itertools import islice
from typing import TypeVar, cast

from wlm_sage.errors import integer, shown
from wlm_sage.surveys import worker
from wlm_sage.surveys.processes import Processes
from wlm_sage.surveys.worker import Task

T = TypeVar("T")
Lines = Generator[str, None, None]
Runner = Callable[[list[Task]], Lines]

_IN_FLIGHT = 4096


def finished(
    submit: Callable[[Task], Future[T]], tasks: list[Task]
) -> Generator[tuple[Task, Future[T]], None, None]:
    """Yield tasks with their futures as they finish; cancel the rest when closed."""
    done: queue.SimpleQueue[Future[T]] = queue.SimpleQueue()
    waiting = iter(tasks)
    running: dict[Future[T], Task] = {}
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


def runner(executor: object, jobs: object) -> AbstractContextManager[Runner]:
    """Return a context that gives the function which runs tasks, having checked the arguments."""
    if executor is None:
        jobs = _cores() if jobs is None else integer(jobs, "jobs", 0, max(16, 4 * _cores()))
        return nullcontext(partial(_in_processes, jobs) if jobs else _in_this_process)
    if jobs is not None:
        raise ValueError(
            "jobs is the number of local processes, and a scheduler or an executor has its own: "
            "give one or the other"
        )
    if isinstance(executor, ThreadPoolExecutor):
        raise TypeError(worker.NO_THREADS)
    if isinstance(executor, str) or _is_from_dask(executor):
        from wlm_sage.surveys.cluster import connected

        return connected(executor)
    if isinstance(executor, type) or not callable(getattr(executor, "submit", None)):
        raise TypeError(
            "executor must be a process-based concurrent.futures executor, a Dask Client or the "
            f"address of a Dask scheduler, not {shown(executor)}"
        )
    return nullcontext(partial(_in_executor, cast(Executor, executor)))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _is_from_dask(executor: object) -> bool:
    if "distributed" not in sys.modules:
        return False
    from distributed import Client
    from distributed.cfexecutor import ClientExecutor
    from distributed.deploy import Cluster

    return isinstance(executor, Client | ClientExecutor | Cluster)


def _in_this_process(tasks: list[Task]) -> Lines:
    yield from map(worker.run, tasks)


def _in_processes(jobs: int, tasks: list[Task]) -> Lines:
    with (
        ThreadPoolExecutor(jobs) as threads,
        closing(Processes()) as processes,
        closing(finished(lambda task: threads.submit(processes.run, task), tasks)) as futures,
    ):
        for _, future in futures:
            yield future.result()


def _run_and_sign(task: Task) -> tuple[str, int]:
    return worker.run(task), os.getpid()


def _in_executor(executor: Executor, tasks: list[Task]) -> Lines:
    """Use the user's executor. If it breaks, nobody knows by which model, so go on without it."""
    left = {task.model: task for task in tasks}
    workers: set[int] = set()  # no more processes than these are known to fit in memory
    try:
        with closing(finished(lambda task: executor.submit(_run_and_sign, task), tasks)) as futures:
            for task, future in futures:
                line, process = future.result()
                workers.add(process)
                yield line
                del left[task.model]
    except CancelledError:
        raise RuntimeError("the executor was shut down before the survey had ended") from None
    except BrokenExecutor:
        warnings.warn(
            "a process of the executor died, which breaks it: the survey goes on in local "
            "processes of its own",
            RuntimeWarning,
            stacklevel=1,
        )
        jobs = min(_cores(), max(1, len(workers)))
        yield from _in_processes(jobs, list(left.values()))
