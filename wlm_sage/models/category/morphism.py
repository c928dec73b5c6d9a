"""The morphisms of the tensor category, as users get them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Matrix, Scalar
from wlm_sage.arithmetic import sparse
from wlm_sage.errors import cut, integer, shown
from wlm_sage.models.category import arguments, keys, maps, summands, text, traces
from wlm_sage.models.category.maps import Map
from wlm_sage.models.category.representations import Representation
from wlm_sage.render.display import Formula

if TYPE_CHECKING:
    from wlm_sage.models.category.category import TensorCategory
    from wlm_sage.models.category.module import QuantumGroupModule

_LARGEST_RANKED = 50_000  # rationals in the matrix of a morphism whose rank is printed


def _named(V: Representation) -> str:
    """Return the name of a module, for a message."""
    return cut(text.short_name(V, "plain"))


class QuantumGroupMorphism(Formula):
    r"""
    A morphism of quantum-group modules: a matrix, with its domain and codomain.

    It commutes with the four generators, and changes weights by multiples of `2pp'`. In ``A*B``,
    ``B`` acts first. There are also sums, multiples, powers and the inverse ``~A``. In a sum or a
    comparison, a number stands for that multiple of the identity.

    It prints whether it is zero, the identity or an isomorphism, and otherwise the rank of its
    matrix. Of a large matrix the rank is not computed.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: C = WLM(1, 2).tensor_category()
        sage: c = C.braiding(C[1,2], C[1,2]); c
        Isomorphism from C[1,2]^2 to C[1,2]^2
        sage: z = C.field().gen()
        sage: (c - z)^2 == 0, ~c == (2*z - c) / z^2
        (True, True)
        sage: C.hom(C[1,2,0,1], C[1,2,0,1])
        [Morphism of rank 1 from C[1,2,0,1] to C[1,2,0,1],
         Identity morphism of C[1,2,0,1]]

    TESTS::

        sage: TestSuite(c).run()
        sage: c * C[1,2].twist()
        Traceback (most recent call last):
        ...
        ValueError: these morphisms do not compose: the right one ends at C[1,2], and the left
        one starts at C[1,2]^2
    """

    def __init__(self, category: TensorCategory, linear_map: Map) -> None:
        self._category = category
        self._map = linear_map

    def __reduce__(self) -> Reduction:
        return by_method(self._category, "morphism", self.domain(), self.codomain(), self.matrix())

    def _ends(self, style: str) -> list[str]:
        return [text.short_name(V, style) for V in (self._map.domain, self._map.codomain)]

    def _repr_(self) -> str:
        return self._art("plain")

    def _art(self, style: str) -> str:
        (V, W, columns), (source, target) = self._map, self._ends(style)
        ends = f"from {source} to {target}"
        if not columns:
            return f"Zero morphism {ends}"
        if self == 1:
            return f"Identity morphism of {source}"
        if sparse.count(columns) * V.group.field.degree() > _LARGEST_RANKED:
            return f"Morphism {ends}"
        if (rank := sparse.rank(columns)) == V.dimension == W.dimension:
            return f"Isomorphism {ends}"
        shift, *others = {W.weights[i] - V.weights[j] for i, j in sparse.entries(columns)}
        adding = f", which adds {shift} to the weights" if shift and not others else ""
        return f"Morphism of rank {rank} {ends}{adding}"

    def _latex_(self) -> str:
        return r" \longrightarrow ".join(self._ends("latex"))

    def __bool__(self) -> bool:
        return bool(self._map.columns)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, QuantumGroupMorphism):
            return self._map == other._map
        if not arguments.is_number(other):
            return False
        V, W, columns = A = self._map
        if not columns:
            return bool(other == 0) or V.dimension == W.dimension == 0
        c = columns.get(0, {}).get(0)
        return bool(c) and arguments.are_equal(c, other) and maps.scaled(c, maps.identity(V)) == A

    def __hash__(self) -> int:
        return hash((self._map.domain, self._map.codomain, sparse.count(self._map.columns)))

    def _scalar(self, number: object) -> Scalar:
        return arguments.scalar(self._category.field(), number)

    def _other(self, other: QuantumGroupMorphism) -> Map:
        """Return the map of the morphism ``other``, which must be of the same model."""
        arguments.check_model(self._category.model(), other._category.model(), other)
        return other._map

    def _endomorphism(self, what: str) -> Map:
        """Return this map, which must be an endomorphism for the operation named ``what``."""
        A = self._map
        if A.domain != A.codomain:
            raise ValueError(
                f"{what} needs an endomorphism, not a morphism from {_named(A.domain)} to "
                f"{_named(A.codomain)}"
            )
        return A

    def _summand(self, other: object) -> Map:
        """Return ``other``, a morphism or a number, as a map between the same two modules."""
        A = self._map
        if not isinstance(other, QuantumGroupMorphism):
            if not (c := self._scalar(other)):
                return A._replace(columns={})
            return maps.scaled(c, maps.identity(self._endomorphism("adding a number").domain))
        B = self._other(other)
        for end, V, W in ("domain", A.domain, B.domain), ("codomain", A.codomain, B.codomain):
            if V != W:
                raise ValueError(
                    f"morphisms can be added only if they have one {end}, not {_named(V)} and "
                    f"{_named(W)}"
                )
        return B

    def __add__(self, other: object) -> QuantumGroupMorphism:
        return self._category._morphism(maps.added(self._map, self._summand(other)))

    __radd__ = __add__

    def __neg__(self) -> QuantumGroupMorphism:
        return self * -1

    def __sub__(self, other: object) -> QuantumGroupMorphism:
        return -(-self + other)

    def __rsub__(self, other: object) -> QuantumGroupMorphism:
        return -self + other

    def __mul__(self, other: object) -> QuantumGroupMorphism:
        C, A = self._category, self._map
        if not isinstance(other, QuantumGroupMorphism):
            return C._morphism(maps.scaled(self._scalar(other), A))
        B = self._other(other)
        if A.domain != B.codomain:
            raise ValueError(
                f"these morphisms do not compose: the right one ends at {_named(B.codomain)}, and "
                f"the left one starts at {_named(A.domain)}"
            )
        return C._morphism(maps.composed(A, B))

    __rmul__ = __mul__  # which only a number reaches

    def __truediv__(self, number: object) -> QuantumGroupMorphism:
        return self * ~self._scalar(number)

    def __invert__(self) -> QuantumGroupMorphism:
        return self._category._morphism(maps.inverse(self._map))

    def __pow__(self, exponent: object) -> QuantumGroupMorphism:
        n = integer(exponent, "the exponent")
        if n == -1:
            return ~self
        return self._category._morphism(maps.power(self._endomorphism("a power"), n))

    def domain(self) -> QuantumGroupModule:
        r"""
        Return the module at which this morphism starts.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category().braiding((2,1), (1,2)).domain()
            C[2,1]*C[1,2]
        """
        return self._category._module(self._map.domain)

    def codomain(self) -> QuantumGroupModule:
        r"""
        Return the module at which this morphism ends.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category().braiding((2,1), (1,2)).codomain()
            C[1,2]*C[2,1]
        """
        return self._category._module(self._map.codomain)

    def matrix(self) -> Matrix:
        r"""
        Return the matrix, which acts on columns. It is sparse, over the category's ``field()``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).tensor_category()[1,2,0,1].twist().matrix()
            [         1          0          0          0]
            [         0          1 -2*zeta8^2          0]
            [         0          0          1          0]
            [         0          0          0          1]
        """
        V, W, columns = self._map
        return sparse.as_matrix(self._category.field(), W.dimension, V.dimension, columns)

    def blocks(self) -> dict[tuple[int, int], QuantumGroupMorphism]:
        r"""
        Return the non-zero components of a morphism between direct sums.

        OUTPUT: a dictionary, with the morphism from the term `j` of the domain to the term `i` of
        the codomain under `(i,j)`. Terms are counted from 0, and ``2*V`` has two.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(2, 3).tensor_category()
            sage: (C[1,2]^2).decomposition()[1].blocks()
            {(0, 0): Morphism of rank 1 from C[1,1] to C[1,2]^2,
             (0, 1): Morphism of rank 3 from C[1,3] to C[1,2]^2}
        """
        return {place: self._category._morphism(A) for place, A in maps.blocks(self._map).items()}

    def tensor(self, other: object) -> QuantumGroupMorphism:
        r"""
        Return the tensor product with another morphism.

        This is **not** always the Kronecker product of the matrices. An entry of ``other`` that
        adds an odd multiple of `2pp'` to the weight gets the sign `(-1)^k` from the weight `k` on
        the left. Without that sign the hexagon identities fail.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(1, 2).tensor_category()
            sage: A, = C.hom(C[1,1], C[2,1]^2)
            sage: one = C[1,2].identity()
            sage: A.tensor(one).matrix().diagonal(), one.tensor(A).matrix().diagonal()
            ([1, 1], [-1, -1])
        """
        if not isinstance(other, QuantumGroupMorphism):
            raise TypeError(f"tensor() needs a morphism, such as V.identity(), not {shown(other)}")
        return self._category._morphism(maps.tensor(self._map, self._other(other)))

    def modified_trace(self) -> Scalar:
        r"""
        Return the modified trace of an endomorphism of a projective module.

        The quantum trace vanishes on projectives. This one is cyclic and non-degenerate, is
        compatible with partial traces, and is 1 on the identity of ``C[p,p']``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(2, 3).tensor_category()
            sage: C[2,3].identity().modified_trace(), C.hopf_link((2,3), (2,3,1,1)).modified_trace()
            (1, 24)

        TESTS::

            sage: C[2,1].identity().modified_trace()
            Traceback (most recent call last):
            ...
            ValueError: the modified trace exists only on projective modules, whose summands have
            r >= 2 and s >= 3, and C[2,1] is not one
        """
        A = self._endomorphism("the modified trace")
        p, q = A.domain.group.p, A.domain.group.q
        if not all(keys.is_projective(p, q, key) for key in summands.multiplicities(A.domain)):
            raise ValueError(
                "the modified trace exists only on projective modules, whose summands have "
                f"r >= {p} and s >= {q}, and {_named(A.domain)} is not one"
            )
        return traces.modified_trace(A)
