"""Algebraic numbers as people write them, alone or in vectors, matrices, lists and dicts."""

from collections import Counter
from collections.abc import Mapping
from copy import deepcopy
from fractions import Fraction
from numbers import Integral
from typing import NamedTuple

from wlm_sage import limits, progress
from wlm_sage._pickling import Reduction, by_name
from wlm_sage._types import Polynomial, SageObject, Scalar
from wlm_sage.arithmetic import algebraic, rings, roots_of_unity
from wlm_sage.arithmetic.roots_of_unity import RootSum
from wlm_sage.errors import cut, shown
from wlm_sage.render import expressions, names, sums
from wlm_sage.render.display import Formula
from wlm_sage.render.expressions import HALF, Expression, Part, Term

from sage.combinat.partition import Partition
from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, Vector, parent

_ONE = Part((Term(QQ(1)),))
_DIGITS = 15


class _Root(NamedTuple):
    """A number that is not known to be cyclotomic."""

    decimal: Scalar
    polynomial: Polynomial


def _algebraic(x: Scalar) -> Scalar:
    """Return a user's number in ``QQ``, in ``QQbar`` or in an embedded number field."""
    if isinstance(x, Integral | Fraction) and not isinstance(x, bool):
        return QQ(x if isinstance(x, Fraction) else int(x))
    if hasattr(x, "to_cyclotomic_field"):
        return x.to_cyclotomic_field()
    field = parent(x)
    if field is QQ or (isinstance(field, NumberField) and x in QQ):
        return QQ(x)
    if isinstance(field, NumberField) and field.is_absolute():
        if not rings.is_embedded(field):
            raise ValueError(f"{shown(x)} has no value as a complex number: embed its field in CC")
        return x
    try:
        if isinstance(x, bool):
            raise TypeError
        return QQbar(x)
    except (TypeError, ValueError, NotImplementedError):
        raise TypeError(
            "closed_form takes an exact algebraic number, or a vector, matrix, list or dict of "
            f"them, not {shown(x)}" + (f" in {cut(str(field))}" if isinstance(x, Element) else "")
        ) from None


def _decimal(x: Scalar, f: Polynomial) -> Scalar:
    """Return the root ``x`` of the irreducible ``f`` as a float in which every digit is certain."""
    if algebraic.is_real(f, x):
        return algebraic.approximation(x.real()).n(digits=_DIGITS)
    # If f(t) = g(t^2), then x is imaginary just when x^2 is real; and else -x is not a root of f.
    is_imaginary = not any(f.list()[1::2]) and algebraic.is_real(f.parent()(f.list()[::2]), x * x)
    real = 0 if is_imaginary else algebraic.approximation(x.real())
    return ComplexField(100)(real, algebraic.approximation(x.imag())).n(digits=_DIGITS)


def _recognised(number: object) -> RootSum | Expression | _Root:
    """Return a ``number`` as a sum of roots of unity, else by a square root, else as a decimal."""
    x = _algebraic(number)
    if x.parent() is QQ:
        return roots_of_unity.rational(x)
    try:
        found = roots_of_unity.from_number(x)
    except RecursionError:  # in Sage, which nests one expression for each power of a generator
        raise ValueError(
            f"the degree of {shown(x)} is too large for QQbar: give it in its number field"
        ) from None
    if found is not None:
        return found
    x, f = rings.converted(x, QQbar), x.minpoly()
    if f.degree() == 2:
        return expressions.quadratic(x)
    return _Root(_decimal(x, f), (f * f.denominator()).change_variable_name("x"))


def _fraction(top: list[str], bottom: int, style: str) -> str:
    """Return a product of factors over a whole number, in Unicode or LaTeX."""
    product = "".join(top) or "1"
    if bottom == 1:  # str() writes a Sage integer of any length, which format() does not
        return product
    return rf"\frac{{{product}}}{{{bottom!s}}}" if style == "latex" else f"{product}/{bottom!s}"


def _angle(angle: Scalar, style: str, unit: str = "") -> str:
    """Return pi times a positive rational, and times ``unit``."""
    top = [] if angle.numerator() == 1 else [str(angle.numerator())]
    if style == "plain":
        return "*".join([*top, "pi", *unit]) + f"/{angle.denominator()}"
    pi = "π" if style == "unicode" else r"\pi " if unit else r"\pi"
    return _fraction([*top, pi, unit], angle.denominator(), style)


def _phase(angle: Scalar, style: str) -> str:
    """Return exp(i pi ``angle``)."""
    unit = "I" if style == "plain" else "i"
    if angle == HALF:
        return unit
    sign = names.minus(style) if angle < 0 else ""
    if style == "latex":
        exponent = _angle(abs(angle), "unicode", unit).replace("π", r"\pi ")
        return f"e^{{{sign}{exponent}}}"
    return f"exp({sign}{_angle(abs(angle), style, unit)})"


def _term(term: Term, angle: Scalar, style: str) -> str:
    """Return a term without its sign, times exp(i pi angle)."""
    size, d = abs(term.coefficient), term.radicand
    function = r"\{}{}" if style == "latex" else "{}({})"
    factors = [function.format(name, _angle(t, style)) for name, t in term.factors]
    if style == "plain":
        if d > 1:
            factors.insert(0, f"sqrt({d!s})")
        if angle:
            factors.append(_phase(angle, style))
        return "*".join(factors if factors and size == 1 else [str(size), *factors])
    top = [str(size.numerator())] if size.numerator() > 1 else []
    if angle == HALF:
        top.append("i")
    elif angle:
        factors.append(_phase(angle, style))
    if d > 1:
        top.append(rf"\sqrt{{{d!s}}}" if style == "latex" else f"√{d!s}")
    head = _fraction(top, size.denominator(), style)
    if head == "1" and factors:
        head = factors.pop(0)
    beside = "" if style == "latex" or head.isdigit() else "·"
    return beside.join([head, ("" if style == "latex" else "·").join(factors)]).rstrip("·")


def _words(expression: Expression | _Root, style: str) -> list[str]:
    """Return the terms with their signs, to be joined by spaces."""
    if isinstance(expression, _Root):
        decimal, f = expression
        if style == "latex":
            decimal, f = map(sums.portable_latex, expression)
            return [decimal, rf"\ (\text{{a root of }}{f})"]
        return [str(decimal), f"(a root of {f})"]
    signed: list[tuple[bool, str]] = []
    for terms, angle in expression:
        if len(terms) == 1 or not angle:
            signed += [(term.coefficient < 0, _term(term, angle, style)) for term in terms]
            continue
        first, *others = _words((Part(terms),), style)
        opening, closing = (r"\bigl(", r"\bigr)") if style == "latex" else "()"
        times = {"plain": "*", "unicode": "·", "latex": ""}[style]
        bracket = " ".join([opening + first, *others]) + closing
        signed.append((False, bracket + times + _phase(angle, style)))
    return sums.signed_words(signed, style)


def _expression(x: object) -> Expression | _Root:
    found = _recognised(x)
    return expressions.shortest(found) if isinstance(found, RootSum) else found


def words(x: object, style: str) -> list[str]:
    """Return the closed form of one number as the cell of a table."""
    return _words(_expression(x), "plain" if style == "ascii" else style)


def _factored(entries: list[Scalar]) -> tuple[Part, list[Expression | _Root]]:
    """Return a common factor of the entries of a matrix or vector, and each quotient by it."""
    counts = Counter(entries)
    found = {x: _recognised(x) for x in progress.track(counts, len(counts), "closed forms")}
    numbers = {x: y for x, y in found.items() if isinstance(y, RootSum)}
    steps = sum(min(expressions.search_steps(x), expressions.PATIENCE) for x in numbers.values())
    limits.check("shortening these numbers", steps=3 * steps, instead="take fewer at a time")
    if len(numbers) < len(found):
        return _ONE, [_expression(x) for x in entries]
    factor, rest = expressions.common_factor({y: counts[x] for x, y in numbers.items()})
    quotients = {x: rest[y] for x, y in numbers.items()}
    return factor, [quotients[x] for x in entries]


def _array(x: SageObject, style: str) -> str:
    """Return a vector or a matrix, after its common factor."""
    size = x.nrows() * x.ncols() if isinstance(x, Matrix) else len(x)
    limits.check("writing out every entry", entries=size, instead="take a part")
    factor, entries = _factored(x.list())
    texts = {entry: " ".join(_words(entry, style)) for entry in set(entries)}
    cells = [texts[entry] for entry in entries]
    times = {"plain": " * ", "unicode": " · ", "latex": ""}[style]
    before = "" if factor == _ONE else " ".join(_words((factor,), style)) + times
    if isinstance(x, Vector) or not cells:
        return before + _listed(cells, "()" if isinstance(x, Vector) else "[]", style)
    rows = [cells[n : n + x.ncols()] for n in range(0, size, x.ncols())]
    if style == "latex":
        body = " \\\\[2pt]\n".join(" & ".join(row) for row in rows)
        opening = rf"\left(\begin{{array}}{{{'c' * x.ncols()}}}"
        return "\n".join([before + opening, body, r"\end{array}\right)"])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["[" + "  ".join(map(str.rjust, row, widths)) + "]" for row in rows]
    return "\n".join([before.rstrip(), *lines] if before else lines)


def _listed(items: list[str], brackets: str, style: str) -> str:
    if style == "latex":
        left, right = (r"\{", r"\}") if brackets == "{}" else tuple(brackets)
        return rf"\left{left}" + r",\ ".join(items) + rf"\right{right}"
    separator = ",\n" if any("\n" in item for item in items) else ", "
    return brackets[0] + separator.join(items) + brackets[1]


def _key(key: object, style: str) -> str:
    """Return the key of a dict: a number as such, and anything else as Sage prints it."""
    try:
        return " ".join(words(key, style))
    except TypeError:
        return sums.portable_latex(key) if style == "latex" else repr(key)


def _text(x: SageObject, style: str) -> str:
    if isinstance(x, ClosedForm):
        return x.text(style)
    if isinstance(x, Matrix | Vector):
        return _array(x, style)
    if isinstance(x, Mapping):
        colon = r"\colon " if style == "latex" else ": "
        return _listed([_key(k, style) + colon + _text(x[k], style) for k in x], "{}", style)
    if isinstance(x, list | tuple | Partition):
        items = [_text(item, style) for item in x]
        return _listed(items, "()" if isinstance(x, tuple) else "[]", style)
    return " ".join(words(x, style))


class ClosedForm(Formula):
    r"""
    What :func:`closed_form` returns, for ``print``, ``latex``, ``unicode_art`` and ``show``.

    EXAMPLES::

        sage: from wlm_sage import closed_form
        sage: x = closed_form(CyclotomicField(3).gen() / 2); x
        1/2*exp(2*pi*I/3)
        sage: latex(x)
        \frac{1}{2}e^{2\pi i/3}
    """

    def __init__(self, x: object) -> None:
        self._plain = _text(x, "plain")
        self._value = deepcopy(x)

    def text(self, style: str = "plain") -> str:
        r"""
        Return the closed form as a string.

        INPUT:

        - ``style`` -- ``"plain"`` (default) or ``"ascii"``, as at the prompt; ``"unicode"``; or
          ``"latex"``, for math mode with the package amsmath

        EXAMPLES::

            sage: from wlm_sage import closed_form
            sage: closed_form(~AA(12).sqrt()).text("unicode")
            '√3/6'
        """
        if names.checked_style(style) in ("unicode", "latex"):
            return _text(self._value, style)
        return self._plain

    def __repr__(self) -> str:
        return self._plain

    def _art(self, style: str) -> str:
        return self.text(style)

    def _latex_(self) -> str:
        return self.text("latex")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ClosedForm) and self._plain == other._plain

    def __hash__(self) -> int:
        return hash(self._plain)

    def __reduce__(self) -> Reduction:
        return by_name("closed_form", self._value)


def closed_form(x: object) -> ClosedForm:
    r"""
    Return algebraic numbers as people write them: in square roots, cosines, sines and one phase.

    INPUT:

    - ``x`` -- a rational, an element of ``QQbar``, of ``AA`` or of an embedded number field, or a
      vector, matrix, list or dict of them

    OUTPUT:

    An object for ``print``, ``latex``, ``unicode_art`` and ``show``. It is exact, and for a
    cyclotomic number its ``str`` is Sage input of the same value. A common factor is taken out of
    a vector or a matrix. A number that would take more than about a second to shorten is a plain
    sum of cosines. One that is not found to be cyclotomic gets its decimal value and its minimal
    polynomial.

    Sage first finds the number field of an element of ``QQbar`` or ``AA``. That work has no
    estimate, and is slow from a degree of about 100: give such a number in its own field.

    .. SEEALSO:: :func:`cyclotomic_field`

    EXAMPLES::

        sage: from wlm_sage import WLM, closed_form
        sage: z = CyclotomicField(210).gen()
        sage: closed_form([z^21 + z^-21, z^15 + z^-15, z^70])
        [1/2 + 1/2*sqrt(5), 2*cos(pi/7), exp(2*pi*I/3)]
        sage: closed_form(WLM(3, 4).modular_data().s_matrix()[10:13, 10:13])
        1/2 *
        [      1   sqrt(2)         1]
        [sqrt(2)         0  -sqrt(2)]
        [      1  -sqrt(2)         1]
        sage: closed_form(AA(2)^(1/3))
        1.25992104989487 (a root of x^3 - 2)

    TESTS::

        sage: closed_form(0.5)
        Traceback (most recent call last):
        ...
        TypeError: closed_form takes an exact algebraic number, ... not 0.500000000000000 in Real
        Field with 53 bits of precision
    """
    return x if isinstance(x, ClosedForm) else ClosedForm(x)
