"""
The free modules over the negative modes of the Virasoro algebra.

The *word* (n1, n2, ...), with n1 >= n2 >= ..., is L_{-n1} L_{-n2} ..., and its *degree* is the sum.
A *monomial* is a word and the number of a generator, and a *state* is a sum of monomials.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from math import isqrt

from wlm_sage import limits
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.errors import shown

from sage.data_structures.blas_dict import iaxpy
from sage.rings.rational_field import QQ

Word = tuple[int, ...]
Monomial = tuple[Word, int]
State = Sum[Monomial]

ONE = QQ.one()


@cache
def words(degree: int, largest: int | None = None) -> tuple[Word, ...]:
    """Return the words of ``degree`` with no part above ``largest``, as Sage lists partitions."""
    if not degree:
        return ((),)
    firsts = range(min(degree, largest or degree), 0, -1)
    return tuple((n, *rest) for n in firsts for rest in words(degree - n, n))


@cache
def word_counts(top: int) -> tuple[int, ...]:
    """Return the numbers of words of the degrees 0 to ``top``, by Euler's pentagonal recurrence."""
    counts = [1]
    for n in range(1, top + 1):
        steps = ((k, k * (3 * k - 1) // 2) for k in range(-isqrt(n), isqrt(n) + 1) if k)
        counts.append(sum(counts[n - j] * (1 if k % 2 else -1) for k, j in steps if j <= n))
    return tuple(counts)


def size(degree: int) -> int:
    """Return the number of words of ``degree`` for a check of the limits; huge ones err low."""
    return word_counts(min(degree, 300))[-1]


def check_level(level: int, instead: str = "stay at lower levels", bits: int = 0) -> None:
    """Refuse a ``level`` above 24 by default, or a lower one if c or a weight has many ``bits``."""
    what = f"level {shown(level)} of a Virasoro module"
    limits.check(what, steps=max(64, level * bits // 64) * size(level) ** 2, instead=instead)


def check_depth(depth: int) -> None:
    """Refuse a ``depth`` that is too great; by default that is any above 18."""
    what = f"depth {shown(depth)} of a Virasoro module"
    limits.check(what, steps=1000 * size(depth) ** 2, instead="take a smaller depth")


@lru_cache(maxsize=2**16)
def _reordered(n: int, monomial: Monomial) -> State:
    """Return L_{-n} times a ``monomial`` whose first part is above n. The result is shared."""
    word, g = monomial
    m, rest = word[0], {(word[1:], g): ONE}
    return combination([(lower(m, lower(n, rest)), ONE), (lower(m + n, rest), QQ(m - n))])


def lower(n: int, state: State) -> State:
    """Return L_{-n} times ``state``, for n > 0."""
    result = {((n, *word), g): c for (word, g), c in state.items() if not word or word[0] <= n}
    if len(result) < len(state):
        for key, c in state.items():
            if key[0] and key[0][0] > n:
                iaxpy(c, _reordered(n, key), result)
    return result


def words_times(terms: Mapping[Word, State]) -> State:
    """Return the sum of each word of ``terms`` times its state, by Horner's scheme."""
    by_first: dict[int, dict[Word, State]] = {}
    for word, state in terms.items():
        if word and state:
            by_first.setdefault(word[0], {})[word[1:]] = state
    result = dict(terms.get((), {}))
    for n, rest in by_first.items():
        iaxpy(1, lower(n, words_times(rest)), result)
    return result


def substitute(state: State, images: Sequence[State]) -> State:
    """Return ``state`` with each generator g replaced by ``images[g]``."""
    terms: dict[Word, list[tuple[State, object]]] = {}
    for (word, g), c in state.items():
        if images[g]:
            terms.setdefault(word, []).append((images[g], c))
    return words_times({word: combination(parts) for word, parts in terms.items()})


def truncated(state: State, depth: float) -> State:
    """Return ``state`` without its words of degree above ``depth``."""
    return {key: c for key, c in state.items() if sum(key[0]) <= depth}


def generator(g: int) -> State:
    """Return the generator with the number ``g``, as a state."""
    return {((), g): ONE}
