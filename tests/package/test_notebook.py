"""The tutorial notebook runs, in a plain Python kernel and in a Sage kernel."""

from importlib.util import find_spec

import nbformat
import pytest
from support import ROOT
from support.kernels import execute

TUTORIAL = ROOT / "docs" / "guide" / "tutorial.ipynb"


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def test_it_is_stored_without_outputs():
    notebook = nbformat.read(TUTORIAL, as_version=4)
    nbformat.validate(notebook)
    assert {(len(c.outputs), c.execution_count) for c in code_cells(notebook)} == {(0, None)}


@pytest.mark.parametrize("kernel", ["ipykernel_launcher", "sage.repl.ipython_kernel"])
def test_it_runs(kernel, tmp_path):
    if kernel.startswith("sage") and find_spec("sage.all_cmdline") is None:
        pytest.skip("the Sage kernel cannot start on a partial set of passagemath wheels")
    notebook = nbformat.read(TUTORIAL, as_version=4)
    execute(notebook, kernel, tmp_path)

    for cell in code_cells(notebook):
        results = [output.data for output in cell.outputs if "data" in output]
        printed = [output.text for output in cell.outputs if output.get("name") == "stdout"]
        assert results or printed, cell.source
        assert not any("Warning" in output.get("text", "") for output in cell.outputs), cell.outputs
        if ".plot" in cell.source:
            assert "image/png" in results[-1], cell.source
        if " == " in cell.source:
            assert results[-1]["text/plain"] == "True", cell.source
