"""The calls of our own algebras, on users' ones."""

import pickle
import random
import shutil
import subprocess
from itertools import islice
from math import prod

import numpy as np
import pytest
from scipy.sparse import coo_array
from support.user_rules import (
    FERMIONS,
    abelian_group,
    fermions,
    su2,
    table_of,
    taft,
    with_awkward_labels,
)

from wlm_sage import WLM, VerificationError, fusion_algebra, graph_fusion_algebra
from wlm_sage.arithmetic.modular import primes
from wlm_sage.fusion.tables import tables
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.rule import UserRule
from wlm_sage.fusion.tables.table_rule import CheckedTable

from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ

BUILDERS = {
    "fermions": lambda: fusion_algebra(FERMIONS),
    "numbers": lambda: fusion_algebra(su2(3)),
    "1 is no unit": lambda: fusion_algebra(su2(2), labels=["e", "1", "u"]),
    "no unit": lambda: fusion_algebra("a*a = a + b; a*b = 0"),
    "rational": lambda: fusion_algebra("x*x = -1/2 + 3/2 x"),
    "pairs": lambda: taft(2),
    "awkward": with_awkward_labels,
    "quotient": lambda: (
        fermions(1).quotient("P - PiP").quotient("T - PiT", basis=["Pi", "1", "T", "P"])
    ),
}


@pytest.fixture(params=BUILDERS)
def A(request):
    return BUILDERS[request.param]()


def test_pickles_are_public_calls(A):
    x = A.an_element()
    assert pickle.loads(pickle.dumps(A)) is A and pickle.loads(pickle.dumps(x)) == x
    assert b"tables" not in pickle.dumps(x)


@pytest.mark.parametrize("style", ["plain", "ascii", "unicode", "latex"])
def test_text_reads_back(A, style):
    sums = [A.sum(c * x for x in A.basis()) for c in (1, 3, QQ((-2, 3)))]
    for x in *sums, *(2 * y for y in A.basis()):
        assert A(x.text(style)) == x == A(repr(x))


@pytest.mark.parametrize("name, ring", [("no unit", QQ), ("numbers", ZZ), ("fermions", GF(5))])
def test_sages_suite(name, ring):
    Suite(BUILDERS[name]().change_ring(ring)).run(raise_on_failure=True, max_runs=30)


def test_multiples_of_the_unit_are_numbers():
    A = fusion_algebra(FERMIONS)
    x = 3 + 2 * A["T"]
    assert (repr(x), x.text("unicode"), latex(x)) == ("3 + 2*T", "3 ⊕ 2T", r"3 \oplus 2T")


def test_an_integer_that_is_a_label_is_never_a_scalar_in_silence():
    A = fusion_algebra(su2(3))
    assert A.fusion_matrix(2) == A[2].fusion_matrix() and A.product_on_basis(1, 1) == A[0] + A[2]
    with pytest.raises(ValueError, match=r"a scalar or a module.*A\[1\]"):
        A.product(1, A[2])
    assert A("2") == A[2] and A("2*[1] + 7") == 2 * A[1] + 7 * A[0]
    with pytest.raises(ValueError, match=r"a scalar or the module \[2\]"):
        A("[1] + 2")
    with pytest.raises(ValueError, match=r"a scalar or a module.*A\[2\]"):
        A.quotient(2)
    with pytest.raises(ValueError, match="4 is an unknown label: the labels are 0, 1, 2, 3"):
        A[4]


def test_base_rings():
    assert fusion_algebra(FERMIONS, base_ring=GF(2))["P"] ** 2 == 0
    with pytest.raises(ValueError, match="must contain QQ"):
        fusion_algebra("x*x = x/2", base_ring=ZZ)
    with pytest.raises(TypeError, match="cannot be combined"):
        fusion_algebra(su2(1))[1] * fusion_algebra(su2(2))[1]


def test_the_presentation_is_found_again():
    A = fermions(2)
    ideal = A.defining_ideal()
    s, t = ideal.ring().gens()
    assert ideal == ideal.ring().ideal([s**2 - 1, t**3 - 8 * (1 + s) * t])
    assert A["PiP"].polynomial() == s * t**2 and A(t**4) == 8 * A["P"] + 8 * A["PiP"]
    assert A.hom([1, 4], QQ)(A["PiP"]) == 16
    assert A.change_ring(GF(2)).defining_ideal().vector_space_dimension() == 6
    with pytest.raises(ValueError, match="denominator 3"):
        fusion_algebra(
            "x*x = 3 y; x*y = 0; 1*x = x", base_ring=GF(3), generators="x"
        ).defining_ideal()


def test_quotients():
    A = fermions(2)
    Q = A.quotient("Pi - 1")
    assert table_of(Q) == table_of(fusion_algebra("1*T = T; T*T = P; T*P = 16 T"))
    assert all(Q(x * y) == Q(x) * Q(y) for x in A.basis() for y in A.basis())
    assert all(x - Q.lift(Q(x)) in Q.kernel() for x in A.basis())
    semisimple = A.quotient(A.radical_basis(), basis=A.primitive_idempotents().values())
    assert (
        table_of(semisimple)
        == np.fromfunction(lambda a, b, c: (a == b) & (b == c), (4, 4, 4)).tolist()
    )
    assert table_of(BUILDERS["no unit"]().quotient("b")) == [[[1]]]
    with pytest.raises(ValueError, match="the quotient is zero"):
        A.quotient("Pi")
    B = A.change_ring(CyclotomicField(4))
    with pytest.raises(ValueError, match="rational coefficients"):
        B.quotient(B["T"] - B.base_ring().gen())


def test_gradings_automorphisms_and_dimensions():
    A = fusion_algebra(abelian_group(2, 4))
    assert sorted(A.universal_grading()[0].invariants()) == [2, 4] and len(A.automorphisms()) == 8
    B = fusion_algebra(su2(2))
    assert (B[1] + B[2]).fp_dimension() == 1 + AA(2).sqrt()


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_a_shuffled_model_is_recognised(p, q):
    W = WLM(p, q).fusion_algebra()
    size, constants = W.dimension(), W.structure_constants()
    order = np.array(random.Random(q).sample(range(size), size))
    A = fusion_algebra([constants[a * size + order][:, order] for a in order])
    matching = W.isomorphism(A)
    images = np.array([matching[x].label() for x in W.basis()])
    rows = (images[:, None] * size + images).ravel()
    assert (A.structure_constants()[rows][:, images] != constants).nnz == 0
    assert len(A.algebra_generators()) == 2


def test_algebras_that_are_not_isomorphic():
    groups = [
        fusion_algebra(abelian_group(*orders)) for orders in [(16,), (2, 8), (4, 4), (2, 2, 4)]
    ]
    assert [[A.isomorphism(B) is not None for B in groups] for A in groups] == np.eye(4).tolist()
    assert fusion_algebra(abelian_group(6)).isomorphism(fusion_algebra(abelian_group(2, 3)))
    assert fermions(1).isomorphism(fermions(2)) is fermions(1).isomorphism(groups[0]) is None
    assert fermions(1).isomorphism(WLM(1, 2).fusion_algebra())
    with pytest.raises(TypeError, match="finite fusion algebra"):
        groups[0].isomorphism(QQ)


def test_verify_notices_a_damaged_table():
    damaged = su2(3)
    damaged[2, 2, 2] = 5
    table = tables.of_matrices(damaged)
    rule = UserRule(
        table.labels, CheckedTable(table.constants, table.labels.names, {0: 1}, [{1: 1}])
    )
    with pytest.raises(VerificationError, match="not associative"):
        UserAlgebra(rule, QQ).verify()


def test_labels_are_no_markup_in_html():
    page = with_awkward_labels().fusion_table().text("html")
    assert "<b>" not in page and "&lt;" in page


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_labels_are_no_commands_in_latex_and_tikz(tmp_path):
    A = with_awkward_labels()
    x = A.gens()[1]
    body = [
        f"${latex(2 * A.sum(A.basis()))}$",
        A.fusion_table().text("latex"),
        A.tikz_fusion_graph(x),
    ]
    assert not any(
        r"\input" in line for part in body for line in part.split("\n") if line[:1] != "%"
    )
    packages = r"\usepackage{amsmath,amssymb,booktabs,longtable,tikz}"
    document = [r"\documentclass{article}", packages, r"\begin{document}", *body, r"\end{document}"]
    (tmp_path / "labels.tex").write_text("\n\n".join(document), encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "labels.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0
    A.plot_fusion_graph(x).save(str(tmp_path / "labels.png"))


def test_repeated_entries_of_a_short_integer_type_add_up():
    one = coo_array(np.identity(2, dtype=np.int8))
    x = coo_array((np.array([1, 100, 100], dtype=np.int8), ([0, 1, 1], [1, 0, 0])), (2, 2))
    assert fusion_algebra([one, x])[1] ** 2 == 200


def test_more_labels_than_python_counts_are_refused():
    with pytest.raises(ValueError, match="too many labels"):
        fusion_algebra([[[1]]], labels=range(10**30))


def test_the_generators_as_their_own_images():
    A = fusion_algebra("t*t = 1 + t")
    assert A.hom(A.algebra_generators(), A)(A["t"] + 2) == A["t"] + 2


@pytest.mark.parametrize("count", [1, 5])
def test_no_fixed_prime_decides_whether_generators_suffice(count):
    n = prod(islice(primes(3), count))
    table = [np.identity(3, dtype=int), [[0, 1, 0], [0, 0, n], [1, 0, 0]]]
    table.append([[0, 0, 1], [1, 0, 0], [0, QQ((1, n)), 0]])
    A = fusion_algebra(table, labels=["1", "a", "b"], generators=["a"])
    assert A["a"] ** 3 == n and A["b"].polynomial() == A["a"].polynomial() ** 2 / n
    assert graph_fusion_algebra(table[1], 0, labels=["1", "a", "b"]) is A
    assert fusion_algebra("a*a=47453111 b; a*b=1", generators=["a"])["a"] ** 3 == 47453111
