"""
From an abstract number field QQ(a) to the complex numbers.

An embedding is kept as the image of a: a root of its polynomial, in a cyclotomic field, in a user's
number field or in QQbar. Each root is treated by itself, so no splitting field is built.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cache, cmp_to_key, lru_cache, partial
from itertools import count, islice, zip_longest
from math import gcd
from operator import methodcaller
from typing import NamedTuple, TypeAlias

from wlm_sage._types import Polynomial, Ring, Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.dense import dense, integral
from wlm_sage.arithmetic.rings import converted

from sage.libs.pari import pari
from sage.misc.misc_c import balanced_sum
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.complex_mpfr import ComplexField
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ

# A number of ZZ[a], by its coefficients of 1, a, a^2, ...
Coefficients: TypeAlias = tuple[Scalar, ...]

# Beyond this degree a cyclotomic field is of less use than QQbar. No larger order has it.
LARGEST_DEGREE, _LARGEST_ORDER = 512, 2310


def value_at(coefficients: Sequence[Scalar], point: Scalar) -> Scalar:
    """Evaluate a polynomial in few nested steps: QQbar keeps them, and recurses through them."""
    values = list(map(cyclotomic.constructor(point.parent()), coefficients))
    while len(values) > 1:
        pairs = zip_longest(values[::2], values[1::2])
        values = [even if odd is None else even + odd * point for even, odd in pairs]
        point *= point
    return values[0]


def image(number: Scalar, root: Scalar) -> Scalar:
    """Return the image of an element of QQ or QQ(a)."""
    if number.is_rational():
        return cyclotomic.constructor(root.parent())(QQ(number))
    return value_at(number.polynomial().list(), root)


def enclosure(number: Scalar, precision: int) -> Scalar:
    """Return a complex interval around an algebraic number."""
    intervals, field = ComplexIntervalField(precision), number.parent()
    if cyclotomic.is_cyclotomic(field):
        return value_at(number.list(), (2 * intervals.pi() * intervals.gen() / field._n()).exp())
    return converted(number, QQbar).interval(intervals)


def zeros_among(numbers: Sequence[Scalar], how_many: int) -> list[int]:
    """Return the positions of the zeros among algebraic numbers, knowing how many there are."""
    # Intervals suffice, where Sage's own test for zero would build a common number field.
    positions, precision = list(range(len(numbers))), 53
    while len(positions) > how_many:
        positions = [i for i in positions if enclosure(numbers[i], precision).contains_zero()]
        precision *= 2
    return positions


@lru_cache(maxsize=64)
def complex_roots(polynomial: Polynomial) -> tuple[Scalar, ...]:
    """Return the roots of a rational polynomial in QQbar."""
    return tuple(polynomial.roots(QQbar, multiplicities=False))


def _roots_by_frobenius(f: Polynomial, order: int, automorphisms: list[Polynomial]) -> list[Scalar]:
    """
    Return the roots of a monic integer polynomial in the field of this order, or none.

    If a root r lies there, zeta -> zeta^k takes it to what is r^q modulo any prime q = k (mod
    order). That gives all its conjugates as floats, whose Fourier transform is integral. The first
    of the ``automorphisms`` is the identity.
    """
    discriminant, modulus = f.discriminant(), pari(f)
    x, maps = modulus.variable(), [pari(g) for g in automorphisms]

    def frobenius(k: int) -> Iterator[int]:
        """Yield the position of the automorphism r -> r^q, or -1, for the primes q = k."""
        for prime in count(k + order, order):
            if discriminant % prime and ZZ(prime).is_prime():
                one = pari.Mod(1, prime)
                power = (pari.Mod(x * one, modulus * one) ** prime).lift()
                yield next((n for n, g in enumerate(maps) if g * one == power), -1)

    if not all(n == 0 for n in islice(frobenius(1), 12)):
        return []
    acting = {k: next(frobenius(k)) for k in range(1, order) if gcd(k, order) == 1}

    length = max(c.height().nbits() for g in automorphisms for c in g)
    size = max(abs(c).nbits() // (f.degree() - n) + 2 for n, c in enumerate(f.list()[:-1]))
    floats = ComplexField(64 + length + f.degree() * size)
    root = floats(modulus.polroots(precision=floats.precision())[0])
    conjugates = [g(root) for g in automorphisms]
    zetas = [(2 * floats.pi() * floats.gen() * n / order).exp() for n in range(order)]
    transform = (
        floats.sum(conjugates[n] * zetas[-j * k % order] for k, n in acting.items())
        for j in range(order)
    )
    traces = [value.real().round() for value in transform]
    roots = [
        cyclotomic.root_sum(order, [(j * k, c) for j, c in enumerate(traces) if c], order)
        for k in {n: k for k, n in acting.items()}.values()
    ]
    return roots if len(set(roots)) == f.degree() and not value_at(f.list(), roots[0]) else []


def cyclotomic_roots(polynomial: Polynomial) -> list[Scalar]:
    """
    Return the roots of a monic irreducible polynomial in the least cyclotomic field that has them.

    For degree 1 that is QQ. There are none if no field up to ``LARGEST_DEGREE`` has them.
    """
    degree, scale = polynomial.degree(), polynomial.denominator()
    if degree == 1:
        return [-polynomial[0]]
    x = QQ["x"].gen()
    f = (scale**degree * polynomial(x / scale)).change_ring(ZZ)
    automorphisms = sorted(map(x.parent(), pari(f).nfgaloisconj(4)), key=lambda g: g != x)
    discriminant = f.discriminant()
    for order in range(3, _LARGEST_ORDER + 1) if len(automorphisms) == degree else ():
        # Each prime of the least order is ramified, and so divides the discriminant.
        if order % 4 == 2 or pow(int(discriminant % order), 12, order):
            continue
        phi = cyclotomic.degree(order)
        if phi % degree or phi > LARGEST_DEGREE:
            continue
        if roots := _roots_by_frobenius(f, order, automorphisms):
            return [root / scale for root in roots]
    return []


def _values_at(numbers: Sequence[Coefficients], point: Scalar) -> list[Scalar]:
    """Do :func:`value_at` for non-zero numbers, which share the powers and skip their zeros."""
    element = cyclotomic.constructor(point.parent())

    @cache
    def power(k: int) -> Scalar:
        return point**k if k < 2 else power(k // 2) * power(k - k // 2)

    return [balanced_sum([element(c) * power(k) for k, c in enumerate(n) if c]) for n in numbers]


def exact_images(
    numbers: Sequence[Coefficients], denominator: Scalar, root: Scalar, ring: Ring
) -> list[Scalar]:
    """Return the images of many numbers over one denominator, in an exact ring."""
    root = converted(root, ring)
    if len(numbers) < 4 or not cyclotomic.is_cyclotomic(ring):
        return _values_at([tuple(c / denominator for c in n) for n in numbers], root)
    # One product of integer matrices is far quicker than sums in the field.
    degree, width = len(numbers[0]), ring.degree()
    powers = [c for power in root.powers(degree) for c in power.list()]
    powers, scale = integral(dense(QQ, degree, width, powers) / denominator)
    flat = (dense(ZZ, len(numbers), degree, [c for n in numbers for c in n]) * powers).list()
    element, polynomials = cyclotomic.constructor(ring), ring.polynomial_ring()
    factor, polynomial = element(1 / scale), partial(polynomials.element_class, polynomials)
    return [factor * element(polynomial(flat[k : k + width])) for k in range(0, len(flat), width)]


def rounded_images(
    numbers: Sequence[Coefficients], denominator: Scalar, root: Scalar, ring: Ring
) -> list[Scalar]:
    """Do :func:`exact_images` for non-zero numbers and floats, each to its full precision."""
    found: dict[int, Scalar] = {}
    precision = ring.precision() + 64
    is_real = ring(1).real().parent() is ring
    while len(found) < len(numbers):
        left = [k for k in range(len(numbers)) if k not in found]
        values = _values_at([numbers[k] for k in left], enclosure(root, precision))
        for k, value in zip(left, (value / denominator for value in values), strict=True):
            parts = value.real(), value.imag()
            error = max(part.absolute_diameter() for part in parts)
            if error * 2 ** (ring.precision() + 8) < abs(value).lower():
                real, imaginary = (0 if part.contains_zero() else part.center() for part in parts)
                found[k] = ring(real) if is_real else ring(real, imaginary)
        precision *= 2
    return [found[k] for k in range(len(numbers))]


def _position(polynomial: Polynomial, root: Scalar) -> int:
    """Return the position of a number that is known to be among the :func:`complex_roots`."""
    roots, precision = dict(enumerate(complex_roots(polynomial))), 53
    while len(roots) > 1:
        box = enclosure(root, precision)
        roots = {k: r for k, r in roots.items() if r.interval(box.parent()).overlaps(box)}
        precision *= 2
    (position,) = roots
    return position


class _Point(NamedTuple):
    """A complex number, with a name that is equal exactly for equal numbers."""

    name: Hashable
    number: Scalar

    def real_name(self) -> Hashable:
        """Return a name that is equal only for equal real parts, and makes most ties cheap."""
        number = self.number
        if isinstance(self.name, tuple):
            polynomial, k = self.name
            return polynomial, min(k, _position(polynomial, number.conjugate()))
        return number + number.conjugate() if cyclotomic.is_cyclotomic(number.parent()) else number


@lru_cache(maxsize=64)  # all the conjugates of a number ask for it
def _minimal_polynomial(field: Ring, number: Scalar) -> Polynomial:
    return number.minpoly()


def _point(number: Scalar, value: Scalar) -> _Point:
    if value.parent() is not QQbar:
        return _Point(value, value)
    polynomial = _minimal_polynomial(number.parent(), number)
    k = _position(polynomial, value)
    return _Point((polynomial, k), complex_roots(polynomial)[k])


def ranks(numbers: Iterable[tuple[Scalar, Scalar]]) -> list[int]:
    """
    Return the place of each number among the distinct ones, in decreasing order, real part first.

    The comparison is exact. Each number is given twice: as any conjugate in a number field, which
    has its minimal polynomial at hand, and in one field that holds them all.
    """
    points = [_point(number, value) for number, value in numbers]
    distinct = {point.name: point for point in points}
    boxes = {name: enclosure(point.number, 128) for name, point in distinct.items()}

    def sign(a: _Point, b: _Point, part: Callable[[Scalar], Scalar]) -> int:
        difference = part(boxes[a.name] - boxes[b.name])
        if not difference.contains_zero():
            return 1 if difference > 0 else -1
        return (part(converted(a.number, QQbar)) - part(converted(b.number, QQbar))).sign()

    def compare(a: _Point, b: _Point) -> int:
        is_close = boxes[a.name].real().overlaps(boxes[b.name].real())
        is_tie = is_close and a.real_name() == b.real_name()
        return (not is_tie and sign(a, b, methodcaller("real"))) or sign(a, b, methodcaller("imag"))

    ordered = sorted(distinct.values(), key=cmp_to_key(compare), reverse=True)
    places = {point.name: place for place, point in enumerate(ordered)}
    return [places[point.name] for point in points]


def joint_ranks(eigenvalues: Sequence[tuple[Sequence[Scalar], Scalar]]) -> list[tuple[int, ...]]:
    """Return the :func:`ranks` of tuples of numbers, each in a field QQ(a) with a root for a."""
    rows = ([(number, image(number, root)) for number in numbers] for numbers, root in eigenvalues)
    return list(zip(*map(ranks, zip(*rows, strict=True)), strict=True))
