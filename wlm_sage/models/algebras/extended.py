r"""
The extended algebra: a checked construction, not the paper's and not known to be the true fusion.

Its new modules are I, J, L and I^2 times the modules (r,s) with r < p and s < q, and have the kinds
"+", "-", "L" and "*". So a product is one in the fundamental algebra, followed by the action of one
of those four. On a boundary module I acts as 1, J exchanges kappa = 1 and 2, and L acts as 0.

The idempotents (I^2 + J)/2, (I^2 - J)/2, L and 1 - I^2 - L are orthogonal and sum to 1. With
U = U_{p-1}(X/2) and V = U_{q-1}(Y/2), their summands are:

- for each sign e of J, the polynomials modulo (T_p(X/2) - e) U and (T_q(Y/2) - e) V;
- the minimal model's algebra;
- the polynomials modulo U and V, with the element I - I^2 of square 0 adjoined.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TypeAlias

import numpy as np
from scipy.sparse import csr_array, vstack

from wlm_sage import limits
from wlm_sage._types import Key, Polynomial, Ring, Scalar, SparseArray
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.fusion.keys import FiniteKeys
from wlm_sage.fusion.rule import FusionRule, Presentation
from wlm_sage.models.algebras import sites
from wlm_sage.models.algebras.fundamental import FundamentalRule
from wlm_sage.models.algebras.minimal_model import MinimalModelRule
from wlm_sage.models.algebras.rule import WLMRule
from wlm_sage.models.algebras.taylor_decomposition import Rewriting, TaylorDecomposition
from wlm_sage.models.algebras.web_layout import SearchedLayout
from wlm_sage.models.labels import arrays, factors, fold, polynomials
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.labels.order import Labels
from wlm_sage.models.tadpole import spectrum, vertices
from wlm_sage.models.tadpole.polynomials import chebyshev_t, u
from wlm_sage.spectral.shapes import Points, grid
from wlm_sage.spectral.web_layout import WebLayout

from sage.rings.rational_field import QQ

Module: TypeAlias = Label | KindLabel
PLAIN = ""  # the kind of the modules of the fundamental algebra

_HALF = QQ((1, 2))
_EXPONENTS = {PLAIN: (0, 0, 0), "+": (1, 0, 0), "-": (0, 1, 0), "L": (0, 0, 1), "*": (2, 0, 0)}
# For each summand: the coordinate of each kind on it, and the sum of kinds that generates it.
_SUMMANDS: dict[str, tuple[Sum[str], Sum[str]]] = {
    "even": ({PLAIN: 1, "+": 1, "*": 1, "-": 1}, {"*": _HALF, "-": _HALF}),
    "odd": ({PLAIN: 1, "+": 1, "*": 1, "-": -1}, {"*": _HALF, "-": -_HALF}),
    "rest": ({PLAIN: 1}, {PLAIN: 1, "*": -1, "L": -1}),
    "nilpotent": ({"+": 1}, {"+": 1, "*": -1}),
    "minimal": ({PLAIN: 1, "L": 1}, {"L": 1}),
}


class ExtendedKeys(FiniteKeys[Module]):
    """The fundamental algebra's labels, and then the kinds "+", "-", "L", "*", by r and by s."""

    def __init__(self, p: int, q: int) -> None:
        self._p, self._q, self._labels = p, q, Labels(p, q)
        self._starts, self.size = {}, self._labels.size
        for kind in factors.KINDS:
            self._starts[kind] = self.size
            self.size += (p - 1) * (q - 1) // (2 if kind == "L" else 1)

    def index(self, key: Module) -> int:
        if isinstance(key, Label):
            return self._labels.index(key)
        return self._starts[key.kind] + (key.r - 1) * (self._q - 1) + key.s - 1

    def at(self, position: int) -> Module:
        for kind, start in reversed(self._starts.items()):
            if position >= start:
                r, s = divmod(position - start, self._q - 1)
                return KindLabel(kind, r + 1, s + 1)
        return self._labels.at(position)

    def normalise(self, name: object) -> Module:
        if not (isinstance(name, tuple | list) and name and isinstance(name[0], str)):
            return self._labels.normalise(name)
        p, q = self._p, self._q
        return factors.preferred_label(p, q, factors.read_kind_label(p, q, name))

    def samples(self) -> list[Module]:
        keys: list[Module] = [*self._labels.samples()]
        if self._p == 1:
            return keys
        added = [("+", 1, 1), ("-", 1, 2), ("L", 1, 1), ("*", self._p - 1, 2)]
        return [keys[1], *(KindLabel(*name) for name in added), keys[2], *keys[4:7]]


def split(key: Module) -> tuple[str, Label]:
    """Return the kind of a module, and the fundamental algebra's module that it is built on."""
    return (PLAIN, key) if isinstance(key, Label) else (key.kind, Label(key.r, key.s))


def by_kind(terms: Sum[Module]) -> dict[str, Sum[Label]]:
    """Return a sum of modules as one sum in the fundamental algebra for each kind that occurs."""
    parts: dict[str, Sum[Label]] = {}
    for key, c in terms.items():
        kind, label = split(key)
        parts.setdefault(kind, {})[label] = c
    return parts


def kind_of_product(kind: str, other: str) -> str | None:
    """Return the product of two of 1, I, J, L and I^2 as a kind, or ``None`` if it is 0."""
    if PLAIN in (kind, other):
        return kind or other
    if "L" in (kind, other):
        return "L" if kind == other else None
    return "-" if (kind == "-") != (other == "-") else "*"


def _flipped(p: int, q: int, label: Label) -> Label:
    """Return the boundary module ``label`` with kappa = 1 and 2 exchanged."""
    first, second = fold.pair(label)
    if label.r < p:
        return fold.label_of(p, q, first, vertices.opposite(q, second))
    return fold.label_of(p, q, vertices.opposite(p, first), second)


def act(p: int, q: int, kind: str | None, x: Sum[Label]) -> Sum[Module]:
    """Return the product of the module of a ``kind`` at (1,1), or for ``None`` of 0, with ``x``."""
    total: Sum[Module] = {}
    key: Module
    if kind is None:
        return total
    for label, c in x.items():
        if kind == PLAIN:
            key = label
        elif label.r < p and label.s < q:
            r, s = label[:2]
            key = factors.minimal_label(p, q, r, s) if kind == "L" else KindLabel(kind, r, s)
        elif kind == "L":
            continue
        else:
            key = _flipped(p, q, label) if kind == "-" else label
        total[key] = total.get(key, 0) + c
    return total


class ExtendedRule(WLMRule[Module]):
    """A product in the fundamental algebra, followed by the action of a kind."""

    name, call, prefix = "extended algebra", "extended_algebra", "E"
    has_modules = has_characters = has_direct_sums = is_fusion = has_contragredients = True

    def __init__(self, p: int, q: int) -> None:
        super().__init__(p, q)
        self.keys, self.unit = ExtendedKeys(p, q), {Label(1, 1): 1}
        self.caveat = "not known to be the true fusion" if p > 1 else ""
        self._fundamental: WLMRule[Key] = FundamentalRule(p, q)
        self._action = cache(self._new_action)

    def product(self, x: Module, y: Module) -> Sum[Module]:
        p, q, (first, left), (second, right) = self.p, self.q, split(x), split(y)
        return act(p, q, kind_of_product(first, second), fold.product(p, q, left, right))

    def product_of_sums(self, x: Sum[Module], y: Sum[Module], scalars: Scalars) -> Sum[Module]:
        p, q, parts = self.p, self.q, by_kind(y)
        return combination(
            (act(p, q, kind, fold.product_of_sums(p, q, left, right, scalars)), 1)
            for first, left in by_kind(x).items()
            for second, right in parts.items()
            if (kind := kind_of_product(first, second)) is not None
        )

    def term_bound(self, x: Module, y: Module) -> int:
        return fold.term_bound(self.p, self.q, split(x)[1], split(y)[1])

    def coefficient(self, x: Module, y: Module, z: Module) -> int:
        p, q = self.p, self.q
        (first, left), (second, right), (wanted, label) = split(x), split(y), split(z)
        kind, sources = kind_of_product(first, second), [label]
        if fold.cycles(p, q, label) and kind not in ("L", None):
            sources = [_flipped(p, q, label) if kind == "-" else label]
        elif kind != wanted:
            return 0
        elif kind == "L":
            sources.append(Label(p - label.r, q - label.s))
        return sum(fold.coefficient(p, q, left, right, source) for source in sources)

    def _new_action(self, kind: str | None) -> SparseArray:
        """Return :func:`act` as an array, with a row for each module of the fundamental algebra."""
        p, q, labels = self.p, self.q, Labels(self.p, self.q)
        targets = arrays.positions(labels).copy()  # by pairs of vertices, with -1 for 0
        if kind == "-":
            targets[p - 1 :] = np.roll(targets[p - 1 :], p, axis=0)
            targets[: p - 1, q - 1 :] = np.roll(targets[: p - 1, q - 1 :], q, axis=1)
        if kind in ("L", None):
            targets[:] = -1
        if kind:
            n = np.arange((p - 1) * (q - 1)).reshape(p - 1, q - 1)
            n = np.minimum(n, n[::-1, ::-1]) if kind == "L" else n
            targets[: p - 1, : q - 1] = self.keys.index(KindLabel(kind, 1, 1)) + n
        columns = targets[arrays.vertex_arrays(labels)]
        (rows,) = np.nonzero(columns >= 0)
        return csr_array((np.ones_like(rows), (rows, columns[rows])), (labels.size, self.keys.size))

    def whole_matrix(self, x: Module) -> SparseArray:
        first, label = split(x)
        matrix = self._fundamental.matrix_array(label)
        inner = arrays.positions(Labels(self.p, self.q))[: self.p - 1, : self.q - 1].ravel()
        blocks = [matrix @ self._action(first)]
        for kind in factors.KINDS:
            rows = inner[: len(inner) // 2] if kind == "L" else inner
            blocks.append(matrix[rows] @ self._action(kind_of_product(first, kind)))
        return csr_array(vstack(blocks, format="csr"))

    def fp_dimension(self, x: Module) -> Scalar:
        kind, label = split(x)
        rule = MinimalModelRule(self.p, self.q) if kind == "L" else self._fundamental
        return rule.fp_dimension(label)

    def fp_is_ring_map(self) -> bool:
        return self.p == 1  # otherwise L I = 0, though both have the spectral radius 1

    def includes(self, other: FusionRule[Key]) -> bool:
        return other == self or self._fundamental.includes(other)

    def from_fundamental(self, x: Sum[Label]) -> Sum[Module]:
        return act(self.p, self.q, PLAIN, x)

    def as_fundamental(self, x: Sum[Module]) -> Sum[Label] | None:
        parts = by_kind(x)
        return parts.get(PLAIN, {}) if parts.keys() <= {PLAIN} else None

    def from_kind_label(self, key: KindLabel, letter: str) -> Sum[Module]:
        return self.named(key)

    def generators(self) -> Mapping[str, Sum[Module]]:
        kinds = {"I": "+", "J": "-", "L": "L"}
        added = {name: act(self.p, self.q, kind, {Label(1, 1): 1}) for name, kind in kinds.items()}
        return {**super().generators(), **added}

    @property
    def presentation(self) -> Presentation[Module]:
        return _ExtendedPresentation(self.p, self.q)

    @cached_property
    def decomposition(self) -> TaylorDecomposition[Module]:
        if self.p == 1:
            return self._fundamental.decomposition
        even, odd, rest, nilpotent, minimal = (_Summand(self.p, self.q, n) for n in _SUMMANDS)
        parts = {"even": (even,), "odd": (odd,), "rest": (rest, nilpotent), "minimal": (minimal,)}
        return TaylorDecomposition(self.p, self.q, self.keys, parts)

    def web_generators(self) -> list[Sum[Module]]:
        return [self.generators()[name] for name in "XY"]

    @cached_property
    def web_layout(self) -> WebLayout[Module]:
        return self._fundamental.web_layout if self.p == 1 else SearchedLayout(self)


@dataclass(frozen=True)
class _Summand:
    """One of the ``_SUMMANDS``, as a ``Subquotient`` of the fundamental algebra."""

    p: int
    q: int
    name: str

    def lift(self, key: Module) -> Sum[Label]:
        (kind, label), coordinates = split(key), _SUMMANDS[self.name][0]
        return {label: coordinates[kind]} if kind in coordinates else {}

    def image(self, label: Label) -> Sum[Module]:
        generator = _SUMMANDS[self.name][1].items()
        return combination((act(self.p, self.q, kind, {label: 1}), c) for kind, c in generator)

    def points(self, i: int, j: int) -> Points:
        inner, inner2, even = sites.kind(self.p, self.q, i, j)
        if self.name not in ("even", "odd"):
            return grid(1, 1) if inner and inner2 and (even or self.name != "minimal") else ()

        def order_of_zero(rho: int, n: int) -> int:
            """Return the order of the zero of (T_rho - e) U_{rho-1} at beta_n; T_rho is (-1)^n."""
            return spectrum.depth(rho, n) if n % 2 == (self.name == "odd") else int(0 < n < rho)

        return grid(order_of_zero(self.p, i), order_of_zero(self.q, j))

    def rewriting(self, i: int, j: int) -> Rewriting:
        return {}


def _kind_of_monomial(i: int, j: int, l: int) -> str | None:
    """Return the kind that I^i J^j L^l equals, or ``None`` if it is 0."""
    if l:
        return None if i or j else "L"
    return "-" if j % 2 else (PLAIN, "+", "*")[min(i + j, 2)]


class _ExtendedPresentation(Presentation[Module]):
    """Polynomials in X, Y and the modules I, J, L of the kinds "+", "-", "L" at (1,1)."""

    variables = ("X", "Y", "I", "J", "L")
    denominator = 2

    def __init__(self, p: int, q: int) -> None:
        self._p, self._q = p, q

    def relations(self, ring: Ring) -> list[Polynomial]:
        p, q = self._p, self._q
        limits.check("the quotient ring", steps=(p * q) ** 2 // 4, instead="compute with modules")
        x, y, i, j, l = ring.gens()
        left, right = u(p)(x), u(q)(y)
        return [
            *(i * i - j * j, i * j - j, (i - 1) * left, (i - 1) * right),
            *((j - chebyshev_t(p)(x)) * left, (j - chebyshev_t(q)(y)) * right),
            *(l * l - l, l * i, l * left, l * right, l * (u(p - 1)(x) - u(q - 1)(y))),
        ]

    def polynomial(self, x: Sum[Module], ring: Ring) -> Polynomial:
        return ring.sum(
            ring({(0, 0, *_EXPONENTS[kind]): 1}) * polynomials.of_terms(self._p, self._q, y, ring)
            for kind, y in by_kind(x).items()
        )

    def in_modules(self, terms: dict[tuple[int, ...], Scalar]) -> Sum[Module]:
        parts: dict[str, dict[tuple[int, ...], Scalar]] = {}
        for (m, n, *exponents), c in terms.items():
            if (kind := _kind_of_monomial(*exponents)) is not None:
                part = parts.setdefault(kind, {})
                part[m, n] = part.get((m, n), 0) + c
        p, q = self._p, self._q
        return combination(
            (act(p, q, kind, polynomials.in_modules(p, q, part)), 1) for kind, part in parts.items()
        )
