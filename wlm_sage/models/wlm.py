"""
The model WLM(p,p'), which hands out everything else.

REFERENCES: arXiv:0911.3229, (2.1) and (2.2).
"""

from typing import TYPE_CHECKING

from wlm_sage._pickling import Reduction, by_name
from wlm_sage._types import Ring, Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.errors import boolean, integer, model_parameters
from wlm_sage.fusion.base_change import checked_base_ring
from wlm_sage.fusion.element import FusionElement
from wlm_sage.models.algebras.algebras import ExtendedAlgebra, MinimalModelAlgebra, RingOfClasses
from wlm_sage.models.algebras.extended import ExtendedRule
from wlm_sage.models.algebras.fundamental import FundamentalRule
from wlm_sage.models.algebras.fundamental_algebra import FundamentalAlgebra
from wlm_sage.models.algebras.grothendieck import CharacterRule, GrothendieckRule
from wlm_sage.models.algebras.minimal_model import MinimalModelRule
from wlm_sage.models.category.category import TensorCategory
from wlm_sage.models.characters import ModularData
from wlm_sage.models.characters.cylinder import CylinderPartitionFunction
from wlm_sage.models.labels import factors, weights
from wlm_sage.models.virasoro_picture.algebra import VirasoroAlgebra, VirasoroElement
from wlm_sage.models.virasoro_picture.rule import KacRule, VirasoroRule
from wlm_sage.render import names
from wlm_sage.render.table import Table, numbered

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject
from sage.structure.unique_representation import UniqueRepresentation

if TYPE_CHECKING:  # the lattice brings SciPy's solvers, which are slow to import
    from wlm_sage.models.lattice.fits import Fit
    from wlm_sage.models.lattice.lattice import Lattice

_DIGITS = 4300  # Python prints no longer integer
_TOO_LARGE = 10**_DIGITS


class WLM(UniqueRepresentation, SageObject):
    r"""
    The W-extended logarithmic minimal model WLM(p,p'), for coprime `1 \le p < p'`.

    INPUT:

    - ``p``, ``q`` -- the integers `p` and `p'`

    EXAMPLES:

    Critical percolation::

        sage: from wlm_sage import WLM
        sage: M = WLM(2, 3); M
        WLM(2,3)
        sage: M.central_charge(), M.fusion_algebra().dimension()
        (0, 28)

    TESTS::

        sage: WLM(int(2), int(3)) is M
        True
        sage: WLM(3, 2)
        Traceback (most recent call last):
        ...
        ValueError: (3,2) is in the wrong order: WLM(p,p') needs coprime integers 1 <= p < p';
        use (2,3)
        sage: WLM(2)
        Traceback (most recent call last):
        ...
        TypeError: WLM(p,p') needs two coprime integers 1 <= p < p', as in WLM(2,3)
    """

    @staticmethod
    def __classcall_private__(
        cls: type, p: object = None, q: object = None, *more: object
    ) -> "WLM":
        if p is None or q is None or more:
            raise TypeError("WLM(p,p') needs two coprime integers 1 <= p < p', as in WLM(2,3)")
        parameters = model_parameters(p, q)
        if parameters[1] >= _TOO_LARGE:
            raise ValueError(f"p' may have at most {_DIGITS:,} digits: take a smaller model")
        return UniqueRepresentation.__classcall__(cls, *parameters)

    def __init__(self, p: Scalar, q: Scalar) -> None:
        self._p: int = p
        self._q: int = q

    def __reduce__(self) -> Reduction:
        return by_name("WLM", self._p, self._q)

    def _repr_(self) -> str:
        return f"WLM({self._p},{self._q})"

    def _latex_(self) -> str:
        return rf"\mathcal{{WLM}}({self._p},{self._q})"

    def parameters(self) -> tuple[Scalar, Scalar]:
        r"""
        Return `(p,p')`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(3, 4).parameters()
            (3, 4)
        """
        return ZZ(self._p), ZZ(self._q)

    def central_charge(self) -> Scalar:
        r"""
        Return `c = 1 - 6(p'-p)^2/pp'`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).central_charge(), WLM(3, 4).central_charge()
            (-2, 1/2)
        """
        return weights.central_charge(self._p, self._q)

    def effective_central_charge(self) -> Scalar:
        r"""
        Return `c - 24\Delta_\mathrm{min}`, which sets the growth of the characters; it is 1.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 5).central_charge(), WLM(2, 5).effective_central_charge()
            (-22/5, 1)
        """
        return self.central_charge() - 24 * self.conformal_weight(self._p, self._q)

    def conformal_weight(self, r: object, s: object) -> Scalar:
        r"""
        Return `\Delta_{r,s} = ((rp'-sp)^2 - (p'-p)^2)/4pp'`, for any rational `r` and `s`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).conformal_weight(2, 1), WLM(3, 4).conformal_weight(2, 2)
            (5/8, 1/16)

        The spin field of percolation::

            sage: WLM(2, 3).conformal_weight(1/2, 0)
            5/96
        """
        r, s = weights.kac_index(r, "r"), weights.kac_index(s, "s")
        return weights.conformal_weight(self._p, self._q, r, s)

    def kac_table(self, rows: object = None, columns: object = None, mark: bool = False) -> Table:
        r"""
        Return the table of the conformal weights `\Delta_{r,s}`, with `r` down and `s` across.

        INPUT:

        - ``rows``, ``columns`` -- the greatest `r` and `s` (default: `3p-1` and `3p'-1`, which
          takes in the weight of every irreducible); the minimal model has `p-1` and `p'-1`
        - ``mark`` -- boolean (default: ``False``); whether to frame the weight of each irreducible,
          in the first cell that has it

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).kac_table()
            Conformal weights of WLM(1,2)
            r\s | 1     2  3     4  5
            ----+--------------------
              1 | 0  -1/8  0   3/8  1
              2 | 1   3/8  0  -1/8  0
            sage: WLM(1, 2).kac_table(1, mark=True)
            Conformal weights of WLM(1,2)
            r\s |   1       2  3      4    5
            ----+---------------------------
              1 | [0]  [-1/8]  0  [3/8]  [1]
            sage: WLM(1000, 1001).kac_table()[1, 2]
            499/2002

        TESTS::

            sage: WLM(2, 3).kac_table(0)
            Traceback (most recent call last):
            ...
            ValueError: rows must be an integer of at least 1, not 0
        """
        p, q = self._p, self._q
        last_r = 3 * p - 1 if rows is None else integer(rows, "rows", 1)
        last_s = 3 * q - 1 if columns is None else integer(columns, "columns", 1)
        mark = boolean(mark, "mark")

        def cell(r: int, s: int, style: str) -> list[str]:
            text = names.rational(weights.conformal_weight(p, q, r, s), style)
            is_marked = mark and factors.is_first_in_kac_table(p, q, r, s, last_s)
            return [names.framed(text, style) if is_marked else text]

        return Table(
            (self, "kac_table", last_r, last_s, mark),
            f"Conformal weights of {self}",
            (numbered("r", 1, last_r), numbered("s", 1, last_s)),
            lambda r, s: weights.conformal_weight(p, q, r, s),
            cell,
            letters=("r", "s"),
            terms=10,  # no two cells are alike, and laying one out costs as much as ten terms
        )

    def field(self) -> Ring:
        r"""
        Return the cyclotomic field of order `2pp'`, which holds all eigenvalues.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(3, 4).field()
            Cyclotomic Field of order 24 and degree 8
        """
        return cyclotomic.field(2 * self._p * self._q)

    def real_field(self) -> Ring:
        r"""
        Return the real subfield of :meth:`field`, generated by `c = 2\cos(\pi/pp')`.

        It is embedded in the real numbers, so its elements compare and convert to floats, and it
        coerces into :meth:`field`. Sage's dense matrices are reliable over it.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: c = M.real_field().gen()
            sage: c^2, M.field()(c)
            (3, -zeta12^3 + 2*zeta12)
        """
        return cyclotomic.real_field(2 * self._p * self._q)

    def fusion_algebra(self, base_ring: Ring = QQ) -> FundamentalAlgebra:
        r"""
        Return the fundamental fusion algebra, of dimension `7pp' - 3p - 3p' + 1`.

        INPUT:

        - ``base_ring`` -- (default: ``QQ``) a commutative ring

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(5, 7).fusion_algebra(); W, W.dimension()
            (Fundamental fusion algebra of WLM(5,7) over Rational Field, 210)
        """
        rule = FundamentalRule(self._p, self._q)
        return FundamentalAlgebra(self, rule, checked_base_ring(base_ring))

    def boundary_algebra(self, base_ring: Ring = QQ) -> FundamentalAlgebra:
        r"""
        Return the ideal of the `6pp' - 2p - 2p'` modules that belong to boundary conditions.

        It has a unit only for `p = 1`, where it has all modules.

        INPUT:

        - ``base_ring`` -- (default: ``QQ``) a commutative ring

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).boundary_algebra().dimension()
            26
        """
        rule = FundamentalRule(self._p, self._q, cycles=1)
        return FundamentalAlgebra(self, rule, checked_base_ring(base_ring))

    def projective_algebra(self, base_ring: Ring = QQ) -> FundamentalAlgebra:
        r"""
        Return the ideal of the `2pp'` projective modules. It has no unit.

        INPUT:

        - ``base_ring`` -- (default: ``QQ``) a commutative ring

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: P = WLM(1, 2).projective_algebra(); list(P.basis())
            [W[1,2], W[1,2,0,1], W[2,2], W[1,4,0,1]]
        """
        rule = FundamentalRule(self._p, self._q, cycles=2)
        return FundamentalAlgebra(self, rule, checked_base_ring(base_ring))

    def minimal_model_algebra(self, base_ring: Ring = QQ) -> MinimalModelAlgebra:
        r"""
        Return the Verlinde algebra of the Virasoro minimal model, a quotient for `p > 1`.

        INPUT:

        - ``base_ring`` -- (default: ``QQ``) a commutative ring

        EXAMPLES:

        The Yang-Lee model::

            sage: from wlm_sage import WLM
            sage: WLM(2, 5).minimal_model_algebra()[1,2]^2
            V[1,1] + V[1,2]
        """
        rule = MinimalModelRule(self._p, self._q)
        return MinimalModelAlgebra(self, rule, checked_base_ring(base_ring))

    def grothendieck_ring(self, base_ring: Ring = QQ) -> RingOfClasses:
        r"""
        Return the Grothendieck ring modulo the minimal model's irreducibles, of rank `2pp'`.

        INPUT:

        - ``base_ring`` -- (default: ``QQ``) a commutative ring

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: M.grothendieck_ring()(M.fusion_algebra()[2,1,1,0])
            2*G["+",1,1] + 2*G["-",1,1]
        """
        rule = GrothendieckRule(self._p, self._q)
        return RingOfClasses(self, rule, checked_base_ring(base_ring))

    def character_ring(self, base_ring: Ring = QQ) -> RingOfClasses:
        r"""
        Return the fundamental algebra modulo its character identities.

        Its basis is all irreducibles. For `p > 1` its product is not their fusion, and its
        structure constants are not all integers.

        INPUT:

        - ``base_ring`` -- (default: ``QQ``) a commutative ring

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).character_ring().dimension()
            13
        """
        rule = CharacterRule(self._p, self._q)
        return RingOfClasses(self, rule, checked_base_ring(base_ring))

    def extended_algebra(self, base_ring: Ring = QQ) -> ExtendedAlgebra:
        r"""
        Return the extension of the fundamental algebra that has every irreducible.

        It is a checked construction. It is not known to equal the true fusion of W-modules.

        INPUT:

        - ``base_ring`` -- (default: ``QQ``) a commutative ring

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: E = WLM(2, 3).extended_algebra()
            sage: E.dimension(), E["+",1,1]^2
            (35, E["*",1,1])
        """
        rule = ExtendedRule(self._p, self._q)
        return ExtendedAlgebra(self, rule, checked_base_ring(base_ring))

    def tensor_category(self) -> TensorCategory:
        r"""
        Return a ribbon category of quantum-group modules that has this model's fusion rules.

        It has Loewy diagrams, a braiding, twists and F-matrices. It is not from the paper, and it
        is not shown to be equivalent to a category of W-modules.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(2, 3).tensor_category()
            sage: (C[2,1] * C[2,1]).decomposition()[1]
            Isomorphism from C[2,1,1,0] to C[2,1]^2
        """
        return TensorCategory(self)

    def virasoro_algebra(self, base_ring: Ring = QQ) -> VirasoroAlgebra:
        r"""
        Return the fundamental fusion algebra of LM(p,p'), on infinitely many Virasoro modules.

        It is not in the paper. Its ``verify()`` compares it with the fusion of the modules.

        INPUT:

        - ``base_ring`` -- (default: ``QQ``) a commutative ring

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3); Vir = M.virasoro_algebra(); Vir
            Virasoro fusion algebra of LM(2,3) over Rational Field
            sage: x = Vir[2,1] * Vir[4,1,1,0]; x
            Vir[2,1] + 2*Vir[4,1] + Vir[6,1]
            sage: M.fusion_algebra()(x)
            4*W[2,1] + 4*W[4,1]
        """
        return VirasoroAlgebra(self, VirasoroRule(self._p, self._q), checked_base_ring(base_ring))

    def kac_algebra(self, base_ring: Ring = QQ) -> VirasoroAlgebra:
        r"""
        Return the fusion algebra that all Kac modules `(r,s)` of LM(p,p') generate.

        It contains the Virasoro algebra, and is not in the paper.

        INPUT:

        - ``base_ring`` -- (default: ``QQ``) a commutative ring

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3); Kac = M.kac_algebra(); Kac
            Kac fusion algebra of LM(2,3) over Rational Field
            sage: Kac[1,4]^2
            Kac[1,3] + Kac[1,3,0,2] + Kac[1,7]
            sage: M.virasoro_algebra()[2,1] * Kac[3,1]
            Kac[2,1] + Kac[4,1]

        .. SEEALSO:: :meth:`virasoro_algebra`
        """
        return VirasoroAlgebra(self, KacRule(self._p, self._q), checked_base_ring(base_ring))

    def lattice(
        self,
        L: object,
        right: object = (1, 1),
        left: object = (1, 1),
        widths: object = None,
        detuning: object = (0, 0),
    ) -> "Lattice":
        r"""
        Return the lattice model LM(p,p') on a strip. It is not in the paper.

        INPUT:

        - ``L`` -- the number of sites; the boundaries fix its parity
        - ``right``, ``left`` -- (default: the vacuum) the Kac labels `(r,s)` of the boundaries
        - ``widths`` -- a pair (left, right) of widths `\rho` of the r-type seams, each the floor
          or the ceiling of `rp'/p`, or ``None`` for the default: 1 if `r = 1`, else the floor
        - ``detuning`` -- a pair (left, right) of integers `0 \le t < p' - |rp' - \rho p|`, which
          change the field at a boundary of width above 1

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: X = WLM(2, 3).lattice(1024, right=(2,1)); X
            Lattice (1,1)|(2,1) in LM(2,3) on 1024 sites
            sage: round(X.fit().value(), 6)
            0.625

        TESTS::

            sage: WLM(2, 3).lattice(7)
            Traceback (most recent call last):
            ...
            ValueError: (1,1)|(1,1) in LM(2,3) needs an even number of sites, not 7: take L = 6 or 8

        .. SEEALSO:: :meth:`lattice_fusion`, :meth:`lattice_coupling`
        """
        from wlm_sage.models.lattice.lattice import Lattice
        from wlm_sage.models.lattice.strip import checked_strip

        return Lattice(self, checked_strip(self._p, self._q, L, right, left, widths, detuning))

    def lattice_fusion(self, x: object, y: object) -> VirasoroElement:
        r"""
        Return the product of two modules with `r = 1`, by induction of Temperley-Lieb modules.

        It reads no fusion rule. Its ranks are found modulo a prime, and confirmed modulo another.

        INPUT:

        - ``x``, ``y`` -- modules `(1,s)` or `(1,kp',0,b)` of the Kac algebra, as elements, labels
          or text

        OUTPUT: an element of the Kac algebra

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).lattice_fusion((1,4), (1,4))
            Kac[1,3] + Kac[1,3,0,2] + Kac[1,7]

        .. SEEALSO:: :meth:`kac_algebra`, :meth:`lattice`
        """
        from wlm_sage.models.lattice import induction

        return induction.fusion(self.kac_algebra(), x, y)

    def lattice_coupling(self, x: object, L: object = 19) -> "Fit":
        r"""
        Return the logarithmic coupling of a module, as measured on five lattices.

        INPUT:

        - ``x`` -- a module `(1,kp',0,b)` whose level `l = (kp-1)b` is 1 or 2, as an element, a
          label or text; the normalization is `A = L_{-l} + \dots`
        - ``L`` -- (default: 19) the most sites

        OUTPUT: a fit, with ``value()``, ``error()``, ``exact()``, a table and a figure

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: fit = WLM(2, 3).lattice_coupling((1,3,0,2))
            sage: round(fit.value(), 3), fit.exact()
            (-0.625, -5/8)

        .. SEEALSO:: :meth:`lattice`, and ``logarithmic_coupling`` of a Virasoro module
        """
        from wlm_sage.models.lattice import couplings

        return couplings.coupling_fit(self.kac_algebra(), x, L)

    def cylinder_partition_function(self, x: object, y: object) -> CylinderPartitionFunction:
        r"""
        Return the partition function of the cylinder between two boundary conditions.

        INPUT:

        - ``x``, ``y`` -- modules of the fundamental algebra or direct sums of them, as elements,
          labels or text

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).cylinder_partition_function("W(-1/8)", (1, 2))
            Cylinder of WLM(1,2) between W[1,2] and W[1,2]:
            Z(tau)    = ch W[1,2,0,1]
            Z(-1/tau) = G(0,0) - G(0,2)
        """
        W = self.fusion_algebra()

        def boundary(given: object) -> FusionElement:
            if isinstance(given, FusionElement):
                W._check_mixing(given.parent())
            element = W(given) if isinstance(given, FusionElement) else W[given]
            element._direct_summands("a cylinder")
            return element

        return CylinderPartitionFunction(boundary(x), boundary(y))

    def modular_data(self, kind: str = "full") -> ModularData:
        r"""
        Return the action of the modular group on the characters.

        INPUT:

        - ``kind`` -- ``"full"`` for the representation of dimension `(3p-1)(3p'-1)/2` that all
          characters generate, ``"projective"`` for the span of the projective characters, or
          ``"minimal"`` for the characters of the Virasoro minimal model

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: M.modular_data().dimension(), M.modular_data("projective").dimension()
            (20, 6)
        """
        return ModularData(self, kind)
