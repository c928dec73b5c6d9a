"""Figures of fusion graphs."""

from wlm_sage._mixin import Mixin


class DrawingMethods(Mixin):
    """Figures of fusion graphs."""
