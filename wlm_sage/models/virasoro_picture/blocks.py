"""
The Jordan blocks of L_0 on a quotient of some depth, as the labels predict them. Not the paper's.

A module is a list of *pieces* (m,n): the Verma module of momentum m, modulo that of n. A piece is
*live* at a weight that is at most the depth above its own. The rules for the ranks of the nilpotent
part of L_0 were fitted to computed modules, and are checked by ``verify()``.
"""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise, zip_longest
from math import isqrt

from wlm_sage import limits, progress
from wlm_sage._types import Scalar
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.models.labels.label import Label
from wlm_sage.models.virasoro_picture.labels import index, is_virasoro, kac_content
from wlm_sage.models.virasoro_picture.modules import verma_factors
from wlm_sage.models.virasoro_picture.presentations import presentation
from wlm_sage.virasoro import constructions, fusion, words

from sage.rings.rational_field import QQ


def _pieces(p: int, q: int, label: Label) -> list[tuple[int, int]]:
    """Return the pieces of a Kac module, or of a module of the Virasoro algebra."""
    (r, s, a, b), N = label, p * q
    if a and b:
        middle = (index(p, q, label) - 1) * N
        starts = (middle + i * q + j * p for i in (a, -a) for j in (b, -b))
        return [(m, m + 2 * N) for m in starts]
    if a or b:
        return [(i * q - j * p, i * q + j * p) for i, j in kac_content(label)]
    momenta = [r * q + s * p - 2 * n * N for n in range(min(r // p, s // q) + 1)]
    return [(m, n) for n, m in pairwise([*momenta, r * q - s * p]) if abs(m) != n]


def _ranks(p: int, q: int, label: Label, square: int, live: list[tuple[int, int]]) -> list[int]:
    """
    Return the dimension of a weight space, and the ranks there of L_0 - w and of its square.

    The weight w has the squared momentum ``square``, and ``live`` are the live pieces of ``label``.
    """
    N = p * q

    def V(m: int) -> int:
        return words.word_counts(level)[-1] if (level := (square - m * m) // (4 * N)) >= 0 else 0

    @cache
    def L(m: int) -> int:
        return V(m) and V(m) - sum(L(n) for n in verma_factors(p, q, m, isqrt(square)) if n > m)

    dimension = sum(V(m) - V(n) for m, n in live)
    if not (label.a or label.b) or len(live) < 2:
        return [dimension]
    top = L(max(abs(m) for m, _ in live))
    if not (label.a and label.b):
        return [dimension, top]
    middle = (index(p, q, label) - 1) * N
    total, gap = label.a * q + label.b * p, abs(label.a * q - label.b * p)
    if len(live) == 2 and not middle:
        return [top + V(total) - V(total + 2 * N), top]
    rank = top + L(middle + 2 * N - gap) + (L(middle + 2 * N + gap) if len(live) > 2 else 0)
    if len(live) < 4:
        return [dimension, rank]
    return [dimension, rank + top + L(middle + gap) + (L(middle - gap) if middle else 0), top]


def _ranks_by_weight(
    p: int, q: int, label: Label, depth: int
) -> Iterator[tuple[Scalar, list[int]]]:
    """Yield weights w of one module, with ranks of the powers 0, 1, ... of L_0 - w to be added."""
    r, s, a, b = label
    if (a or b) and not is_virasoro(p, q, label):  # a mixed module, for which no rule is known
        A, B = presentation(p, q, Label(r, 1, a, 0)), presentation(p, q, Label(1, s, 0, b))
        yield from constructions.l0_ranks(fusion.at_depth(A, B, depth)).items()
        return
    step, pieces = 4 * p * q, _pieces(p, q, label)
    # The pieces of a Kac module may be many, and no Jordan block joins them.
    groups = [pieces] if a or b else [[piece] for piece in pieces]
    for joined in progress.track(groups, len(groups), "Jordan blocks"):
        for square in {m * m + n * step for m, _ in joined for n in range(depth + 1)}:
            live = [(m, n) for m, n in joined if square - m * m <= depth * step]
            yield QQ((square - (q - p) ** 2, step)), _ranks(p, q, label, square, live)


def jordan_type(p: int, q: int, x: Sum[Label], depth: int) -> dict[Scalar, list[Scalar]]:
    """Return the Jordan blocks of L_0 at each weight of the direct sum ``x``, at ``depth``."""
    totals: dict[Scalar, list[int]] = {}
    pieces = sum(m * (1 + min(r // p, s // q)) for (r, s, _, _), m in x.items())
    limits.check(
        "listing these Jordan blocks",
        entries=pieces * sum(words.word_counts(depth)),
        instead="take a smaller depth, or fewer modules with smaller indices",
    )
    for label, m in x.items():
        for weight, ranks in _ranks_by_weight(p, q, label, depth):
            pairs = zip_longest(totals.get(weight, []), ranks, fillvalue=0)
            totals[weight] = [total + m * rank for total, rank in pairs]
    return constructions.jordan_blocks(totals)
