"""Algebras from rules, matrices, graphs and presentations, each as a checked table."""

from wlm_sage import _sage  # noqa: F401
