r"""
The Grothendieck ring and the character ring, whose bases are irreducibles. Not in the paper.

Write t = T_p(X/2), which here equals T_q(Y/2), and u(r,s) for the polynomial of (r,s). Modulo the
character identities X+(r,s) = t^4 u(r,s), X-(r,s) = t^3 u(r,s) and L(r,s) = 2 (1 - t^2) u(r,s).
Also (1 - t^2)^2 = 0 and t L(r,s) = -L(p-r,s), with L(r,s) = 0 for r = p or s = q. Hence

    t^m u(r,s) = X+(r,s) + (4 - m)/4 L(r,s)       for even m,
    t^m u(r,s) = X-(r,s) + (m - 3)/4 L(p-r,s)     for odd m.

The Grothendieck ring drops every L.
"""

from collections import Counter
from functools import cached_property, lru_cache
from itertools import product

from scipy.sparse import bmat, csr_array, kron

from wlm_sage import limits
from wlm_sage._types import Key, Scalar, SparseArray
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import array_of_rows
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.errors import NoJordanWeb, shown
from wlm_sage.fusion.keys import FiniteKeys
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.models.algebras import sites
from wlm_sage.models.algebras.extended import ExtendedRule
from wlm_sage.models.algebras.rule import QuotientRule
from wlm_sage.models.algebras.taylor_decomposition import Rewriting
from wlm_sage.models.algebras.web_layout import StaircaseLayout
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.labels.order import read_label
from wlm_sage.spectral.shapes import Points, grid

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

_POWER_OF_T = {"+": 4, "-": 3, "L": 0}
_TWO_LINES: Points = ((0, 0), (0, 1), (1, 0), (0, 2), (1, 1))  # x^2 is a multiple of y^2


class Irreducibles(FiniteKeys[KindLabel]):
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

    def normalise(self, name: Key) -> KindLabel:
        key = factors.read_kind_label(self._p, self._q, name)
        if key.kind == "*":
            raise ValueError(
                f"{shown(tuple(name))} is not irreducible: its class is that of ({key.r},{key.s})"
            )
        if key.kind == "L" and not self._minimal:
            raise ValueError(
                f"{shown(tuple(name))} is not in the basis of the Grothendieck ring, where the "
                "minimal model's irreducibles are 0: use the character ring"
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


def _series_arrays(rho: int, r: int) -> list[SparseArray]:
    """Return the matrices A and B for which u_r acts on u_1, ..., u_rho as A + t B."""
    rows = [_series(rho, r, r2).items() for r2 in range(1, rho + 1)]
    return [
        array_of_rows(rho, [[(k - 1, c) for (k, n), c in row if n == power] for row in rows])
        for power in (0, 1)
    ]


@lru_cache(maxsize=256)
def _scaled_sine(rho: int, other: int, i: int, power: int) -> Scalar:
    """Return an even power of 2 sin(i pi/rho) / rho, in the field of the model."""
    order = 2 * rho * other
    cosines = rings.cosines(rho, cyclotomic.field(order), order)
    return ((2 - cosines[2 * i]) / rho**2) ** (power // 2)


class GrothendieckRule(QuotientRule[KindLabel]):
    """The quotient that sends a module to its composition factors, but for the L(r,s)."""

    name, call = "Grothendieck ring", "grothendieck_ring"
    prefix, readable = "G", "GK"
    has_modules = has_contragredients = True

    def __init__(self, p: int, q: int) -> None:
        super().__init__(p, q)
        self.keeps_minimal = self.has_characters and p > 1  # whether the L(r,s) are in the basis
        self.has_characters |= p == 1  # then there are no L(r,s) to lose
        self.keys = Irreducibles(p, q, self.keeps_minimal)
        self.unit = self.image(Label(1, 1))

    def term_bound(self, x: KindLabel, y: KindLabel) -> int:
        rows, columns = min(2 * min(x.r, y.r) - 1, self.p), min(2 * min(x.s, y.s) - 1, self.q)
        return 2 * rows * columns

    def product(self, x: KindLabel, y: KindLabel) -> Sum[KindLabel]:
        p, q, order = self.p, self.q, (x.kind == "L") + (y.kind == "L")
        if order == 2:
            return {}
        limits.check("this product", entries=self.term_bound(x, y), instead="use smaller indices")
        signed: Sum[KindLabel] = {}
        quarters: Sum[KindLabel] = {}
        left, right = _series(p, x.r, y.r).items(), _series(q, x.s, y.s).items()
        for ((r, n), a), ((s, n2), b) in product(left, right):  # c t^m u(r,s), but for any L(1,1)
            m, c = _POWER_OF_T[x.kind] + _POWER_OF_T[y.kind] + n + n2, a * b
            if not order:
                key = KindLabel("+-"[m % 2], r, s)
                signed[key] = signed.get(key, 0) + c
            if self.keeps_minimal and r < p and s < q:
                key = factors.minimal_label(p, q, p - r if m % 2 else r, s)
                weight = (-4 if m % 2 else 4) if order else (m - 3 if m % 2 else 4 - m)
                quarters[key] = quarters.get(key, 0) + c * weight
        return signed | {key: QQ((c, 4)) for key, c in quarters.items() if c}

    def whole_matrix(self, x: KindLabel) -> SparseArray | None:
        """Return the matrix of x as a sum of Kronecker products, which needs t^2 = 1."""
        if self.keeps_minimal:
            return None
        entries = self.keys.size * self.term_bound(x, self.keys.at(self.keys.size - 1))
        limits.check("this fusion matrix", memory=50 * entries, instead="take single products")
        (a, at), (b, bt) = _series_arrays(self.p, x.r), _series_arrays(self.q, x.s)
        even, odd = kron(a, b, "csr") + kron(at, bt, "csr"), kron(a, bt, "csr") + kron(at, b, "csr")
        same, other = (even, odd) if x.kind == "+" else (odd, even)
        return csr_array(bmat([[same, other], [other, same]], "csr", "int64"))

    def is_integral(self) -> bool:
        return not self.keeps_minimal

    def fp_dimension(self, x: KindLabel) -> Scalar:
        return ZZ(0 if x.kind == "L" else x.r * x.s)

    def image(self, label: Label | KindLabel) -> Sum[KindLabel]:
        found = factors.composition_factors(self.p, self.q, label)
        return {key: m for key, m in found.items() if self.keeps_minimal or key.kind != "L"}

    def lift(self, key: KindLabel) -> Sum[Label]:
        """Return a sum of modules of the fundamental algebra whose class is ``key``."""
        p, q, (kind, r, s) = self.p, self.q, key
        if (label := factors.as_fundamental(p, q, key)) is not None:
            return {label: 1}
        if kind == "L":
            return {Label(p, s, p - r, 0): 1, Label(2 * p, s, r, 0): -1}
        sign, top = (1, r) if kind == "+" else (-1, p - r)
        terms: list[tuple[Sum[Label], Scalar]] = [({Label(top, s): 1}, sign)]
        if self.keeps_minimal:
            terms.append((self.lift(factors.minimal_label(p, q, top, s)), -sign))
        if kind == "-":
            terms.append(({Label(2 * p, s, top, 0): 1}, QQ((1, 2))))
        return combination(terms)

    def relations(self) -> list[Sum[Label]]:
        """Return 2 T_p(X/2) - 2 T_q(Y/2) as a sum of modules, and L(1,1) if that is to be 0."""
        p, q = self.p, self.q
        first = {Label(p, 1, 1, 0): 1, Label(p - 1, 1): -2} if p > 1 else {Label(2, 1): 2}
        found = [first | {Label(1, q, 0, 1): -1, Label(1, q - 1): 2}]
        return found if self.keeps_minimal or p == 1 else [*found, self.lift(KindLabel("L", 1, 1))]

    def points_of_kind(self, kind: sites.Kind) -> Points:
        inner, inner2, even = kind
        if self.keeps_minimal and all(kind):
            return _TWO_LINES
        return grid(1 + inner, 1 + inner2) if even else ()

    def projective(self, key: KindLabel) -> Label:
        """Return the projective module P^e(r,s) that goes with the irreducible X^e(r,s)."""
        p, q = self.p, self.q
        return read_label(p, q, (p if key.kind == "+" else 2 * p, q, p - key.r, q - key.s))

    def converted(self, source: FusionRule[Key], x: Sum[Key]) -> Sum[KindLabel]:
        if not isinstance(source, ExtendedRule):
            return super().converted(source, x)
        if self.keeps_minimal and source.as_fundamental(x) is None:
            raise TypeError(
                f"{source.shown(x)} has no image in the {self.title}, since fusion in the extended "
                "algebra does not descend to characters: use its composition_factors() or "
                "character(), or the Grothendieck ring"
            )
        return self.from_fundamental(x)

    def from_kind_label(self, key: KindLabel, letter: str) -> Sum[KindLabel]:
        return self.image(key) if letter in ("E", "K") or key.kind == "*" else self.named(key)


class CharacterRule(GrothendieckRule):
    """The fundamental algebra modulo its character identities, with all irreducibles."""

    name, call = "character ring", "character_ring"
    prefix = readable = "K"
    has_characters, has_contragredients = True, False

    def from_kind_label(self, key: KindLabel, letter: str) -> Sum[KindLabel]:
        if letter == "E" or key.kind == "*":
            raise ValueError("the extended algebra has no map to the character ring")
        return self.named(key)

    def rewriting(self, i: int, j: int) -> Rewriting:
        """Return x^2 = c y^2, where c is the square of q sin(i pi/p) / p sin(j pi/q)."""
        if self.points(i, j) != _TWO_LINES:
            return {}
        p, q = self.p, self.q
        return {(2, 0): {(0, 2): _scaled_sine(p, q, i, 2) * _scaled_sine(q, p, j, -2)}}

    @cached_property
    def web_layout(self) -> StaircaseLayout[KindLabel]:
        # A web needs c = 1. Both squared sines would then be rational, which leaves q = 2p.
        if self.keeps_minimal:
            raise NoJordanWeb(
                f"the {self.title} has no Jordan web: for 0 < i < {self.p}, 0 < j < {self.q} "
                "and even i + j, the block at (i,j) has dimension 5, and X and Y each have the "
                "Jordan type 3 + 2 on it; use its local summands or its Jordan types"
            )
        return StaircaseLayout(self)
