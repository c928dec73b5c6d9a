"""The singlet algebra M(p): its simple modules, their projective covers and its Fock modules."""

from collections import Counter
from math import isqrt, lcm

from wlm_sage import limits
from wlm_sage._types import Key, Scalar
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.arithmetic.sums import Sum, combination, linear_image
from wlm_sage.errors import integer
from wlm_sage.fusion.families.algebra import FamilyAlgebra
from wlm_sage.fusion.families.rule import FamilyRule
from wlm_sage.fusion.families.semisimple import clebsch_gordan
from wlm_sage.render.series import Numerator

from sage.rings.rational_field import QQ


def _centres(p: int, x: Key) -> list[Scalar]:
    """Return the momenta of the Fock modules of which ``x``, an F or a P, is built."""
    if x[0] == "F":
        return [x[1]]
    _, r, s = x
    return [(r - 1) * p + (p - s), (r - 1) * p - (p - s)]


def _weights(p: int, x: Key) -> list[Scalar]:
    """Return the weights of the module ``x`` of the unrolled quantum group."""
    centres, length = ([(x[1] - 1) * p], x[2]) if x[0] == "M" else (_centres(p, x), p)
    return [c + step for c in centres for step in range(1 - length, length, 2)]


def _cover(p: int, r: int, s: int) -> Key:
    """Return the label of the projective cover of M(r,s)."""
    return "M" if s == p else "P", r, s


def singlet_product(p: int, x: Key, y: Key) -> Counter[Key]:
    """Return the product of the modules with the labels ``x`` and ``y`` in singlet(``p``)."""
    if x[0] == y[0] == "M":
        r, total = x[1] + y[1] - 1, x[2] + y[2]
        simples = [("M", r, t) for t in clebsch_gordan(x[2], y[2], p)]
        return Counter(simples + [_cover(p, r, t) for t in range(2 * p - total + 1, p + 1, 2)])
    if x[0] == "M":
        x, y = y, x
    momenta = Counter(plain(c + w) for w in _weights(p, y) for c in _centres(p, x))
    if not isinstance(next(iter(momenta)), int):
        return Counter({("F", j): count for j, count in momenta.items()})
    covers: Counter[Key] = Counter()
    for j in sorted(momenta, reverse=True):
        if count := momenta[j]:
            a, t = divmod(j, p)
            covers[_cover(p, a + 1, p - t)] = count
            momenta[j - 2 * t] -= count
    return covers


class SingletRule(FamilyRule):
    """The rule of singlet(``p``)."""

    kinds = {"M": "r,s", "P": "r,s", "F": "x"}
    templates = {
        "M": r"\mathcal{M}_{%s,%s}",
        "P": r"\mathcal{P}_{%s,%s}",
        "F": r"\mathcal{F}_{%s}",
    }

    def __init__(self, p: int) -> None:
        self.p = p
        samples = [("M", 1, 1), ("M", 1, 2), ("M", 0, 1), ("P", 2, 1), ("F", QQ(1) / 2)]
        super().__init__("singlet", [p], samples)

    def normal_form(self, x: Key) -> Key:
        if x[0] == "F":
            if isinstance(x[1], int):
                raise ValueError("x must not be an integer; there the modules are M and P")
            return x
        r, s = integer(x[1], "r"), integer(x[2], "s", 1, self.p)
        return x if x[0] == "M" else _cover(self.p, r, s)

    def term_bound(self, x: Key, y: Key) -> int:
        return 2 * min(z[2] if z[0] == "M" else self.p for z in (x, y))

    def fuse(self, x: Key, y: Key) -> Sum[Key]:
        return singlet_product(self.p, x, y)

    def dual(self, x: Key) -> Key:
        return ("F", -x[1]) if x[0] == "F" else (x[0], 2 - x[1], x[2])

    def composition_factors(self, x: Key) -> Sum[Key]:
        if x[0] != "P":
            return {x: 1}
        _, r, s = x
        return {("M", r, s): 2, ("M", r - 1, self.p - s): 1, ("M", r + 1, self.p - s): 1}

    def position(self, x: Key) -> list[Scalar]:
        return [x[1] if x[0] == "F" else (x[1] - 1) * self.p]

    def _lowest_momentum(self, x: Key) -> Scalar:
        """Return the c for which the character of the module ``x`` starts at q^(c^2/4p)/eta."""
        if x[0] == "M":
            return abs(x[1] - 1) * self.p + self.p - x[2]
        return min(map(abs, _centres(self.p, x)))

    def lowest_weight(self, x: Key) -> Scalar:
        return QQ(self._lowest_momentum(x) ** 2 - (self.p - 1) ** 2) / (4 * self.p)

    def numerators(self, x: Sum[Key], prec: object) -> tuple[int, Sum[Numerator]]:
        p, levels = self.p, integer(prec, "the precision", 0)
        limits.check("this character", entries=levels, instead="ask for fewer levels")
        # A module and its dual have one character. The other simple ones start at other weights,
        # so the first term of the sum cannot cancel.
        factors = linear_image(self.composition_factors, x)
        simples = linear_image(lambda y: {max(y, self.dual(y)): 1}, factors)
        scale = lcm(*(int(y[1].denominator()) for y in simples if y[0] == "F"))

        def fock_content(y: Key) -> Sum[Numerator]:
            if y[0] == "F":
                return {Numerator(int(y[1] * scale)): 1}
            _, r, s = y
            centres = [(r + 2 * i) * p for i in range(isqrt(levels) + 1)]
            terms = (({Numerator((c - e * s) * scale): 1}, e) for c in centres for e in (1, -1))
            return combination(terms)

        return p * scale**2, linear_image(fock_content, simples)


def singlet(p: object) -> FamilyAlgebra:
    r"""
    Return the fusion ring of the singlet algebra, of central charge `1 - 6(p-1)^2/p`.

    The modules are the simples ``M(r,s)`` for integers `r` and `1 \le s \le p`, their projective
    covers ``P(r,s)``, and the Fock modules ``F(x)`` of momentum `(\alpha_0 + x \alpha_-)/2`, where
    the rational number `x` is not an integer. Calling ``WLM(1, p).fusion_algebra()`` on a sum of
    the first two kinds induces it to the triplet algebra.

    INPUT:

    - ``p`` -- an integer of at least 2

    The rule is checked against explicit modules of unrolled quantum sl(2) for small `p`. That
    those fuse as the modules of the singlet is recalled from the literature.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: S = fusion_algebras.singlet(3)
        sage: S["F",1/2] * S["F",-1/2]
        M(1,3) + P(1,1)
    """
    return FamilyAlgebra(SingletRule(integer(p, "p", 2)), QQ)
