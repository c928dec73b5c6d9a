"""Every public name has an example."""

from support.public_objects import examples, methods

import wlm_sage


def functions():
    """Yield (owner, name, function) for everything public."""
    for name in wlm_sage.__all__:
        yield "wlm_sage", name, getattr(wlm_sage, name)
    for owner, thing in examples().items():
        for name, function in methods(thing).items():
            if not hasattr(function, "is_shadow"):
                yield owner, name, function


def test_every_public_name_has_an_example():
    assert not {name for _, name, f in functions() if "sage: " not in (f.__doc__ or "")}
