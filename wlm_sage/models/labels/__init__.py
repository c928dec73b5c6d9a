"""Modules as pairs of tadpole vertices: their names, the fold, their order and their weights."""

from wlm_sage import _sage  # noqa: F401
