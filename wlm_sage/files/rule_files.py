"""The tables in a file, whose layout is told by its content."""

import re
from collections.abc import Callable
from functools import partial

from wlm_sage.errors import shown, with_prefix
from wlm_sage.files import dense_layout, own_exports, sparse_layout
from wlm_sage.files.access import file_name, marked_encoding, read_whole
from wlm_sage.fusion.tables import single_rules
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.rule import rule_of
from wlm_sage.fusion.tables.tables import UncheckedTable

from sage.rings.rational_field import QQ

# A spreadsheet writes #N/A or #REF! for a lost value, and # may head a column of row numbers.
_COMMENT = re.compile(r"""[ \t]*(#(?![,;\t|"]|N/A|[A-Z/0]+[!?])|%|//|```|sep=.["\s]*$)""")
_INVISIBLE = str.maketrans({"\ufeff": None, "\u200b": None, "\xa0": " ", "\x1a": None})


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


def tables_in(text: str) -> list[Callable[[], UncheckedTable]]:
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


def tables_in_file(name: str) -> list[Callable[[], UncheckedTable]]:
    """Return :func:`tables_in` a file, of which there is at least one."""
    data = read_whole(name, 40, "give the rules of the generators only")
    found = tables_in(decoded(data))
    if not found:
        raise ValueError("it holds no rules")
    return found


def read_fusion_algebras(path: object) -> list[UserAlgebra]:
    r"""
    Return the algebras in a file, whose layout is told by its content.

    INPUT:

    - ``path`` -- a file of one of these kinds:

      - lines ``a b c N``, or ``a b c`` where `N = 1`, counted from 0 or from 1, as AnyonWiki and
        CategoryData.jl have them
      - nested lists ``N[a][b][c]``, bare or in the JSON of FusionRings.jl
      - rules as text, as for :func:`fusion_algebra`
      - an :func:`export` that has the structure constants

    OUTPUT: a list of algebras over ``QQ``. A file that is wrong anywhere raises ``ValueError``.

    EXAMPLES::

        sage: from wlm_sage import read_fusion_algebras
        sage: name = tmp_filename()
        sage: with open(name, "w") as file:
        ....:     _ = file.write("1 1 1\n1 2 2\n2 1 2\n2 2 1\n2 2 2\n")
        sage: A, = read_fusion_algebras(name)
        sage: A[2]^2
        [1] + [2]
    """
    name, algebras, place = file_name(path), list[UserAlgebra](), ""
    try:
        readers = tables_in_file(name)
        for n, read in enumerate(readers, 1):
            place = f"algebra {n} of " if len(readers) > 1 else ""
            algebras.append(UserAlgebra(rule_of(read()), QQ))
    except ValueError as error:
        raise with_prefix(f"cannot read {place}{name!r}: ", error) from None
    return algebras
