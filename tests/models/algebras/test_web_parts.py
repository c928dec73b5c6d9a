"""The pieces from which a web is assembled, and each condition of its proof on its own."""

from types import SimpleNamespace
from unittest.mock import ANY

import pytest
from support.helpers import X, Y, algebra, paper_polynomial
from support.paper_formulas import beta

from wlm_sage import Label, VerificationError
from wlm_sage.models.algebras import proof, similarity_matrix, sites, taylor_series
from wlm_sage.models.labels.order import Labels
from wlm_sage.models.tadpole import polynomials, vertices
from wlm_sage.models.tadpole import proof as table_proof
from wlm_sage.spectral import shapes

from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.real_mpfr import RealField


def test_float_entries_have_the_precision_that_was_asked_for():
    J, ring = algebra(2, 5).jordan_web(), RealField(30)
    for found in J.similarity_matrix(ring), J.similarity_matrix_inverse(ring):
        assert {c.parent() for c in found.dict().values()} == {ring}


@pytest.mark.parametrize("p, q", [(1, 2), (2, 3), (3, 4)])
def test_a_column_without_zeros(p, q):
    """At X = Y = 2 every module has its dimension."""
    labels = Labels(p, q)
    column = similarity_matrix.assemble(labels, [(0, 0, 0, 0)], False, CyclotomicField(2 * p * q))
    assert column.list() == [paper_polynomial(p, q, label)(2, 2) for label in labels]


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4)])
def test_the_sites_stand_for_all_sites_once(p, q):
    ends = [(i, j) for i in (0, p) for j in (0, q) if (i + j) % 2]
    expected = [(i, j, 1) for i in range(p + 1) for j in range(q + 1) if (i, j) not in ends]
    summands = algebra(p, q)._rule.decomposition.summands()
    assert sorted((*summand.site, summand.conjugates) for summand in summands) == expected
    assert sum(n for _, _, n in sites.up_to_conjugacy(p, q)) == len(expected)
    assert sorted(sites.in_column_order(p, q)) == [site[:2] for site in expected]


def test_an_expansion_over_the_real_field():
    M = algebra(2, 5).model()
    field, c, label = M.real_field(), M.real_field().gen(), Labels(2, 5).at(20)
    expansion = taylor_series.Expansion(2, 5, {label: c}, field)
    for l, m in shapes.GRID:
        f = paper_polynomial(2, 5, label).derivative(X, l, Y, m) / (max(l, 1) * max(m, 1))
        expected = M.field()(c) * f(beta(2, 1, 20), beta(5, 3, 20))
        assert M.field()(expansion.coefficient(1, 3, l, m)) == expected


def test_interpolation_over_the_real_field_undoes_the_expansion():
    field = algebra(3, 4).model().real_field()
    terms = {Label(3, 4, 1, 2): field.gen(), Label(2, 1): field(3)}
    expansion = taylor_series.Expansion(3, 4, terms, field)
    parts = [(i, j, 1, expansion.at(i, j)) for i, j in sites.in_column_order(3, 4)]
    found = taylor_series.interpolate(3, 4, parts, field, False)
    assert {label: c for label, c in found.items() if c} == terms


def test_a_local_algebra_modulo_everything_has_no_blocks():
    W = algebra(1, 2)
    nothing, two = (W.quotient([X + 2, Y**n]).jordan_type("Y") for n in (0, 2))
    assert (nothing, two) == ({}, {0: [2]})


def test_the_report_names_the_fields_of_the_proof():
    methods = [method for _, method in algebra(3, 5).jordan_web().verify(False).checked()]
    assert "exact, in CyclotomicField(6) and CyclotomicField(10)" in methods


def check_columns(cycles, columns):
    """Run the proof's step on a list of columns of WLM(2,3), whatever their number and shapes."""
    labels = SimpleNamespace(p=2, q=3, cycles=cycles, size=len(columns))
    proof._columns(SimpleNamespace(columns=lambda: columns, counts=lambda: ANY), labels)


@pytest.mark.parametrize(
    "columns",
    [
        [(0, 0, 0, 0), (0, 0, 1, 0)],
        [(0, 0, 0, 0), (0, 0, 0, 1)],
        [(1, 3, l, 0) for l in range(4)],
        [(0, 2, 0, m) for m in range(4)],
    ],
)
def test_the_proof_refuses_a_chain_that_is_too_long(columns):
    check_columns(0, columns[:-1])
    with pytest.raises(VerificationError, match="respects the fold"):
        check_columns(0, columns)


@pytest.mark.parametrize(
    "cycles, chain",
    [
        (0, [(1, 3, l, 0) for l in range(3)]),
        (0, [(0, 2, 0, m) for m in range(3)]),
        (1, [(1, 3, l, 0) for l in range(3)]),
        (2, [(0, 2, 0, m) for m in (1, 2)]),
    ],
)
def test_the_proof_refuses_a_chain_with_a_gap(cycles, chain):
    check_columns(cycles, chain)
    for n in range(len(chain) - 1):
        with pytest.raises(VerificationError, match="columns below"):
            check_columns(cycles, chain[:n] + chain[n + 1 :])


@pytest.mark.parametrize(
    "change",
    [lambda f, u: 2 * f, lambda f, u: f + u * polynomials.relation(3)],
    ids=["scaled", "not reduced"],
)
def test_the_proof_refuses_other_polynomials_on_which_x_acts_alike(monkeypatch, change):
    true = polynomials.vertex_polynomial
    monkeypatch.setattr(polynomials, "vertex_polynomial", lambda rho, u: change(true(rho, u), u))
    with pytest.raises(VerificationError, match="have the degrees"):
        table_proof.vertex_basis(3)


@pytest.mark.parametrize("vertex", range(2, 8))
def test_the_proof_reads_the_opposite_of_each_cycle_vertex(monkeypatch, vertex):
    """The kept proofs of chains do not depend on ``opposite``, so they are dropped."""
    true = vertices.opposite
    monkeypatch.setattr(vertices, "opposite", lambda rho, u: u if u == vertex else true(rho, u))
    table_proof._chains.cache_clear()
    with pytest.raises(VerificationError, match="opposite vertices"):
        table_proof.chains(3)
