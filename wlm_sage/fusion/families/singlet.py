"""The singlet algebra M(p): its simple modules, their projective covers and its Fock modules."""

from collections import Counter

from wlm_sage._types import Key, Scalar
from wlm_sage.arithmetic.rational_arrays import plain
from wlm_sage.fusion.families.semisimple import clebsch_gordan


def _centres(p: int, x: Key) -> list[Scalar]:
    """Return the momenta of the Fock modules of which ``x``, an F or a P, is built."""
    if x[0] == "F":
        return [x[1]]
    _, r, s = x
    return [(r - 1) * p + (p - s), (r - 1) * p - (p - s)]


def _weights(p: int, x: Key) -> list[Scalar]:
    """Return the weights of the module ``x`` of the unrolled quantum group."""
    centres, length = ([(x[1] - 1) * p], x[2]) if x[0] == "M" else (_centres(p, x), p)
    return [c + step for c in centres for step in range(1 - length, length, 2)]


def _cover(p: int, r: int, s: int) -> Key:
    """Return the label of the projective cover of M(r,s)."""
    return "M" if s == p else "P", r, s


def singlet_product(p: int, x: Key, y: Key) -> Counter[Key]:
    """Return the product of the modules with the labels ``x`` and ``y`` in singlet(``p``)."""
    if x[0] == y[0] == "M":
        r, total = x[1] + y[1] - 1, x[2] + y[2]
        simples = [("M", r, t) for t in clebsch_gordan(x[2], y[2], p)]
        return Counter(simples + [_cover(p, r, t) for t in range(2 * p - total + 1, p + 1, 2)])
    if x[0] == "M":
        x, y = y, x
    momenta = Counter(plain(c + w) for w in _weights(p, y) for c in _centres(p, x))
    if not isinstance(next(iter(momenta)), int):
        return Counter({("F", j): count for j, count in momenta.items()})
    covers: Counter[Key] = Counter()
    for j in sorted(momenta, reverse=True):
        if count := momenta[j]:
            a, t = divmod(j, p)
            covers[_cover(p, a + 1, p - t)] = count
            momenta[j - 2 * t] -= count
    return covers
