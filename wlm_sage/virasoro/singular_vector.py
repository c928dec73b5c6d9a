"""A singular vector as users see it."""

from itertools import groupby

from wlm_sage._pickling import Reduction
from wlm_sage._types import Scalar
from wlm_sage.render import display, sums
from wlm_sage.virasoro import verma
from wlm_sage.virasoro.words import Word


def _name(word: Word, style: str) -> str:
    """Return the product of the modes of ``word``, with powers."""
    mode, power, times = (
        ("L_{{-{}}}", "^{{{}}}", " ") if style == "latex" else ("L(-{})", "^{}", "*")
    )
    runs = ((n, len(list(run))) for n, run in groupby(word))
    return times.join(mode.format(n) + (power.format(k) if k > 1 else "") for n, k in runs)


class SingularVector(display.Formula):
    r"""
    A singular vector of a Verma module, as the operator `L_{-1}^l + \dots` that makes it.

    EXAMPLES::

        sage: from wlm_sage import virasoro_module
        sage: chi = virasoro_module(0, 1/3).singular_vector(3); chi
        L(-1)^3 - 8/3*L(-2)*L(-1) + 4/9*L(-3)
        sage: latex(chi)
        L_{-1}^{3} - \tfrac{8}{3}L_{-2} L_{-1} + \tfrac{4}{9}L_{-3}
    """

    def __init__(self, c: Scalar, h: Scalar, level: int, reduction: Reduction) -> None:
        self._data, self._reduction = (c, h, level), reduction
        self._terms = {word: x for (word, _), x in verma.singular_vector(c, h, level).items()}

    def monomial_coefficients(self) -> dict[Word, Scalar]:
        r"""
        Return the coefficients that are not zero; the key `(2, 1)` stands for `L_{-2} L_{-1}`.

        EXAMPLES::

            sage: from wlm_sage import virasoro_module
            sage: virasoro_module(0, 5/8).singular_vector(2).monomial_coefficients()
            {(1, 1): 1, (2,): -3/2}
        """
        return dict(sorted(self._terms.items()))

    def _art(self, style: str) -> str:
        terms = ((_name(word, style), x) for word, x in self.monomial_coefficients().items())
        return " ".join(sums.words(terms, style, direct=False))

    def _repr_(self) -> str:
        return self._art("plain")

    def _latex_(self) -> str:
        return self._art("latex")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SingularVector) and self._data == other._data

    def __hash__(self) -> int:
        return hash(self._data)

    def __reduce__(self) -> Reduction:
        return self._reduction
