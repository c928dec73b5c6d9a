"""Reading a JSON export back, as Sage objects."""

from wlm_sage import limits
from wlm_sage._types import Entries, Matrix
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import with_prefix
from wlm_sage.files import (
    ALGEBRAS,
    FORMAT,
    MATRICES,
    TABLE,
    VERSION,
    as_json,
    fields,
    modular_data,
    tensor_category,
)
from wlm_sage.files.access import file_name, load_json, read_whole
from wlm_sage.files.content import Record
from wlm_sage.files.fields import Reader
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.rule import rule_of
from wlm_sage.models.wlm import WLM

from sage.rings.complex_double import CDF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

_NEEDED = ("format", "version", "model", "algebra", "central_charge", "dimension", "labels")
_PARTS = ("structure_constants", "web", "characters", "matrices")
_OPTIONAL = ("written_by", "status", "element", *_PARTS)
_GREATEST_ORDER = 10**9


def _each(read: Reader, length: int | None = None) -> Reader:
    return lambda value, place: tuple(read(*item) for item in fields.items(value, place, length))


_PAIR = _each(fields.natural, 2)
_LABEL: dict[str, Reader] = {
    "name": fields.text,
    "key": fields.key,
    "rank": fields.optional(fields.natural),
    "weight": fields.optional(fields.rational),
}
_TERM: dict[str, Reader] = {"name": fields.text, "key": fields.key, "coefficient": fields.rational}
_CHARACTER: dict[str, Reader] = {"exponent": fields.rational, "coefficients": _each(fields.integer)}
_SUBWEB: dict[str, Reader] = {
    "i": fields.natural,
    "j": fields.natural,
    "shape": fields.text,
    "eigenvalues": _each(fields.text, 2),
    "points": _each(_PAIR),
    "columns": fields.naturals,
    "kac_label": fields.optional(_PAIR),
}


def _matrix(value: object, place: str, model: WLM | None, size: int) -> Matrix:
    found = fields.record(value, place, ("ring", "entries"), () if model else ("order",))
    name = fields.text(found["ring"], f"{place}.ring")
    rings = {"integer": ZZ, "rational": QQ, "float": RDF, "complex": CDF}
    if name == "cyclotomic" and model:
        rings[name] = cyclotomic.field(2 * model._p * model._q)
    elif name == "cyclotomic":
        order = fields.natural(found.get("order"), f"{place}.order", _GREATEST_ORDER)
        rings[name] = cyclotomic.field(order or fields.refuse(0, f"{place}.order", "positive"))
    if name not in rings:
        fields.refuse(name, f"{place}.ring", "integer, rational, cyclotomic, float or complex")
    return fields.square_matrix(found["entries"], f"{place}.entries", rings[name], size)


def _constants(value: object, size: int) -> list[Matrix]:
    limits.check("reading the structure constants", memory=40 * size**2, instead="export less")
    found = fields.sparse(value, "structure_constants", 3, size, fields.rational)
    matrices: list[Entries] = [{} for _ in range(size)]
    for (mu, nu, result), c in found.items():
        matrices[mu][nu, result] = c
    ring = ZZ if all(c.denominator() == 1 for c in found.values()) else QQ
    return [frozen_matrix(ring, size, size, entries) for entries in matrices]


def _read(document: object) -> Record:
    """Return what a file holds, if it is an export that this release can read."""
    formats = {
        FORMAT: (VERSION, _contents),
        tensor_category.FORMAT: (tensor_category.VERSION, tensor_category.contents),
        modular_data.FORMAT: (modular_data.VERSION, modular_data.contents),
    }
    if not isinstance(document, dict) or document.get("format") not in [*formats]:
        raise ValueError(f'it is not an export: those are objects with "format": "{FORMAT}"')
    known, contents = formats[document["format"]]
    fields.check_version(document.get("version"), known)
    return contents(document)


def _head_of_a_table(document: Record) -> Record:
    """Return what a file is an export of, if that is a user's algebra. Its axioms are tested."""
    for name in "model", "central_charge":
        if document[name] is not None:
            fields.refuse(document[name], name, f"null, as the algebra is a {TABLE}")
    algebra = UserAlgebra(rule_of(as_json.table(document)), QQ)
    if (size := fields.natural(document["dimension"], "dimension")) != algebra.dimension():
        fields.refuse(size, "dimension", f"{algebra.dimension()}, the number of the labels")
    return {
        "written_by": fields.text(document.get("written_by", ""), "written_by"),
        "model": None,
        "algebra": algebra,
        "central_charge": None,
        "dimension": size,
    }


def _head(document: Record) -> Record:
    """Return what a file is an export of."""
    parameters, name = fields.parameters(document["model"], "model"), document["algebra"]
    if name not in (*ALGEBRAS, "quotient"):
        fields.refuse(name, "algebra", f"{', '.join(ALGEBRAS)}, quotient or {TABLE}")
    model, size = WLM(*parameters), fields.natural(document["dimension"], "dimension")
    algebra = None if name == "quotient" else getattr(model, ALGEBRAS[name])()
    if algebra is not None and size != algebra.dimension():
        fields.refuse(size, "dimension", f"{algebra.dimension()}, for the {algebra._title()}")
    return {
        "written_by": fields.text(document.get("written_by", ""), "written_by"),
        "model": model,
        "algebra": algebra,
        "central_charge": fields.rational(document["central_charge"], "central_charge"),
        "dimension": size,
    }


def _contents(document: Record) -> Record:
    if is_table := document.get("algebra") == TABLE:
        needed = (*_NEEDED, "generators", "structure_constants")
        found = _head_of_a_table(fields.record(document, "the file", needed, _OPTIONAL))
    else:
        found = _head(fields.record(document, "the file", _NEEDED, _OPTIONAL))
    key: dict[str, Reader] = {"key": fields.text} if is_table else {}
    model, size = found["model"], found["dimension"]
    found["labels"] = fields.records(document["labels"], "labels", _LABEL | key, size)
    matrices = fields.record(document.get("matrices", {}), "matrices", (), MATRICES)
    if ("element" in document) != bool({"N", "block"} & matrices.keys()):
        raise ValueError("it must have an element exactly if it has the matrix N or block")
    if "status" in document:
        found["status"] = fields.text(document["status"], "status")
    if "element" in document:
        found["element"] = fields.records(document["element"], "element", _TERM | key)
    if "structure_constants" in document:
        found["structure_constants"] = _constants(document["structure_constants"], size)
    if "web" in document:
        found["web"] = fields.records(document["web"], "web", _SUBWEB)
    if "characters" in document:
        found["characters"] = fields.records(document["characters"], "characters", _CHARACTER, size)
    found["matrices"] = {
        name: _matrix(matrices[name], f"matrices.{name}", model, size)
        for name in sorted(matrices, key=MATRICES.index)
    }
    return found


def read_export(file: object) -> Record:
    r"""
    Return all that a JSON file of :func:`export` holds, as Sage objects.

    The form of the file is checked, but its numbers are taken on trust: see :func:`verify_export`.

    INPUT:

    - ``file`` -- a path

    OUTPUT: a dict with the fields that the file has:

    - ``"model"``, ``"algebra"`` -- the objects; the algebra is ``None`` for a ``quotient()``.
      A user's algebra is made from the file's table, and its model is ``None``
    - ``"written_by"``, ``"central_charge"``, ``"dimension"``
    - ``"status"`` -- for the extended algebra, what is known of it
    - ``"labels"``, ``"web"``, ``"element"`` -- a dict for each basis element, subweb and term
    - ``"characters"`` -- for each basis element, its ``"exponent"`` and ``"coefficients"``
    - ``"structure_constants"`` -- the list of the fusion matrices of the basis
    - ``"matrices"`` -- a dict from names to matrices

    The file of a tensor category gives ``"category"`` and ``"modules"``, and under the name of
    each of its parts a dict from tuples of labels to their records. That of modular data gives
    ``"modular_data"``, the records of the ``"basis"``, and the matrices ``"S"`` and ``"T"``.

    EXAMPLES::

        sage: from wlm_sage import WLM, export, read_export
        sage: W = WLM(2, 3).fusion_algebra()
        sage: name = tmp_filename(ext=".json")
        sage: export(W, name)
        sage: data = read_export(name)
        sage: data["labels"][2]
        {'key': Label(r=1, s=3, a=0, b=0), 'name': 'W[1,3]', 'rank': 1, 'weight': 1/3}
        sage: data["matrices"]["Q"] == W.jordan_web().similarity_matrix()
        True

    TESTS::

        sage: import os; os.truncate(name, 1000)
        sage: read_export(name)
        Traceback (most recent call last):
        ...
        ValueError: cannot read ...: it is not JSON, or is cut short (...)
    """
    name = file_name(file)
    data = read_whole(name, 30, "export fewer parts")
    try:
        return _read(load_json(data))
    except ValueError as error:
        raise with_prefix(f"cannot read {name!r}: ", error) from None
