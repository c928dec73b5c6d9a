"""Quotients of a finite algebra. These are not in arXiv:0911.3229."""

from collections.abc import Sequence

from wlm_sage._types import Key, Ring
from wlm_sage.arithmetic.sums import K, Sum, linear_image
from wlm_sage.fusion import ideal
from wlm_sage.fusion.rule import FiniteFusionRule


def quotient_map(
    whole: FiniteFusionRule[K],
    relations: Sequence[Sum[K]],
    basis: Sequence[Sum[K]] | None,
    field: Ring,
) -> tuple[list[Key], dict[K, Sum[Key]]]:
    """
    Return the keys of ``whole`` modulo the ``relations``, and the image of each of its modules.

    Without a ``basis`` the keys are those of the first modules with independent images. With one
    they are 0, 1, 2, ... All sums have their coefficients in the ``field``.
    """
    reductions = ideal.reductions(whole, relations, field)
    images: dict[K, Sum[Key]] = {x: reductions.get(x, {x: 1}) for x in whole.keys}
    first = [x for x in images if x not in reductions]
    if basis is None:
        return first, images
    vectors = [linear_image(images.__getitem__, x) for x in basis]
    change = ideal.change_of_basis(first, vectors, field)
    images = {x: linear_image(change.__getitem__, y) for x, y in images.items()}
    return list(range(len(first))), images
