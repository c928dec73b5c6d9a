"""
What crosses between processes, without loss: functions as pickles, and results as JSON.

What JSON has no form for becomes an object with one key that starts with ``$``. Sage is started
only when a value is converted.
"""

import base64
import copyreg
import importlib
import io
import math
import numbers
import operator
import pickle
import pkgutil
import re
import sys
from contextlib import ExitStack
from types import ModuleType

from wlm_sage._types import SageObject
from wlm_sage.errors import shown

# Where a user's own definitions land. `sage script.sage` runs the script inside sage.all.
PROMPTS = ("__main__", "sage.all", "sage.all_cmdline")

_DEPTH = 100
_SAFE_INTEGER = 2**53  # many readers of JSON round larger numbers
_TEXT = 1000
_COLLECTIONS = {"$tuple": tuple, "$set": set, "$frozenset": frozenset}
_TAGS: dict[type, str] = {kind: tag for tag, kind in _COLLECTIONS.items()}


def _is_sages(value: object, module: str, name: str) -> bool:
    """Return whether ``value`` has exactly that class of ``sage.misc``, without starting Sage."""
    return (type(value).__module__, type(value).__name__) == (f"sage.misc.{module}", name)


def resolved(value: SageObject) -> SageObject:
    """Return the object itself for a lazy import, as many names at Sage's prompt are."""
    while _is_sages(value, "lazy_import", "LazyImport"):
        value = value._get_object()
    return value


def pickled(value: object) -> bytes:
    """Return a pickle of ``value`` that holds whole the functions and classes of the prompt."""
    import cloudpickle

    class Pickler(cloudpickle.Pickler):
        def reducer_override(self, item: SageObject) -> SageObject:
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


def encode(value: SageObject, depth: int = 0) -> object:
    """Return the JSON form of ``value``. Sage must have been started."""
    from sage.rings.integer import Integer
    from sage.rings.rational import Rational

    if depth > _DEPTH:
        raise ValueError(f"the result is nested more than {_DEPTH} deep")
    kind, depth = type(value), depth + 1
    if value is None or kind in (bool, str):
        return value
    if kind is float:
        return value if math.isfinite(value) else {"$float": repr(value)}
    if kind is list:
        return [encode(item, depth) for item in value]
    if kind is dict:
        if all(type(key) is str and not key.startswith("$") for key in value):
            return {key: encode(item, depth) for key, item in value.items()}
        return {"$dict": [[encode(k, depth), encode(v, depth)] for k, v in value.items()]}
    if kind in _TAGS:
        items = [encode(item, depth) for item in value]
        return {_TAGS[kind]: items if kind is tuple else sorted(items, key=repr)}
    if isinstance(value, numbers.Integral):
        number = int(value)
        return number if abs(number) < _SAFE_INTEGER else {"$integer": str(Integer(number))}
    if isinstance(value, numbers.Rational):
        return {"$rational": str(Rational(value))}
    data = pickled(value)
    pickle.loads(data)  # better to fail now than when the file is read
    return {"$pickle": {"text": repr(value)[:_TEXT], "data": base64.b64encode(data).decode()}}


def decode(data: object, allow_pickle: bool) -> SageObject:
    """Return the value of a JSON form, or raise ``ValueError``."""
    from wlm_sage import _sage  # noqa: F401

    from sage.rings.integer import Integer

    def value(item: object) -> SageObject:
        if type(item) is int:
            return Integer(item)
        if type(item) is list:
            return [value(part) for part in item]
        if type(item) is not dict:
            return item
        if not any(key.startswith("$") for key in item):
            return {key: value(part) for key, part in item.items()}
        match list(item.items()):
            case [("$integer", str(text))] if re.fullmatch("-?[0-9]+", text):
                return Integer(text, 10)
            case [("$rational", str(text))] if re.fullmatch("-?[0-9]+(/[1-9][0-9]*)?", text):
                top, _, bottom = text.partition("/")
                return Integer(top, 10) / Integer(bottom or "1", 10)
            case [("$float", "nan" | "inf" | "-inf" as text)]:
                return float(text)
            case [(tag, list(parts))] if tag in _COLLECTIONS:
                return _COLLECTIONS[tag](value(parts))
            case [("$dict", list(pairs))] if all(type(x) is list and len(x) == 2 for x in pairs):
                if len(result := dict(value(pairs))) == len(pairs):
                    return result
            case [("$pickle", {"data": str(text)})]:
                return _unpickled(text, allow_pickle)
        raise ValueError(f"{shown(item)} is not the form of a value")

    try:
        return value(data)
    except (TypeError, RecursionError) as error:  # a list as a key, or endless nesting
        raise ValueError(f"the result is not the form of a value ({error})") from None


def _unpickled(text: str, allowed: bool) -> SageObject:
    if not allowed:
        raise ValueError(
            "the result holds a pickle, and loading one can run any code: "
            "pass allow_pickle=True if you trust the file"
        )
    try:
        return pickle.loads(base64.b64decode(text, validate=True))
    except Exception as error:
        raise ValueError(f"the result holds a pickle that does not load: {shown(error)}") from error
