"""From a user's matrices to a working field, and from checked bases back to the user's ring."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage._types import Entries, Key, Matrix, Ring, Scalar
from wlm_sage.arithmetic.algebraic import is_real
from wlm_sage.arithmetic.dense import dense, independent
from wlm_sage.arithmetic.matrices import frozen_algebraic_matrix
from wlm_sage.arithmetic.rings import converted, is_embedded
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.errors import require, shown
from wlm_sage.progress import track
from wlm_sage.spectral.commuting.eigenspaces import Space
from wlm_sage.spectral.commuting.fields import applied, check_products, embeddings, working_field
from wlm_sage.spectral.embeddings import image
from wlm_sage.spectral.ranking import Eigenvalue, joint_ranks

from sage.misc.misc_c import prod
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.structure import element


class CommutingFamily(NamedTuple):
    """
    Commuting matrices over a working field, which ``generator`` maps to the user's ``ring``.

    They are D^-1 A D for the user's matrices A, where D is diagonal with the entries ``scales``.
    """

    matrices: list[Matrix]
    generator: Scalar
    ring: Ring
    scales: dict[int, Scalar]  # those that are missing are 1


def _field(ring: Ring, name: str) -> Ring:
    """Return QQ, a number field, AA or QQbar, to hold the entries of the matrix ``name``."""
    if not ring.is_exact():
        raise TypeError(
            f"{name} is over {shown(ring)}, which is inexact, and rounding destroys Jordan blocks: "
            "give its exact entries over QQ, a number field or QQbar"
        )
    if ring is AA or isinstance(ring, NumberField):
        return ring
    if ring.characteristic() == 0 and ring.is_integral_domain():
        if isinstance(fractions := ring.fraction_field(), NumberField) or fractions is QQ:
            return fractions
        if QQbar.has_coerce_map_from(ring):
            return QQbar
    raise TypeError(
        f"{name} is over {shown(ring)}, but must be over ZZ, QQ, a number field, AA or QQbar"
    )


def _common_field(fields: list[Ring]) -> Ring:
    distinct = list(dict.fromkeys(fields))
    if set(distinct) <= {QQ, AA} and AA in distinct:
        return AA
    with suppress(TypeError):
        if isinstance(common := element.get_coercion_model().common_parent(*distinct), NumberField):
            return common
    if all(map(is_embedded, distinct)):
        return QQbar
    raise TypeError(
        f"the matrices are over {' and '.join(map(shown, distinct))}, which have no common "
        "field: map them into one with apply_map()"
    )


def _rescaled(matrices: list[Entries]) -> tuple[list[Entries], dict[int, Scalar]]:
    """
    Return D^-1 A D for ``matrices`` A over AA or QQbar, and the diagonal of D.

    D makes the entries along a spanning forest 1. The others become products round cycles, which
    generate a smaller field: QQ, for a symmetric tridiagonal matrix of square roots.
    """
    from sage.graphs.graph import Graph

    places = [(k, at) for k, entries in enumerate(matrices) for at in entries]
    graph = Graph(loops=False, multiedges=False)
    graph.add_edges((i, j, (k, (i, j))) for k, (i, j) in places if i != j)
    # Each scale is kept as a product of powers of entries, so that common factors cancel exactly.
    powers: dict[int, Sum[Key]] = {}
    for start in graph:
        if start not in powers:
            powers[start] = {}
            for old, new in graph.breadth_first_search(start, edges=True):
                k, at = graph.edge_label(old, new)
                powers[new] = powers[old] | {(k, at): -1 if at[0] == old else 1}

    def value(exponents: Sum[Key]) -> Scalar:
        return prod((matrices[k][at] ** n for (k, at), n in exponents.items()), AA.one())

    rescaled: list[Entries] = [{} for _ in matrices]
    for k, (i, j) in places:
        factors = ({(k, (i, j)): 1}, 1), (powers.get(j, {}), 1), (powers.get(i, {}), -1)
        rescaled[k][i, j] = value(combination(factors))
    return rescaled, {i: value(exponents) for i, exponents in powers.items()}


def read(named: Iterable[tuple[str, Matrix]], rescale: bool = True) -> CommutingFamily:
    """
    Return the family of some matrices, each given after the name that errors call it by.

    Unless ``rescale`` is false, the basis may be rescaled to make the working field smaller.
    """
    names: list[str] = []
    given: list[Matrix] = []
    fields = []
    for name, matrix in named:
        if not isinstance(matrix, element.Matrix):
            raise TypeError(f"{name} must be a Sage matrix, not {shown(matrix)}")
        size = matrix.nrows()
        if not matrix.is_square():
            raise ValueError(f"{name} is not square: it is {size} x {matrix.ncols()}")
        if given and size != (first := given[0].nrows()):
            raise ValueError(
                f"the matrices differ in size: {names[0]} is {first} x {first} and {name} is "
                f"{size} x {size}"
            )
        fields.append(_field(matrix.base_ring(), name))
        names.append(name)
        given.append(matrix)
        limits.check(
            f"a list of {len(given)} matrices of size {size}",
            entries=len(given) * size**2,
            steps=20 * len(given) ** 2,
            instead="give fewer or smaller ones",
        )
    if not given:
        raise ValueError("there must be at least one matrix")

    ring = _common_field(fields)
    entries = [{at: converted(c, ring) for at, c in matrix.dict().items()} for matrix in given]
    scales: dict[int, Scalar] = {}
    if rescale and ring in (AA, QQbar):
        entries, scales = _rescaled(entries)
    field, numbers, generator = working_field(ring, [c for e in entries for c in e.values()])
    check_products("testing matrices", field, size, len(given) ** 2)
    stream = iter(numbers)
    matrices = [dense(field, size, size, {at: next(stream) for at in e}) for e in entries]
    pairs = combinations(range(len(given)), 2)
    for i, j in track(pairs, len(given) * (len(given) - 1) // 2, "commutators"):
        if matrices[i] * matrices[j] != matrices[j] * matrices[i]:
            raise ValueError(f"{names[i]} and {names[j]} do not commute")
    return CommutingFamily(matrices, generator, ring, scales)


def rebased(
    family: CommutingFamily, space: Space, change: Matrix, nilpotents: list[Matrix]
) -> Space:
    """Return a space in another basis, checking the nilpotent parts claimed for that basis."""
    basis = space.basis * change
    require(independent(basis), "the vectors are independent")
    forms = [part + value for part, value in zip(nilpotents, space.eigenvalues, strict=True)]
    for matrix, form in zip(family.matrices, forms, strict=True):
        require(applied(matrix, basis, space.inner) == basis * form, "A S = S T")
    return space._replace(basis=basis, matrices=forms)


def _conjugates(family: CommutingFamily, spaces: list[Space]) -> list[tuple[Space, Scalar]]:
    """Return each space with each map of its field to the user's field, or else to QQbar."""
    field = family.matrices[0].base_ring()
    degrees = [space.basis.base_ring().degree() // field.degree() for space in spaces]

    def extending(generator: Scalar) -> list[tuple[Space, Scalar]]:
        return [
            (space, root)
            for space, degree in zip(spaces, degrees, strict=True)
            for root in embeddings(space.inner, generator, degree)
        ]

    if len(conjugates := extending(family.generator)) == sum(degrees):
        return conjugates
    if not is_embedded(family.ring):
        raise ValueError(
            f"some eigenvalues lie outside {shown(family.ring)}, which has no embedding to extend: "
            "choose f in K.embeddings(QQbar), where K is that field, and pass A.apply_map(f) for "
            "each matrix A"
        )
    return extending(converted(family.generator, QQbar))


def _ordered(family: CommutingFamily, spaces: list[Space]) -> list[tuple[Space, Scalar]]:
    """Return the :func:`_conjugates` by decreasing eigenvalues, checking that they are all."""
    found = _conjugates(family, spaces)
    total = sum(space.basis.ncols() for space, _ in found)
    require(total == family.matrices[0].nrows(), "the eigenspaces fill the space")
    # If their eigenvalues differ, the bases are independent of each other, and S is invertible.
    if not is_embedded(family.ring):
        values = {tuple(image(c, root) for c in space.eigenvalues) for space, root in found}
        require(len(values) == len(found), "the eigenspaces are distinct")
        return found
    places = joint_ranks([[Eigenvalue(c, root) for c in s.eigenvalues] for s, root in found])
    require(len(set(places)) == len(found), "the eigenspaces are distinct")
    return [found[n] for n in sorted(range(len(found)), key=places.__getitem__)]


def joined(family: CommutingFamily, spaces: list[Space], with_forms: bool) -> list[Matrix]:
    """Return the matrix S of all the bases and, if asked for, each matrix in that basis."""
    found = _ordered(family, spaces)
    ring = found[0][1].parent() if found else family.ring
    if family.ring is AA and all(
        space.inner.parent() is QQ or is_real(space.inner.parent().polynomial(), root)
        for space, root in found
    ):
        ring, found = AA, [(space, root.real()) for space, root in found]
    similarity: Entries = {}
    forms: list[Entries] = [{} for _ in family.matrices if with_forms]
    start = 0
    for space, root in track(found, len(found), "columns"):
        for (row, column), number in space.basis.dict().items():
            similarity[row, start + column] = image(number, root)
            if row in family.scales:
                similarity[row, start + column] *= family.scales[row]
        for form, block in zip(forms, space.matrices, strict=False):
            for (row, column), number in block.dict().items():
                form[start + row, start + column] = image(number, root)
        start += space.basis.ncols()
    return [frozen_algebraic_matrix(ring, start, start, each) for each in (similarity, *forms)]
