"""The elements of a finite fusion algebra: their matrices, and what their eigenvalues say."""

import operator
from collections.abc import Iterable
from itertools import accumulate
from typing import Self

from wlm_sage import limits, progress
from wlm_sage._types import Key, Matrix, Partition, Polynomial, Ring, SageObject, Scalar, Vector
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import shown
from wlm_sage.fusion import characteristic
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.rule import FiniteFusionRule
from wlm_sage.spectral import invariants

from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ


class FiniteFusionElement(FusionElement):
    r"""
    An element of an algebra with a finite basis.

    Its invariants are read off the local summands, with no linear algebra on the whole algebra.
    The trace, the determinant, the characteristic polynomial and the tests for units and
    nilpotents work over any commutative ring; a float counts as the fraction that it is. The
    others need algebraic coefficients.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: x = WLM(2, 3).fusion_algebra()[1,2]
        sage: t = polygen(ZZ, "t")
        sage: x.det(), (GF(5)(1) * x.parent().change_ring(ZZ)(x)).det(), (t * x).det()
        (64, 4, 64*t^28)
    """

    @property
    def _rule(self) -> FiniteFusionRule[Key]:
        return self.parent()._rule

    def fusion_matrix(self) -> Matrix:
        r"""
        Return the matrix `N` of this element, with `N_{\mu\nu}^\lambda` in row `\nu`.

        Sage's ``to_matrix()`` is its transpose.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra()[1,2].fusion_matrix()
            [0 1 0 0 0 0]
            [0 0 1 0 0 0]
            [0 2 0 0 2 0]
            [0 0 0 0 1 0]
            [0 0 0 0 0 1]
            [0 2 0 0 2 0]
        """
        return self.parent().fusion_matrix(self)

    def to_matrix(
        self, base_ring: Ring = None, action: SageObject = None, side: str = "left"
    ) -> Matrix:
        r"""
        Return the matrix of multiplication in Sage's convention: the transposed fusion matrix.

        INPUT:

        - ``base_ring`` -- (default: that of the algebra) the ring of the entries
        - ``action``, ``side`` -- as for Sage's algebras with a basis

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: x = WLM(2, 3).fusion_algebra()[2,1]
            sage: x.to_matrix() == x.fusion_matrix().T
            True
        """
        if action is not None:
            return super().to_matrix(base_ring, action, side)
        n, entries = self._rule.keys.size, self.fusion_matrix().dict()
        transposed = {(column, row): c for (row, column), c in entries.items()}
        return frozen_matrix(base_ring or self.base_ring(), n, n, transposed)

    _matrix_ = on_left_matrix = to_matrix

    def to_vector(
        self,
        new_base_ring: Ring = None,
        order: Iterable[object] | None = None,
        sparse: bool = False,
    ) -> Vector:
        r"""
        Return the :meth:`dense_coefficient_list` as a vector.

        INPUT:

        - ``new_base_ring`` -- (default: that of the algebra) the ring of the entries
        - ``order`` -- (default: the basis) a list of labels
        - ``sparse`` -- boolean (default: ``False``)

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: W[2,1].to_vector(), W[2,1].to_vector(order=[(2, 1), (1, 2)])
            ((0, 0, 0, 1, 0, 0), (1, 0))
        """
        if order is None:
            return self._vector_(new_base_ring, sparse=sparse)
        entries = self.dense_coefficient_list(order)
        return vector(new_base_ring or self.base_ring(), entries, sparse=sparse)

    def dense_coefficient_list(self, order: Iterable[object] | None = None) -> list[Scalar]:
        r"""
        Return all coefficients, in basis order or the given ``order`` of labels.

        INPUT:

        - ``order`` -- (default: the basis) a list of labels

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra()[2,1].dense_coefficient_list()
            [0, 0, 0, 1, 0, 0]
        """
        return self.to_vector().list() if order is None else list(map(self.multiplicity, order))

    def eigenvalues(self) -> list[Scalar]:
        r"""
        Return the eigenvalues of the fusion matrix, each as often as its algebraic multiplicity.

        OUTPUT: a list, in the order and in the field of the keys of :meth:`jordan_type`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra()[1,2].eigenvalues()
            [2, 0, 0, 0, 0, -2]
        """
        copies: dict[Scalar, list[Scalar]] = {}
        for summand, value in invariants.eigenvalues(self._rule.decomposition, self._terms()):
            copies.setdefault(value, []).extend([value] * summand.dimension)
        return [value for values in copies.values() for value in values]

    def jordan_type(self) -> dict[Scalar, Partition]:
        r"""
        Return the sizes of the Jordan blocks of the fusion matrix, for each eigenvalue.

        OUTPUT: a dict from each eigenvalue to a ``Partition``

        ALGORITHM: the ranks of the powers of this element's block, on one local summand from each
        Galois orbit.

        .. SEEALSO:: :meth:`eigenvalues`, :meth:`minimal_polynomial`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: types = WLM(2, 3).fusion_algebra()[2,1].jordan_type()
            sage: sorted((ZZ(value), sizes) for value, sizes in types.items())
            [(-2, [1, 1, 1, 1, 1]), (0, [3, 3, 3, 3, 3, 1, 1, 1]), (2, [1, 1, 1, 1, 1])]
        """
        return self.parent().jordan_type(self)

    def trace(self) -> Scalar:
        r"""
        Return the trace of the fusion matrix.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(3, 4).fusion_algebra()[3,1].trace()
            42
        """
        return characteristic.trace(self._rule, self._terms(), self.base_ring())

    def determinant(self) -> Scalar:
        r"""
        Return the determinant of the fusion matrix; ``det`` is the same.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[1,2].determinant()
            64
        """
        return characteristic.determinant(self._rule, self._terms(), self.base_ring())

    det = determinant

    def characteristic_polynomial(self, var: str | None = None) -> Polynomial:
        r"""
        Return the characteristic polynomial of the fusion matrix; ``charpoly`` is the same.

        INPUT:

        - ``var`` -- (default: ``"x"``, or ``"x1"`` if the coefficients have that) the name of the
          variable

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[2,1].characteristic_polynomial().factor()
            (x - 2)^5 * (x + 2)^5 * x^18
            sage: (polygen(QQ, "x") * WLM(2, 5).minimal_model_algebra()[1,2]).charpoly()
            x1^2 - x*x1 - x^2
        """
        return characteristic.polynomial(self._rule, self._terms(), self.base_ring(), var)

    charpoly = characteristic_polynomial

    def minimal_polynomial(self, var: str | None = None) -> Polynomial:
        r"""
        Return the minimal polynomial of the fusion matrix; ``minpoly`` is the same.

        INPUT:

        - ``var`` -- as for :meth:`characteristic_polynomial`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[2,1].minimal_polynomial()
            x^5 - 4*x^3
        """
        return characteristic.minimal_polynomial(self._rule, self._terms(), self.base_ring(), var)

    minpoly = minimal_polynomial

    def multiplicity_series(self, z: object, var: str | None = None) -> SageObject:
        r"""
        Return the sum over `n \geq 1` of `t^n` times the multiplicity of ``z`` in the `n`-th power.

        INPUT:

        - ``z`` -- a basis element, a label or text
        - ``var`` -- (default: ``"t"``, or ``"t1"`` if the coefficients have that) the name of the
          variable

        OUTPUT: a rational function; the base ring must be an exact integral domain

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: f = W[1,2].multiplicity_series(W[1,1]); f == f.parent()("t^2/(1 - t^2)")
            True
            sage: f = W[2,1].multiplicity_series(W[4,1]); f == f.parent()("2*t^3/(1 - 4*t^2)")
            True
        """
        key, ring = self.parent()._ambient_algebra()._module_key(z), self.base_ring()
        if not (ring.is_exact() and ring.is_integral_domain()):
            raise ValueError(f"a rational function needs an exact integral domain, not {ring}")
        polynomials = characteristic.polynomials_over(ring, self._terms(), var, "t")
        is_algebraic = rings.are_algebraic([ring.an_element(), *self._terms().values()])
        relation = self.minimal_polynomial() if is_algebraic else self.charpoly()
        degree = relation.degree()
        limits.check("this series", steps=degree**3 // 10, instead="take single powers")
        powers = accumulate(progress.track([self] * degree, degree, "powers"), operator.mul)
        start = polynomials([0, *(power._terms().get(key, 0) for power in powers)])
        denominator = polynomials(relation.list()[::-1])
        return (start * denominator).truncate(degree + 1) / denominator

    def is_nilpotent(self) -> bool:
        r"""
        Return whether a power of this element is zero.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,1].is_nilpotent(), (W[2,1] - W[4,1]).is_nilpotent()
            (False, True)
        """
        return not self or characteristic.is_nilpotent(self._rule, self._terms(), self.base_ring())

    def is_unit(self) -> bool:
        r"""
        Return whether this element has an inverse with coefficients in the base ring.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[1,2].is_unit(), W[2,1].is_unit(), W.change_ring(ZZ)[1,2].is_unit()
            (True, False, False)
        """
        if self._rule.unit is None:
            return False
        if (c := self._as_scalar()) is not None:
            return c.is_unit()
        if self.base_ring().is_field() and rings.are_algebraic(self._terms().values()):
            return invariants.is_invertible(self._rule.decomposition, self._terms())
        return self.determinant().is_unit()

    def inverse(self) -> Self:
        r"""
        Return the inverse, over the fraction field of the base ring; ``~x`` is the same.

        ALGORITHM: the triangular block of this element is inverted on each local summand.

        .. SEEALSO:: :meth:`is_unit`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: (1 + W[2,1]).inverse()
            W[1,1] - 1/3*W[2,1] + 2/3*W[4,1] + 1/3*W[2,1,1,0] - 2/3*W[4,1,1,0]
            sage: _ * (1 + W[2,1])
            W[1,1]

        TESTS::

            sage: ~W[2,1]
            Traceback (most recent call last):
            ...
            ZeroDivisionError: W[2,1] has no inverse: 0 is an eigenvalue of its fusion matrix
        """
        algebra, decomposition = self.parent(), self._rule.decomposition
        if c := self._as_scalar():
            return ~c * algebra.one()
        if not invariants.is_invertible(decomposition, self._terms()):
            raise ZeroDivisionError(
                f"{shown(self)} has no inverse: 0 is an eigenvalue of its fusion matrix"
            )
        terms = invariants.inverse(decomposition, self._terms())
        return algebra.change_ring(self.base_ring().fraction_field())._from_terms(terms)

    __invert__ = inverse

    def fp_dimension(self) -> Scalar:
        r"""
        Return the Frobenius-Perron dimension: of a module, the spectral radius of its matrix.

        It extends linearly to sums where that gives a ring map, and elsewhere sums are refused.
        In the fundamental algebra and its ideals it is the polynomial at `X = Y = 2`. An
        irrational dimension is returned in ``AA``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,3,1,1].fp_dimension(), (W[2,3,1,1]^2).fp_dimension()
            (24, 576)
            sage: WLM(2, 5).minimal_model_algebra()[1,2].fp_dimension()
            1.618033988749895?
        """
        rule, terms = self._rule, self._terms()
        is_sum = bool(terms) and not self.is_module()
        if is_sum and (self.base_ring().characteristic() or not rule.fp_is_ring_map()):
            raise ValueError(
                f"the spectral radius is not a ring map on {self.parent()}, so only a module "
                f"has a Frobenius-Perron dimension, not {shown(self)}"
            )
        radii = [(rule.fp_dimension(key), c if is_sum else 1) for key, c in terms.items()]
        if rings.are_rational(c for _, c in radii):
            return rings.real_number(sum((QQ(c) * radius for radius, c in radii), QQ.zero()))
        total = sum(c * rings.real_number(radius) for radius, c in radii)
        return QQ(total) if rings.are_rational([total]) else total
