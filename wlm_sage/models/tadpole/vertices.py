"""
The vertices of the tadpole graph and its weighted edges.

REFERENCES: arXiv:0911.3229, (3.6) to (3.10).
"""


def size(rho: int) -> int:
    """Return the number of vertices."""
    return 3 * rho - 1


def degree(rho: int, r: int, a: int) -> int | None:
    """Return the vertex that the paper calls (r, a), or ``None`` if there is none."""
    if (1 <= r < rho and a == 0) or (r in (rho, 2 * rho) and 0 <= a < rho):
        return r - 1 + a
    return None


def name(rho: int, vertex: int) -> tuple[int, int]:
    """Return the paper's indices (r, a) of a vertex."""
    kappa, a = divmod(vertex + 1, rho)
    return (kappa * rho, a) if kappa else (a, 0)


def kac_indices(r: int, a: int) -> tuple[int, ...]:
    """Return the Kac indices r -+ a of the vertex (r, a)."""
    return (r - a, r + a) if a else (r,)


def on_cycle(rho: int, vertex: int) -> bool:
    """Return whether a vertex is on the cycle, and not on the tail."""
    return vertex >= rho - 1


def opposite(rho: int, vertex: int) -> int:
    """Return the vertex across the cycle, which is T_rho(x/2) times the given one."""
    return vertex + rho - 2 * rho * (vertex >= 2 * rho - 1)  # for an array of vertices too


def dimension(rho: int, vertex: int) -> int:
    """Return the polynomial of a vertex at x = 2."""
    r, a = name(rho, vertex)
    return min(r, rho) * (2 if a else 1)


def neighbours(rho: int, vertex: int) -> dict[int, int]:
    """
    Return a row of the paper's adjacency matrix: the expansion of x times a vertex.

    This is read off the graph and shares nothing with :mod:`.products`, which it checks.
    """
    if not on_cycle(rho, vertex):
        return {vertex - 1: 1, vertex + 1: 1} if vertex else {1: 1}
    a = (vertex + 1) % rho
    following = vertex + 1 if vertex + 1 < size(rho) else rho - 1
    row = {following: 2 if a == rho - 1 else 1}
    if a:
        row[vertex - 1] = 2 if a == 1 else 1
    return row
