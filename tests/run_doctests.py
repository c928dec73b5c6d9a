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
    command = [sys.executable, "-m", "sage.doctest", "--force-lib", "--optional=sage", "-p", "2"]
    command.append("--random-seed=0")
    if find_spec("sage.all") is None:
        command.append("--environment=doctest_environment")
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
