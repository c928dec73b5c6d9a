"""``wlm table``: the Cayley table, the Kac table or the table of the web."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING

from wlm_sage.cli import options, terminal

if TYPE_CHECKING:
    from wlm_sage.render.table import Table

_DESCRIPTION = """\
Write the table of all fusion products, or of those of the given modules. With
--kind, write the table of modules, the Kac table of conformal weights or the
(i,j) table of the web. The LaTeX needs amsmath, amssymb, booktabs and longtable."""

_KIND_OF_OPTION = {"column": "fusion", "compact": "fusion", "size": "kac", "mark": "kac"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        'wlm table 2 3 "(2,1)" "(1,2)" "W(1/3)"',
        "wlm table 1 3 --by-weight --output products.tex",
        "wlm table 2 3 --algebra boundary --compact --by-weight all",
        "wlm table 3 4 --kind kac --size 3 4",
    )
    options.add_model_or_rules(parser, infinite=True)
    add = parser.add_argument
    add("modules", nargs="*", default=[], metavar="MODULE", help="a row and a column")
    add(
        "--kind",
        type=str.lower,
        choices=("fusion", "modules", "kac", "web"),
        default="fusion",
        help="which table (default: fusion)",
    )
    add("--column", action="append", metavar="MODULE", help="a column; give it once for each")
    add("--compact", action="store_true", help="write each product once, in small type")
    add("--mark", action="store_true", help="frame the weights of the irreducibles in a Kac table")
    add("--size", type=int, nargs=2, metavar=("R", "S"), help="the greatest r and s of a Kac table")
    add("--width", type=int, metavar="N", help="cut the table into panels of this width")
    options.add_by_weight(parser)
    options.add_output(parser, ("text", "ascii", "unicode", "latex", "html", "csv", "json"))


def _table(arguments: argparse.Namespace) -> Table:
    kind = arguments.kind
    if kind != "fusion" and (arguments.modules or arguments.by_weight):
        raise ValueError(f"modules and --by-weight belong to a fusion table, not to --kind {kind}")
    for option, home in _KIND_OF_OPTION.items():
        if kind != home and getattr(arguments, option):
            raise ValueError(f"--{option} belongs to --kind {home}")
    if arguments.has_rules and kind in ("modules", "kac"):
        raise ValueError(
            f"--kind {kind} needs a model: give P and P' in place of --rules or --family"
        )
    algebra = options.algebra(arguments)
    if kind == "fusion":
        modules = options.modules(algebra, arguments.modules)
        along = options.modules(algebra, arguments.column or []) or None
        return algebra.fusion_table(modules or None, arguments.by_weight, along, arguments.compact)
    if kind == "modules":
        return options.model_algebra(arguments).module_table()
    if kind == "kac":
        rows, columns = arguments.size or (None, None)
        return options.model_algebra(arguments).model().kac_table(rows, columns, arguments.mark)
    return algebra.jordan_web().table()


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    table = _table(arguments)
    from wlm_sage.files import as_csv

    if form == "csv":
        yield from as_csv.lines(table.rows())
    elif form == "json":
        yield json.dumps({"title": table.title(), "rows": table.rows()}) + "\n"
    else:
        width = arguments.width
        if width is None and form != "latex":
            width = terminal.width(arguments)
        yield table.text(terminal.style(arguments, form), width) + "\n"
