"""Characters as people write them: a power of the nome times a power series, for each class."""

from collections.abc import Mapping

from wlm_sage._types import Scalar
from wlm_sage.render import names, sums

from sage.misc.latex import latex_variable_name
from sage.rings.infinity import infinity
from sage.rings.puiseux_series_ring_element import PuiseuxSeries
from sage.rings.rational_field import QQ


def _power(var: str, n: Scalar, style: str) -> str:
    if n == 1:
        return var
    if style == "latex":
        return f"{var}^{{{n}}}"
    return f"{var}^{n}" if str(n).isdigit() else f"{var}^({n})"


def formula(
    exponent: Scalar, terms: Mapping[int, Scalar], levels: Scalar, style: str, var: str = "q"
) -> str:
    """
    Return q^exponent (sum of terms[n] q^n + O(q^levels)) in the style ``"plain"`` or ``"latex"``.

    The terms are in order from n = 0. The plain style is for rational numbers.
    """
    first = terms[0]
    words = sums.words(((_power(var, n, style), c) for n, c in terms.items() if c), style, False)
    words[0] = names.rational(first, style) if first in QQ else sums.portable_latex(first)
    if levels is not infinity:
        words.append(f"+ O({_power(var, levels, style)})")
    body = " ".join(words)
    if not exponent:
        return body
    power = _power(var, exponent, style)
    return rf"{power} \bigl({body}\bigr)" if style == "latex" else f"{power}*({body})"


class CharacterSeries(PuiseuxSeries):
    """A Puiseux series that has LaTeX. Its parent is Sage's, and it unpickles as a plain one."""

    def _latex_(self) -> str:
        var, end = latex_variable_name(self.variable()), self.prec()
        starts: dict[Scalar, Scalar] = {}  # by their classes modulo 1
        parts: dict[Scalar, dict[int, Scalar]] = {}
        for exponent, c in zip(self.exponents(), self.coefficients(), strict=True):
            start = starts.setdefault(exponent - exponent.floor(), exponent)
            parts.setdefault(start, {})[int(exponent - start)] = c
        if end is infinity:
            formulas = [formula(e, terms, end, "latex", var) for e, terms in parts.items()]
            return "\n+ ".join(formulas) or "0"
        formulas = [formula(e, parts[e], (end - e).ceil(), "latex", var) for e in parts]
        if QQ(end) - QQ(end).floor() not in starts:
            formulas.append(f"O({_power(var, end, 'latex')})")
        return "\n+ ".join(formulas)
