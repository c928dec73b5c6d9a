"""Our exceptions, and the checks of arguments that every layer makes."""

import operator
from collections.abc import Collection
from math import gcd, log10

from wlm_sage._types import Scalar

_SHOWN = 80


class VerificationError(Exception):
    r"""
    A statement that ``verify()`` checked is false.

    It points to a fault in this package or in Sage, or, from :func:`verify_export`, to a file
    whose numbers differ from a fresh computation.

    EXAMPLES::

        sage: from wlm_sage import WLM, VerificationError
        sage: try:
        ....:     report = WLM(1, 2).fusion_algebra().jordan_web().verify()
        ....: except VerificationError:
        ....:     print("do not trust this installation")
    """


class NoJordanWeb(ValueError):
    r"""
    Two commuting matrices are proved to have no Jordan web.

    EXAMPLES::

        sage: from wlm_sage import NoJordanWeb, common_jordan_basis
        sage: try:
        ....:     common_jordan_basis(matrix([[0, 1], [0, 0]]), matrix([[0, 2], [0, 0]]))
        ....: except NoJordanWeb:
        ....:     print("no web")
        no web
    """


class LimitError(ValueError):
    r"""
    A call was refused because its estimated size is past a limit; see :func:`set_limits`.

    EXAMPLES::

        sage: from wlm_sage import WLM, LimitError
        sage: try:
        ....:     WLM(1000, 1001).fusion_algebra().get_order()
        ....: except LimitError:
        ....:     print("too many modules to list")
        too many modules to list
    """

    def __init__(self, problem: str, limit: str | None = None) -> None:
        super().__init__(problem)
        self.problem = problem  # what is too large, and the way round it
        self.limit = limit  # the argument of set_limits that allows it, if there is one

    def __str__(self) -> str:
        if self.limit is None:
            return self.problem
        return f"{self.problem}, or raise the limit with wlm_sage.set_limits({self.limit}=...)"


def with_prefix(prefix: str, error: ValueError) -> ValueError:
    """Return ``error`` with ``prefix`` before its message; a :class:`LimitError` stays one."""
    if isinstance(error, LimitError):
        return LimitError(prefix + error.problem, error.limit)
    return ValueError(f"{prefix}{error}")


def for_the_command_line(error: BaseException) -> str:
    """Return the message of ``error`` for a user of ``wlm``, who lifts a limit with an option."""
    if isinstance(error, LimitError) and error.limit:
        return f"{error.problem}, or add --no-limits"
    return str(error)


def require(holds: object, statement: str) -> None:
    """Raise :class:`VerificationError` unless a statement holds."""
    if not holds:
        raise VerificationError(f"verification failed at: {statement}")


def shown(value: object) -> str:
    """Return ``repr(value)`` on one line, cut to a length that suits a message."""
    try:
        text = " ".join(repr(value).splitlines())
    except (ValueError, RecursionError):  # more digits, or deeper lists, than Python prints
        if isinstance(value, int):
            return f"about {'-' if value < 0 else ''}10^{log10(abs(value)):.0f}"
        return f"a very large {type(value).__name__}"
    return cut(text)


def cut(text: str) -> str:
    """Return a line, without its middle if it is too long for a message."""
    end = _SHOWN // 2 - 2  # the end of a path says more than its start
    return text if len(text) <= _SHOWN else f"{text[:end]}...{text[-end:]}"


def boolean(value: object, name: str) -> bool:
    """Return an argument that must be ``True`` or ``False``."""
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {shown(value)}")
    return bool(value)


def choice(value: object, name: str, allowed: Collection[str]) -> str:
    """Return ``value``, the argument ``name``, which must be one of the words ``allowed``."""
    if not isinstance(value, str) or value not in allowed:
        raise ValueError(f"{name} must be one of {', '.join(allowed)}, not {shown(value)}")
    return value


def integer(value: Scalar, name: str, low: int | None = None, high: int | None = None) -> int:
    """Return ``value`` as an ``int`` in ``low..high``; floats, booleans and text are refused."""

    def refusal(given: object) -> str:
        bounds = "" if low is None else f" of at least {shown(low)}"
        if high is not None:
            bounds = f" from {shown(low)} to {shown(high)}"
        return f"{name} must be an integer{bounds}, not {shown(given)}"

    try:
        if isinstance(value, bool):
            raise TypeError
        number = operator.index(value)
    except TypeError:
        raise TypeError(refusal(value)) from None
    if (low is not None and number < low) or (high is not None and number > high):
        raise ValueError(refusal(number))
    return number


def model_parameters(p: object, q: object) -> tuple[int, int]:
    """Return (p, p') as Python integers, having checked that they name a model."""
    rule = "WLM(p,p') needs coprime integers 1 <= p < p'"
    try:
        p, q = integer(p, "p"), integer(q, "p'")
    except TypeError as error:
        raise TypeError(f"{error}: {rule}") from None
    pair = f"({shown(p)},{shown(q)})"
    if min(p, q) < 1 or p == q:
        raise ValueError(f"{pair} is not a model: {rule}")
    if gcd(p, q) > 1:
        raise ValueError(f"{pair} has the common factor {shown(gcd(p, q))}: {rule}")
    if p > q:
        raise ValueError(f"{pair} is in the wrong order: {rule}; use ({shown(q)},{shown(p)})")
    return p, q
