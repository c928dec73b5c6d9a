"""The base of the classes that each add one group of methods to a larger class."""

from typing import TYPE_CHECKING, Any


class Mixin:
    """Tells the type checker that the other attributes come from the class that inherits this."""

    __slots__ = ()

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

        def __call__(self, x: Any) -> Any: ...
