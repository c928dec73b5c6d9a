"""Representations of a fusion algebra by matrices of non-negative integers."""

from wlm_sage import _sage  # noqa: F401
