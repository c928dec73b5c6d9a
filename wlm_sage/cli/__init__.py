"""
The command ``wlm``.

Each command is a module with ``add_arguments(parser)``, and either ``output(arguments, form)``,
which yields what is to be written, or ``run(arguments)``, which returns the exit status. They
import Sage only inside functions, so that help and usage errors are quick.
"""

import argparse
import importlib
import re
import sys
from collections.abc import Sequence
from itertools import zip_longest
from typing import NoReturn

from wlm_sage import __version__
from wlm_sage.errors import cut

_COMMANDS = {
    "report": "the algebra and the Jordan web of a model, verified",
    "verify": "prove the web and check the products, or check an exported file",
    "fuse": "decompose fusion products",
    "table": "the table of products, of modules, of conformal weights or of the web",
    "graph": "a fusion graph, as text, as data or as a figure",
    "web": "the Jordan web or one subweb, as text, as data or as a figure",
    "character": "the character of a module or of a sum",
    "lattice": "the conformal weight of a boundary, measured on the lattice",
    "export": "labels, structure constants, matrices and the web, for other programs",
    "survey": "run one job on many models",
    "shell": "a Sage prompt with the names of wlm_sage",
}

_DESCRIPTION = """\
Fusion algebras, fusion graphs and Jordan webs of the W-extended logarithmic
minimal models WLM(p,p'), for coprime 1 <= p < p'."""

_EPILOG = """\
example:
  wlm report 2 3

Most commands take --rules FILE in place of P P', for a fusion algebra of your own,
or --family "taft(4)" for a known one.
`wlm COMMAND --help` describes a command. The exit status is 0 for success,
1 for a failed verification and 2 for bad input."""


class _ArgumentParser(argparse.ArgumentParser):
    """A parser whose complaints are one line, like all others."""

    def __init__(self, prog: str) -> None:
        super().__init__(
            prog, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
        )

    def error(self, message: str) -> NoReturn:
        message = re.sub(r"\S+", lambda word: cut(word[0]), message)
        raise ValueError(f"{message}; see `{self.prog} --help`")


def _overview() -> _ArgumentParser:
    commands = "\n".join(f"  {name:<10} {summary}" for name, summary in _COMMANDS.items())
    parser = _ArgumentParser("wlm")
    parser.usage = "wlm [--help] [--version] COMMAND ..."
    parser.description = f"{_DESCRIPTION}\n\ncommands:\n{commands}"
    parser.epilog = _EPILOG
    parser.add_argument("--version", action="version", version=f"wlm_sage {__version__}")
    parser.add_argument("command", choices=_COMMANDS, metavar="COMMAND", help=argparse.SUPPRESS)
    return parser


def _with_minus_signs_hidden(words: list[str]) -> list[str]:
    """Put a space before an element such as ``-(2,1)``, and before all options after a ``--``."""
    end = words.index("--") if "--" in words else len(words)
    return [
        f" {word}" if re.match(r"-." if n > end else r"-(?![-a-z]).*[(\[{/_]", word) else word
        for n, word in enumerate(words)
        if n != end
    ]


def _with_by_weight_closed(words: list[str]) -> list[str]:
    """Keep a ``--by-weight`` that is not followed by ``all`` from taking the next word."""
    return [
        f"{word}=irreducibles" if word == "--by-weight" and following.lower() != "all" else word
        for word, following in zip_longest(words, words[1:], fillvalue="")
    ]


def _dispatch(words: list[str]) -> int:
    if not words:
        raise ValueError("give a command, as in `wlm report 2 3`; see `wlm --help`")
    if words[0] == "help":
        words = [*words[1:2], "--help"]
    try:
        name = _overview().parse_args(words[:1]).command
        command = importlib.import_module(f"{__name__}.{name}")
        parser = _ArgumentParser(f"wlm {name}")
        parser.set_defaults(
            has_rules=any(re.match("--(rules|family)($|=)", word) for word in words)
        )
        command.add_arguments(parser)
        words = _with_minus_signs_hidden(words[1:])
        if parser.get_default("by_weight") is not None:
            words = _with_by_weight_closed(words)
        arguments = parser.parse_intermixed_args(words)
    except SystemExit:  # after the help or the version
        return 0
    from wlm_sage.cli.running import run

    return run(command, arguments)


def main(argv: Sequence[str] | None = None) -> int:
    """Run ``wlm`` with the given arguments, or those of the process, and return its exit status."""
    try:
        status = _dispatch(list(sys.argv[1:] if argv is None else argv))
        if sys.stdout is not None:
            sys.stdout.flush()
    except (Exception, KeyboardInterrupt, SystemExit) as error:
        from wlm_sage.cli.running import explain

        return explain(error)
    return status
