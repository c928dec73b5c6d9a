"""Surveys in this process: the choice of models, the jobs, values, and bad input."""

import gc
import itertools
import json
import math
import pickle
import subprocess
import sys
import threading
import weakref
from concurrent.futures import Executor, ThreadPoolExecutor
from fractions import Fraction

import pytest

from wlm_sage import (
    WLM,
    Label,
    LimitError,
    SurveyFailure,
    get_limits,
    read_survey,
    set_limits,
    survey,
)

from sage.combinat.partition import Partition
from sage.matrix.constructor import matrix
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField


def dimensions(p, q):
    return {
        "fundamental": 7 * p * q - 3 * p - 3 * q + 1,
        "boundary": 6 * p * q - 2 * p - 2 * q,
        "projective": 2 * p * q,
    }


def test_up_to_takes_every_coprime_pair_largest_first():
    order = []
    results = survey(lambda M: order.append(tuple(M.parameters())), up_to=12, jobs=0)
    assert len(results) == len(order) == 45  # the sum of Euler's phi from 2 to 12
    assert all(math.gcd(p, q) == 1 and 1 <= p < q <= 12 for p, q in results)
    assert list(results)[:4] == [(1, 2), (1, 3), (2, 3), (1, 4)]
    sizes = [p * q for p, q in order]
    assert order[0] == (11, 12) and sizes == sorted(sizes, reverse=True)


def test_models_are_pairs_or_models_and_each_runs_once():
    calls = []
    models = iter([WLM(3, 4), (2, 3), [Integer(2), Integer(3)], (3, 4)])
    assert list(survey(calls.append, models, jobs=0)) == [(2, 3), (3, 4)]
    assert len(calls) == 2
    assert survey("counts", []) == {}


def test_verify_covers_the_three_algebras():
    for pair, result in survey("verify", [(1, 2), (2, 3), (3, 4), (5, 7)], jobs=0).items():
        assert result == {
            name: {"dimension": n, "verified": True} for name, n in dimensions(*pair).items()
        }


def test_verify_records_a_false_statement(monkeypatch):
    from wlm_sage import VerificationError

    def verify(web, cross_check=None):
        raise VerificationError(f"cross_check={cross_check}")

    monkeypatch.setattr(type(WLM(2, 3).fusion_algebra().jordan_web()), "verify", verify)
    with pytest.warns(RuntimeWarning):
        results = survey("verify", [(2, 3)], jobs=0)
    assert results == {(2, 3): SurveyFailure("VerificationError", "cross_check=False")}


def test_counts_are_the_papers():
    for (p, q), result in survey("counts", [(2, 3), (3, 4), (3, 5), (5, 7)], jobs=0).items():
        assert result["fundamental"]["(3,3)"] == (p - 1) * (q - 1) // 2
        assert result["fundamental"]["(3,3)†"] == (p - 1) * (q - 1) // 2
        assert result["fundamental"]["(1,3)"] == q - 1
        assert set(result) == set(dimensions(p, q))


def test_jordan_types_agree_with_the_ranks_of_powers():
    result = survey("jordan-types", [(2, 3)], jobs=0)[2, 3]
    for name, n in dimensions(2, 3).items():
        assert len(result[name]) == n
        assert all(sum(size * k for size, k in blocks) == n for blocks in result[name].values())
    for module in WLM(2, 3).fusion_algebra().basis():
        # The number of blocks larger than k is the drop in rank from R^k to R^(k+1).
        N = module.fusion_matrix().dense_matrix()
        R = N.charpoly().radical()(N)
        blocks = result["fundamental"][repr(module)]
        for k in range(5):
            drop = (R**k).rank() - (R ** (k + 1)).rank()
            assert sum(number for size, number in blocks if size > k) == drop


def test_a_failure_is_recorded_and_the_rest_goes_on(tmp_path):
    def job(M):
        if M.parameters() == (3, 4):
            sys.exit("enough")
        return (x for x in "no pickle") if M.parameters() == (1, 3) else 1 / M.central_charge()

    with pytest.warns(RuntimeWarning, match="3 of 5 models; WLM.1,3.: TypeError"):
        results = survey(job, up_to=4, jobs=0, output=tmp_path / "f")
    assert results[1, 2] == QQ(-1) / 2 and results[1, 4] == QQ(-2) / 25
    assert results[3, 4] == SurveyFailure("SystemExit", "enough")
    assert results[2, 3].error == "ZeroDivisionError" and "in job" in results[2, 3].traceback
    assert not results[2, 3]
    assert pickle.loads(pickle.dumps(results)) == results
    with pytest.warns(RuntimeWarning, match="3 of 5"):
        assert read_survey(tmp_path / "f") == results


def test_ctrl_c_ends_the_survey_and_keeps_what_was_done(tmp_path):
    def job(M):
        set_limits(steps=5)
        if M.parameters() == (1, 4):
            raise KeyboardInterrupt

    before = get_limits()
    with pytest.raises(KeyboardInterrupt):
        survey(job, up_to=4, jobs=0, output=tmp_path / "f")
    assert list(read_survey(tmp_path / "f")) == [(2, 3), (3, 4)]
    assert get_limits() == before


def test_a_survey_does_not_keep_its_models_alive():
    def job(M):
        seen.append(weakref.ref(M))
        W = M.fusion_algebra()
        return W.jordan_web().counts(), len(W[1, 2] * W[1, 2])

    seen = []
    assert len(survey(job, up_to=36, jobs=0)) == 395
    for _ in range(3):  # Sage's weak caches let go in stages
        gc.collect()
    assert sum(model() is not None for model in seen) < 200  # Sage keeps the last 128 parents


def same(a, b):
    if isinstance(a, dict):
        return type(b) is dict and same(list(a.items()), list(b.items()))
    if type(a) in (list, tuple):
        return type(a) is type(b) and len(a) == len(b) and all(map(same, a, b))
    parents = [x.parent() if hasattr(x, "parent") else None for x in (a, b)]
    return type(a) is type(b) and a == b and parents[0] is parents[1]


def through_a_file(value, path, **options):
    fresh = survey(lambda M: value, [(2, 3)], jobs=0, output=path)[2, 3]
    return fresh, read_survey(path, **options)[2, 3]


def test_plain_values_come_back_exactly_and_need_no_pickle(tmp_path):
    one = Integer(1)
    value = [
        [None, True, "†\n\ud800", 0.1, -math.inf, Integer(2) ** 53 + 1, -(Integer(10) ** 5000)],
        (QQ(5) / 8, QQ(3), -one / 7**6000, (), {one, one / 2}, frozenset("ab")),
        {"1": one, one: "1", (one, one): {}, None: {"$rational": "1/2"}},
    ]
    for got in through_a_file(value, tmp_path / "f"):
        assert same(got, value)
    fields = json.loads((tmp_path / "f").read_bytes().splitlines()[1])
    assert fields["result"][0][5] == {"$integer": "9007199254740993"}
    assert fields["result"][1]["$tuple"][0] == {"$rational": "5/8"}


def test_pythons_numbers_come_back_as_sages(tmp_path):
    for got in through_a_file([1, Fraction(1, 3), math.nan], tmp_path / "f"):
        assert same(got[:2], [Integer(1), QQ(1) / 3]) and math.isnan(got[2])


def test_other_sage_values_come_back_exactly_if_the_file_is_trusted(tmp_path):
    value = {
        Label(2, 3, 1, 1): CyclotomicField(12).gen() / 3,
        "all": [Partition([3, 1]), matrix(ZZ, 2, [1, 2, 3, 4], sparse=True), ZZ["x"].gen()],
        "roots": [AA(2).sqrt(), Infinity],
        "more": (RealField(200).pi(), ZZ.quotient(Integer(5))(2), WLM(2, 3).fusion_algebra()[2, 1]),
    }
    for got in through_a_file(value, tmp_path / "f", allow_pickle=True):
        assert same(got, value)
    with pytest.raises(ValueError, match="line 2 .* allow_pickle=True"):
        read_survey(tmp_path / "f")
    with pytest.raises(ValueError, match="line 2 .* allow_pickle=True"):
        survey(lambda M: value, [(2, 3)], jobs=0, output=tmp_path / "f")


def test_a_result_that_holds_itself_is_a_failure():
    loop = []
    loop += [loop, loop]
    with pytest.warns(RuntimeWarning, match="nested"):
        assert not survey(lambda M: loop, [(2, 3)], jobs=0)[2, 3]


def test_a_thread_pool_is_refused(tmp_path):
    class Disguised(Executor):
        def submit(self, function, *arguments):
            return threads.submit(function, *arguments)

    with ThreadPoolExecutor(1) as threads:
        with pytest.raises(TypeError, match="main thread"):
            survey("counts", up_to=3, executor=threads, output=tmp_path / "f")
        assert not (tmp_path / "f").exists()
        with pytest.raises(TypeError, match="main thread"):
            survey("counts", up_to=3, executor=Disguised())


@pytest.mark.parametrize(
    ("job", "options", "error", "message"),
    [
        ("count", {"up_to": 3}, ValueError, "'counts'.*not 'count'"),
        (7, {"up_to": 3}, TypeError, "function of the model"),
        ("counts", {}, TypeError, "up_to=N"),
        ("counts", {"models": [], "up_to": 3}, TypeError, "either"),
        ("counts", {"models": 12}, TypeError, "up_to=N"),
        ("counts", {"models": (2, 3)}, TypeError, "a WLM or a pair.*not 2"),
        ("counts", {"models": ["23"]}, TypeError, "a WLM or a pair"),
        ("counts", {"models": [(3, 2)]}, ValueError, "wrong order"),
        ("counts", {"up_to": 1}, ValueError, "at least 2"),
        ("counts", {"up_to": 3.5}, TypeError, "3.5"),
        ("counts", {"up_to": 10**400}, LimitError, "limit"),
        ("counts", {"up_to": 3, "jobs": -1}, ValueError, "jobs must be"),
        ("counts", {"up_to": 3, "jobs": 10**6}, ValueError, "jobs must be"),
        ("counts", {"up_to": 3, "executor": 4}, TypeError, "executor must be"),
        ("counts", {"up_to": 3, "executor": ThreadPoolExecutor}, TypeError, "executor must be"),
        ("counts", {"up_to": 3, "executor": Executor(), "jobs": 1}, ValueError, "one or the other"),
        ("counts", {"up_to": 3, "output": 1}, TypeError, "its name"),
        ("counts", {"up_to": 3, "output": "."}, ValueError, "ordinary file"),
        ("counts", {"up_to": 3, "output": "no/such/folder"}, OSError, "no/such/folder"),
    ],
)
def test_bad_input(job, options, error, message):
    with pytest.raises(error, match=message):
        survey(job, **options)


def test_endless_models_meet_the_limit():
    set_limits(entries=100)
    with pytest.raises(LimitError):
        survey("counts", ((1, q) for q in itertools.count(2)))


def test_a_function_that_cannot_be_sent_is_refused():
    lock = threading.Lock()
    with pytest.raises(TypeError, match="cannot be sent to another process.*jobs=0"):
        survey(lambda M: lock.locked(), up_to=3)


def test_importing_starts_neither_sage_nor_dask():
    code = "import sys; from wlm_sage import survey; print({'sage', 'dask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
