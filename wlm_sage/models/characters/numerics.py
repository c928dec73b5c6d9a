"""
Values at a point tau of the upper half plane, in ball arithmetic.

Each theta series is cut off with a proved bound on its tails, and the working precision grows
until every value has the relative precision that was asked for. Here N = pq, and
z = exp(2 pi i tau) is the nome. None of this is the paper's.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from math import ceil, isqrt, nan
from numbers import Number

import numpy

from wlm_sage import limits, progress
from wlm_sage._types import Ring, Scalar
from wlm_sage.errors import integer, shown
from wlm_sage.models.characters.families import FAMILIES, BasisLabel, degeneracy
from wlm_sage.render.series import Numerator, Theta

from sage.rings import abc
from sage.rings.complex_arb import ComplexBallField
from sage.rings.complex_mpfr import ComplexField, ComplexNumber
from sage.structure.element import Element

_INTERVALS = (
    abc.RealBallField,
    abc.ComplexBallField,
    abc.RealIntervalField,
    abc.ComplexIntervalField,
)
_RUN = 32  # terms between fresh exponentials: a product of complex balls loses up to half a bit
_GUARD = 64  # working bits beyond those asked for
_RANGE = 1000  # tau's coordinates stay within 2^_RANGE, so that floats can plan the work
_EXPONENTS = 2**60  # within the range of MPFR


def _as_ball(field: Ring, number: Scalar, name: str = "tau") -> Scalar:
    """Return a ball of ``field`` around ``number``, the argument ``name``; a float is exact."""
    if isinstance(number, Element) and isinstance(number.parent(), _INTERVALS):
        # No working precision would make the result sharper than the interval.
        raise TypeError(f"{name} must be a number, not an interval or a ball: pass its centre")
    try:
        if isinstance(number, complex | numpy.complex64):
            return field(float(number.real), float(number.imag))
        if hasattr(number, "_mpc_"):  # of mpmath, whose infinities have the mantissa 0
            parts = [(int(-m if s else m), int(e)) for s, m, e, _ in number._mpc_]
            return field(*(field.base()(m if m or not e else nan) << e for m, e in parts))
        if isinstance(number, Element):
            if number.parent().characteristic():
                raise TypeError
        elif isinstance(number, bool) or not isinstance(number, Number):
            raise TypeError
        return field(number)
    except (AttributeError, NotImplementedError, TypeError, ValueError):
        raise TypeError(
            f"{name} must be an exact or floating-point complex number, not {shown(number)}"
        ) from None


def _height(tau: Scalar, bits: int) -> float:
    """Return roughly the imaginary part of tau, having checked that it is positive."""
    ball = _as_ball(ComplexBallField(bits), tau)
    x, y = ball.real(), ball.imag()
    if not (x.is_finite() and y.is_finite() and y > 0):
        raise ValueError(f"tau must lie in the upper half plane, and {shown(tau)} does not")
    if not abs(ball) < 2**_RANGE or not y << _RANGE > 1:
        raise ValueError(
            f"tau = {shown(tau)} is out of range: it needs |tau| < 2^{_RANGE} and an imaginary "
            f"part above 2^-{_RANGE}"
        )
    return float(y.mid())


class Point:
    """A point tau at one working precision; it remembers the theta series summed there."""

    def __init__(self, N: int, tau: Scalar, height: float, bits: int, sums: int) -> None:
        # A series starts at some |j| <= 3N, and |z| < 2^(-9 height), so the terms past `top` are
        # below 2^-bits of the first. This only plans the work: the tails are bounded later.
        self._top = isqrt(16 * N * N + ceil(4 * N * bits / (9 * Fraction(height))))
        limits.check(
            f"summing at tau = {shown(tau)} with {shown(bits)} bits",
            steps=sums * (self._top // N + 20) * (15 + bits * isqrt(bits) // 6000),
            instead="ask for less precision, or move tau away from the real axis with S and T",
        )
        self._N = N
        self.field = ComplexBallField(bits)
        self.tau = _as_ball(self.field, tau)
        self.eta = self.tau.modular_eta()
        self._ratio = self._power(8 * N * N)
        self._sums: dict[Theta, Scalar] = {}

    def _power(self, square: int) -> Scalar:
        """Return z^(square/4N)."""
        return (self.tau * square / (2 * self._N)).exppii()

    def _tail(self, theta: Theta, n: int) -> Scalar:
        """
        Return a bound on the terms from n on, away from j = 0.

        The i-th of them has a coefficient of at most (|c0| + |c1| + |c2|) (|n| + 1)^2 (i + 1)^2
        and an exponent of at least j^2/4N + (|j| + N) i, and sum (i + 1)^2 x^i <= 2/(1 - x)^3.
        """
        N, j = self._N, abs(theta.offset + 2 * self._N * n)
        rate = -2 * self.field.base().pi() * self.tau.imag()
        size = (abs(theta.c0) + abs(theta.c1) + abs(theta.c2)) * (abs(n) + 1) ** 2
        return 2 * size * (rate * (j * j) / (4 * N)).exp() / (1 - (rate * (j + N)).exp()) ** 3

    def over_eta(self, theta: Theta) -> Scalar:
        """Return a ball that holds the value of a theta series divided by eta."""
        if theta not in self._sums:
            N, total = self._N, self.field.zero()
            window = theta.window(N, self._top)
            for start in window[::_RUN]:
                j = theta.offset + 2 * N * start
                term, step = self._power(j * j), self._power(4 * N * (j + N))
                for n in range(start, min(start + _RUN, window.stop)):
                    total += term * theta.coefficient(n)
                    term *= step
                    step *= self._ratio
            tails = self._tail(theta, window.start - 1) + self._tail(theta, window.stop)
            self._sums[theta] = total.add_error(tails) / self.eta
        return self._sums[theta]

    def character(self, numerator: Numerator) -> Scalar:
        """Return a ball that holds the value of a character."""
        if numerator.series:
            return sum(map(self.over_eta, numerator.series))
        return self._power(numerator.momentum**2) / self.eta


def values(
    N: int, functions: Sequence[Callable[[Point], Scalar]], sums: int, tau: Scalar, prec: Scalar
) -> list[Scalar]:
    """
    Return the values of functions, which use ``sums`` theta series in all, to ``prec`` bits.

    A true zero has no relative precision. A value is therefore given as 0 once it is proved
    smaller than 2^(-2 prec) exp(-20 N (y + 1/y)), with y the imaginary part of tau. That is far
    below the first term of any character, at tau and at every image of tau under SL(2,Z).
    """
    if prec is None:
        prec = tau.prec() if isinstance(tau, ComplexNumber) else 53
    prec = integer(prec, "the precision in bits", 2)
    height = _height(tau, 4 * _GUARD)
    bits = prec + _GUARD
    points = [Point(N, tau, height, bits, sums)]
    field, y = ComplexField(prec), points[0].tau.imag()
    negligible = -20 * N * (y + 1 / y) - 2 * prec * y.parent()(2).log()  # its logarithm

    def value(function: Callable[[Point], Scalar]) -> Scalar:
        attempt = 0
        while True:
            ball = function(points[attempt])
            if ball.accuracy() > prec + 2 and not ball.contains_zero():
                if not abs(ball.abs().log()) < _EXPONENTS:
                    raise ValueError(f"a value at tau = {shown(tau)} is past the range of floats")
                return rounded(field, ball)
            if ball.is_zero() or (ball.contains_zero() and ball.above_abs().log() < negligible):
                return field.zero()
            attempt += 1
            if attempt == len(points):
                points.append(Point(N, tau, height, _more_bits(N, points[-1]), sums))

    # Backwards: the last basis functions cancel most, so a hopeless tau is refused soonest.
    return [value(f) for f in progress.track(functions[::-1], len(functions), "values")][::-1]


def _more_bits(N: int, point: Point) -> int:
    """Return the working precision after that of ``point``; near a cusp, eta^(6/N) cancels."""
    lost = -9 * point.eta.abs().log() / N
    near_cusp = point.tau.imag() < 1 and lost > 0
    return 2 * point.field.precision() + (int(lost.lower()) if near_cusp else 0)


def rounded(field: Ring, ball: Scalar) -> Scalar:
    """Return the centre of ``ball`` as a float of ``field``, with 0 for a part that may be 0."""
    parts = (0 if part.contains_zero() else part.mid() for part in (ball.real(), ball.imag()))
    return field(*parts)


def character_value(
    N: int, content: Mapping[Numerator, Scalar], tau: Scalar, prec: Scalar
) -> Scalar:
    """Return the value at ``tau``, to ``prec`` bits, of the sum of characters ``content``."""

    def character(point: Point) -> Scalar:
        total = point.field.zero()
        for numerator, m in progress.track(content.items(), len(content), "characters"):
            ball = _as_ball(point.field, m, "for a numerical value, each coefficient")
            total += ball * point.character(numerator)
        return total

    return values(N, [character], 2 * len(content) + 1, tau, prec)[0]


def _moment(N: int, offset: int, power: int) -> Theta:
    """Return the sum of j^power z^(j^2/4N) over j = offset mod 2N, for a power 0, 1 or 2."""
    m, step = offset, 2 * N
    return Theta(m, *((1, 0, 0), (m, step, 0), (m * m, 2 * m * step, step * step))[power])


def basis_value(p: int, q: int, label: BasisLabel, point: Point) -> Scalar:
    """Return a ball that holds the value of a basis function."""
    name, a, b, degree = label
    family, N = FAMILIES[name], p * q
    upper, lower = (
        point.over_eta(_moment(N, a * q + sign * b * p, family.power)) for sign in (1, -1)
    )
    result = (family.plus * upper + family.minus * lower) * point.tau**degree
    if name == "G":
        return result * (degeneracy(p, a) * degeneracy(q, b)) / 2
    if name == "D" and degree:  # th_2 is only quasi-modular
        two_pi_i = point.field(0, 2) * point.field.pi()
        anomaly = N * basis_value(p, q, ("M", a, b, 0), point) / two_pi_i
        return result + degree * point.tau ** (degree - 1) * anomaly
    return result
