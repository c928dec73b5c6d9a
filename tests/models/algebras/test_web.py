import random
from math import factorial

import numpy
import pytest
from support.helpers import KINDS, SMALL, X, Y, algebra, paper_polynomial

from wlm_sage import WLM
from wlm_sage.arithmetic.cyclotomic_field import cyclotomic_field
from wlm_sage.fusion import web_checks

from sage.matrix.special import block_diagonal_matrix
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (1, 4), (2, 3), (2, 5), (3, 4), (3, 5)])
def test_the_papers_equations(p, q, kind):
    A = algebra(p, q, kind)
    J, ring = A.jordan_web(), A.model().real_field()
    Q, Qi, P = J.similarity_matrix(ring), J.similarity_matrix_inverse(ring), J.permutation_matrix()
    JX, JY = J.jordan_forms(ring)
    assert all(m.is_sparse() and m.is_immutable() for m in (Q, Qi, P, JX, JY))
    assert A.X() * Q == Q * (~P * JX * P) and A.Y() * Q == Q * JY
    assert Qi * Q == 1 and P == P.T
    assert P.is_one() or p > 1
    assert Q.change_ring(A.model().field()) == J.similarity_matrix()
    assert Qi.change_ring(A.model().field()) == J.similarity_matrix_inverse()


def test_the_papers_equations_for_5_7():
    W = algebra(5, 7)
    assert "Q^-1 Q = 1" in web_checks.multiply_out(W.jordan_web())[0]


@pytest.mark.parametrize("p, q", [*SMALL, (5, 7)])
def test_entries_are_taylor_coefficients(p, q):
    W, choose = algebra(p, q), random.Random(1).randrange
    J, zeta = W.jordan_web(), W.model().field().gen()
    Q, columns, labels = J.similarity_matrix(), J.columns(), W.get_order()
    for _ in range(60):
        row, column = choose(len(labels)), choose(len(labels))
        i, j, l, m = columns[column]
        f = paper_polynomial(p, q, labels[row]).derivative(X, l, Y, m)
        value = f(zeta ** (i * q) + zeta ** (-i * q), zeta ** (j * p) + zeta ** (-j * p))
        assert Q[row, column] == value / (factorial(l) * factorial(m))


@pytest.mark.parametrize("p, q", [*SMALL, (4, 7), (5, 7), (1000, 1001)])
def test_the_papers_counts(p, q):
    n = (p - 1) * (q - 1) // 2
    common = {"(1,1)": p + q, "(1,3)": q - 1, "(3,1)": p - 1, "(3,3)": n}
    expected = [
        {**common, "(3,3)†": n},
        {**common, "(1,2)": n, "(2,1)": n},
        {"(1,1)": 2, "(1,2)": q - 1, "(2,1)": p - 1, "(2,2)": n},
    ]
    for kind, counts in zip(KINDS, expected, strict=True):
        J = algebra(p, q, kind).jordan_web()
        assert J.counts() == {shape: number for shape, number in counts.items() if number}
        if p < 100:
            shapes = [c.shape() for c in J]
            assert J.counts() == {shape: shapes.count(shape) for shape in shapes}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", [(1, 4), (2, 3), (3, 4)])
def test_subwebs_and_block_forms(p, q, kind):
    A, W = algebra(p, q, kind), algebra(p, q)
    J, x = A.jordan_web(), W.sum(n * y for n, y in enumerate(W.some_elements()))
    Q, field = J.similarity_matrix(), A.model().field()
    assert A.fusion_matrix(x) * Q == Q * J.block_form(x)
    assert J.block_form(x) == block_diagonal_matrix([c.block(x) for c in J], sparse=True)
    assert [v for c in J for v in c.vectors().values()] == Q.columns()
    assert J.columns() == [(*c.indices(), *point) for c in J for point in c.points()]
    for c in J.components()[::3]:
        G, (beta, gamma) = c.vectors(), c.eigenvalues()
        assert (beta.parent(), gamma.parent()) == (cyclotomic_field(2 * p), cyclotomic_field(2 * q))
        for (l, m), v in G.items():
            assert A.X() * v - field(beta) * v == G.get((l - 1, m), 0 * v)
            assert A.Y() * v - field(gamma) * v == G.get((l, m - 1), 0 * v)


def test_block_forms_with_irrational_coefficients():
    W = algebra(2, 3)
    J = W.jordan_web()
    for c in CyclotomicField(4).gen(), CyclotomicField(5).gen(), QQbar(2).sqrt():
        form = J.block_form(c * W[4, 2] + W[1, 2])
        ring = form.base_ring()
        parts = [J.block_form(x).change_ring(QQ).change_ring(ring) for x in (W[4, 2], W[1, 2])]
        assert form == ring(c) * parts[0] + parts[1]
    with pytest.raises(ValueError, match="computed exactly"):
        J.block_form(0.1 * W[4, 2])


@pytest.mark.parametrize("kind", KINDS)
def test_floats_agree_with_the_exact_matrices(kind):
    J, fine = algebra(4, 5, kind).jordan_web(), RealField(150)
    for method in J.similarity_matrix, J.similarity_matrix_inverse:
        exact, precise, double = method().dict(), method(fine), method(RDF)
        values = {c: c.complex_embedding(220).real() for c in set(exact.values())}
        array = numpy.zeros(double.dimensions())
        for position, c in exact.items():
            array[position] = values[c]
            assert abs(precise[position] - values[c]) <= abs(values[c]) * 2.0**-148
        assert precise.dict().keys() == exact.keys()
        assert double.is_immutable() and abs(double.numpy() - array).max() < 1e-11
    assert (
        J.jordan_forms(RDF)[1].diagonal().count(0) == 0 < J.jordan_forms(RDF)[0].diagonal().count(0)
    )


def test_algebraic_numbers():
    J = algebra(2, 5).jordan_web()
    for method in J.similarity_matrix, J.similarity_matrix_inverse:
        ours, exact = method(AA), method()
        assert ours.base_ring() is AA and ours.dict().keys() == exact.dict().keys()
        assert ours[-3] == exact[-3].apply_map(QQbar)


@pytest.mark.parametrize(
    "ring", [QQ, CyclotomicField(5), "RDF", algebra(2, 5).model().real_field()]
)
def test_bad_rings(ring):
    with pytest.raises(ValueError, match="must be the model's field"):
        algebra(3, 4).jordan_web().similarity_matrix(ring)


def test_a_huge_web_lists_nothing():
    J = WLM(1000, 1001).boundary_algebra().jordan_web()
    assert [c.shape() for c in J[500, 501]] == ["(1,2)", "(2,1)"] and J[0, 1001] == ()
    assert J[500, 1001][0].eigenvalues() == (0, -2)
