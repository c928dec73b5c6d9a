"""Survey files: resuming, refusing, and the files of the first release."""

import json
import multiprocessing
import random
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import pytest
from support import FIXTURES

from wlm_sage import Label, SurveyFailure, read_survey, survey
from wlm_sage.surveys.fingerprint import header_of

from sage.matrix.constructor import matrix
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ

CHARGES = {(1, 2): -2, (1, 3): -7, (2, 3): 0, (1, 4): QQ(-25) / 2, (3, 4): QQ(1) / 2}


def charge(M):
    return M.central_charge()


def models_in(path):
    return sorted(tuple(json.loads(line)["model"]) for line in path.read_bytes().splitlines()[1:])


@pytest.fixture
def path(tmp_path):
    survey(charge, up_to=4, jobs=0, output=tmp_path / "survey.jsonl")
    return tmp_path / "survey.jsonl"


def test_a_file_cut_at_any_byte_resumes_with_nothing_lost_or_doubled(path):
    whole = path.read_bytes()
    for cut in range(len(whole)):
        path.write_bytes(whole[:cut] + b"\0" * (cut % 3 == 0))
        assert survey(charge, up_to=4, jobs=0, output=path) == CHARGES
        assert models_in(path) == sorted(CHARGES)
        assert path.read_bytes().startswith(whole[: whole.rfind(b"\n", 0, cut) + 1])


def test_a_rerun_does_only_what_is_missing_and_returns_only_what_is_asked(path):
    calls = []

    def charge(M):
        calls.append(tuple(M.parameters()))
        return M.central_charge()

    results = survey(charge, [(2, 3), (2, 5)], jobs=0, output=path, check_code=False)
    assert results == {(2, 3): 0, (2, 5): QQ(-22) / 5} and calls == [(2, 5)]
    assert read_survey(path) == CHARGES | results


def test_failures_are_run_again_only_on_request(tmp_path):
    flag = tmp_path / "flag"
    run = partial(survey, lambda M: flag.read_text(), [(2, 3)], jobs=0, output=tmp_path / "f")
    with pytest.warns(RuntimeWarning, match="FileNotFoundError"):
        run()
    flag.write_text("mended")
    with pytest.warns(RuntimeWarning, match="FileNotFoundError"):
        run()
    assert run(retry_failed=True) == run() == read_survey(tmp_path / "f") == {(2, 3): "mended"}
    assert models_in(tmp_path / "f") == [(2, 3), (2, 3)]


def refused(job, path, message, **options):
    before = path.read_bytes()
    with pytest.raises(ValueError, match=message):
        survey(job, up_to=5, jobs=0, output=path, **options)
    assert path.read_bytes() == before


def test_the_file_of_another_job_is_refused_and_left_as_it_was(path):
    path.write_bytes(path.read_bytes()[:-9])  # even its torn line
    refused("counts", path, "of the function 'charge', not of the job 'counts'")
    refused(lambda M: M.central_charge(), path, "not of the function '<lambda>'", check_code=False)


def defined(source):
    names = {"__name__": "__main__", "partial": partial, "matrix": matrix, "QQ": QQ}
    exec(source, names)
    return names["f"]


@pytest.mark.parametrize(
    "source",
    [
        "f = lambda M: N",
        "f = lambda M, k=N: k",
        "f = lambda M, *, k=N: k",
        "k = N\nf = lambda M: [k for _ in 'a']",
        "f = (lambda k: lambda M: k)(N)",
        "f = partial(lambda k, M: k, N)",
        "def g(n): return g(n - 1) if n else N\ndef f(M): return g(2)",
        "k = {'a': [N]}\nk['k'] = k\nf = lambda M: k['a']",
        "k = matrix(QQ, 30, 30, {(15, 15): N})\nf = lambda M: k.trace()",
        "k = QQ['x' * N].one()\nf = lambda M: str(k.parent())",
        "import numpy\nk = numpy.zeros(9999)\nk[5000] = N\nf = lambda M: float(k.sum())",
        "import functools\ng = functools.cache(lambda: N)\nf = lambda M: g()",
        "from sage.misc.cachefunc import cached_function as c\ng = c(lambda: N)\nf = lambda M: g()",
        "class C:\n    def __call__(self, M): return self.k\nf = C()\nf.k = N",
        "class C:\n    def g(self, M): return N\nf = C().g",
        "class C:\n    g = staticmethod(lambda: N)\nf = lambda M: C.g()",
        "class C:\n    k: int = N\nf = lambda M: C.k",
        "import wlm_sage\nk = wlm_sage.fusion_algebra('t*t = 1 + N t')\nf = lambda M: str(k)",
        "import wlm_sage\nk = wlm_sage.fusion_algebra('t*t = 1 + N t')['t']\nf = lambda M: str(k)",
        "import wlm_sage\nW = wlm_sage.WLM(1, 2).fusion_algebra()\n"
        "k = W.quotient(W[2, 1] + (-1) ** N)\nf = lambda M: k.dimension()",
        "from sage.graphs.graph import Graph\nk = Graph([(0, 1, N)])\nf = lambda M: k.size()",
        "V = QQ**2\nk = V.hom([N * v for v in V.basis()])\nf = lambda M: str(k)",
        "k = 1 + (QQ(N) / 2**52).n()\nf = lambda M: float(k)",
        "k = matrix([[1 + (QQ(N) / 2**52).n()]])\nf = lambda M: float(k.det())",
        "from sage.rings.qqbar import AA\nk = AA(2 + QQ(N) / 10**40).sqrt()\nf = lambda M: k > 1",
        "from sage.arith.srange import srange\nk = [0, srange, matrix][N]\nf = lambda M: str(k)",
        "k = {0: N}.get\nf = lambda M: k(0)",
        "k = QQ(N).numerator\nf = lambda M: k()",
        "def f(M):\n    class C:\n        k: int = N\n    return C.k",
    ],
)
def test_functions_of_one_name_are_told_apart(source, tmp_path):
    first = survey(defined(source.replace("N", "1")), [(2, 3)], jobs=0, output=tmp_path / "f")
    refused(defined(source.replace("N", "2")), tmp_path / "f", "another function")
    moved = defined("# a comment\n\n" + source.replace("N", "1"))
    assert survey(moved, [(2, 3)], jobs=0, output=tmp_path / "f") == first


def test_what_sage_has_cached_makes_no_difference():
    job = defined(
        "import wlm_sage\nA = wlm_sage.fusion_algebra('t*t = 1 + 7 t')\nG = A.fusion_graph('t')\n"
        "m = matrix([[QQ(1).n()]])\nK = wlm_sage.WLM(2, 5).field()\nz = K.gen()\n"
        "f = lambda M: (A.jordan_web().counts(), G.spectrum(), m.det(), z.minpoly(), K.degree())"
    )
    before = header_of(job)
    job(None)
    assert header_of(job) == before


@pytest.mark.parametrize("reloaded", [True, False])
@pytest.mark.parametrize(
    "source",
    [
        "from helper import g\nf = lambda M: g()",
        "import helper\nf = lambda M: helper.g()",
        "def f(M):\n    from helper import g\n    return g()",
    ],
)
def test_an_edit_in_the_users_own_module_is_noticed(source, reloaded, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(sys.modules, "helper", None)
    for value in "1", "22":
        (tmp_path / "helper.py").write_text(f"def h():\n    return {value}\ng = lambda: h()\n")
        if value == "1" or reloaded:
            del sys.modules["helper"]
        if value == "1":
            for _ in range(2):
                assert survey(defined(source), [(2, 3)], jobs=0, output=tmp_path / "f")[2, 3] == 1
    refused(defined(source), tmp_path / "f", "check_code=False")


@pytest.mark.parametrize("edited", ["job", "constants"])
@pytest.mark.parametrize(
    "source",
    ["from own.job import f", "def f(M):\n    from own import job\n    return job.f(M)"],
)
def test_a_constant_that_only_the_workers_would_see_is_noticed(
    source, edited, tmp_path, monkeypatch
):
    monkeypatch.syspath_prepend(tmp_path)
    for name in "own", "own.job", "own.constants":
        monkeypatch.setitem(sys.modules, name, None)
        del sys.modules[name]
    (own := tmp_path / "own").mkdir()
    (own / "constants.py").write_text("K = 2\n")
    (own / "job.py").write_text("from .constants import K\nL = 2 * K\ndef f(M):\n    return L\n")
    job, path = defined(source), tmp_path / "f"
    job(None)
    assert survey(job, [(2, 3)], jobs=0, output=path) == {(2, 3): 4}
    text = (file := own / f"{edited}.py").read_text()
    file.write_text("# a comment\n" + text)
    assert survey(job, [(2, 3)], jobs=0, output=path) == {(2, 3): 4}
    file.write_text(text.replace("2", "22"))
    refused(job, path, "check_code=False")


def test_a_digest_with_the_line_of_a_class_still_resumes(tmp_path):
    job = defined("class C:\n    k: int\ndef f(M):\n    class D(C): pass\n    return 1")
    header = header_of(job, with_files=False, with_lines=True)
    assert (header == header_of(job)) == (sys.version_info < (3, 13))
    (tmp_path / "f").write_text(header.line() + '{"model": [2, 3], "result": 5}\n')
    assert survey(job, [(2, 3)], jobs=0, output=tmp_path / "f") == {(2, 3): 5}


def test_a_function_is_known_again_in_another_process():
    code = (
        "from wlm_sage.surveys.fingerprint import header_of; k = set('abcdef'), object();"
        "print(header_of(lambda M: k and M in {'u', 'v', 'w'}))"
    )
    headers = {
        subprocess.check_output(["env", f"PYTHONHASHSEED={seed}", sys.executable, "-c", code])
        for seed in (1, 2)
    }
    assert len(headers) == 1


@pytest.mark.parametrize(
    "content",
    [
        b"notes",
        b"p,q\n2,3\n",
        b'{"a": 1}',
        b"[" * 200_000,
        b'{"format": "other"}\n',
        b"\xff\xfe{\0",
    ],
    ids=range(6),
)
def test_a_file_that_is_no_survey_is_refused(content, tmp_path):
    (tmp_path / "f").write_bytes(content)
    refused("counts", tmp_path / "f", "no survey starts at line 1")


def test_a_later_format_is_refused(path):
    path.write_text(path.read_text().replace('"version": 1', '"version": 2'))
    refused(charge, path, "format version is 2")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"model": [2, 5], "resu\n', "not JSON"),
        ("my own note", "not JSON"),
        ('{"model": [2, 5], "result": 1} note', "not JSON"),
        ('{"model": [2, 3], "result": 1}\n', r"WLM\(2,3\) has another result"),
        ('{"model": [2, 4], "result": 1}\n', "common factor"),
        ('{"model": [true, 5], "result": 1}\n', "pair of integers"),
        ('{"model": [2, 5]}\n', '"result" or an "error"'),
        ('{"model": [2, 5], "error": 3}\n', "must be text"),
        ('{"model": [2, 5], "result": 1, "result": 2}', "same key twice"),
        ('{"model": [2, 5], "result": 1e999}\n', "finite"),
        ('{"model": [2, 5], "result": {"$rational": "1/0"}}\n', "form of a value"),
        ('{"model": [2, 5], "result": {"$set": [[]]}}\n', "form of a value"),
        ('{"model": [2, 5], "result": {"$dict": [[1, 2], [1, 3]]}}\n', "form of a value"),
        ('{"model": [2, 5], "result": {"$new": 1}}\n', "form of a value"),
        ('{"format": "wlm_sage survey", "version": 1, "job": "counts"}\n', "another job"),
    ],
)
def test_a_damaged_line_is_named(path, line, message):
    path.write_text(path.read_text() + line)
    refused(charge, path, f"line 7 of .*{message}")


@pytest.mark.parametrize(
    "change",
    [
        lambda text: b"\xef\xbb\xbf" + text.replace(b"\n", b"\r\n"),
        lambda text: b"\n" + text.replace(b"\n", b" \n\n"),
        lambda text: text.replace(b": ", b":").rstrip(),
        lambda text: text + text,
    ],
)
def test_a_file_that_went_through_an_editor_or_cat_resumes(path, change):
    path.write_bytes(change(path.read_bytes()))
    assert read_survey(path) == CHARGES
    survey(charge, [(2, 5)], jobs=0, output=path)
    assert read_survey(path) == CHARGES | {(2, 5): QQ(-22) / 5}


@pytest.mark.filterwarnings("ignore:the job failed")
def test_a_mutated_file_is_read_or_refused(tmp_path):
    rng, outcomes = random.Random(0), set()
    sample = (FIXTURES / "survey-1.0-counts.jsonl").read_bytes()
    for _ in range(500):
        data, place = bytearray(sample), rng.randrange(len(sample))
        data[place : place + rng.randrange(4)] = rng.choices(b'{}[]",:$\n\\01\xff', k=2)
        (tmp_path / "f").write_bytes(data)
        try:
            outcomes.add(type(read_survey(tmp_path / "f")))
        except ValueError as error:
            outcomes.add(ValueError)
            assert "line" in str(error) and "\n" not in str(error)
    assert outcomes == {dict, ValueError}


def test_two_surveys_cannot_write_to_one_file(tmp_path):
    def second_survey(M):
        code = f"from wlm_sage import survey; survey('counts', up_to=2, output={name!r})"
        return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr

    name = str(tmp_path / "f")
    assert "another survey is writing" in survey(second_survey, up_to=2, jobs=0, output=name)[1, 2]


def test_reading_a_running_survey_leaves_its_lock(tmp_path):
    def job(M):
        read_survey(name)
        code = f"from wlm_sage import survey; survey('counts', up_to=2, output={name!r})"
        return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr

    name = str(tmp_path / "f")
    assert "another survey is writing" in survey(job, up_to=2, jobs=0, output=name)[1, 2]


def test_a_forked_child_does_not_keep_the_lock(tmp_path):
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        survey("counts", [(1, 2)], pool, output=tmp_path / "f")
        assert len(survey("counts", up_to=3, jobs=0, output=tmp_path / "f")) == 3


def test_the_first_releases_file_opens_and_resumes(tmp_path):
    path = Path(shutil.copy(FIXTURES / "survey-1.0-counts.jsonl", tmp_path))
    old, fresh = path.read_bytes(), survey("counts", up_to=5, jobs=0)
    assert read_survey(path) == {pair: fresh[pair] for pair in CHARGES}
    assert survey("counts", up_to=5, jobs=0, output=path) == fresh
    assert path.read_bytes().startswith(old) and models_in(path) == sorted(fresh)


def test_the_first_releases_values_open():
    with pytest.warns(RuntimeWarning, match="1 of 3"):
        results = read_survey(FIXTURES / "survey-1.0-values.jsonl", allow_pickle=True)
    assert results == {
        (1, 2): [None, True, "†", 0.5, float("inf"), 10**20, QQ(5) / 8, {(1, 2): {3}}, frozenset()],
        (1, 3): SurveyFailure("WorkerCrash", results[1, 3].message),
        (2, 3): (Label(2, 3, 1, 1), CyclotomicField(12).gen()),
    }


@pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="the digest is of bytecode")
def test_a_digest_of_release_1_1_that_saw_everything_is_still_ours():
    job = defined(
        "from wlm_sage import WLM\nW = WLM(2, 3).fusion_algebra()\n"
        "k = W, W[2, 1], W.model(), QQ(1) / 2, None, 0.1, matrix(QQ, [[1, 2]])\nf = lambda M: k"
    )
    assert header_of(job).fingerprint == "4f117d79e2c6cb6c"  # as that release computes it
