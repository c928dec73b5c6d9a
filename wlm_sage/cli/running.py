"""What surrounds every command: the limits, and the way from an exception to an exit status."""

import argparse
import math
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import ModuleType

from wlm_sage import limits
from wlm_sage.cli import options, terminal
from wlm_sage.errors import VerificationError

FAILED, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141

_LIMIT = re.compile(r"(past the limit of [^:]+): (.*), or raise the limit with wlm_sage\S+")
_CALLS = {
    "character_ring()": "--algebra character",
    "extended_algebra()": "--algebra extended",
    "fusion_algebra()": "--algebra fundamental",
    "jordan_web(x, y)": "`wlm web --rules FILE X Y`",
    "export floats": "add --floats",
    "export fewer parts": "choose fewer parts with --what",
    "an element: give one": "an element: give --element",
    "cross_check=True runs": "--cross-check tries",
}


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
    if arguments.algebra and (rule := options.model_algebra(arguments)._rule).caveat:
        terminal.complain(f"wlm: the {rule.name} is {rule.caveat}")
    return 0


def _way_round(match: re.Match[str]) -> str:
    for_the_prompt = re.search(r"[(\[]|RDF", match[2])
    return f"{match[1]}: {'take a smaller job' if for_the_prompt else match[2]}, or add --no-limits"


def in_our_terms(message: object) -> str:
    """Return a message of the library on one line, with options in place of Python calls."""
    text = _LIMIT.sub(_way_round, " ".join(str(message).splitlines()))
    for call, option in _CALLS.items():
        text = text.replace(call, option)
    return text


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
        status, message = BAD_INPUT, f"error: {error}"
    else:
        raise error
    terminal.complain(f"wlm: {in_our_terms(message)}")
    return status
