r"""
What the blocks of an element say about it: Jordan types, trace, polynomials and inverse.

Each is computed once for each Galois orbit of local summands, where the element is rational. The
Jordan types of X and Y are the paper's; the rest is not.

REFERENCES: arXiv:0911.3229, (5.29), (5.30) and (5.33) to (5.35).
"""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage._types import Matrix, Polynomial, Scalar
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen_algebraic_matrix, frozen_matrix
from wlm_sage.arithmetic.scalars import most_bits
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.limits import Cost
from wlm_sage.spectral.decomposition import BlockBasis, Decomposition, Summand

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing


class Eigenspace(NamedTuple):
    """An element on one local summand, which may stand for its conjugates."""

    summand: Summand
    eigenvalue: Scalar
    block_sizes: list[int]


class Factor(NamedTuple):
    """An irreducible polynomial, with its powers in the characteristic and the minimal one."""

    polynomial: Polynomial
    multiplicity: int
    longest_block: int


def jordan_block_sizes(block: Matrix) -> list[int]:
    """Return the sizes of the Jordan blocks of a triangular matrix with a single eigenvalue."""
    n = block.nrows()
    above = {(row, column): c for (row, column), c in block.dict().items() if row != column}
    power = nilpotent = frozen_matrix(block.base_ring(), n, n, above, coerce=False)
    ranks = [n]
    while power:
        ranks.append(power.rank())
        power = power * nilpotent
    at_least = [a - b for a, b in pairwise([*ranks, 0])]
    return [sum(count > k for count in at_least) for k in range(at_least[0])]


def eigenspaces(decomposition: Decomposition[K], x: Sum[K]) -> Iterator[Eigenspace]:
    """Yield the eigenvalue and the Jordan blocks of x on each of its ``summands_for``."""
    _, summands = decomposition.summands_for(x)
    for summand, block in zip(summands, decomposition.blocks(x, summands), strict=True):
        yield Eigenspace(summand, block[0, 0], jordan_block_sizes(block))


def eigenvalues(decomposition: Decomposition[K], x: Sum[K]) -> list[tuple[Summand, Scalar]]:
    """Return the eigenvalue of x on every summand, by site."""
    summands = sorted(decomposition.summands(), key=attrgetter("site"))
    return list(zip(summands, decomposition.eigenvalues(x, summands), strict=True))


def jordan_type(decomposition: Decomposition[K], x: Sum[K]) -> dict[Scalar, list[int]]:
    """Return the sizes of the Jordan blocks of x for each eigenvalue, in decreasing order."""
    values = eigenvalues(decomposition, x)
    sizes = {space.summand.site: space.block_sizes for space in eigenspaces(decomposition, x)}
    found: dict[Scalar, list[int]] = {}
    for summand, value in values:
        site = summand.site if summand.site in sizes else summand.orbit
        found.setdefault(value, []).extend(sizes[site])
    return {value: sorted(blocks, reverse=True) for value, blocks in found.items()}


def block_counts(decomposition: Decomposition[K], x: Sum[K]) -> dict[int, int]:
    """Return how many Jordan blocks of each size x has."""
    counts: Counter[int] = Counter()
    for space in eigenspaces(decomposition, x):
        for size in space.block_sizes:
            counts[size] += space.summand.conjugates
    return dict(sorted(counts.items()))


def _some_eigenvalues(decomposition: Decomposition[K], x: Sum[K]) -> Iterator[Scalar]:
    """Yield the eigenvalues of x, but perhaps not their conjugates."""
    return decomposition.eigenvalues(x, decomposition.summands_for(x)[1])


def is_nilpotent(decomposition: Decomposition[K], x: Sum[K]) -> bool:
    """Return whether every eigenvalue of x is zero."""
    return not any(_some_eigenvalues(decomposition, x))


def is_invertible(decomposition: Decomposition[K], x: Sum[K]) -> bool:
    """Return whether no eigenvalue of x is zero."""
    return all(_some_eigenvalues(decomposition, x))


def trace(decomposition: Decomposition[K], x: Sum[K]) -> Scalar:
    """Return the trace of x."""
    rational, summands = decomposition.summands_for(x)
    values = decomposition.eigenvalues(x, summands)
    means = map(cyclotomic.mean_of_conjugates, values) if rational else values
    return sum(s.conjugates * s.dimension * mean for s, mean in zip(summands, means, strict=True))


def spectral_radius(decomposition: Decomposition[K], x: Sum[K]) -> Scalar:
    """Return the greatest absolute value of an eigenvalue of x; floats only narrow the choice."""
    from sage.rings.qqbar import QQbar

    roughly = {value: abs(complex(value)) for _, value in eigenvalues(decomposition, x)}
    bound = max(roughly.values()) * (1 - 1e-9)
    largest = [value for value in roughly if roughly[value] >= bound]
    return max(abs(rings.converted(value, QQbar)) for value in largest)


def _polynomial_cost(dimension: int, bits: int, degrees: list[int]) -> Cost:
    """Return the cost of minimal polynomials in fields of these degrees, and of their product."""
    minimal = sum(4 * degree * cyclotomic.steps_of_product(degree) for degree in degrees)
    return Cost(steps=dimension**2 * bits // 2 + minimal)


def factors(decomposition: Decomposition[K], x: Sum[K]) -> list[Factor]:
    """Return the factors of the characteristic polynomial: over QQ, or else linear ones."""
    rational, summands = decomposition.summands_for(x)
    field = decomposition.field(x.values())
    cost = _polynomial_cost(
        sum(summand.conjugates * summand.dimension for summand in summands),
        most_bits(x.values()),
        [cyclotomic.degree_of(field)] * len(summands) if rational else [],
    )
    limits.check(cost, "the polynomials of this element", "use jordan_type()")
    found: dict[Polynomial, tuple[int, int]] = {}
    for summand, value, sizes in eigenspaces(decomposition, x):
        if rational:
            f = value.minpoly()
        else:
            f = PolynomialRing(field, "x")([-rings.converted(value, field), 1])
        total, longest = found.get(f, (0, 0))
        total += summand.conjugates * summand.dimension // f.degree()
        found[f] = total, max(longest, *sizes)
    return [Factor(f, *exponents) for f, exponents in found.items()]


def _first_row_of_inverse(block: Matrix) -> list[Scalar]:
    """Solve v B = (1, 0, 0, ...) for a triangular block B with a single eigenvalue."""
    row = [~block[0, 0]]
    for n in range(1, block.nrows()):
        row.append(-row[0] * sum(c * block[k, n] for k, c in enumerate(row)))
    return row


def inverse(decomposition: Decomposition[K], x: Sum[K]) -> Sum[K]:
    """Return the inverse of an invertible element, which is found on each summand alone."""
    rational, summands = decomposition.summands_for(x)
    rows = map(_first_row_of_inverse, decomposition.blocks(x, summands))
    return decomposition.element(list(zip(summands, rows, strict=True)), rational)


def block_form(basis: BlockBasis[K], x: Sum[K]) -> Matrix:
    """Return Q^-1 N_x Q, which has the blocks of x along its diagonal."""
    field, summands = basis.field(x.values()), basis.summands()
    size = sum(summand.dimension for summand in summands)
    return frozen_algebraic_matrix(field, size, size, basis.block_entries(x, summands, field))
