"""The WLM(2,3) examples of section 5 of the paper, entry for entry."""

import pytest
from support.paper_formulas import P4, P5, P8, P9, at_matrices, diag, jordan_block

from wlm_sage import WLM

from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

M = WLM(2, 3)
W, B = M.fusion_algebra(), M.boundary_algebra()
BETA, BETA_PRIME = (2, 0, -2), (2, 1, -1, -2)  # (5.36)
X, Y = PolynomialRing(QQ, "X,Y").gens()

N23 = {  # (5.40)
    (1, 1): X**0,
    (1, 2): Y,
    (1, 3): Y**2 - 1,
    (2, 1): X,
    (2, 2): X * Y,
    (2, 3): X * (Y**2 - 1),
    (1, 6): Y * (Y**2 - 1) * (Y**2 - 3) / 2,
    (2, 6): X * Y * (Y**2 - 1) * (Y**2 - 3) / 2,
    (4, 1): X * (X**2 - 2) / 2,
    (4, 2): X * (X**2 - 2) * Y / 2,
    (1, 3, 0, 1): Y * (Y**2 - 1),
    (1, 3, 0, 2): (Y**2 - 1) * (Y**2 - 2),
    (1, 6, 0, 1): Y**2 * (Y**2 - 1) * (Y**2 - 3) / 2,
    (1, 6, 0, 2): Y * (Y**2 - 1) * (Y**2 - 2) * (Y**2 - 3) / 2,
    (2, 3, 0, 1): X * Y * (Y**2 - 1),
    (2, 3, 0, 2): X * (Y**2 - 1) * (Y**2 - 2),
    (2, 6, 0, 1): X * Y**2 * (Y**2 - 1) * (Y**2 - 3) / 2,
    (2, 6, 0, 2): X * Y * (Y**2 - 1) * (Y**2 - 2) * (Y**2 - 3) / 2,
    (2, 1, 1, 0): X**2,
    (2, 2, 1, 0): X**2 * Y,
    (2, 3, 1, 0): X**2 * (Y**2 - 1),
    (4, 1, 1, 0): X**2 * (X**2 - 2) / 2,
    (4, 2, 1, 0): X**2 * (X**2 - 2) * Y / 2,
    (4, 3, 1, 0): X**2 * (X**2 - 2) * (Y**2 - 1) / 2,
    (2, 3, 1, 1): X**2 * Y * (Y**2 - 1),
    (2, 3, 1, 2): X**2 * (Y**2 - 1) * (Y**2 - 2),
    (4, 3, 1, 1): X**2 * (X**2 - 2) * Y * (Y**2 - 1) / 2,
    (4, 3, 1, 2): X**2 * (X**2 - 2) * (Y**2 - 1) * (Y**2 - 2) / 2,
}


def test_the_polynomial_of_every_module():
    assert {W[name].label() for name in N23} == set(W.get_order())
    for name, polynomial in N23.items():
        assert at_matrices(polynomial, W) == W[name].fusion_matrix()
        assert W(polynomial) == W[name]
        if name == (2, 6):  # we write the polynomial of its other name, (4,3)
            assert W[name].polynomial() - polynomial in W.defining_ideal()
        else:
            assert W[name].polynomial() == polynomial
        if name not in ((1, 1), (1, 2)):
            assert at_matrices(polynomial, B) == B[name].fusion_matrix()
    assert set(W.get_order()) - set(B.get_order()) == {(1, 1, 0, 0), (1, 2, 0, 0)}  # (5.61)


@pytest.mark.parametrize(("A", "dagger"), [(W, "(3,3)†"), (B, "(1,2) (2,1)")])
def test_figures_1_and_2(A, dagger):
    printed = [
        ["(1,1)", "(1,1)", "(1,3)", ""],
        ["(1,1)", "(3,3)", dagger, "(3,1)"],
        ["(1,1)", "(1,1)", "(1,3)", ""],
    ]
    J = A.jordan_web()
    assert [[" ".join(c.shape() for c in J[i, j]) for j in range(4)] for i in range(3)] == printed
    for c in J.components():
        i, j = c.indices()
        assert c.eigenvalues() == (BETA[i], BETA_PRIME[j])


FIRST_14 = [
    (2, 2, "00"),
    (0, 2, "00"),
    (-2, 2, "00"),
    (2, 1, "00"),
    (-2, 1, "00"),
    (2, -1, "00 01 02"),
    (-2, -1, "00 01 02"),
    (0, -2, "00 10 20"),
]


@pytest.mark.parametrize(
    ("A", "rest"),
    [
        (W, [(0, -1, "00 01 02 10 20"), (0, 1, "00 01 02 10 11 12 20 21 22")]),  # (5.37)
        (B, [(0, -1, "01 02 10 20"), (0, 1, "01 02 10 11 12 20 21 22")]),  # (5.58)
    ],
)
def test_the_order_of_the_vectors(A, rest):
    printed = [(x, y, word) for x, y, words in FIRST_14 + rest for word in words.split()]
    columns = A.jordan_web().columns()
    assert [(BETA[i], BETA_PRIME[j], f"{l}{m}") for i, j, l, m in columns] == printed


def J2(value):
    return jordan_block(value, 2)


def J3(value):
    return jordan_block(value, 3)


@pytest.mark.parametrize(("A", "short", "blocks"), [(W, J3, (P5, P9)), (B, J2, (P4, P8))])
def test_jordan_forms_and_the_permutation(A, short, blocks):
    # (5.38) and (5.39); (5.59) and (5.60) have blocks of rank 2 in the places marked short.
    JX = diag(2, 0, -2, 2, -2, 2, 2, 2, -2, -2, -2, J3(0), short(0), 0, 0, short(0), J3(0), J3(0))
    JY = diag(2, 2, 2, 1, 1, J3(-1), J3(-1), -2, -2, -2, short(-1), -1, -1, short(1), J3(1), J3(1))
    P = diag(*[1] * 14, *blocks)
    J = A.jordan_web()
    assert J.jordan_forms() == (JX, JY) and J.permutation_matrix() == P
    Q = J.similarity_matrix().change_ring(QQ).dense_matrix()
    assert ~P * ~Q * A.X() * Q * P == JX and ~Q * A.Y() * Q == JY


def kronecker(left, right):
    return matrix(left).tensor_product(matrix(right), subdivide=False)


START_42 = [
    *(4, 0, -4, 2, -2),
    [[-2, 2, 0], [0, -2, 2], [0, 0, -2]],
    [[2, -2, 0], [0, 2, -2], [0, 0, 2]],
    [[0, 2, 0], [0, 0, 2], [0, 0, 0]],
]
START_2311 = [
    *(24, 0, 24, 0, 0),
    [[0, 8, -12], [0, 0, 8], [0, 0, 0]],
    [[0, 8, -12], [0, 0, 8], [0, 0, 0]],
    [[0, 0, -6], [0, 0, 0], [0, 0, 0]],
]
FIVE = [[0, 0, 0, 1, 0], [0, 0, 0, 0, 0], [0, 0, 0, 0, 0], [0, 0, 0, 0, 1], [0, 0, 0, 0, 0]]
NINE_42 = kronecker([[0, -1, 0], [0, 0, -1], [0, 0, 0]], [[1, 1, 0], [0, 1, 1], [0, 0, 1]])
NINE_2311 = kronecker([[0, 0, 1], [0, 0, 0], [0, 0, 0]], [[0, 2, 3], [0, 0, 2], [0, 0, 0]])
EIGHT_42 = [
    [0, 0, 0, -1, -1, 0, 0, 0],
    [0, 0, 0, 0, -1, 0, 0, 0],
    [0, 0, 0, 0, 0, -1, -1, 0],
    [0, 0, 0, 0, 0, 0, -1, -1],
    [0, 0, 0, 0, 0, 0, 0, -1],
    [0, 0, 0, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0, 0, 0, 0],  # the paper leaves this row out
]
# The paper prints EIGHT_42 again here. This is its own (5.41) without the first row and column.
EIGHT_2311 = NINE_2311[1:, 1:]


@pytest.mark.parametrize(
    ("A", "name", "blocks"),
    [
        (W, (4, 2), [*START_42, FIVE, NINE_42]),  # (5.41)
        (W, (2, 3, 1, 1), [*START_2311, 0, 0, 0, 0, 0, NINE_2311]),
        (B, (4, 2), [*START_42, 0, 0, J2(0), EIGHT_42]),  # (5.62)
        (B, (2, 3, 1, 1), [*START_2311, 0, 0, 0, 0, EIGHT_2311]),
    ],
)
def test_block_forms(A, name, blocks):
    J = A.jordan_web()
    Q = J.similarity_matrix().change_ring(QQ).dense_matrix()
    assert J.block_form(A[name]) == diag(*blocks) == ~Q * A[name].fusion_matrix() * Q
