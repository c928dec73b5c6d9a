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

from wlm_sage import limits
from wlm_sage._types import Key, Scalar
from wlm_sage.errors import shown
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.ideal import Ideal
from wlm_sage.fusion.rule import FusionRule

from sage.categories.map import Map
from sage.categories.morphism import SetMorphism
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


def _is_name(rule: FusionRule[Key], name: object) -> bool:
    """Return whether ``A[name]`` is valid, as it is in a quotient for a module that was dropped."""
    try:
        rule.named(name)
    except ValueError:
        return False
    return True


def is_label(rule: FusionRule[Key], x: object) -> bool:
    """Return whether ``x`` is a number that is the label of a module of ``rule``."""
    return (n := rational(x)) is not None and _is_name(rule, n)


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
    if _is_name(rule, n) and not (n == 1 and rule.named(n) == rule.unit):
        _refuse(n, f"A[{shown(n)}]")
    if n not in (0, 1):
        refuse_weight(rule, n)


class ScalarCoercion(Map):
    """
    The coercion of scalars into an algebra with a unit.

    Arithmetic runs ``_call_``, which takes every scalar. Any map of Sage's out of the algebra
    calls this one on its argument, and so gets :func:`check_scalar`.
    """

    def _call_(self, c: Scalar) -> FusionElement:
        algebra = self.codomain()
        return algebra.from_base_ring(algebra.base_ring()(c))

    def __call__(self, c: Scalar) -> FusionElement:
        check_scalar(self.codomain()._rule, c)
        return self._call_(c)

    def __copy__(self) -> Map:
        """Return the map that ``coerce_map_from`` hands out, which takes every scalar."""
        return SetMorphism(self.parent(), self._call_)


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
    if _is_name(rule.ambient, tuple(items)):
        numbers = ",".join(map(shown, items))
        raise ValueError(
            f"{numbers} may mean scalars or a module: for the module, write ({numbers})"
        )


def listed(given: Iterable[object]) -> list[object]:
    """Return some modules or elements as a list, unless they are endless or too many."""
    work, items = limits.Work("this list of modules", "give fewer"), []
    for item in given:
        work.add(entries=10)
        items.append(item)
    return items


def _flattened(rule: FusionRule[Key], given: object) -> Iterator[object]:
    """Yield the items of ``given``, which may hold lists and ideals at any depth."""
    is_tuple_label = isinstance(given, tuple) and bool(given) and isinstance(given[-1], Real)
    if isinstance(given, Ideal | Ideal_generic):
        yield from given.gens()
    elif is_tuple_label or isinstance(given, str | dict | Element):
        yield given
    elif isinstance(given, Iterable):
        items = listed(given)
        check_spelling(rule, items)
        for item in items:
            is_module = isinstance(item, tuple) and _is_name(rule, item)  # such as ("a", "b")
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
