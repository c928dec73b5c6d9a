"""``wlm shell`` and ``%load_ext wlm_sage``: IPython with Sage's syntax and our names."""

import argparse

import wlm_sage
from wlm_sage._types import SageObject
from wlm_sage.cli import options

_DESCRIPTION = """\
Start a Sage prompt at which WLM and the other names of wlm_sage are defined, on
SageMath or on the passagemath wheels. In a notebook, `%load_ext wlm_sage` does
the same."""

_OF_THE_PREPARSER = ("Integer", "RealNumber")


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


def prepare(shell: SageObject) -> None:
    """Give an IPython shell Sage and our names; the variables that it has keep their values."""
    from wlm_sage._sage import names_of_the_wheels

    kept = {name: x for name, x in shell.user_ns.items() if name not in _OF_THE_PREPARSER}
    _load_sage(shell)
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
