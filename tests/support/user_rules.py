"""Fusion rules that are known in closed form, for the tests of users' algebras."""

from itertools import product

import numpy as np

from wlm_sage import fusion_algebra

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

FERMIONS = "T*T = P; T*P = 8 T + 8 PiT; Pi*Pi = 1; Pi*T = PiT; Pi*P = PiP"
FIBONACCI = [[[1, 0], [0, 1]], [[0, 1], [1, 1]]]


def su2(level):
    """Return the truncated Clebsch-Gordan rules, by twice the spin."""
    a, b, c = np.indices((level + 1,) * 3)
    within = (abs(a - b) <= c) & (c <= np.minimum(a + b, 2 * level - a - b))
    return (within & ((a + b + c) % 2 == 0)).astype(np.int8)


def abelian_group(*orders):
    """Return the table of the group ring."""
    group = list(product(*map(range, orders)))

    def added(a, b):
        return tuple((x + y) % n for x, y, n in zip(a, b, orders, strict=True))

    return np.array([[[int(added(a, b) == c) for c in group] for b in group] for a in group])


def representations_of_a4():
    """Return the table for 1, w, w^2 and V, with V V = 1 + w + w^2 + 2 V."""
    table = np.zeros((4, 4, 4), dtype=int)
    table[:3, :3, :3] = abelian_group(3)
    table[:3, 3, 3] = table[3, :3, 3] = table[3, 3, :3] = 1
    table[3, 3, 3] = 2
    return table


def fermions(pairs):
    """Return the algebra of so many pairs of symplectic fermions, from its presentation."""
    ring = PolynomialRing(QQ, "s,t")
    s, t = ring.gens()
    quotient = ring.quotient([s**2 - 1, t**3 - 2 ** (2 * pairs - 1) * (1 + s) * t])
    basis = {"1": 1, "Pi": s, "T": t, "PiT": s * t, "P": t**2, "PiP": s * t**2}
    return fusion_algebra(quotient, labels=basis)


def taft(n):
    """Return the Green ring of a Taft algebra, with the label (k, r) for y^r F_k."""
    ring = PolynomialRing(QQ, "y,z")
    y, z = ring.gens()
    F = [ring(0), ring(1)]
    while len(F) <= n:
        F.append(z * F[-1] - y * F[-2])
    basis = {(k, r): y**r * F[k] for k in range(1, n + 1) for r in range(n)}
    return fusion_algebra(ring.quotient([y**n - 1, (z - y - 1) * F[n]]), labels=basis)


def table_of(algebra):
    """Return N[a][b][c] as nested lists, from the products of the modules."""
    keys = algebra.get_order()
    products = ([x * y for y in algebra.basis()] for x in algebra.basis())
    return [[[z[key] for key in keys] for z in row] for row in products]


# Labels that would be commands, markup or formulas if they were not kept as text.
AWKWARD = [
    r"\input{x}",
    "$a$%&#a±b",
    "<b>&amp;",
    '=A1+"[1]"',
    "a,b;c\\",
    "}{^_~",
    "X_{1,2}^+",
    "σ'",
    "𝒲 é 中",
    r"\N\[Pi]",
    "-1/2",
    "@a|`b",
]


def with_awkward_labels():
    return fusion_algebra(abelian_group(len(AWKWARD)), labels=AWKWARD)
