"""Checking a JSON export against a fresh computation."""

from collections.abc import Iterable
from itertools import zip_longest

from wlm_sage._types import Entries, Matrix
from wlm_sage.errors import VerificationError, shown
from wlm_sage.files import PARTS, modular_data, tensor_category
from wlm_sage.files.as_json import terms
from wlm_sage.files.content import Content, Record, exact_algebra
from wlm_sage.files.reading import read_export
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.models.algebras.algebra import WLMAlgebra
from wlm_sage.render.report import VerificationReport

from sage.rings.rational_field import QQ

_TOLERANCE = 1e-12  # relative to the largest entry of a matrix of floats
_EXACT = "exact, against a fresh computation"


def _differs(place: str, found: object, fresh: object) -> VerificationError:
    return VerificationError(
        f"verification failed at: {place} is {shown(found)} in the file, "
        f"and {shown(fresh)} when computed afresh"
    )


def _same_records(place: str, found: Iterable[Record], fresh: Iterable[Record]) -> None:
    for n, (old, new) in enumerate(zip_longest(found, fresh)):
        if old is None or new is None:
            raise _differs(f"{place}[{n}]", old, new)
        for name, value in new.items():
            if old[name] != value:
                raise _differs(f"{place}[{n}].{name}", old[name], value)


def _same_entries(place: str, found: Entries, fresh: Entries, slack: float = 0) -> None:
    for position in sorted(found.keys() | fresh.keys()):
        old, new = found.get(position, 0), fresh.get(position, 0)
        if old != new and not (slack and abs(old - new) <= slack):
            raise _differs(f"the entry {position} of {place}", old, new)


def _algebra(data: Record, given: object) -> FiniteFusionAlgebra:
    """Return the algebra to compare with."""
    if given is None:
        if data["algebra"] is None:
            raise ValueError("the file is of a quotient: give verify_export() that algebra too")
        return data["algebra"]
    algebra = exact_algebra(given)
    if data["model"] is None:
        if isinstance(algebra, WLMAlgebra):
            raise ValueError(f"the file is of a user's algebra, not of the {algebra._title()}")
    elif not (
        isinstance(algebra, WLMAlgebra)
        and algebra.model() is data["model"]
        and data["algebra"] in (None, algebra)
    ):
        title = (
            data["algebra"]._title()
            if data["algebra"] is not None
            else f"quotient of {data['model']}"
        )
        raise ValueError(f"the file is of a {title}, not of the {algebra._title()}")
    return algebra


def _element(algebra: FiniteFusionAlgebra, found: list[Record]) -> FusionElement:
    x = algebra._ambient_algebra().sum_of_terms(
        (term["key"], term["coefficient"]) for term in found
    )
    fresh = ({**term, "coefficient": QQ(term["coefficient"])} for term in terms(x))
    _same_records("element", found, fresh)
    return x


def _matrix(
    algebra: FiniteFusionAlgebra, name: str, found: Matrix, x: FusionElement | None
) -> tuple[str, str]:
    x = x if name in ("N", "block") else None
    fresh = Content(algebra, (name,), x, not found.base_ring().is_exact())
    return _same_matrix(name, found, fresh.matrices[name].dict())


def _same_matrix(name: str, found: Matrix, fresh: Entries) -> tuple[str, str]:
    """Compare the matrix ``name``, and return the statement and the method for a report."""
    floats = not found.base_ring().is_exact()
    slack = _TOLERANCE * max(map(abs, fresh.values()), default=0) if floats else 0
    _same_entries(name, found.dict(), fresh, slack)
    method = f"in floats, to {_TOLERANCE} of the largest entry" if floats else _EXACT
    return f"every entry of {name}", method


def _modular_data(data: Record, given: object) -> VerificationReport:
    """Compare the file of modular data."""
    D, model = data["modular_data"], data["model"]
    if given is not None and given != D:
        raise ValueError(f"the file holds {shown(D)}, not {shown(given)}")
    if data["central_charge"] != model.central_charge():
        raise _differs("central_charge", data["central_charge"], model.central_charge())
    _same_records("basis", data["basis"], modular_data.basis(D))
    checked = [(f"the central charge and all {D.dimension()} basis functions", _EXACT)]
    fresh = modular_data.matrices(D, not data["S"].base_ring().is_exact())
    checked += [_same_matrix(name, data[name], matrix.dict()) for name, matrix in fresh.items()]
    return VerificationReport(f"Export of the {D._kind} modular data of {model}", checked)


def _category(data: Record, given: object) -> VerificationReport:
    """Compare the file of a tensor category."""
    C, checked = data["category"], []
    if given is not None and given is not C:
        raise ValueError(
            f"the file is of the tensor category of {C.model()}, not of {shown(given)}"
        )
    if data["status"] != tensor_category.STATUS:
        raise _differs("status", data["status"], tensor_category.STATUS)
    for name, part in tensor_category.PARTS.items():
        if name not in data:
            continue
        for n, case in enumerate(tensor_category.cases(name, data["modules"])):
            old, new = data[name][case], tensor_category.record(C, name, case)
            for field in part.lists:
                if old[field] != new[field]:
                    raise _differs(f"{name}[{n}].{field}", old[field], new[field])
            for field in part.matrices:
                _same_entries(f"{name}[{n}].{field}", old[field].dict(), new[field].dict())
        checked.append((f"all {len(data[name])} records of {name}", _EXACT))
    return VerificationReport(f"Export of the tensor category of {C.model()}", checked)


def verify_export(file: object, algebra: object = None) -> VerificationReport:
    r"""
    Compare everything in a JSON file of :func:`export` with a fresh computation.

    INPUT:

    - ``file`` -- a path
    - ``algebra`` -- needed only for the export of a ``quotient()``, which a file cannot name.
      Without it, the table of a user's algebra is checked by its axioms alone

    OUTPUT: a report of what was compared. The first difference raises
    :class:`~wlm_sage.VerificationError`, and a file that cannot be read raises ``ValueError``.

    EXAMPLES::

        sage: from wlm_sage import WLM, export, verify_export
        sage: name = tmp_filename(ext=".json")
        sage: export(WLM(1, 3).fusion_algebra(), name, ["web", "Q"])
        sage: [statement for statement, method in verify_export(name).checked()]
        ['the central charge and all 10 labels', 'all 6 subwebs', 'every entry of Q']

    TESTS::

        sage: from pathlib import Path
        sage: _ = Path(name).write_text(Path(name).read_text().replace('"-1/4"', '"1/4"'))
        sage: verify_export(name)
        Traceback (most recent call last):
        ...
        wlm_sage.errors.VerificationError: verification failed at: labels[1].weight is 1/4 in the
        file, and -1/4 when computed afresh
    """
    data = read_export(file)
    if "category" in data:
        return _category(data, algebra)
    if "modular_data" in data:
        return _modular_data(data, algebra)
    is_its_own_witness = data["model"] is None and algebra is None
    algebra = _algebra(data, algebra)
    parts = [part for part in PARTS if part != "labels" and part.replace("-", "_") in data]
    fresh = Content(algebra, tuple(parts), None, False)
    if data["central_charge"] != (charge := fresh.heading()["central_charge"]):
        raise _differs("central_charge", data["central_charge"], charge)
    if data.get("status", fresh.status) != fresh.status:  # release 1.0 wrote none
        raise _differs("status", data["status"], fresh.status)
    _same_records("labels", data["labels"], fresh.labels())
    also = "the central charge and " if fresh.model else ""
    checked = [(f"{also}all {fresh.size} labels", _EXACT)]
    if is_its_own_witness:
        checked = [("the structure constants are commutative and associative", "exact")]
    elif "structure_constants" in data:
        for mu, entries in fresh.constants():
            place = f"the structure constants of {data['labels'][mu]['name']}"
            _same_entries(place, data["structure_constants"][mu].dict(), dict(entries))
        checked.append(("all structure constants", _EXACT))
    if "web" in data:
        _same_records("web", data["web"], fresh.subwebs())
        checked.append((f"all {len(data['web'])} subwebs", _EXACT))
    if "characters" in data:
        _same_records("characters", data["characters"], fresh.characters)
        checked.append((f"all {fresh.size} characters", _EXACT))
    x = _element(algebra, data["element"]) if "element" in data else None
    checked += [_matrix(algebra, name, found, x) for name, found in data["matrices"].items()]
    return VerificationReport(f"Export of the {fresh.title}", checked)
