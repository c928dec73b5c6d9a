"""
Which modules the paper's three algebras have, and in which order.

REFERENCES: arXiv:0911.3229, (2.5), (2.10) and (4.15).
"""

import numpy as np

from wlm_sage._types import Array
from wlm_sage.errors import integer, shown
from wlm_sage.fusion.keys import FiniteKeys
from wlm_sage.models.labels import fold
from wlm_sage.models.labels.label import Label, indices
from wlm_sage.models.tadpole import vertices

ALGEBRA_NAMES = ("fundamental", "boundary", "projective")


def read_indices(name: object) -> Label:
    """Return a user's ``name`` (r, s) or (r, s, a, b) as a label, without normalising it."""
    try:
        if not isinstance(name, tuple | list) or len(name) not in (2, 4):
            raise TypeError
        return Label(*(integer(n, "an index") for n in name))
    except TypeError:
        raise ValueError(
            f"{shown(name)} is not a label: a module is named by integers (r,s) or (r,s,a,b)"
        ) from None


def read_label(p: int, q: int, name: object) -> Label:
    """Return the normalised label of the module (r, s) or (r, s, a, b) of WLM(p,q)."""
    given = read_indices(name)
    u, v = vertices.degree(p, given.r, given.a), vertices.degree(q, given.s, given.b)
    if u is None or v is None:
        rho, r, a = (p, "r", "a") if u is None else (q, "s", "b")
        tail = f"1 <= {r} < {rho} with {a} = 0, or " if rho > 1 else ""
        raise ValueError(
            f"{shown(name)} is not a module of WLM({p},{q}): (r,s,a,b) needs "
            f"{tail}{r} = {rho} or {2 * rho} with 0 <= {a} < {rho}"
        )
    return fold.label_of(p, q, u, v)


class Labels(FiniteKeys[Label]):
    r"""
    The labels with at least ``cycles`` vertices on a cycle, in the paper's order.

    For 0, 1 and 2 these are the bases of the fundamental, boundary and projective algebras. The
    order makes Y block diagonal: a tadpole (or its cycle, or nothing) for each r < p, and then
    an eye-patch (or its cycle) for each 0 <= a < p, one side after the other.
    """

    def __init__(self, p: int, q: int, cycles: int = 0) -> None:
        self.p, self.q, self.cycles = p, q, cycles
        self._tail_start = (0, q - 1, 3 * q - 1)[cycles]  # the least second vertex, for r < p
        self._cycle_start = q - 1 if cycles == 2 else 0  # the same, for r = p or 2p
        self._tadpole = vertices.size(q) - self._tail_start
        self._side = 2 * q - 1 - self._cycle_start
        self._tadpoles = (p - 1) * self._tadpole
        self.size = self._tadpoles + 2 * p * self._side

    def holds(self, label: Label) -> bool:
        """Return whether a label of the model is one of these."""
        return fold.cycles(self.p, self.q, label) >= self.cycles

    def index(self, key: Label) -> int:
        r, s, a, b = key
        if r < self.p:
            return (r - 1) * self._tadpole + s - 1 + b - self._tail_start
        side = 2 * a + (r > self.p or s > self.q)
        return self._tadpoles + side * self._side + min(s, self.q) - 1 + b - self._cycle_start

    def at(self, position: int) -> Label:
        p, q = self.p, self.q
        if position < self._tadpoles:
            u, v = divmod(position, self._tadpole)
            return fold.label_of(p, q, u, v + self._tail_start)
        side, v = divmod(position - self._tadpoles, self._side)
        a, lower = divmod(side, 2)
        return fold.label_of(p, q, (1 + lower) * p - 1 + a, v + self._cycle_start)

    def vertex_arrays(self) -> tuple[Array, Array]:
        """Return the two vertices of every label, as :meth:`at` gives them for one."""
        p, q = self.p, self.q
        tails = np.mgrid[: p - 1, self._tail_start : 3 * q - 1].reshape(2, -1)
        a, lower, v = np.mgrid[:p, :2, self._cycle_start : 2 * q - 1].reshape(3, -1)
        moved = lower * (a == 0) * (v >= q)  # the normal name of these is (p,2q,0,b)
        us, vs = np.hstack([tails, [(1 + lower - moved) * p - 1 + a, v + moved * q]])
        return us, vs

    def samples(self) -> list[Label]:
        p, q = self.p, self.q
        pairs = [(0, 0), (1, 0), (0, 1), (p - 1, q - 1), (0, q), (2 * p, 0), (p, q)]
        pairs += [(2 * p - 1, q - 1), (p - 1, q), (p, q - 1)][: 1 + self.cycles]
        labels = (fold.label_of(p, q, min(u, 3 * p - 2), v) for u, v in pairs)
        return list(dict.fromkeys(filter(self.holds, labels)))

    def normalise(self, name: object) -> Label:
        label = read_label(self.p, self.q, name)
        if not self.holds(label):
            raise ValueError(
                f"({indices(label)}) is not in the {ALGEBRA_NAMES[self.cycles]} algebra of "
                f"WLM({self.p},{self.q}), whose modules have r >= {self.p} "
                f"{'or' if self.cycles == 1 else 'and'} s >= {self.q}"
            )
        return label
