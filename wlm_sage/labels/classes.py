r"""
Classes of irreducibles: their order, their products, and sums of modules that have them.

Write t = T_p(X/2), which here equals T_q(Y/2), and u(r,s) for the polynomial of (r,s). Modulo the
character identities X+(r,s) = t^4 u(r,s), X-(r,s) = t^3 u(r,s) and L(r,s) = 2 (1 - t^2) u(r,s).
Also (1 - t^2)^2 = 0 and t L(r,s) = -L(p-r,s), with L(r,s) = 0 for r = p or s = q. Hence

    t^m u(r,s) = X+(r,s) + (4 - m)/4 L(r,s)       for even m,
    t^m u(r,s) = X-(r,s) + (m - 3)/4 L(p-r,s)     for odd m.

The Grothendieck ring drops every L.
"""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from wlm_sage import limits
from wlm_sage.errors import shown
from wlm_sage.labels import factors
from wlm_sage.labels.label import KindLabel, Label
from wlm_sage.labels.order import Keys, read_label
from wlm_sage.limits import Cost

from sage.rings.rational_field import QQ

_POWER_OF_T = {"+": 4, "-": 3, "L": 0}


class Irreducibles(Keys):
    """The order of ``factors.irreducibles``; the kind "L" is there only if ``minimal``."""

    def __init__(self, p: int, q: int, minimal: bool) -> None:
        self._p, self._q, self._minimal = p, q, minimal
        self.size = factors.irreducible_count(p, q) if minimal else 2 * p * q

    def index(self, key: KindLabel) -> int:
        kind, r, s = key
        p, q = self._p, self._q
        return "+-L".index(kind) * p * q + (r - 1) * (q - (kind == "L")) + s - 1

    def at(self, position: int) -> KindLabel:
        kind, rest = divmod(position, self._p * self._q)
        r, s = divmod(rest, self._q - (kind == 2))
        return KindLabel("+-L"[kind], r + 1, s + 1)

    def normalise(self, name: Any) -> KindLabel:
        key = factors.read_kind_label(self._p, self._q, name)
        if key.kind == "*":
            raise ValueError(
                f"{shown(tuple(name))} is not irreducible: its class is that of ({key.r},{key.s})"
            )
        if key.kind == "L" and not self._minimal:
            raise ValueError(
                f"{shown(tuple(name))} is not in the basis of the Grothendieck ring, where the "
                "minimal model's irreducibles are 0: use character_ring()"
            )
        return key


def _series(rho: int, r: int, r2: int) -> Counter[tuple[int, int]]:
    """Return u_r u_r2 as multiplicities of t^n u_k by (k, n), with k <= rho."""
    series: Counter[tuple[int, int]] = Counter()
    for k in range(abs(r - r2) + 1, r + r2, 2):
        series[min(k, 2 * rho - k), 0] += 1
        if k > rho:
            series[k - rho, 1] += 2
    return series


def _terms(p: int, q: int, x: KindLabel, y: KindLabel) -> Iterator[tuple[int, int, int, int]]:
    """Yield (m, r, s, c) for the terms c t^m u(r,s) of a product, but for any factor L(1,1)."""
    power, right = _POWER_OF_T[x.kind] + _POWER_OF_T[y.kind], _series(q, x.s, y.s).items()
    for (r, n), c in _series(p, x.r, y.r).items():
        for (s, n2), d in right:
            yield power + n + n2, r, s, c * d


def term_bound(p: int, q: int, x: KindLabel, y: KindLabel) -> int:
    """Return a bound on the number of terms of a product in the Grothendieck ring."""
    return min(2 * x.r - 1, 2 * y.r - 1, p) * min(2 * x.s - 1, 2 * y.s - 1, q)


def product(p: int, q: int, x: KindLabel, y: KindLabel, minimal: bool) -> dict[KindLabel, Any]:
    """Return the product in the character ring if ``minimal``, else in the Grothendieck ring."""
    order = (x.kind == "L") + (y.kind == "L")
    if order == 2:
        return {}
    limits.check(Cost(entries=2 * term_bound(p, q, x, y)), "this product", "use smaller indices")
    signed: dict[KindLabel, Any] = {}
    quarters: dict[KindLabel, int] = {}
    for m, r, s, c in _terms(p, q, x, y):
        if not order:
            key = KindLabel("+-"[m % 2], r, s)
            signed[key] = signed.get(key, 0) + c
        if minimal and r < p and s < q:
            key = factors.minimal_label(p, q, p - r if m % 2 else r, s)
            weight = (-4 if m % 2 else 4) if order else (m - 3 if m % 2 else 4 - m)
            quarters[key] = quarters.get(key, 0) + c * weight
    return signed | {key: QQ((c, 4)) for key, c in quarters.items() if c}


def lift(p: int, q: int, key: KindLabel, minimal: bool) -> dict[Label, Any]:
    """
    Return a sum of modules whose class is an irreducible, in either ring.

    All lifts together use as many modules as the ring has irreducibles.
    """
    kind, r, s = key
    if (label := factors.as_fundamental(p, q, key)) is not None:
        return {label: 1}
    if kind == "L":
        return {Label(p, s, p - r, 0): 1, Label(2 * p, s, r, 0): -1}
    sign, top = (1, r) if kind == "+" else (-1, p - r)
    terms: dict[Label, Any] = {Label(top, s): sign}
    if minimal:
        for label, c in lift(p, q, factors.minimal_label(p, q, top, s), True).items():
            terms[label] = -sign * c
    if kind == "-":
        label = Label(2 * p, s, top, 0)
        terms[label] = terms.get(label, 0) + QQ((1, 2))
    return terms


def relations(p: int, q: int, minimal: bool) -> list[dict[Label, int]]:
    """Return 2 T_p(X/2) - 2 T_q(Y/2) as a sum of modules, and L(1,1) too if that is to be 0."""
    first = {Label(p, 1, 1, 0): 1, Label(p - 1, 1): -2} if p > 1 else {Label(2, 1): 2}
    found = [first | {Label(1, q, 0, 1): -1, Label(1, q - 1): 2}]
    return found if minimal or p == 1 else [*found, lift(p, q, KindLabel("L", 1, 1), True)]


def projective(p: int, q: int, key: KindLabel) -> Label:
    """Return the projective module P^e(r,s) that goes with the irreducible X^e(r,s)."""
    return read_label(p, q, (p if key.kind == "+" else 2 * p, q, p - key.r, q - key.s))
