"""Characters as series and as functions of tau, and their modular transformations."""

from wlm_sage import _sage  # noqa: F401
from wlm_sage.models.characters.modular import ModularData

__all__ = ["ModularData"]
