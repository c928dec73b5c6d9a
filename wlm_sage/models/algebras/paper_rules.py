r"""
The paper's list of the fusion products of the two fundamental modules.

It is an independent witness for ``verify()``: it knows nothing of tadpoles or the fold. Results
are pairs (name, multiplicity), and a name need not be the normalised one.

REFERENCES: arXiv:0911.3229, (2.16) to (2.18).
"""

from wlm_sage.models.labels.label import Label

Products = list[tuple[tuple[int, int, int, int], int]]


def _times_21(p: int, q: int, r: int, s: int, a: int, b: int) -> Products:
    other = 3 * p - r  # from kappa p to the other multiple of p
    if p == 1:
        return [((r, 3 * q - s, 0, b) if b else (other, s, 0, 0), 1)]
    if r < p:
        return [((n, s, 0, b), 1) for n in (r - 1, r + 1) if n]
    if not a:
        return [((r, s, 1, b), 1)]
    down = ((r, s, a - 1, b), 2 if a == 1 else 1)
    return [down, ((other, s, 0, b), 2) if a == p - 1 else ((r, s, a + 1, b), 1)]


def times_21(p: int, q: int, label: Label) -> Products:
    """Return the product of (2,1) and a module."""
    return _times_21(p, q, *label)


def times_12(p: int, q: int, label: Label) -> Products:
    """Return the product of (1,2) and a module: the rule for (2,1), with the indices exchanged."""
    r, s, a, b = label
    return [((r2, s2, a2, b2), m) for (s2, r2, b2, a2), m in _times_21(q, p, s, r, b, a)]
