"""Exact numbers and matrices, and the ways round Sage's faults in them."""

from wlm_sage import _sage  # noqa: F401
