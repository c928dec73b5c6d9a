"""The built-in jobs. Each gives plain data for each of the paper's three algebras."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from wlm_sage import limits
from wlm_sage.limits import Cost

_ALGEBRAS = {
    "fundamental": "fusion_algebra",
    "boundary": "boundary_algebra",
    "projective": "projective_algebra",
}


def _verify(algebra: Any) -> dict[str, Any]:
    algebra.jordan_web().verify(cross_check=False)
    return {"dimension": algebra.dimension(), "verified": True}


def _counts(algebra: Any) -> dict[str, int]:
    return dict(algebra.jordan_web().counts())


def _jordan_types(algebra: Any) -> dict[str, list[list[int]]]:
    """Return, for each module, the pairs [size, number] of its matrix's Jordan blocks."""
    limits.check(
        Cost(steps=100 * int(algebra.dimension()) ** 2),
        "finding the Jordan type of every module",
        "survey a function that asks for fewer modules",
    )
    types = {}
    for module in algebra.basis():
        sizes = Counter(size for blocks in module.jordan_type().values() for size in blocks)
        types[repr(module)] = [[size, sizes[size]] for size in sorted(sizes)]
    return types


JOBS: dict[str, Callable[[Any], Any]] = {
    "verify": _verify,
    "counts": _counts,
    "jordan-types": _jordan_types,
}


def run_job(name: str, model: Any) -> dict[str, Any]:
    """Return the result of a built-in job for a model."""
    return {algebra: JOBS[name](getattr(model, call)()) for algebra, call in _ALGEBRAS.items()}
