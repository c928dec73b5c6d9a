"""What the basis elements are as modules: ranks, weights, composition factors and characters."""

from functools import partial
from itertools import pairwise
from typing import Any

from wlm_sage._mixin import Mixin
from wlm_sage.characters import numerics, series
from wlm_sage.labels import factors, fold, label, weights
from wlm_sage.labels.label import KindLabel, Label

from sage.rings.integer_ring import ZZ


class ModuleMethods(Mixin):
    """The methods of an algebra that concern its basis as a set of modules."""

    def _check_characters(self, what: str) -> None:
        """Refuse ``what`` in an algebra whose elements are classes of modules."""
        if not self._has_characters:
            raise ValueError(
                f"{what} has no meaning in the {self._title()}, whose elements stand for modules "
                "with different characters: use fusion_algebra(), character_ring() or "
                "extended_algebra()"
            )

    def _irreducible_key(self, irreducible: KindLabel) -> Any:
        """Return the key that an irreducible would have here, or ``None``."""
        self._check_characters("irreducible()")
        label = factors.as_fundamental(self._p, self._q, irreducible)
        return label if label and self._is_module(label) else irreducible

    def irreducible(self, h: Any) -> Any:
        r"""
        Return the irreducible module `\mathcal{W}(h)` of lowest weight ``h``.

        The fundamental algebra has only the `2p + 2p' - 2` irreducibles that belong to boundary
        conditions. The character ring and the extended algebra have all of them. The minimal
        model has those of the Kac table, and the Grothendieck ring the others.

        INPUT:

        - ``h`` -- a rational number; a float counts only where it is exactly a weight

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3); W = M.fusion_algebra()
            sage: W.irreducible(5/8), W.irreducible(0.125)
            (W[2,1], W[2,2])
            sage: M.character_ring().irreducible(2)
            K["+",1,1]

        TESTS::

            sage: W.irreducible(1/2)
            Traceback (most recent call last):
            ...
            ValueError: no irreducible of WLM(2,3) has the weight 1/2: the nearest weights are
            1/3 and 5/8
            sage: W.irreducible(2)
            Traceback (most recent call last):
            ...
            ValueError: the irreducible of weight 2 is not in the fundamental fusion algebra of
            WLM(2,3): use character_ring() or extended_algebra()
        """
        found = factors.irreducible_of_weight(self._p, self._q, h)
        key = self._irreducible_key(found)
        if key is None or key not in self._indices:
            raise ValueError(
                f"the irreducible of weight {factors.lowest_weight(self._p, self._q, found)} is "
                f"not in the {self._title()}: use character_ring() or extended_algebra()"
            )
        return self._monomial(key)


class ModuleElementMethods(Mixin):
    """The methods of an element as a sum of modules."""

    def _module_terms(self, what: str = "a character") -> dict[Any, Any]:
        """Return the modules with their multiplicities; the modular data read these too."""
        self.parent()._check_characters(what)
        return self.monomial_coefficients(copy=False)

    def _irreducibles(self, what: str) -> dict[KindLabel, Any]:
        """Return the composition factors by their labels."""
        return series.multiplicities(self.parent()._p, self.parent()._q, self._module_terms(what))

    def _as_module(self, what: str) -> tuple[int, int, Label | KindLabel]:
        """Return p, q and the key of a single module: a ``Label`` if it has one."""
        self.parent()._check_characters(what)
        p, q, key = self.parent()._p, self.parent()._q, self.label()
        if isinstance(key, KindLabel):
            key = factors.as_fundamental(p, q, key) or key
        return p, q, key

    def rank(self) -> Any:
        r"""
        Return the rank of this module: the size, 1, 2 or 3, of the largest Jordan cell of `L_0`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,1].rank(), W[2,1,1,0].rank(), W[2,3,1,1].rank()
            (1, 2, 3)

        TESTS::

            sage: (2*W[2,1]).rank()
            Traceback (most recent call last):
            ...
            ValueError: a single module is needed here, not 2*W[2,1]
        """
        _, _, key = self._as_module("rank()")
        return ZZ(label.rank(key) if isinstance(key, Label) else 1)

    def is_irreducible(self) -> bool:
        r"""
        Return whether this module is irreducible.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,1].is_irreducible(), W.one().is_irreducible()
            (True, False)
        """
        return sum(factors.composition_factors(*self._as_module("is_irreducible()")).values()) == 1

    def is_boundary(self) -> bool:
        r"""
        Return whether this module belongs to a boundary condition: the paper's list [JWout].

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: [x for x in W.basis() if not x.is_boundary()]
            [W[1,1], W[1,2]]
        """
        p, q, key = self._as_module("is_boundary()")
        return isinstance(key, Label) and fold.cycles(p, q, key) >= 1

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
        p, q, key = self._as_module("is_projective()")
        return isinstance(key, Label) and fold.cycles(p, q, key) == 2

    def lowest_weight(self) -> Any:
        r"""
        Return the least eigenvalue of `L_0` on this module.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W[2,3].lowest_weight(), W[4,1,1,0].lowest_weight()
            (-1/24, 2)
        """
        return factors.lowest_weight(*self._as_module("lowest_weight()"))

    def composition_factors(self) -> dict[Any, Any]:
        r"""
        Return the multiplicity of each irreducible, in a dictionary by increasing lowest weight.

        The weights tell the irreducibles apart. The paper gives the factors of rank 1 only; those
        of rank 2 and 3 are checked by computation, against sums of Virasoro characters.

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
        p, q = self.parent()._p, self.parent()._q
        content = self._irreducibles("composition_factors()")
        weight = partial(weights.weight_of_momentum, p, q)
        return {weight(factors.momentum(p, q, key)): m for key, m in content.items()}

    def embedding_pattern(self) -> Any:
        r"""
        Return the embedding pattern that the paper *conjectures* for this module of rank 1.

        OUTPUT: an immutable ``DiGraph`` on the weights of the composition factors

        By the conjecture [abemb], `(a,b)_\mathcal{W}` with `a < p` and `b < p'` has one arrow,
        from the quotient of weight `\Delta_{a,b}` to the submodule of weight `\Delta_{2p-a,b}`.
        Its contragredient has the opposite arrow, and an irreducible has none. The paper gives no
        pattern for the ranks 2 and 3.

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
            use composition_factors()
        """
        _, _, key = self._as_module("embedding_pattern()")
        if self.rank() > 1:
            raise NotImplementedError(
                f"the paper gives no embedding pattern for a module of rank {self.rank()}: use "
                "composition_factors()"
            )
        from sage.graphs.digraph import DiGraph

        chain = list(self.composition_factors())
        if isinstance(key, KindLabel):  # a contragredient, or else a single factor
            chain.reverse()
        return DiGraph(
            [chain, list(pairwise(chain))],
            format="vertices_and_edges",
            immutable=True,
            name=f"{'Conjectured embedding' if chain[1:] else 'Embedding'} pattern of {self}",
        )

    def character(self, prec: Any = 10, var: str = "q") -> Any:
        r"""
        Return the character `\mathrm{tr}\, q^{L_0 - c/24}` as an exact Puiseux series.

        INPUT:

        - ``prec`` -- (default: 10) the number of levels: a character that starts at `q^e` is
          given up to `O(q^{e + \mathrm{prec}})`
        - ``var`` -- (default: ``"q"``) the name of the nome

        A character that vanishes identically is the exact series 0. Sage pads a Puiseux series
        with zeros, up to `24pp'` of them for each level, so for long series or large models use
        :meth:`character_coefficients`.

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
        p, q, content = self.parent()._p, self.parent()._q, self._irreducibles("character()")
        return series.puiseux_series(p, q, content, self.base_ring(), prec, var)

    def character_coefficients(self, prec: Any = 10) -> tuple[Any, list[Any]]:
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
        return series.coefficients(*self._as_module("character_coefficients()"), prec)

    def character_value(self, tau: Any, prec: Any = None) -> Any:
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
        p, q, content = self.parent()._p, self.parent()._q, self._irreducibles("character_value()")
        return numerics.character_value(p, q, content, tau, prec)
