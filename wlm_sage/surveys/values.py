"""
Results as JSON, without loss.

What JSON has no form for becomes an object with one key that starts with ``$``. Sage is started
only when a value is converted.
"""

import base64
import math
import numbers
import pickle
import re
from typing import Any

from wlm_sage.errors import shown
from wlm_sage.surveys.sending import pickled

_DEPTH = 100
_SAFE_INTEGER = 2**53  # many readers of JSON round larger numbers
_TEXT = 1000
_COLLECTIONS = {"$tuple": tuple, "$set": set, "$frozenset": frozenset}
_TAGS: dict[type, str] = {kind: tag for tag, kind in _COLLECTIONS.items()}


def encode(value: Any, depth: int = 0) -> Any:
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


def decode(data: Any, allow_pickle: bool) -> Any:
    """Return the value of a JSON form, or raise ``ValueError``."""
    from wlm_sage import _sage  # noqa: F401

    from sage.rings.integer import Integer

    def value(item: Any) -> Any:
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


def _unpickled(text: str, allowed: bool) -> Any:
    if not allowed:
        raise ValueError(
            "the result holds a pickle, and loading one can run any code: "
            "pass allow_pickle=True if you trust the file"
        )
    try:
        return pickle.loads(base64.b64decode(text, validate=True))
    except Exception as error:
        raise ValueError(f"the result holds a pickle that does not load: {shown(error)}") from error
