r"""
All fusion matrices from those of generators.

Let G_1, ..., G_k be commuting matrices, and u a row vector whose images under their products span
everything. Then for each module a there is exactly one polynomial N_a in them with u N_a = e_a, and
it is the only matrix with that row which commutes with them. The N_a are the regular representation
of a commutative associative algebra with the unit u.

They are computed modulo primes and lifted to QQ. A lift is accepted when it commutes exactly with
the generators, so more primes are taken only if the constants are long.

REFERENCES: arXiv:0911.3229, (2.19) and (2.29), for WLM(p,p'). The method is not the paper's.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from math import prod

import numpy as np
from scipy.sparse import csr_array, kron, vstack

from wlm_sage import limits
from wlm_sage._types import Array, SparseArray
from wlm_sage.arithmetic.modular import ModularSpan, primes, residue_vector, times
from wlm_sage.arithmetic.rational_arrays import RationalArray, noncommuting_entry
from wlm_sage.arithmetic.scalars import dot
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.fusion.tables.structure_constants import StructureConstants, missing_module
from wlm_sage.fusion.tables.tables import stacked_constants

from sage.arith.misc import CRT_basis
from sage.rings.integer_ring import ZZ

_ENTRIES_AT_ONCE = 16_000_000
_FEW = 8  # terms, up to which sparse sums are quicker than dense products


class NotCyclic(ValueError):
    """The images of the unit span only some ``dimension``, which lacks the ``missing`` module."""

    def __init__(self, dimension: int, missing: int) -> None:
        super().__init__("the generators do not reach every module from the unit")
        self.dimension, self.missing = dimension, missing


def _check_work(size: int, moduli: int, numbers: int = 0) -> None:
    """Refuse ``size`` modules modulo ``moduli`` primes, with ``numbers`` distinct constants."""
    limits.check(
        "finding all products from those of the generators",
        memory=16 * moduli * size * size,
        steps=moduli * size**4 // 8000 + moduli**2 * numbers // 9,
        instead="use a smaller algebra",
    )


class _Monomials:
    """
    Modulo a prime, polynomials in the generators that take the unit to a basis, if any do.

    Each is an earlier one times a generator, less a few others that cancel terms of its image. For
    most fusion graphs the images are then the modules themselves, and all matrices stay sparse.
    """

    def __init__(self, generators: Sequence[RationalArray], unit: Sum[int], prime: int) -> None:
        self.prime, size = prime, generators[0].shape[0]
        self.span = ModularSpan(size, prime, extra=size)
        self._matrices = [matrix.integers(prime) for matrix in generators]
        self._steps: list[tuple[int, int, dict[int, int]]] = []  # earlier, generator, others
        self._images: list[Array] = []
        self._scale = RationalArray.of_rows(size, [unit]).denominator % prime
        self._add(residue_vector(unit, size, prime))
        for g, matrix in enumerate(self._matrices):
            dense = matrix.toarray()
            for earlier, image in enumerate(self._images):  # the list grows meanwhile
                if (others := self._add(times(image, dense, prime))) is not None:
                    self._steps.append((earlier, g, others))

    def _add(self, image: Array) -> dict[int, int] | None:
        """
        Keep an independent ``image``, and return the multiples of earlier ones that were added.

        The extra columns of the span hold the inverse of the matrix of the images that are kept.
        """
        size = self.span.size
        rest, added = np.split(self.span.reduced(np.concatenate([image, 0 * image])), 2)
        if not rest.any():
            return None
        others = {n: added[n] for n in np.flatnonzero(added).tolist()}
        if len(others) > _FEW:
            rest, others = image, {}
        self.span.add(np.concatenate([rest, np.arange(size) == len(self._images)]))
        self._images.append(rest)
        return others

    def is_basis(self) -> bool:
        return self.span.dimension == self.span.size

    def fusion_matrices(self, start: int, stop: int) -> SparseArray:
        """Return the fusion matrices of the modules ``start`` to ``stop - 1``, stacked."""
        size, prime, count = self.span.size, self.prime, stop - start
        # Row n has the products of polynomial n with these modules, side by side.
        identity = csr_array(np.identity(count, dtype=np.int64))
        actions = [csr_array(kron(identity, matrix, "csr")) for matrix in self._matrices]
        rows = [csr_array(np.eye(count, size, start, dtype=np.int64).reshape(1, -1))]
        for earlier, g, others in self._steps:
            row = rows[earlier] @ actions[g]
            for n, c in others.items():
                row += c * rows[n]
            rows.append(_residues(row, prime))
        inverse, images = self.span.rows[:, size:] * self._scale % prime, csr_array(vstack(rows))
        if np.count_nonzero(inverse) <= _FEW * size:
            products = csr_array(inverse) @ images
        else:
            products = csr_array(inverse.astype(float) @ images.astype(float).toarray())
        found = _residues(products.astype(np.int64), prime).tocoo()
        module, column = np.divmod(found.col, size)
        return csr_array((found.data, (module * size + found.row, column)), (count * size, size))


def _residues(array: SparseArray, prime: int) -> SparseArray:
    """Reduce ``array`` modulo ``prime`` in place, and return it."""
    array.data %= prime
    array.eliminate_zeros()
    return array


def _good_primes(generators: Sequence[RationalArray], unit: Sum[int]) -> Iterator[_Monomials]:
    """Return the monomials for each prime at which they give a basis, or raise ``NotCyclic``."""
    size = generators[0].shape[0]
    candidates = (_Monomials(generators, unit, prime) for prime in primes(size))
    first, units = next(candidates), [unit] * len(generators)
    if not first.is_basis() and (shortfall := missing_module(size, unit, units, generators)):
        raise NotCyclic(*shortfall)
    return filter(_Monomials.is_basis, chain([first], candidates))


def _lifts(
    bases: list[_Monomials], supply: Iterator[_Monomials], start: int, stop: int
) -> Iterator[RationalArray]:
    """
    Yield ever likelier matrices of the modules ``start`` to ``stop - 1``, from their residues.

    After each try by rational reconstruction, the ``bases`` are doubled from the ``supply``.
    """
    size = bases[0].span.size
    codes = csr_array(((stop - start) * size, size), dtype=np.int64)
    residues = np.zeros((1, 0), dtype=np.int64)
    while True:
        for basis in bases[residues.shape[1] :]:
            # Entries get the same code as long as they agree modulo every prime so far.
            codes = codes * basis.prime + basis.fusion_matrices(start, stop)
            distinct, codes.data = np.unique(codes.data, return_inverse=True)
            codes.data += 1
            earlier, last = np.divmod(np.concatenate([[0], distinct]), basis.prime)
            residues = np.column_stack([residues[earlier], last])
            _check_work(size, len(bases), len(residues))
        moduli = [ZZ(basis.prime) for basis in bases]
        weights, modulus = CRT_basis(moduli), prod(moduli)
        numbers = (ZZ(dot(weights, row)) % modulus for row in residues.tolist())
        with suppress(ArithmeticError):
            values = [n.rational_reconstruction(modulus) for n in numbers]
            yield RationalArray(codes.copy(), values)
        _check_work(size, 2 * len(bases))
        bases.extend(islice(supply, len(bases)))


def _is_right(
    stack: RationalArray, start: int, generators: Sequence[RationalArray], unit: Sum[int]
) -> bool:
    """Return whether the ``stack`` holds the fusion matrices of the modules from ``start`` on."""
    size = stack.shape[1]
    for n in range(stack.shape[0] // size):
        if linear_image(stack.row, {n * size + a: c for a, c in unit.items()}) != {start + n: 1}:
            return False
    return not any(noncommuting_entry(stack, matrix) for matrix in generators)


def constants_from_generators(
    generators: Sequence[RationalArray], unit: Sum[int]
) -> StructureConstants:
    """Return the table for one or more commuting ``generators``, or raise ``NotCyclic``."""
    size = generators[0].shape[0]
    _check_work(size, 1)
    supply = _good_primes(generators, unit)
    bases = [next(supply)]
    step = max(1, _ENTRIES_AT_ONCE // (size * size))

    def stack_from(start: int) -> RationalArray:
        lifts = _lifts(bases, supply, start, min(start + step, size))
        return next(stack for stack in lifts if _is_right(stack, start, generators, unit))

    starts = range(0, size, step)
    return stacked_constants(size, map(stack_from, starts), len(starts))
