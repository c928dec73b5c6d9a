r"""
Jordan webs: common generalized eigenvectors of X and Y, and all that follows from them.

A *site* is a pair (i, j) that names the eigenvalues beta_i of X and beta'_j of Y. A *point* is a
pair (l, l') of orders of derivatives. A *column* of Q is a site with one of its points.
"""

from wlm_sage import _sage  # noqa: F401
