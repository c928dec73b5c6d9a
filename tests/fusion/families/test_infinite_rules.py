"""The rules of the infinite families, against explicit modules, each other and the axioms."""

import random
from functools import cache
from itertools import combinations_with_replacement

import pytest
from support.explicit_modules import (
    QuantumGl21,
    QuantumSl2,
    decomposed,
    homs,
    module,
    root_of_unity,
    tensor,
)

from wlm_sage import WLM, fusion_algebras

from sage.rings.rational_field import QQ

HALF = QQ(1) / 2
LEVELS = [(2, 3), (3, 2), (3, 4), (4, 3), (2, 5), (5, 2), (5, 7)]
RINGS = [
    *(("singlet", p) for p in (2, 3, 5)),
    ("gl11",),
    ("beta_gamma",),
    *(("admissible_sl2", u, v) for u, v in LEVELS),
]
INDICES = {
    "singlet": {"M": 2, "P": 2, "F": 1},
    "gl11": dict.fromkeys("APV", 2),
    "beta_gamma": {"V": 1, "P": 1, "W": 2},
    "admissible_sl2": {"L": 2, "D": 3, "P": 3, "E": 4},
}


def ring(call):
    return getattr(fusion_algebras, call[0])(*call[1:])


def modules(call, count, seed):
    """Return seeded modules of every kind. Small denominators make the special products common."""
    A, choose = ring(call), random.Random(seed)
    denominators = [1, 1, 1, 1, 2, call[-1] if len(call) > 1 else 3]
    found = []
    for kind, length in choose.choices(list(INDICES[call[0]].items()), k=count):
        label = None
        while label not in A.indices():
            numbers = (QQ(choose.randint(-2, 5)) for _ in range(length))
            label = (kind, *(n / choose.choice(denominators) for n in numbers))
        found.append(A[label])
    return found


def tuples(call, count, length=2):
    return zip(*(modules(call, count, seed) for seed in range(length)), strict=True)


def image(x, on_labels):
    return sum(c * on_labels(*label) for label, c in x)


@pytest.mark.parametrize("p", [2, 3, 4])
def test_the_singlet_against_unrolled_quantum_sl2(p):
    U = QuantumSl2(p, 2 * p)

    @cache
    def explicit(kind, *indices):
        if kind == "F":
            return U.typical(int(2 * p * indices[0]))
        return (U.simple if kind == "M" else U.cover)(indices[1], indices[0] - 1)

    for x, y in tuples(("singlet", p), 30):
        candidates = {z: explicit(*z) for z in (x * y).support()}
        X = U.tensor(explicit(*x.label()), explicit(*y.label()))
        assert decomposed(X, candidates) == dict(x * y), (x, y)


@pytest.mark.parametrize("p", [2, 3, 4, 7])
def test_induction_is_a_ring_map(p):
    W = WLM(1, p).fusion_algebra()
    local = [x for x in modules(("singlet", p), 40, 0) if x.label()[0] != "F"]
    for x, y in zip(local, local[1:], strict=False):
        assert W(x) * W(y) == W(x * y)


@pytest.mark.parametrize("p", [2, 3, 5])
def test_characters_of_the_singlet_add_up_to_those_of_the_triplet(p):
    S, W = fusion_algebras.singlet(p), WLM(1, p).fusion_algebra()
    for kind in "MP":
        for s in range(1, p + 1):
            for parity in 0, 1:
                fibre = [S[kind, r, s] for r in range(-10 + parity, 13, 2)]
                total, triplet = sum(fibre).character(25), W(fibre[0]).character(25)
                assert total == triplet and total.prec() == triplet.prec()
                assert sum(fibre).lowest_weight() == W(fibre[0]).lowest_weight()


@pytest.mark.parametrize("p", [2, 3])
def test_a_character_starts_at_the_lowest_weight_and_adds_over_factors(p):
    c = 1 - QQ(6) * (p - 1) ** 2 / p
    for x in modules(("singlet", p), 15, 0):
        character = x.character(12)
        assert character.valuation() == x.lowest_weight() - c / 24
        assert character == sum(m * y.character(12) for y, m in x.composition_factors().items())
    fock = fusion_algebras.singlet(p)["F", QQ(2) / 3]
    assert fock.character(7).coefficients() == [1, 1, 2, 3, 5, 7, 11]


def test_gl11_against_unrolled_quantum_gl11():
    """A weight is 12 (N, E). The sign of the super tensor product is exp(i pi N)."""
    z = root_of_unity(24)

    def explicit(kind, n, l):
        middle = n if kind == "V" else n - HALF * QQ(l).sign()
        shifts = {"A": [0], "V": [6, -6], "P": [0, 12, -12, 0]}[kind]
        weights = [(int(12 * middle) + shift, int(12 * l)) for shift in shifts]
        E = {"A": {}, "V": {(0, 1): z ** int(24 * l) - 1}, "P": {(1, 0): 1, (3, 2): -1}}[kind]
        F = {"A": {}, "V": {(1, 0): 1}, "P": {(2, 0): 1, (3, 1): 1}}[kind]
        return module(z.parent(), weights, E, F)

    left = [lambda w: z ** (2 * w[1] - w[0]), lambda w: z ** w[0]]
    for x, y in tuples(("gl11",), 80):
        candidates = {key: explicit(*key) for key in (x * y).support()}
        X = tensor(explicit(*x.label()), explicit(*y.label()), [(f, lambda w: 1) for f in left])
        assert decomposed(X, candidates) == dict(x * y), (x, y)


@pytest.mark.parametrize("flow", [-4, -1, 1, 2, 5])
def test_the_flowed_vacuum_of_gl11_has_its_modes_of_negative_energy_filled(flow):
    modes = [(n + flow * charge, charge) for n in range(1, 9) for charge in (1, -1)]
    weight = sum(energy for energy, _ in modes if energy < 0)
    n = sum(charge * (1 if energy else HALF) for energy, charge in modes if energy <= 0)
    x = fusion_algebras.gl11()["A", -HALF, 1] ** flow
    assert (x.label(), x.lowest_weight()) == (("A", n, flow), weight)
    cover = x * x.parent()["P", 0, 0]
    assert cover.lowest_weight() == min(y.lowest_weight() for y in cover.composition_factors())


def test_the_ghosts_against_their_coset():
    """The states of one ghost number form a module of singlet(2), and ghost numbers add."""
    S = fusion_algebras.singlet(2)

    def coset(x, number):
        def part(kind, *indices):
            if kind != "W":
                return S[kind.replace("V", "M"), number + indices[0] + 1, 1]
            assert (number - indices[0]).is_integer()
            momentum = 2 * (number + indices[1]) - 1
            return S["M", momentum / 2 + 1, 2] if momentum.is_integer() else S["F", momentum]

        return image(x, part)

    for x, y in tuples(("beta_gamma",), 80):
        j, k = (QQ(z.label()[1] if z.label()[0] == "W" else 0) for z in (x, y))
        assert coset(x, j + 2) * coset(y, k - 1) == coset(x * y, j + k + 1)


def test_admissible_sl2_against_quantum_gl21():
    """
    These products are too small to meet the truncation at v. The highest weight (h, b, l) is
    atypical for b = 0 or -h - 1. A product is a sum of simple modules and projective ones.
    """
    u, v = 3, 11
    A, U = fusion_algebras.admissible_sl2(u, v), QuantumGl21(2 * v)
    simple = cache(U.simple)

    def named(top, kind="D"):
        h, b, l = top
        if b == 0:
            return A[kind, 1, h, l]
        if b == -h - 1:
            return A[kind, u - 1, v - 2 - h, l]
        return A["E", -QQ(u) / v * (h + 2 * b + 1), 1, h + 1, l + 1]

    atypical = [(0, 0, 1), (1, 0, 0), (2, 0, -1), (0, -1, 2)]
    typical = [(0, 1, 0), (0, -2, 0), (1, -1, 1)]
    for x, y in combinations_with_replacement(atypical + typical, 2):
        X = U.tensor(simple(x), simple(y))
        candidates = {top: simple(top) for top in X.weights if top[0] >= 0}
        if y in typical:  # The product is projective, so its top determines it.
            terms = [len(homs(X, M)) * named(top, "P") for top, M in candidates.items()]
        else:
            terms = [m * named(top) for top, m in decomposed(X, candidates).items()]
        assert named(x) * named(y) == sum(terms), (x, y)


@pytest.mark.parametrize("u, v", LEVELS)
def test_currents_of_admissible_sl2_grade_it_by_conformal_weights(u, v):
    A, t = fusion_algebras.admissible_sl2(u, v), QQ(u) / v

    def weight(kind, *indices):
        r, s, l = (indices[0], 0, indices[1]) if kind == "L" else indices[-3:]
        x = indices[0] if kind == "E" else r - 1 - t * s
        return ((r - t * s) ** 2 - 1) / (4 * t) + l * QQ(x) / 2 + l * l * (t - 2) / 4

    def charge(J, x):
        return weight(*(J * x).label()) - weight(*J.label()) - weight(*x.label())

    for x, y in tuples(("admissible_sl2", u, v), 12):
        for J in A["L", 1, 1], A["L", u - 1, 0]:
            for z in (x * y).monomials():
                assert (charge(J, x) + charge(J, y) - charge(J, z)).is_integer()
        for factor in x.composition_factors():
            assert (weight(*factor.label()) - weight(*x.label())).is_integer()


@pytest.mark.parametrize("call", RINGS, ids=str)
def test_axioms_duals_and_composition_factors(call):
    def factors(x):
        return sum(m * simple for simple, m in x.composition_factors().items())

    A = ring(call)
    for x, y, z in tuples(call, 12, 3):
        assert x * A.one() == x and x * y == y * x and (x * y) * z == x * (y * z)
        assert x.dual().dual() == x and (x * y).dual() == x.dual() * y.dual()
        assert factors(x * y) == factors(factors(x) * factors(y))
        assert A.one() in (x * x.dual()).composition_factors()
        assert len(x * y) <= A._rule.term_bound(x.label(), y.label())
        assert all(A[key].label() == key for key in (x * y).support())
        for style in "plain", "ascii", "unicode", "latex":
            assert A((x * y - z / 2).text(style)) == x * y - z / 2


def test_worked_products():
    for call, text, expected in [
        (("singlet", 3), "F(1/2) * F(-1/2)", "M(1,3) + P(1,1)"),
        (("singlet", 3), "M(1,2) * P(1,1)", "M(0,3) + M(2,3) + P(1,2)"),
        (("gl11",), "A(0,1)^2", "A(-1/2,2)"),
        (("gl11",), "V(0,1/2)^2", "P(1/2,1)"),
        (("beta_gamma",), "W(1/2,0)^2", "P(-1)"),
        (("admissible_sl2", 2, 3), "E(0,1,1,0)^2", "E(0,1,1,0) + P(1,0,0)"),
        (("admissible_sl2", 2, 3), "D(1,1,0)^2", "E(0,1,1,1) + L(1,1)"),
    ]:
        assert repr(ring(call)(text)) == expected


def test_gl11_maps_to_the_ghosts():
    G, B = fusion_algebras.gl11(), fusion_algebras.beta_gamma()

    def ghost(kind, n, l):
        if kind == "V":
            return B["W", l, n + HALF]
        return B[kind.replace("A", "V"), n - HALF * QQ(l).sign()]

    some = [G["V", n + HALF, QQ(l) / 3] for n, l in [(0, 1), (2, -4), (-1, 5)]]
    some += [G["A", HALF, 2], G["A", 3, 0], G["P", -HALF, -1]]
    for x, y in combinations_with_replacement(some, 2):
        assert image(x, ghost) * image(y, ghost) == image(x * y, ghost)


def test_level_minus_one_half_maps_to_the_ghosts():
    A, B = fusion_algebras.admissible_sl2(3, 2), fusion_algebras.beta_gamma()

    def ghost(kind, *indices):
        l = QQ(indices[-1])
        if kind == "E":
            return B["W", indices[0] + HALF, (l + 1) / 2]
        return B[kind.replace("L", "V"), l / 2]

    some = [A["E", QQ(x) / 6, 1, 1, l] for x, l in [(0, 1), (1, -1), (5, 3), (11, 1)]]
    some += [A["L", 2, 2], A["L", 1, -4], A["P", 2, 0, 0], A["P", 1, 0, 2]]
    for x, y in combinations_with_replacement(some, 2):
        assert image(x, ghost) * image(y, ghost) == image(x * y, ghost)


def test_short_products_of_huge_labels():
    N = 10**40
    S, A = fusion_algebras.singlet(N), fusion_algebras.admissible_sl2(N, N + 1)
    shift = N * (N - 1) + HALF
    assert S["M", N, 2] * S["F", HALF] == S["F", shift - 1] + S["F", shift + 1]
    assert S["M", 1, 2] * S["M", -N, N] == S["P", -N, N - 1]
    r, s = N // 2, N // 3
    assert A["L", 2, N] * A["P", r, s, 1 - N] == A["P", r - 1, s, 1] + A["P", r + 1, s, 1]
