"""The Sage parent of a finite rule as a ring: its matrices, local summands and ideals."""

from collections.abc import Callable, Sequence

from wlm_sage import limits
from wlm_sage._pickling import Call, by_method
from wlm_sage._types import (
    Entries,
    Key,
    Matrix,
    Partition,
    Polynomial,
    Ring,
    SageObject,
    Scalar,
    SparseArray,
    Vector,
)
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import frozen_matrix, rows_of
from wlm_sage.errors import NoJordanWeb, boolean, integer, shown
from wlm_sage.fusion import arguments, characteristic, closures, sage_overrides, spectral_tables
from wlm_sage.fusion.algebra import FusionAlgebra
from wlm_sage.fusion.basis import FiniteBasisKeys
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.element_layout import ElementLayout
from wlm_sage.fusion.finite_element import FiniteFusionElement
from wlm_sage.fusion.ideal import Ideal
from wlm_sage.fusion.local_summand import LocalSummand
from wlm_sage.fusion.polynomials import RingMap
from wlm_sage.fusion.rule import FiniteFusionRule
from wlm_sage.fusion.web import JordanWeb
from wlm_sage.render.spectral import VerlindeFormula
from wlm_sage.render.table import Table
from wlm_sage.spectral import invariants
from wlm_sage.spectral.decomposition import Decomposition, Summand

from sage.categories.associative_algebras import AssociativeAlgebras
from sage.categories.magmatic_algebras import MagmaticAlgebras
from sage.rings import abc
from sage.rings.integer_ring import ZZ


@sage_overrides.limiting_generic_methods
class ArtinianAlgebra(FusionAlgebra):
    r"""
    A commutative algebra of finite dimension, with its spectral theory and its ideals.

    One order of the basis, :meth:`get_order`, serves every matrix. Over the algebraic numbers the
    algebra is the sum of its :meth:`local_summands`, from which its spectral theory is read.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: K = WLM(2, 3).character_ring()
        sage: Q, x = K.similarity_matrix(), K["-",1,2]
        sage: x.fusion_matrix() * Q == Q * K.block_form(x)
        True
    """

    Element = FiniteFusionElement
    _indices_class = FiniteBasisKeys
    _web_class = JordanWeb
    _rule: FiniteFusionRule[Key]

    def _category_over(self, ring: Ring) -> SageObject:
        return super()._category_over(ring).FiniteDimensional()

    # Checks of arguments

    def _check_field(self, what: str) -> None:
        ring = self.base_ring()
        if not (ring.is_field() and ring.is_exact() and not ring.characteristic()):
            raise ValueError(
                f"{what} needs an exact base field of characteristic 0, such as QQ, not {ring}"
            )

    def _check_integral(self) -> None:
        if not self._rule.is_integral():
            raise ValueError(
                f"the structure constants of the {self._rule.title} are not all integers: "
                "use fusion_matrix()"
            )

    def _decomposition(self, what: str) -> Decomposition[Key]:
        """Return the local summands, or refuse ``what`` if the characteristic is not 0."""
        if self.base_ring().characteristic():
            raise ValueError(
                f"{what} is that of characteristic 0, not of {self.base_ring()}: "
                "use the algebra over QQ"
            )
        return self._rule.decomposition

    def _ring_structure(self, what: str) -> Decomposition[Key]:
        """Return the local summands, or refuse ``what`` outside domains of characteristic 0."""
        ring = self.base_ring()
        if ring.characteristic() or not ring.is_integral_domain():
            raise ValueError(f"{what} is given for domains of characteristic 0, not for {ring}")
        return self._rule.decomposition

    # The order of the basis

    def get_order(self) -> list[Key]:
        r"""
        Return the keys of the basis, in the order of the rows of every matrix.

        For the fundamental algebra and its ideals this is the paper's order, in which `Y` is
        block diagonal.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [tuple(key) for key in WLM(1, 2).projective_algebra().get_order()]
            [(1, 2, 0, 0), (1, 2, 0, 1), (2, 2, 0, 0), (1, 4, 0, 1)]
        """
        return list(self._indices)

    def get_order_key(self) -> Callable[[object], int]:
        r"""
        Return the function that gives the position of a key in :meth:`get_order`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1000, 1001).fusion_algebra().get_order_key()((2, 1))
            3002
        """
        return self._indices.rank

    def from_vector(
        self, vector: Vector, order: Sequence[object] | None = None, coerce: bool = True
    ) -> FusionElement:
        r"""
        Return the element with the given coordinates, in basis order or the given ``order``.

        INPUT:

        - ``vector`` -- a vector or a list of scalars
        - ``order`` -- (default: the basis) a list of labels

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().from_vector(vector([0, 1, 0, 2, 0, 0]))
            W[1,2] + 2*W[2,1]
        """
        keys = self._rule.keys
        size, at = (keys.size, keys.at) if order is None else (len(order), order.__getitem__)
        if len(vector) != size:
            raise ValueError(f"the vector must have {size} entries, not {len(vector)}")
        entries = vector.dict().items() if hasattr(vector, "dict") else enumerate(vector)
        return self.sum_of_terms((at(int(n)), c) for n, c in entries)

    def random_element(self, n: object = 2) -> FusionElement:
        r"""
        Return a sum of ``n`` random modules with random coefficients.

        INPUT:

        - ``n`` -- (default: 2) a non-negative integer

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: len(WLM(1000, 1001).fusion_algebra().random_element(5)) <= 5
            True
        """
        count = integer(n, "the number of terms", 0) if self._rule.keys.size else 0
        limits.check("this random element", entries=count, instead="ask for fewer terms")
        key, scalar = self._indices.random_element, self.base_ring().random_element
        return self.sum_of_terms((key(), scalar()) for _ in range(count))

    def module_morphism(self, *args: object, **options: object) -> SageObject:
        r"""
        Return Sage's linear map from this algebra; its matrix, and that of a composition, is in
        basis order.

        INPUT:

        - ``args``, ``options`` -- as for Sage's modules with a basis

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: f = W.module_morphism(function=lambda x: W[2,1] * x, codomain=W)
            sage: f.matrix() == W.X().T, any(map(f, f.kernel_basis()))
            (True, False)
            sage: (f^2).matrix() == f.matrix()^2
            True
            sage: f(5/8)
            Traceback (most recent call last):
            ...
            ValueError: 5/8 may mean a scalar or a module: ...
        """
        morphism = super().module_morphism(*args, **options)
        return sage_overrides.in_basis_order(morphism, ArtinianAlgebra)

    # Matrices

    def _matrix_entries(self, key: Key) -> Entries:
        return self._rule.matrix_entries(key)

    def fusion_matrix(self, x: object) -> Matrix:
        r"""
        Return the matrix `N_x`, with the multiplicity of `\lambda` in `x \otimes \nu` in row
        `\nu` and column `\lambda`.

        ``x`` may come from the fundamental algebra, or be ``"X"`` or ``"Y"``. The matrix is
        sparse and immutable, and over ``ZZ`` if its entries are integers.

        INPUT:

        - ``x`` -- an element, a label, text, or the name of a generator

        .. SEEALSO:: :meth:`fusion_array`, ``fusion_graph()``, :meth:`block_form`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(1, 2)
            sage: M.projective_algebra().fusion_matrix(M.fusion_algebra()[1,2])
            [0 1 0 0]
            [2 0 2 0]
            [0 0 0 1]
            [2 0 2 0]
        """
        rule, element, n = self._rule, self._operator(x), self._rule.keys.size
        ring = element.base_ring()
        exact = ring.is_exact() and not ring.characteristic()
        if element.is_module() and exact and rule.is_integral():
            return frozen_matrix(ZZ, n, n, rule.matrix_entries(element.label()))
        entries = characteristic.matrix_entries(rule, element._terms())
        integral = exact and all(c in ZZ for c in entries.values())
        return frozen_matrix(ZZ if integral else ring, n, n, entries)

    def fusion_array(self, module: object) -> SparseArray:
        r"""
        Return the :meth:`fusion_matrix` of a module as a SciPy sparse array of integers.

        For a large module this is far quicker than Sage's sparse matrix.

        INPUT:

        - ``module`` -- a basis element, a label or text

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: N = WLM(10, 11).fusion_algebra().fusion_array((2, 2))
            sage: N.shape, int(N.max())
            ((708, 708), 4)
        """
        self._check_integral()
        return self._rule.matrix_array(self._ambient_algebra()._module_key(module))

    def structure_constants(self) -> SparseArray:
        r"""
        Return all fusion coefficients as a SciPy sparse array of integers.

        For `n` basis elements, `N_{\mu\nu}^\lambda` is in row `\mu n + \nu` and column `\lambda`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: N = WLM(2, 3).fusion_algebra().structure_constants()
            sage: N.shape, int(N.max())
            ((784, 28), 8)
        """
        self._check_integral()
        return self._rule.structure_constants()

    def has_nonnegative_integer_constants(self) -> bool:
        r"""
        Return whether all structure constants in this basis are non-negative integers.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3)
            sage: M.grothendieck_ring().has_nonnegative_integer_constants()
            True
            sage: M.character_ring().has_nonnegative_integer_constants()
            False
        """
        return self._rule.has_nonnegative_integer_constants()

    # The spectral theory

    def local_summands(self) -> list[LocalSummand]:
        r"""
        Return the local summands, one for each ring character, in the order of the columns of `Q`.

        ALGORITHM: in a model, closed forms for the Taylor coefficients of the modules' polynomials.
        Otherwise, the joint generalized eigenspaces of the generators.

        .. SEEALSO:: :meth:`similarity_matrix`, :meth:`primitive_idempotents`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [S.dimension() for S in WLM(2, 3).fusion_algebra().local_summands()]
            [1, 1, 1, 1, 1, 3, 3, 3, 5, 9]
        """
        summands = self._decomposition("the list of local summands").summands()
        return [LocalSummand(self, summand, n) for n, summand in enumerate(summands)]

    def similarity_matrix(self, ring: Ring = None) -> Matrix:
        r"""
        Return a matrix `Q` with `N_x Q = Q B_x` for every `x`, where `B_x` is :meth:`block_form`.

        Its rows are in basis order. In a semisimple algebra `Q_{\mu a}` is the ring character `a`
        at the module `\mu`. Where ``jordan_web()`` is the paper's, this is the `Q` of that web.

        INPUT:

        - ``ring`` -- (default: a cyclotomic field if that holds the eigenvalues, and else
          ``QQbar``) an exact or a floating-point ring that holds the entries

        .. SEEALSO:: :meth:`similarity_matrix_inverse`, :meth:`local_summands`, :meth:`jordan_web`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 5).minimal_model_algebra().similarity_matrix(RDF).n(20)
            [  1.0000   1.0000]
            [  1.6180 -0.61803]
        """
        decomposition = self._decomposition("the matrix Q")
        return decomposition.columns(None, decomposition.chosen_ring(ring))

    def similarity_matrix_inverse(self, ring: Ring = None) -> Matrix:
        r"""
        Return the inverse of :meth:`similarity_matrix`: its rows are the bases of the summands.

        INPUT:

        - ``ring`` -- as for :meth:`similarity_matrix`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: E = WLM(2, 3).extended_algebra()
            sage: E.similarity_matrix_inverse() * E.similarity_matrix() == 1
            True
        """
        decomposition = self._decomposition("the matrix Q")
        return decomposition.inverse_rows(None, decomposition.chosen_ring(ring))

    def block_form(self, x: object) -> Matrix:
        r"""
        Return `Q^{-1} N_x Q`, which has one upper triangular block for each local summand.

        INPUT:

        - ``x`` -- anything that :meth:`fusion_matrix` takes, with algebraic coefficients

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).grothendieck_ring().block_form("Y")
            [ 2  0  0  0]
            [ 0 -2  0  0]
            [ 0  0  0  1]
            [ 0  0  0  0]
        """
        decomposition = self._decomposition("a block form")
        return invariants.block_form(decomposition, self._operator(x)._terms())

    def jordan_type(self, x: object) -> dict[Scalar, Partition]:
        r"""
        Return the sizes of the Jordan blocks of the fusion matrix of ``x``.

        INPUT:

        - ``x`` -- anything that :meth:`fusion_matrix` takes, with algebraic coefficients

        OUTPUT: a dict from each eigenvalue to a ``Partition``. The eigenvalues lie in the model's
        ``field()``, or in a larger one if the coefficients of ``x`` need that.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(3, 4).fusion_algebra()
            sage: types = W.jordan_type(W[2,3]).values()
            sage: [sum(list(sizes).count(n) for sizes in types) for n in (1, 2, 3, 4, 5)]
            [12, 4, 10, 1, 2]
        """
        from sage.combinat.partition import Partition

        found = invariants.jordan_type(self._rule.decomposition, self._operator(x)._terms())
        return {value: Partition(sizes) for value, sizes in found.items()}

    def jordan_block_counts(self, x: object) -> dict[Scalar, Scalar]:
        r"""
        Return how many Jordan blocks of each size the fusion matrix of ``x`` has.

        INPUT:

        - ``x`` -- anything that :meth:`fusion_matrix` takes, with algebraic coefficients

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).character_ring().jordan_block_counts("X")
            {1: 6, 2: 2, 3: 1}
        """
        decomposition = self._decomposition("the count of the Jordan blocks")
        counts = invariants.block_counts(decomposition, self._operator(x)._terms())
        return {ZZ(size): ZZ(count) for size, count in counts.items()}

    def characteristic_polynomial(self, x: object, var: str | None = None) -> Polynomial:
        r"""
        Return the characteristic polynomial of the fusion matrix of ``x``.

        INPUT:

        - ``x`` -- anything that :meth:`fusion_matrix` takes
        - ``var`` -- (default: ``"x"``, or ``"x1"`` if the coefficients have that) the name of the
          variable

        ALGORITHM: a product over the local summands, where the coefficients are numbers.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).grothendieck_ring().characteristic_polynomial("X").factor()
            (x - 2)^3 * (x + 2)^3 * x^6
        """
        element = self._operator(x)
        return characteristic.polynomial(self._rule, element._terms(), element.base_ring(), var)

    def minimal_polynomial(self, x: object, var: str | None = None) -> Polynomial:
        r"""
        Return the minimal polynomial of the fusion matrix of ``x``.

        INPUT:

        - ``x`` -- anything that :meth:`fusion_matrix` takes, with algebraic coefficients
        - ``var`` -- as for :meth:`characteristic_polynomial`

        .. SEEALSO:: :meth:`jordan_type`, :meth:`jordan_block_counts`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).grothendieck_ring().minimal_polynomial("X")
            x^4 - 4*x^2
        """
        self._decomposition("the minimal polynomial")
        element = self._operator(x)
        return characteristic.minimal_polynomial(
            self._rule, element._terms(), element.base_ring(), var
        )

    def verlinde_coefficient(self, x: object, y: object, z: object) -> Scalar:
        r"""
        Return the multiplicity of ``z`` in the product of ``x`` and ``y``, from `Q` alone.

        This is the generalized Verlinde formula `N_\mu = Q B_\mu Q^{-1}`, summed exactly. On the
        paper's webs it reads

        .. MATH::

            N_{\mu\nu}^\lambda = \sum_{i,j} \sum_{m,m'} \sum_{l \le m,\, l' \le m'}
            Q_{\mu,(i,j,m-l,m'-l')} \, Q_{\nu,(i,j,l,l')} \, Q^{-1}_{(i,j,m,m'),\lambda},

        and runs on the factors of `Q`, which is never multiplied out.

        INPUT:

        - ``x``, ``y`` -- elements, labels or text
        - ``z`` -- a module, given in one of those ways

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(20, 21).fusion_algebra()
            sage: x, y, z = W[20,21,3,4], W[40,21,5,6], W[20,21,1,0]
            sage: W.verlinde_coefficient(x, y, z), W.fusion_coefficient(x, y, z)
            (16, 16)
            sage: K = WLM(2, 3).character_ring()
            sage: K.verlinde_coefficient(("-", 1, 1), ("-", 1, 1), ("L", 1, 1))
            -1/2
        """
        (left, right), key = self._factors(x, y), self._module_key(z)
        right = self(right)
        limits.check("this sum", steps=1000 * len(left) * len(right), instead="use fewer terms")
        constant, ring = self._rule.decomposition.verlinde_coefficient, left.base_ring()
        terms = (
            c * d * rings.in_ring(constant(a, b, key), ring) for a, c in left for b, d in right
        )
        return sum(terms, self.base_ring().zero())

    def summand_table(self) -> Table:
        r"""
        Return a table of the :meth:`local_summands`: the dimension and the Loewy length of each,
        and on it the eigenvalue and the sizes of the Jordan blocks of each generator.

        .. SEEALSO:: :meth:`similarity_table`, :meth:`verlinde_formula`

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: T = fusion_algebras.small_quantum_group(3).summand_table(); T
            Local summands of the fusion algebra small_quantum_group(3)
            summand | dim  Loewy length  V2  blocks
            --------+------------------------------
            0       | 1    1             2   1
            1       | 1    1             1   1
            2       | 3    3             -1  3
            sage: T[2, "eigenvalue of V2"], T[2, "blocks of V2"]
            (-1, [3])
        """
        return spectral_tables.summand_table(self)

    def similarity_table(self, inverse: bool = False) -> Table:
        r"""
        Return the :meth:`similarity_matrix` `Q` as a table in closed forms.

        Its rows are headed by the modules. Its column `a_k` belongs to basis vector `k` of the
        local summand `a`, and has the key ``(a, k)``. A summand of dimension 1 shows no index.

        INPUT:

        - ``inverse`` -- boolean (default: ``False``); whether to give `Q^{-1}`, whose columns are
          headed by the modules

        .. SEEALSO:: :meth:`summand_table`, :meth:`verlinde_formula`

        EXAMPLES::

            sage: from wlm_sage import fusion_algebra
            sage: A = fusion_algebra("t*t = 1 + t")
            sage: A.similarity_table()
            The matrix Q of the fusion algebra with 2 modules
            Q | 0                  1
            --+-------------------------------------
            1 | 1                  1
            t | 1/2 + 1/2*sqrt(5)  1/2 - 1/2*sqrt(5)
            sage: A.similarity_table(inverse=True)[(1, 0), "t"]^2
            1/5
        """
        return spectral_tables.similarity_table(self, boolean(inverse, "inverse"))

    def verlinde_formula(self) -> VerlindeFormula:
        r"""
        Return the generalized Verlinde formula of this algebra, to print and to typeset.

        It gives the multiplicity ``N[x,y,z]`` of `z` in `x y` in the entries of the two
        :meth:`similarity_table`, with one sum for each kind of local summand. The terms are those
        of the products of the summand's basis vectors, so the simple summands give the usual sum.

        .. SEEALSO:: :meth:`verlinde_coefficient`, :meth:`summand_table`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).grothendieck_ring().verlinde_formula()
            N[x,y,z] = sum over a in I1 of Q[x,a]*Q[y,a]*Qinv[a,z]
              + sum over a in I2 of (
                Q[x,a_0]*Q[y,a_0]*Qinv[a_0,z]
                + (Q[x,a_0]*Q[y,a_1] + Q[x,a_1]*Q[y,a_0])*Qinv[a_1,z])
            I1 = {(0,0), (0,2)}
            I2 = {(1,1)}
        """
        return spectral_tables.verlinde_formula(self)

    def jordan_web(self, x: object = None, y: object = None) -> JordanWeb:
        r"""
        Return a Jordan web: a basis of Jordan chains of one element, and also of another.

        If there is none, :class:`~wlm_sage.NoJordanWeb` is raised. Every case is decided.

        INPUT:

        - ``x``, ``y`` -- (default: the generators) anything that :meth:`fusion_matrix` takes, with
          algebraic coefficients; one element or generator alone gives its Jordan chains

        .. SEEALSO:: :meth:`similarity_matrix`, :func:`~wlm_sage.common_jordan_basis`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).projective_algebra().jordan_web().counts()
            {'(1,1)': 2, '(1,2)': 2, '(2,1)': 1, '(2,2)': 1}
            sage: W = WLM(1, 2).fusion_algebra()
            sage: J = W.jordan_web(W[1,2]^2, W[1,2]); J.components()
            [Subweb (1,1) at (4, 2), Subweb (1,1) at (4, -2), Subweb (1,1) at (0, 0),
             Subweb [3] mod (1,-2) at (0, 0)]
            sage: W.jordan_web(W[1,2], 2*W[1,2])
            Traceback (most recent call last):
            ...
            wlm_sage.errors.NoJordanWeb: W[1,2] and 2*W[1,2] have no Jordan web: at (i,j) = (1,1),
            their chains interlace in a loop, ...
        """
        decomposition = self._decomposition("the Jordan web")
        generators = self._rule.web_generators()
        if x is None and y is None:
            if len(generators) > 2:
                raise ValueError(
                    f"a web is that of two elements, and the {self._rule.title} has "
                    f"{len(generators)} generators: choose two elements for it"
                )
            return self._web_class(self, self._rule.web_layout)
        arguments.check_spelling(self._rule, [x, y])
        zero = self._exact()._ambient_algebra().zero()
        first, second = (zero if z is None else self._operator(z) for z in (x, y))
        terms = first._terms(), second._terms()
        if list(terms) == generators:
            return self.jordan_web()
        title = f"{shown(first)} and {shown(second)} have"
        return JordanWeb(self, ElementLayout(decomposition, terms, title), (first, second))

    def primitive_idempotents(self) -> dict[Key, FusionElement]:
        r"""
        Return the primitive idempotents, over the field of the eigenvalues.

        They are orthogonal and sum to 1. Each projects onto one of the :meth:`local_summands`.

        OUTPUT: a dict from the name of each summand, which in the paper's algebras is `(i,j)`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: e = WLM(1, 2).fusion_algebra().primitive_idempotents()
            sage: e[0,0]
            1/8*W[1,2] + 1/16*W[1,2,0,1] + 1/8*W[2,2] + 1/16*W[1,4,0,1]
            sage: sum(e.values()), e[0,0] * e[1,1]
            (W[1,1], 0)
        """
        decomposition = self._ring_structure("the decomposition into idempotents")
        field, summands = decomposition.field(self.base_ring().gens()), decomposition.unital()
        rows = rows_of(decomposition.idempotents(summands, field).dict(), len(summands))
        algebra, order = self.change_ring(field), self.get_order()
        return {
            summand.site: algebra._from_dict({order[n]: c for n, c in row.items()})
            for summand, row in zip(summands, rows, strict=True)
        }

    def ring_characters(self) -> dict[Key, RingMap]:
        r"""
        Return all ring maps to the field of the eigenvalues.

        OUTPUT: a dict of morphisms, with the keys of :meth:`primitive_idempotents`. In the paper's
        algebras that of `(i,j)` sends `X` to `\beta_i` and `Y` to `\beta'_j`, and that of `(0,0)`
        is the Frobenius-Perron dimension.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: maps = W.ring_characters()
            sage: len(maps), maps[0,0](W[4,2]), maps[2,1](W[4,2])
            (10, 4, -2)
        """
        decomposition = self._ring_structure("the list of ring maps")
        field, summands = decomposition.field(self.base_ring().gens()), decomposition.unital()
        if isinstance(self.base_ring(), abc.AlgebraicField_common):  # its gens() do not generate
            field = self.base_ring().algebraic_closure()

        def character(summand: Summand) -> RingMap:
            def value(x: FusionElement) -> Scalar:
                (c,) = decomposition.eigenvalues(x._terms(), [summand])
                return rings.converted(c, field)

            reduction = by_method(Call(self, "ring_characters"), "__getitem__", summand.site)
            return RingMap(self, field, value, reduction)

        return {summand.site: character(summand) for summand in summands}

    def radical_basis(self, power: object = 1) -> tuple[FusionElement, ...]:
        r"""
        Return a basis, with rational coefficients, of the radical or of a power of it.

        The radical is the ideal of the nilpotent elements. Its power `k` is spanned by the rows
        `(i,j,l,l')` of `Q^{-1}` with `l + l' \ge k`, and this basis by traces of their multiples.

        INPUT:

        - ``power`` -- (default: 1) a non-negative integer

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: [len(W.radical_basis(k)) for k in range(6)]
            [28, 18, 11, 3, 1, 0]
            sage: W.radical_basis(4)[0]^2
            0
        """
        sums = self._ring_structure("the radical").radical_basis(integer(power, "the power", 0))
        return tuple(map(self.change_ring(self.base_ring().fraction_field())._from_terms, sums))

    def radical(self) -> SageObject:
        r"""
        Return the radical as Sage's submodule; ``radical_basis()`` is far quicker.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(1, 3).fusion_algebra()
            sage: W.radical().dimension(), W.semisimple_quotient().dimension()
            (4, 6)
        """
        what = "the radical as a submodule"
        limits.check(what, steps=self._rule.keys.size**3, instead="use radical_basis()")
        self._check_field(what)
        # Sage's own method takes the basis to be in echelon form.
        category = AssociativeAlgebras(self.base_ring()).WithBasis().FiniteDimensional()
        result = self.submodule(self.radical_basis(), category=category.Subobjects())
        result.rename(f"Radical of {self}")
        return result

    def loewy_length(self) -> Scalar:
        r"""
        Return the least power of the radical that is zero.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: [WLM(p, 5).fusion_algebra().loewy_length() for p in (1, 2, 3)]
            [3, 5, 5]
        """
        return ZZ(self._ring_structure("the Loewy length").loewy_length())

    # Ideals and subalgebras. Sage's generic ideals and quotients reduce nothing here.

    def ideal(self, *generators: object) -> Ideal:
        r"""
        Return the ideal that some elements, labels or polynomials generate.

        INPUT:

        - ``generators`` -- elements, labels, text or polynomials, or lists of them

        .. SEEALSO:: ``fusion_ideal()``, :meth:`subalgebra`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(3, 4).fusion_algebra()
            sage: W.ideal(W[3,4]).dimension() == W.model().projective_algebra().dimension()
            True
        """
        self._check_field("an ideal")
        return Ideal(self, arguments.elements(self, list(generators)))

    def principal_ideal(self, generator: object) -> Ideal:
        r"""
        Return the :meth:`ideal` of one element.

        INPUT:

        - ``generator`` -- an element, a label, text or a polynomial

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().principal_ideal((2, 3)).dimension()
            12
        """
        return self.ideal(self._member(generator))

    def zero_ideal(self) -> Ideal:
        r"""
        Return the :meth:`ideal` that is zero.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().zero_ideal().dimension()
            0
        """
        return self.ideal()

    def unit_ideal(self) -> Ideal:
        r"""
        Return the :meth:`ideal` of the unit.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().unit_ideal().dimension()
            28
        """
        return self.ideal(self.one())

    def subalgebra(self, *generators: object) -> SageObject:
        r"""
        Return the linear span of all products of some elements, and of the unit if there is one.

        It need not be spanned by modules: see ``fusion_closure()`` for that.

        INPUT:

        - ``generators`` -- as for :meth:`ideal`

        OUTPUT: a Sage submodule with products, whose ``lift`` and ``retract`` lead to this algebra
        and back

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: W = WLM(2, 3).fusion_algebra()
            sage: S = W.subalgebra(W[2,3]); [x.lift() for x in S.basis()][:2]
            [W[1,1], W[2,3]]
            sage: (S.retract(W[2,3])^2).lift() == W[2,3]^2
            True
            sage: S.dimension(), len(W.fusion_closure(1, W[2,3]))
            (5, 13)

        TESTS::

            sage: W.change_ring(ZZ).subalgebra((2, 3))
            Traceback (most recent call last):
            ...
            ValueError: a subalgebra needs an exact base field of characteristic 0, such as QQ, not
            Integer Ring
        """
        self._check_field("a subalgebra")
        sums = [x._terms() for x in arguments.elements(self, list(generators))]
        basis = closures.subalgebra_basis(self._rule, sums, self._scalars)
        category = self.category() & MagmaticAlgebras(self.base_ring()).WithBasis()
        result = super().submodule(  # the limit on ours is for bringing a basis to echelon form
            [self._from_dict(x) for x in basis],
            already_echelonized=True,
            support_order=self.get_order(),
            category=category.Subobjects(),
        )
        return sage_overrides.lifting_in_basis_order(result, ArtinianAlgebra)

    # The theorems that TestSuite(A).run() checks

    def _test_fusion_matrices(self, **options: object) -> None:
        """Check that fusion matrices multiply as their elements do."""
        tester, matrix = self._tester(**options), self.fusion_matrix
        for x, y in tester.some_elements(repeat=2)[:25]:
            tester.assertEqual(matrix(x) * matrix(y), matrix(x * y))

    def _test_jordan_web(self, **options: object) -> None:
        """Prove the web of the first two generators, unless it is proved that there is none."""
        exact = self._exact()
        ambient = exact._ambient_algebra()
        try:
            web = exact.jordan_web(*map(ambient._from_terms, self._rule.web_generators()[:2]))
        except NoJordanWeb:
            return
        web.verify(cross_check=False)

    def _test_verlinde(self, **options: object) -> None:
        """Check the Verlinde formula on some modules."""
        tester, exact = self._tester(**options), self._exact()
        modules = [x for x in exact.some_elements() if x.is_module()]
        for x, y in zip(modules, reversed(modules), strict=True):
            for key in {y.label(), *(x * y).support()[:2]}:
                tester.assertEqual(exact.verlinde_coefficient(x, y, key), (x * y)[key])
