r"""
All mathematics in one variable: the tadpole algebra Q[x]/(P_rho), of dimension 3 rho - 1.

Its basis has one polynomial for each vertex (r, a) of the tadpole graph. We name a vertex by the
degree r - 1 + a of that polynomial, which is also its position in the paper's order. So the tail
is 0, ..., rho - 2, the upper half of the cycle (kappa = 1) starts at rho - 1, and the lower half
(kappa = 2) at 2 rho - 1.
"""

from wlm_sage import _sage  # noqa: F401
