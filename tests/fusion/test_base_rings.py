"""Over an unusual base ring a call is right, by Sage's generic matrices, or it is refused."""

import pytest
from support.helpers import algebra

from wlm_sage import WLM

from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.misc.persist import dumps, loads
from sage.rings.cc import CC
from sage.rings.complex_double import CDF
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

t = ZZ["t"].gen()


def generic(x):
    N = x.fusion_matrix()
    return MatrixSpace(x.base_ring(), N.nrows(), implementation="generic")(N.dict())


def universal():
    module = pytest.importorskip("sage.rings.universal_cyclotomic_field")
    return module.UniversalCyclotomicField().gen(5)


SCALARS = {
    "another fifth root": lambda: CyclotomicField(5, embedding=CC.zeta(5) ** 2).gen(),
    "another third root": lambda: CyclotomicField(3, embedding=CC.zeta(3) ** 2).gen(),
    "-i": lambda: CyclotomicField(4, embedding=-CC.gen()).gen(),
    "another name": lambda: CyclotomicField(5, "w").gen(),
    "a negative square root": lambda: QuadraticField(2, embedding=CC(-1.4).real()).gen(),
    "a cube root": lambda: NumberField(t**3 - 2, "a", embedding=CC(-0.6, 1.1)).gen(),
    "universal": universal,
}


@pytest.mark.parametrize("name", list(SCALARS))
def test_algebraic_numbers_keep_their_embedding(name):
    z = SCALARS[name]()
    W = WLM(1, 3).fusion_algebra(z.parent())
    x = z * W[1, 2] + 3
    N = generic(x)
    assert (z * W.one()).trace() == 10 * z and (z * W.one()).minpoly().list() == [-z, 1]
    assert (x.trace(), x.det()) == (N.trace(), N.charpoly(algorithm="df")[0])
    assert x.charpoly() == N.charpoly(algorithm="df") and not x.minpoly()(N) and ~x * x == 1
    assert [QQbar(value) for value in (z * W.one()).jordan_type()] == [QQbar(z)]


@pytest.mark.parametrize(
    "c",
    [GF(2)(1), GF(7)(3), Zmod(12)(5), GF(9, "a").gen(), t, NumberField(t**2 - 2, "a").gen()],
    ids=lambda c: str(c.parent()),
)
@pytest.mark.parametrize("kind", ["fusion_algebra", "projective_algebra", "grothendieck_ring"])
def test_traces_and_polynomials_over_any_commutative_ring(c, kind):
    A = algebra(1, 4, kind, base_ring=c.parent())
    x = c * A.an_element() + list(A.basis())[3]
    f = generic(x).charpoly(algorithm="df")
    assert (x.trace(), x.det(), x.charpoly()) == (generic(x).trace(), f[0], f)
    assert x.is_nilpotent() == (not (x**64))


def test_nilpotents_and_units_depend_on_the_ring():
    rings = QQ, GF(2), Zmod(4), Zmod(6)
    assert [algebra(1, 2, base_ring=R)[1, 2].is_nilpotent() for R in rings] == [0, 1, 1, 0]
    assert [algebra(2, 3, base_ring=R)[1, 2].is_unit() for R in (GF(2), GF(3))] == [False, True]
    assert (t * (algebra(2, 3)[2, 1] - algebra(2, 3)[4, 1])).is_nilpotent()


@pytest.mark.parametrize("c, exact", [(RDF(0.25), QQ(1) / 4), (CDF(0, 2), 2 * QQbar.gen())])
def test_a_float_counts_as_the_number_that_it_is(c, exact):
    W = algebra(1, 4)
    x, N = c * W[1, 2] + 1, exact * matrix(W[1, 2].fusion_matrix(), sparse=False) + 1
    f = N.charpoly()
    assert (x.trace(), x.det()) == (c.parent()(N.trace()), c.parent()(f[0]))
    assert x.charpoly().list() == [c.parent()(a) for a in f] and not x.is_nilpotent()
    assert (c * (algebra(2, 3)[2, 1] - algebra(2, 3)[4, 1])).is_nilpotent()


def test_nothing_answers_for_characteristic_0_in_another():
    M = WLM(2, 3)
    W, G = M.fusion_algebra(GF(2)), M.grothendieck_ring(GF(2))
    for call in (
        lambda: W.jordan_block_counts("X"),
        lambda: W.jordan_block_counts("X", 1),
        lambda: W.jordan_block_counts(W[2, 2]),
        lambda: W.minimal_polynomial("X"),
        lambda: W.jordan_type("X"),
        lambda: W.block_form("X"),
        W[2, 1].minpoly,
        W[2, 1].eigenvalues,
        W.local_summands,
        W.similarity_matrix,
        W.loewy_length,
        G.radical_basis,
    ):
        with pytest.raises(ValueError, match="Finite Field of size 2"):
            call()
    assert W.characteristic_polynomial("Y") == generic(W[1, 2]).charpoly(algorithm="df")
    assert W.verlinde_coefficient((2, 1), (2, 1, 1, 0), (4, 1)) == 0


def test_ring_maps_from_the_images_of_x_and_y():
    W = algebra(3, 4)
    dimension, regular = W.hom([2, 2], QQ), W.hom([W.X().dense_matrix(), W.Y().dense_matrix()])
    for x in W.some_elements():
        assert dimension(x) == x.fp_dimension() and regular(x) == x.fusion_matrix()
    assert loads(dumps(dimension)) == dimension != W.hom([-2, 0], QQ)
    assert W.change_ring(ZZ).hom([2, 2], GF(5))(W.change_ring(ZZ)[6, 2]) == 6
    assert (
        algebra(3, 4, "boundary_algebra").hom([2, 2])(algebra(3, 4, "boundary_algebra")[3, 1]) == 3
    )
    for images, codomain, message in (
        ([-2, 2], QQ, "break the relation"),
        ([2], QQ, "images of X, Y"),
        ([2, 2], GF(5), "algebra over Rational Field"),
        ([matrix([[0, 1], [0, 0]]), matrix([[0, 0], [1, 0]])], None, "do not commute"),
    ):
        with pytest.raises(ValueError, match=message):
            W.hom(images, codomain)
