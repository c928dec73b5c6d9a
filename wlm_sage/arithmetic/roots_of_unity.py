"""
Cyclotomic numbers as sums of roots of unity of any order, and how to recognise them.

Sage's universal cyclotomic field does this job with GAP, which the passagemath wheels lack.
Nothing here is the paper's.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from math import gcd, lcm
from typing import NamedTuple

from wlm_sage._types import Polynomial, Scalar
from wlm_sage.arithmetic import abelian, cyclotomic
from wlm_sage.arithmetic.cyclotomic_field import cyclotomic_field

from sage.arith.misc import factor, kronecker_symbol
from sage.libs.pari import pari
from sage.rings import abc
from sage.rings.complex_mpfr import ComplexField
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ

_SEARCHED_DEGREE = 64  # of the cyclotomic fields in which a polynomial is factored


class RootSum(NamedTuple):
    """The sum of c exp(2 pi i k / order) over the ``terms`` (k, c). Make one with :func:`of`."""

    order: int
    terms: tuple[tuple[int, Scalar], ...]

    def in_order(self, order: int) -> list[tuple[int, Scalar]]:
        """Return the terms for a multiple of the order."""
        return [(k * (order // self.order), c) for k, c in self.terms]

    def plus(self, other: "RootSum", multiple: Scalar) -> "RootSum":
        """Return the sum with a rational multiple of another number."""
        order = lcm(self.order, other.order)
        added = [(k, multiple * c) for k, c in other.in_order(order)]
        return of(order, self.in_order(order) + added)

    def times(self, other: "RootSum") -> "RootSum":
        """Return the product with another number."""
        order = lcm(self.order, other.order)
        left, right = self.in_order(order), other.in_order(order)
        return of(order, ((j + k, b * c) for j, b in left for k, c in right))

    def conjugate(self) -> "RootSum":
        """Return the complex conjugate."""
        return of(self.order, ((-k, c) for k, c in self.terms))

    def mean(self) -> Scalar:
        """Return the mean of the Galois conjugates, which is the rational part."""
        means = cyclotomic.means_of_powers(self.order)
        return QQ.sum(c * means[k] for k, c in self.terms)

    def approximation(self, bits: int = 100) -> Scalar:
        """Return the value as a float, with bits to spare for terms that cancel."""
        height = max((c.height().nbits() for _, c in self.terms), default=0)
        floats = ComplexField(bits + 4 * height)
        zeta = floats.zeta(self.order)
        return floats.sum(c * zeta**k for k, c in self.terms)

    def few_terms(self) -> list[tuple[int, Scalar]]:
        """Return terms of the same sum, fewer if some are equal at the corners of a polygon."""
        terms, shorter = dict(self.terms), True
        while shorter:
            count = len(terms)
            for p, _ in _prime_powers(self.order):
                side = self.order // p
                for first in {k % side for k in terms}:
                    corners = range(first, self.order, side)
                    counts = Counter(terms.get(k, 0) for k in corners)
                    commonest, most = counts.most_common(1)[0]
                    if most > counts[0]:
                        terms.update({k: terms.get(k, 0) - commonest for k in corners})
                terms = {k: c for k, c in terms.items() if c}
            shorter = len(terms) < count
        return list(terms.items())


@lru_cache(maxsize=256)
def _prime_powers(order: int) -> list[tuple[int, int]]:
    return [(int(p), int(p**e)) for p, e in factor(order)]


def of(order: int, terms: Iterable[tuple[int, Scalar]]) -> RootSum:
    """
    Return a sum in its normal form, which has the least order, so that equal numbers are equal.

    For each prime p, the roots at the corners of a regular p-gon add up to 0. That removes every
    root whose factor of p-power order lies in the last p-th of the circle.
    """
    total: dict[int, Scalar] = defaultdict(QQ.zero)
    for k, c in terms:
        total[k % order] += c
    for p, power in _prime_powers(order):
        inverse, least = pow(order // power, -1, power), power - power // p
        for k in [k for k, c in total.items() if c and k * inverse % power >= least]:
            c = total.pop(k)
            for j in range(1, p):
                total[(k + j * (order // p)) % order] -= c
    kept = sorted((k, c) for k, c in total.items() if c)
    common = gcd(order, *(k for k, _ in kept))
    return RootSum(order // common, tuple((k // common, c) for k, c in kept))


def rational(c: Scalar) -> RootSum:
    """Return a rational number."""
    return of(1, [(0, c)])


def phase(angle: Scalar) -> RootSum:
    """Return exp(i pi angle), for a rational angle."""
    return of(2 * int(angle.denominator()), [(int(angle.numerator()), 1)])


@lru_cache(maxsize=256)
def square_root(d: int) -> RootSum:
    """Return the positive square root of a squarefree number, as a product of Gauss sums."""
    root = rational(1)
    for p, _ in _prime_powers(d):
        if p == 2:
            root = root.times(of(8, [(1, 1), (-1, 1)]))
        else:
            turn = -p if p % 4 == 3 else 0  # then the Gauss sum is imaginary
            terms = ((4 * k + turn, kronecker_symbol(k, p)) for k in range(1, p))
            root = root.times(of(4 * p, terms))
    return root


def from_cyclotomic(x: Scalar) -> RootSum:
    """Return an element of a cyclotomic field, whichever root of unity generates that."""
    order = int(x.parent()._n())
    x = x if cyclotomic.is_cyclotomic(x.parent()) else cyclotomic_field(order)(x)
    return of(order, x.polynomial().dict().items())


def from_number(x: Scalar) -> RootSum | None:
    """
    Return an element of ``QQbar`` or of an embedded number field, if it is found to be cyclotomic.

    It is if it, or its field's generator, is a root of unity or twice the real part of one, or
    else lies in a cyclotomic field of small degree.
    """
    field = x.parent()
    if isinstance(field, abc.NumberField_cyclotomic):
        return from_cyclotomic(x)
    if field is QQbar:
        field, element, embedding = x.as_number_field_element()
        root = embedding(field.gen())
    else:
        element, root = x, QQbar(field.gen())
    if field is QQ or field.degree() == 1:
        return rational(QQ(element))
    if (generator := _root_of(field.polynomial().monic(), root)) is None:
        return _root_of(x.minpoly(), QQbar(x))
    value = rational(0)
    for c in reversed(element.list()):
        value = value.times(generator).plus(rational(c), 1)
    return value


@lru_cache(maxsize=64)
def _root_of(f: Polynomial, x: Scalar) -> RootSum | None:
    """Return the algebraic number ``x``, whose minimal polynomial is ``f``, as a sum of roots."""
    height = max(c.height().nbits() for c in f * f.denominator())
    bits = 100 + 2 * f.degree() * height  # enough to tell the roots apart
    floats = ComplexField(bits)
    value = floats(x.interval_diameter(floats(2).real() ** -bits).center())
    for signs, angle in ([1], value.argument()), ([1, -1], (value / 2).arccos().real()):
        turns = QQ(pari(angle / (2 * angle.parent().pi())).bestappr(20 * f.degree() + 20))
        order, terms = int(turns.denominator()), [(e * int(turns.numerator()), 1) for e in signs]
        guess = of(order, terms)
        near = abs(guess.approximation() - value) < 1e-25
        if near and cyclotomic.root_sum(order, terms).minpoly().list() == f.list():
            return guess
    roots = map(from_cyclotomic, abelian.cyclotomic_roots(f, _SEARCHED_DEGREE))
    return min(roots, key=lambda root: abs(root.approximation(bits) - value), default=None)
