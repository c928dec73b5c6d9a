"""Running a notebook in a kernel of this Python."""

import os
import sys
from pathlib import Path

from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from nbclient import NotebookClient

import wlm_sage


class ThisInterpreter(KernelSpecManager):
    """Starts the module that a kernel is named after, whatever kernels are installed."""

    def get_kernel_spec(self, name):
        return KernelSpec(argv=[sys.executable, "-m", name, "-f", "{connection_file}"])


def execute(notebook, kernel, folder):
    """Fill in the outputs of a notebook; ``kernel`` is the name of a module."""
    manager = AsyncKernelManager(kernel_name=kernel, kernel_spec_manager=ThisInterpreter())
    path = [str(Path(wlm_sage.__file__).parent.parent), os.environ.get("PYTHONPATH", "")]
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join(filter(None, path)),
        "IPYTHONDIR": str(folder),
    }
    client = NotebookClient(notebook, km=manager, timeout=300, startup_timeout=300)
    client.execute(cwd=str(folder), env=environment, cleanup_kc=True)
