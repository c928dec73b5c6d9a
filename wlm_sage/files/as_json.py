"""The JSON format, which is the one that can be read back."""

import json
from collections.abc import Callable, Iterable, Iterator

from wlm_sage import __version__
from wlm_sage._types import Matrix, Scalar
from wlm_sage.files.content import Content, Record, key_of
from wlm_sage.files.entries import float_text, joined, ring_name, written
from wlm_sage.files.own_exports import FORMAT, VERSION
from wlm_sage.fusion.element import FusionElement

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


_TEXTS: dict[str, Callable[[Scalar], str]] = {"cyclotomic": _cyclotomic_text, "float": float_text}


def dumps(value: object) -> str:
    """Return plain data, with any rationals in it, on one line."""
    return json.dumps(value, default=rational, separators=(",", ":"))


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


def _array(opening: str, items: Iterable[str]) -> Iterator[str]:
    yield f"{opening}[\n"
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
    fields = "".join(f'"{field}": {dumps(value)}, ' for field, value in head.items())
    yield from _array(f'"{name}": {{{fields}"entries": ', entry_texts(matrix))
    yield "}"


def _constants(content: Content) -> Iterator[str]:
    for mu, found in content.constants():
        for (nu, result), n in found:
            is_small = type(n) is int and abs(n) < 10**9
            yield f"[{mu},{nu},{result},{n if is_small else _rational_text(n)}]"


def pieces(content: Content) -> Iterator[str]:
    """Yield the text of one JSON object, with one label, subweb or entry on a line."""
    head = {"format": FORMAT, "version": VERSION, "written_by": f"wlm_sage {__version__}"}
    head |= content.heading()
    if content.element is not None:
        head["element"] = terms(content.element)
    yield "{\n" + ",\n".join(f'"{field}": {dumps(value)}' for field, value in head.items())
    yield from _array(',\n"labels": ', map(dumps, content.labels()))
    if "structure-constants" in content.parts:
        yield from _array(',\n"structure_constants": ', _constants(content))
    if "web" in content.parts:
        yield from _array(',\n"web": ', map(dumps, content.subwebs()))
    for n, (name, matrix) in enumerate(content.matrices.items()):
        yield ",\n" if n else ',\n"matrices": {\n'
        yield from _matrix(content, name, matrix)
    yield "\n}" * bool(content.matrices) + "\n}\n"
