"""
Processes for Sage, on behalf of threads: ours, or those of a Dask worker.

Each thread has one process, and a pipe to it. The pools of ``concurrent.futures`` and of loky
will not do: they break as a whole when one process dies, so that nobody knows by which model, and
they wait for ever for the rest of a result whose sender was killed.
"""

import multiprocessing
import os
import resource
import signal
import sys
import threading
from concurrent.futures import CancelledError
from contextlib import suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from multiprocessing.context import SpawnProcess
from types import ModuleType

from wlm_sage.surveys import worker

_ATTEMPTS = 2  # a process may be killed from outside, through no fault of its model
_GROWTH_BYTES = 1_000_000_000
_starting = threading.Lock()


def _peak_bytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else 1024 * peak


def _exit_with_parent() -> None:
    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())  # they are Sage's
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _serve(pipe: Connection) -> None:
    """Answer each task with its line or its exception, and with the growth of this process."""
    multiprocessing.current_process().daemon = False  # a job may start processes of its own
    os.set_inheritable(pipe.fileno(), False)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    first_peak = _peak_bytes()
    with suppress(EOFError, ConnectionError):  # the parent has gone
        pipe.send("ready")
        while True:
            task = pipe.recv()
            try:
                outcome: str | BaseException = worker.run(task)
            except BaseException as error:
                outcome = error
            pipe.send((outcome, _peak_bytes() - first_peak))


class _Process:
    """A fresh Python that leaves Ctrl-C and a hang-up to its parent, and never outlives it."""

    def __init__(self) -> None:
        self.is_ready = False
        self._pipe, other_end = multiprocessing.Pipe()
        self._process = SpawnProcess(target=_serve, args=(other_end,), daemon=True)
        parent = multiprocessing.current_process()
        with _starting, other_end:  # once only the child holds that end, its death is seen here
            main, daemon = sys.modules["__main__"], parent.daemon
            resource_tracker.ensure_running()  # since starting it unblocks SIGINT
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP})
            # The child would run the user's script again to find its functions, but they are
            # sent whole. And Dask's workers are daemons, which may have no children for fear
            # of orphans; `_exit_with_parent` sees to those.
            sys.modules["__main__"], parent.daemon = ModuleType("__main__"), False
            try:
                self._process.start()
            finally:
                sys.modules["__main__"], parent.daemon = main, daemon
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def ask(self, task: worker.Task) -> tuple[str | BaseException, int]:
        """Return the answer of :func:`_serve`; ``EOFError`` or ``OSError`` means that it died."""
        self.is_ready = self.is_ready or self._pipe.recv() == "ready"
        self._pipe.send(task)
        return self._pipe.recv()

    def kill(self) -> None:
        """Stop the process, from any thread."""
        self._process.kill()

    def end(self) -> str:
        """End the process, if it still lives, and return how it ended."""
        self.kill()
        self._process.join()
        self._pipe.close()
        code = self._process.exitcode or 0
        return f"signal {-code}, {signal.strsignal(-code)}" if code < 0 else f"exit status {code}"


class Processes:
    """As many processes as there are threads in :meth:`run`, kept from one model to the next."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[_Process] = []
        self._busy: set[_Process] = set()
        self._closed = False

    def run(self, task: worker.Task) -> str:
        """Return the line for a model, having waited for a process to compute it."""
        for _ in range(_ATTEMPTS):
            process, keep = self._take(), False
            try:
                outcome, growth = process.ask(task)
            except (EOFError, OSError):
                cause = process.end()
            else:
                if isinstance(outcome, BaseException):
                    raise outcome
                # Sage never frees some of what it builds, and a user's function may hoard.
                keep = growth < _GROWTH_BYTES
                return outcome
            finally:
                self._give_back(process, keep)
        if self._closed:
            raise CancelledError
        if not process.is_ready:
            raise OSError(f"a worker process could not start ({cause})")
        return task.crashed(f"its process died in each of {_ATTEMPTS} attempts ({cause})")

    def _take(self) -> _Process:
        with self._lock:
            if self._closed:
                raise CancelledError
            process = self._idle.pop() if self._idle else _Process()
            self._busy.add(process)
            return process

    def _give_back(self, process: _Process, keep: bool) -> None:
        with self._lock:
            self._busy.remove(process)
            if keep and not self._closed:
                self._idle.append(process)
                return
        process.end()

    def end_idle(self) -> None:
        """End the processes that have no model."""
        with self._lock:
            idle, self._idle = self._idle, []
        for process in idle:
            process.end()

    def close(self) -> None:
        """End every process, in the middle of a model too, and start no more."""
        with self._lock:
            self._closed = True
            for process in self._busy:
                process.kill()
        self.end_idle()
