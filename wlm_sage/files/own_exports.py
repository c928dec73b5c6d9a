"""Which of our own formats a file is in, for those who want the table of its algebra."""

from typing import TypeGuard

from wlm_sage.files import FORMAT, as_graph, as_mathematica, as_matrix_market
from wlm_sage.fusion.tables.tables import UncheckedTable

_READERS = {
    f'{{"format" -> "{FORMAT}"': as_mathematica.table,
    "%%MatrixMarket": as_matrix_market.table,
    "digraph ": as_graph.table_of_dot,
    "<": as_graph.table_of_graphml,
}


def is_export(value: object) -> TypeGuard[dict[str, object]]:
    """Return whether a JSON value says that it is one of ours."""
    return isinstance(value, dict) and value.get("format") == FORMAT


def of_text(text: str) -> UncheckedTable | None:
    """Return the table of an export that is neither JSON nor lines of numbers, or else ``None``."""
    if text.startswith("<") and "graphml" not in text:
        return None  # rules whose first label is in angle brackets
    return next((read(text) for start, read in _READERS.items() if text.startswith(start)), None)
