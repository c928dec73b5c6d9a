"""Moved to :mod:`wlm_sage.render.series_text`."""

from wlm_sage.render.series_text import CharacterSeries as CharacterSeries
from wlm_sage.render.series_text import formula as formula
