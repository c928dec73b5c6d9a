"""
The Virasoro picture: the fundamental fusion algebra of LM(p,p'), and its modules.

None of this is in the paper. docs/mathematics/status.md gives the status of each result.
"""

from wlm_sage import _sage  # noqa: F401
