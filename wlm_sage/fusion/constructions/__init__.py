"""New algebras from old ones, under the same names: quotients, subrings and tensor products."""

from wlm_sage import _sage  # noqa: F401
