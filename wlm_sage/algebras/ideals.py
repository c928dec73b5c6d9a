"""Ideals, as subspaces of an algebra."""

from collections.abc import Iterable
from functools import cached_property
from numbers import Integral
from typing import Any

from wlm_sage import limits
from wlm_sage._mixin import Mixin
from wlm_sage._pickling import Reduction, by_method
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.arithmetic.scalars import bits
from wlm_sage.errors import integer, shown
from wlm_sage.limits import Cost

from sage.rings.ideal import Ideal_generic
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.sage_object import SageObject


class Ideal(SageObject):
    r"""
    The ideal that some elements generate, in an algebra over a field.

    It answers ``in``, and has sums, products, powers, ``==`` and ``<=``.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: W = WLM(2, 3).fusion_algebra()
        sage: I = W.ideal(W[2,3]); I
        Ideal (W[2,3]) of the fundamental fusion algebra of WLM(2,3)
        sage: W[4,3,1,2] in I, W[2,1] in I, I <= W.ideal(W[2,1])
        (True, False, True)
    """

    def __init__(self, algebra: Any, generators: Iterable[Any]) -> None:
        self._algebra, self._gens = algebra, tuple(generators)

    @cached_property
    def _rules(self) -> dict[Any, dict[Any, Any]]:
        """For each basis key that depends on earlier ones modulo the ideal, that combination."""
        algebra, n = self._algebra, self._algebra._keys.size
        numbers = [c for x in self._gens for _, c in x]
        rational = rings.are_rational([*numbers, *algebra._defining_numbers()])
        size = 1 + max(map(bits, numbers), default=0) // 30
        limits.check(
            Cost(
                entries=n * n, steps=len(self._gens) * size * (n**3 // 20 if rational else 5 * n**3)
            ),
            "computing this ideal",
            "use a smaller model",
        )
        field = QQ if rational else algebra.base_ring()
        # The columns are reversed, so that each pivot is the last key of its row.
        rows: list[dict[int, Any]] = []
        for x in self._gens:
            products: list[dict[int, Any]] = [{} for _ in range(n)]
            for (row, column), c in algebra.fusion_matrix(x).dict().items():
                products[row][n - 1 - column] = c
            own = {n - 1 - algebra._keys.index(key): c for key, c in x}
            rows = echelon_rows(field, [*rows, own, *products], n)
        keys = algebra.get_order()[::-1]
        return {keys[min(row)]: {keys[k]: -row[k] for k in sorted(row)[1:]} for row in rows}

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "ideal", list(self._gens))

    def _repr_(self) -> str:
        return f"Ideal ({', '.join(map(repr, self._gens)) or 0}) of the {self._algebra._title()}"

    def __contains__(self, x: Any) -> bool:
        return not self.reduce(x)

    def _other(self, other: Any) -> "Ideal":
        if not isinstance(other, Ideal) or other._algebra is not self._algebra:
            raise TypeError(f"{shown(other)} is no ideal of {self._algebra}")
        return other

    def __le__(self, other: Any) -> bool:
        return all(x in self._other(other) for x in self._gens)

    def __lt__(self, other: Any) -> bool:
        return self <= other and not other <= self

    def __eq__(self, other: object) -> bool:
        same = isinstance(other, Ideal) and other._algebra is self._algebra
        return same and self._rules == self._other(other)._rules

    def __hash__(self) -> int:
        return hash((Ideal, self._algebra))

    def __add__(self, other: Any) -> "Ideal":
        return Ideal(self._algebra, self._gens + self._other(other)._gens)

    def __mul__(self, other: Any) -> "Ideal":
        products = (x * y for x in self._gens for y in self._other(other)._gens)
        return Ideal(self._algebra, filter(None, dict.fromkeys(products)))

    def __pow__(self, exponent: Any) -> "Ideal":
        n = integer(exponent, "the exponent", 0)
        result = self if n else Ideal(self._algebra, [self._algebra.one()])
        for _ in range(n - 1):
            if (following := result * self) == result:
                break
            result = following
        return result

    def ring(self) -> Any:
        r"""
        Return the algebra that this is an ideal of.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.ideal(W[2,1]).ring() is W
            True
        """
        return self._algebra

    def gens(self) -> tuple[Any, ...]:
        r"""
        Return the generators, as they were given.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().ideal((2, 1), (1, 3)).gens()
            (W[2,1], W[1,3])
        """
        return self._gens

    def dimension(self) -> int:
        r"""
        Return the dimension of this ideal as a vector space.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().ideal((2, 1), (1, 3)).dimension()
            26
        """
        return len(self._rules)

    def basis(self) -> tuple[Any, ...]:
        r"""
        Return the reduced basis in which each element ends in another module, with coefficient 1.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: W.ideal(W[2,1] - 1).basis()
            (-W[1,1] + W[2,1], -W[1,2] + W[2,2], -W[1,2,0,1] + W[1,4,0,1])
        """
        algebra = self._algebra
        return tuple(
            algebra._monomial(key) - algebra._from_terms(rest)
            for key, rest in reversed(self._rules.items())
        )

    def reduce(self, x: Any) -> Any:
        r"""
        Return the element congruent to ``x`` that has only the first independent modules.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: W.ideal(W[2,1] - 1).reduce(W[2,2] + W[1,2])
            2*W[1,2]
        """
        algebra = self._algebra
        return algebra.linear_combination(
            (algebra._from_terms(self._rules.get(key, {key: 1})), c) for key, c in algebra(x)
        )


class IdealMethods(Mixin):
    """Sage's generic ideals and quotients reduce nothing in an algebra of this kind."""

    def _over_a_field(self, what: str) -> Any:
        ring = self.base_ring()
        if not (ring.is_field() and ring.is_exact() and not ring.characteristic()):
            raise ValueError(
                f"{what} needs an exact base field of characteristic 0, such as QQ, not {ring}"
            )
        return self

    def _elements(self, given: Any) -> list[Any]:
        """Return one element, label, polynomial or ideal, or a list of them, as elements."""
        if isinstance(given, Ideal | Ideal_generic):
            return [self(x) for x in given.gens()]
        is_label = isinstance(given, tuple) and bool(given) and isinstance(given[-1], Integral)
        single = is_label or isinstance(given, str | dict | Element)
        if single or not isinstance(given, Iterable):
            return [self(given)]
        return [x for item in given for x in self._elements(item)]

    def ideal(self, *generators: Any) -> Ideal:
        r"""
        Return the ideal that some elements, labels or polynomials generate.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(3, 4).fusion_algebra()
            sage: W.ideal(W[3,4]).dimension() == W.model().projective_algebra().dimension()
            True
        """
        return Ideal(self._over_a_field("an ideal"), self._elements(list(generators)))

    def quotient(self, relations: Any, basis: Any = None) -> Any:
        r"""
        Return the quotient of the fundamental algebra in which the ``relations`` are zero.

        INPUT:

        - ``relations`` -- an element, a polynomial in `X` and `Y`, text or an ideal, or a list
        - ``basis`` -- elements whose images are to be the basis ``Q[0]``, ``Q[1]``, ...; by
          default it is the first independent images of modules, named by their labels

        The base ring must be a field. With ``basis``, the keys are the integers 0, 1, ..., so
        ``Q.fusion_matrix(1)`` is that of ``Q[1]``; ``Q(1)`` is the unit.

        EXAMPLES:

        Identifying two modules of symplectic fermions::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: Q = W.quotient(W[2,1] - W[1,1]); list(Q.basis())
            [Q[1,1], Q[1,2], Q[1,2,0,1]]
            sage: Q(W[2,2])^3, Q.has_nonnegative_integer_constants()
            (4*Q[1,2], True)
        """
        return self._model._quotient(self, relations, basis)

    quo = quotient_ring = quotient
