"""
Run Sage's doctester on the given files and folders, or on everything that has examples.

It cannot read Markdown, so each such page is first copied, line for line, with its fenced
blocks as reStructuredText literal blocks.
"""

import os
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# What `sage -t` does, but with this Python. That of Sage 9.5 would also run pytest on each file.
SAGE_T = """
import sys
from sage.doctest.control import DocTestController, DocTestDefaults
options = DocTestDefaults(force_lib=True, optional="sage", nthreads=2, random_seed=0)
sys.exit(DocTestController(options, sys.argv[1:]).run())
"""


def doctester():
    """Return the command, to which the files are added."""
    if find_spec("sage.doctest.__main__") is None:  # as in Sage 10.4
        return [sys.executable, "-c", SAGE_T]
    options = ["--force-lib", "--optional=sage", "-p", "2", "--random-seed=0"]
    if find_spec("sage.all") is None:
        options.append("--environment=doctest_environment")
    return [sys.executable, "-m", "sage.doctest", *options]


def as_rst(markdown):
    lines, fenced = [], False
    for line in markdown.splitlines():
        if line.lstrip().startswith("```"):
            fenced = not fenced
            lines.append("::" if fenced else "")
        else:
            lines.append("    " + line if fenced else "text")
    return "\n".join(lines) + "\n"


def main(arguments):
    package = Path(find_spec("wlm_sage").origin).parent
    targets = [Path(a).resolve() for a in arguments]
    targets = targets or [package, ROOT / "doctests", ROOT / "docs", ROOT / "README.md"]
    files = [f for t in targets for f in (sorted(t.rglob("*")) if t.is_dir() else [t])]
    files = [f for f in files if f.suffix in (".py", ".rst", ".md") and "_build" not in f.parts]
    files = [f for f in files if "sage: " in f.read_text(encoding="utf-8")]
    command = doctester()
    path = [ROOT / "tests", package.parent, *filter(None, [os.environ.get("PYTHONPATH")])]
    with tempfile.TemporaryDirectory() as folder:
        for file in files:
            if file.suffix == ".md":
                page = Path(folder, f"{file.parent.name}_{file.stem}_md.rst")
                page.write_text(as_rst(file.read_text(encoding="utf-8")), encoding="utf-8")
                file = page
            command.append(str(file))
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, path))}
        return subprocess.run(command, env=environment, cwd=folder, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
