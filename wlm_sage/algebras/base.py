"""The base class of all algebras."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from wlm_sage import limits, progress
from wlm_sage._pickling import Reduction, by_method
from wlm_sage.algebras.base_change import BaseChangeMethods
from wlm_sage.algebras.checks import CheckMethods
from wlm_sage.algebras.conversion import ConversionMethods
from wlm_sage.algebras.drawing import DrawingMethods
from wlm_sage.algebras.element import AlgebraElement
from wlm_sage.algebras.graphs import GraphMethods
from wlm_sage.algebras.ideals import IdealMethods
from wlm_sage.algebras.indices import Basis, BasisKeys
from wlm_sage.algebras.inherited import InheritedMethods
from wlm_sage.algebras.jordan import JordanMethods
from wlm_sage.algebras.matrices import MatrixMethods
from wlm_sage.algebras.modules import ModuleMethods
from wlm_sage.algebras.quotient_ring import QuotientRingMethods
from wlm_sage.algebras.symmetry import SymmetryMethods
from wlm_sage.algebras.text import TextMethods
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.errors import integer
from wlm_sage.labels.label import indices
from wlm_sage.labels.order import Keys
from wlm_sage.limits import Cost

from sage.categories.algebras import Algebras
from sage.categories.magmatic_algebras import MagmaticAlgebras
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.rational_field import QQ


class Algebra(
    TextMethods,
    ModuleMethods,
    GraphMethods,
    DrawingMethods,
    SymmetryMethods,
    ConversionMethods,
    BaseChangeMethods,
    MatrixMethods,
    QuotientRingMethods,
    JordanMethods,
    IdealMethods,
    CheckMethods,
    InheritedMethods,
    CombinatorialFreeModule,
):
    r"""
    A commutative algebra of one model, with a basis of modules.

    ``A[r,s]`` and ``A[r,s,a,b]`` are modules. ``A(x)`` takes a label, text, a polynomial in `X`
    and `Y`, a scalar, a vector, a dict of terms, or an element of another algebra of the model.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: W = WLM(2, 3).fusion_algebra()
        sage: W[2,1] * W((1,2)), W(5/8)
        (W[2,2], 5/8*W[1,1])
    """

    # A subclass takes (model, base_ring, *arguments), and supplies _name, _call and _product.
    _name: str  # as in "the Grothendieck ring of WLM(2,3)"
    _call: str  # the method of the model that returns it
    _has_characters = False

    Element = AlgebraElement

    def __init__(
        self,
        model: Any,
        base_ring: Any,
        keys: Keys,
        prefix: str,
        unit: dict[Any, Any] | None,
        arguments: tuple[Any, ...] = (),
    ) -> None:
        self._model, self._keys, self._unit, self._arguments = model, keys, unit, arguments
        self._p, self._q = model._p, model._q
        self._kind = type(self)  # Sage is about to put this object into a dynamic subclass
        self._multiplicities = Scalars(base_ring)
        self._has_torsion = bool(base_ring.characteristic())
        if not base_ring.has_coerce_map_from(QQ) and not self._is_integral():
            raise ValueError(
                f"the structure constants of the {self._title()} are not all integers, so its "
                f"base ring must contain QQ, which {base_ring} does not"
            )
        category = (
            MagmaticAlgebras(base_ring).Associative() if unit is None else Algebras(base_ring)
        )
        CombinatorialFreeModule.__init__(
            self,
            base_ring,
            BasisKeys(self, keys),
            category=category.Commutative().WithBasis().FiniteDimensional(),
            prefix=prefix,
            sorting_key=keys.index,
        )

    @cached_property
    def _basis_family(self) -> Basis:
        return Basis(self)

    def _product(self, x: Any, y: Any) -> dict[Any, Any]:
        """Return the product of two basis keys, with non-zero coefficients."""
        raise NotImplementedError

    def _product_in_base_ring(self, x: Any, y: Any) -> dict[Any, Any]:
        return {key: self._multiplicities[m] for key, m in self._product(x, y).items()}

    def _product_bound(self, x: Any, y: Any) -> int:
        """Return a bound on the work for that product, in terms."""
        return self._keys.size

    def _is_integral(self) -> bool:
        """Return whether all structure constants are integers."""
        return True

    def _is_module(self, key: Any) -> bool:
        """Return whether a key is the label of a module of the fundamental algebra itself."""
        return False

    def _acting(self) -> Any:
        """Return the algebra in which X and Y lie: this one, unless it is an ideal."""
        return self

    def _exact(self) -> Any:
        """Return this algebra over the field of its structure constants."""
        return self.change_ring(QQ)

    def _sample_keys(self) -> list[Any]:
        size = self._keys.size
        return [self._keys.at(n * (size - 1) // 4) for n in range(5 if size else 0)]

    def _title(self) -> str:
        return f"{self._name} of {self._model}"

    def _repr_(self) -> str:
        title = self._title()
        return f"{title[0].upper()}{title[1:]} over {self.base_ring()}"

    def _repr_term(self, key: Any) -> str:
        return f"{self.prefix()}[{indices(key)}]"

    def __reduce__(self) -> Reduction:
        return by_method(self._model, self._call, self.base_ring())

    def __iter__(self) -> Iterator[Any]:
        raise TypeError(f"the {self._title()} cannot be listed: iterate over its basis()")

    def _multiply(self, x: Any, y: Any) -> Any:
        left, right = x.monomial_coefficients(False), y.monomial_coefficients(False)
        if len(left) != 1 or len(right) != 1:
            return self._from_dict(self._product_of_sums(left, right))
        ((a, c),), ((b, d),) = left.items(), right.items()
        result = self._from_dict(self._product_in_base_ring(a, b), False, self._has_torsion)
        scalar = c * d
        return result if scalar.is_one() else self._from_dict({k: scalar * m for k, m in result})

    def _product_of_sums(self, left: dict[Any, Any], right: dict[Any, Any]) -> dict[Any, Any]:
        limits.check(Cost(steps=20 * len(left) * len(right)), "this product", "use fewer terms")
        work = sum(self._product_bound(a, b) for a in left for b in right)
        limits.check(Cost(steps=work // 2), "this product", "use fewer terms")
        total: dict[Any, Any] = {}
        for a, c in progress.track(left.items(), len(left), "product"):
            for b, d in right.items():
                scalar = c * d
                for key, m in self._product(a, b).items():
                    total[key] = total.get(key, 0) + scalar * self._multiplicities[m]
        return total

    def _an_element_(self) -> Any:
        keys = list(dict.fromkeys(self._sample_keys()))
        return self.sum_of_terms(zip(keys, (1, 2), strict=False))

    def _order_key(self, key: Any) -> int:
        return self._indices.rank(key)

    def _first_ngens(self, n: int) -> tuple[Any, ...]:
        return self._acting()._generators()[:n]

    def model(self) -> Any:
        r"""
        Return the model of this algebra.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).boundary_algebra().model()
            WLM(2,3)
        """
        return self._model

    def basis(self) -> Basis:
        r"""
        Return the modules as a lazy family: it iterates in basis order, and is indexed by labels.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: basis = WLM(1, 2).fusion_algebra().basis()
            sage: list(basis), basis[1,4]
            ([W[1,1], W[1,2], W[1,2,0,1], W[2,1], W[2,2], W[1,4,0,1]], W[2,2])
        """
        return self._basis_family

    def one(self) -> Any:
        r"""
        Return the unit. The projective algebra has none, and the boundary algebra only for p = 1.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 3).boundary_algebra().one()
            W[1,1]
            sage: WLM(2, 3).boundary_algebra()[2,1]^0
            Traceback (most recent call last):
            ...
            ValueError: the boundary fusion algebra of WLM(2,3) has no unit, and so no scalars,
            inverses or power 0: use the fundamental algebra
        """
        if self._unit is None:
            raise ValueError(
                f"the {self._title()} has no unit, and so no scalars, inverses or power 0: "
                "use the fundamental algebra"
            )
        return self._from_terms(self._unit)

    def product_on_basis(self, left: Any, right: Any) -> Any:
        r"""
        Return the fusion product of two modules, given by their labels.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().product_on_basis((1, 2), (1, 2))
            W[1,1] + W[1,3]
        """
        return self._monomial(left) * self._monomial(right)

    def product(self, left: Any, right: Any) -> Any:
        r"""
        Return the fusion product of two elements, each converted to this algebra.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().product((2, 1), (1, 2))
            W[2,2]
        """
        return self._multiply(self(left), self(right))

    def get_order(self) -> list[Any]:
        r"""
        Return the keys of the basis, in the order of the rows of every matrix.

        For the fundamental algebra and its ideals this is the paper's order, in which `Y` is
        block diagonal.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [tuple(key) for key in WLM(1, 2).projective_algebra().get_order()]
            [(1, 2, 0, 0), (1, 2, 0, 1), (2, 2, 0, 0), (1, 4, 0, 1)]
        """
        return list(self._indices)

    def get_order_key(self) -> Any:
        r"""
        Return the function that gives the position of a key in :meth:`get_order`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1000, 1001).fusion_algebra().get_order_key()((2, 1))
            3002
        """
        return self._order_key

    def set_order(self, order: Any) -> None:
        r"""
        Raise an error: the order of the basis is fixed, since the algebra is shared.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: W.set_order(W.get_order()[::-1])
            Traceback (most recent call last):
            ...
            TypeError: the order of the basis is fixed: permute the rows and columns of a result
        """
        raise TypeError("the order of the basis is fixed: permute the rows and columns of a result")

    def some_elements(self) -> list[Any]:
        r"""
        Return modules of every kind that this algebra has, a sum, and zero.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().some_elements()
            [W[1,1], W[2,1], W[1,2], W[2,3], W[1,3,0,1], W[4,1,1,0], W[2,3,1,1], W[4,3],
             W[1,1] + 2*W[2,1], -W[1,1] - 2*W[2,1], 0]
        """
        modules = [self._monomial(key) for key in dict.fromkeys(self._sample_keys())]
        return [*modules, self.an_element(), -self.an_element(), self.zero()]

    def random_element(self, n: Any = 2) -> Any:
        r"""
        Return a sum of ``n`` random modules with random coefficients.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: len(WLM(1000, 1001).fusion_algebra().random_element(5)) <= 5
            True
        """
        n = integer(n, "the number of terms", 0)
        limits.check(Cost(entries=n), "this random element", "ask for fewer terms")
        key, scalar = self._indices.random_element, self.base_ring().random_element
        return self.sum_of_terms((key(), scalar()) for _ in range(n if self._keys.size else 0))
