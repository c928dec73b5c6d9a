"""Surveys in other processes, which crash and are killed. Each start of Sage costs seconds."""

import json
import multiprocessing
import os
import pty
import random
import signal
import subprocess
import sys
import termios
import time
from concurrent.futures import ProcessPoolExecutor
from types import ModuleType

import psutil
import pytest

from wlm_sage import get_limits, read_survey, set_limits, survey
from wlm_sage.cli import main
from wlm_sage.cli import survey as command
from wlm_sage.surveys import processes, worker


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_crash_is_laid_to_its_model_and_ends_nothing_else(tmp_path):
    def die_in_mid_message(connection, data):
        os.write(connection.fileno(), data[:-1])
        os.kill(os.getpid(), signal.SIGKILL)

    def job(M):
        pair, once = tuple(M.parameters()), tmp_path / "once"
        if pair == (3, 4) and not once.exists():
            once.touch()
            sys.modules["multiprocessing.connection"].Connection._send = die_in_mid_message
        if pair == (1, 2):
            os.kill(os.getpid(), signal.SIGKILL)
        return M.central_charge(), get_limits()["steps"]

    set_limits(steps=123456)
    with pytest.warns(RuntimeWarning, match=r"1 of 5 models; WLM\(1,2\): WorkerCrash.*signal 9"):
        results = survey(job, up_to=4, jobs=1)
    assert not results.pop((1, 2))
    assert results == {(p, q): (1 - 6 * (p - q) ** 2 / (p * q), 123456) for p, q in results}
    assert not multiprocessing.active_children()


def test_the_users_pool_is_used_and_the_survey_outlives_it(tmp_path):
    def job(M):
        if M.parameters() == (2, 3) and os.getpid() == pid:
            os._exit(3)
        return os.getpid() == pid

    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        pid = pool.submit(os.getpid).result()
        assert survey(job, [(1, 2)], pool) == {(1, 2): True}
        with pytest.raises(ValueError, match="cannot load the function.*jobs=0"):
            survey(Unloadable(), [(1, 2)], pool)
        with pytest.warns(RuntimeWarning, match="goes on in local processes"):
            results = survey(job, [(3, 4), (2, 3), (1, 2)], pool, output=tmp_path / "f")
    assert results == {(3, 4): True, (2, 3): False, (1, 2): False}
    assert len((tmp_path / "f").read_text().splitlines()) == 4


def test_a_function_from_sages_prompt_or_a_script_is_sent_whole(monkeypatch):
    functions = []
    for name in "__main__", "sage.all_cmdline":
        monkeypatch.setitem(sys.modules, name, ModuleType(name))
        exec(PROMPT, prompt := vars(sys.modules[name]))
        functions.append(prompt["f"])
    results = survey(lambda M: [f(M) for f in functions], [(2, 3), (5, 7)], jobs=1)
    t = prompt["t"]
    assert results == {(2, 3): [(2 + 3 * t, 3, 3)] * 2, (5, 7): [(13 + 7 * t, 15, 7)] * 2}


PROMPT = """
from sage.libs.pari import pari
from sage.misc.cachefunc import cached_function
from sage.misc.lazy_import import LazyImport
from sage.rings.rational_field import QQ

Partitions = LazyImport("sage.combinat.partition", "Partitions")
t = QQ["t"].gen()

@cached_function
def fibonacci(n):
    return 1 if n < 3 else fibonacci(n - 1) + fibonacci(n - 2)

def f(M):
    q = M.parameters()[1]
    return fibonacci(q) + q * t, Partitions(q).cardinality(), int(pari(q).nextprime())
"""


class Unloadable:
    def __call__(self, M):
        return 1

    def __reduce__(self):
        return __import__, ("a_module_that_the_worker_lacks",)


def test_a_process_is_kept_until_it_has_grown(monkeypatch):
    def job(M):
        if M.parameters() == (2, 3):
            sys.hoard = b"x" * (processes._peak_bytes() + 500_000_000)
        return os.getpid()

    monkeypatch.setattr(processes, "_GROWTH_BYTES", 500_000_000)
    pids = survey(job, [(3, 4), (2, 3), (1, 2)], jobs=1)
    assert pids[3, 4] == pids[2, 3] != pids[1, 2]


# As users write it: no guard for __main__, and a function that uses other names of the script.
SCRIPT = """
import os, signal, sys, time
from wlm_sage import survey

def pause(p, q):
    # The smallest models wait for the signal, so that the survey cannot finish before it comes.
    time.sleep(600 if p * q < int(os.environ.get("HOLD", 0)) else 0.02)

def job(M):
    # Even the first worker leaves these to its parent.
    assert {signal.SIGINT, signal.SIGHUP} <= signal.pthread_sigmask(signal.SIG_BLOCK, [])
    pause(*M.parameters())
    return M.central_charge(), "long" * 50_000

survey(job, up_to=12, jobs=2 if "HOLD" in os.environ else 1, output=sys.argv[1])
"""


def test_a_survey_that_is_killed_or_interrupted_resumes(tmp_path):
    script, path, rng = tmp_path / "script.py", tmp_path / "f", random.Random(0)
    script.write_text(SCRIPT)
    path.touch()
    for stop, hold in (signal.SIGKILL, "40"), (signal.SIGINT, "10"):
        goal = path.stat().st_size + rng.randrange(200_000, 2_000_000)
        held = {**os.environ, "HOLD": hold}
        with subprocess.Popen(
            [sys.executable, script, path], env=held, stderr=subprocess.PIPE, start_new_session=True
        ) as run:
            wait_until(lambda: path.stat().st_size > goal or run.poll() is not None)  # noqa: B023
            assert run.poll() is None, run.stderr.read()
            time.sleep(rng.random() / 50)
            children = psutil.Process(run.pid).children()
            # A terminal sends Ctrl-C to the workers too.
            (os.kill if stop == signal.SIGKILL else os.killpg)(run.pid, stop)
            try:
                errors = run.communicate(timeout=300)[1]
            finally:
                run.kill()
        assert run.returncode != 0 and len(children) >= 2
        assert errors.count(b"Traceback") == (stop == signal.SIGINT)
        wait_until(lambda: all(map(has_ended, children)))  # noqa: B023
        os.truncate(path, path.stat().st_size - rng.randrange(2, 100_000))  # in mid-line
    kept = path.read_bytes().rpartition(b"\n")[0]
    assert 1 <= kept.count(b"\n") < 45
    subprocess.run([sys.executable, script, path], check=True)
    assert path.read_bytes().startswith(kept)
    assert len(path.read_bytes().splitlines()) == 1 + 45
    assert read_survey(path) == survey(
        lambda M: (M.central_charge(), "long" * 50_000), up_to=12, jobs=0
    )


def wlm_survey(*words):
    return main(["survey", *map(str, words)])


def test_the_command_writes_a_file_that_resumes(tmp_path, capsys):
    assert wlm_survey("--up-to", 3, "--job", "counts", "--jobs", 0) == 0
    printed = capsys.readouterr()
    assert "3 of 3 models done, 0 failed" in printed.err
    (tmp_path / "f").write_text(printed.out)
    assert wlm_survey("--up-to", 4, "--job", "counts", "--jobs", 0, "-o", tmp_path / "f") == 0
    printed = capsys.readouterr()
    assert printed.out == "" and "5 of 5 models done, 0 failed, 3 were in the file" in printed.err
    assert read_survey(tmp_path / "f") == survey("counts", up_to=4, jobs=0)


def test_the_command_fails_while_a_model_has_failed(tmp_path, capsys, monkeypatch):
    words = "--up-to", 3, "--jobs", 0, "--output", tmp_path / "f"
    with monkeypatch.context() as patch:
        patch.setitem(worker.JOBS, "verify", lambda A: 1 // (int(A.dimension()) - 28))
        assert wlm_survey(*words) == 1
    assert wlm_survey(*words) == 1
    assert capsys.readouterr().err.count("WLM(2,3): ZeroDivisionError") == 2
    assert wlm_survey(*words, "--retry-failed") == wlm_survey(*words) == 0


def test_the_command_refuses_another_jobs_file_in_one_line(tmp_path, capsys):
    survey("counts", up_to=2, jobs=0, output=tmp_path / "f")
    assert wlm_survey("--up-to", 3, "--output", tmp_path / "f") == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert "not of the job 'verify'" in line


def test_the_command_can_lift_the_limits(capsys):
    words = "--up-to", 2, "--job", "jordan-types", "--jobs", 0
    set_limits(steps=1000)
    assert wlm_survey(*words) == 1
    assert "--retry-failed with --no-limits" in capsys.readouterr().err
    assert wlm_survey(*words, "--no-limits") == 0


def test_the_command_offers_every_job():
    assert tuple(worker.JOBS) == command._JOBS


def test_the_command_runs_without_sage_in_its_own_process():
    code = "import sys; from wlm_sage.cli import main; sys.exit(main() or 'sage' in sys.modules)"
    out = subprocess.check_output([sys.executable, "-c", code, "survey", "--up-to=3", "--jobs=1"])
    header, *lines = map(json.loads, out.splitlines())
    assert (header["job"], header["version"]) == ("verify", 1)
    assert [line["model"] for line in lines] == [[2, 3], [1, 3], [1, 2]]
    assert lines[0]["result"]["fundamental"] == {"dimension": 28, "verified": True}


def test_a_terminal_gets_one_bar(monkeypatch):
    from wlm_sage import progress

    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    with open(screen, "rb", buffering=0) as shown, open(terminal, "w") as stream:
        monkeypatch.setattr(sys, "stderr", stream)
        survey(lambda M: list(progress.track("ab", 2, "inner")), up_to=3, jobs=0)
        monkeypatch.undo()
        print("end", file=stream, flush=True)
        text = b""
        while b"end" not in text:
            text += shown.read(4096)
    assert b"survey:" in text and b"/3" in text and b"inner" not in text
