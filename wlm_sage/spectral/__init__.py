"""Commuting matrices, and commutative algebras as sums of local ones, with no p or p'."""

from wlm_sage import _sage  # noqa: F401
