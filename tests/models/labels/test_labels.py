"""Which labels exist, what a wrong one is told, and the fold on sums of vertices."""

import random
from functools import partial
from itertools import product

import pytest
from scipy.sparse import csr_array
from support.helpers import KINDS, algebra, paper_ideal, paper_polynomial

from wlm_sage import KindLabel, Label
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.models.labels import arrays, factors, fold, polynomials
from wlm_sage.models.labels.order import Labels, read_label
from wlm_sage.models.tadpole import vertices

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ


def delta(p, q, r, s):
    return QQ((r * q - s * p) ** 2 - (q - p) ** 2) / (4 * p * q)


def weight(p, q, key):
    kind, r, s = key
    return delta(p, q, {"+": 2 * p - r, "-": 3 * p - r, "L": r}[kind], s)


@pytest.mark.parametrize(
    "p, q, name, rule",
    [
        (3, 5, (4, 1), "1 <= r < 3 with a = 0, or r = 3 or 6 with 0 <= a < 3"),
        (3, 5, (1, 5, 0, 5), "1 <= s < 5 with b = 0, or s = 5 or 10 with 0 <= b < 5"),
        (2, 3, (1, 1, 1, 0), "1 <= r < 2 with a = 0, or r = 2 or 4 with 0 <= a < 2"),
        (1, 3, (3, 1), "r = 1 or 2 with 0 <= a < 1"),
    ],
)
def test_a_wrong_label_is_told_the_rule_that_it_breaks(p, q, name, rule):
    with pytest.raises(ValueError) as caught:
        read_label(p, q, name)
    assert str(caught.value) == f"{name} is not a module of WLM({p},{q}): (r,s,a,b) needs {rule}"


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 5)])
def test_the_range_of_each_kind_of_label(p, q):
    for kind, r, s in product("+-L*", range(p + 2), range(q + 3)):
        if 0 < r <= p and 0 < s <= q and (kind in "+-" or (r < p and s < q)):
            same = [(kind, r, s), (kind, p - r, q - s)] if kind == "L" else [(kind, r, s)]
            assert factors.read_kind_label(p, q, (kind, r, s)) in same
        else:
            with pytest.raises(ValueError, match="is not a module"):
                factors.read_kind_label(p, q, (kind, r, s))


def test_the_number_of_irreducibles_is_exact():
    p, q = 10**10, 10**10 + 1
    assert 2 * factors.irreducible_count(p, q) == 5 * p * q - p - q + 1


@pytest.mark.parametrize("p, q", [(1, 3), (3, 4), (3, 5), (5, 7)])
def test_an_irreducible_is_its_own_only_factor(p, q):
    assert all(factors.composition_factors(p, q, k) == {k: 1} for k in factors.irreducibles(p, q))


@pytest.mark.parametrize("p, q", [(1, 3), (3, 4), (3, 5), (4, 7), (5, 7)])
def test_the_weights_in_an_indecomposable_differ_by_integers(p, q):
    """Otherwise the eigenvalues of exp(2 pi i L_0), which is central, would split the module."""
    irreducibles = set(factors.irreducibles(p, q))
    for label in Labels(p, q):
        found = factors.composition_factors(p, q, label)
        assert irreducibles.issuperset(found)
        assert len({weight(p, q, key) - weight(p, q, key).floor() for key in found}) == 1


def test_the_weights_of_the_minimal_model_are_found_with_integer_indices():
    for r, s in product(range(1, 5), range(1, 7)):
        found = factors.irreducible_of_weight(5, 7, delta(5, 7, r, s))
        assert found == KindLabel("L", *min((r, s), (5 - r, 7 - s)))
    for key in factors.irreducibles(5, 7):
        _, r, s = factors.irreducible_of_weight(5, 7, weight(5, 7, key))
        assert type(r) is type(s) is int


def test_a_wrong_weight_is_named_with_its_two_neighbours():
    with pytest.raises(ValueError) as caught:
        factors.irreducible_of_weight(2, 3, 3)
    assert str(caught.value) == (
        "no irreducible of WLM(2,3) has the weight 3: the nearest weights are 21/8 and 10/3"
    )


def test_a_weight_past_the_last_is_told_the_last_in_a_huge_model():
    p, q = 10**6, 10**6 + 1
    with pytest.raises(ValueError, match=f"nearest weight is {weight(p, q, ('-', 1, 1))}$"):
        factors.irreducible_of_weight(p, q, 10**20)


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4)])
def test_the_fold_is_the_product_of_two_polynomials(p, q):
    """The coefficients repeat, vanish and cancel."""
    choose, ideal = random.Random(q).choice, paper_ideal(p, q)

    def polynomial(u, v):
        (r, a), (s, b) = vertices.name(p, u), vertices.name(q, v)
        return paper_polynomial(p, q, Label(r, s, a, b))

    for _ in range(5):
        left, right = (
            [(v, choose([-1, 0, 1, 2])) for v in range(vertices.size(rho)) if choose([0, 1, 1])]
            for rho in (p, q)
        )
        terms = fold.fold(p, q, left, right)
        assert set(terms) <= set(Labels(p, q))
        expected = sum(c * d * polynomial(u, v) for (u, c), (v, d) in product(left, right))
        assert sum(c * paper_polynomial(p, q, key) for key, c in terms.items()) - expected in ideal


def test_polynomials_in_a_ring_with_more_variables():
    ring, label = PolynomialRing(QQ, "X,Y,Z,T"), Label(3, 4, 1, 2)
    assert polynomials.of_terms(3, 4, {label: 5}, ring) == 5 * ring(paper_polynomial(3, 4, label))


@pytest.mark.parametrize("kind", KINDS)
def test_the_structure_constants_of_the_least_model(kind):
    A = algebra(1, 2, kind)
    keys, n = A.get_order(), A.dimension()
    expected = [[[(A[x] * A[y])[z] for z in keys] for y in keys] for x in keys]
    assert A.structure_constants().toarray().reshape(n, n, n).tolist() == expected


def test_the_shared_vertex_arrays_are_read_only():
    for array in arrays.vertex_arrays(Labels(2, 3)):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1


def test_a_folded_matrix_keeps_its_empty_rows_and_columns():
    left, right = (csr_array(([1], ([0], [0])), shape=(n, n)) for n in (5, 8))
    found = arrays._folded_rows(Labels(2, 3), left, right, range(28))
    assert found.shape == (28, 28) and found[0, 0] == found.nnz == 1


def test_a_product_with_an_empty_sum():
    terms = {Label(2, 1): 1}
    product = partial(fold.product_of_sums, 2, 3, scalars=Scalars(ZZ))
    assert product(terms, {}) == product({}, terms) == {}


@pytest.mark.parametrize("cycles", [0, 1, 2])
@pytest.mark.parametrize("p, q", [(1, 2), (1, 5), (2, 3), (3, 4), (5, 7)])
def test_the_vertex_arrays_list_the_labels(p, q, cycles):
    labels = Labels(p, q, cycles)
    assert list(zip(*labels.vertex_arrays(), strict=True)) == list(map(fold.pair, labels))
