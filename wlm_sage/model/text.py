"""The model as LaTeX and tables."""

from wlm_sage._mixin import Mixin


class ModelTextMethods(Mixin):
    """The model as LaTeX and tables."""
