"""
The trace and the characteristic polynomial of an element, over any commutative ring.

Algebraic coefficients go through the local summands. So do floats and residues, as the exact
numbers that they are the images of. Over any other ring Sage computes with the matrix.
"""

from itertools import count

from wlm_sage import limits
from wlm_sage._types import Entries, Polynomial, Ring, Scalar
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.sums import K, Sum, linear_image
from wlm_sage.fusion.base_change import variable_names
from wlm_sage.fusion.rule import FiniteFusionRule
from wlm_sage.spectral import invariants

from sage.matrix.matrix_space import MatrixSpace
from sage.misc.misc_c import prod
from sage.rings import abc
from sage.rings.rational_field import QQ


def _exact_number(c: Scalar) -> Scalar:
    """Return the rational or Gaussian number that a float is, or the integer of a residue."""
    ring = c.parent()
    if rings.is_float(ring):
        return QQ(tuple(c.as_integer_ratio()))
    if isinstance(ring, abc.ComplexField | abc.ComplexDoubleField):
        return _exact_number(c.real()) + _exact_number(c.imag()) * cyclotomic.field(4).gen()
    return c.lift() if isinstance(ring, abc.IntegerModRing) else c


def _algebraic(x: Sum[K]) -> Sum[K] | None:
    """Return x with exact numbers for its floats and residues, if those are all algebraic."""
    exact = {key: _exact_number(c) for key, c in x.items()}
    return exact if rings.are_algebraic(exact.values()) else None


def polynomials_over(ring: Ring, x: Sum[K], var: object, default: str = "x") -> Ring:
    """
    Return the ring of polynomials over ``ring`` in the variable ``var``.

    That must differ from the variables of ``ring`` and of the coefficients of x. For ``None`` it is
    ``default``, with a number after it if need be.
    """
    taken = variable_names(ring, x.values())
    if var is None:
        names = (f"{default}{n or ''}" for n in count())
        var = next(name for name in names if name not in taken)
    elif isinstance(var, str) and var in taken:
        raise ValueError(f"the coefficients already have a variable {var}: choose another var")
    return rings.polynomial_ring(ring, var)


def _product(powers: list[tuple[Polynomial, int]], polynomials: Ring) -> Polynomial:
    """Return the product of some ``powers`` of polynomials, in the ring ``polynomials``."""
    coefficients = invariants.product_of_powers(powers).list()
    return polynomials([rings.in_ring(c, polynomials.base_ring()) for c in coefficients])


def matrix_entries(rule: FiniteFusionRule[K], x: Sum[K]) -> Entries:
    """Return the fusion matrix of a sum."""
    n = rule.keys.size
    limits.check(
        "this fusion matrix", entries=n, steps=10 * n * len(x), instead="take single products"
    )
    return linear_image(rule.matrix_entries, x)


def trace(rule: FiniteFusionRule[K], x: Sum[K], ring: Ring) -> Scalar:
    """Return the trace, which is linear."""
    if (exact := _algebraic(x)) is not None:
        return rings.in_ring(invariants.trace(rule.decomposition, exact), ring)
    return ring.sum(c * trace(rule, {key: QQ.one()}, ring) for key, c in x.items())


def polynomial(rule: FiniteFusionRule[K], x: Sum[K], ring: Ring, var: object = None) -> Polynomial:
    """Return the characteristic polynomial of x over ``ring``, in the variable ``var``."""
    polynomials = polynomials_over(ring, x, var)
    if (exact := _algebraic(x)) is not None:
        factors = invariants.factors(rule.decomposition, exact)
        return _product([(f, multiplicity) for f, multiplicity, _ in factors], polynomials)
    n, is_field = rule.keys.size, ring.is_exact() and ring.is_field()
    what = f"a characteristic polynomial over {ring}"
    limits.check(what, steps=n**3 if is_field else n**4, instead="use algebraic coefficients")
    matrix = MatrixSpace(ring, n, implementation="generic")(matrix_entries(rule, x))
    f = matrix.charpoly(algorithm="hessenberg" if is_field else "df")
    return polynomials(f.list())


def minimal_polynomial(rule: FiniteFusionRule[K], x: Sum[K], ring: Ring, var: object) -> Polynomial:
    """Return the minimal polynomial of x, which must have algebraic coefficients."""
    polynomials, factors = polynomials_over(ring, x, var), invariants.factors(rule.decomposition, x)
    return _product([(f, longest_block) for f, _, longest_block in factors], polynomials)


def determinant(rule: FiniteFusionRule[K], x: Sum[K], ring: Ring) -> Scalar:
    """Return the determinant of x, from the factors of its characteristic polynomial."""
    if (exact := _algebraic(x)) is None:
        return (-1) ** rule.keys.size * polynomial(rule, x, ring)[0]
    factors = invariants.factors(rule.decomposition, exact)
    return rings.in_ring(prod(((-1) ** f.degree() * f[0]) ** m for f, m, _ in factors), ring)


def is_nilpotent(rule: FiniteFusionRule[K], x: Sum[K], ring: Ring) -> bool:
    """Return whether x is nilpotent, as the lower coefficients of its polynomial then are."""
    if not ring.characteristic() and (exact := _algebraic(x)) is not None:
        return invariants.is_nilpotent(rule.decomposition, exact)
    lower = polynomial(rule, x, ring).list()[:-1]
    return not any(lower) if ring.is_integral_domain() else all(c.is_nilpotent() for c in lower)
