"""The coordinate format of Matrix Market, for one matrix of integers or of floats."""

from collections.abc import Iterator

from wlm_sage.files.content import Content
from wlm_sage.files.entries import entries, float_text, joined, ring_name, to_float, written


def _head(content: Content, integral: bool, what: str, rows: int, count: int) -> str:
    return (
        f"%%MatrixMarket matrix coordinate {'integer' if integral else 'real'} general\n"
        f"% {what} in the {content.title}\n{rows} {content.size} {count}\n"
    )


def _refuse(what: str) -> ValueError:
    return ValueError(
        f"Matrix Market holds integers and floats, and {what} has other entries: "
        "export floats, or take an exact format such as json"
    )


def _constants(content: Content) -> Iterator[str]:
    """Write N_{mu nu}^lambda in row mu n + nu. The count comes first, so there are two passes."""
    n, integral = content.size, content.algebra._rule.is_integral()
    if not (integral or content.floats):
        raise _refuse("the array of structure constants")
    count = sum(len(found) for _, found in content.constants())
    yield _head(content, integral, "structure constants", n * n, count)
    for mu, found in content.constants():
        yield from joined(
            f"{mu * n + nu + 1} {result + 1} {c if integral else to_float(c)}\n"
            for (nu, result), c in found
        )


def pieces(content: Content) -> Iterator[str]:
    """Yield the text of one matrix, or of the structure constants."""
    if not content.matrices:
        yield from _constants(content)
        return
    ((name, matrix),) = content.matrices.items()
    ring, found = ring_name(matrix), entries(matrix)
    if ring not in ("integer", "float"):
        raise _refuse(name)
    if ring == "integer" and any(abs(c) >= 2**63 for _, c in found):
        raise ValueError(f"{name} has integers past 64 bits, which readers of Matrix Market lose")
    what = f"{name} of {content.element}" if content.element is not None else name
    yield _head(content, ring == "integer", what[:800], content.size, len(found))
    triples = written(matrix, str if ring == "integer" else float_text)
    yield from joined(f"{row + 1} {column + 1} {text}\n" for row, column, text in triples)
