"""What the eigenvalues and Jordan blocks of an element's fusion matrix say about the element."""

from typing import Any

from wlm_sage import limits
from wlm_sage._mixin import Mixin
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.scalars import bits
from wlm_sage.errors import shown
from wlm_sage.limits import Cost

from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing


class InvariantMethods(Mixin):
    """These read the blocks of the web, and do no linear algebra on the whole algebra."""

    def _factors(self) -> list[tuple[Any, int, int]]:
        """Return the factors of the characteristic polynomial, with their two exponents."""
        size = self.parent()._keys.size ** 2 * max((bits(c) for _, c in self.items()), default=0)
        limits.check(Cost(steps=size // 2), "the polynomials of this element", "use jordan_type()")
        rational, parts = self.parent()._spectrum(self)
        if rational:
            order = self.parent()._p * self.parent()._q
            cost = len(parts) * cyclotomic.degree(2 * order) * cyclotomic.product_steps(2 * order)
            limits.check(
                Cost(steps=4 * cost), "the polynomials of this element", "use jordan_type()"
            )
        found: dict[Any, tuple[int, int]] = {}
        for value, count, blocks in parts:
            f = value.minpoly() if rational else PolynomialRing(value.parent(), "x")([-value, 1])
            total, longest = found.get(f, (0, 0))
            found[f] = total + count * sum(blocks) // f.degree(), max(longest, *blocks)
        return [(f, *exponents) for f, exponents in found.items()]

    def _product_of(self, factors: list[Any], var: str) -> Any:
        return PolynomialRing(self.base_ring(), var)(prod(factors).list() if factors else 1)

    def jordan_type(self) -> dict[Any, Any]:
        r"""
        Return the sizes of the Jordan blocks of the fusion matrix, for each eigenvalue.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: types = WLM(2, 3).fusion_algebra()[2,1].jordan_type()
            sage: sorted((ZZ(value), sizes) for value, sizes in types.items())
            [(-2, [1, 1, 1, 1, 1]), (0, [3, 3, 3, 3, 3, 1, 1, 1]), (2, [1, 1, 1, 1, 1])]
        """
        return self.parent().jordan_type(self)

    def trace(self) -> Any:
        r"""
        Return the trace of the fusion matrix.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(3, 4).fusion_algebra()[3,1].trace()
            42
        """
        rational, parts = self.parent()._spectrum(self)
        mean = cyclotomic.mean_of_conjugates if rational else lambda value: value
        return self.base_ring()(sum(n * sum(blocks) * mean(value) for value, n, blocks in parts))

    def determinant(self) -> Any:
        r"""
        Return the determinant of the fusion matrix; ``det`` is the same.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[1,2].determinant()
            64
        """
        norms = (((-1) ** f.degree() * f[0]) ** m for f, m, _ in self._factors())
        return self.base_ring()(prod(norms))

    det = determinant

    def characteristic_polynomial(self, var: str = "x") -> Any:
        r"""
        Return the characteristic polynomial of the fusion matrix; ``charpoly`` is the same.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[2,1].characteristic_polynomial().factor()
            (x - 2)^5 * (x + 2)^5 * x^18
        """
        return self._product_of([f**m for f, m, _ in self._factors()], var)

    charpoly = characteristic_polynomial

    def minimal_polynomial(self, var: str = "x") -> Any:
        r"""
        Return the minimal polynomial of the fusion matrix; ``minpoly`` is the same.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[2,1].minimal_polynomial()
            x^5 - 4*x^3
        """
        return self._product_of([f**m for f, _, m in self._factors()], var)

    minpoly = minimal_polynomial

    def is_nilpotent(self) -> bool:
        r"""
        Return whether a power of this element is zero.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,1].is_nilpotent(), (W[2,1] - W[4,1]).is_nilpotent()
            (False, True)
        """
        return not self or not any(self.parent()._eigenvalues(self))

    def is_unit(self) -> bool:
        r"""
        Return whether this element has an inverse with coefficients in the base ring.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[1,2].is_unit(), W[2,1].is_unit(), W.change_ring(ZZ)[1,2].is_unit()
            (True, False, False)
        """
        algebra = self.parent()
        if algebra._unit is None:
            return False
        if (c := self._as_scalar()) is not None:
            return c.is_unit()
        if self.base_ring().is_field():
            return all(algebra._eigenvalues(self))
        return self.determinant().is_unit()

    def _as_scalar(self) -> Any:
        """Return c if this element is c times the unit, and otherwise ``None``."""
        one = self.parent().one()
        for key, c in one:
            if (
                c.is_unit()
                and self == (scalar := self.multiplicity(key) * c.inverse_of_unit()) * one
            ):
                return scalar
        return None

    def inverse(self) -> Any:
        r"""
        Return the inverse, over the fraction field of the base ring; ``~x`` is the same.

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
        algebra = self.parent()
        if c := self._as_scalar():
            return ~c * algebra.one()
        if not all(algebra._eigenvalues(self)):
            raise ZeroDivisionError(
                f"{shown(self)} has no inverse: 0 is an eigenvalue of its fusion matrix"
            )
        algebra = algebra.change_ring(self.base_ring().fraction_field())
        return algebra._inverse(algebra(self))

    def fp_dimension(self) -> Any:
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
        return self.parent()._fp_dimension_of(self)
