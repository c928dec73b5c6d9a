"""Reading a Sage algebra with a finite basis, or a quotient of a polynomial ring."""

import operator
from collections.abc import Mapping
from contextlib import suppress
from math import prod

from wlm_sage import limits
from wlm_sage._types import Matrix, Polynomial, Ring, SageObject, Scalar
from wlm_sage.arithmetic.polynomials import terms_of
from wlm_sage.arithmetic.rational_arrays import RationalArray, plain
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import shown
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.tables.axioms import Source
from wlm_sage.fusion.tables.completion import completed
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.numbers import rational
from wlm_sage.fusion.tables.regular_representation import constants_from_generators
from wlm_sage.fusion.tables.structure_constants import Subalgebra, check_size
from wlm_sage.fusion.tables.tables import UncheckedTable, stacked_constants

from sage.categories.magmas import Magmas
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import parent as parent_of


def has_basis_and_product(parent: SageObject) -> bool:
    """Return whether a Sage parent is an algebra with a basis, whatever its axioms are."""
    has_basis = parent in Magmas() and hasattr(parent, "basis")
    return has_basis and hasattr(parent.an_element(), "monomial_coefficients")


def _basis(algebra: SageObject) -> list[SageObject]:
    """Return the basis, in the order of the algebra's own matrices."""
    if hasattr(algebra, "a_realization"):
        raise ValueError(f"{shown(algebra)} has several bases: give one of its realizations()")
    basis = algebra.basis()
    size = basis.cardinality() if hasattr(basis, "cardinality") else len(basis)
    if size == Infinity:
        raise ValueError(f"the algebra must have a finite basis, unlike {shown(algebra)}")
    check_size(int(size))
    if hasattr(algebra, "get_order"):
        return [basis[key] for key in algebra.get_order()]
    return list(basis)


def _terms(x: SageObject) -> dict[SageObject, SageObject]:
    """Return the terms of an element; in Sage 10.4 a ``FiniteDimensionalAlgebra`` lists zeros."""
    return {key: c for key, c in x.monomial_coefficients().items() if c}


def of_algebra(algebra: SageObject, labels: object = None) -> UncheckedTable:
    """Return the table of an algebra with a basis, whose labels are by default what Sage prints."""
    basis = _basis(algebra)
    named = UserLabels.given(labels, len(basis), [str(x) for x in basis])
    source, size = Source(named.names), len(basis)
    positions = {key: n for n, x in enumerate(basis) for key in _terms(x)}

    def read(x: SageObject) -> Sum[int]:
        return {positions[key]: rational(c) for key, c in _terms(x).items()}

    def products(a: int) -> list[Sum[int]]:
        rows: list[Sum[int]] = []
        for x in [basis[a] * y for y in basis]:
            try:
                rows.append(read(x))
            except ValueError as error:
                raise ValueError(f"in {source.product(a, len(rows))}, {error}") from None
        return rows

    def element(x: SageObject) -> Sum[int]:
        if x.parent() is not algebra:
            raise ValueError(f"{shown(x)} is not an element of {shown(algebra)}")
        return read(x)

    if isinstance(algebra, FiniteFusionAlgebra) and algebra.base_ring() in (ZZ, QQ):
        rule = algebra._rule
        ours = (RationalArray.of_entries((size, size), rule.matrix_entries(x)) for x in rule.keys)
        return UncheckedTable(named, stacked_constants(size, ours), source, read=element)
    if not hasattr(algebra, "fusion_level"):
        instead = "give the rules of the generators"
        limits.check("asking Sage for every product", steps=size**3, instead=instead)
        matrices = (RationalArray.of_rows(size, products(a)) for a in range(size))
        return UncheckedTable(named, stacked_constants(size, matrices), source, read=element)
    # A FusionRing is commutative and associative, and its products are slow: ask for few of them.
    subalgebra, given = Subalgebra(size, None), {}
    for a in range(size):
        if not subalgebra.span.has_unit_vector(a):
            rows = products(a)
            given.update({(min(a, b), max(a, b)): row for b, row in enumerate(rows)})
            subalgebra.adjoin({a: 1}, RationalArray.of_rows(size, rows))
    return UncheckedTable(named, completed(size, given, source), source, read=element)


def _relations(quotient: Ring) -> list[dict[tuple[int, ...], Scalar]]:
    """Return the terms of the relations of a ``quotient``, with no negative exponents."""
    is_univariate = hasattr(quotient, "modulus")
    relations = [quotient.modulus()] if is_univariate else quotient.defining_ideal().gens()
    found = []
    for terms in map(terms_of, relations):
        least = [min(0, *powers) for powers in zip(*terms, strict=True)]
        found.append({tuple(map(operator.sub, n, least)): c for n, c in terms.items()})
    return found


def _ideal(quotient: Ring) -> SageObject:
    """Return the ideal of a ring of polynomials over QQ that has the same ``quotient``."""
    cover = quotient.cover_ring()
    is_laurent = isinstance(cover, LaurentPolynomialRing_generic)
    if not is_laurent and not isinstance(cover.gen(), UnivariatePolynomial | MPolynomial):
        raise ValueError(f"a presentation must be by polynomials, and not by {shown(cover)}")
    if cover.base_ring() not in (ZZ, QQ):
        raise ValueError(f"a presentation must be over ZZ or QQ, not {shown(cover.base_ring())}")
    ring = PolynomialRing(QQ, cover.ngens(), cover.variable_names())
    ideal = ring.ideal(list(map(ring, _relations(quotient))))
    if is_laurent:  # The variables are invertible, so what they annihilate is zero.
        ideal = ideal.saturation(ring.ideal(prod(ring.gens())))[0]
    size = int(ideal.vector_space_dimension()) if ideal.dimension() == 0 else 0
    if isinstance(cover.gen(), MPolynomial):
        # A local order inverts 1 + x if x < 1. That changes nothing only if x is nilpotent.
        for x, y in zip(ring.gens(), cover.gens(), strict=True):
            if (y + 1).lm() == 1 and x ** max(size, 1) not in ideal:
                raise ValueError(
                    f"the term order is local, so Sage inverts 1 + {x}: give the relations of that "
                    "local ring in a ring with a global order, such as the default"
                )
    if ideal.dimension() > 0:
        raise ValueError(f"{shown(quotient)} has infinite dimension: it needs more relations")
    check_size(size)
    return ideal


def _check_no_torsion(
    quotient: Ring,
    basis: list[Polynomial],
    sums: list[tuple[Polynomial, Sum[int]]],
    base_ring: Ring,
) -> None:
    """
    Refuse a ``quotient`` over ZZ that is not the same as its table over the ``base_ring``.

    The ``sums`` write 1, and each variable times each module, in the ``basis`` over QQ. If they
    hold over the ``base_ring`` too, then the modules span there.
    """
    prime = ZZ(base_ring.characteristic())
    cover = quotient.cover_ring()
    ring = PolynomialRing(GF(prime) if prime.is_prime() else ZZ, cover.ngens(), "x")
    relations = list(map(ring, _relations(quotient)))
    with suppress(TypeError, ZeroDivisionError):  # a denominator that does not exist there
        ideal = ring.ideal([*relations, ring(prime)])
        modules, scalar = [ring(terms_of(f)) for f in basis], ring.base_ring()
        rests = (ring(terms_of(f)) - sum(scalar(x[a]) * modules[a] for a in x) for f, x in sums)
        if all(rest in ideal for rest in rests):
            return
    raise ValueError(
        f"over {base_ring} this presentation has torsion, or the labels are not a basis of it: "
        "take base_ring=QQ, and then change_ring() if you mean the table without the torsion"
    )


def _polynomial(value: Polynomial, what: str, quotient: Ring, ring: Ring) -> Polynomial:
    """Return a user's polynomial, or an element of the quotient, in our ring over QQ."""
    parent = parent_of(value)
    if parent is quotient:
        value = quotient(value).lift()
        parent = quotient.cover_ring()
    names = ring.variable_names()
    with suppress(TypeError, ValueError):
        if not hasattr(parent, "monomial"):
            return ring(rational(value))
        if parent.base_ring() in (ZZ, QQ) and set(parent.variable_names()) <= set(names):
            return ring(value)
    raise ValueError(
        f"{what} must be a polynomial over QQ in {', '.join(names)}, not {shown(value)}"
    )


def of_presentation(quotient: Ring, labels: object, base_ring: Ring) -> UncheckedTable:
    """Return the table for a dict from labels to polynomials, by default the normal monomials."""
    ideal = _ideal(quotient)
    ring, monomials = ideal.ring(), sorted(ideal.normal_basis())
    size = len(monomials)
    limits.check("this presentation", steps=ring.ngens() * size**3 // 30)
    if labels is None:
        named, basis = UserLabels(map(str, monomials)), monomials
    elif isinstance(labels, Mapping):
        named = UserLabels.given(list(labels), size)
        pairs = zip(named.names, labels.values(), strict=True)
        basis = [_polynomial(f, f"the module {name}", quotient, ring) for name, f in pairs]
    else:
        raise ValueError(f"labels must be a dict from labels to polynomials, not {shown(labels)}")
    places = {n: place for place, monomial in enumerate(monomials) for n in terms_of(monomial)}

    def coordinates(polynomials: list[Polynomial]) -> Matrix:
        rows = (terms_of(ideal.reduce(f)) for f in polynomials)
        entries = {(n, places[power]): c for n, row in enumerate(rows) for power, c in row.items()}
        return matrix(QQ, len(polynomials), size, entries, sparse=False)

    change = coordinates(basis)
    if dependent := set(range(size)) - set(change.pivot_rows()):
        raise ValueError(
            f"the labels are not a basis: in the quotient, {named.names[min(dependent)]} is a "
            "linear combination of those before it"
        )
    inverse = ~change

    def in_modules(f: Polynomial) -> Sum[int]:
        return {a: plain(c) for (_, a), c in (coordinates([f]) * inverse).dict().items()}

    def element(x: SageObject) -> Sum[int]:
        return in_modules(_polynomial(x, "a generator", quotient, ring))

    if quotient.base_ring() is ZZ and not base_ring.has_coerce_map_from(QQ):
        products = [ring.one(), *(x * f for x in ring.gens() for f in basis)]
        _check_no_torsion(quotient, basis, [(f, in_modules(f)) for f in products], base_ring)
    actions = (coordinates([x * f for f in basis]) * inverse for x in ring.gens())
    matrices = [RationalArray.of_entries((size, size), action.dict()) for action in actions]
    constants = constants_from_generators(matrices, in_modules(ring.one()))
    generators = list(map(in_modules, ring.gens()))
    return UncheckedTable(named, constants, Source(named.names), generators, element)
