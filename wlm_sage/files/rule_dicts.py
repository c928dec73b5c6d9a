"""A Python dict of rules in a file. It is parsed, and nothing in it is run."""

import ast
import re

from wlm_sage.errors import cut
from wlm_sage.fusion.tables.numbers import NUMBER, rational

_START = re.compile(r"\{\s*\([^()]*(?:\([^()]*\)[^()]*)*+\)\s*:")


def _value(node: ast.expr | None) -> object:
    """Return a ``node`` of dicts, lists, tuples, numbers, strings and names, which stay text."""
    if isinstance(node, ast.Dict):
        found = dict(zip(map(_value, node.keys), map(_value, node.values), strict=True))
        if len(found) < len(node.keys):
            raise ValueError(f"line {node.lineno}: this dict has a key twice")
        return found
    if isinstance(node, ast.List | ast.Tuple):
        return (list if isinstance(node, ast.List) else tuple)(map(_value, node.elts))
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return node.value
    text = ast.unparse(node) if node else "**"
    if not isinstance(node, ast.Name) and not NUMBER.fullmatch(text):
        raise ValueError(f"in the dict, {cut(text)} is not a label or a number")
    return text if isinstance(node, ast.Name) else rational(text)


def dict_in(text: str) -> dict[object, object] | None:
    """Return the dict in a ``text`` whose keys are pairs, if there is one."""
    if not (start := _START.search(text)):
        return None
    source = "\n" * text.count("\n", 0, start.start()) + text[start.start() : text.rfind("}") + 1]
    try:
        found = _value(ast.parse(source, mode="eval").body)
    except (SyntaxError, TypeError, RecursionError, MemoryError) as error:
        raise ValueError(
            f"it must hold one dict from pairs of labels to products ({error})"
        ) from None
    return found if isinstance(found, dict) else None
