r"""
The graphs of X and Y as unions of prototype graphs.

A generator moves one vertex of each pair and leaves the other, the spectator, where it is. A
spectator on its tail gives a tadpole. Two opposite spectators on their cycle give two tadpoles
whose cycles the fold identifies: an eye-patch. An ideal drops the tails that are not in it.
"""

from typing import Any

from wlm_sage import limits
from wlm_sage.errors import shown
from wlm_sage.graphs.kinds import CycleGraph, EyePatchGraph, TadpoleGraph
from wlm_sage.graphs.prototype import PrototypeGraph
from wlm_sage.labels import fold
from wlm_sage.labels.order import Labels
from wlm_sage.limits import Cost

# For each algebra, the graph of a spectator on the tail and of one on the cycle.
_KINDS = ((TadpoleGraph, EyePatchGraph), (CycleGraph, EyePatchGraph), (None, CycleGraph))


def orders(labels: Labels, generator: Any) -> tuple[int, int]:
    """Return the order parameter of ``"X"`` or ``"Y"``, and then that of the other generator."""
    if not isinstance(generator, str) or generator not in ("X", "Y"):
        raise ValueError(f'the generator must be "X" or "Y", not {shown(generator)}')
    return (labels.p, labels.q) if generator == "X" else (labels.q, labels.p)


def _spectators(labels: Labels, other: int) -> list[tuple[type[PrototypeGraph], range]]:
    """Return each kind of component with its spectators, on the upper half if on the cycle."""
    places = range(other - 1), range(other - 1, 2 * other - 1)
    pairs = zip(_KINDS[labels.cycles], places, strict=True)
    return [(kind, place) for kind, place in pairs if kind and place]


def census(labels: Labels, generator: Any) -> list[tuple[PrototypeGraph, int]]:
    """Return the prototypes in the graph of a generator, each with the number of its copies."""
    rho, other = orders(labels, generator)
    return [(kind(rho), place.stop - place.start) for kind, place in _spectators(labels, other)]


def components(labels: Labels, generator: Any) -> list[PrototypeGraph]:
    """Return the components of the graph of a generator on their labels, in the paper's order."""
    rho, other = orders(labels, generator)
    limits.check(
        Cost(entries=3 * labels.size), "listing the components", "use jordan_block_counts()"
    )
    p, q = labels.p, labels.q
    result = []
    for kind, place in _spectators(labels, other):
        graph = kind(rho)
        sources = [graph._source(n) for n in range(graph._size)]
        for spectator in place:
            pairs = [(moved, spectator + side * other) for moved, side in sources]
            if generator == "Y":
                pairs = [(u, v) for v, u in pairs]
            result.append(kind(rho, [fold.label_of(p, q, u, v) for u, v in pairs]))
    return result
