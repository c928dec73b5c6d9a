"""``wlm web``: the Jordan web, or the subwebs at one pair of eigenvalues."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from wlm_sage.cli import options, terminal

if TYPE_CHECKING:
    from wlm_sage.fusion.web import JordanWeb

_DESCRIPTION = """\
Write the Jordan web of X and Y: the shape of the subweb at each pair (i,j) of
eigenvalues 2cos(i*pi/p) and 2cos(j*pi/p'). With --at, draw the vectors of one
subweb; an arrow to the left is the action of X, and one down that of Y.

With --rules, X and Y are the generators of the algebra, or the modules that
follow, as in `wlm web --rules fermions.txt Pi T`."""

_DATA = ("json", "csv", "mathematica", "dot", "graphml")
_WHOLE_UP_TO = 2500  # pp'; a larger table is shown by its corners


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        "wlm web 3 4 --algebra boundary",
        "wlm web 2 3 --at 1 2",
        "wlm web 2 3 --output web.pdf",
    )
    options.add_model_or_rules(parser)
    if parser.get_default("has_rules"):
        what = "one or two modules or sums, as X and Y (default: the generators)"
        parser.add_argument("modules", nargs="*", default=[], metavar="MODULE", help=what)
    parser.add_argument(
        "--at", type=int, nargs=2, metavar=("I", "J"), help="only the subwebs at these eigenvalues"
    )
    options.add_output(parser, ("text", "ascii", "unicode", "latex", *_DATA, *terminal.FIGURES))


def _site(arguments: argparse.Namespace, form: str, web: JordanWeb) -> Iterator[str | bytes]:
    from wlm_sage.models.algebras.web import WLMSubweb

    i, j = arguments.at
    subwebs = web[i, j]
    if form in terminal.FIGURES:
        if len(subwebs) != 1:
            raise ValueError(
                f"a figure shows one subweb, and ({i},{j}) has {len(subwebs)}: draw the whole web"
            )
        yield terminal.figure(arguments, form, subwebs[0].plot, subwebs[0].tikz)
    elif form == "latex":
        yield (" \\qquad\n".join(subweb._latex_() for subweb in subwebs) or r"\varnothing") + "\n"
    elif not subwebs:
        yield f"X and Y have no common generalized eigenvector at ({i},{j})\n"
    else:
        style = "unicode" if terminal.style(arguments, form) == "unicode" else "ascii"
        for n, subweb in enumerate(subwebs):
            yield ("\n" if n else "") + subweb._art(style) + "\n"
            if isinstance(subweb, WLMSubweb) and (label := subweb.kac_label()):
                yield f"Kac label ({label[0]},{label[1]})\n"


def output(arguments: argparse.Namespace, form: str) -> Iterator[str | bytes]:
    """Yield the output in the format ``form``, piece by piece."""
    if arguments.at and form in _DATA:
        raise ValueError(f"{form} holds the whole web: leave out --at")
    elements = getattr(arguments, "modules", [])
    if len(elements) > 2 or (elements and form in _DATA):
        raise ValueError(f"give at most two modules, and none for the formats {', '.join(_DATA)}")
    algebra = options.algebra(arguments)
    web = algebra.jordan_web(*elements)
    from wlm_sage.cli.report import page_of
    from wlm_sage.files.writing import pieces

    if arguments.at:
        yield from _site(arguments, form, web)
    elif form in terminal.FIGURES:
        yield terminal.figure(arguments, form, web.plot, web.tikz)
    elif form in _DATA:
        yield from pieces(algebra, form, "web")
    elif form == "latex":
        yield web.table().text("latex") + "\n"
    else:
        page = page_of(algebra, web, terminal.style(arguments, form), terminal.width(arguments))
        rows, columns = web._layout.size
        _, *lines = page.web(whole=max(rows - 1, 1) * max(columns - 1, 1) <= _WHOLE_UP_TO)
        yield "\n".join([repr(web), *lines]) + "\n"
