"""
Sage's hooks for character art and notebooks.

Our own objects inherit them. The elements of a Sage parent cannot, and call the functions.
"""

from abc import abstractmethod

from wlm_sage import _types

from sage.structure.sage_object import SageObject


def ascii_art(text: str) -> _types.SageObject:
    """Return lines of text as the value of ``_ascii_art_``."""
    from sage.typeset.ascii_art import AsciiArt

    return AsciiArt(text.splitlines())


def unicode_art(text: str) -> _types.SageObject:
    """Return lines of text as the value of ``_unicode_art_``."""
    from sage.typeset.unicode_art import UnicodeArt

    return UnicodeArt(text.splitlines())


def notebook_latex(latex: str) -> str:
    """Return LaTeX for math mode as the value of ``_repr_latex_``."""
    return rf"$\displaystyle {latex}$"


class _Art(SageObject):
    """Something that ``ascii_art`` and ``unicode_art`` can show."""

    @abstractmethod
    def _art(self, style: str) -> str:
        """Return the text in the style ``"ascii"`` or ``"unicode"``."""

    def _ascii_art_(self) -> _types.SageObject:
        return ascii_art(self._art("ascii"))

    def _unicode_art_(self) -> _types.SageObject:
        return unicode_art(self._art("unicode"))


class Formula(_Art):
    """Something whose LaTeX is for math mode, so that a notebook can typeset it."""

    @abstractmethod
    def _latex_(self) -> str:
        """Return LaTeX for math mode."""

    def _repr_latex_(self) -> str | None:
        return notebook_latex(self._latex_())


class Block(_Art):
    """
    Something whose LaTeX is for text mode, which MathJax cannot read, so a notebook shows HTML.

    Under ``%display latex`` and in ``show``, Sage would hand that LaTeX to MathJax.
    """

    @abstractmethod
    def _repr_html_(self) -> str:
        """Return HTML for a notebook."""

    def _html_(self) -> _types.SageObject:
        from sage.misc.html import HtmlFragment

        return HtmlFragment(self._repr_html_())

    def _rich_repr_(self, display_manager: _types.SageObject) -> _types.SageObject:
        if display_manager.preferences.text != "latex":
            return None
        if display_manager.types.OutputHtml in display_manager.supported_output():
            return display_manager.types.OutputHtml(self._repr_html_())
        return display_manager.types.OutputPlainText(repr(self))
