"""``export``: the choice of parts for a format, and the way to a file."""

from collections.abc import Callable, Iterator

from wlm_sage.errors import boolean, shown
from wlm_sage.files import (
    FORMATS,
    MATRICES,
    TABLE,
    as_csv,
    as_graph,
    as_json,
    as_mathematica,
    as_matrix_market,
    as_table,
    content,
    format_of,
    modular_data,
    tensor_category,
)
from wlm_sage.files.access import file_name, write_whole
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.models.category.category import TensorCategory
from wlm_sage.models.characters import ModularData

_WRITERS: dict[str, Callable[[content.Content], Iterator[str]]] = {
    "json": as_json.pieces,
    "csv": as_csv.pieces,
    "mathematica": as_mathematica.pieces,
    "mtx": as_matrix_market.pieces,
    "graphml": as_graph.graphml,
    "dot": as_graph.dot,
    "sparse": as_table.sparse,
    "dense": as_table.dense,
}
_CONSTANTS = ("structure-constants",)


def _parts(
    algebra: FiniteFusionAlgebra, form: str, what: object, with_element: bool
) -> tuple[str, ...]:
    """Return the parts that are asked for, or the default ones, if the format can hold them."""
    is_graph, holds_all = form in ("graphml", "dot"), form in ("json", "mathematica")
    is_users = content.name_of(algebra) == TABLE
    if form in ("sparse", "dense"):
        if with_element or content.read_parts(what or _CONSTANTS) != _CONSTANTS:
            raise ValueError(f"{form} holds the structure-constants and no other part")
        return _CONSTANTS
    if what is None:
        if is_graph and is_users and not with_element:
            return ()  # the graphs of all generators
        if holds_all:
            return content.all_parts(algebra, with_element)
        return ("N",) if with_element else ("X", "Y") if is_graph else _CONSTANTS
    parts = content.read_parts(what)
    if is_graph:
        if parts != ("web",) and not set(parts) <= {"X", "Y", "N"}:
            raise ValueError(f"{form} holds the web, or some of X, Y and N, not {shown(what)}")
    elif not holds_all and len(parts) > 1:
        raise ValueError(f"a file of {form} holds one part, not all of {', '.join(parts)}")
    elif form == "mtx" and parts[0] not in ("structure-constants", *MATRICES):
        raise ValueError(f"mtx holds a matrix or the structure-constants, not the {parts[0]}")
    if holds_all and is_users:  # such a file names no model, so it must hold the table
        return content.read_parts([*parts, *_CONSTANTS])
    return parts


def pieces(
    algebra: object, form: str, what: object = None, element: object = None, floats: bool = False
) -> Iterator[str]:
    """Yield the text of an export; nothing is computed before the first piece is asked for."""
    exact = content.exact_algebra(algebra)
    parts = _parts(exact, form, what, element is not None)
    floats = floats and form not in ("graphml", "dot")
    yield from _WRITERS[form](content.Content(exact, parts, element, floats))


def export(
    algebra: object,
    file: object,
    what: object = None,
    *,
    format: str | None = None,
    element: object = None,
    floats: bool = False,
    modules: object = None,
) -> None:
    r"""
    Write the labels, structure constants, matrices or web of an algebra to a file.

    The file is written whole or not at all, and a large one is streamed.

    INPUT:

    - ``algebra`` -- any finite algebra that has rational structure constants; or a tensor
      category, whose parts are ``"generators"``, ``"decompositions"``, ``"R"`` and ``"F"``, in
      JSON; or modular data, of which JSON and Mathematica hold the basis, `S` and `T`. The
      basis is ``"irreducible"``, unless the data are the projective ones
    - ``file`` -- a path
    - ``what`` -- one part or a list of them: ``"labels"``, ``"structure-constants"``, ``"web"``,
      and the matrices ``"X"``, ``"Y"``, ``"P"``, ``"JX"``, ``"JY"``, ``"Q"``, ``"Qinv"``, ``"N"``
      and ``"block"``. The default is all of them in JSON and Mathematica, the structure constants
      in CSV and Matrix Market, and `X` and `Y` in a graph. For a user's algebra it is the labels
      and the structure constants, and in a graph all generators. The part ``"characters"``, each
      module's exponent and first 20 coefficients, is written only when it is asked for
    - ``format`` -- ``"json"``, ``"csv"``, ``"mathematica"``, ``"mtx"``, ``"graphml"``, ``"dot"``,
      or ``"sparse"`` or ``"dense"`` for the structure constants alone (default: by the suffix)
    - ``element`` -- what ``"N"`` is the fusion matrix of, and ``"block"`` the block form
    - ``floats`` -- boolean (default: ``False``); whether to round the matrices that are not
      over ``ZZ``
    - ``modules`` -- (default: all) for a tensor category, a list of the labels to export

    OUTPUT: none; :func:`read_export` reads a JSON file back, and
    :func:`read_fusion_algebras` the table in any format

    EXAMPLES::

        sage: from wlm_sage import WLM, export
        sage: W = WLM(1, 2).fusion_algebra()
        sage: name = tmp_filename(ext=".csv")
        sage: export(W, name, element=W[2,1])
        sage: with open(name) as file:
        ....:     print(file.read())
        row,column,value
        0,3,1
        1,4,1
        2,5,1
        3,0,1
        4,1,1
        5,2,1

    TESTS::

        sage: export(W, name, ["X", "Y"])
        Traceback (most recent call last):
        ...
        ValueError: a file of csv holds one part, not all of X, Y
    """
    name = file_name(file)
    form = format_of(name) if format is None else format
    if not isinstance(form, str) or form not in FORMATS:
        given = f"that of the name {shown(name)}" if format is None else shown(format)
        raise ValueError(f"the format must be one of {', '.join(FORMATS)}, not {given}")
    floats = boolean(floats, "floats")
    if isinstance(algebra, TensorCategory):
        if form != "json" or floats or element is not None:
            raise ValueError("a tensor category is exported as exact JSON, and without an element")
        write_whole(name, tensor_category.pieces(algebra, what, modules))
    elif modules is not None:
        raise ValueError("modules chooses among those of a tensor category, not of an algebra")
    elif isinstance(algebra, ModularData):
        if form not in ("json", "mathematica") or what is not None or element is not None:
            raise ValueError("modular data are exported whole, as JSON or for Mathematica")
        write_whole(name, modular_data.pieces(algebra, form, floats))
    else:
        write_whole(name, pieces(algebra, form, what, element, floats))
