"""Algebras and elements from text, and as LaTeX and tables."""

from collections.abc import Iterable
from functools import lru_cache, partial
from typing import Any

from wlm_sage._mixin import Mixin
from wlm_sage.algebras import evaluation
from wlm_sage.errors import shown
from wlm_sage.labels import factors, fold
from wlm_sage.labels.label import KindLabel, Label, indices, rank
from wlm_sage.labels.order import ListedKeys
from wlm_sage.notation import names as module_names
from wlm_sage.render import display, names, sums
from wlm_sage.render.table import Axis, Table

from sage.rings.rational_field import QQ
from sage.structure.element import Element

_MOST_TYPESET = 1000  # terms; a notebook shows a longer sum as plain text


def _flag(by_weight: Any) -> bool:
    if by_weight not in (True, False):
        raise TypeError(f"by_weight must be True or False, not {shown(by_weight)}")
    return bool(by_weight)


@lru_cache(maxsize=4096)
def _name(p: int, q: int, prefix: str, key: Any, style: str, by_weight: bool) -> str:
    """Return the name of a basis element; the plain styles have that of ``repr``."""
    if by_weight:
        module = KindLabel("L", key.r, key.s) if prefix == "V" else key
        if (isinstance(module, KindLabel) and module.kind != "*") or (
            isinstance(module, Label) and rank(module) == 1 and fold.cycles(p, q, module)
        ):
            return module_names.irreducible(factors.lowest_weight(p, q, module), style)
    if style in ("plain", "ascii"):
        return f"{prefix}[{indices(key)}]"
    return module_names.module(key, style, prefix)


class TextMethods(Mixin):
    """The methods of an algebra that read and write text."""

    def _from_text(self, text: str) -> Any:
        return evaluation.element(self, text)

    def _name_of(self, key: Any, style: str, by_weight: bool = False) -> str:
        return _name(self._p, self._q, self.prefix(), key, style, by_weight)

    def _latex_term(self, key: Any) -> str:
        return self._name_of(key, "latex")

    def _ascii_art_term(self, key: Any) -> Any:
        return self._monomial(key)._ascii_art_()

    def _unicode_art_term(self, key: Any) -> Any:
        return self._monomial(key)._unicode_art_()

    def _latex_(self) -> str:
        model, ring = self._model._latex_(), self.base_ring()
        over = "" if ring is QQ else rf"\text{{ over }}{sums.portable_latex(ring)}"
        if self._name == "fundamental fusion algebra":
            return rf"\mathrm{{Fund}}[{model}]{over}"
        return rf"\text{{{self._name[0].upper()}{self._name[1:]} of }}{model}{over}"

    def _table_terms(self, modules: Iterable[Any] | None) -> int:
        """Return an estimate of the number of terms in a product of two of these keys."""
        if modules is None:
            return min(self._p * self._q // 4, self._keys.size) + 1
        paper = self.prefix() == "W"
        of_pair = partial(fold.term_bound, self._p, self._q) if paper else self._product_bound
        bound = max(1, *(of_pair(key, key) for key in modules))
        # In a large model no two terms are alike, which makes them slower to lay out.
        return bound if bound < 4096 else 8 * bound

    def fusion_table(self, modules: Any = None, by_weight: bool = False) -> Table:
        r"""
        Return the Cayley table: the product of each module with each.

        INPUT:

        - ``modules`` -- a list of basis elements, labels or text, for the rows and the columns
          (default: the whole basis)
        - ``by_weight`` -- boolean (default: ``False``); whether to name irreducibles `W(h)`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(3, 4).minimal_model_algebra().fusion_table(by_weight=True)
            Products in the Virasoro minimal model algebra of WLM(3,4)
            *       | W(0)     W(1/16)        W(1/2)
            --------+--------------------------------
            W(0)    | W(0)     W(1/16)        W(1/2)
            W(1/16) | W(1/16)  W(0) + W(1/2)  W(1/16)
            W(1/2)  | W(1/2)   W(1/16)        W(0)
            sage: T = WLM(2, 3).fusion_algebra().fusion_table([(2, 1), "W(1/3)"])
            sage: T[(2, 1), (1, 3)]
            W[2,3]

        TESTS::

            sage: WLM(2, 3).fusion_algebra().fusion_table(["2(2,1)"])
            Traceback (most recent call last):
            ...
            ValueError: a single module is needed here, not 2*W[2,1]
        """
        by_weight, keys = _flag(by_weight), self._keys
        if modules is not None:
            if isinstance(modules, str | Element) or not isinstance(modules, Iterable):
                raise TypeError(f"modules must be a list, such as [(2, 1)], not {shown(modules)}")
            modules = tuple(dict.fromkeys(map(self._module_key, modules)))
            keys = ListedKeys(modules, lambda key: key)
        if not keys.size:
            raise ValueError("a fusion table needs at least one module")

        def read(name: Any) -> Any:
            key = self._module_key(name)
            if modules is not None and key not in modules:
                raise ValueError(f"{self._name_of(key, 'plain')} is not among this table's modules")
            return key

        axis = Axis(keys.size, keys.at, read, lambda k, style: self._name_of(k, style, by_weight))
        return Table(
            (self, "fusion_table", modules, by_weight),
            f"Products in the {self._title()}",
            (axis, axis),
            lambda x, y: self._from_terms(self._product(x, y)),
            lambda product, style: product._words(style, by_weight),
            terms=self._table_terms(modules),
            fusion=self.prefix() in "WE",
        )


class TextElementMethods(Mixin):
    """The methods of an element that write it."""

    def _words(self, style: str, by_weight: bool) -> list[str]:
        algebra = self.parent()
        p, q, prefix = algebra._p, algebra._q, algebra.prefix()
        terms = self._sorted_items_for_printing()
        named = ((_name(p, q, prefix, key, style, by_weight), c) for key, c in terms)
        return sums.words(named, style, direct=prefix in "WE")

    def _latex_(self) -> str:
        return self.text("latex")

    def _ascii_art_(self) -> Any:
        return display.ascii_art(self.text("ascii"))

    def _unicode_art_(self) -> Any:
        return display.unicode_art(self.text("unicode"))

    def _repr_latex_(self) -> str | None:
        few = len(self.monomial_coefficients(copy=False)) <= _MOST_TYPESET
        return display.notebook_latex(self._latex_()) if few else None

    def text(self, style: str = "plain", by_weight: bool = False) -> str:
        r"""
        Return this element as a string. With rational coefficients, its algebra reads that back.

        INPUT:

        - ``style`` -- ``"plain"`` (default) or ``"ascii"``, as at the prompt; or ``"unicode"`` or
          ``"latex"``, in the paper's notation, as from ``unicode_art`` and ``latex``
        - ``by_weight`` -- boolean (default: ``False``); whether to name irreducibles `W(h)`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: x = W[1,3]^2
            sage: x.text("unicode")
            '(1,3) ⊕ ℛ₁,₃⁰˒²'
            sage: print(x.text("latex", by_weight=True))
            \mathcal{W}(\tfrac{1}{3}) \oplus (\mathcal{R}_{1,3}^{0,2})_{\mathcal{W}}
            sage: W(x.text(by_weight=True)) == x
            True

        TESTS::

            sage: x.text("tex")
            Traceback (most recent call last):
            ...
            ValueError: the style must be one of plain, ascii, unicode, latex, not 'tex'
        """
        style, by_weight = names.checked_style(style), _flag(by_weight)
        return " ".join(self._words(style, by_weight))
