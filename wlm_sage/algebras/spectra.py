"""The block structure and spectra of X and Y."""

from wlm_sage._mixin import Mixin


class SpectraMethods(Mixin):
    """The block structure and spectra of X and Y."""
