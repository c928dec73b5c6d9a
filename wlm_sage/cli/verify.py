"""``wlm verify``: prove the web of a model and check its products."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING

from wlm_sage.cli import options, terminal
from wlm_sage.errors import for_the_command_line

if TYPE_CHECKING:
    from wlm_sage.render.report import VerificationReport

_DESCRIPTION = """\
Prove the Jordan web of WLM(p,p') in exact arithmetic, and check the products
against Sage's quotient ring. Each statement is listed with its method, and so
is whatever was left out. The exit status is 1 if a statement is false, and 2
if the model is too large for any to be checked.

With --algebra virasoro or kac, fuse the small modules from their relations,
and compare their Jordan blocks and couplings with the closed forms.

With --category, check the model's tensor category instead, in all cases or on
samples. With --file, compare a JSON export with a fresh computation. With
--rules, check the axioms of your algebra and the web of its generators."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        "wlm verify 5 7",
        "wlm verify 3 4 --algebra projective --cross-check",
        "wlm verify 2 3 --algebra kac --depth 4",
        "wlm verify 2 3 --category",
        "wlm verify --file percolation.json",
    )
    options.add_model_or_rules(parser, optional=True, infinite=True)
    parser.add_argument(
        "--depth", type=int, metavar="D", help="for --algebra virasoro or kac (default: 2)"
    )
    parser.add_argument("--file", metavar="EXPORT", help="a JSON file that `wlm export` wrote")
    parser.add_argument(
        "--cross-check",
        action=argparse.BooleanOptionalAction,
        help="also multiply out, and compare with Sage's jordan_form (default: up to 70 modules)",
    )
    parser.add_argument(
        "--category", action="store_true", help="check the category of quantum-group modules"
    )
    options.add_output(parser, ("text", "ascii", "latex", "json"))


def _report(arguments: argparse.Namespace) -> VerificationReport:
    of_an_algebra = (arguments.algebra, arguments.cross_check) != (None, None)
    of_modules = arguments.algebra in ("virasoro", "kac")
    if arguments.depth is not None and not of_modules:
        raise ValueError("--depth is for --algebra virasoro or kac")
    if arguments.has_rules and (arguments.file is not None or arguments.category):
        raise ValueError("--rules and --family take neither --file nor --category")
    if arguments.file is not None:
        if of_an_algebra or arguments.category or arguments.p is not None:
            raise ValueError("a file names its own model and algebra: give --file alone")
        terminal.protect_input(arguments, arguments.file)
        from wlm_sage.files.comparison import verify_export

        return verify_export(arguments.file)
    if arguments.q is None and not arguments.has_rules:
        raise ValueError("give P and P', as in `wlm verify 5 7`, or else --file or --rules")
    if arguments.category:
        if of_an_algebra:
            raise ValueError("--category takes neither --algebra nor --cross-check")
        return options.model_algebra(arguments).model().tensor_category().verify()
    if of_modules:
        if arguments.cross_check is not None:
            raise ValueError("--cross-check is for an algebra with a Jordan web")
        model = options.model_algebra(arguments).model()
        rules = model.kac_algebra() if arguments.algebra == "kac" else model.virasoro_algebra()
        return rules.verify() if arguments.depth is None else rules.verify(arguments.depth)
    algebra = options.algebra(arguments)
    from wlm_sage.reports.verification import verification

    report = verification(algebra, arguments.cross_check, for_the_command_line)
    if not report.checked():
        raise ValueError(f"nothing was verified: {report.left_out()[0][1]}")
    return report


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    report = _report(arguments)
    from wlm_sage.reports.verification import as_fields

    if form == "json":
        yield json.dumps(as_fields(report), indent=1) + "\n"
    elif form == "latex":
        yield report._latex_() + "\n"
    else:
        yield report._art(terminal.style(arguments, form)) + "\n"
