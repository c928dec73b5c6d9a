"""A stored file of modular data opens, whole."""

from support import FIXTURES

from wlm_sage import verify_export


def test_version_1():
    assert len(verify_export(FIXTURES / "modular-data-1-2.json").checked()) == 3
