"""What users pass to the tensor category: numbers, matrices, and sums of labels."""

from numbers import Number

from wlm_sage._types import Ring, SageObject, Scalar
from wlm_sage.arithmetic import rings, sparse
from wlm_sage.arithmetic.sparse import Columns
from wlm_sage.errors import shown
from wlm_sage.fusion.arguments import check_scalar
from wlm_sage.models.labels.label import Label

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Expression, Matrix, RingElement


def check_model(model: SageObject, other: SageObject, thing: object) -> None:
    """Refuse something that comes from another model."""
    if other is not model:
        raise TypeError(
            f"{shown(thing)} belongs to {other}, and cannot be used in {model}: all modules must "
            "come from one model"
        )


def is_number(x: object) -> bool:
    """Return whether something is a number, and so neither a module nor a morphism."""
    return isinstance(x, Number | RingElement)


def multiplicity(c: Scalar) -> int:
    """Return a coefficient as a number of copies of a module."""
    n = py_scalar_to_element(c)
    if isinstance(c, bool) or not rings.are_rational([n]) or n not in ZZ or ZZ(n) < 0:
        raise ValueError(
            f"the multiplicity of a module must be an integer of at least 0, not {shown(c)}"
        )
    return int(ZZ(n))


def labels_in(model: SageObject, x: SageObject) -> list[tuple[Label, int]]:
    """Return the terms of an element of the fundamental algebra, or of text, in basis order."""
    W = model.fusion_algebra()
    if is_number(x):
        check_scalar(W._rule, x)
        return [(Label(1, 1), multiplicity(x))]
    if isinstance(x, str):
        x = W(x)
    if isinstance(x, Element) and hasattr(algebra := x.parent(), "model"):
        check_model(model, algebra.model(), x)
        if model.fusion_algebra(algebra.base_ring()).has_coerce_map_from(algebra):
            order, terms = W.get_order_key(), x.monomial_coefficients()
            return [(label, multiplicity(terms[label])) for label in sorted(terms, key=order)]
    raise TypeError(
        "a module must be one of the tensor category, a label, or a sum of labels in the "
        f"fundamental algebra, not {shown(x)}"
    )


def scalar(field: Ring, c: object) -> Scalar:
    """Return an exact number in the field."""
    number = py_scalar_to_element(c)
    if isinstance(number, RingElement) and not isinstance(c, bool):
        ring = number.parent()
        if ring is field:
            return number
        try:
            if isinstance(number, Expression):
                return rings.converted(QQ.algebraic_closure()(number), field)
            if ring.is_exact() and not ring.characteristic():
                return rings.converted(number, field)
        except (TypeError, ValueError):
            pass
    raise TypeError(f"{shown(c)} is neither a morphism nor an exact number of the {field}")


def are_equal(c: Scalar, number: object) -> bool:
    """Return whether ``c``, of a cyclotomic field, equals a user's exact or inexact ``number``."""
    try:
        return bool(c == scalar(c.parent(), number))
    except TypeError:  # a float, a polynomial, or an exact number outside the field
        return bool(c == py_scalar_to_element(number))


def columns(field: Ring, matrix: SageObject, rows: int, width: int) -> Columns:
    """Return the entries of a Sage matrix of a given size."""
    if not isinstance(matrix, Matrix):
        raise TypeError(f"the matrix must be a Sage matrix, not {shown(matrix)}")
    if matrix.dimensions() != (rows, width):
        raise ValueError(
            f"the matrix must be {shown(rows)} by {shown(width)}, as it acts on columns, not "
            f"{matrix.nrows()} by {matrix.ncols()}"
        )
    entries = matrix.dict().items()
    return sparse.from_entries(((int(i), int(j)), scalar(field, c)) for (i, j), c in entries)
