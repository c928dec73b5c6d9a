"""
The matrices X and Y of the paper's three algebras, from the prototype graphs that make them up.

REFERENCES: arXiv:0911.3229, (4.16), (4.17), (4.30) and (4.31).
"""

from collections import Counter
from collections.abc import Callable
from itertools import accumulate

from wlm_sage import limits
from wlm_sage._types import Entries, Matrix
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import integer
from wlm_sage.fusion import graphs
from wlm_sage.models.graphs import components
from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import Labels
from wlm_sage.render.figures import networks, prototypes
from wlm_sage.render.figures.scene import Scene, check_size, checked_layout

from sage.rings.integer_ring import ZZ

_DRAWN_MODULES, _DRAWN_COMPONENTS = 100_000, 50


def jordan_block_counts(labels: Labels, generator: object, index: object) -> Counter[int]:
    """Return the sizes of the Jordan blocks of a ``generator``, at one eigenvalue or at all."""
    rho = components.orders(labels, generator)[0]
    ends, inner = 2, rho - 1  # how many eigenvalues are counted: of 2 and -2, and of the others
    if index is not None:
        inner = int(0 < integer(index, "the index of an eigenvalue", 0, rho) < rho)
        ends = 1 - inner
    counts = Counter[int]()
    for graph, copies in components.shape_counts(labels, generator):
        counts[1] += ends * copies
        for size in graph._inner_sizes():
            counts[size] += inner * copies
    return counts


def check(labels: Labels, generator: object) -> None:
    """Refuse a ``generator`` other than "X" and "Y", and a matrix on too many ``labels``."""
    components.orders(labels, generator)
    limits.check("this matrix", entries=3 * labels.size, instead="count its Jordan blocks")


def subdivided(labels: Labels, entries: Entries, generator: str) -> Matrix:
    """Return a matrix with lines between the components of the graph of a generator."""
    counts = components.shape_counts(labels, generator)
    lines = list(accumulate(graph._size for graph, copies in counts for _ in range(copies)))
    matrix = frozen_matrix(ZZ, labels.size, labels.size, entries).__copy__()
    matrix.subdivide(lines[:-1], lines[:-1])
    matrix.set_immutable()
    return matrix


def block_diagonal_form(labels: Labels, generator: str) -> Matrix:
    """Return the adjacency matrices of the components of a generator, along a diagonal."""
    check(labels, generator)
    entries, start = {}, 0
    for graph, copies in components.shape_counts(labels, generator):
        edges = graph._edges()
        for _ in range(copies):
            entries.update({(start + m, start + n): w for (m, n), w in edges.items()})
            start += graph._size
    return subdivided(labels, entries, generator)


def scenes(
    labels: Labels,
    generator: str,
    text: Callable[[Label], str],
    component: object,
    layout: str,
    paged: bool,
) -> list[Scene]:
    """Return the figure of the graph of a generator, with the ``text`` of each vertex."""
    checked_layout(layout, *prototypes.LAYOUTS, *networks.LAYOUTS)
    check_size(labels.size, _DRAWN_MODULES, "modules", "plot a TadpoleGraph or an EyePatchGraph")
    parts = graphs.chosen(components.components(labels, generator), component)
    check_size(len(parts), _DRAWN_COMPONENTS, "components", "choose one, as with component=0")
    if layout in networks.LAYOUTS:
        named = [networks.Component(list(map(text, G.vertices())), G._edges()) for G in parts]
        return networks.network_scenes(named, layout, paged)
    if layout in ("straight", "folded"):
        count, instead = sum(G.order() for G in parts), 'choose a component, or use layout="elided"'
        check_size(count, graphs.DRAWN_VERTICES, "labels", instead)
    return [
        prototypes.prototype_scene(
            G._kind, G._rho, list(map(text, G.vertices())), G._edges(), layout
        )
        for G in parts
    ]
