"""Limits on the size of one call. Whatever grows calls :func:`check` before it starts."""

import math

from wlm_sage._types import Scalar
from wlm_sage.errors import LimitError, shown

MOST_DIGITS = 100  # of p and p' in a file or a command

_UNITS = {"entries": "entries", "memory": "bytes", "steps": "steps"}
_current: dict[str, float] = {"entries": 2_000_000, "memory": 3_000_000_000, "steps": 200_000_000}


def get_limits() -> dict[str, float]:
    r"""
    Return the limits in force, as a new dictionary; see :func:`set_limits`.

    EXAMPLES::

        sage: from wlm_sage import get_limits
        sage: get_limits()
        {'entries': 2000000, 'memory': 3000000000, 'steps': 200000000}
    """
    return dict(_current)


def set_limits(
    *, entries: Scalar = None, memory: Scalar = None, steps: Scalar = None
) -> dict[str, float]:
    r"""
    Change the limits on the size of one call, and return the old ones.

    A call whose estimate is past a limit raises :class:`LimitError` before it starts.

    INPUT:

    - ``entries`` -- the number of labels, terms or exact matrix entries in one result
    - ``memory`` -- bytes
    - ``steps`` -- work; a step takes about a microsecond

    Each is a positive number or infinity. One that is left out stays as it is.

    EXAMPLES::

        sage: from wlm_sage import WLM, set_limits
        sage: old = set_limits(entries=100)
        sage: WLM(5, 7).fusion_algebra().get_order()
        Traceback (most recent call last):
        ...
        wlm_sage.errors.LimitError: listing the basis needs about 210 entries, past the limit
        of 100: ... or raise the limit with wlm_sage.set_limits(entries=...)
        sage: _ = set_limits(**old)

    TESTS::

        sage: set_limits(steps=0)
        Traceback (most recent call last):
        ...
        ValueError: the limit steps must be a positive number or infinity, not 0
    """
    given = {"entries": entries, "memory": memory, "steps": steps}
    new = {name: _positive(name, value) for name, value in given.items() if value is not None}
    old = get_limits()
    _current.update(new)
    return old


def _positive(name: str, value: Scalar) -> float:
    try:
        number = math.nan if isinstance(value, bool | str | bytes) else float(value)
    except OverflowError:
        number = math.inf if value > 0 else math.nan
    except (TypeError, ValueError):
        number = math.nan
    if not number > 0:
        raise ValueError(
            f"the limit {name} must be a positive number or infinity, not {shown(value)}"
        )
    return number if number == math.inf else math.ceil(number)


def _rounded(number: float) -> str:
    if number == math.inf:
        return "infinitely many"
    return f"{int(number):,}" if number < 10**13 else f"10^{math.log10(int(number)):.0f}"


def check(
    what: str,
    *,
    entries: float = 0,
    memory: float = 0,
    steps: float = 0,
    instead: str = "take a smaller job",
) -> None:
    """
    Raise :class:`LimitError` if the size of the job ``what`` is past a limit.

    ``entries``, ``memory`` and ``steps`` are its size to leading order, in the units of
    :func:`set_limits`. ``instead`` is the way round, as advice to the user.
    """
    for name, size in (("entries", entries), ("memory", memory), ("steps", steps)):
        if size > _current[name]:
            raise LimitError(
                f"{what} needs about {_rounded(size)} {_UNITS[name]}, past the limit of "
                f"{_rounded(_current[name])}: {instead}",
                limit=name,
            )


class Work:
    """A running count of the size of the job ``what``, for a search whose length is not known."""

    def __init__(self, what: str, instead: str = "take a smaller job") -> None:
        self._what, self._instead = what, instead
        self.entries = self.steps = 0

    def add(self, *, entries: int = 0, steps: int = 0) -> None:
        """Count further ``entries`` and ``steps``, and :func:`check` the totals."""
        self.entries += entries
        self.steps += steps
        check(self._what, entries=self.entries, steps=self.steps, instead=self._instead)
