"""Quotients of a finite algebra, and its simple currents. These are not in arXiv:0911.3229."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import chain

from wlm_sage import limits, progress
from wlm_sage._pickling import Call
from wlm_sage._types import Key, Ring
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import K, Sum, linear_image
from wlm_sage.errors import shown
from wlm_sage.fusion import arguments, closures, ideal
from wlm_sage.fusion.constructions.derived import (
    BorrowedKeys,
    DerivedAlgebra,
    DerivedRule,
    caveat_of,
    over_rationals,
    tabulated,
)
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.rule import FiniteFusionRule, Notation
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.notation import UserNotation
from wlm_sage.fusion.tables.table_rule import Origin

from sage.rings.rational_field import QQ


def quotient_map(
    whole: FiniteFusionRule[K],
    relations: Sequence[Sum[K]],
    basis: Sequence[Sum[K]] | None,
    field: Ring,
) -> tuple[list[Key], dict[K, Sum[Key]]]:
    """
    Return the keys of ``whole`` modulo the ``relations``, and the image of each of its modules.

    Without a ``basis`` the keys are those of the first modules with independent images. With one
    they are 0, 1, 2, ... All sums have their coefficients in the ``field``.
    """
    reductions = ideal.reductions(whole, relations, field)
    images: dict[K, Sum[Key]] = {x: reductions.get(x, {x: 1}) for x in whole.keys}
    first = [x for x in images if x not in reductions]
    if basis is None:
        return first, images
    vectors = [linear_image(images.__getitem__, x) for x in basis]
    change = ideal.change_of_basis(first, vectors, field)
    images = {x: linear_image(change.__getitem__, y) for x, y in images.items()}
    return list(range(len(first))), images


class TableQuotientRule(DerivedRule):
    """
    The ``whole`` rule modulo the ``relations``; ``keys`` and ``images`` are its `quotient_map`.

    The modules keep their names, unless there is a ``basis``. The generators always do.
    """

    def __init__(
        self,
        whole: FiniteFusionRule[Key],
        keys: list[Key],
        images: dict[Key, Sum[Key]],
        relations: Sequence[Sum[Key]],
        basis: Sequence[Sum[Key]] | None,
        origin: Origin,
    ) -> None:
        self._images, self.relations = images, relations
        self.lifts = dict(zip(keys, basis or [{key: QQ.one()} for key in keys], strict=True))
        steps = 10 * sum(map(len, self.lifts.values())) ** 2
        limits.check("the table of this quotient", steps=steps, instead="use the ideal's reduce()")
        scalars = Scalars(QQ)

        def product(x: Key, y: Key) -> Sum[Key]:
            return self.from_whole(whole.multiply(self.lifts[x], self.lifts[y], scalars))

        listed = BorrowedKeys(whole, keys) if basis is None else UserLabels(keys)
        table = tabulated(listed, product)
        named = whole.generators() if whole.ambient is whole else {}
        if named:
            sums = map(self.from_whole, named.values())
            table = table.with_generators([{listed.index(k): x[k] for k in x} for x in sums])
        super().__init__(whole, listed, table, origin, list(named))
        parts = relations, self.lifts.values()
        self._identity += tuple(tuple(frozenset(x.items()) for x in part) for part in parts)

    def from_whole(self, x: Sum[Key]) -> Sum[Key]:
        return linear_image(self._images.__getitem__, x)

    @cached_property
    def notation(self) -> Notation[Key]:
        if isinstance(self.keys, UserLabels):
            return UserNotation(self.keys, self)
        return super().notation

    def named(self, name: object) -> Sum[Key]:
        if isinstance(self.keys, UserLabels):
            return {self.keys.normalise(name): 1}
        return super().named(name)


class Quotient(DerivedAlgebra):
    r"""
    An algebra modulo some relations. Calling it on an element of that algebra gives its image.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebra
        sage: A = fusion_algebra("s*s = 1 + e; s*e = s")
        sage: Q = A.quotient("s"); Q
        Quotient of dimension 1 of the fusion algebra with 3 modules over Rational Field
        sage: Q(A["e"])
        -1
    """

    _rule: TableQuotientRule

    def lift(self, x: object) -> FusionElement:
        r"""
        Return an element of the whole algebra whose image is ``x``.

        INPUT:

        - ``x`` -- an element, a label or text

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: A = fusion_algebra("s*s = 1 + e; s*e = s")
            sage: A.quotient("e - 1", basis=["e", "s + e"]).lift(1)
            s + e
        """
        x = self._operator(x)
        terms = linear_image(self._rule.lifts.__getitem__, x._terms())
        return self._whole._sum_over(x.base_ring(), terms)

    def kernel(self) -> ideal.Ideal:
        r"""
        Return the ideal that is divided out.

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: fusion_algebra("s*s = 1 + e; s*e = s").quotient("s").kernel().basis()
            (s, 1 + e)
        """
        return self._whole.ideal(list(self._rule.relations))


def _rational_sums(algebra: FiniteFusionAlgebra, given: object) -> list[Sum[Key]]:
    """Return the terms of each element ``given``, whose coefficients must be rational."""
    elements = arguments.elements(algebra, given)
    for x in elements:
        if not rings.are_rational(x.coefficients()):
            raise ValueError(
                f"a quotient of this algebra needs rational coefficients, unlike {shown(x)}: "
                "use ideal() and its reduce()"
            )
    return [{key: QQ(c) for key, c in x} for x in elements]


def quotient(algebra: FiniteFusionAlgebra, relations: object, basis: object) -> Quotient:
    """Return ``algebra.quotient(relations, basis)``, as a table."""
    algebra._check_field("a quotient")
    whole, rule = over_rationals(algebra, "a quotient"), algebra._rule
    zeros = _rational_sums(algebra, relations)
    sums = None if basis is None else _rational_sums(algebra, basis)
    keys, images = quotient_map(rule, zeros, sums, QQ)
    if not keys:
        raise ValueError("these relations leave nothing: the quotient is zero")
    name = f"quotient of dimension {len(keys)} of the {rule.title}"
    origin = Origin(name, Call(whole, "quotient", zeros, sums), caveat_of(rule))
    table = TableQuotientRule(rule, keys, images, zeros, sums, origin)
    return Quotient(whole, table, algebra.base_ring())


def _non_negligible(rule: FiniteFusionRule[K], unit: K) -> list[K]:
    """
    Return the modules x with the ``unit`` in some xy, in a rule with non-negative constants.

    Every y occurs in a product of generators, so these are the modules with a path to the unit in
    the fusion graphs of the generators.
    """
    leading_to = defaultdict(list)
    for g in closures.generating_keys(rule, "the semisimplification"):
        for row, column in rule.matrix_entries(g):
            leading_to[column].append(row)
    found, last = set[int](), {rule.keys.index(unit)}
    while last:
        found |= last
        last = {row for column in last for row in leading_to[column]} - found
    return list(map(rule.keys.at, sorted(found)))


def checked_unit(rule: FiniteFusionRule[K], what: str) -> K:
    """Return the module that is the unit; refuse ``what`` unless constants are multiplicities."""
    if rule.unit is None or list(rule.unit.values()) != [1]:
        has = "no unit" if rule.unit is None else f"the unit {rule.shown(rule.unit)}"
        raise ValueError(f"{what} needs a module that is the unit, and the {rule.title} has {has}")
    if not rule.has_nonnegative_integer_constants():
        raise ValueError(
            f"{what} needs multiplicities, and some structure constants of the {rule.title} are "
            "negative or fractions"
        )
    return next(iter(rule.unit))


def semisimplification(algebra: FiniteFusionAlgebra) -> Quotient:
    """Return ``algebra.semisimplification()``."""
    whole, rule = over_rationals(algebra, "a semisimplification"), algebra._rule
    keys = _non_negligible(rule, checked_unit(rule, "a semisimplification"))
    images: dict[Key, Sum[Key]] = {x: {} for x in rule.keys} | {x: {x: 1} for x in keys}
    negligible = [{x: 1} for x, image in images.items() if not image]
    name = f"semisimplification of the {rule.title}"
    origin = Origin(name, Call(whole, "semisimplification"), caveat_of(rule))
    table = TableQuotientRule(rule, keys, images, negligible, None, origin)
    return Quotient(whole, table, algebra.base_ring())


def simple_currents(rule: FiniteFusionRule[K]) -> list[K]:
    """Return the modules whose fusion matrices are permutation matrices."""
    limits.check("the search for simple currents", entries=10 * rule.keys.size)
    keys = list(rule.keys)

    def permutes(x: K) -> bool:
        if any(list(rule.product(x, y).values()) != [1] for y in chain([x], keys)):
            return False
        return len({z for y in keys for z in rule.product(x, y)}) == len(keys)

    return list(filter(permutes, progress.track(keys, len(keys), "modules")))
