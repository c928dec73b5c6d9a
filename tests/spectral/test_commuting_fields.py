"""Commuting matrices over every kind of field, triangular forms, and bad input."""

import itertools
import random

import pytest
from test_commuting import (
    cycle,
    cylinder,
    direct_sum,
    disguised,
    from_cells,
    has_web,
    nilpotent,
    subwebs,
)

from wlm_sage import (
    LimitError,
    NoJordanWeb,
    VerificationError,
    common_jordan_basis,
    simultaneous_triangular_form,
)
from wlm_sage.models.labels.arrays import fusion_array
from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import Labels
from wlm_sage.spectral.commuting import family, forms, web

from sage.matrix.constructor import matrix
from sage.matrix.special import companion_matrix, diagonal_matrix, hilbert, identity_matrix
from sage.misc.persist import dumps, loads
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField

t = QQ["t"].gen()
HOOK = from_cells({(0, 0), (1, 0), (0, 1)})


def sparse(m, ring):
    return matrix(ring, *m.dimensions(), {at: ring(n) for at, n in m.dict().items()}, sparse=True)


def triangular(matrices):
    s, triangles = simultaneous_triangular_form(matrices)
    ring = s.base_ring()
    for m in (s, *triangles):
        assert m.is_sparse() == (ring not in (AA, QQbar))
        assert m.is_immutable() and m.base_ring() is ring
    for given, form in zip(matrices, triangles, strict=True):
        assert all(i <= j for i, j in form.nonzero_positions())
        assert sparse(given, ring) * s == s * form
    assert s.dense_matrix().det() != 0
    return s, triangles


def in_web(a, b):
    s = common_jordan_basis(a, b)
    assert s.is_sparse() == (s.base_ring() not in (AA, QQbar)) and s.is_immutable()
    return [~s * sparse(m, s.base_ring()) * s for m in (a, b)]


def sizes(pair):
    return sorted(part[0] for part in subwebs(*pair))


def fusion_matrices(labels, modules):
    return [matrix(ZZ, fusion_array(labels, label).toarray().tolist()) for label in modules]


def with_eigenvalues(pair, first, second):
    """Copies of a nilpotent pair at the joint eigenvalues of two commuting matrices."""
    return [
        m.tensor_product(pair[0] ** 0, subdivide=False) + (m**0).tensor_product(n, subdivide=False)
        for m, n in zip((first, second), pair, strict=True)
    ]


def test_all_fusion_matrices_are_triangular_together():
    labels = Labels(2, 3)
    s, _ = triangular(disguised(fusion_matrices(labels, labels), random.Random(0)))
    assert s.base_ring() is QQ


@pytest.mark.parametrize("seed", range(8))
def test_triangular_forms_of_random_polynomials(seed):
    rng = random.Random(seed)
    x, y = direct_sum(HOOK, (nilpotent(3) + 1, nilpotent(3) ** 2), (nilpotent(2), nilpotent(2) + 4))
    terms = [x**a * y**b for a in range(3) for b in range(2)]
    given = [sum(rng.randint(-2, 2) * term for term in terms) for _ in range(seed % 4 + 1)]
    _, triangles = triangular(disguised(given, rng))
    diagonals = [sorted(zip(*(m.diagonal() for m in ms), strict=True)) for ms in (given, triangles)]
    assert diagonals[0] == diagonals[1]


def test_irrational_webs_of_a_model():
    x, y = fusion_matrices(Labels(3, 4), [Label(2, 1, 0, 0), Label(1, 2, 0, 0)])
    field = QuadraticField(2)
    found = sizes(in_web(*(m.change_ring(field) for m in (x, y))))
    assert found == [1] * 7 + [3] * 5 + [5] * 3 + [9] * 3


def some_fields():
    z = CyclotomicField(12).gen()
    real = NumberField((z + 1 / z).minpoly(), "c", embedding=z + 1 / z)
    relative = QuadraticField(-1, "i").extension(t**2 - 3, "r")
    plain = NumberField(2 * t**3 - t / 3 + 1, "w")
    values = [z, real.gen(), relative.gen() + relative.base_field().gen(), plain.gen()]
    return [*values, AA(2).sqrt() + AA(3).sqrt(), QQbar(-2) ** QQ((1, 3))]


@pytest.mark.parametrize("kind", range(6))
def test_every_kind_of_field_is_kept(kind):
    w = some_fields()[kind]
    ring = w.parent()
    x, y = (sparse(m, ring) for m in HOOK)
    pair = [sparse(m, ring) for m in direct_sum((x + w, y - 1), (x[:2, :2] + w, y[:2, :2] + w**2))]
    change = matrix(ring, 5, 5, lambda i, j: w ** ((i + j) % 2) * (i <= j), sparse=True)
    a, b = (~change * m * change for m in pair)
    found = in_web(a, b)
    assert found[0].base_ring() is ring and sizes(found) == [2, 3]
    assert triangular([a, b])[0].base_ring() is ring
    n = sparse(nilpotent(2), ring)
    assert has_web(w * n, w * n) and not has_web(n, w * n)


def test_dense_cyclotomic_matrices_with_large_entries():
    z = CyclotomicField(5).gen()
    big = 5000 * (z + 1 / z)
    x, y = (sparse(m, z.parent()) for m in HOOK)
    change = matrix([[1, big, 0], [big, 1, big], [0, z, 1]], sparse=True)
    a, b = ((~change * m * change).dense_matrix() for m in (x + big, y - big))
    assert subwebs(*in_web(a, b)) == subwebs(x + big, y - big)
    hadamard = matrix([[1, 1], [1, -1]]).tensor_product(matrix([[1, 1], [1, -1]]))
    _, (form,) = simultaneous_triangular_form([(45 * hadamard).change_ring(z.parent())])
    assert form == diagonal_matrix([90, 90, -90, -90], sparse=True)


def test_roots_of_unity_make_one_longer_band():
    z = CyclotomicField(3).gen()
    twist = matrix(z.parent(), 3, 3, lambda i, j: z**i * (i == j))
    expected = subwebs(*cylinder([(0, 2)], 1, cycle(3)))
    assert subwebs(*in_web(*cylinder([(0, 2)], 1, twist))) == expected
    assert not has_web(*cylinder([(0, 2)], 1, twist[1:, 1:]))


def test_the_field_is_extended_twice():
    two, three = (companion_matrix(t**2 - n) for n in (2, 3))
    first, second = two.tensor_product(three**0), (two**0).tensor_product(three)
    a, b = disguised(with_eigenvalues(HOOK, first, second), random.Random(0))
    s, triangles = simultaneous_triangular_form([a, b])
    signs = itertools.product((1, -1), repeat=2)
    values = [(i * AA(2).sqrt(), j * AA(3).sqrt()) for i, j in signs for _ in range(3)]
    assert s.base_ring() is QQbar
    assert list(zip(*(m.diagonal() for m in triangles), strict=True)) == values
    field = CyclotomicField(24)
    assert sizes(in_web(a.change_ring(field), b.change_ring(field))) == [3] * 4
    s = common_jordan_basis(a, b)
    assert s.change_ring(RDF).rank() == 12
    for column, pair in zip(s.columns(), values, strict=True):
        for m, value in zip((a, b), pair, strict=True):
            lower = m * column - value * column
            assert lower == 0 or lower in s.columns()


def test_an_extension_respects_the_embedding():
    for sign in (1, -1):
        root = sign * AA(2).sqrt()
        field = QuadraticField(2, "r", embedding=root)
        for entry in (field.gen(), root):
            _, (form,) = triangular([matrix([[0, entry], [1, 0]])])
            assert [value**2 for value in form.diagonal()] == [root, root]
            assert form.base_ring() is (AA if entry is root and sign == 1 else QQbar)


def test_a_large_galois_group_costs_no_splitting_field():
    polynomial = t**9 - t - 1
    (a,) = disguised([companion_matrix(polynomial)], random.Random(0))
    _, (form, square) = simultaneous_triangular_form([a, a * a])
    assert set(form.diagonal()) == set(polynomial.roots(QQbar, multiplicities=False))
    assert square.nonzero_positions() == [(k, k) for k in range(9)]


@pytest.mark.parametrize("field", [QQ, QuadraticField(2), CyclotomicField(8), AA])
def test_the_order_of_eigenvalues_is_exact(field):
    for shift, exponent in [(0, -21), (1, -21), (1, -90), (0, 60)]:
        scale = QQ(10) ** exponent
        for sign in (1, -1):
            a = (matrix(QQ, [[0, 1], [2, 0]]) * sign * scale + shift).change_ring(field)
            _, (form,) = simultaneous_triangular_form([a])
            root = AA(2).sqrt() * scale
            assert [QQbar(v) for v in form.diagonal()] == [shift + root, shift - root]


@pytest.mark.parametrize("field", [QQ, CyclotomicField(12)])
def test_equal_real_parts_go_by_imaginary_parts(field):
    a = companion_matrix(t * (t**2 + 1) * (t**2 + 3) * (t**2 + 4)) + 1
    _, (form,) = simultaneous_triangular_form([a.change_ring(field)])
    upper = [2, AA(3).sqrt(), 1]
    assert [QQbar(v).imag() for v in form.diagonal()] == [*upper, 0, *(-v for v in upper[::-1])]


def test_the_hilbert_matrix():
    h = hilbert(14)
    s, (form,) = simultaneous_triangular_form([h])
    reals = RealField(400)
    values = [v.real().n(400) for v in form.diagonal()]
    assert values == sorted(values, reverse=True) and abs(sum(values) - h.trace()) < 1e-100
    last = matrix(reals, 14, 1, [v.real().n(400) for v in s.column(13)])
    assert max(map(abs, (h * last - values[13] * last).list())) < 1e-80


def test_both_forms_come_with_the_web():
    a, b = disguised(with_eigenvalues(HOOK, *(companion_matrix(t**2 - 2),) * 2), random.Random(0))
    s, first, second = common_jordan_basis(a, b, forms=True)
    assert s == common_jordan_basis(a, b) and sizes((first, second)) == [3, 3]
    assert a * s == s * first and b * s == s * second
    quintic = companion_matrix(t**5 - t - 1)
    s, first, _ = common_jordan_basis(quintic, quintic**2, forms=True)
    assert quintic * s == s * first and len(set(first.diagonal())) == 5
    with pytest.raises(TypeError, match="forms must be True or False"):
        common_jordan_basis(a, b, a)


def test_no_web_at_irrational_eigenvalues():
    root = companion_matrix(t**2 - 2)
    with pytest.raises(NoJordanWeb, match=r"roots of x\^2 - 2 and x - 1"):
        common_jordan_basis(*with_eigenvalues((nilpotent(2), 2 * nilpotent(2)), root, root**0))


def test_mixed_rings_and_small_sizes():
    roots = [QuadraticField(2).gen(), QuadraticField(-3).gen(), CyclotomicField(5).gen(), ZZ(3)]
    for u, v in itertools.combinations(roots, 2):
        _, triangles = triangular([diagonal_matrix([u, 0]), diagonal_matrix([v, 0])])
        assert [QQbar(m.trace()) for m in triangles] == [QQbar(u), QQbar(v)]
    order = QuadraticField(-1).maximal_order()
    assert common_jordan_basis(*(m.change_ring(order) for m in HOOK)).base_ring().is_field()
    assert common_jordan_basis(matrix(ZZ, 0), matrix(ZZ, 0)).dimensions() == (0, 0)
    s, (form,) = simultaneous_triangular_form(matrix([[n]]) for n in [7])
    assert (s, form) == (1, 7) and loads(dumps(s)) == s


def test_a_field_without_embedding_is_not_extended():
    field = NumberField(t**2 - 2, "w")
    a = matrix([[0, field.gen()], [1, 0]])
    with pytest.raises(ValueError, match=r"K.embeddings\(QQbar\).*apply_map"):
        simultaneous_triangular_form([a])
    triangular([a.apply_map(field.embeddings(QQbar)[0])])
    assert has_web(a, a)


ONE = identity_matrix(2)


@pytest.mark.parametrize(
    ("a", "b", "error", "message"),
    [
        (nilpotent(2), nilpotent(2).T, ValueError, "do not commute"),
        (ONE, ONE[:1], ValueError, "not square: it is 1 x 2"),
        (ONE, identity_matrix(3), ValueError, "differ in size"),
        (ONE, ONE.change_ring(RDF), TypeError, "inexact"),
        (ONE.change_ring(RealField(200)), ONE, TypeError, "inexact"),
        (ONE, ONE.change_ring(GF(5)), TypeError, "must be over ZZ, QQ"),
        (ONE * t, ONE, TypeError, "must be over ZZ, QQ"),
        (ONE, [[1, 0], [0, 1]], TypeError, "must be a Sage matrix"),
        (None, ONE, TypeError, "must be a Sage matrix"),
        (*(ONE * NumberField(t**2 - n, "w").gen() for n in (2, 3)), TypeError, "no common field"),
        (matrix(ZZ, 10**6, sparse=True), ONE, LimitError, "size 1000000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input(a, b, error, message):
    with pytest.raises(error, match=message) as caught:
        common_jordan_basis(a, b)
    assert not isinstance(caught.value, NoJordanWeb)
    with pytest.raises(error, match=message):
        simultaneous_triangular_form([a, b])


def test_absurd_input_is_refused():
    with pytest.raises(LimitError):
        simultaneous_triangular_form(itertools.repeat(ONE))
    with pytest.raises(LimitError):
        common_jordan_basis(nilpotent(400), nilpotent(400))
    with pytest.raises(LimitError):
        simultaneous_triangular_form([companion_matrix(t**150 - t - 1)])


@pytest.mark.parametrize("spoil", [lambda s: 0 * s, lambda s: s**0, lambda s: s[:, 1:]])
def test_a_wrong_basis_is_never_returned(monkeypatch, spoil):
    pair = disguised(HOOK, random.Random(0))
    monkeypatch.setattr(web, "_web", lambda x, y: (spoil(x**0), [((0, 0),)] * x.nrows()))
    monkeypatch.setattr(forms, "_flag", lambda parts: spoil(parts[0] ** 0))
    with pytest.raises(VerificationError):
        common_jordan_basis(*pair)
    with pytest.raises(VerificationError):
        simultaneous_triangular_form(pair)


def test_wrong_eigenspaces_are_never_returned(monkeypatch):
    a = companion_matrix(t**2 - 2)
    right = family.embeddings
    for wrong in (lambda *given: right(*given)[:1], lambda *given: right(*given)[:1] * 2):
        monkeypatch.setattr(family, "embeddings", wrong)
        with pytest.raises(VerificationError):
            common_jordan_basis(a, a)


def test_a_wrong_eigenvalue_is_never_returned(monkeypatch):
    right = forms.joint_eigenspaces

    def shifted(matrices):
        return [space._replace(eigenvalues=(-1, 0)) for space in right(matrices)]

    # The "nilpotent part" is then the identity, which does map a basis to itself.
    monkeypatch.setattr(forms, "joint_eigenspaces", shifted)
    monkeypatch.setattr(web, "_web", lambda x, y: (x**0, [((0, 0),)] * x.nrows()))
    with pytest.raises(VerificationError, match="every chain ends"):
        common_jordan_basis(0 * ONE, 0 * ONE)
