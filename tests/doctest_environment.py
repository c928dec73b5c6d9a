"""The global names of a doctest on the passagemath wheels, which have no ``sage.all``."""

import importlib

# "repl" comes first: it sets Integer = int, which the later parts correct.
for _part in ("repl", "modules", "combinat", "flint", "graphs", "plot", "singular"):
    _names = vars(importlib.import_module(f"sage.all__sagemath_{_part}"))
    globals().update({name: value for name, value in _names.items() if not name.startswith("_")})
