r"""
The eigenvalues beta_i = 2 cos(i pi / rho) of the tadpole, and their Galois orbits.

An index i is *inner* if 0 < i < rho. An inner eigenvalue has a Jordan chain of length 3, and the
two others have one of length 1. They lie in the cyclotomic field of order 2 rho.

REFERENCES: arXiv:0911.3229, (3.28).
"""

from math import gcd

from wlm_sage._types import Scalar
from wlm_sage.arithmetic import cyclotomic

from sage.arith.misc import divisors


def depth(rho: int, i: int) -> int:
    """Return the length of the Jordan chain at beta_i."""
    return 3 if 0 < i < rho else 1


def eigenvalue(rho: int, i: int) -> Scalar:
    """Return beta_i."""
    zeta = cyclotomic.field(2 * rho).gen()
    return zeta**i + zeta ** (2 * rho - i)


def orbit(rho: int, i: int) -> tuple[int, int]:
    """Return (g, k): the least index g of the orbit of beta_i, and a unit k with k g = i."""
    if not i:
        return 0, 1
    g = gcd(i, 2 * rho)
    return g, next(k for k in range(i // g, 2 * rho, 2 * rho // g) if gcd(k, 2 * rho) == 1)


def orbits(rho: int) -> dict[int, int]:
    """Return the least index of each Galois orbit of eigenvalues, with the size of the orbit."""
    cyclotomic.field(2 * rho)  # refuses an order that is too large
    sizes = {int(g): cyclotomic.degree(2 * rho // g) // 2 for g in divisors(2 * rho) if g < rho}
    return {0: 1, **sizes, rho: 1}
