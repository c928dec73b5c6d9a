"""Characters and modular data in files."""

import csv
import json
import re

import pytest
from sympy.parsing.mathematica import parse_mathematica

from wlm_sage import WLM, VerificationError, export, fusion_algebras, read_export, verify_export

from sage.rings.complex_double import CDF
from sage.rings.rational_field import QQ

D = WLM(2, 3).modular_data()


@pytest.mark.parametrize("floats", [False, True])
@pytest.mark.parametrize(
    ("model", "kind"),
    [((1, 2), "full"), ((2, 3), "full"), ((3, 4), "projective"), ((2, 5), "minimal")],
)
def test_modular_data_read_back(tmp_path, model, kind, floats):
    data, path = WLM(*model).modular_data(kind), tmp_path / "D.json"
    export(data, path, floats=floats)
    found, basis = read_export(path), None if kind == "projective" else "irreducible"
    assert found["modular_data"] == data
    assert tuple(function["key"] for function in found["basis"]) == data.basis(basis)
    assert found["S"] == data.s_matrix(CDF if floats else None, basis)
    assert found["T"] == data.t_matrix(CDF if floats else None, basis)
    assert len(verify_export(path, data).checked()) == 3


def test_the_basis_of_symplectic_fermions(tmp_path):
    export(WLM(1, 2).modular_data(), path := tmp_path / "D.json")
    assert [(x["name"], x["weight"]) for x in json.loads(path.read_text())["basis"]] == [
        ("X+(1,1)", 0),
        ("X+(1,2)", "-1/8"),
        ("X-(1,1)", 1),
        ("X-(1,2)", "3/8"),
        ("tau*C(0,1)", None),
    ]


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        (lambda file: file["S"].pop(), VerificationError, "of S is 0 in the file"),
        (lambda file: file["T"].pop(), VerificationError, "of T is 0 in the file"),
        (lambda file: file["basis"].reverse(), VerificationError, r"basis\[0\].name"),
        (lambda file: file.update(central_charge=1), VerificationError, "central_charge"),
        (lambda file: file["basis"].pop(), ValueError, "a list of 20 items"),
        (lambda file: file.update(order=12), ValueError, "order must be 24"),
        (lambda file: file.update(version=2), ValueError, "upgrade"),
        (lambda file: file.update(model=[10**6, 10**6 + 1]), ValueError, "basis must be"),
    ],
)
def test_a_changed_file_of_modular_data_is_caught(tmp_path, change, error, message):
    export(D, path := tmp_path / "D.json")
    change(document := json.loads(path.read_text()))
    path.write_text(json.dumps(document))
    with pytest.raises(error, match=message):
        verify_export(path)


def test_mathematica_has_the_same_matrices(tmp_path):
    data = WLM(1, 3).modular_data()
    export(data, path := tmp_path / "D.wl")
    for name, matrix in ("S", data.s_matrix), ("T", data.t_matrix):
        (text,) = re.findall(rf'"{name}" -> SparseArray\[\{{(.*?)\n\}}', path.read_text(), re.S)
        entries = re.findall(r"\{(\d+), (\d+)\} -> ([^,]*)", text)
        found = {(int(i) - 1, int(j) - 1): complex(parse_mathematica(c)) for i, j, c in entries}
        expected = matrix(CDF, "irreducible").dict()
        assert found == pytest.approx({place: complex(c) for place, c in expected.items()})


@pytest.mark.parametrize(("name", "what"), [("D.csv", None), ("D.json", "Q")])
def test_modular_data_have_two_formats_and_no_parts(tmp_path, name, what):
    with pytest.raises(ValueError, match="exported whole"):
        export(D, tmp_path / name, what)


def test_characters_are_exported_when_asked_for(tmp_path):
    W, path = WLM(2, 3).fusion_algebra(), tmp_path / "W.json"
    export(W, path)
    assert "characters" not in read_export(path)
    export(W, path, "characters")
    vacuum = read_export(path)["characters"][0]  # it starts as partitions without ones
    assert vacuum["exponent"] == 0 and vacuum["coefficients"][:9] == (1, 0, 1, 1, 2, 2, 4, 4, 7)
    assert len(vacuum["coefficients"]) == 20
    assert verify_export(path).checked()[-1][0] == "all 28 characters"
    path.write_text(path.read_text().replace("[1,0,1,1,2,", "[1,0,1,1,3,"))
    with pytest.raises(VerificationError, match=r"characters\[0\].coefficients"):
        verify_export(path)


def test_characters_in_csv_and_mathematica(tmp_path):
    A = WLM(3, 4).minimal_model_algebra()  # the Ising vacuum is q^(-1/48) (1 + q^2 + q^3 + ...)
    export(A, tmp_path / "A.csv", "characters")
    export(A, tmp_path / "A.wl", "characters")
    row = next(csv.DictReader((tmp_path / "A.csv").read_text().splitlines()))
    assert QQ(f"{row['exponent_numerator']}/{row['exponent_denominator']}") == QQ((-1, 48))
    assert [row[f"c{n}"] for n in range(7)] == list("1011223")
    expected = '{"exponent" -> -1/48, "coefficients" -> {1, 0, 1, 1, 2, 2, 3, '
    assert expected in (tmp_path / "A.wl").read_text()


def test_an_algebra_without_characters_is_refused(tmp_path):
    for A in fusion_algebras.taft(2), WLM(2, 3).grothendieck_ring():
        with pytest.raises(ValueError, match="character"):
            export(A, tmp_path / "A.json", "characters")
    assert not list(tmp_path.iterdir())
