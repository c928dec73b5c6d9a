"""Algebras and elements from text, and as LaTeX and tables."""

from wlm_sage._mixin import Mixin


class TextMethods(Mixin):
    """Algebras and elements from text, and as LaTeX and tables."""


class TextElementMethods(Mixin):
    """Algebras and elements from text, and as LaTeX and tables."""
