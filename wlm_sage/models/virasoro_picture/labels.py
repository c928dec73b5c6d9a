"""
The labels of the Virasoro modules, which are not the paper's.

They are those of the W-modules with any *index* k >= 1 in place of kappa: a vertex of order rho is
(r,0) with r < rho, or (k rho,a) with 0 <= a < rho. Of the two vertices of a module, at most one
has k > 1.
"""

from itertools import product

from wlm_sage.errors import cut
from wlm_sage.models.labels.label import Label, indices
from wlm_sage.models.labels.order import read_indices
from wlm_sage.models.tadpole.vertices import kac_indices

_DIGITS = 1000
_TOO_LARGE = 10**_DIGITS


def index(p: int, q: int, label: Label) -> int:
    """Return the index k of a module; it is 1 inside the Kac table."""
    return max(label.r // p, label.s // q, 1)


def with_index(p: int, q: int, label: tuple[int, int, int, int], k: int) -> Label:
    """Return the module with the index k in place of its own; k must be 1 inside the Kac table."""
    r, s, a, b = label
    if r < p:
        s = s if s < q else k * q
    elif s < q:
        r = k * p
    else:
        r, s = (p, k * q) if b and not a else (k * p, q)
    return tuple.__new__(Label, (r, s, a, b))  # twice as fast as calling Label


def kac_content(label: Label) -> dict[tuple[int, int], int]:
    """Return the Kac labels whose characters, and polynomials, add up to those of a module."""
    r, s, a, b = label
    return dict.fromkeys(product(kac_indices(r, a), kac_indices(s, b)), 1)


def _is_vertex(rho: int, r: int, a: int) -> bool:
    return r >= 1 and (0 <= a < rho if r % rho == 0 else r < rho and a == 0)


def _nearest(p: int, q: int, r: int, s: int) -> str:
    """Return the names of the two modules of rank 1 that are nearest to a Kac label."""
    rows = {r, p, r - r % p, r + -r % p}
    columns = {s, q, s - s % q, s + -s % q}
    modules = [
        (abs(i - r) + abs(j - s), i, j)
        for i, j in product(rows, columns)
        if _is_vertex(p, i, 0) and _is_vertex(q, j, 0) and (i <= p or j <= q)
    ]
    return " and ".join(cut(f"({i},{j})") for _, i, j in sorted(modules)[:2])


def read_label(p: int, q: int, name: object) -> Label:
    """Return the normalised label of a user's (r, s) or (r, s, a, b), or raise ``ValueError``."""
    r, s, a, b = given = read_indices(name)
    if max(map(abs, given)) >= _TOO_LARGE:
        raise ValueError(f"an index of a Virasoro module may have at most {_DIGITS:,} digits")
    if _is_vertex(p, r, a) and _is_vertex(q, s, b) and (r <= p or s <= q):
        return with_index(p, q, given, index(p, q, given))
    text, algebra = cut(f"({indices(given)})"), f"the Virasoro algebra of LM({p},{q})"
    if _is_vertex(p, r, a) and _is_vertex(q, s, b):
        factors = f"Vir[{indices(Label(r, 1, a, 0))}] * Vir[{indices(Label(1, s, 0, b))}]"
        raise ValueError(f"{text} is a sum of several modules in {algebra}: write {factors}")
    if min(r, s) >= 1 and a == b == 0:
        raise ValueError(
            f"the Kac label {text} is outside {algebra}: the nearest modules are "
            f"{_nearest(p, q, r, s)}"
        )
    rho, first, second = (q, "s", "b") if _is_vertex(p, r, a) else (p, "r", "a")
    tail = f"1 <= {first} < {rho} with {second} = 0, or " if rho > 1 else ""
    raise ValueError(
        f"{text} is no module of {algebra}: (r,s,a,b) needs {tail}{first} a positive multiple of "
        f"{rho} with 0 <= {second} < {rho}"
    )
