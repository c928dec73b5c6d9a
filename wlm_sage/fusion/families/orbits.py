"""The finite rings that an infinite family gives when some simple currents are set to 1."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from wlm_sage._pickling import Call
from wlm_sage._types import Key
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.fusion import arguments
from wlm_sage.fusion.cayley_table import listed_keys
from wlm_sage.fusion.constructions.derived import (
    BorrowedKeys,
    DerivedAlgebra,
    DerivedRule,
    tabulated,
)
from wlm_sage.fusion.constructions.subrings import finite_closure
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.families.rule import FamilyRule
from wlm_sage.fusion.powers import power
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.fusion.tables.table_rule import Origin

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

if TYPE_CHECKING:
    from wlm_sage.fusion.families.algebra import FamilyAlgebra


class _Orbits(FusionRule[Key]):
    """The ``family`` modulo its simple ``currents``. An orbit has the first label that is met."""

    def __init__(self, family: FamilyRule, currents: Sequence[Key]) -> None:
        self.family, self.currents, self.keys = family, currents, family.keys
        self._scalars, (one,) = Scalars(ZZ), family.unit
        self._echelon: dict[int, Key] = {}  # for an axis, the current that moves least along it
        for axis in range(len(family.position(one))):
            pivot, others = one, []
            for current in currents:
                while family.position(current)[axis]:
                    pivot, current = current, self._remainder(pivot, current, axis)
                others.append(current)
            if pivot != one:
                self._echelon[axis] = pivot
            currents = others
        self._involutions = set(currents) - {one}
        self._first: dict[Key, Key] = {}  # by the normal form of the orbit
        self._names: dict[Key, Key] = {}

    def _remainder(self, x: Key, current: Key, axis: int) -> Key:
        """Return ``x`` times the power of ``current`` that reduces its position on ``axis``."""
        family = self.family
        n = (QQ(family.position(x)[axis]) / family.position(current)[axis]).floor()
        if n:
            step = {family.dual(current) if n > 0 else current: ZZ.one()}
            (x,) = family.product(x, *power(family, step, abs(n), self._scalars))
        return x

    def first_label(self, x: Key) -> Key:
        """Return the label of the orbit of the module ``x``."""
        if x not in self._names:
            y = x
            for axis, current in self._echelon.items():
                y = self._remainder(y, current, axis)
            for current in self._involutions:
                y = min(y, *self.family.product(current, y), key=self.keys.sort_key)
            self._names[x] = self._first.setdefault(y, x)
        return self._names[x]

    def product(self, x: Key, y: Key) -> Sum[Key]:
        terms = self.family.product(x, y)
        # Labels are met in basis order, so that every run gives an orbit the same one.
        ordered = {z: terms[z] for z in sorted(terms, key=self.keys.sort_key)}
        return linear_image(lambda z: {self.first_label(z): 1}, ordered)


class _OrbitRule(DerivedRule):
    """The table of the ``orbits`` with the labels ``keys``, which are closed under fusion."""

    def __init__(self, orbits: _Orbits, keys: Sequence[Key], origin: Origin) -> None:
        listed = BorrowedKeys(orbits.family, keys, orbits.first_label)
        super().__init__(orbits.family, listed, tabulated(listed, orbits.product), origin)
        self._identity += (frozenset(orbits.currents),)


def orbit_algebra(algebra: "FamilyAlgebra", currents: object, modules: object) -> DerivedAlgebra:
    """Return ``algebra.orbit_algebra(currents, modules)``."""
    family, whole = algebra._rule, algebra.change_ring(QQ)
    is_single = isinstance(currents, str | FusionElement) or currents in family.keys
    invertibles = listed_keys(algebra, [currents] if is_single else currents, "currents") or ()
    for x in invertibles:
        if not family.is_current(x):
            raise ValueError(f"{family.shown({x: 1})} is not a simple current: it has no inverse")
    orbits, generators = _Orbits(family, invertibles), arguments.module_keys(algebra, modules)
    keys = finite_closure(orbits, map(orbits.first_label, [*family.unit, *generators]))
    call = Call(whole, "orbit_algebra", list(invertibles), list(map(whole._monomial, generators)))
    origin = Origin(f"orbit algebra of dimension {len(keys)} of the {family.title}", call)
    return DerivedAlgebra(whole, _OrbitRule(orbits, keys, origin), algebra.base_ring())
