r"""
The spectral decomposition of a prototype graph, from closed forms.

Each graph has one eigenvector at 2 and one at -2, and the same chains at every other eigenvalue.
A chain is a list of Taylor orders l and a sign: its vectors are the columns (j, l) of the
tadpole's similarity matrix, repeated with that sign on the second side if there is one.
"""

from collections.abc import Iterator
from typing import Any

from wlm_sage import limits, progress
from wlm_sage._mixin import Mixin
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.arithmetic.rings import polynomial_ring
from wlm_sage.errors import shown
from wlm_sage.limits import Cost
from wlm_sage.tadpole import polynomials, spectrum, tables, vertices

from sage.rings.integer_ring import ZZ


def eigenvalue_polynomial(rho: int, outer: int, inner: int, var: Any) -> Any:
    """Return (x^2 - 4)^outer U_{rho-1}(x/2)^inner, over the integers."""
    ring, degree = polynomial_ring(ZZ, var), 2 * outer + inner * (rho - 1)
    limits.check(
        Cost(memory=2 * degree**2, steps=degree**2 // 50),
        f"a polynomial of degree {shown(degree)}",
        "count the Jordan blocks",
    )
    return (ring.gen() ** 2 - 4) ** outer * ring(polynomials.u(rho).list()) ** inner


class SpectralMethods(Mixin):
    """Eigenvalues, Jordan chains and Jordan form of the adjacency matrix."""

    # The chains at an inner eigenvalue: their Taylor orders, and their sign divided by (-1)^j.
    _inner_chains: tuple[tuple[tuple[int, ...], int], ...]
    _sides = 1

    def _chains(self, j: int) -> list[tuple[tuple[int, ...], int]]:
        """Return the Taylor orders and the sign of each chain at the j-th eigenvalue."""
        chains = self._inner_chains if 0 < j < self._rho else (((0,), 1),)
        return [(orders, sign * (-1) ** j) for orders, sign in chains]

    def _inner_sizes(self) -> list[int]:
        """Return the sizes of the Jordan blocks at an inner eigenvalue."""
        return [len(orders) for orders, _ in self._inner_chains]

    def _vectors(self, table: tables.Table) -> Iterator[tuple[tuple[Any, ...], int]]:
        """Return, for each column of Q in turn, its vector of ``table`` and its sign."""
        rho, degree = self._rho, cyclotomic.degree(2 * self._rho)
        limits.check(
            Cost(
                entries=self._size**2,
                memory=40 * self._size**2 * degree,
                steps=9 * rho**2 * degree * (10 + degree // 2),
            ),
            f"the similarity matrix of this {self._kind} graph",
            "use jordan_type() or characteristic_polynomial()",
        )
        for j in progress.track(range(rho + 1), rho + 1, "eigenvectors"):
            chain = tables.chain(table, rho, j)
            yield from ((chain[l], sign) for orders, sign in self._chains(j) for l in orders)

    def _over_field(self, entries: dict[tuple[int, int], Any]) -> Any:
        return frozen_matrix(cyclotomic.field(2 * self._rho), self._size, self._size, entries)

    def eigenvalues(self) -> list[Any]:
        r"""
        Return the distinct eigenvalues `\lambda_j = 2\cos(j\pi/\rho)`, for `j = 0, \dots, \rho`.

        They lie in ``CyclotomicField(2*rho)``. For their multiplicities see :meth:`jordan_type`.

        EXAMPLES::

            sage: from wlm_sage import TadpoleGraph
            sage: TadpoleGraph(3).eigenvalues()
            [2, 1, -1, -2]
            sage: TadpoleGraph(4).eigenvalues()[1]^2
            2
        """
        rho = self._rho
        limits.check(
            Cost(
                memory=40 * rho * cyclotomic.degree(2 * rho),
                steps=rho * cyclotomic.product_steps(2 * rho),
            ),
            f"listing the eigenvalues of order {shown(rho)}",
            "use rank() or characteristic_polynomial()",
        )
        return list(cyclotomic.multiples_of_angle(spectrum.eigenvalue(rho, 1), rho + 1))

    def characteristic_polynomial(self, var: str = "x") -> Any:
        r"""
        Return the characteristic polynomial `(x^2 - 4)\,U_{\rho-1}(x/2)^n` over ``ZZ``.

        Here `n` is 2 for a cycle, 3 for a tadpole and 4 for an eye-patch.

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: CycleGraph(4).characteristic_polynomial("t").factor()
            (t - 2) * (t + 2) * t^2 * (t^2 - 2)^2

        TESTS::

            sage: CycleGraph(4).characteristic_polynomial("x,y")
            Traceback (most recent call last):
            ...
            ValueError: var must be the name of a variable, such as "x", not 'x,y'
        """
        return eigenvalue_polynomial(self._rho, 1, sum(self._inner_sizes()), var)

    def minimal_polynomial(self, var: str = "x") -> Any:
        r"""
        Return the minimal polynomial `(x^2 - 4)\,U_{\rho-1}(x/2)^n` over ``ZZ``.

        Here `n` is 2 for a cycle, and 3 for a tadpole or an eye-patch.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: E = EyePatchGraph(3)
            sage: E.minimal_polynomial().factor()
            (x - 2) * (x + 2) * (x - 1)^3 * (x + 1)^3
            sage: E.minimal_polynomial()(E.adjacency_matrix()).is_zero()
            True
        """
        return eigenvalue_polynomial(self._rho, 1, max(self._inner_sizes()), var)

    def rank(self) -> Any:
        r"""
        Return the rank of the adjacency matrix, which is singular exactly for even `\rho`.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: [(E.order(), E.rank()) for E in (EyePatchGraph(3), EyePatchGraph(4))]
            [(10, 10), (14, 12)]
        """
        return ZZ(self._size - (0 if self._rho % 2 else len(self._inner_chains)))

    def jordan_type(self) -> dict[Any, Any]:
        r"""
        Return a dictionary from each eigenvalue to the ``Partition`` of its Jordan block sizes.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: list(EyePatchGraph(3).jordan_type().items())
            [(2, [1]), (1, [3, 1]), (-1, [3, 1]), (-2, [1])]
        """
        from sage.combinat.partition import Partition

        return {
            value: Partition(sorted((len(orders) for orders, _ in self._chains(j)), reverse=True))
            for j, value in enumerate(self.eigenvalues())
        }

    def jordan_chains(self) -> list[tuple[Any, tuple[Any, ...]]]:
        r"""
        Return the paper's Jordan chains, in the order of the columns of :meth:`similarity_matrix`.

        OUTPUT:

        A list of pairs `(\lambda, (v_0, v_1, \dots))` with `A v_0 = \lambda v_0` and
        `A v_l = \lambda v_l + v_{l-1}`. The vectors are sparse and immutable.

        EXAMPLES::

            sage: from wlm_sage import TadpoleGraph
            sage: TadpoleGraph(2).jordan_chains()
            [(2, ((1, 2, 4, 2, 4),)),
             (0, ((1, 0, 0, 0, 0), (0, 1, 0, -1, 0), (0, 0, 1, 0, -1))),
             (-2, ((1, -2, 4, -2, 4),))]
        """
        columns = self.similarity_matrix().columns()
        for column in columns:
            column.set_immutable()
        remaining = iter(columns)
        return [
            (value, tuple(next(remaining) for _ in orders))
            for j, value in enumerate(self.eigenvalues())
            for orders, _ in self._chains(j)
        ]

    def similarity_matrix(self) -> Any:
        r"""
        Return the matrix `Q` of generalized eigenvectors: the paper's (3.39), (3.47) or (3.56).

        OUTPUT: a sparse immutable matrix over ``CyclotomicField(2*rho)``

        EXAMPLES::

            sage: from wlm_sage import CycleGraph
            sage: C = CycleGraph(2)
            sage: Q = C.similarity_matrix(); Q
            [ 2  1  0 -2]
            [ 4  0  1  4]
            [ 2 -1  0 -2]
            [ 4  0 -1  4]
            sage: C.adjacency_matrix() * Q == Q * C.jordan_form()
            True
        """
        entries = {}
        for n, (column, sign) in enumerate(self._vectors(tables.taylor)):
            for m in range(self._size):
                vertex, side = self._source(m)
                entries[m, n] = column[vertex] * sign**side
        return self._over_field(entries)

    def similarity_matrix_inverse(self) -> Any:
        r"""
        Return the inverse of :meth:`similarity_matrix`, without inverting a matrix.

        The paper does not give it. Its rows come from Hermite interpolation at the eigenvalues.

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: E = EyePatchGraph(5)
            sage: Q, Qi = E.similarity_matrix(), E.similarity_matrix_inverse()
            sage: Qi * E.adjacency_matrix() * Q == E.jordan_form()
            True
        """
        entries: dict[tuple[int, int], Any] = {}
        for m, (row, sign) in enumerate(self._vectors(tables.hermite)):
            for side in range(self._sides):
                for vertex in range(vertices.size(self._rho)):
                    # A cycle graph drops the tail, as it dropped the columns that live there.
                    if (n := self._position(vertex, side)) >= 0:
                        term = row[vertex] * sign**side / self._sides
                        entries[m, n] = entries.get((m, n), 0) + term
        return self._over_field(entries)

    def jordan_form(self) -> Any:
        r"""
        Return the Jordan canonical form `Q^{-1} A Q`: the paper's (3.40), (3.48) or (3.57).

        EXAMPLES::

            sage: from wlm_sage import EyePatchGraph
            sage: EyePatchGraph(2).jordan_form()
            [ 2  0  0  0  0  0]
            [ 0  0  0  0  0  0]
            [ 0  0  0  1  0  0]
            [ 0  0  0  0  1  0]
            [ 0  0  0  0  0  0]
            [ 0  0  0  0  0 -2]
        """
        entries, n = {}, 0
        for j, value in enumerate(self.eigenvalues()):
            for orders, _ in self._chains(j):
                for l in orders:
                    entries[n, n] = value
                    if l > orders[0]:
                        entries[n - 1, n] = 1
                    n += 1
        return self._over_field(entries)
