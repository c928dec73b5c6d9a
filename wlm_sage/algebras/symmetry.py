"""Gradings, automorphisms and what modules generate."""

from wlm_sage._mixin import Mixin


class SymmetryMethods(Mixin):
    """Gradings, automorphisms and what modules generate."""
