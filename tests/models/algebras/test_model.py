from fractions import Fraction

import numpy
import pytest
from support.helpers import SMALL

from wlm_sage import WLM

from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR


def test_one_model_for_every_kind_of_integer():
    assert WLM(2, 3) is WLM(ZZ(2), ZZ(3)) is WLM(numpy.int64(2), q=3)


@pytest.mark.parametrize(
    "p, q, error, words",
    [
        (2, 4, ValueError, r"\(2,4\) has the common factor 2"),
        (3, 2, ValueError, r"use \(2,3\)"),
        (0, 1, ValueError, r"\(0,1\) is not a model"),
        (1, 1, ValueError, r"\(1,1\) is not a model"),
        (-2, 3, ValueError, r"\(-2,3\) is not a model"),
        (2.5, 3, TypeError, "not 2.5"),
        (2.0, 3, TypeError, "not 2.0"),
        (True, 2, TypeError, "not True"),
        ("two", 3, TypeError, "not 'two'"),
        (2, Fraction(7, 2), TypeError, "p' must be"),
    ],
)
def test_bad_parameters(p, q, error, words):
    with pytest.raises(error, match=words) as caught:
        WLM(p, q)
    assert "coprime integers 1 <= p < p'" in str(caught.value)


def test_central_charges_and_weights_of_known_models():
    charges = {(1, 2): -2, (2, 3): 0, (3, 4): (1, 2), (2, 5): (-22, 5), (4, 5): (7, 10)}
    assert all(WLM(*model).central_charge() == QQ(c) for model, c in charges.items())
    ising = WLM(3, 4).conformal_weight
    assert [ising(1, s) for s in (1, 2, 3)] == [0, QQ((1, 16)), QQ((1, 2))]
    assert WLM(1, 2).conformal_weight(1, 2) == QQ((-1, 8))
    assert WLM(2, 5).conformal_weight(1, 2) == QQ((-1, 5))


@pytest.mark.parametrize("p, q", [*SMALL, (5, 7)])
def test_the_real_field_is_embedded(p, q):
    M = WLM(p, q)
    zeta, c = M.field().gen(), M.real_field().gen()
    assert zeta.multiplicative_order() == 2 * p * q
    assert M.field()(c) == zeta + ~zeta == c
    assert abs(RR(AA(c)) - 2 * (RR.pi() / (p * q)).cos()) < 1e-14


@pytest.mark.parametrize("p, q", [*SMALL, (5, 7), (11, 13), (1000, 1001)])
def test_the_papers_dimensions(p, q):
    M = WLM(p, q)
    assert M.fusion_algebra().dimension() == 7 * p * q - 3 * p - 3 * q + 1
    assert M.boundary_algebra().dimension() == 6 * p * q - 2 * p - 2 * q
    assert M.projective_algebra().dimension() == 2 * p * q
