r"""
An algebra with a unit as a quotient of the polynomial ring in its generators.

Monomials are taken in increasing order. Those that are independent of the earlier ones are a basis,
and the least of the others lead the relations, which are then a reduced Gröbner basis. This is not
from arXiv:0911.3229, whose equation (2.21) is such a presentation of WLM(p,p').
"""

import heapq
import operator
from collections.abc import Mapping
from functools import cached_property
from math import lcm
from typing import Generic, NamedTuple

from wlm_sage import limits
from wlm_sage._types import Matrix, Polynomial, Ring, Scalar
from wlm_sage.arithmetic.modular import ModularSpan, primes, residue_vector
from wlm_sage.arithmetic.rational_arrays import RationalArray
from wlm_sage.arithmetic.sums import K, Sum, combination, linear_image
from wlm_sage.fusion.keys import FiniteKeys

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

Exponents = tuple[int, ...]
Terms = dict[Exponents, Scalar]


def _order(monomial: Exponents) -> tuple[int, Exponents]:
    """Return the key of the degree reverse lexicographic order, which is Sage's default."""
    return sum(monomial), tuple(-n for n in reversed(monomial))


class _NormalForms(NamedTuple):
    monomials: list[Exponents]
    modules: Matrix  # row a has the coefficients of the module a
    relations: list[Terms]


class TablePresentation(Generic[K]):
    """The presentation in the ``generators``, a dict from each variable to its fusion matrix."""

    def __init__(
        self, keys: FiniteKeys[K], unit: Sum[int], generators: Mapping[str, RationalArray]
    ) -> None:
        self.variables = tuple(generators)
        self._keys, self._unit, self._matrices = keys, unit, list(generators.values())

    def _modulo(self, prime: int) -> _NormalForms | None:
        """Choose the monomials modulo a prime, and return the result if it is right over QQ."""
        size, one = self._keys.size, (0,) * len(self.variables)
        span, values, waiting = ModularSpan(size, prime), {one: self._unit}, [(_order(one), one)]
        basis: list[Exponents] = []
        leading: list[Exponents] = []
        while waiting:
            monomial = heapq.heappop(waiting)[1]
            if any(all(map(operator.le, other, monomial)) for other in leading):
                continue
            if span.add(residue_vector(values[monomial], size, prime)) is None:
                leading.append(monomial)
                continue
            basis.append(monomial)
            for g, action in enumerate(self._matrices):
                following = (*monomial[:g], monomial[g] + 1, *monomial[g + 1 :])
                if following not in values:
                    values[following] = linear_image(action.row, values[monomial])
                    heapq.heappush(waiting, (_order(following), following))
        if len(basis) < size:
            return None

        def rows(monomials: list[Exponents]) -> Matrix:
            entries = {(n, a): c for n, m in enumerate(monomials) for a, c in values[m].items()}
            return matrix(QQ, len(monomials), size, entries, sparse=False)

        modules = ~rows(basis)
        relations = [
            {monomial: 1, **{basis[n]: -c for n, c in row.dict().items()}}
            for monomial, row in zip(leading, rows(leading) * modules, strict=True)
        ]
        is_right = [max(terms, key=_order) for terms in relations] == leading
        return _NormalForms(basis, modules, relations) if is_right else None

    @cached_property
    def _forms(self) -> _NormalForms:
        size = self._keys.size
        steps = size**4 // 500 + (len(self.variables) * size) ** 2
        limits.check("finding the polynomials", steps=steps, instead="compute with the modules")
        return next(filter(None, map(self._modulo, primes(size))))

    @cached_property
    def denominator(self) -> int:
        """A common denominator of the generators' matrices, the unit and the normal forms."""
        unit = RationalArray.of_rows(self._keys.size, [self._unit])
        others = (array.denominator for array in (unit, *self._matrices))
        return lcm(int(self._forms.modules.denominator()), *others)

    def relations(self, ring: Ring) -> list[Polynomial]:
        """Return the reduced Gröbner basis of the ideal."""
        return [ring(terms) for terms in self._forms.relations]

    def polynomial(self, x: Sum[K], ring: Ring) -> Polynomial:
        """Return the normal form of a sum."""
        monomials, modules, _ = self._forms
        terms = combination((modules.row(self._keys.index(a)).dict(), c) for a, c in x.items())
        return ring({monomials[n]: c for n, c in terms.items()})

    def in_modules(self, terms: Terms) -> Sum[K]:
        """Return the sum that a polynomial stands for."""
        entries = max((action.codes.nnz for action in self._matrices), default=0)
        # Each factor is a product with a matrix, of numbers whose length grows with the degree.
        steps = sum(n * (10 + entries) * (1 + n // 2000) for n in map(sum, terms))
        limits.check("this polynomial", steps=steps, instead="take powers of the generators")

        def value(monomial: Exponents) -> Sum[int]:
            x = self._unit
            for action, exponent in zip(self._matrices, monomial, strict=True):
                for _ in range(exponent):
                    x = linear_image(action.row, x)
            return x

        return {self._keys.at(a): c for a, c in linear_image(value, terms).items()}
