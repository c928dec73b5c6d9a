"""Surveys on a real Dask cluster, on the loopback interface."""

import os
import signal
import socket
import sys
import threading
import time

import psutil
import pytest
from distributed import Client, LocalCluster

from wlm_sage import survey

LOOPBACK = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}


def sage_processes(pids):
    children = [child for pid in pids for child in psutil.Process(pid).children()]
    return [child for child in children if "spawn_main" in " ".join(child.cmdline())]


def test_a_cluster_gives_the_serial_results_though_a_worker_is_killed(tmp_path):
    # A cluster as users make it: daemonic workers that run tasks in threads, and no set-up.
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        workers = set(client.run(os.getpid).values())

        def job(M):
            if os.getppid() in workers and M.parameters() == (3, 7) and not killed.exists():
                killed.write_text(str(os.getppid()))
                os.kill(os.getppid(), signal.SIGKILL)
                time.sleep(600)  # this process must not outlive its worker
            return 1 / M.central_charge(), M.field().gen(), M.fusion_algebra().jordan_web().counts()

        killed, path = tmp_path / "killed", tmp_path / "f"
        with pytest.warns(RuntimeWarning, match=r"1 of 21 models; WLM\(2,3\): ZeroDivisionError"):
            assert survey(job, up_to=8, executor=client, output=path) == survey(
                job, up_to=8, jobs=0
            )
        assert len(workers) == 2 and int(killed.read_text()) in workers
        assert len(path.read_text().splitlines()) == 1 + 21

        serial = survey("verify", [(3, 4)], jobs=0)
        assert survey("verify", [(3, 4)], executor=cluster.scheduler_address) == serial
        assert not any(client.run(lambda: "sage" in sys.modules).values())
        assert not sage_processes(client.run(os.getpid).values())


def test_a_survey_ends_when_its_scheduler_goes(tmp_path):
    def job(M):
        started.touch()
        time.sleep(600)

    def close_when_started():
        while not (started.exists() or over.wait(0.05)):
            pass
        cluster.close()

    started, over = tmp_path / "started", threading.Event()
    cluster = LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **LOOPBACK)
    closer = threading.Thread(target=close_when_started)
    closer.start()
    try:
        with pytest.raises(ConnectionError, match="scheduler went away"):
            survey(job, up_to=3, executor=cluster, output=tmp_path / "f")
    finally:
        over.set()
        closer.join()
    assert (tmp_path / "f").read_text() == ""
    assert not sage_processes([os.getpid()])


@pytest.mark.parametrize("listening", [False, True], ids=["closed", "silent"])
def test_a_scheduler_that_does_not_answer(listening, tmp_path, monkeypatch, capfd):
    monkeypatch.setattr("wlm_sage.surveys.cluster._CONNECT_SECONDS", 0.5)
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        if listening:
            port.listen()
        address = f"tcp://127.0.0.1:{port.getsockname()[1]}"
        with pytest.raises(ConnectionError, match=f"^no Dask scheduler answers at '{address}'.*s$"):
            survey("counts", up_to=3, executor=address, output=tmp_path / "f")
    assert not (tmp_path / "f").exists()
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("address", ["", "127.0.0.1:port", "127.0.0.1:99999", "no://127.0.0.1:1"])
def test_what_is_no_address_is_refused(address):
    with pytest.raises(ValueError, match="not the address of a Dask scheduler"):
        survey("counts", up_to=3, executor=address)
