"""The format of modular data: the basis, S and T, as JSON or for Mathematica."""

from collections.abc import Iterator

from wlm_sage import __version__, limits
from wlm_sage._types import Matrix
from wlm_sage.files import as_json, as_mathematica, fields
from wlm_sage.files.content import Record
from wlm_sage.models.characters import ModularData
from wlm_sage.models.characters.cylinder import function_name
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel
from wlm_sage.models.notation import names
from wlm_sage.models.wlm import WLM

from sage.rings.complex_double import CDF

FORMAT = "wlm_sage modular data"
VERSION = 1


def _basis_name(data: ModularData) -> str | None:
    """Return the ``basis`` of a file: the irreducible characters, where the space has them."""
    return None if data._kind == "projective" else "irreducible"


def basis(data: ModularData) -> list[Record]:
    """Return a record of each basis function; only an irreducible character has a weight."""
    p, q = map(int, data._model.parameters())
    return [
        {"name": names.module(key), "key": key, "weight": factors.lowest_weight(p, q, key)}
        if isinstance(key, KindLabel)
        else {"name": function_name(key, "plain"), "key": key, "weight": None}
        for key in data.basis(_basis_name(data))
    ]


def matrices(data: ModularData, floats: bool) -> dict[str, Matrix]:
    """Return S and T on the :func:`basis`."""
    arguments = CDF if floats else None, _basis_name(data)
    return {"S": data.s_matrix(*arguments), "T": data.t_matrix(*arguments)}


def pieces(data: ModularData, form: str, floats: bool) -> Iterator[str]:
    """Yield the text of a file in the format ``form``, "json" or "mathematica"."""
    head = {
        "format": FORMAT,
        "version": VERSION,
        "written_by": f"wlm_sage {__version__}",
        "model": data._model.parameters(),
        "kind": data._kind,
        "central_charge": data._model.central_charge(),
    }
    if not floats:
        steps = int(data.dimension() ** 2 * data.field().degree())
        limits.check("writing out S", steps=steps, instead="ask for floats")
    found, functions = matrices(data, floats), basis(data)
    if form == "mathematica":
        yield from as_mathematica.of_modular_data(head, functions, found)
        return
    yield as_json.opening(head | {"order": None if floats else data.field().zeta_order()})
    yield from as_json.array(',\n"basis": ', map(as_json.dumps, functions))
    for name, matrix in found.items():
        yield from as_json.array(f',\n"{name}": ', as_json.entry_texts(matrix))
    yield "\n}\n"


def _key(value: object, place: str) -> object:
    """Return the label of an irreducible, or [family, a, b, k] as a tuple."""
    if not isinstance(value, list) or len(value) != 4:
        return fields.key(value, place)
    return fields.text(value[0], f"{place}[0]"), *fields.naturals(value[1:], f"the rest of {place}")


def contents(document: Record) -> Record:
    """Return all that a JSON file holds, as Sage objects."""
    needed = "format", "version", "model", "kind", "central_charge", "order", "basis", "S", "T"
    given = fields.record(document, "the file", needed, ("written_by",))
    model = WLM(*fields.parameters(given["model"], "model"))
    data = model.modular_data(fields.text(given["kind"], "kind"))
    size = int(data.dimension())
    readers = {"name": fields.text, "key": _key, "weight": fields.optional(fields.rational)}
    found: Record = {
        "written_by": fields.text(given.get("written_by", ""), "written_by"),
        "model": model,
        "modular_data": data,
        "central_charge": fields.rational(given["central_charge"], "central_charge"),
        "basis": fields.records(given["basis"], "basis", readers, size),
    }
    ring = CDF if given["order"] is None else data.field()
    if ring is not CDF and fields.natural(given["order"], "order") != ring.zeta_order():
        fields.refuse(given["order"], "order", f"{ring.zeta_order()}, or null for floats")
    return found | {name: fields.square_matrix(given[name], name, ring, size) for name in "ST"}
