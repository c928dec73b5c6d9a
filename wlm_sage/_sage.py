"""
Start whichever Sage is installed.

Sage must be started before any ``from sage.x import y``. Each layer that uses Sage imports this
module in its ``__init__``.
"""

import importlib
import re
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

# Upstream SageMath has the first; a set of passagemath wheels has only the second.
_ENTRY_POINTS = ("sage.all", "sage.all__sagemath_modules")
# "repl" comes first: it sets Integer = int, which the later ones correct.
_WHEELS = ("repl", "modules", "combinat", "flint", "graphs", "plot", "singular")
_OLDEST = (9, 5)  # scripts/python has it too


def _check_version() -> None:
    version = importlib.import_module("sage.version").version
    if tuple(map(int, re.findall("[0-9]+", version)[:2])) < _OLDEST:
        raise ImportError(
            f"wlm_sage needs Sage {_OLDEST[0]}.{_OLDEST[1]} or later, and this is {version}: "
            'upgrade it, or run `pip install ".[passagemath]"` in a new virtual environment'
        )


@contextmanager
def _nohup_kept() -> Iterator[None]:
    """Go on ignoring a hang-up under ``nohup``, though Sage installs a handler that exits."""
    if "cysignals" in sys.modules or signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        yield
        return
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGHUP})
    try:
        yield
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _start() -> None:
    if find_spec("sage") is not None:
        for name in _ENTRY_POINTS:
            if find_spec(name) is not None:
                _check_version()
                with _nohup_kept():
                    importlib.import_module(name)
                return
    raise ImportError(
        "wlm_sage needs Sage, and this Python has none: install wlm_sage with the Python of "
        'your SageMath, or run `pip install ".[passagemath]"` in its source folder to get '
        "Sage as wheels"
    )


def names_of_the_wheels() -> dict[str, object]:
    """Return what a prompt defines on a set of wheels that has no ``sage.all``; else nothing."""
    names: dict[str, object] = {}
    if find_spec("sage.all"):
        return names
    for part in _WHEELS:
        module = importlib.import_module(f"sage.all__sagemath_{part}")
        names |= {name: x for name, x in vars(module).items() if not name.startswith("_")}
    return names


_start()
