"""Check the bases found in the joint eigenspaces, and join them over the user's ring."""

from itertools import combinations
from typing import Any, NamedTuple

from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import VerificationError, shown
from wlm_sage.progress import track
from wlm_sage.spectral.commuting.eigenspaces import Space
from wlm_sage.spectral.commuting.fields import applied, converted, embeddings, image, is_embedded
from wlm_sage.spectral.commuting.inputs import Family
from wlm_sage.spectral.commuting.linear import independent

from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.qqbar import AA, QQbar


class _Block(NamedTuple):
    """One of the conjugates of a space: ``generator`` maps its field to the final ring."""

    space: Space
    generator: Any
    eigenvalues: list[Any]
    intervals: list[Any]  # around the eigenvalues; empty if the ring has no embedding


def require(holds: bool, statement: str) -> None:
    """Raise ``VerificationError`` unless a statement about our own answer holds."""
    if not holds:
        raise VerificationError(f"the computed answer fails its check that {statement}")


def rebased(family: Family, space: Space, change: Any, nilpotents: list[Any]) -> Space:
    """Return a space in another basis, checking the nilpotent parts claimed for that basis."""
    basis = space.basis * change
    require(independent(basis), "its vectors are independent")
    forms = [part + value for part, value in zip(nilpotents, space.eigenvalues, strict=True)]
    for matrix, form in zip(family.matrices, forms, strict=True):
        require(applied(matrix, basis, space.inner) == basis * form, "A S = S T")
    return space._replace(basis=basis, matrices=forms)


def _conjugates(family: Family, spaces: list[Space]) -> list[tuple[Space, Any]]:
    """Return each space with each map of its field to the user's field, or else to QQbar."""
    field = family.matrices[0].base_ring()
    degrees = [space.basis.base_ring().degree() // field.degree() for space in spaces]

    def extending(generator: Any) -> list[tuple[Space, Any]]:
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


def _blocks(family: Family, spaces: list[Space]) -> list[_Block]:
    """Return all joint eigenspaces, by decreasing eigenvalues, having checked that they are all."""
    blocks, intervals = [], ComplexIntervalField(100)
    embedded = is_embedded(family.ring)
    for space, generator in _conjugates(family, spaces):
        values = [image(value, generator) for value in space.eigenvalues]
        around = (
            [converted(value, QQbar).interval(intervals) for value in values] if embedded else []
        )
        blocks.append(_Block(space, generator, values, around))
    total = sum(block.space.basis.ncols() for block in blocks)
    require(total == family.matrices[0].nrows(), "the eigenspaces fill the space")
    # Then the bases of the blocks are independent of each other, and S is invertible.
    for one, other in combinations(blocks, 2):
        close = all(a.overlaps(b) for a, b in zip(one.intervals, other.intervals, strict=True))
        require(not close or one.eigenvalues != other.eigenvalues, "the eigenspaces are distinct")

    def rounded(block: _Block) -> list[Any]:
        centres = (interval.center() for interval in block.intervals)
        return [(part * 2**64).round() for centre in centres for part in centre]

    return sorted(blocks, key=rounded, reverse=True)


def joined(family: Family, spaces: list[Space], with_forms: bool) -> list[Any]:
    """Return the matrix S of all the bases and, if asked for, each matrix in that basis."""
    blocks = _blocks(family, spaces)
    ring = blocks[0].generator.parent() if blocks else family.ring
    results: list[dict[tuple[int, int], Any]] = [{}]
    results += [{} for _ in family.matrices if with_forms]
    start = 0
    for space, generator, _, _ in track(blocks, len(blocks), "columns"):
        for k, (result, part) in enumerate(
            zip(results, [space.basis, *space.matrices], strict=False)
        ):
            for (row, column), number in part.dict().items():
                result[row + (start if k else 0), column + start] = image(number, generator)
        start += space.basis.ncols()
    if family.ring is AA and all(block.generator in AA for block in blocks):
        ring = AA
        results = [{at: number.real() for at, number in result.items()} for result in results]
    return [frozen_matrix(ring, start, start, result, coerce=False) for result in results]
