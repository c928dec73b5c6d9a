r"""
Fusion algebras, fusion graphs and Jordan webs of the logarithmic minimal models WLM(p,p').

The names in ``__all__``, and the methods of the objects that they return, are the public
interface. The submodules are its implementation and may change. Importing this package does
not start Sage; the first use of a name that needs Sage does.

EXAMPLES::

    sage: from wlm_sage import WLM
    sage: W = WLM(2, 3).fusion_algebra()
    sage: W[2,1] * W[2,1]
    W[2,1,1,0]
"""

import importlib

__version__ = "2.0.0"

_HOMES = {
    "WLM": "models.wlm",
    "Label": "models.labels.label",
    "KindLabel": "models.labels.label",
    "fusion_algebra": "fusion.tables.interface",
    "graph_fusion_algebra": "fusion.tables.interface",
    "fusion_algebras": "fusion.families.catalogue",
    "infinite_fusion_algebra": "fusion.infinite",
    "read_fusion_algebras": "files.rule_files",
    "FusionGraph": "fusion.digraph",
    "virasoro_module": "virasoro.module",
    "CycleGraph": "models.graphs",
    "TadpoleGraph": "models.graphs",
    "EyePatchGraph": "models.graphs",
    "simultaneous_triangular_form": "spectral.commuting",
    "common_jordan_basis": "spectral.commuting",
    "closed_form": "render.closed_form",
    "cyclotomic_field": "arithmetic.cyclotomic_field",
    "survey": "surveys",
    "read_survey": "surveys",
    "SurveyFailure": "surveys",
    "export": "files.writing",
    "read_export": "files.reading",
    "verify_export": "files.comparison",
    "LimitError": "errors",
    "NoJordanWeb": "errors",
    "VerificationError": "errors",
    "VerificationReport": "render.report",
    "get_limits": "limits",
    "set_limits": "limits",
}

__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)


def load_ipython_extension(ipython: object) -> None:
    """Serve ``%load_ext wlm_sage``, which gives a notebook Sage's syntax and names, and ours."""
    importlib.import_module(f"{__name__}.cli.shell").prepare(ipython)


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
