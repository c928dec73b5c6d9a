import random
from itertools import product
from math import gcd

import numpy
import pytest
from support.helpers import X, Y, algebra, paper_ideal
from support.helpers import jordan_type_from_ranks as from_ranks
from support.helpers import paper_polynomial_of as polynomial

from wlm_sage import WLM, NoJordanWeb, common_jordan_basis

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

W = algebra(2, 3)
MINIMAL = [(p, q) for q in range(3, 10) for p in range(2, q) if gcd(p, q) == 1]


def random_quotient(seed):
    rng = random.Random(seed)
    p, q = rng.choice([(1, 3), (1, 4), (2, 3), (2, 5), (3, 4)])
    modules = list(algebra(p, q).basis())
    relations = [
        rng.choice(modules) - rng.choice([0, 1, 1, 2]) * rng.choice(modules)
        for _ in range(rng.choice([1, 1, 2]))
    ]
    return algebra(p, q), relations, paper_ideal(p, q) + list(map(polynomial, relations))


@pytest.mark.parametrize("seed", range(50))
def test_random_quotients_against_singular(seed):
    A, relations, ideal = random_quotient(seed)
    Q = A.quotient(relations)
    assert (
        Q.dimension() == len(ideal.normal_basis()) == A.dimension() - A.ideal(relations).dimension()
    )
    x, y = A.some_elements()[4], A.an_element()
    assert Q(x) * Q(y) == Q(x * y) and not any(map(Q, relations))
    assert polynomial(Q.lift(Q(x)) - x) in ideal
    assert (x in A.ideal(relations)) == (polynomial(x) in ideal)
    assert from_ranks(Q.fusion_matrix(x + y), Q.jordan_type(x + y))
    if Q(y).is_unit():
        assert Q(y) * ~Q(y) == Q.one()
    try:
        J = Q.jordan_web()
    except NoJordanWeb:
        with pytest.raises(NoJordanWeb):
            common_jordan_basis(Q.X(), Q.Y())
    except ValueError as error:
        assert "common_jordan_basis" in str(error)
    else:
        assert J.verify(cross_check=Q.dimension() < 12).checked()
        assert sum(c.dimension() for c in J) == Q.dimension()
        for key in Q.get_order()[-1:]:
            assert Q.verlinde_coefficient(x, y, key) == Q(x * y)[key]


def test_the_basis_is_the_first_independent_modules():
    Q = W.quotient(W[1, 3] - W[2, 1] * W[2, 1] + W[1, 1])
    rows, first = [], []
    for x in W.basis():
        if matrix(QQ, [*rows, Q(x).to_vector()]).rank() > len(rows):
            rows.append(Q(x).to_vector())
            first.append(x.label())
    assert Q.get_order() == first


def test_every_way_to_give_relations():
    ways = [W[2, 2], (2, 2), [(2, 2)], X * Y, W.ideal(W[2, 2]), X.parent().ideal(X * Y), "(2,2)"]
    assert {tuple(W.quotient(way).get_order()) for way in ways} == {tuple(W.get_order()[:8])}
    assert W.quotient([]).dimension() == 28
    with pytest.raises(ValueError, match="needs an exact base field"):
        W.change_ring(ZZ).quotient(2 * X)


def test_a_new_staircase_is_named_by_its_rows():
    Q = W.quotient([X**3, (Y - 1) ** 3, X**2 * (Y - 1), X * (Y - 1) ** 2])
    assert Q.jordan_web().counts() == {"[3,2,1]": 1} and Q.jordan_web().verify().checked()
    Q = W.quotient([X**2, (Y - 1) ** 3, X * (Y - 1)])
    assert Q.jordan_web().counts() == {"[3,1]": 1} and Q.jordan_web().verify().checked()


def test_quotients_without_staircases():
    with pytest.raises(NoJordanWeb, match=r"\(1,1\)"):
        W.quotient([X**2, Y - 1 - 2 * X]).jordan_web()
    band = W.quotient([X**2, Y - 1 - X]).jordan_web()
    assert [c.shape() for c in band[1, 1]] == ["[2] mod (1,-1)"] and band.verify().checked()


def test_a_basis_of_ones_own():
    A = algebra(1, 2)
    basis = [A[1, 2] / 2, 3, A[1, 2] ** 2 - 1]
    Q = A.quotient(A[2, 1] - 1, basis=basis)
    assert [Q(x) for x in basis] == list(Q.basis()) == [Q[0], Q[1], Q[2]]
    assert Q[0] ** 2 == Q[2] / 4 + Q[1] / 12 and not Q.has_nonnegative_integer_constants()
    assert Q.verify().checked() and Q.jordan_web().verify().checked()
    assert Q.fusion_coefficient(0, 0, 2) == Q.verlinde_coefficient(0, 0, 2) == QQ((1, 4))
    assert Q.fusion_matrix(1) == 3 and numpy.int64(2) * Q[1] == Q(6)
    for call in Q.structure_constants, lambda: Q.change_ring(ZZ):
        with pytest.raises(ValueError, match="not all integers"):
            call()
    with pytest.raises(ValueError, match="must be 3 elements.*these 3 span 2"):
        A.quotient(A[2, 1] - 1, basis=[1, A[2, 1], A[1, 2]])
    with pytest.raises(ValueError, match="these 4 span 3"):
        A.quotient(A[2, 1] - 1, basis=[*basis, 1])


def test_irrational_relations():
    M = WLM(1, 4)
    A, root = M.fusion_algebra(M.field()), M.field()(2).sqrt()
    Q = A.quotient((A[1, 2] - root) ** 2)
    assert Q.dimension() == 3 and Q.jordan_type("Y") == {root: [2, 1]}
    assert Q.verify().checked() and Q.jordan_web().verify().checked()


@pytest.mark.parametrize(
    "field", [AA, QuadraticField(2), WLM(1, 4).field(), WLM(1, 4).real_field()]
)
def test_irrational_relations_and_bases_in_any_field(field):
    A, root = algebra(1, 4, base_ring=field), field(2).sqrt()
    Q = A.quotient([A[2, 1] + 1, (A[1, 2] - root) ** 2], basis=[1, root * A[1, 2]])
    J = Q.jordan_web()
    assert J.verify().checked() and Q.ideal(Q[1] - 2).dimension() == 1
    assert Q.verlinde_coefficient(1, 1, 1) == (Q[1] ** 2)[1] == 4
    product = J.similarity_matrix_inverse(RDF) * J.similarity_matrix(RDF)
    assert abs(product.numpy() - numpy.eye(2)).max() < 1e-12


def test_the_zero_ring():
    Q = W.quotient(W[1, 2])
    assert Q.dimension() == 0 and Q.one() == Q.zero() == Q(W[2, 1])
    assert Q.X().dimensions() == (0, 0) and Q.jordan_type(1) == {} == Q.jordan_web().counts()
    assert Q.one().is_unit() and ~Q.one() == 0 and Q.verify().checked()


def test_maps_between_quotients():
    small, large = W.quotient(X), W.quotient(X**2)
    assert small(large(Y + X)) == small(Y)
    with pytest.raises(TypeError, match="is not a quotient of"):
        large(small.one())
    with pytest.raises(TypeError, match="there is no map"):
        W(small.one())
    with pytest.raises(TypeError, match="convert one of them first"):
        small.one() * W[2, 1]
    assert small.quotient(Y - 1).dimension() == W.quotient([X, Y - 1]).dimension() == 1


def test_ideals():
    I, J = W.ideal(W[2, 1]), W.ideal(W[1, 3])
    assert (I + J).dimension() == 26 and W.ideal(W[2, 3]) == I * J and (I * J).dimension() == 12
    assert I * J < I < I + J and not I <= J and W.ideal(1) == I**0
    assert W.ideal(X**2) == I**2 and I ** (10**9) == W.ideal(X**3) != I**2
    assert len(I.basis()) == I.dimension() and all(x in I for x in I.basis())
    P = algebra(2, 3, "projective_algebra")
    assert P.ideal(P[2, 3]).dimension() < 12 and P[2, 3] in P.ideal(P[2, 3])
    with pytest.raises(ValueError, match="exact base field"):
        W.change_ring(ZZ).ideal(X)


def test_dimensions_in_a_quotient():
    V = algebra(3, 4, "minimal_model_algebra")
    Q = algebra(3, 4).quotient(V.kernel())
    assert [x.fp_dimension() for x in Q.basis()] == [1, AA(2).sqrt(), 1]
    assert (Q[1, 2] + 1).fp_dimension() == (V[1, 2] + 1).fp_dimension() == 1 + AA(2).sqrt()
    A = algebra(1, 2)
    Q = A.quotient(
        [A[2, 1] - 1, Y**2 - 4],
        basis=[
            1,
            A[1, 2] + 1,
        ],
    )
    assert Q[1].fp_dimension() == 3 and (Q[0] + Q[1]).fp_dimension() == 4
    Q = A.quotient([A[2, 1] - 1, Y**2 - 4], basis=[A[1, 2] - 1, A[1, 2] + 1])
    with pytest.raises(ValueError, match="not a ring map"):
        (Q[0] + Q[1]).fp_dimension()


def standard_s_matrix(p, q, keys):
    def entry(r, s, a, b):
        sines = numpy.sin(numpy.pi * q * r * a / p) * numpy.sin(numpy.pi * p * s * b / q)
        return 2 * (2 / (p * q)) ** 0.5 * (-1) ** (1 + s * a + r * b) * sines

    return numpy.array([[entry(*x[:2], *y[:2]) for y in keys] for x in keys])


@pytest.mark.parametrize("p, q", MINIMAL)
def test_the_minimal_model_is_the_verlinde_algebra(p, q):
    V, A = algebra(p, q, "minimal_model_algebra"), algebra(p, q)
    keys, n = V.get_order(), V.dimension()
    S = standard_s_matrix(p, q, keys)
    expected = numpy.einsum("am,bm,cm,m->abc", S, S, S, 1 / S[0])
    assert abs(V.structure_constants().toarray().reshape(n, n, n) - expected).max() < 1e-9
    assert V(A[keys[-1]] * A[p - 1, 2]) == V[keys[-1]] * V[p - 1, 2]
    exact = V.s_matrix()
    assert abs(numpy.array([[complex(c) for c in row] for row in exact]) - S).max() < 1e-12
    subwebs = [c for c in A.jordan_web() if c.kac_label()]
    assert sorted(c.kac_label() for c in subwebs) == [key[:2] for key in keys]
    for c in subwebs:
        column = S[:, keys.index((*c.kac_label(), 0, 0))]
        point = [RDF(complex(value).real) for value in c.eigenvalues()]
        values = [polynomial(A[key])(*point) for key in keys]
        assert abs(values - column / column[0]).max() < 1e-9


@pytest.mark.parametrize("p, q", MINIMAL)
def test_the_minimal_model_against_sages_fusion_rings(p, q):
    pytest.importorskip("sage.all", reason="FusionRing needs upstream SageMath")
    from sage.algebras.fusion_rings.fusion_ring import FusionRing

    def products(rho):
        if rho == 2:
            return {(1, 1): [1]}
        ring = FusionRing("A1", rho - 2)
        spins = [ring(n * ring.fundamental_weights()[1]) for n in range(rho - 1)]
        return {
            (a + 1, b + 1): [c + 1 for c, z in enumerate(spins) if ring.Nk_ij(x, y, z)]
            for (a, x), (b, y) in product(enumerate(spins), repeat=2)
        }

    V, left, right = algebra(p, q, "minimal_model_algebra"), products(p), products(q)
    for x, y in product(V.get_order(), repeat=2):
        assert V[x] * V[y] == V.sum(product(left[x.r, y.r], right[x.s, y.s]))


@pytest.mark.parametrize("p, q", [(2, 3), (2, 5), (3, 4), (3, 5), (4, 5)])
def test_the_minimal_model_is_the_stated_quotient(p, q):
    V, A = algebra(p, q, "minimal_model_algebra"), algebra(p, q)
    relations = [A[p, 1], A[1, q]] + [A[k] - A[p - k.r, q - k.s] for k in V.get_order()]
    Q = A.quotient(relations)
    assert V.kernel() == Q.kernel() and V.verify().checked() and V.jordan_web().verify().checked()
    assert Q.jordan_web().columns() == V.jordan_web().columns()
    assert V.s_matrix() ** 2 == 1
    for x in V.basis():
        assert x.fp_dimension() == max(abs(QQbar(value)) for value in x.jordan_type())


def test_ising_and_yang_lee():
    one, sigma, epsilon = algebra(3, 4, "minimal_model_algebra").basis()
    assert (sigma**2, sigma * epsilon, epsilon**2) == (one + epsilon, sigma, one)
    one, phi = algebra(2, 5, "minimal_model_algebra").basis()
    assert phi**2 == one + phi
    with pytest.raises(ValueError, match="no minimal model"):
        WLM(1, 3).minimal_model_algebra()
