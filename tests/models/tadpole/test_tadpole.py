"""The mathematics in one variable, against the recurrences of the Chebyshev polynomials."""

import pytest
from support.helpers import X, chebyshev_t, chebyshev_u
from support.paper_formulas import U, beta, x

from wlm_sage.arithmetic import cyclotomic
from wlm_sage.models.tadpole import polynomials, products, vertices

from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.qqbar import AA
from sage.rings.real_mpfr import RealField


def paper_vertices(rho):
    """The pairs (r, a) in the paper's order."""
    return [(r, 0) for r in range(1, rho)] + [(k * rho, a) for k in (1, 2) for a in range(rho)]


def congruent(rho, terms, expected):
    """Whether a sum of vertices equals a polynomial modulo P_rho."""
    total, names = 0 * X, paper_vertices(rho)
    for vertex, c in terms.items():
        r, a = names[vertex]
        total += c * chebyshev_u(r - 1, X) / max(r // rho, 1) * (2 * chebyshev_t(a, X) if a else 1)
    relation = (chebyshev_t(2 * rho, X) - 1) * chebyshev_u(rho - 1, X)
    return (total(x, 0) - expected) % relation(x, 0) == 0


@pytest.mark.parametrize("rho", [1, 2, 3, 5])
def test_the_vertices_are_those_of_the_paper_and_no_others(rho):
    position = {name: n for n, name in enumerate(paper_vertices(rho))}
    for r in range(-1, 3 * rho + 2):
        for a in range(-1, rho + 2):
            assert vertices.degree(rho, r, a) == position.get((r, a))


@pytest.mark.parametrize("rho", [1, 2, 3, 5])
def test_a_single_chebyshev_polynomial_in_vertices(rho):
    """Unlike a product, it lacks the mirror images of its terms, so they turn up negative."""
    for t in range(1, 5 * rho + 1):
        assert congruent(rho, products.in_vertices(rho, {t: 1}), U(t - 1))


@pytest.mark.parametrize("rho", [1, 2, 3, 5])
def test_powers_have_integer_coefficients(rho):
    for n in range(4 * rho + 2):
        terms = polynomials.power_in_vertices(rho, n)
        assert congruent(rho, terms, x**n)
        assert all(c.parent() is ZZ for c in terms.values())


@pytest.mark.parametrize("rho", [1, 6, 35, 121, 210, 1001])
def test_the_degree_of_the_field(rho):
    assert cyclotomic.degree(2 * rho) == CyclotomicField(2 * rho).degree()


@pytest.mark.parametrize("rho", [1, 4, 5, 9])
def test_conjugates_in_a_ring_without_roots_of_unity(rho):
    ring = RealField(100)
    table = tuple(2 * (n * ring.pi() / rho).cos() for n in range(2 * rho))
    for k in ZZ(2 * rho).coprime_integers(2 * rho):
        value = cyclotomic.conjugate(beta(rho, 1) ** 3 - 5, k, table)
        assert abs(value - (table[k] ** 3 - 5)) < 1e-25


def test_the_generator_of_the_real_field():
    c = cyclotomic.real_field(2 * 6).gen()
    assert AA(c) == AA(3).sqrt() and str(c) == "c"
