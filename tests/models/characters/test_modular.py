"""S and T against the group's relations, the series of the characters, and the fusion rules."""

import pickle
from itertools import product

import mpmath
import pytest

from wlm_sage import WLM, LimitError, set_limits

from sage.arith.misc import is_prime
from sage.matrix.constructor import matrix
from sage.rings.complex_double import CDF
from sage.rings.complex_mpfr import ComplexField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ

MODELS = [(1, 2), (1, 3), (2, 3), (2, 5), (3, 4), (3, 5)]
TAU = 0.21 + 0.93j


def from_series(x, tau):
    """The character of a module, summed from its coefficients."""
    exponent, coefficients = x.character_coefficients(30)
    z = mpmath.expjpi(2 * tau)
    total = sum(int(c) * z**n for n, c in enumerate(coefficients))
    return complex(mpmath.expjpi(2 * tau * float(exponent)) * total)


@pytest.mark.parametrize(("p", "q"), [*MODELS, (1, 4), (4, 5)])
@pytest.mark.parametrize("kind", ["full", "projective"])
def test_the_relations_of_the_modular_group(p, q, kind):
    D = WLM(p, q).modular_data(kind)
    S, T = D.s_matrix(), D.t_matrix()
    size = (3 * p - 1) * (3 * q - 1) // 2 if kind == "full" else (p + 1) * (q + 1) // 2
    assert D.dimension() == len(set(D.basis())) == S.nrows() == T.ncols() == size
    assert all(A.is_sparse() and A.is_immutable() and A.base_ring() is D.field() for A in (S, T))
    assert (S * S).is_one()
    assert S * T * S * T * S * T == 1


@pytest.mark.parametrize(("p", "q"), [*MODELS, (5, 7)])
def test_s_and_t_reproduce_every_irreducible_series(p, q):
    M = WLM(p, q)
    D = M.modular_data()
    values = D.evaluate(TAU, 120)
    ring = values.base_ring() if p == 5 else None  # Sage rounds exact matrices slowly
    S, T = D.s_matrix(ring), D.t_matrix(ring)
    moved = {TAU: values, -1 / TAU: S * values, TAU + 1: T * values}
    for x in M.character_ring().basis():
        for tau, vector in moved.items():
            assert abs(complex(D.expand(x) * vector) - from_series(x, tau)) < 1e-12


@pytest.mark.parametrize(("p", "q"), [*MODELS, (5, 7)])
def test_the_projective_characters(p, q):
    M = WLM(p, q)
    P, W = M.modular_data("projective"), M.fusion_algebra()
    values = P.evaluate(TAU)
    S, T = P.s_matrix(CDF) * values, P.t_matrix(CDF) * values
    for i, (_, a, b, _) in enumerate(P.basis()):
        if a and 0 < b < q:
            assert P.expand(W[p, q, p - a, q - b]).dict() == {i: 1}
        x = W[p, q, a, b] if b < q else W[p, 2 * q, a, 0]
        assert P.expand(x).dict() == {i: 1}
        for tau, vector in ((TAU, values), (-1 / TAU, S), (TAU + 1, T)):
            assert abs(complex(vector[i]) - from_series(x, tau)) < 1e-12


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_the_characters_generate_the_whole_space(p, q):
    """Reducing modulo a prime can only lower the rank, so full rank there is a proof."""
    M = WLM(p, q)
    D = M.modular_data()
    order = D.field().zeta_order()
    F = GF(next(n for n in range(1000 * order + 1, 10**7, order) if is_prime(n)))
    zeta = F.zeta(order)
    S, T = (
        matrix(F, D.dimension(), {ij: F["x"](c.list())(zeta) for ij, c in A.dict().items()})
        for A in (D.s_matrix(), D.t_matrix())
    )
    V = matrix(F, [list(D.expand(x)) for x in M.character_ring().basis()])
    S, T = S.dense_matrix(), T.dense_matrix()
    assert V.rank() == 2 * p * q + (p - 1) * (q - 1) // 2
    assert V.stack(V * S).stack(V * S * T).rank() == D.dimension()


@pytest.mark.parametrize(("p", "q"), [(1, 4), (2, 3), (3, 4)])
def test_floats_are_the_exact_entries_rounded(p, q):
    D, ring = WLM(p, q).modular_data(), ComplexField(150)
    for call in (D.s_matrix, D.t_matrix):
        exact, floats = call().dict(), call(ring)
        assert floats.is_immutable() and floats.base_ring() is ring
        assert set(floats.dict()) == set(exact)
        assert all(
            abs(floats[ij] / c.complex_embedding(200) - 1) < 2e-45 for ij, c in exact.items()
        )
        with pytest.raises(ValueError, match="ring must be"):
            call(QQ)
        with pytest.raises(LimitError, match="less precision"):
            call(ComplexField(10**8))


def test_percolation():
    P = WLM(2, 3).modular_data("projective")
    zeta = P.field().gen()
    assert [label[1:3] for label in P.basis()] == [(0, 0), (0, 1), (0, 2), (0, 3), (1, 0), (1, 1)]
    assert P.t_matrix().diagonal() == [zeta**k for k in (-1, 3, 15, 35, 8, 0)]
    assert (2 * (zeta**2 + zeta**-2) * P.s_matrix()).list() == [
        *(1, 1, 1, 1, 1, 1),
        *(2, -1, -1, 2, -2, 1),
        *(2, -1, -1, 2, 2, -1),
        *(1, 1, 1, 1, -1, -1),
        *(2, -2, 2, -2, 0, 0),
        *(4, 2, -2, -4, 0, 0),
    ]


def test_the_ising_model_is_a_block():
    M = WLM(3, 4)
    D, K = M.modular_data(), M.character_ring()
    one, epsilon, sigma = (D.expand(K.irreducible(QQ(h))) for h in ("0", "1/2", "1/16"))
    zeta = D.field().zeta(8)
    root = zeta + 1 / zeta
    assert CDF(root).real() > 0
    assert one * D.s_matrix() == (one + epsilon + root * sigma) / 2
    assert sigma * D.s_matrix() == (one - epsilon) / root


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_the_verlinde_formula_gives_the_action_of_every_module(p, q):
    M = WLM(p, q)
    P, W = M.modular_data("projective"), M.fusion_algebra()
    projectives = [x for x in W.basis() if x.is_projective()]
    coordinates = {y.label(): P.expand(y).dense_vector() for y in projectives}
    for x in W.basis():
        N = P.fusion_matrix(x)
        assert N.base_ring() is ZZ and N.is_sparse() and N.is_immutable()
        for y in projectives:
            terms = (x * y).monomial_coefficients().items()
            assert coordinates[y.label()] * N == sum(m * coordinates[z] for z, m in terms)


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_the_verlinde_formula_gives_the_fusion_of_projective_characters(p, q):
    M = WLM(p, q)
    P, W = M.modular_data("projective"), M.fusion_algebra()
    pairs = [label[1:3] for label in P.basis()]

    def d(a, b):
        return (1 + (0 < a < p)) * (1 + (0 < b < q))

    for a, b in pairs:
        N = P.fusion_matrix(("G", a, b))
        assert P.fusion_matrix(("G", p - a, q - b, 0)) == N
        assert P.fusion_matrix(W[p, q, a, b] if b < q else W[p, 2 * q, a, 0]) == N
        for j, (a2, b2) in enumerate(pairs):
            row = [0] * len(pairs)
            for a3, b3 in product(range(p + 1), range(q + 1)):
                if (a + a2 + a3 + p) % 2 and (b + b2 + b3 + q) % 2:
                    row[pairs.index(min((a3, b3), (p - a3, q - b3)))] += d(a, b) * d(a2, b2)
            assert list(N[j]) == row


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_the_verlinde_numbers_add_momenta(p, q):
    """G(a,b) multiplies as the sum of the distinct +-aq +-bp in the group ring of Z/2pq."""
    P, modulus = WLM(p, q).modular_data("projective"), 2 * p * q
    orbits = [
        {(e * a * q + f * b * p) % modulus for e in (1, -1) for f in (1, -1)}
        for _, a, b, _ in P.basis()
    ]
    for label, first in zip(P.basis(), orbits, strict=True):
        assert [list(row) for row in P.verlinde_matrix(label)] == [
            [sum((min(third) - m) % modulus in second for m in first) for third in orbits]
            for second in orbits
        ]


def test_modules_outside_the_fundamental_algebra_act_too():
    M = WLM(3, 4)
    P, E = M.modular_data("projective"), M.extended_algebra()
    y = E[3, 4, 1, 2]
    for x in (E["+", 2, 3], E["-", 1, 2], E["L", 1, 2], E["*", 2, 1], E["-", 2, 2] / 3 + E.one()):
        assert P.expand(y) * P.fusion_matrix(x) == P.expand(x * y)


def test_expansions_over_other_rings():
    M = WLM(2, 3)
    D = M.modular_data()
    v = D.expand(M.fusion_algebra()[2, 1])
    assert v.is_immutable()
    for ring in (ZZ, CyclotomicField(5), QQ["t"]):
        c = ring.gen() + 1
        assert D.expand(c * M.fusion_algebra(ring)[2, 1]) == c * v
    with pytest.raises(TypeError, match="characteristic 0"):
        D.expand(M.fusion_algebra(GF(5))[2, 1])
    with pytest.raises(TypeError, match="rational"):
        M.modular_data("projective").fusion_matrix(c * M.fusion_algebra(ring)[2, 1])


def test_pickles_and_equality():
    data = [WLM(2, q).modular_data(kind) for q in (3, 5) for kind in ("full", "projective")]
    assert len(set(data)) == 4
    for D in data:
        assert b"characters" not in pickle.dumps(D)
        assert [pickle.loads(pickle.dumps(D)) == E for E in data] == [D is E for E in data]


def test_bad_arguments():
    M = WLM(2, 3)
    D, P, W = M.modular_data(), M.modular_data("projective"), M.fusion_algebra()
    for kind in ("Full", None, ["full"]):
        with pytest.raises(ValueError, match="one of full, projective, minimal"):
            M.modular_data(kind)
    for x in ((2, 1), "W[2,1]", 1, W, None):
        with pytest.raises(TypeError, match="not an element of an algebra"):
            D.expand(x)
    with pytest.raises(TypeError, match=r"of WLM\(2,5\), not of WLM\(2,3\)"):
        D.expand(WLM(2, 5).fusion_algebra()[2, 1])
    with pytest.raises(ValueError, match="not a combination of projective"):
        P.expand(W[2, 1])
    for label in ((2, 1), ("B", 1, 1), ("G", 1), ("G", 3, 0), ("G", 0, -1), ("G", 1, 1, 1)):
        for call in (P.fusion_matrix, P.verlinde_matrix):
            with pytest.raises(ValueError, match="not a label|must be an integer"):
                call(label)
    for call in (D.fusion_matrix, D.verlinde_matrix):
        with pytest.raises(ValueError, match="projective"):
            call(("G", 0, 0))


@pytest.mark.parametrize("kind", ["full", "projective"])
def test_a_large_model_answers_or_refuses(kind):
    M = WLM(1000, 1001)
    D = M.modular_data(kind)
    before = set_limits(entries=D.dimension())  # the full vector is too long for the default
    assert D.expand(M.fusion_algebra()[1000, 1001, 3, 4]).dict() == {3 * 1002 + 4: 1}
    set_limits(**before)
    floats = (lambda: D.s_matrix(CDF), lambda: D.t_matrix(CDF), lambda: D.evaluate(1j))
    for call in (D.s_matrix, D.t_matrix, D.field, *floats):
        with pytest.raises(LimitError):
            call()
    with pytest.raises(LimitError):
        M.modular_data("projective").verlinde_matrix(("G", 0, 0))


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_the_modules_of_the_characters_g_on_the_far_edges(p, q):
    M = WLM(p, q)
    P, W = M.modular_data("projective"), M.fusion_algebra()
    edges = [((p, b), W[2 * p, q, 0, b]) for b in range(q)]
    edges += [((a, q), W[2 * p, q, a, 0]) for a in range(p)]
    for (a, b), x in edges:
        assert P.expand(x).dict() == {P.basis().index(("G", *min((a, b), (p - a, q - b)), 0)): 1}
