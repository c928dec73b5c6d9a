"""Sphinx reads the repository from its root, so that the pages link as they do in a clone."""

import wlm_sage

project = "wlm_sage"
release = wlm_sage.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.mathjax"]
root_doc = "docs/index"
include_patterns = ["README.md", "CHANGELOG.md", "docs/**.md", "docs/**.rst", "doctests/**"]
default_role = "math"  # as in Sage's own docstrings
highlight_language = "none"
myst_heading_anchors = 3
myst_enable_extensions = ["dollarmath"]
mathjax3_config = {"tex": {"macros": {"ZZ": r"\mathbb{Z}", "QQ": r"\mathbb{Q}"}}}  # Sage's
smartquotes = False  # the prime of p' is not an apostrophe
html_theme_options = {"page_width": "1280px", "body_max_width": "none"}  # for the examples
html_show_copyright = False
autodoc_typehints = "none"
autodoc_default_options = {"members": True}


_described = set()


def _skip_sages(app, what, name, member, skip, options):
    """Leave out Sage's generic methods, our stand-ins for them, and repeats among the algebras."""
    module = getattr(member, "__module__", None) or ""
    if not module.startswith("wlm_sage") or hasattr(member, "is_shadow") or name == "Element":
        return True
    if module.startswith(("wlm_sage.fusion", "wlm_sage.models.algebras")) and not skip:
        if (name, member) in _described:
            return True
        _described.add((name, member))
    return None


def setup(app):
    app.connect("autodoc-skip-member", _skip_sages)
