"""One local summand of a finite algebra, as users see it."""

from operator import ge
from typing import TYPE_CHECKING

from wlm_sage._pickling import Call, Reduction, by_method
from wlm_sage._types import Matrix, Ring, Scalar
from wlm_sage.arithmetic import rings, sparse
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.spectral.decomposition import Summand

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

if TYPE_CHECKING:
    from wlm_sage.fusion.artinian import ArtinianAlgebra

Exponents = tuple[int, ...]


def _relations(blocks: list[Matrix]) -> list[Sum[Exponents]]:
    """
    Return the reduced Groebner basis of the relations among the nilpotent parts of the ``blocks``.

    They act on rows, and the first basis vector is the unit. The monomials are taken in order. One
    whose vector depends on earlier ones gives a relation, and its multiples are skipped.
    """
    one, count = blocks[0].base_ring().one(), len(blocks)
    steps = [
        sparse.from_entries(((j, i), c) for (i, j), c in B.dict().items() if i != j) for B in blocks
    ]
    span, waiting = sparse.Span(), {(0,) * count: {0: one}}
    taken: list[Exponents] = []
    found: dict[Exponents, Sum[Exponents]] = {}
    while waiting:
        monomial = min(waiting, key=lambda exponents: (sum(exponents), exponents))
        vector = waiting.pop(monomial)
        if any(all(map(ge, monomial, leading)) for leading in found):
            continue
        taken.append(monomial)
        if relation := span.add(vector | {-len(taken): one}):
            found[monomial] = {taken[~n]: c for n, c in relation.items()}
        else:
            for k, step in enumerate(steps):
                multiple = tuple(n + (j == k) for j, n in enumerate(monomial))
                waiting[multiple] = sparse.image(step, vector)
    return [found[leading] for leading in sorted(found)]


class LocalSummand(SageObject):
    r"""
    The part of an algebra on which every element has a single eigenvalue.

    Over the algebraic numbers a finite commutative algebra is the direct sum of these, one for
    each ring character. In an ideal they belong to the characters of the whole algebra.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: WLM(1, 2).fusion_algebra().local_summands()[-1]
        Local summand (1, 1), of dimension 3, of the fundamental fusion algebra of WLM(1,2)
    """

    def __init__(self, algebra: "ArtinianAlgebra", summand: Summand, position: int) -> None:
        self._algebra, self._summand, self._position = algebra, summand, position

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LocalSummand):
            return False
        return self._algebra is other._algebra and self._position == other._position

    def __hash__(self) -> int:
        return hash((self._algebra, self._position))

    def __reduce__(self) -> Reduction:
        return by_method(Call(self._algebra, "local_summands"), "__getitem__", self._position)

    def _repr_(self) -> str:
        site, title = self._summand.site, self._algebra._rule.title
        return f"Local summand {site}, of dimension {self.dimension()}, of the {title}"

    def _latex_(self) -> str:
        site = str(self._summand.site).replace("'", "")
        return rf"\text{{local summand {site} of dimension {self.dimension()}}}"

    def dimension(self) -> Scalar:
        r"""
        Return the dimension of this summand.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [S.dimension() for S in WLM(2, 3).character_ring().local_summands()]
            [1, 1, 2, 2, 2, 5]
        """
        return ZZ(self._summand.dimension)

    def loewy_length(self) -> Scalar:
        r"""
        Return the least power of the radical that annihilates this summand.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [S.loewy_length() for S in WLM(2, 3).character_ring().local_summands()]
            [1, 1, 2, 2, 2, 3]
        """
        return ZZ(1 + max(self._summand.orders) - min(self._summand.orders))

    def eigenvalue(self, x: object) -> Scalar:
        r"""
        Return the value at ``x`` of the ring character of this summand.

        INPUT:

        - ``x`` -- anything that the algebra's ``fusion_matrix`` takes

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [S.eigenvalue("Y") for S in WLM(1, 2).fusion_algebra().local_summands()]
            [2, 0, -2, 0]
        """
        terms = self._algebra._operator(x)._terms()
        return next(self._algebra._rule.decomposition.eigenvalues(terms, [self._summand]))

    def block(self, x: object) -> Matrix:
        r"""
        Return the upper triangular matrix by which ``x`` acts on this summand.

        INPUT:

        - ``x`` -- anything that the algebra's ``fusion_matrix`` takes

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().local_summands()[-1].block("Y")
            [0 1 0]
            [0 0 1]
            [0 0 0]
        """
        terms = self._algebra._operator(x)._terms()
        return next(self._algebra._rule.decomposition.blocks(terms, [self._summand]))

    def local_algebra(self) -> Ring:
        r"""
        Return this summand as a quotient of a polynomial ring.

        Each variable is a generator of the algebra less its eigenvalue here, in the order of the
        variables of ``defining_ideal()``: in a model, `x = X - \beta_i` and `y = Y - \beta'_j`.
        More than three are called ``x0``, ``x1``, and so on. The ring is over ``QQ`` if the
        relations are rational. The algebra must have a unit.

        ALGORITHM: that of Buchberger and Möller, on the :meth:`block` of each generator.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().local_summands()[-2].local_algebra()
            Quotient of Multivariate Polynomial Ring in x, y over Rational Field
             by the ideal (y^3, x*y, x^3)
            sage: WLM(2, 3).character_ring().local_summands()[-1].local_algebra()
            Quotient of Multivariate Polynomial Ring in x, y over Rational Field
             by the ideal (y^3, x*y^2, x^2 - 3*y^2)
        """
        self._algebra._ring_structure("the local algebra")
        exact = self._algebra._exact()
        generators = exact.defining_ideal().ring().gens()
        relations = _relations([self.block(exact(x)) for x in generators])
        numbers = [c for relation in relations for c in relation.values()]
        field = QQ if rings.are_rational(numbers) else exact._rule.decomposition.field()
        count = len(generators)
        ring = PolynomialRing(field, count, list("xyz"[:count]) if count <= 3 else "x")
        polynomials = [
            ring({m: rings.converted(c, field) for m, c in f.items()}) for f in relations
        ]
        return ring.quotient(polynomials, ring.variable_names())
