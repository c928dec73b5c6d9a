"""
The notebook is the tutorial page with its outputs, and runs in a Python and in a Sage kernel.

After a change of the page, store the notebook again with
``PYTHONPATH=tests scripts/python tests/package/test_notebook.py``.
"""

import re
import tempfile
from importlib.util import find_spec
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from support import ROOT
from support.kernels import execute

PAGE = ROOT / "docs" / "guide" / "tutorial.md"
NOTEBOOK = PAGE.with_suffix(".ipynb")
OPENING = """# Tutorial

This notebook goes from the modules of a model to its Jordan web. It runs in Sage's kernel, and in a
Python kernel that can import Sage. The first cell brings in Sage's syntax and the package's names.
Add `%display latex` to have the results typeset."""


def notebook_of_the_page():
    """Return the page as a notebook, with a cell for each result and no repeated set-up."""
    page = PAGE.read_text(encoding="utf-8")
    cells = [new_markdown_cell(OPENING), new_code_cell("%load_ext wlm_sage")]
    seen = set()
    for n, part in enumerate(page[page.index("## ") :].split("```\n")):
        if n % 2 == 0:
            cells.append(new_markdown_cell(part.strip()))
            continue
        for example in re.findall(r"^(?:sage: .*\n)+", part, re.M):
            lines = [line.removeprefix("sage: ") for line in example.splitlines()]
            new = [line for line in lines if line not in seen and not line.startswith("from ")]
            cells.append(new_code_cell("\n".join(new)))
            seen.update(lines)
    for n, cell in enumerate(cells):
        cell.id = f"cell-{n}"
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    return new_notebook(cells=cells, metadata={"kernelspec": kernel})


def results(notebook):
    """Return the source and the one output of each code cell after ``%load_ext``."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"][1:]
    assert [len(cell.outputs) for cell in cells] == [1] * len(cells)
    return [(cell.source, cell.outputs[0].data) for cell in cells]


def test_it_is_the_page_with_its_outputs():
    stored = nbformat.read(NOTEBOOK, as_version=4)
    nbformat.validate(stored)
    assert [c.source for c in stored.cells] == [c.source for c in notebook_of_the_page().cells]
    page = PAGE.read_text(encoding="utf-8")
    for source, data in results(stored):
        assert "image/png" in data if ".plot" in source else data["text/plain"] in page, source


@pytest.mark.parametrize("kernel", ["ipykernel_launcher", "sage.repl.ipython_kernel"])
def test_it_runs(kernel, tmp_path):
    if kernel.startswith("sage") and find_spec("sage.all_cmdline") is None:
        pytest.skip("the Sage kernel cannot start on a partial set of passagemath wheels")
    notebook = notebook_of_the_page()
    execute(notebook, kernel, tmp_path)

    stored = results(nbformat.read(NOTEBOOK, as_version=4))
    for (source, data), (_, expected) in zip(results(notebook), stored, strict=True):
        if ".plot" in source:
            assert "image/png" in data, source
        else:
            assert data["text/plain"] == expected["text/plain"], source


if __name__ == "__main__":
    tutorial = notebook_of_the_page()
    with tempfile.TemporaryDirectory() as folder:
        execute(tutorial, "ipykernel_launcher", Path(folder))
    for executed in tutorial.cells:
        executed.metadata = {}  # the times of this run
    nbformat.write(tutorial, NOTEBOOK)
