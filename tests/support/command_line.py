"""Running the command line: in this process, or in a new one where that is the point."""

import io
import os
import re
import shlex
import signal
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from unittest import mock

from wlm_sage.cli import main

STATUS = "wlm: the extended algebra is not known to be the true fusion\n"


def wlm(line, *more, stdin=b"", encoding="utf-8"):
    """Return the exit status, the standard output and the standard error."""
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding) for _ in range(2))
    source = io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin)))
    with (
        redirect_stdout(out),
        redirect_stderr(err),
        mock.patch("sys.stdin", source),
        mock.patch.dict(os.environ, PYTHONIOENCODING=encoding),
    ):
        status = main([*shlex.split(line), *map(str, more)])
    return status, *(stream.detach().getvalue().decode(encoding) for stream in (out, err))


def answer(line, *more, **options):
    """Return the output of a command that succeeds."""
    status, out, err = wlm(line, *more, **options)
    is_extended = re.match(
        r"\w+ (?!1 ).* (-a|--algebra) extended", line
    )  # for p = 1 it adds nothing
    assert (status, err) == (0, STATUS if is_extended else "")
    return out


def refusal(line, *more, **options):
    """Return the one line with which a command is refused."""
    status, out, err = wlm(line, *more, **options)
    assert (status, out) == (2, "")
    assert err.startswith("wlm: error: ") and err.count("\n") == 1
    return err


def process(*words, hang_up=signal.SIG_DFL, **environment):
    """Start ``python -m wlm_sage``, with pipes for all three streams and this answer to SIGHUP."""
    return subprocess.Popen(
        [sys.executable, "-m", "wlm_sage", *map(str, words)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env={**os.environ, **environment},
        preexec_fn=lambda: signal.signal(signal.SIGHUP, hang_up),  # also if we run under nohup
    )
