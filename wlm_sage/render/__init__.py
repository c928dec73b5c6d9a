"""Text, LaTeX, TikZ and plots of plain data. Nothing here knows a parent or a model."""

from wlm_sage import _sage  # noqa: F401
