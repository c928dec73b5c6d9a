"""Pickles that reach another process with all that was defined at the prompt."""

import copyreg
import importlib
import io
import operator
import pkgutil
import sys
from contextlib import ExitStack
from types import ModuleType
from typing import Any

# Where a user's own definitions land. `sage script.sage` runs the script inside sage.all.
PROMPTS = ("__main__", "sage.all", "sage.all_cmdline")


def _is_sages(value: object, module: str, name: str) -> bool:
    """Return whether ``value`` has exactly that class of ``sage.misc``, without starting Sage."""
    return (type(value).__module__, type(value).__name__) == (f"sage.misc.{module}", name)


def resolved(value: Any) -> Any:
    """Return the object itself for a lazy import, as many names at Sage's prompt are."""
    while _is_sages(value, "lazy_import", "LazyImport"):
        value = value._get_object()
    return value


def pickled(value: object) -> bytes:
    """Return a pickle of ``value`` that holds whole the functions and classes of the prompt."""
    try:
        import cloudpickle
    except ImportError:
        raise ImportError(
            "sending a function or a Sage object between processes needs cloudpickle: "
            "run `pip install cloudpickle`"
        ) from None

    class Pickler(cloudpickle.Pickler):
        def reducer_override(self, item: Any) -> Any:
            if (target := resolved(item)) is not item:
                return operator.getitem, ((target,), 0)
            if _is_sages(item, "cachefunc", "CachedFunction") and item.f.__module__ in PROMPTS:
                return type(item), (item.f,)
            if isinstance(item, ModuleType) and item.__name__ in PROMPTS:
                return importlib.import_module, (item.__name__,)
            if type(item).__module__ == "cypari2.pari_instance":
                return pkgutil.resolve_name, ("sage.libs.pari:pari",)
            is_made_by_sage = isinstance(item, type) and type(item) in copyreg.dispatch_table
            if is_made_by_sage and item.__module__ not in PROMPTS:
                return NotImplemented  # Sage builds it again; cloudpickle would make a copy
            return super().reducer_override(item)

    stream = io.BytesIO()
    names = set(PROMPTS[1:]) & set(sys.modules) - cloudpickle.list_registry_pickle_by_value()
    with ExitStack() as stack:
        for name in names:
            cloudpickle.register_pickle_by_value(sys.modules[name])
            stack.callback(cloudpickle.unregister_pickle_by_value, sys.modules[name])
        Pickler(stream, protocol=5).dump(value)
    return stream.getvalue()
