"""
Start whichever Sage is installed.

Sage must be started before any ``from sage.x import y``. Each layer that uses Sage imports this
module in its ``__init__``.
"""

import importlib
from importlib.util import find_spec

# Upstream SageMath has the first; a set of passagemath wheels has only the second.
_ENTRY_POINTS = ("sage.all", "sage.all__sagemath_modules")


def _start() -> None:
    if find_spec("sage") is not None:
        for name in _ENTRY_POINTS:
            if find_spec(name) is not None:
                importlib.import_module(name)
                return
    raise ImportError(
        "wlm_sage needs Sage, and this Python has none: install wlm_sage with the Python of "
        'your SageMath, or run `pip install ".[passagemath]"` in its source folder to get '
        "Sage as wheels"
    )


_start()
