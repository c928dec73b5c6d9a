"""The structure constants of an algebra: one by one, as fusion matrices, and all at once."""

from typing import Any

from scipy.sparse import csr_array

from wlm_sage import limits, progress
from wlm_sage._mixin import Mixin
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.limits import Cost

from sage.rings.integer_ring import ZZ

Entries = dict[tuple[int, int], Any]


class MatrixMethods(Mixin):
    """These rest on ``_product``; the paper's algebras replace the three hooks by array code."""

    def _coefficient(self, x: Any, y: Any, z: Any) -> Any:
        return self._product(x, y).get(z, 0)

    def _matrix_entries(self, key: Any) -> Entries:
        keys, index = self._keys, self._keys.index
        limits.check(Cost(entries=keys.size), "this fusion matrix", "take single products")
        probes = [keys.at(n * (keys.size - 1) // 4) for n in range(5)]
        terms = keys.size * max(self._product_bound(key, other) for other in probes)
        limits.check(Cost(entries=terms // 4), "this fusion matrix", "take single products")
        return {
            (row, index(result)): c
            for row, other in enumerate(keys)
            for result, c in self._product(key, other).items()
        }

    def _structure_constants(self) -> csr_array:
        n = self._keys.size
        limits.check(
            Cost(memory=20 * n**3, steps=n * n * (20 + n // 2)),
            "the array of all structure constants",
            "use fusion_matrix() or fusion_coefficient()",
        )
        rows, columns, values = [], [], []
        for first, key in enumerate(progress.track(self._keys, n, "structure constants")):
            for (row, column), c in self._matrix_entries(key).items():
                rows.append(first * n + row)
                columns.append(column)
                values.append(int(c))
        return csr_array((values, (rows, columns)), shape=(n * n, n), dtype="int64")

    def fusion_coefficient(self, x: Any, y: Any, z: Any) -> Any:
        r"""
        Return the multiplicity of the module ``z`` in the product of ``x`` and ``y``.

        Each is an element, a label or text. ``Nk_ij`` is the same, as in Sage's ``FusionRing``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.fusion_coefficient(W[2,1], W[2,1,1,0], W[4,1]), W.Nk_ij((2, 1), (2, 1), (1, 1))
            (2, 0)
        """
        x, y, z = self._operator(x), self._operator(y), self._acting()._module_key(z)
        each = 20 + min(self._p + self._q, 10**6)
        limits.check(Cost(steps=len(x) * len(y) * each), "this coefficient", "use fewer terms")
        terms = (c * d * self._coefficient(a, b, z) for a, c in x for b, d in y)
        return sum(terms, self.base_ring().zero())

    Nk_ij = fusion_coefficient

    def fusion_matrix(self, x: Any) -> Any:
        r"""
        Return the matrix `N_x`, with the multiplicity of `\lambda` in `x \otimes \nu` in row
        `\nu` and column `\lambda`.

        ``x`` may come from the fundamental algebra, or be ``"X"`` or ``"Y"``. The matrix is
        sparse and immutable, and over ``ZZ`` if its entries are integers.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(1, 2)
            sage: M.projective_algebra().fusion_matrix(M.fusion_algebra()[1,2])
            [0 1 0 0]
            [2 0 2 0]
            [0 0 0 1]
            [2 0 2 0]
        """
        x, n = self._operator(x), self._keys.size
        limits.check(
            Cost(entries=n, steps=len(x) * n * 20), "this fusion matrix", "take single products"
        )
        ring = x.base_ring()
        exact = ring.is_exact() and not ring.characteristic()
        if x.is_module() and exact and self._is_integral():
            return frozen_matrix(ZZ, n, n, self._matrix_entries(x.label()))
        entries: Entries = {}
        for key, c in progress.track(x, len(x), "fusion matrices"):
            for position, m in self._matrix_entries(key).items():
                entries[position] = entries.get(position, 0) + c * m
        integral = exact and all(c in ZZ for c in entries.values())
        return frozen_matrix(ZZ if integral else ring, n, n, entries)

    def X(self) -> Any:
        r"""
        Return the matrix of `X`, which is the module `(2,1)`, or for `p = 1` twice that module.

        In an ideal this is the paper's auxiliary matrix.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).projective_algebra().X()
            [0 0 2 0]
            [0 0 0 2]
            [2 0 0 0]
            [0 2 0 0]
        """
        return self._exact().fusion_matrix("X")

    def Y(self) -> Any:
        r"""
        Return the matrix of `Y`, which is the module `(1,2)`.

        In an ideal this is the paper's auxiliary matrix.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: B = WLM(3, 4).boundary_algebra()
            sage: B.X() * B.Y() == B.Y() * B.X()
            True
        """
        return self._exact().fusion_matrix("Y")

    def structure_constants(self) -> csr_array:
        r"""
        Return all fusion coefficients as a SciPy sparse array of integers.

        For `n` basis elements, `N_{\mu\nu}^\lambda` is in row `\mu n + \nu` and column `\lambda`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: N = WLM(2, 3).fusion_algebra().structure_constants()
            sage: N.shape, int(N.max())
            ((784, 28), 8)
        """
        if not self._is_integral():
            raise ValueError(
                f"the structure constants of the {self._title()} are not all integers: "
                "use fusion_matrix()"
            )
        return self._structure_constants()
