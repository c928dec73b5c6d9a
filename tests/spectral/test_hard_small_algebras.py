"""Small input on which Sage's own algebraic numbers stall, lose their digits or are misordered."""

import random

import pytest

from wlm_sage import cyclotomic_field, fusion_algebra, simultaneous_triangular_form
from wlm_sage.arithmetic.abelian import cyclotomic_roots
from wlm_sage.fusion.families.catalogue import fusion_algebras

from sage.matrix.constructor import matrix
from sage.misc.persist import dumps, loads
from sage.rings.complex_double import CDF
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

t = QQ["x"].gen()


def quotient(f):
    return fusion_algebra(t.parent().quotient(f))


def test_dimensions_with_tied_eigenvalues():
    A = fusion_algebra("g*g = h; g*h = 1; g*X = X; X*X = 1 + g + h + 17 X")
    assert A["g"].fp_dimension() == 1 and A["g"].fp_dimension().parent() is QQ
    assert float(A["X"].fp_dimension()) == pytest.approx((17 + 301**0.5) / 2)
    *group, m = fusion_algebras.near_group([13], 13).basis()
    assert {g.fp_dimension() for g in group} == {1}
    assert float((m + group[1]).fp_dimension()) == pytest.approx((15 + 221**0.5) / 2)


@pytest.mark.parametrize(
    "f", [t**7 + t + 1, t**7 - 2, t**5 + 2, t**2 + 3, t**2 + t - 1, (t + 2) * (t**2 + 4), t**2]
)
def test_dimensions_are_spectral_radii(f):
    for x in quotient(f).basis():
        radius = max(map(abs, x.fusion_matrix().dense_matrix().change_ring(CDF).eigenvalues()))
        assert float(x.fp_dimension()) == pytest.approx(radius)


def test_a_discriminant_that_cannot_be_factored():
    n = 10**100 + 1
    A = fusion_algebra(f"a*a = {n} + a")
    (larger, first), (smaller, second) = A["a"].jordan_type().items()
    assert first == second == [1] and larger.real() > 0
    box = ComplexIntervalField(1000)
    assert all(
        (c.interval(box) ** 2 - c.interval(box) - n).contains_zero() for c in (larger, smaller)
    )
    block = A.local_summands()[0].block(A["a"])
    assert block**2 == block + n and repr(loads(dumps(block))) == repr(block)


def test_equal_eigenvalues_on_different_summands_are_one_key():
    A = quotient((t**4 - 2) * (t**2 - 2) * (t**8 - 4 * t**4 + 2))
    x = list(A.basis())[4]  # t^4, which is 2, 4 and 2 +- sqrt(2)
    sizes = {round(float(c.real()), 3): blocks for c, blocks in x.jordan_type().items()}
    assert sizes == {4: [1] * 2, 3.414: [1] * 4, 2: [1] * 4, 0.586: [1] * 4}


def test_no_fixed_prime_decides_a_rank():
    A = fusion_algebra("a*a = 3141592653589793239 b; a*b = 1", generators=["a"])
    assert len(A.local_summands()) == 3


def test_roots_with_long_coefficients_in_a_cyclotomic_field():
    z = cyclotomic_field(21).gen()
    x = 10**40 * z**2 + z**5 / 7 + z**7
    roots = cyclotomic_roots(x.minpoly())
    assert x in roots and len(set(roots)) == 12
    assert not cyclotomic_roots(t**3 - 2) and not cyclotomic_roots(t**2 - 629)


def test_random_cyclotomic_numbers_are_found_again():
    generator = random.Random(0)
    for order in 5, 8, 9, 12, 15, 16, 20, 21, 24, 35, 40, 63:
        z = cyclotomic_field(order).gen()
        x = sum(generator.randint(1, 3) * z ** generator.randrange(order) for _ in range(3)) + z
        for y in x, x + x.conjugate():
            roots = cyclotomic_roots(y.minpoly())
            assert y in roots and len(set(roots)) == y.minpoly().degree()


def test_q_beyond_the_cyclotomic_fields_of_small_degree():
    A = fusion_algebras.sl2_finite(29)  # its eigenvalues have the orders 28, 29 and 30
    x, Q = A["V2"], A.similarity_matrix()
    assert Q.base_ring() is QQbar
    Q, B = Q.change_ring(CDF), A.block_form(x).change_ring(CDF)
    assert (x.fusion_matrix() * Q - Q * B).norm() < 1e-8 and Q.det()


@pytest.mark.parametrize(
    ("diagonal", "squares"),
    [([1, 0, 0, 0, 0], [2, 3, 5, 7]), ([0] * 6, [2, 3, 5, 7, 11]), ([0, 1, 2, 3], [3, 7, 11])],
)
def test_tridiagonal_matrices_of_square_roots(diagonal, squares):
    M = matrix.diagonal(AA, diagonal, sparse=False)
    for n, square in enumerate(squares):
        M[n, n + 1] = M[n + 1, n] = AA(square).sqrt()
    S, (T,) = simultaneous_triangular_form([M])
    printed = [float(repr(c).replace("?", "")) for c in T.diagonal()]
    assert printed == pytest.approx(sorted(M.change_ring(RDF).eigenvalues(), reverse=True), 1e-12)
    M, S, T = (each.change_ring(RDF) for each in (M, S, T))
    assert (M * S - S * T).norm() < 1e-9 < abs(S.det())


def test_a_ring_character_over_the_real_algebraic_numbers():
    A, root = fusion_algebra("g*g = 1", base_ring=AA), AA(2).sqrt()
    assert [chi(root * A["g"]) for chi in A.ring_characters().values()] == [root, -root]
