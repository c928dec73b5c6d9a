"""The tensor category in files and on the command line, and the choice of bases that files pin."""

import json

import pytest
from support import FIXTURES
from support.command_line import answer, refusal

from wlm_sage import WLM, Label, LimitError, VerificationError, export, read_export, verify_export

from sage.matrix.constructor import matrix

PINNED = sorted(FIXTURES.glob("category-*.json"))
C = WLM(1, 3).tensor_category()


@pytest.mark.parametrize("file", PINNED, ids=lambda file: file.stem)
def test_every_sage_and_release_chooses_the_same_bases(file):
    assert len(PINNED) >= 2 and verify_export(file).checked()


def test_the_bases_are_the_echelon_bases_of_the_manual():
    V = C[1, 3, 0, 1] ** 2
    _, _, e, f = V.generators()
    labels, I, _ = V.decomposition()
    chosen = []
    for (_, n), inclusion in I.blocks().items():
        Z = C(labels[n])
        t = 3 if labels[n].b else 0
        places = [i for i, k in enumerate(V.weights()) if (k - Z.weights()[t]) % 6 == 0][::-1]
        equations = (f * e * f * e if labels[n].b else e).matrix_from_columns(places)
        kernel = equations.right_kernel_matrix(basis="computed").sparse_matrix().echelon_form()
        basis = [{places[i]: c for i, c in row.dict().items()} for row in kernel.rows()[::-1]]
        assert [A.matrix().column(t).dict() for A in C.hom(Z, V)] == basis
        chosen.append((labels[n], basis.index(inclusion.matrix().column(t).dict())))
    order = WLM(1, 3).fusion_algebra().get_order_key()
    assert chosen == sorted(chosen, key=lambda pair: (order(pair[0]), pair[1]))


@pytest.fixture
def written(tmp_path):
    export(C, tmp_path / "c.json", modules=[(1, 2), (2, 1), (1, 2)])
    return tmp_path / "c.json"


def test_an_export_reads_back(written):
    data, x, y = read_export(written), Label(1, 2), Label(2, 1)
    assert data["category"] is C and data["modules"] == [x, y] and "not shown" in data["status"]
    assert data["generators"][y,]["weights"] == [3]
    assert data["generators"][x,]["e-"] == C(x).generators()[2]
    assert data["decompositions"][x, x]["summands"] == [Label(1, 1), Label(1, 3)]
    assert data["R"][x, y]["matrix"] == C.r_matrix(x, y).matrix()
    F = data["F"][x, y, x]
    assert C.morphism(F["domain"], F["codomain"], F["matrix"]) == C.f_matrix(x, y, x)
    assert "4 statements checked" in answer("verify --file", written)


def test_the_numbers_of_a_file_are_those_of_the_format_page(written):
    z = C.field().gen()
    entries = json.loads(written.read_text())["R"][0]["matrix"]
    R = matrix({(i, j): sum(c * z**k for k, c in enumerate(value)) for i, j, value in entries})
    assert R.diagonal() == [-(z**-3), z, z, z]  # the eigenvalues of Temperley-Lieb's braiding


@pytest.mark.parametrize(
    "change, error, message",
    [
        (lambda d: d["F"][3]["matrix"][0][2].append(5), VerificationError, r"F\[3\].matrix"),
        (lambda d: d["generators"][1].update(weights=[-3]), VerificationError, "weights"),
        (lambda d: d.update(status="the W-modules"), VerificationError, "status"),
        (lambda d: d["F"].pop(), ValueError, "list of 8 items"),
        (lambda d: d["R"].reverse(), ValueError, r"R\[0\].of"),
        (lambda d: d["R"][0]["domain"].pop(), ValueError, "add up to 4"),
        (lambda d: d["R"][0]["matrix"].append([4, 0, [1]]), ValueError, "from 0 to 3"),
        (lambda d: d["modules"].append([1, 6, 0, 0]), ValueError, "normalised label"),
        (lambda d: d.update(version=2), ValueError, "upgrade"),
        (lambda d: d.update(G=[]), ValueError, "has a field 'G'"),
    ],
)
def test_a_changed_file_is_noticed(written, change, error, message):
    document = json.loads(written.read_text())
    change(document)
    written.write_text(json.dumps(document))
    with pytest.raises(error, match=message):
        verify_export(written)


def test_bad_exports_write_nothing(tmp_path):
    name = tmp_path / "c.json"
    for options in {"format": "csv"}, {"floats": True}, {"what": "Q"}, {"modules": [(1, 4)]}:
        with pytest.raises(ValueError):
            export(C, name, **options)
    with pytest.raises(ValueError, match="tensor category"):
        export(C.model().fusion_algebra(), name, modules=[(1, 2)])
    with pytest.raises(LimitError, match="exporting F for 28 modules.*modules="):
        export(WLM(2, 3).tensor_category(), name)
    assert not list(tmp_path.iterdir())


def test_the_command_refuses_what_does_not_fit():
    assert "neither --algebra" in refusal("verify 2 3 --category -a boundary")
    assert "--file alone" in refusal("verify --category --file c.json")
    assert "past the limit" in refusal("verify 1000 1001 --category")


def test_an_embedding_pattern_of_higher_rank_points_here():
    with pytest.raises(NotImplementedError, match=r"tensor_category\(\)\(x\).plot_layers"):
        WLM(2, 3).fusion_algebra()[2, 1, 1, 0].embedding_pattern()
