"""``wlm character``: the character of a module or of a sum, as exact series."""

import argparse
import json
from collections.abc import Iterator

from wlm_sage.cli import options
from wlm_sage.errors import integer

_DESCRIPTION = """\
Write the character tr q^(L_0 - c/24) of a module, a sum or a product. Where the
weights do not all differ by integers, there is one series for each class of
them. The irreducibles that the fundamental algebra lacks, such as W(0) in
WLM(2,3), need --algebra character or --algebra extended."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        'wlm character 2 3 "W(5/8)"',
        'wlm character 3 4 "W(1/16)" --algebra character --terms 100 --format csv',
    )
    options.add_model(parser, infinite=True)
    parser.add_argument("module", metavar="MODULE", help="a module, a sum or a product")
    parser.add_argument(
        "--terms", "-n", type=int, default=10, metavar="N", help="levels per series (default: 10)"
    )
    options.add_output(parser, ("text", "latex", "json", "csv"))


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    terms, algebra = integer(arguments.terms, "--terms", 1), options.model_algebra(arguments)
    from wlm_sage.files import as_csv, as_json, entries
    from wlm_sage.render.series import coefficient_lists
    from wlm_sage.render.series_text import formula

    algebra.zero()._numerators()  # an algebra without characters is refused before the text is read
    x = algebra(*options.modules(algebra, [arguments.module]))
    p, q = options.parameters(arguments)
    found = coefficient_lists(p * q, x._numerators(), terms)
    if form == "json":
        series = [{"exponent": e, "coefficients": c} for e, c in found]
        fields = {"model": [p, q], "element": str(x), "series": series}
        yield json.dumps(as_json.exact(fields)) + "\n"
    elif form == "csv":
        yield from as_csv.lines([("exponent_numerator", "exponent_denominator", "coefficient")])
        rows = ((*(e + n).as_integer_ratio(), c) for e, cs in found for n, c in enumerate(cs))
        yield from entries.joined(as_csv.lines(rows))
    else:
        style = "latex" if form == "latex" else "plain"
        formulas = [formula(e, dict(enumerate(cs)), terms, style) for e, cs in found]
        yield ("\n+ ".join(formulas) or "0") + "\n"
