"""The quotient of the fundamental algebra by any relations."""

from functools import lru_cache
from typing import Any

from wlm_sage import limits
from wlm_sage._pickling import Call, Reduction, by_method
from wlm_sage.algebras.fusion import FusionAlgebra
from wlm_sage.algebras.ideals import Ideal
from wlm_sage.algebras.image import ImageAlgebra
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.errors import integer, shown
from wlm_sage.labels.label import Label
from wlm_sage.labels.order import Keys, ListedKeys, read_label
from wlm_sage.limits import Cost

from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

Elements = tuple[Any, ...]
Images = dict[Label, dict[Any, Any]]


def quotient(algebra: Any, relations: Any, basis: Any) -> Any:
    """Return ``algebra.quotient(relations, basis)``."""
    if not isinstance(algebra, FusionAlgebra) or algebra._cycles:
        raise ValueError(
            f"quotients are taken of the fundamental algebra, not of the {algebra._title()}: "
            "give that all the relations"
        )
    ring = algebra.base_ring()
    whole = algebra._over_a_field("a quotient")
    given: list[Any] = [whole._elements(relations), [] if basis is None else whole._elements(basis)]
    if rings.are_rational(c for elements in given for x in elements for _, c in x):
        whole = whole.change_ring(QQ)
    relations, elements = (tuple(map(whole, elements)) for elements in given)
    return Quotient(whole._model, ring, whole, relations, None if basis is None else elements)


def _position(name: Any) -> int:
    try:
        return integer(name, "a position")
    except TypeError:
        raise ValueError(f"this basis is Q[0], Q[1], ..., and has no {shown(name)}") from None


@lru_cache(maxsize=4)
def _reduce(whole: Any, relations: Elements, basis: Elements | None) -> tuple[Keys, Images]:
    """Return the keys of a quotient, and the image of each module."""
    rules = Ideal(whole, relations)._rules
    images = {label: rules.get(label, {label: 1}) for label in whole.get_order()}
    first = ListedKeys(
        (label for label in images if label not in rules),
        lambda name: read_label(whole._p, whole._q, name),
    )
    if basis is None:
        return first, images
    # Row n is basis element n in the first modules, followed by a 1 in column size + n.
    size = first.size
    rows: list[dict[int, Any]] = [{size + n: 1} for n in range(len(basis))]
    for row, x in zip(rows, basis, strict=True):
        for label, c in x:
            for key, m in images[label].items():
                row[first.index(key)] = row.get(first.index(key), 0) + c * m
    rows = echelon_rows(whole.base_ring(), rows, size + len(basis))
    rank = sum(min(row) < size for row in rows)
    if not rank == size == len(basis):
        raise ValueError(
            f"the basis must be {size} elements with independent images, but these "
            f"{len(basis)} span {rank} dimensions"
        )
    changed: Images = {label: {} for label in images}
    for label, image in images.items():
        for key, m in image.items():
            for column, c in rows[first.index(key)].items():
                if column >= size:
                    changed[label][column - size] = changed[label].get(column - size, 0) + m * c
    return ListedKeys(range(size), _position), changed


class Quotient(ImageAlgebra):
    r"""
    The fundamental algebra modulo some relations; see its ``quotient()``.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: W = WLM(2, 3).fusion_algebra()
        sage: Q = W.quotient(W[2,1], basis=[W[1,1], W[1,2], W[1,3]] + list(W.basis())[3:8]); Q
        Quotient of dimension 8 of the fundamental fusion algebra of WLM(2,3) over Rational Field
        sage: Q[1]^2
        Q[0] + Q[2]
        sage: W.quotient(1).dimension()
        0
    """

    def __init__(
        self, model: Any, base_ring: Any, whole: Any, relations: Elements, basis: Elements | None
    ) -> None:
        self._whole, self._given, self._basis = whole, relations, basis
        self._is_numbered = basis is not None
        keys, self._images = _reduce(whole, relations, basis)
        self._name = f"quotient of dimension {keys.size} of the fundamental fusion algebra"
        field = whole.base_ring()
        if field is not QQ and not base_ring.has_coerce_map_from(field):
            raise ValueError(
                f"the base ring of this quotient must contain {field}, not {base_ring}"
            )
        unit = self._images[Label(1, 1)]
        super().__init__(model, base_ring, keys, "Q", unit, (whole, relations, basis))

    def __reduce__(self) -> Reduction:
        basis = None if self._basis is None else list(self._basis)
        exact = Call(self._whole, "quotient", list(self._given), basis)
        return by_method(exact, "change_ring", self.base_ring())

    def _exact(self) -> Any:
        return self.change_ring(self._whole.base_ring())

    def _image(self, label: Label) -> dict[Any, Any]:
        return self._images[label]

    def _lift(self, key: Any) -> dict[Label, Any]:
        return {key: 1} if self._basis is None else self._basis[key].monomial_coefficients()

    def _defining_numbers(self) -> list[Any]:
        return [c for x in (*self._given, *(self._basis or ())) for _, c in x]

    def _relations(self) -> list[dict[Label, Any]]:
        return [x.monomial_coefficients() for x in self._given]

    @cached_method
    def _constants(self) -> frozenset[Any]:
        """Return the distinct structure constants that are not zero."""
        keys = list(self._keys)
        cost = len(keys) ** 2 * (20 + self._p * self._q)
        limits.check(Cost(steps=cost), "all structure constants", "take single products")
        products = (self._product(x, y) for n, x in enumerate(keys) for y in keys[n:])
        return frozenset(c for product in products for c in product.values())

    def _is_integral(self) -> bool:
        images = (c for image in self._images.values() for c in image.values())
        lifts = (c for x in self._basis or () for _, c in x)
        if all(c in ZZ for numbers in (images, lifts) for c in numbers):
            return True
        return all(c in ZZ for c in self._constants())

    def has_nonnegative_integer_constants(self) -> bool:
        r"""
        Return whether all structure constants in this basis are non-negative integers.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 2).fusion_algebra()
            sage: [W.quotient(W[1,2]^2 - n).has_nonnegative_integer_constants() for n in (4, 0)]
            [True, False]
        """
        return all(c in ZZ and ZZ(c) >= 0 for c in self._constants())
