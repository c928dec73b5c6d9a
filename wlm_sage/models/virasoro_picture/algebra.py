"""The Sage parent of the Virasoro fusion algebra, and its elements. They are not the paper's."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Self

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Key, Ring, Scalar, Series
from wlm_sage.arithmetic.sums import K, Sum, linear_image
from wlm_sage.fusion import sage_overrides
from wlm_sage.fusion.algebra import FusionAlgebra
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.finite_element import FiniteFusionElement
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.models.characters import numerics, series
from wlm_sage.models.characters.thetas import Numerator
from wlm_sage.models.labels import label, weights
from wlm_sage.models.labels.label import Label
from wlm_sage.models.virasoro_picture import labels, modules
from wlm_sage.models.virasoro_picture.rule import KacRule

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

        These ranks are recalled from the literature.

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
        Return the leading exponent `\Delta - c/24` and the coefficients of this module's character.

        INPUT:

        - ``prec`` -- (default: 10) the number of coefficients

        OUTPUT: a pair ``(e, [c0, c1, ...])``, for the character `q^e (c_0 + c_1 q + \dots)`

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

        INPUT:

        - ``tau`` -- a number in the upper half plane, exact or floating point
        - ``prec`` -- the precision in bits, which is proved (default: that of ``tau`` if it is in
          a ``ComplexField``, and otherwise 53)

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).virasoro_algebra().one().character_value(1j, 30)
            1.0000035
        """
        return numerics.character_value(self._rule.p * self._rule.q, self._numerators(), tau, prec)

    def logarithmic_coupling(self, normalization: str = "L-1") -> Scalar:
        r"""
        Return the logarithmic coupling of the module `(1,kp',0,b)` or `(kp,1,a,0)`.

        It is `\langle\chi|\psi\rangle`, where `\chi = A\xi` is the singular vector of the lowest
        state `\xi`, which has norm 1, and `(L_0 - h)\psi = \chi`. It is computed as a limit from
        generic central charge; that method is recalled from the literature.

        INPUT:

        - ``normalization`` -- ``"L-1"`` (default) for `A = L_{-1}^l + \dots`, or, if the level
          `l` is 2, ``"L-2"`` for `A = L_{-2} + \dots`

        OUTPUT: a rational number

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: Vir = WLM(2, 3).virasoro_algebra()
            sage: x = Vir[1,3,0,2]
            sage: x.logarithmic_coupling(), x.logarithmic_coupling("L-2")
            (-5/18, -5/8)

        TESTS::

            sage: Vir[2,3,1,1].logarithmic_coupling()
            Traceback (most recent call last):
            ...
            NotImplementedError: no logarithmic coupling is known here for (2,3,1,1), only for the
            modules of rank 2 (1,3k,0,b) and (2k,1,a,0)
        """
        return modules.logarithmic_coupling(self._rule.p, self._rule.q, self.label(), normalization)


@sage_overrides.refusing_methods_of(FiniteFusionAlgebra, "X", "Y", "verify", "quotient", "gens")
class VirasoroAlgebra(FusionAlgebra):
    r"""
    The fundamental fusion algebra of LM(p,p'); get it from ``WLM.virasoro_algebra``.

    Its basis is infinite. The modules are ``Vir[r,s]`` and ``Vir[r,s,a,b]``, where `r < p` with
    `a = 0` or `r` is a multiple of `p` with `a < p`, likewise for `s` and `b`, and `r \le p` or
    `s \le p'`.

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

    def __init__(self, model: "WLM", rule: KacRule, base_ring: Ring) -> None:
        self._model = model
        super().__init__(rule, base_ring)

    def _sibling(self, rule: FusionRule[Key], ring: Ring) -> Self:
        return self._class(self._model, rule, ring)

    def __reduce__(self) -> Reduction:
        method = "kac_algebra" if self._rule.notation.prefix == "Kac" else "virasoro_algebra"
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
