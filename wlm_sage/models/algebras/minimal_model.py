"""
The Verlinde algebra of the Virasoro minimal model, as a quotient. This is not in the paper.

The boundary modules are set to 0, and (r,s) is identified with (p-r,q-s).
"""

from functools import cached_property

from scipy.sparse import csr_array, kron

from wlm_sage import limits
from wlm_sage._types import Key, Scalar, SparseArray
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.matrices import array_of_rows
from wlm_sage.arithmetic.sums import Sum, linear_image
from wlm_sage.errors import shown
from wlm_sage.fusion.keys import FiniteKeys
from wlm_sage.models.algebras import sites
from wlm_sage.models.algebras.notation import ModuleNotation
from wlm_sage.models.algebras.rule import QuotientRule
from wlm_sage.models.labels import fold
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.labels.order import read_label
from wlm_sage.render.names import scripted
from wlm_sage.spectral.shapes import Points


class _KacLabels(FiniteKeys[Label]):
    """The lesser of (r,s) and (p-r,q-s), for r < p and s < q, by r and then by s."""

    def __init__(self, p: int, q: int) -> None:
        self._p, self._q, self.size = p, q, (p - 1) * (q - 1) // 2

    def index(self, key: Label) -> int:
        return (key.r - 1) * (self._q - 1) + key.s - 1

    def at(self, position: int) -> Label:
        r, s = divmod(position, self._q - 1)
        return Label(r + 1, s + 1)

    def normalise(self, name: Key) -> Label:
        p, q = self._p, self._q
        label = read_label(p, q, name)
        if fold.cycles(p, q, label):
            raise ValueError(
                f"{shown(tuple(name))} is not a Kac label: it needs r < {p} and s < {q}"
            )
        return min(label, Label(p - label.r, q - label.s))


def _truncated(rho: int, r: int, r2: int) -> range:
    """Return the product of r and r2 in su(2) at level rho - 2, by dimensions."""
    return range(abs(r - r2) + 1, min(r + r2, 2 * rho - r - r2), 2)


def _truncated_array(rho: int, r: int) -> SparseArray:
    """Return the array whose row r2 - 1 is the :func:`_truncated` product of r and r2."""
    rows = [[(k - 1, 1) for k in _truncated(rho, r, r2)] for r2 in range(1, rho)]
    return array_of_rows(rho - 1, rows)


class _KacNotation(ModuleNotation[Label]):
    """The fields have a letter, which tells them from the W-modules with the same indices."""

    def paper_name(self, key: Label, style: str) -> str:
        pair = f"{key.r},{key.s}"
        return f"V({pair})" if style in ("plain", "ascii") else scripted("V", pair, "", style)


class MinimalModelRule(QuotientRule[Label]):
    """The product of two truncated Clebsch-Gordan series."""

    name, call = "Virasoro minimal model algebra", "minimal_model_algebra"
    prefix = readable = "V"
    has_modules = has_characters = has_direct_sums = True
    has_integer_dimensions = False

    def __init__(self, p: int, q: int) -> None:
        super().__init__(p, q)
        if p == 1:
            raise ValueError(
                f"{self.model_name} has no minimal model: its Kac table is empty unless p > 1"
            )
        self.keys, self.unit = _KacLabels(p, q), {Label(1, 1): 1}

    def term_bound(self, x: Label, y: Label) -> int:
        return min(x.r, y.r) * min(x.s, y.s)

    def product(self, x: Label, y: Label) -> Sum[Label]:
        limits.check("this product", entries=self.term_bound(x, y), instead="use smaller indices")
        rs, ss = _truncated(self.p, x.r, y.r), _truncated(self.q, x.s, y.s)
        return linear_image(self.image, {Label(r, s): 1 for r in rs for s in ss})

    def whole_matrix(self, x: Label) -> SparseArray:
        """Return the matrix of x on the Kac table, with its second half folded onto the first."""
        n = self.keys.size
        entries = 2 * n * self.term_bound(x, Label(self.p, self.q))
        limits.check("this fusion matrix", memory=50 * entries, instead="take single products")
        rows = kron(_truncated_array(self.p, x.r), _truncated_array(self.q, x.s), "csr")[:n]
        return csr_array(rows[:, :n] + rows[:, : n - 1 : -1])

    def image(self, label: Label) -> Sum[Label]:
        p, q = self.p, self.q
        return {} if fold.cycles(p, q, label) else {min(label, Label(p - label.r, q - label.s)): 1}

    def relations(self) -> list[Sum[Label]]:
        p, q = self.p, self.q
        return [{Label(p, 1): 1}, {Label(1, q): 1}, {Label(p - 1, 1): 1, Label(1, q - 1): -1}]

    def points_of_kind(self, kind: sites.Kind) -> Points:
        return ((0, 0),) if all(kind) else ()

    @cached_property
    def notation(self) -> ModuleNotation[Label]:
        return _KacNotation(self)

    def module(self, key: Label) -> KindLabel:
        return KindLabel("L", key.r, key.s)

    def key_of(self, irreducible: KindLabel) -> Label | None:
        return Label(irreducible.r, irreducible.s) if irreducible.kind == "L" else None

    def from_kind_label(self, key: KindLabel, letter: str) -> Sum[Label]:
        return self.named(key[1:]) if key.kind == "L" else super().from_kind_label(key, letter)

    def fp_dimension(self, x: Label) -> Scalar:
        """Return the product of the quantum numbers sin(n pi / rho) / sin(pi / rho)."""
        order = 2 * self.p * self.q
        cyclotomic.field(order)  # refuses a model whose numbers are out of reach
        exponents = (
            (self.q * m + self.p * n, 1)
            for m in range(1 - x.r, x.r, 2)
            for n in range(1 - x.s, x.s, 2)
        )
        return cyclotomic.root_sum(order, exponents)
