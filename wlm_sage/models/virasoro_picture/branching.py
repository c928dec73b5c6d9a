"""From Virasoro modules to W-modules, and back. None of this is the paper's."""

from collections.abc import Callable, Iterator
from itertools import count, takewhile
from math import isqrt

from wlm_sage import limits
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.models.labels import factors, fold
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.notation import names
from wlm_sage.models.virasoro_picture import modules
from wlm_sage.models.virasoro_picture.labels import index, with_index


def induction(p: int, q: int, label: Label) -> dict[Label, int]:
    """Return the image of a Virasoro module under the ring map that fixes X and Y."""
    k = index(p, q, label)
    return {with_index(p, q, label, 2 - k % 2): k}


def _indices(N: int, kappa: int, momentum: Callable[[int], int], bound: int) -> Iterator[int]:
    """Return k = kappa, kappa + 2, ... while momentum(k)^2 <= bound; it grows by 2N at each."""
    terms = isqrt(bound) // (2 * N)
    limits.check("branching to this level", entries=terms, instead="ask for a lower level")
    return takewhile(lambda k: momentum(k) ** 2 <= bound, count(kappa, 2))


def summands(p: int, q: int, module: Label | KindLabel, level: int) -> dict[Label, int]:
    """Return the summands of a boundary W-module that start at most ``level`` above it."""
    label = factors.preferred_label(p, q, module)
    if not (isinstance(label, Label) and fold.cycles(p, q, label)):
        raise ValueError(
            f"the W-module {names.module(label)} belongs to no boundary condition, and is made of "
            "irreducibles of weights Delta(kp-r,s) with r < p and s < p', which are not in the "
            "Virasoro algebra: branching(level, irreducible=True) gives them"
        )

    def momentum(k: int) -> int:
        return modules.momentum(p, q, with_index(p, q, label, k))

    kappa = index(p, q, label)
    bound = momentum(kappa) ** 2 + 4 * p * q * level
    return {with_index(p, q, label, k): k for k in _indices(p * q, kappa, momentum, bound)}


def _irreducibles(p: int, q: int, irreducible: KindLabel, bound: int) -> dict[int, int]:
    """Return the Virasoro irreducibles in a W-irreducible, by their momenta m with m^2 <= bound."""
    lowest = factors.momentum(p, q, irreducible)
    if irreducible.kind == "L":
        return {lowest: 1} if lowest**2 <= bound else {}
    kappa = 1 if irreducible.kind == "+" else 2

    def momentum(k: int) -> int:
        return lowest + (k - kappa) * p * q

    return {momentum(k): k for k in _indices(p * q, kappa, momentum, bound)}


def irreducibles(p: int, q: int, content: Sum[KindLabel], level: int) -> Sum[int]:
    """Return the Virasoro irreducibles in a sum of W-irreducibles, up to ``level`` above it."""
    lowest = min((factors.momentum(p, q, factor) for factor in content), default=0)
    bound = lowest**2 + 4 * p * q * level
    return linear_image(lambda factor: _irreducibles(p, q, factor, bound), content)
