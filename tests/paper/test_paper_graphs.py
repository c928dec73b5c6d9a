"""Section 4 of the paper: its lists of components, its bases and its block matrices."""

import pytest
from support.paper_formulas import adjacency, diag

from wlm_sage import WLM, CycleGraph, EyePatchGraph, TadpoleGraph

from sage.matrix.special import block_matrix, identity_matrix, zero_matrix

MODELS = [(1, 2), (1, 4), (2, 3), (2, 5), (3, 4), (3, 5), (4, 7), (5, 7)]
each_model = pytest.mark.parametrize(("p", "q"), MODELS)


def labels(A, names):
    return [A[name].label() for name in names]


def read(text):
    """Modules of WLM(2,3) by their digits: 21 is (2,1), and 2311 is R_{2,3}^{1,1}."""
    return [tuple(map(int, word)) for word in text.split()]


def described(A, generator):
    return [
        (type(G), G.order_parameter(), G.vertices()) for G in A.fusion_graph_components(generator)
    ]


X_EYE_PATCHES = [  # (4.8) to (4.10)
    "13 23 2310 16 26 4310",
    "1301 2301 2311 1601 2601 4311",
    "1302 2302 2312 1602 2602 4312",
]
Y_EYE_PATCHES = [  # (4.12) and (4.13)
    "21 22 23 2301 2302 41 42 43 2601 2602",
    "2110 2210 2310 2311 2312 4110 4210 4310 2611 2612",
]


@pytest.mark.parametrize(
    ("algebra", "generator", "kind", "pictures"),
    [
        ("fusion", "X", TadpoleGraph, ["11 21 2110 41 4110", "12 22 2210 42 4210"]),  # (4.7)
        ("fusion", "Y", TadpoleGraph, ["11 12 13 1301 1302 16 1601 1602"]),  # (4.11)
        ("boundary", "X", CycleGraph, ["21 2110 41 4110", "22 2210 42 4210"]),  # (4.27)
        ("boundary", "Y", CycleGraph, ["13 1301 1302 16 1601 1602"]),  # (4.28)
    ],
)
def test_the_pictures_of_percolation(algebra, generator, kind, pictures):
    A = getattr(WLM(2, 3), f"{algebra}_algebra")()
    rho, eye_patches = (2, X_EYE_PATCHES) if generator == "X" else (3, Y_EYE_PATCHES)
    expected = [(kind, rho, labels(A, read(text))) for text in pictures]
    expected += [(EyePatchGraph, rho, labels(A, read(text))) for text in eye_patches]
    assert described(A, generator) == expected
    assert A.fusion_graph(generator).order() == (28 if algebra == "fusion" else 26)


def test_two_names_of_one_module():
    W = WLM(2, 3).fusion_algebra()
    assert labels(W, read("43 4311 4312")) == labels(W, read("26 2611 2612"))  # (4.14)


def x_components(p, q, first):
    """(4.1) and (4.2) for first = 1; (4.23) and (4.24) for first = p."""
    inner = range(1, p)
    for b in range(1, q):
        upper = [(r, b) for r in range(first, p + 1)] + [(p, b, a, 0) for a in inner]
        yield upper + [(2 * p, b)] + [(2 * p, b, a, 0) for a in inner]
    for b in range(q):
        upper = [(r, q, 0, b) for r in range(1, p + 1)] + [(p, q, a, b) for a in inner]
        yield (
            upper + [(r, 2 * q, 0, b) for r in range(1, p + 1)] + [(2 * p, q, a, b) for a in inner]
        )


def y_components(p, q, first):
    """(4.3) and (4.4) for first = 1; (4.25) and (4.26) for first = q."""
    inner = range(1, q)
    for a in range(1, p):
        upper = [(a, s) for s in range(first, q + 1)] + [(a, q, 0, b) for b in inner]
        yield upper + [(a, 2 * q)] + [(a, 2 * q, 0, b) for b in inner]
    for a in range(p):
        upper = [(p, s, a, 0) for s in range(1, q + 1)] + [(p, q, a, b) for b in inner]
        yield (
            upper + [(2 * p, s, a, 0) for s in range(1, q + 1)] + [(p, 2 * q, a, b) for b in inner]
        )


@each_model
def test_components_and_bases(p, q):
    M = WLM(p, q)
    for A, kind in ((M.fusion_algebra(), TadpoleGraph), (M.boundary_algebra(), CycleGraph)):
        for generator, listing, rho, other in (
            ("X", x_components, p, q),
            ("Y", y_components, q, p),
        ):
            kinds = [kind] * (other - 1) + [EyePatchGraph] * other
            names = list(listing(p, q, 1 if kind is TadpoleGraph else rho))
            expected = [(k, rho, labels(A, n)) for k, n in zip(kinds, names, strict=True)]
            assert described(A, generator) == expected
        # The rows of (4.15), (4.22) and (4.29) are the components of Y.
        assert A.get_order() == labels(A, [name for row in names for name in row])
    P = M.projective_algebra()  # section 6
    assert [entry[:2] for entry in described(P, "X")] == [(CycleGraph, p)] * q
    assert [entry[:2] for entry in described(P, "Y")] == [(CycleGraph, q)] * p


@pytest.mark.parametrize("q", [2, 3, 6])
def test_the_series_with_p_equal_to_one(q):
    W, inner = WLM(1, q).fusion_algebra(), range(1, q)
    pairs = [[(1, s), (2, s)] for s in range(1, q + 1)]
    pairs += [[(1, q, 0, b), (1, 2 * q, 0, b)] for b in inner]
    assert [entry[1:] for entry in described(W, "X")] == [(1, labels(W, n)) for n in pairs]  # (4.5)
    left, right = zip(*pairs, strict=True)
    assert described(W, "Y") == [(EyePatchGraph, q, labels(W, left + right))]  # (4.6)


def printed_blocks(q):
    """C and the I with a tilde of (4.18), and the I with a hat of (4.32)."""
    I, O = identity_matrix, zero_matrix
    n = 2 * q - 1
    C = block_matrix([[O(n), I(n)], [I(n), O(n)]])
    tilde = block_matrix([[I(n), O(n, q - 1), O(n, q)], [O(q, n), O(q, q - 1), I(q)]])
    hat = block_matrix(
        [[O(q, q - 1), I(q), O(q, q - 1), O(q)], [O(q, q - 1), O(q), O(q, q - 1), I(q)]]
    )
    return C, tilde, hat


def printed_x(p, C, link):
    """The non-zero blocks of (4.17) and (4.19), or of (4.31) and (4.33)."""
    small, I = identity_matrix(link.nrows()), identity_matrix(C.nrows())
    if p == 1:
        return {(0, 0): 2 * C}
    if p == 2:
        return {(0, 1): link, (1, 2): I, (2, 1): 2 * I + 2 * C}
    blocks = {(p - 2, p - 1): link, (p - 1, p): I, (p, p - 1): 2 * I, (2 * p - 2, p - 1): 2 * C}
    for k in range(p - 2):
        blocks[k, k + 1] = blocks[k + 1, k] = small
        blocks[p + k, p + k + 1] = blocks[p + k + 1, p + k] = I
    return blocks


@each_model
def test_block_matrices(p, q):
    M, E = WLM(p, q), EyePatchGraph(q)
    C, tilde, hat = printed_blocks(q)
    assert (E.conjugation_matrix(), E.tadpole_projection(), E.cycle_projection()) == (C, tilde, hat)
    places = [(m, n) for m in range(2 * p - 1) for n in range(2 * p - 1)]
    for A, kind, link in (
        (M.fusion_algebra(), "tadpole", tilde),
        (M.boundary_algebra(), "cycle", hat),
    ):
        Y = diag(*[adjacency(kind, q)] * (p - 1), *[adjacency("eye-patch", q)] * p)
        assert A.Y() == Y == A.block_diagonal_form("Y")  # (4.16) and (4.30)
        D = diag(*[adjacency(kind, p)] * (q - 1), *[adjacency("eye-patch", p)] * q)
        P = A.block_permutation_matrix("X")
        assert A.block_diagonal_form("X") == D and P * A.X() == D * P  # (4.17) and (4.31)
        X = A.block_structure("X")
        assert A.X() == X and [len(lines) for lines in X.subdivisions()] == [2 * p - 2] * 2
        blocks = {place: X.subdivision(*place) for place in places}
        assert {place: b for place, b in blocks.items() if b.dict()} == printed_x(p, C, link)
