"""Where a survey runs. Each place is a function from tasks to lines, in the order they finish."""

import os
import sys
import warnings
from concurrent.futures import BrokenExecutor, CancelledError, ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, nullcontext
from functools import partial
from typing import Any

from wlm_sage.errors import integer, shown
from wlm_sage.surveys import worker
from wlm_sage.surveys.futures import Lines, Runner, finished
from wlm_sage.surveys.processes import Processes
from wlm_sage.surveys.worker import Task


def runner(executor: Any, jobs: Any) -> AbstractContextManager[Runner]:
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
    return nullcontext(partial(_in_executor, executor))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _is_from_dask(executor: Any) -> bool:
    if "distributed" not in sys.modules:
        return False
    from distributed import Client
    from distributed.cfexecutor import ClientExecutor
    from distributed.deploy import Cluster

    return isinstance(executor, Client | ClientExecutor | Cluster)


def _in_this_process(tasks: list[Task]) -> Lines:
    for task in tasks:
        yield worker.run(task)


def _in_processes(jobs: int, tasks: list[Task]) -> Lines:
    with (
        ThreadPoolExecutor(jobs) as threads,
        closing(Processes()) as processes,
        closing(finished(lambda task: threads.submit(processes.run, task), tasks)) as futures,
    ):
        for _, future in futures:
            yield future.result()


def _in_executor(executor: Any, tasks: list[Task]) -> Lines:
    """Use the user's executor. If it breaks, nobody knows by which model, so go on without it."""
    left = {task.model: task for task in tasks}
    try:
        with closing(finished(partial(executor.submit, worker.run), tasks)) as futures:
            for task, future in futures:
                yield future.result()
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
        jobs = min(_cores(), getattr(executor, "_max_workers", None) or _cores())
        yield from _in_processes(jobs, list(left.values()))
