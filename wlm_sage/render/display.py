"""Sage's hooks for character art and notebooks."""

from typing import Any

from wlm_sage._mixin import Mixin

from sage.structure.sage_object import SageObject


class Art(Mixin):
    """Gives ``ascii_art`` and ``unicode_art`` to a class that has ``_art(style)``."""

    __slots__ = ()

    def _ascii_art_(self) -> Any:
        from sage.typeset.ascii_art import AsciiArt

        return AsciiArt(self._art("ascii").splitlines())

    def _unicode_art_(self) -> Any:
        from sage.typeset.unicode_art import UnicodeArt

        return UnicodeArt(self._art("unicode").splitlines())


class Formula(Art):
    """Something whose LaTeX is for math mode, so that a notebook can typeset it."""

    __slots__ = ()

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self._latex_()}$"


class Block(Art, SageObject):
    """
    Something whose LaTeX is for text mode, which MathJax cannot read. It has ``_repr_html_``.

    Under ``%display latex`` and in ``show``, Sage would hand that LaTeX to MathJax.
    """

    __slots__ = ()

    def _html_(self) -> Any:
        from sage.misc.html import HtmlFragment

        return HtmlFragment(self._repr_html_())

    def _rich_repr_(self, display_manager: Any) -> Any:
        if display_manager.preferences.text != "latex":
            return None
        if display_manager.types.OutputHtml in display_manager.supported_output():
            return display_manager.types.OutputHtml(self._repr_html_())
        return display_manager.types.OutputPlainText(repr(self))
