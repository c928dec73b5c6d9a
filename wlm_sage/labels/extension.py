r"""
The keys and the product rule of the extended algebra.

Its new modules are I, J, L and I^2 times the modules (r,s) with r < p and s < q, and have the kinds
"+", "-", "L" and "*". So a product is one in the fundamental algebra, followed by the action of one
of those four. On a boundary module I acts as 1, J exchanges kappa = 1 and 2, and L acts as 0.
"""

from typing import Any

from wlm_sage.labels import factors, fold
from wlm_sage.labels.label import KindLabel, Label
from wlm_sage.labels.order import Keys, Labels

Key = Label | KindLabel
PLAIN = ""  # the kind of the modules of the fundamental algebra


class ExtendedKeys(Keys):
    """The fundamental algebra's labels, and then the kinds "+", "-", "L", "*", by r and by s."""

    def __init__(self, p: int, q: int) -> None:
        self._p, self._q, self._labels = p, q, Labels(p, q)
        self._starts, self.size = {}, self._labels.size
        for kind in factors.KINDS:
            self._starts[kind] = self.size
            self.size += (p - 1) * (q - 1) // (2 if kind == "L" else 1)

    def index(self, key: Key) -> int:
        if isinstance(key, Label):
            return self._labels.index(key)
        return self._starts[key.kind] + (key.r - 1) * (self._q - 1) + key.s - 1

    def at(self, position: int) -> Key:
        for kind, start in reversed(self._starts.items()):
            if position >= start:
                r, s = divmod(position - start, self._q - 1)
                return KindLabel(kind, r + 1, s + 1)
        return self._labels.at(position)

    def normalise(self, name: Any) -> Key:
        if not (isinstance(name, tuple | list) and name and isinstance(name[0], str)):
            return self._labels.normalise(name)
        key = factors.read_kind_label(self._p, self._q, name)
        return factors.as_fundamental(self._p, self._q, key) or key


def split(key: Key) -> tuple[str, Label]:
    """Return the kind of a module, and the fundamental algebra's module that it is built on."""
    return (PLAIN, key) if isinstance(key, Label) else (key.kind, Label(key.r, key.s))


def by_kind(terms: dict[Key, Any]) -> dict[str, dict[Label, Any]]:
    """Return a sum of modules as one sum in the fundamental algebra for each kind that occurs."""
    parts: dict[str, dict[Label, Any]] = {}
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
    """Return the boundary module with the other kappa."""
    r, s, a, b = label
    if r < p:
        return Label(r, 3 * q - s, a, b)
    if s < q:
        return Label(3 * p - r, s, a, b)
    if r > p or s > q:
        return Label(p, q, a, b)
    return Label(p, 2 * q, 0, b) if b and not a else Label(2 * p, q, a, b)


def act(p: int, q: int, kind: str, terms: dict[Label, Any], total: dict[Key, Any]) -> None:
    """Add to ``total`` the product of a sum of modules of the fundamental algebra with a kind."""
    key: Key
    for label, c in terms.items():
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


def product(p: int, q: int, x: Key, y: Key) -> dict[Key, int]:
    """Return the product of two modules, as multiplicities."""
    (first, left), (second, right) = split(x), split(y)
    total: dict[Key, int] = {}
    if (kind := kind_of_product(first, second)) is not None:
        act(p, q, kind, fold.product(p, q, left, right), total)
    return total


def coefficient(p: int, q: int, x: Key, y: Key, z: Key) -> int:
    """Return the multiplicity of z in the product of x and y, without the other terms."""
    (first, left), (second, right), (wanted, label) = split(x), split(y), split(z)
    kind, sources = kind_of_product(first, second), [label]
    if fold.cycles(p, q, label):
        sources = [] if kind in ("L", None) else [_flipped(p, q, label) if kind == "-" else label]
    elif kind != wanted:
        sources = []
    elif kind == "L":
        sources.append(Label(p - label.r, q - label.s))
    return sum(fold.coefficient(p, q, left, right, source) for source in sources)


def product_of_sums(p: int, q: int, left: dict[Key, Any], right: dict[Key, Any]) -> dict[Key, Any]:
    """Return the product of two sums of modules, with one product for each pair of kinds."""
    total: dict[Key, Any] = {}
    parts = by_kind(right)
    for first, terms in by_kind(left).items():
        for second, others in parts.items():
            if (kind := kind_of_product(first, second)) is not None:
                act(p, q, kind, fold.product_of_sums(p, q, terms, others), total)
    return total
