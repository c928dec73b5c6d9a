"""``wlm shell`` and ``%load_ext wlm_sage``: IPython with Sage's syntax and our names."""

import argparse
import traceback
from pathlib import Path
from types import TracebackType

import wlm_sage
from wlm_sage._types import SageObject
from wlm_sage.cli import options

_DESCRIPTION = """\
Start a Sage prompt at which WLM and the other names of wlm_sage are defined, on
SageMath or on the passagemath wheels. In a notebook, `%load_ext wlm_sage` does
the same."""

_OF_THE_PREPARSER = ("Integer", "RealNumber")
_OF_INPUT = (ValueError, TypeError, LookupError, ArithmeticError, NotImplementedError, OSError)
_RENDERER = "_render_traceback_"  # IPython shows the lines that this method of an error returns
_NO_SYMBOLICS = (
    "exact expressions such as sqrt(2) need `pip install passagemath-symbolics`; without it, "
    "write sqrt(AA(2)) or sqrt(2.0)"
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description of the command."""
    options.describe(parser, _DESCRIPTION, "wlm shell  # then type WLM(2, 3).fusion_algebra()")


def _load_sage(shell: SageObject) -> None:
    """Give an IPython shell Sage's syntax and display, unless it has them."""
    from sage.repl.interpreter import SagePreparseTransformer
    from sage.repl.ipython_extension import SageCustomizations
    from sage.repl.rich_output import backend_ipython, get_display_manager

    if SagePreparseTransformer in shell.input_transformers_post:
        return
    SageCustomizations(shell)
    if hasattr(shell, "kernel"):
        backend = backend_ipython.BackendIPythonNotebook()
    else:
        backend = backend_ipython.BackendIPythonCommandline()
    get_display_manager().switch_backend(backend, shell=shell)


def _one_line(error: Exception) -> str | None:
    """Return the line that says all about ``error``, or ``None`` if it needs its traceback."""
    if isinstance(error, ModuleNotFoundError):
        return _NO_SYMBOLICS if str(error.name).startswith("sage.symbolic.") else None
    last = traceback.extract_tb(error.__traceback__)[-1]
    is_ours = Path(last.filename).is_relative_to(Path(wlm_sage.__file__).parent)
    is_refusal = isinstance(error, OSError) or str(last.line).startswith("raise ")
    return str(error) if is_ours and is_refusal else None


def _show_error(
    shell: SageObject,
    kind: type,
    error: Exception,
    frames: TracebackType,
    tb_offset: object = None,
) -> None:
    """Show a refusal of the user's input as one line; ``%tb`` still shows its traceback."""
    if line := _one_line(error):
        error.__dict__[_RENDERER] = lambda: [f"{kind.__name__}: {line}"]
    shell.showtraceback((kind, error, frames), running_compiled_code=True)
    error.__dict__.pop(_RENDERER, None)


def prepare(shell: SageObject) -> None:
    """Give an IPython shell Sage and our names; the variables that it has keep their values."""
    from IPython.utils.generics import complete_object

    from wlm_sage._sage import names_of_the_wheels
    from wlm_sage.fusion.algebra import FusionAlgebra

    kept = {name: x for name, x in shell.user_ns.items() if name not in _OF_THE_PREPARSER}
    _load_sage(shell)
    if not shell.custom_exceptions:  # IPython keeps one handler, and the user's stays
        shell.set_custom_exc((*_OF_INPUT, ModuleNotFoundError), _show_error)
    # IPython would also offer the methods of the class that refuse, which `dir` leaves out.
    complete_object.register(FusionAlgebra, lambda algebra, offered: dir(algebra))
    shell.user_ns.update(names_of_the_wheels())
    shell.user_ns.update({name: getattr(wlm_sage, name) for name in wlm_sage.__all__})
    shell.user_ns.update(kept)


def run(arguments: argparse.Namespace) -> int:
    """Run the prompt until the user leaves it."""
    from wlm_sage import _sage  # noqa: F401

    from sage.repl.interpreter import SageTerminalApp
    from sage.version import version

    app = SageTerminalApp.instance()
    app.initialize([])
    prepare(app.shell)
    print(f"wlm_sage {wlm_sage.__version__} on Sage {version}. Try W = WLM(2, 3).fusion_algebra()")
    app.start()
    return 0
