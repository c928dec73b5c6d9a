"""Partition functions of the torus and the cylinder, and the minimal model's S and T."""

import pickle
import random
from functools import cache
from itertools import product

import mpmath
import pytest
from support.helpers import SMALL

from wlm_sage import WLM, LimitError

from sage.arith.misc import is_prime
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as Suite
from sage.modules.free_module_element import vector
from sage.rings.complex_double import CDF
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.typeset.unicode_art import unicode_art

TAU = 0.21 + 0.93j
COUNTS = {(1, 2): 1, (1, 3): 1, (2, 3): 2, (2, 5): 2, (3, 4): 3, (3, 5): 2, (1, 4): 2, (4, 5): 3}


def kinds(p):
    return ["full", "projective", "minimal"][: 3 if p > 1 else 2]


@cache
def generators(D):
    """S and T, each with its conjugate, on the families G and M, which they keep."""
    size = sum(label[0] in "GM" for label in D.basis())
    blocks = [A[:size, :size] for A in (D.s_matrix(), D.t_matrix())]
    conjugate = cache(lambda c: c.conjugate())
    return [(A, A.apply_map(conjugate, D.field())) for A in blocks]


def is_invariant(D, Z):
    size = generators(D)[0][0].nrows()
    block = Z[:size, :size].change_ring(D.field())
    assert len(block.dict()) == len(Z.dict())
    return all(A.transpose() * block * B == block for A, B in generators(D))


def expansions(M):
    """The irreducible characters in the basis of the modular data, as rows."""
    return matrix([M.modular_data().expand(x) for x in M.character_ring().basis()], sparse=True)


def invariant_dimension(D, rows):
    """
    Solve for all invariant forms in the functions ``rows`` of the basis, modulo a prime and at
    random values of the basis, which can only raise the dimension.

    The unknowns are the entries that T's eigenvalues allow.
    """
    order = D.field().zeta_order()
    F = GF(next(n for n in range(1000 * order + 1, 10**7, order) if is_prime(n)))
    zeta, E = F.zeta(order), rows.change_ring(F).dense_matrix()

    def moved(A, root):
        entries = {ij: F["x"](c.list())(root) for ij, c in A.dict().items()}
        return E * matrix(F, A.nrows(), entries).dense_matrix()

    T, S, conjugate = (
        moved(D.t_matrix(), zeta),
        moved(D.s_matrix(), zeta),
        moved(D.s_matrix(), ~zeta),
    )
    phases = [t[e.support()[0]] / e[e.support()[0]] for t, e in zip(T, E, strict=True)]
    assert matrix.diagonal(phases) * E == T
    unknowns = [(i, j) for i, j in product(range(E.nrows()), repeat=2) if phases[i] == phases[j]]
    numbers, count = random.Random(0), len(unknowns) + 10
    U, V = (matrix(F, E.ncols(), count, lambda *_: numbers.randrange(order**2)) for _ in range(2))
    a, b, c, d = (A.rows() for A in (S * U, conjugate * V, E * U, E * V))
    equations = [a[i].pairwise_product(b[j]) - c[i].pairwise_product(d[j]) for i, j in unknowns]
    return len(unknowns) - matrix(F, equations).rank()


@pytest.mark.parametrize(("p", "q"), COUNTS)
def test_the_invariants_are_invariant_and_are_all(p, q):
    M = WLM(p, q)
    assert len(M.modular_data().invariants()) == COUNTS[p, q]
    for kind in kinds(p):
        D = M.modular_data(kind)
        found = list(D.invariants().values())
        assert all(Z.is_sparse() and Z.is_immutable() and is_invariant(D, Z) for Z in found)
        rows = expansions(M) if kind == "full" else matrix.identity(D.dimension())
        assert matrix([Z.list() for Z in found]).rank() == len(found)
        assert invariant_dimension(D, rows) == len(found)


@pytest.mark.parametrize(("p", "q"), [*SMALL, (5, 7), (4, 9)])
def test_the_invariants_are_gaussian_sums(p, q):
    M, N = WLM(p, q), p * q
    D = M.modular_data()
    eta = mpmath.expjpi(TAU / 12) * mpmath.qp(mpmath.expjpi(2 * TAU))
    values = {
        None: D.evaluate(TAU),
        "irreducible": vector([x.character_value(TAU) for x in M.character_ring().basis()]),
    }
    for basis, f in values.items():
        for d, Z in D.invariants(basis).items():
            d, total = int(d), 0
            for m, n in product(range(-30, 31), range(-5, 6)):
                left, right = (m * d + n * N // d) ** 2, (m * d - n * N // d) ** 2
                total += mpmath.expjpi((TAU * left - TAU.conjugate() * right) / (2 * N))
            found = sum(complex(c * f[i] * f[j].conjugate()) for (i, j), c in Z.dict().items())
            assert abs(found - total / abs(eta) ** 2) < 1e-11


@pytest.mark.parametrize(("p", "q"), [(2, 3), (3, 4), (3, 5), (1, 4)])
def test_the_diagonal_invariant(p, q):
    M, k = WLM(p, q), QQ["k"].gen()
    D, E = M.modular_data(), expansions(M)
    weights = {"G": lambda a, b: QQ(1) / (1 + (0 < a < p)) / (1 + (0 < b < q)), "M": lambda a, b: k}
    expected = [weights[name](a, b) if name in weights else 0 for name, a, b, _ in D.basis()]
    assert D.diagonal_invariant(k) == matrix.diagonal(expected)
    assert is_invariant(D, D.diagonal_invariant(2))
    assert E.transpose() * D.diagonal_invariant(2, "irreducible") * E == D.diagonal_invariant(2)
    parts = [M.modular_data(kind).invariants("irreducible")[1] for kind in kinds(p)[1:]]
    assert D.diagonal_invariant(1, "irreducible") == sum(parts)


@pytest.mark.parametrize(("p", "q"), SMALL)
def test_irreducible_times_projective_is_invariant_only_for_p_1(p, q):
    M = WLM(p, q)
    D, K, W = M.modular_data(), M.character_ring(), M.fusion_algebra()
    Z = sum(
        D.expand(K[sign, r, s]).outer_product(D.expand(W[kappa * p, q, p - r, q - s]))
        for (sign, kappa), r, s in product((("+", 1), ("-", 2)), range(1, p + 1), range(1, q + 1))
    )
    assert is_invariant(D, Z.sparse_matrix()) == (D.invariants()[1] == Z) == (p == 1)


@pytest.mark.parametrize(("p", "q"), [*SMALL, (1, 4), (5, 7)])
def test_the_coset_graph_is_a_verlinde_matrix(p, q):
    P = WLM(p, q).modular_data("projective")
    G = P.coset_graph()
    N = G.weighted_adjacency_matrix(vertices=[label[1:3] for label in P.basis()])
    assert P.verlinde_matrix(("G", 1, 1)) == N
    assert len(G.connected_components(sort=False)) == 1 + p * q % 2
    assert WLM(p, q).modular_data().coset_graph() == G


@pytest.mark.parametrize(("p", "q"), [(2, 5), (3, 4), (3, 5), (5, 7)])
def test_the_minimal_modular_data(p, q):
    M = WLM(p, q)
    D, K = M.modular_data("minimal"), M.character_ring()
    S, T = D.s_matrix(CDF), D.t_matrix(CDF)
    for i, (_, r, s, _) in enumerate(D.basis()):
        assert D.expand(K["L", r, s]).dict() == {i: 1}
        exponent = M.conformal_weight(r, s) - M.central_charge() / 24
        assert abs(T[i, i] - complex(mpmath.expjpi(2 * float(exponent)))) < 1e-13
        for j, (_, a, b, _) in enumerate(D.basis()):
            sines = mpmath.sinpi(q * r * a / p) * mpmath.sinpi(p * s * b / q)
            assert (
                abs(S[i, j] + (-1) ** (s * a + r * b) * (8 / p / q) ** 0.5 * float(sines)) < 1e-13
            )
    with pytest.raises(ValueError, match="not a combination of minimal"):
        D.expand(M.fusion_algebra()[p, q])
    if p < 5:
        Suite(D).run(raise_on_failure=True)


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3)])
def test_s_and_t_over_the_algebraic_numbers(p, q):
    D = WLM(p, q).modular_data()
    for call in (D.s_matrix, D.t_matrix):
        A = call(QQbar)
        assert A.base_ring() is QQbar and A.is_dense() and A.is_immutable()
        assert (A.change_ring(CDF) - call(CDF)).norm() < 1e-12
    assert (D.s_matrix(QQbar) ** 2).is_one()


@pytest.mark.parametrize(("p", "q"), [*SMALL, (5, 7)])
def test_the_effective_central_charge(p, q):
    """As y -> 0, ch x(iy) is dim x exp(pi c_eff/12y)/(N sqrt(2N))."""
    M, y = WLM(p, q), 1 / (64 * p * q)
    x = M.fusion_algebra()[p, 1]
    scaled = x.character_value(1j * y).real() * (p * q) * (2 * p * q) ** 0.5 / x.fp_dimension()
    assert abs(scaled.log() * 12 * y / float(mpmath.pi) - M.effective_central_charge()) < 1e-12


@pytest.mark.parametrize(("p", "q"), [*SMALL, (5, 7)])
def test_the_closed_channel_is_the_series_at_the_dual_modulus(p, q):
    M = WLM(p, q)
    W, values = M.fusion_algebra(), M.modular_data().evaluate(TAU, 120)
    for x, y in [(W[p, 1], W[p, 1]), (W[1, q, 0, 1], W[2 * p, 2]), (W.one(), W[1, 2])]:
        Z = M.cylinder_partition_function(x, y)
        series = Z.character(14)
        terms = zip(series.exponents(), series.coefficients(), strict=True)
        total = sum(int(c) * mpmath.expjpi(-2 * float(e) / TAU) for e, c in terms)
        closed = complex(
            sum(c.complex_embedding(120) * values[n] for n, c in Z.closed_channel().dict().items())
        )
        assert abs(closed / total - 1) < 1e-11 > abs(complex(Z.value(-1 / TAU)) / total - 1)
        assert Z.closed_channel().is_immutable()


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4), (5, 7)])
def test_two_projectives_have_two_closed_terms(p, q):
    M, N = WLM(p, q), p * q
    x, y = (M.fusion_algebra()[label] for label in ((p, q, p - 1, 1), (2 * p, q)))
    closed = M.cylinder_partition_function(x, y).closed_channel()
    assert sorted(closed.support()) == [0, q]
    assert closed[0] ** 2 == (x.fp_dimension() * y.fp_dimension()) ** 2 / (2 * N**3)
    degrees = q * (2 * p - 2) + p * q + q * (2 * p - 1) + p * (q - 1)
    assert closed[q] == (-1) ** (degrees + p + q) * closed[0]


def test_a_cylinder_of_percolation_in_print():
    Z = WLM(2, 3).cylinder_partition_function("W(5/8)", (2, 1))
    assert " ".join(repr(Z).split()).endswith(
        "Z(tau) = ch W[2,1,1,0] Z(-1/tau) = 1/9*sqrt(3)*G(0,0) + 1/18*sqrt(3)*G(0,1) "
        "- 1/18*sqrt(3)*G(0,2) - 1/9*sqrt(3)*G(0,3) + 1/2*M(1,1) "
        "- 1/12*I*tau*C(0,1) - 1/12*I*tau*C(0,2)"
    )
    assert r"- \frac{i}{12}\,\tau\,C_{0,1}" in latex(Z)
    assert "√3/9·G(0,0)" in str(unicode_art(Z))
    assert pickle.loads(pickle.dumps(Z)) == Z and b"characters" not in pickle.dumps(Z)


def test_a_large_cylinder_prints_its_open_channel():
    Z = WLM(1000, 1001).cylinder_partition_function((1000, 1), (2, 1))
    assert repr(Z).endswith("Z(tau)    = ch W[1000,1,1,0]")
    with pytest.raises(LimitError):
        Z.closed_channel()


def test_bad_arguments():
    M = WLM(2, 3)
    D, W = M.modular_data(), M.fusion_algebra()
    with pytest.raises(TypeError, match="required"):
        D.diagonal_invariant()
    for k in (None, True, GF(5)(2), W[2, 1], [1]):
        with pytest.raises(TypeError, match="k must be"):
            D.diagonal_invariant(k)
    with pytest.raises(ValueError, match=r'modular_data\("full"\)'):
        M.modular_data("projective").diagonal_invariant(2)
    with pytest.raises(ValueError, match=r'modular_data\("projective"\)'):
        M.modular_data("minimal").coset_graph()
    with pytest.raises(ValueError, match="no minimal model"):
        WLM(1, 2).modular_data("minimal")
    huge = WLM(10**20, 10**20 + 1).modular_data()
    for call in (huge.invariants, huge.coset_graph, lambda: huge.diagonal_invariant(1)):
        with pytest.raises(LimitError):
            call()
    others = M.virasoro_algebra()[2, 1], M.character_ring().one(), WLM(2, 5).fusion_algebra()[2, 1]
    for x in (*others, QQ(5) / 8, None):
        with pytest.raises((TypeError, ValueError)):
            M.cylinder_partition_function(x, W[2, 1])
    with pytest.raises((TypeError, ValueError), match="Virasoro"):
        D.expand(M.virasoro_algebra()[2, 1])
