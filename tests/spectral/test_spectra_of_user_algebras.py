"""Local summands, Q and webs of algebras that are given by their rules alone."""

import random
from collections import Counter
from importlib.util import find_spec

import pytest
from scipy import sparse
from support.user_rules import FERMIONS, FIBONACCI, abelian_group, fermions, su2, taft
from test_commuting import subwebs

from wlm_sage import (
    WLM,
    LimitError,
    NoJordanWeb,
    VerificationError,
    fusion_algebra,
    graph_fusion_algebra,
)
from wlm_sage.arithmetic.rings import converted
from wlm_sage.spectral import shapes

from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.complex_double import CDF
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

s, t = PolynomialRing(QQ, "s,t").gens()


def presented(*relations):
    """The quotient by some relations with its monomials as modules, and s and t in it."""
    ideal = s.parent().ideal(relations)
    basis = {f"m{n}": monomial for n, monomial in enumerate(ideal.normal_basis())}
    A = fusion_algebra(s.parent().quotient(ideal), labels=basis)
    images = (ideal.reduce(x) for x in (s, t))
    return A, *(A.sum(f.monomial_coefficient(m) * A[k] for k, m in basis.items()) for f in images)


def rounded(value):
    return round(complex(value).real, 9), round(complex(value).imag, 9)


def spectrum(A, x):
    return {rounded(value): list(sizes) for value, sizes in A.jordan_type(x).items()}


def summands(A, x, y):
    return Counter(
        (rounded(S.eigenvalue(x)), rounded(S.eigenvalue(y)), S.dimension(), S.loewy_length())
        for S in A.local_summands()
    )


def parts(web):
    return Counter((*map(rounded, c.eigenvalues()), shapes.at_origin(c.points())) for c in web)


@pytest.mark.parametrize(
    ("p", "q", "name"),
    [(1, 3, "fusion"), (1, 4, "fusion"), (2, 5, "fusion"), (3, 4, "fusion"), (3, 5, "fusion")]
    + [(2, 3, "boundary"), (3, 4, "projective")],
)
def test_a_shuffled_table_gives_the_closed_forms(p, q, name):
    W = getattr(WLM(p, q), f"{name}_algebra")()
    modules, rng = list(W.basis()), random.Random(p * q)
    order = rng.sample(range(len(modules)), len(modules))

    def shuffled(matrix):
        return matrix.matrix_from_rows_and_columns(order, order)

    algebras = [fusion_algebra([shuffled(modules[n].fusion_matrix()) for n in order])]
    if name == "fusion":
        algebras.append(graph_fusion_algebra([shuffled(W.X()), shuffled(W.Y())], order.index(0)))
    for A in algebras:
        image = {modules[n].label(): A[k] for k, n in enumerate(order)}
        for z in rng.sample(modules, 3):
            assert spectrum(A, image[z.label()]) == spectrum(W, z)
        if name == "fusion":
            x, y = W[2, 1] * (1 + (p == 1)), W[1, 2]
            a, b = (A.sum(c * image[key] for key, c in z) for z in (x, y))
            assert summands(A, a, b) == summands(W, x, y)
            assert parts(A.jordan_web(a, b)) == parts(W.jordan_web())
        for _ in range(3):
            u, v = rng.choices(list(image.values()), k=2)
            for key, c in list(u * v)[:2]:
                assert A.verlinde_coefficient(u, v, A[key]) == c


@pytest.mark.parametrize("pairs", [1, 2, 5])
def test_symplectic_fermions(pairs):
    A = fermions(pairs)
    found = [(S.eigenvalue(A["Pi"]), S.eigenvalue(A["T"])) for S in A.local_summands()]
    assert found[0] == (1, 2**pairs)
    assert sorted(found) == [(-1, 0), (1, -(2**pairs)), (1, 0), (1, 2**pairs)]
    assert A.jordan_block_counts(A["T"]) == {1: 3, 3: 1}
    web = A.jordan_web(A["Pi"], A["T"])
    assert web.counts() == {"(1,1)": 3, "(1,3)": 1} and web[1, 1][0].eigenvalues() == (-1, 0)
    assert web.verify()


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_taft_algebras(n):
    A = taft(n)
    assert len(A.local_summands()) == n * n - n + 1
    assert A.jordan_block_counts(A[2, 0]) == {1: n * n - 2 * (n - 1), 2: n - 1}
    Q, inverse = A.similarity_matrix(), A.similarity_matrix_inverse()
    assert Q * A.block_form(A[n, 1]) * inverse == A[n, 1].fusion_matrix()
    web = A.jordan_web(A[1, 1], A[2, 0])
    assert web.counts()["(1,2)"] == n - 1 and web.verify()


@pytest.mark.skipif(find_spec("sage.all") is None, reason="the wheels cannot build a FusionRing")
@pytest.mark.parametrize(("kind", "level"), [("A2", 3), ("G2", 2), ("B2", 2)])
def test_ring_characters_are_ratios_of_the_s_matrix(kind, level):
    from sage.all import FusionRing

    ring = FusionRing(kind, level)
    S, Q = ring.s_matrix(), fusion_algebra(ring).similarity_matrix()
    theirs = [tuple(c / column[0] for c in column) for column in S.columns()]
    ours = [tuple(converted(c, S.base_ring()) for c in column) for column in Q.columns()]
    assert ours[0] == theirs[0] and Counter(ours) == Counter(theirs)


def test_a_quintic():
    A, x, y = presented((s**5 - s - 1) ** 2, t)
    assert [S.dimension() for S in A.local_summands()] == [2] * 5
    assert x.minpoly()(s) == (s**5 - s - 1) ** 2 and ~x * x == A.one()
    Q = A.similarity_matrix()
    assert Q.base_ring() is QQbar and x.fusion_matrix() * Q == Q * A.block_form(x)
    for u, v, w in [("m0", "m1", "m2"), ("m0", "m0", "m5")]:
        assert A.verlinde_coefficient(u, v, w) == A.fusion_coefficient(u, v, w)
    web = A.jordan_web(x**2)
    assert web.counts() == {"(2,1)": 5} and len(web.verify().checked()) == 2
    assert repr(web.components()[0]) == "Jordan chain of length 2 at ≈1.363"
    error = web.similarity_matrix(CDF) * web.similarity_matrix_inverse(CDF) - 1
    assert error.norm() < 1e-12


def in_the_web(web, x, y):
    """The connected parts of two elements in the basis of a web, by plain linear algebra."""
    Q = web.similarity_matrix()
    return subwebs(*(~Q * z.fusion_matrix() * Q for z in (x, y)))


WEBS = {
    "a large grid": ([s**5, t**4], lambda x, y: (x, y), {"(5,4)": 1}),
    "a staircase": ([s**4, s**2 * t, s * t**3, t**5], lambda x, y: (x, y), {"[5,3,1,1]": 1}),
    "a change of variables": ([s**2, t**3], lambda x, y: (x + x * y, 2 * y), {"(2,3)": 1}),
    "no generators": ([s**4, t**2], lambda x, y: (x**2, y), {"(2,2)": 2}),
    "a band": ([s**5, t], lambda x, y: (x**2, x**3), {"[3,2,1]/[1] mod (3,-2)": 1}),
    "a skew shape": ([s**4, t], lambda x, y: (x**2, x**3), {"[2,2,1]/[1]": 1}),
    "two summands together": (
        [s**2 - 1, t**2],
        lambda x, y: (y, x * y),
        {"[3,2]/[1] mod (2,-2)": 1},
    ),
    "three conjugates together": (
        [s**3 - 1, t**2],
        lambda x, y: (y, x * y),
        {"[4,3,2]/[2,1] mod (3,-3)": 1},
    ),
    "conjugate sites": ([(s**2 - 2) ** 2, t**2], lambda x, y: (x**3, x * y), {"(2,2)": 2}),
}


@pytest.mark.parametrize("name", WEBS)
def test_webs_of_every_shape(name):
    relations, elements, counts = WEBS[name]
    A, *generators = presented(*relations)
    x, y = elements(*generators)
    web = A.jordan_web(x, y)
    assert web.counts() == counts and not web.verify().left_out()
    assert sorted(part[0] for part in in_the_web(web, x, y)) == sorted(c.dimension() for c in web)
    assert web.tikz().count("circle") == sum(
        {(c.indices(), c.shape()): c.dimension() for c in web}.values()
    )
    for c in web:
        vectors = list(c.vectors().values())
        for z in (x, y):
            images = [
                sum(a * v for a, v in zip(column, vectors, strict=True))
                for column in c.block(z).columns()
            ]
            assert [z.fusion_matrix() * v for v in vectors] == images
        assert c.tikz().count(r"\draw[->]") == sum(
            row != column for z in (x, y) for row, column in c.block(z).dict()
        )


def test_no_web():
    A, x, y = presented(s**2 + s * t + t**2, s**3, s**2 * t)
    with pytest.raises(NoJordanWeb, match=r"at \(i,j\) = \(0,0\), no one basis"):
        A.jordan_web(x, y)
    A, x, y = presented(s**2 - 2, t**2)
    with pytest.raises(NoJordanWeb, match="permutes no basis"):
        A.jordan_web(y, x * y)


def test_an_element_that_leaves_a_subweb():
    A, x, y = presented(s**2, t**2)
    web = A.jordan_web(x)
    Q = web.similarity_matrix()
    assert y.fusion_matrix() * Q == Q * web.block_form(y)
    with pytest.raises(ValueError, match="leads out of this subweb"):
        [c.block(y) for c in web]


def test_irrational_coefficients():
    A, x, y = presented(s**2 * (s - 1), t**2)
    i = CyclotomicField(4).gen()
    web = A.jordan_web(i * x, y)
    assert [c.eigenvalues() for c in web] == [(i, 0), (0, 0)] and web.verify()
    with pytest.raises(ValueError, match="leave the ring out"):
        web.similarity_matrix(RDF)
    with pytest.raises(ValueError, match="computed exactly"):
        A.jordan_web(RDF(0.5) * x, y)


def test_the_default_elements():
    assert fusion_algebra(FIBONACCI).jordan_web().counts() == {"(1,1)": 2}
    assert fusion_algebra([[[1]]]).jordan_web().verify()
    assert sum(fusion_algebra(FERMIONS).jordan_web().counts().values()) == 4
    assert fusion_algebra("a*a = b; a*b = 0; b*b = 0").jordan_web().counts() == {"(2,1)": 1}
    cube = fusion_algebra(abelian_group(2, 2, 2))
    with pytest.raises(ValueError, match="3 generators: choose two"):
        cube.jordan_web()
    assert "2×(1,1)" in repr(cube.jordan_web(cube[1], cube[2]).table())
    W = WLM(2, 3).fusion_algebra()
    assert W.jordan_web("X", "Y") == W.jordan_web() != W.jordan_web("Y", "X")


@pytest.mark.parametrize("name", ["fusion_algebra", "boundary_algebra", "extended_algebra"])
def test_exchanging_x_and_y_reflects_the_web(name):
    A = getattr(WLM(2, 5 if name == "boundary_algebra" else 3), name)()
    web = A.jordan_web("Y", "X")
    reflected = {
        (y, x, shapes.at_origin(point[::-1] for point in points)): n
        for (x, y, points), n in parts(A.jordan_web()).items()
    }
    assert parts(web) == reflected and web.verify()
    error = web.similarity_matrix(RDF) - web.similarity_matrix().apply_map(CDF)
    assert error.dense_matrix().norm() < 1e-12


def test_webs_are_objects_like_any_other():
    A = fusion_algebra(FERMIONS)
    web = A.jordan_web(A["T"], A["T"])
    assert repr(web).startswith("Jordan web of T and T in the")
    for thing in (web, web[1, 1][0], web.table()):
        assert loads(dumps(thing)) == thing and latex(thing)
        Suite(thing).run(raise_on_failure=True)
    assert r"\mathrm{mod}" in latex(web)
    assert fusion_algebra(su2(20)).jordan_web().plot()


def test_a_wrong_web_is_never_returned(monkeypatch):
    A, x, y = presented(s**2, t**3)
    web = A.jordan_web(x, 2 * y)
    monkeypatch.setattr(web._layout, "subwebs", lambda i, j: [shapes.grid(3, 2)])
    for check in (web.verify, web._cross_check):
        with pytest.raises(VerificationError):
            check()
    monkeypatch.setattr(
        "wlm_sage.spectral.commuting.web._web", lambda x, y: (x**0, [shapes.grid(2, 3)])
    )
    with pytest.raises(VerificationError, match="Jordan chains"):
        A.jordan_web(x, 3 * y)


def test_hundreds_of_generators_are_refused():
    A = fusion_algebra([sparse.csr_array((300, 300), dtype=int)] * 300)
    with pytest.raises(LimitError, match="generators"):
        A.local_summands()
