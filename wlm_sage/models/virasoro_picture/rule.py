"""The rules of the Kac and the Virasoro algebra: keys, text and polynomials. Not the paper's."""

from collections.abc import Mapping
from functools import cache, cached_property

from wlm_sage import limits
from wlm_sage._types import Key, Polynomial, Ring, Scalar
from wlm_sage.arithmetic.sums import Sum, combination, linear_image
from wlm_sage.fusion.keys import Keys
from wlm_sage.fusion.rule import FusionRule, Notation, Presentation
from wlm_sage.fusion.text.evaluator import evaluate
from wlm_sage.fusion.text.scanner import unreadable
from wlm_sage.models.labels import polynomials, weights
from wlm_sage.models.labels.label import Label, indices
from wlm_sage.models.notation.parser import Node, parse
from wlm_sage.models.notation.reader import scan
from wlm_sage.models.tadpole.polynomials import power_in_u, u
from wlm_sage.models.virasoro_picture import labels, products
from wlm_sage.render.names import scripted

_NO_W_MODULE = "this names a W-module, and a Virasoro module is written (2,1) or R_{2,3}^{1,1}"


class _Labels(Keys[Label]):
    """The labels, in the order of their indices k and then as tuples."""

    def __init__(self, p: int, q: int, prefix: str) -> None:
        self._p, self._q, self._prefix = p, q, prefix

    def normalise(self, name: object) -> Label:
        return labels.read_label(self._p, self._q, name, self._prefix)

    def sort_key(self, key: Label) -> tuple[int, ...]:
        return labels.index(self._p, self._q, key), *key

    def samples(self) -> list[Label]:
        p, q = self._p, self._q
        names = [(1, 1), (2, 1), (1, 2), (1, 2 * q, 0, 1), (3 * p, q, min(p - 1, 1), 1)]
        if self._prefix == "Kac":
            names += [(1, q + 1), (p + 1, q, 0, 1)]
        return list(map(self.normalise, names))


class _TypedLabel(Label):
    """A label that a text gives by its indices, and not as the name of a W-module."""


class _VirasoroNotation(Notation[Label]):
    """``Vir[2,1,1,0]`` at the prompt, and the paper's names without their W elsewhere."""

    variables = ("X", "Y")

    def __init__(self, rule: "KacRule") -> None:
        self._rule, self.prefix = rule, rule.prefix

    def name(self, key: Label, style: str, by_weight: bool | str = False) -> str:
        if by_weight:
            raise ValueError("Virasoro modules have no names by weight here: use their labels")
        if style in ("plain", "ascii"):
            return f"{self.prefix}[{indices(key)}]"
        r, s, a, b = key
        return scripted("R", f"{r},{s}", f"{a},{b}", style) if a or b else f"({r},{s})"

    def module_of_weight(self, h: Scalar) -> str | None:
        _, in_kac_table = weights.momentum_of_weight(self._rule.p, self._rule.q, h)
        return "a module of that weight, given by its label as A[r,s]" if in_kac_table else None

    def parse(self, text: str) -> Node:
        """Return the tree of a text."""

        def read_label(p: int, q: int, name: object) -> Label:
            return _TypedLabel(*labels.read_vertices(p, q, name, self.prefix))

        for token in scan(text):
            if token.kind in ("W", "ketw"):
                raise unreadable(text, token.start, token.end, _NO_W_MODULE)
        return parse(text, self._rule.p, self._rule.q, read_label=read_label)

    def read(self, text: str) -> Sum[Label]:
        def module(leaf: tuple[str, Key]) -> Sum[Label]:
            letter, key = leaf
            if letter not in ("", "Vir", "Kac") or not isinstance(key, _TypedLabel):
                raise ValueError(_NO_W_MODULE)
            return self._rule.named(tuple(key))

        return evaluate(self._rule, text, self.parse(text), module)


class _VirasoroPresentation(Presentation[Label]):
    """The quotient by the one relation (T_p(X/2) - T_q(Y/2)) u_p(X) u_q(Y)."""

    variables = ("X", "Y")
    denominator = 1

    def __init__(self, p: int, q: int) -> None:
        self._p, self._q = p, q

    def relations(self, ring: Ring) -> list[Polynomial]:
        steps = self._p * self._q * (self._p + self._q) // 5
        limits.check("the quotient ring", steps=steps, instead="compute with modules")
        return [polynomials.fold_relation(self._p, self._q, ring)]

    def polynomial(self, x: Sum[Label], ring: Ring) -> Polynomial:
        content = linear_image(labels.kac_content, x)
        steps = sum(i * j * (i + j) // 40 for i, j in content)
        limits.check("this polynomial", steps=steps, instead="compute with modules")
        terms = (polynomials.outer(u(i), u(j), ring) * ring(c) for (i, j), c in content.items())
        return ring.sum(terms)

    def in_modules(self, terms: dict[tuple[int, ...], Scalar]) -> Sum[Label]:
        p, q, power = self._p, self._q, cache(power_in_u)
        rows = polynomials.by_first_exponent(terms)
        m, n = 1 + max(rows, default=0), 1 + max((n for _, n in terms), default=0)
        steps = len(rows) * (m * n * (1 + min(m // p, n // q)) + (m + n) ** 2 // 10) // 4
        limits.check("decomposing this polynomial", steps=steps, instead="use a smaller degree")

        def in_modules(m: int) -> Sum[Label]:
            left = products.by_index(p, power_in_u(m))
            return products.fold(p, q, left, products.by_index(q, linear_image(power, rows[m])))

        return combination((in_modules(m), 1) for m in rows)


class KacRule(FusionRule[Label]):
    """The fusion rules of all Kac modules of LM(p,q)."""

    name, prefix = "Kac fusion algebra", "Kac"
    unit = {Label(1, 1): 1}

    def __init__(self, p: int, q: int) -> None:
        self.p, self.q, self.keys = p, q, _Labels(p, q, self.prefix)
        self.model_name = f"WLM({p},{q})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, KacRule) and self.title == other.title

    def __hash__(self) -> int:
        return hash((self.p, self.q, self.name))

    @property
    def title(self) -> str:
        return f"{self.name} of LM({self.p},{self.q})"

    @cached_property
    def notation(self) -> _VirasoroNotation:
        return _VirasoroNotation(self)

    def term_bound(self, x: Label, y: Label) -> int:
        return products.term_bound(self.p, self.q, x, y)

    def product(self, x: Label, y: Label) -> Sum[Label]:
        return products.product(self.p, self.q, x, y)

    def named(self, name: object) -> Sum[Label]:
        r, s, a, b = given = labels.read_vertices(self.p, self.q, name, self.prefix)
        if self.prefix == "Kac" and labels.is_sum(self.p, self.q, given):
            return self.product(Label(r, 1, a, 0), Label(1, s, 0, b))
        return super().named(given)

    def includes(self, other: FusionRule[Key]) -> bool:
        return other in (self, VirasoroRule(self.p, self.q))

    def converted(self, source: FusionRule[Key], x: Sum[Key]) -> Sum[Label]:
        if isinstance(source, KacRule) or not x:
            return {self.keys.normalise(key): c for key, c in x.items()}
        raise TypeError(
            f"there is no map from the {source.title} to the {self.title}: a W-module is an "
            "infinite sum of Virasoro modules, whose first terms branching(level) gives"
        )


class VirasoroRule(KacRule):
    """The fundamental fusion rules of LM(p,q): the part that (2,1) and (1,2) generate."""

    name, prefix = "Virasoro fusion algebra", "Vir"

    @property
    def presentation(self) -> Presentation[Label]:
        return _VirasoroPresentation(self.p, self.q)

    def generators(self) -> Mapping[str, Sum[Label]]:
        return {"X": self.named((2, 1)), "Y": self.named((1, 2))}
