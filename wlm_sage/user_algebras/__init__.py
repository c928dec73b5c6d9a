"""Users' own algebras: from rules, tables, graphs, presentations and files to a checked table."""

from wlm_sage import _sage  # noqa: F401
