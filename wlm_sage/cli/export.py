"""``wlm export``: an algebra's data, for other programs."""

import argparse
from collections.abc import Iterator

from wlm_sage.cli import options
from wlm_sage.files import FORMATS

_DESCRIPTION = """\
Write the data of an algebra for other programs; everything is exact unless
--floats is given. `wlm verify --file` checks a JSON export.

parts:
  labels               the basis, with ranks and lowest weights
  structure-constants  all fusion coefficients
  web                  the subwebs, with their eigenvalues and vectors
  characters           exponents and 20 coefficients; only if asked for
  X, Y                 the matrices of the two fundamental modules
  Q, Qinv, P, JX, JY   Qinv X Q = P^-1 JX P and Qinv Y Q = JY
  N, block             the fusion matrix of --element, and Qinv N Q

json and mathematica hold any parts, by default all. csv and mtx (Matrix Market)
hold one, by default the structure constants. graphml and dot hold the web or
the graphs of X, Y and N, by default X and Y. sparse (lines a b c N) and dense
(nested lists) hold the structure constants, as other programs store them."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        "wlm export 2 3 --output percolation.json",
        "wlm export 3 4 --what Q --floats --format mtx",
        'wlm export 2 3 --element "(4,2)" --format csv',
    )
    options.add_model_or_rules(parser)
    add = parser.add_argument
    add("--what", "-w", action="append", metavar="PARTS", help="parts, with commas between")
    add("--element", "-e", metavar="TEXT", help="the module or sum that N and block belong to")
    add("--floats", action="store_true", help="round the matrices that are not of integers")
    options.add_output(parser, FORMATS)


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    algebra = options.algebra(arguments)
    from wlm_sage.files.writing import pieces

    what = arguments.what and ",".join(arguments.what)
    element = arguments.element and options.operator(algebra, arguments.element)
    yield from pieces(algebra, form, what, element, arguments.floats)
