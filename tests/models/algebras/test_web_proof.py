"""``verify()`` passes on the true tables, and fails when any entry that it reads is changed."""

from itertools import product

import pytest
from support.helpers import KINDS, SMALL, algebra

from wlm_sage import VerificationError
from wlm_sage.fusion import web_checks
from wlm_sage.fusion.web import JordanWeb
from wlm_sage.models.algebras import similarity_matrix, sites, taylor_series
from wlm_sage.models.labels import arrays
from wlm_sage.models.tadpole import polynomials, products, spectrum, tables, vertices
from wlm_sage.models.tadpole import proof as table_proof
from wlm_sage.spectral import shapes


def fails(p=3, q=4, kind="fusion_algebra", cross_check=False):
    with pytest.raises(VerificationError):
        algebra(p, q, kind).jordan_web().verify(cross_check)
    return True


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("p, q", [*SMALL, (5, 7), (11, 13)])
def test_the_proof(p, q, kind):
    report = algebra(p, q, kind).jordan_web().verify(cross_check=False)
    assert len(report.checked()) == 6 and "not asked for" in report.left_out()[0][1]


@pytest.mark.parametrize(
    "p, q, kind", [(1, 4, KINDS[0]), (2, 3, KINDS[1]), (3, 4, KINDS[0]), (3, 5, KINDS[2])]
)
def test_the_cross_check(p, q, kind):
    report = algebra(p, q, kind).jordan_web().verify(cross_check=True)
    assert not report.left_out() and "jordan_form" in report.checked()[-1][1]


def test_the_report_says_when_the_cross_check_is_left_out():
    report = algebra(5, 7).jordan_web().verify()
    assert "jordan_form" in report.left_out()[1][0] and "210 modules" in report.left_out()[1][1]


@pytest.mark.parametrize("name", ["taylor", "hermite"])
@pytest.mark.parametrize("rho", [1, 3, 4])
def test_each_entry_of_the_chains_is_read(monkeypatch, name, rho):
    true = getattr(tables, name)
    table_proof.chains(rho)
    for g in spectrum.orbits(rho):
        for l, u in product(range(spectrum.depth(rho, g)), range(vertices.size(rho))):
            wrong = [list(vector) for vector in true(rho, g)]
            wrong[l][u] += 1
            changed = {(rho, g): tuple(map(tuple, wrong))}
            monkeypatch.setattr(tables, name, lambda *at, c=changed: c.get(at) or true(*at))
            assert fails(min(rho, 3), 4)


@pytest.mark.parametrize("name", ["taylor", "hermite"])
@pytest.mark.parametrize(
    "change",
    [
        lambda c: tuple(tuple(2 * x for x in v) for v in c),
        lambda c: c[:2],
        lambda c: (c[0], c[1], tuple(a + b for a, b in zip(c[2], c[0], strict=True))),
        lambda c: (tuple(a + b for a, b in zip(c[0], c[2], strict=True)), c[1], c[2]),
    ],
)
def test_other_jordan_chains_are_not_accepted(monkeypatch, name, change):
    true = getattr(tables, name)
    changed = {(4, 1): change(true(4, 1))}
    algebra(3, 4).jordan_web().verify(False)
    monkeypatch.setattr(tables, name, lambda *at: changed.get(at) or true(*at))
    assert fails()


def test_each_product_of_vertices_is_read(monkeypatch):
    true = products.product_table
    for u, v, w in product(range(5), repeat=3):
        wrong = [array.tolil() for array in true(2)]
        wrong[u][v, w] += 1
        changed = {2: tuple(array.tocsr() for array in wrong)}
        monkeypatch.setattr(
            products, "product_table", lambda rho, c=changed: c.get(rho) or true(rho)
        )
        assert fails(2, 3)


def test_each_vertex_polynomial_is_read(monkeypatch):
    true = polynomials.vertex_polynomial
    for victim in product([3], range(8)):
        monkeypatch.setattr(
            polynomials, "vertex_polynomial", lambda *at, v=victim: true(*at) + int(at == v)
        )
        assert fails()


def test_each_edge_is_read(monkeypatch):
    true = vertices.neighbours
    algebra(3, 4).jordan_web().verify(False)
    for u, w in product(range(8), repeat=2):
        changed = {(3, u): {**true(3, u), w: true(3, u).get(w, 0) + 1}}
        monkeypatch.setattr(vertices, "neighbours", lambda *at, c=changed: c.get(at) or true(*at))
        assert fails()


@pytest.mark.parametrize("i", range(6))
def test_each_eigenvalue_and_orbit_is_read(monkeypatch, i):
    algebra(2, 5).jordan_web().verify(False)
    eigenvalue, orbit = spectrum.eigenvalue, spectrum.orbit
    with monkeypatch.context() as patch:
        patch.setattr(spectrum, "eigenvalue", lambda *at: eigenvalue(*at) + int(at == (5, i)))
        assert fails(2, 5)
    wrong = (orbit(5, i)[0], 3 * orbit(5, i)[1]) if 0 < i < 5 else (1, 1)
    monkeypatch.setattr(spectrum, "orbit", lambda *at: wrong if at == (5, i) else orbit(*at))
    assert fails(2, 5)


@pytest.mark.parametrize("kind", KINDS)
def test_each_column_is_read(monkeypatch, kind):
    columns = algebra(2, 3, kind).jordan_web().columns()
    for n, k, step in product(range(len(columns)), range(4), (1, -1)):
        wrong = list(columns)
        wrong[n] = tuple(c + step * (place == k) for place, c in enumerate(columns[n]))
        monkeypatch.setattr(JordanWeb, "columns", lambda self, wrong=wrong: wrong)
        assert fails(2, 3, kind)


def test_each_entry_of_x_and_y_is_read(monkeypatch):
    true = arrays.fusion_array
    for victim, row, column in product([(2, 1, 0, 0), (1, 2, 0, 0)], range(6), range(6)):

        def wrong(labels, label, at=(victim, row, column)):
            array = true(labels, label).tolil()
            array[at[1:]] += label == at[0]
            return array.tocsr()

        monkeypatch.setattr(arrays, "fusion_array", wrong)
        assert fails(1, 2)


@pytest.mark.parametrize("which", [False, True])
def test_the_cross_check_reads_the_assembled_matrices(monkeypatch, which):
    true, W = similarity_matrix.assemble, algebra(1, 2)
    for position in [*product(range(6), repeat=2), None]:

        def wrong(labels, columns, inverse, ring, position=position):
            result = true(labels, columns, inverse, ring).__copy__()
            if inverse == which and position is None:
                return 2 * result
            if inverse == which:
                result[position] += 1
            return result

        monkeypatch.setattr(similarity_matrix, "assemble", wrong)
        with pytest.raises(VerificationError):
            web_checks.multiply_out(W.jordan_web())


def test_sages_jordan_form_can_disagree(monkeypatch):
    monkeypatch.setattr(shapes, "chains", lambda points, axis: [1] * len(points))
    assert fails(1, 2, cross_check=True)


def test_the_counts_are_read(monkeypatch):
    true = sites._indices
    monkeypatch.setattr(sites, "_indices", lambda rho: {**true(rho), (True, 0): rho})
    assert fails()


@pytest.mark.parametrize("name", ["vertex_arrays", "second_pairs"])
def test_the_pairs_of_vertices_are_read(monkeypatch, name):
    true = getattr(arrays, name)
    monkeypatch.setattr(arrays, name, lambda labels: [a[::-1] for a in true(labels)])
    assert fails()


@pytest.mark.parametrize("vertex", [1, 3])
def test_the_cross_check_reads_the_block_forms(monkeypatch, vertex):
    true = taylor_series.Expansion._new_entry

    def wrong(self, rho, i, l, u):
        return true(self, rho, i, l, u) + int((rho, i, l, u) == (3, 2, 1, vertex))

    monkeypatch.setattr(taylor_series.Expansion, "_new_entry", wrong)
    assert fails(2, 3, cross_check=True)
