"""Reading JSON back, and checking it against a fresh computation."""

import copy
import json
import random
from contextlib import suppress

import pytest
from support import FIXTURES
from support.command_line import answer, refusal, wlm

from wlm_sage import WLM, VerificationError, export, read_export, verify_export
from wlm_sage.files import ALGEBRAS

from sage.rings.rational_field import QQ

SAMPLE = FIXTURES / "export-1.0-fundamental-1-3.json"


def saved(document, folder):
    (path := folder / "changed.json").write_text(json.dumps(document))
    return path


def places(value, path=()):
    """Yield the way to every value inside a JSON value."""
    if isinstance(value, dict | list):
        for step in value if isinstance(value, dict) else range(len(value)):
            yield (*path, step)
            yield from places(value[step], (*path, step))


def holder(document, path):
    for step in path[:-1]:
        document = document[step]
    return document


def test_the_files_of_release_1_0_still_open():
    data, W = read_export(SAMPLE), WLM(1, 3).fusion_algebra()
    assert data["algebra"] is W and data["central_charge"] == -7
    assert W({t["key"]: t["coefficient"] for t in data["element"]}) == W[1, 2] / 2 - W[2, 1]
    N = data["matrices"]
    assert N["Qinv"] * N["N"] * N["Q"] == N["block"] and N["Qinv"] * N["Y"] * N["Q"] == N["JY"]
    assert len(verify_export(SAMPLE).checked()) == 12
    other = FIXTURES / "export-1.0-character-2-3.json"
    weights = sorted(label["weight"] * 24 for label in read_export(other)["labels"])
    assert weights == [-1, 0, 3, 8, 15, 24, 35, 48, 63, 80, 99, 120, 168]
    assert "every entry of Y" in answer("verify --file", other)


@pytest.mark.parametrize("name", ALGEBRAS)
def test_everything_comes_back(name, tmp_path):
    A, path = getattr(WLM(2, 3), ALGEBRAS[name])(), tmp_path / "export.json"
    export(A, path, element="(1,2)/3")
    data = read_export(path)
    assert data["algebra"] is A and data["model"] is A.model()
    assert [label["key"] for label in data["labels"]] == A.get_order()
    assert data["structure_constants"] == [x.fusion_matrix() for x in A.basis()]
    assert data["matrices"]["N"] == A.Y() / 3
    assert all(N.is_sparse() and N.is_immutable() for N in data["matrices"].values())
    if name not in ("character", "extended"):
        J = A.jordan_web()
        assert data["matrices"]["Q"] == J.similarity_matrix()
        assert [subweb["shape"] for subweb in data["web"]] == [c.shape() for c in J]
    assert len(verify_export(path).checked()) == 2 + ("web" in data) + len(data["matrices"])


def test_a_quotient_is_checked_against_the_algebra_that_is_given(tmp_path):
    W, path = WLM(2, 3).fusion_algebra(), tmp_path / "export.json"
    export(A := W.quotient(W[2, 1]), path)
    assert read_export(path)["structure_constants"] == [x.fusion_matrix() for x in A.basis()]
    assert verify_export(path, A).checked()
    with pytest.raises(ValueError, match="give verify_export"):
        verify_export(path)
    with pytest.raises(VerificationError):
        verify_export(path, W.quotient(W[1, 3]))
    with pytest.raises(ValueError, match=r"WLM\(1,3\), not of"):
        verify_export(SAMPLE, W)


def test_the_status_is_checked_but_release_1_0_wrote_none(tmp_path):
    export(WLM(2, 3).extended_algebra(), path := tmp_path / "export.json", "X")
    assert "not known" in read_export(path)["status"]
    document = json.loads(path.read_text())
    with pytest.raises(VerificationError, match="status"):
        verify_export(saved({**document, "status": "proved"}, tmp_path))
    del document["status"]
    assert len(verify_export(saved(document, tmp_path)).checked()) == 2


def test_floats_are_compared_with_a_tolerance(tmp_path):
    export(WLM(1, 5).fusion_algebra(), path := tmp_path / "export.json", "Q", floats=True)
    document = json.loads(path.read_text())
    document["matrices"]["Q"]["entries"][0][2] += 1e-14
    assert "in floats" in verify_export(saved(document, tmp_path)).checked()[-1][1]
    document["matrices"]["Q"]["entries"][0][2] += 1e-8
    with pytest.raises(VerificationError):
        verify_export(saved(document, tmp_path))


def test_no_changed_or_lost_value_passes(tmp_path):
    """Change or remove one value of each kind that a file has."""
    original, kinds = json.loads(SAMPLE.read_text()), {}
    for path in places(original):
        kinds[tuple(step if isinstance(step, str) else None for step in path)] = path
    del kinds["written_by",]
    assert len(kinds) > 70
    for path in kinds.values():
        document = copy.deepcopy(original)
        value = holder(document, path)[path[-1]]
        if not isinstance(value, dict | list):
            holder(document, path)[path[-1]] = value + 1 if isinstance(value, int) else "3/7"
        elif isinstance(path[-1], int):
            del holder(document, path)[path[-1]]
        else:
            continue
        with pytest.raises((VerificationError, ValueError)):
            verify_export(saved(document, tmp_path))


def test_a_wrong_number_is_status_1_and_a_cut_file_status_2(tmp_path):
    document = json.loads(SAMPLE.read_text())
    document["structure_constants"][0][3] = 5
    status, out, err = wlm("verify --file", path := saved(document, tmp_path))
    assert (status, out) == (1, "") and "(0, 0) of the structure constants of W[1,1] is 5" in err
    path.write_bytes(SAMPLE.read_bytes()[:-5])
    assert "cut short" in refusal("verify --file", path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_may_be_saved_again(encoding, tmp_path):
    document = json.loads(SAMPLE.read_text())
    document["structure_constants"].reverse()
    text = json.dumps(document, indent=2, sort_keys=True, ensure_ascii=False)
    (path := tmp_path / "export.json").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_export(path) == read_export(SAMPLE)


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ('"version": 1', '"version": 2', "upgrade"),
        ('"version": 1', '"version": true', "version must be"),
        ("wlm_sage export", "other", "not an export"),
        ('"web"', '"webs"', "'webs'"),
        ('"dimension": 10', '"dimension": 10, "dimension": 10', "twice"),
        ("[1,3],", "[1000,1001],", "dimension must be 7000998"),
        ("[1,3],", "[3,1],", "wrong order"),
        ('"-1/4"', "-0.25", r"labels\[1\].weight"),
        ('"-1/4"', '"1/0"', "fraction"),
        ('"-1/4"', "NaN", "fraction"),
        ("[0,0,0,1],", "[0,0,0,1],[0,0,0,1],", "repeats"),
        ("[0,0,0,1],", "[0,0,10,1],", "from 0 to 9"),
        ("[0,0,[2]]", "[0,0,[2,0,1]]", "at most 2"),
        ('"integer"', '"ZZ"', "ring"),
        ("[1,3],", "[" * 100_000, "nested|not JSON"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_file_is_refused_with_the_place(old, new, named, tmp_path):
    assert old in SAMPLE.read_text()
    (path := tmp_path / "export.json").write_text(SAMPLE.read_text().replace(old, new, 1))
    with pytest.raises(ValueError, match=named):
        read_export(path)


def test_damaged_files_are_read_or_refused(tmp_path):
    export(WLM(1, 2).projective_algebra(), path := tmp_path / "export.json", element=QQ(1) / 2)
    rng, text, read = random.Random(6), path.read_text(), 0
    ways = list(places(json.loads(text)))
    values = [None, True, -1, 0, 3, 10**30, 0.5, "", "1/2", "L", [], [[]], {}, {"ring": []}, [1, 2]]
    for _ in range(300):
        document, way = json.loads(text), rng.choice(rng.choice([ways, ways[:60]]))
        holder(document, way)[way[-1]] = rng.choice(values)
        with suppress(ValueError):
            read += bool(read_export(saved(document, tmp_path)))
    assert 0 < read < 150
