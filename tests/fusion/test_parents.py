"""The algebras behave as a Sage user expects."""

from fractions import Fraction

import numpy
import pytest
from support.helpers import KINDS, X, algebra

from wlm_sage import WLM, Label

from sage.categories.algebras import Algebras
from sage.misc.sage_unittest import TestSuite as Suite
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

W, B, P = (algebra(2, 3, kind) for kind in KINDS)


@pytest.mark.parametrize(
    "make",
    [
        *(lambda kind=kind: algebra(2, 3, kind) for kind in KINDS),
        lambda: algebra(1, 2, "boundary_algebra"),
        lambda: algebra(1, 3, base_ring=ZZ),
        lambda: algebra(3, 4, "projective_algebra", base_ring=CyclotomicField(24)),
        lambda: algebra(3, 5, "minimal_model_algebra"),
        lambda: W.quotient(W[2, 1] - W[4, 1]),
        lambda: W.quotient(1),
    ],
)
def test_sages_test_suite(make):
    A = make()
    Suite(A).run(raise_on_failure=True, max_runs=100)
    Suite(A.indices()).run(
        raise_on_failure=True, skip=[] if A.dimension() else ["_test_an_element"]
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", [(1, 2), (2, 3), (3, 4), (1000, 1001)])
def test_some_elements_are_varied(p, q, kind):
    elements = algebra(p, q, kind).some_elements()
    labels = [x.label() for x in elements if x.is_module()]
    assert len(set(elements)) >= 5 and any(len(x) > 1 for x in elements)
    assert {bool(k.a) + bool(k.b) for k in labels} == ({0, 1} if p == 1 else {0, 1, 2})


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", [(1, 2), (2, 3), (3, 4), (4, 7)])
def test_positions_and_keys_are_inverse(p, q, kind):
    keys = algebra(p, q, kind).indices()
    assert [keys.rank(key) for key in keys] == list(range(keys.cardinality()))
    assert all(type(key) is Label and keys(tuple(key)) == key for key in keys)


def test_either_name_of_a_folded_module():
    assert W[2, 6] == W[4, 3] and W[4, 6] == W[2, 3] and W[2, 6, 1, 1] == W[4, 3, 1, 1]
    assert [repr(W[k]) for k in [(2, 6), (4, 3, 0, 1), (2, 6, 1, 0)]] == [
        "W[4,3]",
        "W[2,6,0,1]",
        "W[4,3,1,0]",
    ]
    assert W.basis()[2, 6] == W.monomial((2, 6)) == W.term((4, 3)) == W({(2, 6): 1}) == W[4, 3]
    assert W.sum_of_monomials([(2, 6), (4, 3)]) == 2 * W[4, 3]
    assert (3 * W[4, 3])[2, 6] == (3 * W[4, 3]).coefficient(W[2, 6]) == 3


@pytest.mark.parametrize(
    "name", [(3, 1), (0, 1), (1, 4), (1, 1, 1, 0), (2, 3, 2, 0), (2,), (2, 1, 0), (2.0, 1), 5]
)
def test_bad_labels(name):
    for call in W.__getitem__, W.basis().__getitem__, W.term, W.one().__getitem__:
        with pytest.raises(ValueError, match="is not a (module of WLM.2,3.|label): "):
            call(name)


def test_ideals_coerce_into_the_fundamental_algebra():
    assert (B[2, 1] * W[1, 2]).parent() is W and (B[2, 1] + P[2, 3]).parent() is B
    assert B[2, 1] == W[2, 1] and hash(B[2, 1]) == hash(W[2, 1])
    assert B[2, 1] in W and W[2, 1] in B and W[2, 1] not in P and (2, 1) not in W
    assert 0 in B and 1 not in B and 1 in W
    assert P(W[2, 3]).parent() is P and not P.has_coerce_map_from(W)
    assert W in Algebras(QQ) and B not in Algebras(QQ)
    assert algebra(1, 3, "boundary_algebra") in Algebras(QQ)
    with pytest.raises(ValueError, match=r"\(2,1\) is not in the projective.*r >= 2 and s >= 3"):
        P(W[2, 1])
    for call in (lambda: B(1)), (lambda: P[2, 3] ** 0), (lambda: ~P[2, 3]):
        with pytest.raises(ValueError, match="has no unit"):
            call()


def test_two_models_do_not_mix():
    x, y = W[2, 1], algebra(3, 4)[2, 1]
    calls = [
        lambda: x * y,
        lambda: x + y,
        lambda: x - y,
        lambda: x / y.parent().one(),
        lambda: W(y),
        lambda: x[y],
        lambda: W.sum([y]),
        lambda: W.fusion_matrix(y),
        lambda: W.jordan_web().block_form(y),
        lambda: W.quotient(y),
    ]
    for call in calls:
        with pytest.raises(TypeError, match=r"WLM\(3,4\) cannot be used in WLM\(2,3\)"):
            call()
    assert x != y and y not in W


@pytest.mark.parametrize("A", [W, B])
def test_scalars_extend_the_base_ring(A):
    x, t = A.change_ring(ZZ)[2, 1], QQ["t"].gen()
    zeta4, zeta6 = CyclotomicField(4).gen(), CyclotomicField(6).gen()
    assert (x / 2).parent() is A and 2 * (x / 2) == x == QQ((1, 2)) * x * 2
    assert (t * x).parent() is A.change_ring(t.parent()) and (x * t)[2, 1] == t
    assert (zeta4 * (zeta6 * x))[2, 1] == zeta4 * zeta6
    assert (zeta4 * x + zeta6 * W[2, 2]).base_ring() is CyclotomicField(12)
    assert (x / zeta6) * zeta6 == x
    assert (0.5 * x).base_ring() is RDF
    assert (zeta4 * x) * (zeta4 * x) == -(x**2)


def test_products_in_positive_characteristic_drop_zeros():
    A = W.change_ring(Zmod(4))
    assert not (A[2, 3, 1, 1] ** 2).support() and not (2 * A[2, 1]) * (2 * A[1, 2])


def test_generators_are_never_taken_for_scalars():
    for generator in X, W.polynomial_quotient().gen(0):
        with pytest.raises(TypeError):
            generator * W[1, 2]
        with pytest.raises(TypeError):
            W[1, 2] + generator
    for ring in X.parent(), W, "QQ", 3:
        with pytest.raises(TypeError, match="base ring"):
            WLM(2, 3).fusion_algebra(ring)


def test_the_constructor():
    assert W(QQ((5, 7))) == QQ((5, 7)) * W[1, 1] and W(0) == W.zero()
    assert W(W[4, 2].to_vector()) == W[4, 2]
    for bad in None, [2, 1], object():
        with pytest.raises(TypeError, match="is not an element of"):
            W(bad)
    with pytest.raises(ValueError, match="must have 28 entries, not 2"):
        W(vector([2, 1]))


def test_powers():
    x = W[2, 1] + W[1, 2] / 3
    assert x**0 == 1 and x**1 == x and x**5 == x * x * x * x * x
    assert W[1, 2] ** -2 * W[1, 2] ** 2 == 1 == W[1, 2] / W[1, 2] == (1 / W[1, 2]) * W[1, 2]
    nilpotent = W[2, 1] - W[4, 1]
    assert nilpotent ** (10**100) == 0
    assert (1 + nilpotent) ** (10**100) * (1 + nilpotent) ** -(10**100) == 1
    with pytest.raises(TypeError, match="exponent must be an integer, not 0.5"):
        x**0.5


def test_random_elements_reach_every_module():
    seen = {key for _ in range(60) for key in W.random_element(20).support()}
    assert seen == set(W.get_order())


def test_the_order_is_not_handed_out():
    W.get_order().reverse()
    assert W.get_order()[0] == (1, 1, 0, 0)


def test_foreign_scalars():
    x = W[2, 1]
    for half in Fraction(1, 2), numpy.float64(0.5):
        assert half * x == x * half == x / 2 == x / (1 / half)
    two = numpy.int64(2)
    assert two * x == x + x and two + x == x + 2 and two * W.zero() == 0 and two != x


def test_symbolic_generators_are_no_scalars():
    symbolic = pytest.importorskip("sage.all", reason="the wheels have no symbolic ring").SR
    generator, t = symbolic.var("X"), symbolic.var("t")
    assert W(generator**2) == W[2, 1, 1, 0] and (t * W[2, 1])[2, 1] == t
    for call in (lambda: generator * W[1, 2]), (lambda: W[1, 2] + generator):
        with pytest.raises(TypeError):
            call()


def test_positive_characteristic_has_products_but_no_web():
    A = W.change_ring(Zmod(5))
    assert A[2, 1] / 2 == 3 * A[2, 1] and A[2, 1].fp_dimension() == 2
    for call in A.jordan_web, A[2, 1].jordan_type, (2 * A[2, 1]).fp_dimension:
        with pytest.raises(ValueError, match="Ring of integers modulo 5"):
            call()


def test_exact_questions_in_an_inexact_algebra():
    A = W.change_ring(RDF)
    assert A.jordan_type("X") == W[2, 1].jordan_type()
    assert A.jordan_web().block_form(W[4, 2]) == W.jordan_web().block_form((4, 2))
