"""
Any weighted directed graph, component by component.

A component with few edges is drawn with *arrows*. Where those would be a tangle it is drawn as its
labelled adjacency *matrix*, and where that is too large as the *pattern* of that matrix.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array

from wlm_sage import progress
from wlm_sage._types import Array, Entries, SparseArray
from wlm_sage.render.figures import matrices
from wlm_sage.render.figures.arrows import HALF_HEIGHT, graph_scene, half_width, weight_room
from wlm_sage.render.figures.scene import Scene, check_size

LAYOUTS = ("arrows", "matrix", "pattern")

_LABELS = 500  # in one figure
_ARROWS = 1000
_WEIGHTS = 20000
_GAP = 24.0  # the least room for an arrow between two labels
_WIDE = 440
_PAGE = complex(590, 900)  # labels of 5.5 points


class Component(NamedTuple):
    """A connected graph, on the positions in its list of labels."""

    labels: list[str]
    edges: Entries


def _adjacency(size: int, edges: Entries) -> SparseArray:
    ends = np.array(list(edges), dtype=np.int32).reshape(-1, 2).T
    return coo_array((np.ones(len(edges)), tuple(ends)), shape=(size, size)).tocsr()


def components(labels: Sequence[str], edges: Entries) -> list[Component]:
    """Return the weakly connected components, in the order of their first vertices."""
    from scipy.sparse import csgraph

    numbers = csgraph.connected_components(_adjacency(len(labels), edges), directed=False)[1]
    parts: dict[int, Component] = {}
    homes = []
    for label, number in zip(labels, numbers.tolist(), strict=True):
        part = parts.setdefault(number, Component([], {}))
        homes.append((part, len(part.labels)))
        part.labels.append(label)
    for (m, n), weight in edges.items():
        homes[m][0].edges[homes[m][1], homes[n][1]] = weight
    return list(parts.values())


def _embedding(distances: Array) -> Array:
    """Return places whose distances are near the given ones, by majorizing Kruskal's stress."""
    size = len(distances)
    centring = np.eye(size) - 1 / size
    values, vectors = np.linalg.eigh(-0.5 * centring @ distances**2 @ centring)
    start = (vectors[:, -2:] * np.sqrt(values[-2:].clip(min=0))) @ np.array([1j, 1])
    weights = (distances + np.eye(size)) ** -2.0 - np.eye(size)
    solve = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights)
    random, found = np.random.default_rng(0), []
    for noise in 0.01, 0.3, 1, 1:  # it parts vertices that have the same neighbours
        z = start + noise * random.normal(size=(size, 2)) @ np.array([1, 1j])
        for _ in range(150):
            offsets = np.subtract.outer(z, z)
            z = solve @ (weights * distances * offsets / np.abs(offsets).clip(min=1e-9)).sum(axis=1)
        stress = (weights * (np.abs(np.subtract.outer(z, z)) - distances) ** 2).sum()
        found.append((round(stress, 3), z))
    z = min(found, key=lambda trial: trial[0])[1]
    z = z * np.exp(-0.5j * np.angle((z * z).sum()))  # the long axis is level
    return -z if z[0].real > 0 else z


def _spread(z: Array) -> Array:
    """Push places apart until no two are nearer than 1."""
    far = 9 * np.eye(len(z))
    for _ in range(300):
        offsets = np.subtract.outer(z, z)
        lengths = np.abs(offsets).clip(min=1e-9) + far
        if lengths.min() > 0.99:
            break
        z = z + 0.4 * (offsets / lengths * (1 - lengths).clip(min=0)).sum(axis=1)
    return z / (np.abs(np.subtract.outer(z, z)) + far).min()


def _places(part: Component) -> list[complex]:
    from scipy.sparse import csgraph

    size = len(part.labels)
    if size == 1:
        return [0]
    graph = _adjacency(size, part.edges)
    z = _spread(_embedding(csgraph.shortest_path(graph, directed=False, unweighted=True)))
    gap = _GAP + 2 * max(map(weight_room, part.edges.values()))
    gap *= 1.3 if _arrow_count(part) > 1.5 * size and size < 30 else 1
    across, up = 2 * max(map(half_width, part.labels)) + gap, 2 * HALF_HEIGHT + gap + 4
    if np.ptp(z.real) * across > _WIDE:  # a page is higher than it is wide
        z = -1j * z
    return (z.real * across + 1j * z.imag * up).tolist()


def _arrow_count(part: Component) -> int:
    """Return the number of arrows between different vertices."""
    return len({(min(pair), max(pair)) for pair in part.edges if pair[0] != pair[1]})


def _legible(part: Component) -> Scene | None:
    """Return the arrows of a component, unless they are tangled or too small on a page."""
    size = len(part.labels)
    if size > 64 or _arrow_count(part) > (2.5 if size <= 16 else 2) * size:
        return None
    scene = graph_scene(_places(part), part.labels, part.edges)
    return scene if scene.width <= _PAGE.real and scene.height <= _PAGE.imag else None


def network_scenes(parts: Sequence[Component], layout: str, paged: bool) -> list[Scene]:
    """Return the scenes of some components; if ``paged``, a large matrix is cut into panels."""
    labels, weights = sum(len(c.labels) for c in parts), sum(len(c.edges) for c in parts)
    if layout == "auto" and (labels > _LABELS or weights > _WEIGHTS):
        layout = "pattern"
    instead = 'choose a component, or use layout="pattern"'
    if layout == "pattern":
        check_size(len(parts), 64, "patterns", "choose a component")
    else:
        check_size(labels, _LABELS, "labels", instead)
        check_size(weights, _ARROWS if layout == "arrows" else _WEIGHTS, "edges", instead)
    scenes = []
    for part in progress.track(parts, len(parts), "components"):
        if layout == "pattern":
            scenes.append(matrices.component_pattern(part.labels, part.edges, len(parts)))
        elif layout == "arrows":
            scenes.append(graph_scene(_places(part), part.labels, part.edges))
        elif layout == "auto" and (scene := _legible(part)):
            scenes.append(scene)
        else:
            scenes += matrices.weight_tables(part.labels, part.edges, paged)
    return scenes
