"""The tree of a typed sum of products."""

from typing import NamedTuple

from wlm_sage._types import Scalar

MAX_NESTING = 50
MAX_EXPONENT = 10_000


class Node(NamedTuple):
    """
    A part of the text, from ``start`` to ``end``.

    ========= ==================================================================
    kind      value
    ========= ==================================================================
    number    a rational
    module    (the letter of the algebra that was named, or "", and the key)
    sum       a list of (1 or -1, node)
    product   (a rational, a list of nodes that are not numbers)
    power     (node, exponent)
    ========= ==================================================================

    ``exponent`` is the greatest product of nested exponents within it.
    """

    kind: str
    value: Scalar
    start: int
    end: int
    exponent: int = 1
