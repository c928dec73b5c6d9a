"""Characters against formulas that share no code with the package."""

import pickle
from collections import Counter
from functools import cache
from itertools import pairwise

import pytest
from support.virasoro_gram import virasoro_dimensions

from wlm_sage import WLM, LimitError, set_limits

from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

MODELS = [(1, 2), (1, 3), (1, 4), (2, 3), (2, 5), (2, 7), (3, 4), (3, 5), (4, 5), (4, 7), (5, 7)]


@cache
def partition_numbers(count):
    numbers = [1] + [0] * (count - 1)
    for part in range(1, count):
        for n in range(part, count):
            numbers[n] += numbers[n - part]
    return numbers


def over_eta(N, numerator, count):
    """Expand the sum of c z^(j^2/4N)/eta, given as pairs (j, c), as (exponent, coefficients)."""
    merged = Counter()
    for j, c in numerator:
        merged[j * j] += c
    merged = {square: c for square, c in merged.items() if c}
    first, numbers, result = min(merged), partition_numbers(count), [0] * count
    for square, c in merged.items():
        level, rest = divmod(square - first, 4 * N)
        assert rest == 0
        for n in range(level, count):
            result[n] += c * numbers[n - level]
    return QQ(first) / (4 * N) - QQ(1) / 24, result


def abchar(p, q, a, b, reach=12):
    """The paper's equation (abchar)."""
    for k in range(-reach, reach + 1):
        yield a * q + b * p + 2 * k * p * q, k * k - 1
        yield a * q - b * p + 2 * k * p * q, 1 - k * k


def kac_sum(p, q, r, s, a, b, reach=24):
    """A boundary module as a sum of Virasoro Kac characters."""
    kappa = 2 if (r == 2 * p) != (s == 2 * q) else 1
    for k in range(kappa, reach, 2):
        i, j = (k * p, min(s, q)) if r >= p else (r, k * q)
        for da in {a, -a}:
            for db in {b, -b}:
                yield (i + da) * q - (j + db) * p, k
                yield (i + da) * q + (j + db) * p, -k


def expected(p, q, label, count):
    r, s, a, b = label
    inner = r < p and s < q
    return over_eta(p * q, abchar(p, q, r, s) if inner else kac_sum(p, q, r, s, a, b), count)


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_every_module_of_the_fundamental_algebra(p, q):
    """The paper's (abchar), and sums of Kac characters for the other modules, to 60 terms."""
    M = WLM(p, q)
    W = M.fusion_algebra()
    for label in W.get_order():
        exponent, coefficients = W(label).character_coefficients(60)
        assert (exponent, coefficients) == expected(p, q, label, 60)
        assert exponent == W(label).lowest_weight() - M.central_charge() / 24


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_irreducible_characters_count_states(p, q):
    for x in WLM(p, q).character_ring().basis():
        _, coefficients = x.character_coefficients(40)
        assert all(c.parent() is ZZ and c >= 0 for c in coefficients)
        assert coefficients[0] == (2 if x.label().kind == "-" else 1)


@pytest.mark.parametrize(("p", "q"), [(2, 3), (3, 4), (4, 7)])
def test_abchar_is_the_sum_of_the_two_modules_of_abemb(p, q):
    M = WLM(p, q)
    K = M.character_ring()
    for a in range(1, p):
        for b in range(1, q):
            top = K.irreducible(M.conformal_weight(a, b))
            bottom = K.irreducible(M.conformal_weight(2 * p - a, b))
            exponent, coefficients = over_eta(p * q, abchar(p, q, a, b), 60)
            series = (top + bottom).character(60)
            assert [series[exponent + n] for n in range(60)] == coefficients


def test_abchar_for_p_1():
    """The paper needs a < p. At a = p its formula loses its minimal-model part, and still holds."""
    W = WLM(1, 3).fusion_algebra()
    for b in (1, 2, 3):
        assert W[1, b].character_coefficients(60) == over_eta(3, abchar(1, 3, 1, b), 60)


def test_symplectic_fermions():
    """The characters of WLM(1,2) count the even and odd states of two fermions."""
    t = ZZ["t"].gen()  # the square root of the nome
    W = WLM(1, 2).fusion_algebra()

    def states(modes, parity):
        plain = signed = t**0
        for mode in modes:
            plain = (plain * (1 + t**mode) ** 2).truncate(90)
            signed = (signed * (1 - t**mode) ** 2).truncate(90)
        return (plain + parity * signed) // 2

    for h, first_mode, parity, shift in [
        (0, 2, 1, 0),
        (1, 2, -1, 2),
        (QQ(-1) / 8, 1, 1, 0),
        (QQ(3) / 8, 1, -1, 1),
    ]:
        f = states(range(first_mode, 90, 2), parity)
        counted = h + QQ(1) / 12, [f[shift + 2 * n] for n in range(40)]
        assert W.irreducible(h).character_coefficients(40) == counted


@pytest.mark.parametrize(("p", "q"), [(1, 2), (1, 3), (2, 3), (2, 5), (3, 4)])
def test_virasoro_content_from_gram_matrices(p, q):
    """X+(r,s) and X-(r,s) hold k - 1 copies of Vir(Delta(kp-r,s)) for even and for odd k."""
    M, count = WLM(p, q), 8
    for x in M.character_ring().basis():
        kind, r, s = x.label()
        if kind == "L":
            content = [(M.conformal_weight(r, s), 1)]
        else:
            ks = range(2 if kind == "+" else 3, 12, 2)
            content = [(M.conformal_weight(k * p - r, s), k - 1) for k in ks]
        total = [0] * count
        for h, copies in content:
            level = int(h - content[0][0])
            for n, d in enumerate(virasoro_dimensions(M.central_charge(), h, count - level)):
                total[level + n] += copies * d
        assert x.character_coefficients(count)[1] == total


def test_rogers_ramanujan():
    """The minimal model inside WLM(2,5) counts partitions into parts +-1 or +-2 mod 5."""
    K = WLM(2, 5).character_ring()
    for h, residues in ((QQ(-1) / 5, (1, 4)), (0, (2, 3))):
        numbers = [1] + [0] * 299
        for part in (n for n in range(1, 300) if n % 5 in residues):
            for n in range(part, 300):
                numbers[n] += numbers[n - part]
        assert K.irreducible(h).character_coefficients(300)[1] == numbers


def test_ten_thousand_terms():
    """W(0) of WLM(2,3) has the character 1, and (1,1) has that of the Virasoro vacuum at first."""
    K = WLM(2, 3).character_ring()
    assert K.irreducible(0).character_coefficients(10_000) == (0, [1] + [0] * 9_999)
    W = WLM(1000, 1001).fusion_algebra()
    _, coefficients = W[1, 1].character_coefficients(10_000)
    numbers = partition_numbers(1200)
    assert coefficients[1:1200] == [b - a for a, b in pairwise(numbers)]
    # The differences add up to p(9999), which Ramanujan's congruence makes a multiple of 5.
    assert sum(coefficients) % 5 == 0


def test_modules_of_a_large_model():
    W = WLM(1000, 1001).fusion_algebra()
    for label in [(17, 400, 0, 0), (1000, 1001, 999, 1000), (2000, 1001, 1, 1), (3, 2002, 0, 999)]:
        assert W(label).character_coefficients(300) == expected(1000, 1001, label, 300)


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4), (3, 5)])
def test_the_puiseux_series_of_sums(p, q):
    W = WLM(p, q).fusion_algebra()
    R = PuiseuxSeriesRing(QQ, "q")
    for x in [W[p, q] ** 2, W[1, 2] * W[p, 2], W.one() - W[2 * p, q] / 3, W[p, 2, 0, 0]]:
        terms = Counter()
        for label, m in x.monomial_coefficients().items():
            exponent, coefficients = expected(p, q, label, 12)
            terms.update({exponent + n: m * c for n, c in enumerate(coefficients)})
        end = min(terms) + 12
        series = x.character(12)
        assert series.parent() is R
        assert series.prec() == end
        found = dict(zip(series.exponents(), series.coefficients(), strict=True))
        assert found == {e: c for e, c in terms.items() if c and e < end}


def test_the_precision_counts_from_the_first_term_that_survives():
    M = WLM(2, 3)
    W = M.fusion_algebra()
    series = (W[2, 1, 1, 0] - W[4, 1, 1, 0] - W[1, 1]).character(3, "z")  # minus W(2)
    assert str(series) == "-z^2 - z^3 - 2*z^4 + O(z^5)"
    assert str(W[2, 3].character(0)) == "O(q^(-1/24))"
    assert W[2, 3].character_coefficients(0) == (QQ(-1) / 24, [])
    identity = W[2, 3, 1, 0] - W[4, 3, 1, 0]
    assert identity.character(5).is_zero()
    assert identity.character(5).prec() > 10**9
    assert identity.composition_factors() == {}


@pytest.mark.parametrize("ring", [ZZ, CyclotomicField(3), QQ["t"], GF(7)])
def test_other_base_rings(ring):
    scalar = ring.gen() + 2
    series = (scalar * WLM(2, 3).fusion_algebra(ring)[2, 3]).character(9)
    assert series.base_ring() is ring
    exponent, coefficients = expected(2, 3, (2, 3, 0, 0), 9)
    assert [series[exponent + n] for n in range(9)] == [scalar * c for c in coefficients]


def test_bad_arguments():
    W = WLM(2, 3).fusion_algebra()
    for call in (W[2, 1].character, W[2, 1].character_coefficients, W.zero().character):
        with pytest.raises(ValueError, match="at least 0, not -1"):
            call(-1)
        for prec in (2.0, "5", None, True, QQ(1) / 2):
            with pytest.raises(TypeError, match="precision must be an integer"):
                call(prec)
    for var in ("", "q,z", "1q", "_q", 3, None):
        with pytest.raises((TypeError, ValueError), match="name of a variable"):
            W[2, 1].character(3, var)
    with pytest.raises(TypeError, match="exact base ring"):
        WLM(2, 3).fusion_algebra(RR)[2, 1].character(3)
    with pytest.raises(ValueError, match="already has a variable q"):
        WLM(2, 3).fusion_algebra(QQ["q"])[2, 1].character(3)


def test_limits():
    x = WLM(1000, 1001).fusion_algebra()[1, 2]
    for prec in (10**7, 10**5000):
        for call in (x.character, x.character_coefficients):
            with pytest.raises(LimitError, match="ask for fewer"):
                call(prec)
    with pytest.raises(LimitError, match="use character_coefficients"):
        x.character(10)
    with pytest.raises(ValueError, match="use character_coefficients"):
        WLM(10**30, 10**30 + 1).fusion_algebra()[1, 2].character(1)
    set_limits(entries=100)
    with pytest.raises(LimitError, match="pads with zeros"):
        WLM(2, 3).fusion_algebra()[2, 3].character(10)


def test_a_character_typesets_and_is_a_plain_series_otherwise():
    W = WLM(2, 3).fusion_algebra()
    series = W[2, 1].character(3)
    assert latex(series) == r"q^{5/8} \bigl(1 + q + q^{2} + O(q^{3})\bigr)"
    z = PuiseuxSeriesRing(QQ, "q").gen()
    plain = (z ** QQ("5/8") * (1 + z + z**2)).add_bigoh(QQ("29/8"))
    assert series == plain and plain == series and hash(series) == hash(plain)
    assert series.parent() is plain.parent() and repr(series) == repr(plain)
    assert series + plain == plain + series == 2 * plain
    assert b"wlm_sage" not in pickle.dumps(series) and pickle.loads(pickle.dumps(series)) == plain
    assert latex(series - series) == "O(q^{29/8})"
    assert latex(W.zero().character()) == "0"
    mixed = (W[1, 3] / 2 - W[2, 3]).character(2, "rho")
    assert latex(mixed).splitlines() == [
        r"\rho^{-1/24} \bigl(-1 - \rho + O(\rho^{2})\bigr)",
        r"+ \rho^{1/3} \bigl(\tfrac{1}{2} + \tfrac{1}{2}\rho + O(\rho^{2})\bigr)",
    ]
    t = QQ["t"].gen()
    assert latex(((t + 1) * W.one()).character(3)) == r"t + 1 + \left(t + 1\right)q^{2} + O(q^{3})"
