"""The names of the graphs of norm at most 2: Dynkin diagrams, tadpoles, and their affine forms."""

from collections import Counter

import numpy as np
from scipy.sparse.csgraph import connected_components

from wlm_sage._types import Array, Entries


def _connected_name(adjacency: Array) -> str | None:
    """Return the name of a connected symmetric graph, or ``None`` if its norm is more than 2."""
    n, norm = len(adjacency), np.linalg.eigvalsh(adjacency)[-1]
    degrees, loops = adjacency.sum(axis=1), adjacency.trace()
    leaves = degrees == 1
    if norm > 2.001:  # No graph has a norm between 2 and 2.006.
        return None
    if norm > 2 - 1e-9:
        if loops and n > 1:
            return f"affine T{n}" if loops == 2 else f"affine DT{n}"
        return f"affine { {0: 'A', 3: 'E', 4: 'D'}[leaves.sum()] }{n - 1}"
    if loops:
        return f"T{n}"
    if degrees.max() <= 2:
        return f"A{n}"
    return f"D{n}" if adjacency[degrees.argmax(), leaves].sum() > 1 else f"E{n}"


def diagram_name(size: int, edges: Entries) -> str | None:
    """Return a name such as ``"E6"`` or ``"A2 + 3 T1"`` for a graph on ``size`` vertices."""
    if not edges:
        return "zero"
    if edges == {(a, a): 1 for a in range(size)}:
        return "identity"
    if any(c > 2 or edges.get((b, a)) != c for (a, b), c in edges.items()):
        return None
    adjacency = np.zeros((size, size), dtype=int)
    adjacency[tuple(zip(*edges, strict=True))] = list(edges.values())
    count, component = connected_components(adjacency)
    parts = sorted((np.flatnonzero(component == k) for k in range(count)), key=len, reverse=True)
    names = Counter(_connected_name(adjacency[np.ix_(part, part)]) for part in parts)
    if None in names:
        return None
    return " + ".join(f"{name}" if n == 1 else f"{n} {name}" for name, n in names.items())
