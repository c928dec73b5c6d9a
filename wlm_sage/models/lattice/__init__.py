"""
The lattice model LM(p,p') on a strip: link states, spectra, Jordan cells and fusion.

None of this is in the paper. docs/mathematics/lattice.md defines it, and status.md gives the status
of each result. As there, q is p', λ = (q-p)π/q, β = 2 cos λ, and [n] = sin nλ / sin λ.
"""

from wlm_sage import _sage  # noqa: F401
