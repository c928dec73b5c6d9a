"""
The cyclotomic fields in which we give results: Sage's, with two of their faults mended.

In Sage's own, ``<`` answers "greater" for any two different numbers, and the product and the
characteristic polynomial of dense matrices can be wrong (sage#34597). The fields here are separate
instances, so a user's ``CyclotomicField(n)`` behaves as it always does.
"""

import operator
from collections.abc import Callable
from functools import cache, partialmethod, wraps
from math import lcm

from wlm_sage import limits
from wlm_sage._pickling import Call, Reduction, by_method, by_name
from wlm_sage._types import Matrix, Polynomial, Ring, SageObject, Scalar
from wlm_sage.arithmetic.algebraic import refined
from wlm_sage.errors import integer, shown

from sage.categories.action import Action
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.matrix import matrix_space
from sage.misc.cachefunc import cached_method, weak_cached_function
from sage.modules.free_module import FreeModule_generic
from sage.rings.complex_arb import ComplexBallField
from sage.rings.number_field.number_field import CyclotomicField, NumberField_cyclotomic
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.number_field.number_field_element import NumberFieldElement_absolute
from sage.rings.number_field.number_field_morphisms import CyclotomicFieldEmbedding
from sage.rings.qqbar import AA, ANExtensionElement, QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import parent

_OPERATIONS = operator.add, operator.sub, operator.mul, operator.truediv


def enclosure(x: Scalar, precision: int) -> Scalar:
    """Return a complex ball around the cyclotomic number ``x``, found with so many bits."""
    balls = ComplexBallField(precision + x.parent().degree())  # each product loses up to a bit
    return x.polynomial()((balls(2) / x.parent()._n()).exppii())


def _sign(x: Scalar) -> int:
    """Return the sign of the real part of ``x`` or, if that is 0, of its imaginary part."""
    if x.is_rational():
        return QQ(x).sign()
    precision = 128
    while True:
        ball = enclosure(x, precision)
        is_imaginary = ball.real().contains_zero() and x == -x.conjugate()
        part = ball.imag() if is_imaginary else ball.real()
        if not part.contains_zero():
            return part.mid().sign()
        precision *= 2


class _Number(NumberFieldElement_absolute):
    """A cyclotomic number that is ordered as in ``QQbar``: by real, then by imaginary part."""

    __slots__ = ()

    def _compare(self, relation: Callable[[int, int], bool], other: object) -> bool:
        field = self.parent()._pushout_(parent(other))
        if not isinstance(field, OwnCyclotomicField):
            return getattr(super(), f"__{relation.__name__}__")(other)
        return relation(_sign(field(self) - field(other)), 0)

    __lt__ = partialmethod(_compare, operator.lt)
    __le__ = partialmethod(_compare, operator.le)
    __gt__ = partialmethod(_compare, operator.gt)
    __ge__ = partialmethod(_compare, operator.ge)

    def conjugate(self) -> Scalar:
        return _Number(self.parent(), self.polynomial().reverse(self.parent()._n()))

    def _algebraic_(self, ring: Ring) -> Scalar:
        """Return this number in AA or QQbar. Sage would first list all embeddings of its field."""
        if self.is_rational():
            return ring(QQ(self))
        generator = self.parent()._algebraic_generator()
        field = generator.field()
        value = ANExtensionElement(generator, field._element_class(field, self.polynomial()))
        value._exactly_real = self == self.conjugate()
        if ring is AA and not value._exactly_real:
            raise ValueError(f"{shown(self)} is not real")
        return refined(ring(value))

    def _lift_cyclotomic_element(self, field: Ring, *arguments: object) -> Scalar:
        return _as_element(field, super()._lift_cyclotomic_element(field, *arguments))

    def __reduce__(self) -> Reduction:
        return self.parent(), (self.polynomial(),)

    def _test_category(self, **options: object) -> None:
        """Check that the methods of the category are found, as for Sage's compiled class."""
        self._tester(**options).assertTrue(hasattr(self, "euclidean_degree"))


def _as_element(field: Ring, x: Scalar) -> Scalar:
    """Return ``x`` in the element class of its ``field``; a lift keeps the old class."""
    return x if type(x) is field._element_class else field._element_class(field, x)


class _Embedding(CyclotomicFieldEmbedding):
    """The inclusion of any cyclotomic field in one of ours."""

    def _call_(self, x: Scalar) -> Scalar:
        return _as_element(self.codomain(), super()._call_(x))


def _common_field(first: Ring, second: Ring) -> Ring:
    """Return our field that holds one of ours and one of Sage's, or for other rings ``None``."""
    ours, sages = (first, second) if isinstance(first, OwnCyclotomicField) else (second, first)
    if isinstance(sages, OwnCyclotomicField) or not isinstance(ours, OwnCyclotomicField):
        return None
    is_embedded = isinstance(sages, NumberField_cyclotomic) and sages.coerce_embedding() is not None
    return ours._pushout_(sages) if is_embedded else None


class _MixedOperation(Action):
    """
    An operation between numbers or matrices, of one of our fields and one of Sage's, done in ours.

    Sage looks for an action before it coerces, which would often choose its own field.
    """

    def __init__(self, own: Ring, other: Ring, op: object, on_left: bool, field: Ring) -> None:
        super().__init__(other, own, not on_left, op)
        self._field = field

    def _act_(self, other: Scalar, own: Scalar) -> Scalar:
        field, operands = self._field, (other, own) if self.is_left() else (own, other)
        is_number = isinstance(own.parent(), NumberField)
        return self.operation()(
            *(field(x) if is_number else x.change_ring(field) for x in operands)
        )

    def codomain(self) -> Ring:
        return self._act_(self.actor().an_element(), self.domain().an_element()).parent()


class _Extension(ConstructionFunctor):
    """The construction of our field from QQ, by which vectors and polynomials find their way in."""

    rank = 3  # that of Sage's algebraic extensions

    def __init__(self, field: "OwnCyclotomicField") -> None:
        super().__init__(Rings(), Rings())
        self._field = field
        self._sages = NumberField_cyclotomic.construction(field)[0]
        self.cyclotomic = field._n()  # Sage's functor has the order under this name

    def _apply_functor(self, ring: Ring) -> Ring:
        return self._field if ring is QQ else self._sages(ring)

    def merge(self, other: SageObject) -> SageObject:
        if order := getattr(other, "cyclotomic", None):
            return _Extension(cyclotomic_field(lcm(self.cyclotomic, order)))
        merged = self._sages.merge(other) or other.merge(self._sages)
        return self if merged is self._sages else merged

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Extension) and self._field is other._field

    def __hash__(self) -> int:
        return hash(self._field)

    def __reduce__(self) -> Reduction:
        return by_method(Call(self._field, "construction"), "__getitem__", 0)


class OwnCyclotomicField(NumberField_cyclotomic):
    """The field of exp(2 pi i / ``order``), with the name and the embedding that Sage gives it."""

    def __init__(self, order: int) -> None:
        super().__init__(*CyclotomicField.create_key(order))
        if self.degree() != 2:  # Sage's class of quadratic numbers is ordered rightly
            zeta = _Number(self, self.gen())
            zeta._set_multiplicative_order(self._n())
            self._element_class, self._NumberField_generic__gen = _Number, zeta
            self._zero_element, self._one_element = _Number(self, 0), _Number(self, 1)

    def construction(self) -> tuple[_Extension, Ring]:
        return _Extension(self), QQ

    def _pushout_(self, other: SageObject) -> Ring:
        if isinstance(other, NumberField_cyclotomic) and other.coerce_embedding() is not None:
            return cyclotomic_field(lcm(self._n(), other._n()))
        if self.has_coerce_map_from(other):
            return self
        # Without a common parent, equal numbers would compare as different.
        is_algebraic = other is AA or isinstance(other, NumberField)
        return QQbar if is_algebraic and QQbar.has_coerce_map_from(other) else None

    def _get_action_(self, other: SageObject, op: object, self_on_left: bool) -> Action | None:
        if op in _OPERATIONS and (field := _common_field(self, other)) is not None:
            return _MixedOperation(self, other, op, self_on_left, field)
        return None

    def _coerce_map_from_(self, other: SageObject) -> SageObject:
        found = super()._coerce_map_from_(other)
        return _Embedding(other, self) if isinstance(found, CyclotomicFieldEmbedding) else found

    def _coerce_from_other_cyclotomic_field(self, x: Scalar, *arguments: object) -> Scalar:
        return _as_element(self, super()._coerce_from_other_cyclotomic_field(x, *arguments))

    @cached_method
    def _algebraic_generator(self) -> SageObject:
        """Return zeta as QQbar holds it. Numbers that share it are added and compared quickly."""
        return QQbar.zeta(self._n())._descr.generator()

    def _matrix_charpoly(self, matrix: Matrix, var: str) -> Polynomial:
        return matrix.charpoly(var, algorithm="hessenberg")

    def __reduce__(self) -> Reduction:
        return by_name("cyclotomic_field", int(self._n()))


@cache
def _mend_matrices() -> None:
    """
    Wrap two choices for which Sage has no hook. Neither changes unless a field is ours.

    Dense matrices over our fields are generic, and stay over ours if they meet one over Sage's.
    """
    spaces = matrix_space.MatrixSpace
    sages_class, sages_action = matrix_space.get_matrix_class, spaces._get_action_

    @wraps(sages_class)
    def get_matrix_class(
        R: Ring, nrows: int, ncols: int, sparse: bool, implementation: object
    ) -> type:
        if isinstance(R, OwnCyclotomicField) and not sparse and implementation is None:
            implementation = "generic"
        return sages_class(R, nrows, ncols, sparse, implementation)

    @wraps(sages_action)
    def get_action(space: Ring, S: SageObject, op: object, self_on_left: bool) -> Action | None:
        is_linear = op in _OPERATIONS and isinstance(S, (spaces, FreeModule_generic))
        if is_linear and (field := _common_field(space.base_ring(), S.base_ring())) is not None:
            return _MixedOperation(space, S, op, self_on_left, field)
        return sages_action(space, S, op, self_on_left)

    matrix_space.get_matrix_class, spaces._get_action_ = get_matrix_class, get_action


@weak_cached_function
def _field(order: int) -> OwnCyclotomicField:
    _mend_matrices()
    return OwnCyclotomicField(order)


def cyclotomic_field(order: int) -> Ring:
    r"""
    Return the field of `e^{2\pi i/n}` in which this package gives its exact results.

    It prints as Sage's ``CyclotomicField(n)``, and each of the two coerces into the other. But
    here ``<``, ``max`` and ``sorted`` follow the order of the real numbers (complex ones are
    ordered by real and then imaginary part), and dense matrices multiply exactly.

    INPUT:

    - ``order`` -- the positive integer `n`

    EXAMPLES::

        sage: from wlm_sage import WLM, cyclotomic_field
        sage: K = cyclotomic_field(20); K is WLM(2, 5).field()
        True
        sage: z = K.gen()
        sage: [k for k in range(1, 10) if z^k + z^-k > 1]
        [1, 2, 3]
        sage: K(CyclotomicField(4).gen())
        zeta20^5

    TESTS::

        sage: cyclotomic_field(0)
        Traceback (most recent call last):
        ...
        ValueError: the order must be an integer of at least 1, not 0

    .. SEEALSO:: :func:`closed_form`, :meth:`WLM.real_field`
    """
    order = integer(order, "the order", 1)
    what = f"the cyclotomic field of order {shown(order)}"
    limits.check(what, steps=100 * order, instead="take a smaller model")
    return _field(order)
