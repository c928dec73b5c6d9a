"""The algebras in a file of fusion rules, whose layout is told by its content."""

import re
import warnings
from collections.abc import Callable
from functools import partial

from wlm_sage import limits
from wlm_sage.errors import LimitError, boolean, choice, shown, with_prefix
from wlm_sage.files import (
    FORMAT,
    VERSION,
    as_graph,
    as_json,
    as_mathematica,
    as_matrix_market,
    dense_layout,
    fields,
    format_of,
    rule_dicts,
    sparse_layout,
)
from wlm_sage.files.access import file_name, load_json, read_whole, text_of_bytes
from wlm_sage.files.sparse_layout import Line
from wlm_sage.fusion.tables import equations, grids, single_rules
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.interface import algebra_of
from wlm_sage.fusion.tables.tables import UncheckedTable

from sage.rings.rational_field import QQ

Readers = list[Callable[[], UncheckedTable]]  # one for each algebra

# A spreadsheet writes #N/A or #REF! for a lost value, and # may head a column of row numbers.
_COMMENT = re.compile(r"""[ \t]*(#(?![,;\t|"]|N/A|[A-Z/0]+[!?])|"#[^"]|%|//|```|"?sep=.["\s]*$)""")
_INVISIBLE = str.maketrans({"\ufeff": None, "\u200b": None, "\xa0": " ", "\x1a": None})
_DEEP_LIST = re.compile(r"(?:[\[({][\w\s.,]{0,200}?){2}[\[({]|\[[^\[\]]*;;;")
_OUR_FORMAT = re.compile(r'"format"\s*(:|->)\s*"(wlm_sage [a-z ]+)"')
# The readers of our exports that name no format, by how they begin. In rules, < may begin a label.
_EXPORTS = {
    "%%MatrixMarket": as_matrix_market.table,
    "digraph ": as_graph.table_of_dot,
    "(?s)<.*graphml": as_graph.table_of_graphml,
}


def _lines(text: str) -> list[Line]:
    return [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip()]


def _rules(text: str, unit: object, is_certain: bool) -> Readers:
    has_a_rule = equations.has_a_rule(text)
    if not has_a_rule and (rules := rule_dicts.dict_in(text)):
        return [partial(single_rules.of_dict, rules, None, unit)]
    if not has_a_rule and not is_certain:
        return []
    found = equations.equations_in(text, are_numbered=True)
    return [partial(equations.of_equations, found, None, unit)]


def _grid(text: str, unit: object, is_certain: bool) -> Readers:
    grid = grids.found_in(text, is_certain)
    return [partial(grids.of_grid, grid, None, unit)] if grid else []


def _lists(text: str, unit: object, is_certain: bool) -> Readers:
    if '"mult_tab"' in text and re.match(r"\s*[\[{]", text) and '"mult_tab" ->' not in text:
        return dense_layout.catalogue(load_json(text.encode(), str))
    tables = dense_layout.lists_in(text) if is_certain or _DEEP_LIST.search(text) else []
    return [partial(dense_layout.of_lists, table) for table in tables]


def _matrices(text: str, unit: object, is_certain: bool) -> Readers:
    table = dense_layout.matrices_in(_lines(text), is_certain)
    return [partial(dense_layout.of_lists, table)] if table else []


def _constants(text: str, unit: object, is_certain: bool) -> Readers:
    lines = _lines(text)
    if not is_certain and not sparse_layout.has_constants(lines):
        return []
    try:
        table = sparse_layout.of_lines(lines, is_certain)
    except ValueError as error:
        if "grid" in str(error) or not grids.found_in(text, True):
            raise
        raise ValueError(f'{error}; if this is a grid of products, say layout="grid"') from None
    return [lambda: table]


# Each returns nothing if the text is not in its layout. They are tried in this order.
_LAYOUTS = {
    "rules": _rules,
    "grid": _grid,
    "lists": _lists,
    "matrices": _matrices,
    "constants": _constants,
}


def _without_comments(text: str) -> str:
    return "\n".join("" if _COMMENT.match(line) else line for line in text.split("\n"))


def _export(text: str) -> Readers:
    """Return the reader of an export that is not in one of the layouts, if the ``text`` is one."""
    for start, read in _EXPORTS.items():
        if re.match(start, text):
            return [partial(read, text)]
    if not (ours := _OUR_FORMAT.search(text)):
        return []
    if ours[2] != FORMAT:
        raise ValueError(f"it has the format {shown(ours[2])}, which holds no fusion rules")
    if ours[1] == "->":
        return [partial(as_mathematica.table, text)]
    document = load_json(_without_comments(text).encode(), str)
    if not isinstance(document, dict) or "format" not in document:
        raise ValueError("it has an export inside it: give that as a file of its own")
    fields.check_version(document.get("version"), VERSION)
    return [partial(as_json.table, document)]


def _tables(text: str, layout: str | None, unit: object) -> Readers:
    """Return the readers of the tables in the ``text`` of a file."""
    if found := _export(text):
        return found
    text = _without_comments(text)
    if not text.strip():
        raise ValueError("it holds no rules")
    if layout is None and sparse_layout.OUR_HEADING.match(text):
        layout = "constants"  # whatever its labels look like
    errors: list[ValueError] = []
    for read in [_LAYOUTS[layout]] if layout else _LAYOUTS.values():
        try:
            if found := read(text, unit, layout is not None):
                return found
        except ValueError as error:
            if read is not _rules or isinstance(error, LimitError):
                raise errors[0] if errors else error from None
            errors.append(error)  # A title such as "Z2 x Z2, n = 4" may stand above another layout.
    if errors:
        raise errors[0]
    if layout:
        raise ValueError(f"it is not in the layout {layout}")
    number, first = _lines(text)[0]
    raise ValueError(
        f"line {number}, {shown(first)}, begins no known layout: give rules such as a*b = c + 2 d, "
        "a grid with the same headings for rows and columns, lines of numbers a b c N, nested "
        "lists N[a][b][c], or n matrices of n rows"
    )


def algebras_in_file(path: object, layout: object, unit: object) -> list[Callable[[], UserAlgebra]]:
    """
    Return, for each algebra in a file, a function that checks its table and makes it.

    The arguments are those of :func:`read_fusion_algebras`.
    """
    name = file_name(path)
    # Our export of one module is a single line, which only its suffix tells from dimensions.
    suffixed = "constants" if format_of(name) == "sparse" else None
    chosen = suffixed if layout is None else choice(layout, "layout", _LAYOUTS)
    try:
        text = text_of_bytes(read_whole(name, 40, "give the rules of the generators only"))
        if "\0" in text:
            raise ValueError("it is not text: unpack it, or save it as UTF-8 (in Excel, CSV UTF-8)")
        readers = _tables(re.sub(r"\r\r?\n|\r", "\n", text).translate(_INVISIBLE), chosen, unit)
    except ValueError as error:
        raise with_prefix(f"cannot read {name!r}: ", error) from None

    def algebra(n: int) -> UserAlgebra:
        try:
            return algebra_of(readers[n](), None, QQ, unit)
        except ValueError as error:
            place = f"algebra {n + 1} of " if len(readers) > 1 else ""
            raise with_prefix(f"cannot read {place}{name!r}: ", error) from None

    return [partial(algebra, n) for n in range(len(readers))]


def read_fusion_algebras(
    path: object, layout: str | None = None, skip_invalid: bool = False, unit: object = None
) -> list[UserAlgebra | None]:
    r"""
    Return the algebras in a file.

    INPUT:

    - ``path`` -- a file in one of the layouts, or an :func:`export` with the structure constants
    - ``layout`` -- (default: told by the content) one of:

      - ``"rules"`` -- text such as ``a*b = c + 2 d``, as for :func:`fusion_algebra`
      - ``"grid"`` -- the products under a row and beside a column of headings
      - ``"constants"`` -- lines ``a b c N``, or ``a b c`` where `N = 1`, counted from 0 or from 1
      - ``"lists"`` -- nested lists ``N[a][b][c]``, wherever they stand in the file
      - ``"matrices"`` -- the `n` fusion matrices, stacked or side by side

    - ``skip_invalid`` -- (default: ``False``) whether a ring that cannot be taken, such as one that
      is not commutative, gives a warning and ``None`` in its place, and not a ``ValueError``
    - ``unit`` -- the label of the unit, as for :func:`fusion_algebra`

    OUTPUT: a list of algebras over ``QQ``

    EXAMPLES::

        sage: from wlm_sage import read_fusion_algebras
        sage: name = tmp_filename()
        sage: with open(name, "w") as file:
        ....:     _ = file.write("1 1 1\n1 2 2\n2 1 2\n2 2 1\n2 2 2\n")
        sage: A, = read_fusion_algebras(name)
        sage: A[2]^2
        [1] + [2]

    .. SEEALSO:: :func:`fusion_algebra`, :func:`export`
    """
    skip_invalid = boolean(skip_invalid, "skip_invalid")
    makers, algebras = algebras_in_file(path, layout, unit), list[UserAlgebra | None]()
    count = len(makers)
    limits.check(f"checking {count:,} algebras", steps=1000 * count, instead="split the file")
    for make in makers:
        try:
            algebras.append(make())
        except ValueError as error:
            if not skip_invalid:
                if count == 1 or isinstance(error, LimitError):
                    raise
                raise ValueError(f"{error}; skip_invalid=True gives the others") from None
            warnings.warn(str(error), stacklevel=2)
            algebras.append(None)
    return algebras
