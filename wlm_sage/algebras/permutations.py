r"""
The permutations of 0, ..., n-1 that preserve a sparse table of coded numbers N[x, y, z].

This is the usual search with a chain of stabilisers. Points get colours that every such
permutation keeps; the colours are hashes, so a collision costs time, but never correctness,
since each permutation is checked against the table itself.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from wlm_sage import limits
from wlm_sage.limits import Cost

Permutation = tuple[int, ...]


def _mixed(values: Any, salt: int) -> Any:
    """Return a hash of each entry of an array of 64-bit words."""
    values = (values + np.uint64(salt)) * np.uint64(0x9E3779B97F4A7C15)
    values = (values ^ (values >> np.uint64(31))) * np.uint64(0xBF58476D1CE4E5B9)
    return values ^ (values >> np.uint64(29))


def _orbit(point: int, generators: list[Permutation]) -> set[int]:
    orbit, waiting = {point}, [point]
    while waiting:
        source = waiting.pop()
        new = {g[source] for g in generators} - orbit
        orbit |= new
        waiting += new
    return orbit


class Search:
    """``table`` has the four rows x, y, z and code; ``colours`` are integers that must be kept."""

    def __init__(self, table: Any, colours: list[int]) -> None:
        self._points, self._codes = table[:3], table[3].astype(np.uint64)
        self._first = _mixed(np.array(colours, dtype=np.uint64), 1)
        self._size, self._steps = len(colours), 0
        self._sorted = self._in_order(self._points)

    def _spend(self) -> None:
        self._steps += 100 + (len(self._codes) + self._size) // 4
        limits.check(Cost(steps=self._steps), "the search for automorphisms", "use a smaller model")

    def _in_order(self, points: Any) -> Any:
        positions = np.ravel_multi_index(tuple(points), (self._size,) * 3)
        order = positions.argsort()
        return np.stack([positions[order], self._codes[order].astype(np.int64)])

    def _preserves(self, images: Any) -> bool:
        self._spend()
        return np.array_equal(self._in_order(images[self._points]), self._sorted)

    def _refined(self, colours: Any) -> Any:
        """Recolour each point by the entries that it is in, until no colour splits."""
        count = 0
        while count < (count := len(np.unique(colours))) < self._size:
            self._spend()
            entries = self._codes
            for points in self._points:
                entries = _mixed(entries ^ _mixed(colours, 2)[points], 3)
            colours = _mixed(colours, 4)
            for role, points in enumerate(self._points):
                np.add.at(colours, points, _mixed(entries, 5 + role))
        return colours

    def _fixing(self, colours: Any, point: int) -> Any:
        colours = colours.copy()
        colours[[point]] = _mixed(colours[[point]], 8)
        return self._refined(colours)

    @staticmethod
    def _cell(colours: Any) -> list[int]:
        """Return the points of one colour that several have, or nothing."""
        values, counts = np.unique(colours, return_counts=True)
        shared = values[counts > 1]
        return np.flatnonzero(colours == shared[0]).tolist() if len(shared) else []

    def _matching(self, source: Any, target: Any) -> Any:
        """Return a permutation that keeps the table and takes one colouring to another, if any."""
        if not np.array_equal(np.sort(source), np.sort(target)):
            return None
        images, moved = np.arange(self._size), np.flatnonzero(source != target)
        images[moved[source[moved].argsort()]] = moved[target[moved].argsort()]
        if self._preserves(images):
            return images
        if cell := self._cell(source):
            fixed = self._fixing(source, cell[0])
            for point in np.flatnonzero(target == source[cell[0]]).tolist():
                if (found := self._matching(fixed, self._fixing(target, point))) is not None:
                    return found
        return None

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
                    found = self._matching(fixed, self._fixing(colours, point))
                    if found is not None:
                        generators.append(tuple(found.tolist()))
                        orbit = _orbit(cell[0], generators)
            order *= len(orbit)
        return generators, order


def elements(generators: list[Permutation], size: int) -> Iterator[Permutation]:
    """Yield each element of the group that some permutations generate."""
    waiting = [tuple(range(size))]
    seen = set(waiting)
    while waiting:
        yield (h := waiting.pop())
        new = {tuple(map(g.__getitem__, h)) for g in generators} - seen
        seen |= new
        waiting += new
