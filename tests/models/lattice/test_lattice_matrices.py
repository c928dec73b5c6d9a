"""States, generators, the Hamiltonian, the transfer matrix and the Gram matrix."""

from collections import Counter
from functools import cache
from itertools import combinations
from math import cos, pi, sin

import numpy as np
import pytest

from wlm_sage import WLM

from sage.combinat.diagram_algebras import TemperleyLiebAlgebra
from sage.matrix.constructor import matrix
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

MODELS = [(1, 2), (1, 3), (2, 3), (2, 5), (3, 4), (3, 5), (5, 7)]
# p, q, L, right, left, widths, detuning
STRIPS = [
    (1, 2, 5, (2, 1), (1, 3)),
    (1, 2, 4, (1, 3)),
    (1, 3, 4, (1, 3), (1, 1), (3, 3), (1, 0)),
    (2, 3, 3, (2, 3), (2, 2), None, (0, 2)),
    (2, 5, 4, (2, 1), (2, 1), None, (1, 2)),
    (3, 4, 4, (2, 2), (3, 4)),
    (3, 5, 5, (1, 1), (2, 1), (4, None)),
    (5, 7, 5, (3, 1)),
]


def lattice(p, q, *arguments):
    return WLM(p, q).lattice(*arguments)


@cache
def matchings(nodes):
    """All words of balanced brackets."""
    if not nodes:
        return [""]
    inner = range(0, nodes, 2)
    return [f"({a}){b}" for n in inner for a in matchings(n) for b in matchings(nodes - 2 - n)]


def loop_weight(p, q):
    return lattice(p, q, 2).generator(1)[0, 0]


@pytest.mark.parametrize(
    "strip, seams",
    [
        ((2, 3, 3, (2, 3), (2, 2)), (1, 2, 2, 2)),
        ((3, 4, 4, (2, 2), (3, 4)), (3, 3, 1, 1)),
        ((1, 2, 1, (3, 2), (1, 4)), (3, 0, 5, 1)),
        ((2, 3, 12), (0, 0, 0, 0)),
        ((2, 3, 2, (1, 6), (1, 6)), (5, 0, 0, 5)),
    ],
)
def test_states_are_the_matchings_without_an_arc_in_a_seam(strip, seams):
    X = lattice(*strip)
    owner = "a" * seams[0] + "b" * seams[1] + "." * strip[2] + "c" * seams[2] + "d" * seams[3]
    inside = [n for n in range(len(owner) - 1) if owner[n] == owner[n + 1] != "."]
    expected = [w for w in matchings(len(owner)) if all(w[n : n + 2] != "()" for n in inside)]
    assert sorted(map(str, X.states())) == sorted(expected) and X.dimension() == len(expected) > 0


@pytest.mark.parametrize("strip", [*STRIPS, (3, 4, 4, (1, 40), (1, 38)), (2, 3, 4, (14, 19))])
def test_temperley_lieb_relations(strip):
    X, L, beta = lattice(*strip), strip[2], loop_weight(*strip[:2])
    assert float(beta) == pytest.approx(2 * cos(pi - pi * strip[0] / strip[1]))
    e = {i: X.generator(i) for i in range(1, L)}
    assert all(x and x * x == beta * x for x in e.values())
    for i, j in combinations(e, 2):
        if j == i + 1:
            assert e[i] * e[j] * e[i] == e[i] and e[j] * e[i] * e[j] == e[j]
        else:
            assert e[i] * e[j] == e[j] * e[i]


@pytest.mark.parametrize("p, q, L, s", [(1, 2, 5, 2), (3, 4, 6, 1), (2, 5, 6, 3)])
def test_standard_modules_are_sages_cell_modules(p, q, L, s):
    X, beta = lattice(p, q, L, (1, s)), loop_weight(p, q)
    algebra = TemperleyLiebAlgebra(L, beta, beta.parent())
    module = algebra.cell_module(s - 1)

    def generator(i):
        lines = [[j, -j] for j in range(1, L + 1) if j not in (i, i + 1)]
        e = algebra([[i, i + 1], [-i, -i - 1], *lines])
        return matrix([(e * v).to_vector() for v in module.basis()]).T

    theirs, G = [generator(i) for i in range(1, L)], module.bilinear_form_matrix()
    ours = [X.generator(i) for i in range(1, L)]

    def invariants(e, G):
        word = sum((i + 2) * x for i, x in enumerate(e)) + e[0] * e[1] * e[3] + G
        return word.dense_matrix().charpoly(), Counter(G.list())

    assert invariants(ours, X.gram_matrix()) == invariants(theirs, G)


@pytest.mark.parametrize(
    "s, sums", [(1, {2: 1, 4: 3, 6: 26, 8: 646, 10: 45885}), (2, {3: 2, 5: 11, 7: 170, 9: 7429})]
)
def test_ground_states_of_percolation_give_a005156_and_a051255(s, sums):
    for L, expected in sums.items():
        H = lattice(2, 3, L, (1, s)).hamiltonian().dense_matrix()
        (state,) = (H + L - 1).right_kernel().basis()
        assert sum(state) / min(state) == expected


def test_gram_matrix_counts_the_meanders_of_a008828():
    beta = loop_weight(5, 7)
    counts = Counter(lattice(5, 7, 8).gram_matrix().list())
    assert counts == {beta: 42, beta**2: 84, beta**3: 56, beta**4: 14}


@pytest.mark.parametrize("p, q", MODELS)
def test_gram_determinants_and_ranks(p, q):
    def rank(L, s):
        if s > L + 1:
            return 0
        return lattice(p, q, L, (1, s)).dimension() - (s % q and rank(L, s + 2 * (-s % q)))

    for L in range(1, 8):
        for s in range(1 + L % 2, L + 2, 2):
            X = lattice(p, q, L, (1, s)) if s % 3 else lattice(p, q, L, (1, 1), (1, s))
            G = X.gram_matrix()
            assert X.gram_determinant() == G.dense_matrix().det()
            assert X.gram_determinant().parent() is G.base_ring()
            assert G.is_symmetric() and G.dense_matrix().rank() == rank(L, s)
            assert (G * X.hamiltonian()).is_symmetric()


@pytest.mark.parametrize("q", [2, 3, 4])
def test_jones_wenzl_projectors_exist_below_q_and_where_q_divides_n_plus_1(q):
    for n in range(2, 6):
        X = lattice(q - 1, q, 2 * n)  # its states are the diagrams on n strands, the identity first
        rows = [row for i in range(1, n) for row in X.generator(i).dense_matrix()]
        exists = any(v[0] for v in matrix(rows).right_kernel().basis())
        assert exists == (n < q or (n + 1) % q == 0)


def test_hamiltonian_with_a_seam():
    X = lattice(2, 3, 4, (2, 1))
    assert list(map(str, X.states())) == ["((()))", "(()())", "()(())"]
    assert X.hamiltonian() == matrix(QQ, [[-4, -4, 0], [-7, -4, -4], [3, -4, -4]]) / 4


@pytest.mark.parametrize("strip", [*STRIPS, (3, 4, 8, (2, 2)), (2, 3, 1, (1, 2))])
def test_hamiltonians_agree_in_every_ring(strip):
    X, M = lattice(*strip), WLM(*strip[:2])
    H, array = X.hamiltonian(), X.hamiltonian(float)
    assert H.is_sparse() and H.is_immutable() and array.has_canonical_format
    expected = np.zeros(array.shape)
    for position, c in H.dict().items():
        expected[position] = float(c)
    assert array.toarray() == pytest.approx(expected)
    for ring in (H.base_ring(), RDF, AA, M.real_field(), M.field()) if strip[2] < 5 else ():
        other = X.hamiltonian(ring)
        assert other.base_ring() is ring
        assert [complex(c) for c in other.list()] == pytest.approx(expected.ravel())


def test_the_field_of_a_huge_model_does_not_cancel():
    # With the width 2 for r = 1, h = 2 sin²λ/(cos 2λ - 1) = -1, so the seam is one more site.
    M = WLM(10**9, 10**9 + 1)
    H = M.lattice(5, widths=(1, 2)).hamiltonian(float)
    assert H.toarray() == pytest.approx(M.lattice(6).hamiltonian(float).toarray(), abs=1e-14)
    assert M.lattice(5, widths=(1, 2)).hamiltonian(RDF).list() == pytest.approx(H.toarray().ravel())


def test_columns_of_a_large_hamiltonian_of_percolation_add_up_to_1_minus_l():
    H = lattice(2, 3, 20).hamiltonian(float)
    assert H.shape == (16796, 16796) and (H.sum(axis=0) == -19).all()


@pytest.mark.parametrize("strip", STRIPS)
def test_identities_of_the_transfer_matrix(strip):
    X, angle = lattice(*strip), pi - pi * strip[0] / strip[1]
    H, D, other = (
        X.hamiltonian(float).toarray(),
        X.transfer_matrix(0.3),
        X.transfer_matrix(1 + 0.2j),
    )
    one = np.eye(len(H))
    assert X.transfer_matrix(0) == pytest.approx(one, abs=1e-10)
    assert X.transfer_matrix(angle - 0.3) == pytest.approx(D)
    assert D @ other == pytest.approx(other @ D, abs=1e-9) and pytest.approx(H @ D) == D @ H
    slope = (X.transfer_matrix(1e-5) - X.transfer_matrix(-1e-5)) / 2e-5
    rest = -slope * sin(angle) / 2 - H
    assert rest == pytest.approx(rest[0, 0] * one, abs=1e-5)
    vector = np.arange(len(H)) + 1j
    assert X.transfer_matrix(0.3, vector) == pytest.approx(D @ vector)
    assert D.dtype == X.transfer_matrix(0).dtype == float


@pytest.mark.parametrize("L, s, u", [(4, 1, 0.3), (5, 2, 1.1), (6, 3, 1e-4)])
def test_inversion_identity_of_dense_polymers(L, s, u):
    X = lattice(1, 2, L, (1, s))
    factor = ((cos(u) ** (2 * L) - sin(u) ** (2 * L)) / cos(2 * u)) ** 2
    product = X.transfer_matrix(u) @ X.transfer_matrix(u + pi / 2)
    assert product == pytest.approx(factor * np.eye(X.dimension()), abs=1e-10)
