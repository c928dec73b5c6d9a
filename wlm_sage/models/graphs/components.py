r"""
The graphs of X and Y as unions of prototype graphs.

A generator moves one vertex of each pair and leaves the other factor's vertex fixed. A fixed
vertex on its tail gives a tadpole. Two opposite fixed vertices on their cycle give two tadpoles
whose cycles the fold identifies: an eye-patch. An ideal drops the tails that are not in it.

REFERENCES:

- arXiv:0911.3229, section 4
"""

from wlm_sage import limits
from wlm_sage.errors import shown
from wlm_sage.models.graphs.kinds import CycleGraph, EyePatchGraph, TadpoleGraph
from wlm_sage.models.graphs.prototype import PrototypeGraph
from wlm_sage.models.labels import fold
from wlm_sage.models.labels.order import Labels

# For each algebra, the graph for a fixed vertex on the tail, and for one on the cycle.
_KINDS = ((TadpoleGraph, EyePatchGraph), (CycleGraph, EyePatchGraph), (None, CycleGraph))


def orders(labels: Labels, generator: object) -> tuple[int, int]:
    """Return the order parameter of ``"X"`` or ``"Y"``, and then that of the other generator."""
    if not isinstance(generator, str) or generator not in ("X", "Y"):
        raise ValueError(f'the generator must be "X" or "Y", not {shown(generator)}')
    return (labels.p, labels.q) if generator == "X" else (labels.q, labels.p)


def _fixed_vertices(labels: Labels, other: int) -> list[tuple[type[PrototypeGraph], range]]:
    """Return each kind of component, with the vertices of order ``other`` that are fixed in one."""
    places = range(other - 1), range(other - 1, 2 * other - 1)
    pairs = zip(_KINDS[labels.cycles], places, strict=True)
    return [(kind, place) for kind, place in pairs if kind and place]


def shape_counts(labels: Labels, generator: object) -> list[tuple[PrototypeGraph, int]]:
    """Return the prototypes in the graph of a generator, each with the number of its copies."""
    rho, other = orders(labels, generator)
    return [(kind(rho), place.stop - place.start) for kind, place in _fixed_vertices(labels, other)]


def components(labels: Labels, generator: object) -> list[PrototypeGraph]:
    """Return the components of the graph of a generator on their labels, in the paper's order."""
    rho, other = orders(labels, generator)
    limits.check("listing the components", entries=3 * labels.size, instead="count Jordan blocks")
    p, q = labels.p, labels.q
    result = []
    for kind, place in _fixed_vertices(labels, other):
        graph = kind(rho)
        sources = [graph._source(n) for n in range(graph._size)]
        for fixed in place:
            pairs = [(moved, fixed + side * other) for moved, side in sources]
            if generator == "Y":
                pairs = [(u, v) for v, u in pairs]
            result.append(kind(rho, [fold.label_of(p, q, u, v) for u, v in pairs]))
    return result
