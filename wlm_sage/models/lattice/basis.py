"""
Link states as bit masks, and the moves of the Temperley-Lieb algebra on arrays of them.

The nodes of a state are numbered from 0, and bit n of its mask is set if an arc opens at node n.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from wlm_sage._types import Array

_CHUNK = 300_000  # nodes of the states that are moved at once, so that they stay in the cache


class Move(NamedTuple):
    """Join the sites ``cap`` and ``cap`` + 1, and then put an arc at ``cup``, ``cup`` + 1."""

    cap: int
    cup: int


def _masks(groups: Sequence[int], dtype: type) -> Array:
    """Return the sorted masks of the matchings that have no arc inside a group of nodes."""
    by_height, done, left = {0: np.zeros(1, dtype)}, 0, sum(groups)  # the height counts open arcs
    largest = np.maximum.accumulate([0, *groups[:0:-1]])[::-1].tolist()  # of the later groups
    for size, later in zip(groups, largest, strict=True):
        left -= size
        parts = defaultdict(list)
        for height in sorted(by_height, reverse=True):
            # A group closes some arcs and then opens others. The later groups must close them all.
            fewest = max(0, (height + size - left) // 2)
            most = min(height, size, (height + size + left) // 2 - later)
            for closed in range(fewest, most + 1):
                opened = (1 << done + size) - (1 << done + closed)
                parts[height + size - 2 * closed].append(by_height[height] | opened)
        by_height = {height: np.concatenate(arrays) for height, arrays in parts.items()}
        done += size
    return by_height[0]


def partners(masks: Array, nodes: int) -> Array:
    """Return the array whose entry (n, k) is the other end of the arc at node n of mask k."""
    count, dtype = len(masks), np.min_scalar_type(nodes)
    opens = np.array([masks >> n & 1 for n in range(nodes)], dtype)
    result = np.zeros_like(opens)
    for order, pushes in (range(nodes), opens), (range(nodes)[::-1], 1 - opens):
        stacks, top = np.zeros((nodes // 2 + 2) * count, dtype), np.arange(count)
        for n in order:
            result[n] += stacks[top] * (1 - pushes[n])
            stacks[count:][top] = n
            top += pushes[n].astype(np.intp) * (2 * count) - count
    return result


def with_arc(masks: Array, node: int) -> Array:
    """Return the masks with a new arc from ``node`` to ``node`` + 1."""
    return masks & (1 << node) - 1 | 1 << node | masks >> node << node + 2


class LinkBasis:
    """The link states on L sites, between groups of ``left`` and of ``right`` nodes in seams."""

    def __init__(self, left: Sequence[int], L: int, right: Sequence[int]) -> None:
        self.nodes = sum(left) + L + sum(right)
        self.origin = sum(left) - 1  # site i is the node origin + i
        dtype = np.int32 if self.nodes < 31 else np.int64 if self.nodes < 63 else object
        self.masks = _masks([*left, *[1] * L, *right], dtype)
        # Cut among the sites, a state is any two halves that have equally many open arcs. So its
        # position is the sum of a number for each half, which is ten times quicker than a search.
        self._cut = cut = min(max(self.nodes // 2, sum(left)), sum(left) + L)
        self._tables = None
        if 2 ** max(cut, self.nodes - cut) < 4 * len(self):
            high, low = self.masks >> cut, self.masks & (1 << cut) - 1
            starts = np.searchsorted(high, np.arange(1 << self.nodes - cut, dtype=dtype))
            offsets = np.zeros(1 << cut, np.intp)
            offsets[low] = np.arange(len(self)) - starts[high]
            self._tables = starts, offsets

    def __len__(self) -> int:
        return len(self.masks)

    def positions(self, masks: Array) -> Array:
        """Return the position of each mask among the states, or -1 if a seam holds an arc."""
        if self._tables:
            starts, offsets = self._tables
            found = starts.take(masks >> self._cut) + offsets.take(masks & (1 << self._cut) - 1)
        else:
            found = np.searchsorted(self.masks, masks)
        return np.where(self.masks.take(found, mode="clip") == masks, found, -1)

    def chunks(self, moves: Sequence[Move]) -> Iterator[tuple[Array, Array]]:
        """Yield the :meth:`images` of the states, for some thousands of them at a time."""
        for masks in np.array_split(self.masks, 1 + len(self) * min(self.nodes, 100) // _CHUNK):
            ends = partners(masks, self.nodes)
            bits = np.array([1 << n for n in range(self.nodes)], masks.dtype)
            targets = np.empty((len(moves), len(masks)), np.int32)
            loops = np.empty(targets.shape, bool)
            for k, move in enumerate(moves):
                cap, cup = self.origin + move.cap, self.origin + move.cup
                a, b = ends[cap], ends[cap + 1]
                loops[k] = a == cap + 1
                joined = (masks | bits.take(np.minimum(a, b))) & ~bits.take(np.maximum(a, b))
                rest = joined & (1 << cap) - 1 | joined >> cap + 2 << cap
                targets[k] = self.positions(with_arc(rest, cup))
            yield targets, loops

    def images(self, moves: Sequence[Move]) -> tuple[Array, Array]:
        """
        Return two arrays, with a row for each move and a column for each state.

        They hold the position of the image, or -1 if that is 0, and whether a loop was closed.
        """
        targets, loops = zip(*self.chunks(moves), strict=True)
        return np.hstack(targets), np.hstack(loops)
