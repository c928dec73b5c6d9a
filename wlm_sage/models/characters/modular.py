"""The modular data of a model, as users see them. They are not the paper's."""

from functools import partial

from wlm_sage import limits, progress
from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Graph, Key, Matrix, Ring, SageObject, Scalar, SparseArray, Vector
from wlm_sage.arithmetic import sums
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import choice, integer, shown
from wlm_sage.fusion import graphs
from wlm_sage.models.characters import families, numerics, series, torus, transformations
from wlm_sage.models.labels.label import KindLabel, Label

from sage.modules.free_module import FreeModule
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure import sage_object
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import CommutativeRingElement, get_coercion_model

_FAMILIES_OF = {"full": families.ALL, "projective": "G", "minimal": "M"}


def _is_irreducible(basis: object) -> bool:
    """Return whether a user's ``basis`` is that of the irreducible characters."""
    if basis is not None and (not isinstance(basis, str) or basis != "irreducible"):
        raise ValueError(f'the basis must be None or "irreducible", not {shown(basis)}')
    return basis is not None


class ModularData(sage_object.SageObject):
    r"""
    A representation of `SL(2,\ZZ)` on functions of `\tau`; get it from ``WLM.modular_data``.

    The kind ``"full"`` is the space that all characters generate, of dimension
    `(3p-1)(3p'-1)/2`. The kind ``"projective"`` is the span of the characters of the projective
    modules, of dimension `(p+1)(p'+1)/2`. The kind ``"minimal"``, for `p > 1`, is that of the
    characters of the Virasoro minimal model. See :meth:`basis` for the functions.

    None of this is in the paper. The matrices are closed forms, which the tests compare with the
    series of the characters for small models.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: D = WLM(2, 3).modular_data(); D
        Full modular data of WLM(2,3), of dimension 20
        sage: S, T = D.s_matrix(), D.t_matrix()
        sage: S^2 == (S*T)^3 == 1
        True

    TESTS::

        sage: TestSuite(D).run()
        sage: TestSuite(WLM(1, 3).modular_data("projective")).run()
        sage: WLM(2, 3).modular_data("boundary")
        Traceback (most recent call last):
        ...
        ValueError: the kind of modular data must be one of full, projective, minimal, not
        'boundary'
    """

    def __init__(self, model: SageObject, kind: str = "full") -> None:
        choice(kind, "the kind of modular data", _FAMILIES_OF)
        self._model, self._kind, self._names = model, str(kind), _FAMILIES_OF[kind]
        self._p, self._q = map(int, model.parameters())
        if not self.dimension():
            raise ValueError(f"{model} has no minimal model: its Kac table is empty unless p > 1")

    def __reduce__(self) -> Reduction:
        return by_method(self._model, "modular_data", self._kind)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ModularData) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[int, int, str]:
        return self._p, self._q, self._kind

    def _repr_(self) -> str:
        kind = self._kind.capitalize()
        return f"{kind} modular data of {self._model}, of dimension {self.dimension()}"

    def _latex_(self) -> str:
        words = f"{self._kind.capitalize()} modular data of "
        return rf"\text{{{words}}}\mathcal{{WLM}}({self._p},{self._q})"

    def dimension(self) -> Scalar:
        r"""
        Return the number of basis functions.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).modular_data("projective").dimension()
            6
            sage: WLM(1000, 1001).modular_data().dimension()
            4501499
        """
        return ZZ(sum(families.size(self._p, self._q, name) for name in self._names))

    def _changes_basis(self, basis: object) -> bool:
        """Return whether a user's ``basis`` has other functions than the default one."""
        if _is_irreducible(basis) and self._kind == "projective":
            self._require("full", 'the basis "irreducible"')
        return basis is not None and self._kind == "full"

    def basis(self, basis: str | None = None) -> tuple[Key, ...]:
        r"""
        Return the labels ``(family, a, b, k)`` of the basis functions, in the order of all vectors.

        Put `N = pp'`, and let `\theta_n^\pm` be the sum of `j^n q^{j^2/4N}/\eta(q)` over
        `j \equiv ap' \pm bp \pmod{2N}`. Let `d_a` be 1 for `a = 0, p` and 2 otherwise, and `d_b`
        likewise. Of `(a,b)` and `(p-a,p'-b)` only the lesser occurs. The families are:

        - ``"G"`` -- `d_a d_b (\theta_0^- + \theta_0^+)/2` for `0 \le a \le p`, `0 \le b \le p'`:
          the character of the projective module ``W[p,p',a,b]`` for `a < p` and `b < p'`, and of
          ``W[2p,p',a,0]`` for `a < p` and `b = p'`
        - ``"M"`` -- `\theta_0^- - \theta_0^+` for `0 < a < p`, `0 < b < p'`: the characters of the
          Virasoro minimal model
        - ``"B"`` -- `\tau^k (\theta_1^+ + \theta_1^-)` for `0 < a < p`, `0 \le b \le p'`, `k < 2`
        - ``"C"`` -- `\tau^k (\theta_1^+ - \theta_1^-)` for `0 \le a \le p`, `0 < b < p'`, `k < 2`
        - ``"D"`` -- `\tau^k (\theta_2^- - \theta_2^+) + k \tau^{k-1} N M/2\pi i` for `0 < a < p`,
          `0 < b < p'`, `k < 3`, where `M` is the function of the family ``"M"``

        The projective modular data have the family ``"G"`` alone, and the minimal ones ``"M"``.

        INPUT:

        - ``basis`` -- ``"irreducible"`` for the labels of the irreducible characters, in the order
          of the model's ``character_ring()``, and then those above with `k > 0`. The functions with
          `k = 0` span exactly the irreducible characters. The minimal modular data have those of
          the kind ``"L"`` alone, and the projective ones lack this basis

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).modular_data().basis()
            (('G', 0, 0, 0), ('G', 0, 1, 0), ('G', 0, 2, 0), ('C', 0, 1, 0), ('C', 0, 1, 1))
            sage: WLM(1, 2).modular_data().basis("irreducible")[-2:]
            (KindLabel(kind='-', r=1, s=2), ('C', 0, 1, 1))
        """
        p, q = self._p, self._q
        limits.check("listing the basis", entries=4 * int(self.dimension()))
        if self._changes_basis(basis):
            return tuple(families.irreducible_basis(p, q))
        if basis is not None:
            return tuple(KindLabel("L", a, b) for a, b in families.pairs(p, q, "M"))
        return tuple(x for name in self._names for x in families.labels(p, q, name))

    def field(self) -> Ring:
        r"""
        Return the field of `S` and `T`: the cyclotomic field of order `\mathrm{lcm}(4pp', 24)`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 5).modular_data().field()
            Cyclotomic Field of order 120 and degree 32
        """
        return transformations.field(self._p, self._q)

    def s_matrix(self, ring: Ring = None, basis: str | None = None) -> Matrix:
        r"""
        Return the matrix with `f_i(-1/\tau) = \sum_j S_{ij} f_j(\tau)`.

        INPUT:

        - ``ring`` -- ``CDF`` or a ``ComplexField``, for a dense matrix of floats, or ``QQbar``
          for a dense exact one; by default the matrix is sparse, over :meth:`field`
        - ``basis`` -- ``"irreducible"`` for the irreducible characters and then the functions with
          a factor `\tau`, as :meth:`basis` lists them

        It is immutable, and in general not symmetric.

        .. SEEALSO:: :meth:`t_matrix`, :meth:`expand`, :meth:`evaluate`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).modular_data("projective").s_matrix()
            [ 1/2  1/2  1/2]
            [   1    0   -1]
            [ 1/2 -1/2  1/2]
            sage: WLM(1, 3).modular_data().s_matrix(ComplexField(100))[0, 0]
            0.40824829046386301636621401245
            sage: WLM(2, 5).modular_data("minimal").s_matrix(QQbar)[0, 0].minpoly()
            x^4 - x^2 + 1/5
            sage: WLM(1, 2).modular_data().s_matrix(basis="irreducible")[0]
            (0, 1/4, 0, -1/4, -1/4*zeta24^6)

        TESTS::

            sage: WLM(1, 2).modular_data().s_matrix(RR)
            Traceback (most recent call last):
            ...
            ValueError: ring must be CDF, a ComplexField, QQbar, or None for exact, not Real ...
            sage: WLM(1000, 1001).modular_data().s_matrix()
            Traceback (most recent call last):
            ...
            wlm_sage.errors.LimitError: the matrix S needs about ...
        """
        changes = self._changes_basis(basis)
        return transformations.s_matrix(self._p, self._q, self._names, ring, changes)

    def t_matrix(self, ring: Ring = None, basis: str | None = None) -> Matrix:
        r"""
        Return the matrix with `f_i(\tau + 1) = \sum_j T_{ij} f_j(\tau)`.

        It is lower triangular, and diagonal on the projective and the irreducible characters.

        INPUT:

        - ``ring``, ``basis`` -- as for :meth:`s_matrix`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: T = WLM(1, 2).modular_data().t_matrix()
            sage: T[3:, 3:]
            [zeta24^2        0]
            [zeta24^2 zeta24^2]
        """
        changes = self._changes_basis(basis)
        return transformations.t_matrix(self._p, self._q, self._names, ring, changes)

    def _terms(self, x: SageObject) -> sums.Sum[Label | KindLabel]:
        """Return the modules in ``x``, which must be an element of this model with a character."""
        if not hasattr(x, "_module_terms") or isinstance(x, type):
            raise TypeError(
                f"{shown(x)} is not an element of an algebra of WLM({self._p},{self._q}), such as "
                "W[2,1] for W = M.fusion_algebra(); Virasoro characters are not in this space"
            )
        p, q = x.parent()._rule.p, x.parent()._rule.q
        if (p, q) != (self._p, self._q):
            raise TypeError(f"the element is of WLM({p},{q}), not of WLM({self._p},{self._q})")
        return x._module_terms()

    def expand(self, x: SageObject) -> Vector:
        r"""
        Return the coordinates of the character of ``x`` in :meth:`basis`.

        INPUT:

        - ``x`` -- an element of an algebra of this model that has characters

        OUTPUT: a sparse immutable row vector ``v``; the coordinates of the character at `-1/\tau`
        are ``v * S``, and at `\tau + 1` they are ``v * T``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(1, 2); W = M.fusion_algebra(); D = M.modular_data()
            sage: D.expand(W.one())
            (0, 1/4, 0, 1/4, 0)
            sage: D.expand(W.one()) * D.s_matrix()
            (1/4, 0, -1/4, 0, -1/4*zeta24^6)
            sage: M.modular_data("projective").expand(W[1,2]^2)
            (0, 1, 0)

        TESTS::

            sage: M.modular_data("projective").expand(W.one())
            Traceback (most recent call last):
            ...
            ValueError: this character is not a combination of projective characters: use the full
            modular data
            sage: D.expand(WLM(2, 3).fusion_algebra().one())
            Traceback (most recent call last):
            ...
            TypeError: the element is of WLM(2,3), not of WLM(1,2)
        """
        p, q, terms = self._p, self._q, self._terms(x)
        if x.base_ring().characteristic():
            raise TypeError(f"modular data need characteristic 0, unlike {shown(x.base_ring())}")
        size = int(self.dimension())
        limits.check("this expansion", entries=max(size, 25 * len(terms)))
        # A module's cancellations are made before an inexact coefficient can round them.
        scale = QQ((1, 4 * (p * q) ** 2))
        items = progress.track(terms.items(), len(terms), "expansion")
        total = sums.combination((families.expansion(p, q, key), c * scale) for key, c in items)
        start = families.start(p, q, self._names[0])
        if not all(0 <= n - start < size for n in total):
            raise ValueError(
                f"this character is not a combination of {self._kind} characters: use the full "
                "modular data"
            )
        ring = get_coercion_model().common_parent(x.base_ring(), QQ)
        result = FreeModule(ring, size, sparse=True)({n - start: c for n, c in total.items()})
        result.set_immutable()
        return result

    def evaluate(self, tau: Scalar, prec: Scalar = None) -> Vector:
        r"""
        Return the vector of the values of the basis functions at `\tau`.

        INPUT:

        - ``tau`` -- a number in the upper half plane, exact or floating point, of Sage, Python,
          NumPy or mpmath; a float counts as the number that it is exactly
        - ``prec`` -- the precision in bits (default: that of ``tau`` if it is in a
          ``ComplexField``, and otherwise 53)

        OUTPUT: a vector over ``ComplexField(prec)``

        The error of each entry is proved to be less than `2^{1-\mathrm{prec}}` of its modulus.
        An entry is 0 only if its modulus is proved to be less than
        `2^{-2\,\mathrm{prec}} e^{-20pp'(y + 1/y)}`, where `y` is the imaginary part of `\tau`.
        The series are summed at ``tau`` itself, without `S` and `T`; where that would take too
        long, near the real axis, a :class:`LimitError` says so.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: D = WLM(1, 2).modular_data("projective")
            sage: D.evaluate(1j)
            (1.30171033868791, 1.18920711500272, 0.112503223685187)
            sage: tau = ComplexField(300)(1/4, 1)
            sage: (D.evaluate(-1/tau) - D.s_matrix() * D.evaluate(tau)).norm() < 2^-290
            True

        TESTS::

            sage: D.evaluate(-1j)
            Traceback (most recent call last):
            ...
            ValueError: tau must lie in the upper half plane, and ... does not
            sage: D.evaluate(1j, -5)
            Traceback (most recent call last):
            ...
            ValueError: the precision in bits must be an integer of at least 2, not -5
            sage: D.evaluate(1e-30j)
            Traceback (most recent call last):
            ...
            wlm_sage.errors.LimitError: summing at tau = ...
        """
        p, q = self._p, self._q
        count = 2 * sum(families.pair_count(p, q, name) for name in self._names)
        functions = [partial(numerics.basis_value, p, q, label) for label in self.basis()]
        values = numerics.values(p * q, functions, count, tau, prec)
        return vector(values[0].parent(), values)

    def _require(self, kind: str, what: str) -> None:
        """Raise ``ValueError``, naming ``what``, unless these modular data are of that ``kind``."""
        if self._kind != kind:
            raise ValueError(f'{what} needs modular_data("{kind}")')

    def _position(self, label: SageObject) -> int:
        """Return the position of a user's ("G", a, b) or ("G", a, b, 0), under either name."""
        named = isinstance(label, tuple | list) and len(label) in (3, 4)
        if not (named and isinstance(label[0], str) and label[0] == "G"):
            raise ValueError(f'{shown(label)} is not a label ("G", a, b) of a projective character')
        a, b = integer(label[1], "a", 0, self._p), integer(label[2], "b", 0, self._q)
        if len(label) == 4:
            integer(label[3], "the degree in tau", 0, 0)
        return families.locate(self._p, self._q, "G", a, b)[0]

    def fusion_matrix(self, x: SageObject) -> Matrix:
        r"""
        Return the matrix of fusion with ``x`` on the projective characters, computed from `S`.

        Row `j` holds the character of `x` times a module of character `G_j`. The matrix is
        `S \Lambda S`, where `\Lambda` is diagonal and has at `m = (a,b)` the value of the
        polynomial of `x` at `X = 2(-1)^b \cos(\pi ap'/p)`, `Y = 2(-1)^a \cos(\pi bp/p')`. For a
        projective module of character `G_i` that is the Verlinde formula

        .. MATH::

            N_{ij}^k = \sum_m \frac{S_{im} S_{jm} F_m S_{mk}}{S_{0m}},

        with `F_m` the value of `U_{p-1}(X/2) U_{p'-1}(Y/2)`. Only the projective modular data
        have this method.

        INPUT:

        - ``x`` -- an element with a character and rational coefficients, or a label
          ``("G", a, b)`` of :meth:`basis`

        .. SEEALSO:: :meth:`verlinde_matrix`, :meth:`coset_graph`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(2, 3); W = M.fusion_algebra(); P = M.modular_data("projective")
            sage: P.fusion_matrix(W[2,1])
            [0 0 0 0 1 0]
            [0 0 0 0 0 1]
            [0 0 0 0 0 1]
            [0 0 0 0 1 0]
            [2 0 0 2 0 0]
            [0 2 2 0 0 0]
            sage: y = W[2,3,1,1]
            sage: P.expand(y) * P.fusion_matrix(("G", 1, 1)) == P.expand(y * y)
            True

        TESTS::

            sage: M.modular_data().fusion_matrix(y)
            Traceback (most recent call last):
            ...
            ValueError: the Verlinde formula needs modular_data("projective")
        """
        self._require("projective", "the Verlinde formula")
        p, q = self._p, self._q
        formula = transformations.Verlinde(p, q)
        if isinstance(x, tuple | list):
            i = self._position(x)
            F = formula.eigenvalues({KindLabel("+", p, q): 1})
            eigenvalues = [f * ratio for f, ratio in zip(F, formula.quotients(i), strict=True)]
        else:
            terms = self._terms(x)
            if x.base_ring().characteristic() or not all(c in QQ for c in terms.values()):
                raise TypeError(f"the coefficients of {shown(x)} must be rational numbers")
            content = series.multiplicities(p, q, {key: QQ(c) for key, c in terms.items()})
            eigenvalues = formula.eigenvalues(content)
        return formula.matrix(eigenvalues)

    def verlinde_matrix(self, label: SageObject) -> Matrix:
        r"""
        Return the Verlinde numbers `\sum_m S_{im} S_{jm} S_{mk}/S_{0m}` as a matrix in `j`, `k`.

        They are the structure constants of a ring with the unit ``("G", 0, 0)``, and non-negative
        integers in every model tested. They are *not* the fusion of the projective modules, which
        :meth:`fusion_matrix` gives. Only the projective modular data have this method.

        INPUT:

        - ``label`` -- the label ``("G", a, b)`` of `G_i`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: P = WLM(1, 2).modular_data("projective")
            sage: P.verlinde_matrix(("G", 0, 1))
            [0 1 0]
            [2 0 2]
            [0 1 0]

        TESTS::

            sage: P.verlinde_matrix(("G", 2, 0))
            Traceback (most recent call last):
            ...
            ValueError: a must be an integer from 0 to 1, not 2
        """
        self._require("projective", "the Verlinde formula")
        i = self._position(label)
        formula = transformations.Verlinde(self._p, self._q)
        return formula.matrix(formula.quotients(i))

    def _thetas(self, basis: object, kept: str = "GM") -> SparseArray:
        """Return :func:`torus.thetas` in the ``basis`` that a user asks for."""
        irreducible = _is_irreducible(basis)
        limits.check("a modular invariant", entries=10 * self._p * self._q)
        return torus.thetas(self._p, self._q, self._names, irreducible, kept)

    def invariants(self, basis: str | None = None) -> dict[Scalar, Matrix]:
        r"""
        Return a basis of the modular invariant forms in the irreducible characters.

        A matrix `Z` stands for `\sum Z_{ij} f_i \bar f_j`. With `N = pp'` there is one for each
        divisor `d \le \sqrt N` of `N`, the Gaussian partition function

        .. MATH::

            Z_d = |\eta|^{-2} \sum_{m,n} q^{(md + nN/d)^2/4N} \, \bar q^{(md - nN/d)^2/4N}.

        The projective and the minimal modular data give a basis of their own invariants: the
        parts of the `Z_d` in their family, without those that vanish or repeat. That there are
        no other invariants is checked by computation for small models, and not proved.

        INPUT:

        - ``basis`` -- ``"irreducible"`` for matrices on the irreducible characters, in the order
          of the model's ``character_ring()``; by default they are on :meth:`basis`

        OUTPUT: a dictionary from `d` to the sparse immutable matrix `Z_d`, over ``QQ``

        .. SEEALSO:: :meth:`diagonal_invariant`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: D = WLM(2, 3).modular_data()
            sage: Z = D.invariants(); list(Z)
            [1, 2]
            sage: S = D.s_matrix()
            sage: S.transpose() * Z[2] * S.conjugate() == Z[2]
            True
            sage: WLM(1, 2).modular_data().invariants("irreducible")[1]
            [2 0 2 0]
            [0 1 0 0]
            [2 0 2 0]
            [0 0 0 1]

        TESTS::

            sage: D.invariants("projective")
            Traceback (most recent call last):
            ...
            ValueError: the basis must be None or "irreducible", not 'projective'
        """
        p, q, thetas = self._p, self._q, self._thetas(basis)
        divisors, n = torus.basis_divisors(p, q, self._names), thetas.shape[1]
        limits.check("the modular invariants", entries=10 * p * q * len(divisors))
        tracked = progress.track(divisors, len(divisors), "invariants")
        return {ZZ(d): frozen_matrix(QQ, n, n, torus.gaussian(thetas, d)) for d in tracked}

    def diagonal_invariant(self, k: Scalar, basis: str | None = None) -> Matrix:
        r"""
        Return the modular invariant `Z_\mathrm{proj} + k Z_\mathrm{min}`.

        Here `Z_\mathrm{proj} = \sum |G_{a,b}|^2/d_a d_b` and `Z_\mathrm{min} = \sum |M_{a,b}|^2`,
        in the notation of :meth:`basis`. Invariance does not fix `k`, so it has no default. For
        `p > 1` the sum of irreducible times projective characters is *not* invariant. Only the
        full modular data have this method.

        INPUT:

        - ``k`` -- a number, or an element of any commutative ring that holds the rationals
        - ``basis`` -- as for :meth:`invariants`

        OUTPUT: a sparse immutable matrix, as in :meth:`invariants`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: D = WLM(2, 3).modular_data()
            sage: D.diagonal_invariant(2).diagonal()[:8]
            [1, 1/2, 1/2, 1, 1/2, 1/4, 2, 0]
            sage: D.diagonal_invariant(1) == D.invariants()[1]
            True

        TESTS::

            sage: D.diagonal_invariant("2")
            Traceback (most recent call last):
            ...
            TypeError: k must be a number or a ring element of characteristic 0, not '2'
        """
        self._require("full", "the diagonal invariant")
        weight = None if isinstance(k, bool) else py_scalar_to_element(k)
        if not isinstance(weight, CommutativeRingElement) or weight.parent().characteristic():
            raise TypeError(
                f"k must be a number or a ring element of characteristic 0, not {shown(k)}"
            )
        parts = [self._thetas(basis, name) for name in "GM"]  # Z_1 is Z_proj + Z_min
        projective, minimal = (torus.gaussian(thetas, 1) for thetas in parts)
        ring, n = get_coercion_model().common_parent(weight, QQ), parts[0].shape[1]
        return frozen_matrix(ring, n, n, sums.combination([(projective, 1), (minimal, weight)]))

    def coset_graph(self) -> Graph:
        r"""
        Return the coset graph: that of the :meth:`verlinde_matrix` of ``("G", 1, 1)``.

        It comes from a closed form, without `S`. The minimal modular data lack this method.

        OUTPUT: a new :class:`FusionGraph` on the pairs `(a,b)` of the family ``"G"``, in order

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: P = WLM(2, 3).modular_data("projective")
            sage: G = P.coset_graph()
            sage: G.adjacency_matrix()
            [0 0 0 0 0 1]
            [0 0 0 0 2 1]
            [0 0 0 0 2 1]
            [0 0 0 0 0 1]
            [0 2 2 0 0 0]
            [4 2 2 4 0 0]
        """
        if "G" not in self._names:
            self._require("projective", "the coset graph")
        p, q = self._p, self._q
        graphs.check_size(5 * families.pair_count(p, q, "G"))
        edges = {edge: ZZ(weight) for edge, weight in torus.coset_edges(p, q).items()}
        vertices = list(families.pairs(p, q, "G"))
        texts = [f"({a},{b})" for a, b in vertices]
        return graphs.weighted_digraph(vertices, edges, texts, f"Coset graph of {self._model}")

    def _test_modular_group(self, **options: object) -> None:
        """Check exactly that S^2 = (ST)^3 = 1, and that S and T move the values at one tau."""
        tester = self._tester(**options)
        S, T = self.s_matrix(), self.t_matrix()
        tester.assertTrue((S * S).is_one())
        tester.assertEqual(T * (S * (T * S * T)), S)
        tau = self.field().gen() ** (self.field().zeta_order() // 4) + QQ((1, 5))
        here = self.evaluate(tau, 200)
        for matrix, moved in ((self.s_matrix, -1 / tau), (self.t_matrix, tau + 1)):
            error = matrix(here.base_ring()) * here - self.evaluate(moved, 200)
            tester.assertLess(error.norm() << 150, here.norm())
