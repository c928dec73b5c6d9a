"""Gradings, automorphisms and what modules generate."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from wlm_sage import limits, progress
from wlm_sage._mixin import Mixin
from wlm_sage.algebras import permutations, spans
from wlm_sage.errors import shown
from wlm_sage.limits import Cost

from sage.categories.magmatic_algebras import MagmaticAlgebras

_SMALLER = "use a smaller model"


class SymmetryMethods(Mixin):
    """
    All but ``subalgebra`` read the exact structure constants, whatever the base ring is.

    What holds for the products with generators of an algebra, that they stay in a subspace, add
    degrees or are kept by a linear map, holds for all products. So few products are needed.
    """

    def _generating_keys(self, what: str) -> list[Any]:
        """Return basis elements that generate this algebra, its unit included."""
        limits.check(Cost(entries=12 * self._keys.size), what, _SMALLER)
        if self._acting() is not self:
            return list(self._keys)
        exact = self._exact()
        return list({key: 1 for x in (exact.one(), *exact._generators()) for key, _ in x})

    def _check_products(self, what: str, keys: Sequence[Any], each: int, kept: bool) -> None:
        """Refuse ``each`` products with every one of the ``keys``, judging by a few of them."""
        count = len(keys) * each
        limits.check(Cost(entries=12 * self._keys.size, steps=20 * count), what, _SMALLER)
        probes = keys[:: 1 + len(keys) // 6]
        lengths = [len(self._product(x, y)) for x in probes for y in self._sample_keys()]
        terms = count * sum(lengths) // max(len(lengths), 1)
        limits.check(Cost(steps=20 * count + 3 * terms, memory=200 * terms * kept), what, _SMALLER)

    def _table(self, what: str, keys: list[Any]) -> Any:
        """Return the non-zero N_xy^z with x among the ``keys``, as the rows x, y, z and code."""
        self._check_products(what, keys, self._keys.size, True)
        position = {key: n for n, key in enumerate(self._keys)}
        codes: dict[Any, int] = {}
        parts = [np.zeros((0, 4), dtype=np.int64)]
        for x in progress.track(keys, len(keys), "products"):
            entries = [
                (position[x], n, position[z], codes.setdefault(c, len(codes)))
                for y, n in position.items()
                for z, c in self._product(x, y).items()
            ]
            parts.append(np.array(entries, dtype=np.int64).reshape(-1, 4))
        return np.concatenate(parts).T

    def _summands_of(self, modules: Any) -> list[Any]:
        return list({key: 1 for x in self._elements(list(modules)) for key, _ in x})

    def _closure(self, what: str, keys: list[Any], factors: list[Any] | None) -> tuple[Any, ...]:
        """Close the ``keys`` under products with the ``factors``, or else with each other."""
        size = self._keys.size
        limits.check(Cost(entries=12 * size), what, _SMALLER)
        self._check_products(what, list(self._keys) if factors is None else factors, size, False)
        found, seen = list(keys), set(keys)
        for n, x in enumerate(progress.track(found, size, "products")):  # found grows meanwhile
            if len(found) == size:
                break
            for y in found[: n + 1] if factors is None else factors:
                new = self._product(x, y).keys() - seen
                seen |= new
                found += new
        return tuple(self._from_terms({key: 1}) for key in sorted(found, key=self._keys.index))

    def has_nonnegative_integer_constants(self) -> bool:
        r"""
        Return whether all structure constants in this basis are non-negative integers.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: M.grothendieck_ring().has_nonnegative_integer_constants()
            True
            sage: M.character_ring().has_nonnegative_integer_constants()
            False
        """
        return self._is_integral()

    def fusion_closure(self, *modules: Any) -> tuple[Any, ...]:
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
            ValueError: (3, 1) is no module of WLM(2,3): ...
        """
        keys = self._summands_of(modules)
        # Without cancellation, whatever occurs in a product occurs in one of the given modules.
        factors = keys if self.has_nonnegative_integer_constants() else None
        return self._closure("this closure", keys, factors)

    def fusion_ideal(self, *modules: Any) -> tuple[Any, ...]:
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
        keys = self._summands_of(modules)
        return self._closure("this ideal", keys, self._generating_keys("this ideal"))

    def subalgebra(self, *generators: Any) -> Any:
        r"""
        Return the linear span of all products of some elements, and of the unit if there is one.

        It need not be spanned by modules: see :meth:`fusion_closure` for that.

        OUTPUT: a Sage submodule with products, whose ``lift`` and ``retract`` lead to this algebra
        and back

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: S = W.subalgebra(W[2,3]); [x.lift() for x in S.basis()][:2]
            [W[1,1], W[2,3]]
            sage: (S.retract(W[2,3])^2).lift() == W[2,3]^2
            True
            sage: S.dimension(), len(W.fusion_closure(1, W[2,3]))
            (5, 13)

        TESTS::

            sage: W.change_ring(ZZ).subalgebra((2, 3))
            Traceback (most recent call last):
            ...
            ValueError: a subalgebra needs an exact base field of characteristic 0, such as QQ, not
            Integer Ring
        """
        field = self._over_a_field("a subalgebra").base_ring()
        return self.submodule(
            spans.subalgebra_basis(self, self._elements(list(generators))),
            already_echelonized=True,
            support_order=self.get_order(),
            category=(self.category() & MagmaticAlgebras(field).WithBasis()).Subobjects(),
        )

    def universal_grading(self) -> tuple[Any, dict[Any, Any]]:
        r"""
        Return the largest abelian group with `\deg z = \deg x + \deg y` if `z` occurs in `x y`.

        OUTPUT: a Sage ``AdditiveAbelianGroup``, and a dict from each module to its degree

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
        from wlm_sage.algebras import gradings

        from sage.groups.additive_abelian.additive_abelian_group import AdditiveAbelianGroup

        table = self._table("the grading", self._generating_keys("the grading"))
        orders, degrees = gradings.universal(table[:3], self._keys.size)
        group = AdditiveAbelianGroup(orders)
        elements = {degree: group(list(degree)) for degree in set(degrees)}
        return group, {x: elements[d] for x, d in zip(self.basis(), degrees, strict=True)}

    def _automorphism_group(self) -> tuple[list[permutations.Permutation], int]:
        """Search on the products with all modules whose squares look like those of generators."""
        what = "the search for automorphisms"
        generators, keys = self._generating_keys(what), list(self._keys)
        if not keys:
            return [], 1
        self._check_products(what, keys, 4, False)
        looks: dict[Any, int] = {}
        colours = {}
        for x in progress.track(keys, len(keys), "squares"):
            square = self._product(x, x)
            look = square.get(x, 0), frozenset(Counter(square.values()).items())
            colours[x] = looks.setdefault(look, len(looks))
        wanted = {colours[key] for key in generators}
        table = self._table(what, [x for x in keys if colours[x] in wanted])
        return permutations.Search(table, list(colours.values())).group()

    def _as_maps(self, found: list[permutations.Permutation]) -> list[dict[Any, Any]]:
        basis = list(self.basis())
        return [dict(zip(basis, map(basis.__getitem__, g), strict=True)) for g in sorted(found)]

    def automorphisms(self) -> list[dict[Any, Any]]:
        r"""
        Return the permutations of the basis that preserve every structure constant.

        OUTPUT: a list of dicts from modules to modules, with the identity first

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
        generators, order = self._automorphism_group()
        size = self._keys.size
        what = f"listing the {shown(order)} automorphisms"
        limits.check(Cost(entries=order * size), what, "use automorphism_generators()")
        return self._as_maps(list(permutations.elements(generators, size)))

    def automorphism_generators(self) -> list[dict[Any, Any]]:
        r"""
        Return generators of the group of :meth:`automorphisms`, as dicts from modules to modules.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: g, = WLM(1, 2).fusion_algebra().automorphism_generators()
            sage: [(x, y) for x, y in g.items() if x != y]
            [(W[1,2], W[2,2]), (W[2,2], W[1,2])]
        """
        return self._as_maps(self._automorphism_group()[0])
