"""
The cycle, tadpole and eye-patch graphs, laid out as in the paper.

The cycle runs clockwise from L on the left, through the U's, to R on the right. The tails are
*straight* as in the paper, or *folded* back along the cycle to save width. An *elided* graph shows
only the ends of each chain of vertices, as the paper does for general rho.
"""

from collections.abc import Sequence
from typing import NamedTuple

from wlm_sage._types import Entries
from wlm_sage.render.figures.arrows import graph_scene, half_width
from wlm_sage.render.figures.scene import Scene, check_size, checked_layout

LAYOUTS = ("straight", "folded", "elided")

_ARROW = 16.0  # the length of a level arrow
_RISE = 31.0
_LONGEST = 60  # the longest chain that is drawn in full


class _Parts(NamedTuple):
    """The positions of the vertices. A tail starts at its free end; the cycle runs clockwise."""

    left_tail: Sequence[int]
    left: int
    upper: Sequence[int]
    right_tail: Sequence[int]
    right: int
    lower: Sequence[int]


def _parts(kind: str, rho: int) -> _Parts:
    left = 0 if kind == "cycle" else rho - 1
    right = left + rho + (rho - 1 if kind == "eye-patch" else 0)
    upper, lower = range(left + 1, left + rho), range(right + 1, right + rho)
    return _Parts(range(left), left, upper, range(left + rho, right), right, lower)


def _elided(parts: _Parts, edges: Entries) -> tuple[_Parts, Entries]:
    """Put one vertex, with a negative position, for the middle of each long chain."""
    edges = dict(edges)
    for name in "left_tail", "upper", "right_tail", "lower":
        if len(chain := getattr(parts, name)) > 3:
            first, dots, last = chain[0], -chain[1], chain[-1]
            parts = parts._replace(**{name: (first, dots, last)})  # type: ignore[arg-type]
            for end, hidden in (first, chain[1]), (last, chain[-2]):
                edges[end, dots], edges[dots, end] = edges[end, hidden], edges[hidden, end]
    return parts, edges


def _places(parts: _Parts, halves: dict[int, float], folded: bool) -> dict[int, complex]:
    """Return the place of each vertex, given half the width of each label."""
    if not parts.upper:
        return {parts.left: 0, parts.right: halves[parts.left] + halves[parts.right] + 30}
    rows = [*parts.upper, *parts.lower, *([*parts.left_tail, *parts.right_tail] if folded else [])]
    step = 2 * max(halves[n] for n in rows) + _ARROW
    count = len(parts.upper)
    reach = (count - 1) / 2 * step + max(0.8 * step if folded else 0.62 * step, 30)
    reach = max(reach, (halves[parts.left] + halves[parts.right] + _ARROW) / 2)
    places: dict[int, complex] = {}
    sides = (
        (-1, parts.left, parts.upper, parts.left_tail),
        (1, parts.right, parts.lower, parts.right_tail),
    )
    for side, corner, chain, tail in sides:
        places[corner] = side * reach
        for k, n in enumerate(chain):
            offset = k - (count - 1) / 2
            arch = 0 if folded or count < 3 else 0.4 * (1 - (2 * offset / (count - 1)) ** 2)
            places[n] = -side * complex(offset * step, _RISE * (1 + arch))
        previous = corner
        for k, n in enumerate(reversed(tail)):
            if folded:
                places[n] = side * complex(reach - k * step, -_RISE - 21)
            else:
                places[n] = places[previous] + side * (halves[previous] + _ARROW + halves[n])
            previous = n
    return places


class _Plan:
    """The labels of a graph and their places. It is cheap, unlike the arrows."""

    def __init__(self, parts: _Parts, vertices: Sequence[str], folded: bool) -> None:
        drawn = [*parts.left_tail, parts.left, *parts.upper]
        drawn += [*parts.right_tail, parts.right, *parts.lower]
        self._labels = {n: r"\cdots" if n < 0 else vertices[n] for n in drawn}
        halves = {n: half_width(label) for n, label in self._labels.items()}
        self._places = _places(parts, halves, folded)
        ends = [z.real + side * halves[n] for n, z in self._places.items() for side in (-1, 1)]
        self.width = max(ends) - min(ends)

    def scene(self, edges: Entries) -> Scene:
        """Return the labels with those of the edges that join them."""
        index = {n: k for k, n in enumerate(self._labels)}
        kept = {(index[m], index[n]): w for (m, n), w in edges.items() if m in index and n in index}
        return graph_scene([self._places[n] for n in index], list(self._labels.values()), kept)


def prototype_scene(
    kind: str, rho: int, vertices: Sequence[str], edges: Entries, layout: str = "auto"
) -> Scene:
    """
    Return a prototype graph, given the texts of its vertices in the paper's order.

    The layout ``"auto"`` is the first that stays legible on a page. A graph on the paper's own
    names of vertices is never folded.
    """
    parts = _parts(kind, rho)
    if checked_layout(layout, *LAYOUTS) in ("straight", "folded"):
        check_size(rho - 1, _LONGEST, "vertices in a chain", 'use layout="elided"')
        return _Plan(parts, vertices, layout == "folded").scene(edges)
    named = vertices[0] in ("L", "L_{1}")
    choices = [(False, 660)] if named else [(False, 480), (True, 620)]
    if layout == "auto" and rho <= _LONGEST:
        for folded, room in choices:
            if (plan := _Plan(parts, vertices, folded)).width <= room:
                return plan.scene(edges)
    parts, edges = _elided(parts, edges)
    if (plan := _Plan(parts, vertices, False)).width > choices[0][1]:
        plan = _Plan(parts, vertices, True)
    return plan.scene(edges)
