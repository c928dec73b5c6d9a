"""The short ways for a module of a large model, against routes that use none of them."""

from collections import Counter

import pytest
from support.helpers import KINDS, algebra, chebyshev_u, jordan_type_from_ranks

from wlm_sage import WLM

from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR


@pytest.mark.parametrize("kind", [*KINDS, "extended_algebra"])
@pytest.mark.parametrize("p, q", [(1, 6), (2, 5), (3, 4), (4, 5)])
def test_the_normal_forms_give_the_blocks_of_the_series(p, q, kind):
    """Adding the unit keeps the Jordan blocks, and makes a sum, whose blocks are ranked."""
    A, whole = algebra(p, q, kind), algebra(p, q, kind)._ambient_algebra()
    for x in list(whole.basis())[1 :: 1 + p * q // 4]:
        assert A.jordan_block_counts(x) == A.jordan_block_counts(x + 1)


def test_the_jordan_type_of_a_module_by_ranks():
    x = algebra(3, 5)[3, 5, 1, 2]
    assert jordan_type_from_ranks(x.fusion_matrix(), x.jordan_type())


def test_block_counts_without_the_models_field():
    """The graphs give the counts of X and Y, and any counts add up to the dimension."""
    W = algebra(200, 201)
    assert W.jordan_block_counts(W[2, 1]) == W.jordan_block_counts("X")
    assert W.jordan_block_counts(W[1, 2]) == W.jordan_block_counts("Y")
    assert sum(Counter(W.jordan_block_counts(W[2, 2])).elements()) == W.dimension()


def test_polynomials_and_traces():
    W = algebra(16, 17)
    assert W[2, 1].minpoly() == W.minimal_polynomial("X")
    assert W[1, 2].charpoly() == W.characteristic_polynomial("Y")
    assert W.subalgebra(W[2, 1]).dimension() == 3 * 16 - 1
    for x in W[16, 17, 3, 2], algebra(1, 200)[1, 141]:
        assert x.trace() == x.parent().fusion_array(x).diagonal().sum() != 0


def test_an_inverse_in_a_field_of_large_degree():
    x = algebra(11, 13)[2, 2] + 5
    assert ~x * x == 1


@pytest.mark.parametrize("kind", [*KINDS, "grothendieck_ring", "extended_algebra"])
def test_the_array_is_the_fusion_matrix(kind):
    A = algebra(3, 5, kind)
    x = list(A.basis())[-2]
    assert A.fusion_array(x).toarray().tolist() == [list(row) for row in x.fusion_matrix()]
    with pytest.raises(ValueError, match="single module"):
        A.fusion_array(2 * x)


def test_a_quantum_dimension():
    sine = [(n * RR.pi() / rho).sin() for rho in (12, 13) for n in (1, 5)]
    found = WLM(12, 13).minimal_model_algebra()[5, 5].fp_dimension()
    assert abs(RR(found) - sine[1] * sine[3] / (sine[0] * sine[2])) < 1e-12


def test_a_real_field_of_large_degree():
    c = WLM(22, 23).real_field().gen()
    assert abs(RR(AA(c)) - 2 * (RR.pi() / 506).cos()) < 1e-14
    assert not chebyshev_u(505, QQ["x"].gen()) % c.parent().polynomial()
