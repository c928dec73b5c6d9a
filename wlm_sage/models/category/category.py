"""The tensor category of a model, as users get it."""

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Matrix, Ring, SageObject, Scalar
from wlm_sage.arithmetic import sparse
from wlm_sage.errors import integer, shown
from wlm_sage.models.category import arguments, keys, maps, recoupling, ribbon, summands
from wlm_sage.models.category.group import quantum_group
from wlm_sage.models.category.keys import Key
from wlm_sage.models.category.maps import Map
from wlm_sage.models.category.module import QuantumGroupModule
from wlm_sage.models.category.morphism import QuantumGroupMorphism
from wlm_sage.models.category.representations import (
    BasisRepresentation,
    Representation,
    basis,
    direct_sum,
    keys_of,
)
from wlm_sage.models.category.verification import verify
from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import read_label
from wlm_sage.render.display import Formula
from wlm_sage.render.report import VerificationReport

from sage.rings.integer_ring import ZZ
from sage.structure.unique_representation import UniqueRepresentation


class TensorCategory(UniqueRepresentation, Formula):
    r"""
    A ribbon category of quantum-group modules with the fusion rules of WLM(p,p').

    Its indecomposable objects ``C[r,s,a,b]`` have the labels of the fundamental algebra, which is
    its split Grothendieck ring. It is not from the paper, and it is **not shown** to be equivalent
    to a category of W-modules: it lacks their composition factors from the minimal model.

    ``C(x)`` is the module of a label, of a sum of labels in the fundamental algebra, of text for
    such a sum, or the direct sum of a list of these. They also do wherever a module is taken.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: M = WLM(2, 3); W = M.fusion_algebra()
        sage: C = M.tensor_category(); C
        Tensor category of WLM(2,3)
        sage: C[2,6], C(W[2,1]^3), C([(1,2), "2 (1,1)"])
        (C[4,3], 2*C[2,1] + 2*C[4,1], C[1,2] + 2*C[1,1])

    TESTS::

        sage: TestSuite(C).run()
        sage: C(W[2,1] - W[1,2])
        Traceback (most recent call last):
        ...
        ValueError: the multiplicity of a module must be an integer of at least 0, not -1
    """

    def __init__(self, model: SageObject) -> None:
        self._model = model
        self._group = quantum_group(*map(int, model.parameters()))

    def __reduce__(self) -> Reduction:
        return by_method(self._model, "tensor_category")

    def _repr_(self) -> str:
        return f"Tensor category of {self._model}"

    def _art(self, style: str) -> str:
        return repr(self)

    def _latex_(self) -> str:
        return rf"\mathcal{{C}}({self._group.p},{self._group.q})"

    def _module(self, V: Representation) -> QuantumGroupModule:
        return QuantumGroupModule(self, V)

    def _morphism(self, A: Map) -> QuantumGroupMorphism:
        return QuantumGroupMorphism(self, A)

    def _label(self, key: Key) -> Label:
        return keys.label_of(self._group.p, self._group.q, key)

    def _basis(self, name: object) -> Representation:
        p, q = self._group.p, self._group.q
        return basis(self._group, keys.key_of(p, q, read_label(p, q, name)))

    def _read(self, x: object) -> Representation:
        """Return the module that a user means by ``x``."""
        if isinstance(x, QuantumGroupModule):
            arguments.check_model(self._model, x._category.model(), x)
            return x._representation
        if isinstance(x, tuple | list):
            if any(arguments.is_number(item) for item in x):
                return self._basis(x)
            return direct_sum(self._group, [(self._read(item), 1) for item in x])
        terms = arguments.labels_in(self._model, x)
        return direct_sum(self._group, [(self._basis(label), n) for label, n in terms])

    def _keys(self, x: object) -> list[Key]:
        """Return the keys of the terms of ``x``, which must be a sum of basis modules."""
        found = keys_of(V := self._read(x))
        if len(found) < len(V.terms()):
            raise ValueError(
                f"this call needs sums of basis modules, not {shown(x)}: give the labels of its "
                "decomposition()"
            )
        return found

    def _simple_key(self, x: object) -> Key:
        """Return the key of ``x``, which must be a basis module of non-zero quantum dimension."""
        V, p, q = self._read(x), self._group.p, self._group.q
        if not isinstance(V, BasisRepresentation) or keys.is_negligible(p, q, V.key):
            raise ValueError(
                f"scalar symbols need basis modules whose quantum dimension is not 0, unlike "
                f"{shown(self._module(V))}: use f_matrix() or r_matrix()"
            )
        return V.key

    def __getitem__(self, label: object) -> QuantumGroupModule:
        return self._module(self._basis(label))

    __iter__ = None  # or Python would try C[0], C[1], ...

    def __contains__(self, x: object) -> bool:
        return isinstance(x, QuantumGroupModule) and x._category is self

    def __call__(self, x: object) -> QuantumGroupModule:
        return self._module(self._read(x))

    def model(self) -> SageObject:
        r"""
        Return the model WLM(p,p').

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category().model()
            WLM(2,3)
        """
        return self._model

    def field(self) -> Ring:
        r"""
        Return the field of all matrices, which `\zeta = e^{2\pi i/4pp'}` generates.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category().field()
            Cyclotomic Field of order 24 and degree 8
        """
        return self._group.field

    def morphism(self, V: object, W: object, matrix: object) -> QuantumGroupMorphism:
        r"""
        Return the morphism from ``V`` to ``W`` with a given matrix, having checked that it is one.

        INPUT:

        - ``V``, ``W`` -- modules
        - ``matrix`` -- a Sage matrix with exact entries in :meth:`field`, which acts on columns

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(1, 2).tensor_category()
            sage: C.morphism(C[1,1], C[1,2,0,1], matrix([[0], [1], [0], [0]]))
            Morphism of rank 1 from C[1,1] to C[1,2,0,1]

        TESTS::

            sage: C.morphism(C[1,1], C[1,2,0,1], matrix([[0], [0], [1], [0]]))
            Traceback (most recent call last):
            ...
            ValueError: this matrix is not a morphism: it must commute with the generators, and
            change weights only by multiples of 4
        """
        domain, codomain = self._read(V), self._read(W)
        columns = arguments.columns(self.field(), matrix, codomain.dimension, domain.dimension)
        if not maps.is_morphism(A := Map(domain, codomain, columns)):
            raise ValueError(
                "this matrix is not a morphism: it must commute with the generators, and "
                f"change weights only by multiples of {self._group.period}"
            )
        return self._morphism(A)

    def hom(self, V: object, W: object) -> list[QuantumGroupMorphism]:
        r"""
        Return a basis of the morphisms from ``V`` to ``W``, found by linear algebra.

        Each of them adds one multiple of `2pp'` to all weights.

        .. SEEALSO:: :meth:`hom_dimension`, :meth:`morphism`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(2, 3).tensor_category()
            sage: [A.matrix().rank() for A in C.hom((2,3,1,1), (2,3,1,1))]
            [2, 6, 8, 24]
        """
        return [self._morphism(A) for A in summands.hom_basis(self._read(V), self._read(W))]

    def hom_dimension(self, V: object, W: object) -> Scalar:
        r"""
        Return the dimension of the space of morphisms from ``V`` to ``W``.

        For sums of labels this is a closed form, which works in any model. A tensor product is
        first split into its summands.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(1, 2).tensor_category()
            sage: C.hom_dimension(C[1,1], C[1,2]^6)
            8
            sage: C = WLM(1000, 1001).tensor_category()
            sage: C.hom_dimension((1000,1001,7,9), (1000,1001,993,992))
            4
        """
        return ZZ(summands.hom_dimension(self._read(V), self._read(W)))

    def braiding(self, V: object, W: object) -> QuantumGroupMorphism:
        r"""
        Return the braiding, a morphism from ``V*W`` to ``W*V``.

        .. SEEALSO:: :meth:`r_matrix`, :meth:`braid_matrices`, :meth:`hopf_link`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(1, 2).tensor_category()
            sage: (C.braiding((1,2), (1,2)) / C.field().gen()).matrix()
            [       1        0        0        0]
            [       0        0 -zeta8^2        0]
            [       0 -zeta8^2        2        0]
            [       0        0        0        1]
        """
        return self._morphism(ribbon.braiding(self._read(V), self._read(W)))

    def hopf_link(self, V: object, Z: object) -> QuantumGroupMorphism:
        r"""
        Return the open Hopf link: the endomorphism of ``Z`` that a loop of ``V`` around it gives.

        It is the right partial trace of the double braiding on ``Z*V``. On a basis module it is
        a sum of up to four nilpotent terms, whose coefficients are entries in the row ``V`` of
        the Jordan web's `Q`. Only `2pp'` columns of `Q` arise so.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(2, 3).tensor_category()
            sage: Y = C.hopf_link((1,2), (2,3,1,1))
            sage: Y == 1, (Y - 1)^2 == 0
            (False, True)
        """
        return self._morphism(ribbon.hopf_link(self._read(V), self._read(Z)))

    def braid_matrices(self, V: object, n: object, source: object = None) -> list[Matrix]:
        r"""
        Return the matrices of the `n - 1` generators of the braid group on `n` strands.

        INPUT:

        - ``V`` -- the module on each strand
        - ``n`` -- a positive integer
        - ``source`` -- (default: act on ``V^n`` itself) a module; the group then acts by
          composition on the morphisms from it to ``V^n``, in the basis of :meth:`hom`

        EXAMPLES:

        The Ising spin, on four strands::

            sage: from wlm_sage import WLM
            sage: C = WLM(3, 4).tensor_category()
            sage: a, b, c = C.braid_matrices((1,2), 4, source=(1,1))
            sage: a.dimensions(), a*b*a == b*a*b, a*b == b*a
            ((2, 2), True, False)
        """
        strand, strands = self._read(V), integer(n, "the number of strands", 1)
        if source is None:
            found = [A.columns for A in ribbon.braid_generators(strand, strands)]
            size = strand.dimension**strands
        else:
            size, found = ribbon.braid_action(self._read(source), strand, strands)
        return [sparse.as_matrix(self.field(), size, size, A) for A in found]

    def f_matrix(self, x: object, y: object, z: object) -> QuantumGroupMorphism:
        r"""
        Return the associator, from the summands of `(xy)z` to those of `x(yz)`.

        INPUT:

        - ``x``, ``y``, ``z`` -- basis modules, or sums of them

        Each product is decomposed as by ``decomposition()``, and the entries depend on that
        choice. The ``blocks()`` are morphisms between basis modules. They are not scalars, and
        their scalar parts alone violate the pentagon identity, except for :meth:`f_symbols`.

        ALGORITHM: It is the Kronecker product of one such matrix for each quantum `sl(2)`, with
        signs.

        .. SEEALSO:: :meth:`f_symbols`, :meth:`r_matrix`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(2, 3).tensor_category()
            sage: F = C.f_matrix((1,2), (1,2), (1,2)); F.blocks()
            {(0, 0): Identity morphism of C[1,2],
             (0, 1): Morphism of rank 2 from C[1,3,0,1] to C[1,2],
             (1, 0): Morphism of rank 2 from C[1,2] to C[1,3,0,1],
             (1, 1): Isomorphism from C[1,3,0,1] to C[1,3,0,1]}
        """
        return self._morphism(recoupling.f_matrix(self._group, *map(self._keys, (x, y, z))))

    def r_matrix(self, x: object, y: object) -> QuantumGroupMorphism:
        r"""
        Return the braiding, from the summands of `xy` to those of `yx`.

        INPUT:

        - ``x``, ``y`` -- basis modules, or sums of them

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: C = WLM(1, 2).tensor_category()
            sage: R = C.r_matrix((2,1), (2,1)); R, R.matrix()
            (Isomorphism from C[1,1] to C[1,1], [-1])
        """
        return self._morphism(recoupling.r_matrix(self._group, self._keys(x), self._keys(y)))

    def f_symbols(self, x: object, y: object, z: object) -> dict[tuple[Label, ...], Scalar]:
        r"""
        Return the scalar parts of :meth:`f_matrix` on the modules of non-zero quantum dimension.

        For `p > 1` those are the `(r,s)` with `r < p` and `s < p'`. They are a double cover of the
        Virasoro minimal model, whose F-symbols these are.

        OUTPUT: a dictionary with the keys ``(w, e, f)``: the entry that takes the summand `w` of
        `ez`, for `e` in `xy`, to the summand `w` of `xf`, for `f` in `yz`

        EXAMPLES:

        The Ising spin. Through the unit, the symbol is one over the quantum dimension::

            sage: from wlm_sage import WLM, Label
            sage: C = WLM(3, 4).tensor_category()
            sage: spin, one = Label(1, 2), Label(1, 1)
            sage: F = C.f_symbols(spin, spin, spin)
            sage: len(F), F[spin, one, one] * C(spin).quantum_dimension()
            (4, 1)
        """
        found = recoupling.f_symbols(self._group, *map(self._simple_key, (x, y, z)))
        return {tuple(map(self._label, path)): value for path, value in found.items()}

    def r_symbols(self, x: object, y: object) -> dict[Label, Scalar]:
        r"""
        Return the scalar part of :meth:`r_matrix` on each summand of non-zero quantum dimension.

        EXAMPLES:

        The Ising spin has the symbols `e^{-i\pi/8}` and `e^{3i\pi/8}`::

            sage: from wlm_sage import WLM, Label
            sage: C = WLM(3, 4).tensor_category(); z = C.field().gen()
            sage: C.r_symbols((1,2), (1,2)) == {Label(1, 1): z^-3, Label(1, 3): z^9}
            True
        """
        found = recoupling.r_symbols(self._group, self._simple_key(x), self._simple_key(y))
        return {self._label(key): value for key, value in found.items()}

    def verify(self, effort: object = 1) -> VerificationReport:
        r"""
        Check the axioms exactly, and compare the category with the model's algebra and web.

        Each statement is checked in all cases if that is quick, and otherwise on a sample of
        small cases, which is the same on every run. The report says which. A false statement
        raises :class:`VerificationError`.

        INPUT:

        - ``effort`` -- (default: 1) a positive integer, by which the time is multiplied

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).tensor_category().verify()
            Tensor category of WLM(2,3): ... statements checked
            ...
                 method: exactly, for all 784 pairs
            ...
        """
        effort = integer(effort, "the effort", 1)
        return verify(repr(self), self._model.fusion_algebra(), self._group, effort)
