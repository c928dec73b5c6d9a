"""The socle layers of a Kac module, and their figure. None of this is the paper's."""

from collections import Counter

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.models.labels.label import Label, indices
from wlm_sage.models.labels.weights import conformal_weight
from wlm_sage.models.virasoro_picture.products import clebsch_gordan
from wlm_sage.render import names
from wlm_sage.render.figures.loewy import loewy_scene
from wlm_sage.render.figures.scene import Scene, check_size

from sage.rings.integer_ring import ZZ


def _kac_labels(p: int, q: int, label: Label) -> list[list[tuple[range, int]]]:
    """Return the Kac labels (r,s) of the factors in three layers, as ranges of r with their s."""
    if label.a or label.b:
        raise NotImplementedError(
            f"the layers of ({indices(label)}) are not known here, only those of a Kac module (r,s)"
        )
    (k, a), (n, b) = divmod(label.r, p), divmod(label.s, q)
    limits.check("listing these layers", entries=4 * min(k, n), instead="use smaller indices")

    def row(x: int, y: int, i: int, j: int) -> tuple[range, int]:
        t = clebsch_gordan(i, j) if x and y else range(0)
        return range((t.start + 1) * p - x, (t.stop + 1) * p - x, 2 * p), y

    middle = [row(a, q - b, k + 1, n), row(p - a, b, k, n + 1)]
    if k == n and a and b:
        middle.append((range(a, a + 1), b))
    return [[row(p - a, q - b, k, n)], middle, [row(a, b, k + 1, n + 1)]]


def layers(p: int, q: int, label: Label) -> list[dict[Scalar, Scalar]]:
    """Return the weights of the irreducibles in each layer of a Kac module, from the top down."""
    counts = (
        Counter(conformal_weight(p, q, r, s) for rs, s in layer for r in rs)
        for layer in _kac_labels(p, q, label)
    )
    return [{h: ZZ(count[h]) for h in sorted(count)} for count in counts if count]


def scene(p: int, q: int, label: Label) -> Scene:
    """Return the figure of the layers of a Kac module. No arrow is computed, so none is drawn."""
    count = sum(len(rs) for layer in _kac_labels(p, q, label) for rs, _ in layer)
    check_size(count, 100, "composition factors", "use layers()")
    factors = [
        (place, names.rational(h, "latex"))
        for place, layer in enumerate(layers(p, q, label))
        for h in Counter(layer).elements()
    ]
    return loewy_scene(
        factors, [], [rf"\text{{layers of }}({indices(label)})\text{{ in LM}}({p},{q})"]
    )
