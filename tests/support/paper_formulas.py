"""The paper's general formulas, written out as it prints them. None comes from the package."""

from functools import cache
from math import factorial

from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ

x = QQ["x"].gen()


@cache
def T(n):
    """T_n(x/2)."""
    return (x**0, x / 2)[n] if n < 2 else x * T(n - 1) - T(n - 2)


@cache
def U(n):
    """U_n(x/2)."""
    return (x**0, x)[n] if n < 2 else x * U(n - 1) - U(n - 2)


def f(rho, h):
    """(3.21)"""
    return U(h - 1) if h <= rho else 2 * T(h - rho) * U(rho - 1)


def beta(rho, j, order=None):
    """(3.28), in the cyclotomic field of the given order or of order 2 rho."""
    order = order or 2 * rho
    z = CyclotomicField(order).gen() ** (order // (2 * rho))
    return z**j + z**-j


@cache
def f_values(rho, j, l, order=None):
    """(3.27) at the j-th eigenvalue, for h = 1, ..., 2 rho - 1."""
    point = beta(rho, j, order)
    return [f(rho, h).derivative(l)(point) / factorial(l) for h in range(1, 2 * rho)]


def times(c, entries):
    return [c * entry for entry in entries]


def C_vector(rho, j, l=0, order=None):
    """(3.35) and (3.37); the paper sets the vector with l = -1 to zero."""
    upper = f_values(rho, j, l + (0 < j < rho), order)[rho - 1 :]
    return times(0, upper * 2) if l < 0 else upper + times((-1) ** j, upper)


def T_vector(rho, j, l=0, order=None):
    """(3.43) and (3.45)"""
    values = f_values(rho, j, l, order)
    return values + times((-1) ** j, values[rho - 1 :])


def E_vector(rho, j, l=None, order=None):
    """(3.51) for the vector without a superscript, and (3.52) and (3.54)."""
    values = f_values(rho, j, l or 0, order)
    return values + times((-1) ** (j + 1 if l is None and 0 < j < rho else j), values)


def jordan_block(value, size):
    """(3.18)"""
    return matrix(size, size, lambda m, n: value if m == n else int(n == m + 1), sparse=True)


def diag(*blocks):
    """A block-diagonal matrix; a block is a matrix, a list of rows or a number."""
    as_matrices = [
        b if hasattr(b, "nrows") else matrix(b if isinstance(b, list) else [[b]]) for b in blocks
    ]
    return block_diagonal_matrix(as_matrices, sparse=True, subdivide=False)


@cache
def _power(A, m, n):
    X, Y = (N.dense_matrix().change_ring(QQ) for N in (A.X(), A.Y()))
    return X**m * Y**n


def at_matrices(polynomial, A):
    """(2.29) and (2.30): a polynomial at the matrices X and Y of an algebra."""
    return sum(c * _power(A, m, n) for (m, n), c in polynomial.dict().items())


def drawn(kind, rho):
    """The vertex names and the arrows of the pictures (3.1), (3.6), (3.11) and (3.16)."""
    if rho == 1:
        return ["L", "R"], {("L", "R"): 2, ("R", "L"): 2}

    def row(letter, last):
        return [f"{letter}{k}" for k in range(1, last + 1)]

    left = ["L"] if kind == "cycle" else row("L", rho)
    right = row("R", rho) if kind == "eye-patch" else ["R"]
    up, down = row("U", rho - 1), row("D", rho - 1)
    arrows = {}
    for path in (left[:-1], up, right[:-1], down):
        for a, b in zip(path, path[1:], strict=False):
            arrows[a, b] = arrows[b, a] = 1
    for tail, arc, across in ((left, up, right), (right, down, left)):
        if len(tail) > 1:
            arrows[tail[-2], tail[-1]] = 1
        arrows[tail[-1], arc[0]] = 1
        arrows[arc[0], tail[-1]] = arrows[arc[-1], across[-1]] = 2
    return left + up + right + down, arrows


def adjacency(kind, rho):
    """(3.4), (3.9), (3.14) and (3.17)"""
    names, arrows = drawn(kind, rho)
    return matrix(ZZ, [[arrows.get((a, b), 0) for b in names] for a in names], sparse=True)


def digits(*rows):
    return matrix([[int(c) for c in row] for row in rows], sparse=True)


P5 = digits("10000", "00010", "00001", "01000", "00100")  # (5.31)
P9 = digits(
    *("100000000", "000100000", "000000100"),
    *("010000000", "000010000", "000000010"),
    *("001000000", "000001000", "000000001"),
)
P4 = digits("0010", "0001", "1000", "0100")  # (5.54)
P8 = digits(
    "00100000", "00000100", "10000000", "00010000", "00000010", "01000000", "00001000", "00000001"
)
