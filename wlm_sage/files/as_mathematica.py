"""One list of rules in the Wolfram Language, with positions counted from 1."""

import re
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from wlm_sage._types import Matrix, Scalar
from wlm_sage.files import FORMAT, VERSION, fields, table_fields
from wlm_sage.files.access import load_json
from wlm_sage.files.content import Content, Record
from wlm_sage.files.entries import joined, ring_name, written
from wlm_sage.fusion.tables.tables import UncheckedTable
from wlm_sage.render import names

_VERSION = re.compile(r'"version" -> ([0-9]{1,9}),')
_GENERATORS = re.compile(r'^"generators" -> (.*), *$', re.MULTILINE)
_NAME = re.compile(r'^\{"name" -> "((?:[^"\\]|\\.)*)", "key"', re.MULTILINE)
_CONSTANTS = re.compile(
    r'^"structure_constants" -> SparseArray\[(\{ *$.*?^\}), ', re.MULTILINE | re.DOTALL
)
_ESCAPE = re.compile(r"\\(?::([0-9a-f]{4})|\|(0[0-9a-f]{5})|(.))")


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


_TEXTS: dict[str, Callable[[Scalar], str]] = {
    "cyclotomic": _cosines,
    "float": _decimal,
    "complex": lambda z: f"{_decimal(z.real())} + {_decimal(z.imag())}*I".replace("+ -", "- "),
}


def _rule(name: str, items: Iterable[str], dimensions: list[int] | None = None) -> Iterator[str]:
    """Yield a rule for a list, or for a sparse array of the given dimensions."""
    yield f',\n"{name}" -> {"SparseArray[" if dimensions else ""}{{\n'
    yield from joined(items, ",\n")
    yield f"\n}}, {_plain(dimensions)}]" if dimensions else "\n}"


def _subweb(record: Record) -> str:
    shape, columns = names.shape(record["shape"], "ascii"), [n + 1 for n in record["columns"]]
    return _plain({**record, "shape": shape, "columns": columns})


def _opening(head: Record) -> str:
    return "{" + ",\n".join(f'"{name}" -> {_plain(value)}' for name, value in head.items())


def _matrix(name: str, matrix: Matrix, is_real: bool) -> Iterator[str]:
    """Yield the rule for a matrix; ``is_real`` says whether cyclotomic entries are all real."""
    ring = ring_name(matrix)
    text = _exponentials if ring == "cyclotomic" and not is_real else _TEXTS.get(ring, str)
    rules = (f"{{{a + 1}, {b + 1}}} -> {c}" for a, b, c in written(matrix, text))
    return _rule(name, rules, list(matrix.dimensions()))


def of_modular_data(head: Record, basis: list[Record], matrices: Record) -> Iterator[str]:
    """Yield the list of rules for the fields ``head``, the ``basis`` and the ``matrices``."""
    yield _opening(head)
    yield from _rule("basis", map(_plain, basis))
    for name, matrix in matrices.items():
        yield from _matrix(name, matrix, False)
    yield "\n}\n"


def pieces(content: Content) -> Iterator[str]:
    """Yield the text that ``Association[Get[file]]`` reads."""
    n, head = content.size, {"format": FORMAT, "version": VERSION, **content.heading()}
    if "generators" in head:
        head["generators"] = [[[a + 1, c] for a, c in x] for x in head["generators"]]
    if content.element is not None:
        head["element"] = str(content.element)
    yield _opening(head)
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
    if "characters" in content.parts:
        yield from _rule("characters", map(_plain, content.characters))
    for name, matrix in content.matrices.items():
        yield from _matrix(name, matrix, content.model is not None)
    yield "\n}\n"


def _lists(text: str) -> object:
    """Return nested lists of rationals in braces; a rule {a, b} -> c becomes the list [a, b, c]."""
    flat = re.sub(r"\} -> ([^,\s]+)", r", \1}", text)
    quoted = re.sub(r"(?<![0-9])-?[0-9]++(/[0-9]+|(?<=[0-9]{16}))", r'"\g<0>"', flat)
    try:
        return load_json(quoted.translate(str.maketrans("{}", "[]")).encode())
    except ValueError:
        raise ValueError(table_fields.NOT_AS_WRITTEN) from None


def table(text: str) -> UncheckedTable:
    """Return the table in the ``text`` that :func:`pieces` wrote, with its generators."""

    def character(match: re.Match[str]) -> str:
        return match[3] or chr(int(match[1] or match[2], 16))

    version = _VERSION.search(text)
    fields.check_version(version and int(version[1]), VERSION)
    labels = table_fields.labels(_ESCAPE.sub(character, name) for name in _NAME.findall(text))
    if not (array := _CONSTANTS.search(text)):
        raise ValueError(table_fields.NO_CONSTANTS)
    size, found = labels.size, _GENERATORS.search(text)
    constants = fields.sparse(_lists(array[1]), "structure_constants", 3, size, fields.rational, 1)
    sums = fields.items(_lists(found[1]) if found else [], "generators")
    generators = [table_fields.element(*item, size, 1) for item in sums]
    return table_fields.table(constants, labels)._replace(generators=generators)
