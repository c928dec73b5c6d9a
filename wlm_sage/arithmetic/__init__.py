"""Exact numbers and matrices: cyclotomic fields, their cost, and the ways round Sage's faults."""

from wlm_sage import _sage  # noqa: F401
