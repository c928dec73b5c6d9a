r"""
The names of boundary modules by their weights, such as R^(2)(0,2)_7.

The upper index is the rank, and the list has the weights Delta_{r +- a, s +- b} in order. Two
modules share a list only if they are (p,s,a,0) and (p-a,p',0,p'-s) with s < p'; each then takes
as a lower index the one weight of a composition factor that the list lacks.

These names are not the paper's. That they differ is checked by the tests, and not proved.
"""

from contextlib import suppress

from wlm_sage._types import Scalar
from wlm_sage.labels import factors
from wlm_sage.labels.label import Label, rank
from wlm_sage.labels.order import read_label
from wlm_sage.labels.weights import conformal_weight
from wlm_sage.render.names import rational, scripted


def listed_weights(p: int, q: int, label: Label) -> list[Scalar]:
    """Return the weights in the name of a module of rank 2 or 3."""
    r, s, a, b = label
    return sorted(conformal_weight(p, q, i, j) for i in {r - a, r + a} for j in {s - b, s + b})


def lower_index(p: int, q: int, label: Label) -> Scalar | None:
    """Return the weight that tells a module from the other one with its list, if there is one."""
    r, s, a, b = label
    if r == p and s < q:
        return conformal_weight(p, q, 3 * p - a, s)
    if s == q and r < p:
        return conformal_weight(p, q, 3 * p - r, b)
    return None


def name(p: int, q: int, label: Label, style: str = "plain") -> str:
    """Return the name of a module of rank 2 or 3."""
    listed = ",".join(rational(h, style) for h in listed_weights(p, q, label))
    index = lower_index(p, q, label)
    lower, upper = "" if index is None else str(index), f"({rank(label)})"
    if style == "unicode":
        return f"{scripted('R', '', upper, style)}({listed}){scripted('', lower, '', style)}"
    head = scripted("R", "", upper, style) if style == "latex" else f"R^{upper}"
    bare = len(lower) == 1 or (lower.isdigit() and style != "latex")
    return f"{head}({listed})" + (f"_{lower}" if bare else lower and f"_{{{lower}}}")


def with_weights(p: int, q: int, weights: list[Scalar]) -> list[Label]:
    """Return the modules of rank 2 or 3 whose names list these weights, in any order."""
    try:
        kind, r, s = factors.irreducible_of_weight(p, q, max(weights))
    except ValueError:
        return []
    kappa, a, b = 1 if kind == "+" else 2, p - r, q - s
    labels = set()
    for indices in (kappa * p, s, a, 0), (r, kappa * q, 0, b), (kappa * p, q, a, b):
        with suppress(ValueError):
            labels.add(read_label(p, q, indices))
    fitting = (x for x in labels if rank(x) > 1 and listed_weights(p, q, x) == sorted(weights))
    return sorted(fitting, key=lambda label: lower_index(p, q, label) or 0)


def read(p: int, q: int, parts: tuple[int, list[Scalar], Scalar | None]) -> Label:
    """Return the module of a rank, weights and a lower index, which may be left out if one fits."""
    upper, weights, lower = parts
    listed = with_weights(p, q, weights)
    names = " or ".join(name(p, q, label) for label in listed)
    fitting = [x for x in listed if rank(x) == upper and lower in (None, lower_index(p, q, x))]
    if not fitting:
        instead = f"write {names}" if names else "module_table() lists the names"
        raise ValueError(f"no module of WLM({p},{q}) has this name: {instead}")
    if len(fitting) > 1:
        raise ValueError(f"this is ambiguous: it may mean {names}")
    return fitting[0]
