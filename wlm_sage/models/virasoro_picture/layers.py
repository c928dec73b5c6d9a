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


def layers(p: int, q: int, label: Label) -> list[dict[Scalar, Scalar]]:
    """Return the weights of the irreducibles in each layer of a Kac module, from the top down."""
    if label.a or label.b:
        raise NotImplementedError(
            f"the layers of ({indices(label)}) are not known here, only those of a Kac module (r,s)"
        )
    (k, a), (n, b) = divmod(label.r, p), divmod(label.s, q)
    limits.check("these layers", entries=4 * min(k, n), instead="use smaller indices")

    def row(x: int, y: int, i: int, j: int) -> list[Scalar]:
        indices = clebsch_gordan(i, j) if x and y else []
        return [conformal_weight(p, q, (t + 1) * p - x, y) for t in indices]

    middle = row(a, q - b, k + 1, n) + row(p - a, b, k, n + 1)
    if k == n and a and b:
        middle.append(conformal_weight(p, q, a, b))
    rows = row(p - a, q - b, k, n), middle, row(a, b, k + 1, n + 1)
    return [{h: ZZ(m) for h, m in sorted(Counter(weights).items())} for weights in rows if weights]


def scene(p: int, q: int, label: Label) -> Scene:
    """Return the figure of the layers of a Kac module. No arrow is computed, so none is drawn."""
    factors = [
        (place, names.rational(h, "latex"))
        for place, layer in enumerate(layers(p, q, label))
        for h in Counter(layer).elements()
    ]
    check_size(len(factors), 100, "composition factors", "use layers()")
    return loewy_scene(
        factors, [], [rf"\text{{layers of }}({indices(label)})\text{{ in LM}}({p},{q})"]
    )
