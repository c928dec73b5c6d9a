"""
The number fields in which we work, and the way back to the user's ring.

A working field is QQ or an absolute number field without an embedding. A map out of one is kept
as the image of its generator, which for QQ is 1.
"""

from itertools import count, zip_longest
from typing import Any

from wlm_sage import limits
from wlm_sage.limits import Cost
from wlm_sage.spectral.commuting.linear import bits, dense, from_columns

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.number_field.number_field import NumberField
from sage.rings.number_field.number_field_base import NumberField as NumberFieldBase
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_lazy import CLF


def _ambient(ring: Any) -> Any:
    """Return the embedding of a number field in another number field, or None."""
    embedding = ring.coerce_embedding()
    inside = embedding is not None and isinstance(embedding.codomain(), NumberFieldBase)
    return embedding if inside else None


def is_embedded(ring: Any) -> bool:
    """Return whether the elements of one of the users' fields are definite complex numbers."""
    if ring is QQ or ring is AA or ring is QQbar:
        return True
    if (embedding := _ambient(ring)) is not None:
        return is_embedded(embedding.codomain())
    return ring.coerce_embedding() is not None and CLF.has_coerce_map_from(ring)


def converted(number: Any, ring: Any) -> Any:
    """Return ``ring(number)``, which fails in Sage for QQbar and a real cyclotomic subfield."""
    while ring is QQbar and (embedding := _ambient(number.parent())) is not None:
        number = embedding(number)
    return ring(number)


def image(number: Any, generator: Any) -> Any:
    """Return the image of an element of a working field, given that of the field's generator."""
    ring = generator.parent()
    if number.is_rational():
        return ring(QQ(number))
    return ring(_value(number.polynomial().list(), generator))


def _value(coefficients: list[Any], point: Any) -> Any:
    """Evaluate a polynomial in few nested steps: QQbar keeps them, and recurses through them."""
    while len(coefficients) > 1:
        pairs = zip_longest(coefficients[::2], coefficients[1::2], fillvalue=0)
        coefficients = [even + odd * point for even, odd in pairs]
        point *= point
    return coefficients[0]


def moved(matrix: Any, generator: Any) -> Any:
    """Return the image of a matrix in a larger working field."""
    field = generator.parent()
    if matrix.base_ring() is QQ:
        return matrix.change_ring(field)
    entries = {position: image(number, generator) for position, number in matrix.dict().items()}
    return dense(field, matrix.nrows(), matrix.ncols(), entries)


def applied(matrix: Any, vectors: Any, generator: Any) -> Any:
    """Return the product of a matrix with vectors over a working field that may be larger."""
    field = vectors.base_ring()
    if matrix.base_ring() is field:
        return matrix * vectors
    if matrix.base_ring() is not QQ:
        return moved(matrix, generator) * vectors
    # One product over QQ, of all coefficients side by side, is far quicker.
    space, degree = vectors.parent(), field.degree()
    side_by_side = [c for number in vectors.list() for c in number.list()]
    product = (matrix * MatrixSpace(QQ, space.nrows(), space.ncols() * degree)(side_by_side)).list()
    return space([field(product[k : k + degree]) for k in range(0, len(product), degree)])


def check_factoring(field: Any, degree: int) -> None:
    """Refuse to factor a polynomial of this degree over a field, if the limits forbid it."""
    limits.check(
        Cost(steps=(field.absolute_degree() * degree) ** 3 // 3),
        f"a polynomial of degree {degree} over a field of degree {field.absolute_degree()}",
        "use a smaller field",
    )


def extension(polynomial: Any) -> tuple[Any, Any]:
    """Adjoin a root of a monic irreducible polynomial; return the old generator and the root."""
    field = polynomial.base_ring()
    degree = field.degree() * polynomial.degree()
    limits.check(
        Cost(steps=2 * degree**4 + (degree * bits(polynomial)) ** 2 // 1000),
        f"a number field of degree {degree}",
        "treat smaller invariant subspaces one by one",
    )
    if field is QQ:
        larger = NumberField(polynomial, "a", check=False)
        return larger.one(), larger.gen()

    def coordinates(residue: Any) -> list[Any]:
        return [c for number in residue.padded_list(polynomial.degree()) for c in number.list()]

    # Root + shift * generator is a primitive element for all but finitely many shifts.
    ring = polynomial.parent()
    for shift in count():
        powers = [ring.one()]
        for _ in range(degree):
            powers.append(powers[-1] * (ring.gen() + shift * field.gen()) % polynomial)
        basis = from_columns(QQ, degree, [coordinates(power) for power in powers[:-1]])
        if basis.rank() == degree:
            break
    wanted = from_columns(QQ, degree, [coordinates(-powers[-1]), coordinates(ring(field.gen()))])
    lower_terms, old = basis.solve_right(wanted).columns()
    larger = NumberField(QQ["x"]([*lower_terms, 1]), "a", check=False)
    generator = larger(list(old))
    return generator, larger.gen() - shift * generator


def _zeros(numbers: list[Any], how_many: int) -> list[int]:
    """Return the positions of the zeros among algebraic numbers, knowing how many there are."""
    # Intervals suffice, where Sage's own test for zero would build a common number field.
    positions, precision = list(range(len(numbers))), 53
    while len(positions) > how_many:
        intervals = ComplexIntervalField(precision)
        positions = [i for i in positions if numbers[i].interval(intervals).contains_zero()]
        precision *= 2
    return positions


def embeddings(inner: Any, generator: Any, degree: int) -> list[Any]:
    """
    Return the maps that extend one map to a working field of relative degree ``degree``.

    The generator of the smaller field is ``inner`` in the larger field, and is to become
    ``generator``, in QQbar or a number field. In a number field there may be too few maps.
    """
    field, ring = inner.parent(), generator.parent()
    if degree == 1:
        return [generator]
    if ring is QQbar:
        roots = field.polynomial().roots(QQbar, multiplicities=False)
        return [roots[i] for i in _zeros([image(inner, r) - generator for r in roots], degree)]
    if ring.absolute_degree() % field.degree():
        return []
    check_factoring(ring, field.degree())
    roots = field.polynomial().change_ring(ring).roots(multiplicities=False)
    return [root for root in roots if image(inner, root) == generator]


def _from_algebraics(numbers: list[Any]) -> tuple[Any, list[Any], Any]:
    """Do :func:`working_field` for QQbar, one extension at a time so that limits can act."""
    field, generator = QQ, QQbar.one()
    parts = []
    found: dict[Any, Any] = {}  # each generator that Sage has for an entry, in our field
    for number in numbers:
        own_field, element, embedding = number.as_number_field_element()
        root = QQbar(embedding(own_field.gen()))
        parts.append((element, root))
        if root in found:
            continue
        check_factoring(field, own_field.degree())
        factors = [f for f, _ in root.minpoly().change_ring(field).factor()]
        values = [_value([image(c, generator) for c in f], root) for f in factors]
        factor = factors[_zeros(values, 1)[0]]
        if factor.degree() == 1:
            found[root] = -factor[0]
            continue
        inner, new = extension(factor)
        candidates = embeddings(inner, generator, factor.degree())
        generator = candidates[_zeros([image(new, c) - root for c in candidates], 1)[0]]
        field = new.parent()
        found = {old: image(value, inner) for old, value in found.items()} | {root: new}
    return field, [image(element, found[root]) for element, root in parts], generator


def working_field(ring: Any, numbers: list[Any]) -> tuple[Any, list[Any], Any]:
    """Return a working field for elements of ``ring``, them in it, and the map back."""
    if ring is AA or ring is QQbar:
        return _from_algebraics(numbers)
    if ring is QQ or all(number in QQ for number in numbers):
        return QQ, [QQ(number) for number in numbers], ring.one()
    check_factoring(ring, 1)
    absolute = ring.absolute_field("a")
    back, forth = absolute.structure()
    field = NumberField(absolute.polynomial(), "a", check=False)
    return field, [field(forth(number).list()) for number in numbers], back(absolute.gen())
