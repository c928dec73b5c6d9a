"""``wlm character``: the character of a module or of a sum, as exact series."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING

from wlm_sage._types import Scalar
from wlm_sage.cli import options
from wlm_sage.errors import integer

if TYPE_CHECKING:
    from wlm_sage.wlm.element import WLMElement

_DESCRIPTION = """\
Write the character tr q^(L_0 - c/24) of a module, a sum or a product. Where the
weights do not all differ by integers, there is one series for each class of
them. The irreducibles that the fundamental algebra lacks, such as W(0) in
WLM(2,3), need --algebra character or --algebra extended."""

Series = tuple[Scalar, list[Scalar]]  # the leading exponent, and the coefficients


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        'wlm character 2 3 "W(5/8)"',
        'wlm character 3 4 "W(1/16)" --algebra character --terms 100 --format csv',
    )
    options.add_model(parser)
    parser.add_argument("module", metavar="MODULE", help="a module, a sum or a product")
    parser.add_argument(
        "--terms", "-n", type=int, default=10, metavar="N", help="levels per series (default: 10)"
    )
    options.add_output(parser, ("text", "latex", "json", "csv"))


def _series(x: WLMElement, terms: int) -> list[Series]:
    """Return one series for each class of weights modulo 1, by increasing leading exponent."""
    from wlm_sage.characters import series

    p, q, content = x.parent()._rule.p, x.parent()._rule.q, x._irreducibles("a character")
    series._check_length(terms, len(content))
    classes: dict[Scalar, Series] = {}
    for factor, multiplicity in content.items():  # by increasing weight
        exponent = series.coefficients(p, q, factor, 0)[0]
        start, total = classes.setdefault(exponent - exponent.floor(), (exponent, [0] * terms))
        level = int(exponent - start)
        for n, c in enumerate(series.coefficients(p, q, factor, max(terms - level, 0))[1], level):
            total[n] += multiplicity * c
    return list(classes.values())


def _formula(exponent: Scalar, coefficients: list[Scalar], latex: bool) -> str:
    """Return a series as Sage's prompt or LaTeX takes it."""
    from wlm_sage.render import names

    def power(n: Scalar) -> str:
        if n == 1:
            return "q"
        return f"q^{{{n}}}" if latex else f"q^{n}" if str(n).isdigit() else f"q^({n})"

    words = []
    for n, c in enumerate(coefficients):
        if c:
            size = names.rational(abs(c), "latex" if latex else "plain")
            factors = [size] * (size != "1" or not n) + [power(n)] * (n > 0)
            words += ["-" if c < 0 else "+", ("" if latex else "*").join(factors)]
    body = f"{words[0].strip('+')}{' '.join(words[1:])} + O({power(len(coefficients))})"
    if not exponent:
        return body
    return rf"{power(exponent)} \bigl({body}\bigr)" if latex else f"{power(exponent)}*({body})"


def output(arguments: argparse.Namespace, form: str) -> Iterator[str]:
    """Yield the output in the format ``form``, piece by piece."""
    terms, algebra = integer(arguments.terms, "--terms", 1), options.algebra(arguments)
    from wlm_sage.exporting import as_csv, as_json, entries

    algebra._rule.check_characters("a character")
    x = algebra(*options.modules(algebra, [arguments.module]))
    found = _series(x, terms)
    if form == "json":
        series = [{"exponent": e, "coefficients": c} for e, c in found]
        fields = {"model": [algebra._rule.p, algebra._rule.q], "element": str(x), "series": series}
        yield json.dumps(fields, default=as_json.rational) + "\n"
    elif form == "csv":
        yield from as_csv.lines([("exponent_numerator", "exponent_denominator", "coefficient")])
        rows = ((*(e + n).as_integer_ratio(), c) for e, cs in found for n, c in enumerate(cs))
        yield from entries.joined(as_csv.lines(rows))
    else:
        formulas = [_formula(*series, form == "latex") for series in found]
        yield ("\n+ ".join(formulas) or "0") + "\n"
