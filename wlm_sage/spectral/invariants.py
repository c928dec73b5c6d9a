r"""
What the blocks of an element say about it: Jordan types, trace, polynomials and inverse.

Each is computed once for each Galois orbit of local summands, where the element is rational. The
Jordan types of X and Y are the paper's; the rest is not.

REFERENCES: arXiv:0911.3229, (5.29), (5.30) and (5.33) to (5.35).
"""

from collections import Counter
from collections.abc import Iterator
from operator import attrgetter, mul
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage._types import Matrix, Polynomial, Scalar
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen_algebraic_matrix
from wlm_sage.arithmetic.scalars import dot, most_bits
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.spectral.decomposition import BlockBasis, Decomposition, Summand
from wlm_sage.spectral.embeddings import enclosure
from wlm_sage.spectral.ranking import ranks

from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ


class Factor(NamedTuple):
    """An irreducible polynomial, with its powers in the characteristic and the minimal one."""

    polynomial: Polynomial
    multiplicity: int
    longest_block: int


def _block_sizes(decomposition: Decomposition[K], x: Sum[K]) -> dict[Summand, list[int]]:
    """Return the sizes of the Jordan blocks of x on each summand, up to conjugacy if possible."""
    _, summands = decomposition.summands_for(x)
    return dict(zip(summands, decomposition.block_sizes(x, summands), strict=True))


def eigenvalues(decomposition: Decomposition[K], x: Sum[K]) -> list[tuple[Summand, Scalar]]:
    """Return the eigenvalue of x on every summand, by site."""
    summands = sorted(decomposition.summands(), key=attrgetter("site"))
    return list(zip(summands, decomposition.eigenvalues(x, summands), strict=True))


def distinct_eigenvalues(
    decomposition: Decomposition[K], x: Sum[K]
) -> tuple[list[Scalar], list[int]]:
    """Return the eigenvalues of x in decreasing order, and the place of that on each summand."""
    summands, (rational, some) = decomposition.summands(), decomposition.summands_for(x)
    blocks = zip(some, decomposition.blocks(x, some), strict=True)
    own = {summand.site: block[0, 0] for summand, block in blocks}
    conjugates = [own[summand.orbit if rational else summand.site] for summand in summands]
    values = list(decomposition.eigenvalues(x, summands))
    places = ranks(zip(conjugates, values, strict=True))
    distinct = dict(zip(places, values, strict=True))
    return [distinct[place] for place in range(len(distinct))], places


def jordan_type(decomposition: Decomposition[K], x: Sum[K]) -> dict[Scalar, list[int]]:
    """Return the sizes of the Jordan blocks of x, the larger first, for each eigenvalue."""
    if decomposition.field(x.values()) is QQbar:  # where == is slow, unless for one same object
        distinct, places = distinct_eigenvalues(decomposition, x)
        pairs = zip(decomposition.summands(), map(distinct.__getitem__, places), strict=True)
        values = sorted(pairs, key=lambda pair: pair[0].site)
    else:
        values = eigenvalues(decomposition, x)
    sizes = {summand.site: found for summand, found in _block_sizes(decomposition, x).items()}
    found: dict[Scalar, list[int]] = {}
    for summand, value in values:
        site = summand.site if summand.site in sizes else summand.orbit
        found.setdefault(value, []).extend(sizes[site])
    return {value: sorted(blocks, reverse=True) for value, blocks in found.items()}


def block_counts(decomposition: Decomposition[K], x: Sum[K]) -> dict[int, int]:
    """Return how many Jordan blocks of each size x has."""
    counts: Counter[int] = Counter()
    for summand, sizes in _block_sizes(decomposition, x).items():
        for size in sizes:
            counts[size] += summand.conjugates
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
    """Return the greatest absolute value of an eigenvalue of the module x."""
    (key,) = x
    if (value := decomposition.perron_value(key)) is not None:
        return value
    found = [(abs(enclosure(c, 128)), summand, c) for summand, c in eigenvalues(decomposition, x)]
    bound = max(size.lower() for size, _, _ in found)
    near = {summand: c for size, summand, c in found if size.upper() >= bound}
    if decomposition.field() is not QQbar:
        c = max(near.values(), key=lambda c: (c * c.conjugate(), c == c.conjugate()))
        if c == c.conjugate():
            return max(c, -c)
        return rings.converted(c * c.conjugate(), AA).sqrt()
    if not decomposition.is_rational:
        return max(map(abs, near.values()))
    # The square of the radius is the greatest real one among the products of two conjugates.
    orbits = {summand.orbit: summand for summand in near}
    polynomials = set(decomposition.minimal_polynomials(x, list(orbits.values())))
    squares = prod(f.composed_op(f, mul) for f in polynomials)
    factors = squares(squares.parent().gen() ** 2).factor()
    return max(root for f, _ in factors for root in f.roots(AA, multiplicities=False))


def factors(decomposition: Decomposition[K], x: Sum[K]) -> list[Factor]:
    """Return the factors of the characteristic polynomial: over QQ, or else linear ones."""
    rational, summands = decomposition.summands_for(x)
    steps = sum(summand.conjugates**3 for summand in summands) * most_bits(x.values()) // 100
    limits.check("the polynomials of this element", steps=steps, instead="use jordan_type()")
    if rational:
        polynomials = decomposition.minimal_polynomials(x, summands)
    else:
        ring = PolynomialRing(decomposition.field(x.values()), "x")
        polynomials = (ring([-value, 1]) for value in decomposition.eigenvalues(x, summands))
    found: dict[Polynomial, tuple[int, int]] = {}
    block_sizes = decomposition.block_sizes(x, summands)
    for summand, f, sizes in zip(summands, polynomials, block_sizes, strict=True):
        total, longest = found.get(f, (0, 0))
        total += summand.conjugates * summand.dimension // f.degree()
        found[f] = total, max(longest, *sizes)
    return [Factor(f, *exponents) for f, exponents in found.items()]


def product_of_powers(powers: list[tuple[Polynomial, int]]) -> Polynomial:
    """Return the product of some powers of polynomials, unless it is too long."""
    degree = sum(f.degree() * n for f, n in powers)
    bits = sum(most_bits(f.list()) * n for f, n in powers)
    what = f"a polynomial of degree {degree}"
    limits.check(what, memory=degree * bits, instead="use jordan_type()")
    return prod([f**n for f, n in powers], PolynomialRing(QQ, "x").one())


def _first_row_of_inverse(block: Matrix) -> list[Scalar]:
    """Solve v B = (1, 0, 0, ...) for a triangular block B with a single eigenvalue."""
    row = [~block[0, 0]]
    for n in range(1, block.nrows()):
        row.append(-row[0] * dot(row, (block[k, n] for k in range(n))))
    return row


def inverse(decomposition: Decomposition[K], x: Sum[K]) -> Sum[K]:
    """Return the inverse of an invertible element, which is found on each summand alone."""
    rational, summands = decomposition.summands_for(x)
    degree = cyclotomic.degree_of(decomposition.field(x.values()))
    products = sum(s.dimension**2 * s.conjugates for s in summands)
    steps = products * degree * most_bits(x.values()) // 20
    limits.check("this inverse", steps=steps, instead="use the block() of one local summand")
    rows = map(_first_row_of_inverse, decomposition.blocks(x, summands))
    return decomposition.element(list(zip(summands, rows, strict=True)), rational)


def block_form(basis: BlockBasis[K], x: Sum[K]) -> Matrix:
    """Return Q^-1 N_x Q, which has the blocks of x along its diagonal."""
    field, summands = basis.field(x.values()), basis.summands()
    size = sum(summand.dimension for summand in summands)
    return frozen_algebraic_matrix(field, size, size, basis.block_entries(x, summands, field))
