"""
Start whichever Sage is installed.

Sage must be started before any ``from sage.x import y``. Each layer that uses Sage imports this
module in its ``__init__``.
"""

import importlib
import re
from importlib.util import find_spec

# Upstream SageMath has the first; a set of passagemath wheels has only the second.
_ENTRY_POINTS = ("sage.all", "sage.all__sagemath_modules")
_OLDEST = (9, 5)  # scripts/python has it too


def _check_version() -> None:
    version = importlib.import_module("sage.version").version
    if tuple(map(int, re.findall("[0-9]+", version)[:2])) < _OLDEST:
        raise ImportError(
            f"wlm_sage needs Sage {_OLDEST[0]}.{_OLDEST[1]} or later, and this is {version}: "
            'upgrade it, or run `pip install ".[passagemath]"` in a new virtual environment'
        )


def _start() -> None:
    if find_spec("sage") is not None:
        for name in _ENTRY_POINTS:
            if find_spec(name) is not None:
                _check_version()
                importlib.import_module(name)
                return
    raise ImportError(
        "wlm_sage needs Sage, and this Python has none: install wlm_sage with the Python of "
        'your SageMath, or run `pip install ".[passagemath]"` in its source folder to get '
        "Sage as wheels"
    )


_start()
