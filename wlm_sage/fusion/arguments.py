"""
Modules and elements as users give them.

A bare number is a scalar. One that could also name a module, as its label or its weight, is
refused, and so are numbers that spell a label, as in ``ideal(2, 1)``.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from numbers import Integral, Real
from typing import TYPE_CHECKING, NoReturn

from wlm_sage._types import Key, Scalar
from wlm_sage.errors import shown
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.ideal import Ideal
from wlm_sage.fusion.rule import FusionRule

from sage.rings.ideal import Ideal_generic
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Expression

if TYPE_CHECKING:
    from wlm_sage.fusion.algebra import FusionAlgebra

_ARITHMETIC = re.compile(r"[-+*/.×⊗⊕\s0-9]+")
_NUMBER = re.compile(r"-?(?:[0-9]*\.[0-9]+|[0-9]+(?:/0*[1-9][0-9]*)?)")


def rational(x: object) -> Scalar | None:
    """Return the rational that ``x`` is, if it is a real number or a symbolic constant."""
    if not isinstance(x, Real | Expression):
        return None
    try:
        return QQ(py_scalar_to_element(x))
    except (TypeError, ValueError):
        return None


def is_label(rule: FusionRule[Key], x: object) -> bool:
    """Return whether ``x`` is a number that is the label of a module of ``rule``."""
    return (n := rational(x)) is not None and n in rule.keys


def _refuse(n: Scalar, module: str) -> NoReturn:
    raise ValueError(
        f"{shown(n)} may mean a scalar or a module: write {shown(n)}*A.one() or {module}, "
        "where A is the algebra"
    )


def refuse_weight(rule: FusionRule[Key], x: object) -> None:
    """Raise ``ValueError`` if ``x`` is a number that is the weight of a module."""
    if (n := rational(x)) is not None and (module := rule.notation.module_of_weight(n)):
        _refuse(n, module)


def check_scalar(rule: FusionRule[Key], x: object) -> None:
    """
    Raise ``ValueError`` if ``x`` is a number that is a label or a weight of a module.

    0 and 1 stay zero and the unit, unless they are the labels of other elements.
    """
    if (n := rational(x)) is None:
        return
    if n in rule.keys and not (n == 1 and rule.named(n) == rule.unit):
        _refuse(n, f"A[{shown(n)}]")
    if n not in (0, 1):
        refuse_weight(rule, n)


def check_numbers_in(rule: FusionRule[Key], text: str) -> None:
    """Raise ``ValueError`` if ``text`` has only numbers, of which one is the weight of a module."""
    if _ARITHMETIC.fullmatch(text):
        for n in map(Fraction, _NUMBER.findall(text)):
            if n not in (0, 1):
                refuse_weight(rule, n)


def check_spelling(rule: FusionRule[Key], items: Sequence[object]) -> None:
    """Raise ``ValueError`` if the ``items`` are integers that together spell a label."""
    if rule.keys.are_integers or not (items and all(isinstance(x, Integral) for x in items)):
        return
    if tuple(items) in rule.ambient.keys:
        numbers = ",".join(map(str, items))
        raise ValueError(
            f"{numbers} may mean scalars or a module: for the module, write ({numbers})"
        )


def _flattened(rule: FusionRule[Key], given: object) -> Iterator[object]:
    """Yield the items of ``given``, which may hold lists and ideals at any depth."""
    is_tuple_label = isinstance(given, tuple) and bool(given) and isinstance(given[-1], Real)
    if isinstance(given, Ideal | Ideal_generic):
        yield from given.gens()
    elif is_tuple_label or isinstance(given, str | dict | Element):
        yield given
    elif isinstance(given, Iterable):
        items = list(given)
        check_spelling(rule, items)
        for item in items:
            is_module = isinstance(item, tuple) and item in rule.keys  # such as ("a", "b")
            yield from [item] if is_module else _flattened(rule, item)
    else:
        yield given


def elements(algebra: "FusionAlgebra", given: object) -> list[FusionElement]:
    """Return the items of ``given``, which may hold lists and ideals, as elements."""
    return [algebra._member(x) for x in _flattened(algebra._rule, given)]


def module_keys(algebra: "FusionAlgebra", given: object) -> list[Key]:
    """Return the keys that occur in the items of ``given``. The only scalar allowed is 1."""
    keys = []
    for x in _flattened(algebra._rule, given):
        if is_label(algebra._rule, x):
            x = algebra[rational(x)]
        elif not isinstance(x, FusionElement | str | tuple) and x in algebra.base_ring() and x != 1:
            raise ValueError(
                f"{shown(x)} is a number, not a module: give a label in brackets, as (2,1), "
                "an element or text"
            )
        keys += algebra._member(x).support()
    return list(dict.fromkeys(keys))
