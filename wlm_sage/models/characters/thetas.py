"""Moved to :mod:`wlm_sage.render.series`."""

from wlm_sage.render.series import Numerator as Numerator
