"""Affine gl(1|1) and the beta-gamma ghosts, which have one rule under different labels."""

from abc import abstractmethod

from wlm_sage._types import Key, Scalar
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import integer
from wlm_sage.fusion.families.algebra import FamilyAlgebra
from wlm_sage.fusion.families.rule import FamilyRule

from sage.rings.rational_field import QQ

_HALF = QQ(1) / 2


class _GhostRule(FamilyRule):
    """
    The position of a module is its middle weight and its charge, both of which add in a product.

    A module is typical if its charge is not an integer. Any other is a simple current, or the
    projective cover P of one.
    """

    current: str  # the letter of the simple currents
    typical: str  # that of the typical modules

    @abstractmethod
    def module(self, kind: str, middle: Scalar, charge: Scalar) -> Key:
        """Return the label with the letter ``kind`` that has this position."""

    def term_bound(self, x: Key, y: Key) -> int:
        return 3

    def fuse(self, x: Key, y: Key) -> Sum[Key]:
        middle, charge = (a + b for a, b in zip(self.position(x), self.position(y), strict=True))
        first, kind = sorted([x[0], y[0]], key=[self.current, "P", self.typical].index)
        if first == self.current:
            shifts = {0: 1}
        elif first == "P":
            shifts = {-1: 1, 0: 2, 1: 1}
        elif charge.is_integer():
            kind, shifts = "P", {0: 1}
        else:
            shifts = {-_HALF: 1, _HALF: 1}
        return {self.module(kind, middle + shift, charge): m for shift, m in shifts.items()}

    def dual(self, x: Key) -> Key:
        middle, charge = self.position(x)
        return self.module(x[0], -middle, -charge)

    def composition_factors(self, x: Key) -> Sum[Key]:
        if x[0] != "P":
            return {x: 1}
        middle, charge = self.position(x)
        return {self.module(self.current, middle + n, charge): 2 - abs(n) for n in (-1, 0, 1)}


class _Gl11Rule(_GhostRule):
    current, typical = "A", "V"
    kinds = dict.fromkeys("APV", "n,l")
    templates = {kind: rf"\widehat{{\mathcal{{{kind}}}}}_{{%s,%s}}" for kind in kinds}

    def normal_form(self, x: Key) -> Key:
        if isinstance(x[2], int) == (x[0] == "V"):
            raise ValueError("l must be an integer in A and P, and must not be one in V")
        return x

    def position(self, x: Key) -> list[Scalar]:
        n, l = map(QQ, x[1:])
        return [n if x[0] == "V" else n - l.sign() * _HALF, l]

    def module(self, kind: str, middle: Scalar, charge: Scalar) -> Key:
        return kind, plain(middle if kind == "V" else middle + charge.sign() * _HALF), plain(charge)

    def lowest_weight(self, x: Key) -> Scalar:
        kind, n, l = x
        return n * l + l * l * _HALF - (abs(l) if kind == "P" else 0)


def gl11() -> FamilyAlgebra:
    r"""
    Return the fusion ring of affine gl(1|1), at any level `k`, with parity ignored.

    A simple module has the rational eigenvalues `n` of `N`, averaged over its top space, and `l` of
    `E/k`. For integer `l` there are the simple currents ``A(n,l)`` and their projective covers
    ``P(n,l)``, and for other `l` the typical modules ``V(n,l)``.

    The rule is checked against explicit modules of unrolled quantum gl(1|1). That those fuse as the
    affine modules, and how the labels correspond, is recalled from the literature.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: G = fusion_algebras.gl11()
        sage: G["A",0,1]^2, G["V",0,1/2]^2
        (A(-1/2,2), P(1/2,1))
    """
    samples = [("A", 0, 0), ("V", 0, _HALF), ("A", -_HALF, 1), ("P", 1, -1)]
    return FamilyAlgebra(_Gl11Rule("gl11", [], samples), QQ)


class _BetaGammaRule(_GhostRule):
    current, typical = "V", "W"
    kinds = {"V": "l", "P": "l", "W": "x,l"}
    templates = {"V": r"\mathcal{V}", "P": r"\mathcal{P}", "W": r"\mathcal{W}_{%s}"}
    has_flow = True

    def normal_form(self, x: Key) -> Key:
        integer(x[-1], "l")
        if x[0] == "W" and isinstance(x[1], int):
            raise ValueError("x must not be an integer; there the modules are V and P")
        return self.module(x[0], *self.position(x))

    def position(self, x: Key) -> list[Scalar]:
        return [x[2] - _HALF, QQ(x[1])] if x[0] == "W" else [QQ(x[1]), QQ.zero()]

    def module(self, kind: str, middle: Scalar, charge: Scalar) -> Key:
        if kind == "W":
            return kind, charge - charge.floor(), int(middle + _HALF)
        return kind, int(middle)


def beta_gamma() -> FamilyAlgebra:
    r"""
    Return the fusion ring of the bosonic ghosts.

    The modules are the spectral flows ``V(l)`` of the vacuum, their projective covers ``P(l)``, and
    the flows ``W(x,l)`` of the relaxed modules, whose ghost number `x` is taken modulo 1 and is not
    an integer.

    The rule is checked against that of its coset, ``singlet(2)``. The labels are recalled from the
    literature.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: B = fusion_algebras.beta_gamma()
        sage: B["W",1/2,0]^2, B["W",1/3,0]^2
        (P(-1), W(2/3,-1) + W(2/3,0))
    """
    samples = [("V", 0), ("W", _HALF, 0), ("V", 1), ("P", -1)]
    return FamilyAlgebra(_BetaGammaRule("beta_gamma", [], samples), QQ)
