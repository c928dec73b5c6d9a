"""The tables of the paper's Appendix B, for the three parities and the three algebras."""

import pytest

from wlm_sage import WLM

from sage.rings.finite_rings.finite_field_constructor import GF

# The rows are i = 0, 1, 2, 3, p - 3, p - 2, p - 1, p, and the columns are the same for j and p'.
FIGURE_3 = """
    (1,1)  (1,1)  (1,3)  (1,1)  (1,3)  (1,1)  (1,3)  Ø
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,1)
    (3,1)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (1,1)
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,1)
    (3,1)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (1,1)
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,1)
    (3,1)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (1,1)
    Ø      (1,3)  (1,1)  (1,3)  (1,1)  (1,3)  (1,1)  (1,1)
"""
FIGURE_4 = """
    (1,1)  (1,1)  (1,3)  (1,1)  (1,1)  (1,3)  (1,1)  (1,1)
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)  (3,3)† (3,3)  (1,1)
    (3,1)  (3,3)† (3,3)  (3,3)† (3,3)† (3,3)  (3,3)† (3,1)
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)  (3,3)† (3,3)  (1,1)
    (3,1)  (3,3)† (3,3)  (3,3)† (3,3)† (3,3)  (3,3)† (3,1)
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)  (3,3)† (3,3)  (1,1)
    (3,1)  (3,3)† (3,3)  (3,3)† (3,3)† (3,3)  (3,3)† (3,1)
    Ø      (1,3)  (1,1)  (1,3)  (1,3)  (1,1)  (1,3)  Ø
"""
FIGURE_5 = """
    (1,1)  (1,1)  (1,3)  (1,1)  (1,3)  (1,1)  (1,3)  Ø
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,1)
    (3,1)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (1,1)
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,1)
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,1)
    (3,1)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (1,1)
    (1,1)  (3,3)  (3,3)† (3,3)  (3,3)† (3,3)  (3,3)† (3,1)
    (1,1)  (1,1)  (1,3)  (1,1)  (1,3)  (1,1)  (1,3)  Ø
"""
FIGURES = {(1, 1): FIGURE_3, (1, 0): FIGURE_4, (0, 1): FIGURE_5}
each_model = pytest.mark.parametrize(
    ("p", "q"), [(1, 3), (1, 4), (2, 3), (3, 4), (3, 5), (5, 7), (9, 11), (9, 10), (10, 11)]
)


def place(n, rho):
    """The printed row or column for an index; the dots repeat with period 2."""
    if n in (0, rho):
        return 7 if n else 0
    return 7 - (rho - n) if rho - n <= 3 else n if n <= 3 else 2 + n % 2


def printed(p, q):
    cells = [line.split() for line in FIGURES[p % 2, q % 2].strip().splitlines()]
    return [[cells[place(i, p)][place(j, q)] for j in range(q + 1)] for i in range(p + 1)]


def table(A):
    p, q = A.model().parameters()
    head, *rows = A.jordan_web().table().rows("plain")
    assert head[1:] == [str(j) for j in range(q + 1)]
    assert [row[0] for row in rows] == [str(i) for i in range(p + 1)]
    return [row[1:] for row in rows]


@each_model
def test_fundamental_and_boundary_tables(p, q):
    M = WLM(p, q)
    assert table(M.fusion_algebra()) == printed(p, q)
    replaced = [[c.replace("(3,3)†", "(1,2) ∪ (2,1)") for c in row] for row in printed(p, q)]
    assert table(M.boundary_algebra()) == replaced  # (B.2)


@pytest.mark.parametrize(("p", "q"), [(1, 3), (1, 4), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_projective_tables_from_ranks(p, q):
    """The paper prints none. Measure each joint eigenspace, modulo a prime with the roots of 1."""
    P = WLM(p, q).projective_algebra()
    field = GF(2521)  # 2520 is a multiple of 2p and of 2p' for these models
    X, Y = (N.dense_matrix().change_ring(field) for N in (P.X(), P.Y()))

    def shifted(N, rho, n):
        z = field.zeta(2 * rho) ** n
        return N - (z + 1 / z)

    for i, row in enumerate(table(P)):
        for j, cell in enumerate(row):
            x, y = shifted(X, p, i), shifted(Y, q, j)
            space = (x**3).stack(y**3).right_kernel_matrix().T
            m, n = (next(k for k in range(4) if (z**k * space).is_zero()) for z in (x, y))
            assert space.ncols() == m * n and cell == (f"({m},{n})" if m else "Ø")
