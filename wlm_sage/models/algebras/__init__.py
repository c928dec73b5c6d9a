"""The algebras of WLM(p,p'): a rule for each, and the closed forms of their spectral theory."""

from wlm_sage import _sage  # noqa: F401
