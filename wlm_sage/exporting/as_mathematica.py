"""One list of rules in the Wolfram Language, with positions counted from 1."""

import json
import re
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from wlm_sage._types import Scalar
from wlm_sage.exporting.as_json import FORMAT, VERSION
from wlm_sage.exporting.content import Content, Record
from wlm_sage.exporting.entries import joined, ring_name, written
from wlm_sage.render import names


def _plain(value: object) -> str:
    """Return text, a rational, or nested lists and records of them."""
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{name}" -> {_plain(v)}' for name, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "{" + ", ".join(map(_plain, value)) + "}"
    return json.dumps(value) if isinstance(value, str) else "Null" if value is None else str(value)


def _cosines(value: Scalar) -> str:
    """Return a real cyclotomic number; as it is real, each power of zeta may be its real part."""
    half = value.parent()._n() // 2
    terms = (
        f"{c}*Cos[{k}*Pi/{half}]" if k else str(c)
        for k, c in enumerate(value.list())
        if c and 2 * k != half
    )
    return re.sub(r"(?<![0-9/])1\*", "", " + ".join(terms).replace("+ -", "- "))


def _decimal(value: Scalar) -> str:
    return np.format_float_positional(float(value), trim="0")  # "1e-5" would be 1*e - 5


_TEXTS: dict[str, Callable[[Scalar], str]] = {"cyclotomic": _cosines, "float": _decimal}


def _rule(name: str, items: Iterable[str], dimensions: list[int] | None = None) -> Iterator[str]:
    """Yield a rule for a list, or for a sparse array of the given dimensions."""
    yield f',\n"{name}" -> {"SparseArray[" if dimensions else ""}{{\n'
    yield from joined(items, ",\n")
    yield f"\n}}, {_plain(dimensions)}]" if dimensions else "\n}"


def _subweb(record: Record) -> str:
    shape, columns = names.shape(record["shape"], "ascii"), [n + 1 for n in record["columns"]]
    return _plain({**record, "shape": shape, "columns": columns})


def pieces(content: Content) -> Iterator[str]:
    """Yield the text that ``Association[Get[file]]`` reads."""
    n, head = content.size, {"format": FORMAT, "version": VERSION, **content.heading()}
    if content.element is not None:
        head["element"] = str(content.element)
    yield "{" + ",\n".join(f'"{name}" -> {_plain(value)}' for name, value in head.items())
    yield from _rule("labels", map(_plain, content.labels()))
    if "structure-constants" in content.parts:
        constants = (
            f"{{{mu + 1}, {nu + 1}, {result + 1}}} -> {c}"
            for mu, found in content.constants()
            for (nu, result), c in found
        )
        yield from _rule("structure_constants", constants, [n, n, n])
    if "web" in content.parts:
        yield from _rule("web", map(_subweb, content.subwebs()))
    for name, matrix in content.matrices.items():
        triples = written(matrix, _TEXTS.get(ring_name(matrix), str))
        yield from _rule(name, (f"{{{a + 1}, {b + 1}}} -> {c}" for a, b, c in triples), [n, n])
    yield "\n}\n"
