r"""
The table N_ab^c of a finite algebra, whose modules are numbered from 0.

Its axioms are tested by the module ``axioms``; nothing here assumes them. None of this
is from arXiv:0911.3229, but for the fusion matrices (N_a)_b^c = N_ab^c of its equation (2.19).
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from wlm_sage import limits, progress
from wlm_sage._types import Array, Scalar
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.arithmetic.modular import ModularSpan, primes, residue_vector, times
from wlm_sage.arithmetic.rational_arrays import RationalArray, plain
from wlm_sage.arithmetic.sums import Sum, combination

from sage.rings.rational_field import QQ

_ENTRIES_AT_ONCE = 1_000_000
_MOST_GENERATORS_TO_PRUNE = 12
_SMALLER = "use a smaller algebra"


def check_size(size: int, entries: int = 0) -> None:
    """Refuse a table of ``size`` modules with ``entries`` constants, if empty or too large."""
    if not size:
        raise ValueError("the rules are empty: an algebra needs at least one module")
    what = f"a table of {size:,} modules" if size < 10**15 else "a table of so many modules"
    limits.check(what, entries=size * size // 2, memory=20 * entries, instead=_SMALLER)


class StructureConstants:
    """Row ``a * size + b`` of the ``array`` is the product of the modules a and b."""

    def __init__(self, array: RationalArray) -> None:
        self.array, self.size = array, array.shape[1]

    def product(self, a: int, b: int) -> Sum[int]:
        """Return the product of two modules."""
        return self.array.row(a * self.size + b)

    def product_of_sums(self, x: Sum[int], y: Sum[int]) -> Sum[int]:
        """Return the product of two sums of modules."""
        return combination((self.product(a, b), x[a] * y[b]) for a in x for b in y)

    def matrices(self, start: int, stop: int) -> RationalArray:
        """Return the fusion matrices of the modules ``start`` to ``stop - 1``, stacked."""
        return self.array.rows(start * self.size, stop * self.size)

    def matrix(self, a: int) -> RationalArray:
        """Return the fusion matrix of a module."""
        return self.matrices(a, a + 1)

    def matrix_of_sum(self, x: Sum[int]) -> RationalArray:
        """Return the fusion matrix of a sum of modules."""
        if list(x.values()) == [1]:
            return self.matrix(*x)
        entries = combination((self.matrix(a).entries(), c) for a, c in x.items())
        return RationalArray.of_entries((self.size, self.size), entries)

    def row_lengths(self) -> Array:
        """Return the number of terms in each product, as a square array."""
        return np.diff(self.array.codes.indptr).reshape(self.size, self.size)

    def ranges(self, what: str) -> Iterator[tuple[int, int]]:
        """Yield (start, stop) for batches of :meth:`matrices`, under a progress bar ``what``."""
        step = max(1, _ENTRIES_AT_ONCE * self.size // (self.array.codes.nnz + self.size**2))
        starts = range(0, self.size, step)
        for start in progress.track(starts, len(starts), what):
            yield start, min(start + step, self.size)


def unit_module(constants: StructureConstants) -> int | None:
    """Return the module whose fusion matrix is the identity, if there is one."""
    for a in np.flatnonzero((constants.row_lengths() == 1).all(axis=1)).tolist():
        if all(constants.product(a, b) == {b: 1} for b in range(constants.size)):
            return a
    return None


def solved_unit(constants: StructureConstants, generators: Sequence[int]) -> Sum[int] | None:
    """
    Return the unit of a commutative associative algebra, as a sum of modules, if it has one.

    An element u with ug = g for all generators g is the unit, so these equations have at most one
    solution. Each is a row of coefficients of u, and then its right side.
    """
    size = constants.size
    equations: set[frozenset[tuple[int, Scalar]]] = set()
    for g in generators:
        columns: dict[int, dict[int, Scalar]] = {g: {size: 1}}
        for (a, c), number in constants.matrix(g).entries().items():
            columns.setdefault(c, {})[a] = number
        equations.update(frozenset(column.items()) for column in columns.values())
        steps = len(equations) * size * size // 300
        limits.check("the search for a unit", steps=steps, instead=_SMALLER)
    rows = echelon_rows(QQ, [dict(equation) for equation in equations])
    if any(min(row) == size for row in rows):
        return None
    return {min(row): plain(row[size]) for row in rows if size in row}


class Subalgebra:
    """
    A span of products of generators, and of the ``unit`` if that is given, modulo a ``prime``.

    In a commutative associative algebra it is all that they generate. In any other it is a part.
    """

    def __init__(self, size: int, unit: Sum[int] | None, prime: int | None = None) -> None:
        prime = prime or next(primes(size))
        self.span = ModularSpan(size, prime)
        self.span.add(residue_vector(unit or {}, size, prime))

    def is_everything(self) -> bool:
        """Return whether this is the whole algebra."""
        return self.span.dimension == self.span.size

    def adjoin(self, generator: Sum[int], matrix: RationalArray) -> None:
        """Add a ``generator`` with the fusion ``matrix``, and close the span under it."""
        span, prime = self.span, self.span.prime
        action = matrix.integers(prime)
        products = span.basis() @ action % prime
        waiting = [*products[products.any(axis=1)][::-1]]
        waiting.append(residue_vector(generator, span.size, prime))
        dense = action.toarray()
        while waiting and not self.is_everything():
            if (new := span.add(waiting.pop())) is not None:
                waiting.append(times(new, dense, prime))


def missing_module(
    size: int,
    unit: Sum[int] | None,
    generators: Sequence[Sum[int]],
    matrices: Sequence[RationalArray],
) -> tuple[int, int] | None:
    """
    Return ``None`` if the ``generators``, with fusion ``matrices``, and the ``unit`` generate.

    Else return the dimension that they reach, and a module that they do not.
    """
    # A rank can only drop modulo a prime. These are more primes than can divide any one entry.
    bits = max((matrix.height().bit_length() for matrix in matrices), default=0)
    spans = []
    for prime in islice(primes(size), 3 + bits // 20):
        subalgebra = Subalgebra(size, unit, prime)
        for x, matrix in zip(generators, matrices, strict=True):
            subalgebra.adjoin(x, matrix)
        if subalgebra.is_everything():
            return None
        spans.append((subalgebra.span.dimension, subalgebra.span.missing_unit_vector()))
    return max(spans)


def generating_modules(constants: StructureConstants, unit: int | None) -> list[int]:
    """Return a few modules that generate, together with the module that is the unit, if any."""

    def chosen_from(modules: Iterable[int]) -> list[int] | None:
        subalgebra = Subalgebra(constants.size, None if unit is None else {unit: 1})
        chosen = []
        for a in modules:
            if not subalgebra.span.has_unit_vector(a):
                subalgebra.adjoin({a: 1}, constants.matrix(a))
                chosen.append(a)
        return chosen if subalgebra.is_everything() else None

    # A good generator has few products that are 0, and short ones.
    lengths = constants.row_lengths()
    zeros, terms = (lengths == 0).sum(axis=1), lengths.sum(axis=1)
    chosen = chosen_from(np.lexsort((terms, zeros)).tolist()) or []
    if len(chosen) <= _MOST_GENERATORS_TO_PRUNE:
        for a in chosen[:-1]:  # the last one was not generated by the others
            chosen = chosen_from(b for b in chosen if b != a) or chosen
    return sorted(chosen)
