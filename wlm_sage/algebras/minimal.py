"""The Verlinde algebra of the Virasoro minimal model, as a quotient."""

from typing import Any

from wlm_sage import limits
from wlm_sage.algebras.image import ImageAlgebra
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.characters import transformations
from wlm_sage.errors import shown
from wlm_sage.labels import fold
from wlm_sage.labels.label import KindLabel, Label
from wlm_sage.labels.order import Keys, read_label
from wlm_sage.limits import Cost
from wlm_sage.webs.shapes import Points


class _KacLabels(Keys):
    """The lesser of (r,s) and (p-r,q-s), for r < p and s < q, by r and then by s."""

    def __init__(self, p: int, q: int) -> None:
        self._p, self._q, self.size = p, q, (p - 1) * (q - 1) // 2

    def index(self, key: Label) -> int:
        return (key.r - 1) * (self._q - 1) + key.s - 1

    def at(self, position: int) -> Label:
        r, s = divmod(position, self._q - 1)
        return Label(r + 1, s + 1)

    def normalise(self, name: Any) -> Label:
        p, q = self._p, self._q
        label = read_label(p, q, name)
        if fold.cycles(p, q, label):
            raise ValueError(f"{shown(tuple(name))} is no Kac label: it needs r < {p} and s < {q}")
        return min(label, Label(p - label.r, q - label.s))


def _truncated(rho: int, r: int, r2: int) -> range:
    return range(abs(r - r2) + 1, min(r + r2, 2 * rho - r - r2), 2)


class MinimalModelAlgebra(ImageAlgebra):
    r"""
    The fundamental algebra with the boundary modules set to 0 and `(r,s) = (p-r,p'-s)`.

    This is the Verlinde algebra of the Virasoro minimal model `M(p,p')`.

    EXAMPLES:

    The Ising model::

        sage: from wlm_sage import WLM
        sage: V = WLM(3, 4).minimal_model_algebra()
        sage: one, sigma, epsilon = V.basis()
        sage: sigma^2, sigma * epsilon, epsilon^2
        (V[1,1] + V[1,3], V[1,2], V[1,1])
    """

    _name = "Virasoro minimal model algebra"
    _call = "minimal_model_algebra"

    def __init__(self, model: Any, base_ring: Any) -> None:
        if model._p == 1:
            raise ValueError(f"{model} has no minimal model: its Kac table is empty unless p > 1")
        super().__init__(model, base_ring, _KacLabels(model._p, model._q), "V", {Label(1, 1): 1})

    def _rule(self, inner: bool, inner2: bool, even: bool) -> Points:
        return ((0, 0),) if inner and inner2 and even else ()

    def _image(self, label: Label) -> dict[Label, int]:
        p, q = self._p, self._q
        return {} if fold.cycles(p, q, label) else {min(label, Label(p - label.r, q - label.s)): 1}

    def _lift(self, key: Label) -> dict[Label, int]:
        return {key: 1}

    def _relations(self) -> list[dict[Label, Any]]:
        p, q = self._p, self._q
        return [{Label(p, 1): 1}, {Label(1, q): 1}, {Label(p - 1, 1): 1, Label(1, q - 1): -1}]

    def _irreducible_key(self, irreducible: KindLabel) -> Label | None:
        return Label(irreducible.r, irreducible.s) if irreducible.kind == "L" else None

    def _product_bound(self, x: Label, y: Label) -> int:
        return min(x.r, y.r) * min(x.s, y.s)

    def _product(self, x: Label, y: Label) -> dict[Label, int]:
        limits.check(Cost(entries=self._product_bound(x, y)), "this product", "use smaller indices")
        rs, ss = _truncated(self._p, x.r, y.r), _truncated(self._q, x.s, y.s)
        return self._image_of({Label(r, s): 1 for r in rs for s in ss})

    def _fp_dimension(self, key: Label) -> Any:
        from sage.rings.qqbar import AA, QQbar

        def sine(n: int, rho: int) -> Any:
            return AA((QQbar.zeta(2 * rho) ** n).imag())

        p, q = self._p, self._q
        cyclotomic.real_field(2 * p * q)  # refuses a model whose numbers are out of reach
        return sine(key.r, p) * sine(key.s, q) / (sine(1, p) * sine(1, q))

    def _fp_is_ring_map(self) -> bool:
        return True

    def s_matrix(self, ring: Any = None) -> Any:
        r"""
        Return the modular matrix `S` of the minimal model's characters, in basis order.

        .. MATH::

            S_{rs,ab} = 2 \sqrt{2/pp'} \, (-1)^{1+sa+rb} \sin(\pi p' ra/p) \sin(\pi p sb/p')

        INPUT:

        - ``ring`` -- ``CDF`` or a ``ComplexField`` for floats; by default the matrix is exact,
          over the field of the model's ``modular_data()``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: S = WLM(3, 4).minimal_model_algebra().s_matrix()
            sage: S[0,0], S[0,1]^2, S[1,1], S^2 == 1
            (1/2, 1/2, 0, True)
        """
        return transformations.s_matrix(self._p, self._q, "M", ring)
