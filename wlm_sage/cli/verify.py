"""``wlm verify``: prove the web of a model and check its products."""

from __future__ import annotations

import argparse
import json
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from wlm_sage.cli import options, terminal
from wlm_sage.cli.running import in_our_terms
from wlm_sage.errors import LimitError, NoJordanWeb

if TYPE_CHECKING:
    from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
    from wlm_sage.fusion.web import JordanWeb
    from wlm_sage.render.report import VerificationReport

_DESCRIPTION = """\
Prove the Jordan web of WLM(p,p') in exact arithmetic, and check the products
against Sage's quotient ring. Each statement is listed with its method, and so
is whatever was left out. The exit status is 1 if a statement is false, and 2
if the model is too large for any to be checked.

With --category, check the model's tensor category instead, in all cases or on
samples. With --file, compare a JSON export with a fresh computation. With
--rules, check the axioms of your algebra and the web of its generators."""

WEB = "the Jordan web"
_PRODUCTS = "the products, against the quotient ring"
_AXIOMS = "the axioms"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        "wlm verify 5 7",
        "wlm verify 3 4 --algebra projective --cross-check",
        "wlm verify 2 3 --category",
        "wlm verify --file percolation.json",
    )
    options.add_model_or_rules(parser, optional=True)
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


def web_or_reason(algebra: FiniteFusionAlgebra) -> JordanWeb | ValueError:
    """Return the Jordan web, or the error that says why there is none to show."""
    try:
        return algebra.jordan_web()
    except ValueError as error:
        return error


def verification(
    algebra: FiniteFusionAlgebra, cross_check: bool | None, excuse: Callable[[LimitError], str]
) -> VerificationReport:
    """
    Prove the web and check the products. What a limit refuses is left out, with its ``excuse``.

    A cross-check that was asked for is never left out.
    """
    from wlm_sage.render.report import VerificationReport

    checked: list[tuple[str, str]] = []
    left_out: list[tuple[str, str]] = []
    web = web_or_reason(algebra)
    products = _PRODUCTS if algebra._rule.model_name else _AXIOMS
    jobs: dict[str, Callable[[], VerificationReport]] = {products: algebra.verify}
    if not isinstance(web, ValueError):
        jobs = {WEB: lambda: web.verify(cross_check), **jobs}
    elif cross_check:
        raise web
    elif isinstance(web, NoJordanWeb):
        left_out.append((WEB, "this algebra has no web"))
    else:
        left_out.append((WEB, excuse(web) if isinstance(web, LimitError) else in_our_terms(web)))
    for name, job in jobs.items():
        try:
            report = job()
        except LimitError as error:
            if cross_check and name == WEB:
                raise
            left_out.append((name, excuse(error)))
        else:
            checked += report.checked()
            left_out += [(what, in_our_terms(why)) for what, why in report.left_out()]
    title = algebra._rule.title
    return VerificationReport(title[0].upper() + title[1:], checked, left_out)


def as_fields(report: VerificationReport) -> dict[str, object]:
    """Return a report as plain data, for JSON."""
    return {
        "title": report.title(),
        "checked": [{"statement": what, "method": how} for what, how in report.checked()],
        "left_out": [{"statement": what, "reason": why} for what, why in report.left_out()],
    }


def _report(arguments: argparse.Namespace) -> VerificationReport:
    of_an_algebra = (arguments.algebra, arguments.cross_check) != (None, None)
    if arguments.has_rules and (arguments.file is not None or arguments.category):
        raise ValueError("--rules takes neither --file nor --category")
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
    report = verification(options.algebra(arguments), arguments.cross_check, in_our_terms)
    if not report.checked():
        raise ValueError(f"nothing was verified: {report.left_out()[0][1]}")
    return report


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    report = _report(arguments)
    if form == "json":
        yield json.dumps(as_fields(report), indent=1) + "\n"
    elif form == "latex":
        yield report._latex_() + "\n"
    else:
        yield report._art(terminal.style(arguments, form)) + "\n"
