"""Worked values of the tensor category, and its agreement with what is known of the models."""

import cmath
from collections import Counter
from functools import cache
from itertools import product
from math import pi, prod, sin

import pytest
from support.helpers import SMALL

from wlm_sage import WLM, Label

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ


def category(p, q):
    return WLM(p, q).tensor_category()


def labels(p, q):
    return WLM(p, q).fusion_algebra().get_order()


def scalar(A):
    assert A.matrix()[0, 0] == A
    return A.matrix()[0, 0]


def nilpotents(C, Z):
    """x and y are the Hopf links of the two generators, less their eigenvalues."""
    links = [C.hopf_link(V, Z) for V in ((2, 1), (1, 2))]
    return [A - A.matrix()[0, 0] for A in links]


def test_worked_values_of_symplectic_fermions():
    C = category(1, 2)
    z = C.field().gen()
    i = z**2
    assert C[1, 2].weights() == [-1, 1]
    assert [A.dict() for A in C[1, 2].generators()] == [{}, {}, {(0, 1): 1}, {(1, 0): 1}]
    rows = [[1, 0, 0, 0], [0, 0, -i, 0], [0, -i, 2, 0], [0, 0, 0, 1]]
    assert C.braiding((1, 2), (1, 2)).matrix() == z * matrix(rows, sparse=True)
    Z = C[1, 2, 0, 1]
    y = nilpotents(C, Z)[1]
    assert Z.weights() == [-2, 0, 0, 2] and y.matrix().dict() == {(1, 2): 4}
    assert Z.twist() == 1 - i / 2 * y
    assert (Z.identity().modified_trace(), y.modified_trace()) == (0, 4)
    V = C[1, 2] ** 6
    shifts = [{V.weights()[row] for row, _ in A.matrix().dict()} for A in C.hom((1, 1), V)]
    assert Counter(k for (k,) in shifts) == {-4: 1, 0: 6, 4: 1}


def test_worked_values_of_the_simple_current():
    for q, power_of_i in (2, 2), (3, 3):
        C, x = category(1, q), (2, 1)
        assert scalar(C.f_matrix(x, x, x)) == (-1) ** q
        assert scalar(C.r_matrix(x, x)) == C.field().gen() ** (q * power_of_i)


def test_worked_values_of_percolation():
    C = category(2, 3)
    V, Z = C[2, 1, 1, 0], C[2, 3, 1, 1]
    e, f, _, _ = V.generators()
    assert V.weights() == [6, 0, 0, -6]
    assert (e.dict(), f.dict()) == ({(0, 2): 1, (1, 3): 1}, {(1, 0): 1, (3, 2): 1})
    assert (V.twist() - 1).matrix().dict() == {(1, 2): 2 * C.field().gen() ** 6}
    top, second = {("+", 1, 2): 1}, {("-", 1, 1): 2, ("-", 1, 2): 2}
    assert Z.layers() == [top, second, {("+", 1, 1): 4, ("+", 1, 2): 2}, second, top]
    assert len(C.hom(Z, (2, 3, 1, 2))) == C.hom_dimension(Z, (2, 3, 1, 2)) == 4
    x, y = nilpotents(C, Z)
    assert C.hopf_link((2, 3), Z) == 2 * x * y and (x * y).modified_trace() == 12


@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (2, 3), (3, 4)])
def test_the_summands_of_all_pairs_are_the_fusion_rules(p, q):
    from wlm_sage.models.category import comparison

    C, W = category(p, q), WLM(p, q).fusion_algebra()
    modules = [C._read(label) for label in labels(p, q)]
    assert all(comparison.fusion(W, V, U) for V, U in product(modules, repeat=2))


@pytest.mark.parametrize("p, q, x, y", [(3, 5, (6, 2), (2, 5, 0, 2)), (5, 7, (10, 2), (2, 7))])
def test_a_decomposition_by_sages_own_matrices(p, q, x, y):
    C, W = category(p, q), WLM(p, q).fusion_algebra()
    found, I, P = (C(x) * C(y)).decomposition()
    assert sum(map(W, found)) == W[x] * W[y] and P * I == 1 and I * P == 1
    v = matrix(C.field(), I.domain().dimension(), 1, lambda i, _: i + 1, sparse=True)
    for before, after in zip(I.domain().generators(), I.codomain().generators(), strict=True):
        assert I.matrix() * (before * v) == after * (I.matrix() * v)


@pytest.mark.parametrize("p, q", SMALL)
def test_twists_have_the_weights_and_ranks_of_all_modules(p, q):
    C = category(p, q)
    for x in WLM(p, q).fusion_algebra().basis():
        nilpotent = C(x).twist() - C.field().gen() ** ZZ(4 * p * q * x.lowest_weight())
        assert nilpotent ** (x.rank() - 1) and not (nilpotent ** x.rank())


@pytest.mark.parametrize("p, q", [(2, 5), (3, 4), (3, 5)])
def test_closed_hopf_links_are_the_minimal_models_s_matrix(p, q):
    def S(x, y):
        (r, s), (u, v) = x, y
        return (-1) ** (r * v + s * u) * sin(pi * q * r * u / p) * sin(pi * p * s * v / q)

    C, table = category(p, q), list(product(range(1, p), range(1, q)))
    for x, y in product(table, repeat=2):
        link = scalar(C.hopf_link(x, y)) * C(y).quantum_dimension()
        assert cmath.isclose(complex(link), S(x, y) / S((1, 1), (1, 1)), abs_tol=1e-9)
    corner = C[p - 1, q - 1]
    assert corner.twist() == 1 and corner.quantum_dimension() == 1
    assert not C.hom_dimension(corner, (1, 1))


def gauge_free_numbers(C, x, y, z):
    """Return F[f,e] F^-1[e,f] by (w, e, f)."""
    symbols, found = C.f_symbols(x, y, z), {}
    for w in {key[0] for key in symbols}:
        es, fs = (sorted({key[n] for key in symbols if key[0] == w}) for n in (1, 2))
        F = matrix([[symbols[w, e, f] for e in es] for f in fs], sparse=True)
        for (i, f), (j, e) in product(enumerate(fs), enumerate(es)):
            found[w, e, f] = F[i, j] * (~F)[j, i]
    return found


def racah(angle, *sizes):
    """[2e+1][2f+1] {a b e; c d f}^2 in floats, for q = exp(i angle), from the dimensions."""

    def factorial(n):
        return prod(sin(k * angle) / sin(angle) for k in range(1, n + 1))

    a, b, c, d, e, f = (size - 1 for size in sizes)  # twice the spins
    triads = (a, b, e), (e, c, d), (b, c, f), (a, f, d)
    threes = [sum(triad) // 2 for triad in triads]
    fours = [n // 2 for n in (a + b + c + d, a + c + e + f, b + d + e + f)]
    triangles = prod(
        prod(factorial(half - n) for n in triad) / factorial(half + 1)
        for triad, half in zip(triads, threes, strict=True)
    )
    total = sum(
        (-1) ** n
        * factorial(n + 1)
        / prod(map(factorial, [n - k for k in threes] + [k - n for k in fours]))
        for n in range(max(threes), min(fours) + 1)
    )
    return sin((e + 1) * angle) * sin((f + 1) * angle) / sin(angle) ** 2 * triangles * total**2


def agrees_with_racah(p, q, triple):
    numbers = gauge_free_numbers(category(p, q), *triple)
    for (w, e, f), value in numbers.items():
        rs, ss, _, _ = zip(*triple, w, e, f, strict=True)
        expected = racah(pi * p / q, *ss) * (racah(pi * q / p, *rs) if p > 1 else 1)
        assert cmath.isclose(complex(value), expected, abs_tol=1e-9), (triple, w, e, f)
    return len(numbers)


@pytest.mark.parametrize("p, q", [(1, 4), (2, 5), (3, 4)])
def test_f_symbols_are_racahs(p, q):
    simples = [x for x in labels(p, q) if category(p, q)(x).quantum_dimension()]
    assert all(agrees_with_racah(p, q, triple) for triple in product(simples, repeat=3))


def test_f_symbols_are_racahs_on_both_sides():
    assert agrees_with_racah(5, 7, (Label(2, 3), Label(3, 3), Label(2, 4))) > 40


@pytest.mark.parametrize(
    "p, q, x", [(1, 4, (1, 2)), (2, 5, (1, 3)), (3, 4, (2, 2)), (3, 5, (2, 3))]
)
def test_symbols_are_the_scalar_parts_of_the_blocks(p, q, x):
    C, x = category(p, q), Label(*x)
    pair = (C(x) ** 2).decomposition()[0]
    left = [(w, e) for e in pair for w in (C(e) * C(x)).decomposition()[0]]
    right = [(w, f) for f in pair for w in (C(x) * C(f)).decomposition()[0]]
    F, R = C.f_matrix(x, x, x).blocks(), C.r_matrix(x, x).blocks()
    symbols = C.f_symbols(x, x, x)
    for (w, e, f), value in symbols.items():
        assert F.get((right.index((w, f)), left.index((w, e))), 0) == value
    assert symbols[x, Label(1, 1), Label(1, 1)] * C(x).quantum_dimension() == 1
    for w, value in C.r_symbols(x, x).items():
        assert R[pair.index(w), pair.index(w)] == value
        assert value**2 * scalar(C(x).twist()) ** 2 == scalar(C(w).twist())


def test_f_symbols_satisfy_the_pentagon():
    C = category(3, 5)
    x, y, z, w = Label(2, 2), Label(1, 3), Label(2, 3), Label(2, 2)
    simples, symbols = [u for u in labels(3, 5) if C(u).quantum_dimension()], cache(C.f_symbols)

    def F(*names):
        return symbols(*names[:3]).get(names[3:], 0)

    nonzero = 0
    for total, (f, e, _), (g, _, h) in product(simples, symbols(x, y, z), symbols(y, z, w)):
        left = F(e, z, w, total, f, h) * F(x, y, h, total, e, g)
        inner = (k for k in simples if F(x, y, z, f, e, k) and F(y, z, w, g, k, h))
        right = (F(x, y, z, f, e, k) * F(x, k, w, total, f, g) * F(y, z, w, g, k, h) for k in inner)
        assert left == sum(right)
        nonzero += bool(left)
    assert nonzero > 20


@pytest.mark.parametrize("level", [2, 3])
def test_f_symbols_are_those_of_sages_solver_without_conjugation(level):
    everything = pytest.importorskip("sage.all")
    pytest.importorskip("sage.algebras.fusion_rings.f_matrix")
    ring = everything.FusionRing("A1", level)
    solver = ring.get_fmatrix()
    solver.find_orthogonal_solution(verbose=False, use_mp=False)
    C, embedding = category(1, level + 2), solver.get_qqbar_embedding()
    spin = {Label(1, n + 1): ring(n * ring.fundamental_weights()[1]) for n in range(level + 1)}
    for triple in product(spin, repeat=3):
        for (w, e, f), value in gauge_free_numbers(C, *triple).items():
            entry = solver.field()(solver.fmat(*(spin[x] for x in (*triple, w, e, f))))
            assert everything.QQbar(value) == embedding(entry**2)  # its F is orthogonal


@pytest.mark.parametrize(
    "p, q, x, sigma", [(1, 3, (1, 2), 1), (3, 4, (1, 2), 3), (3, 5, (2, 1), 5)]
)
def test_the_generators_braid_by_temperley_lieb(p, q, x, sigma):
    C = category(p, q)
    z = C.field().gen() ** (sigma**2)
    for source in None, C(x) ** 2:
        a, b, c = C.braid_matrices(x, 4, source)
        U, V = (z * (A - z * A**0) for A in (a, b))
        assert -(z**2 + z**-2) * U == U * U and U * V * U == U and U and a * c == c * a


def test_braid_matrices_on_hom_are_in_its_basis():
    C = category(2, 3)
    V, source = C[1, 2], C[1, 3, 0, 2] + 2 * C[1, 1]
    basis, one = C.hom(source, V**4), V.identity()
    generator = one.tensor(C.braiding(V, V)).tensor(one)
    assert C.braid_matrices(V, 4)[1] == generator.matrix()
    B = C.braid_matrices(V, 4, source)[1]
    assert B.nrows() == len(basis) == C.hom_dimension(source, V**4) > 3
    for j, A in enumerate(basis):
        assert generator * A == sum(B[i, j] * other for i, other in enumerate(basis))


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3)])
def test_the_modified_trace_is_cyclic_and_non_degenerate(p, q):
    C = category(p, q)
    projectives = WLM(p, q).projective_algebra().get_order()
    for x, y in product(projectives, repeat=2):
        there, back = C.hom(x, y), C.hom(y, x)
        form = [[(A * B).modified_trace() for A in there] for B in back]
        assert form == [[(B * A).modified_trace() for A in there] for B in back]
        assert matrix(C.field(), form, sparse=True).rank() == len(there)
    for x, y in zip(projectives, projectives[1:], strict=False):
        double = C.braiding(y, x) * C.braiding(x, y)
        traces = C.hopf_link(x, y), C.hopf_link(y, x), double
        assert len({A.modified_trace() for A in traces}) == 1


def test_closed_forms_work_in_a_huge_model():
    C, W = category(1000, 1001), WLM(1000, 1001).fusion_algebra()
    x = W[2000, 1001, 7, 9]
    layers = C(x).layers()
    assert [sum(layer.values()) for layer in layers] == [1, 4, 6, 4, 1]
    assert sum(n * r * s for layer in layers for (_, r, s), n in layer.items()) == x.fp_dimension()
    y, z = W[21, 30], W[2000, 1001, 9, 4]
    assert C.hom_dimension(x * y, z) == C.hom_dimension(x, y * z) > 0


@pytest.mark.parametrize("p, q", [(1, 6), (2, 3), (4, 9), (5, 7), (5, 8)])
def test_the_reciprocals_of_quantum_integers(p, q):
    for side in category(p, q)._group.sides:
        assert all(side.reciprocal(n) == ~side.integer(n) for n in range(1, side.rho))
