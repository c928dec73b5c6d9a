"""The Verlinde formula, Jordan types and the structure of the algebra, against linear algebra."""

import random
from collections import Counter
from itertools import product

import pytest
from support.helpers import KINDS, SMALL, algebra
from support.helpers import jordan_type_from_ranks as from_ranks

from wlm_sage.models.algebras import verlinde
from wlm_sage.models.labels import fold
from wlm_sage.models.tadpole import products

from sage.categories.finite_dimensional_algebras_with_basis import (
    FiniteDimensionalAlgebrasWithBasis,
)
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ


def span(elements, A):
    return matrix(QQ, len(elements), A.dimension(), [x.to_vector() for x in elements]).row_space()


def mixed(A):
    return A.sum(x / n for n, x in enumerate(A.some_elements(), 2))


@pytest.mark.parametrize("p, q, kind", [*product([1, 2], [3], KINDS), (3, 4, KINDS[0])])
def test_the_verlinde_formula_gives_every_constant(p, q, kind):
    A = algebra(p, q, kind)
    keys = A.get_order()
    for n, x in enumerate(keys):
        for y in keys[n:]:
            found = {z: c for z in keys if (c := verlinde.coefficient(A._rule.keys, x, y, z))}
            assert found == dict(A[x] * A[y])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", [(3, 4), (3, 5), (4, 7), (5, 7), (11, 13), (20, 21)])
def test_the_verlinde_formula_never_multiplies(monkeypatch, p, q, kind):
    A, W, rng = algebra(p, q, kind), algebra(p, q), random.Random(p)
    cases = []
    for _ in range(6):
        x, y = (B[B.indices().unrank(rng.randrange(B.dimension()))] for B in (W, A))
        for z in rng.choice((x * y).support()), A.indices().unrank(rng.randrange(A.dimension())):
            cases.append((x, y, z, (x * y)[z]))
    x, y = mixed(W), mixed(A)
    z = max(A(x * y).support())
    cases.append((x, y, z, (x * y)[z]))
    verlinde._sums.cache_clear()
    monkeypatch.delattr(products, "product")
    monkeypatch.delattr(fold, "product")
    assert all(A.verlinde_coefficient(x, y, z) == expected for x, y, z, expected in cases)


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (2, 5), (3, 4)])
def test_the_jordan_type_of_every_module(p, q):
    for x in algebra(p, q).basis():
        assert from_ranks(x.fusion_matrix(), x.jordan_type()), x


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", [(2, 3), (3, 4), (3, 5)])
def test_the_jordan_types_of_sums(p, q, kind):
    A, W = algebra(p, q, kind), algebra(p, q)
    for x in W[2, 1] + W[1, 2], W[p, 1] * W[1, q] - W[p, q, 1, 1], W[p, 1] - W[2 * p, 1], W.zero():
        assert from_ranks(A.fusion_matrix(x), A.jordan_type(x)), x


def test_blocks_of_other_sizes_than_1_and_3():
    sizes = Counter(n for blocks in algebra(3, 4)[2, 3].jordan_type().values() for n in blocks)
    assert sizes == {1: 12, 2: 4, 3: 10, 4: 1, 5: 2}


def test_irrational_coefficients_tell_conjugate_sites_apart():
    W = algebra(1, 4)
    zeta = W.model().field().gen()
    x = (W[1, 2] - zeta - ~zeta) ** 2
    N = x.fusion_matrix().change_ring(W.model().real_field())
    assert x.jordan_type()[0] == [2, 1, 1] and x.jordan_type()[8] == [3, 1]
    assert x.characteristic_polynomial() == N.charpoly().change_ring(zeta.parent())
    assert x.trace() == N.trace() and x.determinant() == 0 and not x.is_unit()
    for y in x + 1, CyclotomicField(3).gen() * W[1, 2] + 1:
        assert y * ~y == 1


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", SMALL)
def test_invariants_against_the_matrix(p, q, kind):
    A = algebra(p, q, kind)
    for x in [*A.some_elements()[2::3], 60 * mixed(A), A.zero()]:
        N = x.fusion_matrix().dense_matrix()
        assert (x.trace(), x.det(), x.charpoly()) == (N.trace(), N.det(), N.charpoly())
        assert x.minpoly("t") == N.minpoly("t")
        assert x.is_nilpotent() == (N**5).is_zero()
        assert x.is_unit() == (A._rule.unit is not None and N.det() != 0)
        if x.is_unit():
            assert x * x.inverse() == 1


def test_units_over_the_integers():
    W = algebra(3, 4, base_ring=ZZ)
    nilpotent = W[3, 1] - W[6, 1] + (W[3, 1] * W[2, 1]) * 0
    radical = nilpotent * (W[3, 1] + W[6, 1]) + W[2, 1] ** 2 * W[3, 1] - 4 * W[3, 1]
    assert radical.is_nilpotent() and (1 + radical).is_unit() and not (2 + radical).is_unit()
    assert (
        (~(2 + radical)).base_ring() is QQ and (-W.one()).is_unit() and not (2 * W.one()).is_unit()
    )


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4)])
def test_idempotents(p, q):
    W = algebra(p, q)
    idempotents, maps = W.primitive_idempotents(), W.ring_characters()
    assert len(idempotents) == (p + 1) * (q + 1) - 2 and sum(idempotents.values()) == 1
    for site, e in idempotents.items():
        for other, f in idempotents.items():
            assert site > other or e * f == (e if site == other else 0)
        (subweb,) = W.jordan_web()[site]
        beta, gamma = subweb.eigenvalues()
        assert (maps[site](W[2, 1]) * (1 + (p == 1)), maps[site](W[1, 2])) == (beta, gamma)
        assert (W[1, 2] - gamma) ** 3 * e == 0
    for summand, subweb in zip(W.local_summands(), W.jordan_web(), strict=True):
        ideal = summand.local_algebra().defining_ideal()
        assert ideal.vector_space_dimension() == subweb.dimension()


@pytest.mark.parametrize("p, q", [(1, 2), (1, 4), (2, 3), (2, 5)])
def test_the_radical_and_its_powers(p, q):
    W = algebra(p, q)
    radical = W.radical_basis()
    generic = FiniteDimensionalAlgebrasWithBasis.ParentMethods.radical_basis.f(W)
    assert span(radical, W) == span(generic, W)
    assert len(radical) == W.dimension() - (p + 1) * (q + 1) + 2
    power, matrices = span(radical, W), [x.fusion_matrix().dense_matrix() for x in radical]
    for k in range(2, W.loewy_length() + 1):
        assert power.dimension()
        power = sum(((power.matrix() * N).row_space() for N in matrices), span([], W))
        assert span(W.radical_basis(k), W) == power and len(W.radical_basis(k)) == power.dimension()
    assert not power.dimension()


def test_the_radical_of_5_7():
    W = algebra(5, 7)
    radical = W.radical_basis()
    assert span(radical, W).dimension() == 210 - 46 and radical[40].is_nilpotent()


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4)])
def test_dimensions_are_spectral_radii(p, q):
    W = algebra(p, q)
    for x in W.basis():
        assert x.fp_dimension() == x.polynomial()(2, 2)
        radius = max(abs(complex(value)) for value in x.jordan_type())
        assert abs(radius - x.fp_dimension()) < 1e-9
    assert mixed(W).fp_dimension() == mixed(W).polynomial()(2, 2)


def test_an_ideal_has_no_idempotent_decomposition():
    with pytest.raises(ValueError, match="is given for the fundamental algebra"):
        algebra(2, 3, "boundary_algebra").primitive_idempotents()
