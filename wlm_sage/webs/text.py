"""Webs and subwebs as text, LaTeX and tables."""

from wlm_sage._mixin import Mixin


class WebTextMethods(Mixin):
    """The methods of a web that typeset it."""


class SubwebTextMethods(Mixin):
    """The methods of a subweb that typeset it."""
