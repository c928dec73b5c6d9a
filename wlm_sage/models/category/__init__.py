"""
A ribbon category of quantum-group modules whose split Grothendieck ring is the fundamental algebra.

Nothing here is in arXiv:0911.3229, and nothing here computes with its fusion rules: products are
decomposed by linear algebra. The manual's page on the tensor category has the definitions, the
proofs, and the list of what is only checked. In the code, ``q`` is p' unless it is a side's ``q``.
"""

from wlm_sage import _sage  # noqa: F401
