"""The names of modules, and the way from text to sums of modules."""

from wlm_sage import _sage  # noqa: F401
