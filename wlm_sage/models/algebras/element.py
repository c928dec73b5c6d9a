"""
The elements of a model's algebras as sums of W-modules: ranks, weights, factors and characters.

REFERENCES: arXiv:0911.3229, (2.5) to (2.13). The factors and characters of the modules of rank 2
and 3 are not the paper's.
"""

from itertools import pairwise

from wlm_sage._types import Graph, Key, Scalar, Series
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.errors import boolean, integer
from wlm_sage.fusion.finite_element import FiniteFusionElement
from wlm_sage.models.algebras.rule import WLMRule
from wlm_sage.models.characters import numerics, series
from wlm_sage.models.labels import factors, fold, label, weights
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.lattice import characters
from wlm_sage.models.virasoro_picture import branching
from wlm_sage.models.virasoro_picture.algebra import VirasoroElement
from wlm_sage.render.series import Numerator, coefficient_lists, puiseux_series

from sage.rings.integer_ring import ZZ


class WLMElement(FiniteFusionElement):
    r"""
    A linear combination of W-modules, or of their images in a quotient.

    What is defined for a module is also answered for a direct sum, which is a sum with positive
    integer coefficients.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: W = WLM(2, 3).fusion_algebra()
        sage: x = W[1,3]^2; x, x.rank(), x.lowest_weight(), x.is_boundary()
        (W[1,3] + W[1,3,0,2], 2, 0, True)

    TESTS::

        sage: (W[2,1] - W[1,2]).rank()
        Traceback (most recent call last):
        ...
        ValueError: rank() needs a module or a direct sum of modules, not -W[1,2] + W[2,1]
    """

    @property
    def _rule(self) -> WLMRule[Key]:
        return self.parent()._rule

    def _summands(self, what: str) -> list[Label | KindLabel]:
        """Return the distinct modules of this direct sum, for the call named ``what``."""
        rule = self._rule
        rule.check_modules(what)
        keys = self._direct_summands(what) if rule.has_direct_sums else [self.label()]
        return [factors.preferred_label(rule.p, rule.q, rule.module(key)) for key in keys]

    def _on_cycles(self, what: str) -> int:
        """Return the least number of vertices on a cycle in a summand, for the call ``what``."""
        p, q = self._rule.p, self._rule.q
        return min(
            fold.cycles(p, q, x) if isinstance(x, Label) else 0 for x in self._summands(what)
        )

    def _module_terms(self, what: str = "a character") -> Sum[Label | KindLabel]:
        """Return a sum of W-modules with this element's character, for the call ``what``."""
        self._rule.check_characters(what)
        return self._rule.modules(self._terms())

    def _irreducibles(self, what: str) -> Sum[KindLabel]:
        """Return the composition factors by their labels, for the call ``what``."""
        return series.multiplicities(self._rule.p, self._rule.q, self._module_terms(what))

    def _numerators(self, what: str = "a character") -> Sum[Numerator]:
        """Return eta times the character, by irreducibles, for the call ``what``."""
        return series.numerators(self._rule.p, self._rule.q, self._irreducibles(what))

    def _single_module(self, what: str) -> Label | KindLabel:
        """Return the W-module that this basis element is, for the call ``what``."""
        self._rule.check_characters(what)
        self._rule.check_modules(what)
        return self._rule.module(self.label())

    def rank(self) -> Scalar:
        r"""
        Return the rank of this module: the size, 1, 2 or 3, of the largest Jordan cell of `L_0`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,1].rank(), W[2,1,1,0].rank(), W[2,3,1,1].rank()
            (1, 2, 3)
            sage: (2*W[2,1] + W[2,1,1,0]).rank()
            2
        """
        return ZZ(max(map(label.rank, self._summands("rank()"))))

    def is_irreducible(self) -> bool:
        r"""
        Return whether this module is irreducible.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,1].is_irreducible(), W.one().is_irreducible()
            (True, False)
        """
        x = self._summands("is_irreducible()")[0]
        return self.is_module() and factors.is_irreducible(self._rule.p, self._rule.q, x)

    def is_boundary(self) -> bool:
        r"""
        Return whether this module belongs to a boundary condition: the paper's list [JWout].

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: [x for x in W.basis() if not x.is_boundary()]
            [W[1,1], W[1,2]]
        """
        return self._on_cycles("is_boundary()") >= 1

    def is_projective(self) -> bool:
        r"""
        Return whether this is one of the `2pp'` modules that the paper calls projective.

        They are the basis of the projective algebra.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,3].is_projective(), W[2,1,1,0].is_projective()
            (True, False)
        """
        return self._on_cycles("is_projective()") == 2

    def lowest_weight(self) -> Scalar:
        r"""
        Return the least eigenvalue of `L_0` on this module.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,3].lowest_weight(), W[4,1,1,0].lowest_weight()
            (-1/24, 2)
        """
        p, q = self._rule.p, self._rule.q
        return min(factors.lowest_weight(p, q, x) for x in self._summands("lowest_weight()"))

    def composition_factors(self) -> dict[Scalar, Scalar]:
        r"""
        Return the multiplicity of each irreducible, in a dictionary by increasing lowest weight.

        The weights tell the irreducibles apart. The paper gives the factors of rank 1 only; those
        of rank 2 and 3 are checked by computation, against sums of Virasoro characters.

        .. SEEALSO:: :meth:`character`, :meth:`branching`, :meth:`embedding_pattern`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,3,1,1].composition_factors()
            {0: 2, 1: 4, 2: 4, 5: 4, 7: 4}
            sage: (W[2,1,1,0] - W[4,1,1,0]).composition_factors()
            {0: 1}

        TESTS::

            sage: WLM(2, 3).grothendieck_ring().one().composition_factors()
            Traceback (most recent call last):
            ...
            ValueError: composition_factors() has no meaning in the Grothendieck ring of WLM(2,3),
            whose elements stand for modules with different characters: use ...
        """
        p, q, content = self._rule.p, self._rule.q, self._irreducibles("composition_factors()")
        return {factors.lowest_weight(p, q, key): m for key, m in content.items()}

    def branching(self, level: object, irreducible: bool = False) -> VirasoroElement | Sum[Scalar]:
        r"""
        Return the first Virasoro modules in this sum of boundary modules.

        A boundary module of index `\kappa` is the sum of `k` copies of the Virasoro module of
        index `k`, over `k = \kappa, \kappa + 2, \dots`. This is not in the paper, and is
        checked on characters only.

        INPUT:

        - ``level`` -- a non-negative integer; a summand is kept if its lowest weight is at most
          so far above that of its W-module
        - ``irreducible`` -- boolean (default: ``False``); whether to give instead the Virasoro
          irreducibles up to ``level`` above the lowest one, which any module has

        OUTPUT: an element of the Virasoro algebra, or a dictionary from weights to multiplicities

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,1].branching(10)
            Vir[2,1] + 3*Vir[6,1]
            sage: W[1,1].branching(20, irreducible=True)
            {0: 1, 2: 1, 15: 3}

        TESTS::

            sage: W[1,1].branching(20)
            Traceback (most recent call last):
            ...
            ValueError: the W-module (1,1) belongs to no boundary condition, and is made of ...
        """
        p, q, level = self._rule.p, self._rule.q, integer(level, "the level", 0)
        if boolean(irreducible, "irreducible"):
            found = branching.irreducibles(p, q, self._irreducibles("branching()"), level)
            counts = ((m, self.base_ring()(found[m])) for m in sorted(found))
            return {weights.weight_of_momentum(p, q, m): c for m, c in counts if c}
        modules = self._module_terms("branching()")
        terms = linear_image(lambda module: branching.summands(p, q, module, level), modules)
        return self.parent().model().virasoro_algebra(self.base_ring())._from_terms(terms)

    def embedding_pattern(self) -> Graph:
        r"""
        Return the embedding pattern that the paper *conjectures* for this module of rank 1.

        OUTPUT: an immutable ``DiGraph`` on the weights of the composition factors

        By the conjecture [abemb], `(a,b)_\mathcal{W}` with `a < p` and `b < p'` has one arrow,
        from the quotient of weight `\Delta_{a,b}` to the submodule of weight `\Delta_{2p-a,b}`.
        Its contragredient has the opposite arrow, and an irreducible has none. The paper gives no
        pattern for the ranks 2 and 3. The model's ``tensor_category()`` has Loewy diagrams for
        every rank, of quantum-group modules that lack the factors `L(r,s)`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: pattern = W[1,1].embedding_pattern(); pattern
            Conjectured embedding pattern of W[1,1]: Digraph on 2 vertices
            sage: pattern.edges(labels=False)
            [(0, 2)]

        TESTS::

            sage: W[2,3,1,1].embedding_pattern()
            Traceback (most recent call last):
            ...
            NotImplementedError: the paper gives no embedding pattern for a module of rank 3:
            use composition_factors(), or M.tensor_category()(x).plot_layers() for the Loewy
            diagram of the quantum-group module
        """
        module = self._single_module("embedding_pattern()")
        if self.rank() > 1:
            raise NotImplementedError(
                f"the paper gives no embedding pattern for a module of rank {self.rank()}: use "
                "composition_factors(), or M.tensor_category()(x).plot_layers() for the Loewy "
                "diagram of the quantum-group module"
            )
        from sage.graphs.digraph import DiGraph

        chain = list(self.composition_factors())
        if isinstance(module, KindLabel):  # a contragredient, or else a single factor
            chain.reverse()
        return DiGraph(
            [chain, list(pairwise(chain))],
            format="vertices_and_edges",
            immutable=True,
            name=f"{'Conjectured embedding' if chain[1:] else 'Embedding'} pattern of {self}",
        )

    def character(self, prec: object = 10, var: str = "q") -> Series:
        r"""
        Return the character `\mathrm{tr}\, q^{L_0 - c/24}` as an exact Puiseux series.

        INPUT:

        - ``prec`` -- (default: 10) the number of levels: a character that starts at `q^e` is
          given up to `O(q^{e + \mathrm{prec}})`
        - ``var`` -- (default: ``"q"``) the name of the nome

        The series has LaTeX, unlike Sage's own. A character that vanishes identically is the
        exact series 0. Sage pads a Puiseux series with zeros, up to `24pp'` of them for each
        level, so for long series or large models use :meth:`character_coefficients`.

        .. SEEALSO:: :meth:`character_value`, :meth:`finitized_character`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.one().character(6)
            1 + q^2 + q^3 + 2*q^4 + 2*q^5 + O(q^6)
            sage: (W[2,3] + W[1,3]).character(2, var="z")
            z^(-1/24) + z^(1/3) + z^(23/24) + z^(4/3) + O(z^(47/24))

        TESTS::

            sage: W.one().character(-1)
            Traceback (most recent call last):
            ...
            ValueError: the precision must be an integer of at least 0, not -1
        """
        N, content = self._rule.p * self._rule.q, self._numerators("character()")
        return puiseux_series(N, content, self.base_ring(), prec, var)

    def finitized_character(self, L: object) -> Series:
        r"""
        Return the character of this boundary module on a lattice of ``L`` sites.

        It is defined as the sum of the finitized characters of the Kac labels in the
        :meth:`branching`, and tends to :meth:`character`. It is not in the paper.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[1,3,0,1].finitized_character(7)
            1 + 2*q + 2*q^2 + 4*q^3 + 4*q^4 + 4*q^5 + 4*q^6 + 6*q^7 + 2*q^8 + 2*q^9
        """
        what = "finitized_character()"
        modules = zip(self._summands(what), self._terms().values(), strict=True)
        return characters.of_w_modules(self._rule.p, self._rule.q, dict(modules), L)

    def character_coefficients(self, prec: object = 10) -> tuple[Scalar, list[Scalar]]:
        r"""
        Return the leading exponent `\Delta - c/24` and the coefficients of this module's character.

        INPUT:

        - ``prec`` -- (default: 10) the number of coefficients

        OUTPUT: a pair ``(e, [c0, c1, ...])``, for the character `q^e (c_0 + c_1 q + \dots)`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra()[2,3].character_coefficients(8)
            (-1/24, [1, 1, 2, 3, 5, 7, 13, 17])
            sage: e, c = WLM(1000, 1001).fusion_algebra()[1,2].character_coefficients(10000)
            sage: e, c[:6], c[-1].ndigits()
            (2493503/12012000, [1, 1, 1, 2, 3, 4], 105)
        """
        p, q, module = self._rule.p, self._rule.q, self._single_module("character_coefficients()")
        content = series.numerators(p, q, factors.composition_factors(p, q, module))
        return coefficient_lists(p * q, content, prec)[0]

    def character_value(self, tau: Scalar, prec: object = None) -> Scalar:
        r"""
        Return the value of the character at `q = e^{2\pi i\tau}`, in ``ComplexField(prec)``.

        INPUT:

        - ``tau`` -- a number in the upper half plane, exact or floating point
        - ``prec`` -- the precision in bits (default: that of ``tau`` if it is in a
          ``ComplexField``, and otherwise 53)

        The precision is proved, as for ``evaluate`` of the modular data. A ``tau`` too near the
        real axis raises :class:`LimitError`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: (W[1,2] + W[2,2]).character_value(1j, 100)
            1.4142135623730950488016887242

        TESTS::

            sage: W[1,2].character_value(1/2)
            Traceback (most recent call last):
            ...
            ValueError: tau must lie in the upper half plane, and 1/2 does not
        """
        N, content = self._rule.p * self._rule.q, self._numerators("character_value()")
        return numerics.character_value(N, content, tau, prec)
