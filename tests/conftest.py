"""Start Sage before any test module imports from it."""

import pytest

from wlm_sage import _sage, get_limits, set_limits  # noqa: F401


@pytest.fixture(autouse=True)
def restore_limits():
    before = get_limits()
    yield
    set_limits(**before)
