"""
Names for the objects of Sage, NumPy and SciPy, which have no type annotations of their own.

To mypy each of these is ``Any``; they are for the reader. What a user passes unchecked is an
``object``, and our own objects have their classes.
"""

from typing import Any, TypeAlias

Ring: TypeAlias = Any  # a Sage ring or field
Scalar: TypeAlias = Any  # an element of one, or a Python number
Polynomial: TypeAlias = Any
Series: TypeAlias = Any  # a power series or a Puiseux series
Matrix: TypeAlias = Any
Vector: TypeAlias = Any
Partition: TypeAlias = Any
Graph: TypeAlias = Any
Graphics: TypeAlias = Any
SageObject: TypeAlias = Any  # any other object of Sage: a parent, a morphism, a tester
Array: TypeAlias = Any  # of NumPy
SparseArray: TypeAlias = Any  # of SciPy

Entries: TypeAlias = dict[tuple[int, int], Scalar]  # of a matrix, by row and column
Key: TypeAlias = Any  # a key of a basis whose rule is not known until the code runs
