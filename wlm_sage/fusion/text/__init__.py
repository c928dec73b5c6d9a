"""The grammar of typed sums and products, which the models and users' labels share."""

from wlm_sage import _sage  # noqa: F401
