"""The command line as a whole, and its main job: report and verify."""

import json
import re
import shlex
import shutil
import signal
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from support import FIXTURES, ROOT
from support.command_line import answer, process, refusal, wlm
from support.user_rules import FERMIONS

from wlm_sage import WLM, __version__, get_limits, set_limits
from wlm_sage.cli import _COMMANDS
from wlm_sage.files import ALGEBRAS
from wlm_sage.models.algebras import paper_rules as rules

MODEL_COMMANDS = ["report", "verify", "fuse", "table", "graph", "web", "export"]


def flat(text):
    return " ".join(text.split())


def test_the_report_on_percolation():
    text = answer("report 2 3")
    assert len(text.splitlines()) <= 80 and max(map(len, text.splitlines())) <= 80
    for part in [
        "c = 0",
        "fundamental 28, boundary 26, projective 12",
        "P_2(X) = 2 (T_4(X/2) - 1) U_1(X/2) = X^5 - 4*X^3",
        "(2,1) ⊗ (2,1) = R_{2,1}^{1,0}",
        "(1,2) ⊗ (1,2) = (1,1) ⊕ (1,3)",
        "1 | (1,1) (3,3) (3,3)† (3,1)",
        "2, 2cos(π/3), 2cos(2π/3), -2",
        "The Jordan web is proved",
        "jordan_form",
        "all 406 products equal those in the quotient ring",
    ]:
        assert part in flat(text)
    assert "Not verified" not in text


@pytest.mark.parametrize(("p", "q"), [(1, 2), (1, 5), (2, 9), (4, 7), (5, 7), (1000, 1001)])
def test_each_rule_of_a_report_is_the_papers(p, q):
    W = WLM(p, q).fusion_algebra()
    found = re.findall(r"^    (\(\d,\d\)) ⊗ (\S+) += (.*)$", answer(f"report {p} {q}"), re.M)
    assert len(found) >= 7
    for factor, module, product in found:
        rule = rules.times_21 if factor == "(2,1)" else rules.times_12
        assert W(product) == W.sum_of_terms(rule(p, q, W(module).label()))


@pytest.mark.parametrize("name", ["boundary", "projective", "grothendieck", "minimal"])
def test_the_eigenvalues_of_a_report_are_those_of_the_matrices(name):
    A, text = getattr(WLM(2, 3), ALGEBRAS[name])(), flat(answer(f"report 2 3 -a {name}"))
    values = {"2": 2, "-2": -2, "2cos(π/2)": 0, "2cos(π/3)": 1, "2cos(2π/3)": -1}
    for letter, matrix in ("X", A.X()), ("Y", A.Y()):
        listed, blocks = re.search(
            rf" {letter}: 2cos.*?: (.*?) Jordan blocks: (.*?) [YV]", text
        ).groups()
        assert {values[value] for value in listed.split(", ")} == set(matrix.eigenvalues())
        form = matrix.dense_matrix().jordan_form()
        cuts = [0, *form.subdivisions()[0], form.nrows()]
        sizes = Counter(b - a for a, b in zip(cuts, cuts[1:], strict=False))
        assert {int(k): int(n) for n, k in re.findall(r"(\d+) of size (\d)", blocks)} == sizes


def test_a_report_says_what_it_did_not_verify():
    text = answer("report 5 7")
    verified, left_out = text.partition("\nVerified\n")[2].split("Not verified")
    assert "proved" in verified and "jordan_form" not in verified
    assert "jordan_form" in left_out and "wlm verify 5 7 --cross-check" in left_out
    huge = answer("report 1000 1001")
    assert len(huge.splitlines()) <= 100 and "499500 of shape (3,3)†" in huge
    assert "Not verified" in huge and "\nVerified" not in huge and "proved" not in huge
    assert "nothing was verified" in refusal("verify 1000 1001")


@pytest.mark.parametrize("name", ["character"])
def test_an_algebra_without_a_web_is_not_said_to_have_one(name):
    text = flat(answer(f"report 2 3 --algebra {name}"))
    assert "None is shown" in text and "proved" not in text and "quotient ring" in text
    assert "no web" in answer(f"verify 2 3 --algebra {name}")
    assert "web" in refusal(f"web 2 3 --algebra {name}")


def test_the_extended_algebra_has_a_web_of_several_staircases():
    assert "4x(1,1) U (3,3)" in answer("web 2 3 --algebra extended --format ascii")


def test_report_and_verify_as_json():
    report = json.loads(answer("report 5 7 -f json"))
    assert (report["dimension"], report["central_charge"]) == (210, "11/35")
    assert report["web"]["counts"]["(3,3)"] == 12
    assert report["verification"] == json.loads(answer("verify 5 7 -f json"))
    assert len(report["verification"]["left_out"]) == 2


def test_the_cross_check_can_be_chosen():
    assert "Left out" not in answer("verify 1 3")
    assert "Left out" in answer("verify 1 3 --no-cross-check")
    assert "limit" in refusal("verify 11 13 --cross-check")
    assert r"\begin{enumerate}" in answer("verify 1 2 -f latex")


@pytest.mark.parametrize("command", ["report", "verify"])
def test_a_false_statement_is_status_1(command, monkeypatch, tmp_path):
    monkeypatch.setattr(rules, "times_21", lambda p, q, label: [(label, 1)])
    status, out, err = wlm(f"{command} 1 3")
    assert status == 1 and "Verified" not in out
    assert err.startswith("wlm: verification failed") and err.count("\n") == 1
    assert wlm(f"{command} 1 3 -o", tmp_path / "report.txt")[0] == 1
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("command", MODEL_COMMANDS)
@pytest.mark.parametrize(
    ("model", "named"),
    [
        ("2 4", "(2,4)"),
        ("3 2", "use (2,3)"),
        ("0 1", "(0,1)"),
        ("-1 2", "(-1,2)"),
        ("2.5 3", "2.5"),
        ("True 3", "True"),
        ("two 3", "two"),
        ("2 1_1", "1_1"),
    ],
)
def test_a_bad_model_is_named(command, model, named):
    message = refusal(f"{command} {model}")
    assert named in message and "coprime integers" in message


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("", "wlm report 2 3"),
        ("reprot 2 3", "'reprot'"),
        ("report 2", "P'"),
        ("verify 2", "P'"),
        ("report 2 3 4", "4"),
        ("report 2 " + "3" * 5000, "digits"),
        ("lattice 2 3 -b 1 1 --size " + "3" * 5000, "3...3"),
        ("report 2 3 --algebra bulk", "boundary"),
        ("report 2 3 --format pdf", "json"),
        ("report 2 3 -o report.pdf", "--format"),
        ("report 1 2 --algebra minimal", "p > 1"),
        ("verify 2 3 --file a.json", "alone"),
        ("survey", "--up-to"),
    ],
)
def test_bad_usage(line, named):
    assert named in refusal(line)


def test_limits_are_lifted_for_one_command():
    set_limits(entries=20)
    before, message = get_limits(), refusal("export 2 3 --what labels")
    assert "--no-limits" in message and "set_limits" not in message
    assert len(json.loads(answer("export 2 3 --what labels --no-limits"))["labels"]) == 28
    assert get_limits() == before


@pytest.mark.parametrize(
    "line",
    [
        "report 1 3",
        "report 2 3 -a projective",
        "verify 1 2",
        "web 2 3 -a boundary",
        "web 2 3 --at 1 2 -f unicode",
        "table 2 3 --kind web",
        "graph 1 2 -f unicode",
        "fuse 2 3 (1,3) (1,3) -f unicode",
        "fuse 2 3 '(1,3) ⊗ (1,3)' -f csv",
    ],
)
def test_a_terminal_without_unicode(line):
    text = answer(line, encoding="ascii")
    assert text.strip() and "U+" not in text and "?" not in text


def test_an_error_on_a_terminal_without_unicode():
    assert "character 5" in refusal("fuse 2 3 '(2,1☃'", encoding="ascii")


def examples(text):
    lines = re.findall(r"^(?:  |\$ )wlm (\w+ .*)$", text, re.M)
    return [line for line in lines if not line.startswith(("survey", "shell"))]


@pytest.mark.parametrize("command", _COMMANDS)
def test_each_help_has_examples_that_run(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("products.txt").write_text("(2,1)^2\n")
    Path("fermions.txt").write_text(FERMIONS)
    answer("export 1 2 -o percolation.json")
    text = answer(f"{command} --help")
    assert f"\n  wlm {command} " in text and text == answer(f"help {command}")
    assert f"\n  {command} " in answer("--help")
    for line in examples(text):
        assert answer(line) or Path(shlex.split(line)[-1]).stat().st_size


def test_the_sessions_of_the_manual(tmp_path, monkeypatch):
    docs = ROOT / "docs"
    pages = "".join(
        (docs / n).read_text("utf-8") for n in ("guide/command-line.md", "reference/formats.md")
    )
    monkeypatch.chdir(tmp_path)
    Path("fermions.txt").write_text(FERMIONS)
    sessions = re.findall(r"^\$ wlm (.*)\n((?:(?!\$ |```).*\n)*)", pages, re.M)
    assert len(sessions) > 10
    for line, shown in sessions:
        _, out, err = wlm(line)
        pattern = re.escape(shown).replace(re.escape("[...]\n"), r"(?:.*\n)*")
        assert re.fullmatch(pattern, out + err), line


def test_help_and_usage_errors_start_no_sage():
    script = f"""
import sys
from wlm_sage.cli import main
for words in [["--version"], ["--help"], *([name, "--help"] for name in {list(_COMMANDS)})]:
    assert main(words) == 0
assert main(["report", "2", "4"]) == main(["fuse", "3", "2", "(1,1)"]) == 2
assert not {{"sage", "numpy"}} & sys.modules.keys()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith(f"wlm_sage {__version__}\n")


def test_the_c_locale_a_hang_up_under_nohup_and_a_closed_pipe(monkeypatch):
    for name in ("PYTHONUTF8", "PYTHONIOENCODING"):
        monkeypatch.delenv(name, raising=False)
    with process("fuse", 2, 3, "-f", "unicode", hang_up=signal.SIG_IGN, LC_ALL="C") as child:
        for _ in range(2):
            child.stdin.write(b"(1,3)^2\n")
            child.stdin.flush()
            assert child.stdout.readline() == b"W[1,3] + W[1,3,0,2]\n"
            child.send_signal(signal.SIGHUP)
        child.stdout.close()
        child.stdin.write(b"(2,1)\n")
        child.stdin.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)


def test_a_survey_is_never_replaced(tmp_path):
    target = Path(shutil.copy(FIXTURES / "survey-1.0-counts.jsonl", tmp_path))
    assert "results of a survey" in refusal("report 2 3 -f json -o", target)
    assert target.read_bytes() == (FIXTURES / target.name).read_bytes()


def test_json_has_no_integer_that_a_double_would_round():
    report = json.loads(answer(f"report {10**20} {10**20 + 1} -f json"))
    assert report["model"] == [str(10**20), str(10**20 + 1)]
    assert report["web"]["counts"]["(3,3)"] == str((10**20 - 1) * 10**20 // 2)
    (term,) = json.loads(answer(f"fuse 2 3 -a virasoro (1,{3 * 10**20}) -f json"))["terms"]
    assert term["key"] == [1, str(3 * 10**20), 0, 0]


@pytest.mark.parametrize(
    ("sign", "said"), [("SIGINT", b"wlm: interrupted\n"), ("SIGTERM", b""), ("SIGHUP", b"")]
)
def test_a_signal_leaves_the_old_file(sign, said, tmp_path):
    target = tmp_path / "products.txt"
    target.write_text("old")
    with process("fuse", 2, 3, "-o", target) as child:
        child.stdin.write(b"(1,3)^2\n" + (b"#" * 999 + b"\n") * 2000)  # more than a pipe holds
        child.stdin.flush()
        assert len(list(tmp_path.iterdir())) == 2
        child.send_signal(number := getattr(signal, sign))
        child.stdin.close()
        assert (child.stderr.read(), child.wait()) == (said, 128 + number)
    assert list(tmp_path.iterdir()) == [target] and target.read_text() == "old"
