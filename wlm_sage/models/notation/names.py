"""
The names of modules, in each style of output. The parser reads every one of them back.

A boundary module of rank 2 or 3 also has a name by weights, such as R^(2)(0,2)_7. The upper index
is the rank, and the list has the weights Delta_{r +- a, s +- b} in order. Two modules share a list
only if they are (p,s,a,0) and (p-a,p',0,p'-s) with s < p'; each then takes as a lower index the
one weight of a composition factor that the list lacks. These names are not the paper's. That they
differ is checked by the tests, and not proved.
"""

from contextlib import suppress

from wlm_sage._types import Scalar
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel, Label, rank
from wlm_sage.models.labels.order import read_label
from wlm_sage.models.labels.weights import conformal_weight
from wlm_sage.models.tadpole.vertices import kac_indices
from wlm_sage.render.names import checked_style, rational, scripted


def module(key: Label | KindLabel, style: str = "plain") -> str:
    """Return the name of a module in the paper's notation, such as (2,1) or R_{2,3}^{1,1}."""
    latex, pair = checked_style(style) == "latex", f"{key.r},{key.s}"
    if isinstance(key, KindLabel):
        if key.kind == "*":
            return rf"({pair})_{{\mathcal{{W}}}}^{{*}}" if latex else f"({pair})^*"
        letter, sign = ("L", "") if key.kind == "L" else ("X", key.kind)
        if style in ("plain", "ascii"):
            return f"{letter}{sign}({pair})"
        if style == "unicode":
            return scripted(letter, "", sign, style) + scripted("", pair, "", style)
        return scripted(letter, pair, sign, style)
    if not (key.a or key.b):
        return rf"({pair})_{{\mathcal{{W}}}}" if latex else f"({pair})"
    name = scripted("R", pair, f"{key.a},{key.b}", style)
    return rf"({name})_{{\mathcal{{W}}}}" if latex else name


def irreducible(weight: Scalar, style: str = "plain") -> str:
    """Return the paper's name W(h) of the irreducible of a weight."""
    return f"{scripted('W', '', '', style)}({rational(weight, style)})"


def _listed_weights(p: int, q: int, label: Label) -> list[Scalar]:
    """Return the weights in the name of a module of rank 2 or 3."""
    r, s, a, b = label
    return sorted(
        conformal_weight(p, q, i, j) for i in kac_indices(r, a) for j in kac_indices(s, b)
    )


def _lower_index(p: int, q: int, label: Label) -> Scalar | None:
    """Return the weight that tells a module from the other one with its list, if there is one."""
    r, s, a, b = label
    if r == p and s < q:
        return conformal_weight(p, q, 3 * p - a, s)
    if s == q and r < p:
        return conformal_weight(p, q, 3 * p - r, b)
    return None


def by_weights(p: int, q: int, label: Label, style: str = "plain") -> str:
    """Return the name of a module of rank 2 or 3."""
    listed = ",".join(rational(h, style) for h in _listed_weights(p, q, label))
    index = _lower_index(p, q, label)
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
    fitting = (x for x in labels if rank(x) > 1 and _listed_weights(p, q, x) == sorted(weights))
    return sorted(fitting, key=lambda label: _lower_index(p, q, label) or 0)


def read_by_weights(p: int, q: int, parts: tuple[int, list[Scalar], Scalar | None]) -> Label:
    """Return the module of a rank, weights and a lower index, which may be left out if one fits."""
    upper, weights, lower = parts
    listed = with_weights(p, q, weights)
    names = " or ".join(by_weights(p, q, label) for label in listed)
    fitting = [x for x in listed if rank(x) == upper and lower in (None, _lower_index(p, q, x))]
    if not fitting:
        instead = f"write {names}" if names else "module_table() lists the names"
        raise ValueError(f"no module of WLM({p},{q}) has this name: {instead}")
    if len(fitting) > 1:
        raise ValueError(f"this is ambiguous: it may mean {names}")
    return fitting[0]
