"""Products, matrices and polynomials, against a quotient ring that is built in the tests."""

import random
from functools import cache
from itertools import combinations_with_replacement

import pytest
from support.helpers import KINDS, RING, SMALL, X, Y, algebra, paper_ideal, paper_polynomial
from support.helpers import paper_polynomial_of as polynomial

from wlm_sage import WLM, VerificationError
from wlm_sage.models.algebras import paper_rules as rules
from wlm_sage.models.labels import fold
from wlm_sage.models.tadpole import products, vertices

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


def check_products(p, q, pairs):
    reduced = cache(lambda key: paper_ideal(p, q).reduce(paper_polynomial(p, q, key)))
    for x, y in pairs:
        product = x * y
        assert all(c in ZZ and c > 0 for _, c in product)
        expected = paper_ideal(p, q).reduce(reduced(x.label()) * reduced(y.label()))
        assert RING.sum(c * reduced(key) for key, c in product) == expected, (x, y)


@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (2, 3), (3, 4), (2, 5)])
def test_every_product(p, q):
    check_products(p, q, combinations_with_replacement(algebra(p, q).basis(), 2))


@pytest.mark.parametrize("p, q", [(3, 5), (4, 7), (5, 7), (1, 70)])
def test_a_sample_of_products(p, q):
    modules, choose = list(algebra(p, q).basis()), random.Random(q).choice
    check_products(p, q, [(choose(modules), choose(modules)) for _ in range(150)])


@pytest.mark.parametrize("p, q", SMALL)
def test_the_modules_are_a_basis_of_the_quotient_ring(p, q):
    W, ideal = algebra(p, q), paper_ideal(p, q)
    monomials = ideal.normal_basis()
    forms = [ideal.reduce(polynomial(x)) for x in W.basis()]
    change = matrix(QQ, [[f.monomial_coefficient(m) for m in monomials] for f in forms])
    assert change.is_square() and change.rank() == W.dimension()
    assert list(W.defining_ideal().gens()) == list(ideal.gens())
    assert all(x.polynomial() == polynomial(x) for x in W.basis())


@pytest.mark.parametrize("p, q", SMALL)
def test_any_polynomial_decomposes(p, q):
    W, ring = algebra(p, q), algebra(p, q).polynomial_quotient()
    for f in X**2 * Y, (X + 2 * Y - 1) ** 9 / 7, X**40 * Y**37 - Y**16, RING(3), RING(0):
        x = W(f)
        assert polynomial(x) - f in paper_ideal(p, q)
        assert ring(x) == ring(f) and W(ring(f)) == x


def test_the_quotient_ring_over_the_cyclotomic_field():
    M = WLM(3, 4)
    zeta, W = M.field().gen(), M.fusion_algebra(M.field())
    ring = W.polynomial_quotient()
    assert ring.base_ring() is M.field()
    x, y = zeta * W[3, 4, 1, 1] + W[6, 2], W[2, 8, 0, 3] - zeta**5
    assert W(ring(x) * ring(y)) == x * y
    assert W(zeta * ring.gen(1)) == zeta * W[1, 2]


def test_polynomials_in_other_rings():
    W = algebra(2, 3)
    assert W(QQ["Y"].gen() ** 2) == W[1, 1] + W[1, 3]
    assert W(QQ["Y,X"]("X*Y^2")) == W[2, 1] + W[2, 3]
    assert W.change_ring(ZZ)(X**3 / 2 - X) == W[4, 1]
    assert algebra(2, 3, "boundary_algebra")(X * Y) == W[2, 2]
    with pytest.raises(ValueError, match="must be X, Y, not those of t"):
        W(QQ["t"].gen())
    with pytest.raises(ValueError, match="must be X, Y"):
        W(W[1, 2].minpoly())
    with pytest.raises(ValueError, match="coefficient 1/2 is not in Integer Ring"):
        W.change_ring(ZZ)(X / 2)
    with pytest.raises(ValueError, match=r"\(1,2\) is not in the boundary"):
        algebra(2, 3, "boundary_algebra")(Y)
    with pytest.raises(TypeError, match="fails in the fundamental"):
        W(algebra(1, 2).polynomial_quotient().gen(0))
    with pytest.raises(TypeError, match=r"WLM\(1,2\) cannot be used"):
        W.polynomial_quotient()(algebra(1, 2)[2, 1])
    with pytest.raises(TypeError, match="there is no map"):
        W.polynomial_quotient()(WLM(2, 3).grothendieck_ring().one())


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4)])
def test_matrices_and_coefficients_agree_with_products(p, q, kind):
    A, W = algebra(p, q, kind), algebra(p, q)
    modules, n, choose = list(A.basis()), A.dimension(), random.Random(0).choice
    constants = A.structure_constants().toarray().reshape(n, n, n)
    for x in W.basis():
        N = A.fusion_matrix(x)
        assert N.is_sparse() and N.is_immutable() and N.base_ring() is ZZ
        position = A.get_order_key()
        assert N.dict() == {(k, position(z)): c for k, y in enumerate(modules) for z, c in x * y}
        if x in A:
            assert constants[position(x.label())].tolist() == list(map(list, N))
        y, z = choose(modules), choose(modules)
        assert A.fusion_coefficient(x, y, z) == (x * y)[z]
    assert A.X() == (1 + (p == 1)) * A.fusion_matrix((2, 1))
    assert A.Y() == A.fusion_matrix((1, 2))


def test_sums_multiply_term_by_term():
    W = algebra(3, 5)
    x, y = (W.sum_of_terms((key, n) for n, key in enumerate(W.get_order()[k::7])) for k in (1, 3))
    assert x * y == W.sum(c * d * (W[a] * W[b]) for a, c in x for b, d in y)
    assert (x / 2).fusion_matrix() * y.fusion_matrix() == (x * y / 2).fusion_matrix()
    assert W.fusion_coefficient(x, y, (3, 5, 1, 1)) == (x * y)[3, 5, 1, 1]


@pytest.mark.parametrize("rho", [1, 2, 3, 8])
def test_the_bound_on_the_terms_of_a_product(rho):
    size = range(vertices.size(rho))
    assert all(
        len(products.product(rho, u, v)) <= products.term_bound(rho, u, v)
        for u in size
        for v in size
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (2, 3), (2, 5), (3, 5)])
def test_verify(p, q, kind):
    A = algebra(p, q, kind)
    statements = [statement for statement, _ in A.verify().checked()]
    assert ("seeded sample" in statements[1]) == (A.dimension() > 70)
    assert "paper's rules" in statements[2]


@pytest.mark.parametrize("victim", [((2, 1, 0, 0), (2, 3, 1, 1)), ((2, 3, 0, 1), (4, 3, 1, 2))])
def test_verify_finds_a_wrong_product(monkeypatch, victim):
    true = fold.product

    def wrong(p, q, x, y, *scalars):
        terms = true(p, q, x, y, *scalars)
        return dict(list(terms.items())[1:]) if (x, y) == victim else terms

    monkeypatch.setattr(fold, "product", wrong)
    with pytest.raises(VerificationError):
        algebra(2, 3).verify()


def test_verify_reads_the_papers_rules(monkeypatch):
    monkeypatch.setattr(rules, "times_12", rules.times_21)
    with pytest.raises(VerificationError, match=r"W\[1,2\] \*"):
        algebra(2, 3).verify()


def test_a_product_in_a_huge_model():
    W = algebra(1000, 1001)
    assert W[2, 1] * W[1000, 5, 999, 0] == W[1000, 5, 998, 0] + 2 * W[2000, 5]
    x, y = W[30, 1001, 0, 7], W[1000, 20, 500, 0]
    assert (x * y).fp_dimension() == (30 * 2002) * (2000 * 20)
