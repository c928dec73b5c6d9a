"""What a newcomer types first."""

from fractions import Fraction

import numpy as np
import pytest

from wlm_sage import WLM

from sage.rings.rational_field import QQ


def test_weights_at_rational_indices():
    M = WLM(2, 3)  # the spin field and the hull of percolation
    assert M.conformal_weight(Fraction(1, 2), 0) == QQ((5, 96))
    assert M.conformal_weight(np.int64(0), QQ((3, 2))) == QQ((1, 3))
    assert M.conformal_weight(np.int64(2**40), 0) == QQ((9 * 2**80 - 1, 24))
    for index in 0.5, True, "1/2":
        with pytest.raises(TypeError, match="r must be an integer or a fraction"):
            M.conformal_weight(index, 0)


@pytest.mark.parametrize("arguments", [(), (2,), ((2, 3),), (2, 3, 4)])
def test_a_model_needs_two_numbers(arguments):
    with pytest.raises(TypeError, match=r"^WLM\(p,p'\) needs two"):
        WLM(*arguments)


@pytest.mark.parametrize(("p", "q"), [(1, 2), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_the_morphisms_between_projectives_print_differently(p, q):
    C = WLM(p, q).tensor_category()
    P = C[p, q, p - 1, 1]
    for label in (p, q, p - 1, 1), (p, 2 * q, p - 1, q - 1):
        basis = C.hom(P, label)
        assert len(set(map(repr, basis))) == len(basis) > 1
    assert repr(P.identity()) == f"Identity morphism of {P}"
    assert repr(0 * P.identity()) == f"Zero morphism from {P} to {P}"
    assert repr(P.twist()) == f"Isomorphism from {P} to {P}"
