"""The Sage parent of the Virasoro and the Kac algebra, and its elements. Not the paper's."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Self

from wlm_sage import limits
from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Graphics, Key, Ring, Scalar, Series
from wlm_sage.arithmetic.sums import K, Sum, linear_image
from wlm_sage.errors import choice, integer
from wlm_sage.fusion import sage_overrides
from wlm_sage.fusion.algebra import FusionAlgebra
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.finite_element import FiniteFusionElement
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.models.characters import numerics
from wlm_sage.models.labels import label, weights
from wlm_sage.models.labels.label import Label
from wlm_sage.models.virasoro_picture import blocks, labels, layers, modules, verification
from wlm_sage.models.virasoro_picture.presentations import presentation
from wlm_sage.models.virasoro_picture.rule import KacRule
from wlm_sage.render import figures, series
from wlm_sage.render.report import VerificationReport
from wlm_sage.render.series import Numerator
from wlm_sage.virasoro import constructions, verma, words
from wlm_sage.virasoro.module import VirasoroModule

from sage.rings.integer_ring import ZZ

if TYPE_CHECKING:
    from wlm_sage.models.wlm import WLM


@sage_overrides.refusing_methods_of(FiniteFusionElement, "to_vector", "_vector_", "_matrix_")
class VirasoroElement(FusionElement):
    r"""
    A linear combination of Virasoro modules.

    What is defined for a module is also answered for a direct sum, which is a sum with positive
    integer coefficients.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: Vir = WLM(2, 3).virasoro_algebra()
        sage: x = Vir[2,1,1,0]^2; x, x.rank(), x.lowest_weight()
        (2*Vir[2,1,1,0] + Vir[4,1,1,0], 2, 0)
    """

    _converts_silently = False  # induction does not keep characters

    @property
    def _rule(self) -> KacRule:
        return self.parent()._rule

    def _added(self, content: Callable[[Label], Sum[K]]) -> Sum[K]:
        """Return the sum of the contents of the modules, in order and over the base ring."""
        total, ring = linear_image(content, self._terms()), self.base_ring()
        return {key: c for key in sorted(total) if (c := ring(total[key]))}  # type: ignore[type-var]

    def _numerators(self) -> Sum[Numerator]:
        """Return the character as a sum of Verma characters."""
        return self._added(partial(modules.verma_content, self._rule.p, self._rule.q))

    def kac_content(self) -> dict[tuple[int, int], Scalar]:
        r"""
        Return the multiplicity of each Kac label; a module has the labels `(r \pm a, s \pm b)`.

        The Kac characters of these labels add up to the character of this element, and their
        polynomials `U_{i-1}(X/2) U_{j-1}(Y/2)` to its polynomial.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra()[2,3,1,1].kac_content()
            {(1, 2): 1, (1, 4): 1, (3, 2): 1, (3, 4): 1}
        """
        return self._added(labels.kac_content)

    def rank(self) -> Scalar:
        r"""
        Return the rank of this module: the size, 1, 2 or 3, of the largest Jordan cell of `L_0`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra()[6,3,1,1].rank()
            3
        """
        return ZZ(max(map(label.rank, self._direct_summands("rank()"))))

    def lowest_weight(self) -> Scalar:
        r"""
        Return the least eigenvalue of `L_0` on this module.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra()[6,1].lowest_weight()
            85/8
        """
        p, q, summands = self._rule.p, self._rule.q, self._direct_summands("lowest_weight()")
        return weights.weight_of_momentum(p, q, min(modules.momentum(p, q, x) for x in summands))

    def is_irreducible(self) -> bool:
        r"""
        Return whether this module is irreducible, as `(kp,s)` and `(r,kp')` are.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: Vir = WLM(2, 3).virasoro_algebra()
            sage: Vir[6,1].is_irreducible(), Vir[1,1].is_irreducible()
            (True, False)
        """
        x = self._direct_summands("is_irreducible()")[0]
        factors = modules.composition_factors(self._rule.p, self._rule.q, x)
        return self.is_module() and sum(factors.values()) == 1

    def composition_factors(self) -> dict[Scalar, Scalar]:
        r"""
        Return the multiplicity of each Virasoro irreducible, by increasing lowest weight.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra()[2,1,1,0].composition_factors()
            {0: 1, 2: 2, 7: 1}
        """
        p, q = self._rule.p, self._rule.q
        factors = self._added(partial(modules.composition_factors, p, q))
        return {weights.weight_of_momentum(p, q, m): c for m, c in factors.items()}

    def character(self, prec: object = 10, var: str = "q") -> Series:
        r"""
        Return the character `\mathrm{tr}\, q^{L_0 - c/24}` as an exact Puiseux series.

        INPUT:

        - ``prec`` -- (default: 10) the number of levels
        - ``var`` -- (default: ``"q"``) the name of the nome

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra()[1,3,0,1].character(4)
            1 + 2*q + 2*q^2 + 4*q^3 + O(q^4)
        """
        N = self._rule.p * self._rule.q
        return series.puiseux_series(N, self._numerators(), self.base_ring(), prec, var)

    def character_coefficients(self, prec: object = 10) -> tuple[Scalar, list[Scalar]]:
        r"""
        Return `\Delta - c/24` and the first ``prec`` coefficients of this module's character.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra()[2,1].character_coefficients(6)
            (5/8, [1, 1, 1, 2, 3, 4])
        """
        p, q = self._rule.p, self._rule.q
        return series.coefficient_lists(p * q, modules.verma_content(p, q, self.label()), prec)[0]

    def character_value(self, tau: Scalar, prec: object = None) -> Scalar:
        r"""
        Return the value of the character at `q = e^{2\pi i\tau}`, in ``ComplexField(prec)``.

        ``tau`` and the proved precision ``prec`` are as for the ``character_value`` of a W-module.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra().one().character_value(1j, 30)
            1.0000035
        """
        return numerics.character_value(self._rule.p * self._rule.q, self._numerators(), tau, prec)

    def _multiplicities(self, what: str) -> Sum[Label]:
        """Return the terms, in order and as integers, of a direct sum, which ``what`` needs."""
        self._direct_summands(what)
        return {key: int(self._terms()[key]) for key in self.support()}

    def module(self) -> VirasoroModule:
        r"""
        Return this module or direct sum by generators and relations, which can be fused.

        ALGORITHM:

        The Kac module `(r,s)` is a Verma module modulo its singular vector at the level `rs` if
        `r \le p` or `s \le p'`, and otherwise the fusion product of `(r,1)` and `(1,s)`. The module
        `(r,s,a,b)` is a summand of the product of `(a+1,b+1)` and `(r,s)`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: R = WLM(2, 3).virasoro_algebra()[1,3,0,2].module(); R
            Virasoro module at c = 0 with generators at 0, 2 and relations at 1, 7
            sage: R.logarithmic_coupling("L-n")
            -5/8

        .. SEEALSO:: :func:`~wlm_sage.virasoro_module`, :meth:`l0_jordan_type`
        """
        terms = self._multiplicities("module()")
        limits.check(
            "this direct sum", entries=sum(terms.values()) ** 2, instead="take fewer modules"
        )
        parts = [presentation(self._rule.p, self._rule.q, x) for x in Counter(terms).elements()]
        return VirasoroModule(constructions.direct_sum(parts), by_method(self, "module"))

    def l0_jordan_type(self, depth: object) -> dict[Scalar, list[Scalar]]:
        r"""
        Return the sizes of the Jordan blocks of `L_0` at each weight of the quotient of ``depth``.

        They are predicted from the labels, by rules that are checked and not proved. For a module
        of rank 2 outside the Virasoro algebra no rule is known, and they are computed by fusion.

        INPUT:

        - ``depth`` -- a non-negative integer

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: Vir = WLM(2, 3).virasoro_algebra()
            sage: (Vir[2,2] * Vir[2,3]).l0_jordan_type(1)
            {0: [2], 1: [3, 1], 2: [2]}

        .. SEEALSO:: :meth:`module`, whose method of this name computes the blocks
        """
        terms, depth = self._multiplicities("l0_jordan_type()"), integer(depth, "the depth", 0)
        words.check_depth(depth)
        return blocks.jordan_type(self._rule.p, self._rule.q, terms, depth)

    def layers(self) -> list[dict[Scalar, Scalar]]:
        r"""
        Return the socle layers of a Kac module from the top down, as weights with multiplicities.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).kac_algebra()[3,4].layers()
            [{1: 1}, {0: 1, 5: 1, 7: 1}, {2: 1, 15: 1}]

        .. SEEALSO:: :meth:`composition_factors`, :meth:`plot_layers`
        """
        return layers.layers(self._rule.p, self._rule.q, self.label())

    def plot_layers(self, **options: object) -> Graphics:
        r"""
        Return the :meth:`layers` as Sage graphics. No arrows are computed, so none are drawn.

        INPUT:

        - ``options`` -- any options of Sage's ``show``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).kac_algebra()[3,4].plot_layers()
            Graphics object consisting of ... graphics primitive...
        """
        scene = layers.scene(self._rule.p, self._rule.q, self.label())
        return figures.as_graphics([scene], **options)

    def tikz_layers(self, **options: object) -> str:
        r"""
        Return the figure of :meth:`plot_layers` as TikZ code.

        The document must load amsmath, amssymb, graphicx and tikz.

        INPUT:

        - ``width``, ``height`` -- (default: 328 and 500) the greatest size, in points

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: "{$15$}" in WLM(2, 3).kac_algebra()[3,4].tikz_layers()
            True
        """
        scene = layers.scene(self._rule.p, self._rule.q, self.label())
        title = f"The layers of {self} in the {self._rule.title}"
        return figures.as_tikz([scene], title, **options)

    def logarithmic_coupling(self, normalization: object = "L-1") -> Scalar:
        r"""
        Return the logarithmic coupling of a module of rank 2 of the Virasoro algebra.

        It is `\langle\chi|\psi\rangle`, where `\chi = A\xi` is the singular vector of the lowest
        state `\xi`, which has norm 1, and `(L_0 - h)\psi = \chi`. It comes from a product formula,
        which is checked against the modules and not proved.

        INPUT:

        - ``normalization`` -- ``"L-1"`` (default) for `A = L_{-1}^l + \dots`, or ``"L-n"`` for
          `A = L_{-l} + \dots`; at level 2, ``"L-2"`` is the latter too

        OUTPUT: a rational number

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: Vir = WLM(2, 3).virasoro_algebra()
            sage: x = Vir[1,3,0,2]
            sage: x.logarithmic_coupling(), x.logarithmic_coupling("L-n")
            (-5/18, -5/8)

        TESTS::

            sage: Vir[2,3,1,1].logarithmic_coupling()
            Traceback (most recent call last):
            ...
            NotImplementedError: no logarithmic coupling is known here for (2,3,1,1), only for the
            modules of rank 2 of the Virasoro algebra

        .. SEEALSO:: :meth:`module`, whose method of this name computes the coupling
        """
        normalization = choice(normalization, "the normalization", verma.NORMALIZATIONS)
        return modules.logarithmic_coupling(self._rule.p, self._rule.q, self.label(), normalization)


@sage_overrides.refusing_methods_of(FiniteFusionAlgebra, "X", "Y", "quotient", "gens")
class VirasoroAlgebra(FusionAlgebra):
    r"""
    A fusion algebra of LM(p,p'); get it from ``WLM.virasoro_algebra`` or ``WLM.kac_algebra``.

    Its basis is infinite. The modules are ``Vir[r,s]`` and ``Vir[r,s,a,b]``, where `r < p` with
    `a = 0` or `r` is a multiple of `p` with `a < p`, likewise for `s` and `b`, and `r \le p` or
    `s \le p'`. The Kac algebra also allows any other `r` with `a = 0`, and any `s` with `b = 0`.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: Vir = WLM(2, 3).virasoro_algebra()
        sage: Vir[4,1] * Vir[1,6]
        Vir[2,3] + Vir[6,3]

    TESTS::

        sage: Vir[1,4]
        Traceback (most recent call last):
        ...
        ValueError: the Kac label (1,4) is outside the Virasoro algebra of LM(2,3): the nearest
        modules are (1,3) and (1,6), and the Kac algebra has every Kac label
        sage: Vir.fusion_matrix("X")
        Traceback (most recent call last):
        ...
        ValueError: fusion_matrix() needs a finite basis, and that of the Virasoro fusion algebra
        of LM(2,3) is infinite: ...
    """

    Element = VirasoroElement
    _rule: KacRule

    def __init__(self, model: "WLM", rule: KacRule, base_ring: Ring) -> None:
        self._model = model
        super().__init__(rule, base_ring)

    def _sibling(self, rule: FusionRule[Key], ring: Ring) -> Self:
        return self._class(self._model, rule, ring)

    def __reduce__(self) -> Reduction:
        method = "kac_algebra" if self._rule.prefix == "Kac" else "virasoro_algebra"
        return by_method(self._model, method, self.base_ring())

    def model(self) -> "WLM":
        r"""
        Return the model WLM(p,p') whose Virasoro picture this is.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra().model()
            WLM(2,3)
        """
        return self._model

    def verify(self, depth: object = 2) -> VerificationReport:
        r"""
        Compare the closed forms with the fusion of the modules themselves, on the small labels.

        The products must give the weights and Jordan blocks of `L_0` that are computed at
        ``depth``, and the logarithmic couplings must be those of the modules.

        INPUT:

        - ``depth`` -- (default: 2) a non-negative integer

        OUTPUT: a report; a false statement raises :class:`~wlm_sage.VerificationError`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra().verify(depth=1)
            Virasoro fusion algebra of LM(2,3): 5 statements checked
            ...
        """
        words.check_depth(depth := integer(depth, "the depth", 0))
        return verification.verify(self._rule, depth)
