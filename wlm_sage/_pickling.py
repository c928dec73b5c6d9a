"""
Pickles as calls of the public interface.

A pickle made here names only the standard library, the package ``wlm_sage``, public names and
their arguments. It therefore opens in any later release, wherever the classes have moved.
"""

import importlib
from operator import methodcaller
from typing import Any

Reduction = tuple[Any, tuple[Any, ...]]


class _Package:
    """Unpickles as the package ``wlm_sage``."""

    def __reduce__(self) -> Reduction:
        return importlib.import_module, ("wlm_sage",)


def by_method(owner: object, name: str, *args: Any) -> Reduction:
    """Return a ``__reduce__`` value that unpickles as ``owner.name(*args)``."""
    return methodcaller(name, *args), (owner,)


def by_name(name: str, *args: Any) -> Reduction:
    """Return a ``__reduce__`` value that unpickles as ``wlm_sage.name(*args)``."""
    return by_method(_Package(), name, *args)
