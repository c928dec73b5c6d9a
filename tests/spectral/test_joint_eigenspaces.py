"""The default decomposition, against its contract and against known spectra."""

import random

import pytest

from wlm_sage import WLM, LimitError, VerificationError, set_limits
from wlm_sage.arithmetic.abelian import cyclotomic_roots
from wlm_sage.arithmetic.cyclotomic_field import cyclotomic_field
from wlm_sage.arithmetic.dense import new_rows
from wlm_sage.arithmetic.rings import converted
from wlm_sage.spectral import local_algebras
from wlm_sage.spectral.joint_eigenspaces import JointEigenspaces

from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix, companion_matrix
from sage.rings.complex_double import CDF
from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field import CyclotomicField, QuadraticField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField

t = QQ["t"].gen()


def decomposed(matrices, unit=0, generators=None):
    keys = range(len(matrices))
    generators = [{key: 1} for key in keys] if generators is None else generators
    unit = None if unit is None else {unit: 1}
    return JointEigenspaces(keys, lambda key: matrices[key].dict(), generators, unit)


def powers_modulo(f):
    x = companion_matrix(f, format="bottom")
    return [x**k for k in range(f.degree())]


def tensor(first, second):
    return [a.tensor_product(b, subdivide=False) for a in first for b in second]


def without_unit(matrices):
    return [m[1:, 1:] for m in matrices[1:]]


def shuffled(algebra, seed=0):
    """The bare fusion matrices of one of our algebras, and the new place of each module."""
    modules = list(algebra.basis())
    order = random.Random(seed).sample(range(len(modules)), len(modules))
    matrices = [
        modules[k].fusion_matrix().matrix_from_rows_and_columns(order, order) for k in order
    ]
    return matrices, {modules[k]: n for n, k in enumerate(order)}


def su2(level):
    n = level + 1
    return [
        matrix(
            QQ,
            n,
            n,
            {
                (b, c): 1
                for b in range(n)
                for c in range(abs(a - b), min(a + b, 2 * level - a - b) + 1, 2)
            },
        )
        for a in range(n)
    ]


def block_form(decomposition, x, ring):
    blocks = decomposition.blocks(x, decomposition.summands())
    over_ring = [block.apply_map(lambda c: converted(c, ring), R=ring) for block in blocks]
    return block_diagonal_matrix(over_ring, subdivide=False, sparse=True)


EXACT = {
    "one module": (powers_modulo(t - 1), 0),
    "Fibonacci": (powers_modulo(t**2 - t - 1), 0),
    "Z_12": (powers_modulo(t**12 - 1), 0),
    "fractions": (powers_modulo((t**2 - QQ(3) / 4) ** 2 * (t - QQ(1) / 3)), 0),
    "one root twice": (tensor(powers_modulo(t**2 - 2), powers_modulo((t**2 - 2) ** 2)), 0),
    "three generators": (
        tensor(powers_modulo(t**2), tensor(*[powers_modulo(t**2 * (t - 1))] * 2)),
        0,
    ),
    "su(2)_5": (su2(5), 0),
    "no unit": (without_unit(powers_modulo(t**3 * (t**2 + 1) ** 2)), None),
    "nilpotent": (without_unit(tensor(*[powers_modulo(t**2)] * 2)), None),
    "unit not given": (su2(3), None),
}


@pytest.mark.parametrize("name", EXACT)
def test_the_contract(name):
    matrices, unit = EXACT[name]
    d = decomposed(matrices, unit)
    summands, field = d.summands(), d.field()
    q, inverse = d.columns(None, field), d.inverse_rows(None, field)
    assert [s.site for s in summands] == list(range(len(summands)))
    assert q.is_sparse() and q.is_immutable() and (q * inverse).is_one()
    for key, n in enumerate(matrices):
        form = block_form(d, {key: 1}, field)
        assert n.sparse_matrix() * q == q * form
        assert all(i <= j for i, j in form.nonzero_positions())
        values = zip(summands, d.eigenvalues({key: 1}, summands), strict=True)
        assert form.diagonal() == [v for s, v in values for _ in s.orders]
        for rational in (True, False):
            some = d.summands(rational)
            parts = list(zip(some, d.coordinates(key, some), strict=True))
            assert d.element(parts, rational) == {key: 1}
    assert sum(s.conjugates for s in d.summands(True)) == len(summands)
    assert d.columns(summands[-1:], field) == q[:, -summands[-1].dimension :]

    # The radical is the kernel of the trace form, and its powers are made of products.
    size = len(matrices)
    radical = matrix(QQ, size, size, lambda i, j: (matrices[i] * matrices[j]).trace()).kernel()
    acting = [sum(c * n for c, n in zip(v, matrices, strict=True)) for v in radical.basis()]
    power = radical
    for k in range(1, 6):
        rows = [[x.get(key, 0) for key in range(size)] for x in d.radical_basis(k)]
        assert len(rows) == power.dimension() and (QQ**size).span(rows) == power
        power = (QQ**size).span([v * n for v in power.basis() for n in acting])


def test_irrational_coefficients():
    matrices = powers_modulo((t**2 - t - 1) ** 2)
    d = decomposed(matrices)
    for c in (CyclotomicField(3).gen(), QuadraticField(7).gen()):
        x = {1: c, 2: 1}
        field = d.field(x.values())
        n = (matrices[1] * converted(c, field) + matrices[2]).sparse_matrix()
        q = d.columns(None, field)
        assert n * q == q * block_form(d, x, field)


def test_su2_has_the_columns_of_its_s_matrix_in_order():
    level = 10
    d = decomposed(su2(level))
    z = cyclotomic_field(24).gen()
    sine = [z**k - z**-k for k in range((level + 2) ** 2)]
    assert d.field() is z.parent()
    expected = matrix(level + 1, lambda m, a: sine[(m + 1) * (a + 1)] / sine[a + 1], sparse=True)
    assert d.columns(None, d.field()) == expected
    for ring in (RDF, RealField(200), CDF):
        error = d.columns(None, ring) - expected.apply_map(lambda c, r=ring: r(c.n(300).real()))
        assert max(map(abs, error.list())) < 8 * ring(2) ** (1 - ring.precision())
    assert d.columns(None, AA) == expected.apply_map(lambda c: converted(c, AA))


def test_the_frobenius_perron_character_is_first_for_any_generator():
    d = decomposed(su2(4), generators=[{1: -1}])
    assert all(c > 0 for c in d.columns(None, RDF).column(0))


def test_a_quintic_needs_no_splitting_field():
    matrices = powers_modulo((t**5 - t - 1) ** 2 * (t**2 - 2))
    d = decomposed(matrices)
    summands = d.summands()
    assert d.field() is QQbar and sorted(s.dimension for s in summands) == [1, 1] + [2] * 5
    values = list(d.eigenvalues({1: 1}, summands))
    assert values == sorted(((t**5 - t - 1) * (t**2 - 2)).roots(QQbar, False), reverse=True)
    for summand, block, value in zip(summands, d.blocks({1: 1}, summands), values, strict=True):
        assert converted(block[0, 0], QQbar) == value
        q = d.columns([summand], QQbar)
        assert matrices[1] * q == q * block.apply_map(lambda c: converted(c, QQbar), R=QQbar)
        assert (d.inverse_rows([summand], QQbar) * q).is_one()
    floats = ComplexField(200)
    error = d.columns(None, floats) * d.inverse_rows(None, floats) - 1
    assert max(map(abs, error.list())) < 1e-55
    some = d.summands(True)
    assert d.element(list(zip(some, d.coordinates(7, some), strict=True)), True) == {7: 1}
    for ring in (RDF, AA, QQ, CyclotomicField(8)):
        with pytest.raises(ValueError, match="must be QQbar, CDF or a ComplexField"):
            d.checked_ring(ring)


@pytest.mark.parametrize(
    ("f", "order"),
    [
        (t**2 + 1, 4),
        (t**2 + 3, 3),
        (t**2 - 18 * 10**40, 8),
        (t**2 - QQ(7) / 9, 28),
        (t**3 - 3 * t + 1, 9),
        (t**3 + t**2 - 4 * t + 1, 13),
        (t**4 - 10 * t**2 + 1, 24),
        (t**3 - 2, None),
        (t**6 + 108, None),  # normal, but not abelian
        (t**2 - 10**9 - 7, None),  # cyclotomic, but of a useless order
    ],
)
def test_roots_are_found_in_the_least_cyclotomic_field(f, order):
    roots = cyclotomic_roots(f)
    assert len(set(roots)) == (f.degree() if order else 0)
    assert all(root.parent() is cyclotomic_field(order) and not f(root) for root in roots)


def test_small_floats_keep_their_digits():
    d = decomposed(powers_modulo(t**2 - 10**30 * t - 1))
    assert abs(d.columns(None, RDF)[1, 1] * 10**30 + 1) < 1e-15


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4)])
def test_a_bare_table_has_the_dimensions_of_the_web(p, q):
    algebra = WLM(p, q).fusion_algebra()
    matrices, place = shuffled(algebra)
    found = sorted(s.dimension for s in decomposed(matrices, place[algebra.one()]).summands())
    sites = [column[:2] for column in algebra.jordan_web().columns()]
    assert found == sorted(sites.count(site) for site in set(sites))


def test_new_rows_are_the_first_independent_ones():
    rng = random.Random(0)
    for n in (4, 10, 50) * 5:
        left = matrix(QQ, 2 * n, n // 2, lambda i, j: rng.choice([0, 0, 1]) * (j <= i // 3))
        rows = left * matrix(QQ, n // 2, n, lambda i, j: rng.choice([0, 0, 1, QQ(5) / 3]))
        assert new_rows(rows) == list(rows.transpose().pivots())


def test_nothing_wrong_is_returned(monkeypatch):
    with pytest.raises(VerificationError, match="generate"):
        decomposed(su2(4), generators=[{2: 1}]).summands()
    monkeypatch.setattr(local_algebras, "_semisimple_part", lambda ideal, m, f, powers: 0 * m)
    with pytest.raises(VerificationError):
        decomposed(powers_modulo((t - 1) ** 2)).summands()


def test_the_zero_algebra_and_a_huge_one():
    assert decomposed([], None).summands() == []
    huge = JointEigenspaces(range(10**5), dict, [{1: 1}], {0: 1})
    with pytest.raises(LimitError, match="100000 modules"):
        huge.summands()


def test_a_long_jordan_block_is_refused():
    chain = {(n, n + 1): 1 for n in range(99)}
    set_limits(steps=200_000)  # enough for 100 modules without such a block
    with pytest.raises(LimitError, match="Jordan block of size 100"):
        JointEigenspaces(range(100), lambda key: chain, [{1: 1}], {0: 1}).summands()
