r"""
The decomposition of any finite commutative algebra with rational structure constants.

:mod:`.local_algebras` does the work, over QQ and once for each Galois orbit. Here each orbit is
spread out to its summands, one for each root of its polynomial.

Nothing here is the paper's. The proof is in docs/mathematics/verlinde.md.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from math import lcm
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage._types import Entries, Matrix, Ring, Scalar, Vector
from wlm_sage.arithmetic import abelian, algebraic, cyclotomic, rings, sparse
from wlm_sage.arithmetic.dense import block_diagonal, dense, integral, stacked
from wlm_sage.arithmetic.matrices import frozen_algebraic_matrix, frozen_matrix
from wlm_sage.arithmetic.rings import converted
from wlm_sage.arithmetic.sums import K, Sum, combination
from wlm_sage.errors import require, shown
from wlm_sage.progress import track
from wlm_sage.spectral import embeddings, ranking
from wlm_sage.spectral.decomposition import Decomposition, Summand
from wlm_sage.spectral.embeddings import Coefficients
from wlm_sage.spectral.local_algebras import (
    SMALLER_ALGEBRA,
    LocalAlgebra,
    few_generators,
    local_algebras,
)

from sage.misc.cachefunc import cached_method
from sage.modules.free_module_element import vector
from sage.rings import abc
from sage.rings.number_field.number_field import NumberField, NumberField_absolute
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ


class _MatrixOverStemField:
    """A matrix over QQ(a), kept so that each embedding maps each distinct entry once."""

    def __init__(self, matrix: Matrix, degree: int) -> None:
        """Read a rational ``matrix`` in which each entry takes ``degree`` columns."""
        matrix, self._denominator = integral(matrix)
        flat, width = matrix.list(), matrix.ncols() // degree
        self._places: dict[Coefficients, list[tuple[int, int]]] = {}
        for n, number in enumerate(zip(*[iter(flat)] * degree, strict=True)):
            if any(number):
                self._places.setdefault(number, []).append(divmod(n, width))

    def entries(self, root: Scalar, ring: Ring) -> Entries:
        """Return the non-zero entries at a = ``root``, in a ring that holds them."""
        images = embeddings.exact_images if ring.is_exact() else embeddings.rounded_images
        values = images(list(self._places), self._denominator, root, ring)
        places = self._places.values()
        return {at: value for value, where in zip(values, places, strict=True) for at in where}

    def transposed(self, root: Scalar) -> sparse.Columns:
        """Return the transpose at a = ``root``, in the field of that root."""
        entries = self.entries(root, root.parent())
        return sparse.transposed(sparse.from_entries(entries.items()))


class _Orbit:
    """A Galois orbit of summands. If a unit was adjoined, ``skipped`` = 1 may leave it out."""

    def __init__(self, local: LocalAlgebra, size: int) -> None:
        self.local, self.size, self.degree = local, size, local.polynomial.degree()
        self.basis = local.basis.matrix_from_columns(range(size))
        self.coordinates = local.coordinates.matrix_from_rows(range(size))
        self.skipped = int(size < local.basis.ncols() and bool(local.basis[0, size]))
        self.orders = local.orders[self.skipped :]
        roots = abelian.cyclotomic_roots(local.polynomial)
        self.roots = roots or list(algebraic.complex_roots(local.polynomial))
        # The order of the cyclotomic field that holds the roots, if there is one.
        self.order = None if not roots else 1 if self.degree == 1 else int(roots[0].parent()._n())

    def characters(self, elements: Matrix) -> list[Scalar]:
        """Return the eigenvalue of each row of ``elements``, in QQ(a)."""
        values = elements * self.coordinates.matrix_from_columns(range(self.degree))
        if self.degree == 1:
            return values.list()
        field = NumberField(self.local.polynomial, "a", check=False)
        return [field(row.list()) for row in values]

    @cached_property
    def columns(self) -> _MatrixOverStemField:
        """Return the columns of Q."""
        return _MatrixOverStemField(self.coordinates[:, self.skipped :], self.degree)

    @cached_property
    def inverse_columns(self) -> _MatrixOverStemField:
        """Return the rows of Q^-1, transposed."""
        # At one root, the idempotent is the sum of a^k times the dual of a^k under the trace.
        f, d = self.local.polynomial, self.degree
        factor = f.derivative().inverse_mod(f)
        duals = [(f.shift(-k - 1) * factor % f).padded_list(d) for k in range(d)]
        dual = dense(QQ, d, d, [c for row in duals for c in row])
        traces = (f.derivative().shift(2 * d) // f).padded_list(2 * d)[::-1]
        form = dense(QQ, d, d, [c for k in range(d) for c in traces[k : k + d]])
        require((dual * form).is_one(), "the idempotents are dual to the ring characters")
        blocks = block_diagonal(dual, len(self.orders))
        return _MatrixOverStemField(self.basis[self.skipped :].transpose() * blocks, d)

    @cached_property
    def nilpotents(self) -> list[_MatrixOverStemField]:
        """Return the block of the nilpotent part of each generator."""
        d, rows = self.degree, range(0, self.basis.nrows(), self.degree)
        parts = (B - block_diagonal(B[:d, :d], len(rows)) for B in self.local.generators)
        return [_MatrixOverStemField(part.matrix_from_rows(rows), d) for part in parts]


class _Site(NamedTuple):
    """One summand: an orbit, and a root of its polynomial."""

    orbit: _Orbit
    root: Scalar


class JointEigenspaces(Decomposition[K]):
    """
    The local summands of an algebra, found from its fusion matrices.

    The sites are 0, 1, 2, ..., by decreasing eigenvalues of the generators, real part first. So the
    Frobenius-Perron character comes first. Each summand has a basis of monomials in the nilpotent
    parts of the generators, by degree, and in one degree the earlier generators first.

    INPUT:

    - ``keys`` -- the modules, in the order of the rows of Q
    - ``matrix_entries`` -- gives the fusion matrix of a module, with rational entries
    - ``generators`` -- elements that generate the algebra, with the unit; many may be redundant
    - ``unit`` -- the unit, or ``None`` if there is none or it is not known
    """

    def __init__(
        self,
        keys: Sequence[K],
        matrix_entries: Callable[[K], Entries],
        generators: Sequence[Sum[K]],
        unit: Sum[K] | None,
    ) -> None:
        self._keys, self._matrix_entries = keys, matrix_entries
        self._generators, self._unit = generators, unit

    @cached_property
    def _index(self) -> dict[K, int]:
        return {key: n for n, key in enumerate(self._keys)}

    def _row(self, x: Sum[K], extra: int = 0) -> Matrix:
        entries = {(0, self._index[key]): QQ(c) for key, c in x.items()}
        return dense(QQ, 1, len(self._keys) + extra, entries)

    def _sum(self, row: Iterable[Scalar]) -> Sum[K]:
        return {key: c for key, c in zip(self._keys, row, strict=True) if c}

    @cached_property
    def _orbits(self) -> tuple[list[_Orbit], list[Sum[K]]]:
        """Return the orbits, and the generators that were needed."""
        size, extra = len(self._keys), 0 if self._unit else 1  # adjoin a unit, as the last module
        what = f"the spectral decomposition of {size} modules"
        limits.check(what, steps=size**3 // 10, instead=SMALLER_ALGEBRA)
        unit = self._row(self._unit) if self._unit else dense(QQ, 1, size + 1, {(0, size): 1})

        def matrix_of(k: int) -> Matrix:
            x = self._generators[k]
            entries = combination((self._matrix_entries(key), QQ(c)) for key, c in x.items())
            if extra:
                entries |= {(size, self._index[key]): c for key, c in x.items()}
            return dense(QQ, size + extra, size + extra, entries)

        chosen = few_generators(unit, (self._row(x, extra) for x in self._generators), matrix_of)
        matrices = list(chosen.values()) or [dense(QQ, 1, 1, {})]
        found = local_algebras(unit, matrices)
        orbits = [_Orbit(local, size) for local in track(found, len(found), "number fields")]
        return [orbit for orbit in orbits if orbit.orders], [self._generators[k] for k in chosen]

    @cached_property
    def _order(self) -> int | None:
        """Return the order of the cyclotomic field of all eigenvalues, if there is one."""
        order = lcm(*(orbit.order or 0 for orbit in self._orbits[0]))
        return order if order and cyclotomic.degree(order) <= abelian.LARGEST_DEGREE else None

    @cached_property
    def _sites(self) -> list[_Site]:
        orbits, generators = self._orbits
        if not generators or any(c < 0 for x in generators for c in x.values()):
            # The Frobenius-Perron character is the greatest on the sum of all modules.
            generators = [dict.fromkeys(self._keys, 1), *generators]
        rows = stacked(list(map(self._row, generators)))
        values = {orbit: orbit.characters(rows) for orbit in orbits}
        sites = [_Site(orbit, root) for orbit in orbits for root in orbit.roots]
        ranks = ranking.joint_ranks(
            [[ranking.Eigenvalue(c, root) for c in values[orbit]] for orbit, root in sites]
        )
        require(len(set(ranks)) == len(sites), "the ring characters are distinct")
        return [sites[n] for n in sorted(range(len(sites)), key=ranks.__getitem__)]

    def field(self, numbers: Iterable[Scalar] = ()) -> Ring:
        numbers = list(numbers)
        if self._order == 1 and rings.are_rational(numbers):
            return QQ
        field = rings.field_for(self._order or 1, numbers)
        return field if self._order else QQbar

    def checked_ring(self, ring: Ring) -> Ring:
        order = self._order
        is_complex = isinstance(ring, abc.ComplexDoubleField | abc.ComplexField)
        if is_complex or rings.is_float(ring):
            rings.check_precision(ring)
        if is_complex or ring is QQbar or (ring is QQ and order == 1):
            return ring
        if order and cyclotomic.is_cyclotomic(ring) and lcm(2, ring._n()) % order == 0:
            return ring
        polynomials = [orbit.local.polynomial for orbit in self._orbits[0]]
        is_real = all(f.number_of_real_roots() == f.degree() for f in polynomials)
        if is_real and (ring is AA or rings.is_float(ring)):
            return ring
        allowed = "QQbar, CDF or a ComplexField"
        allowed = f"AA, RDF, a RealField, {allowed}" if is_real else allowed
        if order:
            smallest = "QQ" if order == 1 else f"CyclotomicField({order})"
            allowed = f"{smallest}, a larger cyclotomic field, {allowed}"
        raise ValueError(f"the ring must be {allowed}, not {shown(ring)}")

    def summands(self, up_to_conjugacy: bool = False) -> list[Summand]:
        first: dict[_Orbit, int] = {}
        for n, (orbit, _) in enumerate(self._sites):
            first.setdefault(orbit, n)
        if up_to_conjugacy:
            return [Summand(n, orbit.orders, n, orbit.degree) for orbit, n in first.items()]
        return [Summand(n, orbit.orders, first[orbit]) for n, (orbit, _) in enumerate(self._sites)]

    @cached_method
    def _own_root(self, site: int) -> Scalar:
        """Return the root of the summand at ``site`` in the field of its blocks."""
        orbit, root = self._sites[site]
        if orbit.order:
            return root
        f = orbit.local.polynomial
        options = {"embedding": root.real() if algebraic.is_real(f, root) else root, "check": False}
        if f.degree() > 2 or f.discriminant().height() < 2**128:
            return NumberField(f, "a", **options).gen()
        # To embed its class of quadratic fields, Sage would factor the discriminant.
        make = partial(NumberField_absolute, f, "a", **options)
        field = make()
        field.__reduce_ex__ = lambda protocol: (make, ())
        return field.gen()

    def _coordinates(self, x: Sum[K], orbit: _Orbit, root: Scalar, count: int) -> Sum[int]:
        """Return the first ``count`` coordinates of ``x`` on an ``orbit``, at a = ``root``."""
        ring, columns = root.parent(), range(count * orbit.degree)
        if rings.are_rational(x.values()):
            rows, weights = self._row(x) * orbit.coordinates, [ring.one()]
        else:
            rows = orbit.coordinates.matrix_from_rows([self._index[key] for key in x])
            weights = [converted(c, ring) for c in x.values()]
        table = _MatrixOverStemField(rows.matrix_from_columns(columns), orbit.degree)
        return sparse.image(table.transposed(root), {n: c for n, c in enumerate(weights) if c})

    def blocks(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Matrix]:
        common = None if rings.are_rational(x.values()) else self.field(x.values())
        for summand in summands:
            orbit, root = self._sites[summand.site]
            root = self._own_root(summand.site) if common is None else converted(root, common)
            ring, size, skipped = root.parent(), len(orbit.local.orders), orbit.skipped
            nilpotents = [table.transposed(root) for table in orbit.nilpotents] if size > 1 else []
            # Row j is x b_j, and b_j is an earlier vector times a nilpotent part.
            rows = [self._coordinates(x, orbit, root, size)]
            for earlier, k in orbit.local.monomials:
                rows.append(sparse.image(nilpotents[k], rows[earlier]))
            entries = {
                (i, j - skipped): c for i, row in enumerate(rows[skipped:]) for j, c in row.items()
            }
            yield frozen_matrix(ring, summand.dimension, summand.dimension, entries, coerce=False)

    def coordinates(self, y: K, summands: Sequence[Summand]) -> Iterator[Vector]:
        """Yield the parts of row y of Q, in the fields of the :meth:`blocks`."""
        for summand in summands:
            orbit, root = self._sites[summand.site].orbit, self._own_root(summand.site)
            row = self._coordinates({y: 1}, orbit, root, len(orbit.local.orders))
            entries = {j - orbit.skipped: c for j, c in row.items()}
            yield vector(root.parent(), summand.dimension, entries, sparse=True)

    def eigenvalues(self, x: Sum[K], summands: Sequence[Summand]) -> Iterator[Scalar]:
        field, is_rational = self.field(x.values()), rings.are_rational(x.values())
        for orbit, root in (self._sites[summand.site] for summand in summands):
            root = root if is_rational else converted(root, field)
            value = converted(self._coordinates(x, orbit, root, 1).get(0, QQ.zero()), field)
            yield algebraic.refined(value) if field is QQbar else value

    def perron_value(self, x: K) -> Scalar | None:
        if any(c < 0 for c in self._matrix_entries(x).values()):
            return None
        row = self._row({x: 1})
        numbers = {orbit: orbit.characters(row)[0] for orbit in self._orbits[0]}
        values = [ranking.Eigenvalue(numbers[orbit], root) for orbit, root in self._sites]
        n = ranking.greatest(values)
        return embeddings.image(values[n].number, self._own_root(n))

    def _side_by_side(
        self, summands: Sequence[Summand] | None, inverse: bool, ring: Ring
    ) -> tuple[int, Entries]:
        """Return the width and entries of Q at ``summands``, or of its transposed ``inverse``."""
        sites = self._sites if summands is None else [self._sites[s.site] for s in summands]
        width = sum(len(orbit.orders) for orbit, _ in sites)
        count = len(self._keys) * width
        limits.check(
            f"a matrix of {len(self._keys)} x {width} algebraic numbers",
            entries=count,
            memory=24 * count * cyclotomic.degree_of(ring),
            steps=len(self._keys) * sum(len(orbit.orders) * orbit.degree for orbit, _ in sites),
            instead="take single local summands, or floats",
        )
        entries: Entries = {}
        start = 0
        for orbit, root in track(sites, len(sites), "summands"):
            table = orbit.inverse_columns if inverse else orbit.columns
            entries |= {(n, start + j): c for (n, j), c in table.entries(root, ring).items()}
            start += len(orbit.orders)
        return width, entries

    def _vectors(self, summands: Sequence[Summand] | None, inverse: bool, ring: Ring) -> Matrix:
        width, entries = self._side_by_side(summands, inverse, ring)
        if not inverse:
            return frozen_algebraic_matrix(ring, len(self._keys), width, entries)
        transposed = {(j, n): c for (n, j), c in entries.items()}
        return frozen_algebraic_matrix(ring, width, len(self._keys), transposed)

    def element(self, parts: Sequence[tuple[Summand, Sequence[Scalar]]], rational: bool) -> Sum[K]:
        if not rational:
            numbers = [c for _, coordinates in parts for c in coordinates]
            field = self.field(numbers)
            _, entries = self._side_by_side([summand for summand, _ in parts], True, field)
            weights = [converted(c, field) for c in numbers]
            return combination(({self._keys[n]: c}, weights[j]) for (n, j), c in entries.items())
        total = self._row({})
        for summand, coordinates in parts:
            orbit, root = self._sites[summand.site].orbit, self._own_root(summand.site)
            field, width = root.parent(), root.parent().degree()
            powers = [c for n in range(orbit.degree) for c in (root**n).list()]
            wanted = [c for number in coordinates for c in converted(number, field).list()]
            coefficients = dense(QQ, orbit.degree, width, powers).solve_left(
                dense(QQ, len(coordinates), width, wanted)
            )
            basis = orbit.basis[orbit.skipped :]
            total += dense(QQ, 1, basis.nrows(), coefficients.list()) * basis
        return self._sum(total.list())

    def radical_basis(self, power: int) -> list[Sum[K]]:
        orbits = dict.fromkeys(orbit for orbit, _ in self._sites)
        return [
            self._sum(row)
            for orbit in orbits
            for n, row in enumerate(orbit.basis[orbit.skipped :])
            if orbit.orders[n // orbit.degree] >= power
        ]
