"""All that knows p and p': the model WLM(p,p'), its algebras, its category and its characters."""

from wlm_sage import _sage  # noqa: F401
