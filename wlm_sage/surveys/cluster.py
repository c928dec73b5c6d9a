"""
Surveys on a Dask cluster.

A Dask worker runs tasks in threads, where Sage crashes. So each of our tasks hands its model to
a process that the worker keeps for Sage, and waits for the line. The worker never imports Sage.
"""

import asyncio
import logging
import threading
import uuid
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from functools import partial

from wlm_sage.errors import shown
from wlm_sage.surveys.executors import Lines, Runner, finished
from wlm_sage.surveys.processes import Processes
from wlm_sage.surveys.worker import Task

try:
    import distributed
    from distributed.cfexecutor import ClientExecutor
except ImportError:
    raise ImportError(
        "a survey on a Dask cluster needs Dask: run `pip install distributed`, or install "
        "wlm_sage with its extra [dask]"
    ) from None

_CONNECT_SECONDS = 5


class _Plugin(distributed.WorkerPlugin):
    """Keeps, on a worker, the processes of each survey that uses it."""

    name = "wlm_sage-surveys"
    idempotent = True

    def setup(self, worker: distributed.Worker) -> None:
        self._surveys: dict[str, Processes] = {}
        self._lock = threading.Lock()

    def processes(self, token: str) -> Processes:
        with self._lock:
            if token not in self._surveys:
                # A survey that was killed cannot release its processes, so the next one does.
                for processes in self._surveys.values():
                    processes.end_idle()
                self._surveys[token] = Processes()
            return self._surveys[token]

    def teardown(self, worker: distributed.Worker) -> None:
        for processes in list(self._surveys.values()):
            processes.close()


def _run(token: str, task: Task) -> str:
    try:
        return distributed.get_worker().plugins[_Plugin.name].processes(token).run(task)
    except CancelledError:  # this worker is closing
        raise distributed.Reschedule from None


def _release(token: str, dask_worker: distributed.Worker) -> None:
    dask_worker.plugins[_Plugin.name].processes(token).close()


@contextmanager
def connected(executor: object) -> Iterator[Runner]:
    """Give the runner for a client, its executor, a cluster or an address."""
    if isinstance(executor, ClientExecutor):
        yield partial(_on_cluster, executor._client, executor._kwargs)
    elif isinstance(executor, distributed.Client):
        yield partial(_on_cluster, executor, {})
    else:
        client, log = _client(executor), logging.getLogger("distributed.client")
        try:
            yield partial(_on_cluster, client, {})
        finally:
            # A client that has lost its scheduler logs pages of tracebacks as it closes.
            was_disabled, log.disabled = log.disabled, True
            try:
                client.close()
            finally:
                log.disabled = was_disabled


def _client(where: object) -> distributed.Client:
    """Connect to a cluster or an address, or fail within seconds."""
    try:
        if isinstance(where, str):
            # Client waits for ever at a port that takes the connection and says nothing.
            with ThreadPoolExecutor(1) as thread:  # a notebook's own thread has an event loop
                thread.submit(asyncio.run, _knock(where)).result()
        return distributed.Client(where, timeout=4 * _CONNECT_SECONDS, set_as_default=False)
    except OSError as error:
        raise ConnectionError(
            f"no Dask scheduler answers at {shown(where)} within {_CONNECT_SECONDS} s"
        ) from error
    except (ValueError, TypeError) as error:
        raise ValueError(
            f"{shown(where)} is not the address of a Dask scheduler, such as tcp://HOST:8786 "
            f"({shown(error)})"
        ) from None


async def _knock(address: str) -> None:
    host, port = distributed.comm.get_address_host_port(address)
    if not host or not 0 < port < 2**16:
        raise ValueError("it needs a host, and a port from 1 to 65535")
    options = distributed.Security().get_connection_args("client")
    attempt = distributed.comm.connect(address, timeout=_CONNECT_SECONDS, **options)
    comm = await asyncio.wait_for(attempt, _CONNECT_SECONDS)
    await comm.close()


def _on_cluster(client: distributed.Client, options: dict[str, object], tasks: list[Task]) -> Lines:
    if client.asynchronous or client.status != "running":
        raise ValueError("a survey needs a Dask Client that is open, and not asynchronous")
    token, executor = uuid.uuid4().hex, client.get_executor(**{**options, "pure": False})

    def submit(task: Task) -> Future[str]:
        p, q = task.model
        # As a partial, since Dask would look through the arguments for keys and tasks.
        call = partial(_run, token, task)
        return executor.submit(call, key=f"wlm-{token}-{p}-{q}", priority=p * q)

    try:
        client.register_plugin(_Plugin())
    except ImportError as error:
        raise ImportError(
            f"wlm_sage must be installed for the Dask scheduler and every worker ({error})"
        ) from None
    if not client.nthreads():
        warnings.warn("the Dask cluster has no workers yet: waiting", RuntimeWarning, stacklevel=1)
    try:
        with closing(finished(submit, tasks)) as futures:
            for task, future in futures:
                try:
                    yield future.result()
                except distributed.KilledWorker:
                    yield task.crashed("every Dask worker that took it died")
    except CancelledError:
        raise ConnectionError(
            "the Dask scheduler went away, or cancelled the survey; what had finished is in the "
            "output file, if there is one"
        ) from None
    finally:
        if client.status == "running":
            with suppress(OSError):
                client.run(_release, token, on_error="ignore")
