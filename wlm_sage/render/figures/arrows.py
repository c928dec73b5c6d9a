"""
The edges of a weighted graph as arrows between labels.

As in the paper, one arrow serves both directions, and a weight of 2 is a double head. Any weight
but 1 and 2 is written on the arrow, near its head.
The edges come as the entries of the adjacency matrix.
"""

from collections.abc import Sequence

import numpy as np

from wlm_sage._types import Array, Entries, Scalar
from wlm_sage.render.figures import lettering
from wlm_sage.render.figures.scene import Arrow, Scene, Text, curve

HALF_HEIGHT = 8.0
_PADDING = 2.3
_WEIGHT_SIZE = 7
_HEAD_ROOM = 3.5
_STEPS = np.linspace(0, 1, 161)
_BENDS = (0, 6, -6, 12, -12, 22, -22, 34, -34, 48, -48, 66, -66, 90, -90)


def half_width(label: str) -> float:
    """Return the distance from the middle of a label to where a level arrow ends."""
    return 5.2 * lettering.width(label) + _PADDING  # TeX sets a little wider than matplotlib


def _heads(weight: Scalar) -> int:
    return 0 if weight is None else 2 if weight == 2 else 1


def _is_written(weight: Scalar) -> bool:
    return weight is not None and weight != 1 and weight != 2


def weight_room(weight: Scalar) -> float:
    """Return the length of an arrow that its weight takes up."""
    if not _is_written(weight):
        return 0
    return 4 + _WEIGHT_SIZE * lettering.width(lettering.number(weight))


def _inside(points: Array, centres: Array, halves: Array, height: float = HALF_HEIGHT) -> Array:
    """Return whether each point lies in each label, a box with rounded corners."""
    offsets = np.subtract.outer(points, centres)
    return (offsets.real / halves) ** 4 + (offsets.imag / height) ** 4 < 1


class _Router:
    """Draws arrows one by one, round the labels that are in their way."""

    def __init__(self, places: Sequence[complex], labels: Sequence[str]) -> None:
        self.places = np.array(places, dtype=complex)
        self.halves = np.array([half_width(label) for label in labels])
        self.scene = Scene(texts=[Text(z, label) for z, label in zip(places, labels, strict=True)])
        self._weights: list[tuple[int, Scalar, Array]] = []
        self._samples: list[Array] = []
        self._ends: list[complex] = []

    def _add(self, points: tuple[complex, ...], forward: Scalar, backward: Scalar) -> None:
        self.scene.arrows.append(Arrow(points, (_heads(backward), _heads(forward))))
        samples = curve(points, _STEPS)
        for weight, towards in (forward, samples[::-1]), (backward, samples):
            if _is_written(weight):
                self._weights.append((len(self._samples), weight, towards))
        self._samples.append(samples[::2])

    def _route(self, m: int, n: int, bend: float) -> tuple[int, tuple[complex, ...]]:
        """Return how much a parabola between two labels collides with, and its points."""
        start, end = self.places[m], self.places[n]
        control = (start + end) / 2 + 2j * bend * (end - start) / abs(end - start)
        inside = _inside(curve((start, control, end), _STEPS), self.places, self.halves)
        t, u = _STEPS[~inside[:, m] & ~inside[:, n]][[0, -1]]
        a, b = (curve((start, control, end), s) for s in (t, u))
        pivot = curve((curve((start, control), t), curve((control, end), t)), u)
        points = (a, (a + 2 * pivot) / 3, (b + 2 * pivot) / 3, b) if bend else (a, b)
        crowded = np.abs(np.subtract.outer(self._ends, [a, b])) < _HEAD_ROOM
        cost = 5 * (inside.any(axis=0).sum() - 2) + crowded.sum()
        return int(cost), tuple(map(complex, points))

    def edge(self, m: int, n: int, forward: Scalar, backward: Scalar) -> None:
        """Join two vertices by the flattest parabola that best avoids other labels and heads."""
        routes = []
        for bend in _BENDS:
            routes.append(self._route(m, n, bend))
            if not routes[-1][0]:
                break
        points = min(routes, key=lambda route: route[0])[1]
        self._ends += [points[0], points[-1]]
        self._add(points, forward, backward)

    def loop(self, n: int, weight: Scalar) -> None:
        """Add a loop on the side of a vertex that has the most room."""
        centre, half = complex(self.places[n]), float(self.halves[n])
        others = np.delete(self.places, n), np.delete(self.halves, n)
        drawn = np.concatenate([np.array([centre + 1e6]), *self._samples])
        choices = []
        for way in (1j, -1j, 1, -1):
            foot = centre + way * (HALF_HEIGHT if way.imag else half)
            points = tuple(foot + way * z for z in (3.5j, 22 + 15j, 22 - 15j, -3.5j))
            blocked = _inside(curve(points, _STEPS), *others).any()
            room = min(float(np.abs(drawn - (foot + 10 * way)).min()), 14)
            choices.append((room - 100 * blocked, points))
        points = max(choices, key=lambda choice: choice[0])[1]
        self.scene.arrows.append(Arrow(points, (0, _heads(weight))))
        self._samples.append(curve(points, _STEPS[::2]))
        if _is_written(weight):
            text, apex = lettering.number(weight), curve(points, 0.5)
            way = (apex - centre) / abs(apex - centre)
            out = 5 if abs(way.imag) > 0.5 else 2 + lettering.width(text) * _WEIGHT_SIZE / 2
            self._write(apex + out * way, text)

    def _write(self, at: complex, text: str) -> None:
        """Add a weight, which later ones keep clear of."""
        self.scene.texts.append(Text(at, text, _WEIGHT_SIZE, backed=True))
        self.places = np.append(self.places, at)
        self.halves = np.append(self.halves, lettering.width(text) * _WEIGHT_SIZE / 2)

    def finished(self) -> Scene:
        """Write each weight where it is near its head and clear of all else."""
        for arrow, weight, samples in self._weights:
            text = lettering.number(weight)
            half = lettering.width(text) * _WEIGHT_SIZE / 2
            along = np.append(0, np.cumsum(np.abs(np.diff(samples))))
            spots = np.searchsorted(along, np.linspace(9 + half, max(0.45 * along[-1], 12), 8))
            spots = np.minimum(spots, len(samples) // 2)
            lines = [s for n, s in enumerate(self._samples) if n != arrow]
            others = np.concatenate([np.array([samples[0] + 1e6]), *lines])
            room = np.abs(np.subtract.outer(samples[spots], others)).min(axis=1).clip(max=7)
            room -= 9 * _inside(samples[spots], self.places, self.halves + half, 11).any(axis=1)
            self._write(complex(samples[spots[room.argmax()]]), text)
        return self.scene.framed()


def graph_scene(places: Sequence[complex], labels: Sequence[str], edges: Entries) -> Scene:
    """Return labels, at places where they do not overlap, with the arrows between them."""
    router = _Router(places, labels)
    for m, n in sorted({(min(pair), max(pair)) for pair in edges if pair[0] != pair[1]}):
        router.edge(m, n, edges.get((m, n)), edges.get((n, m)))
    for n in range(len(places)):
        if (n, n) in edges:
            router.loop(n, edges[n, n])
    return router.finished()
