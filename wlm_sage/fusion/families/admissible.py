"""Weight modules of affine sl(2) at the admissible level u/v - 2."""

import itertools
from collections import Counter
from math import gcd
from typing import NamedTuple

from wlm_sage._types import Key, Scalar
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import integer, shown
from wlm_sage.fusion.families.algebra import FamilyAlgebra
from wlm_sage.fusion.families.rule import FamilyRule
from wlm_sage.fusion.families.semisimple import clebsch_gordan

from sage.rings.rational_field import QQ


class _Relaxed(NamedTuple):
    """The flow by l of a relaxed module with the Kac label (r,s) and the sl(2) weights x mod 2."""

    x: Scalar
    r: int
    s: int
    l: int


def _indices(x: Key) -> tuple[int, int, int]:
    """Return r, s and l of the module ``x``; those of L(r,l) are r, 0 and l."""
    return (x[1], 0, x[2]) if x[0] == "L" else x[-3:]


class _AdmissibleRule(FamilyRule):
    kinds = {"L": "r,l", "D": "r,s,l", "P": "r,s,l", "E": "x,r,s,l"}
    templates = {
        "L": r"\mathcal{L}_{%s}",
        "D": r"\mathcal{D}^+_{%s,%s}",
        "P": r"\mathcal{P}_{%s,%s}",
        "E": r"\mathcal{E}_{%s;%s,%s}",
    }
    has_flow = True

    def __init__(self, u: int, v: int) -> None:
        self.u, self.v, self.t = u, v, QQ(u) / v
        samples = [("L", 1, 0), ("D", 1, 1, 0), ("P", 1, 0, -1), ("E", QQ(1) / (2 * v), 1, 1, 0)]
        super().__init__("admissible_sl2", [u, v], samples)

    def _weight(self, r: int, s: int) -> Scalar:
        """Return the highest sl(2) weight of the Kac label (``r``, ``s``)."""
        return r - 1 - self.t * s

    def _module(self, kind: str, r: int, s: int, l: int) -> Key:
        """Return the normal form of D(r,s,l) or P(r,s,l), where 0 <= s < v."""
        if s == self.v - 1:
            r, s, l = self.u - r, 0, l + 1
        return ("L", r, l) if kind == "D" and s == 0 else (kind, r, s, l)

    def _relaxed(self, x: Scalar, r: int, s: int, l: int) -> Key:
        """Return the label of a relaxed module: an E if it is simple, and else ("S", r, s, l)."""
        pairs = sorted([(r, s), (self.u - r, self.v - s)])
        for pair in pairs:
            if ((x - self._weight(*pair)) / 2).is_integer():
                return "S", *pair, l
        return "E", plain(x - 2 * (QQ(x) / 2).floor()), *pairs[0], l

    def normal_form(self, x: Key) -> Key:
        r, s, l = _indices(x)
        integer(r, "r", 1, self.u - 1)
        integer(s, "s", int(x[0] == "E"), self.v - 1)
        integer(l, "l")
        if x[0] != "E":
            return self._module(x[0].replace("L", "D"), r, s, l)
        if (label := self._relaxed(*x[1:]))[0] == "S":
            raise ValueError("this x makes it reducible; there the modules are L, D and P")
        return label

    def _reducible_parts(self, x: Key) -> list[tuple[int, int, int]]:
        """Return (r, s, l) for the two reducible relaxed modules of which a P is built."""
        _, r, s, l = x
        return [(r, s, l) if s else (self.u - r, self.v - 1, l - 1), (r, s + 1, l + 1)]

    def _centres(self, x: Key) -> list[_Relaxed]:
        """Return the relaxed modules of which ``x``, an E or a P, is built."""
        if x[0] == "E":
            return [_Relaxed(*x[1:])]
        return [_Relaxed(self._weight(r, s), r, s, l) for r, s, l in self._reducible_parts(x)]

    def _multipliers(self, y: Key) -> list[_Relaxed]:
        """Return the terms by which the module ``y`` multiplies a relaxed module."""
        if y[0] in "LD":
            r, s, l = _indices(y)
            lower, upper = self._weight(r, s), self._weight(r, s + 1)
            return [_Relaxed(lower, r, s + 1, l), _Relaxed(upper, r, s, l + 1)]
        terms = []
        for (x, r, s, l), sign in itertools.product(self._centres(y), (1, -1)):
            terms += [_Relaxed(x - sign * self.t, r, s, l + sign), _Relaxed(x, r, s + sign, l)]
        return terms

    def _simple_product(self, x: Key, y: Key) -> Sum[Key]:
        """Return the product of two modules of the kinds L and D."""
        u, v = self.u, self.v
        (r, s, l), (r2, s2, l2) = _indices(x), _indices(y)
        a, m = s + s2, l + l2
        columns = clebsch_gordan(s, s2, v) if a < v else clebsch_gordan(s + 1, s2 + 1, v)
        terms = []
        for i in clebsch_gordan(r, r2, u):
            terms.append(self._module("D", *((i, a, m) if a < v else (u - i, a - v + 1, m + 1))))
            terms += [self._relaxed(self._weight(i, a + 1), i, j, m + 1) for j in columns]
        return Counter(terms)

    def fuse(self, x: Key, y: Key) -> Sum[Key]:
        if x[0] in "LD":
            x, y = y, x
        if x[0] in "LD":
            return self._simple_product(x, y)
        relaxed = Counter(
            self._relaxed(a.x + b.x, r, s, a.l + b.l)
            for a, b in itertools.product(self._centres(x), self._multipliers(y))
            for s in clebsch_gordan(a.s, b.s, self.v)
            for r in clebsch_gordan(a.r, b.r, self.u)
        )
        terms = {z: m for z, m in relaxed.items() if z[0] == "E"}
        for z in sorted(relaxed.keys() - terms.keys(), key=lambda z: z[-1]):
            if count := relaxed[z]:
                cover = self._module("P", *z[1:])
                terms[cover] = count
                relaxed.subtract({("S", *part): count for part in self._reducible_parts(cover)})
        return terms

    def term_bound(self, x: Key, y: Key) -> int:
        (r, s, _), (r2, s2, _) = _indices(x), _indices(y)
        u, v = self.u, self.v
        return 8 * min(r, r2, u - r, u - r2) * (min(s, s2, v - s, v - s2) + 1)

    def dual(self, x: Key) -> Key:
        r, s, l = _indices(x)
        if x[0] == "E":
            return self._relaxed(-x[1], r, s, -l)
        return self._module(x[0].replace("L", "D"), self.u - r, self.v - 1 - s, -l - 1)

    def composition_factors(self, x: Key) -> Sum[Key]:
        if x[0] != "P":
            return {x: 1}
        parts = self._reducible_parts(x)
        factors = (self._module("D", r, s - n, l - n) for r, s, l in parts for n in (0, 1))
        return dict(Counter(factors))

    def position(self, x: Key) -> list[Scalar]:
        return [x[-1]]


def admissible_sl2(u: object, v: object) -> FamilyAlgebra:
    r"""
    Return the fusion ring of the weight modules of affine sl(2) at the level `u/v - 2`.

    In each label `0 < r < u`, and the integer `l` is the spectral flow. The modules are

    - ``L(r,l)`` and ``D(r,s,l)`` for `0 < s < v - 1`, of the highest weight `r - 1 - us/v`
    - their projective covers ``P(r,s,l)``, where `s = 0` covers ``L(r,l)``
    - the simple relaxed modules ``E(x,r,s,l)`` for `0 < s < v`, with the sl(2) weights `x` mod 2

    INPUT:

    - ``u``, ``v`` -- coprime integers of at least 2

    The rule is checked against explicit modules of quantum gl(2|1) for small `s`, and otherwise
    only for consistency. That those fuse as the affine modules is recalled from the literature.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.admissible_sl2(2, 3)
        sage: A["E",0,1,1,0]^2, A["D",1,1,0]^2
        (E(0,1,1,0) + P(1,0,0), E(0,1,1,1) + L(1,1))
    """
    u, v = integer(u, "u", 2), integer(v, "v", 2)
    if gcd(u, v) > 1:
        raise ValueError(f"u and v must be coprime, unlike {shown(u)} and {shown(v)}")
    return FamilyAlgebra(_AdmissibleRule(u, v), QQ)
