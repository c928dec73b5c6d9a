"""An algebra's basis and the set of its keys, as Sage objects that list nothing."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Self

from wlm_sage import limits
from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Key, SageObject, Scalar
from wlm_sage.errors import integer
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.keys import FiniteKeys, Keys

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError, Sets
from sage.misc.prandom import randrange
from sage.rings.integer_ring import ZZ
from sage.sets.family import LazyFamily
from sage.structure.parent import Parent

if TYPE_CHECKING:
    from wlm_sage.fusion.algebra import FusionAlgebra


class BasisKeys(Parent):
    """The keys of a basis that is infinite."""

    _keys: Keys[Key]

    def __init__(self, algebra: "FusionAlgebra") -> None:
        self._algebra, self._keys = algebra, algebra._rule.keys
        is_finite = isinstance(self._keys, FiniteKeys)
        Parent.__init__(self, category=FiniteEnumeratedSets() if is_finite else Sets().Infinite())

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "indices")

    def _repr_(self) -> str:
        return f"Labels of the {self._algebra._rule.title}"

    def __iter__(self) -> Iterator[Key]:
        raise ValueError(f"the basis of the {self._algebra._rule.title} is infinite")

    def __contains__(self, name: object) -> bool:
        return name in self._keys

    def __copy__(self) -> Self:
        return self

    def __call__(self, name: object) -> Key:
        return self._keys.normalise(name)

    def _an_element_(self) -> Key:
        if not self._keys.size:
            raise EmptySetError
        return self._keys.samples()[0]


class FiniteBasisKeys(BasisKeys):
    r"""
    The keys of an algebra's basis, in basis order.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: keys = WLM(1000, 1001).fusion_algebra().basis().keys(); keys
        Labels of the fundamental fusion algebra of WLM(1000,1001)
        sage: (1000, 2002) in keys, keys((1000, 2002))
        (True, Label(r=2000, s=1001, a=0, b=0))
    """

    _keys: FiniteKeys[Key]

    def __iter__(self) -> Iterator[Key]:
        limits.check("listing the basis", entries=self._keys.size, instead="ask for single modules")
        return iter(self._keys)

    def __len__(self) -> int:
        return self._keys.size

    def _test_enumerated_set_iter_list(self, **options: object) -> None:
        tester = self._tester(**options)
        for n in range(min(self._keys.size, tester._max_runs)):
            tester.assertEqual(self.rank(self.unrank(n)), n)

    def cardinality(self) -> Scalar:
        r"""
        Return the number of keys.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1000, 1001).fusion_algebra().indices().cardinality()
            7000998
        """
        return ZZ(self._keys.size)

    def rank(self, name: object) -> int:
        r"""
        Return the position of a key in the basis order, counted from 0.

        INPUT:

        - ``name`` -- a label

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().indices().rank((2, 1))
            8
        """
        return self._keys.index(self(name))

    def unrank(self, position: object) -> Key:
        r"""
        Return the key at a position in the basis order.

        INPUT:

        - ``position`` -- an integer, counted from 0

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().indices().unrank(8)
            Label(r=2, s=1, a=0, b=0)
        """
        return self._keys.at(integer(position, "the position", 0, self._keys.size - 1))

    def random_element(self) -> Key:
        r"""
        Return a key, each with the same chance.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: keys = WLM(1000, 1001).fusion_algebra().indices()
            sage: keys.random_element() in keys
            True
        """
        if not self._keys.size:
            raise EmptySetError
        return self._keys.at(randrange(self._keys.size))


class Basis(LazyFamily):
    """The basis elements by key. Sage's own family would pickle our private classes."""

    def __init__(self, algebra: "FusionAlgebra") -> None:
        self._algebra = algebra
        super().__init__(algebra.indices(), algebra.monomial)

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "basis")

    def _repr_(self) -> str:
        return f"Basis of the {self._algebra._rule.title}"

    def __len__(self) -> int:
        return len(self._algebra.indices())

    def __iter__(self) -> Iterator[FusionElement]:
        return map(self._algebra._monomial, self._algebra.indices())

    def __contains__(self, x: SageObject) -> bool:
        return x in self._algebra and self._algebra._member(x).is_module()
