r"""
The proof that the tables of one tadpole are right.

A is the adjacency matrix, read off the graph. Each function checks one statement in exact
arithmetic, on the very tables that all results are made from, or raises ``VerificationError``.

The proof is not the paper's.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import gcd

import numpy as np

from wlm_sage import limits, progress
from wlm_sage._types import SparseArray
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.matrices import array_of_rows
from wlm_sage.arithmetic.scalars import Scalars, dot
from wlm_sage.errors import require
from wlm_sage.models.tadpole import polynomials, products, spectrum, tables, vertices

Rows = tuple[tuple[tuple[int, int], ...], ...]


def check_size(rho: int) -> None:
    """Refuse the proof for the tadpole of order ``rho`` if its table of products is too large."""
    limits.check("this proof", steps=10 * rho**3, instead="verify a smaller model")


def _rows(rho: int) -> Rows:
    """Return the rows of A, each as pairs (vertex, weight)."""
    return tuple(tuple(vertices.neighbours(rho, u).items()) for u in range(vertices.size(rho)))


def vertex_basis(rho: int) -> None:
    """Check that the vertex polynomials are a basis modulo P_rho, on which x acts by A."""
    x, relation = polynomials.RING.gen(), polynomials.relation(rho)
    basis = [polynomials.vertex_polynomial(rho, u) for u in range(vertices.size(rho))]
    degrees = [f.degree() for f in (*basis, relation)]
    require(
        basis[0] == 1 and degrees == list(range(3 * rho)),
        f"the vertex polynomials of order {rho} have the degrees 0, 1, 2, ...",
    )
    for u, row in enumerate(_rows(rho)):
        difference = x * basis[u] - sum(m * basis[w] for w, m in row)
        require(not difference % relation, f"x acts by A on vertex {u} of order {rho}")


def eigenvalues(rho: int) -> None:
    """Check that the beta_i are distinct, and conjugate to the least of their orbits."""
    betas = [spectrum.eigenvalue(rho, i) for i in range(rho + 1)]
    require(len(set(betas)) == rho + 1, f"the eigenvalues of order {rho} are distinct")
    zeta = cyclotomic.field(2 * rho).gen()
    table = cyclotomic.multiples_of_angle(betas[1], 2 * rho)
    require(
        all(c == zeta**n + zeta ** (2 * rho - n) for n, c in enumerate(table)),
        f"the table of cosines of order {rho} is right",
    )
    sizes = dict.fromkeys(spectrum.orbits(rho), 0)
    for i, beta in enumerate(betas):
        g, k = spectrum.orbit(rho, i)
        require(
            g in sizes
            and gcd(k, 2 * rho) == 1
            and cyclotomic.conjugate(betas[g], k, table) == beta == table[i],
            f"eigenvalue {i} of order {rho} is a conjugate of eigenvalue {g}",
        )
        sizes[g] += 1
    require(sizes == spectrum.orbits(rho), f"the orbits of order {rho} have the stated sizes")


def chains(rho: int) -> None:
    """Check Q_T and its inverse H at the least index of each orbit; conjugation does the rest."""
    _chains(rho, _rows(rho), tables.taylor, tables.hermite)


# A proof is remembered with the functions that gave its tables, since many models share an order.
@lru_cache(maxsize=512)
def _chains(rho: int, rows: Rows, taylor: tables.Table, hermite: tables.Table) -> None:
    orbits = spectrum.orbits(rho)
    for g in progress.track(orbits, len(orbits), f"chains of order {rho}"):
        _chain(rho, g, rows, taylor(rho, g), hermite(rho, g))


def _chain(rho: int, g: int, rows: Rows, q: tables.Chain, h: tables.Chain) -> None:
    """
    Check the columns ``q`` of Q_T and the rows ``h`` of H at beta_g, for the ``rows`` of A.
    """
    n, depth, where = len(rows), spectrum.depth(rho, g), f"at eigenvalue {g} of order {rho}"
    require(
        [list(map(len, table)) for table in (q, h)] == [[n] * depth] * 2,
        f"the chains have length {depth} {where}",
    )
    beta = spectrum.eigenvalue(rho, g)
    scalars = Scalars(beta.parent())
    zero = (scalars[0],) * n
    for l in range(depth):
        before, after = q[l - 1] if l else zero, h[l + 1] if l + 1 < depth else zero
        left = [beta * c + d for c, d in zip(h[l], after, strict=True)]
        for u, row in enumerate(rows):
            right = sum((scalars.times(m, q[l][w]) for w, m in row), scalars[0])
            require(right == beta * q[l][u] + before[u], f"A Q = Q J {where}")
            for w, m in row:
                left[w] -= scalars.times(m, h[l][u])
        require(not any(left), f"H A = J H {where}")
        require(q[l][0] == int(l == 0), f"the first row of Q is 1, 0, 0 {where}")
        pairing = dot(h[0], q[l])
        require(pairing == int(l == 0), f"H Q = 1 {where}")
    cycle = range(rho - 1, n)
    require(
        all(v[vertices.opposite(rho, u)] == (-v[u] if g % 2 else v[u]) for v in q for u in cycle),
        f"opposite vertices differ by the sign (-1)^i {where}",
    )
    order = int(depth > 1)
    require(
        q[order][rho - 1] and not (order and any(q[0][u] for u in cycle)),
        f"the cycle vanishes to order {order} {where}",
    )


def product_table(rho: int) -> None:
    """Check N_1 = 1 and A N_u = sum_w A[u,w] N_w, which determine the products of vertices."""
    _product_table(rho, _rows(rho), products.product_table)


@lru_cache(maxsize=512)
def _product_table(rho: int, rows: Rows, tabulate: Callable[[int], Sequence[SparseArray]]) -> None:
    table, adjacency = tabulate(rho), array_of_rows(len(rows), rows)
    require(np.array_equal(table[0].toarray(), np.eye(len(table))), f"N_1 = 1 for order {rho}")
    for u, row in enumerate(rows):
        difference = adjacency @ table[u]
        for w, m in row:
            difference = difference - m * table[w]
        require(not difference.count_nonzero(), f"the products of vertex {u} of order {rho}")
