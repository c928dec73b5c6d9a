"""An algebra's Jordan web, the Jordan types of its elements, and the Verlinde formula."""

from typing import Any

from wlm_sage import limits, progress
from wlm_sage._mixin import Mixin
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import shown
from wlm_sage.limits import Cost
from wlm_sage.webs import hermite, local
from wlm_sage.webs.web import JordanWeb

from sage.rings.rational_field import QQ

# An eigenvalue, how many sites have it or one of its conjugates, and the blocks at each.
Part = tuple[Any, int, list[int]]


def _real_number(value: Any) -> Any:
    from sage.rings.qqbar import AA, QQbar

    return QQ(value) if value in QQ else AA(QQbar(value))


class JordanMethods(Mixin):
    """
    These see an algebra as a module over the fundamental one, site by site.

    An algebra supplies ``_layout()``, ``_presentation()`` and ``_lift(key)``. A quotient also
    supplies ``_relations()`` and ``_local_ideal()``. An algebra that is no subquotient of the
    fundamental one replaces ``_jordan_type()``, ``_spectrum()``, ``_eigenvalues()`` and
    ``_inverse()``, and raises in ``_layout()``.
    """

    def _relations(self) -> list[local.Terms]:
        """Return generators of the ideal of the fundamental algebra that is divided out."""
        return []

    def _defining_numbers(self) -> list[Any]:
        """Return the coefficients that define this algebra and its basis, if any is irrational."""
        return []

    def _local_ideal(self, i: int, j: int, field: Any) -> tuple[Any, Any]:
        """Return the points at a site, and as rows the combinations of them that are 0 here."""
        points = self._layout().points(i, j)
        return points, frozen_matrix(field, 0, len(points), {})

    def _lifted(self, x: Any) -> local.Terms:
        """Return a sum of modules of the fundamental algebra that acts here as ``x`` does."""
        total: local.Terms = {}
        for key, c in self._operator(x):
            for label, m in self._lift(key).items():
                total[label] = total.get(label, 0) + c * m
        return total

    def _expansion(self, x: Any) -> tuple[local.Expansion, bool]:
        """Return the Taylor series of ``x``, and whether all data are rational."""
        p, q, terms = self._p, self._q, self._lifted(x)
        numbers = [*terms.values(), *self._defining_numbers()]
        rational = rings.are_rational(numbers)
        expansion = local.Expansion(p, q, terms, rings.field_for(2 * p * q, numbers))
        expansion.check(local.site_count(p, q, rational), orders=40)
        return expansion, rational

    def _present(self, field: Any, rational: bool) -> Any:
        """Yield (i, j, n, points, ideal) for the sites of this algebra, up to conjugacy."""
        for i, j, n in local.sites_up_to_conjugacy(self._p, self._q, rational):
            points, ideal = self._local_ideal(i, j, field)
            if len(points) > ideal.nrows():
                yield i, j, n, points, ideal

    def _blocks(self, expansion: local.Expansion, rational: bool) -> dict[tuple[int, int], Part]:
        found = {}
        for i, j, n, points, ideal in self._present(expansion.field, rational):
            series = expansion.at(i, j)
            value = series.get((0, 0), expansion.field.zero())
            found[i, j] = value, n, local.jordan_blocks(series, points, ideal)
        return found

    def _spectrum(self, x: Any) -> tuple[bool, list[Part]]:
        """Return whether each eigenvalue stands for its conjugates too, and the eigenvalues."""
        expansion, rational = self._expansion(x)
        return rational, list(self._blocks(expansion, rational).values())

    def _eigenvalues(self, x: Any) -> list[Any]:
        """Return the eigenvalues of ``x``, but perhaps not their conjugates."""
        expansion, rational = self._expansion(x)
        return [expansion.coefficient(*s[:2]) for s in self._present(expansion.field, rational)]

    def _jordan_type(self, x: Any) -> dict[Any, list[int]]:
        p, q = self._p, self._q
        expansion, rational = self._expansion(x)
        expansion.check((p + 1) * (q + 1), orders=1)
        blocks = self._blocks(expansion, rational)
        left, right = local.representatives(p, rational), local.representatives(q, rational)
        found: dict[Any, list[int]] = {}
        for i, g in enumerate(progress.track(left, p + 1, "eigenvalues")):
            for j, h in enumerate(right):
                if (g, h) in blocks:
                    found.setdefault(expansion.coefficient(i, j), []).extend(blocks[g, h][2])
        return found

    def _inverse(self, x: Any) -> Any:
        """Return the inverse of a unit over a field, by inverting its series at each site."""
        p, q = self._p, self._q
        expansion, rational = self._expansion(x)
        hermite.check_interpolation(p, q, rational, "this inverse")
        parts = (
            (i, j, n, local.inverse(expansion.at(i, j), points))
            for i, j, n, points, _ in self._present(expansion.field, rational)
        )
        return self._from_fundamental(hermite.interpolate(p, q, parts, expansion.field, rational))

    def _fp_dimension(self, key: Any) -> Any:
        """Return the spectral radius of a basis element, as a rational or algebraic number."""
        from sage.rings.qqbar import QQbar

        values = self._jordan_type(self._monomial(key))
        roughly = {value: abs(complex(value)) for value in values}
        bound = max(roughly.values()) * (1 - 1e-9)
        return max(abs(QQbar(value)) for value in values if roughly[value] >= bound)

    def _fp_is_ring_map(self) -> bool:
        """Return whether the spectral radii of the basis extend to a ring map."""
        n = self._keys.size
        limits.check(Cost(steps=2000 * n * n), "testing the dimensions", "ask for those of modules")
        radii = {key: self._fp_dimension(key) for key in self._keys}
        return all(
            sum(m * radii[key] for key, m in self._product(a, b).items()) == radii[a] * radii[b]
            for a in radii
            for b in radii
        )

    def _fp_dimension_of(self, x: Any) -> Any:
        exact = self._exact()
        if x and not x.is_module() and (self._has_torsion or not exact._fp_is_ring_map()):
            raise ValueError(
                f"the spectral radius is no ring map on {self}, so only a module "
                f"has a Frobenius-Perron dimension, not {shown(x)}"
            )
        radii = ((c, _real_number(exact._fp_dimension(key))) for key, c in x)
        total = sum((radius if c == 1 else c * radius for c, radius in radii), QQ.zero())
        return QQ(total) if total.parent().is_exact() and total in QQ else total

    def jordan_web(self) -> JordanWeb:
        r"""
        Return the Jordan web: common generalized eigenvectors of :meth:`X` and :meth:`Y`.

        A quotient has one here if its ideal is monomial in `X - \beta_i` and `Y - \beta'_j` at
        every `(i,j)`. Otherwise this raises :class:`~wlm_sage.NoJordanWeb` if it is proved that
        there is no web, and else a ``ValueError``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).projective_algebra().jordan_web().counts()
            {'(1,1)': 2, '(1,2)': 2, '(2,1)': 1, '(2,2)': 1}
        """
        if self._has_torsion:
            raise ValueError(
                f"the Jordan web is that of characteristic 0, not of {self.base_ring()}: "
                "use the algebra over QQ"
            )
        return JordanWeb(self, self._exact()._layout())

    def jordan_type(self, x: Any) -> dict[Any, Any]:
        r"""
        Return the sizes of the Jordan blocks of the fusion matrix of ``x``.

        OUTPUT: a dict from each eigenvalue to a ``Partition``. The eigenvalues lie in the model's
        ``field()``, or in a larger one if the coefficients of ``x`` need that.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(3, 4).fusion_algebra()
            sage: types = W.jordan_type(W[2,3]).values()
            sage: [sum(list(sizes).count(n) for sizes in types) for n in (1, 2, 3, 4, 5)]
            [12, 4, 10, 1, 2]
        """
        from sage.combinat.partition import Partition

        found = self._jordan_type(x)
        return {value: Partition(sorted(sizes, reverse=True)) for value, sizes in found.items()}

    def _verlinde(self, x: Any, y: Any, z: Any) -> Any:
        """Return the entry (y, z) of Q B Q^-1, for the block form B of the element x."""
        web = self.jordan_web()
        form = web.block_form(x)
        row = web.similarity_matrix(form.base_ring())[self._keys.index(y)] * form
        value = row * web.similarity_matrix_inverse(form.base_ring()).column(self._keys.index(z))
        return QQ(value) if value in QQ else x.base_ring()(value)

    def verlinde_coefficient(self, x: Any, y: Any, z: Any) -> Any:
        r"""
        Return the multiplicity of ``z`` in the product of ``x`` and ``y``, from the web alone.

        This is the generalized Verlinde formula

        .. MATH::

            N_{\mu\nu}^\lambda = \sum_{i,j} \sum_{m,m'} \sum_{l \le m,\, l' \le m'}
            Q_{\mu,(i,j,m-l,m'-l')} \, Q_{\nu,(i,j,l,l')} \, Q^{-1}_{(i,j,m,m'),\lambda},

        summed exactly. It does not use the fusion product. In the fundamental algebra and its
        ideals it runs on the factors of `Q`, which is never multiplied out.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(20, 21).fusion_algebra()
            sage: x, y, z = W[20,21,3,4], W[40,21,5,6], W[20,21,1,0]
            sage: W.verlinde_coefficient(x, y, z), W.fusion_coefficient(x, y, z)
            (16, 16)
        """
        self._exact()._layout()
        x, y, z = self._operator(x), self(self._operator(y)), self._module_key(z)
        return sum((c * self._verlinde(x, key, z) for key, c in y), self.base_ring().zero())
