"""``wlm verify``: prove the web of a model and check its products."""

import argparse
from collections.abc import Iterator
from typing import Any

from wlm_sage.cli import options

_DESCRIPTION = """\
Prove the Jordan web of WLM(p,p') in exact arithmetic, and check the products
against Sage's quotient ring. Each statement is listed with its method, and so
is whatever was left out. The exit status is 1 if a statement is false, and 2
if the model is too large for any to be checked.

With --file, compare a JSON export with a fresh computation instead."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        "wlm verify 5 7",
        "wlm verify 3 4 --algebra projective --cross-check",
        "wlm verify --file percolation.json",
    )
    options.add_model(parser, optional=True)
    parser.add_argument("--file", metavar="EXPORT", help="a JSON file that `wlm export` wrote")
    parser.add_argument(
        "--cross-check",
        action=argparse.BooleanOptionalAction,
        help="also multiply out, and compare with Sage's jordan_form (default: up to 70 modules)",
    )
    options.add_output(parser, ("text", "ascii", "latex", "json"))


def _report(arguments: argparse.Namespace) -> Any:
    if arguments.file is not None:
        if (arguments.p, arguments.algebra, arguments.cross_check) != (None, None, None):
            raise ValueError("a file names its own model and algebra: give --file alone")
        from wlm_sage.exporting.comparison import verify_export

        return verify_export(arguments.file)
    if arguments.q is None:
        raise ValueError("give P and P', as in `wlm verify 5 7`, or else --file")
    algebra = options.algebra(arguments)
    from wlm_sage.cli import checking, running

    report = checking.verify(algebra, arguments.cross_check, running.in_our_terms)
    if not report.checked():
        raise ValueError(f"nothing was verified: {report.left_out()[0][1]}")
    return report


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    report = _report(arguments)
    import json

    from wlm_sage.cli import checking, terminal

    if form == "json":
        yield json.dumps(checking.as_fields(report), indent=1) + "\n"
    elif form == "latex":
        yield report._latex_() + "\n"
    else:
        yield report._art(terminal.style(arguments, form)) + "\n"
