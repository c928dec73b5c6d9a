"""
The irreducibles, the composition factors of every module, and lowest weights.

REFERENCES: arXiv:0911.3229, (2.7) and (2.11). The factors of rank 2 and 3 are not the paper's:
they are checked by computation.
"""

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.errors import integer, shown
from wlm_sage.models.labels import weights
from wlm_sage.models.labels.label import KindLabel, Label

KINDS = ("+", "-", "L", "*")


def minimal_label(p: int, q: int, r: int, s: int) -> KindLabel:
    """Return the label of L(r,s) = L(p-r,q-s), which has the lesser of the two pairs."""
    return KindLabel("L", *min((r, s), (p - r, q - s)))


def read_kind_label(p: int, q: int, name: object) -> KindLabel:
    """Return the normalised label that a user's (kind, r, s) means, or raise ``ValueError``."""
    try:
        if not isinstance(name, tuple | list) or len(name) != 3:
            raise TypeError
        kind, r, s = name[0], integer(name[1], "r"), integer(name[2], "s")
        if not isinstance(kind, str) or kind not in KINDS:
            raise TypeError
    except TypeError:
        raise ValueError(
            f'{shown(name)} is not a label: it needs a kind "+", "-", "L" or "*" and integers r, s'
        ) from None
    rows, columns = (p, q) if kind in "+-" else (p - 1, q - 1)
    if not (1 <= r <= rows and 1 <= s <= columns):
        rule = f"needs 1 <= r <= {rows} and 1 <= s <= {columns}" if rows else "needs p > 1"
        raise ValueError(
            f'{shown((kind, r, s))} is not a module of WLM({p},{q}): the kind "{kind}" {rule}'
        )
    return minimal_label(p, q, r, s) if kind == "L" else KindLabel(str(kind), r, s)


def irreducible_count(p: int, q: int) -> int:
    """Return the number of irreducibles."""
    return 2 * p * q + (p - 1) * (q - 1) // 2


def irreducibles(p: int, q: int) -> list[KindLabel]:
    """
    Return all irreducibles: the kinds "+", "-" and "L" in turn, each by r and then by s.

    This is the order of the labels as tuples. The first 2pq are the Grothendieck ring's basis.
    """
    limits.check("listing the irreducibles", entries=irreducible_count(p, q))
    signed = [KindLabel(e, r, s) for e in "+-" for r in range(1, p + 1) for s in range(1, q + 1)]
    return signed + [
        KindLabel("L", r, s) for r in range(1, p) for s in range(1, q) if (r, s) < (p - r, q - s)
    ]


def as_fundamental(p: int, q: int, key: KindLabel) -> Label | None:
    """Return the label of the same module in the fundamental algebra, if it belongs there."""
    kind, r, s = key
    if kind not in "+-" or (r < p and s < q):
        return None
    if kind == "+":
        return Label(r, s)
    return Label(2 * p, s) if r == p else Label(r, 2 * q)


def preferred_label(p: int, q: int, key: Label | KindLabel) -> Label | KindLabel:
    """Return the label of a module in the fundamental algebra if it has one, and else its own."""
    return key if isinstance(key, Label) else as_fundamental(p, q, key) or key


def _vertex_factors(rho: int, r: int, a: int) -> list[tuple[int, int, int]]:
    """Return the factors of a tadpole vertex, without its kappa, as (index, sign, multiplicity)."""
    return [(rho - a, 1, 2), (a, -1, 2)] if a else [(min(r, rho), 1, 1)]


def composition_factors(p: int, q: int, key: Label | KindLabel) -> dict[KindLabel, int]:
    """Return the irreducibles in a module with their multiplicities, by increasing weight."""
    if isinstance(key, KindLabel):
        if key.kind != "*":
            return {key: 1}
        key = Label(key.r, key.s)
    r, s, a, b = key
    sign = -1 if (r > p) != (s > q) else 1
    factors = {
        KindLabel("+" if sign * e * f > 0 else "-", i, j): m * n
        for i, e, m in _vertex_factors(p, r, a)
        for j, f, n in _vertex_factors(q, s, b)
    }
    i, j = min(r, p) - a, min(s, q) - b
    if a and b:
        factors[minimal_label(p, q, a if sign > 0 else p - a, b)] = 2
    elif sign > 0 and i < p and j < q:
        factors[minimal_label(p, q, i, j)] = 1
    return {factor: factors[factor] for factor in sorted(factors, key=lambda x: momentum(p, q, x))}


def is_irreducible(p: int, q: int, key: Label | KindLabel) -> bool:
    """Return whether a module has a single composition factor."""
    return sum(composition_factors(p, q, key).values()) == 1


def momentum(p: int, q: int, irreducible: KindLabel) -> int:
    """Return the k >= 0 with lowest weight (k^2 - (q-p)^2)/4pq; irreducibles differ in it."""
    kind, r, s = irreducible
    if kind == "L":
        return abs(r * q - s * p)
    return (2 if kind == "+" else 3) * p * q - r * q - s * p


def lowest_weight(p: int, q: int, key: Label | KindLabel) -> Scalar:
    """Return the least eigenvalue of L_0 on a module."""
    lowest = next(iter(composition_factors(p, q, key)))
    return weights.weight_of_momentum(p, q, momentum(p, q, lowest))


def _with_momentum(p: int, q: int, k: int) -> KindLabel | None:
    """Return the irreducible of momentum k, if there is one; there is for all 0 <= k < 2pq."""
    r = (-k * pow(q, -1, p)) % p or p
    for kind, top in (("+", 2 * p * q), ("-", 3 * p * q)):
        if 1 <= (s := (top - k - r * q) // p) <= q:
            return KindLabel(kind, r, s)
    if k >= 0 and r < p and 1 <= (s := (k + r * q) // p) < q:
        return minimal_label(p, q, r, s)
    return None


def is_first_in_kac_table(p: int, q: int, r: int, s: int, columns: int) -> bool:
    """Return whether (r,s) has the weight of an irreducible, and no cell before it has."""
    k = max(r // p, s // q) + 1  # the same weight is at (r-p,s-q), and first mirrored at this k
    mirrored = k * p - r, k * q - s
    is_repeated = (r > p and s > q) or (mirrored < (r, s) and mirrored[1] <= columns)
    return not is_repeated and _with_momentum(p, q, abs(r * q - s * p)) is not None


_LONGEST_GAP = 300_000  # momenta are at most p apart, so this finds them for p up to here


def _nearest_weights(p: int, q: int, k: int) -> list[Scalar]:
    """Return the weights of the greatest momentum up to k, and of the least one past it."""
    top = 3 * p * q - p - q
    k = min(k, top)
    sides = range(k, -1, -1), range(k + 1, top + 1)
    found = (next((m for m in ms[:_LONGEST_GAP] if _with_momentum(p, q, m)), None) for ms in sides)
    return [weights.weight_of_momentum(p, q, m) for m in found if m is not None]


def irreducible_of_weight(p: int, q: int, h: Scalar) -> KindLabel:
    """Return the irreducible of lowest weight ``h``; a float must be that weight exactly."""
    k, exact = weights.momentum_of_weight(p, q, h)
    if exact and (found := _with_momentum(p, q, k)):
        return found
    message = f"no irreducible of WLM({p},{q}) has the weight {shown(h)}"
    if nearest := _nearest_weights(p, q, k):
        verb = "weights are" if len(nearest) > 1 else "weight is"
        message += f": the nearest {verb} {' and '.join(map(str, nearest))}"
    if not weights.is_rational(h):
        message += "; a float counts only where it is exactly a weight, so write a fraction"
    raise ValueError(message)
