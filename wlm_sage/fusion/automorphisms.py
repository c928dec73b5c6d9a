r"""
The bijections of bases that preserve the structure constants. This is not in the paper.

This is the usual search with a chain of stabilisers. Points get colours that every such
permutation keeps; the colours are hashes, so a collision costs time, but never correctness,
since each permutation is checked against the table itself.
"""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from wlm_sage import limits, progress
from wlm_sage._types import Array, Key, Scalar
from wlm_sage.arithmetic.sums import K
from wlm_sage.fusion import closures
from wlm_sage.fusion.rule import FiniteFusionRule

from sage.sets.recursively_enumerated_set import RecursivelyEnumeratedSet

Permutation = tuple[int, ...]

_WHAT = "the search for automorphisms"


def _mixed(values: Array, salt: int) -> Array:
    """Return a hash of each entry of an array of 64-bit words."""
    values = (values + np.uint64(salt)) * np.uint64(0x9E3779B97F4A7C15)
    values = (values ^ (values >> np.uint64(31))) * np.uint64(0xBF58476D1CE4E5B9)
    return values ^ (values >> np.uint64(29))


def _orbit(point: int, generators: list[Permutation]) -> set[int]:
    return set(RecursivelyEnumeratedSet([point], lambda x: [g[x] for g in generators]))


class Search:
    """
    The search for permutations of the modules that preserve some structure constants.

    ``table`` has a column (x, y, z, code of N_xy^z) for each constant, with modules as positions.
    ``colours`` has an integer for each module, which a permutation must preserve too.
    """

    def __init__(self, table: Array, colours: list[int]) -> None:
        self._points, self._codes = table[:3], table[3].astype(np.uint64)
        self._first = _mixed(np.array(colours, dtype=np.uint64), 1)
        self._size, self._work = len(colours), limits.Work(_WHAT)
        self._sorted = self._in_order(self._points)

    def _count_pass(self) -> None:
        """Count one pass over the table against the limit of steps."""
        self._work.add(steps=100 + len(self._codes) // 10)

    def _in_order(self, points: Array) -> Array:
        positions = np.ravel_multi_index(tuple(points), (self._size,) * 3)
        order = positions.argsort()
        return np.stack([positions[order], self._codes[order].astype(np.int64)])

    def _gives(self, images: Array, other: "Search") -> bool:
        self._count_pass()
        return np.array_equal(self._in_order(images[self._points]), other._sorted)

    def _refined(self, colours: Array) -> Array:
        """Recolour each point by the entries that it is in, until no colour splits."""
        count = 0
        while count < (count := len(np.unique(colours))) < self._size:
            self._count_pass()
            entries = self._codes
            for points in self._points:
                entries = _mixed(entries ^ _mixed(colours, 2)[points], 3)
            colours = _mixed(colours, 4)
            for role, points in enumerate(self._points):
                np.add.at(colours, points, _mixed(entries, 5 + role))
        return colours

    def _fixing(self, colours: Array, point: int) -> Array:
        colours = colours.copy()
        colours[[point]] = _mixed(colours[[point]], 8)
        return self._refined(colours)

    @staticmethod
    def _cell(colours: Array) -> list[int]:
        """Return the first colour class that has several points, or an empty list."""
        values, counts = np.unique(colours, return_counts=True)
        shared = values[counts > 1]
        return np.flatnonzero(colours == shared[0]).tolist() if len(shared) else []

    def _matching(self, source: Array, other: "Search", target: Array) -> Array:
        """Return an isomorphism to ``other`` that takes the colouring ``source`` to ``target``."""
        if not np.array_equal(np.sort(source), np.sort(target)):
            return None
        images, moved = np.arange(self._size), np.flatnonzero(source != target)
        images[moved[source[moved].argsort()]] = moved[target[moved].argsort()]
        if self._gives(images, other):
            return images
        if cell := self._cell(source):
            fixed = self._fixing(source, cell[0])
            for point in np.flatnonzero(target == source[cell[0]]).tolist():
                found = self._matching(fixed, other, other._fixing(target, point))
                if found is not None:
                    return found
        return None

    def isomorphism(self, other: "Search") -> Permutation | None:
        """Return a permutation that takes this table to another of the same size, if any."""
        found = self._matching(self._refined(self._first), other, other._refined(other._first))
        return None if found is None else tuple(found.tolist())

    def group(self) -> tuple[list[Permutation], int]:
        """Return generators of the group, and its order."""
        chain = [self._refined(self._first)]
        while cell := self._cell(chain[-1]):
            chain.append(self._fixing(chain[-1], cell[0]))
        generators: list[Permutation] = []
        order = 1
        for colours, fixed in zip(chain[-2::-1], chain[::-1], strict=False):
            cell = self._cell(colours)
            orbit = _orbit(cell[0], generators)
            for point in cell:
                if point not in orbit:
                    found = self._matching(fixed, self, self._fixing(colours, point))
                    if found is not None:
                        generators.append(tuple(found.tolist()))
                        orbit = _orbit(cell[0], generators)
            order *= len(orbit)
        return generators, order


def elements(generators: list[Permutation], size: int) -> Iterable[Permutation]:
    """Return the group that the ``generators`` generate, as permutations of ``size`` points."""
    return RecursivelyEnumeratedSet(
        [tuple(range(size))], lambda h: [tuple(map(g.__getitem__, h)) for g in generators]
    )


def _searches(*rules: FiniteFusionRule[Key]) -> list[Search]:
    """
    Return a search for each of the ``rules``, with the same numbering of colours and constants.

    A module's colour records the multiplicities in its square. Each table has the products with
    the modules that share a colour with a generator of the first rule.
    """
    generators = closures.generating_keys(rules[0], _WHAT)
    looks: dict[object, int] = {}
    codes: dict[Scalar, int] = {}
    wanted: set[int] = set()
    searches = []
    for rule in rules:
        keys, colours = list(rule.keys), {}
        limits.check(_WHAT, steps=10 * len(keys) * rule.mean_terms(keys))
        for x in progress.track(keys, len(keys), "squares"):
            square = rule.product(x, x)
            look = square.get(x, 0), frozenset(Counter(square.values()).items())
            colours[x] = looks.setdefault(look, len(looks))
        wanted = wanted or {colours[key] for key in generators}
        table = closures.coded_products(
            rule, _WHAT, [x for x in keys if colours[x] in wanted], codes
        )
        searches.append(Search(table, list(colours.values())))
    return searches


def group_of(rule: FiniteFusionRule[K]) -> tuple[list[Permutation], int]:
    """Return generators of the group of automorphisms, and its order."""
    return _searches(rule)[0].group() if rule.keys.size else ([], 1)


def isomorphism(source: FiniteFusionRule[Key], target: FiniteFusionRule[Key]) -> Permutation | None:
    """Return the position in the target of each module of the source, if they can be matched."""
    if source.keys.size != target.keys.size:
        return None
    return Search.isomorphism(*_searches(source, target)) if source.keys.size else ()
