"""
Short expressions of cyclotomic numbers, in square roots, cosines, sines and one phase.

Every candidate equals the number exactly; floats only guess the phase, which is then checked.
The search is greedy, so a shorter expression may exist. Nothing here is the paper's.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from wlm_sage._types import Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.roots_of_unity import RootSum, phase, rational, square_root

from sage.arith.misc import divisors, gcd, prime_divisors, radical
from sage.rings.rational_field import QQ

HALF = QQ((1, 2))
PATIENCE = 1_000_000  # steps of searching, past which a number stays a sum of cosines

_RATIONAL_COSINES = {QQ(0): 1, QQ((1, 3)): HALF, HALF: 0}


class Term(NamedTuple):
    """A rational times a square root times some factors ("cos" or "sin", angle / pi)."""

    coefficient: Scalar
    radicand: int = 1
    factors: tuple[tuple[str, Scalar], ...] = ()


class Part(NamedTuple):
    """A real sum times exp(i pi angle)."""

    terms: tuple[Term, ...]
    angle: Scalar = 0


Expression = tuple[Part, ...]  # one part, or the real and the imaginary one


def _length(terms: Iterable[Term]) -> float:
    """Return how long a sum looks. Two square roots are a little shorter than one cosine."""
    return sum(
        2 + 2.5 * len(factors) + (radicand > 1) * (1 if factors else 0.2)
        for _, radicand, factors in terms
    )


def length(expression: Expression) -> float:
    """Return how long an expression looks; a phase other than i counts as a cosine."""
    return sum(_length(terms) + {0: 0, HALF: 0.1}.get(angle, 2.5) for terms, angle in expression)


def search_steps(x: RootSum) -> int:
    """Return the steps that it takes to multiply ``x`` by every square root in its field."""
    primes = prime_divisors(2 * x.order)
    return 2 ** len(primes) * cyclotomic.degree(4 * x.order) * (max(primes) + 10 * len(primes))


def _trigonometric(angle: Scalar) -> tuple[str, Scalar]:
    """Return cos(pi angle), for 0 < angle < 1/2, as a sine if that has the smaller denominator."""
    rest = HALF - angle
    return ("sin", rest) if rest.denominator() < angle.denominator() else ("cos", angle)


def _cosines(x: RootSum, radicand: int = 1) -> tuple[Term, ...]:
    """Return the real part of ``x``, times a square root, as a sum of cosines of acute angles."""
    total: dict[Scalar, Scalar] = defaultdict(QQ.zero)
    for k, c in x.few_terms():
        angle = QQ((2 * min(k, x.order - k), x.order))
        if angle > HALF:
            angle, c = 1 - angle, -c
        if angle in _RATIONAL_COSINES:
            angle, c = QQ(0), c * _RATIONAL_COSINES[angle]
        total[angle] += c
    return tuple(
        Term(c, radicand, (_trigonometric(angle),) if angle else ())
        for angle, c in sorted(total.items())
        if c
    )


def _as_product(terms: tuple[Term, ...]) -> tuple[Term, ...]:
    """Return two cosines with equal or opposite coefficients as one product."""
    if [len(term.factors) for term in terms] != [1, 1]:
        return terms
    (b, radicand, (first,)), (c, _, (second,)) = terms
    if abs(b) != abs(c):
        return terms
    s, t = (angle if name == "cos" else HALF - angle for name, angle in (first, second))
    angles = [(t - s) / 2, (t + s) / 2] if b == c else [HALF - (t - s) / 2, HALF - (t + s) / 2]
    # Halving the angles may double their denominators, and then the sum reads better.
    factors = tuple(sorted(map(_trigonometric, angles)))
    if max(a.denominator() for _, a in factors) >= max(a.denominator() for _, a in (first, second)):
        return terms
    return (Term(2 * b, radicand, factors),)


def _real(x: RootSum) -> tuple[Term, ...]:
    """Return the shortest of: square roots and cosines; a square root times cosines."""
    multiples = {1: x}  # x times the square root of each squarefree divisor of its order
    for d in map(int, divisors(radical(x.order))[1:]):
        p = int(min(prime_divisors(d)))
        multiples[d] = multiples[d // p].times(square_root(p))
    rest, roots = x, []
    for d, multiple in multiples.items():
        if d > 1 and (c := multiple.mean() / d):
            rest = rest.plus(square_root(d), -c)
            roots.append(Term(c, d))
    candidates = [tuple(sorted([*_cosines(rest), *roots], key=lambda term: bool(term.factors)))]
    for d, multiple in multiples.items():
        cosines = _as_product(_cosines(multiple, d))
        candidates.append(tuple(t._replace(coefficient=t.coefficient / d) for t in cosines))
    return min(candidates, key=_length)


def _angle(x: RootSum) -> Scalar | None:
    """Return the argument of ``x`` over pi, if it is rational."""
    argument = x.approximation().argument()
    angle = QQ(((2 * x.order * argument / argument.parent().pi()).round(), 2 * x.order))
    return angle if x.conjugate().times(phase(2 * angle)) == x else None


def _part(terms: tuple[Term, ...], angle: Scalar) -> Part:
    """Return a part whose phase is not -1 or -i."""
    if angle in (-1, 1, -HALF):
        negated = tuple(term._replace(coefficient=-term.coefficient) for term in terms)
        return Part(negated, HALF if angle == -HALF else 0)
    return Part(terms, angle)


@lru_cache(maxsize=4096)
def shortest(x: RootSum) -> Expression:
    """Return a short expression of a number."""
    real = _real if search_steps(x) <= PATIENCE else _cosines
    if x == x.conjugate():
        return (Part(real(x)),) if x.terms else ()
    candidates: list[Expression] = []
    if (angle := _angle(x)) is not None:
        modulus = x.times(phase(-angle))
        candidates.append((_part(real(modulus), angle),))
        if modulus.order == 1 or angle in (HALF, -HALF):
            return candidates[0]
    parts = []
    for angle in QQ(0), HALF:
        turned = x.times(phase(-angle))
        doubled = turned.plus(turned.conjugate(), 1)
        parts.append(Part(real(doubled.times(rational(HALF))), angle))
    return min([*candidates, tuple(parts)], key=length)


def quadratic(x: Scalar) -> Expression:
    """Return an element of ``QQbar`` of degree 2, however large its cyclotomic field."""
    constant, linear, _ = x.minpoly()
    middle, square = -linear / 2, linear**2 / 4 - constant
    whole = abs(square.numerator()) * square.denominator()
    radicand = whole.squarefree_part(10**5)  # a larger prime may stay squared
    sign = (x - middle).real().sign() or x.imag().sign()
    root = Term(sign * (whole // radicand).isqrt() / square.denominator(), radicand)
    first = (Term(middle),) if middle else ()
    if square > 0:
        return (Part((*first, root)),)
    return tuple(part for part in (Part(first), Part((root,), HALF)) if part.terms)


def common_factor(counts: Mapping[RootSum, int]) -> tuple[Part, dict[RootSum, Expression]]:
    """Return the factor that leaves entries shortest, given how often each occurs, and the rest."""
    parts = [part for x in counts for part in shortest(x)]
    radicands = sorted({1, *(term.radicand for part in parts for term in part.terms)})
    trials = []
    for angle in dict.fromkeys([QQ(0), *(part.angle for part in parts[:1])]):
        for d in radicands:
            inverse = square_root(d).times(phase(-angle)).times(rational(~QQ(d)))
            rest = {x: shortest(x.times(inverse)) for x in counts}
            factor = Part((Term(QQ(1), d),), angle)
            total = length((factor,)) + sum(n * length(rest[x]) for x, n in counts.items())
            trials.append((total, factor, rest))
    _, factor, rest = min(trials, key=lambda trial: trial[0])
    coefficients = [term.coefficient for e in rest.values() for part in e for term in part.terms]
    content = gcd(coefficients) or QQ(1)
    if _digits([content, *(c / content for c in coefficients)]) > _digits([1, *coefficients]):
        return factor, rest
    rest = {x: tuple(_scaled(part, ~content) for part in e) for x, e in rest.items()}
    return _scaled(factor, content), rest


def _digits(coefficients: Iterable[Scalar]) -> int:
    return sum(len(str(abs(c))) for c in coefficients)


def _scaled(part: Part, c: Scalar) -> Part:
    return part._replace(terms=tuple(t._replace(coefficient=c * t.coefficient) for t in part.terms))
