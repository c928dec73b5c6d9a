"""The report of an algebra, and its data sheet."""

from wlm_sage import _sage  # noqa: F401
