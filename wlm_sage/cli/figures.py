"""Figures as the output of a command."""

import argparse
import os
import sys
from collections.abc import Callable
from typing import Any

FORMATS = ("tikz", "png", "svg", "pdf")


def figure(
    arguments: argparse.Namespace, form: str, plot: Callable[[], Any], tikz: Callable[[], Any]
) -> str | bytes:
    """Return the contents of a file in one of ``FORMATS``."""
    import tempfile

    from wlm_sage.cli import terminal

    if form == "tikz":
        return f"{tikz()}".rstrip() + "\n"
    if form != "svg" and not terminal.to_file(arguments) and sys.stdout.isatty():
        raise ValueError(f"a terminal cannot show {form}: add --output figure.{form}")
    with tempfile.TemporaryDirectory() as folder:
        name = os.path.join(folder, f"figure.{form}")
        plot().save(name)
        with open(name, "rb") as stream:
            return stream.read()
