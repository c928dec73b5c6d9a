"""Estimates of the work in a fusion algebra; ``n`` is the number of its modules."""

from math import isqrt

from wlm_sage.limits import Cost

SMALLER = "use a smaller algebra"  # the way round, where there is no other


def products(count: int, terms: int = 0, kept: bool = False) -> Cost:
    """Products of two modules that have so many ``terms`` in all, and may be ``kept``."""
    return Cost(steps=20 * count + 3 * terms, memory=200 * terms * kept)


def adding(terms: int) -> Cost:
    """Adding up sums, given a generous bound on their terms."""
    return Cost(steps=terms // 2)


def coefficients(count: int, terms: int) -> Cost:
    """Single coefficients of products with so many terms, each read from their two factors."""
    return Cost(steps=count * (20 + 2 * isqrt(terms)))


def pass_over_basis(n: int) -> Cost:
    """Listing the basis, and keeping a few short products for each module."""
    return Cost(entries=12 * n)


def matrix_from_products(n: int, terms: int) -> Cost:
    """A fusion matrix row by row, given a generous bound on the terms of a row."""
    return Cost(entries=n * max(1, terms // 4), steps=n * (20 + 3 * terms))


def sparse_matrix(n: int, entries: int) -> Cost:
    """Sage's sparse matrix of n rows, where an entry costs more the longer its row is."""
    return Cost(memory=250 * entries, steps=entries * (1 + entries // (40 * n)))


def sum_of_matrices(n: int, count: int) -> Cost:
    """The fusion matrix of a sum of so many modules."""
    return Cost(entries=n, steps=20 * n * count)


def all_products(n: int) -> Cost:
    """Every product of two modules."""
    return Cost(memory=20 * n**3, steps=n * n * (20 + n // 2))


def whole_matrices(count: int, entries: float) -> Cost:
    """So many fusion matrices as arrays, with so many entries in all, and a copy of them."""
    return Cost(memory=50 * entries, steps=5000 * count + entries / 10)


def distinct_constants(n: int) -> Cost:
    """Half of those products, none of which is kept."""
    return Cost(steps=n * n * (20 + n // 7))


def all_radii(n: int) -> Cost:
    """The spectral radius of every module, and their products."""
    return Cost(steps=2000 * n * n)


def successive_powers(n: int, terms: int, count: int) -> Cost:
    """The first powers of a sum of so many terms, and a fraction of polynomials of that degree."""
    return Cost(steps=20 * count * n * terms + count**3 // 10)


def digraph(size: int) -> Cost:
    """A Sage graph with so many vertices and edges in all."""
    return Cost(memory=600 * size, steps=5 * size)


def cardinality(n: int) -> Cost:
    """The power n of the order of a finite ring."""
    return Cost(memory=100 * n)


def power(terms: float, bits: float) -> Cost:
    """The square of a sum with so many terms, whose result has coefficients of so many bits."""
    return Cost(memory=terms * bits / 8, steps=terms * terms * (terms**0.5 / 4 + bits / 10))


def list_of_powers(n: float, count: int) -> Cost:
    """The first powers of an element."""
    terms = min(count * count, n)
    return Cost(entries=count * terms, memory=count * count * terms)


def ideal(n: int, generators: int, bits: int, rational: bool) -> Cost:
    """One echelon form of a fusion matrix for each generator."""
    each = n**3 // 20 if rational else 5 * n**3
    return Cost(entries=n * n, steps=generators * (1 + bits // 30) * each)


def powers_of_generator(n: int, count: int, terms: int, bits: int) -> Cost:
    """So many powers of a sum, and their echelon form."""
    return Cost(steps=count * n * (10 * terms + count * count * (2 + bits) // 1000))


def echelon_form(n: int, rows: int, bits: int, rational: bool) -> Cost:
    """The echelon form of so many elements."""
    steps = rows * n * (3 + min(rows, n) * (30 + bits) // (3000 if rational else 30))
    return Cost(entries=rows * n, steps=steps)


def generic_charpoly(n: int, over_a_field: bool) -> Cost:
    """Sage's characteristic polynomial over any field, or without division over any ring."""
    return Cost(entries=n * n, steps=n**3 if over_a_field else n**4)


def submodule(n: int) -> Cost:
    """Sage's echelon form of up to n elements."""
    return Cost(steps=n**3)


def generic_method(n: int, power: int) -> Cost:
    """One of Sage's generic methods, whose work grows as this power of the dimension."""
    return Cost(steps=10 * n**power)


def grading_group(classes: int, relations: int) -> Cost:
    """The Smith form of the relations among so many classes of modules."""
    return Cost(steps=(relations + 10 * classes) * classes * classes // 10)


def refinements(count: int, entries: int) -> Cost:
    """So many passes over a table of structure constants, as arrays."""
    return Cost(steps=count * (100 + entries // 4))


def ring_characters(count: int) -> Cost:
    """So many of Sage's morphisms."""
    return Cost(steps=30 * count)


def web_cross_check(n: int, product_steps: int, jordan_form: bool) -> Cost:
    """Multiplying out a web, and perhaps Sage's Jordan form too."""
    return Cost(steps=n * n * (8 * product_steps + 5 * n * jordan_form))


def verlinde_sums(count: int) -> Cost:
    """So many Verlinde sums, at the least."""
    return Cost(steps=1000 * count)
