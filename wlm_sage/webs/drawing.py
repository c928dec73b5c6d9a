"""Figures of webs and subwebs."""

from wlm_sage._mixin import Mixin


class WebDrawingMethods(Mixin):
    """The methods of a web that draw it."""


class SubwebDrawingMethods(Mixin):
    """The methods of a subweb that draw it."""
