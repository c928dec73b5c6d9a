"""
Pickles as calls of the public interface.

A pickle made here names only the standard library, the package ``wlm_sage``, public names and
their arguments. It therefore opens in any later release, wherever the classes have moved.
"""

import importlib
from collections.abc import Callable
from operator import methodcaller
from typing import TypeAlias

Reduction: TypeAlias = tuple[Callable[..., object], tuple[object, ...]]


class _Package:
    """Unpickles as the package ``wlm_sage``."""

    def __reduce__(self) -> Reduction:
        return importlib.import_module, ("wlm_sage",)


def by_method(owner: object, name: str, *args: object) -> Reduction:
    """Return a ``__reduce__`` value that unpickles as ``owner.name(*args)``."""
    return methodcaller(name, *args), (owner,)


def by_name(name: str, *args: object) -> Reduction:
    """Return a ``__reduce__`` value that unpickles as ``wlm_sage.name(*args)``."""
    return by_method(_Package(), name, *args)


class Call:
    """Unpickles as ``owner.name(*args)``, so that it can be the owner of a further call."""

    def __init__(self, owner: object, name: str, *args: object) -> None:
        self._reduction = by_method(owner, name, *args)

    def __reduce__(self) -> Reduction:
        return self._reduction
