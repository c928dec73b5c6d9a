"""The algebras, as Sage parents and elements on one shared base class."""

from wlm_sage import _sage  # noqa: F401
