"""Ideals as subspaces of a finite algebra, and the bases of quotients. Not in the paper."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from wlm_sage import limits
from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Key, Ring, Scalar
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import echelon_rows, rows_of
from wlm_sage.arithmetic.sums import K, Sum, linear_image
from wlm_sage.errors import integer, shown
from wlm_sage.fusion import characteristic
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.rule import FiniteFusionRule

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

if TYPE_CHECKING:
    from wlm_sage.fusion.artinian import ArtinianAlgebra


def reductions(
    rule: FiniteFusionRule[K], generators: Sequence[Sum[K]], field: Ring
) -> dict[K, Sum[K]]:
    """Return, for each module that depends on earlier ones modulo an ideal, that combination."""
    n, numbers = rule.keys.size, [c for x in generators for c in x.values()]
    rational = rule.field is QQ and rings.are_rational(numbers)
    echelon_form = n**3 // 100 if rational else n**3
    limits.check("computing this ideal", entries=n * n, steps=len(generators) * echelon_form)
    # The columns are reversed, so that each pivot is the last module of its row.
    rows: list[Sum[int]] = []
    for x in generators:
        multiples = rows_of(characteristic.matrix_entries(rule, x), n)
        multiples.append({rule.keys.index(key): c for key, c in x.items()})
        rows += ({n - 1 - column: c for column, c in row.items()} for row in multiples)
        rows = echelon_rows(QQ if rational else field, rows)
    keys = list(rule.keys)[::-1]
    return {keys[min(row)]: {keys[k]: -row[k] for k in sorted(row)[1:]} for row in rows}


def change_of_basis(old: Sequence[K], new: Sequence[Sum[K]], field: Ring) -> dict[K, Sum[int]]:
    """Return each of the ``old`` basis vectors as a sum of the ``new`` ones, by their numbers."""
    size, position = len(old), {key: n for n, key in enumerate(old)}
    # Row n is new vector n in the old ones, followed by a 1 in column size + n.
    rows = [{position[k]: c for k, c in x.items()} | {size + n: 1} for n, x in enumerate(new)]
    rows = echelon_rows(field, rows)
    rank = sum(min(row) < size for row in rows)
    if not rank == size == len(new):
        raise ValueError(
            f"the basis must be {size} elements with independent images, but these "
            f"{len(new)} span {rank} dimensions"
        )
    return {
        key: {column - size: c for column, c in row.items() if column >= size}
        for key, row in zip(old, rows, strict=True)
    }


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

    def __init__(self, algebra: "ArtinianAlgebra", generators: Iterable[FusionElement]) -> None:
        self._algebra, self._gens = algebra, tuple(generators)

    @cached_property
    def _reductions(self) -> dict[Key, Sum[Key]]:
        sums = [x._terms() for x in self._gens]
        return reductions(self._algebra._rule, sums, self._algebra.base_ring())

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "ideal", list(self._gens))

    def _repr_(self) -> str:
        return f"Ideal ({', '.join(map(repr, self._gens)) or 0}) of the {self._algebra._rule.title}"

    def __contains__(self, x: object) -> bool:
        return not self.reduce(x)

    def _other(self, other: object) -> "Ideal":
        if not isinstance(other, Ideal) or other._algebra is not self._algebra:
            raise TypeError(f"{shown(other)} is not an ideal of {self._algebra}")
        return other

    def __le__(self, other: object) -> bool:
        return all(x in self._other(other) for x in self._gens)

    def __lt__(self, other: object) -> bool:
        return self <= other and not other <= self

    def __eq__(self, other: object) -> bool:
        same = isinstance(other, Ideal) and other._algebra is self._algebra
        return same and self._reductions == self._other(other)._reductions

    def __hash__(self) -> int:
        return hash((Ideal, self._algebra))

    def __add__(self, other: object) -> "Ideal":
        return Ideal(self._algebra, self._gens + self._other(other)._gens)

    def __mul__(self, other: object) -> "Ideal":
        products = (x * y for x in self._gens for y in self._other(other)._gens)
        return Ideal(self._algebra, filter(None, dict.fromkeys(products)))

    def __pow__(self, exponent: object) -> "Ideal":
        n = integer(exponent, "the exponent", 0)
        result = self if n else Ideal(self._algebra, [self._algebra.one()])
        for _ in range(n - 1):
            if (following := result * self) == result:
                break
            result = following
        return result

    def ring(self) -> "ArtinianAlgebra":
        r"""
        Return the algebra that this is an ideal of.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.ideal(W[2,1]).ring() is W
            True
        """
        return self._algebra

    def gens(self) -> tuple[FusionElement, ...]:
        r"""
        Return the generators, as they were given.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().ideal((2, 1), (1, 3)).gens()
            (W[2,1], W[1,3])
        """
        return self._gens

    def dimension(self) -> Scalar:
        r"""
        Return the dimension of this ideal as a vector space.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().ideal((2, 1), (1, 3)).dimension()
            26
        """
        return ZZ(len(self._reductions))

    def basis(self) -> tuple[FusionElement, ...]:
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
            for key, rest in reversed(self._reductions.items())
        )

    def reduce(self, x: object) -> FusionElement:
        r"""
        Return the element congruent to ``x`` that has only the first independent modules.

        INPUT:

        - ``x`` -- an element, a label or text

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: W.ideal(W[2,1] - 1).reduce(W[2,2] + W[1,2])
            2*W[1,2]
        """
        terms = self._algebra._member(x)._terms()
        reduced = linear_image(lambda k: self._reductions.get(k, {k: 1}), terms)
        return self._algebra._from_terms(reduced)
