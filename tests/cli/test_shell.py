"""``wlm shell`` through a pipe, and ``%load_ext wlm_sage`` in a plain Python kernel."""

from nbformat.v4 import new_code_cell, new_notebook
from support.command_line import process
from support.kernels import execute

SAGE_SYNTAX = "R.<t> = QQ[]; print(WLM(2, 3).fusion_algebra()[2,1]^2, 5/8, (t + 1)^2, [1..3], 0.5)"
PRINTED = "W[2,1,1,0] 5/8 t^2 + 2*t + 1 [1, 2, 3] 0.500000000000000\n"


def test_the_shell_has_sages_syntax_and_our_names_and_shows_a_refusal_as_one_line(tmp_path):
    lines = [SAGE_SYNTAX, "matrix([[1, 2], [3, 4]]).det()", "WLM(3, 2)", "%tb"]
    lines += ["WLM(2, 3).parameters.__func__(None)", "sqrt(2)"]
    lines += ["W = WLM(2, 3).fusion_algebra(); print(get_ipython().complete('W.')[1])", ""]
    with process("shell", DOT_SAGE=str(tmp_path), IPYTHONDIR=str(tmp_path)) as child:
        out, err = child.communicate("\n".join(lines).encode())
    assert (child.returncode, err) == (0, b"")
    _, syntax, determinant, refusal, again, fault, root, offered, _ = out.decode().split("sage: ")
    assert (syntax, determinant) == (PRINTED, "-2\n")
    assert refusal.startswith("ValueError: (3,2) is in the wrong") and refusal.count("\n") == 1
    assert "Traceback" in again and "model_parameters" in again and "Traceback" in fault
    assert "sqrt(2)" in root and root.count("\n") == 1
    assert "fusion_table" in offered and "set_order" not in offered


def test_the_extension_keeps_the_users_variables_and_shows_figures(tmp_path):
    sources = [
        "matrix = survey = 'mine'",
        "%load_ext wlm_sage",
        "%reload_ext wlm_sage",
        SAGE_SYNTAX,
        "print(matrix, survey)",
        "WLM(1, 2).fusion_algebra().jordan_web().plot().show()",
    ]
    notebook = new_notebook(cells=list(map(new_code_cell, sources)))
    execute(notebook, "ipykernel_launcher", tmp_path)
    _, loaded, again, (syntax,), (kept,), (figure,) = (cell.outputs for cell in notebook.cells)
    assert loaded == again == [] and (syntax.text, kept.text) == (PRINTED, "mine mine\n")
    assert "image/png" in figure.data
