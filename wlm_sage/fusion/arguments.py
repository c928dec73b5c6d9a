"""Lists of elements as users give them, in which ``2, 1`` is two scalars and no module."""

import warnings
from collections.abc import Iterable, Iterator
from numbers import Integral
from typing import TYPE_CHECKING

from wlm_sage._types import Key
from wlm_sage.errors import shown
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.ideal import Ideal

from sage.rings.ideal import Ideal_generic
from sage.structure.element import Element

if TYPE_CHECKING:
    from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra


def _with_their_lists(given: object, around: list[object]) -> Iterator[tuple[object, list[object]]]:
    """Yield each item of nested lists and ideals, with the list that it stands in."""
    is_label = isinstance(given, tuple) and bool(given) and isinstance(given[-1], Integral)
    if isinstance(given, Ideal | Ideal_generic):
        yield from ((x, []) for x in given.gens())
    elif is_label or isinstance(given, str | dict | Element) or not isinstance(given, Iterable):
        yield given, around
    else:
        items = list(given)
        for item in items:
            yield from _with_their_lists(item, items)


def elements(algebra: "FiniteFusionAlgebra", given: object, warn: bool) -> list[FusionElement]:
    """Return the items as elements. Numbers that spell a label are refused, or else warned of."""
    found = list(_with_their_lists(given, []))
    spelt = [around for x, around in found if isinstance(x, Integral) and around and around[0] is x]
    keys = algebra._rule.ambient.keys
    names = [",".join(map(str, numbers)) for numbers in spelt if tuple(numbers) in keys]
    messages = [f"{name} are read as scalars: for the module, write ({name})" for name in names]
    for x, _ in found:
        if algebra._is_integer_key(x) and x in keys:
            messages.append(f"{x} is read as a scalar: for the module, write A[{x}]")
    for message in messages:
        if not warn:
            raise ValueError(message)
        warnings.warn(message, stacklevel=3)
    return [algebra._member(x) for x, _ in found]


def module_keys(algebra: "FiniteFusionAlgebra", given: object) -> list[Key]:
    """Return the modules that occur in the items. The one scalar that stands for any is 1."""
    keys = []
    for x, _ in _with_their_lists(given, []):
        if algebra._is_integer_key(x):
            x = algebra._monomial(x)
        elif not isinstance(x, FusionElement | str | tuple) and x in algebra.base_ring() and x != 1:
            raise ValueError(
                f"{shown(x)} is a number and no module: give a label in brackets, as (2,1), "
                "an element or text"
            )
        keys += algebra._member(x).support()
    return list(dict.fromkeys(keys))
