"""The objects of the tensor category, as users get them."""

from __future__ import annotations

import operator
from functools import reduce
from typing import TYPE_CHECKING

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Graphics, Matrix, Scalar
from wlm_sage.arithmetic import sparse
from wlm_sage.errors import integer
from wlm_sage.fusion.rule import checked_by_weight
from wlm_sage.models.category import arguments, loewy, maps, ribbon, summands, text, traces
from wlm_sage.models.category.representations import (
    BasisRepresentation,
    DirectSum,
    Dual,
    Representation,
    TensorProduct,
    direct_sum,
    tensor_power,
    tensor_product,
)
from wlm_sage.models.labels.label import Label
from wlm_sage.render import figures
from wlm_sage.render.display import Formula
from wlm_sage.render.figures.scene import Scene

from sage.rings.integer_ring import ZZ

if TYPE_CHECKING:
    from wlm_sage.models.category.category import TensorCategory
    from wlm_sage.models.category.morphism import QuantumGroupMorphism


class QuantumGroupModule(Formula):
    r"""
    A module of the quantum group: a basis with integer weights, and four matrices.

    ``V*W`` is the tensor product, in which the vector `(i,j)` has the position
    `i \dim W + j`. ``V + W`` is the direct sum, ``n*V`` has `n` terms and ``V^n`` has `n` factors.
    Matrices are computed only when they are needed.

    Modules are equal if they were built alike, apart from brackets and unit factors. Isomorphic
    modules need not be equal: :meth:`decomposition` gives the isomorphisms.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: C = WLM(2, 3).tensor_category()
        sage: V = C[2,1] * (C[1,2] + 2*C[1,3]); V
        C[2,1]*(C[1,2] + 2*C[1,3])
        sage: latex(V)
        \mathcal{C}_{2,1} \otimes (\mathcal{C}_{1,2} \oplus 2\mathcal{C}_{1,3})
        sage: (V * V) * V == V * C[1,1] * V^2, C[2,1]^2 == C[2,1,1,0]
        (True, False)

    TESTS::

        sage: TestSuite(V.dual()).run()
        sage: V * WLM(3, 4).tensor_category()[2,1]
        Traceback (most recent call last):
        ...
        TypeError: C[2,1] belongs to WLM(3,4), and cannot be used in WLM(2,3): all modules must
        come from one model
    """

    def __init__(self, category: TensorCategory, representation: Representation) -> None:
        self._category = category
        self._representation = representation

    def __reduce__(self) -> Reduction:
        C, V = self._category, self._representation
        if isinstance(V, BasisRepresentation):
            return by_method(C, "__call__", C._label(V.key))
        if isinstance(V, Dual):
            return by_method(C._module(V.original), "dual")
        if isinstance(V, TensorProduct):
            return reduce, (operator.mul, [C._module(factor) for factor in V.factors])
        assert isinstance(V, DirectSum)
        if len(V.runs) == 1:
            return operator.mul, (V.runs[0][1], C._module(V.runs[0][0]))
        return by_method(C, "__call__", [n * C._module(term) for term, n in V.runs])

    def _repr_(self) -> str:
        return self._art("plain")

    def _art(self, style: str) -> str:
        return text.name(self._representation, style)

    def _latex_(self) -> str:
        return self._art("latex")

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, QuantumGroupModule) and self._representation == other._representation
        )

    def __hash__(self) -> int:
        return hash(self._representation)

    def _term(self, other: object) -> QuantumGroupModule:
        """Return ``other`` as a term of a direct sum, where a number is a multiple of the unit."""
        C = self._category
        return C[1, 1] * other if arguments.is_number(other) else C(other)

    def __add__(self, other: object) -> QuantumGroupModule:
        return self._category([self, self._term(other)])

    def __radd__(self, other: object) -> QuantumGroupModule:
        return self._term(other) + self

    def __sub__(self, other: object) -> QuantumGroupModule:
        raise TypeError("modules have no differences: subtract in the fusion algebra instead")

    __rsub__ = __sub__

    def __mul__(self, other: object) -> QuantumGroupModule:
        C, V = self._category, self._representation
        if arguments.is_number(other):
            return C._module(direct_sum(V.group, [(V, arguments.multiplicity(other))]))
        return C._module(tensor_product(V.group, V, C._read(other)))

    def __rmul__(self, other: object) -> QuantumGroupModule:
        return self * other if arguments.is_number(other) else self._category(other) * self

    def __pow__(self, n: object) -> QuantumGroupModule:
        power = tensor_power(self._representation, integer(n, "the number of factors", 0))
        return self._category._module(power)

    def dimension(self) -> Scalar:
        r"""
        Return the dimension, which is the Frobenius-Perron dimension in the fusion algebra.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: (WLM(4, 5).tensor_category()[4,5,1,1]^2).dimension()
            6400
        """
        return ZZ(self._representation.dimension)

    def weights(self) -> list[Scalar]:
        r"""
        Return the integer weight `k` of each basis vector.

        With `\zeta = e^{2\pi i/4pp'}`, the Cartan elements act as `K_+ = \zeta^{2p'k}` and
        `K_- = \zeta^{-2pk}`. These are not conformal weights.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category()[2,1,1,0].weights()
            [6, 0, 0, -6]
        """
        return [ZZ(k) for k in self._representation.weights]

    def generators(self) -> tuple[Matrix, ...]:
        r"""
        Return the matrices of `e_+`, `f_+`, `e_-` and `f_-`, which act on columns.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).tensor_category()[1,2].generators()
            (
            [0 0]  [0 0]  [0 1]  [0 0]
            [0 0], [0 0], [0 0], [1 0]
            )
        """
        V = self._representation
        matrices = [A for action in V.actions for A in action]
        return tuple(sparse.as_matrix(V.group.field, V.dimension, V.dimension, A) for A in matrices)

    def dual(self) -> QuantumGroupModule:
        r"""
        Return the dual module, in the dual basis. It is isomorphic to this one.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: V = WLM(2, 3).tensor_category()[4,1].dual(); V
            C[4,1].dual()
            sage: V.weights(), V.decomposition()[0]
            ([-9, -3], [Label(r=4, s=1, a=0, b=0)])
        """
        V = self._representation
        return self._category._module(Dual(V.group, V) if V.dimension else V)

    def quantum_dimension(self) -> Scalar:
        r"""
        Return the trace of the pivotal element. It is 0 on projectives, and for ranks 2 and 3.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(3, 4).tensor_category()
            sage: C[1,2].quantum_dimension()^2, C[1,4].quantum_dimension()
            (2, 0)
        """
        return traces.quantum_dimension(self._representation)

    def identity(self) -> QuantumGroupMorphism:
        r"""
        Return the identity morphism.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category()[1,2].identity()
            Identity morphism of C[1,2]
        """
        return self._category._morphism(maps.identity(self._representation))

    def twist(self) -> QuantumGroupMorphism:
        r"""
        Return the ribbon twist `\theta`, as a morphism.

        On a basis module its one eigenvalue is `e^{2\pi i\Delta}`, for the lowest weight `\Delta`
        of the W-module, and its largest Jordan cell has the size of that module's rank.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(2, 3).tensor_category()
            sage: C[2,1].twist() == C.field().gen()^15    # the weight is 15/24
            True
            sage: nilpotent = C[2,3,1,1].twist() - 1
            sage: nilpotent^2 == 0, nilpotent^3 == 0
            (False, True)
        """
        return self._category._morphism(ribbon.twist(self._representation))

    def decomposition(self) -> tuple[list[Label], QuantumGroupMorphism, QuantumGroupMorphism]:
        r"""
        Return the indecomposable summands, found by linear algebra and not by the fusion rules.

        OUTPUT: ``(labels, I, P)``, where ``I`` is an isomorphism from ``C(labels)`` to this
        module and ``P`` is its inverse

        The ``blocks()`` of ``I`` and ``P`` are the inclusions and the projections, if this module
        is not a sum. They are a choice, which the manual states and every release keeps.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(2, 3).tensor_category()
            sage: labels, I, P = (C[2,1] * C[2,1,1,0]).decomposition()
            sage: I
            Isomorphism from 2*C[2,1] + 2*C[4,1] to C[2,1]*C[2,1,1,0]
            sage: C(labels) == I.domain(), P * I == 1
            (True, True)

        TESTS::

            sage: (WLM(11, 13).tensor_category()[11,13,1,1]^2).decomposition()
            Traceback (most recent call last):
            ...
            wlm_sage.errors.LimitError: the decomposition, for a tensor product of dimension
            327184, needs about ... entries, past the limit of 2,000,000: ...
        """
        C, (found, I, P) = self._category, summands.decomposition(self._representation)
        return [C._label(key) for key in found], C._morphism(I), C._morphism(P)

    def layers(self) -> list[dict[tuple[str, int, int], Scalar]]:
        r"""
        Return the radical layers, from the top down. For a basis module they are the socle layers.

        OUTPUT: a list of dictionaries; the key ``("+", r, s)`` is the simple module `X^+(r,s)`

        These are the layers of the quantum group's module. Together they are the composition
        factors of the W-module, without its factors `L(r,s)` from the minimal model. For a sum of
        labels this is a closed form, which works in any model.

        .. SEEALSO:: :meth:`plot_layers`, :meth:`decomposition`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category()[2,1,1,0].layers()
            [{('+', 1, 1): 1}, {('-', 1, 1): 2}, {('+', 1, 1): 1}]
            sage: WLM(1000, 1001).tensor_category()[1000,1001,7,9].layers()[2]
            {('+', 7, 9): 4, ('+', 993, 992): 2}
        """
        found = loewy.layers(summands.multiplicities(self._representation))
        return [{(e, r, s): ZZ(n) for (e, r, s), n in sorted(x.items())} for x in found]

    def _scenes(self, by_weight: object) -> list[Scene]:
        V, by_weight = self._representation, checked_by_weight(by_weight)
        return loewy.scenes(V.group, summands.multiplicities(V), by_weight)

    def plot_layers(self, by_weight: object = False, **options: object) -> Graphics:
        r"""
        Return the Loewy diagram of each different summand, as Sage graphics.

        An arrow means that a generator has a non-zero entry from one composition factor to one of
        the next layer. The caption says which factors of the W-module the diagram lacks.

        INPUT:

        - ``by_weight`` -- (default: ``False``) ``True`` to show each factor as the conformal
          weight of the W-irreducible of the same name, or ``"all"`` to name the W-module by its
          weights too
        - ``options`` -- any options of Sage's ``show``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category()[2,3,1,1].plot_layers(by_weight=True)
            Graphics object consisting of 2 graphics primitives
        """
        return figures.as_graphics(self._scenes(by_weight), **options)

    def tikz_layers(self, by_weight: object = False, **options: object) -> str:
        r"""
        Return the figure of :meth:`plot_layers` as TikZ code.

        The document must load amsmath, amssymb, graphicx and tikz.

        INPUT:

        - ``by_weight`` -- (default: ``False``) as for :meth:`plot_layers`
        - ``width``, ``height`` -- (default: 328 and 500) the greatest size, in points

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category()[2,3,1,1].tikz_layers().count(r"\draw[->]")
            32
        """
        name = text.short_name(self._representation, "ascii")
        comment = f"The layers of the quantum-group module {name} of {self._category.model()}"
        return figures.as_tikz(self._scenes(by_weight), comment, **options)
