"""``wlm verify``: prove the web of a model and check its products."""

import argparse
from collections.abc import Iterator

from wlm_sage.cli import options

_DESCRIPTION = """\
Prove the Jordan web of WLM(p,p') in exact arithmetic, and check the products
against Sage's quotient ring. Each statement is listed with its method, and so
is whatever was left out. The exit status is 1 if a statement is false, and 2
if the model is too large for any to be checked."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser, _DESCRIPTION, "wlm verify 5 7", "wlm verify 3 5 --algebra boundary --cross-check"
    )
    options.add_model(parser)
    parser.add_argument(
        "--cross-check",
        action=argparse.BooleanOptionalAction,
        help="also multiply out, and compare with Sage's jordan_form (default: up to 70 modules)",
    )
    options.add_output(parser, ("text", "ascii", "latex", "json"))


def _pieces(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    algebra = options.algebra(arguments)
    import json

    from wlm_sage.cli import checking, running, terminal

    report = checking.verify(algebra, arguments.cross_check, running.in_our_terms)
    if not report.checked():
        raise ValueError(f"nothing was verified: {report.left_out()[0][1]}")
    if form == "json":
        yield json.dumps(checking.as_fields(report), indent=1) + "\n"
    elif form == "latex":
        yield report._latex_() + "\n"
    else:
        yield report._art(terminal.style(arguments, form)) + "\n"


def run(arguments: argparse.Namespace) -> int:
    """Verify, write the report, and return the exit status."""
    from wlm_sage.cli import terminal

    return terminal.write(arguments, _pieces(arguments, options.output_format(arguments)))
