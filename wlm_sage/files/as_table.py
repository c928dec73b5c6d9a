"""The structure constants alone, in the two layouts of other programs for fusion rings."""

import json
from collections.abc import Iterator

from wlm_sage import limits
from wlm_sage.files.as_json import rational
from wlm_sage.files.content import Content
from wlm_sage.files.entries import joined


def sparse(content: Content) -> Iterator[str]:
    """Yield a line ``a b c N`` for each constant that is not 0, counting from 1."""
    for a, found in content.constants(every_module=True):
        yield from joined(f"{a + 1} {b + 1} {c + 1} {number}\n" for (b, c), number in found)


def dense(content: Content) -> Iterator[str]:
    """Yield the nested lists N[a][b][c] as JSON, with one product on a line."""
    size = content.size
    limits.check("writing out every zero", steps=size**3 // 5, instead="take the format sparse")
    compact = json.JSONEncoder(separators=(",", ":")).encode
    for a, found in content.constants():
        rows: list[list[int | str]] = [[0] * size for _ in range(size)]
        for (b, c), number in found:
            rows[b][c] = rational(number)
        yield (",\n [" if a else "[[") + ",\n  ".join(map(compact, rows)) + "]"
    yield "]\n" if size else "[]\n"
