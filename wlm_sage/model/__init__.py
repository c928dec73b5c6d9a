"""The front door."""

from wlm_sage import _sage  # noqa: F401
from wlm_sage.model.model import WLM

__all__ = ["WLM"]
