r"""
A whole table from some of its products, by commutativity and associativity.

If ab and bc are known, then (ab)c = a(bc) is a linear equation between other products. These
equations are solved until the modules whose products are all known generate the algebra; the
regular representation then gives the rest. This is not from arXiv:0911.3229.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.arithmetic.rational_arrays import RationalArray, noncommuting_entry, plain
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.errors import cut
from wlm_sage.fusion.tables.axioms import Pair, Source, on_lines
from wlm_sage.fusion.tables.regular_representation import constants_from_generators
from wlm_sage.fusion.tables.structure_constants import (
    StructureConstants,
    Subalgebra,
    missing_module,
)

from sage.rings.rational_field import QQ


class _Value(NamedTuple):
    """A sum of modules and of unknown products, with the lines that it follows from."""

    terms: Sum[int | Pair]
    lines: frozenset[int] = frozenset()


def _pair(a: int, b: int) -> Pair:
    return (a, b) if a <= b else (b, a)


class _Deduction:
    """Gaussian elimination, whose unknowns are the products of pairs a <= b."""

    def __init__(self, size: int, given: dict[Pair, Sum[int]], source: Source) -> None:
        self._size, self._source = size, source
        self._values: dict[Pair, _Value] = {}
        self._occurs_in: dict[Pair, set[Pair]] = defaultdict(set)
        self._known: list[dict[int, Sum[int]]] = [{} for _ in range(size)]  # by both factors
        self._fresh: deque[Pair] = deque()
        self._finished: deque[int] = deque()
        self._work = limits.Work("completing these rules", "give every product of the generators")
        for pair, terms in given.items():
            line = source.line(*pair) or source.line(*pair[::-1])
            self._set(pair, _Value(dict(terms.items()), frozenset([line] if line else [])))
        self._given = [list(known) for known in self._known]

    def _set(self, pair: Pair, value: _Value) -> None:
        self._values[pair] = value
        modules = {a: c for a, c in value.terms.items() if isinstance(a, int)}
        if len(modules) < len(value.terms):
            for other in value.terms:
                if isinstance(other, tuple):
                    self._occurs_in[other].add(pair)
            return
        self._fresh.append(pair)
        for a, b in {pair, pair[::-1]}:
            self._known[a][b] = modules
            if len(self._known[a]) == self._size:
                self._finished.append(a)

    def _value(self, a: int, b: int) -> _Value:
        return self._values.get(_pair(a, b)) or _Value({_pair(a, b): 1})

    def _combined(self, parts: list[tuple[_Value, Scalar]]) -> _Value:
        """Return the sum of c x over the ``parts`` (x, c), with the lines of them all."""
        self._work.add(steps=20 + sum(len(value.terms) for value, _ in parts))
        lines = frozenset[int]().union(*(value.lines for value, _ in parts))
        return _Value(combination((value.terms, c) for value, c in parts), lines)

    def impose(self, a: int, b: int, c: int) -> None:
        """Use (ab)c = a(bc), where ab and bc are known."""
        parts = [(self._value(d, c), n) for d, n in self._known[b][a].items()]
        parts += [(self._value(a, d), -n) for d, n in self._known[b][c].items()]
        parts += [(self._value(a, b), 0), (self._value(b, c), 0)]  # for their lines
        terms, lines = self._combined(parts)
        unknowns = [pair for pair in terms if isinstance(pair, tuple)]
        if unknowns:
            pair = min(unknowns, key=lambda pair: len(self._occurs_in[pair]))
            factor = -1 / QQ(terms.pop(pair))
            self._eliminate(pair, _Value({k: plain(n * factor) for k, n in terms.items()}, lines))
        elif terms:
            source = self._source
            raise ValueError(
                f"the rules are not associative: by them, ({source.product(a, b)})*"
                f"{source.name(c)} and {source.name(a)}*({source.product(b, c)}) have different "
                f"multiplicities of {source.name(min(terms))}{on_lines(lines)}"  # type: ignore[arg-type]
            )

    def _eliminate(self, pair: Pair, value: _Value) -> None:
        self._set(pair, value)
        for other in sorted(self._occurs_in.pop(pair, ())):
            old = self._values[other]
            if pair in old.terms:
                factor = old.terms.pop(pair)
                self._set(other, self._combined([(old, 1), (value, factor)]))

    def _triples(self) -> Iterator[tuple[int, int, int]]:
        """Yield a, b, c with ab and bc known: first those where bc is given, then the others."""
        later: deque[Pair] = deque()
        while self._fresh or later:
            is_first_time = bool(self._fresh)
            pair = (self._fresh or later).popleft()
            if is_first_time:
                later.append(pair)
            for a, b in sorted({pair, pair[::-1]}):
                for c in self._given[b] if is_first_time else list(self._known[b]):
                    if a != c and min(len(self._known[a]), len(self._known[c])) < self._size:
                        yield a, b, c

    def finished_modules(self, short_cut: Callable[[], None]) -> Iterator[int]:
        """
        Yield each module when all its products are known. Work is done only when it is asked.

        The ``short_cut`` is tried once, before the first equation.
        """
        triples = self._triples()
        yield from self._newly_finished()
        short_cut()
        yield from self._newly_finished()
        for triple in triples:
            self.impose(*triple)
            yield from self._newly_finished()

    def _newly_finished(self) -> Iterator[int]:
        while self._finished:
            yield self._finished.popleft()

    def declare_unit(self, u: int) -> None:
        """Add the products of the module ``u``, which is proved to be the unit."""
        for a in range(self._size):
            if a not in self._known[u]:
                self._set(_pair(u, a), _Value({a: 1}))

    def matrix(self, a: int) -> RationalArray:
        """Return the fusion matrix of ``a``, whose products are known, with a unit adjoined."""
        rows = [self._known[a][b] for b in range(self._size)]
        return RationalArray.of_rows(self._size + 1, [*rows, {a: 1}])

    def open_product(self) -> Pair:
        """Return an unknown product of the module that has the fewest of them."""
        unfinished = (a for a in range(self._size) if len(self._known[a]) < self._size)
        a = max(unfinished, key=lambda a: len(self._known[a]))
        return a, next(b for b in range(self._size) if b not in self._known[a])


class IncompleteRules(ValueError):
    """The ``product``, given as text, does not follow from the rules."""

    def __init__(self, product: str) -> None:
        reason = f"the product {product} is left open, so add a rule for it"
        super().__init__(f"the rules are incomplete: {reason}")


def _generators(size: int, given: dict[Pair, Sum[int]], source: Source) -> dict[int, RationalArray]:
    """Return generators for the ``given`` products, and their matrices with a unit adjoined."""
    deduction, subalgebra = _Deduction(size, given, source), Subalgebra(size + 1, {size: 1})
    generators: dict[int, RationalArray] = {}

    def find_the_unit() -> None:
        """
        Settle the usual case in which the generators give all but one dimension, that of a unit.

        A module u outside their span that fixes them fixes that span, and only u*u is in question.
        """
        if not generators or subalgebra.span.dimension != size:
            return
        outside = {a for a in range(size) if not subalgebra.span.has_unit_vector(a)}
        for u in outside:
            if all(given.get(_pair(u, g)) == {g: 1} for g in generators):
                if any(given.get(_pair(u, a)) == {a: 1} for a in outside):
                    deduction.declare_unit(u)
                elif not any(outside.issuperset(pair) for pair in given):
                    raise IncompleteRules(source.product(u, u))

    try:
        for a in deduction.finished_modules(find_the_unit):
            if subalgebra.span.has_unit_vector(a):
                continue
            matrix = deduction.matrix(a)
            for g, other in generators.items():
                if entry := noncommuting_entry(other, matrix):
                    deduction.impose(g, entry[1], a)  # which raises the error
            generators[a] = matrix
            subalgebra.adjoin({a: 1}, matrix)
            if subalgebra.is_everything():
                return generators
        raise IncompleteRules(source.product(*deduction.open_product()))
    except IncompleteRules:
        # The first prime may divide a constant, so others are tried.
        sums, matrices = [{g: 1} for g in generators], list(generators.values())
        if generators and not missing_module(size + 1, {size: 1}, sums, matrices):
            return generators
        raise


def without_last_module(constants: StructureConstants) -> StructureConstants:
    """Return a table without its last module, which occurs in no product of the others."""
    size = constants.size
    rows = np.arange(size * size).reshape(size, size)[:-1, :-1].ravel()
    codes = constants.array.codes[rows]
    codes.resize(len(rows), size - 1)
    return StructureConstants(RationalArray(codes, constants.array.values))


def completed(size: int, given: dict[Pair, Sum[int]], source: Source) -> StructureConstants:
    """Return the table that has the given products of pairs a <= b."""
    if len(given) == size * (size + 1) // 2:
        rows = [given[_pair(a, b)] for a in range(size) for b in range(size)]
        return StructureConstants(RationalArray.of_rows(size, rows))
    generators = _generators(size, given, source)
    matrices = list(generators.values())
    constants = without_last_module(constants_from_generators(matrices, {size: 1}))
    for (a, b), terms in given.items():
        if (derived := constants.product(a, b)) != terms:
            rule = f"the rule for {source.product(a, b)}{source.lines((a, b))}"
            names = cut(", ".join(map(source.name, generators)))
            others = f"what associativity gives from the products of {names}"
            difference = source.difference(rule, terms, others, derived)
            raise ValueError(f"the rules are not associative: {difference}")
    return constants
