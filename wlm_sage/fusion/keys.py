"""The keys of a basis, which are ordered and need not be listed."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from typing import Generic

from wlm_sage._types import Key, SparseArray
from wlm_sage.arithmetic.matrices import array_of_rows
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.errors import shown


class Keys(ABC, Generic[K]):
    """An ordered set of keys, which may be infinite."""

    size: float = math.inf
    are_integers = False  # if so, an integer that is given for a module is a key, not a scalar

    @abstractmethod
    def normalise(self, name: object) -> K:
        """Return the key that a user's ``name`` means, or raise ``ValueError``."""

    @abstractmethod
    def sort_key(self, key: K) -> Key:
        """Return what puts the terms of a sum in order."""

    @abstractmethod
    def samples(self) -> list[K]:
        """Return a few keys, of every kind that there is."""

    def __contains__(self, name: object) -> bool:
        try:
            self.normalise(name)
        except ValueError:
            return False
        return True


class FiniteKeys(Keys[K]):
    """Finitely many keys. Their order is that of the rows of every matrix."""

    size: int

    @abstractmethod
    def index(self, key: K) -> int:
        """Return the position of a normalised key."""

    @abstractmethod
    def at(self, position: int) -> K:
        """Return the key at a position from 0 to ``size - 1``."""

    def sort_key(self, key: K) -> int:
        return self.index(key)

    def samples(self) -> list[K]:
        positions = {n * (self.size - 1) // 4 for n in range(5 if self.size else 0)}
        return [self.at(position) for position in sorted(positions)]

    def __iter__(self) -> Iterator[K]:
        return map(self.at, range(self.size))

    def array(self, sums: Iterable[Sum[K]]) -> SparseArray:
        """Return the SciPy array whose rows are some sums with small integer coefficients."""
        rows = [[(self.index(key), int(c)) for key, c in x.items()] for x in sums]
        return array_of_rows(self.size, rows)


class ListedKeys(FiniteKeys[K]):
    """Keys given one by one; ``read`` turns a user's name into the form that they have."""

    def __init__(self, keys: Iterable[K], read: Callable[[object], K] | None = None) -> None:
        self._keys = tuple(keys)
        self._positions = {key: n for n, key in enumerate(self._keys)}
        self._read = read
        self.size = len(self._keys)
        self.are_integers = any(isinstance(key, int) for key in self._keys)

    def index(self, key: K) -> int:
        return self._positions[key]

    def at(self, position: int) -> K:
        return self._keys[position]

    def normalise(self, name: Key) -> K:
        try:
            return self._keys[self._positions[self._read(name) if self._read else name]]
        except (KeyError, TypeError):
            message = f"{shown(name)} is not in the basis, which get_order() lists"
            raise ValueError(message) from None
