"""The choice of a Sage and a Python by ``scripts/python``, among stand-ins that install nothing."""

import shutil
import subprocess
import sys

import pytest
from support import ROOT

# It claims a version, runs code given by -c, and stops the script where a venv is to be made.
PYTHON = """#!{real} -S
import sys
sys.version_info, sys.executable = {version}, __file__
sys.path.insert(0, {packages!r})
if sys.argv[1] == "-m":
    sys.exit("venv by {name} in " + sys.argv[-1].split("/")[-1])
exec(sys.argv[2])
"""


def sage_of_version(folder, version):
    (package := folder / "packages" / "sage").mkdir(parents=True)
    for name, text in ("__init__", ""), ("all", ""), ("version", f"version = {version!r}"):
        (package / f"{name}.py").write_text(text)
    return str(package.parent)


def set_up(folder, pythons, sage=None, **environment):
    """Return the lines that the script prints on a machine with only these Pythons."""
    shutil.copytree(ROOT / "scripts", folder / "scripts")
    shutil.copy(ROOT / "pyproject.toml", folder)
    (programs := folder / "bin").mkdir()
    for name in ("bash", "cat", "cksum", "cut", "dirname", "tail"):
        (programs / name).symlink_to(shutil.which(name))
    packages = sage_of_version(folder, sage) if sage else str(programs)
    for name, version in pythons.items():
        text = PYTHON.format(real=sys.executable, version=version, packages=packages, name=name)
        (programs / name).write_text(text)
        (programs / name).chmod(0o755)
    environment["PATH"] = str(programs)
    command = [programs / "bash", "scripts/python"]
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True
    ).stderr.splitlines()


@pytest.mark.parametrize("version", ["9.5", "10.10.beta1"])
def test_a_sage_that_is_new_enough_is_used(version, tmp_path):
    (line,) = set_up(tmp_path, {"python3": (3, 11)}, version)
    assert line.startswith("venv by python3 in sage-")


@pytest.mark.parametrize(("version", "python"), [("9.4", (3, 11)), ("10.4", (3, 10))])
def test_an_old_sage_gets_one_line_and_the_wheels(version, python, tmp_path):
    reason, step = set_up(tmp_path, {"python3": python, "python3.12": (3, 12)}, version)
    assert reason.startswith(f"Sage {version} on Python 3.{python[1]} is too old")
    assert step.endswith("in wheels")


def test_an_old_sage_that_was_asked_for_is_refused(tmp_path):
    (line,) = set_up(tmp_path, {"python3": (3, 11)}, "9.4", WLM_SAGE_PYTHON="python3")
    assert "Sage 9.4 on Python 3.11 is too old" in line


def test_cdpath_changes_nothing(tmp_path):
    (line,) = set_up(tmp_path, {"python3": (3, 11)}, "10.4", CDPATH=str(tmp_path))
    assert line.startswith("venv by python3 in sage-")


def test_the_wheels_go_to_a_python_that_needs_no_compiler(tmp_path):
    _, step = set_up(tmp_path / "both", {"python3": (3, 13), "python3.11": (3, 11)})
    assert step == "venv by python3.11 in wheels"
    _, warning, step = set_up(tmp_path / "new", {"python3": (3, 14)})
    assert "C compiler" in warning and step == "venv by python3 in wheels"
    assert "3.11 or later" in set_up(tmp_path / "old", {"python3": (3, 10)})[0]


def test_the_package_says_in_one_line_that_a_sage_is_too_old(tmp_path):
    command = [sys.executable, "-S", "-m", "wlm_sage", "report", "2", "3"]
    environment = {"PYTHONPATH": sage_of_version(tmp_path, "9.4")}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 2 and "needs Sage 9.5 or later, and this is 9.4" in line
