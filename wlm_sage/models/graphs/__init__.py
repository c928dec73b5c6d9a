r"""
The cycle, tadpole and eye-patch graphs, and the graphs of X and Y as unions of them.

All three prototypes are made of vertices of the tadpole, so their edges and their generalized
eigenvectors are read from :mod:`wlm_sage.models.tadpole`.
"""

from wlm_sage.models.graphs.kinds import CycleGraph, EyePatchGraph, TadpoleGraph

__all__ = ["CycleGraph", "EyePatchGraph", "TadpoleGraph"]
