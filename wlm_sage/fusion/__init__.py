"""Any commutative algebra with a basis of modules. Nothing here knows p or p'."""

from wlm_sage import _sage  # noqa: F401
