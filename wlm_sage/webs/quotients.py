"""The subwebs of the ideals as quotients of those of the fundamental algebra."""

from wlm_sage._mixin import Mixin


class SubwebQuotientMethods(Mixin):
    """The methods of a subweb that relate it to the fundamental algebra's."""
