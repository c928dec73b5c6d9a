"""
A NIM-rep as users see it. The generalized Cardy formula is proved in docs/mathematics/verlinde.md.

This is not in arXiv:0911.3229, whose graph fusion algebras are the regular NIM-reps.
"""

from collections.abc import Iterator
from itertools import pairwise

from wlm_sage import limits
from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Entries, Graph, Graphics, Key, Matrix, Partition, Scalar
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.errors import shown
from wlm_sage.fusion import closures, graphs
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.nimreps.diagrams import diagram_name
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.spelling import latex_of
from wlm_sage.render import display, figures, prose
from wlm_sage.render.figures.scene import Scene
from wlm_sage.spectral import invariants
from wlm_sage.spectral.decomposition import Summand

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject


def exact_element(algebra: FiniteFusionAlgebra, x: object) -> FusionElement:
    """Return the argument ``x`` as an element. A module or text is exact over any base ring."""
    if not isinstance(x, FusionElement):
        return algebra._exact()._operator(x)
    x = algebra._operator(x)
    return algebra._exact()._monomial(x.label()) if x.is_module() else x


class NimRep(display.Formula, SageObject):
    r"""
    A matrix `n_x` of non-negative integers for each module `x`, with `n_x n_y = n_{xy}`, `n_1 = 1`.

    Its rows are the boundary conditions. It prints with the Dynkin or affine diagram of each
    generating module that has one, and of their product if there are two.

    .. SEEALSO:: ``nimrep()`` and ``nimreps()`` of a finite algebra

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: B = fusion_algebras.su2(10).nimreps(6, symmetric=True)[0]; B
        NIM-rep of rank 6 of the fusion algebra su2(10) ([1]: E6)
        sage: TestSuite(B).run()
    """

    def __init__(
        self, algebra: FiniteFusionAlgebra, labels: UserLabels, matrices: dict[Key, Entries]
    ) -> None:
        self._algebra, self._labels, self._matrices = algebra, labels, matrices

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, NimRep) or self._algebra is not other._algebra:
            return False
        return self._labels.texts == other._labels.texts and self._matrices == other._matrices

    def __hash__(self) -> int:
        return hash((self._algebra, tuple(self._labels.texts)))

    def __reduce__(self) -> Reduction:
        generators = self._algebra._rule.generators().items()
        matrices = {name: self._rational_matrix(x) for name, x in generators}
        return by_method(self._algebra, "nimrep", matrices, list(self._labels))

    def _generating_modules(self) -> list[Key]:
        rule = self._algebra._rule
        keys = closures.generating_keys(rule, "this NIM-rep")
        return [x for x in keys if {x: 1} != rule.unit]

    def _title(self) -> str:
        return f"NIM-rep of rank {self.rank()} of the {self._algebra._rule.title}"

    def _diagrams(self, style: str) -> Iterator[tuple[str, str]]:
        """Yield the name in a ``style``, and the diagram, of each generating module with one."""
        rule, modules = self._algebra._rule, self._generating_modules()
        # The product of two generators shows how their graphs lie on the vertices.
        if len(modules) == 2 and len(product := rule.product(*modules)) == 1:
            modules += product.keys() - {*modules, *(rule.unit or ())}
        for x in modules:
            if diagram := diagram_name(self._labels.size, self._matrices[x]):
                yield rule.notation.name(x, style), diagram

    def _repr_(self) -> str:
        diagrams = ", ".join(f"{x}: {diagram}" for x, diagram in self._diagrams("plain"))
        return f"{self._title()} ({diagrams})" if diagrams else self._title()

    def _art(self, style: str) -> str:
        return prose.as_ascii(repr(self)) if style == "ascii" else repr(self)

    def _latex_(self) -> str:
        diagrams = (rf",\ {x}\colon\text{{{diagram}}}" for x, diagram in self._diagrams("latex"))
        return rf"\text{{{prose.as_latex(self._title())}}}{''.join(diagrams)}"

    def _entries(self, x: Sum[Key]) -> Entries:
        return linear_image(self._matrices.__getitem__, x)

    def _rational_matrix(self, x: Sum[Key]) -> Matrix:
        """Return the dense matrix of a sum ``x`` with rational coefficients."""
        return matrix(QQ, self.rank(), self.rank(), self._entries(x), sparse=False)

    def rank(self) -> Scalar:
        r"""
        Return the number of boundary conditions.

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: [B.rank() for B in fusion_algebras.su2(10).nimreps(11, symmetric=True)]
            [6, 7, 11]
        """
        return ZZ(self._labels.size)

    def matrix(self, x: object) -> Matrix:
        r"""
        Return the matrix `n_x`, which is sparse and immutable, and over ``ZZ`` if it can be.

        INPUT:

        - ``x`` -- an element, a label, text, or the name of a generator

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: fusion_algebras.su2(3).nimrep({1: [[0, 1], [1, 1]]}).matrix(3)
            [1 0]
            [0 1]
        """
        element, n = exact_element(self._algebra, x), self._labels.size
        ring, entries = element.base_ring(), self._entries(element._terms())
        values = entries.values()
        is_integral = rings.are_rational(values) and all(c in ZZ for c in values)
        return frozen_matrix(ZZ if is_integral else ring, n, n, entries)

    def graph(self, x: object) -> Graph:
        r"""
        Return the weighted directed graph whose adjacency matrix is :meth:`matrix` of ``x``.

        INPUT:

        - ``x`` -- as for :meth:`matrix`

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: B = fusion_algebras.su2(3).nimrep({1: [[0, 1], [1, 1]]}, labels=["a", "b"])
            sage: B.graph(1).edges(sort=True)
            [('a', 'b', 1), ('b', 'a', 1), ('b', 'b', 1)]
        """
        texts = map(latex_of, self._labels.names)
        return graphs.weighted_digraph(list(self._labels), self.matrix(x).dict(), texts)

    def annulus(self, a: object, b: object) -> FusionElement:
        r"""
        Return `\sum_x (n_x)_{ab} \, x`: the modules between two boundary conditions.

        INPUT:

        - ``a``, ``b`` -- labels of boundary conditions

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: E6 = fusion_algebras.su2(10).nimreps(6, symmetric=True)[0]
            sage: E6.annulus(0, 0)
            [0] + [6]
        """
        place = self._labels.position(a), self._labels.position(b)
        return self._algebra._from_terms({x: n.get(place, 0) for x, n in self._matrices.items()})

    def is_irreducible(self) -> bool:
        r"""
        Return whether some module leads from each boundary condition to each other.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: W.nimrep({"X": W.X(), "Y": W.Y()}).is_irreducible()
            False
        """
        n, total = self._labels.size, self._entries(dict.fromkeys(self._matrices, 1))
        return graphs.weighted_digraph(range(n), total, [None] * n).is_strongly_connected()

    def _idempotents(self) -> dict[Summand, Sum[Key]]:
        """Return for one summand of each Galois orbit the sum of the idempotents of its orbit."""
        rule = self._algebra._rule
        summands = rule.decomposition.summands(up_to_conjugacy=True)
        units = rule.decomposition.blocks(rule.unit or {}, summands)
        return {
            summand: rule.decomposition.element([(summand, unit.row(0))], rational=True)
            for summand, unit in zip(summands, units, strict=True)
        }

    def exponents(self) -> list[Scalar]:
        r"""
        Return the multiplicity of each ring character, in the order of ``local_summands()``.

        The trace of `n_x` is the sum of these multiplicities times the eigenvalues of `x`.

        ALGORITHM: The multiplicity is the trace of the idempotent of the summand. It is the same
        for conjugate summands, whose idempotents add up to a rational element.

        .. SEEALSO:: :meth:`jordan_type`

        EXAMPLES:

        The Coxeter exponents of `E_6`::

            sage: from wlm_sage import fusion_algebras
            sage: E6 = fusion_algebras.su2(10).nimreps(6, symmetric=True)[0]
            sage: [k + 1 for k, m in enumerate(E6.exponents()) if m]
            [1, 4, 5, 7, 8, 11]
        """
        multiplicities = {
            summand.orbit: ZZ(self._rational_matrix(e).trace() / summand.conjugates)
            for summand, e in self._idempotents().items()
        }
        return [multiplicities[s.orbit] for s in self._algebra._rule.decomposition.summands()]

    def jordan_type(self, x: object) -> dict[Scalar, Partition]:
        r"""
        Return the sizes of the Jordan blocks of `n_x`, for each of its eigenvalues.

        INPUT:

        - ``x`` -- as for :meth:`matrix`, with rational coefficients

        ALGORITHM: The ranks of `E f(n_x)^j` over ``QQ``, where `E` is the idempotent of a Galois
        orbit of summands, and `f` the minimal polynomial of the eigenvalue there.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 3).fusion_algebra()
            sage: B = W.nimrep({W[2,1]: identity_matrix(3), "Y": [[0,1,0], [1,0,2], [1,1,0]]})
            sage: B.jordan_type("Y")
            {-1: [2], 2: [1]}
        """
        from sage.combinat.partition import Partition

        element, decomposition = exact_element(self._algebra, x), self._algebra._rule.decomposition
        if not rings.are_rational(element.coefficients()):
            raise ValueError(f"this needs rational coefficients, unlike {shown(element)}")
        terms, idempotents = {key: QQ(c) for key, c in element}, self._idempotents()
        limits.check("this Jordan type", steps=len(idempotents) * self.rank() ** 3 // 100)
        n_x, sizes = self._rational_matrix(terms), {}
        polynomials = decomposition.minimal_polynomials(terms, list(idempotents))
        for (summand, e), f in zip(idempotents.items(), polynomials, strict=True):
            power, nilpotent, ranks = self._rational_matrix(e), f(n_x), []
            while power:
                ranks.append(power.rank() // summand.conjugates)
                power *= nilpotent
            sizes[summand.orbit] = Partition([a - b for a, b in pairwise([*ranks, 0])]).conjugate()
        found: dict[Scalar, list[int]] = {}
        for summand, value in invariants.eigenvalues(decomposition, terms):
            found.setdefault(value, []).extend(sizes[summand.orbit])
        return {value: Partition(sorted(s, reverse=True)) for value, s in found.items() if s}

    def _scenes(self, x: object, layout: str, paged: bool) -> list[Scene]:
        graphs.check_figure(self._title(), self._labels.size, layout)
        if x is None:
            matrices = [self._matrices[key] for key in self._generating_modules()]
            edges = max(matrices, key=lambda entries: sum(entries.values()), default={})
        else:
            edges = self.matrix(x).dict()
        return graphs.scenes(list(map(latex_of, self._labels.names)), edges, None, layout, paged)

    def plot(self, x: object = None, *, layout: str = "auto", **options: object) -> Graphics:
        r"""
        Return the :meth:`graph` of ``x`` as Sage graphics.

        INPUT:

        - ``x`` -- (default: the generating module with the most edges) as for :meth:`matrix`
        - ``layout``, ``options`` -- as for the algebra's ``plot_fusion_graph()``

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: fusion_algebras.su2(3).nimrep({1: [[0, 1], [1, 1]]}).plot()
            Graphics object consisting of 2 graphics primitives
        """
        return figures.as_graphics(self._scenes(x, layout, False), **options)

    def tikz(self, x: object = None, *, layout: str = "auto", **options: Scalar) -> str:
        r"""
        Return the figure of :meth:`plot` as TikZ code.

        INPUT:

        - ``x`` -- as for :meth:`plot`
        - ``layout``, ``options`` -- as for the algebra's ``tikz_fusion_graph()``

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: print(fusion_algebras.su2(3).nimrep({1: [[0, 1], [1, 1]]}).tikz())
            % A graph of the NIM-rep of rank 2 of the fusion algebra su2(3)
            \begin{tikzpicture}...
            \end{tikzpicture}
        """
        comment = f"A graph of the {self._title()}"
        return figures.as_tikz(self._scenes(x, layout, True), comment, **options)
