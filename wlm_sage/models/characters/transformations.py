"""
The matrices S and T, and the Verlinde formula for the projective characters.

The convention is f_i(-1/tau) = sum_j S[i,j] f_j(tau), and likewise for T and tau + 1.
None of this is the paper's.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache, partial
from math import comb, lcm

from wlm_sage import limits, progress
from wlm_sage._types import Entries, Matrix, Polynomial, Ring, Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.cyclotomic_field import cyclotomic_field
from wlm_sage.arithmetic.matrices import frozen_algebraic_matrix, frozen_matrix, rows_of
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.errors import shown
from wlm_sage.models.characters import families
from wlm_sage.models.characters.families import FAMILIES, degeneracy
from wlm_sage.models.characters.numerics import rounded
from wlm_sage.models.labels.label import KindLabel

from sage.rings import abc
from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

RootSum = Callable[[Iterable[tuple[int, int]]], Scalar]  # adds c zeta^k over pairs (k, c)
Pair = tuple[int, int]
Row = Callable[[int, int], list[Scalar]]


def _order(p: int, q: int) -> int:
    return lcm(4 * p * q, 24)


def field(p: int, q: int) -> Ring:
    """Return the cyclotomic field that holds the entries of S and T."""
    return cyclotomic_field(_order(p, q))


def _exact_sums_over_root(p: int, q: int, denominator: int = 1) -> RootSum:
    """Return the sums of roots of unity in :func:`field`, over ``denominator`` times sqrt(2N)."""
    whole, N, order = field(p, q), p * q, _order(p, q)
    modulus, number, half = whole.polynomial(), cyclotomic.constructor(whole), order // 2
    integral = ZZ[modulus.variable_name()]

    def polynomial(terms: Iterable[tuple[int, int]]) -> Polynomial:
        coefficients = [0] * half  # zeta^half = -1
        for k, c in terms:
            negated, k = divmod(k % order, half)
            coefficients[k] += -c if negated else c
        return type(modulus)(modulus.parent(), integral(coefficients))  # coercion is far slower

    # A Gauss sum: sqrt(2N) is exp(-i pi/4) times the sum of exp(2 pi i j^2/4N) over j mod 2N.
    root = polynomial((j * j * order // (4 * N) - order // 8, 1) for j in range(2 * N)) % modulus
    # If g * modulus = x^half + 1, then f mod modulus is (fg mod x^half + 1)/g. Dividing by g is
    # multiplying by modulus and dropping the high terms, so no sum needs a long division.
    factor = root * ((modulus.parent().gen() ** half + 1) // modulus) / (2 * N * denominator)

    def root_sum(terms: Iterable[tuple[int, int]]) -> Scalar:
        f = polynomial(terms) * factor
        f = f.truncate(half) - (f >> half)
        return number(f.multiplication_trunc(modulus, modulus.degree()))

    return root_sum


def _float_sums(order: int, ring: Ring, as_balls: bool, radicand: int = 1) -> RootSum:
    """
    Return the sums of roots of unity as floats of ``ring``, each divided by sqrt(radicand).

    With ``as_balls`` they are sharper balls, which can be added before they are rounded.
    """
    balls = ComplexBallField(ring.precision() + 64 + 2 * order.bit_length())
    root = balls(radicand).sqrt()

    def root_sum(terms: Iterable[tuple[int, int]]) -> Scalar:
        ball = sum(c * (balls(2 * k) / order).exppii() for k, c in terms) / root
        return ball if as_balls else rounded(ring, ball)

    return root_sum


def _is_exact(what: str, ring: Ring, size: int, entries: int, order: int) -> bool:
    """
    Return whether a user's ``ring`` is exact, having checked the size of the matrix ``what``.

    It has ``size`` rows, and about so many non-zero ``entries`` in the field of this ``order``.
    """
    if isinstance(ring, abc.ComplexField | abc.ComplexDoubleField):
        steps = size * int(ring.precision() ** 1.5) // 100
        limits.check(
            what, entries=size**2, steps=steps, instead="ask for less precision, or a smaller model"
        )
        return False
    if not (ring is None or isinstance(ring, abc.AlgebraicField)):
        raise ValueError(
            f"ring must be CDF, a ComplexField, QQbar, or None for exact, not {shown(ring)}"
        )
    stored, memory = entries if ring is None else size**2, 16 * entries * cyclotomic.degree(order)
    limits.check(what, entries=stored, memory=memory, instead="use floats, or a smaller model")
    return True


def _on_irreducibles(p: int, q: int, size: int, entries: Entries) -> Entries:
    """Return the ``entries`` of a matrix on all families in ``families.irreducible_basis``."""
    number = cache(cyclotomic.constructor(next(iter(entries.values())).parent()))
    change, inverse = (
        [{n: number(c) for n, c in row.items()} for row in rows]
        for rows in families.irreducible_change(p, q)
    )
    rows = rows_of(entries, size)
    result: Entries = {}
    for i, function in enumerate(progress.track(change, size, "changing the basis")):
        image = linear_image(inverse.__getitem__, linear_image(rows.__getitem__, function))
        result |= {(i, j): c for j, c in image.items()}
    return result


def _matrix(p: int, q: int, ring: Ring, size: int, entries: Entries, irreducible: bool) -> Matrix:
    """
    Return an immutable matrix: sparse over :func:`field`, or dense over a ``ring``.

    If ``irreducible``, it is moved to the irreducible characters; floats then come as balls.
    """
    if irreducible:
        entries = _on_irreducibles(p, q, size, entries)
        if ring is not None and not ring.is_exact():
            entries = {position: rounded(ring, ball) for position, ball in entries.items()}
    if ring is None:
        return frozen_matrix(field(p, q), size, size, entries, coerce=False)
    if ring.is_exact():
        # As polynomials in one root of unity, the entries multiply without a new number field.
        zeta = ring.zeta(_order(p, q))
        algebraic = cache(lambda c: c.polynomial()(zeta))
        entries = {position: algebraic(c) for position, c in entries.items()}
    return frozen_algebraic_matrix(ring, size, size, entries)


def _roots(name: str, x: int, y: int, c: int) -> list[tuple[int, int]]:
    """Return c times 2 cos or 2i sin at zeta^x and at zeta^y, as the family ``name`` has them."""
    e, f = (-1) ** FAMILIES[name].odd_a, (-1) ** FAMILIES[name].odd_b
    return [(x + y, c), (x - y, f * c), (y - x, e * c), (-x - y, e * f * c)]


def _factor(p: int, q: int, name: str, row: Pair, column: Pair) -> int:
    """Return the integer before the cosines and sines in an entry of sqrt(2N) S."""
    (a, b), (a2, b2), (r, s) = row, column, row if name == "G" else column
    return (-1) ** (a * b2 + a2 * b + FAMILIES[name].power) * degeneracy(p, r) * degeneracy(q, s)


def _s_rows(p: int, q: int, name: str, order: int, root_sum: RootSum) -> Row:
    """
    Return the function that gives a row of sqrt(2N) S on the pairs of a family.

    2N must divide ``order``. A ``root_sum`` that scales its sums scales the result.
    """
    family = FAMILIES[name]
    e, f = (-1) ** family.odd_a, (-1) ** family.odd_b

    @cache
    def entry(u: int, v: int, factor: int) -> Scalar:
        """Return factor/4 times the product of 2 cos or 2i sin at pi u/p and at pi v/q."""
        if u > p:
            return entry(2 * p - u, v, e * factor)
        if v > q:
            return entry(u, 2 * q - v, f * factor)
        if factor != 1:
            return entry(u, v, 1) * factor
        return root_sum(_roots(name, u * order // (2 * p), v * order // (2 * q), 1)) * QQ((1, 4))

    pairs = list(families.pairs(p, q, name))

    @lru_cache(maxsize=1)
    def row(a: int, b: int) -> list[Scalar]:
        return [
            entry(a * a2 * q % (2 * p), b * b2 * p % (2 * q), _factor(p, q, name, (a, b), (a2, b2)))
            for a2, b2 in pairs
        ]

    return row


def s_matrix(p: int, q: int, names: str, ring: Ring, irreducible: bool = False) -> Matrix:
    """Return S on the families ``names``; :func:`_matrix` explains ``ring`` and ``irreducible``."""
    N, order = p * q, _order(p, q)
    size = sum(families.size(p, q, name) for name in names)
    # On the irreducibles S is full, and its entries are not shared, so each costs about four.
    count = size * (4 * size if irreducible else families.pair_count(p, q, names[0]))
    if _is_exact("the matrix S", ring, size, count, order):
        root_sum = _exact_sums_over_root(p, q)
    else:
        root_sum = _float_sums(order, ring, irreducible, 2 * N)
    entries = {}
    for name in names:
        row, top = _s_rows(p, q, name, order, root_sum), FAMILIES[name].power
        start, labels = families.start(p, q, name, names), families.labels(p, q, name)
        tracked = progress.track(labels, families.size(p, q, name), f"S on the family {name}")
        for i, (_, a, b, k) in enumerate(tracked, start):
            for j, entry in enumerate(row(a, b)):
                if entry:  # tau^k goes to (-1)^k tau^(top - k)
                    entries[i, start + (top + 1) * j + top - k] = -entry if k % 2 else entry
    return _matrix(p, q, ring, size, entries, irreducible)


def character_at_inverse(p: int, q: int, x: Sum[int]) -> Sum[int]:
    """
    Return the coordinates at -1/tau of a character, which has the coordinates ``x`` / 4N^2 at tau.

    That is a row vector times S. The roots of unity in each entry are collected first, so that
    one number of the field is made for it.
    """
    order, found = _order(p, q), {}
    limits.check("the closed channel", memory=40 * p * q * cyclotomic.degree(order))
    root_sum = _exact_sums_over_root(p, q, 16 * (p * q) ** 2)
    step, step2 = q * order // (2 * p), p * order // (2 * q)
    for name, family in FAMILIES.items():
        first, width = families.start(p, q, name), family.power + 1
        places = {first + width * n: pair for n, pair in enumerate(families.pairs(p, q, name))}
        rows = [(places[n], c) for n, c in x.items() if n in places]
        if not rows:
            continue
        for n, (a2, b2) in progress.track(places.items(), len(places), f"the family {name}"):
            terms = []
            for (a, b), c in rows:
                factor = c * _factor(p, q, name, (a, b), (a2, b2))
                terms += _roots(name, a * a2 * step, b * b2 * step2, factor)
            found[n + family.power] = root_sum(terms)
    return found


def t_matrix(p: int, q: int, names: str, ring: Ring, irreducible: bool = False) -> Matrix:
    """Return T on the families ``names``; :func:`_matrix` explains ``ring`` and ``irreducible``."""
    N, order = p * q, _order(p, q)
    size = sum(families.size(p, q, name) for name in names)
    if _is_exact("the matrix T", ring, size, 2 * size, order):
        root_sum: RootSum = partial(cyclotomic.root_sum, order)
    else:
        root_sum = _float_sums(order, ring, irreducible)
    entries, phase = {}, cache(lambda exponent, c: root_sum([(exponent, c)]))
    labels = (label for name in names for label in families.labels(p, q, name))
    for i, (_, a, b, k) in enumerate(progress.track(labels, size, "T")):
        exponent = ((a * q - b * p) ** 2 * order // (4 * N) - order // 24) % order
        for m in range(k + 1):  # (tau + 1)^k
            entries[i, i - k + m] = phase(exponent, comb(k, m))
    return _matrix(p, q, ring, size, entries, irreducible)


class Verlinde:
    """The matrices S diag(...) S on the projective characters."""

    def __init__(self, p: int, q: int) -> None:
        self._p, self._q = p, q
        n, order = families.pair_count(p, q, "G"), 2 * p * q
        limits.check("the Verlinde formula", steps=n**3 * cyclotomic.degree(order))
        self._field = cyclotomic.field(order)
        row = _s_rows(p, q, "G", order, partial(cyclotomic.root_sum, order))
        self._rows = [row(a, b) for a, b in families.pairs(p, q, "G")]  # of sqrt(2N) S

    def quotients(self, i: int) -> list[Scalar]:
        """Return S[i,m]/S[0,m] for all m."""
        return [x / y for x, y in zip(self._rows[i], self._rows[0], strict=True)]

    def eigenvalues(self, content: Mapping[KindLabel, Scalar]) -> list[Scalar]:
        """
        Return the values of the polynomial of a sum of irreducibles at the points (x_m, y_m).

        There T_p(X/2) = T_q(Y/2) is a sign t; X+(r,s) is U_{r-1}(X/2) U_{s-1}(Y/2), X-(r,s) is t
        times that, and L(r,s) is 0.
        """
        p, q, zeta = self._p, self._q, self._field.gen()
        result = []
        for a, b in families.pairs(p, q, "G"):
            k = a * q + b * p
            x, y = (zeta ** (n * k) + zeta ** (-n * k) for n in (q, p))
            u, v = _chebyshev(x, p), _chebyshev(y, q)
            signs = {"+": 1, "-": (-1) ** k, "L": 0}
            terms = (m * signs[kind] * u[r] * v[s] for (kind, r, s), m in content.items())
            result.append(sum(terms, self._field.zero()))
        return result

    def matrix(self, eigenvalues: list[Scalar]) -> Matrix:
        """Return S diag(eigenvalues) S, which must be rational; over ZZ if it is integral."""
        rows, n, entries = self._rows, len(self._rows), {}
        for j in progress.track(range(n), n, "Verlinde formula"):
            left = [(rows[j][m] * x, rows[m]) for m, x in enumerate(eigenvalues) if x]
            for k in range(n):
                if total := sum(x * row[k] for x, row in left):
                    entries[j, k] = QQ(total) / (2 * self._p * self._q)
        return frozen_matrix(ZZ if all(c in ZZ for c in entries.values()) else QQ, n, n, entries)


def _chebyshev(x: Scalar, rho: int) -> list[Scalar]:
    """Return U_{r-1}(x/2) for r = 0, ..., rho."""
    u = [0, 1]
    while len(u) <= rho:
        u.append(x * u[-1] - u[-2])
    return u
