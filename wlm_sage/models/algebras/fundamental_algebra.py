"""The Sage parent of the paper's three algebras."""

from collections import Counter
from functools import partial
from itertools import accumulate

from wlm_sage._types import Entries, Key, Matrix, Polynomial, Scalar
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import integer
from wlm_sage.fusion import arguments, graphs
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.models.algebras import verification
from wlm_sage.models.algebras.algebra import WLMAlgebra
from wlm_sage.models.algebras.algebras import GeneralQuotient
from wlm_sage.models.algebras.fundamental import FundamentalRule
from wlm_sage.models.algebras.quotient import GeneralQuotientRule
from wlm_sage.models.graphs import components
from wlm_sage.models.graphs.prototype import PrototypeGraph
from wlm_sage.models.labels import fold
from wlm_sage.models.tadpole.polynomials import vertex_polynomial
from wlm_sage.render.figures import networks, prototypes
from wlm_sage.render.figures.scene import Scene, check_size, checked_layout
from wlm_sage.spectral.decomposition import Decomposition

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

_DRAWN_MODULES, _DRAWN_COMPONENTS = 100_000, 50


def _subdivided(entries: Entries, parts: list[PrototypeGraph]) -> Matrix:
    """Return the matrix with these ``entries``, with lines between the graphs ``parts``."""
    *lines, size = accumulate(graph._size for graph in parts)
    matrix = frozen_matrix(ZZ, size, size, entries).__copy__()
    matrix.subdivide(lines, lines)
    matrix.set_immutable()
    return matrix


class FundamentalAlgebra(WLMAlgebra):
    r"""
    The fundamental fusion algebra, or its ideal of boundary or of projective modules.

    A module is a pair of vertices of two tadpole graphs. The three algebras have the modules
    with at least 0, 1 and 2 of those vertices on a cycle.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: M = WLM(2, 3)
        sage: W, B, P = M.fusion_algebra(), M.boundary_algebra(), M.projective_algebra()
        sage: W.dimension(), B.dimension(), P.dimension()
        (28, 26, 12)
        sage: B[2,1] * W[1,2], B[2,1] in W, W[1,2] in B
        (W[2,2], True, False)

    TESTS::

        sage: B[1,2]
        Traceback (most recent call last):
        ...
        ValueError: (1,2) is not in the boundary algebra of WLM(2,3), whose modules have
        r >= 2 or s >= 3
    """

    _rule: FundamentalRule

    def _latex_title(self) -> str:
        if self._rule.cycles:
            return super()._latex_title()
        return rf"\mathrm{{Fund}}[{self._model._latex_()}]"

    def _further_checks(self) -> verification.Checks:
        return verification.against_papers_rules(self)

    def _ring_structure(self, what: str) -> Decomposition[Key]:
        if self._rule.unit is None:
            raise ValueError(
                f"{what} is given for the fundamental algebra, not for the {self._rule.title}, "
                "which has no unit"
            )
        return super()._ring_structure(what)

    def _quotient(self, relations: object, basis: object) -> FiniteFusionAlgebra:
        if self._rule.cycles:
            return super()._quotient(relations, basis)
        self._check_field("a quotient")
        lists = relations, [] if basis is None else basis
        given = [arguments.elements(self, items) for items in lists]
        rational = rings.are_rational(c for elements in given for x in elements for _, c in x)
        whole = self.change_ring(QQ) if rational else self
        zeros, vectors = ([whole(x)._terms() for x in elements] for elements in given)
        rule = GeneralQuotientRule(
            self._rule, whole.base_ring(), zeros, None if basis is None else vectors
        )
        return GeneralQuotient(self._model, rule, self.base_ring())

    def _graph_scenes(
        self, x: object, component: object, layout: str, by_weight: bool | str, paged: bool
    ) -> list[Scene]:
        element = self._operator(x)
        generator = next((name for name in "XY" if element == self._operator(name)), None)
        if generator is None or self.base_ring().characteristic():
            return super()._graph_scenes(element, component, layout, by_weight, paged)
        checked_layout(layout, *prototypes.LAYOUTS, *networks.LAYOUTS)
        size = self._rule.keys.size
        check_size(size, _DRAWN_MODULES, "modules", "plot a TadpoleGraph or an EyePatchGraph")
        parts = graphs.chosen(self.fusion_graph_components(generator), component)
        check_size(len(parts), _DRAWN_COMPONENTS, "components", "choose one, as with component=0")
        if layout in ("straight", "folded"):
            instead = 'choose a component, or use layout="elided"'
            check_size(sum(G.order() for G in parts), graphs.DRAWN_VERTICES, "labels", instead)
        name = partial(self._rule.notation.name, style="latex", by_weight=by_weight)
        named = [networks.Component(list(map(name, G.vertices())), G._edges()) for G in parts]
        if layout in networks.LAYOUTS:
            return networks.network_scenes(named, layout, paged)
        pairs = zip(parts, named, strict=True)
        return [prototypes.prototype_scene(G._kind, G._rho, *part, layout) for G, part in pairs]

    def fusion_graph_components(self, generator: str) -> list[PrototypeGraph]:
        r"""
        Return the connected components of the graph of ``"X"`` or ``"Y"``, as prototype graphs.

        The graph of `X` has `p' - 1` tadpoles and then `p'` eye-patches of order parameter `p`.
        The boundary algebra has cycles for those tadpoles, and the projective algebra has `p'`
        cycles and nothing else. For `Y`, exchange `p` and `p'`. Other algebras have no such
        decomposition.

        INPUT:

        - ``generator`` -- ``"X"`` or ``"Y"``

        OUTPUT:

        A list of :class:`CycleGraph`, :class:`TadpoleGraph` and :class:`EyePatchGraph` objects in
        the order of the paper's section 4. Their vertices are the labels of the modules.

        .. SEEALSO:: :meth:`fusion_graph`, :meth:`block_diagonal_form`, :meth:`jordan_block_counts`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.fusion_graph_components("Y")
            [Tadpole graph with order parameter 3 from (1,1),
             Eye-patch graph with order parameter 3 from (2,1),
             Eye-patch graph with order parameter 3 from (2,1,1,0)]
            sage: [W[label] for label in W.fusion_graph_components("X")[0].vertices()]
            [W[1,1], W[2,1], W[2,1,1,0], W[4,1], W[4,1,1,0]]

        TESTS::

            sage: W.fusion_graph_components(W[4,2])
            Traceback (most recent call last):
            ...
            ValueError: the generator must be "X" or "Y", not W[4,2]
        """
        return components.components(self._rule.keys, generator)

    def jordan_block_counts(self, x: object, index: object = None) -> dict[Scalar, Scalar]:
        r"""
        Return how many Jordan blocks of each size an element has; for `X` and `Y`, in any model.

        INPUT:

        - ``x`` -- ``"X"``, ``"Y"``, or anything else that :meth:`fusion_matrix` takes
        - ``index`` -- (default: all eigenvalues) count only the blocks at `2\cos(j\pi/\rho)` for
          this `j`, where `\rho` is `p` for ``"X"`` and `p'` for ``"Y"``

        OUTPUT: a dictionary from each size that occurs, which the paper calls a rank, to a number

        ALGORITHM: For `X` and `Y` the blocks are those of the :meth:`fusion_graph_components`.
        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: B = WLM(1000, 1001).boundary_algebra()
            sage: B.jordan_block_counts("Y", 0), B.jordan_block_counts("Y", 1)
            ({1: 1999}, {1: 1000, 2: 999, 3: 1000})
            sage: B.jordan_block_counts("Y")
            {1: 1003998, 2: 999000, 3: 1000000}
            sage: WLM(3, 4).fusion_algebra().jordan_block_counts((2, 3))
            {1: 12, 2: 4, 3: 10, 4: 1, 5: 2}

        TESTS::

            sage: B.jordan_block_counts("X", 1001)
            Traceback (most recent call last):
            ...
            ValueError: the index of an eigenvalue must be an integer from 0 to 1000, not 1001
        """
        if index is None and not (isinstance(x, str) and x in ("X", "Y")):
            return super().jordan_block_counts(x)
        self._decomposition("the count of the Jordan blocks")
        rho = components.orders(self._rule.keys, x)[0]
        ends, inner = 2, rho - 1  # how many eigenvalues are counted: of 2 and -2, and of the others
        if index is not None:
            inner = int(0 < integer(index, "the index of an eigenvalue", 0, rho) < rho)
            ends = 1 - inner
        counts = Counter[int]()
        for graph, copies in components.shape_counts(self._rule.keys, x):
            counts[1] += ends * copies
            for size in graph._inner_sizes():
                counts[size] += inner * copies
        return {ZZ(size): ZZ(n) for size, n in sorted(counts.items()) if n}

    def block_permutation_matrix(self, generator: str) -> Matrix:
        r"""
        Return the permutation matrix `\mathcal{P}` that makes ``"X"`` or ``"Y"`` block diagonal.

        With `D` the :meth:`block_diagonal_form`, `X = \mathcal{P}^{-1} D \mathcal{P}` as in the
        paper's (4.17) and (4.31). For `Y` it is the identity. It is not the `P` of the web.

        INPUT:

        - ``generator`` -- ``"X"`` or ``"Y"``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: P = W.block_permutation_matrix("X")
            sage: W.X() == P.T * W.block_diagonal_form("X") * P
            True
            sage: (P * vector(range(28)))[:5]
            (0, 8, 18, 13, 23)
        """
        keys, parts = self._rule.keys, self.fusion_graph_components(generator)
        positions = (keys.index(key) for graph in parts for key in graph.vertices())
        return frozen_matrix(ZZ, keys.size, keys.size, dict.fromkeys(enumerate(positions), 1))

    def block_diagonal_form(self, generator: str) -> Matrix:
        r"""
        Return the adjacency matrices of the components of ``"X"`` or ``"Y"``, along a diagonal.

        The matrix is subdivided; see also :meth:`block_permutation_matrix`.

        INPUT:

        - ``generator`` -- ``"X"`` or ``"Y"``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().block_diagonal_form("X")
            [0 2|0 0|0 0]
            [2 0|0 0|0 0]
            [---+---+---]
            [0 0|0 2|0 0]
            [0 0|2 0|0 0]
            [---+---+---]
            [0 0|0 0|0 2]
            [0 0|0 0|2 0]
        """
        parts, entries, start = self.fusion_graph_components(generator), {}, 0
        for graph in parts:
            entries.update({(start + m, start + n): w for (m, n), w in graph._edges().items()})
            start += graph._size
        return _subdivided(entries, parts)

    def block_structure(self, generator: str) -> Matrix:
        r"""
        Return ``"X"`` or ``"Y"`` in basis order, subdivided along the components of `Y`.

        These are the blocks of the paper's (4.16), (4.17), (4.30) and (4.31).

        INPUT:

        - ``generator`` -- ``"X"`` or ``"Y"``

        EXAMPLES::

            sage: from wlm_sage import WLM, EyePatchGraph
            sage: X = WLM(2, 3).fusion_algebra().block_structure("X")
            sage: X.subdivisions()
            ([8, 18], [8, 18])
            sage: E = EyePatchGraph(3)
            sage: X.subdivision(0, 1) == E.tadpole_projection()
            True
            sage: X.subdivision(2, 1) == 2 + 2 * E.conjugation_matrix()
            True
        """
        components.orders(self._rule.keys, generator)  # refuses anything but "X" and "Y"
        parts = self.fusion_graph_components("Y")
        return _subdivided(self._exact().fusion_matrix(generator).dict(), parts)

    def polynomial_factors(self, x: object) -> tuple[Polynomial, Polynomial]:
        r"""
        Return the polynomials `g(X)` and `h(Y)` whose product is the polynomial of a module.

        They are the factors of the paper's (5.4), each in one variable over ``QQ``. At the
        matrices :meth:`X` and :meth:`Y`, auxiliary ones too, they give the fusion matrix.

        INPUT:

        - ``x`` -- a module of the fundamental algebra, as an element, a label or text

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: B = WLM(2, 3).boundary_algebra()
            sage: g, h = B.polynomial_factors(B[2,3,1,1]); g, h
            (X^2, Y^3 - Y)
            sage: g(B.X()) * h(B.Y()) == B[2,3,1,1].fusion_matrix()
            True

        TESTS::

            sage: B.polynomial_factors(B[2,1] + B[2,2])
            Traceback (most recent call last):
            ...
            ValueError: a single module is needed here, not W[2,1] + W[2,2]
        """
        u, v = fold.pair(self._operator(x).label())
        g, h = vertex_polynomial(self._rule.p, u), vertex_polynomial(self._rule.q, v)
        return PolynomialRing(QQ, "X")(g.list()), PolynomialRing(QQ, "Y")(h.list())
