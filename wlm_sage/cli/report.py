"""``wlm report``: the algebra and the Jordan web of one model, verified."""

from __future__ import annotations

import argparse
import json
import shlex
from collections.abc import Iterator
from typing import TYPE_CHECKING

from wlm_sage.cli import options, running, terminal

if TYPE_CHECKING:
    from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
    from wlm_sage.fusion.web import JordanWeb
    from wlm_sage.reports.summary import Page

_DESCRIPTION = """\
Describe WLM(p,p') on a screen or two: its central charge, the dimensions and
relations of its algebra, the fundamental fusion rules, the Jordan web with its
eigenvalues, and what was verified by which method. A large model is summarised,
and only checks that take seconds are run. With --rules, describe your own algebra.

The format latex is a whole document, a data sheet that also has the weights,
the modules, their characters, the fusion graphs, and S and T. That of --rules
or --family has the graphs, the local summands, Q and the Verlinde formula."""

# About ten seconds of work, and the proof of a web of up to 50,000 modules.
_BUDGET = {"steps": 15_000_000, "entries": 150_000}
_WIDTH = 80


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        "wlm report 2 3",
        "wlm report 2 3 --output sheet.tex",
        "wlm report 5 7 --algebra boundary",
    )
    options.add_model_or_rules(parser)
    options.add_output(parser, ("text", "ascii", "latex", "json"))


def page_of(
    algebra: FiniteFusionAlgebra, web: JordanWeb | ValueError, style: str, width: int
) -> Page:
    """Return the sections of a report, given the web or the reason that there is none."""
    from wlm_sage.models.algebras.algebra import WLMAlgebra
    from wlm_sage.reports.rules_summary import RulesSummary
    from wlm_sage.reports.summary import Summary

    return (Summary if isinstance(algebra, WLMAlgebra) else RulesSummary)(
        algebra, web, style, width
    )


def _verify_command(arguments: argparse.Namespace) -> str:
    if arguments.family is not None:
        words, choice = ["--family", arguments.family], None
    elif arguments.has_rules:
        words, choice = ["--rules", arguments.rules], arguments.number
        for option, value in ("--layout", arguments.layout), ("--unit", arguments.unit):
            if value is not None:
                words += [option, value]
    else:
        words, choice = list(options.parameters(arguments)), arguments.algebra
    if choice not in (None, "fundamental"):
        words += ["-a", choice]
    return shlex.join(["wlm", "verify", *map(str, words)])


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    algebra, command = options.algebra(arguments), _verify_command(arguments)
    from wlm_sage.files import as_json
    from wlm_sage.reports import data_sheet, rules_sheet
    from wlm_sage.reports.verification import as_fields, verification, web_or_reason

    if form == "latex":
        data_sheet.check_size(algebra)
    page = page_of(algebra, web_or_reason(algebra), terminal.style(arguments, form), _WIDTH)
    if form not in ("latex", "json"):
        yield page.description()
    with running.limited(**({} if arguments.no_limits else _BUDGET)):
        report = verification(
            algebra, None, lambda error: f"too large for a report; `{command}` has higher limits"
        )
    if form == "json":
        fields = {**page.fields(), "verification": as_fields(report)}
        yield json.dumps(as_json.exact(fields), indent=1) + "\n"
    elif form == "latex" and arguments.has_rules:
        yield rules_sheet.document(algebra, report)
    elif form == "latex":
        yield data_sheet.document(options.model_algebra(arguments), report)
    else:
        yield page.verification(report, command)
