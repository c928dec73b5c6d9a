"""What the readers of our formats share: an algebra's labels, constants and sums, by position."""

from collections.abc import Iterable

import numpy as np

from wlm_sage._types import Scalar
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.files import fields
from wlm_sage.files.sparse_layout import Entries, of_entries
from wlm_sage.fusion.tables.labels import UserLabels, label_of_name
from wlm_sage.fusion.tables.tables import UncheckedTable

NO_CONSTANTS = "this export has no structure constants: export the part structure-constants"
NOT_AS_WRITTEN = "it is cut short, or is not laid out as export() writes it"


def labels(names: Iterable[str]) -> UserLabels:
    """Return the labels of the modules that are printed with these ``names``."""
    return UserLabels(map(label_of_name, names))


def table(constants: dict[tuple[int, ...], Scalar], keys: UserLabels) -> UncheckedTable:
    """Return the table with the labels ``keys`` and the ``constants`` at positions (a, b, c)."""
    triples = np.array(list(constants), dtype=np.int64).reshape(-1, 3).T
    return of_entries(Entries(triples, list(map(plain, constants.values())), lambda n: None), keys)


def element(value: object, place: str, size: int, first: int = 0) -> Sum[int]:
    """Return pairs [position, rational] as a sum; ``size`` positions count from ``first``."""
    terms = fields.sparse(value, place, 1, size, fields.rational, first)
    return {a: plain(c) for (a,), c in terms.items()}
