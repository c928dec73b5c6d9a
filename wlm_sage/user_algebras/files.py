"""The tables in a file, whose layout is told by its content."""

import re
from collections.abc import Callable
from functools import partial

from wlm_sage._files import marked_encoding, read_whole
from wlm_sage.errors import shown
from wlm_sage.limits import Cost
from wlm_sage.user_algebras import dense_layout, own_exports, single_rules, sparse_layout
from wlm_sage.user_algebras.tables import Table

# A spreadsheet writes #N/A or #REF! for a lost value, and # may head a column of row numbers.
_COMMENT = re.compile(r"""[ \t]*(#(?![,;\t|"]|N/A|[A-Z/0]+[!?])|%|//|```|sep=.["\s]*$)""")
_INVISIBLE = str.maketrans({"\ufeff": None, "\u200b": None, "\xa0": " ", "\x1a": None})


def _file_cost(length: int) -> Cost:
    return Cost(memory=40 * length, steps=length)


def decoded(data: bytes) -> str:
    """Return the text of a file in Unicode or in the encoding of Windows, with plain line ends."""
    marked = marked_encoding(data)
    if not marked and b"\0" in data[:2]:
        marked = "utf-16-le" if data[0] else "utf-16-be"
    for encoding in [marked] if marked else ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return re.sub(r"\r\r?\n|\r", "\n", text).translate(_INVISIBLE)
    raise ValueError("it is not text: unpack it, or save it as CSV or as text in UTF-8")


def tables_in(text: str) -> list[Callable[[], Table]]:
    """Return, for each algebra in the text of a file, a function that reads its table."""
    if table := own_exports.of_text(text):
        return [lambda: table]
    kept = ["" if _COMMENT.match(line) else line for line in text.split("\n")]
    text = "\n".join(kept)
    if dense_layout.starts_with_lists(text):
        document = dense_layout.Document(text)
        if own_exports.is_export(document.value):
            return [partial(own_exports.of_json, document.value, document.line_of)]
        rings = dense_layout.rings(document.value)
        return [partial(dense_layout.of_ring, ring, document) for ring in rings]
    lines = [(n, line) for n, line in enumerate(kept, 1) if line.strip()]
    if not lines:
        return []
    rows = [(n, line) for n, line in lines if not _COMMENT.match(line.removeprefix('"'))]
    if separator := sparse_layout.separator_of(rows):
        return [partial(sparse_layout.of_lines, rows, separator)]
    if re.search(r"[=≅]|\\cong", text):
        return [partial(single_rules.of_text, text, from_a_file=True)]
    raise ValueError(
        f"line {lines[0][0]}, {shown(lines[0][1])}, begins no known layout: give lines of numbers "
        "a b c N, nested lists N[a][b][c], JSON, or rules such as a*b = c + 2 d"
    )


def tables_in_file(name: str) -> list[Callable[[], Table]]:
    """Return :func:`tables_in` a file, of which there is at least one."""
    data = read_whole(name, _file_cost, "give the rules of the generators only")
    found = tables_in(decoded(data))
    if not found:
        raise ValueError("it holds no rules")
    return found
