"""The Grothendieck ring and the character ring, against Groebner bases, characters and ranks."""

import random
from collections import Counter
from itertools import combinations_with_replacement, product

import pytest
from support.paper_formulas import T, U
from support.ring_formulas import (
    blocks_by_ranks,
    blocks_of_type,
    module_polynomial,
    site_kind,
    summand_types,
    terms,
)

from wlm_sage import WLM, LimitError, NoJordanWeb, common_jordan_basis

from sage.matrix.constructor import matrix
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ

MODELS = [(1, 2), (1, 3), (1, 4), (2, 3), (2, 5), (2, 7), (3, 4), (3, 5), (4, 5)]
WEBS = [(1, 3), (2, 3), (2, 5), (3, 4), (3, 5)]
RINGS = ["grothendieck_ring", "character_ring"]


def presentation(p, q, call):
    """The ideal of a ring, and the polynomial of each of its keys."""
    R, (X, Y) = QQ["X,Y"].objgens()
    t, t2 = T(p)(X), T(q)(Y)
    if call == "grothendieck_ring":
        ideal, factor = R.ideal(t**2 - 1, t - t2), {"+": 1, "-": t}
    else:
        ideal = R.ideal((t**2 - 1) * U(p - 1)(X), (t2**2 - 1) * U(q - 1)(Y), t - t2)
        factor = {"+": t**4, "-": t**3, "L": 2 * (1 - t**2)}
    return ideal, lambda key: ideal.reduce(factor[key.kind] * U(key.r - 1)(X) * U(key.s - 1)(Y))


@pytest.mark.parametrize("call", RINGS)
@pytest.mark.parametrize(("p", "q"), [*MODELS, (5, 7)])
def test_products_and_factors_are_those_of_the_presentation(p, q, call):
    A, W = getattr(WLM(p, q), call)(), WLM(p, q).fusion_algebra()
    ideal, polynomial = presentation(p, q, call)
    value = {key: polynomial(key) for key in A.get_order()}
    minimal = (p - 1) * (q - 1) // 2 if call == "character_ring" else 0
    assert A.dimension() == ideal.vector_space_dimension() == 2 * p * q + minimal
    assert ideal == A.defining_ideal()
    for x in W.basis():
        f = module_polynomial(p, q, x.label(), *ideal.ring().gens())
        assert ideal.reduce(f) == sum(c * value[key] for key, c in A(x))
    pairs = list(combinations_with_replacement(A.basis(), 2))
    for x, y in pairs if q < 7 or p < 5 else random.Random(1).sample(pairs, 100):
        expected = ideal.reduce(value[x.label()] * value[y.label()])
        assert expected == sum(c * value[key] for key, c in x * y)
        if not minimal:
            assert all(c in ZZ and c > 0 for _, c in x * y)
    assert all(A(A.lift(x)) == x == A(value[x.label()]) for x in A.basis())


@pytest.mark.parametrize("call", RINGS)
@pytest.mark.parametrize(("p", "q"), [(2, 3), (3, 4)])
def test_the_map_respects_every_product(p, q, call):
    A, W = getattr(WLM(p, q), call)(), WLM(p, q).fusion_algebra()
    images = [(x, A(x)) for x in W.basis()]
    for (x, a), (y, b) in combinations_with_replacement(images, 2):
        assert A(x * y) == a * b
    assert A(W.one()) == A.one()


def test_the_character_ring_is_not_the_fusion_of_irreducibles():
    M = WLM(2, 3)
    K, G = M.character_ring(), M.grothendieck_ring()
    zero, two, seven = map(K.irreducible, (0, 2, 7))
    assert seven * seven == two - zero / 2 and not zero * zero
    assert K.dimension() == 13 and not K.has_nonnegative_integer_constants()
    assert all(G(x * y) == G(x) * G(y) for x, y in product(K.basis(), repeat=2))
    assert not G(zero) and G(seven) == G["-", 1, 1]
    with pytest.raises(TypeError, match="not a quotient"):
        K(G.one())
    with pytest.raises(ValueError, match="not all integers"):
        K.structure_constants()


def test_the_two_rings_agree_for_p_1():
    K, G = WLM(1, 4).character_ring(ZZ), WLM(1, 4).grothendieck_ring(ZZ)
    assert K.get_order() == G.get_order()
    assert not (K.structure_constants() != G.structure_constants()).nnz
    assert K(G["-", 1, 2]) == K["-", 1, 2] and K.jordan_web().verify().checked()


def numerator(p, q, label, top):
    """Eta times a module's character, as {k: coefficient of z^(k^2/4pq)} for k < top."""
    r, s, a, b = label
    found = Counter()
    if r < p and s < q:
        for k in range(-top, top):
            found[abs(r * q + s * p + 2 * k * p * q)] += k * k - 1
            found[abs(r * q - s * p + 2 * k * p * q)] -= k * k - 1
    else:
        for k in range(1 + (r > p or s > q), top, 2):
            i, j = (k * p, min(s, q)) if r >= p else (r, k * q)
            for da, db in product({a, -a}, {b, -b}):
                found[abs((i + da) * q - (j + db) * p)] += k
                found[abs((i + da) * q + (j + db) * p)] -= k
    return [found[k] for k in range(top)]


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4), (3, 5)])
def test_the_kernels_are_the_character_identities(p, q):
    M, top = WLM(p, q), 8 * p * q
    W, K, G = M.fusion_algebra(), M.character_ring(), M.grothendieck_ring()
    characters = matrix(QQ, [numerator(p, q, label, top) for label in W.get_order()])
    minimal = [
        [
            (k % (2 * p * q) in {(e * (r * q - s * p)) % (2 * p * q) for e in (1, -1)})
            - (k % (2 * p * q) in {(e * (r * q + s * p)) % (2 * p * q) for e in (1, -1)})
            for k in range(top)
        ]
        for r, s in product(range(1, p), range(1, q))
    ]
    modulo = matrix(QQ, len(minimal), top, minimal).right_kernel_matrix().T
    for A, series in (K, characters), (G, characters * modulo):
        identities = A.character_identities()
        rows = matrix(QQ, [x.to_vector() for x in identities])
        assert rows.row_space() == series.left_kernel()
        assert len(identities) == W.dimension() - A.dimension() == A.kernel().dimension()
        assert rows.denominator() == 1 and not any(map(A, identities))


@pytest.mark.parametrize(("p", "q"), [*WEBS, (5, 7)])
def test_cartan_matrix(p, q):
    M = WLM(p, q)
    G, K = M.grothendieck_ring(), M.character_ring()
    C, n = G.cartan_matrix(), (p - 1) * (q - 1)
    assert C.is_symmetric() and C.dense_matrix().rank() == (p + 1) * (q + 1) // 2
    assert C.is_sparse() and C.is_immutable() and C.base_ring() is ZZ
    blocks = Counter(tuple(C[b, b].list()) for b in {tuple(row.support()) for row in C})
    assert blocks == +Counter({(1,): 2, (2,) * 4: p + q - 2, (4,) * 16: n // 2})
    wide = K.cartan_matrix()
    assert wide[:, : 2 * p * q] == C and wide.ncols() == K.dimension()
    assert set(G.projective_modules()) == set(M.projective_algebra().basis())
    for row, P, (kind, r, s) in zip(wide, G.projective_modules(), G.get_order(), strict=True):
        assert M.projective_algebra()[p if kind == "+" else 2 * p, q, p - r, q - s] == P
        assert sum(row[2 * p * q :]) == (2 if r < p and s < q else 0)
        assert K.from_vector(row) == K(P.polynomial())


@pytest.mark.parametrize("call", RINGS)
@pytest.mark.parametrize(("p", "q"), WEBS)
def test_the_blocks_of_x_and_y(p, q, call):
    A = getattr(WLM(p, q), call)()
    last = (2, 2) if call == "grothendieck_ring" else (3, 2)
    expected = {
        ("end", "end", "even", (1,), (1,)): 2,
        ("end", "inner", "even", (1, 1), (2,)): q - 1,
        ("inner", "end", "even", (2,), (1, 1)): p - 1,
        ("inner", "inner", "even", last, last): (p - 1) * (q - 1) // 2,
    }
    found = Counter((*site_kind(p, q, i, j), x, y) for i, j, x, y in summand_types(A))
    assert found == +Counter(expected)


@pytest.mark.parametrize(("p", "q"), WEBS)
def test_the_web_of_the_grothendieck_ring(p, q):
    M = WLM(p, q)
    G = M.grothendieck_ring()
    web = G.jordan_web()
    assert web.verify(cross_check=p * q < 12).checked()
    assert web.counts() == M.projective_algebra().jordan_web().counts()


@pytest.mark.parametrize(("p", "q"), [(2, 3), (2, 5), (3, 4)])
def test_the_character_ring_has_no_web(p, q):
    K = WLM(p, q).character_ring()
    with pytest.raises(NoJordanWeb, match=r"dimension 5.*3 \+ 2"):
        K.jordan_web()
    with pytest.raises(NoJordanWeb):
        common_jordan_basis(K.X(), K.Y())


@pytest.mark.parametrize("call", RINGS)
@pytest.mark.parametrize(("p", "q"), WEBS)
def test_jordan_types_and_invariants_are_those_of_the_matrices(p, q, call):
    A = getattr(WLM(p, q), call)()
    for x in "X", "Y":
        assert blocks_of_type(A.jordan_type(x)) == blocks_by_ranks(A.fusion_matrix(x))
    for x in random.Random(2).sample(list(A.basis()), 3) + [list(A.basis())[-1]]:
        assert blocks_of_type(x.jordan_type()) == blocks_by_ranks(x.fusion_matrix())
        assert x.fp_dimension() == pytest.approx(max(abs(complex(v)) for v in x.jordan_type()))
    x = 17 + A.an_element() / 3
    assert x * ~x == 1 and x.determinant() == x.fusion_matrix().dense_matrix().det()
    assert (x * x).fp_dimension() == x.fp_dimension() ** 2


@pytest.mark.parametrize("call", RINGS)
@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4)])
def test_sage_test_suite(p, q, call):
    A = getattr(WLM(p, q), call)()
    SageTestSuite(A).run(raise_on_failure=True, max_runs=100)
    assert loads(dumps(A)) is A and loads(dumps(A.an_element())) == A.an_element()


def test_other_base_rings():
    M, z = WLM(2, 3), CyclotomicField(5).gen()
    G, K = M.grothendieck_ring(ZZ), M.character_ring()
    assert G(M.fusion_algebra(ZZ)[4, 1]) == G["-", 2, 1]
    assert G(G.lift(G["-", 1, 1])) == G["-", 1, 1] == ~G["-", 1, 1]
    x = z * K["-", 1, 1] + K["L", 1, 1]
    assert x * ~x == 1
    with pytest.raises(ValueError, match="must contain QQ"):
        M.character_ring(ZZ)


@pytest.mark.parametrize(
    "name", [("+", 0, 1), ("-", 3, 1), ("+", 1, 4), ("*", 1, 1), ("L", 2, 1), ("x", 1, 1), (3, 1)]
)
@pytest.mark.parametrize("call", RINGS)
def test_bad_labels(name, call):
    with pytest.raises(ValueError):
        getattr(WLM(2, 3), call)()[name]


def test_large_models_list_nothing():
    M = WLM(1000, 1001)
    G, K, W = M.grothendieck_ring(), M.character_ring(), M.fusion_algebra()
    assert (G.dimension(), K.dimension()) == (2002000, 2501500)
    assert terms(G["+", 2, 1] * G["-", 1000, 7]) == {("-", 999, 7): 2, ("+", 1, 7): 2}
    x, y = W[998, 3], W[5, 1001, 0, 999]
    assert K(x) * K(y) == K(x * y)
    web = G.jordan_web()
    assert web.counts() == {"(1,1)": 2, "(1,2)": 1000, "(2,1)": 999, "(2,2)": 499500}
    assert web[3, 5][0].shape() == "(2,2)" and web[3, 4] == ()
    for A in G, K:
        keys = A.indices()
        assert all(keys.rank(keys.unrank(n)) == n for n in range(0, A.dimension(), 99991))
        for name in "X", "cartan_matrix", "character_identities", "local_summands":
            with pytest.raises(LimitError):
                getattr(A, name)()
        with pytest.raises(LimitError):
            A.similarity_matrix()
