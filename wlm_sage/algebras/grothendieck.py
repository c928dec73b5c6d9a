"""The two rings of classes of modules: the Grothendieck ring and the character ring."""

from typing import Any

from wlm_sage import limits, progress
from wlm_sage.algebras.blocks import BlockMethods
from wlm_sage.algebras.extended import ExtendedAlgebra
from wlm_sage.algebras.image import ImageAlgebra
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import NoJordanWeb, require, shown
from wlm_sage.labels import classes, factors
from wlm_sage.labels.label import KindLabel, Label
from wlm_sage.labels.order import Labels
from wlm_sage.limits import Cost
from wlm_sage.webs import layout
from wlm_sage.webs.shapes import Points

from sage.rings.integer_ring import ZZ

_BENT: Points = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1))  # x^2 is a multiple of y^2


def _grid(inner: bool, inner2: bool, even: bool) -> Points:
    """Return the points of the Grothendieck ring's web at a site."""
    return tuple((l, m) for l in range(1 + inner) for m in range(1 + inner2)) if even else ()


class _ClassRing(BlockMethods, ImageAlgebra):
    """A quotient that sends a module to its composition factors; ``_minimal`` keeps the L(r,s)."""

    _minimal: bool

    def __init__(self, model: Any, base_ring: Any, prefix: str, minimal: bool) -> None:
        p, q = model._p, model._q
        self._minimal = minimal and p > 1
        self._rule = None if self._minimal else _grid
        keys = classes.Irreducibles(p, q, self._minimal)
        unit = {KindLabel("+", 1, 1): 1} | ({KindLabel("L", 1, 1): 1} if self._minimal else {})
        super().__init__(model, base_ring, keys, prefix, unit)

    def _image(self, label: Label | KindLabel) -> dict[KindLabel, int]:
        found = factors.composition_factors(self._p, self._q, label)
        return {key: m for key, m in found.items() if self._minimal or key.kind != "L"}

    def _lift(self, key: KindLabel) -> dict[Label, Any]:
        return classes.lift(self._p, self._q, key, self._minimal)

    def _relations(self) -> list[dict[Label, Any]]:
        found = classes.relations(self._p, self._q, self._minimal)
        return [{label: ZZ(c) for label, c in terms.items()} for terms in found]

    def _product(self, x: KindLabel, y: KindLabel) -> dict[KindLabel, Any]:
        return classes.product(self._p, self._q, x, y, self._minimal)

    def _product_bound(self, x: KindLabel, y: KindLabel) -> int:
        return (2 + 2 * self._minimal) * classes.term_bound(self._p, self._q, x, y)

    def _matrix_entries(self, key: KindLabel) -> dict[tuple[int, int], Any]:
        # A product takes as long as four entries, however short it is.
        limits.check(
            Cost(entries=4 * self._keys.size), "this fusion matrix", "take single products"
        )
        return super()._matrix_entries(key)

    def _irreducible_key(self, irreducible: KindLabel) -> KindLabel:
        return irreducible

    def _is_integral(self) -> bool:
        return not self._minimal

    def _fp_dimension(self, key: KindLabel) -> Any:
        return ZZ(0 if key.kind == "L" else key.r * key.s)

    def _fp_is_ring_map(self) -> bool:
        return True

    def _pieces(self, i: int, j: int) -> list[tuple[None, Points]]:
        kind = layout.kind(self._p, self._q, i, j)
        return [(None, _BENT if self._minimal and all(kind) else _grid(*kind))] if kind[2] else []

    def _lift_to(self, sheet: None, key: KindLabel) -> dict[Label, Any]:
        return self._lift(key)

    def _image_from(self, sheet: None, label: Label) -> dict[KindLabel, int]:
        return self._image(label)

    def _is_web(self, points: Points) -> bool:
        return points != _BENT

    def _rewriting(self, i: int, j: int, points: Points, field: Any) -> dict[Any, Any]:
        if points != _BENT:
            return {}
        p, q = self._p, self._q
        beta, beta2 = rings.cosines(p, field, 2 * p * q)[i], rings.cosines(q, field, 2 * p * q)[j]
        return {(2, 0): ((0, 2), q * q * (4 - beta * beta) / (p * p * (4 - beta2 * beta2)))}

    def _from_element(self, x: Any) -> Any:
        if not isinstance(x.parent(), ExtendedAlgebra):
            return super()._from_element(x)
        terms = x.monomial_coefficients(copy=False)
        if self._minimal and not all(map(x.parent()._is_module, terms)):
            raise TypeError(
                f"{shown(x)} has no image in the {self._title()}, since fusion in the extended "
                "algebra does not descend to characters: use its composition_factors() or "
                "character(), or the Grothendieck ring"
            )
        return self._from_fundamental(terms)

    def _more_checks(self) -> list[tuple[str, str]]:
        whole = self._model.fusion_algebra()
        ring = self.polynomial_quotient()
        for x in progress.track(whole.basis(), whole._keys.size, "composition factors"):
            difference = x.polynomial() - self(x).polynomial()
            require(not ring(difference), f"{x} has the class {self(x)}")
        statement = f"each of the {whole._keys.size} modules equals the sum of its factors there"
        return [(statement, "exact, by Singular's Groebner basis")]

    def character_identities(self) -> tuple[Any, ...]:
        r"""
        Return a basis of the kernel of the map from the fundamental algebra.

        For the character ring these are all linear relations among the characters of modules.
        For the Grothendieck ring they are the relations modulo the minimal model's characters.

        OUTPUT: a tuple of elements of the fundamental algebra over ``QQ``, with integer
        coefficients. Each has a module of its own, with coefficient 1.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).character_ring().character_identities()
            (-2*W[1,1] + W[1,2,0,1] - 2*W[2,1], -2*W[1,1] - 2*W[2,1] + W[1,4,0,1])
            sage: M = WLM(2, 3)
            sage: [len(A.character_identities()) for A in (M.character_ring(),
            ....:                                          M.grothendieck_ring())]
            [15, 16]
        """
        whole, labels = self._model.fusion_algebra(), Labels(self._p, self._q)
        limits.check(
            Cost(entries=8 * labels.size), "the character identities", "use kernel().gens()"
        )
        found = []
        for label in progress.track(labels, labels.size, "identities"):
            terms: dict[Label, Any] = {label: 1}
            for key, m in self._image(label).items():
                for other, c in self._lift(key).items():
                    terms[other] = terms.get(other, 0) - m * c
            found.append(whole._from_terms(terms))
        return tuple(filter(None, found))

    def _projectives(self) -> list[Label]:
        p, q = self._p, self._q
        limits.check(
            Cost(entries=10 * p * q), "listing the projective modules", "ask for single ones"
        )
        return [classes.projective(p, q, key) for key in classes.Irreducibles(p, q, False)]

    def projective_modules(self) -> tuple[Any, ...]:
        r"""
        Return the `2pp'` projective modules, in the order of the rows of :meth:`cartan_matrix`.

        `P^\pm(r,s) = \mathcal{R}_{\kappa p,p'}^{p-r,p'-s}`, with `\kappa = 1` for `+` and 2 for
        `-`, has the position of `X^\pm(r,s)` in the basis of this ring.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).grothendieck_ring().projective_modules()
            (W[1,2,0,1], W[1,2], W[1,4,0,1], W[2,2])
        """
        return tuple(map(self._model.projective_algebra()._monomial, self._projectives()))

    def cartan_matrix(self) -> Any:
        r"""
        Return the multiplicities of the irreducibles in the projective modules.

        The rows are :meth:`projective_modules`, and the columns are the basis. For the
        Grothendieck ring the matrix is symmetric, of rank `(p+1)(p'+1)/2`. The character ring
        adds a column for each `L(r,s)`, but no row.

        Sage's ``cartan_invariants_matrix()`` is another matrix: it describes the modules over
        this ring, not the W-modules.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).grothendieck_ring().cartan_matrix()
            [2 0 2 0]
            [0 1 0 0]
            [2 0 2 0]
            [0 0 0 1]
            sage: WLM(2, 3).character_ring().cartan_matrix()[0]
            (4, 4, 0, 0, 0, 0, 4, 4, 0, 0, 0, 0, 2)
        """
        rows = self._projectives()
        entries = {
            (row, self._keys.index(key)): m
            for row, label in enumerate(progress.track(rows, len(rows), "Cartan matrix"))
            for key, m in self._image(label).items()
        }
        return frozen_matrix(ZZ, len(rows), self._keys.size, entries)


class GrothendieckRing(_ClassRing):
    r"""
    The Grothendieck ring modulo the minimal model's irreducibles, with the basis `X^\pm(r,s)`.

    It is the ring of polynomials in `X` and `Y` with `T_p(X/2) = T_{p'}(Y/2)` of square 1, and its
    structure constants are non-negative integers. Calling it on a module of the fundamental or
    the extended algebra gives the composition factors; that is a ring map.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: M = WLM(2, 3); G = M.grothendieck_ring()
        sage: G["+",2,1] * G["-",2,2]
        2*G["+",1,2] + 2*G["-",1,2]
        sage: G(M.fusion_algebra()[1,3,0,2]), G(M.extended_algebra()["*",1,2])
        (2*G["+",1,1] + 2*G["-",1,2], G["+",1,2])
        sage: G.jordan_web().counts()
        {'(1,1)': 2, '(1,2)': 2, '(2,1)': 1, '(2,2)': 1}

    TESTS::

        sage: G["L",1,1]
        Traceback (most recent call last):
        ...
        ValueError: ('L', 1, 1) is not in the basis of the Grothendieck ring, where the minimal
        model's irreducibles are 0: use character_ring()
    """

    _name = "Grothendieck ring"
    _call = "grothendieck_ring"

    def __init__(self, model: Any, base_ring: Any) -> None:
        super().__init__(model, base_ring, "G", False)


class CharacterRing(_ClassRing):
    r"""
    The fundamental algebra modulo its character identities, with all irreducibles as its basis.

    For `p = 1` it has the products of the Grothendieck ring. For `p > 1` its product is **not the
    fusion of irreducibles**: the `L(r,s)` multiply to 0, and some structure constants are negative
    or no integers. It then has no Jordan web either.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: M = WLM(2, 3); K = M.character_ring()
        sage: K.one(), K(M.fusion_algebra()[2,1,1,0])
        (K["+",1,1] + K["L",1,1], 2*K["+",1,1] + 2*K["-",1,1] + K["L",1,1])
        sage: K["-",1,1]^2, K["L",1,1]^2
        (K["+",1,1] - 1/2*K["L",1,1], 0)

    TESTS::

        sage: K.jordan_web()
        Traceback (most recent call last):
        ...
        wlm_sage.errors.NoJordanWeb: the character ring of WLM(2,3) has no Jordan web: ...
        sage: M.character_ring(ZZ)
        Traceback (most recent call last):
        ...
        ValueError: the structure constants of the character ring of WLM(2,3) are not all
        integers, so its base ring must contain QQ, which Integer Ring does not
    """

    _name = "character ring"
    _call = "character_ring"
    _has_characters = True

    def __init__(self, model: Any, base_ring: Any) -> None:
        super().__init__(model, base_ring, "K", True)

    def _layout(self) -> layout.Layout:
        # At an inner site of even i + j, y^2 = c x^2 with c = (p sin(j pi/q) / q sin(i pi/p))^2.
        # A web needs c = 1. Both squared sines would then be rational, which leaves q = 2p.
        if self._minimal:
            raise NoJordanWeb(
                f"the {self._title()} has no Jordan web: for 0 < i < {self._p}, 0 < j < {self._q} "
                "and even i + j, the block at (i,j) has dimension 5, and X and Y each have the "
                "Jordan type 3 + 2 on it; use spectral_decomposition() or jordan_type()"
            )
        return super()._layout()
