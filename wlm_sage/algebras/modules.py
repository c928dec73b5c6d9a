"""Weights, composition factors and characters."""

from wlm_sage._mixin import Mixin


class ModuleMethods(Mixin):
    """Weights, composition factors and characters."""


class ModuleElementMethods(Mixin):
    """Weights, composition factors and characters."""
