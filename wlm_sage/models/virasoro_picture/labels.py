"""
The labels of the Virasoro and the Kac algebra, which are not the paper's.

A label is a pair of vertices, of the orders p and q. A vertex of order rho is (k rho,a) with
0 <= a < rho and any *index* k >= 1, or (r,0) with r not a multiple of rho. The Virasoro algebra has
the latter only for r < rho. Of the two vertices of a module, at most one has k > 1.
"""

from itertools import product

from wlm_sage.errors import cut
from wlm_sage.models.labels.label import Label, indices
from wlm_sage.models.labels.order import read_indices
from wlm_sage.models.tadpole.vertices import kac_indices

_DIGITS = 1000
_TOO_LARGE = 10**_DIGITS


def index(p: int, q: int, label: Label) -> int:
    """Return the index k of a module; it is 1 if p does not divide r and q does not divide s."""
    return max(1 if label.r % p else label.r // p, 1 if label.s % q else label.s // q)


def with_index(p: int, q: int, label: tuple[int, int, int, int], k: int) -> Label:
    """Return the module with the index ``k`` in place of its own, if it has a vertex with one."""
    r, s, a, b = label
    if r % p:
        s = s if s % q else k * q
    elif s % q:
        r = k * p
    else:
        r, s = (p, k * q) if b and not a else (k * p, q)
    return tuple.__new__(Label, (r, s, a, b))  # twice as fast as calling Label


def kac_content(label: Label) -> dict[tuple[int, int], int]:
    """Return the Kac labels whose characters, and polynomials, add up to those of a module."""
    r, s, a, b = label
    return dict.fromkeys(product(kac_indices(r, a), kac_indices(s, b)), 1)


def _is_vertex(rho: int, r: int, a: int) -> bool:
    return r >= 1 and (a == 0 or r % rho == 0 and 0 < a < rho)


def is_virasoro(p: int, q: int, label: Label) -> bool:
    """Return whether a module of the Kac algebra lies in the Virasoro algebra."""
    return (label.r < p or label.r % p == 0) and (label.s < q or label.s % q == 0)


def is_sum(p: int, q: int, label: Label) -> bool:
    """Return whether both vertices of ``label`` have k > 1, so that it names several modules."""
    return label.r % p == 0 == label.s % q and label.r > p and label.s > q


def _nearest(p: int, q: int, r: int, s: int) -> str:
    """Return the names of the two modules of the Virasoro algebra that are nearest to (r,s)."""
    rows = {r, p, r - r % p, r + -r % p} - {0}
    columns = {s, q, s - s % q, s + -s % q} - {0}
    modules = [
        (abs(i - r) + abs(j - s), i, j)
        for i, j in product(rows, columns)
        if is_virasoro(p, q, Label(i, j)) and (i <= p or j <= q)
    ]
    return " and ".join(cut(f"({i},{j})") for _, i, j in sorted(modules)[:2])


def read_vertices(p: int, q: int, name: object, prefix: str) -> Label:
    """
    Return a user's (r, s) or (r, s, a, b) as it was given, if it is a pair of vertices.

    ``prefix`` is "Vir" or "Kac", for the algebra whose vertices are allowed.
    """
    r, s, a, b = given = Label(*read_indices(name))
    if max(map(abs, given)) >= _TOO_LARGE:
        raise ValueError(f"an index of a Virasoro module may have at most {_DIGITS:,} digits")
    is_kac = _is_vertex(p, r, a) and _is_vertex(q, s, b)
    if is_kac and (prefix == "Kac" or is_virasoro(p, q, given)):
        return given
    text = cut(f"({indices(given)})")
    if is_kac:
        raise ValueError(
            f"the Kac label {text} is outside the Virasoro algebra of LM({p},{q}): the nearest "
            f"modules are {_nearest(p, q, r, s)}, and the Kac algebra has every Kac label"
        )
    rho, first, second = (q, "s", "b") if _is_vertex(p, r, a) else (p, "r", "a")
    tail = f"1 <= {first}" + (f" < {rho}" if prefix == "Vir" else "") + f" with {second} = 0, or "
    raise ValueError(
        f"{text} is not a module of LM({p},{q}): (r,s,a,b) needs {tail if rho > 1 else ''}{first} "
        f"a positive multiple of {rho} with 0 <= {second} < {rho}"
    )


def read_label(p: int, q: int, name: object, prefix: str) -> Label:
    """Return the normalised label of one module; the arguments are those of ``read_vertices``."""
    r, s, a, b = given = read_vertices(p, q, name, prefix)
    if is_sum(p, q, given):
        factors = (f"{prefix}[{indices(x)}]" for x in (Label(r, 1, a, 0), Label(1, s, 0, b)))
        raise ValueError(
            f"{cut(f'({indices(given)})')} is a sum of several modules in LM({p},{q}): write "
            + " * ".join(factors)
        )
    return with_index(p, q, given, index(p, q, given))
