"""What happens to one model, in the main thread of the process that computes it."""

import pickle
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr
from functools import partial
from typing import Any, NamedTuple

from wlm_sage import limits
from wlm_sage.errors import shown
from wlm_sage.surveys.jobs import run_job
from wlm_sage.surveys.records import Pair, Record, SurveyFailure
from wlm_sage.surveys.values import encode

NO_THREADS = (
    "a survey cannot run in a pool of threads, since Sage works only in a process's main thread "
    "and crashes elsewhere: leave out the executor, or give a process pool or a Dask Client"
)


class Task(NamedTuple):
    """One model to do. The job is a built-in's name, a pickled function, or a function."""

    job: str | bytes | Callable[[Any], Any]
    model: Pair
    limits: dict[str, float]

    def crashed(self, message: str) -> str:
        """Return the line which says that this task ended its process."""
        return Record(self.model, failure=SurveyFailure("WorkerCrash", message)).line()


class _NoTerminal:
    """Standard error without its terminal, so that a job's progress bars leave ours alone."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream

    def isatty(self) -> bool:
        return False

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def run(task: Task) -> str:
    """
    Return the line for a model, be it a result or a failure.

    Only Ctrl-C and what would fail for every model are raised, and they end the survey.
    """
    if threading.current_thread() is not threading.main_thread():
        raise TypeError(NO_THREADS)
    from wlm_sage.model import WLM

    function = _function(task.job)
    old, start = limits.set_limits(**task.limits), time.perf_counter()
    try:
        with redirect_stderr(_NoTerminal(sys.stderr)):
            record = Record(task.model, encode(function(WLM(*task.model))))
    except BaseException as error:  # sys.exit(), and Sage's AlarmInterrupt and SignalError, too
        if type(error) is KeyboardInterrupt:
            raise
        text = "".join(traceback.format_exception(error))
        record = Record(task.model, failure=SurveyFailure(type(error).__name__, str(error), text))
    finally:
        limits.set_limits(**old)
    return record._replace(seconds=time.perf_counter() - start).line()


def _function(job: str | bytes | Callable[[Any], Any]) -> Callable[[Any], Any]:
    if isinstance(job, str):
        return partial(run_job, job)
    if not isinstance(job, bytes):
        return job
    try:
        return pickle.loads(job)
    except Exception as error:
        raise ValueError(
            f"a worker process cannot load the function ({shown(error)}): put what it uses in a "
            "module that the workers can import, or pass jobs=0 to run in this process"
        ) from None
