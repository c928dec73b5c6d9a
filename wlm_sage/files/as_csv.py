"""CSV, in which no cell can run as a spreadsheet formula."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator

from wlm_sage._types import Scalar
from wlm_sage.files.content import LEVELS, Content
from wlm_sage.files.entries import float_text, joined, ring_name, written
from wlm_sage.render import names

_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?(e[-+][0-9]+)?")
_FORMULA = (
    r"""[\s"']*[-+=@＋－＝＠﹢﹣﹦﹫⁺⁼₊₌﬩]"""  # the signs, and all that Unicode normalises to them
)


def cell(value: object) -> int | str | None:
    """
    Return ``value`` for the ``csv`` module, in brackets if it starts as a formula does.

    Many spreadsheets start a new cell at a semicolon, so a formula after one is disarmed too, by a
    space of no width, which our readers drop.
    """
    if value is None or type(value) is int:
        return value
    text = re.sub(f";(?={_FORMULA})", ";\u200b", " ".join(str(value).split()))
    runs = re.match(_FORMULA, text) and not _NUMBER.fullmatch(text)
    return f"({text})" if runs else text


class _Echo:
    """A file whose ``write`` returns the line, which ``writerow`` then returns too."""

    def write(self, line: str) -> str:
        return line


def lines(rows: Iterable[Iterable[object]]) -> Iterator[str]:
    """Yield each row as a line of CSV."""
    writer = csv.writer(_Echo(), lineterminator="\n")
    return (writer.writerow(map(cell, row)) for row in rows)


def _labels(content: Content) -> Iterator[Iterable[object]]:
    fields = ("kind", "r", "s", "a", "b")
    yield "index", "name", *fields, "rank", "weight_numerator", "weight_denominator"
    for n, label in enumerate(content.labels()):
        key = {field: getattr(label["key"], field, None) for field in fields}
        key["kind"] = {"+": "X+", "-": "X-"}.get(key["kind"] or "", key["kind"])
        weight = (None, None) if label["weight"] is None else label["weight"].as_integer_ratio()
        yield n, label["name"], *key.values(), label["rank"], *weight


def _constants(content: Content) -> Iterator[Iterable[object]]:
    yield "mu", "nu", "lambda", "multiplicity", "left", "right", "result"
    name = content.names()
    for mu, found in content.constants(every_module=True):
        for (nu, result), n in found:
            yield mu, nu, result, n, name[mu], name[nu], name[result]


def _web(content: Content) -> Iterator[Iterable[object]]:
    yield "column", "subweb", "i", "j", "l", "l_prime", "shape", "eigenvalue_X", "eigenvalue_Y"
    for n, subweb in enumerate(content.subwebs()):
        shape = names.shape(subweb["shape"], "ascii")
        for column, point in zip(subweb["columns"], subweb["points"], strict=True):
            yield column, n, subweb["i"], subweb["j"], *point, shape, *subweb["eigenvalues"]


def _characters(content: Content) -> Iterator[Iterable[object]]:
    levels = (f"c{n}" for n in range(LEVELS))
    yield "index", "name", "exponent_numerator", "exponent_denominator", *levels
    for n, (name, found) in enumerate(zip(content.names(), content.characters, strict=True)):
        yield n, name, *found["exponent"].as_integer_ratio(), *found["coefficients"]


def _matrix(content: Content) -> Iterator[Iterable[object]]:
    (matrix,) = content.matrices.values()
    yield "row", "column", "value"
    texts: dict[str, Callable[[Scalar], str]] = {
        "float": float_text,
        "complex": lambda z: repr(complex(z)).strip("()"),
    }
    yield from written(matrix, texts.get(ring_name(matrix), str))


def pieces(content: Content) -> Iterator[str]:
    """Yield the table of one part, with a line of headings."""
    tables = {
        "labels": _labels,
        "structure-constants": _constants,
        "web": _web,
        "characters": _characters,
    }
    return joined(lines(tables.get(content.parts[0], _matrix)(content)))
