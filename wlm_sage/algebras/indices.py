"""An algebra's basis and the set of its keys, as Sage objects that list nothing."""

from collections.abc import Iterator
from typing import Any

from wlm_sage import limits
from wlm_sage._pickling import Reduction, by_method
from wlm_sage.errors import integer
from wlm_sage.labels.order import Keys
from wlm_sage.limits import Cost

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange
from sage.rings.integer_ring import ZZ
from sage.sets.family import LazyFamily
from sage.structure.parent import Parent


class BasisKeys(Parent):
    r"""
    The keys of an algebra's basis, in basis order.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: keys = WLM(1000, 1001).fusion_algebra().basis().keys(); keys
        Labels of the fundamental fusion algebra of WLM(1000,1001)
        sage: (1000, 2002) in keys, keys((1000, 2002))
        (True, Label(r=2000, s=1001, a=0, b=0))
    """

    def __init__(self, algebra: Any, keys: Keys) -> None:
        self._algebra, self._keys = algebra, keys
        Parent.__init__(self, category=FiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "indices")

    def _repr_(self) -> str:
        return f"Labels of the {self._algebra._title()}"

    def __iter__(self) -> Iterator[Any]:
        limits.check(Cost(entries=self._keys.size), "listing the basis", "ask for single modules")
        return iter(self._keys)

    def __len__(self) -> int:
        return self._keys.size

    def __contains__(self, name: object) -> bool:
        try:
            self._keys.normalise(name)
        except ValueError:
            return False
        return True

    def __copy__(self) -> "BasisKeys":
        return self

    def __call__(self, name: Any) -> Any:
        return self._keys.normalise(name)

    def _an_element_(self) -> Any:
        if not self._keys.size:
            raise EmptySetError
        return self._keys.at(0)

    def _test_enumerated_set_iter_list(self, **options: Any) -> None:
        tester = self._tester(**options)
        for n in range(min(self._keys.size, tester._max_runs)):
            tester.assertEqual(self.rank(self.unrank(n)), n)

    def cardinality(self) -> Any:
        r"""
        Return the number of keys.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1000, 1001).fusion_algebra().indices().cardinality()
            7000998
        """
        return ZZ(self._keys.size)

    def rank(self, name: Any) -> int:
        r"""
        Return the position of a key in the basis order, counted from 0.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().indices().rank((2, 1))
            8
        """
        return self._keys.index(self(name))

    def unrank(self, position: Any) -> Any:
        r"""
        Return the key at a position in the basis order.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().indices().unrank(8)
            Label(r=2, s=1, a=0, b=0)
        """
        return self._keys.at(integer(position, "the position", 0, self._keys.size - 1))

    def random_element(self) -> Any:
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

    def __init__(self, algebra: Any) -> None:
        self._algebra = algebra
        super().__init__(algebra.indices(), algebra.monomial)

    def __reduce__(self) -> Reduction:
        return by_method(self._algebra, "basis")

    def _repr_(self) -> str:
        return f"Basis of the {self._algebra._title()}"

    def __len__(self) -> int:
        return self._algebra._keys.size

    def __iter__(self) -> Iterator[Any]:
        return map(self._algebra._monomial, self._algebra.indices())

    def __contains__(self, x: Any) -> bool:
        return x in self._algebra and self._algebra(x).is_module()
