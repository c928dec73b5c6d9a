"""What surrounds every command: the limits, and the way from an exception to an exit status."""

import argparse
import math
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import ModuleType

from wlm_sage import limits
from wlm_sage.cli import options, terminal
from wlm_sage.errors import VerificationError, for_the_command_line

FAILED, BAD_INPUT, HUNG_UP, INTERRUPTED, PIPE_CLOSED = 1, 2, 129, 130, 141


@contextmanager
def limited(**new: float) -> Iterator[None]:
    """Change some limits for a while."""
    old = limits.set_limits(**new)
    try:
        yield
    finally:
        limits.set_limits(**old)


def run(command: ModuleType, arguments: argparse.Namespace) -> int:
    """Run a command, without limits if that was asked for."""
    lifted = limits.get_limits() if getattr(arguments, "no_limits", False) else {}
    with limited(**dict.fromkeys(lifted, math.inf)):
        if hasattr(command, "run"):
            return command.run(arguments)
        terminal.write(arguments, command.output(arguments, options.output_format(arguments)))
    if arguments.algebra and (caveat := options.model_algebra(arguments)._caveat()):
        terminal.complain(f"wlm: the {arguments.algebra} algebra is {caveat}")
    return 0


def _was_interrupted(error: BaseException | None) -> bool:
    """Look through the causes too: an import that Ctrl-C stops may raise something else."""
    while error is not None and not isinstance(error, KeyboardInterrupt):
        error = error.__cause__ or error.__context__
    return error is not None


def _drop_output() -> None:
    """Keep Python from complaining, as it exits, about output that it cannot flush."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError), open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), sys.stdout.fileno())


def explain(error: BaseException) -> int:
    """Say in one line what went wrong and return the exit status; a fault of ours is raised."""
    if sys.stdout is not None:
        _drop_output()
    if isinstance(error, SystemExit):  # Sage answers SIGHUP with one that has no status
        return error.code if isinstance(error.code, int) else HUNG_UP
    if isinstance(error, BrokenPipeError):
        return PIPE_CLOSED
    if _was_interrupted(error):
        status, message = INTERRUPTED, "interrupted"
    elif isinstance(error, VerificationError):
        status, message = FAILED, str(error)
    elif isinstance(error, MemoryError):
        status, message = BAD_INPUT, "error: out of memory: take a smaller job"
    elif isinstance(error, OSError):
        where = f": {error.filename!r}" if error.filename else ""
        status, message = BAD_INPUT, f"error: {error.strerror or error}{where}"
    elif isinstance(error, ValueError | TypeError | ArithmeticError | ImportError):
        status, message = BAD_INPUT, f"error: {for_the_command_line(error)}"
    else:
        raise error
    terminal.complain(f"wlm: {' '.join(message.splitlines())}")
    return status
