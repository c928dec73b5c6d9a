"""The spectra of X and Y, and subwebs as quotients, against Sage's generic linear algebra."""

from collections import Counter

import pytest
from support.paper_formulas import beta

from wlm_sage import WLM, LimitError

from sage.rings.rational_field import QQ

each_algebra = pytest.mark.parametrize(
    "algebra", ["fusion_algebra", "boundary_algebra", "projective_algebra"]
)
each_generator = pytest.mark.parametrize("generator", "XY")
MODELS = [(1, 2), (1, 4), (2, 3), (2, 5), (3, 4), (3, 5)]


@each_algebra
@each_generator
@pytest.mark.parametrize(("p", "q"), [*MODELS, (5, 7)])
def test_polynomials_and_permutations(p, q, generator, algebra):
    A = getattr(WLM(p, q), algebra)()
    N = getattr(A, generator)()
    assert A.characteristic_polynomial(generator) == N.dense_matrix().charpoly()
    assert A.minimal_polynomial(generator) == N.dense_matrix().minpoly()
    P, D = A.block_permutation_matrix(generator), A.block_diagonal_form(generator)
    assert (P.T * P).is_one() and set(P.dict().values()) == {1} and P * N == D * P
    for k, component in enumerate(A.fusion_graph_components(generator)):
        assert D.subdivision(k, k) == component.adjacency_matrix()
    assert A.block_structure(generator) == N and not N.subdivisions()[0]
    assert A.block_structure(generator).subdivisions() == A.block_diagonal_form("Y").subdivisions()
    assert all(M.is_sparse() and M.is_immutable() for M in (P, D, A.block_structure(generator)))


@each_algebra
@each_generator
@pytest.mark.parametrize(("p", "q"), MODELS)
def test_block_counts_from_ranks(p, q, generator, algebra):
    A = getattr(WLM(p, q), algebra)()
    N, rho = getattr(A, generator)().dense_matrix().change_ring(QQ), p if generator == "X" else q
    total = Counter()
    for j in range(rho + 1):
        f = beta(rho, j).minpoly()  # conjugate eigenvalues have equal blocks
        ranks = [(f(N) ** k).rank() for k in range(6)]
        counts = {
            k: (ranks[k - 1] - 2 * ranks[k] + ranks[k + 1]) // f.degree() for k in range(1, 5)
        }
        assert A.jordan_block_counts(generator, j) == +Counter(counts)
        total.update(counts)
    assert A.jordan_block_counts(generator) == +total


@each_generator
@pytest.mark.parametrize(("p", "q"), [(2, 3), (4, 7), (5, 7), (1000, 1001)])
def test_block_counts_as_printed(p, q, generator):
    """The opening paragraphs of sections 5.2.1 and 5.3.1 of the paper."""
    M = WLM(p, q)
    rho, n = (p, q) if generator == "X" else (q, p)
    W, B = M.fusion_algebra(), M.boundary_algebra()
    for j in (0, rho):
        assert W.jordan_block_counts(generator, j) == {1: 2 * n - 1}
        assert B.jordan_block_counts(generator, j) == {1: 2 * n - 1}
    for j in (1, rho - 1):
        assert W.jordan_block_counts(generator, j) == {1: n, 3: 2 * n - 1}
        assert B.jordan_block_counts(generator, j) == {1: n, 2: n - 1, 3: n}


@each_algebra
@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4)])
def test_subwebs_are_quotients(p, q, algebra):
    W, A = WLM(p, q).fusion_algebra(), getattr(WLM(p, q), algebra)()
    rows = [W.get_order().index(key) for key in A.get_order()]
    J = A.jordan_web()
    for c in J.components():
        whole, F = c.fundamental_subweb(), c.quotient_map()
        assert whole.web() == W.jordan_web() and whole.indices() == c.indices()
        assert (whole == c) == (A is W)
        assert F.rank() == c.dimension() == whole.dimension() - len(c.quotient_kernel())
        for x in (W[2, 1], W[1, 2], W[2 * p, 2]):
            assert F * whole.block(x) == c.block(x) * F
        kept = {point: list(v) for part in J[c.indices()] for point, v in part.vectors().items()}
        for point, v in whole.vectors().items():
            assert [v[n] for n in rows] == kept.get(point, [0] * len(rows))
            assert (point in c.quotient_kernel()) != (point in c.vectors())


def test_bad_input():
    W = WLM(2, 3).fusion_algebra()
    with pytest.raises(ValueError, match='"X" or "Y", not W'):
        W.jordan_block_counts(W[4, 2], 1)
    for name in ("block_permutation_matrix", "block_diagonal_form", "block_structure"):
        with pytest.raises(ValueError, match='"X" or "Y", not .x.'):
            getattr(W, name)("x")
    with pytest.raises(ValueError, match="from 0 to 2, not 3"):
        W.jordan_block_counts("X", 3)
    for x in (2 * W[2, 1], W[2, 1] + W[1, 2], W.zero()):
        with pytest.raises(ValueError, match="module"):
            W.polynomial_factors(x)


@each_algebra
def test_a_huge_model_answers_or_refuses(algebra):
    A = getattr(WLM(1000, 1001), algebra)()
    counts = A.jordan_block_counts("X")
    assert sum(size * number for size, number in counts.items()) == A.dimension()
    assert [f.degree() for f in A.polynomial_factors(A[2000, 1001, 5, 7])] == [2004, 1007]
    for name in ("characteristic_polynomial", "block_permutation_matrix", "block_diagonal_form"):
        with pytest.raises(LimitError):
            getattr(A, name)("X")
    with pytest.raises(LimitError):
        A.block_structure("X")
