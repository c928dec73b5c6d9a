"""Fusion graphs and their components."""

from wlm_sage._mixin import Mixin


class GraphMethods(Mixin):
    """Fusion graphs and their components."""
