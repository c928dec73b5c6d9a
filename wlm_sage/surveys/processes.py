"""
Processes for Sage, on behalf of threads: ours, or those of a Dask worker.

Each is a ``ProcessPoolExecutor`` of one process. A pool breaks as a whole when one of its
processes dies; with one to a pool, a crash is laid to the right model and spares the others.
"""

import multiprocessing
import os
import resource
import signal
import sys
import threading
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType
from typing import Any

from wlm_sage.surveys import worker

_ATTEMPTS = 2  # a process may be killed from outside, through no fault of its model
_GROWTH_BYTES = 1_000_000_000
_starting = threading.Lock()


class _Process(SpawnProcess):
    """A fresh Python that leaves Ctrl-C to its parent, and never outlives it."""

    def start(self) -> None:
        parent = multiprocessing.current_process()
        with _starting:
            main, daemon = sys.modules["__main__"], parent.daemon
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            # The child would run the user's script again to find its functions, but they are
            # sent whole. And Dask's workers are daemons, which may have no children for fear
            # of orphans; `run` sees to those.
            sys.modules["__main__"], parent.daemon = ModuleType("__main__"), False
            try:
                super().start()
            finally:
                sys.modules["__main__"], parent.daemon = main, daemon
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def run(self) -> None:
        self.daemon = False
        threading.Thread(target=_exit_with_parent, daemon=True).start()
        super().run()


def _exit_with_parent() -> None:
    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())  # they are Sage's
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _peak_bytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else 1024 * peak


def _run_and_weigh(task: worker.Task) -> tuple[str, int]:
    return worker.run(task), _peak_bytes()


class _Lane(SpawnContext):
    """A pool of one process. It is its pool's context, so as to get hold of that process."""

    def __init__(self) -> None:
        self.pool = ProcessPoolExecutor(1, mp_context=self)
        self.first_peak = self.pool.submit(_peak_bytes)
        # While we too hold the writing end of the pipe, the pool waits for ever for the rest of
        # a result whose sender was killed.
        self.pool._result_queue._writer.close()  # type: ignore[attr-defined]

    def Process(self, **options: Any) -> _Process:  # type: ignore[override]
        self.process = _Process(**options)
        return self.process

    def end(self) -> str:
        """End the process, if it still lives, and return how it ended."""
        self.process.kill()
        self.pool.shutdown()
        code = self.process.exitcode or 0
        return f"signal {-code}, {signal.strsignal(-code)}" if code < 0 else f"exit status {code}"


class Processes:
    """As many processes as there are threads in :meth:`run`, kept from one model to the next."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[_Lane] = []
        self._busy: set[_Lane] = set()
        self._closed = False

    def run(self, task: worker.Task) -> str:
        """Return the line for a model, having waited for a process to compute it."""
        for _ in range(_ATTEMPTS):
            lane, keep, first_peak = self._take(), False, None
            try:
                first_peak = lane.first_peak.result()
                line, peak = lane.pool.submit(_run_and_weigh, task).result()
                # Sage never frees some of what it builds, and a user's function may hoard.
                keep = peak - first_peak < _GROWTH_BYTES
                return line
            except BrokenExecutor:
                cause = lane.end()
            finally:
                self._give_back(lane, keep)
        if self._closed:
            raise CancelledError
        if first_peak is None:
            raise OSError(f"a worker process could not start ({cause})")
        return task.crashed(f"its process died in each of {_ATTEMPTS} attempts ({cause})")

    def _take(self) -> _Lane:
        with self._lock:
            if self._closed:
                raise CancelledError
            lane = self._idle.pop() if self._idle else _Lane()
            self._busy.add(lane)
            return lane

    def _give_back(self, lane: _Lane, keep: bool) -> None:
        with self._lock:
            self._busy.remove(lane)
            if keep and not self._closed:
                self._idle.append(lane)
                return
        lane.end()

    def end_idle(self) -> None:
        """End the processes that have no model."""
        with self._lock:
            idle, self._idle = self._idle, []
        for lane in idle:
            lane.end()

    def close(self) -> None:
        """End every process, in the middle of a model too, and start no more."""
        with self._lock:
            self._closed = True
            for lane in self._busy:
                lane.process.kill()
        self.end_idle()
