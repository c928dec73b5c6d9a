"""Imports point down the layers, or along a row without cycles."""

import ast
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import wlm_sage

PACKAGE = Path(wlm_sage.__file__).parent
LAYERS = [
    "__main__",
    "cli",
    "reports surveys",
    "files",
    "models.wlm",
    "models.algebras models.category",
    "models.lattice",
    "models.virasoro_picture",
    "models.characters models.graphs",
    "models.notation",
    "models.labels",
    "models.tadpole",
    "models.__init__",
    "fusion virasoro",
    "spectral",
    "render",
    "arithmetic",
    "__init__ _sage errors limits progress _pickling _types",
]
DEPTH = {name: depth for depth, row in enumerate(LAYERS) for name in row.split()}


def layer_of(module):
    """Return the layer of a module, given by the parts of its name after ``wlm_sage``."""
    return ".".join(module[: 2 if module[0] == "models" else 1])


def imported(file):
    """Yield the layers that a file imports. Within models/, an annotation may name the model."""
    tree = ast.parse(file.read_text(encoding="utf-8"))
    for node in tree.body if "models" in file.relative_to(PACKAGE).parts else []:
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            node.body = [line for line in node.body if ".models.wlm " not in ast.unparse(line)]
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            assert not node.level and all(alias.name != "*" for alias in node.names), file
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        for package, _, rest in (name.partition(".") for name in names):
            if package == "wlm_sage":
                home = wlm_sage._HOMES.get(rest, rest)
                yield layer_of(home.split(".")) if home not in ("", "__version__") else "__init__"


def test_imports_point_down():
    uses = {layer: set() for layer in DEPTH}
    for file in PACKAGE.rglob("*.py"):
        layer = layer_of(file.relative_to(PACKAGE).with_suffix("").parts)
        for other in set(imported(file)) - {layer}:
            assert DEPTH[other] >= DEPTH[layer], f"{file} imports {other}"
            uses[layer].add(other)
    assert len(list(TopologicalSorter(uses).static_order())) == len(DEPTH)


def test_two_classes_do_not_share_a_name():
    trees = (ast.parse(file.read_text(encoding="utf-8")) for file in PACKAGE.rglob("*.py"))
    names = Counter(c.name for tree in trees for c in tree.body if isinstance(c, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_importing_the_package_does_not_start_sage():
    code = "import sys, wlm_sage; wlm_sage.get_limits(); sys.exit('sage' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=PACKAGE.parent).returncode == 0


def test_without_sage_the_error_says_how_to_get_it():
    command = [sys.executable, "-S", "-E", "-c", "from wlm_sage import WLM"]
    done = subprocess.run(command, cwd=PACKAGE.parent, capture_output=True, text=True)
    assert "[passagemath]" in done.stderr.splitlines()[-1]
