"""Virasoro modules as users see them."""

import math
import numbers
from collections import Counter
from collections.abc import Iterable

from wlm_sage import limits
from wlm_sage._pickling import Call, Reduction, by_method, by_name
from wlm_sage._types import Matrix, Scalar, Series
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import choice, integer, shown
from wlm_sage.render import display, names
from wlm_sage.render.series_text import CharacterSeries
from wlm_sage.virasoro import constructions, fusion, maps, verma, words
from wlm_sage.virasoro.presentation import WHOLE, Cut, ModulePresentation, coset, least_in_cosets
from wlm_sage.virasoro.singular_vector import SingularVector

from sage.rings.integer_ring import ZZ
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.rational_field import QQ


def _rational(value: object, name: str) -> Scalar:
    """Return ``value``, the argument ``name``, in QQ; floats are refused."""
    if isinstance(value, bool) or not isinstance(value, numbers.Rational):
        raise TypeError(
            f"{name} must be an exact rational number such as QQ(5)/8, not {shown(value)}"
        )
    return QQ(value)


def virasoro_module(c: object, h: object, levels: object = None) -> "VirasoroModule":
    r"""
    Return the irreducible Virasoro module of highest weight ``h``, or another Verma quotient.

    INPUT:

    - ``c``, ``h`` -- rational numbers; the central charge and the highest weight
    - ``levels`` -- (default: those of the irreducible) a list of the levels of the singular
      vectors that are set to zero; ``[]`` gives the Verma module

    ALGORITHM:

    The levels of the irreducible are read from the zeros of Kac's determinant, by the theorem of
    Feigin and Fuchs.

    EXAMPLES::

        sage: from wlm_sage import virasoro_module
        sage: virasoro_module(1/2, 1/16)
        Virasoro module at c = 1/2 with generators at 1/16 and relations at 33/16, 65/16
        sage: virasoro_module(0, 0, levels=[1]).character(6)
        1 + q^2 + q^3 + 2*q^4 + 2*q^5 + O(q^6)

    TESTS::

        sage: virasoro_module(0, 0, levels=[3])
        Traceback (most recent call last):
        ...
        ValueError: the Verma module of c = 0 and h = 0 has no singular vector at level 3

    .. SEEALSO:: the method ``module()`` of the elements of ``WLM.kac_algebra``
    """
    c, h = _rational(c, "the central charge c"), _rational(h, "the weight h")
    if levels is None:
        chosen = verma.irreducible_levels(c, h)
        words.check_level(
            max(chosen, default=0),
            "the irreducible has a relation there; give a list of lower levels for a larger module",
        )
    elif isinstance(levels, Iterable) and not isinstance(levels, str):
        chosen = []
        for level in levels:
            words.check_level(level := integer(level, "a level", 1))
            chosen = sorted({*chosen, level})
    else:
        raise TypeError(f"levels must be a list of integers, not {shown(levels)}")
    return VirasoroModule(verma.quotient(c, h, chosen), by_name("virasoro_module", c, h, chosen))


class VirasoroModule(display.Formula):
    r"""
    A module of the Virasoro algebra over ``QQ``, by generators and relations.

    The *generators* are a least set that generates it under the negative modes.

    It is whole, or it was *cut*. Cut at the level `l`, it has only the weights up to `l` above the
    least in their class modulo 1. Cut at the depth `d`, it is the quotient by all products of
    negative modes that raise the weight by more than `d`; that has all generators of the whole
    module, and its weight spaces up to the level `d`.

    ``A + B`` is the direct sum, and ``==`` compares presentations: see :meth:`is_isomorphic`.

    EXAMPLES::

        sage: from wlm_sage import virasoro_module
        sage: A = virasoro_module(0, 5/8)
        sage: A.fuse(A, depth=2)
        Virasoro module at c = 0 with generators at 0, 2, cut at depth 2
        sage: A + virasoro_module(0, 1/3)
        Virasoro module at c = 0 with generators at 1/3, 5/8 and relations at 21/8, 10/3
    """

    def __init__(
        self, module: ModulePresentation, reduction: Reduction, uncut: Iterable[Scalar] = ()
    ) -> None:
        """``uncut`` has the weights of the generators before the cut, if that may have lost any."""
        self._module, self._reduction = module, reduction
        self._uncut = {*module.weights, *uncut}

    def __reduce__(self) -> Reduction:
        return self._reduction

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, VirasoroModule):
            return False
        A, B = (
            (M.c, M.weights, M.actions, M.relations, M.cut) for M in (self._module, other._module)
        )
        return A == B

    def __hash__(self) -> int:
        return hash((self._module.c, *self._module.weights))

    def _art(self, style: str) -> str:
        M = self._module

        def phrase(text: str, weights: Iterable[Scalar]) -> str:
            listed = ", ".join(names.rational(h, style) for h in sorted(weights))
            return names.word(text, style) + listed if listed else ""

        text = phrase("Virasoro module at c = " if M.weights else "Zero module at c = ", [M.c])
        text += phrase(" with generators at ", M.weights)
        if M.cut == WHOLE:
            return text + phrase(" and relations at ", map(M.weight, M.relations))
        if M.cut.depth < math.inf:
            text += phrase(", cut at depth ", [M.cut.depth])
        return text + phrase(", cut above ", M.cut.tops.values())

    def _repr_(self) -> str:
        return self._art("plain")

    def _latex_(self) -> str:
        return self._art("latex")

    def _partner(self, other: object) -> "VirasoroModule":
        """Return ``other``, which must be a module of this central charge."""
        if not isinstance(other, VirasoroModule):
            raise TypeError(
                f"a Virasoro module is needed here, not {shown(other)}: use virasoro_module() or "
                "x.module()"
            )
        if other._module.c != self._module.c:
            raise ValueError(
                f"the modules have two central charges, {self._module.c} and {other._module.c}"
            )
        return other

    def _known(self, weight: object) -> Scalar:
        """Return a user's ``weight``, if its space was not cut."""
        M, w = self._module, _rational(weight, "the weight")
        least = least_in_cosets(M.weights).get(coset(w), w)
        if not M.cut.keeps(w) or int(w - least) > M.cut.depth:
            raise ValueError(
                f"the weight {shown(w)} is past the cut of this module: cut it at a greater depth "
                "or level"
            )
        return w

    def _highest_weight(self) -> tuple[Scalar, Scalar]:
        """Return c and h, if this module has one generator."""
        if len(weights := self._module.weights) != 1:
            raise ValueError(
                f"this needs a highest-weight module, not one with {len(weights)} generators"
            )
        return self._module.c, weights[0]

    def __add__(self, other: object) -> "VirasoroModule":
        B = self._partner(other)
        total = constructions.direct_sum([self._module, B._module])
        return VirasoroModule(total, by_method(self, "__add__", other), self._uncut | B._uncut)

    def dimension(self, weight: object) -> Scalar:
        r"""
        Return the dimension of the generalized eigenspace of `L_0` at ``weight``.

        INPUT:

        - ``weight`` -- a rational number

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: [virasoro_module(1/2, 0).dimension(n) for n in range(9)]
            [1, 0, 1, 1, 2, 2, 3, 3, 5]
        """
        return ZZ(len(self._module.basis(self._known(weight))))

    def character(self, prec: object = 10) -> Series:
        r"""
        Return the character `\mathrm{tr}\, q^{L_0 - c/24}`, from the weight spaces.

        INPUT:

        - ``prec`` -- (default: 10) the number of levels

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: virasoro_module(-2, -1/8).character(3)
            q^(-1/24) + q^(23/24) + q^(47/24) + O(q^(71/24))
        """
        M, prec = self._module, integer(prec, "the precision", 0)
        words.check_level(max(prec - 1, 0))
        ring = PuiseuxSeriesRing(QQ, "q")
        if not M.weights:
            return CharacterSeries(ring, 0)
        first = min(M.weights)
        weights = {h + n for h in M.weights for n in range(prec) if h + n < first + prec}
        unit = math.lcm(
            (first - M.c / 24).denominator(), *((w - first).denominator() for w in weights)
        )
        what = "this Puiseux series, which Sage pads with zeros,"
        limits.check(
            what, entries=unit * max(prec, abs(first - M.c / 24) / 10**9), instead="use dimension()"
        )
        terms = {int(unit * (w - first)): self.dimension(w) for w in sorted(weights, reverse=True)}
        laurent = ring.laurent_series_ring()
        body = laurent.power_series_ring()(terms, unit * prec)
        return CharacterSeries(ring, laurent(body, int(unit * (first - M.c / 24))), unit)

    def mode_matrix(self, n: object, weight: object) -> Matrix:
        r"""
        Return the matrix of `L_n` from the space of ``weight`` to that of ``weight - n``.

        It acts on columns. A weight space has as its basis some of the products
        `L_{-n_1} L_{-n_2} \cdots g` with `n_1 \ge n_2 \ge \dots`, by the generators `g` and then in
        the order of ``Partitions``. The relations remove those with the most factors.

        INPUT:

        - ``n`` -- an integer
        - ``weight`` -- a rational number

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: virasoro_module(1/2, 3, levels=[]).mode_matrix(2, 5)
            [49/4   18]
        """
        M, n, w = self._module, integer(n, "the mode n"), self._known(weight)
        rows = constructions.mode_rows(M, n, self._known(w - n) + n)
        entries = {(i, j): c for i, row in enumerate(rows) for j, c in row.items()}
        if n == 0:
            entries |= {(i, i): row.get(i, 0) + w for i, row in enumerate(rows)}
        return frozen_matrix(QQ, len(rows), len(M.basis(w)), entries)

    def singular_vector(self, level: object) -> SingularVector:
        r"""
        Return the singular vector at ``level`` of the Verma module that covers this module.

        INPUT:

        - ``level`` -- a positive integer

        ALGORITHM:

        The equations `L_n \chi = 0` are triangular in a suitable order, so nothing is eliminated.

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: virasoro_module(0, 5/8).singular_vector(2)
            L(-1)^2 - 3/2*L(-2)
        """
        (c, h), level = self._highest_weight(), integer(level, "the level", 1)
        return SingularVector(c, h, level, by_method(self, "singular_vector", level))

    def gram_matrix(self, level: object) -> Matrix:
        r"""
        Return the Gram matrix at ``level`` of the Verma module that covers this module.

        The rows and columns are in the order of ``Partitions(level)``, from `L_{-l}` to `L_{-1}^l`.

        INPUT:

        - ``level`` -- a non-negative integer

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: virasoro_module(0, 5/8).gram_matrix(2)
            [ 5/2 15/4]
            [15/4 45/8]
        """
        return verma.gram_matrix(*self._highest_weight(), integer(level, "the level", 0))

    def dual(self, level: object) -> "VirasoroModule":
        r"""
        Return the contragredient of this module, cut at ``level``.

        INPUT:

        - ``level`` -- a non-negative integer

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: virasoro_module(0, 0, levels=[1]).dual(6)
            Virasoro module at c = 0 with generators at 0, 2, cut above 6
        """
        level = integer(level, "the level", 0)
        self._module.check_level(level)
        for h in least_in_cosets(self._module.weights).values():
            self._known(h + level)
        dual = constructions.dual(self._module, level)
        return VirasoroModule(dual, by_method(self, "dual", level), self._uncut)

    def fuse(self, other: object, depth: object = None, level: object = None) -> "VirasoroModule":
        r"""
        Return the fusion product with ``other``, cut at a ``depth`` or at a ``level``.

        INPUT:

        - ``other`` -- a Virasoro module of the same central charge; neither may have been cut
        - ``depth``, ``level`` -- a non-negative integer for exactly one of them

        ALGORITHM:

        The quotient of Nahm, Gaberdiel and Kausch, found from the relations of the two factors. No
        fusion rule is read, and no spurious state is left.

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: A = virasoro_module(-2, -1/8)
            sage: A.fuse(A, depth=1).l0_jordan_type()
            {0: [2], 1: [1]}
            sage: A.fuse(A, level=4)
            Virasoro module at c = -2 with generators at 0, 0, cut above 4

        .. SEEALSO:: :meth:`summands`, :meth:`l0_jordan_type`, :meth:`logarithmic_coupling`
        """
        A, B = self._module, self._partner(other)._module
        if (depth is None) == (level is None):
            raise TypeError("give either a depth or a level at which to cut the product")
        if A.cut != WHOLE or B.cut != WHOLE:
            raise ValueError(
                "a module that was cut cannot be a factor, since a lost relation would make the "
                "product too large: take a whole one, from virasoro_module() or x.module()"
            )
        roots = fusion.generator_weights(A, B)
        if level is None:
            words.check_depth(depth := integer(depth, "the depth", 0))
            cut = Cut(depth)
        else:
            words.check_level(level := integer(level, "the level", 0))
            cut = Cut.at_level(roots, level)
        call = by_method(self, "fuse", other, depth, level)
        return VirasoroModule(fusion.fuse(A, B, roots, cut), call, roots)

    def l0_jordan_type(self, depth: object = None) -> dict[Scalar, list[Scalar]]:
        r"""
        Return the sizes of the Jordan blocks of `L_0` at each weight of the quotient of a depth.

        A module that was cut at a level has only the weights up to there.

        INPUT:

        - ``depth`` -- a non-negative integer; for a module that was cut, the default is all of it

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: A = virasoro_module(0, 5/8)
            sage: F = A.fuse(A, depth=2)
            sage: F.l0_jordan_type(), F.l0_jordan_type(0)
            ({0: [1], 2: [2], 3: [1], 4: [1, 1]}, {0: [1], 2: [1]})
        """
        M = self._module
        if depth is not None:
            words.check_depth(depth := integer(depth, "the depth", 0))
            if depth > M.cut.depth:
                raise ValueError(
                    f"the depth {depth} is past the cut of this module, at depth {M.cut.depth}"
                )
            M = M.with_cut(M.cut._replace(depth=depth))
        elif M.cut.depth == math.inf and any(coset(h) not in M.cut.tops for h in M.weights):
            raise TypeError("this module has infinitely many weights: give a depth")
        return constructions.jordan_blocks(constructions.l0_ranks(M))

    def summands(self) -> list["VirasoroModule"]:
        r"""
        Return the indecomposable direct summands, by their weights.

        A cut that has lost a generator is refused, and so is one that hides whether a mode joins
        two summands; the error names the depth or level that is needed. The summands of a cut
        module are cut too. A relation above the cut is not seen, and could join two whose weights
        differ by an integer.

        ALGORITHM:

        The generalized eigenspaces of endomorphisms split the module. The trace form on the
        endomorphisms of a summand proves that it splits no further.

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: A = virasoro_module(0, 1/3)
            sage: A.fuse(A, depth=2).summands()
            [Virasoro module at c = 0 with generators at 0, 2, cut at depth 2,
             Virasoro module at c = 0 with generators at 1/3, cut at depth 2]
            sage: A.fuse(A, depth=1).summands()
            Traceback (most recent call last):
            ...
            ValueError: this cut hides whether a mode joins the generators at 0 and 2 in one
            summand: cut at the depth or level 2 or more
        """
        M, parts = self._module, maps.summands(self._module)
        least, counts = least_in_cosets(self._uncut), Counter(coset(x.weights[0]) for x in parts)
        gaps = ((int(h - least[coset(h)]), h) for h in self._uncut)
        unseen = [
            (gap, h)
            for gap, h in gaps
            if not M.cut.keeps(h) or (gap > M.cut.depth and counts[coset(h)] > 1)
        ]
        if unseen:
            gap, h = max(unseen)
            raise ValueError(
                f"this cut hides whether a mode joins the generators at {shown(h - gap)} and "
                f"{shown(h)} in one summand: cut at the depth or level {shown(gap)} or more"
            )
        call = Call(self, "summands")
        return [VirasoroModule(M, by_method(call, "__getitem__", n)) for n, M in enumerate(parts)]

    def is_isomorphic(self, other: object) -> bool:
        r"""
        Return whether this module and ``other`` are isomorphic as far as both are known.

        ``True`` is proved by a map each way. ``False`` rests on a random choice among the maps, and
        is wrong with a probability below `2^{-50}`.

        INPUT:

        - ``other`` -- a Virasoro module of the same central charge

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: A, vacuum = virasoro_module(0, 5/8), virasoro_module(0, 0, levels=[1])
            sage: vacuum.fuse(A, level=6).is_isomorphic(A), vacuum.dual(6).is_isomorphic(vacuum)
            (True, False)
        """
        return maps.are_isomorphic(self._module, self._partner(other)._module)

    def logarithmic_coupling(self, normalization: object = "L-1") -> Scalar:
        r"""
        Return the logarithmic coupling of the one summand that has Jordan blocks.

        That summand must have two generators, `\xi` and `\psi`. With `\chi = A\xi` the singular
        vector at the weight `h` of `\psi`, and `(L_0 - h)\psi = \chi`, the coupling is the `\beta`
        in `A^\dagger \psi = \beta \xi`. If this module was cut, `h` must not be past the cut.

        INPUT:

        - ``normalization`` -- ``"L-1"`` (default) for `A = L_{-1}^l + \dots`, or ``"L-n"`` for
          `A = L_{-l} + \dots`; at level 2, ``"L-2"`` is the latter too

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: A = virasoro_module(0, 5/8)
            sage: F = A.fuse(A, depth=2)
            sage: F.logarithmic_coupling(), F.logarithmic_coupling("L-n")
            (10/27, 5/6)
        """
        normalization = choice(normalization, "the normalization", verma.NORMALIZATIONS)
        return maps.logarithmic_coupling(self._module, normalization)
