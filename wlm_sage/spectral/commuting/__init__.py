"""Triangular forms and Jordan webs of any commuting matrices: the paper's Appendix A."""

from wlm_sage import _sage  # noqa: F401
from wlm_sage.spectral.commuting.forms import common_jordan_basis, simultaneous_triangular_form

__all__ = ["common_jordan_basis", "simultaneous_triangular_form"]
