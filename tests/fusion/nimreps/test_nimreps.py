"""NIM-reps from graphs: their checks, the Cardy formula and their names."""

import pickle
import shutil
import subprocess

import pytest

from wlm_sage import WLM, LimitError, fusion_algebra, fusion_algebras
from wlm_sage.fusion.nimreps.diagrams import diagram_name

from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

su2 = fusion_algebras.su2


def adjacency(*cartan_type):
    return 2 - matrix(CartanMatrix(list(cartan_type)).rows())


def regular(A):
    return A.nimrep({name: A.fusion_matrix(name) for name in A._rule.generators()})


def with_a_jordan_block():
    W = WLM(1, 3).fusion_algebra()
    return W.nimrep(
        {W[2, 1]: identity_matrix(3), "Y": [[0, 1, 0], [1, 0, 2], [1, 1, 0]]}, list("abc")
    )


def forgetting_kappa(p, q):
    """Return the algebra of WLM(p,q), and its NIM-rep on the modules with kappa forgotten."""
    W = WLM(p, q).fusion_algebra()
    Q = W.quotient([W[p, 1] - W[2 * p, 1], W[1, q] - W[1, 2 * q]])
    return W, W.nimrep({"X": Q.X(), "Y": Q.Y()})


@pytest.mark.parametrize("p, q", [(1, 2), (1, 3), (2, 3), (3, 4)])
def test_the_regular_nimrep_of_a_model(p, q):
    W = WLM(p, q).fusion_algebra()
    B, x = W.nimrep({"X": W.X(), "Y": W.Y()}), W[p, q]
    assert all(B.matrix(y) == y.fusion_matrix() for y in W.basis()) and not B.is_irreducible()
    assert B.exponents() == [summand.dimension() for summand in W.local_summands()]
    assert B.jordan_type(x) == W.jordan_type(x) and B.annulus(0, W.get_order_key()((p, q))) == x


@pytest.mark.parametrize("p, q, rank", [(1, 2, 3), (1, 3, 5), (2, 3, 15)])
def test_the_cardy_formula(p, q, rank):
    W, B = forgetting_kappa(p, q)
    Q, inverse = W.similarity_matrix(), W.similarity_matrix_inverse()
    n = [B.matrix(x).change_ring(Q.base_ring()) for x in W.basis()]
    E = [sum(c * n_y for c, n_y in zip(row, n, strict=True)) for row in inverse]
    assert B.rank() == rank and B.matrix("X") * B.matrix("Y") == B.matrix(W[2, 2] * (1 + (p == 1)))
    start, summands = 0, W.local_summands()
    for summand, multiplicity in zip(summands, B.exponents(), strict=True):
        assert E[start] ** 2 == E[start] and E[start].rank() == multiplicity
        start += summand.dimension()
    for x in W.basis():
        pairs = zip(B.exponents(), summands, strict=True)
        assert B.matrix(x).trace() == sum(m * summand.eigenvalue(x) for m, summand in pairs)


def test_jordan_types_agree_with_sages():
    assert forgetting_kappa(1, 3)[1].jordan_type("Y") == {2: [1], 1: [1], -1: [3]}
    for B, x in (with_a_jordan_block(), (1, 2)), (forgetting_kappa(2, 3)[1], "(2,1) + (1,2)"):
        form = B.matrix(x).dense_matrix().change_ring(QQ).jordan_form()
        blocks = [form.subdivision(k, k) for k in range(len(form.subdivisions()[0]) + 1)]
        found = [(value, n) for value, sizes in B.jordan_type(x).items() for n in sizes]
        assert sorted(found) == sorted((block[0, 0], block.nrows()) for block in blocks)


def test_eigenvalues_outside_the_cyclotomic_fields():
    A = fusion_algebra("x*x = y; x*y = 1 + x")
    B = A.nimrep({"x": A.fusion_matrix("x").tensor_product(identity_matrix(2))})
    assert B.exponents() == [2, 2, 2] and not B.is_irreducible()
    assert [(QQbar(c) ** 3 - QQbar(c), n) for c, n in B.jordan_type("x").items()] == [
        (1, [1, 1])
    ] * 3


def test_any_generators_and_graphs_give_the_same():
    A = su2(4)
    B = A.nimrep({1: Graph([(0, 1), (1, 2), (1, 3)])})
    assert (
        B == A.nimrep({A[1] - A[0]: B.matrix(1) - 1}) == A.nimrep({1: B.graph(1), 4: B.matrix(4)})
    )
    assert A.nimrep({1: B.matrix(1)}, labels=[1, 2, 3, 4]) != B
    assert B.annulus(0, 0) == A[0] + A[4] and B.annulus(1, 1) == A[0] + 2 * A[2] + A[4]
    assert B.matrix(A[1] / 2) == B.matrix(1) / 2 and B.matrix(1).is_immutable()


@pytest.mark.parametrize(
    "build",
    [
        with_a_jordan_block,
        lambda: regular(su2(2).tensor_product(su2(1))),
        lambda: (A := su2(3).change_ring(GF(2))).nimrep({A[1]: [[0, 1], [1, 1]]}),
        lambda: WLM(2, 3).extended_algebra().nimreps(1)[0],
        lambda: su2(0).nimreps(5)[0],
    ],
)
def test_pickles_are_public_calls(build):
    B = build()
    Suite(B).run(raise_on_failure=True)
    assert b"nimreps" not in pickle.dumps(B) and hash(pickle.loads(pickle.dumps(B))) == hash(B)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_and_tikz_compile(tmp_path):
    B = with_a_jordan_block()
    document = [r"\documentclass{article}\usepackage{amsmath,amssymb,graphicx,tikz}"]
    document += [r"\begin{document}", f"${latex(B)}$", B.tikz(), r"\end{document}"]
    (tmp_path / "B.tex").write_text("\n".join(document), encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "B.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0
    assert B.tikz() == B.tikz("Y") != B.tikz("X")


def test_the_names_of_sages_diagrams():
    for letter, ranks in ("A", range(2, 10)), ("D", range(4, 10)), ("E", (6, 7, 8)):
        for n in ranks:
            assert diagram_name(n, adjacency(letter, n).dict()) == f"{letter}{n}"
            assert diagram_name(n + 1, adjacency(letter, n, 1).dict()) == f"affine {letter}{n}"


@pytest.mark.parametrize(
    "rows, name",
    [
        ([[2]], "affine A0"),
        ([[0, 2], [2, 0]], "affine A1"),
        ([[0, 1], [1, 1]], "T2"),
        ([[1, 1], [1, 1]], "affine T2"),
        ([[0, 0, 1], [0, 0, 1], [1, 1, 1]], "affine DT3"),
        ([[1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]], "A2 + 2 T1"),
        ([[0, 1], [2, 0]], None),
        ([[1, 2], [2, 0]], None),
        (Graph({**{n: [n + 1] for n in range(8)}, 9: [2]}).adjacency_matrix(), None),  # E10
    ],
)
def test_other_names(rows, name):
    assert diagram_name(matrix(rows).nrows(), matrix(rows).dict()) == name


def test_bad_graphs():
    W, swap = WLM(1, 2).fusion_algebra(), [[0, 1], [1, 0]]
    fermions = fusion_algebra("T*T = P; T*P = 2 T + 2 PiT; Pi*Pi = 1; Pi*T = PiT; Pi*P = PiP")
    for A, graphs, message in [
        (W, {"X": [[2]], "Y": [[1]]}, r"break the relation Y\^5 - 4\*Y\^3 = 0: it gives -3"),
        (W, {(2, 1): [[2]], "Y": [[0]]}, r"break the relation W\[2,1\]\^2 - 1 = 0"),
        (W, {(2, 1): swap, "Y": [[2, 0], [0, 0]]}, r"relation W\[2,1\]\*Y - Y\*W\[2,1\] = 0"),
        (fermions, {"Pi": [[1]], "T": [[3]]}, r"break the relation T\^3 - "),
        (W, {"X": [[2]], "Y": [[-2]]}, r"of W\[1,2\] has the entry -2 in row 0 and column 0"),
        (W, {"X": [[0, 1], [4, 0]], "Y": [[0, 0], [0, 0]]}, r"W\[2,1\] has the entry 1/2 in row 0"),
        (su2(4), {2: [[2]]}, r"\[1\] is not a polynomial in these elements"),
        (W, {"X": [[2]], "Y": swap}, "2 entries.* for each of the 1 "),
        (W, {"Z": swap}, "cannot read 'Z'"),
        (WLM(1, 2).projective_algebra(), {"Y": swap}, "needs a unit"),
    ]:
        with pytest.raises(ValueError, match=message):
            A.nimrep(graphs)
    with pytest.raises(TypeError, match="a dict from generators"):
        W.nimrep([swap])
    with pytest.raises(ValueError, match="'d' is an unknown label: the labels are a, b, c"):
        with_a_jordan_block().annulus("a", "d")


@pytest.mark.parametrize("ring", [GF(2), RR])
def test_the_matrices_of_modules_and_generators_are_integers_over_any_base_ring(ring):
    W = WLM(1, 2).fusion_algebra().change_ring(ring)
    B = W.nimrep({"X": [[2]], W[1, 2]: [[2]]})
    for x in "X", "Y", (1, 2), W[1, 2]:
        assert B.matrix(x).base_ring() is ZZ and B.matrix(x).list() == [2]
        assert B.jordan_type(x) == {2: [1]}


def test_a_large_algebra_is_refused_even_at_rank_one():
    with pytest.raises(LimitError, match="this NIM-rep"):
        WLM(100, 101).fusion_algebra().nimrep({"X": [[2]], "Y": [[2]]})
