"""Families from semisimple categories, for comparison."""

import itertools
import math
from collections import Counter
from collections.abc import Iterable

from wlm_sage._types import Key
from wlm_sage.errors import integer, shown
from wlm_sage.fusion.families.calls import member
from wlm_sage.fusion.families.finite import check_digits, finite_family
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.structure_constants import check_size


def clebsch_gordan(a: int, b: int, order: int) -> range:
    """Return the dimensions in the product of those ``a`` and ``b`` of su(2) at level order - 2."""
    return range(abs(a - b) + 1, min(a + b, 2 * order - a - b), 2)


def su2(k: object) -> UserAlgebra:
    r"""
    Return the fusion ring of su(2) at level `k`, with the labels `0, \dots, k`, twice the spin.

    INPUT:

    - ``k`` -- a non-negative integer

    The rule is the truncated Clebsch-Gordan series. It is checked against the Verlinde formula.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.su2(4); A
        Fusion algebra su2(4) over Rational Field
        sage: A[2] * A[3]
        [1] + [3]
    """
    k = integer(k, "the level", 0)
    check_size(k + 1)

    def product(a: int, b: int) -> Counter[int]:
        return Counter(c - 1 for c in clebsch_gordan(a + 1, b + 1, k + 2))

    return finite_family(member("su2", k), {a: f"[{a}]" for a in range(k + 1)}, [1], product)


class _Group:
    """A product of cyclic groups. Its labels are tuples, or integers if it has one factor."""

    def __init__(self, orders: Iterable[object]) -> None:
        self.orders = [integer(n, "the order of a cyclic group", 1) for n in orders]
        self._moduli = self.orders or [1]
        check_size(math.prod(self._moduli))
        elements = list(itertools.product(*map(range, self._moduli)))
        self.latex_names = {self._label(g): f"[{','.join(map(str, g))}]" for g in elements}
        self.generators = [self._label(g) for g in reversed(elements) if sum(g) == 1]

    def _label(self, coordinates: Iterable[int]) -> Key:
        label = tuple(coordinates)
        return label if len(label) > 1 else label[0]

    def product(self, g: Key, h: Key) -> dict[Key, int]:
        if len(self._moduli) == 1:
            g, h = [g], [h]
        return {self._label((a + b) % n for a, b, n in zip(g, h, self._moduli, strict=True)): 1}


def abelian_group(*orders: object) -> UserAlgebra:
    r"""
    Return the group ring of a product of cyclic groups.

    The labels are tuples of residues, or single residues if there is one factor.

    INPUT:

    - ``orders`` -- positive integers

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.abelian_group(2, 3)
        sage: A[1,2] * A[1,2]
        (0,1)
    """
    G = _Group(orders)
    return finite_family(member("abelian_group", *G.orders), G.latex_names, G.generators, G.product)


def near_group(orders: object, k: object = 0) -> UserAlgebra:
    r"""
    Return an abelian group with one more module `m`, where `gm = m` and `m^2 = km + \sum g`.

    The rule is the definition. Only some of these rings belong to a category.

    INPUT:

    - ``orders`` -- a list of positive integers, as for :meth:`abelian_group`
    - ``k`` -- (default: 0) a non-negative integer

    EXAMPLES:

    The rings of Ising and Fibonacci::

        sage: from wlm_sage import fusion_algebras
        sage: fusion_algebras.near_group([2])["m"]^2, fusion_algebras.near_group([], 1)["m"]^2
        ([0] + [1], [0] + m)
    """
    if not isinstance(orders, list | tuple):
        raise TypeError(f"orders must be a list, such as [2, 2], not {shown(orders)}")
    G, k = _Group(orders), integer(k, "k", 0)
    check_digits(f"the table with k = {shown(k)}", k.bit_length())

    def product(x: Key, y: Key) -> dict[Key, int]:
        if x == y == "m":
            return {**dict.fromkeys(G.latex_names, 1), "m": k}
        return {"m": 1} if "m" in (x, y) else G.product(x, y)

    origin = member("near_group", G.orders, k) if k else member("near_group", G.orders)
    return finite_family(origin, {**G.latex_names, "m": "m"}, [*G.generators, "m"], product)
