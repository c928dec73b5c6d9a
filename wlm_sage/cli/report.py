"""``wlm report``: the algebra and the Jordan web of one model, verified."""

import argparse
import json
from collections.abc import Iterator

from wlm_sage.cli import options, running, terminal, verify

_DESCRIPTION = """\
Describe WLM(p,p') on a screen or two: its central charge, the dimensions and
relations of its algebra, the fundamental fusion rules, the Jordan web with its
eigenvalues, and what was verified by which method. A large model is summarised,
and only checks that take seconds are run.

The format latex is a whole document, a data sheet that also has the weights,
the modules, their characters, the fusion graphs, and S and T."""

# About ten seconds of work, and the proof of a web of up to 50,000 modules.
_BUDGET = {"steps": 15_000_000, "entries": 150_000}
_WIDTH = 80


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        "wlm report 2 3",
        "wlm report 3 4 --output sheet.tex",
        "wlm report 5 7 --algebra boundary",
    )
    options.add_model(parser)
    options.add_output(parser, ("text", "ascii", "latex", "json"))


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    algebra = options.algebra(arguments)
    from wlm_sage.cli import data_sheet, summary

    name = options.algebra_name(arguments)
    command = f"wlm verify {algebra._rule.p} {algebra._rule.q}" + f" -a {name}" * (
        name != "fundamental"
    )
    page = summary.Summary(algebra, terminal.style(arguments, form), _WIDTH)
    if form == "latex":
        data_sheet.check_size(algebra)
    elif form != "json":
        yield page.description()
    with running.limited(**({} if arguments.no_limits else _BUDGET)):
        report = verify.verification(
            algebra, None, lambda error: f"too large for a report; `{command}` has higher limits"
        )
    if form == "json":
        fields = {**page.fields(name), "verification": verify.as_fields(report)}
        yield json.dumps(fields, indent=1) + "\n"
    elif form == "latex":
        yield data_sheet.document(algebra, report)
    else:
        yield page.verification(report, command)
