"""
Labels, structure constants, matrices and webs as files for other programs.

``content`` says what an export holds, and each ``as_*`` writes it in one format, and
reads the table of an algebra back from it. The names of the algebras, parts and formats are
here, where the command line finds them without starting Sage.
"""

import os

FORMAT = "wlm_sage export"
VERSION = 1
TABLE = "table"  # what a file calls a user's algebra

# The method of the model that returns each algebra.
ALGEBRAS = {
    "fundamental": "fusion_algebra",
    "boundary": "boundary_algebra",
    "projective": "projective_algebra",
    "grothendieck": "grothendieck_ring",
    "character": "character_ring",
    "minimal": "minimal_model_algebra",
    "extended": "extended_algebra",
}

MATRICES = ("X", "Y", "N", "P", "JX", "JY", "Q", "Qinv", "block")
PARTS = ("labels", "structure-constants", "web", "characters", *MATRICES)
FORMATS = ("json", "csv", "mathematica", "mtx", "graphml", "dot", "sparse", "dense")

_SUFFIXES = {
    "txt": "text",
    "tex": "latex",
    "htm": "html",
    "m": "mathematica",
    "wl": "mathematica",
    "mm": "mtx",
    "gv": "dot",
}
_OTHER_FORMATS = ("latex", "html", "tikz", "png", "svg", "pdf", "gz", "zip", "xlsx", "jpg", "eps")


def format_of(name: str) -> str | None:
    """Return the format that the suffix of a file's name promises, if it is a known one."""
    suffix = os.path.splitext(name)[1][1:].lower()
    return suffix if suffix in FORMATS + _OTHER_FORMATS else _SUFFIXES.get(suffix)
