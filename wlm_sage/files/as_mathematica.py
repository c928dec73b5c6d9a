"""One list of rules in the Wolfram Language, with positions counted from 1."""

import re
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from wlm_sage._types import Scalar
from wlm_sage.files.content import Content, Record
from wlm_sage.files.entries import joined, ring_name, written
from wlm_sage.files.own_exports import FORMAT, VERSION
from wlm_sage.render import names


def _string(text: str) -> str:
    """Return a string in ASCII, in which no backslash of the text starts an escape."""

    def escaped(match: re.Match[str]) -> str:
        code = ord(match.group())
        if match.group() in '\\"':
            return "\\" + match.group()
        return f"\\:{code:04x}" if code < 0x10000 else f"\\|{code:06x}"

    return '"' + re.sub(r'[\\"]|[^ -~]', escaped, text) + '"'


def _plain(value: object) -> str:
    """Return text, a rational, or nested lists and records of them."""
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{name}" -> {_plain(v)}' for name, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "{" + ", ".join(map(_plain, value)) + "}"
    return _string(value) if isinstance(value, str) else "Null" if value is None else str(value)


def _cosines(value: Scalar) -> str:
    """Return a real cyclotomic number; as it is real, each power of zeta may be its real part."""
    half = value.parent()._n() // 2
    terms = (
        f"{c}*Cos[{k}*Pi/{half}]" if k else str(c)
        for k, c in enumerate(value.list())
        if c and 2 * k != half
    )
    return re.sub(r"(?<![0-9/])1\*", "", " + ".join(terms).replace("+ -", "- "))


def _exponentials(value: Scalar) -> str:
    """Return any cyclotomic number."""
    order = value.parent()._n()
    terms = (
        f"{c}*Exp[{2 * k}*Pi*I/{order}]" if k else str(c) for k, c in enumerate(value.list()) if c
    )
    return " + ".join(terms).replace("+ -", "- ")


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
    if "generators" in head:
        head["generators"] = [[[a + 1, c] for a, c in x] for x in head["generators"]]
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
        is_real = content.model or ring_name(matrix) != "cyclotomic"
        triples = written(matrix, _TEXTS.get(ring_name(matrix), str) if is_real else _exponentials)
        yield from _rule(name, (f"{{{a + 1}, {b + 1}}} -> {c}" for a, b, c in triples), [n, n])
    yield "\n}\n"
