"""The JSON format of a tensor category: its generators, decompositions, R and F."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from wlm_sage import __version__, limits, progress
from wlm_sage.errors import shown
from wlm_sage.files import as_json, fields
from wlm_sage.files.content import Record
from wlm_sage.models.category.category import TensorCategory
from wlm_sage.models.category.representations import tensor_power
from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import read_label
from wlm_sage.models.wlm import WLM

FORMAT = "wlm_sage tensor category"
VERSION = 1
STATUS = "modules of a quantum group, not shown to be equivalent to W-modules"


class CategoryPart(NamedTuple):
    """A record for each tuple of ``arity`` modules, with these lists and these square matrices."""

    arity: int
    lists: tuple[str, ...]
    matrices: tuple[str, ...]


PARTS = {
    "generators": CategoryPart(1, ("weights",), ("e+", "f+", "e-", "f-")),
    "decompositions": CategoryPart(2, ("summands",), ("I", "P")),
    "R": CategoryPart(2, ("domain", "codomain"), ("matrix",)),
    "F": CategoryPart(3, ("domain", "codomain"), ("matrix",)),
}


def _terms(C: TensorCategory, V: object) -> list[Label]:
    return [C._label(key) for key in C._keys(V)]


def record(C: TensorCategory, name: str, case: Sequence[Label]) -> Record:
    """Return the lists and matrices of one part, for some basis modules."""
    V, *others = map(C, case)
    if name == "generators":
        values = [V.weights(), *V.generators()]
    elif name == "decompositions":
        labels, I, P = (V * others[0]).decomposition()
        values = [labels, I.matrix(), P.matrix()]
    else:
        A = C.r_matrix(*case) if name == "R" else C.f_matrix(*case)
        values = [_terms(C, A.domain()), _terms(C, A.codomain()), A.matrix()]
    return dict(zip(PARTS[name].lists + PARTS[name].matrices, values, strict=True))


def _chosen_parts(what: object) -> list[str]:
    given = [part.strip() for part in what.split(",")] if isinstance(what, str) else what
    if what is None:
        return list(PARTS)
    if not isinstance(given, list | tuple) or not given or any(x not in [*PARTS] for x in given):
        raise ValueError(
            f"the parts of a tensor category are {', '.join(PARTS)}, not {shown(what)}"
        )
    return [name for name in PARTS if name in given]


def _chosen_modules(C: TensorCategory, modules: object) -> list[Label]:
    C.field()
    if modules is None:
        return C.model().fusion_algebra().get_order()
    return list(dict.fromkeys(_terms(C, modules)))


def _record_text(C: TensorCategory, name: str, case: Sequence[Label]) -> str:
    found = record(C, name, case)
    lists = {"of": case} | {field: found[field] for field in PARTS[name].lists}
    texts = [f'"{field}":{as_json.dumps(value)}' for field, value in lists.items()]
    for field in PARTS[name].matrices:
        texts.append(f'"{field}":[{",".join(as_json.entry_texts(found[field]))}]')
    return f"{{{','.join(texts)}}}"


def pieces(C: TensorCategory, what: object, modules: object) -> Iterator[str]:
    """Yield the text of one JSON object, with one record on a line."""
    names, labels = _chosen_parts(what), _chosen_modules(C, modules)
    for name in names:
        V = tensor_power(C._read(labels), arity := PARTS[name].arity)
        limits.check(
            f"exporting {name} for {len(labels)} modules",
            entries=V.dimension + V.block_entries // 5 ** (arity - 1),  # most places hold 0
            instead="choose fewer with modules=[...], or other parts",
        )
    head = {
        "format": FORMAT,
        "version": VERSION,
        "written_by": f"wlm_sage {__version__}",
        "model": C.model().parameters(),
        "status": STATUS,
        "modules": labels,
    }
    yield as_json.opening(head)
    for name in names:
        yield f',\n"{name}": ['
        for n, case in enumerate(cases(name, labels)):
            yield (",\n" if n else "\n") + _record_text(C, name, case)
        yield "\n]"
    yield "\n}\n"


def cases(name: str, labels: Sequence[Label]) -> Iterator[tuple[Label, ...]]:
    """Yield the tuples of modules that a part has a record for, in order."""
    arity = PARTS[name].arity
    return progress.track(product(labels, repeat=arity), len(labels) ** arity, name)


def _labels(value: object, place: str, model: WLM) -> list[Label]:
    found = []
    for item, where in fields.items(value, place):
        name = fields.naturals(item, where, 4)
        found.append(read_label(model._p, model._q, name))
        if found[-1] != name:
            fields.refuse(item, where, f"the normalised label {list(found[-1])}")
    return found


def _read_record(
    value: object, place: str, C: TensorCategory, part: CategoryPart, case: tuple[Label, ...]
) -> Record:
    given = fields.record(value, place, ("of", *part.lists, *part.matrices))
    if tuple(_labels(given["of"], f"{place}.of", C.model())) != case:
        fields.refuse(given["of"], f"{place}.of", str([list(label) for label in case]))
    size, found = int(prod(C(label).dimension() for label in case)), {}
    for name in part.lists:
        where = f"{place}.{name}"
        if name == "weights":
            found[name] = [fields.integer(*item) for item in fields.items(given[name], where, size)]
        else:
            found[name] = _labels(given[name], where, C.model())
            if C(found[name]).dimension() != size:
                fields.refuse(given[name], where, f"modules whose dimensions add up to {size}")
    for name in part.matrices:
        found[name] = fields.square_matrix(given[name], f"{place}.{name}", C.field(), size)
    return found


def contents(document: Record) -> Record:
    """Return all that a file holds, as Sage objects."""
    needed = "format", "version", "model", "status", "modules"
    given = fields.record(document, "the file", needed, ("written_by", *PARTS))
    model = WLM(*fields.parameters(given["model"], "model"))
    C, labels = model.tensor_category(), _labels(given["modules"], "modules", model)
    if len(set(labels)) < len(labels):
        fields.refuse(given["modules"], "modules", "different labels")
    found: Record = {
        name: fields.text(given.get(name, ""), name) for name in ("written_by", "status")
    }
    found |= {"model": model, "category": C, "modules": labels}
    for name, part in PARTS.items():
        if name in given:
            items = fields.items(given[name], name, len(labels) ** part.arity)
            found[name] = {
                case: _read_record(*item, C, part, case)
                for item, case in zip(items, cases(name, labels), strict=True)
            }
    return found
