r"""
The search for all irreducible NIM-reps up to a rank. It is not in arXiv:0911.3229.

An irreducible NIM-rep has a vector d > 0 with n_x d = chi(x) d, for a non-negative ring character
chi. For each such chi the search starts from a vertex 0 of least d. It chooses one row of one
generator at a time, and deduces other rows from (va)b = v(ab). Floats only bound the choices, with
a margin; what is accepted is checked in integers. See docs/mathematics/nimreps.md.
"""

from collections.abc import Callable, Iterator
from copy import copy
from math import prod

import numpy as np
from scipy.sparse.csgraph import connected_components

from wlm_sage import limits, progress
from wlm_sage._types import Array, Entries, Key
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.errors import boolean, integer
from wlm_sage.fusion.constructions.quotients import checked_unit
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.nimreps.nimrep import NimRep
from wlm_sage.fusion.tables.labels import UserLabels

Place = tuple[int, int]  # a module x and a vertex v, which stand for the row v of n_x
Relation = Sum[Place]  # a linear combination of rows that must be zero

_MARGIN = 1 + 1e-6
_ROUNDS = 6  # of the iteration for the ratios of d; any number gives true bounds
# A hopeless search cannot be refused before it starts. So that it ends soon, each step counts as:
_STEP_WEIGHT = 15


def _perron_characters(table: Array) -> list[Array]:
    """
    Return the non-negative ring characters of a ``table`` N[x, y, z].

    Each belongs to a strongly connected part of the regular NIM-rep, and is fixed by its support.
    """
    total, found = table.sum(axis=0), {}
    count, component = connected_components(total > 0, connection="strong")
    for part in (np.flatnonzero(component == k) for k in range(count)):
        values, vectors = np.linalg.eig(total[np.ix_(part, part)])
        d = abs(vectors[:, values.real.argmax()])
        chi = table[:, part[d.argmax()], part] @ d / d.max()
        found[tuple(chi > 0)] = chi
    return [found[support] for support in sorted(found, reverse=True)]


class _Ring:
    """The modules 0, 1, ... of a ``table`` N[x, y, z], with the positive character ``chi``."""

    def __init__(self, table: Array, unit: int, chi: Array, dual: list[int] | None) -> None:
        self.unit, self.chi, self.dual = unit, chi, dual
        self.products = [[{int(z): int(N[z]) for z in N.nonzero()[0]} for N in M] for M in table]
        # Take generators, until each other module is in turn the one new term of some product.
        self.generators: list[int] = []
        known = {unit}
        for g in chi.round(6).argsort(kind="stable").tolist():
            new = set() if g in known else {g}
            self.generators += new
            while new:
                known |= new
                rests = (self.products[a][y].keys() - known for a in self.generators for y in known)
                new = {z for rest in rests if len(rest) == 1 for z in rest}


class _Partial:
    """
    Some rows of a NIM-rep on the vertices 0 to ``size - 1``, and the relations on the others.

    ``count`` is told of the steps that are taken, and raises an error past the limit.
    """

    def __init__(self, ring: _Ring, count: Callable[[int], None]) -> None:
        self.ring, self._count, self.size = ring, count, 1
        self.rows: dict[Place, Sum[int]] = {(ring.unit, 0): {0: 1}}
        self._waiting: dict[Place, tuple[Relation, ...]] = {}  # by each of their unknown rows
        self._ratios = np.identity(1)  # lower bounds on d_w / d_v, in row w and column v

    def _relations(self, a: int, v: int) -> Iterator[Relation]:
        """Yield (va)b - v(ab) for the generators b, which suffice, and for other b that help."""
        ring = self.ring
        # The relations with all b bound the next rows. Where symmetry does that, they cost more.
        takes_all = a in ring.generators and not ring.dual
        for b in range(len(ring.chi)) if takes_all else ring.generators:
            relation = {(z, v): -c for z, c in ring.products[a][b].items()}
            for w, c in self.rows[a, v].items():
                if total := c + relation.pop((b, w), 0):
                    relation[b, w] = total
            yield relation

    def _rest(self, relation: Relation, sign: int) -> Sum[int]:
        """Return what the unknown terms of a ``relation`` add up to, times a ``sign``."""
        return combination(
            [(self.rows[p], -sign * c) for p, c in relation.items() if p in self.rows]
        )

    def _is_symmetric(self, place: Place, row: Sum[int]) -> bool:
        """Return whether a new ``row`` is a column of the dual module, where that is required."""
        if not self.ring.dual:
            return True
        x, v, rows = self.ring.dual[place[0]], place[1], self.rows
        return all(rows[x, w].get(v) == row.get(w) for w in range(self.size) if (x, w) in rows)

    def _deduce(self, place: Place, row: Sum[int]) -> bool:
        """Store a ``row`` and all that follow from it; return ``False`` at a contradiction."""
        rows, waiting = self.rows, self._waiting
        found: dict[Place, tuple[Sum[int], Relation]] = {place: (row, {})}  # with its source
        while found:
            place, (row, source) = found.popitem()
            if not self._is_symmetric(place, row):
                return False
            rows[place] = row
            new = list(self._relations(*place))
            for relation in new:
                for other in relation:
                    if other not in rows:
                        waiting[other] = (*waiting.get(other, ()), relation)
            relations = *waiting.pop(place, ()), *new
            self._count(20 + 5 * len(relations))
            for relation in relations:
                unknown = [p for p in relation if p not in rows]
                if len(unknown) == 1 and unknown[0] not in found:
                    c = relation[unknown[0]]
                    rest = self._rest(relation, 1 if c > 0 else -1)
                    # No row is zero, since chi is positive.
                    if not rest or any(m < 0 or m % c for m in rest.values()):
                        return False
                    found[unknown[0]] = {w: m // abs(c) for w, m in rest.items()}, relation
                elif not unknown and relation is not source and self._rest(relation, 1):
                    return False
        return True

    def extended(self, place: Place, row: Sum[int]) -> "_Partial | None":
        """Return a copy with a further ``row`` and all that follow, unless they are impossible."""
        result = copy(self)
        result.rows, result._waiting = dict(self.rows), dict(self._waiting)
        result.size = max(self.size, max(row) + 1)
        result.rows |= {(self.ring.unit, v): {v: 1} for v in range(self.size, result.size)}
        self._count(100 + result.size + len(self.rows) // 20)
        return result if result._deduce(place, row) else None

    def _improve_ratios(self) -> None:
        """Iterate chi(x) d_w >= sum of n_x[w,u] d_u and d_w >= d_0, with the entries known."""
        chi, n, old = self.ring.chi, self.size, len(self._ratios)
        self._count(300 + len(self.rows) + len(chi) * n * n * (n + 40) // 1000)
        known = np.zeros((len(chi), n, n))
        for (x, v), row in self.rows.items():
            for w, c in row.items():
                known[x, v, w] = c
        if self.ring.dual:
            known = np.maximum(known, known[self.ring.dual].transpose(0, 2, 1))
        known /= chi[:, None, None]
        ratios = np.maximum(np.identity(n), 1 / chi.max())  # Some module leads from w to v.
        ratios[:old, :old] = self._ratios
        for _ in range(_ROUNDS):
            ratios = (known @ ratios).max(axis=0)
            ratios = np.maximum(ratios, ratios[0])
        self._ratios = ratios

    def _weights(self, place: Place) -> list[float]:
        """Bound d_w / (chi(g) d_v) from below for an edge to each w, and to a new vertex."""
        g, v = place
        # In a symmetric NIM-rep an edge from v to w has one back, so that chi(g) d_w >= d_v.
        least = 1 / self.ring.chi[g] if self.ring.dual else 0
        weights = np.maximum(self._ratios[[*range(self.size), 0], v], least)
        return (weights / (self.ring.chi[g] * _MARGIN)).tolist()

    def _ranges(self, place: Place, rank: int) -> list[range]:
        """Return the values that are left for each entry of a row; the last is for new vertices."""
        (g, v), dual = place, self.ring.dual
        most = [int(1 / weight) for weight in self._weights(place)]
        if self.size == rank:
            most[-1] = 0
        relations = self._waiting.get(place, ())
        self._count(self.size * (1 + len(relations)))
        for relation in relations:
            c = relation[place]
            if all(c * m > 0 for p, m in relation.items() if p not in self.rows):
                rest = self._rest(relation, 1 if c > 0 else -1)
                most = [min(m, rest.get(w, 0) // abs(c)) for w, m in enumerate(most)]
        ranges = [range(m + 1) for m in most]
        for w in range(self.size):
            if dual and (dual[g], w) in self.rows:
                ranges[w] = ranges[w][self.rows[dual[g], w].get(v, 0) :][:1]
        return ranges

    def open_places(self) -> list[Place]:
        """Return the rows of the generators that are not known."""
        places = ((g, v) for v in range(self.size) for g in self.ring.generators)
        return [place for place in places if place not in self.rows]

    def extensions(self, rank: int) -> Iterator["_Partial | None"]:
        """Yield the result of each choice for the open row that has the fewest."""
        self._improve_ratios()
        if self._ratios.diagonal().max() > _MARGIN:
            return
        ranges = {place: self._ranges(place, rank) for place in self.open_places()}
        place = min(ranges, key=lambda p: (len(ranges[p][-1]), prod(map(len, ranges[p]))))
        (*old, new), weights = ranges[place], self._weights(place)
        columns = [w for w, values in enumerate(old) if values != range(1)]
        columns += range(self.size, min(rank, self.size + int(1 / weights[-1])))

        def rows(k: int, share: float, most: int) -> Iterator[Sum[int]]:
            """Yield the entries from ``columns[k]`` on; those at new vertices do not increase."""
            if k == len(columns) or (columns[k] >= self.size and not most):
                yield {}
                return
            w = columns[k]
            is_new = w >= self.size
            for c in range(most + 1) if is_new else old[w]:
                if (left := share - c * weights[-1 if is_new else w]) < 0:
                    break
                for rest in rows(k + 1, left, c if is_new else most):
                    yield {w: c, **rest} if c else rest

        for row in filter(None, rows(0, 1, len(new) - 1)):
            yield self.extended(place, row)

    def matrix(self, x: int) -> Entries:
        """Return the matrix of the module x, once all rows are known."""
        return {(v, w): c for v in range(self.size) for w, c in self.rows[x, v].items()}


def _canonical_form(matrices: list[Entries], size: int) -> object:
    """Return what is the same for two lists of ``matrices`` that differ only in their vertices."""
    from sage.graphs.digraph import DiGraph

    labels = {place: tuple(n.get(place, 0) for n in matrices) for m in matrices for place in m}
    edges = [(v, w, label) for (v, w), label in labels.items()]
    graph = DiGraph([range(size), edges], format="vertices_and_edges", loops=True)
    new = graph.canonical_label(edge_labels=True, certificate=True, algorithm="sage")[1]
    return frozenset((new[v], new[w], label) for v, w, label in edges)


def _irreducibles(ring: _Ring, rank: int, count: Callable[[int], None]) -> list[_Partial]:
    """Return one of each class of the irreducible NIM-reps with the character of the ``ring``."""
    rank = min(rank, int(ring.chi.sum() * _MARGIN))
    count(int(ring.chi.sum() + 100 * ring.chi[ring.generators].sum()))  # the first rows
    found: dict[object, _Partial] = {}
    stack: list[Iterator[_Partial | None]] = [iter([_Partial(ring, count)])]
    for _ in progress.track(iter(stack.__len__, 0), 0, "partial NIM-reps"):
        if (partial := next(filter(None, stack[-1]), None)) is None:
            stack.pop()
        elif partial.open_places():
            stack.append(partial.extensions(rank))
        elif len({v for (_, v), row in partial.rows.items() if 0 in row}) == partial.size:
            # Every vertex leads back to 0, so this NIM-rep is irreducible.
            count(1000 * partial.size)
            matrices = list(map(partial.matrix, ring.generators))
            found.setdefault(_canonical_form(matrices, partial.size), partial)
    return list(found.values())


def nimreps(algebra: FiniteFusionAlgebra, rank: object, symmetric: object) -> list[NimRep]:
    """Return ``algebra.nimreps(rank, symmetric)``."""
    rule, what = algebra._rule, "the search for NIM-reps"
    most, symmetric = integer(rank, "the rank", 1), boolean(symmetric, "symmetric")
    unit, size = rule.keys.index(checked_unit(rule, what)), rule.keys.size
    work = limits.Work(what, "ask for a smaller rank, or for the symmetric ones")
    limits.check(what, memory=100 * size**3, instead="use a smaller algebra")
    table = rule.structure_constants().toarray().reshape(size, size, size)
    partners = table[:, :, unit] > 0
    dual = partners.argmax(axis=1) if (partners.sum(axis=1) == 1).all() else np.arange(size)
    found = []
    for chi in _perron_characters(table.astype(float)):
        kept = np.flatnonzero(chi).tolist()
        if symmetric and not chi[dual[kept]].all():
            continue
        duals = [kept.index(x) for x in dual[kept]] if symmetric else None
        ring = _Ring(table[np.ix_(kept, kept, kept)], kept.index(unit), chi[kept], duals)
        for partial in _irreducibles(ring, most, lambda n: work.add(steps=_STEP_WEIGHT * n)):
            matrices: dict[Key, Entries] = {x: {} for x in rule.keys}
            matrices |= {rule.keys.at(x): partial.matrix(n) for n, x in enumerate(kept)}
            found.append(NimRep(algebra, UserLabels(range(partial.size)), matrices))
    return sorted(found, key=NimRep.rank)
