"""The JSON format: its writer, and the reader of its table. ``reading`` reads all the rest."""

import json
from collections.abc import Callable, Iterable, Iterator

from wlm_sage import __version__
from wlm_sage._types import Matrix, Scalar
from wlm_sage.files import FORMAT, VERSION, fields, table_fields
from wlm_sage.files.content import Content, Record, key_of
from wlm_sage.files.entries import float_text, joined, ring_name, written
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.tables.tables import UncheckedTable

_SAFE_DIGITS = 15  # a reader that has only doubles keeps so many


def rational(value: Scalar) -> int | str:
    """Return a small integer as itself, and any other rational as a string."""
    text = str(value)
    return text if "/" in text or len(text.lstrip("-")) > _SAFE_DIGITS else int(text)


def _rational_text(value: Scalar) -> str:
    found = rational(value)
    return f'"{found}"' if isinstance(found, str) else str(found)


def _cyclotomic_text(value: Scalar) -> str:
    return f"[{','.join(map(_rational_text, value.polynomial().list()))}]"


_TEXTS: dict[str, Callable[[Scalar], str]] = {
    "cyclotomic": _cyclotomic_text,
    "float": float_text,
    "complex": lambda z: f"[{float_text(z.real())},{float_text(z.imag())}]",
}


def exact(value: object) -> object:
    """Return plain data for ``json``, with each rational in it as :func:`rational` has it."""
    if isinstance(value, dict):
        return {str(name): exact(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(exact, value))
    return value if isinstance(value, str | bool | float | None) else rational(value)


def dumps(value: object) -> str:
    """Return plain data, with any rationals in it, on one line."""
    return json.dumps(exact(value), separators=(",", ":"))


def terms(x: FusionElement) -> list[Record]:
    """Return an element as plain data, in basis order."""
    return [
        {
            "name": x.parent()._repr_term(key),
            "key": key_of(x.parent(), key),
            "coefficient": rational(c),
        }
        for key, c in x._sorted_items_for_printing()
    ]


def array(start: str, items: Iterable[str]) -> Iterator[str]:
    """Yield ``start`` and then a list, with one of the ``items`` on a line."""
    yield f"{start}[\n"
    yield from joined(items, ",\n")
    yield "\n]"


def entry_texts(matrix: Matrix) -> Iterator[str]:
    """Yield ``[row,column,value]`` for each non-zero entry."""
    found = written(matrix, _TEXTS.get(ring_name(matrix), _rational_text))
    return (f"[{row},{column},{text}]" for row, column, text in found)


def _matrix(content: Content, name: str, matrix: Matrix) -> Iterator[str]:
    head = {"ring": ring_name(matrix)}
    if content.model is None and head["ring"] == "cyclotomic":
        head["order"] = matrix.base_ring()._n()
    before = "".join(f'"{field}": {dumps(value)}, ' for field, value in head.items())
    yield from array(f'"{name}": {{{before}"entries": ', entry_texts(matrix))
    yield "}"


def _constants(content: Content) -> Iterator[str]:
    for mu, found in content.constants():
        for (nu, result), n in found:
            yield f"[{mu},{nu},{result},{n if type(n) is int else _rational_text(n)}]"


def opening(head: Record) -> str:
    """Return the start of an object, with one of the fields ``head`` on a line."""
    return "{\n" + ",\n".join(f'"{field}": {dumps(value)}' for field, value in head.items())


def pieces(content: Content) -> Iterator[str]:
    """Yield the text of one JSON object, with one label, subweb or entry on a line."""
    head = {"format": FORMAT, "version": VERSION, "written_by": f"wlm_sage {__version__}"}
    head |= content.heading()
    if content.element is not None:
        head["element"] = terms(content.element)
    yield opening(head)
    yield from array(',\n"labels": ', map(dumps, content.labels()))
    if "structure-constants" in content.parts:
        yield from array(',\n"structure_constants": ', _constants(content))
    if "web" in content.parts:
        yield from array(',\n"web": ', map(dumps, content.subwebs()))
    if "characters" in content.parts:
        yield from array(',\n"characters": ', map(dumps, content.characters))
    for n, (name, matrix) in enumerate(content.matrices.items()):
        yield ",\n" if n else ',\n"matrices": {\n'
        yield from _matrix(content, name, matrix)
    yield "\n}\n}\n" if content.matrices else "\n}\n"


def table(document: Record) -> UncheckedTable:
    """Return the table in the JSON ``document`` of an export, with the generators that it lists."""
    if "structure_constants" not in document:
        raise ValueError(table_fields.NO_CONSTANTS)
    labels = table_fields.labels(
        fields.text(item.get("name") if isinstance(item, dict) else None, f"{place}.name")
        for item, place in fields.items(document.get("labels"), "labels")
    )
    place, sums = "structure_constants", fields.items(document.get("generators", []), "generators")
    constants = fields.sparse(document[place], place, 3, labels.size, fields.rational)
    generators = [table_fields.element(*item, labels.size) for item in sums]
    return table_fields.table(constants, labels)._replace(generators=generators)
