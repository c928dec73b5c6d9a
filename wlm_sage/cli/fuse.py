"""``wlm fuse``: decompose fusion products."""

from __future__ import annotations

import argparse
import json
import os
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING

from wlm_sage.cli import options, terminal

if TYPE_CHECKING:
    from wlm_sage.fusion.element import FusionElement

_DESCRIPTION = """\
Decompose the fusion product of the given modules. Each may be typed, or pasted
as LaTeX or Unicode, and may itself be a sum, a product or a power.

Without modules, read a file or standard input with one product on a line, and
write one answer for each. Blank lines and comments after # are skipped."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        'wlm fuse 2 3 "(2,1)" "R_{2,3}^{1,1}"',
        'wlm fuse 2 3 "W(1/3)^2" --by-weight --format latex',
        "wlm fuse 2 3 --file products.txt",
        "wlm fuse --rules fermions.txt T P",
        'wlm fuse --family "singlet(3)" "F(1/2)" "F(-1/2)"',
    )
    options.add_model_or_rules(parser, infinite=True)
    parser.add_argument("modules", nargs="*", default=[], metavar="MODULE", help="a factor")
    parser.add_argument(
        "--file", metavar="PRODUCTS", help="a file of products; - is standard input"
    )
    options.add_by_weight(parser)
    options.add_output(parser, ("text", "ascii", "unicode", "latex", "json", "csv"))


def _source(arguments: argparse.Namespace) -> str | None:
    """Return the file to read, or ``None`` if the factors are the arguments."""
    modules = arguments.modules
    if arguments.file is not None:
        if modules:
            raise ValueError("give either modules or --file, not both")
        return arguments.file
    if modules == ["-"] or (not modules and not (sys.stdin is not None and sys.stdin.isatty())):
        return "-"
    if not modules:
        raise ValueError("give the modules to fuse, or --file; see `wlm fuse --help`")
    return None


def _products(arguments: argparse.Namespace) -> Iterator[tuple[int, str, FusionElement]]:
    """Yield the line, the text and the value of each product."""
    if not arguments.has_rules:
        options.parameters(arguments)
    source, algebra = _source(arguments), options.algebra(arguments)
    from wlm_sage.cli import products

    if source is None:
        try:
            first, *others = map(algebra, options.modules(algebra, arguments.modules, True))
        except ValueError:
            if len(arguments.modules) > 1 or not os.path.isfile(arguments.modules[0]):
                raise
            source = arguments.modules[0]
        else:
            for factor in others:
                first *= factor
            opening, closing = "()" if arguments.has_rules else "[]"
            factors = (
                f"{opening}{text}{closing}" if others else text for text in arguments.modules
            )
            yield 1, " * ".join(factors), first
            return
    terminal.protect_input(arguments, source)
    number = 0
    for number, text in products.read(source):
        try:
            x = algebra(*options.modules(algebra, [text]))
        except ValueError as error:
            raise ValueError(f"{products.title(source)}, line {number}: {error}") from None
        yield number, text.strip(), x
    if not number:
        raise ValueError(f"{products.title(source)} has no product; see `wlm fuse --help`")


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    style = "ascii" if form in ("json", "csv") else terminal.style(arguments, form)
    for n, (number, text, x) in enumerate(_products(arguments)):
        from wlm_sage.files import as_csv, as_json
        from wlm_sage.render.prose import as_ascii

        product = x.text(style, arguments.by_weight)
        if form == "json":
            found = {"line": number, "input": text, "product": product, "terms": as_json.terms(x)}
            yield json.dumps(as_json.exact(found)) + "\n"
        elif form == "csv":
            typed = as_ascii(text) if terminal.style(arguments, "text") == "ascii" else text
            rows = [("line", "input", "product"), (number, typed, product)]
            yield "".join(as_csv.lines(rows[n > 0 :]))
        else:
            yield product + "\n"
