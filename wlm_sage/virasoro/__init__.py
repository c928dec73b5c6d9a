"""
Modules of the Virasoro algebra at any rational central charge, and their fusion.

None of this is in the paper. docs/mathematics/virasoro-modules.md has the methods.
"""

from wlm_sage import _sage  # noqa: F401
