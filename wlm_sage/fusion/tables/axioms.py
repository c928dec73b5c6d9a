r"""
Exact tests that a table is commutative and associative. A failure names its witness.

In a commutative algebra, the elements g with (xg)y = x(gy) for all x and y form a subalgebra. So
it is enough to test generators, and each passes if its fusion matrix commutes with all others.
This is known as Light's test, and is not from arXiv:0911.3229.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from wlm_sage import limits
from wlm_sage.arithmetic.rational_arrays import noncommuting_entry
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import cut, shown
from wlm_sage.fusion.tables.structure_constants import StructureConstants

Pair = tuple[int, int]

_LINES_SHOWN = 6


class Source(NamedTuple):
    """How a message names the modules of a table, and the line on which a product was given."""

    names: Sequence[str]
    line: Callable[[int, int], int | None] = lambda a, b: None

    def name(self, a: int) -> str:
        """Return the name of a module, cut if it is long."""
        return cut(self.names[a])

    def product(self, a: int, b: int) -> str:
        """Return the text ``a*b``, with the names of the two modules."""
        return f"{self.name(a)}*{self.name(b)}"

    def lines(self, *pairs: Pair) -> str:
        """Return the lines that give the products of the ``pairs``, as :func:`on_lines` does."""
        return on_lines(self.line(*pair) or self.line(*pair[::-1]) for pair in pairs)

    def difference(self, left: str, x: Sum[int], right: str, y: Sum[int]) -> str:
        """Return a clause on a module at which x, called ``left``, and y, ``right``, differ."""
        c = min(c for c in x.keys() | y.keys() if x.get(c, 0) != y.get(c, 0))
        return (
            f"the multiplicity of {self.name(c)} is {shown(x.get(c, 0))} in {left}, "
            f"but {shown(y.get(c, 0))} in {right}"
        )


def on_lines(lines: Iterable[int | None]) -> str:
    """Return the distinct ``lines`` as `` (lines 3, 7)``, or "" if all are ``None``."""
    numbers = [str(line) for line in sorted({line for line in lines if line})]
    if len(numbers) > _LINES_SHOWN:
        numbers[_LINES_SHOWN - 1 : -1] = ["..."]
    if not numbers:
        return ""
    return f" (line {numbers[0]})" if len(numbers) == 1 else f" (lines {', '.join(numbers)})"


def not_commutative(source: Source, a: int, b: int, ab: Sum[int], ba: Sum[int]) -> ValueError:
    """Return the error for modules a and b whose products ``ab`` and ``ba`` differ."""
    difference = source.difference(source.product(a, b), ab, source.product(b, a), ba)
    return ValueError(f"the rules are not commutative: {difference}{source.lines((a, b), (b, a))}")


def not_associative(
    source: Source, constants: StructureConstants, a: int, b: int, c: int
) -> ValueError:
    """Return the error for (ab)c != a(bc). Only the fusion matrices of a and c are read."""
    left = constants.product_of_sums({c: 1}, constants.product(a, b))
    right = constants.product_of_sums({a: 1}, constants.product(c, b))
    x, y, z = map(source.name, (a, b, c))
    difference = source.difference(f"({x}*{y})*{z}", left, f"{x}*({y}*{z})", right)
    witness = next(d for d in sorted({*left, *right}) if left.get(d, 0) != right.get(d, 0))
    used = [(a, b), (c, b)]
    for first, last in (a, c), (c, a):
        terms = constants.product(first, b)
        used += [(last, d) for d in terms if witness in constants.product(last, d)]
    return ValueError(f"the rules are not associative: {difference}{source.lines(*used)}")


def check_commutative(constants: StructureConstants, source: Source) -> None:
    """Raise a ``ValueError`` with a pair of modules that do not commute, if there is one."""
    size, codes = constants.size, constants.array.codes
    mirror = np.arange(size * size).reshape(size, size).T.ravel()
    for start, stop in constants.ranges("commutativity"):
        rows = slice(start * size, stop * size)
        wrong = (codes[rows] != codes[mirror[rows]]).nonzero()[0]
        if len(wrong):
            a, b = divmod(start * size + int(wrong.min()), size)
            raise not_commutative(source, a, b, constants.product(a, b), constants.product(b, a))


def check_associative(constants: StructureConstants, generators: list[int], source: Source) -> None:
    """Raise a ``ValueError`` with a triple of modules unless a commutative table is associative."""
    matrices = [constants.matrix(g) for g in generators]
    array, terms = constants.array, sum(matrix.codes.nnz for matrix in matrices)
    moduli = max(1, array.height().bit_length() // 30)
    steps = moduli * (terms * (array.codes.nnz // constants.size) // 100 + len(array.values))
    limits.check("the test of associativity", steps=steps, instead="use a smaller algebra")
    for start, stop in constants.ranges("associativity"):
        stack = constants.matrices(start, stop)
        for g, matrix in zip(generators, matrices, strict=True):
            if entry := noncommuting_entry(stack, matrix):
                raise not_associative(source, constants, g, entry[1], start + entry[0])
