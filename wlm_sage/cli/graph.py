"""``wlm graph``: the fusion graph of X, of Y or of any element."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from wlm_sage import limits
from wlm_sage._types import SageObject, Scalar
from wlm_sage.cli import options, terminal

if TYPE_CHECKING:
    from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra

_DESCRIPTION = """\
Write the graph whose adjacency matrix is X, Y or the fusion matrix of a module.
As text, each vertex is listed with the ends of its edges and their weights; the
graphs of X and Y fall into cycles, tadpoles and eye-patches."""

_DATA = ("dot", "graphml", "json", "csv", "mtx")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser,
        _DESCRIPTION,
        "wlm graph 2 3 Y",
        'wlm graph 2 3 "(1,3)" --algebra boundary --format dot',
        "wlm graph 2 3 X --output graph.svg",
    )
    options.add_model_or_rules(parser)
    parser.add_argument(
        "module",
        nargs="?",
        metavar="MODULE",
        help="X, Y, a module or a sum (default: the generators)",
    )
    parser.add_argument(
        "--component", type=int, metavar="N", help="in a figure, only this component, from 0"
    )
    options.add_by_weight(parser)
    options.add_output(parser, ("text", "ascii", "unicode", *_DATA, *terminal.FIGURES))


def _text(algebra: FiniteFusionAlgebra, x: str, style: str, by_weight: bool | str) -> Iterator[str]:
    from wlm_sage.models.algebras.algebra import WLMAlgebra
    from wlm_sage.models.algebras.fundamental_algebra import FundamentalAlgebra

    element, size = algebra._operator(x), int(algebra.dimension())
    limits.check("listing this graph", entries=20 * size, instead="take single products")
    matrix, keys = algebra.fusion_matrix(element), algebra.get_order()
    ends: dict[SageObject, dict[SageObject, Scalar]] = {key: {} for key in keys}
    for (row, column), weight in matrix.dict().items():
        ends[keys[row]][keys[column]] = weight
    parts = [("", keys)]
    if x in ("X", "Y") and isinstance(algebra, FundamentalAlgebra):
        parts = [(f"\n{part}\n", part.vertices()) for part in algebra.fusion_graph_components(x)]
    name = (
        x if x in ("X", "Y") and isinstance(algebra, WLMAlgebra) else element.text(style, by_weight)
    )
    yield f"Fusion graph of {name} in the {algebra._title()}\n"
    for heading, vertices in parts:
        names = [algebra.monomial(key).text(style, by_weight) for key in vertices]
        width, arrow = max(map(len, names), default=0), "→" if style == "unicode" else "->"
        yield heading + "".join(
            f"  {start:<{width}} {arrow} {algebra._from_terms(ends[key]).text(style, by_weight)}\n"
            for start, key in zip(names, vertices, strict=True)
        )


def output(arguments: argparse.Namespace, form: str) -> Iterator[str | bytes]:
    """Yield the output in the format ``form``, piece by piece."""
    if arguments.module is None and form in ("csv", "mtx", *terminal.FIGURES):
        raise ValueError(f"{form} holds one graph: give X, Y or a module")
    if arguments.component is not None and form not in terminal.FIGURES:
        raise ValueError(f"--component belongs to the figures: {', '.join(terminal.FIGURES)}")
    if arguments.by_weight and form in _DATA:
        raise ValueError(f"--by-weight belongs to text and figures: {form} holds labels")
    algebra = options.algebra(arguments)
    from wlm_sage.files.writing import pieces

    chosen = list(algebra._named_generators()) if arguments.has_rules else ["X", "Y"]
    if arguments.module is not None:
        chosen = [options.operator(algebra, arguments.module)]
    x = chosen[0]
    if form in terminal.FIGURES:
        drawing = {"component": arguments.component, "by_weight": arguments.by_weight}
        yield terminal.figure(
            arguments,
            form,
            lambda: algebra.plot_fusion_graph(x, **drawing),
            lambda: algebra.tikz_fusion_graph(x, **drawing),
        )
    elif form in _DATA and arguments.has_rules:
        yield from pieces(algebra, form, *(() if arguments.module is None else ("N", x)))
    elif form in _DATA:
        yield from pieces(algebra, form, *((chosen,) if x in ("X", "Y") else ("N", x)))
    else:
        for n, x in enumerate(chosen):
            if n:
                yield "\n"
            yield from _text(algebra, x, terminal.style(arguments, form), arguments.by_weight)
