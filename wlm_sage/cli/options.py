"""The arguments that the commands share."""

from __future__ import annotations

import argparse
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

from wlm_sage.cli import terminal
from wlm_sage.errors import integer, model_parameters, shown
from wlm_sage.files import ALGEBRAS, format_of
from wlm_sage.limits import MOST_DIGITS

if TYPE_CHECKING:
    from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
    from wlm_sage.models.algebras.algebra import WLMAlgebra

_ALL_ALGEBRAS = {**ALGEBRAS, "virasoro": "virasoro_algebra", "kac": "kac_algebra"}


def describe(parser: argparse.ArgumentParser, description: str, *examples: str) -> None:
    """Give a command the text of its help."""
    parser.description = description
    parser.epilog = "\n  ".join(["examples:" if len(examples) > 1 else "example:", *examples])


def add_model(
    parser: argparse.ArgumentParser, optional: bool = False, infinite: bool = False
) -> None:
    """Add p, p' and the choice of an algebra, which may be the ``infinite`` one."""
    choices = _ALL_ALGEBRAS if infinite else ALGEBRAS
    count = "?" if optional else None
    parser.add_argument("p", nargs=count, metavar="P", help="the lesser of two coprime integers")
    parser.add_argument("q", nargs=count, metavar="P'", help="the greater")
    parser.add_argument(
        "--algebra",
        "-a",
        type=str.lower,
        choices=choices,
        metavar="NAME",
        help=f"{', '.join(choices)} (default: fundamental)",
    )


def add_model_or_rules(parser: argparse.ArgumentParser, **choices: bool) -> None:
    """Add --rules and --family and, unless the command line has one, call :func:`add_model`."""
    if parser.get_default("has_rules"):
        parser.set_defaults(p=None, q=None, algebra=None)
        choice = "which algebra of the file, from 1, if it has several"
        parser.add_argument("--algebra", "-a", dest="number", type=int, metavar="N", help=choice)
        layouts = "rules, grid, constants, lists or matrices (default: told by the content)"
        parser.add_argument("--layout", type=str.lower, metavar="NAME", help=layouts)
        parser.add_argument("--unit", metavar="LABEL", help="the unit, if it is not called 1")
    else:
        add_model(parser, **choices)
    parser.set_defaults(takes_infinite=choices.get("infinite", False))
    add = parser.add_mutually_exclusive_group().add_argument
    add("--rules", metavar="FILE", help="in place of P P': your own fusion rules, in any layout")
    add("--family", metavar="CALL", help='in place of P P\': a known ring, such as "taft(4)"')


def add_output(parser: argparse.ArgumentParser, formats: Sequence[str]) -> None:
    """Add the options of the output; the first format is the default."""
    parser.set_defaults(formats=formats)
    parser.add_argument(
        "--format",
        "-f",
        type=str.lower,
        choices=formats,
        metavar="FORMAT",
        help=f"{', '.join(formats)} (default: by the suffix of FILE, or else {formats[0]})",
    )
    parser.add_argument(
        "--output",
        "-o",
        metavar="FILE",
        help="write FILE, whole or not at all (default: standard output)",
    )
    parser.add_argument(
        "--no-limits", action="store_true", help="try a job however long or large it seems"
    )


def _naming(word: str) -> bool | str:
    if word.lower() not in ("irreducibles", "all"):
        raise argparse.ArgumentTypeError(f"give it alone or with all, not with {word!r}")
    return "all" if word.lower() == "all" else True


def add_by_weight(parser: argparse.ArgumentParser) -> None:
    """Add the choice of names for modules."""
    parser.add_argument(
        "--by-weight",
        nargs="?",
        type=_naming,
        const=True,
        default=False,
        metavar="all",
        help="name irreducibles as W(5/8); with all, name the others as R^(2)(0,2)_7 too",
    )


def output_format(arguments: argparse.Namespace) -> str:
    """Return the format that is named, or promised by the suffix of the output, or the default."""
    formats, found = arguments.formats, arguments.format or format_of(arguments.output or "")
    if found == "latex" and found not in formats and "tikz" in formats:
        return "tikz"
    if found is None or (found == "text" and found not in formats):
        return formats[0]
    if found not in formats:
        raise ValueError(
            f"{arguments.output!r} suggests the format {found}, which this command does not "
            f"write: give --format, with one of {', '.join(formats)}"
        )
    return found


def _number(text: str) -> int | str:
    """Return an integer, or else the text, so that the model's own check names it."""
    if not re.fullmatch(r"\s*[-+]?[0-9]+\s*", text):
        return text
    if len(text) > MOST_DIGITS:
        raise ValueError(f"p and p' may have {MOST_DIGITS} digits, not {len(text)}")
    return int(text)


def parameters(arguments: argparse.Namespace) -> tuple[int, int]:
    """Return p and p', checked without starting Sage."""
    return model_parameters(_number(arguments.p), _number(arguments.q))


def modules(
    algebra: FiniteFusionAlgebra, texts: Sequence[str], as_factors: bool = False
) -> Sequence[str]:
    """
    Return texts that are to be modules. A bare number is refused, since it may mean a weight.

    Among the factors of a product, beside a module, a plain multiplicity may stand.
    """
    if not algebra._rule.model_name:  # Here a module is expected, so 0 is the label, if it is one.
        return [
            "[0]" if text.strip() == "0" and 0 in algebra._rule.keys else text for text in texts
        ]
    notation = cast("WLMAlgebra", algebra)._rule.notation
    numbers = [tree.value for text in texts if (tree := notation.parse(text)).kind == "number"]
    for number in numbers:
        is_multiplicity = number.is_integer() and not notation.module_of_weight(number)
        if not (as_factors and len(numbers) < len(texts) and is_multiplicity):
            h = shown(number)
            raise ValueError(
                f'{h} is a number, not a module: write "W({h})" for the irreducible of that '
                f'weight, "(2,1)" for a label, or "{h}*(2,1)" for a multiple'
            )
    return texts


def operator(algebra: FiniteFusionAlgebra, text: str) -> str:
    """Return a typed element, in which x and y alone stand for the matrices X and Y."""
    letter = text.strip().upper()
    is_matrix = letter in algebra._named_generators() and text.strip() not in algebra.indices()
    return letter if letter in ("X", "Y") and is_matrix else modules(algebra, [text])[0]


def algebra_name(arguments: argparse.Namespace) -> str:
    """Return the name of the chosen algebra."""
    return arguments.algebra or "fundamental"


def model_algebra(arguments: argparse.Namespace) -> WLMAlgebra:
    """Start Sage, and return the chosen algebra of the model."""
    p, q = parameters(arguments)
    from wlm_sage.models.wlm import WLM

    return getattr(WLM(p, q), _ALL_ALGEBRAS[algebra_name(arguments)])()


def _family_algebra(arguments: argparse.Namespace) -> FiniteFusionAlgebra:
    """Start Sage, and return the algebra that --family names."""
    from wlm_sage.fusion.families.catalogue import family_of_text
    from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra

    if (arguments.number, arguments.layout, arguments.unit) != (None, None, None):
        raise ValueError("--algebra, --layout and --unit are for a file: give --family alone")
    found = family_of_text(arguments.family)
    if not (isinstance(found, FiniteFusionAlgebra) or arguments.takes_infinite):
        raise ValueError(
            f"{arguments.family} has infinitely many modules, so only `wlm fuse` and `wlm table` "
            "take it; in Sage, its orbit_algebra() gives a finite ring"
        )
    return found


def algebra(arguments: argparse.Namespace) -> FiniteFusionAlgebra:
    """Start Sage, and return the chosen algebra of the model, the family or the file of rules."""
    if not arguments.has_rules:
        return model_algebra(arguments)
    if arguments.family is not None:
        return _family_algebra(arguments)
    terminal.protect_input(arguments, arguments.rules)
    from wlm_sage.files.rule_files import algebras_in_file

    found = algebras_in_file(arguments.rules, arguments.layout, arguments.unit)
    number = arguments.number
    if number is None and len(found) > 1:
        raise ValueError(
            f"{arguments.rules!r} holds {len(found)} algebras: choose one, as with --algebra 1"
        )
    return found[0 if number is None else integer(number, "--algebra", 1, len(found)) - 1]()
