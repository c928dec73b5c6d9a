"""The keys of the bases."""

import operator
from collections.abc import Callable
from typing import NamedTuple

from wlm_sage._pickling import Reduction, by_name
from wlm_sage._types import Key


def _comparison(compare: Callable[[Key, Key], bool]) -> Key:
    """Return ``compare`` on tuples, with every Label before every KindLabel, for Sage's sorting."""

    def method(self: tuple[object, ...], other: object) -> bool:
        if not isinstance(other, tuple):
            return NotImplemented
        return compare((_is_kind(self), *self), (_is_kind(other), *other))

    return method


def _is_kind(name: tuple[object, ...]) -> bool:
    return bool(name) and isinstance(name[0], str)


_COMPARISONS = tuple(map(_comparison, (operator.lt, operator.le, operator.gt, operator.ge)))


class Label(NamedTuple):
    r"""
    The name of the module `(\mathcal{R}_{r,s}^{a,b})_\mathcal{W}`, which is `(r,s)_\mathcal{W}`
    for `a = b = 0`.

    Labels are the keys of the bases. One that an algebra hands out is normalised: of the two
    names of a folded module it is the one in the paper's list of modules.

    EXAMPLES::

        sage: from wlm_sage import WLM, Label
        sage: W = WLM(2, 3).fusion_algebra()
        sage: W[2,6].label()
        Label(r=4, s=3, a=0, b=0)
        sage: W(Label(2, 3, 1, 1))
        W[2,3,1,1]
    """

    r: int
    s: int
    a: int = 0
    b: int = 0

    def __reduce__(self) -> Reduction:
        return by_name("Label", *self)

    __lt__, __le__, __gt__, __ge__ = _COMPARISONS  # type: ignore[misc]


class KindLabel(NamedTuple):
    r"""
    The name of a module by its kind and two indices.

    The kinds ``"+"`` and ``"-"`` are the irreducibles `X^\pm(r,s)`, ``"L"`` is an irreducible of
    the Virasoro minimal model, and ``"*"`` is the contragredient of `(r,s)_\mathcal{W}`.

    EXAMPLES::

        sage: from wlm_sage import WLM, KindLabel
        sage: G = WLM(2, 3).grothendieck_ring()
        sage: G(KindLabel("+", 1, 2))
        G["+",1,2]
    """

    kind: str
    r: int
    s: int

    def __reduce__(self) -> Reduction:
        return by_name("KindLabel", *self)

    __lt__, __le__, __gt__, __ge__ = _COMPARISONS  # type: ignore[misc]


def indices(key: Label | KindLabel | int) -> str:
    """Return what stands between the brackets when a basis element is printed."""
    if isinstance(key, Label):
        return ",".join(map(str, key if key.a or key.b else key[:2]))
    if isinstance(key, KindLabel):
        return f'"{key.kind}",{key.r},{key.s}'
    return str(key)


def rank(label: Label | KindLabel) -> int:
    """Return the size of the largest Jordan cell of L_0 on a module."""
    return 1 + (label.a > 0) + (label.b > 0) if isinstance(label, Label) else 1
