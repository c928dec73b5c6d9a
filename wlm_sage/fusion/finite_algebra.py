"""The Sage parent of a finite rule: what rests on its modules, from graphs to symmetries."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from wlm_sage import limits
from wlm_sage._types import Graph, Graphics, SageObject, Scalar
from wlm_sage.errors import shown
from wlm_sage.fusion import arguments, automorphisms, closures, graphs
from wlm_sage.fusion.artinian import ArtinianAlgebra
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.rule import checked_by_weight
from wlm_sage.render import figures
from wlm_sage.render.figures.scene import Scene

if TYPE_CHECKING:
    from wlm_sage.fusion.nimreps.nimrep import NimRep

Permutation = dict[FusionElement, FusionElement]


class FiniteFusionAlgebra(ArtinianAlgebra):
    r"""
    A commutative algebra with a finite basis of modules.

    To the ring it adds what depends on that basis: fusion graphs, sets of modules that are closed
    under fusion, algebras made from them, NIM-reps and symmetries.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: V = WLM(3, 4).minimal_model_algebra()
        sage: V.fusion_graph(V[1,2]).is_bipartite(), V.fusion_closure(V[1,3])
        (True, (V[1,1], V[1,3]))
    """

    # Graphs

    def fusion_graph(self, x: object) -> Graph:
        r"""
        Return the weighted directed graph whose adjacency matrix is the fusion matrix of ``x``.

        INPUT:

        - ``x`` -- ``"X"``, ``"Y"``, or anything else that :meth:`fusion_matrix` takes

        OUTPUT:

        A new :class:`~wlm_sage.FusionGraph`, which is a Sage ``DiGraph``, on the labels in basis
        order. The edge from `\nu` to `\lambda` has the multiplicity of `\lambda` in
        `x \otimes \nu` as its weight.

        .. SEEALSO:: :meth:`plot_fusion_graph`, :meth:`tikz_fusion_graph`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: G = W.fusion_graph(W[1,3]); G
            Looped digraph on 28 vertices
            sage: G.edge_label(W[1,3,0,1].label(), W[1,3,0,1].label())
            2
            sage: G.adjacency_matrix() == W[1,3].fusion_matrix()
            True

        In an ideal, ``"X"`` and ``"Y"`` give the paper's auxiliary graphs::

            sage: WLM(2, 3).boundary_algebra().fusion_graph("Y").connected_components_sizes()
            [10, 10, 6]
        """
        edges, keys = self.fusion_matrix(x).dict(), self.get_order()
        return graphs.weighted_digraph(keys, edges, map(self._latex_term, keys))

    def _graph_scenes(
        self, x: object, component: object, layout: str, by_weight: bool | str, paged: bool
    ) -> list[Scene]:
        rule = self._rule
        graphs.check_figure(rule.title, rule.keys.size, layout)
        names = [rule.notation.name(key, "latex", by_weight) for key in rule.keys]
        return graphs.scenes(names, self.fusion_matrix(x).dict(), component, layout, paged)

    def plot_fusion_graph(
        self,
        x: object,
        *,
        component: object = None,
        layout: str = "auto",
        by_weight: bool | str = False,
        **options: object,
    ) -> Graphics:
        r"""
        Return the fusion graph of ``x``, component by component, as Sage graphics.

        An arrow from `\nu` to `\lambda` says that `\lambda` occurs in `x \otimes \nu`. As in the
        paper a double head is the multiplicity 2. Any other but 1 is written near the head.

        INPUT:

        - ``x`` -- ``"X"``, ``"Y"``, or anything else that :meth:`fusion_matrix` takes
        - ``component`` -- (default: all) the number of one component, from 0. They are in the
          order of :meth:`fusion_graph_components` where that applies, and else in basis order
        - ``layout`` -- by default, ``"auto"``, the first of these that is legible:

          - for the prototype graphs, ``"straight"`` as in the paper, ``"folded"`` with the tails
            along the cycle, or ``"elided"`` with dots for the middle of each chain
          - for any graph, ``"arrows"``, the labelled adjacency ``"matrix"``, or its ``"pattern"``

        - ``by_weight`` -- (default: ``False``) ``True`` or ``"all"``, as for an element's ``text``
        - ``options`` -- any options of Sage's ``show``, such as ``figsize`` and ``dpi``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 3).fusion_algebra()
            sage: G = W.plot_fusion_graph("Y"); G
            Graphics object consisting of 2 graphics primitives
            sage: import tempfile
            sage: with tempfile.TemporaryDirectory() as folder:
            ....:     G.save(folder + "/graph.pdf")

        TESTS::

            sage: W.plot_fusion_graph("X", component=5)
            Traceback (most recent call last):
            ...
            ValueError: the component must be an integer from 0 to 4, not 5
            sage: WLM(1000, 1001).fusion_algebra().plot_fusion_graph("X")
            Traceback (most recent call last):
            ...
            wlm_sage.errors.LimitError: a figure holds at most 100,000 modules, ...
        """
        scenes = self._graph_scenes(x, component, layout, checked_by_weight(by_weight), False)
        return figures.as_graphics(scenes, **options)

    def tikz_fusion_graph(
        self,
        x: object,
        *,
        component: object = None,
        layout: str = "auto",
        by_weight: bool | str = False,
        **options: Scalar,
    ) -> str:
        r"""
        Return the figure of :meth:`plot_fusion_graph` as TikZ code.

        The document must load amsmath, amssymb, graphicx and tikz. A graph that is not legible
        on one page comes as several pictures, each a paragraph that fits a page.

        INPUT:

        - ``x``, ``component``, ``layout``, ``by_weight`` -- as for :meth:`plot_fusion_graph`
        - ``width``, ``height`` -- (default: 328 and 500) the room on a page, in points

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: print(WLM(1, 2).fusion_algebra().tikz_fusion_graph("X", component=0))
            % The fusion graph of X in the fundamental fusion algebra of WLM(1,2)
            \begin{tikzpicture}...
            \draw[<<->>] ...;
            \node at ... {$(1,1)_{\mathcal{W}}$};
            \node at ... {$(2,1)_{\mathcal{W}}$};
            \end{tikzpicture}
        """
        scenes = self._graph_scenes(x, component, layout, checked_by_weight(by_weight), True)
        is_generator = isinstance(x, str) and x in self._rule.generators()
        name = x if is_generator else shown(self._operator(x))
        status = f" ({self._caveat()})" if self._caveat() else ""
        comment = f"The fusion graph of {name} in the {self._rule.title}{status}"
        return figures.as_tikz(scenes, comment, **options)

    # Sets of modules

    def fusion_closure(self, *modules: object) -> tuple[FusionElement, ...]:
        r"""
        Return the least set of modules that has the given ones and is closed under fusion.

        Its span is the least subalgebra that has these modules and is spanned by modules. The unit
        is in it only if it is given or occurs in a product.

        INPUT:

        - ``modules`` -- elements, labels or text, or lists of them; a sum stands for its summands

        OUTPUT: a tuple of modules, in basis order

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.fusion_closure(W[2,1])
            (W[2,1], W[4,1], W[2,1,1,0], W[4,1,1,0])
            sage: W.fusion_closure((1, 3))
            (W[1,3], W[1,3,0,2], W[1,6,0,1])

        TESTS::

            sage: W.fusion_closure((3, 1))
            Traceback (most recent call last):
            ...
            ValueError: (3, 1) is not a module of WLM(2,3): ...
        """
        keys = arguments.module_keys(self, list(modules))
        # Without cancellation, whatever occurs in a product occurs in one of the given modules.
        factors = keys if self.has_nonnegative_integer_constants() else None
        found = closures.closure(self._rule, "this closure", keys, factors)
        return tuple(map(self._monomial, found))

    def fusion_ideal(self, *modules: object) -> tuple[FusionElement, ...]:
        r"""
        Return the least set of modules that has the given ones and absorbs every fusion product.

        Its span is the least ideal that has these modules and is spanned by modules. It may be
        larger than :meth:`ideal`. The input and output are as for :meth:`fusion_closure`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3); W = M.fusion_algebra()
            sage: list(W.fusion_ideal(W[2,3,1,1])) == list(M.projective_algebra().basis())
            True
            sage: W.ideal(W[2,3,1,1]).dimension(), len(W.fusion_ideal(W[2,3,1,1]))
            (9, 12)
        """
        keys = arguments.module_keys(self, list(modules))
        factors = closures.generating_keys(self._rule, "this ideal")
        return tuple(map(self._monomial, closures.closure(self._rule, "this ideal", keys, factors)))

    # New algebras from this one. Each has the calls of a user's algebra.

    def tensor_product(self, other: object) -> "FiniteFusionAlgebra":
        r"""
        Return the tensor product, whose modules are the pairs `x \boxtimes y`.

        ``T[x, y]`` is a module, for modules or labels ``x`` and ``y``. If both factors have units,
        the generators are theirs, with 1 or 2 after each name.

        INPUT:

        - ``other`` -- a finite fusion algebra

        .. SEEALSO:: :meth:`subring`, :meth:`simple_currents`

        EXAMPLES::

            sage: from wlm_sage import WLM, fusion_algebra
            sage: W = WLM(1, 2).fusion_algebra()
            sage: T = W.tensor_product(fusion_algebra("t*t = 1 + t"))
            sage: T[W[1,2], "t"]^2
            W[1,2,0,1] ⊠ 1 + W[1,2,0,1] ⊠ t
            sage: list(T.algebra_generators().keys())
            ['X1', 'Y1', 't2']
        """
        from wlm_sage.fusion.constructions.tensor_products import tensor_product

        return tensor_product(self, other)

    def simple_currents(self) -> tuple[FusionElement, ...]:
        r"""
        Return the modules whose fusion matrices are permutation matrices, in basis order.

        For such a module `J`, ``quotient(J - 1)`` identifies the modules in each orbit. It does not
        split a fixed point, as the extension by `J` does.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [WLM(p, 3).fusion_algebra().simple_currents() for p in (1, 2)]
            [(W[1,1], W[2,1]), (W[1,1],)]
        """
        from wlm_sage.fusion.constructions.quotients import simple_currents

        return tuple(map(self._monomial, simple_currents(self._rule)))

    def semisimplification(self) -> "FiniteFusionAlgebra":
        r"""
        Return the quotient that keeps the modules `x` with the unit in some `x y`, by their names.

        The other modules span an ideal. The unit must be a module, and the structure constants
        non-negative integers.

        .. SEEALSO:: :meth:`radical_basis`, which is what Sage's ``semisimple_quotient()`` removes

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: S = W.semisimplification(); list(S.basis())
            [W[1,1], W[1,2]]
            sage: S[1,2]^2, S(W[2,1])
            (W[1,1], 0)
        """
        from wlm_sage.fusion.constructions.quotients import semisimplification

        return semisimplification(self)

    # NIM-reps

    def nimrep(self, graphs: object, labels: object = None) -> "NimRep":
        r"""
        Return the NIM-rep in which some generators have the given graphs.

        Every relation is checked exactly, and so is every entry of the matrix of every module.

        INPUT:

        - ``graphs`` -- a dict from generators to graphs or matrices. A generator is an element, a
          label, text, or a name such as ``"Y"``. Together with the unit they must generate
        - ``labels`` -- (default: the vertices, or 0, 1, ...) the names of the boundary conditions;
          the vertices of a graph are taken in sorted order

        .. SEEALSO:: :meth:`nimreps`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: B = W.nimrep({W[2,1]: identity_matrix(2), "Y": [[0, 2], [2, 0]]})
            sage: B.annulus(0, 1)
            2*W[1,2] + 2*W[2,2]
            sage: W.nimrep({"X": [[2]], "Y": [[1]]})
            Traceback (most recent call last):
            ...
            ValueError: the graphs break the relation Y^5 - 4*Y^3 = 0: it gives -3 in row 0 and
            column 0
        """
        from wlm_sage.fusion.nimreps.from_graphs import nimrep

        return nimrep(self, graphs, labels)

    def nimreps(self, rank: object, symmetric: bool = False) -> list["NimRep"]:
        r"""
        Return the irreducible NIM-reps up to a rank, one of each class, by increasing rank.

        The unit must be a module, and the structure constants non-negative integers. The work
        grows fast with the rank; it is counted, and stops at the limit on steps.

        INPUT:

        - ``rank`` -- a positive integer
        - ``symmetric`` -- boolean (default: ``False``); whether to list only those in which the
          transpose of `n_x` is the matrix of the dual of `x`. That is the `y` with the unit in
          `x y` if every module has exactly one, and else `x` itself

        .. SEEALSO:: :meth:`nimrep`

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: fusion_algebras.su2(10).nimreps(11, symmetric=True)
            [NIM-rep of rank 6 of the fusion algebra su2(10) ([1]: E6),
             NIM-rep of rank 7 of the fusion algebra su2(10) ([1]: D7),
             NIM-rep of rank 11 of the fusion algebra su2(10) ([1]: A11)]
        """
        from wlm_sage.fusion.nimreps.search import nimreps

        return nimreps(self, rank, symmetric)

    # Symmetries. These read the exact structure constants, whatever the base ring is.

    def universal_grading(self) -> tuple[SageObject, dict[FusionElement, SageObject]]:
        r"""
        Return the largest abelian group with `\deg z = \deg x + \deg y` if `z` occurs in `x y`.

        OUTPUT: a Sage ``AdditiveAbelianGroup``, and a dict from each module to its degree

        ALGORITHM: the Smith form of the relations that the products with generators impose.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: group, degree = W.universal_grading(); group
            Additive abelian group isomorphic to Z/2
            sage: degree[W[2,1]], degree[W[1,2]], degree[W[2,1,1,0]]
            ((1), (0), (0))
            sage: WLM(2, 5).minimal_model_algebra().universal_grading()[0]
            Trivial group
        """
        from wlm_sage.fusion.gradings import universal_grading

        from sage.groups.additive_abelian.additive_abelian_group import AdditiveAbelianGroup

        orders, degrees = universal_grading(self._rule)
        group = AdditiveAbelianGroup(orders)
        elements = {degree: group(list(degree)) for degree in set(degrees)}
        return group, {x: elements[d] for x, d in zip(self.basis(), degrees, strict=True)}

    def _as_maps(self, found: Iterable[Sequence[int]]) -> list[Permutation]:
        basis = list(self.basis())
        return [dict(zip(basis, map(basis.__getitem__, g), strict=True)) for g in found]

    def automorphisms(self) -> list[Permutation]:
        r"""
        Return the permutations of the basis that preserve every structure constant.

        OUTPUT: a list of dicts from modules to modules, with the identity first

        ALGORITHM: colour refinement and a chain of stabilisers, on the products with generators.

        .. SEEALSO:: :meth:`automorphism_generators`, :meth:`isomorphism`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: identity, other = WLM(2, 3).fusion_algebra().automorphisms()
            sage: [(x, y) for x, y in other.items() if x != y][:2]
            [(W[2,1], W[4,1]), (W[2,2], W[4,2])]
            sage: len(WLM(3, 4).fusion_algebra().automorphisms())
            1

        TESTS:

        Every permutation of ten orthogonal idempotents is one::

            sage: W = WLM(2, 3).fusion_algebra()
            sage: Q = W.quotient(W.radical_basis(), basis=W.primitive_idempotents().values())
            sage: Q.automorphisms()
            Traceback (most recent call last):
            ...
            wlm_sage.errors.LimitError: listing the 3628800 automorphisms needs about ...
        """
        generators, order = automorphisms.group_of(self._rule)
        size, what = self._rule.keys.size, f"listing the {shown(order)} automorphisms"
        limits.check(what, entries=order * size, instead="use automorphism_generators()")
        return self._as_maps(sorted(automorphisms.elements(generators, size)))

    def automorphism_generators(self) -> list[Permutation]:
        r"""
        Return generators of the group of :meth:`automorphisms`, as dicts from modules to modules.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: g, = WLM(1, 2).fusion_algebra().automorphism_generators()
            sage: [(x, y) for x, y in g.items() if x != y]
            [(W[1,2], W[2,2]), (W[2,2], W[1,2])]
        """
        return self._as_maps(sorted(automorphisms.group_of(self._rule)[0]))

    def isomorphism(self, other: object) -> Permutation | None:
        r"""
        Return a matching of the modules with those of another algebra that keeps every constant.

        INPUT:

        - ``other`` -- a finite fusion algebra; :func:`~wlm_sage.fusion_algebra` makes one of Sage's

        OUTPUT: a dict from these modules to the other's, or ``None`` if there is no such matching

        EXAMPLES::

            sage: from wlm_sage import WLM, fusion_algebra
            sage: ising = fusion_algebra("s*s = 1 + e; s*e = s")
            sage: list(ising.isomorphism(WLM(3, 4).minimal_model_algebra()).items())
            [(1, V[1,1]), (s, V[1,2]), (e, V[1,3])]
            sage: ising.isomorphism(WLM(2, 7).minimal_model_algebra()) is None
            True
        """
        if not isinstance(other, FiniteFusionAlgebra):
            raise TypeError(
                f"give a finite fusion algebra, as from fusion_algebra(), not {shown(other)}"
            )
        found, images = automorphisms.isomorphism(self._rule, other._rule), other._rule.keys
        if found is None:
            return None
        return {x: other._monomial(images.at(n)) for x, n in zip(self.basis(), found, strict=True)}
