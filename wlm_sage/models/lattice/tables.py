"""The pieces that the tables of towers and of fits share."""

from collections.abc import Mapping
from typing import TypeVar

from wlm_sage._types import Scalar
from wlm_sage.errors import shown
from wlm_sage.render import names
from wlm_sage.render.table import Axis

K = TypeVar("K")


def listed(kind: str, latex: Mapping[K, str]) -> Axis:
    """Return the axis of some keys with their ``latex``; ``kind`` says "row" or "column"."""
    keys = list(latex)

    def read(name: object) -> K:
        if name not in keys:
            raise ValueError(f"the {kind} must be one of {keys}, not {shown(name)}")
        return keys[keys.index(name)]

    return Axis(
        len(keys),
        keys.__getitem__,
        read,
        lambda key, style: latex[key] if style == "latex" else str(key),
    )


def number(value: Scalar, digits: int, style: str) -> str:
    """Return a rational number, or a float or complex number to so many decimal ``digits``."""
    if not isinstance(value, float | complex):
        return names.rational(value, style)
    text = f"{value:z.{digits}f}".replace("j", "i")
    return text.replace("-", names.minus(style))
