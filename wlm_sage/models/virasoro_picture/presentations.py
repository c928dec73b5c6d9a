"""The modules that the labels name, by generators and relations. None of this is the paper's."""

from collections import Counter
from functools import lru_cache

from wlm_sage._types import Scalar
from wlm_sage.errors import require
from wlm_sage.models.labels.label import Label, indices
from wlm_sage.models.labels.weights import central_charge, conformal_weight, weight_of_momentum
from wlm_sage.models.virasoro_picture.labels import kac_content
from wlm_sage.models.virasoro_picture.modules import verma_content
from wlm_sage.virasoro import fusion, maps, verma, words
from wlm_sage.virasoro.presentation import WHOLE, Cut, ModulePresentation, coset


def top_level(p: int, q: int, label: Label) -> int:
    """Return how far the highest relation of a module lies above its lowest weight."""
    squares = [(i * q + e * j * p) ** 2 for i, j in kac_content(label) for e in (1, -1)]
    return (max(squares) - min(squares)) // (4 * p * q)


def _generators_less_relations(module: ModulePresentation) -> dict[Scalar, int]:
    """Return the number of generators less that of relations at each weight where it is not 0."""
    counts = Counter(module.weights)
    counts.subtract(map(module.weight, module.relations))
    return {h: n for h, n in counts.items() if n}


@lru_cache(maxsize=64)
def presentation(p: int, q: int, label: Label) -> ModulePresentation:
    """
    Return the module of ``label`` in LM(p,q).

    Unless it is a quotient of a Verma module, it is the summand with the right character in a
    product of two simpler modules, which is computed up to the weight of its last relation.
    """
    r, s, a, b = label
    words.check_level(top_level(p, q, label))
    if a or b:
        factors = Label(a + 1, b + 1), Label(r, s)
    elif r > p and s > q:
        factors = Label(r, 1), Label(1, s)
    else:
        return verma.quotient(central_charge(p, q), conformal_weight(p, q, r, s), [r * s])
    A, B = (presentation(p, q, factor) for factor in factors)
    content = verma_content(p, q, label).items()
    character = {weight_of_momentum(p, q, x.momentum): n for x, n in content}
    top = max(character)
    roots = [h for h in fusion.generator_weights(A, B) if coset(h) == coset(top)]
    product = fusion.fuse(A, B, roots, Cut(tops={coset(top): top}))
    parts = (
        [product] if _generators_less_relations(product) == character else maps.summands(product)
    )
    found = [part for part in parts if _generators_less_relations(part) == character]
    require(found, f"a product of modules has a summand with the character of ({indices(label)})")
    return found[0].with_cut(WHOLE)
