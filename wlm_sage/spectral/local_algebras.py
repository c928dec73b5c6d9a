r"""
A commutative algebra over QQ, as a direct sum of algebras that are local over QQ.

Each of these is one Galois orbit of local summands. It contains its residue field QQ(a), and has a
basis over that field of monomials in the nilpotent parts of the generators. All the work is linear
algebra over QQ: an element is a row, and the matrix of an element multiplies from the right.

Nothing here is the paper's. The proof is in docs/mathematics/verlinde.md.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, reduce
from itertools import chain
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage._types import Matrix, Polynomial
from wlm_sage.arithmetic.dense import block_diagonal, dense, integral, new_rows, row_space, stacked
from wlm_sage.errors import require
from wlm_sage.progress import track

from sage.matrix.special import companion_matrix
from sage.rings.rational_field import QQ

SMALLER_ALGEBRA = "use products and fusion matrices, or a quotient of the algebra"
_POLYNOMIALS = QQ["x"]


class Monomial(NamedTuple):
    """The basis vector that is an earlier one times the nilpotent part of a generator."""

    earlier: int
    generator: int


class LocalAlgebra(NamedTuple):
    """
    An ideal that is local, with the basis b_0 = 1, b_1, ... over its residue field QQ(a).

    Over QQ it has the basis a^k b_j, at the position j d + k, where d is the degree of a.
    """

    polynomial: Polynomial  # of a
    orders: tuple[int, ...]  # the degree of each b_j
    monomials: list[Monomial]  # for b_1, b_2, ...
    basis: Matrix  # a row for each a^k b_j
    coordinates: Matrix  # the matching columns of the inverse of all bases
    generators: list[Matrix]  # in that basis


class _Ideal(NamedTuple):
    """An ideal with a unit: its basis in the whole algebra, and the rest in that basis."""

    basis: Matrix
    unit: Matrix
    generators: list[Matrix]


def _closure(vectors: Matrix, matrix: Matrix) -> Matrix:
    """
    Extend independent rows by their images under the powers of a matrix, as far as these are new.

    The rows and the matrix are first scaled to integers.
    """
    vectors, matrix = integral(vectors)[0], integral(matrix)[0]
    last, steps = vectors, 1
    while last.nrows() and vectors.nrows() < vectors.ncols():
        images = [last * matrix]
        while len(images) < min(steps, 1 + (vectors.ncols() - vectors.nrows()) // last.nrows()):
            images.append(images[-1] * matrix)
        everything = stacked([vectors, *images])
        kept = new_rows(everything)
        if len(kept) == vectors.nrows():
            break
        vectors = everything.matrix_from_rows(kept)
        last = everything.matrix_from_rows(
            [row for row in kept if row >= everything.nrows() - last.nrows()]
        )
        steps *= 2
    return vectors


def few_generators(
    unit: Matrix, elements: Iterable[Matrix], matrix_of: Callable[[int], Matrix]
) -> dict[int, Matrix]:
    """Return the matrix of each element that those before it do not generate, by position."""
    chosen: dict[int, Matrix] = {}
    span, (echelon, pivots) = unit, row_space(unit)
    for k, element in enumerate(elements):
        if element != element.matrix_from_columns(pivots) * echelon:
            what = f"a spectrum with over {len(chosen)} generators"
            steps = len(chosen) ** 2 * unit.ncols() ** 3 // 500
            limits.check(what, steps=steps, instead=SMALLER_ALGEBRA)
            chosen[k] = matrix_of(k)
            span = _closure(span, chosen[k])
            if span.is_square():
                break
            echelon, pivots = row_space(span)
    require(span.is_square(), "the generators generate the algebra")
    return chosen


def _minimal_polynomial(unit: Matrix, matrix: Matrix) -> tuple[Polynomial, Matrix]:
    """Return the minimal polynomial of the element with this matrix, and its lower powers."""
    if matrix.is_scalar():  # as most generators are, once they have split the algebra
        return _POLYNOMIALS([-matrix[0, 0], 1]), unit
    scaled, first, step = _closure(unit, matrix), integral(unit)[1], integral(matrix)[1]
    scales = {(k, k): ~(first * step**k) for k in range(scaled.nrows())}
    powers = dense(QQ, scaled.nrows(), scaled.nrows(), scales) * scaled
    relation, _ = row_space(powers.stack(powers[-1:] * matrix).transpose())
    return _POLYNOMIALS([*-relation.column(-1), 1]), powers


@lru_cache(maxsize=16)  # a group algebra has the same few polynomials hundreds of times
def _projectors(f: Polynomial) -> dict[Polynomial, Polynomial]:
    """Return, for each irreducible factor of ``f``, its idempotent in QQ[x]/(f)."""
    projectors = {}
    for factor, exponent in f.factor():
        others = f // factor**exponent
        projectors[factor] = others * others.xgcd(factor**exponent)[1]
    return projectors


def _split(ideal: _Ideal, polynomial: Polynomial, powers: Matrix) -> Iterator[_Ideal]:
    """Yield a part of ``ideal`` for each factor of the minimal ``polynomial`` of an element."""
    projectors, degree = _projectors(polynomial).values(), polynomial.degree()
    acting = [matrix for matrix in ideal.generators if not matrix.is_scalar()]
    for projector in track(projectors, len(projectors), "eigenspaces"):
        vectors = idempotent = dense(QQ, 1, degree, projector.padded_list(degree)) * powers
        for matrix in acting:
            vectors = _closure(vectors, matrix)
        basis, pivots = row_space(vectors)
        yield _Ideal(
            basis * ideal.basis,
            idempotent.matrix_from_columns(pivots),
            [basis * matrix.matrix_from_columns(pivots) for matrix in ideal.generators],
        )


def _multiplication_matrix(ideal: _Ideal, element: Matrix) -> Matrix:
    """Return the matrix of an ``element``, from the graph of that map, which 1 generates."""
    graph = ideal.unit.augment(element)
    for matrix in ideal.generators:
        graph = _closure(graph, block_diagonal(matrix, 2))
    return row_space(graph)[0][:, element.ncols() :]


def _semisimple_part(ideal: _Ideal, matrix: Matrix, factor: Polynomial, powers: Matrix) -> Matrix:
    """Return the semisimple part of a ``matrix``, whose minimal polynomial is a power of factor."""
    degree = powers.nrows()
    if degree == factor.degree():
        return matrix
    if factor.degree() == 1:
        return matrix.parent()(-factor[0])
    # Newton's method in QQ[x]: the inverse of the derivative is needed only modulo the factor.
    modulus, root = factor ** (degree // factor.degree()), factor.parent().gen()
    inverse = factor.derivative().xgcd(factor)[1]
    while error := _composed(factor, root, modulus):
        root = (root - error * inverse) % modulus
    return _multiplication_matrix(ideal, dense(QQ, 1, degree, root.padded_list(degree)) * powers)


def _composed(f: Polynomial, g: Polynomial, modulus: Polynomial) -> Polynomial:
    """Return f(g) modulo a polynomial."""
    return reduce(lambda value, c: (value * g + c) % modulus, reversed(f.list()), g.parent().zero())


def _span(parts: list[Matrix]) -> Matrix:
    """Return the echelon basis of the span of the rows of some matrices."""
    rows = stacked([integral(part)[0] for part in parts])
    return row_space(rows.matrix_from_rows(new_rows(rows)))[0]


def _radical_powers(nilpotents: list[Matrix]) -> list[Matrix]:
    """Return bases of the powers of the ideal that some elements generate, from 1 down to 0."""
    powers = [nilpotents[0].parent().one()]
    while powers[-1].nrows():
        powers.append(_span([powers[-1] * matrix for matrix in nilpotents]))
        require(powers[-1].nrows() < powers[-2].nrows(), "the radical is nilpotent")
    return powers


class _Basis(NamedTuple):
    """The rows a^k b_j in a local ideal, with the description of :class:`LocalAlgebra`."""

    ideal: _Ideal
    polynomial: Polynomial
    orders: tuple[int, ...]
    monomials: list[Monomial]
    rows: Matrix


def _monomial_basis(
    ideal: _Ideal, polynomial: Polynomial, field: Matrix, nilpotents: list[Matrix]
) -> _Basis:
    """Choose monomials degree by degree; ``field`` holds the powers of a."""
    degree = polynomial.degree()
    lines, orders, monomials = [field], [0], []  # a line holds the a^k b_j for one j
    for order, deeper in enumerate(_radical_powers(nilpotents)[2:], 1):
        earlier = range(orders.index(order - 1), len(orders))
        candidates = [Monomial(j, k) for j in earlier for k in range(len(nilpotents))]
        products = [lines[j] * nilpotents[k] for j, k in candidates]
        kept = set(new_rows(stacked([integral(rows)[0] for rows in (deeper, *products)])))
        for n, (candidate, product) in enumerate(zip(candidates, products, strict=True)):
            if deeper.nrows() + n * degree in kept:
                lines.append(product)
                orders.append(order)
                monomials.append(candidate)
    return _Basis(ideal, polynomial, tuple(orders), monomials, stacked(lines))


def _local_parts(ideal: _Ideal) -> Iterator[_Basis]:
    """Split an ideal by each generator, and then by combinations, until the parts are local."""
    size = ideal.basis.nrows()

    def parts_by(polynomial: Polynomial, powers: Matrix) -> Iterator[_Basis]:
        for part in _split(ideal, polynomial, powers):
            yield from _local_parts(part)

    primary = []
    for matrix in ideal.generators:
        polynomial, powers = _minimal_polynomial(ideal.unit, matrix)
        factor, *others = _projectors(polynomial)
        if others:
            return parts_by(polynomial, powers)
        if factor.degree() == size:  # a field
            return iter([_Basis(ideal, factor, (0,), [], powers)])
        primary.append((matrix, factor, powers))

    length = max(powers.nrows() // factor.degree() for _, factor, powers in primary)
    what = f"a summand of dimension {size} with a Jordan block of size {length}"
    limits.check(what, steps=length * size**3 // 400, instead=SMALLER_ALGEBRA)
    semisimple = [_semisimple_part(ideal, *each) for each in primary]
    nilpotents = [matrix - part for matrix, part in zip(ideal.generators, semisimple, strict=True)]
    residue_dimension = size - _span(nilpotents).nrows()
    # The nilpotent parts generate the radical. The others generate a complement, as do all their
    # combinations but fewer than this many.
    weights = range(1, len(semisimple) * size**2)
    combinations = (sum(t**k * part for k, part in enumerate(semisimple)) for t in weights)
    for matrix in chain(semisimple, combinations):
        polynomial, powers = _minimal_polynomial(ideal.unit, matrix)
        if not polynomial.is_irreducible():
            return parts_by(polynomial, powers)
        if polynomial.degree() == residue_dimension:
            break
    return iter([_monomial_basis(ideal, polynomial, powers, nilpotents)])


def _check(local: LocalAlgebra, unit: Matrix) -> None:
    """Prove what is said of the ``local`` algebra, if its coordinates and blocks are right."""
    degree, orders = local.polynomial.degree(), local.orders
    a = block_diagonal(companion_matrix(local.polynomial, format="bottom"), len(orders))
    one = a.parent().one()
    require(unit * local.coordinates == one[:1], "b_0 is the idempotent")
    nilpotents = []
    for block in local.generators:
        require(block * a == a * block, "the blocks are linear over the residue field")
        nilpotents.append(block - block_diagonal(block[:degree, :degree], len(orders)))
        raised = (
            orders[row // degree] < orders[column // degree]
            for row, column in nilpotents[-1].nonzero_positions()
        )
        require(all(raised), "each nilpotent part raises the order")
    for j, (earlier, k) in enumerate(local.monomials, 1):
        is_monomial = nilpotents[k][earlier * degree] == one[j * degree]
        require(is_monomial and orders[j] == orders[earlier] + 1, "each b_j is its monomial")


def local_algebras(unit: Matrix, generators: list[Matrix]) -> list[LocalAlgebra]:
    """
    Return the local ideals of an algebra with a unit, each checked exactly.

    INPUT:

    - ``unit`` -- a row
    - ``generators`` -- the matrices of at least one element, which generate the algebra
    """
    size = unit.ncols()
    parts = list(_local_parts(_Ideal(generators[0].parent().one(), unit, generators)))
    # The echelon bases have small entries, so it is quicker to invert in two steps.
    echelons = stacked([part.ideal.basis for part in parts])
    require(len(new_rows(echelons)) == echelons.nrows() == size, "the summands fill the algebra")
    inverse, start, result = echelons.inverse(), 0, []
    for ideal, polynomial, orders, monomials, rows in track(parts, len(parts), "summands"):
        require(rows.is_square(), "the monomials are a basis")
        change, end = rows.inverse(), start + rows.nrows()
        blocks = [rows * matrix * change for matrix in ideal.generators]
        coordinates = inverse.matrix_from_columns(range(start, end)) * change
        result.append(
            LocalAlgebra(polynomial, orders, monomials, rows * ideal.basis, coordinates, blocks)
        )
        _check(result[-1], unit)
        start = end
    bases = stacked([local.basis for local in result])
    for k, matrix in enumerate(generators):
        images = stacked([local.generators[k] * local.basis for local in result])
        require(bases * matrix == images, "Q^-1 N = B Q^-1 for each generator")
    return result
