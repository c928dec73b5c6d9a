"""Our cyclotomic fields are ordered and multiply rightly, and Sage's own stay as they are."""

import operator
import pickletools
import random
import zlib
from math import lcm

import pytest

from wlm_sage import WLM, LimitError, cyclotomic_field, fusion_algebra
from wlm_sage.arithmetic.rings import converted

from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as Suite
from sage.modules.free_module_element import vector
from sage.rings.complex_mpfr import ComplexField
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, QuadraticField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

RELATIONS = operator.lt, operator.le, operator.gt, operator.ge
C = ComplexField(200)


def rounded(x):
    return tuple((10**40 * part).round() for part in C(x))


def is_ordered(x):
    """Return whether x - 1 < x < x + 1, which fails in Sage's class of numbers."""
    return x - 1 < x < x + 1 and not x > x + 1


@pytest.mark.parametrize("order", [1, 2, 3, 4, 5, 6, 8, 12, 30])
def test_the_order_is_that_of_the_complex_values(order):
    K, generator = cyclotomic_field(order), random.Random(order)
    numbers = [K([generator.randint(-1, 1) for _ in range(K.degree())]) for _ in range(5)]
    numbers += [x.conjugate() for x in numbers] + [K.zero(), K.one(), K.gen()]
    keys = [rounded(x) for x in numbers]
    for relation in RELATIONS:
        for x, a in zip(numbers, keys, strict=True):
            assert [relation(x, y) for y in numbers] == [relation(a, b) for b in keys]


def test_close_numbers_are_told_apart():
    z = cyclotomic_field(5).gen()
    small = (z + ~z) ** 400  # about 10^-84, with coefficients of 84 digits
    assert 0 < small < QQ(10) ** -83 and -small < 0


def test_comparisons_with_other_kinds_of_numbers():
    z, theirs = cyclotomic_field(5).gen(), CyclotomicField(40).gen()
    x = z + ~z  # 0.618...
    seventh = cyclotomic_field(7).gen()
    larger = [1, ZZ(1), QQ(2) / 3, 0.7, RR(0.7), AA(2).sqrt(), QQbar(2).sqrt()]
    larger += [theirs + ~theirs, seventh + ~seventh]
    for y in larger:
        assert x < y and y > x and not x >= y and not y <= x and x > -y, y
    value = (AA(5).sqrt() - 1) / 2
    assert x == value and value == x
    assert z**5 == QuadraticField(7)(1) and x < QuadraticField(7).gen()
    with pytest.raises(TypeError):
        _ = x < "1"


def test_the_largest_eigenvalue():
    assert max(WLM(2, 5).fusion_algebra()[1, 2].eigenvalues()) == 2
    assert min(WLM(1, 3).fusion_algebra()[2, 1].eigenvalues()) == -1
    golden = max(fusion_algebra("t*t = 1 + t")["t"].eigenvalues())
    assert AA(golden) == (1 + AA(5).sqrt()) / 2


def test_every_way_into_the_field_gives_an_ordered_number():
    K = cyclotomic_field(20)
    z, t = K.gen(), QQ["t"].gen()
    others = [f(n).gen() for f in (cyclotomic_field, CyclotomicField) for n in (1, 2, 4, 5, 10, 20)]
    numbers = [K(x) for x in others] + [z * x for x in others]
    numbers += [K(CyclotomicField(40).gen() ** 2), K(CyclotomicField(5, embedding=None).gen())]
    numbers += [~z, z**-3, z.conjugate(), K.zeta(4), K(t + 1), K(3), K.random_element()]
    numbers += [K(QuadraticField(5).gen()), z * WLM(2, 5).real_field().gen(), K(z.__pari__())]
    numbers += [(z * vector(QQ, [1]))[0], (z * t)[1], (z * matrix([[1]]))[0, 0]]
    numbers += [(t**2 + 1).roots(K)[0][0], loads(dumps(z)), loads(dumps(matrix([[z]])))[0, 0]]
    assert all(x.parent() is K and is_ordered(x) for x in numbers)
    for n in 3, 7:
        for x in cyclotomic_field(n).gen(), CyclotomicField(n).gen():
            for y in z * x, (vector([z]) + vector([x]))[0], (z * t + x)[0]:
                assert y.parent() is cyclotomic_field(20 * n) and is_ordered(y)


@pytest.mark.parametrize("n", [1, 3, 4, 5, 7, 10, 20])
def test_arithmetic_with_sages_numbers_stays_in_our_fields(n):
    for order in 6, 10:
        x, y = cyclotomic_field(order).gen() + 2, CyclotomicField(n).gen() + 3
        for operation in operator.add, operator.sub, operator.mul, operator.truediv:
            for a, b in (x, y), (y, x):
                c = operation(a, b)
                assert c.parent() is cyclotomic_field(lcm(order, n)) and is_ordered(c)
                assert abs(C(c) - operation(C(a), C(b))) < 1e-50


@pytest.mark.parametrize("n", [3, 5, 20, 40])
def test_a_matrix_over_sages_field_does_not_take_ours_there(n):
    B = WLM(2, 5).fusion_algebra().jordan_web()[0, 1][0].block((1, 2))
    one = identity_matrix(CyclotomicField(n), 1)
    for same in one * B, B * one, (one + B) - one, one - (one - B):
        assert same.base_ring() is cyclotomic_field(lcm(20, n))
        # B is the golden ratio g, and g^38 = F(38) g + F(37) in the Fibonacci numbers.
        assert (same**38)[0, 0] == 39088169 * B[0, 0] + 24157817
    assert is_ordered((one * B.column(0))[0]) and is_ordered((one.row(0) * B)[0])
    assert (one * one + one).base_ring() is CyclotomicField(n)


def test_dense_products_and_characteristic_polynomials():
    B = WLM(2, 5).fusion_algebra().jordan_web()[0, 1][0].block((1, 2))
    # B is the golden ratio g, and g^38 = F(38) g + F(37) in the Fibonacci numbers.
    assert ((identity_matrix(1) * B) ** 38)[0, 0] == 39088169 * B[0, 0] + 24157817
    K = cyclotomic_field(5)
    a = 5000 * (K.gen() + ~K.gen())
    assert (matrix([[a]]) ** 2)[0, 0] == (loads(dumps(matrix([[a]]))) ** 2)[0, 0] == a * a
    hadamard = matrix([[1, 1], [1, -1]])
    H = 45 * hadamard.tensor_product(hadamard, subdivide=False)
    for sparse in False, True:
        f = matrix(K, H, sparse=sparse).charpoly("y")
        assert f == (K["y"].gen() ** 2 - 4 * 45**2) ** 2 and f.base_ring() is K


def test_sages_own_fields_are_left_alone():
    ours, theirs = cyclotomic_field(5), CyclotomicField(5)
    assert type(matrix(theirs, 1, 1)).__name__ == "Matrix_cyclo_dense"
    for field in theirs, CyclotomicField(20):
        assert type(field(ours.gen())) is type(field.gen())
    assert {ours.gen(): 1}[theirs.gen()] == 1 and repr(ours) == repr(theirs)


@pytest.mark.parametrize("order", [5, 6])
def test_pickles_are_public_calls(order):
    K = cyclotomic_field(order)
    for thing in K, K.gen(), K.construction()[0], matrix([[K.gen()]]), K["x"].gen():
        assert loads(dumps(thing)) == thing
        words = [str(word) for _, word, _ in pickletools.genops(zlib.decompress(dumps(thing)))]
        assert not [word for word in words if word.startswith("wlm_sage.")]
    assert loads(dumps(K)) is K
    # Sage's own number fields fail the test of gcd.
    Suite(K).run(raise_on_failure=True, max_runs=64, skip="_test_gcd_vs_xgcd")


def test_a_number_converts_to_every_cyclotomic_field_that_holds_it():
    for make in cyclotomic_field, CyclotomicField:
        z, target = make(15).gen(), make(24)
        assert converted(z**5 / 2 + 1, target) == target.gen() ** 8 / 2 + 1
        assert converted(-make(30).gen(), make(15)) == z**8
        with pytest.raises(ValueError, match="does not lie in"):
            converted(z, target)
    twist = WLM(2, 3).tensor_category()[1, 3].twist()
    assert twist == CyclotomicField(15).gen() ** 5 and twist != CyclotomicField(15).gen() ** 10
    assert twist == CyclotomicField(15, embedding=C.zeta(15) ** 2).gen() ** 10


def test_an_absurd_order_is_refused():
    with pytest.raises(LimitError):
        cyclotomic_field(10**30)
