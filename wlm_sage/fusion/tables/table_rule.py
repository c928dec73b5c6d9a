"""The rule of a table of structure constants that has passed the tests of the axioms."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from itertools import chain, count
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from wlm_sage._pickling import Call
from wlm_sage._types import Entries, Scalar, SparseArray
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.fusion.keys import FiniteKeys
from wlm_sage.fusion.rule import FiniteFusionRule
from wlm_sage.fusion.tables import axioms
from wlm_sage.fusion.tables.structure_constants import (
    StructureConstants,
    generating_modules,
    missing_module,
    solved_unit,
    unit_module,
)
from wlm_sage.fusion.tables.table_presentation import TablePresentation

NEGATIVE = "some structure constants are negative"

_VARIABLE = re.compile("[A-Za-z][A-Za-z0-9_]*")


class CheckedTable(NamedTuple):
    """A commutative and associative table, its unit, and elements that generate it with that."""

    constants: StructureConstants
    names: Sequence[str]
    unit: Sum[int] | None
    generators: Sequence[Sum[int]]

    def with_generators(self, generators: Sequence[Sum[int]]) -> "CheckedTable":
        """Return this table with other generators, or raise ``ValueError`` if they are too few."""
        size, matrices = self.constants.size, list(map(self.constants.matrix_of_sum, generators))
        if shortfall := missing_module(size, self.unit, generators, matrices):
            dimension, missing = shortfall
            raise ValueError(
                f"the generators give only {dimension} of {size} dimensions, without the module "
                f"{self.names[missing]}: add to them, or leave them out to have some chosen"
            )
        return self._replace(generators=list(generators) or self.generators)


def checked_table(constants: StructureConstants, source: axioms.Source) -> CheckedTable:
    """Test the axioms, and find the unit and a few modules that generate."""
    axioms.check_commutative(constants, source)
    module = unit_module(constants)
    generators = generating_modules(constants, module)
    axioms.check_associative(constants, generators, source)
    unit = solved_unit(constants, generators) if module is None else {module: 1}
    return CheckedTable(constants, source.names, unit, [{a: 1} for a in generators or [0]])


def variables_for(table: CheckedTable, taken: Collection[str] = ()) -> list[str]:
    """Name each generator by its label if that suits a variable, or by a letter not ``taken``."""
    letters = chain("XYZ" if len(table.generators) <= 3 else "", (f"X{n}" for n in count(1)))
    unused = (name for name in letters if name not in table.names and name not in taken)
    variables: list[str] = []
    for x in table.generators:
        name = table.names[min(x)] if list(x.values()) == [1] else ""
        suits = _VARIABLE.fullmatch(name) and name not in variables
        variables.append(name if suits else next(unused))
    return variables


class Origin(NamedTuple):
    """Where a table with a name of its own comes from. Other names give other algebras."""

    name: str  # plain text, as it stands after "the"
    call: Call  # the public call that returns the algebra, over any base ring; it is the pickle
    caveat: str = ""  # printed with the name


class TableRule(FiniteFusionRule[K]):
    """
    The rule of a table, whose modules get the ``keys`` in their order.

    The ``variables`` are the names of its generators; by default :func:`variables_for` chooses.
    """

    def __init__(
        self,
        keys: FiniteKeys[K],
        table: CheckedTable,
        origin: Origin | None = None,
        variables: Sequence[str] = (),
    ) -> None:
        self.keys, self.table, self.origin, self._order = keys, table, origin, tuple(keys)
        self.unit = None if table.unit is None else self.in_keys(table.unit)
        self._constants = table.constants
        generators = tuple(frozenset(x.items()) for x in table.generators)
        self._identity: tuple[object, ...] = self._order, table.constants.array.digest, generators
        names = variables or variables_for(table)
        self._named_generators = dict(zip(names, table.generators, strict=True))
        modules = "1 module" if keys.size == 1 else f"{keys.size} modules"
        self.name = f"fusion algebra with {modules}"
        if origin is not None:
            self.name, self.caveat = origin.name, origin.caveat
            self._identity += (origin.name, origin.caveat)
        if not self.caveat and min(table.constants.array.values) < 0:
            self.caveat = NEGATIVE

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TableRule) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._constants.array.digest)

    def in_keys(self, x: Sum[int]) -> Sum[K]:
        """Return a sum of positions as a sum of keys."""
        return {self._order[a]: c for a, c in x.items()}

    def product(self, x: K, y: K) -> Sum[K]:
        return self.in_keys(self._constants.product(self.keys.index(x), self.keys.index(y)))

    def term_bound(self, x: K, y: K) -> int:
        return len(self.product(x, y))

    def matrix_entries(self, x: K) -> Entries:
        return self._constants.matrix(self.keys.index(x)).entries()

    def is_integral(self) -> bool:
        return self._constants.array.denominator == 1

    @cached_property
    def distinct_constants(self) -> frozenset[Scalar]:
        return frozenset(self._constants.array.values[1:])

    def structure_constants(self) -> SparseArray:
        if self._constants.array.height() >= 2**63:
            raise ValueError("a structure constant has more than 64 bits: use fusion_matrix()")
        return csr_array(self._constants.array.integers(), copy=True)

    def fp_is_ring_map(self) -> bool:
        """If the sum of all matrices is irreducible, they share its Perron-Frobenius vector."""
        from scipy.sparse.csgraph import connected_components

        array, size = self._constants.array, self.keys.size
        rows, columns = array.codes.nonzero()
        links = csr_array((np.ones(len(rows), dtype=bool), (rows % size, columns)), (size, size))
        is_irreducible = connected_components(links, connection="strong")[0] == 1
        return (is_irreducible and min(array.values) >= 0) or super().fp_is_ring_map()

    def generators(self) -> Mapping[str, Sum[K]]:
        return {name: self.in_keys(x) for name, x in self._named_generators.items()}

    @cached_property
    def presentation(self) -> TablePresentation[K] | None:
        if self.table.unit is None:
            return None
        named = self._named_generators.items()
        matrices = {name: self._constants.matrix_of_sum(x) for name, x in named}
        return TablePresentation(self.keys, self.table.unit, matrices)
