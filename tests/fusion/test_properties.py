"""Laws that hold for every model and all elements, on seeded random ones."""

from math import gcd

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.helpers import KINDS, algebra

from wlm_sage import WLM

from sage.misc.persist import dumps, loads
from sage.rings.rational_field import QQ

QUOTIENTS = ["grothendieck_ring", "character_ring", "minimal_model_algebra"]
EVERY = [*KINDS, *QUOTIENTS, "extended_algebra"]

seeded = settings(
    derandomize=True,
    max_examples=30,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)


def algebras(kinds, up_to):
    found = [
        (p, q, kind)
        for q in range(2, up_to + 1)
        for p in range(1, q)
        for kind in kinds
        if gcd(p, q) == 1 and (p > 1 or kind != "minimal_model_algebra")
    ]
    return st.sampled_from(found).map(lambda arguments: algebra(*arguments))


def elements(A):
    keys = st.integers(0, int(A.dimension()) - 1).map(A.indices().unrank)
    scalars = st.tuples(st.integers(-9, 9), st.integers(1, 4)).map(QQ)
    return st.lists(st.tuples(keys, scalars), min_size=1, max_size=3).map(A.sum_of_terms)


@settings(seeded, max_examples=100)
@given(algebras(EVERY, 11), st.data())
def test_ring_axioms(A, data):
    x, y, z = (data.draw(elements(A)) for _ in range(3))
    assert x * y == y * x and (x * y) * z == x * (y * z) and x * (y + z) == x * y + x * z
    assert 1 not in A or A.one() * x == x


@settings(seeded, max_examples=80)
@given(algebras([*QUOTIENTS, "extended_algebra"], 12), st.data())
def test_the_maps_from_the_fundamental_algebra(A, data):
    W = A.model().fusion_algebra()
    x, y = data.draw(elements(W)), data.draw(elements(W))
    assert A(x * y) == A(x) * A(y) and A(x + y) == A(x) + A(y) and A(W.one()) == A.one()


@seeded
@given(algebras(["character_ring", "extended_algebra"], 12), st.data())
def test_the_maps_to_the_grothendieck_ring(A, data):
    G, x, y = A.model().grothendieck_ring(), data.draw(elements(A)), data.draw(elements(A))
    assert G(x * y) == G(x) * G(y)


@seeded
@given(algebras(KINDS[1:], 12), st.data())
def test_the_ideals_absorb(A, data):
    W = A.model().fusion_algebra()
    x, y, z = data.draw(elements(A)), data.draw(elements(A)), data.draw(elements(W))
    assert x * z in A and W(x * y) == W(x) * W(y)


@seeded
@given(algebras(EVERY, 7), st.data())
def test_the_isomorphism_with_the_quotient_ring(A, data):
    ring, x, y = A.polynomial_quotient(), data.draw(elements(A)), data.draw(elements(A))
    assert A(ring(x) * ring(y)) == x * y == A(x.polynomial() * y.polynomial())


@seeded
@given(algebras(EVERY, 5), st.data())
def test_the_regular_representation(A, data):
    x, y = data.draw(elements(A)), data.draw(elements(A))
    assert x.fusion_matrix() * y.fusion_matrix() == (x * y).fusion_matrix()
    assert y.to_vector() * x.fusion_matrix() == (x * y).to_vector()


@seeded
@given(algebras([*KINDS, "grothendieck_ring", "minimal_model_algebra"], 9), st.data())
def test_blocks_multiply(A, data):
    x, y = data.draw(elements(A)), data.draw(elements(A))
    subweb = data.draw(st.sampled_from(A.jordan_web().components()))
    assert subweb.block(x) * subweb.block(y) == subweb.block(x * y)


@seeded
@given(algebras(KINDS[:1], 9), st.data())
def test_dimensions_and_ring_characters_multiply(W, data):
    x, y = data.draw(elements(W)), data.draw(elements(W))
    f = data.draw(st.sampled_from(list(W.ring_characters().values())))
    assert f(x * y) == f(x) * f(y)
    assert (x * y).fp_dimension() == x.fp_dimension() * y.fp_dimension()


@seeded
@given(algebras(KINDS, 14), st.data())
def test_the_verlinde_formula(A, data):
    x, y = data.draw(elements(A)), data.draw(elements(A))
    z = data.draw(st.sampled_from(sorted({*(x * y).support(), A.indices().first()})))
    assert A.verlinde_coefficient(x, y, z) == A.fusion_coefficient(x, y, z) == (x * y)[z]


@settings(seeded, max_examples=60)
@given(algebras(EVERY, 20), st.data())
def test_round_trips(A, data):
    x = data.draw(elements(A))
    assert loads(dumps(x)) == x == A(repr(x)) == A(x.to_vector()) == A(dict(x))
    assert WLM(*A.model().parameters()) is A.model()
