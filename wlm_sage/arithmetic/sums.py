"""Formal sums, as dicts from keys to coefficients."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeAlias, TypeVar

from wlm_sage._types import Scalar

from sage.data_structures.blas_dict import linear_combination

K = TypeVar("K", bound=Hashable)
L = TypeVar("L", bound=Hashable)

Sum: TypeAlias = dict[K, Scalar]


def combination(terms: Iterable[tuple[Sum[K], Scalar]]) -> Sum[K]:
    """Return the sum of c x over the pairs (x, c), without the terms that cancel."""

    return linear_combination((x, c) for x, c in terms if c)


def linear_image(image: Callable[[K], Sum[L]], x: Sum[K]) -> Sum[L]:
    """Return the image of a sum under the linear map that is given on the keys."""
    return combination((image(key), c) for key, c in x.items())
