"""Any ring in a paper: its spectral tables, its Verlinde formula, its labels and its web."""

import cmath
import re
from html import escape
from itertools import product

import numpy as np
import pytest
from support.command_line import answer

from wlm_sage import WLM, LimitError, fusion_algebra, fusion_algebras
from wlm_sage.render import prose
from wlm_sage.render.figures import lettering

from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as Suite

M = WLM(2, 3)
GOLDEN = fusion_algebra("t*t = 1 + t").tensor_product(WLM(1, 2).grothendieck_ring())
RINGS = {
    "small quantum group 5": lambda: fusion_algebras.small_quantum_group(5),
    "small quantum group 7": lambda: fusion_algebras.small_quantum_group(7),
    "taft": lambda: fusion_algebras.taft(3),
    "tensor product": lambda: GOLDEN,
    "triplet": WLM(1, 3).fusion_algebra,
    "percolation": M.fusion_algebra,
    "without a unit": M.boundary_algebra,
    "projective": WLM(3, 4).projective_algebra,
    "irrational constants": WLM(2, 5).character_ring,
    "extended": M.extended_algebra,
}
NUMBERS = {"I": 1j, "pi": cmath.pi, **{f: getattr(cmath, f) for f in ("sqrt", "cos", "sin", "exp")}}


def printed(table):
    """Return the headings of the rows and of the columns, and the numbers that the cells show."""
    (_, *columns), *rows = table.rows()
    cells = [[eval(cell, dict(NUMBERS)) for cell in row[1:]] for row in rows]
    return [row[0] for row in rows], columns, np.array(cells)


def evaluated(text, vectors, Q, inverse):
    """Return the array N[x,y,z] of a printed formula."""
    sets = dict(re.findall(r"(I\d+) = \{([^}]*)\}", text))
    total = 0
    for term in re.split(r"\+? *sum over a in ", text.partition("\nI1 =")[0])[1:]:
        name, body = " ".join(term.split()).split(" of ")
        body = re.sub(r"\[(?:([xy]),)?a(_\d+)?(?:,z)?\]", r"('\1', '\2')", body)
        for site in re.split(r",\s+", sets[name]):

            def entry(letter, k, site=site):
                n = vectors.index(site + k)
                return {"x": Q[:, n, None, None], "y": Q[None, :, n, None], "": inverse[n]}[letter]

            total = total + eval(body, {**NUMBERS, "Q": entry, "Qinv": entry})
    return total


@pytest.mark.parametrize("name", list(RINGS))
def test_the_printed_formula_and_tables_give_the_structure_constants(name):
    A = RINGS[name]()
    modules, vectors, Q = printed(A.similarity_table())
    *headings, inverse = printed(A.similarity_table(inverse=True))
    assert headings == [vectors, modules] and modules == [x.text("ascii") for x in A.basis()]
    expected = [[list(map(float, (x * y).to_vector())) for y in A.basis()] for x in A.basis()]
    assert np.allclose(evaluated(str(A.verlinde_formula()), vectors, Q, inverse), expected)


@pytest.mark.parametrize("A", [M.character_ring(), M.boundary_algebra()])
def test_the_typeset_formula_is_the_printed_one(A):
    text = latex(A.verlinde_formula())
    for pattern, plain in {
        r"\\(begin|end)\{aligned\}|\\q?quad|\\\\|&|\{\}|\\,|\\ ": "",
        r"N_\{\\mu\\nu\}\^\{\\lambda\}": "N[x,y,z]",
        r"_\{(\d+)\}": r"_\1",
        r"\\sum_\{a\\in I_(\d+)\}": r"sum over a in I\1 of",
        r"Q_\{\\mu,(\w+)\}Q_\{\\nu,(\w+)\}": r"Q[x,\1]Q[y,\2]",
        r"Q\^\{-1\}_\{(\w+),\\lambda\}": r"Qinv[\1,z]",
        r"\\Bigl\[": "(",
        r"\\Bigr\]": ")",
        r"\\|(?<=I)_": "",
    }.items():
        text = re.sub(pattern, plain, text)
    assert re.sub(r"\s", "", text) == re.sub(r"[\s*]", "", str(A.verlinde_formula()))


def test_the_summands_of_percolation_are_the_subwebs_of_the_paper():
    T = M.fusion_algebra().summand_table()
    assert [T[(1, 1), column] for column in T.column_keys()] == [9, 5, 0, [3] * 3, 1, [3] * 3]
    assert [T[(1, 2), column] for column in T.column_keys()] == [5, 3, 0, [3, 1, 1], -1, [3, 1, 1]]
    assert T.rows()[-2] == ["(1,2)", "5", "3", "0", "3, 1, 1", "-1", "3, 1, 1"]
    with pytest.raises(ValueError, match=r"\(0, 3\) is not a summand"):
        T[(0, 3), "dimension"]


def test_the_new_objects_are_sage_objects():
    A = fusion_algebras.taft(2)
    for thing in A.summand_table(), A.similarity_table(True), A.verlinde_formula():
        assert str(loads(dumps(thing))) == str(thing)
        Suite(thing).run(raise_on_failure=True)
    assert A.similarity_table() != A.similarity_table(True)
    with pytest.raises((TypeError, ValueError), match="inverse"):
        A.similarity_table("Q")


@pytest.mark.parametrize("call", ["summand_table", "similarity_table", "verlinde_formula"])
def test_absurd_sizes_are_refused(call):
    with pytest.raises(LimitError):
        str(getattr(WLM(10**6, 10**6 + 1).fusion_algebra(), call)())


def test_ring_characters_print_their_values():
    characters = fusion_algebra("t*t = 1 + t").ring_characters().values()
    assert [str(f).rpartition("Defn: ")[2] for f in characters] == [
        "t |--> 1/2 + 1/2*sqrt(5)",
        "t |--> 1/2 - 1/2*sqrt(5)",
    ]


def test_one_generator_has_no_second():
    J = fusion_algebras.small_quantum_group(3).jordan_web()
    assert J.table().rows() == [
        ["eigenvalue", "Jordan blocks"],
        *(["0: 2", "1"], ["1: 1", "1"], ["2: -1", "3"]),
    ]
    (chain,) = J[2, 0]
    assert repr(chain) == "Jordan chain of length 3 at -1"
    report = answer("report --family small_quantum_group(3)")
    sheet = answer("report --family small_quantum_group(3) --format latex")
    for text in J.tikz(), J.tikz_sparsity(), chain.tikz(), latex(chain), report, sheet:
        assert not re.search(r"\bY\b|\bj\b|lambda'|\(3,1\)|,0\)\}", text)
    assert J.tikz().count("circle") == 5


def test_a_rounded_eigenvalue_has_one_sign():
    J = fusion_algebra("a*a = b; a*b = 1 + a").jordan_web()  # the plastic number, 1.3247...
    assert r"\beta_{0}\approx 1.325" in J.tikz() and r"\lambda\approx 1.325" in J[0, 0][0].tikz()


def test_the_table_of_a_web_shows_its_eigenvalues():
    rows = fusion_algebras.symplectic_fermions(2).jordan_web().table().rows()
    assert rows[0][1:] == ["0: 4", "1: 0", "2: -4"] and rows[2] == [
        "1: -1",
        "none",
        "(1,3)",
        "none",
    ]


def module_called(label):
    return fusion_algebra([[[1, 0], [0, 1]], [[0, 1], [1, 1]]], labels=["1", label])[label]


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        (r"\sigma", r"\sigma"),
        (r"\mathcal{X}_2", r"\mathcal{X}_{2}"),
        (r"{\cal P}^+_s", r"\mathcal{P}^{+}_{s}"),
        (r"\bar{{\cal P}}", r"\bar{\mathcal{P}}"),
        (r"\tilde{\phi}_{1,2}'", r"\tilde{\phi}_{1,2}'"),
        (r"V_{\frac12}", r"V_{\frac{1}{2}}"),
        (r"\tfrac{3}{2}", r"[\tfrac{3}{2}]"),
        ("X^+_12", "X^{+}_{12}"),
        ("é", r"{\acute{e}}"),
        ("ñ_1", r"{\tilde{n}}_{1}"),
        ("Möbius", r"\mathrm{M{\ddot{o}}bius}"),
    ],
)
def test_labels_are_typeset(label, expected):
    x = module_called(label)
    A, written = x.parent(), x.text("latex")
    assert written == expected
    assert A(written) == x and f"${written}$" in A.tikz_fusion_graph(x)
    assert written in x._repr_latex_() and escape(written) in A.fusion_table()._repr_html_()
    assert len(lettering.outline(written)) != len(lettering.outline(lettering.Verbatim(written)))


@pytest.mark.parametrize(
    "label",
    [
        *(r"\input{x}", r"\mathcal{\input x}", r"x_{\def}", r"\sigmax", r"^^5cinput", r"\sigma$"),
        *(r"\sigma%", r"\sigma}", r"\bar", r"\frac1", r"\sigma_1_2", r"\mathcal{x}", r"\bar" * 40),
    ],
)
def test_any_other_label_stays_text(label):
    commands = set(re.findall(r"\\([A-Za-z]+)", module_called(label).text("latex")))
    assert commands <= {"mathrm", "backslash", "wedge"}


def test_two_spellings_of_one_letter_do_not_look_alike():
    for labels in ["σ", r"\sigma"], [r"\chi_1", r"\chi_{1}"], ["é", r"\acute{e}"]:
        A = fusion_algebra([[[1, 0], [0, 1]], [[0, 1], [1, 1]]], labels=labels)
        assert len({re.sub(r"\\mathrm|[{} ]", "", x.text("latex")) for x in A.basis()}) == 2


def test_accents_in_sentences():
    assert prose.as_latex("Poincaré, Erdős, naïve") == r"Poincar\'{e}, Erd\H{o}s, na\"{\i}ve"


def test_the_extended_algebra_carries_its_status():
    E, status = M.extended_algebra(), "not known to be the true fusion"
    some = list(E.basis())[:2]
    tables = E.fusion_table(some), E.module_table(some), E.summand_table()
    for T, style in product(tables, ["plain", "html", "latex"]):
        assert status in re.sub("(?m)^%.*", "", T.text(style))
    assert status in latex(E.verlinde_formula()) and status in E.similarity_table().title()
    assert status not in latex(M.fusion_algebra().fusion_table([(2, 1)]))
    assert "FP dimension" in tables[1].rows()[0] and tables[1][some[1], "dimension"] == 2


def test_completion_does_not_offer_set_order():
    for A in M.fusion_algebra(), M.virasoro_algebra():
        assert "set_order" not in dir(A)
        with pytest.raises(TypeError, match="order of the basis is fixed"):
            A.set_order([])
