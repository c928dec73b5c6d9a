"""
The number fields in which we work, and the way back to the user's ring.

A working field is QQ or an absolute number field without an embedding. A map out of one is kept
as the image of its generator, which for QQ is 1.
"""

from wlm_sage import limits
from wlm_sage._types import Matrix, Polynomial, Ring, Scalar
from wlm_sage.arithmetic.algebraic import complex_roots
from wlm_sage.arithmetic.cyclotomic import value_at
from wlm_sage.arithmetic.dense import dense
from wlm_sage.spectral.embeddings import image, zeros_among

from sage.libs.pari import pari
from sage.rings.number_field.number_field import NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

_SMALLER = "treat smaller invariant subspaces one by one"


def check_products(what: str, field: Ring, size: int, products: int) -> None:
    """Refuse the job ``what``, if so many ``products`` of matrices of this size are too much."""
    limits.check(
        f"{what} of dimension {size} over a field of degree {field.degree()}",
        steps=products * size**3 * field.degree() // (50 if field is QQ else 2),
        instead=_SMALLER,
    )


def moved(matrix: Matrix, generator: Scalar) -> Matrix:
    """Return the image of a matrix in a larger working field."""
    field = generator.parent()
    if matrix.base_ring() is QQ:
        return matrix.change_ring(field)
    entries = {position: image(number, generator) for position, number in matrix.dict().items()}
    return dense(field, matrix.nrows(), matrix.ncols(), entries)


def applied(matrix: Matrix, vectors: Matrix, generator: Scalar) -> Matrix:
    """Return the product of a matrix with vectors over a working field that may be larger."""
    field = vectors.base_ring()
    if matrix.base_ring() is field:
        return matrix * vectors
    if matrix.base_ring() is not QQ:
        return moved(matrix, generator) * vectors
    # One product over QQ, of all coefficients side by side, is far quicker.
    space, degree = vectors.parent(), field.degree()
    side_by_side = [c for number in vectors.list() for c in number.list()]
    product = (matrix * dense(QQ, space.nrows(), space.ncols() * degree, side_by_side)).list()
    return space([field(product[k : k + degree]) for k in range(0, len(product), degree)])


def check_factoring(field: Ring, degree: int) -> None:
    """Refuse to factor a polynomial of this degree over a field, if the limits forbid it."""
    limits.check(
        f"a polynomial of degree {degree} over a field of degree {field.absolute_degree()}",
        steps=(field.absolute_degree() * degree) ** 3 // 3,
        instead="use a smaller field",
    )


def extension(polynomial: Polynomial) -> tuple[Scalar, Scalar]:
    """Adjoin a root of a monic irreducible polynomial; return the old generator and the root."""
    field = polynomial.base_ring()
    degree = field.degree() * polynomial.degree()
    limits.check(f"a number field of degree {degree}", steps=2 * degree**4, instead=_SMALLER)
    if field is QQ:
        larger = NumberField(polynomial, "a", check=False)
        return larger.one(), larger.gen()
    x, y = pari("x"), pari("y")
    relative = pari([pari(c.list()).Polrev(y) for c in polynomial]).Polrev(x)
    base = pari(field.polynomial().numerator().list()).Polrev(y)
    # The new generator is root + shift * (the old generator).
    absolute, old, shift = base.rnfequation(relative, 1)
    larger = NumberField(QQ["x"](absolute).monic(), "a", check=False)
    generator = larger(QQ["x"](old.lift()))
    return generator, larger.gen() - QQ(shift) * generator


def embeddings(inner: Scalar, generator: Scalar, degree: int) -> list[Scalar]:
    """
    Return the maps that extend one map to a working field of relative degree ``degree``.

    The generator of the smaller field is ``inner`` in the larger field, and is to become
    ``generator``, in QQbar or a number field. In a number field there may be too few maps.
    """
    field, ring = inner.parent(), generator.parent()
    if degree == 1:
        return [generator]
    if ring is QQbar:
        roots = complex_roots(field.polynomial())
        return [roots[i] for i in zeros_among([image(inner, r) - generator for r in roots], degree)]
    if ring.absolute_degree() % field.degree():
        return []
    check_factoring(ring, field.degree())
    roots = field.polynomial().change_ring(ring).roots(multiplicities=False)
    return [root for root in roots if image(inner, root) == generator]


def _from_algebraics(numbers: list[Scalar]) -> tuple[Ring, list[Scalar], Scalar]:
    """Return the :func:`working_field` of ``numbers`` in QQbar, adjoining one after another."""
    field, generator = QQ, QQbar.one()
    parts = []
    found: dict[Scalar, Scalar] = {}  # each generator that Sage has for an entry, in our field
    for number in numbers:
        own_field, element, embedding = number.as_number_field_element(minimal=True)
        root = QQbar(embedding(own_field.gen()))
        parts.append((element, root))
        if root in found:
            continue
        check_factoring(field, own_field.degree())
        factors = [f for f, _ in root.minpoly().change_ring(field).factor()]
        values = [value_at([image(c, generator) for c in f], root) for f in factors]
        factor = factors[zeros_among(values, 1)[0]]
        if factor.degree() == 1:
            found[root] = -factor[0]
            continue
        inner, new = extension(factor)
        candidates = embeddings(inner, generator, factor.degree())
        generator = candidates[zeros_among([image(new, c) - root for c in candidates], 1)[0]]
        field = new.parent()
        found = {old: image(value, inner) for old, value in found.items()} | {root: new}
    return field, [image(element, found[root]) for element, root in parts], generator


def working_field(ring: Ring, numbers: list[Scalar]) -> tuple[Ring, list[Scalar], Scalar]:
    """Return a working field for ``numbers`` of ``ring``, their images in it, and the map back."""
    if ring is AA or ring is QQbar:
        return _from_algebraics(numbers)
    if ring is QQ or all(number in QQ for number in numbers):
        return QQ, [QQ(number) for number in numbers], ring.one()
    check_factoring(ring, 1)
    absolute = ring.absolute_field("a")
    back, forth = absolute.structure()
    field = NumberField(absolute.polynomial(), "a", check=False)
    return field, [field(forth(number).list()) for number in numbers], back(absolute.gen())
