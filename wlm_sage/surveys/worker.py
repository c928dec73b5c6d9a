"""The built-in jobs, and what happens to one model in the process that computes it."""

from __future__ import annotations

import pickle
import sys
import threading
import time
import traceback
from collections import Counter
from collections.abc import Callable
from contextlib import redirect_stderr
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, TextIO, cast

from wlm_sage import limits
from wlm_sage.errors import shown
from wlm_sage.files import ALGEBRAS
from wlm_sage.surveys.records import Pair, Record, SurveyFailure
from wlm_sage.surveys.values import encode

if TYPE_CHECKING:
    from wlm_sage.models.algebras.algebra import WLMAlgebra
    from wlm_sage.models.wlm import WLM

Function = Callable[["WLM"], object]

NO_THREADS = (
    "a survey cannot run in a pool of threads, since Sage works only in a process's main thread "
    "and crashes elsewhere: leave out the executor, or give a process pool or a Dask Client"
)


def _verify(algebra: WLMAlgebra) -> dict[str, object]:
    algebra.jordan_web().verify(cross_check=False)
    return {"dimension": algebra.dimension(), "verified": True}


def _counts(algebra: WLMAlgebra) -> dict[str, int]:
    return dict(algebra.jordan_web().counts())


def _jordan_types(algebra: WLMAlgebra) -> dict[str, list[list[int]]]:
    """Return, for each module, the pairs [size, number] of its matrix's Jordan blocks."""
    limits.check(
        "finding the Jordan type of every module",
        steps=100 * int(algebra.dimension()) ** 2,
        instead="survey a function that asks for fewer modules",
    )
    types = {}
    for module in algebra.basis():
        sizes = Counter(size for blocks in module.jordan_type().values() for size in blocks)
        types[repr(module)] = [[size, sizes[size]] for size in sorted(sizes)]
    return types


JOBS = {"verify": _verify, "counts": _counts, "jordan-types": _jordan_types}


def _built_in(job: str, model: WLM) -> dict[str, object]:
    """Return the result of a built-in job for each of the paper's three algebras."""
    names = "fundamental", "boundary", "projective"
    return {name: JOBS[job](getattr(model, ALGEBRAS[name])()) for name in names}


class Task(NamedTuple):
    """One model to do. The job is a built-in's name, a pickled function, or a function."""

    job: str | bytes | Function
    model: Pair
    limits: dict[str, float]

    def crashed(self, message: str) -> str:
        """Return the line which says that this task ended its process."""
        return Record(self.model, failure=SurveyFailure("WorkerCrash", message)).line()


class _NoTerminal:
    """Standard error without its terminal, so that a job's progress bars leave ours alone."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def isatty(self) -> bool:
        return False

    def __getattr__(self, name: str) -> object:
        return getattr(self._stream, name)


def run(task: Task) -> str:
    """
    Return the line for a model, be it a result or a failure.

    Only Ctrl-C and what would fail for every model are raised, and they end the survey.
    """
    if threading.current_thread() is not threading.main_thread():
        raise TypeError(NO_THREADS)
    from wlm_sage.models.wlm import WLM

    function = _function(task.job)
    old, start = limits.set_limits(**task.limits), time.perf_counter()
    try:
        with redirect_stderr(cast(TextIO, _NoTerminal(sys.stderr))):
            record = Record(task.model, encode(function(WLM(*task.model))))
    except BaseException as error:  # sys.exit(), and Sage's AlarmInterrupt and SignalError, too
        if type(error) is KeyboardInterrupt:
            raise
        text = "".join(traceback.format_exception(error))
        record = Record(task.model, failure=SurveyFailure(type(error).__name__, str(error), text))
    finally:
        limits.set_limits(**old)
    return record._replace(seconds=time.perf_counter() - start).line()


def _function(job: str | bytes | Function) -> Function:
    if isinstance(job, str):
        return partial(_built_in, job)
    if not isinstance(job, bytes):
        return job
    try:
        return pickle.loads(job)
    except Exception as error:
        raise ValueError(
            f"a worker process cannot load the function ({shown(error)}): put what it uses in a "
            "module that the workers can import, or pass jobs=0 to run in this process"
        ) from None
